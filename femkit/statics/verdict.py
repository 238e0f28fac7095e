"""From the last mesh's assessment to results and warnings."""

import numpy as np

from femkit import units
from femkit.arrays import Array, as_vector, norm
from femkit.errors import spot, warn
from femkit.fem.stress import principal
from femkit.mesh.grid import Grid
from femkit.part import Part
from femkit.statics.hot_spots import Assessment, Trace
from femkit.statics.results import BodyResult, CaseResult, Envelope, Series, Spot
from femkit.statics.series import Trend, trend
from femkit.statics.solve import Solution


def case_result(part: Part, found: Assessment, method: str) -> CaseResult:
    field, traces = found.field, [*found.earlier, found.trace()]
    bodies = {
        peak.body: _body(peak, material.values.get("yield_strength"))
        for peak, material in zip(found.body_peaks(), part.materials)
    }
    rated = bodies[found.peak.body].safety_factor is not None and all(b.yield_strength_mpa for b in bodies.values())
    lows = [body.safety_factor_low for body in bodies.values() if body.safety_factor_low is not None]
    forces = np.array([reaction.force_n for reaction in field.reactions])
    arms = np.array([reaction.at_mm for reaction in field.reactions]) * units.TO_NM
    if found.hidden:  # no bar can be put on a peak that may be elsewhere
        lows = []
    now, before, softer = traces[-1], traces[max(len(traces) - 2, 0)], field.stress.energy_error
    return CaseResult(
        peak=found.peak,
        peak_away=next((s for s in found.smooth if s.status != "singular"), found.smooth[0]),
        hot_spots=found.hot_spots,
        safety_factor=bodies[found.peak.body].safety_factor if rated else None,
        safety_factor_low=min(lows) if rated and lows else None,
        bodies=bodies,
        probes=found.probes,
        watched=found.watched,
        series={name: _series(traces, name, method) for name in now.readings},
        max_displacement_mm=now.max_displacement,
        max_displacement_error_mm=max(
            abs(now.max_displacement - before.max_displacement), 2 * softer * now.max_displacement
        ),
        strain_energy_j=now.energy * units.TO_J,
        strain_energy_error_j=max(abs(now.energy - before.energy), 2 * softer * now.energy) * units.TO_J,
        reaction_force_n=as_vector(forces.sum(axis=0)),
        reaction_moment_nm=as_vector((np.cross(arms, forces) + [r.moment_nm for r in field.reactions]).sum(axis=0)),
        supports=field.reactions,
        imbalance=field.imbalance,
    )


def _body(peak: Spot, strength: float | None) -> BodyResult:
    if strength is None or peak.error_mpa is None or peak.von_mises_mpa == 0:
        return BodyResult(peak, strength and float(strength), None, None)
    return BodyResult(
        peak, float(strength), strength / peak.von_mises_mpa, strength / (peak.von_mises_mpa + peak.error_mpa)
    )


def _series(traces: list[Trace], name: str, method: str) -> Series:
    values = tuple(trace.readings[name].value for trace in traces)
    sizes = [trace.dofs ** (-1 / 3) if method == "uniform" else trace.readings[name].size for trace in traces]
    found = trend(sizes, values) if method in ("uniform", "watched") else Trend()
    return Series(
        values, tuple(trace.errors[name] for trace in traces), found.name, found.order, found.limit, found.gci_percent
    )


def envelope(cases: dict[str, CaseResult], assessments: dict[str, Assessment]) -> Envelope:
    name = max(cases, key=lambda name: assessments[name].rank(cases[name].peak))
    # A sharp corner that governs a lighter case has no limit there either.
    loaded = [case for case in cases.values() if case.peak.von_mises_mpa > 0]
    lows = [case.safety_factor_low for case in loaded if case.safety_factor_low is not None]
    rated = all(case.safety_factor is not None for case in loaded)
    low = min(lows) if lows and len(lows) == len(loaded) else None
    return Envelope(name, cases[name].peak, cases[name].safety_factor if rated else None, low)


def warn_about(case: CaseResult, found: Assessment, prefix: str) -> None:
    peak, away = case.peak, case.peak_away
    if peak.von_mises_mpa == 0:
        warn(f"{prefix}There is no stress: the loads are zero, or act only on held faces.")
    if peak.status == "singular":
        warn(
            f"{prefix}The peak is at a sharp corner at {spot(peak.at_mm)}, where stress grows without limit as the "
            f"mesh is refined, so there is no safety factor. Away from it the stress is {away.von_mises_mpa:.4g} MPa. "
            "Model the corner's real radius."
        )
    elif corners := [s for s in case.hot_spots if s.cause == "sharp_corner"]:
        warn(
            f"{prefix}Sharp corners at {_places(corners)} read below the peak, but their true stress depends on a "
            "radius that the model lacks. Check them if fatigue matters."
        )
    for cause in ("support_edge", "load_edge", "bond_edge"):
        if artefacts := [s for s in case.hot_spots if s.cause == cause and found.rank(s) > found.rank(peak)]:
            warn(
                f"{prefix}{artefacts[0].von_mises_mpa:.4g} MPa at {_places(artefacts)} is an artefact of an idealised "
                f"{cause.split('_')[0]} and is not counted in the peak. Check the real joint by other means."
            )
    if peak.beside and any(s.cause == peak.beside and found.rank(s) > found.rank(peak) for s in case.hot_spots):
        warn(
            f"{prefix}The peak is read {peak.distance_mm:.2g} mm from a {peak.beside.replace('_', ' ')}, "
            "and the stress "
            "goes on rising toward it. If the part is critical there, model more of what it is joined to."
        )
    for hidden in found.hidden:
        warn(
            f"{prefix}The mesh does not resolve the small radius at {spot(hidden.at_mm)}, whose true stress "
            "may be above the peak."
        )
    for name, probe in case.probes.items():
        if probe.status == "singular":
            warn(f'{prefix}Probe "{name}" is on a singular edge, so its stress depends on the mesh. Move it clear.')
    for name, series in case.series.items():
        error = series.error_mpa[-1] or 0
        if series.trend in ("oscillating", "diverging") and error > found.allowed(series.von_mises_mpa[-1]):
            warn(f'{prefix}The series for "{name}" is {series.trend}, so it has no Richardson limit.')
    _warn_past_linear(case, found, prefix)


def _warn_past_linear(case: CaseResult, found: Assessment, prefix: str) -> None:
    for name, body in case.bodies.items():
        if body.yield_strength_mpa is None:
            warn(f'Body "{name}" has no yield_strength, so there is no safety factor.')
        elif body.peak.von_mises_mpa > body.yield_strength_mpa:
            warn(
                f'{prefix}Body "{name}" yields: {body.peak.von_mises_mpa:.4g} MPa against '
                f"{body.yield_strength_mpa:g} MPa. "
                "The linear result does not hold past yield."
            )
    mesh = found.solution.mesh
    ends = mesh.facets[:, :2].T
    turn = norm(np.subtract(*found.field.displacement[ends])) / norm(np.subtract(*mesh.points[ends]))
    # A wall that deflects by half its thickness starts to carry load as a membrane.
    half_wall = mesh.volumes.sum() / (
        norm(np.cross(*(mesh.points[mesh.facets[mesh.outer, 1:3].T] - mesh.points[mesh.facets[mesh.outer, 0]]))).sum()
        / 2
    )
    if np.quantile(turn, 0.99) > 0.05 or case.max_displacement_mm > half_wall:
        warn(
            f"{prefix}A displacement of {case.max_displacement_mm:.3g} mm is not small for this part, so linear theory "
            "may not hold."
        )


def _places(spots: list[Spot]) -> str:
    return ", ".join(list(dict.fromkeys(spot(found.at_mm) for found in spots))[:3])


def grid(solution: Solution) -> Grid:
    """The fields of all cases, named "CASE/quantity"."""
    recovery = solution.recovery
    data: dict[str, Array] = {}
    for name, field in solution.cases.items():
        stresses = principal(field.stress.tensor)
        data |= {
            f"{name}/displacement_mm": field.displacement[recovery.source],
            f"{name}/von_mises_mpa": field.stress.von_mises,
            f"{name}/tresca_mpa": stresses[:, 0] - stresses[:, 2],
            f"{name}/principal_mpa": stresses,
            f"{name}/stress_mpa": field.stress.tensor,
        }
    if len(solution.cases) > 1:
        data["envelope_von_mises_mpa"] = np.max([field.stress.von_mises for field in solution.cases.values()], axis=0)
    data = {name: values.astype(np.float32) for name, values in data.items()}
    kind = "tetra10" if solution.mesh.quadratic else "tetra"
    return Grid(recovery.points, recovery.elements, kind, data, {"body": solution.mesh.body})


def setup_grid(part: Part, solution: Solution) -> Grid:
    """The outer surface, with the number of the support or load on each facet, and the loads' nodal forces."""
    mesh = solution.mesh
    support, load = np.full((2, len(mesh.facets)), -1, np.int32)
    nodes, facets = mesh.outer_skin()
    for index, hold in enumerate(solution.held):
        support[hold.patch.facets] = index
    for index, applied in enumerate(part.model.loads):
        if applied.on:
            load[part.regions.outer_facets(mesh, applied.on)] = index
    forces = {f"{name}/force_n": field.loads.forces[nodes].astype(np.float32) for name, field in solution.cases.items()}
    return Grid(
        mesh.points[nodes],
        facets,
        mesh.facet_kind,
        forces,
        {"support": support[mesh.outer], "load": load[mesh.outer]},
    )

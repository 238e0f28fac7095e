"""From the last mesh's assessment to results and warnings."""

from collections.abc import Iterable

import numpy as np

from femkit.accuracy.series import Trend, trend
from femkit.base import units
from femkit.base.arrays import as_vector, norm
from femkit.base.errors import Cost, spot, warn
from femkit.cad.part import Part
from femkit.fem.tensors import von_mises
from femkit.model.materials import Properties
from femkit.statics.buckling import Buckling
from femkit.statics.hot_spots import Assessment, Trace
from femkit.statics.joint_warnings import warn_about_joints
from femkit.statics.needs import Needs
from femkit.statics.results import BodyResult, CaseResult, Envelope, Series, Spot
from femkit.statics.solve import SURFACE_ERROR

_JOINT_FACTORS = ("proof_factor", "seat_factor", "opening_factor", "slip_factor")
_LARGE_TURN = 0.05  # radians: its cosine is then a tenth of a per cent from the one of linear theory


def case_result(part: Part, needs: Needs, method: str, buckling: Buckling | None, with_pins: Spot | None) -> CaseResult:
    found = needs.found
    field, traces = found.field, found.traces()
    bodies = {
        smooth.body: _body(found, smooth, material) for smooth, material in zip(found.smooth_peaks(), part.materials)
    }
    # A body without a strength, or with a singular point that no section covers, leaves the case without a factor.
    judged = all(body.strength_mpa for body in bodies.values()) and found.smooth[0].status != "singular"
    factor = _least(body.section_safety_factor for body in bodies.values()) if judged else None
    is_bounded = factor and found.is_resolved and not found.buried  # no bar can be put on a peak that may be elsewhere
    low = _least(body.section_safety_factor_low for body in bodies.values()) if is_bounded else None
    is_sharp = found.peak.status == "singular"
    forces = np.array([reaction.force_n for reaction in field.reactions])
    arms = np.array([reaction.at_mm for reaction in field.reactions]) * units.TO_NM
    now, before, softer = traces[-1], traces[max(len(traces) - 2, 0)], field.best.stress.energy_error
    contacts, bolts = (found.joints.contacts, found.joints.bolts) if found.joints else ((), ())
    return CaseResult(
        peak=found.peak,
        peak_away=found.peak_away,
        hot_spots=found.hot_spots,
        safety_factor=None if is_sharp else factor,
        safety_factor_low=None if is_sharp else low,
        bodies=bodies,
        probes=found.probes,
        watched=found.watched,
        series={name: _series(traces, name, method) for name in now.readings},
        max_displacement_mm=now.max_displacement,
        max_displacement_error_mm=max(
            abs(now.max_displacement - before.max_displacement), max(2 * softer, SURFACE_ERROR) * now.max_displacement
        ),
        strain_energy_j=now.energy * units.TO_J,
        strain_energy_error_j=max(abs(now.energy - before.energy), 2 * softer * now.energy) * units.TO_J,
        reaction_force_n=as_vector(forces.sum(axis=0)),
        reaction_moment_nm=as_vector((np.cross(arms, forces) + [r.moment_nm for r in field.reactions]).sum(axis=0)),
        supports=field.reactions,
        imbalance=field.imbalance,
        section=found.section,
        section_safety_factor=factor,
        section_safety_factor_low=low,
        buckling_factor=buckling.factor if buckling else None,
        buckling_factor_error=buckling.error if buckling else None,
        buckling_factor_low=buckling.low if buckling else None,
        inelastic_buckling_factor=buckling.inelastic if buckling else None,
        peak_with_pins=with_pins,
        can_govern=needs.can_govern,
        contacts=contacts,
        bolts=bolts,
        joint_safety_factor=_least(getattr(each, key, None) for each in (*contacts, *bolts) for key in _JOINT_FACTORS),
        joint_safety_factor_low=_least(
            [*(c.safety_factor_low for c in contacts), *(b.safety_factor_low for b in bolts)]
        ),
    )


def _least(factors: Iterable[float | None]) -> float | None:
    return min((factor for factor in factors if factor is not None), default=None)


def _body(found: Assessment, smooth: Spot, material: Properties) -> BodyResult:
    corners = [each for each in found.singular if each.cause == "sharp_corner" and each.body == smooth.body]
    peak = max([smooth, *corners], key=found.rank)
    sections = [each for each in found.sections if each.body == smooth.body]
    worst = max(sections, key=found.rank, default=None)
    stresses = [(smooth.judged_mpa, smooth.error_mpa or 0), *((s.structural_mpa, s.error_mpa) for s in sections)]
    highest = max(value for value, _ in stresses)
    strength = material.strength and float(material.strength)
    ductile, brittle = (None, strength) if material.brittleness else (strength, None)
    if strength is None or highest == 0:
        return BodyResult(peak, ductile, None, None, worst, None, None, brittle)
    factors = strength / highest, strength / max(value + error for value, error in stresses)
    if peak.status == "singular":
        return BodyResult(peak, ductile, None, None, worst, *factors, brittle)
    return BodyResult(peak, ductile, *factors, worst, *factors, brittle)


def _series(traces: list[Trace], name: str, method: str) -> Series:
    values = tuple(trace.readings[name].value for trace in traces)
    sizes = [trace.dofs ** (-1 / 3) if method == "uniform" else trace.readings[name].size for trace in traces]
    found = trend(sizes, values) if method in ("uniform", "watched") else Trend()
    return Series(
        tuple(float(von_mises(trace.readings[name].tensor)) for trace in traces),
        tuple(trace.errors[name] for trace in traces),
        found.name,
        found.order,
        found.limit,
        found.gci_percent,
        values if any(trace.readings[name].brittleness for trace in traces) else None,
    )


def envelope(cases: dict[str, CaseResult], assessments: dict[str, Assessment]) -> Envelope:
    name = max(cases, key=lambda name: assessments[name].highest_rank)
    loaded = [case for case in cases.values() if case.peak.judged_mpa > 0]

    def of_all(key: str) -> float | None:
        """None if any case has none: a sharp corner that governs a lighter case has no limit there either."""
        factors = [getattr(case, key) for case in loaded]
        return None if None in factors else _least(factors)

    return Envelope(
        name,
        cases[name].peak,
        of_all("safety_factor"),
        of_all("safety_factor_low"),
        of_all("section_safety_factor"),
        of_all("section_safety_factor_low"),
        _least(case.buckling_factor for case in cases.values()),
        _least(case.buckling_factor_low for case in cases.values()),
        _least(case.inelastic_buckling_factor for case in cases.values()),
        _least(case.joint_safety_factor for case in cases.values()),
        _least(case.joint_safety_factor_low for case in cases.values()),
        _least(case.collapse_factor for case in cases.values()),
    )


def warn_about(case: CaseResult, found: Assessment, prefix: str) -> None:
    peak, away = case.peak, case.peak_away
    if peak.judged_mpa == 0:
        warn(f"{prefix}There is no stress: the loads are zero, or act only on held faces.", Cost.UNSAFE)
    if peak.status == "singular":
        warn(
            f"{prefix}The peak is at a sharp corner at {spot(peak.at_mm)}, where stress grows without limit as the "
            f"mesh is refined, so there is no safety factor. Away from it the stress is {away.judged_mpa:.4g} MPa. "
            "Model the corner's real radius, or go by the section's safety factor or the collapse load if the part is "
            "ductile and its load does not repeat.",
            Cost.UNSAFE,
        )
    elif corners := [s for s in case.hot_spots if s.cause == "sharp_corner"]:
        warn(
            f"{prefix}Sharp corners at {_places(corners)} are judged by their sections. Their true peak depends on a "
            "radius that the model lacks. Check them if fatigue matters.",
            Cost.UNSAFE,
        )
    for cause in ("support_edge", "load_edge", "bond_edge"):
        if artefacts := [s for s in case.hot_spots if s.cause == cause and found.rank(s) > found.rank(peak)]:
            warn(
                f"{prefix}{artefacts[0].judged_mpa:.4g} MPa at {_places(artefacts)} is an artefact of an idealised "
                f"{cause.split('_')[0]}, and is not the peak. The section there counts in the safety factor; "
                "bolts, welds and glue need checks of their own.",
                Cost.NOTE,
            )
    if artefacts := [s for s in case.hot_spots if s.cause == "contact_edge" and found.rank(s) > found.rank(peak)]:
        warn(
            f"{prefix}A sharp edge presses on a face at {_places(artefacts)}, where stress has no limit. The sections "
            "there count in the safety factor. Check it for fretting if the load repeats."
        )
    if found.joints:
        warn_about_joints(found.joints, prefix)
    for edge in found.buried:
        warn(
            f"The support at {spot(edge.points[0])} is inside the part, so its section cannot be judged. Hold a face.",
            Cost.UNSAFE,
        )
    for hidden in found.hidden:
        warn(
            f"{prefix}The mesh does not resolve the small radius at {spot(hidden.at_mm)}, whose true stress "
            "may be above the peak.",
            Cost.UNSAFE,
        )
    for name, probe in case.probes.items():
        if probe.status == "singular":
            warn(f'{prefix}Probe "{name}" is on a singular edge, so its stress depends on the mesh. Move it clear.')
    for name, series in case.series.items():
        error = series.error_mpa[-1] or 0
        if series.trend in ("oscillating", "diverging") and error > found.allowed(series.judged_mpa[-1]):
            warn(f'{prefix}The series for "{name}" is {series.trend}, so it has no Richardson limit.', Cost.NOTE)
    _warn_past_linear(case, found, prefix)


def _warn_past_linear(case: CaseResult, found: Assessment, prefix: str) -> None:
    for name, body in case.bodies.items():
        if body.strength_mpa is None:
            warn(
                f'Body "{name}" has no yield_strength, so there is no safety factor. If it is brittle, name a grade '
                "such as EN-GJL-250, or give tensile_strength and compressive_strength.",
                Cost.UNSAFE,
            )
            continue
        stress = max(body.peak.judged_mpa, body.section.structural_mpa if body.section else 0)
        if body.tensile_strength_mpa and stress > body.tensile_strength_mpa:
            warn(
                f'{prefix}Body "{name}" breaks: {stress:.4g} MPa by Coulomb-Mohr against {body.strength_mpa:g} MPa.',
                Cost.FAILURE,
            )
        elif stress > body.strength_mpa:
            warn(
                f'{prefix}Body "{name}" yields: {stress:.4g} MPa against {body.yield_strength_mpa:g} MPa. '
                "The linear result does not hold past yield.",
                Cost.FAILURE,
            )
    mesh = found.solution.mesh
    ends = mesh.facets[:, :2].T
    turn = norm(np.subtract(*found.field.best.displacement[ends])) / norm(np.subtract(*mesh.points[ends]))
    # A wall that deflects by half its thickness starts to carry load as a membrane.
    first, second, third = mesh.points[mesh.facets[mesh.outer, :3].T]
    half_wall = mesh.volumes.sum() / (norm(np.cross(second - first, third - first)).sum() / 2)
    if np.quantile(turn, 0.99) > _LARGE_TURN or case.max_displacement_mm > half_wall:
        warn(
            f"{prefix}A displacement of {case.max_displacement_mm:.3g} mm is not small for this part, so linear theory "
            "may not hold.",
            Cost.UNSAFE,
        )


def _places(spots: list[Spot]) -> str:
    return ", ".join(list(dict.fromkeys(spot(found.at_mm) for found in spots))[:3])

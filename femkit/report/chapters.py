"""What there is to say about each analysis, as lines and tables."""

from collections.abc import Iterator
from dataclasses import dataclass

from femkit.findings import Findings
from femkit.modal.results import ModalResult, Mode
from femkit.report.tables import Table, number, vector, with_error
from femkit.squeal.results import Locus, SquealResult
from femkit.statics.results import CaseResult, Series, Spot, StaticResult

Block = str | Table


@dataclass(frozen=True)
class Chapter:
    key: str
    heading: str
    verdict: str  # the one line that matters most
    blocks: list[Block]


def chapters(found: Findings) -> list[Chapter]:
    writers = {"static": _static, "modal": _modal, "squeal": _squeal}
    return [write(getattr(found, key)) for key, write in writers.items() if getattr(found, key)]


def words(key: str) -> str:
    return key.replace("_", " ")


def _status(spot: Spot) -> str:
    near = f", {spot.distance_mm:.2g} mm from a {words(spot.beside)}" if spot.beside else ""
    return words(spot.status) + (f" ({words(spot.cause)})" if spot.cause else near)


def _safety(factor: float | None, low: float | None) -> str:
    return "none" if factor is None else f"{factor:.2f}" + (f" (at least {low:.2f})" if low else "")


def _static(static: StaticResult) -> Chapter:
    worst, peak = static.envelope, static.envelope.peak
    verdict = (
        f"Peak {with_error(peak.von_mises_mpa, peak.error_mpa)} MPa von Mises in {peak.body} at {vector(peak.at_mm)}"
        + (f", case {worst.case}" if len(static.cases) > 1 else "")
        + f": {_status(peak)}. Safety factor {_safety(worst.safety_factor, worst.safety_factor_low)}."
    )
    blocks: list[Block] = []
    if len(static.cases) > 1:
        blocks.append(Table(["Case", "Peak, MPa", "In", "Status", "Safety factor", "Displacement, mm"], [
            [name, with_error(case.peak.von_mises_mpa, case.peak.error_mpa), case.peak.body, _status(case.peak),
             _safety(case.safety_factor, case.safety_factor_low), number(case.max_displacement_mm, 3)]
            for name, case in static.cases.items()
        ]))  # fmt: skip
        blocks.append(f"Case {worst.case}, which governs:")
    blocks += _case(static, static.cases[worst.case])
    blocks += [
        f"By hand ({check.formula}): {number(check.von_mises_mpa)} MPa von Mises, beside {number(check.computed_mpa)} MPa "
        f"computed for {check.beside}" + (f" in case {check.case}." if len(static.cases) > 1 else ".")
        for check in static.hand_checks
    ]
    return Chapter("static", "Stress", verdict, blocks)


def _case(static: StaticResult, case: CaseResult) -> Iterator[Block]:
    names = {
        name: "peak, away from corners" if name == "peak" and case.peak.status == "singular" else name
        for name in case.series
    }
    yield Table(["Elements", "Unknowns", *(f"{name}, MPa" for name in names.values())], [
        [f"{mesh.elements:,}", f"{mesh.dofs:,}", *(with_error(s.von_mises_mpa[k], s.error_mpa[k]) for s in case.series.values())]
        for k, mesh in enumerate(static.meshes)
    ])  # fmt: skip
    yield from (_trend(names[name], series) for name, series in case.series.items() if series.trend)
    yield Table(["Hot spot, MPa", "Tresca", "In", "At, mm", "Status"], [
        [with_error(s.von_mises_mpa, s.error_mpa), number(s.tresca_mpa), s.body, vector(s.at_mm), _status(s)]
        for s in case.hot_spots
    ], brief=5)  # fmt: skip
    if len(case.bodies) > 1:
        yield Table(["Body", "Peak, MPa", "Status", "Yield, MPa", "Safety factor"], [
            [name, with_error(body.peak.von_mises_mpa, body.peak.error_mpa), words(body.peak.status),
             number(body.yield_strength_mpa, 3), _safety(body.safety_factor, body.safety_factor_low)]
            for name, body in case.bodies.items()
        ])  # fmt: skip
    yield Table(["Support", "Reaction, N", "Moment about its centre, N·m"],
                [[held.on, vector(held.force_n), vector(held.moment_nm, 2)] for held in case.supports])  # fmt: skip
    mass = f" Mass {number(static.mass_kg, 3)} kg." if static.mass_kg else ""
    yield f"Largest displacement {with_error(case.max_displacement_mm, case.max_displacement_error_mm)} mm.{mass}"


def _trend(name: str, series: Series) -> str:
    if series.order is None:
        return f"{name}: the series is {series.trend}."
    return (
        f"{name}: order {series.order:.2f}, Richardson limit {number(series.limit_mpa)} MPa, "
        f"grid convergence index {number(series.gci_percent, 2)} %."
    )


def mode_name(mode: Mode) -> str:
    if mode.nodal_diameters is None:
        return mode.flag or ""
    circles = "" if mode.nodal_circles is None else f", {mode.nodal_circles} NC"
    return (
        f"{mode.nodal_diameters} ND{circles}"
        + " in plane" * (mode.family == "in_plane")
        + f" ({mode.flag})" * bool(mode.flag)
    )


def distinct(modal: ModalResult) -> list[tuple[int, Mode]]:
    """The modes with their numbers, a doublet by its first unless it is plainly split."""
    return [(index + 1, mode) for index, mode in enumerate(modal.modes)
            if mode.twin is None or mode.twin > index or (mode.split_hz or 0) > mode.error_hz]  # fmt: skip


def _modal(modal: ModalResult) -> Chapter:
    span = f" from {modal.modes[0].frequency_hz:.5g} to {modal.modes[-1].frequency_hz:.5g} Hz" if modal.modes else ""
    verdict = (
        f"{len(modal.modes)} elastic modes{span} and {modal.rigid_modes} rigid, "
        f"{'each' if modal.converged else 'not all'} within {modal.tolerance_percent:g} %."
    )
    shown = distinct(modal)
    numbers = {count for count, _ in shown}
    columns = {
        "Mode": [
            f"{count}" + (f", {mode.twin + 1}" if mode.twin and mode.twin + 1 not in numbers else "")
            for count, mode in shown
        ],
        f"{modal.model.capitalize()}, Hz": [with_error(mode.frequency_hz, mode.error_hz) for _, mode in shown],
    }
    if modal.compared:
        columns[f"{modal.compared.model.capitalize()}, Hz"] = [
            f"{number(mode.compared_hz)} ({mode.compared_hz / mode.frequency_hz - 1:+.1%})" if mode.compared_hz else "–"
            for _, mode in shown
        ]
    if any(mode_name(mode) for _, mode in shown):
        columns["Shape"] = [mode_name(mode) for _, mode in shown]
    blocks: list[Block] = [
        f"Model: {modal.model} ({modal.reason}), {modal.dofs:,} unknowns. Mass {number(modal.mass_kg)} kg."
    ]
    if modal.disc:
        columns["Mass, kg"] = [number(mode.modal_mass_kg) for _, mode in shown]
        columns["Inertia, kg·m²"] = [
            f"{mode.modal_inertia_kgm2:.3e}" if mode.modal_inertia_kgm2 else "–" for _, mode in shown
        ]
        blocks.append(
            f"ND: nodal diameters. NC: nodal circles. Modal mass and inertia at r = {modal.disc.reference_radius_mm:.4g} mm."
        )
    return Chapter("modal", "Modes", verdict, [*blocks, Table(list(columns), list(zip(*columns.values())), brief=40)])


def _critical(friction: float | None) -> str:
    return "none up to 2" if friction is None else f"{friction:.3f}"


def _squeal(squeal: SquealResult) -> Chapter:
    growing = [root for root in squeal.modes if root.unstable]
    state = (
        "Stable"
        if squeal.stable
        else "Unstable at " + ", ".join(f"{root.frequency_hz:.0f}" for root in growing) + " Hz"
    )
    verdict = f"{state} with friction {squeal.friction:g}. Critical friction: {_critical(squeal.critical_friction)}."
    blocks: list[Block] = []
    if len(squeal.doublets) > 1:
        blocks.append(Table(["Doublet, Hz", "ND", "NC", "Mass, kg", "Least stable root, 1/s", "Critical friction"], [
            [number(d.frequency_hz), str(d.nodal_diameters), str(d.nodal_circles), number(d.mass_kg),
             number(d.growth_rate_per_s, 3), _critical(d.critical_friction)] for d in squeal.doublets
        ]))  # fmt: skip
    if disc := squeal.disc:
        diameters = f", {disc.nodal_diameters} nodal diameters" if disc.nodal_diameters else ""
        blocks.append(
            f"Disc: {number(disc.frequency_hz)} Hz{diameters}, mass {number(disc.mass_kg)} kg, inertia {disc.inertia_kgm2:.3e} kg·m²."
        )
    listed = squeal.modes if len(squeal.modes) <= 12 else sorted(squeal.modes, key=lambda root: root.damping_ratio)
    blocks.append(Table(["Root, Hz", "Growth, 1/s", "Damping, %", "State", "Made of"], [
        [number(root.frequency_hz, 5), number(root.growth_rate_per_s, 3), f"{100 * root.damping_ratio + 0:.3f}",
         "UNSTABLE" + (f" from μ {root.critical_friction:.2f}" if root.critical_friction else "") if root.unstable else "stable",
         ", ".join(f"{share.of} {share.percent:.0f} %" for share in root.made_of[:2])] for root in listed
    ], brief=max(8, len(growing) + 2)))  # fmt: skip
    worst = min(squeal.modes, key=lambda root: root.damping_ratio)
    if worst.sensitivities:
        levers = ", ".join(f"{lever.parameter} {lever.growth_rate_per_s:+.2g}" for lever in worst.sensitivities[:4])
        blocks.append(f"The least damped root, {worst.frequency_hz:.0f} Hz, in 1/s for 1 % more: {levers}.")
    if squeal.sweeps:
        blocks.append(Table(["Parameter", "Factors tried", "Unstable at factors"], [
            [sweep.parameter, f"{sweep.values[0]:.3g} to {sweep.values[-1]:.3g}", _unstable_spans(sweep)] for sweep in squeal.sweeps
        ]))  # fmt: skip
    return Chapter("squeal", f"Squeal, {squeal.model} model", verdict, blocks)


def _unstable_spans(sweep: Locus) -> str:
    padded = [True, *sweep.stable, True]
    starts = [value for value, before, now in zip(sweep.values, padded, sweep.stable) if before and not now]
    ends = [value for value, now, after in zip(sweep.values, sweep.stable, padded[2:]) if after and not now]
    return ", ".join(f"{start:.3g} to {end:.3g}" for start, end in zip(starts, ends)) or "none"

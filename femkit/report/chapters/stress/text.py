"""The stress chapter's sentences and tables."""

import math
from collections.abc import Iterator

from femkit.report.chapters.stress import joints
from femkit.report.contents import Text
from femkit.report.tables import Block, Table, measure, number, vector, with_error, words
from femkit.statics.results import BodyResult, CaseResult, Collapse, Envelope, SectionStress, Series, Spot, StaticResult


def first_to_collapse(static: StaticResult) -> tuple[str, Collapse] | None:
    found = [(name, case.collapse) for name, case in static.cases.items() if case.collapse]
    return min(found, key=lambda pair: pair[1].factor, default=None)


def collapse_factor(collapse: Collapse | None) -> str:
    return "none" if collapse is None else with_error(collapse.factor, collapse.error)


def is_brittle(case: CaseResult) -> bool:
    return any(body.tensile_strength_mpa for body in case.bodies.values())


def status_of(stress: Spot | SectionStress, static: StaticResult) -> str:
    """Once the run has converged, whatever is left unconverged lies below what governs, bar and all."""
    return "rough, cannot govern" if stress.status == "not_converged" and static.converged else words(stress.status)


def _status(spot: Spot, static: StaticResult) -> str:
    near = f", {number(spot.distance_mm, 2)} mm from a {words(spot.beside)}" if spot.beside else ""
    return status_of(spot, static) + (f" ({words(spot.cause)})" if spot.cause else near)


def _status_of_case(case: CaseResult, static: StaticResult) -> str:
    is_rough = case.peak.status == "not_converged" and not case.can_govern
    return "rough, cannot govern" if is_rough else _status(case.peak, static)


def _if_another(body: str, case: CaseResult) -> str:
    """A figure that stands beside the peak's body, and is not that body's, says whose it is."""
    return "" if body == case.peak.body else f" in {body}"


def _safety(factor: float | None, low: float | None) -> str:
    return "none" if factor is None else f"{factor:.2f}" + (f" (at least {low:.2f})" if low else "")


def _buckling(case: CaseResult) -> str:
    if case.buckling_factor is not None:
        return with_error(case.buckling_factor, case.buckling_factor_error)
    return f"over {number(min(case.buckling_factor_low or 0, 100), 3)}"


def _section(section: SectionStress | None) -> str:
    return "–" if section is None else with_error(section.structural_mpa, section.error_mpa)


def _factor(result: CaseResult | BodyResult | Envelope) -> str:
    if result.safety_factor is None and result.section_safety_factor is not None:
        return f"none; on sections {_safety(result.section_safety_factor, result.section_safety_factor_low)}"
    return _safety(result.safety_factor, result.safety_factor_low)


def _verdict(static: StaticResult) -> str:
    worst, peak = static.envelope, static.envelope.peak
    sentences = [
        f"Peak {with_error(peak.judged_mpa, peak.error_mpa)} MPa {measure(peak)} in {peak.body} at {vector(peak.at_mm)}"
        + (f", case {worst.case}" if len(static.cases) > 1 else "")
        + f": {_status(peak, static)}."
    ]
    case = static.cases[worst.case]
    if section := case.section:
        sentences.append(
            f"Section at a {words(section.cause)}{_if_another(section.body, case)}: {_section(section)} MPa."
        )
    least = min(static.cases.values(), key=lambda each: each.section_safety_factor or math.inf)
    factor = _factor(worst) + (_if_another(least.weakest_body(), case) if worst.section_safety_factor else "")
    if worst.buckling_factor_low is None:
        sentences.append(f"Safety factor {factor}.")
    else:
        sentences.append(f"Safety factor against {'fracture' if peak.coulomb_mohr_mpa else 'yield'} {factor}.")
        weakest = min(static.cases.values(), key=lambda case: case.buckling_factor or case.buckling_factor_low or 0)
        sentences.append(f"Buckling factor {_buckling(weakest)}.")
    if first := first_to_collapse(static):
        sentences.append(f"Collapse factor {collapse_factor(first[1])}.")
    if worst.joint_safety_factor is not None:
        sentences.append(f"Joints {_safety(worst.joint_safety_factor, worst.joint_safety_factor_low)}.")
    return " ".join(sentences)


def _cases(static: StaticResult) -> Table:
    cases = static.cases.values()
    columns = {
        "Case": list(static.cases),
        "Peak, MPa": [with_error(case.peak.judged_mpa, case.peak.error_mpa) for case in cases],
        "In": [case.peak.body for case in cases],
        "Status": [_status_of_case(case, static) for case in cases],
        "Section, MPa": [_section(c.section) + _if_another((c.section or c.peak).body, c) for c in cases],
        "Safety factor": [_factor(c) + _if_another(c.weakest_body(), c) * bool(c.section_safety_factor) for c in cases],
        "Buckling factor": [_buckling(case) for case in cases],
        "Displacement, mm": [number(case.max_displacement_mm, 3) for case in cases],
    }
    if static.envelope.buckling_factor_low is None:
        del columns["Buckling factor"]
    return Table(list(columns), list(zip(*columns.values())))


def _states(static: StaticResult) -> Iterator[str]:
    """Of the cases that are hot, or that linear theory and a perfect shape would flatter."""
    for name, case in static.cases.items():
        facts = {
            "reaches {:.0f} °C, and is judged by its strength there": case.max_temperature_c,
            "is most stressed at its lowest preload": case.preload_end == "lowest" or None,
            "is solved on its deformed shape": case.on_deformed_shape or None,
            "keeps {:.0%} of its buckling load as a real shell": case.knock_down_factor,
            "buckles at {:.3g} times its load once it may yield, after Johnson": case.inelastic_buckling_factor,
            "gives way on its deformed shape at {:.3g} times its load": case.stability_factor,
            "first yields at {:.3g} times its load as it bows": case.first_yield_factor,
        }
        if found := [text.format(value) for text, value in facts.items() if value is not None]:
            yield f"{f'In case {name} the' if len(static.cases) > 1 else 'The'} part {'; it '.join(found)}."


def _reactions(static: StaticResult) -> Table:
    rows = [
        [name, held.on, vector(held.force_n), vector(held.moment_nm, 2)]
        for name, case in static.cases.items()
        for held in case.supports
    ]
    return Table(["Every case", "Support", "Reaction, N", "Moment about its centre, N·m"], rows, brief=0)


def _collapses(static: StaticResult) -> Table:
    return Table(
        ["Case", "Collapse factor", "Flows in", "At, mm", "On each mesh"],
        [
            [name, collapse_factor(own), own.body, vector(own.at_mm), ", ".join(map(number, own.series))]
            for name, case in static.cases.items()
            if (own := case.collapse)
        ],
    )


def chapter_text(static: StaticResult) -> Text:
    worst, verdict = static.envelope, _verdict(static)
    blocks: list[Block] = []
    if len(static.cases) > 1:
        blocks += [_cases(static), f"Case {worst.case}, which governs:"]
    blocks += _case(static, static.cases[worst.case])
    blocks += [_reactions(static)] if len(static.cases) > 1 else []
    blocks += _states(static)
    if first_to_collapse(static):
        blocks.append(_collapses(static))
    blocks += joints.blocks(static)
    blocks += [
        f"By hand ({check.formula}): {number(check.von_mises_mpa)} MPa von Mises, beside "
        f"{number(check.computed_mpa)} MPa "
        f"computed for {check.beside}" + (f" in case {check.case}." if len(static.cases) > 1 else ".")
        for check in static.hand_checks
    ]
    return Text("Stress", verdict, blocks)


def _case(static: StaticResult, case: CaseResult) -> Iterator[Block]:
    names = {
        name: "peak, away from corners" if name == "peak" and case.peak.status == "singular" else name
        for name in case.series
    }
    yield Table(
        ["Elements", "Unknowns", *(f"{name}, MPa" for name in names.values())],
        [
            [
                f"{mesh.elements:,}",
                f"{mesh.dofs:,}",
                *(with_error(s.judged_mpa[k], s.error_mpa[k]) for s in case.series.values()),
            ]
            for k, mesh in enumerate(static.meshes)
        ],
    )
    yield from (_trend(names[name], series) for name, series in case.series.items() if series.trend)
    yield Table(
        ["Hot spot, MPa", "Tresca", "In", "At, mm", "Status"],
        [
            [with_error(s.judged_mpa, s.error_mpa), number(s.tresca_mpa), s.body, vector(s.at_mm), _status(s, static)]
            for s in case.hot_spots
        ],
        brief=5,
    )
    if sections := [body.section for body in case.bodies.values() if body.section]:
        yield Table(
            ["Worst section, MPa", "Membrane", "In", "At, mm", "Thickness, mm", "Status"],
            [
                [
                    _section(s),
                    number(s.membrane_mpa),
                    s.body,
                    vector(s.at_mm),
                    number(s.thickness_mm, 2),
                    f"{status_of(s, static)}, at a {words(s.cause)}",
                ]
                for s in sections
            ],
        )
    if len(case.bodies) > 1:
        yield Table(
            ["Body", "Peak, MPa", "Status", "Strength, MPa", "Safety factor"],
            [
                [
                    name,
                    with_error(body.peak.judged_mpa, body.peak.error_mpa),
                    status_of(body.peak, static),
                    number(body.strength_mpa, 3),
                    _factor(body),
                ]
                for name, body in case.bodies.items()
            ],
        )
    yield Table(
        ["Support", "Reaction, N", "Moment about its centre, N·m"],
        [[held.on, vector(held.force_n), vector(held.moment_nm, 2)] for held in case.supports],
    )
    mass = f" Mass {number(static.mass_kg, 3)} kg." if static.mass_kg else ""
    yield f"Largest displacement {with_error(case.max_displacement_mm, case.max_displacement_error_mm)} mm.{mass}"


def _trend(name: str, series: Series) -> str:
    if series.order is None:
        return f"{name}: the series is {series.trend}."
    return (
        f"{name}: order {series.order:.2f}, Richardson limit {number(series.limit_mpa)} MPa, "
        f"grid convergence index {number(series.gci_percent, 2)} %."
    )

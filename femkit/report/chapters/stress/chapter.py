"""What there is to say about a static analysis."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from femkit.base.arrays import norm
from femkit.report.chapters.stress import joints
from femkit.report.contents import Chapter, Figures, Pictures, Text, plain_values
from femkit.report.layers import Layer, shape_layer
from femkit.report.tables import Block, Rows, Table, measure, number, vector, with_error, words
from femkit.statics.results import BodyResult, CaseResult, Collapse, Envelope, SectionStress, Series, Spot, StaticResult

_MOST_DRAWN = 2


class StressChapter(Chapter[StaticResult]):
    assumption = (
        "Stress: isotropic and elastic. A slender part is solved on its deformed shape where that matters. Bodies that "
        "touch are bonded, unless they are named as a contact; those have Coulomb friction and slide only a little. "
        "Safety factors are von Mises stress against yield, or in a brittle body Coulomb-Mohr stress against the "
        "tensile strength, at each case's own temperatures. They hold under the loads given, at the peak and on the "
        "sections at singular edges, and say nothing of fatigue, creep or wear. A buckling factor is that of a perfect "
        "part, but its margin is that of one with a flaw. A collapse factor is that of a perfectly plastic part that "
        "keeps its shape. Error bars cover the mesh alone, not the loads, supports, friction or material."
    )
    images = ("stress", "contact", "buckling", "collapse", "convergence")
    headlines = {"envelope.safety_factor": 1, "envelope.peak.von_mises_mpa": 2}
    weighed = {"envelope.safety_factor": "mass_kg"}

    def text(self) -> Text:
        return _text(self.result)

    def tables(self) -> dict[str, Rows]:
        heads = ("case", "quantity", "elements", "dofs", "von_mises_mpa", "error_mpa")
        if any(map(_is_brittle, self.result.cases.values())):
            heads = (*heads[:4], "judged_mpa", "error_mpa")
        rows = [
            (case_name, name, mesh.elements, mesh.dofs, value, error)
            for case_name, case in self.result.cases.items()
            for name, series in case.series.items()
            for mesh, value, error in zip(self.result.meshes, series.judged_mpa, series.error_mpa)
        ]
        return {"convergence": [dict(zip(heads, row)) for row in rows]} | joints.tables(self.result)

    def numbers(self) -> dict[str, Any]:
        worst = self.result.envelope
        return super().numbers() | plain_values(worst, "envelope.") | plain_values(worst.peak, "envelope.peak.")

    def layers(self) -> list[Layer]:
        of_cases = [self._stress_layers(name) + self._contact_layers(name) for name in self._shown()]
        return [layer for own in of_cases for layer in own] + self._buckled_layers() + self._flow_layers()

    def portrait(self) -> Layer:
        name = self.result.envelope.case
        layer = self._stress_layers(name)[0]
        return replace(layer, name=f"{layer.name}, case {name}") if len(self.result.cases) > 1 else layer

    def plots(self) -> Figures:
        from femkit.report.chapters.stress.plots import convergence

        return [("convergence", convergence(self.result))]

    def pictures(self) -> Pictures:
        from femkit.report.chapters.stress import contact_pictures, pictures

        yield "setup.png", partial(pictures.setup, self.grids["setup"], self.inputs, self.result)
        cases, buckled = self.result.cases, self._buckled_layers()
        for count, (name, case) in enumerate(cases.items(), 1):
            if name not in self._shown():
                continue
            layer = self._stress_layers(name)[0]
            file, title = (
                (f"stress_{count}", f"{layer.name}, case {name}") if len(cases) > 1 else ("stress", layer.name)
            )
            yield f"{file}.png", partial(pictures.stress, layer, case, title)
        for index in range(len(next(iter(cases.values())).contacts)):
            yield (
                f"contact_{index + 1}.png",
                partial(contact_pictures.contact, self.grids["contacts"], self.result, index),
            )
        for count, layer in enumerate(buckled, 1):
            yield f"buckling_{count}.png" if len(buckled) > 1 else "buckling.png", partial(pictures.buckled, layer)
        for layer in self._flow_layers():
            yield "collapse.png", partial(pictures.mechanism, layer)

    def _shown(self) -> list[str]:
        """Of a placed part's many cases, only the most stressed are drawn. All are in its fields."""
        cases = self.result.cases
        if "placement" not in self.results:
            return list(cases)
        worst = sorted(cases, key=lambda name: (name != self.result.envelope.case, -cases[name].peak_away.judged_mpa))
        return [name for name in cases if name in worst[:_MOST_DRAWN]]

    def _stress_layers(self, name: str) -> list[Layer]:
        case, grid = self.result.cases[name], self.grids["stress"]
        highest = [body.peak.judged_mpa for body in case.bodies.values()]
        top = max(*highest, case.section.structural_mpa if case.section else 0) or 1.0
        motion, principal = grid.point_data[f"{name}/displacement_mm"], grid.point_data[f"{name}/principal_mpa"]
        # A node may stand above the peak by less than its bar. Only what is beyond that is coloured as singular.
        key, label = ("coulomb_mohr_mpa", "Coulomb-Mohr") if _is_brittle(case) else ("von_mises_mpa", "von Mises")
        stress = grid.point_data[f"{name}/{key}"]
        stress = np.where(stress < top + (case.peak_away.error_mpa or 0), np.minimum(stress, top), stress)
        shown = (
            (f"{label} stress", stress, (0, top), "MPa"),
            ("Tresca stress", grid.point_data[f"{name}/tresca_mpa"], (0, top * 2 / 3**0.5), "MPa"),
            ("Highest principal stress", principal[:, 0], (-top, top), "MPa"),
            ("Lowest principal stress", principal[:, 2], (-top, top), "MPa"),
            ("Displacement", norm(motion), (0, case.max_displacement_mm or 1.0), "mm"),
        )
        return [Layer(name, title, grid, values, limits, unit, motion) for title, values, limits, unit in shown]

    def _contact_layers(self, name: str) -> list[Layer]:
        if (grid := self.grids.get("contacts")) is None:
            return []
        top = max(each.max_pressure_mpa for each in self.result.cases[name].contacts) or 1.0
        return [Layer(name, "Contact pressure", grid, grid.point_data[f"{name}/pressure_mpa"], (0, top), "MPa")]

    def _buckled_layers(self) -> list[Layer]:
        grid, cases = self.grids.get("buckling"), self.result.cases
        weakest = min(cases, key=lambda name: cases[name].buckling_factor or float("inf"))
        return [
            shape_layer(
                "Buckling", f"Case {name}\nfactor {case.buckling_factor:.3g}", grid, f"{name}/mode", None, False
            )
            for name, case in self.result.cases.items()
            if grid and f"{name}/mode" in grid.point_data and ("placement" not in self.results or name == weakest)
        ]

    def _flow_layers(self) -> list[Layer]:
        if not (weakest := _first_to_collapse(self.result)):
            return []
        grid, title = self.grids["collapse"], f"Case {weakest[0]}\nfactor {_collapse(weakest[1])}"
        return [Layer("Collapse", title, grid, grid.point_data["flow"], (0, 1), motion=grid.point_data["motion"])]


def _first_to_collapse(static: StaticResult) -> tuple[str, Collapse] | None:
    found = [(name, case.collapse) for name, case in static.cases.items() if case.collapse]
    return min(found, key=lambda pair: pair[1].factor, default=None)


def _collapse(collapse: Collapse | None) -> str:
    return "none" if collapse is None else with_error(collapse.factor, collapse.error)


def _is_brittle(case: CaseResult) -> bool:
    return any(body.tensile_strength_mpa for body in case.bodies.values())


def _status(spot: Spot) -> str:
    near = f", {number(spot.distance_mm, 2)} mm from a {words(spot.beside)}" if spot.beside else ""
    return words(spot.status) + (f" ({words(spot.cause)})" if spot.cause else near)


def _status_of_case(case: CaseResult) -> str:
    is_rough = case.peak.status == "not_converged" and not case.can_govern
    return "rough, cannot govern" if is_rough else _status(case.peak)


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
        + f": {_status(peak)}."
    ]
    if section := static.cases[worst.case].section:
        sentences.append(f"Section at a {words(section.cause)}: {_section(section)} MPa.")
    if worst.buckling_factor_low is None:
        sentences.append(f"Safety factor {_factor(worst)}.")
    else:
        sentences.append(f"Safety factor against {'fracture' if peak.coulomb_mohr_mpa else 'yield'} {_factor(worst)}.")
        weakest = min(static.cases.values(), key=lambda case: case.buckling_factor or case.buckling_factor_low or 0)
        sentences.append(f"Buckling factor {_buckling(weakest)}.")
    if first := _first_to_collapse(static):
        sentences.append(f"Collapse factor {_collapse(first[1])}.")
    if worst.joint_safety_factor is not None:
        sentences.append(f"Joints {_safety(worst.joint_safety_factor, worst.joint_safety_factor_low)}.")
    return " ".join(sentences)


def _cases(static: StaticResult) -> Table:
    cases = static.cases.values()
    columns = {
        "Case": list(static.cases),
        "Peak, MPa": [with_error(case.peak.judged_mpa, case.peak.error_mpa) for case in cases],
        "In": [case.peak.body for case in cases],
        "Status": [_status_of_case(case) for case in cases],
        "Section, MPa": [_section(case.section) for case in cases],
        "Safety factor": [_factor(case) for case in cases],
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
            "gives way on its deformed shape at {:.3g} times its load": case.stability_factor,
            "first yields at {:.3g} times its load as it bows": case.first_yield_factor,
        }
        if found := [text.format(value) for text, value in facts.items() if value is not None]:
            yield f"{f'In case {name} the' if len(static.cases) > 1 else 'The'} part {'; it '.join(found)}."


def _collapses(static: StaticResult) -> Table:
    return Table(
        ["Case", "Collapse factor", "Flows in", "At, mm", "On each mesh"],
        [
            [name, _collapse(own), own.body, vector(own.at_mm), ", ".join(map(number, own.series))]
            for name, case in static.cases.items()
            if (own := case.collapse)
        ],
    )


def _text(static: StaticResult) -> Text:
    worst, verdict = static.envelope, _verdict(static)
    blocks: list[Block] = []
    if len(static.cases) > 1:
        blocks += [_cases(static), f"Case {worst.case}, which governs:"]
    blocks += _case(static, static.cases[worst.case])
    blocks += _states(static)
    if _first_to_collapse(static):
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
            [with_error(s.judged_mpa, s.error_mpa), number(s.tresca_mpa), s.body, vector(s.at_mm), _status(s)]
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
                    f"{words(s.status)}, at a {words(s.cause)}",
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
                    words(body.peak.status),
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

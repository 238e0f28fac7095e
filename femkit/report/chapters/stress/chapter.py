"""What there is to say about a static analysis."""

from dataclasses import replace
from functools import partial, reduce
from typing import Any

import numpy as np

from femkit.base.arrays import Array, as_vector, norm
from femkit.base.requirement import STATIC, Criterion, Margin
from femkit.report.chapters.stress import joints
from femkit.report.chapters.stress.text import chapter_text, collapse_factor, first_to_collapse, is_brittle, status_of
from femkit.report.contents import Chapter, Figures, Pictures, Text, plain_values
from femkit.report.layers import Layer, Mark, shape_layer
from femkit.report.tables import Rows, number, with_error
from femkit.statics.results import CaseResult, SectionStress, Spot, StaticResult

_MOST_DRAWN = 2
_FEW_CASES = 4  # with more, only the governing one and the envelope can be cut through on a page


class StressChapter(Chapter[StaticResult]):
    criteria = (*STATIC, Criterion.TIGHTENING)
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
    bars = {"envelope.peak.von_mises_mpa": "envelope.peak.error_mpa"}
    weighed = {"envelope.safety_factor": "mass_kg"}

    def text(self) -> Text:
        return chapter_text(self.result)

    def tables(self) -> dict[str, Rows]:
        heads = ("case", "quantity", "elements", "dofs", "von_mises_mpa", "error_mpa")
        if any(map(is_brittle, self.result.cases.values())):
            heads = (*heads[:4], "judged_mpa", "error_mpa")
        rows = [
            (case_name, name, mesh.elements, mesh.dofs, value, error)
            for case_name, case in self.result.cases.items()
            for name, series in case.series.items()
            for mesh, value, error in zip(self.result.meshes, series.judged_mpa, series.error_mpa)
        ]
        tables = {"convergence": [dict(zip(heads, row)) for row in rows], "reactions": _reactions(self.result)}
        return tables | joints.tables(self.result)

    def numbers(self) -> dict[str, Any]:
        worst = self.result.envelope
        return super().numbers() | plain_values(worst, "envelope.") | plain_values(worst.peak, "envelope.peak.")

    def layers(self) -> list[Layer]:
        of_cases = [self._stress_layers(name) + self._contact_layers(name) for name in self._shown()]
        return (
            [layer for own in of_cases for layer in own]
            + self._envelope()
            + self._buckled_layers()
            + self._flow_layers()
        )

    def portrait(self) -> Layer:
        name = self.result.envelope.case
        layer = self._stress_layers(name)[0]
        return replace(layer, name=f"{layer.name}, case {name}") if len(self.result.cases) > 1 else layer

    def picture_of(self, margin: Margin) -> str:
        return "buckling" if margin.criterion == Criterion.BUCKLING and self._buckled_layers() else "stress"

    def plots(self) -> Figures:
        from femkit.report.chapters.stress.plots import convergence

        return [("convergence", convergence(self.result))]

    def pictures(self) -> Pictures:
        from femkit.report.chapters.stress import contact_pictures, pictures

        yield "setup.png", partial(pictures.setup, self.grids["setup"], self.inputs, self.result, self.outlook)
        cases, buckled = self.result.cases, self._buckled_layers()
        for count, (name, case) in enumerate(cases.items(), 1):
            if name not in self._shown():
                continue
            layer = self._stress_layers(name)[0]
            file, title = (
                (f"stress_{count}", f"{layer.name}, case {name}") if len(cases) > 1 else ("stress", layer.name)
            )
            status = status_of(case.peak, self.result) if case.can_govern else "cannot govern"
            yield f"{file}.png", partial(pictures.stress, layer, case, title, status, self.outlook)
        if self.outlook.views:
            yield "stress_views.png", partial(pictures.from_each_side, self.portrait(), self.outlook)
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
        top, peak = _real_peak(case)
        motion, principal = grid.point_data[f"{name}/displacement_mm"], grid.point_data[f"{name}/principal_mpa"]
        is_solid = name == self.result.envelope.case or len(self.result.cases) <= _FEW_CASES
        stress = Layer(name, _measure(case), grid, self._judged(name), (0, top), "MPa", motion, peak, is_solid)
        moved = norm(motion)
        most = Mark(as_vector(grid.points[moved.argmax()]), f"{number(case.max_displacement_mm, 3)} mm")
        others = (
            ("Tresca stress", grid.point_data[f"{name}/tresca_mpa"], (0, top * 2 / 3**0.5), "MPa", None),
            ("Highest principal stress", principal[:, 0], (-top, top), "MPa", None),
            ("Lowest principal stress", principal[:, 2], (-top, top), "MPa", None),
            ("Displacement", moved, (0, case.max_displacement_mm or 1.0), "mm", most),
        )
        return [
            stress,
            *(
                Layer(name, title, grid, values, limits, unit, motion, mark, is_minor=True)
                for title, values, limits, unit, mark in others
            ),
        ]

    def _judged(self, name: str) -> Array:
        """A node may stand above the peak by less than its bar. Only what is beyond that is coloured as singular."""
        case = self.result.cases[name]
        top, key = _real_peak(case)[0], "coulomb_mohr_mpa" if is_brittle(case) else "von_mises_mpa"
        stress = self.grids["stress"].point_data[f"{name}/{key}"]
        return np.where(stress < top + (case.peak_away.error_mpa or 0), np.minimum(stress, top), stress)

    def _envelope(self) -> list[Layer]:
        """At each node, the highest of all cases."""
        cases = self.result.cases
        if len(cases) < 2:
            return []
        name = max(cases, key=lambda name: _real_peak(cases[name])[0])
        (top, peak), stress = _real_peak(cases[name]), reduce(np.maximum, map(self._judged, cases))
        title, peak = f"Highest {_measure(cases[name])}", replace(peak, text=f"{peak.text}, case {name}")
        return [Layer("All cases", title, self.grids["stress"], stress, (0, top), "MPa", peak=peak, is_solid=True)]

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
        if not (weakest := first_to_collapse(self.result)):
            return []
        grid, title = self.grids["collapse"], f"Case {weakest[0]}\nfactor {collapse_factor(weakest[1])}"
        return [Layer("Collapse", title, grid, grid.point_data["flow"], (0, 1), motion=grid.point_data["motion"])]


def _measure(case: CaseResult) -> str:
    return f"{'Coulomb-Mohr' if is_brittle(case) else 'von Mises'} stress"


def _real_peak(case: CaseResult) -> tuple[float, Mark]:
    """The highest stress that has a limit, on which a scale ends. At a singular edge that is the section's."""
    spots = (case.peak_away, *case.hot_spots, *(body.peak for body in case.bodies.values()))
    real: list[Spot | SectionStress] = [each for each in spots if each.status != "singular"]
    top = max([*real, *filter(None, [case.section])], key=lambda each: each.judged_mpa, default=case.peak)
    text = f"{with_error(top.judged_mpa, top.error_mpa)} MPa" + " on the section" * (top is case.section)
    return top.judged_mpa or 1.0, Mark(top.at_mm, text)


def _reactions(static: StaticResult) -> Rows:
    heads = ("case", "support", "x_mm", "y_mm", "z_mm", "x_n", "y_n", "z_n", "x_nm", "y_nm", "z_nm")
    return [
        dict(zip(heads, (name, held.on, *held.at_mm, *held.force_n, *held.moment_nm)))
        for name, case in static.cases.items()
        for held in case.supports
    ]

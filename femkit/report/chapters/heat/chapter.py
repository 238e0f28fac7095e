"""What there is to say about a thermal analysis."""

from functools import partial
from typing import Any

from femkit.base.arrays import as_vector
from femkit.base.requirement import Criterion, Margin
from femkit.report.contents import Chapter, Figures, Pictures, Text, plain_values
from femkit.report.layers import Layer, Mark
from femkit.report.tables import Block, Rows, Table, columns_used, log_read, measure, number, vector, with_error, words
from femkit.thermal.results import Distortion, Probe, ThermalResult


class HeatChapter(Chapter[ThermalResult]):
    criteria = (Criterion.TEMPERATURE,)
    assumption = (
        "Heat: friction heat is averaged round the circle, so hot spots and the flash under the pad are left out. "
        "A property without a hot table keeps its cold value. Every outer face sees only the ambient."
    )
    images = ("temperature",)
    headlines = {"peak_surface_c": 3}
    bars = {"peak_surface_c": "peak_error_c"}

    def text(self) -> Text:
        return _text(self.result)

    def tables(self) -> dict[str, Rows]:
        probes = {f"probe {name}, °C": probe.history_c for name, probe in self.result.probes.items()}
        history = vars(self.result.history) | probes
        return {"temperature": [dict(zip(history, row)) for row in zip(*history.values())]}

    def numbers(self) -> dict[str, Any]:
        bent = self.result.distortion
        found = super().numbers() | (plain_values(bent, "distortion.") if bent else {})
        for name, probe in self.result.probes.items():
            found |= plain_values(probe, f"probes.{name}.")
        return found

    def layers(self) -> list[Layer]:
        grid, bent = self.grids["temperature"], self.result.distortion
        time = self.result.peak_time_s if self.result.heat_in_j else self.result.history.time_s[-1]
        hot, name = grid.point_data["temperature_c"], f"Temperature after {time:.4g} s"
        hottest = Mark(as_vector(grid.points[hot.argmax()]), f"{hot.max():.0f} °C")
        limits = float(hot.min()), float(hot.max())
        layers = [Layer("Heat", name, grid, hot, limits, "°C", peak=hottest, is_solid=True)]
        if bent:
            top = bent.rubbed_face if bent.peak.status == "singular" else bent.peak
            name = f"{measure(bent.peak)} stress after {bent.peak.time_s:.4g} s"
            stress = grid.point_data.get("coulomb_mohr_mpa", grid.point_data["von_mises_mpa"])
            peak = Mark(top.at_mm, f"{with_error(top.judged_mpa, top.error_mpa)} MPa")
            layers.append(Layer("Heat", name, grid, stress, (0, top.judged_mpa), "MPa", peak=peak, is_solid=True))
        return layers

    def picture_of(self, margin: Margin) -> str:
        return "temperature_field"

    def plots(self) -> Figures:
        from femkit.report.chapters.heat.plots import fit, history

        yield "temperature", history(self.result)
        if self.result.cooling_fit:
            yield "temperature_fit", fit(self.result.cooling_fit)

    def pictures(self) -> Pictures:
        from femkit.report.chapters.heat.pictures import rotor

        yield "temperature_field.png", partial(rotor, self.layers())


def _text(heat: ThermalResult) -> Text:
    margin = "" if heat.margin_c is None else f" Margin to the lining's limit {heat.margin_c:.0f} °C."
    verdict = (
        f"The {'rubbed face' if heat.heat_in_j else 'surface'} peaks at "
        f"{with_error(heat.peak_surface_c, heat.peak_error_c)} °C after {number(heat.peak_time_s, 3)} s.{margin}"
        f"{log_read(heat.trace)}"
    )
    share = f" The rotor takes {heat.heat_share:.1%} of the heat." if heat.heat_in_j else ""
    fixed = f"{heat.heat_through_fixed_j / 1000:.5g} through fixed faces, " if heat.heat_through_fixed_j else ""
    blocks: list[Block] = [
        f"Model: {heat.model}, {heat.dofs:,} unknowns, {heat.steps:,} steps.{share}",
        f"Mean temperature: at most {heat.peak_mean_c:.1f} °C, at the end {heat.final_mean_c:.1f} °C.",
        f"Energy: {heat.heat_in_j / 1000:.5g} kJ in, {fixed}{heat.heat_stored_j / 1000:.5g} stored, "
        f"{heat.heat_lost_j / 1000:.5g} lost; out of balance by {heat.imbalance:.3%}.",
    ]
    if heat.trace_columns:
        blocks.append(columns_used(heat.trace_columns))
    if fit := heat.cooling_fit:
        blocks.append(
            f"The convection was multiplied by {with_error(fit.factor, fit.factor_error)} to fit the logged "
            f"temperature, which the model then misses by {fit.misfit_c:.2g} °C. The bars below leave that out."
        )
    if settled := heat.settled:
        blocks.append(
            f"Repeated for ever, it settles at {settled.surface_c:.0f} °C on the face, with a mean from "
            f"{settled.start_c:.0f} °C at a cycle's start to {settled.mean_c:.0f} °C."
        )
    if heat.probes:
        blocks.append(_probes(heat.probes))
    return Text("Heat", verdict, blocks + (_distortion(heat.distortion) if heat.distortion else []))


def _probes(probes: dict[str, Probe]) -> Table:
    rows = [
        [
            name,
            vector(each.at_mm),
            with_error(each.peak_c, each.peak_error_c),
            number(each.peak_time_s, 3),
            with_error(each.final_c, each.final_error_c),
        ]
        for name, each in probes.items()
    ]
    return Table(["Probe", "At, mm", "Peak, °C", "After, s", "At the end, °C"], rows)


def _distortion(bent: Distortion) -> list[Block]:
    rows = [
        [
            name,
            with_error(spot.judged_mpa, spot.error_mpa),
            number(spot.time_s, 3),
            vector(spot.at_mm),
            words(spot.status) + (f" ({words(spot.cause)})" if spot.cause else ""),
        ]
        for name, spot in (("Highest", bent.peak), ("On the rubbed face", bent.rubbed_face))
    ]
    coning = f"Coning {round(bent.coning_deg, 4) + 0.0:.4f} ± {bent.coning_error_deg:.4f}°."
    if bent.bore_growth_mm is not None:
        coning += f" The bore grows by {with_error(bent.bore_growth_mm, bent.bore_growth_error_mm)} mm on its diameter."
    blocks: list[Block] = [
        Table(["Thermal stress", f"{measure(bent.peak)}, MPa", "After, s", "At, mm", "Status"], rows),
        coning,
    ]
    if weakest := bent.weakest:
        caveat = "" if weakest.strength_is_known else " The strength is not known at the rotor's highest temperature."
        blocks.append(
            f"The stress comes nearest to the strength after {number(weakest.time_s, 3)} s, at "
            f"{vector(weakest.at_mm)}: {weakest.stress_mpa:.0f} MPa against {weakest.strength_mpa:.0f} MPa at "
            f"{weakest.temperature_c:.0f} °C.{caveat} For a safety factor, give [static] a load of "
            'temperatures = "weakest".'
        )
    return blocks

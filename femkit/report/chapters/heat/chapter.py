"""What there is to say about a thermal analysis."""

from functools import partial
from typing import Any

from femkit.report.contents import Chapter, Figures, Pictures, Text, plain_values, unconverged
from femkit.report.layers import Layer
from femkit.report.tables import Block, Rows, Table, columns_used, measure, number, vector, with_error, words
from femkit.thermal.results import ThermalResult


class HeatChapter(Chapter[ThermalResult]):
    assumption = (
        "Heat: friction heat is averaged round the circle, so hot spots and the flash under the pad are left out. "
        "Properties do not change with temperature. Every outer face is cooled alike and sees only the ambient."
    )
    images = ("temperature",)
    headlines = {"peak_surface_c": 3}

    def text(self) -> Text:
        return _text(self.result)

    def doubts(self) -> list[str]:
        return unconverged("temperature", self.result)

    def tables(self) -> dict[str, Rows]:
        history = vars(self.result.history)
        return {"temperature": [dict(zip(history, row)) for row in zip(*history.values())]}

    def numbers(self) -> dict[str, Any]:
        bent = self.result.distortion
        return super().numbers() | (plain_values(bent, "distortion.") if bent else {})

    def layers(self) -> list[Layer]:
        grid, bent = self.grids["temperature"], self.result.distortion
        hot, name = grid.point_data["temperature_c"], f"Temperature after {self.result.peak_time_s:.4g} s"
        layers = [Layer("Heat", name, grid, hot, (float(hot.min()), float(hot.max())), "°C")]
        if bent:
            top = (bent.rubbed_face if bent.peak.status == "singular" else bent.peak).judged_mpa
            name = f"{measure(bent.peak)} stress after {bent.peak.time_s:.4g} s"
            stress = grid.point_data.get("coulomb_mohr_mpa", grid.point_data["von_mises_mpa"])
            layers.append(Layer("Heat", name, grid, stress, (0, top), "MPa"))
        return layers

    def plots(self) -> Figures:
        from femkit.report.chapters.heat.plots import history

        return [("temperature", history(self.result))]

    def pictures(self) -> Pictures:
        from femkit.report.chapters.heat.pictures import rotor

        yield "temperature_field.png", partial(rotor, self.layers())


def _text(heat: ThermalResult) -> Text:
    margin = "" if heat.margin_c is None else f" Margin to the lining's limit {heat.margin_c:.0f} °C."
    verdict = (
        f"The rubbed face peaks at {with_error(heat.peak_surface_c, heat.peak_error_c)} °C after "
        f"{number(heat.peak_time_s, 3)} s.{margin}"
    )
    blocks: list[Block] = [
        (
            f"Model: {heat.model}, {heat.dofs:,} unknowns, {heat.steps:,} steps. The rotor takes "
            f"{heat.heat_share:.1%} of the heat."
        ),
        f"Mean temperature: at most {heat.peak_mean_c:.1f} °C, at the end {heat.final_mean_c:.1f} °C.",
        f"Energy: {heat.heat_in_j / 1000:.5g} kJ in, {heat.heat_stored_j / 1000:.5g} stored, "
        f"{heat.heat_lost_j / 1000:.5g} lost; "
        f"out of balance by {heat.imbalance:.3%}.",
    ]
    if heat.trace_columns:
        blocks.append(columns_used(heat.trace_columns))
    if settled := heat.settled:
        blocks.append(
            f"Repeated for ever, it settles at {settled.surface_c:.0f} °C on the face, with a mean from "
            f"{settled.start_c:.0f} °C at a cycle's start to {settled.mean_c:.0f} °C."
        )
    if bent := heat.distortion:
        blocks.append(
            Table(
                ["Thermal stress", f"{measure(bent.peak)}, MPa", "After, s", "At, mm", "Status"],
                [
                    [
                        name,
                        with_error(spot.judged_mpa, spot.error_mpa),
                        number(spot.time_s, 3),
                        vector(spot.at_mm),
                        words(spot.status) + (f" ({words(spot.cause)})" if spot.cause else ""),
                    ]
                    for name, spot in (("Highest", bent.peak), ("On the rubbed face", bent.rubbed_face))
                ],
            )
        )
        bore = (
            ""
            if bent.bore_growth_mm is None
            else f" The bore grows by {with_error(bent.bore_growth_mm, bent.bore_growth_error_mm)} mm on its diameter."
        )
        safety = (
            "" if bent.safety_factor is None else f" Safety factor {bent.safety_factor:.2f} on the strength as given."
        )
        blocks.append(f"Coning {round(bent.coning_deg, 4) + 0.0:.4f} ± {bent.coning_error_deg:.4f}°.{bore}{safety}")
    return Text("Heat", verdict, blocks)

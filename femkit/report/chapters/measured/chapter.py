"""What there is to say about a hammer test."""

from femkit.measured.results import MeasuredResult, Peak
from femkit.report.contents import Chapter, Figures, Text
from femkit.report.tables import Block, Rows, Table, columns_used, number, records, with_error


class MeasuredChapter(Chapter[MeasuredResult]):
    assumption = "Hammer test: the fitted modulus also absorbs any error in density and dimensions."

    def text(self) -> Text:
        return _text(self.result)

    def tables(self) -> dict[str, Rows]:
        return {"measured": records(self.result.pairs, from_one="mode")}

    def plots(self) -> Figures:
        from femkit.report.chapters.measured.plots import comparison

        return [("measured", comparison(self.result))]


def _text(found: MeasuredResult) -> Text:
    paired = sum(pair.mode is not None for pair in found.pairs)
    verdict = (
        f"{paired} of {len(found.pairs)} frequencies paired, {found.mean_error_percent:.2f} % off on average; "
        f"chance would give {found.chance_error_percent:.1f} %."
    )
    pairs = Table(
        ["Measured, Hz", "Mode", "Computed, Hz", "Error, %", "With the fitted modulus, %"],
        [
            [
                number(pair.measured_hz, 5),
                "–" if pair.mode is None else str(pair.mode + 1),
                number(pair.computed_hz, 5),
                *(
                    "–" if error is None else f"{error:+.2f}"
                    for error in (pair.error_percent, pair.fitted_error_percent)
                ),
            ]
            for pair in found.pairs
        ],
    )
    modulus = f", or {found.youngs_modulus_mpa / 1000:.1f} GPa" if found.youngs_modulus_mpa else ""
    fit = (
        "The best fit has Young's modulus times "
        f"{with_error(found.modulus_factor, found.modulus_factor_error)}{modulus}."
    )
    blocks: list[Block] = [pairs, fit]
    if found.columns:
        blocks.append(columns_used(found.columns))
    return Text("Hammer test", verdict, [*blocks, peak_table(found.peaks)] if found.peaks else blocks)


def peak_table(peaks: tuple[Peak, ...]) -> Table:
    return Table(
        ["Peak, Hz", "Magnitude", "Damping by half power, %", "By curve fit, %", "Resolution"],
        [
            [
                f"{peak.frequency_hz:.2f} ± {max(peak.error_hz, 0.01):.2f}",
                number(peak.magnitude, 3),
                *(number(ratio and 100 * ratio, 3) for ratio in (peak.half_power_damping_ratio, peak.damping_ratio)),
                "too coarse" if peak.coarse else "enough",
            ]
            for peak in peaks
        ],
    )

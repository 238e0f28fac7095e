"""What there is to say about the wheel's bearings."""

from femkit.base.requirement import Criterion
from femkit.corner.bearings.results import WheelBearingsResult
from femkit.model.bearings import ROWS
from femkit.report.contents import Chapter, Figures, Text, plain_values
from femkit.report.tables import Block, Rows, Table, number


class BearingsChapter(Chapter[WheelBearingsResult]):
    criteria = (Criterion.BEARINGS, Criterion.BEARING_LIFE)
    assumption = (
        "Bearings: Hertz's contact between rigid, round rings, at low speed. Their stiffness may be 30 % off, as "
        "makers do not give the grooves. The life is the basic one of ISO 281, for clean and good lubrication."
    )
    headlines = {"static_factor": 9, "axial_stiffness_n_per_mm": 13}

    def text(self) -> Text:
        found = self.result
        stiffness = (
            f"At its preload the pair has {number(found.axial_stiffness_n_per_mm / 1000, 3)} kN/mm along its axis, "
            f"{number(found.radial_stiffness_n_per_mm / 1000, 3)} kN/mm across it, and "
            f"{number(found.tilt_stiffness_nm_per_deg, 3)} N·m for each degree of tilt."
        )
        elements = "rollers" if found.kind == "tapered" else "balls"
        blocks: list[Block] = [
            f"Each {found.kind.replace('_', '-')} bearing has C = {found.dynamic_rating_n / 1000:g} kN and C0 = "
            f"{found.static_rating_n / 1000:g} kN, and is taken to have {found.elements} {elements} of "
            f"{found.element_diameter_mm:.3g} mm."
        ]
        if found.static_factor is None:
            return Text("Wheel bearings", stiffness, blocks)
        where = f"in the {found.static_row} bearing, case {found.static_case}"
        verdict = f"Static safety factor {found.static_factor:.2f}, {where}."
        verdict += f" Rating life {number(found.life_km, 3)} km." if found.life_km else ""
        return Text(
            "Wheel bearings",
            verdict,
            [*blocks, stiffness, "Each cell has the outer bearing and then the inner one.", _cases(found)],
        )

    def tables(self) -> dict[str, Rows]:
        rows = [(name, row, getattr(case, row)) for name, case in self.result.cases.items() for row in ROWS]
        elements = [
            {"case": name, "bearing": row, "element": count, "load_n": load}
            for name, row, own in rows
            for count, load in enumerate(own.elements_n, 1)
        ]
        return {
            "bearings": [{"case": name, "bearing": row} | plain_values(own) for name, row, own in rows],
            "rolling_elements": elements,
        }

    def plots(self) -> Figures:
        from femkit.report.chapters.corner.plots import element_loads

        return [("wheel_bearings", element_loads(self.result))] if self.result.static_case else []


def _cases(found: WheelBearingsResult) -> Table:
    columns = {
        "Radial, N": lambda row: f"{row.radial_n:.0f}",
        "Axial, N": lambda row: f"{row.axial_n:.0f}",
        "On one element, N": lambda row: f"{max(row.elements_n):.0f}",
        "Hertz, MPa": lambda row: f"{row.max_pressure_mpa:.0f}",
        "Static factor": lambda row: number(row.static_factor, 3),
    }
    rows = [
        [name, *(f"{cell(case.outer)} / {cell(case.inner)}" for cell in columns.values())]
        for name, case in found.cases.items()
    ]
    return Table(["Case", *columns], rows)

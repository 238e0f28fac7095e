"""What there is to say about a part's place in the corner."""

import numpy as np

from femkit.corner.placement.results import PlacementResult
from femkit.report.contents import Chapter, Text
from femkit.report.tables import Block, Table, number, vector, words


class PlacementChapter(Chapter[PlacementResult]):
    assumption = (
        "Placed parts: each joint presses on its hole as a pin does, and its thrust acts there as shear. A bearing's "
        "rings stay round, and add no stiffness to their seats. A hub is held by the holes of its studs alone, as if "
        "the wheel did not stiffen it."
    )

    def text(self) -> Text:
        found = self.result
        name = f"{found.part} wishbone" if found.part in ("lower", "upper") else found.part
        side, count = " of the right side" if found.is_mirrored else "", len(found.cases) + len(found.screened)
        verdict = f"It is the {name}{side}, in {count} case{'s' * (count > 1)}."
        blocks: list[Block] = []
        if found.part not in ("hub", "rotor"):
            ways = ", ".join(
                f"{way} is {_direction(row)}" for way, row in zip(("forward", "outboard", "up"), found.rotation)
            )
            blocks.append(f"In its own axes, {ways}.")
        if found.part not in ("hub", "rotor", "caliper"):
            verdict += f" Its holes miss their hard points by at most {found.misfit_mm:.2f} mm."
        if pressures := [each for case in found.cases.values() for each in case.fit_pressure_mpa]:
            blocks.append(
                f"The rings' fit presses with up to {max(pressures):.1f} MPa. At its loosest, and with no load, "
                f"that is {found.least_fit_pressure_mpa:.1f} MPa."
            )
        if found.screened:
            blocks.append(f"Of those, {len(found.screened)} cannot govern, and were solved on the first mesh alone.")
            rows = [[name, number(factor, 2)] for name, factor in found.screened.items()]
            blocks.append(Table(["Case that was screened out", "Rough safety factor"], rows))
        regions = [[words(key), ", ".join(names)] for key, names in found.regions.items()]
        return Text("Placement", verdict, [*blocks, Table(["In the corner", "Region"], regions, 0)])


def _direction(way: tuple[float, ...]) -> str:
    along = int(np.abs(way).argmax())
    return f"{'+' if way[along] > 0 else '-'}{'xyz'[along]}" if abs(way[along]) > 0.9999 else vector(way, 3)

"""The [lighten] section."""

from typing import Annotated

from femkit.base.errors import InputError
from femkit.base.inputs import Count, Direction, Length, NotNegative, Section, Size
from femkit.model.regions import Plane


class Lighten(Section):
    """How `femkit lighten` may mill pockets into the part. `femkit run` leaves it aside.

    Args:
        mill: The tool's axis. It points from the part toward the spindle.
        tool: The tool's diameter. No corner of a pocket is tighter.
        min_wall: The least wall beside a pocket.
        floor: The thickness of the web that is left under the pockets. With 0 they are cut through.
        both_sides: With true, the pockets are milled from both sides, and the web lies in the part's middle.
        floor_radius: The radius between a pocket's wall and its floor. Default: a quarter of the tool's diameter.
        keep: The metal that is left behind each of these regions, by their names. Default: min_wall behind every
            region, and room for its washer round a bolt.
        symmetry: A plane about which the pockets are symmetric. The tool's axis must lie along it.
        body: The body that is milled. Default: all as one, if they are bonded and of one material, or else the largest.
        runs: The most designs that get a full run.

    >>> pockets = femkit.Lighten(mill="z", tool=6, min_wall=3, floor=2, both_sides=True, keep={"pin": 4})
    """

    mill: Direction
    tool: Size
    min_wall: Size
    floor: Annotated[Length, NotNegative] = 0.0
    both_sides: bool = False
    floor_radius: Size | None = None
    keep: dict[str, Size] = {}
    symmetry: Plane | None = None
    body: str | None = None
    runs: Count = 7

    def check(self) -> None:
        if not self.floor and (self.both_sides or self.floor_radius):
            key = "both_sides" if self.both_sides else "floor_radius"
            raise InputError(f"{key} would have no effect on pockets that are cut through. Remove it, or give a floor.")
        if self.floor_radius and self.floor_radius > 0.45 * self.tool:
            raise InputError("floor_radius leaves the tool no flat end. Give at most 0.45 of its diameter.")
        if self.symmetry and abs(self.symmetry.normal_and_point[0] @ self.mill) > 1e-3:
            raise InputError(
                "symmetry: the tool's axis does not lie along this plane. Choose one that is parallel to it."
            )

    @property
    def rounding(self) -> float:
        """Of a pocket's floor."""
        return self.floor_radius or self.tool / 4

"""The [[supports]] tables."""

from typing import Annotated, Literal

from femkit.base.errors import InputError
from femkit.base.inputs import AnyCase, Direction, Many, Names, OneOrMany, Point, Positive, Section, Stiffness


class Support(Section):
    """What holds the part.

    Args:
        on: A region's name, or several.
        type: "fixed" and "frictionless" hold every node. "pin", "ball" and "link" hold the face's mean motion.
            "elastic" is a bed of springs.
        directions: Those that "fixed", "ball" or "elastic" holds; all if left out.
        rotations: Those that "ball" holds.
        at: A joint's centre; the face's centroid if left out.
        axis: Of a pin or a link.
        to: A link's far end.
        stiffness: Of a whole elastic support, in each of its directions.
        displacement: By which the support has moved, as [x, y, z], in every load case.

    >>> joint = femkit.Support(on="lower_lug", type="ball")
    """

    on: Names
    type: Annotated[Literal["fixed", "frictionless", "pin", "ball", "link", "elastic"], AnyCase] = "fixed"
    directions: Annotated[Many[Direction], OneOrMany] | None = None
    rotations: Annotated[Many[Direction], OneOrMany] = ()
    at: Point | None = None
    axis: Direction | None = None
    to: Point | None = None
    stiffness: Annotated[Stiffness, Positive] | None = None
    displacement: Point | None = None

    def check(self) -> None:
        keys = {
            "fixed": ("directions", "displacement"),
            "frictionless": ("displacement",),
            "pin": ("at", "axis", "displacement"),
            "ball": ("at", "directions", "rotations", "displacement"),
            "link": ("at", "axis", "to", "displacement"),
            "elastic": ("directions", "stiffness"),
        }
        self.only(f'a support of type "{self.type}"', "on", "type", *keys[self.type])
        if self.type == "elastic":
            self.needs("an elastic support", "stiffness")
        if self.type == "link":
            self.one_of("to", "axis")
        if self.directions == () and not self.rotations:
            raise InputError("directions is empty, so nothing is held. List some, or remove the key.")

    @property
    def name(self) -> str:
        return " + ".join(self.on)

    @property
    def slides(self) -> bool:
        """Whether it holds each node in one direction alone, as a plane of symmetry does."""
        return self.type == "frictionless" or (self.type == "fixed" and len(self.directions or ()) == 1)

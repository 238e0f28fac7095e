"""The [[supports]] tables."""

from typing import Annotated, Literal

from femkit.base.errors import InputError
from femkit.base.inputs import (
    AnyCase,
    AnyDirection,
    Direction,
    Many,
    Names,
    OneOrMany,
    Point,
    Positive,
    Section,
    Stiffness,
)

# For each type, the keys that it takes.
SUPPORT_KEYS: dict[str, tuple[str, ...]] = {
    "fixed": ("directions", "displacement", "real_face"),
    "frictionless": ("displacement", "real_face"),
    "symmetry": (),
    "pin": ("at", "axis", "displacement"),
    "ball": ("at", "directions", "rotations", "displacement", "stiffness"),
    "link": ("at", "axis", "to", "displacement", "stiffness"),
    "elastic": ("directions", "stiffness"),
}


class Support(Section):
    """What holds the part.

    Args:
        on: The region that is held, or a list of regions.
        type: A "fixed" support holds every node, and a "frictionless" one holds every node along the normal. So does
            "symmetry", which says that the model is one side of that plane. A "ball" holds the face's mean motion at a
            point and lets it turn. A "pin" also holds all rotations but one. A "link" holds the mean motion along one
            line. An "elastic" support is a bed of springs. Default: fixed, but on a bore a pass must hold with a pin
            too.
        directions: The directions that a fixed, ball or elastic support holds. Those of the first two may be
            "radial" or "tangential" about axis and at, and there is then a ball in each hole. Default: all.
        rotations: The axes about which a ball also holds the rotation.
        at: The centre of a ball, a pin or a link, or a point on the axis of radial and tangential directions.
            Default: the face's centroid.
        axis: The axis of a pin or of radial and tangential directions, or the direction of a link. Default: for a
            pin, that of its bore.
        to: A link's far end, instead of its axis.
        stiffness: The stiffness of a whole elastic support, a ball or a link, in each of its directions. Default: a
            ball and a link are rigid.
        displacement: How far the support has moved, as [x, y, z]. Only the part along its held directions counts.
        case: The load case in which it has moved, or a list of names. It stands still in the others. Default: all.
        real_face: With true, a face that slides is confirmed to be a face of the real part, and no plane of symmetry.

    >>> joint = femkit.Support(on="lower_lug", type="ball")
    """

    on: Names
    type: Annotated[Literal["fixed", "frictionless", "symmetry", "pin", "ball", "link", "elastic"], AnyCase] = "fixed"
    directions: Annotated[Many[AnyDirection], OneOrMany] | None = None
    rotations: Annotated[Many[Direction], OneOrMany] = ()
    at: Point | None = None
    axis: Direction | None = None
    to: Point | None = None
    stiffness: Annotated[Stiffness, Positive] | None = None
    displacement: Point | None = None
    real_face: bool | None = None
    case: Names | None = None

    def check(self) -> None:
        of_an_axis = ("axis", "at") if self.is_polar else ()
        self.only(f'a support of type "{self.type}"', "on", "type", "case", *SUPPORT_KEYS[self.type], *of_an_axis)
        if self.is_polar and self.type == "elastic":
            raise InputError('an elastic support has no radial or tangential direction. Use type = "ball".')
        self.needs("a radial or tangential direction", *of_an_axis)
        if self.case and self.displacement is None:
            raise InputError("case needs a displacement, as a support holds in every case. Add it, or remove case.")
        if self.type == "elastic":
            self.needs("an elastic support", "stiffness")
        if self.type == "link":
            self.one_of("to", "axis")
        if self.directions == () and not self.rotations:
            raise InputError("directions is empty, so nothing is held. List some, or remove the key.")

    def idle(self) -> dict[str, str]:
        return {} if self.slides else {"real_face": "on a support that does not slide"}

    def moves_in(self, case: str) -> bool:
        return self.displacement is not None and (self.case is None or case in self.case)

    @property
    def is_polar(self) -> bool:
        return any(isinstance(direction, str) for direction in self.directions or ())

    @property
    def compliance(self) -> float:
        """Of a ball or a link."""
        return 1 / self.stiffness if self.stiffness and self.gives else 0.0

    @property
    def gives(self) -> bool:
        """Whether it is a joint with a spring behind it."""
        return self.stiffness is not None and self.type != "elastic"

    @property
    def holds_normal(self) -> bool:
        return self.type in ("frictionless", "symmetry")

    @property
    def is_stated(self) -> bool:
        """Whether the study gave its type."""
        return "type" in self.model_fields_set

    @property
    def name(self) -> str:
        return " + ".join(self.on)

    @property
    def slides(self) -> bool:
        """Whether it holds each node in one direction alone, as a plane of symmetry does."""
        return self.holds_normal or (self.type == "fixed" and len(self.directions or ()) == 1 and not self.is_polar)

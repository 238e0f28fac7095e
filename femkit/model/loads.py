"""The [[loads]] tables."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np

from femkit.base.arrays import Array, as_vector
from femkit.base.errors import InputError
from femkit.base.inputs import (
    Acceleration,
    Angle,
    AnyCase,
    AnyDirection,
    Direction,
    Force,
    Given,
    Gradient,
    Names,
    OneOrThree,
    Point,
    Positive,
    Pressure,
    Section,
    Size,
    Spin,
    TemperatureRise,
    Torque,
)


class Patch(Section):
    """A part of a region, for a Load that the CAD has no face for. It is a disc, a box or a sector.

    Args:
        centre: A point in its middle.
        radius: It takes all that lies within this distance of the centre.
        size: It takes all that lies in a box with these lengths along x, y and z.
        arc: It takes a sector of this angle about an axis, such as a pad's, on all faces of the region.
        width: That sector's width along the radius.
        axis: The direction of that sector's axis.
        through: A point on that axis.

    >>> pad = femkit.Patch(centre=[75, 0, 0], arc=35, width=28, axis="z", through=[0, 0, 0])
    """

    centre: Point
    radius: Size | None = None
    size: Given[tuple[Size, Size, Size]] | None = None
    arc: Annotated[Angle, Positive] | None = None
    width: Size | None = None
    axis: Direction | None = None
    through: Point | None = None

    def check(self) -> None:
        shape = self.one_of("radius", "size", "arc")
        if shape == "arc":
            self.needs("a sector", "width", "axis", "through")
        else:
            self.only(f"a patch with a {shape}", "centre", shape)


class Load(Section):
    """One load, of one kind.

    Args:
        on: The region that a force, a torque or a pressure acts on, or a list of regions.
        case: The name of the load case in which it acts, or a list of names. It acts in no other.
        force: A force on a region, as a size with a direction, or as a whole vector such as ["1 kN", 0, "-2 kN"].
        torque: A torque that is spread over a region, as a size with an axis, or as a whole vector.
        pressure: A pressure on a region. It is positive if it pushes on the face.
        preload: A bolt's squeeze as a pair of forces between the two regions under on. A table under bolts has the
            bolt's stiffness too.
        gravity: An acceleration along direction that acts on the whole part.
        spin: The speed at which the part turns about axis.
        temperature_rise: By how much the part warms from 20 °C. Its strength and its modulus follow.
        temperatures: It takes the temperatures that [thermal] finds when the rotor is hottest, when it is most
            stressed, when its stress comes nearest to its hot strength, or at the end.
        direction: The direction of a force or of gravity. A force can also be "radial" or "tangential" about axis and
            at. It is then spread evenly, and its size is the sum of its parts' sizes.
        axis: The axis of a torque, a spin, a temperature gradient, or a radial or tangential force. Default: z for a
            gradient.
        at: For a force, the point through which it acts, as if on a rigid arm. For a load with an axis, a point on
            that. Default: the region's centroid for a force, and else the origin.
        bearing: With true, a force presses on one side of each bore, as a pin or a bearing does. With false it acts
            all round, as on a joint that is clamped or glued. Default: all round, but a pass must hold with pins too.
        radial_gradient: How much more a temperature_rise warms the part for each millimetre away from the axis.
        axial_gradient: How much more a temperature_rise warms the part for each millimetre along the axis.
        patch: The part of the region on which a force, a torque or a pressure acts. Default: all of it.

    >>> braking = femkit.Load(on="tip", torque="270 N*m", axis="z", case="braking")
    """

    on: Names | None = None
    case: Names = ("default",)
    force: Given[OneOrThree[Force]] | None = None
    torque: Given[OneOrThree[Torque]] | None = None
    pressure: Pressure | None = None
    preload: Force | None = None
    gravity: Acceleration | None = None
    spin: Spin | None = None
    temperature_rise: TemperatureRise | None = None
    temperatures: Annotated[Literal["hottest", "most_stressed", "weakest", "final"], AnyCase] | None = None
    direction: AnyDirection | None = None
    axis: Direction | None = None
    at: Point | None = None
    bearing: bool | None = None
    radial_gradient: Gradient | None = None
    axial_gradient: Gradient | None = None
    patch: Patch | None = None

    def check(self) -> None:
        required, optional = LOAD_KEYS[self.kind]
        kind = "a load of temperatures" if self.temperatures else f"a {self.kind}"
        size = self.torque if self.force is None else self.force
        if isinstance(size, tuple):
            kind, required = f"{kind} that is a whole vector", ("on",)
        elif self.is_polar and self.kind == "force":
            kind, required, optional = f"a {self.direction} force", (*required, "axis", "at"), ("patch",)
        elif self.is_polar:
            raise InputError(f'only a force can be "{self.direction}". Give x, y, z or a vector.')
        is_a_reference = isinstance(size, float) and math.isnan(size)  # which may turn out to be a vector
        self.needs(kind, *(("on",) if is_a_reference else required))
        if self.patch and self.bearing:
            raise InputError("patch and bearing cannot go together, as a pin finds its own side. Remove one.")
        self.only(kind, "case", self.kind, *required, *optional)
        if self.kind == "preload" and len(self.on or ()) != 2:
            raise InputError('a preload squeezes two seats. Write on = ["head_seat", "nut_seat"].')

    def idle(self) -> dict[str, str]:
        if self.temperature_rise is None or self.given("radial_gradient", "axial_gradient"):
            return {}
        return dict.fromkeys(("axis", "at"), "without a radial_gradient or an axial_gradient")

    @property
    def kind(self) -> str:
        return self.one_of(*LOAD_KEYS)

    @property
    def is_thermal(self) -> bool:
        return self.kind in ("temperature_rise", "temperatures")

    @property
    def is_polar(self) -> bool:
        return isinstance(self.direction, str)

    @property
    def vector(self) -> Array:
        """Of a force, a torque or gravity with one direction."""
        size = getattr(self, self.kind)
        if isinstance(size, tuple):
            return np.array(size, float)
        return size * np.array(self.axis if self.kind == "torque" else self.direction)

    @property
    def line(self) -> Array | None:
        """The point through which a force acts, if one is given."""
        return None if self.at is None or self.is_polar else np.array(self.at)

    @property
    def can_be_scaled(self) -> bool:
        return self.kind in _SIZES

    def scaled(self, factor: float) -> "Load":
        """A spin and a field of temperatures stay as they are."""
        sizes = {key: getattr(self, key) for key in self.given(*_SIZES)}
        scaled = {
            key: as_vector(factor * self.vector) if isinstance(size, tuple) else factor * size
            for key, size in sizes.items()
        }
        return self.model_copy(update=scaled)


def case_names(loads: Sequence[Load]) -> list[str]:
    return list(dict.fromkeys(name for load in loads for name in load.case))


_SIZES = ("force", "torque", "pressure", "preload", "gravity", "temperature_rise", "radial_gradient", "axial_gradient")
LOAD_KEYS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "force": (("on", "direction"), ("at", "bearing", "patch")),
    "torque": (("on", "axis"), ("patch",)),
    "pressure": (("on",), ("patch",)),
    "preload": (("on",), ()),
    "gravity": (("direction",), ()),
    "spin": (("axis",), ("at",)),
    "temperature_rise": ((), ("axis", "at", "radial_gradient", "axial_gradient")),
    "temperatures": ((), ()),
}

"""Hand checks of a bar's section in torsion and bending."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from femkit.base.errors import InputError
from femkit.base.inputs import AnyCase, Force, Length, NotNegative, Ratio, Section, Size, Torque, between


def round_shear(torque: float, diameter: float, bore: float = 0.0) -> float:
    return 16 * torque * diameter / (math.pi * (diameter**4 - bore**4))


def square_shear(torque: float, side: float) -> float:
    """At the middle of a flat."""
    return torque / (0.208 * side**3)


@dataclass(frozen=True)
class BarResult:
    formula: str
    shear_mpa: float
    bending_mpa: float
    von_mises_mpa: float
    tresca_mpa: float


class Shaft(Section):
    """A bar's section in torsion and bending, by hand.

    Args:
        section: The shape of the section.
        size: The diameter of a round bar, the side of a square one, or the depth of a rectangle.
        bore: The inner diameter of a round tube.
        width: The width of a rectangle.
        torque: The torque on the section.
        force: A force that bends the bar.
        arm: The distance from that force to the section.
        stress_concentration: The factor on the shear and the bending stress.

    >>> tube = femkit.Shaft(section="round", size=25, bore=18, torque="270 N*m")
    """

    section: Annotated[Literal["round", "square", "rectangle"], AnyCase]
    size: Size
    bore: Annotated[Length, NotNegative] | None = None
    width: Size | None = None
    torque: Torque | None = None
    force: Force | None = None
    arm: Size | None = None
    stress_concentration: Annotated[Ratio, between(1, 20)] = 1.0

    def check(self) -> None:
        if not self.given("torque", "force"):
            raise InputError("nothing loads the section. Give a torque, or a force and its arm.")
        if self.given("force", "arm"):
            self.needs("bending", "force", "arm")
        if self.section == "rectangle":
            self.needs("a rectangle", "width")
        unused = {"round": ("width",), "square": ("width", "bore"), "rectangle": ("bore", "torque")}[self.section]
        if self.given(*unused):
            raise InputError(
                f"there is no formula for a {self.section} section with {self.given(*unused)[0]}. Remove it."
            )
        if (self.bore or 0) >= self.size:
            raise InputError("the bore leaves no wall. Make it smaller than size.")

    @property
    def shear(self) -> float:
        torque = abs(self.torque or 0) * self.stress_concentration
        return (
            round_shear(torque, self.size, self.bore or 0)
            if self.section == "round"
            else square_shear(torque, self.size)
        )

    @property
    def bending(self) -> float:
        moment = abs(self.force or 0) * (self.arm or 0) * self.stress_concentration
        if self.section == "round":
            return 2 * round_shear(moment, self.size, self.bore or 0)
        return 6 * moment / ((self.width or self.size) * self.size**2)

    @property
    def von_mises(self) -> float:
        return math.sqrt(self.bending**2 + 3 * self.shear**2)

    def solve(self) -> BarResult:
        return BarResult(
            self.formula, self.shear, self.bending, self.von_mises, math.hypot(self.bending, 2 * self.shear)
        )

    @property
    def formula(self) -> str:
        is_round = self.section == "round"
        terms = [("τ", "T r / J" if is_round else "T / (0.208 c³)")] if self.torque is not None else []
        terms += [("σ", "F l c / I")] if self.force is not None else []
        factor = f"{self.stress_concentration:g} " if self.stress_concentration != 1 else ""
        return ", ".join(f"{name} = {factor}{term}" for name, term in terms)

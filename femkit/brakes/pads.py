"""Friction faces that are sectors of a ring: disc brake pads and clutch plates (after Shigley)."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from femkit.base import units
from femkit.base.errors import InputError
from femkit.base.inputs import (
    Angle,
    AnyCase,
    Count,
    Force,
    Friction,
    NotNegative,
    Positive,
    Pressure,
    Section,
    Size,
    Torque,
)

Theory = Annotated[Literal["uniform_wear", "uniform_pressure"], AnyCase]


def effective_radius(inner: float, outer: float, theory: str) -> float:
    if theory == "uniform_wear":
        return (inner + outer) / 2
    return 2 / 3 * (outer**3 - inner**3) / (outer**2 - inner**2)


def peak_pressure(force: float, inner: float, outer: float, arc: float, theory: str) -> float:
    """A worn-in lining has pressure times radius constant, so its peak is at the inner edge."""
    return force / (arc * (outer - inner) * (inner if theory == "uniform_wear" else (inner + outer) / 2))


@dataclass(frozen=True)
class Clamping:
    theory: str
    torque_nm: float
    clamp_force_n: float  # on each face, all its pads together
    effective_radius_mm: float
    force_radius_mm: float  # where a pad's force acts, and its piston should
    peak_pressure_mpa: float
    pressure_limit_mpa: float | None
    within_limit: bool | None
    clamp_force_uniform_wear_n: float  # for the same torque
    clamp_force_uniform_pressure_n: float
    friction_force_n: float | None = None  # of all faces together, at the effective radius


class Clutch(Section):
    """Friction faces that are rings, or sectors of them.

    Args:
        torque: The torque to be carried. Give this or clamp_force, and the other is found.
        clamp_force: The force that presses on each friction face.
        friction: The lining's coefficient of friction.
        inner_radius: The lining's inner radius.
        outer_radius: The lining's outer radius.
        faces: The number of friction faces.
        pads: The number of pads on each face.
        arc: The arc that each pad covers.
        theory: A worn-in lining wears evenly, and a new one has an even pressure.
        max_pressure: A requirement on the lining's highest pressure.

    >>> clutch = femkit.Clutch(torque="120 N*m", friction=0.3, inner_radius=60, outer_radius=90, faces=2)
    """

    torque: Annotated[Torque, NotNegative] | None = None
    clamp_force: Annotated[Force, NotNegative] | None = None
    friction: Annotated[Friction, Positive]
    inner_radius: Size
    outer_radius: Size
    faces: Count = 1
    pads: Count = 1
    arc: Annotated[Angle, Positive] = "360 deg"
    theory: Theory = "uniform_wear"
    max_pressure: Annotated[Pressure, Positive] | None = None

    def check(self) -> None:
        self.one_of("torque", "clamp_force")
        if self.inner_radius >= self.outer_radius:
            raise InputError("inner_radius is at or past outer_radius, so there is no lining. Swap or correct them.")
        if self.pads * self.arc > 2 * math.pi + 1e-9:
            raise InputError("the pads overlap: pads times arc is over 360 degrees. Give each pad's own arc.")

    def clamping(self) -> Clamping:
        def lever(theory: str) -> float:
            return self.friction * self.faces * effective_radius(self.inner_radius, self.outer_radius, theory)

        torque = self.torque if self.torque is not None else (self.clamp_force or 0) * lever(self.theory)
        force, radius = torque / lever(self.theory), effective_radius(self.inner_radius, self.outer_radius, self.theory)
        peak = peak_pressure(force / self.pads, self.inner_radius, self.outer_radius, self.arc, self.theory)
        return Clamping(
            self.theory,
            torque * units.TO_NM,
            force,
            radius,
            round(radius * 2 * math.sin(self.arc / 2) / self.arc, 9),
            peak,
            self.max_pressure and float(self.max_pressure),
            None if self.max_pressure is None else peak <= self.max_pressure,
            torque / lever("uniform_wear"),
            torque / lever("uniform_pressure"),
            torque / radius,
        )

    def solve(self) -> Clamping:
        return self.clamping()

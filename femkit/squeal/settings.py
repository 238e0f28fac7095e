"""The [squeal] section."""

from typing import Annotated, Literal

from femkit.inputs import (
    AnyCase,
    Count,
    Damping,
    DampingRatio,
    Force,
    Frequency,
    Friction,
    Inertia,
    Length,
    Mass,
    NotNegative,
    Positive,
    Ratio,
    RotationalDamping,
    RotationalStiffness,
    Section,
    Size,
    Stiffness,
    between,
)

BY_HAND = ("mass", "inertia", "stiffness", "rotational_stiffness")


class _Damped(Section):
    damping_ratio: DampingRatio | None = None
    damping: Damping | None = None

    def check(self) -> None:
        self.one_of("damping_ratio", "damping")


class SquealDisc(_Damped):
    near: Frequency | None = None
    between: tuple[Frequency, Frequency] | None = None
    equivalent: Annotated[Literal["modal", "north"], AnyCase] = "modal"
    half_thickness: Size | None = None
    mass: Mass | None = None
    inertia: Inertia | None = None
    stiffness: Stiffness | None = None
    rotational_stiffness: RotationalStiffness | None = None
    rotational_damping: RotationalDamping | None = None

    def check(self) -> None:
        super().check()
        self.one_of("damping_ratio", "rotational_damping")
        if self.one_of("near", "between", "mass") == "mass":
            self.needs("a disc given by hand", *BY_HAND, "half_thickness")
        else:
            self.only("a disc taken from its modes", "near", "between", "equivalent", "half_thickness", "damping_ratio",
                      "damping", "rotational_damping")  # fmt: skip


class SquealPad(_Damped):
    mass: Mass
    inertia: Inertia
    stiffness: Stiffness
    half_length: Size
    friction_arm: Annotated[Length, NotNegative]


class SquealCaliper(_Damped):
    mass: Mass
    inertia: Inertia
    stiffness: Stiffness
    abutment_stiffness: Stiffness = 0.0
    abutment_damping: Damping = 0.0
    mount_stiffness: Stiffness = 0.0
    mount_damping: Damping = 0.0
    mount_rotational_stiffness: RotationalStiffness = 0.0
    mount_rotational_damping: RotationalDamping = 0.0


class Vary(Section):
    """A parameter, such as "pad.stiffness", taken between two multiples of its value."""

    parameter: str
    factors: tuple[Annotated[Ratio, Positive], Annotated[Ratio, Positive]] = (0.1, 10.0)
    steps: Annotated[Count, between(2, 500)] = 41


class StabilityMap(Section):
    x: Vary
    y: Vary


class Squeal(Section):
    model: Annotated[Literal["lumped"], AnyCase] = "lumped"
    friction: Friction
    preload: Annotated[Force, NotNegative]
    disc: SquealDisc
    pad: SquealPad
    second_pad: SquealPad | None = None  # the one on the abutment, if it differs
    caliper: SquealCaliper
    sweeps: tuple[Vary, ...] = ()
    maps: tuple[StabilityMap, ...] = ()

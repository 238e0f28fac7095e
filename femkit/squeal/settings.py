"""The [squeal] section."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from femkit.base.errors import InputError
from femkit.base.inputs import (
    AnyCase,
    AsTyped,
    Count,
    Damping,
    DampingRatio,
    Force,
    Frequency,
    Friction,
    Given,
    Inertia,
    Length,
    Many,
    Mass,
    NotNegative,
    Number,
    Positive,
    Ratio,
    RotationalDamping,
    RotationalStiffness,
    Section,
    Size,
    Spin,
    Stiffness,
    Tolerance,
    between,
    measured_in,
)
from femkit.base.units import Kind
from femkit.model.uses import ELASTIC, PART, OnAPart, Uses
from femkit.model.whole import Model
from femkit.squeal.hardware import Housing, Pads, Pistons

BY_HAND = ("mass", "inertia", "stiffness", "rotational_stiffness")
_LUMPED = ("disc", "pad", "second_pad", "caliper", "sweeps", "maps")

_Factor = Annotated[Ratio, between(0.5, 2)]  # the pads' shapes are found for their own lining, and serve no farther
_OneOrSeveral = BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value])


class _Damped(Section):
    damping_ratio: DampingRatio | None = None
    damping: Damping | None = None

    def check(self) -> None:
        self.one_of("damping_ratio", "damping")


class SquealDisc(_Damped):
    """The lumped model's disc.

    Args:
        near, between: The doublet nearest to a frequency, or all between two, from the study's modes.
        equivalent: Which of their masses: "modal" or "north".
        mass, inertia, stiffness, rotational_stiffness: Else the disc by hand.
        half_thickness: That of the friction ring, if left out.
        damping_ratio, damping, rotational_damping: The first, or the other two.

    >>> disc = femkit.SquealDisc(near="7 kHz", damping_ratio="0.1 %")
    """

    near: Frequency | None = None
    between: Given[tuple[Frequency, Frequency]] | None = None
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
        shared = ("half_thickness", "damping_ratio", "damping", "rotational_damping")
        if self.one_of("between" if self.between else "near", "mass") == "mass":
            self.only("a disc given by hand", *BY_HAND, *shared)
            self.needs("a disc given by hand", *BY_HAND, "half_thickness")
        else:
            self.only("a disc taken from its modes", "near", "between", "equivalent", *shared)


class SquealPad(_Damped):
    """A pad of the lumped model.

    Args:
        mass, inertia: The second is for rocking.
        stiffness, damping, damping_ratio: Of its lining. Give one of the last two.
        half_length: Along the sliding.
        friction_arm: From its centre of mass to its friction face.

    >>> pad = femkit.SquealPad(
    ...     mass="0.28 kg", inertia="3.8e-4 kg*m^2", stiffness="4e7 N/m", damping=0, half_length=55, friction_arm=9
    ... )
    """

    mass: Mass
    inertia: Inertia
    stiffness: Stiffness
    half_length: Size
    friction_arm: Annotated[Length, NotNegative]


class SquealCaliper(_Damped):
    """The lumped model's caliper.

    Args:
        mass, inertia: The second is for rocking.
        stiffness, damping, damping_ratio: Behind each pad. Give one of the last two.
        abutment_stiffness, abutment_damping: At the end of the second pad.
        mount_stiffness, mount_damping, mount_rotational_stiffness, mount_rotational_damping: To the upright.

    >>> caliper = femkit.SquealCaliper(mass="3 kg", inertia="0.01 kg*m^2", stiffness="5e7 N/m", damping_ratio="1 %")
    """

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
    """A parameter of the lumped model, taken between two multiples of its value.

    Args:
        parameter: Its dotted key.
        factors, steps: The least and the greatest multiple, and how many are tried.

    >>> softer_and_harder = femkit.Vary(parameter="pad.stiffness", factors=[0.5, 2])
    """

    parameter: str
    factors: Given[tuple[Annotated[Ratio, Positive], Annotated[Ratio, Positive]]] = (0.1, 10.0)
    steps: Annotated[Count, between(2, 500)] = 41


class StabilityMap(Section):
    """The lumped model's stability over two parameters.

    Args:
        x, y: The two.

    >>> both = femkit.StabilityMap(x=femkit.Vary(parameter="friction"), y=femkit.Vary(parameter="pad.mass"))
    """

    x: Vary
    y: Vary


class Scatter(Section):
    """The conditions that a brake meets in service. Samples are spread evenly between each pair of values.

    Args:
        friction, preload: From 0.8 to 1.2 times the brake's own, and from 0.5 to 1.5 times, if left out.
        lining_stiffness: Factors on all the lining's moduli.
        samples: How many.

    >>> service = femkit.Scatter(friction=[0.3, 0.55], preload=["0.5 kN", "4 kN"])
    """

    friction: Given[tuple[Friction, Friction]] | None = None
    preload: Given[tuple[Annotated[Force, Positive], Annotated[Force, Positive]]] | None = None
    lining_stiffness: Given[tuple[_Factor, _Factor]] = (0.85, 1.15)
    samples: Annotated[Count, between(10, 10_000)] = 200


class Cures(Section):
    """Changes to try against squeal, one at a time. Each key takes one value or a list, which may be empty.

    Args:
        chamfer, slot: In place of the pads' own. If left out, a tenth of the pad's length more, and 3 mm more.
        shim_loss_factor: In place of the pads' own; 0.05 more if left out.
        split: The share of its frequency by which each doublet that squeals is split.
        thickness: The share by which the friction ring is made thicker, or thinner if it is negative.

    >>> trials = femkit.Cures(chamfer=[8, 16], split="5 %", thickness=[])
    """

    chamfer: Annotated[Many[Annotated[Length, NotNegative]], _OneOrSeveral] | None = None
    slot: Annotated[Many[Annotated[Length, NotNegative]], _OneOrSeveral] | None = None
    shim_loss_factor: Annotated[Many[DampingRatio], _OneOrSeveral] | None = None
    split: Annotated[Many[Annotated[Ratio, between(0, 0.2)]], _OneOrSeveral] = ("3 %",)
    thickness: Annotated[Many[Annotated[Ratio, between(-0.3, 0.3)]], _OneOrSeveral] = ("10 %",)


class Squeal(OnAPart):
    """The brake's stability against squeal.

    Args:
        model: "lumped" or "modal".
        friction, preload: The coefficient, and the force on each pad.
        require_stable: Whether that is a requirement.
        disc, pad, second_pad, caliper: The lumped model's parts. The second pad is the one on the abutment.
        sweeps, maps: Its parameters to vary, alone and in pairs.
        pads, pistons, housing: The modal model's pads, what pushes them, and a caliper from CAD.
        pressure: "even", or "sliding" for that which the pistons and the friction's moment make.
        up_to, mode_range: Its highest root, and the multiple of that to which the parts' modes are kept.
        damping_ratio: Of its disc's modes.
        speed, rotation, friction_slope: For its damping by friction.
        tolerance, friction_tolerance, refine: For its frequencies, and for its critical friction.
        scatter, cures: How often it squeals in service, and the changes to try against that.

    >>> brake = femkit.load_study("disc-squeal").squeal
    >>> slick = femkit.Squeal(friction=0.3, preload="2 kN", disc=brake.disc, pad=brake.pad, caliper=brake.caliper)
    """

    model: Annotated[Literal["lumped", "modal"], AnyCase] = "lumped"
    friction: Friction
    preload: Annotated[Force, NotNegative] | None = None
    require_stable: bool = False

    disc: SquealDisc | None = None
    pad: SquealPad | None = None
    second_pad: SquealPad | None = None
    caliper: SquealCaliper | None = None
    sweeps: Many[Vary] = ()
    maps: Many[StabilityMap] = ()

    pads: Pads | None = None
    pistons: Pistons | None = None
    housing: Housing | None = None
    pressure: Annotated[Literal["even", "sliding"], AnyCase] = "even"
    up_to: Frequency | None = None
    mode_range: Annotated[Ratio, between(1, 4)] = 1.5
    damping_ratio: DampingRatio = 0.0
    speed: Annotated[Spin, Positive] | None = None
    rotation: Annotated[Literal["forward", "reverse"], AnyCase] = "forward"
    friction_slope: Annotated[
        Number, measured_in(Kind("a change of friction with speed", "s/mm", "-0.02 s/m")), AsTyped
    ] = 0.0
    tolerance: Tolerance = 0.02
    friction_tolerance: Tolerance = 0.05
    refine: bool = True
    scatter: Scatter | None = None
    cures: Cures | None = None

    def check(self) -> None:
        if self.model == "lumped":
            self.needs("the lumped model", "preload", "disc", "pad", "caliper")
            self.only("the lumped model", "model", "friction", "preload", "require_stable", *_LUMPED)
            return
        self.needs("the modal model", "pads", "up_to")
        self.only("the modal model", *(set(Squeal.model_fields) - set(_LUMPED)))
        if self.speed is not None or self.friction_slope != 0:
            self.needs("damping by friction", "preload", "speed")
        assert self.pads is not None
        if (self.pressure == "sliding" or self.pads.stiffness_at) and not self.preload:
            raise InputError("the pads' pressure comes from the preload. Give the force on each pad.")
        if self.housing and not self.pads.caliper_stiffness:
            raise InputError("pads.caliper_stiffness joins each pad to the housing. Give more than zero.")
        if self.housing and self.housing.abutment and not self.pads.abutment_stiffness:
            raise InputError("pads.abutment_stiffness joins each pad to the housing's abutment. Add it.")

    @property
    def sense(self) -> int:
        """Of the rotation about the disc's axis."""
        return 1 if self.rotation == "forward" else -1

    @property
    def feels_pressure(self) -> bool:
        return self.pressure == "sliding" or self.speed is not None or bool(self.pads and self.pads.stiffness_at)

    def uses(self, model: Model) -> Uses:
        return Uses(PART, ELASTIC) if self.model == "modal" else Uses()

    def rough(self) -> dict[str, Any]:
        return {"refine": False, "cures": None} if self.model == "modal" else {"sweeps": None, "maps": None}

    def idle(self) -> dict[str, str]:
        if self.model == "lumped" or self.feels_pressure:
            return {}
        reason = 'on the modal model without speed, pads.stiffness_at or pressure = "sliding"'
        return dict.fromkeys(("preload", "scatter.preload") if self.scatter else ("preload",), reason)

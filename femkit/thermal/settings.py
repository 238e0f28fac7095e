"""The [thermal] section."""

import math
from pathlib import Path
from typing import Annotated, Literal

from femkit.base.errors import InputError
from femkit.base.inputs import (
    Angle,
    AnyCase,
    AsTyped,
    Conductivity,
    Count,
    Density,
    Duration,
    Given,
    Many,
    Names,
    NotNegative,
    Number,
    OneOrMany,
    Positive,
    Ratio,
    Section,
    Size,
    SpecificHeat,
    Speed,
    Spin,
    Temperature,
    Tolerance,
    Torque,
    between,
    measured_in,
)
from femkit.base.limits import MOST_REPEATS
from femkit.base.units import Kind
from femkit.brakes.pads import Theory
from femkit.model.uses import ELASTIC, PART, OnAPart, Uses, for_strength
from femkit.model.whole import Model

Film = Annotated[
    Number, measured_in(Kind("a heat transfer coefficient", "N/s/mm/K", "60 W/(m^2*K)")), AsTyped, NotNegative
]


class ThermalPad(Section):
    """The pad, which takes a share of the heat.

    Args:
        conductivity, density, specific_heat: Its lining's.
        arc: That all pads on one face cover.

    >>> pad = femkit.ThermalPad(conductivity="1.2 W/(m*K)", density="2600 kg/m^3", specific_heat="1460 J/(kg*K)")
    """

    conductivity: Conductivity
    density: Density
    specific_heat: SpecificHeat
    arc: Annotated[Angle, Positive] = "360 deg"

    def check(self) -> None:
        if self.arc > 2 * math.pi + 1e-9:
            raise InputError("arc is over 360 degrees. Give the arc that the pads on one face cover.")


class Trace(Section):
    """A logger's record of speed.

    Args:
        file: CSV or .xlsx.
        time, speed, brake: The columns' headings, if they are not plain. Without `brake`, all slowing is braking.
        speed_unit: If the file gives none.
        smoothing: The time over which the speed is averaged.

    >>> lap = femkit.Trace(file="lap.csv", speed="GPS Speed")
    """

    file: Given[Path]
    time: str | None = None
    speed: str | None = None
    brake: str | None = None
    speed_unit: str | None = None
    smoothing: Duration = "0.2 s"


class Thermal(OnAPart):
    """A rotor's temperature and thermal stress.

    Args:
        rubbed, inner_radius, outer_radius: The friction faces, and the pads' track on them.
        theory: "uniform_wear" or "uniform_pressure".
        pad, heat_share: Either says how much of the heat the rotor takes; all if left out.
        max_temperature: The lining's limit, a requirement.
        torque, wheel_speed, duration: A stop by hand.
        axle, trace: Else the study's vehicle stops once, or follows a logger's trace.
        repeats, interval: How many stops or laps, and the time from one stop's start to the next.
        ambient, initial: The temperatures of the air and of the rotor.
        convection, convection_at_speed, reference_speed, emissivity: The cooling.
        stress, stress_with: Whether to find thermal stress, and whether with "spin" and "torque".
        tolerance, model: For the peak's rise; "auto", "section", "sector" or "solid".

    >>> stop = femkit.Thermal(rubbed="faces", torque="300 N*m", wheel_speed="800 rpm", duration="3 s")
    """

    rubbed: Names
    inner_radius: Size | None = None
    outer_radius: Size | None = None
    theory: Theory = "uniform_wear"
    pad: ThermalPad | None = None
    heat_share: Annotated[Ratio, Positive, between(0, 1)] | None = None
    max_temperature: Temperature | None = None

    torque: Annotated[Torque, Positive] | None = None
    wheel_speed: Annotated[Spin, Positive] | None = None
    duration: Annotated[Duration, Positive] | None = None
    axle: Annotated[Literal["front", "rear"], AnyCase] = "front"
    trace: Trace | None = None
    repeats: Annotated[Count, between(1, MOST_REPEATS)] = 1
    interval: Annotated[Duration, Positive] | None = None

    ambient: Temperature = "20 °C"
    initial: Temperature | None = None
    convection: Film = 0.0
    convection_at_speed: Film | None = None
    reference_speed: Annotated[Speed, Positive] | None = None
    emissivity: Annotated[Ratio, between(0, 1)] = 0.0

    stress: bool = True
    stress_with: Annotated[Many[Annotated[Literal["spin", "torque"], AnyCase]], OneOrMany] = ()
    tolerance: Tolerance = 0.01
    model: Annotated[Literal["auto", "section", "sector", "solid"], AnyCase] = "auto"

    def check(self) -> None:
        if self.given("torque", "wheel_speed", "duration"):
            self.needs("a stop given by hand", "torque", "wheel_speed", "duration")
            self.one_of("torque", "trace")
        if self.given("convection_at_speed", "reference_speed"):
            self.needs("cooling that grows with speed", "convection_at_speed", "reference_speed")
        if self.pad is not None:
            self.one_of("pad", "heat_share")
        if self.trace is not None:
            self.one_of("trace", "interval")
        elif self.repeats > 1:
            self.needs("a repeated stop", "interval")
        if (self.inner_radius or 0) >= (self.outer_radius or math.inf):
            raise InputError("inner_radius is at or past outer_radius, so nothing is rubbed. Swap or correct them.")

    def uses(self, model: Model) -> Uses:
        heat, rubbed = ("conductivity", "specific_heat"), tuple(self.rubbed)
        if self.stress:
            return Uses(PART, (*heat, *ELASTIC, "expansion", *for_strength(model)), rubbed)
        return Uses(PART, heat, rubbed, {"supports": "without thermal.stress"})

    def idle(self) -> dict[str, str]:
        found = {} if self.stress else {"stress_with": "with stress = false"}
        if self.torque is not None:
            found["axle"] = "on a stop given by hand"
        return found

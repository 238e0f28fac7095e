"""The [thermal] section."""

import math
from pathlib import Path
from typing import Annotated, Any, Literal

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
from femkit.model.uses import ELASTIC, HOT, PART, OnAPart, Uses, for_strength
from femkit.model.whole import Model

Film = Annotated[
    Number, measured_in(Kind("a heat transfer coefficient", "N/s/mm/K", "60 W/(m^2*K)")), AsTyped, NotNegative
]
_OF_FRICTION = (
    "inner_radius",
    "outer_radius",
    "theory",
    "pad",
    "heat_share",
    "axle",
    "repeats",
    "interval",
    "stress_with",
)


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
        temperature: The heading of the rotor's temperature. The convection is then fitted to it.
        probe: The name of the probe at which that was measured. If left out, it is the mean of the rubbed track.

    >>> lap = femkit.Trace(file="lap.csv", speed="GPS Speed")
    """

    file: Given[Path]
    time: str | None = None
    speed: str | None = None
    brake: str | None = None
    speed_unit: str | None = None
    smoothing: Duration = "0.2 s"
    temperature: str | None = None
    probe: str | None = None

    def idle(self) -> dict[str, str]:
        return {} if self.temperature else {"probe": "without a temperature"}


class Cooling(Section):
    """The cooling of some faces. What it leaves out is as for the rest.

    Args:
        on: A region's name, or several.
        convection, convection_at_speed, emissivity: As in Thermal.
        correlation: "spinning_disc" or "vents" finds the convection from the wheel's speed. `convection` is its least.
        hydraulic_diameter: Of a vent: four times its section's area, over its perimeter.

    >>> vents = femkit.Cooling(on="vents", correlation="vents", hydraulic_diameter=9)
    """

    on: Names
    convection: Film | None = None
    convection_at_speed: Film | None = None
    emissivity: Annotated[Ratio, between(0, 1)] | None = None
    correlation: Annotated[Literal["spinning_disc", "vents"], AnyCase] | None = None
    hydraulic_diameter: Size | None = None

    def check(self) -> None:
        if not self.given("convection", "convection_at_speed", "emissivity", "correlation"):
            raise InputError("it changes nothing. Give a convection, an emissivity or a correlation.")
        if self.correlation:
            self.one_of("correlation", "convection_at_speed")
        if self.correlation == "vents":
            self.needs("the correlation for vents", "hydraulic_diameter")

    def idle(self) -> dict[str, str]:
        return {} if self.correlation == "vents" else {"hydraulic_diameter": 'without correlation = "vents"'}


class FixedTemperature(Section):
    """Faces whose temperature is known.

    Args:
        on: A region's name, or several.
        temperature: Throughout.
        history: Else pairs of a time and a temperature, joined by straight lines. They start again with each repeat.

    >>> hub = femkit.FixedTemperature(on="bore", history=[["0 s", "20 °C"], ["60 s", "90 °C"]])
    """

    on: Names
    temperature: Temperature | None = None
    history: Many[tuple[Duration, Temperature]] | None = None

    def check(self) -> None:
        self.one_of("temperature", "history")
        times = [time for time, _ in self.points]
        if not times or any(later <= earlier for earlier, later in zip(times, times[1:])):
            raise InputError('history needs rising times. Write it like [["0 s", "20 °C"], ["60 s", "90 °C"]].')

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        return ((0.0, self.temperature or 0.0),) if self.history is None else self.history


class Thermal(OnAPart):
    """A rotor's temperature and thermal stress.

    Args:
        rubbed, inner_radius, outer_radius: The friction faces, and the pads' track on them. Without any, the part
            need be no disc. It has `fixed` temperatures or is left to cool, for a `duration` at one `wheel_speed`.
        theory: "uniform_wear" or "uniform_pressure".
        pad, heat_share: Either says how much of the heat the rotor takes; all if left out.
        max_temperature: The lining's limit, a requirement.
        torque, wheel_speed, duration: A stop by hand.
        axle, trace: Else the study's vehicle stops once, or follows a logger's trace.
        repeats, interval: How many stops or laps, and the time from one stop's start to the next.
        ambient, initial: The temperatures of the air and of the rotor.
        convection, convection_at_speed, reference_speed, emissivity: The cooling of all outer faces.
        cooling, fixed: Faces that are cooled otherwise, and those whose temperature is known.
        stress, stress_with: Whether to find thermal stress, and whether with "spin" and "torque".
        tolerance, model: For the peak's rise; "auto", "section", "sector" or "solid".

    >>> stop = femkit.Thermal(rubbed="faces", torque="300 N*m", wheel_speed="800 rpm", duration="3 s")
    """

    rubbed: Names | None = None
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
    cooling: Many[Cooling] = ()
    fixed: Many[FixedTemperature] = ()

    stress: bool = True
    stress_with: Annotated[Many[Annotated[Literal["spin", "torque"], AnyCase]], OneOrMany] = ()
    tolerance: Tolerance = 0.01
    model: Annotated[Literal["auto", "section", "sector", "solid"], AnyCase] = "auto"

    def check(self) -> None:
        if self.rubbed is None:
            self._check_without_friction()
        elif self.given("torque", "wheel_speed", "duration"):
            self.needs("a stop given by hand", "torque", "wheel_speed", "duration")
            self.one_of("torque", "trace")
        if any(each.convection_at_speed is not None for each in self.cooling):
            self.needs("cooling that grows with speed", "reference_speed")
        elif self.given("convection_at_speed", "reference_speed"):
            self.needs("cooling that grows with speed", "convection_at_speed", "reference_speed")
        if self.pad is not None:
            self.one_of("pad", "heat_share")
        if self.trace is not None:
            self.one_of("trace", "interval")
        elif self.repeats > 1:
            self.needs("a repeated stop", "interval")
        if (self.inner_radius or 0) >= (self.outer_radius or math.inf):
            raise InputError("inner_radius is at or past outer_radius, so nothing is rubbed. Swap or correct them.")

    def _check_without_friction(self) -> None:
        if self.given("torque", "trace") or len(set(self.given_temperatures)) == 1:
            raise InputError(
                "rubbed is missing. Name the friction faces, or give fixed temperatures or an initial one."
            )
        self.needs("a part that nothing rubs", "duration")
        if self.reference_speed or any(each.correlation for each in self.cooling):
            self.needs("cooling that grows with speed", "wheel_speed")
        self.only("a part that nothing rubs", *(set(Thermal.model_fields) - set(_OF_FRICTION)))

    @property
    def first_temperature(self) -> float:
        return self.ambient if self.initial is None else self.initial

    @property
    def given_temperatures(self) -> list[float]:
        return [self.ambient, self.first_temperature, *(value for each in self.fixed for _, value in each.points)]

    @property
    def finds_stress(self) -> bool:
        return self.stress and self.rubbed is not None

    @property
    def heated(self) -> list[tuple[str, ...]]:
        """The regions through which heat comes in."""
        return [*([self.rubbed] if self.rubbed else []), *(each.on for each in self.fixed)]

    @property
    def regions(self) -> list[tuple[str, ...]]:
        return [*self.heated, *(each.on for each in self.cooling)]

    def of_region(self, region: Cooling | None) -> Cooling:
        """With the values of the whole for those that it leaves out. None stands for the rest of the faces."""
        keys = {key: getattr(self, key) for key in ("convection", "convection_at_speed", "emissivity")}
        if region is not None and region.convection is not None:  # else an insulated face would cool at speed
            keys["convection_at_speed"] = None
        return Cooling.model_construct(**keys | {key: value for key, value in region or () if value is not None})

    def uses(self, model: Model) -> Uses:
        heat, regions = ("conductivity", "specific_heat", *HOT), tuple(name for names in self.regions for name in names)
        if self.finds_stress:
            return Uses((*PART, "probes"), (*heat, *ELASTIC, "expansion", *for_strength(model)), regions)
        return Uses((*PART, "probes"), heat, regions, {"supports": "without thermal.stress"})

    def rough(self) -> dict[str, Any]:
        return {"tolerance": max(float(self.tolerance), 0.05)}

    def idle(self) -> dict[str, str]:
        found = {} if self.stress else {"stress_with": "with stress = false"}
        if self.torque is not None:
            found["axle"] = "on a stop given by hand"
        if self.rubbed is None:
            found |= (
                {"stress": "on a part that nothing rubs. A load of temperatures gives its stress"}
                if self.stress
                else {}
            )
            if not self.reference_speed and not any(each.correlation for each in self.cooling):
                found["wheel_speed"] = "without friction, or cooling that grows with speed"
        return found

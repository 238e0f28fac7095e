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
        conductivity: The thermal conductivity of its lining.
        density: The density of its lining.
        specific_heat: The specific heat of its lining.
        arc: The arc that all pads on one face cover together.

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
        file: The logger's export, as a CSV or .xlsx file.
        time: The heading of the time. Default: it is found by its name.
        speed: The heading of the speed. Default: it is found by its name.
        brake: The heading of a channel that is zero while the brake is off. Default: all slowing is braking.
        speed_unit: The unit of the speed, if the file gives none.
        smoothing: The time over which the speed is averaged.
        temperature: The heading of the rotor's measured temperature. The convection is then fitted to it.
        probe: The name of the probe at which that temperature was measured. Default: the mean of the rubbed track.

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
        on: The region, or a list of regions.
        convection: Their heat transfer coefficient at rest. With a correlation, it is the least that they have.
            Default: that of the other faces.
        convection_at_speed: That coefficient at the reference speed. Default: that of the other faces, or none if these
            have their own convection.
        emissivity: Their emissivity. Default: that of the other faces.
        correlation: A formula that finds their convection from the wheel's speed.
        hydraulic_diameter: For vents: four times the area of a vent's section, over its perimeter.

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
        on: The region, or a list of regions.
        temperature: The temperature at which they are held. Give this or a history.
        history: Pairs of a time and a temperature, which are joined by straight lines. They start again with each
            repeat.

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
        rubbed: The regions of the friction faces. Without any, the part need be no disc, and is followed for a
            duration.
        inner_radius: The inner radius of the pads' track. Default: that of the friction faces.
        outer_radius: The outer radius of the pads' track. Default: that of the friction faces.
        theory: How the heat is spread over the track: as under a worn-in lining, or as under a new one.
        pad: The pad's lining, from which its share of the heat follows. Give this or heat_share.
        heat_share: The share of the heat that the rotor takes. Default: all of it.
        max_temperature: A requirement on the hottest point of the friction faces, such as the lining's limit. A mesh
            file cannot meet it, since its error bar leaves out the mesh.
        torque: The braking torque of a stop that is given by hand. Default: that of the vehicle's stop.
        wheel_speed: The wheel's speed at the start of that stop. A part that nothing rubs keeps this speed.
        duration: How long that stop takes, or how long a part that nothing rubs is followed.
        axle: The axle of the vehicle on which the rotor is.
        trace: A logged lap that the vehicle follows, instead of one stop.
        repeats: How many stops or laps there are.
        interval: The time from the start of one stop to the start of the next.
        ambient: The temperature of the air.
        initial: The rotor's temperature at the start. Default: the ambient, or a log's first temperature.
        convection: The heat transfer coefficient of all outer faces, at rest.
        convection_at_speed: That coefficient at the reference_speed. It grows with the speed to the power 0.8.
        reference_speed: The car's speed at which convection_at_speed holds.
        emissivity: The emissivity of all outer faces, for radiation.
        cooling: Faces that are cooled in another way than the rest.
        fixed: Faces whose temperature is known.
        stress: With true, the thermal stress, the coning and the bore's growth are found too.
        stress_with: The loads that are added to the thermal stress.
        tolerance: The error at which refinement ends, as a share of the peak's rise in temperature.
        model: The kind of model. With "auto", femkit takes the cheapest that is right for the part.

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

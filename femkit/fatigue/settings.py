"""The [fatigue] section."""

from pathlib import Path
from typing import Annotated, Any, Literal

import pydantic

from femkit.base.errors import InputError
from femkit.base.inputs import (
    AnyCase,
    AsTyped,
    Direction,
    Duration,
    Given,
    InG,
    Many,
    Names,
    Number,
    Point,
    Positive,
    Ratio,
    Section,
    Size,
    Temperature,
    between,
    measured_in,
)
from femkit.base.units import Kind
from femkit.model.uses import OnAPart, Uses

# Neither may be a bare number, which elsewhere means millimetres.
Distance = Annotated[Number, measured_in(Kind("a distance", "mm", "1500 km")), AsTyped, Positive]
Roughness = Annotated[Number, measured_in(Kind("a roughness", "mm", "25 um")), AsTyped, Positive]
Times = Annotated[Ratio, Positive]
Channel = Literal["lateral", "braking", "driving", "vertical", "column"]


class Block(Section):
    """So many cycles from one load case to another and back.

    Args:
        between: Two cases. One alone means from no load to it.
        cycles: Their number.

    >>> stops = femkit.Block(between=["braking"], cycles=1e5)
    """

    between: Annotated[Names, pydantic.Field(max_length=2)]
    cycles: Times

    def check(self) -> None:
        if len(set(self.between)) < len(self.between):
            raise InputError("between names one case twice, so nothing changes. Name it once to cycle from no load.")


class Rolling(Section):
    """A load case that stands still while the part turns under it, once for each turn of the wheel.

    Args:
        case: Its name.
        distance: That the car covers under it.

    >>> bends = femkit.Rolling(case="cornering", distance="300 km")
    """

    case: str
    distance: Distance


class Scale(Section):
    """How a logged channel scales a load case.

    Args:
        case: Its name.
        by: "lateral", "braking", "driving" or "vertical" for an acceleration, or "column" for any other channel.
        level: The channel's value at which the case acts as it is written: in g, or in the column's own unit.
        column: Its heading, if that is not plain.

    >>> bends = femkit.Scale(case="cornering", by="lateral", level=1.4)
    """

    case: str
    by: Annotated[Channel, AnyCase]
    level: Annotated[Ratio, InG]
    column: str | None = None

    def check(self) -> None:
        if self.by == "column":
            self.needs('by = "column"', "column")
        if self.level == 0 or (self.level < 0 and self.by in ("braking", "driving")):
            raise InputError(f"level cannot be {self.level:g}. Give the value at which the case acts, such as 1.4.")


class Lap(Section):
    """A logger's record, whose channels scale the load cases.

    Args:
        file: CSV or .xlsx.
        scales: Which channel scales which case.
        steady: The case that acts while all channels are zero; no load if left out.
        laps: How often the record is driven.
        time, speed, speed_unit: The headings if they are not plain, and the unit if the file gives none.
        acceleration_unit: If the file gives none: "g" or "m/s^2".
        smoothing: The time over which the channels are averaged. It cuts their peaks.

    >>> lap = femkit.Lap(file="lap.csv", scales=[femkit.Scale(case="braking", by="braking", level=1.4)], laps=500)
    """

    file: Given[Path]
    scales: Annotated[Many[Scale], pydantic.Field(min_length=1)]
    steady: str | None = None
    laps: Times = 1
    time: str | None = None
    speed: str | None = None
    speed_unit: str | None = None
    acceleration_unit: str | None = None
    smoothing: Duration = "0 s"

    def check(self) -> None:
        if self.steady in [scale.case for scale in self.scales]:
            raise InputError(f'"{self.steady}" is both steady and scaled, so it would never change. Use two cases.')


class Fatigue(OnAPart):
    """Fatigue life under the static cases. One repeat is all of the blocks, the rolling and the laps.

    Args:
        blocks, rolling, lap: The duty.
        axis, at: That the part turns about with the wheel, and a point on it; the centroid if left out.
        tyre_radius: The vehicle's if left out.
        mean_stress: "goodman", "swt" or "fkm". By default Goodman for one's own curve, and FKM for an estimated one.
        roughness, temperature, survival: For an estimated curve: Rz, and the share of parts that reach the life.
        notch_factor: On the section at the edge of a support, a bond or a contact, whose real notch is not modelled.
        bodies: Those to judge; all if left out.
        min_repeats, min_laps, min_distance: A requirement on the life.

    >>> season = femkit.Fatigue(blocks=[femkit.Block(between=["braking", "bump"], cycles=1e5)], min_repeats=2)
    """

    blocks: Many[Block] = ()
    rolling: Many[Rolling] = ()
    lap: Lap | None = None
    axis: Direction | None = None
    at: Point | None = None
    tyre_radius: Size | None = None
    mean_stress: Annotated[Literal["goodman", "swt", "fkm"], AnyCase] | None = None
    roughness: Roughness = "25 um"
    temperature: Temperature = "20 °C"
    survival: Annotated[Ratio, between(0.5, 0.99999)] = 0.975
    notch_factor: Annotated[Ratio, between(1, 20)] | None = None
    bodies: Names | None = None
    min_repeats: Times | None = None
    min_laps: Times | None = None
    min_distance: Distance | None = None

    def check(self) -> None:
        if not self.blocks and not self.rolling and not self.lap:
            raise InputError("there is no duty. Add blocks, rolling or a lap.")
        if self.rolling:
            self.needs("rolling", "axis")
        if self.given("min_repeats", "min_laps", "min_distance"):
            self.one_of("min_repeats", "min_laps", "min_distance")
        if self.min_laps:
            self.needs("min_laps", "lap")
        if self.min_distance and not self.rolling:
            self.needs("min_distance without rolling", "lap")

    def uses(self, model: Any) -> Uses:
        """The study has a [static] section, whose part this is."""
        static = model.static.uses(model)
        own = ("yield_strength", "tensile_strength", "family", "sn_curve", "strain_curve")
        return Uses(static.sections, (*static.properties, *own), (), static.ignored)

    def idle(self) -> dict[str, str]:
        if not self.rolling and not self.lap:
            return dict.fromkeys(("axis", "at", "tyre_radius"), "without rolling or a lap")
        return {} if self.axis else dict.fromkeys(("at", "tyre_radius"), "without an axis")

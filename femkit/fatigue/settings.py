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
        between: The two load cases. One alone means from no load to it.
        cycles: How many times the load goes there and back.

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
        case: The name of the load case.
        distance: The distance that the car covers under it.

    >>> bends = femkit.Rolling(case="cornering", distance="300 km")
    """

    case: str
    distance: Distance


class Scale(Section):
    """How a logged channel scales a load case.

    Args:
        case: The name of the load case.
        by: The acceleration that scales it, or "column" for any other channel.
        level: The channel's value at which the case acts as it is written: in g, or in the column's own unit.
        column: The channel's heading in the file. Default: it is found by its name.
        signed: With true, the sign of level is known to be the one that the logger shows in this case. Default: where
            the record cannot show that, the lap is counted both ways.

    >>> bends = femkit.Scale(case="cornering", by="lateral", level=1.4)
    """

    case: str
    by: Annotated[Channel, AnyCase]
    level: Annotated[Ratio, InG]
    column: str | None = None
    signed: bool = False

    def check(self) -> None:
        if self.by == "column":
            self.needs('by = "column"', "column")
        if self.level == 0 or (self.level < 0 and self.by in ("braking", "driving")):
            raise InputError(f"level cannot be {self.level:g}. Give the value at which the case acts, such as 1.4.")

    def idle(self) -> dict[str, str]:
        return {"signed": 'with by = "column", whose sign is always taken as given'} if self.by == "column" else {}


class Lap(Section):
    """A logger's record, whose channels scale the load cases.

    Args:
        file: The logger's export, as a CSV or .xlsx file.
        scales: Which channel scales which load case.
        steady: The load case that acts while all those channels are zero. Default: no load.
        laps: How often the record is driven in one repeat of the duty.
        time: The heading of the time. Default: it is found by its name.
        speed: The heading of the speed. Default: it is found by its name.
        speed_unit: The unit of the speed, if the file gives none.
        acceleration_unit: The unit of the accelerations, if the file gives none: "g" or "m/s^2".
        smoothing: The time over which the channels are averaged. It takes off noise, but also real peaks.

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

    A part that has a [placement] and no duty of its own takes that of [suspension].

    Args:
        blocks: Parts of the duty that go back and forth between load cases.
        rolling: Parts of the duty in which the part turns under a load that stands still.
        lap: A logged lap as a part of the duty.
        axis: The axis about which the part turns with the wheel. Default: the part does not turn.
        at: A point on that axis. Default: the part's centroid.
        tyre_radius: The radius by which a distance is counted in turns. Default: the vehicle's.
        mean_stress: The rule for the mean stress: Goodman's, that of Smith, Watson and Topper, or that of the FKM
            guideline. Default: "goodman" for a curve of your own, and "fkm" for an estimated one.
        roughness: The surface's roughness Rz, for an estimated curve.
        temperature: The part's temperature in service, for an estimated curve. A load case that is hotter has its own.
            For a curve of your own, it is the temperature up to which that holds.
        survival: The share of parts that are to reach the life, for an estimated curve.
        notch_factor: The factor on the section's stress at the edge of a support, a bond or a contact, whose real notch
            the model lacks. Default: 1 for the life, and 3 for its lower bound.
        bodies: The bodies to judge. Bolts are always judged. Default: all.
        leave_out: The load cases that are known not to belong to the duty.
        min_repeats: A requirement on the life's lower bound, in repeats of the whole duty.
        min_laps: That requirement in laps.
        min_distance: That requirement as a distance.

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
    leave_out: Names | None = None

    def check(self) -> None:
        if self.is_required:
            self.one_of("min_repeats", "min_laps", "min_distance")
        if self.min_laps:
            self.needs("min_laps", "lap")

    def check_its_own_duty(self) -> None:
        """A part that has a [placement] may leave its duty and its axis to that."""
        if not self.has_a_duty:
            raise InputError("there is no duty. Add blocks, rolling or a lap.")
        if self.rolling:
            self.needs("rolling", "axis")
        if self.min_distance and not self.rolling:
            self.needs("min_distance without rolling", "lap")

    @property
    def has_a_duty(self) -> bool:
        return bool(self.blocks or self.rolling or self.lap)

    @property
    def is_required(self) -> bool:
        return bool(self.given("min_repeats", "min_laps", "min_distance"))

    def named_cases(self) -> list[tuple[str, str]]:
        """Each with the key that names it."""
        lap = self.lap
        named = [(f"blocks.{k}", case) for k, block in enumerate(self.blocks) for case in block.between]
        named += [(f"rolling.{k}", each.case) for k, each in enumerate(self.rolling)]
        named += [(f"lap.scales.{k}", each.case) for k, each in enumerate(lap.scales if lap else ())]
        named += [("lap.steady", lap.steady)] if lap and lap.steady else []
        return named + [("leave_out", case) for case in self.leave_out or ()]

    def uses(self, model: Any) -> Uses:
        """The study has a [static] section, whose part this is."""
        static = model.static.uses(model)
        own = ("yield_strength", "tensile_strength", "family", "sn_curve", "strain_curve")
        return Uses(static.sections, (*static.properties, *own), (), static.ignored)

    def idle(self) -> dict[str, str]:
        if not self.rolling and not self.lap:
            return dict.fromkeys(("axis", "at", "tyre_radius"), "without rolling or a lap")
        return {} if self.axis else dict.fromkeys(("at", "tyre_radius"), "without an axis")

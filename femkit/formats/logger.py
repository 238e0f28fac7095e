"""A car's speed, accelerations and other channels against time, from a logger's export."""

import re
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import Cost, InputError, blame, warn
from femkit.base.limits import LONGEST_TRACE
from femkit.formats import log_checks
from femkit.formats.cells import is_unit, scale_of
from femkit.formats.log_clock import clock_of
from femkit.formats.sheet import Sheet, read_sheet
from femkit.formats.vbox import MINUTES_OF_ARC
from femkit.model.logs import LogSummary

_SPEEDS = ("speed|veloc\\w*|geschwindigkeit", "(ground|vehicle|road|car|corr) speed", "gps speed|speed gps", "[km]ph")
_DIRECTIONS = {"lateral": "lat(eral)?", "longitudinal": "(lon|long|longitudinal|inline)", "vertical": "vert(ical)?"}
_ACCELERATION = "(g|g ?force|acc|accel|acceleration)"
_SLOWEST_FIXES = 2.1  # seconds between those of a GPS or an OBD reader
_DISTANCE = r"((gps|lap|total|trip|session|corr) )?(dist(ance)?|odometer)( on gps speed)?"


class Logger:
    """Every channel comes at each of its `times`, though the logger may have left a slow one's cells empty."""

    def __init__(self, path: Path, time: str | None, table: str) -> None:
        """`time` is the user's heading for it, and `table` is where the study names columns."""
        self._sheet, self._table = (sheet := read_sheet(path)), table
        self.headings = ", ".join(sheet.heads)
        if (clock := clock_of(sheet, time)) is None:
            raise self._missing("time")
        self._clock, used = clock
        self.columns = {"time": used}  # the headings that were used
        self._speeds: Array | None = None  # once they have been read
        self.times = self._clock[self._rows(self._clock)]  # a logger may write one instant twice
        if self.times[-1] - self.times[0] > LONGEST_TRACE:
            line = sheet.rows[np.diff(self._clock).argmax() + 1][0]
            raise InputError(
                f"it lasts over a week, with its longest step at line {line}. Check the time and its unit."
            )

    @property
    def has_speed(self) -> bool:
        return self._speed_column is not None

    @property
    def summary(self) -> LogSummary:
        return log_checks.summary_of(self.times, self._speeds)

    @cached_property
    def _speed_column(self) -> int | None:
        column = self._sheet.find(_SPEEDS, r"speed|veloc\w*", ["mm/s"])
        return _lettered_speed(self._sheet) if column is None else column

    def speeds(self, heading: str | None, unit: str | None) -> Array:
        """The `unit` overrules the file's."""
        sheet = self._sheet
        with blame("speed_unit"):
            scale = units.convert(f"1 {unit}", units.Kind("a speed", "mm/s", "1 km/h")) if unit else None
        column = sheet.named(heading) if heading else self._speed_column
        if column is None:
            raise self._missing("speed")
        if not heading and any(map(is_unit, sheet.units(column))):
            sheet.scale(column, "mm/s")  # an engine's speed must not pass for the car's, whatever speed_unit says
        scale = scale or sheet.scale(column, "mm/s")
        if scale is None:
            raise InputError(
                f'"{sheet.heads[column]}" has no unit. Add speed_unit = "km/h", or put the unit in the heading.'
            )
        times, speeds = self._logged("speed", column)
        speeds = _between_fixes(times, np.abs(speeds) * scale)
        if np.abs(np.diff(speeds) / np.diff(times)).max() > 10 * units.GRAVITY or speeds.max() > 150e3:
            warn(
                "The speed trace jumps by over 10 g or passes 540 km/h. Check its units, and for locked wheels or "
                "dropouts."
            )
        self._speeds = np.interp(self.times, times, speeds)
        cure = f"Correct the heading, give speed_unit in [{self._table}], or remove the column that is wrong"
        log_checks.judge(self._ratios(self._speeds), self._used, cure)
        return self._speeds

    def acceleration(self, direction: str, heading: str | None, unit: str | None) -> Array | None:
        """Lateral, longitudinal or vertical. None if no column is called so. The `unit` overrules the file's."""
        sheet = self._sheet
        column = sheet.named(heading) if heading else self._called(direction)
        if column is None:
            return None
        scale = _of_acceleration(unit) if unit else _scale_of_acceleration(sheet, column)
        if scale is None:
            raise InputError(
                f'"{sheet.heads[column]}" has no unit of acceleration. Add acceleration_unit = "g" or "m/s^2".'
            )
        found = np.interp(self.times, *self._logged(f"{direction} acceleration", column)) * scale
        if direction == "longitudinal" and self._speeds is not None:
            ratio = log_checks.ratio_to_the_acceleration(self.times, self._speeds, found)
            ratios = {f'the acceleration under "{sheet.heads[column]}"': ratio} if ratio else {}
            log_checks.judge(ratios, self._used, "Correct its heading, or give acceleration_unit")
        return found

    def channel(self, name: str, heading: str) -> Array:
        """In its own unit."""
        return np.interp(self.times, *self._logged(name, self._sheet.named(heading)))

    def temperatures(self, heading: str) -> Array:
        """In °C."""
        return self._sheet.in_celsius(self._sheet.named(heading), self.channel("temperature", heading))

    def switch(self, name: str, heading: str) -> Array:
        """An empty cell has the value above it, or zero."""
        column = self._sheet.named(heading)
        self.columns[name], values = self._sheet.heads[column], self._sheet.numbers(column, may_be_empty=True)
        last = np.maximum.accumulate(np.where(np.isfinite(values), np.arange(len(values)), 0))
        return np.nan_to_num(values[last])[self._rows(self._clock)]

    @property
    def _used(self) -> str:
        return f'the time "{self.columns["time"]}" and the speed "{self.columns["speed"]}"'

    def _ratios(self, speeds: Array) -> dict[str, float]:
        """To each other channel that tells of the speed. One that cannot be read is no evidence, and no fault."""
        sheet, times, found = self._sheet, self.times, {}
        for column in range(len(sheet.heads)):
            name, head = sheet.name(column), sheet.heads[column]
            with suppress(InputError):
                if re.fullmatch(_DISTANCE, name) and (scale := sheet.scale(column, "mm")):
                    ratio = log_checks.ratio_to_the_distance(times, speeds, scale * self._at_the_times(column))
                    found[f'the distance under "{head}"'] = ratio
                if re.fullmatch(_named("longitudinal"), name) and (scale := _scale_of_acceleration(sheet, column)):
                    ratio = log_checks.ratio_to_the_acceleration(times, speeds, scale * self._at_the_times(column))
                    if ratio and not log_checks.is_off_by_gravity(ratio):
                        found[f'the acceleration under "{head}"'] = ratio
        with suppress(InputError):
            path = log_checks.along_the_path(times, self._radians("latitude"), self._radians("longitude"))
            found["the distance between its positions"] = log_checks.ratio_to_the_distance(times, speeds, path)
        return {words: ratio for words, ratio in found.items() if ratio}

    def _radians(self, name: str) -> Array:
        """Of the latitude or the longitude. A zero stands for no fix."""
        sheet = self._sheet
        for column in range(len(sheet.heads)):
            unit, own = "".join(sheet.units(column)[:1]).lower(), sheet.name(column).removeprefix("gps ")
            if unit == MINUTES_OF_ARC and name.startswith(own):
                return np.radians(self._at_the_times(column, missing=0) / 60)
            if own == name and re.fullmatch("deg\\w*|[°º]|", unit):
                degrees = self._at_the_times(column, missing=0)
                if np.abs(degrees).max() <= 180 and (unit or np.abs(degrees).max() > np.pi):
                    return np.radians(degrees)
        raise self._missing(name)

    def _at_the_times(self, column: int, missing: float = np.nan) -> Array:
        return np.interp(self.times, *self._values(f'"{self._sheet.heads[column]}"', column, missing))

    def _called(self, direction: str) -> int | None:
        """Axes called x and y are never guessed at, as a logger can be mounted any way round."""
        sheet, pattern = self._sheet, _named(direction)
        if any(sheet.name(k) == "long" and not _scale_of_acceleration(sheet, k) for k in range(len(sheet.heads))):
            pattern = f"(?!long$){pattern}"  # that is a longitude, and no "lon g"
        return sheet.find([pattern.replace("(gps )?", ""), pattern], pattern)

    def _logged(self, name: str, column: int) -> tuple[Array, Array]:
        """Of a column that is used, and so is named in the result."""
        self.columns[name] = self._sheet.heads[column]
        return self._values(name, column)

    def _values(self, name: str, column: int, missing: float = np.nan) -> tuple[Array, Array]:
        """The instants at which it has a value, and those values."""
        values = self._sheet.numbers(column, may_be_empty=True)
        rows = self._rows(np.where(values == missing, np.nan, values))
        if len(rows) < 3:
            raise InputError(f"it has under three values of the {name}. Check that column.")
        return self._clock[rows], values[rows]

    def _rows(self, values: Array) -> Array:
        rows = np.flatnonzero(np.isfinite(values))
        return rows[np.diff(self._clock[rows], prepend=-np.inf) > 0]

    def _missing(self, name: str) -> InputError:
        return InputError(f"no column is the {name}, among: {self.headings}. Name it in [{self._table}].")


def smoothed(times: Array, values: Array, window: float) -> Array:
    """The mean over a window about each sample."""
    if not window:
        return values
    half = np.minimum(window / 2, np.minimum(times - times[0], times[-1] - times))
    first, last = np.searchsorted(times, times - half - 1e-9), np.searchsorted(times, times + half + 1e-9)
    sums = np.append(0, np.cumsum(values))
    return (sums[last] - sums[first]) / (last - first)


def _named(direction: str) -> str:
    """The pattern of an acceleration's name."""
    word = _DIRECTIONS[direction]
    return f"(gps )?({word} ?{_ACCELERATION}|{_ACCELERATION} ?{word})( g)?"


def _scale_of_acceleration(sheet: Sheet, column: int) -> float | None:
    stated = sheet.units(column) or [word for word in sheet.name(column).split() if word == "g"]
    return next(filter(None, map(_of_acceleration, stated)), None)


def _of_acceleration(unit: str) -> float | None:
    """In a logger's file a g is no gram."""
    spelling = unit.strip().lower().replace("m/s/s", "m/s^2")
    return units.GRAVITY if spelling in ("g", "gs", "g's") else scale_of(spelling, "mm/s^2")


def _lettered_speed(sheet: Sheet) -> int | None:
    """Such as "v car [km/h]". A V without the unit of a speed is more likely the battery's."""
    found = sheet.find(["v"], "v", ["mm/s"])
    try:
        return found if found is not None and (sheet.scale(found, "mm/s") or sheet.name(found)[0] == "v") else None
    except InputError:
        return None


def _between_fixes(times: Array, speeds: Array) -> Array:
    """A speed that is repeated until the next fix would put a second's braking into one row."""
    changes = 1 + np.flatnonzero(np.diff(speeds))
    if len(changes) < 3:
        return speeds
    period = float(np.median(np.diff(times[changes])))
    if not 1.5 * np.median(np.diff(times)) < period < _SLOWEST_FIXES:
        return speeds
    held_from = times[np.append(0, changes[:-1])]
    # After a longer hold the speed was truly steady, until the last fix before the change.
    ramp_from = np.where(times[changes] - held_from < 1.5 * period, held_from, times[changes] - period)
    knots = np.column_stack([ramp_from, times[changes]]).ravel()
    smooth = np.interp(times, knots, np.column_stack([speeds[changes - 1], speeds[changes]]).ravel())
    if np.abs(smooth - speeds).max() > units.scale("km/h", "mm/s"):
        warn(f"The speed is held between fixes {period:.2g} s apart, and was joined by straight lines.", Cost.NOTE)
    return smooth

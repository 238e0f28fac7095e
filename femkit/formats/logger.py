"""A car's speed, accelerations and other channels against time, from a logger's export."""

import re
from functools import cached_property
from pathlib import Path

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import Cost, InputError, blame, warn
from femkit.base.limits import LONGEST_TRACE
from femkit.base.text import parse_number
from femkit.formats.cells import is_unit, scale_of, seconds_on_a_clock
from femkit.formats.sheet import Sheet, read_sheet

_TIMES = ("time|t|tempo|zeit", "(elapsed|session|log) time|time elapsed", "time ?stamp|(utc|gps|date) ?time")
_SPEEDS = ("speed|veloc\\w*|geschwindigkeit", "(ground|vehicle|road|car|corr) speed", "gps speed|speed gps", "[km]ph")
_DIRECTIONS = {"lateral": "lat(eral)?", "longitudinal": "(lon|long|longitudinal|inline)", "vertical": "vert(ical)?"}
_ACCELERATION = "(g|g ?force|acc|accel|acceleration)"
_SLOWEST_FIXES = 2.1  # seconds between those of a GPS or an OBD reader
_DAY = 86400.0


class Logger:
    """Every channel comes at each of its `times`, though the logger may have left a slow one's cells empty."""

    def __init__(self, path: Path, time: str | None, table: str) -> None:
        """`time` is the user's heading for it, and `table` is where the study names columns."""
        self._sheet, self._table = (sheet := read_sheet(path)), table
        self.headings = ", ".join(sheet.heads)
        column = sheet.named(time) if time else sheet.find(_TIMES, "time|tempo|zeit", ["s"])
        rate = _sample_rate(sheet) if not time and (column is None or "lap" in sheet.name(column)) else None
        if rate:
            self._clock, used = np.arange(len(sheet.rows)) / rate, f"the sample rate of {rate:g} Hz"
        elif column is not None:
            self._clock, used = _on_one_clock(sheet, _times(sheet, column)), sheet.heads[column]
        else:
            raise self._missing("time")
        self.columns = {"time": used}  # the headings that were used
        self.times = self._clock[self._rows(self._clock)]  # a logger may write one instant twice
        if self.times[-1] - self.times[0] > LONGEST_TRACE:
            line = sheet.rows[np.diff(self._clock).argmax() + 1][0]
            raise InputError(
                f"it lasts over a week, with its longest step at line {line}. Check the time and its unit."
            )

    @property
    def has_speed(self) -> bool:
        return self._speed_column is not None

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
        return np.interp(self.times, times, speeds)

    def acceleration(self, direction: str, heading: str | None, unit: str | None) -> Array | None:
        """Lateral, longitudinal or vertical. None if no column is called so. The `unit` overrules the file's."""
        sheet = self._sheet
        column = sheet.named(heading) if heading else self._called(direction)
        if column is None:
            return None
        stated = [unit] if unit else sheet.units(column) or [w for w in sheet.name(column).split() if w == "g"]
        scale = next(filter(None, map(_of_acceleration, stated)), None)
        if scale is None:
            raise InputError(
                f'"{sheet.heads[column]}" has no unit of acceleration. Add acceleration_unit = "g" or "m/s^2".'
            )
        return np.interp(self.times, *self._logged(f"{direction} acceleration", column)) * scale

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

    def _called(self, direction: str) -> int | None:
        """Axes called x and y are never guessed at, as a logger can be mounted any way round."""
        sheet, word = self._sheet, _DIRECTIONS[direction]
        pattern = f"(gps )?({word} ?{_ACCELERATION}|{_ACCELERATION} ?{word})( g)?"
        return sheet.find([pattern.replace("(gps )?", ""), pattern], pattern)

    def _logged(self, name: str, column: int) -> tuple[Array, Array]:
        """The instants at which it has a value, and those values."""
        self.columns[name], values = self._sheet.heads[column], self._sheet.numbers(column, may_be_empty=True)
        rows = self._rows(values)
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


def _sample_rate(sheet: Sheet) -> float | None:
    """MoTeC may leave the time out."""
    words = sheet.settings.get("sample rate", "").split()
    try:
        rate = float(words[0]) if words and "," not in words[0] else parse_number("".join(words[:1]))
    except ValueError:
        return None
    return rate if 1e-3 < rate < 1e6 else None


def _times(sheet: Sheet, column: int) -> Array:
    texts = sheet.texts(column)
    if ":" in "".join(texts):
        return np.array([_seconds(sheet, column, line, text) for (line, _), text in zip(sheet.rows, texts)])
    times, scale = sheet.numbers(column), sheet.scale(column, "s")
    if scale is None and times.min() > 1e11:  # since 1970
        scale = 1e-3
    if scale is None and len(times) > 200 and np.median(np.diff(times)) >= 5:
        raise InputError(
            f'"{sheet.heads[column]}" has no unit, and as seconds its rows would lie {np.median(np.diff(times)):g} s '
            "apart. Add [ms] or [s] to the heading."
        )
    return times * (scale or 1)


def _seconds(sheet: Sheet, column: int, line: int, text: str) -> float:
    """A stopwatch may write 59.9 and then 1:00.0."""
    seconds = seconds_on_a_clock(text)
    if re.fullmatch(r"[0-9]{1,2}([.,][0-9]+)?", text):
        seconds = float(text.replace(",", "."))
    if seconds is None:
        raise InputError(
            f'line {line}: "{text[:80]}" under "{sheet.heads[column]}" is no time like 1:02.5. Correct it.'
        )
    return seconds


def _on_one_clock(sheet: Sheet, times: Array) -> Array:
    """A clock may start again with each lap, and at midnight."""
    steps = np.diff(times)
    usual = float(np.median(steps[steps > 0])) if (steps > 0).any() else 0.0
    back = np.flatnonzero(steps < 0)
    for index in back:
        is_restart = min(abs(times[index + 1]), abs(times[index + 1] - times[0])) <= 3 * usual < -steps[index]
        if abs(steps[index] + _DAY) < 60:
            steps[index] += _DAY
        elif is_restart or times[index + 1] == 0:
            steps[index] = usual
        else:
            raise InputError(f"line {sheet.rows[index + 1][0]}: the time runs backward. Export the run with one clock.")
    if not len(back):
        return times - times[0]
    warn(f"The trace's clock starts again, first at line {sheet.rows[back[0] + 1][0]}. Its pieces were joined.")
    return np.append(0, np.cumsum(steps))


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

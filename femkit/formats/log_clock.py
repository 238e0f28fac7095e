"""The time of each row of a logger's file."""

import re

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, warn
from femkit.base.text import parse_number
from femkit.formats.cells import seconds_on_a_clock
from femkit.formats.sheet import Sheet
from femkit.formats.vbox import CLOCK

_TIMES = ("time|t|tempo|zeit", "(elapsed|session|log) time|time elapsed", "time ?stamp|(utc|gps|date) ?time")
_DAY = 86400.0
_OVER_MIDNIGHT = 3600  # seconds: a logger that rests while the car stands may pause for so long


def clock_of(sheet: Sheet, heading: str | None) -> tuple[Array, str] | None:
    """The seconds since the first row, and what gave them. `heading` is the user's name for the column."""
    column = sheet.named(heading) if heading else _time_column(sheet)
    rate = _sample_rate(sheet) if not heading and (column is None or "lap" in sheet.name(column)) else None
    if rate:
        return np.arange(len(sheet.rows)) / rate, f"the sample rate of {rate:g} Hz"
    return None if column is None else (_on_one_clock(sheet, _times(sheet, column)), sheet.heads[column])


def _time_column(sheet: Sheet) -> int | None:
    """RaceCapture's is called Interval, and its other times are those of a lap. Elsewhere an interval is one step."""
    for column in sheet.all("interval ms"):
        if sheet.name(column) == "interval" and np.mean(np.diff(sheet.numbers(column, may_be_empty=True)) > 0) > 0.9:
            return column
    return sheet.find(_TIMES, "time|tempo|zeit", ["s"])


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
    times, is_stated = sheet.numbers(column), any(unit.lower().startswith(CLOCK) for unit in sheet.units(column))
    scale = 1.0 if is_stated else sheet.scale(column, "s")
    if scale in (None, 1) and (seconds := _from_hhmmss(times, is_stated)) is not None:
        return seconds
    if scale is None and times.min() > 1e11:  # since 1970
        scale = 1e-3
    if scale is None and len(times) > 200 and np.median(np.diff(times)) >= 5:
        raise InputError(
            f'"{sheet.heads[column]}" has no unit, and as seconds its rows would lie {np.median(np.diff(times)):g} s '
            "apart. Add [ms] or [s] to the heading."
        )
    return times * (scale or 1)


def _from_hhmmss(times: Array, is_stated: bool) -> Array | None:
    """Of a clock without its colons, on which 120100.0 follows 120059.9. None if they are plain seconds."""
    hours, minutes, seconds = times // 10000, times // 100 % 100, times % 100
    if times.min() < 0 or hours.max() > 24 or minutes.max() > 59 or seconds.max() >= 61:
        return None
    found = 3600 * hours + 60 * minutes + seconds
    steps, is_a_new_minute = np.diff(found) % _DAY, np.diff(times // 100) != 0
    if is_stated or not is_a_new_minute.any():
        return found if is_stated else None
    # As plain seconds, each new minute would start after a gap of 40 s.
    is_smooth = np.median(steps[is_a_new_minute]) <= 3 * np.median(steps[steps > 0]) < 20
    return found if is_smooth else None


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
    is_midnight = np.abs(steps + _DAY) < _OVER_MIDNIGHT
    steps[is_midnight] += _DAY
    back = np.flatnonzero(steps < 0)
    for index in back:
        is_restart = min(abs(times[index + 1]), abs(times[index + 1] - times[0])) <= 3 * usual < -steps[index]
        if is_restart or times[index + 1] == 0:
            steps[index] = usual
        else:
            raise InputError(f"line {sheet.rows[index + 1][0]}: the time runs backward. Export the run with one clock.")
    if len(back):
        warn(f"The trace's clock starts again, first at line {sheet.rows[back[0] + 1][0]}. Its pieces were joined.")
    return np.append(0, np.cumsum(steps)) if len(back) or is_midnight.any() else times - times[0]

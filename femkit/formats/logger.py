"""A car's speed against time, from a logger's export."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import InputError, warn
from femkit.base.limits import LONGEST_TRACE
from femkit.base.text import parse_number
from femkit.formats.cells import is_unit, seconds_on_a_clock
from femkit.formats.sheet import Sheet, read_sheet

_TIMES = ("time|t|tempo|zeit", "(elapsed|session|log) time|time elapsed", "time ?stamp|(utc|gps|date) ?time")
_SPEEDS = ("speed|veloc\\w*|geschwindigkeit", "(ground|vehicle|road|car|corr) speed", "gps speed|speed gps", "[km]ph")
_SLOWEST_FIXES = 2.1  # seconds between those of a GPS or an OBD reader
_DAY = 86400.0


@dataclass(frozen=True, eq=False)
class SpeedLog:
    times: Array
    speeds: Array
    brake: Array | None
    columns: dict[str, str]  # the headings that were used


def read_log(path: Path, named: dict[str, str | None], speed_scale: float | None) -> SpeedLog:
    """`named` has the user's headings for "time", "speed" and "brake". `speed_scale` overrules the file's unit."""
    sheet = read_sheet(path)
    time = sheet.named(named["time"]) if named["time"] else sheet.find(_TIMES, "time|tempo|zeit", ["s"])
    speed = sheet.named(named["speed"]) if named["speed"] else sheet.find(_SPEEDS, r"speed|veloc\w*", ["mm/s"])
    brake = sheet.named(named["brake"]) if named["brake"] else None
    speed = _lettered_speed(sheet) if speed is None else speed
    rate = _sample_rate(sheet) if not named["time"] and (time is None or "lap" in sheet.name(time)) else None
    if speed is None or (time is None and not rate):
        raise InputError(
            f"no column is the {'speed' if speed is None else 'time'}, among: {', '.join(sheet.heads)}. Name "
            "it in [thermal.trace]."
        )
    if not named["speed"] and any(map(is_unit, sheet.units(speed))):
        sheet.scale(speed, "mm/s")  # an engine's speed must not pass for the car's, whatever speed_unit says
    scale = speed_scale or sheet.scale(speed, "mm/s")
    if scale is None:
        raise InputError(
            f'"{sheet.heads[speed]}" has no unit. Add speed_unit = "km/h", or put the unit in the heading.'
        )
    speeds = np.abs(sheet.numbers(speed, may_be_empty=True)) * scale
    times = np.arange(len(speeds)) / (rate or 1) if rate or time is None else _on_one_clock(sheet, _times(sheet, time))
    # Loggers leave a slow channel's cells empty, and may write one instant twice.
    kept = np.flatnonzero(np.isfinite(speeds))
    kept = kept[np.diff(times[kept], prepend=-np.inf) > 0]
    if len(kept) < 3:
        raise InputError("it has under three speeds. Check the speed column.")
    if times[kept[-1]] - times[kept[0]] > LONGEST_TRACE:
        line = sheet.rows[kept[np.diff(times[kept]).argmax() + 1]][0]
        raise InputError(f"it lasts over a week, with its longest step at line {line}. Check the time and its unit.")
    columns = {"time": f"the sample rate of {rate:g} Hz" if rate or time is None else sheet.heads[time]}
    columns |= {"speed": sheet.heads[speed]} | ({} if brake is None else {"brake": sheet.heads[brake]})
    pedal = None if brake is None else _carried_on(sheet.numbers(brake, may_be_empty=True))[kept]
    return SpeedLog(times[kept], _between_fixes(times[kept], speeds[kept]), pedal, columns)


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
    if any(":" in text for text in texts):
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


def _carried_on(values: Array) -> Array:
    """An empty cell has the value above it, or zero."""
    last = np.maximum.accumulate(np.where(np.isfinite(values), np.arange(len(values)), 0))
    return np.nan_to_num(values[last])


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
        warn(f"The speed is held between fixes {period:.2g} s apart, and was joined by straight lines.")
    return smooth

"""Holding a log's time and speed against its other channels. A wrong clock or unit makes them disagree."""

import numpy as np
from scipy.integrate import cumulative_trapezoid, trapezoid

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import InputError, warn
from femkit.model.logs import LogSummary

# These only refuse input, or warn of it. A tyre's slip and a body's pitch make up to a tenth. The nearest mistakes make
# 1.15 (knots for miles an hour), 1.61 (miles for kilometres) and 1.67 (minutes of a hundred seconds).
_AGREES, _CONTRADICTS = 1.12, 1.4
_STRETCHES = 12  # into which a log is cut
_STEADY = 1.1  # between the quartiles of the stretches' ratios: a channel that varies more measures something else
_FOLLOWS = 0.9  # the least correlation of an acceleration with the speed
_STEP = 1.0  # seconds, over which a position or a speed changes by more than its noise
_MOVING, _CHANGING = 3e3, 0.05 * units.GRAVITY  # a speed and an acceleration that are more than noise

_EARTH = 6.371e9  # its mean radius, as the textbooks give it


def summary_of(times: Array, speeds: Array | None) -> LogSummary:
    duration = float(times[-1] - times[0])
    if speeds is None:
        return LogSummary(duration, None, None)
    distance = trapezoid(speeds, times) * units.scale("mm", "km")
    top = speeds.max() * units.scale("mm/s", "km/h")
    return LogSummary(duration, float(distance), float(top))


def ratio_to_the_distance(times: Array, speeds: Array, distances: Array) -> float | None:
    """How far the speed and the clock go, over the logged distance. That may start again with each lap."""
    ends = np.linspace(0, len(times) - 1, _STRETCHES + 1).astype(int)
    own, logged = np.diff(cumulative_trapezoid(speeds, times, initial=0)[ends]), np.diff(distances[ends])
    counts = (logged > 0) & (own > _MOVING * np.diff(times[ends]))
    if counts.sum() < 3:
        return None
    low, high = np.quantile(own[counts] / logged[counts], [0.25, 0.75])
    return float(np.median(own[counts] / logged[counts])) if high < _STEADY * low else None


def along_the_path(times: Array, latitudes: Array, longitudes: Array) -> Array:
    """The distance at each instant, from positions in radians."""
    instants = np.linspace(times[0], times[-1], int(min((times[-1] - times[0]) / _STEP, len(times))) + 2)
    north, east = (np.interp(instants, times, each) for each in (latitudes, longitudes))
    steps = _EARTH * np.hypot(np.diff(north), np.diff(east) * np.cos(north[1:]))
    return np.interp(times, instants, np.append(0, np.cumsum(steps)))


def ratio_to_the_acceleration(times: Array, speeds: Array, accelerations: Array) -> float | None:
    """How fast the speed changes, over the logged acceleration. That may have either sign, and an offset."""
    starts = times[times + _STEP <= times[-1]]
    own, logged = (
        np.interp(starts + _STEP, times, each) - np.interp(starts, times, each)
        for each in (speeds, cumulative_trapezoid(accelerations, times, initial=0))
    )
    if len(starts) < 10 or own.std() < _CHANGING * _STEP or not logged.std():
        return None
    return float(own.std() / logged.std()) if abs(np.corrcoef(own, logged)[0, 1]) > _FOLLOWS else None


def is_off_by_gravity(ratio: float) -> bool:
    """No two units of speed or of time are in this ratio, so it is the acceleration's unit that is wrong."""
    return _apart(_apart(ratio) / (units.GRAVITY * units.scale("mm", "m"))) < _CONTRADICTS


def judge(ratios: dict[str, float], used: str, cure: str) -> None:
    """The keys say what each ratio is of. If one channel bears the speed out, another's fault is its own."""
    is_borne_out = any(_apart(ratio) < _AGREES for ratio in ratios.values())
    for words, ratio in ratios.items():
        cause = f"{used} give {ratio:.3g} times {words}"
        if _apart(ratio) > _CONTRADICTS and not is_borne_out:
            raise InputError(f"{cause}, so a clock or a unit is wrong. {cure}.")
        if _apart(ratio) > (_CONTRADICTS if is_borne_out else _AGREES):
            warn(f"In the log, {cause}. Check their units.")


def _apart(ratio: float) -> float:
    return max(ratio, 1 / ratio)

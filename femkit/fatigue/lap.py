"""A logged lap as the weights of load cases."""

from dataclasses import dataclass

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import InputError, blame, warn
from femkit.fatigue.settings import Lap, Scale
from femkit.formats.logger import Logger, smoothed

_FOR_SLOWING = 0.2  # seconds over which a speed is averaged before its slope is taken
_MOST_G = 6  # no car corners or brakes so hard
_USUAL = 0.1, 2.5  # between which a case's highest scale should lie


@dataclass(frozen=True, eq=False)
class Driven:
    """One lap."""

    weights: dict[str, Array]  # of each case, at each instant
    distances: Array | None  # covered by then, if the log has a speed
    columns: dict[str, str]
    levels: dict[str, tuple[float, float]]


def driven(lap: Lap, needs_speed: bool) -> Driven:
    with blame(f"fatigue.lap: {lap.file.name}"):
        log = Logger(lap.file, lap.time, "fatigue.lap")
        speeds = log.speeds(lap.speed, lap.speed_unit) if needs_speed or lap.speed or log.has_speed else None
        weights: dict[str, Array] = {}
        for scale in lap.scales:
            level = smoothed(log.times, _channel(log, speeds, scale, lap), lap.smoothing) / scale.level
            weights[scale.case] = weights.get(scale.case, 0) + (level if _is_signed(scale, lap) else level.clip(0))
        if not any(np.ptp(each) for each in weights.values()):
            raise InputError("none of its channels ever changes. Check the columns.")
    for key, read in (("speed_unit", "speed"), ("acceleration_unit", "acceleration")):
        if getattr(lap, key) and not any(name.endswith(read) for name in log.columns):
            warn(f"fatigue.lap.{key} has no effect, as no {read} was read.")
    levels = {case: (float(each.min()), float(each.max())) for case, each in weights.items()}
    for case, (least, most) in levels.items():
        if not _USUAL[0] < max(-least, most) < _USUAL[1]:
            warn(f'The lap scales case "{case}" from {least:.2g} to {most:.2g}. Check its level, column and unit.')
    if lap.steady:
        weights[lap.steady] = 1 - np.sum(list(weights.values()), axis=0)
    steps = None if speeds is None else np.diff(log.times) * (speeds[1:] + speeds[:-1]) / 2
    return Driven(weights, None if steps is None else np.append(0, np.cumsum(steps)), log.columns, levels)


def _is_signed(scale: Scale, lap: Lap) -> bool:
    """A case is reversed by the other sign of its channel, unless that sign has a case of its own."""
    others = [each for each in lap.scales if (each.by, each.column) == (scale.by, scale.column)]
    return scale.by not in ("braking", "driving") and all(each.level * scale.level > 0 for each in others)


def _channel(log: Logger, speeds: Array | None, scale: Scale, lap: Lap) -> Array:
    if scale.by == "column":
        return log.channel(scale.case, str(scale.column))
    direction = scale.by if scale.by in ("lateral", "vertical") else "longitudinal"
    found = log.acceleration(direction, scale.column, lap.acceleration_unit)
    if direction == "longitudinal":
        found = _forward(log, found, speeds)
    if found is None:
        raise InputError(f"no column is the {direction} acceleration, among: {log.headings}. Name it as column.")
    if direction == "vertical":  # some loggers count gravity in, and others do not
        return (found - np.median(found)) / units.GRAVITY
    if np.abs(found).max() > _MOST_G * units.GRAVITY:
        warn(f"The lap's {direction} acceleration passes {_MOST_G} g. Check its unit, and for spikes.")
    return found / units.GRAVITY * (-1 if scale.by == "braking" else 1)


def _forward(log: Logger, logged: Array | None, speeds: Array | None) -> Array | None:
    """Loggers differ in the sign of braking, and the speed tells which it is."""
    if speeds is None or not np.ptp(speeds):
        if logged is not None:
            warn("The lap has no speed to show which sign means braking. The negative one was taken.")
        return logged
    slope = np.gradient(smoothed(log.times, speeds, _FOR_SLOWING), log.times)
    if logged is None:
        log.columns["braking and driving"] = log.columns["speed"]
        return slope
    agreement = (logged - logged.mean()) @ slope / (len(slope) * logged.std() * slope.std() or 1.0)
    if abs(agreement) < 0.3:
        warn("The lap's longitudinal acceleration hardly follows its speed. Check that it is the right column.")
        return logged
    return logged * np.sign(agreement)

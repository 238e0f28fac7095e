"""A logged lap as the weights of load cases."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.integrate import cumulative_trapezoid

from femkit.base import units
from femkit.base.arrays import Array
from femkit.base.errors import InputError, blame, warn
from femkit.fatigue.settings import Lap, Scale
from femkit.formats.logger import Logger, smoothed
from femkit.model.logs import LogSummary

# This is a judgement. test_thresholds.py varies it, and no verdict changes.
_FOR_SLOWING = 0.2  # seconds over which a speed is averaged before its slope is taken

# These only choose what is named, listed, drawn or remarked on.
_MOST_G = 6  # no car corners or brakes so hard
_USUAL = 0.1, 2.5  # between which a case's highest scale should lie


@dataclass(frozen=True, eq=False)
class Driven:
    """One lap."""

    weights: dict[str, Array]  # of each case, at each instant
    times: Array
    distances: Array | None  # covered by then, if the log has a speed
    columns: dict[str, str]
    levels: dict[str, tuple[float, float]]
    turned: tuple[str, ...]  # the channels that are counted against the sign that they were logged with
    summary: LogSummary


@dataclass(frozen=True, eq=False)
class _Channel:
    name: str
    values: Array
    is_sign_known: bool


def driven(lap: Lap, needs_speed: bool) -> list[Driven]:
    """As it is logged, and then with each choice of the channels turned over whose sign nothing shows."""
    with blame(f"fatigue.lap: {lap.file.name}"):
        log = Logger(lap.file, lap.time, "fatigue.lap")
        speeds = log.speeds(lap.speed, lap.speed_unit) if needs_speed or lap.speed or log.has_speed else None
        channels = [_channel(log, speeds, scale, lap) for scale in lap.scales]
        levels = [
            smoothed(log.times, each.values, lap.smoothing) / scale.level for each, scale in zip(channels, lap.scales)
        ]
        if not any(np.ptp(each) for each in _weights(lap, levels).values()):
            raise InputError("none of its channels ever changes. Check the columns.")
    for key, read in (("speed_unit", "speed"), ("acceleration_unit", "acceleration")):
        if getattr(lap, key) and not any(name.endswith(read) for name in log.columns):
            warn(f"fatigue.lap.{key} has no effect, as no {read} was read.")
    for index, (scale, channel) in enumerate(zip(lap.scales, channels)):
        if scale.signed and channel.name == "longitudinal" and channel.is_sign_known:
            warn(f"fatigue.lap.scales.{index}.signed has no effect, as the speed shows which way is braking.")
    distances = None if speeds is None else cumulative_trapezoid(speeds, log.times, initial=0)
    unsigned = _unsigned(lap, channels)
    ways = []
    for turned in (each for count in range(len(unsigned) + 1) for each in combinations(unsigned, count)):
        weights = _weights(lap, [-own if each.name in turned else own for each, own in zip(channels, levels)])
        spans = {case: (float(each.min()), float(each.max())) for case, each in weights.items()}
        steady = {lap.steady: 1 - np.sum(list(weights.values()), axis=0)} if lap.steady else {}
        if any(np.ptp(each) for each in weights.values()):
            ways.append(Driven(weights | steady, log.times, distances, log.columns, spans, turned, log.summary))
    for case, (least, most) in ways[0].levels.items():
        if not _USUAL[0] < max(-least, most) < _USUAL[1]:
            warn(f'The lap scales case "{case}" from {least:.2g} to {most:.2g}. Check its level, column and unit.')
    return ways


def _weights(lap: Lap, levels: list[Array]) -> dict[str, Array]:
    weights: dict[str, Array] = {}
    for scale, level in zip(lap.scales, levels):
        weights[scale.case] = weights.get(scale.case, 0) + (level if _is_signed(scale, lap) else level.clip(0))
    return weights


def _unsigned(lap: Lap, channels: list[_Channel]) -> list[str]:
    scales: dict[str, list[Scale]] = {}
    for channel, scale in zip(channels, lap.scales):
        if not channel.is_sign_known:
            scales.setdefault(channel.name, []).append(scale)
    return [name for name, own in scales.items() if not _is_stated(own)]


def _is_stated(scales: list[Scale]) -> bool:
    """The sign of their channel. Whoever gives it only negative levels has looked at it."""
    return any(each.signed for each in scales) or all(each.level < 0 for each in scales)


def _is_signed(scale: Scale, lap: Lap) -> bool:
    """A case is reversed by the other sign of its channel, unless that sign has a case of its own."""
    others = [each for each in lap.scales if (each.by, each.column) == (scale.by, scale.column)]
    return scale.by not in ("braking", "driving") and all(each.level * scale.level > 0 for each in others)


def _channel(log: Logger, speeds: Array | None, scale: Scale, lap: Lap) -> _Channel:
    if scale.by == "column":
        return _Channel(str(scale.column), log.channel(scale.case, str(scale.column)), True)
    direction = scale.by if scale.by in ("lateral", "vertical") else "longitudinal"
    found, sign = log.acceleration(direction, scale.column, lap.acceleration_unit), 0.0
    if direction == "longitudinal":
        found, sign = _forward(log, found, speeds)
    if found is None:
        raise InputError(f"no column is the {direction} acceleration, among: {log.headings}. Name it as column.")
    found = found / units.GRAVITY
    if direction == "vertical":
        at_rest, own = float(np.median(found)), [each for each in lap.scales if each.by == "vertical"]
        found = found - at_rest
        if abs(at_rest) > 0.5 and not _is_stated(own):  # a logger that counts gravity in shows which way is up
            sign = np.sign(at_rest)
    elif np.abs(found).max() > _MOST_G:
        warn(f"The lap's {direction} acceleration passes {_MOST_G} g. Check its unit, and for spikes.")
    return _Channel(direction, found * (sign or 1) * (-1 if scale.by == "braking" else 1), bool(sign))


def _forward(log: Logger, logged: Array | None, speeds: Array | None) -> tuple[Array | None, float]:
    """Loggers differ in the sign of braking, and the speed tells which it is. A sign of zero is one not known."""
    if speeds is None or not np.ptp(speeds):
        if logged is not None:
            warn("The lap has no speed to show which sign means braking. With signed = true it is the negative one.")
        return logged, 0
    slope = np.gradient(smoothed(log.times, speeds, _FOR_SLOWING), log.times)
    if logged is None:
        log.columns["braking and driving"] = log.columns["speed"]
        return slope, 1
    agreement = (logged - logged.mean()) @ slope / (len(slope) * logged.std() * slope.std() or 1.0)
    if abs(agreement) < 0.3:
        warn("The lap's longitudinal acceleration hardly follows its speed. Check that it is the right column.")
        return logged, 0
    return logged, float(np.sign(agreement))

"""Verdicts on what a study requires, and the margins behind them. An error bar always counts against the design."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

AMPLE = 100.0  # no reserve is given as more


@dataclass(frozen=True)
class Requirement:
    key: str
    met: bool
    text: str


@dataclass(frozen=True)
class Margin:
    """A quantity beside its limit. Its reserve is their ratio, turned so that 1 just passes and more is better."""

    name: str  # the same in every variant of a study
    key: str | None  # of the requirement that it counts in. With none, the limit is that of failure
    value: float | None  # None if there is none, or if the reserve is ample
    bound: float | None  # with the error bar counted against the design
    limit: float
    unit: str
    is_at_most: bool
    reserve: float | None
    reserve_low: float | None  # None if it has no bound, which never passes
    note: str = ""  # where it is found, or why it has no bound
    is_vital: bool = False  # whether the part breaks if it is spent. A search keeps such a one, required or not

    @property
    def is_spent(self) -> bool:
        return self.reserve_low is None or self.reserve_low < 1


def at_least(
    name: str, key: str | None, value: float | None, bound: float | None, limit: float, unit: str = "", note: str = ""
) -> Margin:
    """An infinite value stands for one that is too high to be sought."""
    reserves = [None if each is None else _ratio(each, limit) for each in (value, bound)]
    return Margin(name, key, _finite(value), _finite(bound), float(limit), unit, False, reserves[0], reserves[1], note)


def at_most(
    name: str, key: str | None, value: float, error: float, limit: float, unit: str, note: str = "", zero: float = 0
) -> Margin:
    """The reserve is taken from `zero`, as that of a temperature is from the ambient."""
    reserve, low = (_ratio(limit - zero, each - zero) for each in (value, value + error))
    return Margin(name, key, float(value), float(value + error), float(limit), unit, True, reserve, low, note)


def agreeing(margins: Sequence[Margin], requirements: Sequence[Requirement]) -> tuple[Margin, ...]:
    """A requirement can fail for want of a bound, as on a mesh file. Its margins must then not read as a pass."""
    spent = {margin.key for margin in margins if margin.is_spent}
    unproved = {need.key for need in requirements if not need.met} - spent
    return tuple(replace(each, bound=None, reserve_low=None) if each.key in unproved else each for each in margins)


def _ratio(capacity: float, demand: float) -> float:
    if demand <= 0:
        return AMPLE if capacity >= demand else 0.0
    return float(min(max(capacity, 0) / demand, AMPLE))


def _finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None

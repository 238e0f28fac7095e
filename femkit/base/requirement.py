"""Margins, and the verdicts that follow from them. An error bar always counts against the design."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

AMPLE = 100.0  # no reserve is given as more
STATUSES = NOT_MET, NOT_PROVEN, MET = "not_met", "not_proven", "met"  # the worst first


class Criterion(StrEnum):
    """What a margin guards against. An assumption names those that it bears on."""

    STRENGTH = "strength"
    BUCKLING = "buckling"
    JOINTS = "joints"  # the strength of bolts and of their seats
    TIGHTENING = "tightening"
    GRIP = "grip"  # against slip and opening
    COLLAPSE = "collapse"
    FATIGUE = "fatigue"
    STIFFNESS = "stiffness"
    MODES = "modes"
    SQUEAL = "squeal"
    TEMPERATURE = "temperature"
    BRAKE = "brake"
    LINKS = "links"  # their strength and their buckling
    LINK_FATIGUE = "link_fatigue"
    BEARINGS = "bearings"
    BEARING_LIFE = "bearing_life"
    COMPLIANCE = "compliance"  # of the whole corner


STATIC = (Criterion.STRENGTH, Criterion.BUCKLING, Criterion.JOINTS, Criterion.GRIP, Criterion.COLLAPSE)
UNDER_LOAD = (*STATIC, Criterion.FATIGUE, Criterion.STIFFNESS)
OF_STRESS = (Criterion.STRENGTH, Criterion.FATIGUE)
OF_VIBRATION = (Criterion.MODES, Criterion.SQUEAL)
OF_THE_PART = (*UNDER_LOAD, *OF_VIBRATION, Criterion.TEMPERATURE)


@dataclass(frozen=True)
class Requirement:
    key: str
    met: bool
    text: str
    status: str = ""  # one of STATUSES

    def __post_init__(self) -> None:
        if not self.status:  # results of version 0.2.0 and before have none
            object.__setattr__(self, "status", MET if self.met else NOT_MET)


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
    criterion: str = ""
    case: str = ""  # the load case, if it is of one alone
    demand: str = ""  # its requirement, as the start of a sentence
    outcome: str = ""  # the rest of that sentence
    unproven: str = ""  # why it is neither met nor missed, and what would settle that
    is_conditional: bool = False  # whether an assumption that the study has not confirmed could overturn it
    at_mm: tuple[float, float, float] | None = None  # in the part's axes, or for the linkage in the car's

    @property
    def is_spent(self) -> bool:
        """Whether it has no reserve, once its error bar is counted."""
        return self.reserve_low is None or self.reserve_low < 1

    @property
    def is_on_the_part(self) -> bool:
        """Else its place, if it has one, is on the linkage."""
        return self.criterion in OF_THE_PART or self.criterion == Criterion.TIGHTENING

    @property
    def status(self) -> str:
        if self.unproven or (self.reserve_low is None and not self._reads_short):
            return NOT_PROVEN
        return NOT_MET if self.is_spent else MET

    @property
    def _reads_short(self) -> bool:
        return self.reserve is not None and self.reserve < 1

    def worded(self, criterion: Criterion, demand: str, outcome: str) -> "Margin":
        """With the two halves of its requirement's sentence."""
        return replace(self, criterion=criterion.value, demand=demand, outcome=outcome)

    def unless(self, unproven: str, ratio: float = math.inf) -> "Margin":
        """With a reserve that may be less by this ratio, for the reason given. One that is missed stays missed."""
        if self.status == NOT_MET or self.unproven or (self.reserve_low or 0) >= ratio:
            return self
        if self.reserve_low is None or math.isinf(ratio):
            return replace(self, bound=None, reserve_low=None, unproven=unproven)
        bound = self.bound and (self.bound * ratio if self.is_at_most else self.bound / ratio)
        return replace(self, bound=bound, reserve_low=self.reserve_low / ratio, unproven=unproven)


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


def with_its_bar(amount: str) -> str:
    return f"{amount} with the error bar counted against it"


def requirements_of(margins: Sequence[Margin]) -> tuple[Requirement, ...]:
    """Each has the status and the words of its worst margin."""
    found = []
    for key in dict.fromkeys(margin.key for margin in margins if margin.key):
        worst = min((margin for margin in margins if margin.key == key), key=worst_first)
        text = f"{worst.demand}; {worst.unproven or worst.outcome}."
        found.append(Requirement(key, worst.status == MET, text, worst.status))
    return tuple(found)


def worst_first(margin: Margin) -> tuple[int, float]:
    """A key to sort by."""
    return STATUSES.index(margin.status), margin.reserve_low or 0


def verdict_on(requirements: Iterable[Requirement]) -> str | None:
    return min((each.status for each in requirements), key=STATUSES.index, default=None)


def _ratio(capacity: float, demand: float) -> float:
    if demand <= 0:
        return AMPLE if capacity >= demand else 0.0
    return float(min(max(capacity, 0) / demand, AMPLE))


def _finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None

"""From the safety factors of all load cases to the one margin that they share."""

from dataclasses import dataclass, replace

from femkit.base.arrays import Vector
from femkit.base.requirement import Criterion, Margin, at_least, with_its_bar
from femkit.statics.results import StaticResult


@dataclass(frozen=True)
class Factor:
    value: float  # infinite if it is too high to be given
    low: float
    note: str  # for the table
    basis: str  # for the requirement's sentence
    case: str = ""
    at: Vector | None = None


def least_of(name: str, criterion: Criterion, key: str | None, wanted: float, factors: list[Factor]) -> list[Margin]:
    """None if there is no factor."""
    if not factors:
        return []
    worst = min(factors, key=lambda each: each.low)
    margin = at_least(name, key, worst.value, worst.low, wanted, note=", ".join(filter(None, [worst.note, worst.case])))
    return [replace(margin, at_mm=worst.at).worded(criterion, "", with_its_bar(f"{worst.basis} it is {worst.low:.2f}"))]


def in_case(name: str, static: StaticResult) -> str:
    return f"case {name}" if len(static.cases) > 1 else ""

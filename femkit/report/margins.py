"""The verdict, and one table of every margin with the one that governs first."""

import math
from collections.abc import Sequence

from femkit.base.errors import Cost
from femkit.base.requirement import AMPLE, Margin
from femkit.report.contents import Report, in_part
from femkit.report.tables import Table, number

Placed = tuple[str, Margin]  # with the name of its part


def verdict(report: Report) -> tuple[str, str]:
    """Its mark, which is "good", "bad", "doubt" or nothing, and its words."""
    parts, margins = report.everything().values(), ranked(report.all_margins())
    is_stated = any(each.requirements for each in parts)
    sentences = ["Every requirement is met." if is_stated else "The study states no requirement."]
    mark = "good" if is_stated else ""
    unasked = [margin for _, margin in margins if margin.key is None and margin.is_spent]
    if not report.passed:
        mark, sentences = "bad", ["A requirement is not met."]
    elif any(each.reserve_low is not None for each in unasked) or any(
        Cost.FAILURE in each.warnings.values() for each in parts
    ):
        mark, sentences = "bad", ["The design may fail, in a way that no requirement covers."]
    elif unasked:
        mark, sentences = "doubt", [*sentences, "One margin or more has no bound."]
    if any(each.doubts() for each in parts):
        mark, sentences = mark if mark == "bad" else "doubt", [*sentences, "Not everything converged."]
    if margins and margins[0][1].reserve_low is not None:
        part, least = margins[0]
        sentences.append(f'The least reserve is {reserve(least)}, in "{in_part(part, least.name)}".')
    return mark, " ".join(sentences)


def ranked(margins: Sequence[Placed]) -> list[Placed]:
    return sorted(margins, key=lambda pair: -1 if pair[1].reserve_low is None else pair[1].reserve_low)


def reserve(margin: Margin) -> str:
    """It is rounded down, so that one which just fails does not read as 1.00."""
    if margin.reserve_low is None:
        return "no bound"
    return (
        f"over {AMPLE:g}" if margin.reserve_low >= AMPLE else f"{math.floor(100 * margin.reserve_low + 1e-9) / 100:.2f}"
    )


def margin_table(margins: Sequence[Placed]) -> Table:
    margins = ranked(margins)
    columns = {
        "Part": [part for part, _ in margins],
        "Margin": [each.name + (f" ({each.note})" if each.note else "") for _, each in margins],
        "Found": [_amount(each.value, each.reserve, each.unit) for _, each in margins],
        "At worst": [_amount(each.bound, each.reserve_low, each.unit) for _, each in margins],
        "Limit": [f"{'≤' if each.is_at_most else '≥'} {each.limit:.4g} {each.unit}".strip() for _, each in margins],
        "Reserve": [reserve(each) for _, each in margins],
        "Verdict": [_standing(each)[1] + (", governs" if not rank else "") for rank, (_, each) in enumerate(margins)],
    }
    if not any(columns["Part"]):
        del columns["Part"]
    return Table(list(columns), list(zip(*columns.values())))


def margin_marks(margins: Sequence[Placed]) -> list[str]:
    """One for each row of the table."""
    return [_standing(each)[0] for _, each in ranked(margins)]


def _amount(value: float | None, reserve: float | None, unit: str) -> str:
    if value is None:
        return "none" if reserve is None else "ample"
    return f"{number(value, 4 if unit == 'Hz' else 3)} {unit}".strip()


def _standing(margin: Margin) -> tuple[str, str]:
    """Its mark and its words, as `verdict` gives them for the whole."""
    if margin.key:
        return ("bad", "not met") if margin.is_spent else ("good", "met")
    if not margin.is_spent:
        return "", "holds, not required"
    return ("doubt", "unknown, not required") if margin.reserve_low is None else ("bad", "fails, not required")

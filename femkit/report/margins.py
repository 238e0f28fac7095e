"""The banner, and one table of every margin with the one that governs first."""

import math
from collections.abc import Sequence

from femkit.base.errors import Cost
from femkit.base.requirement import AMPLE, MET, NOT_MET, NOT_PROVEN, Margin, verdict_on, worst_first
from femkit.report.contents import Report, in_part
from femkit.report.tables import Table, number

Placed = tuple[str, Margin]  # with the name of its part
MARKS = {MET: "good", NOT_MET: "bad", NOT_PROVEN: "bad", None: ""}
_HEADLINES = {
    MET: "Every requirement is met.",
    NOT_MET: "A requirement is not met.",
    NOT_PROVEN: "A requirement is not proven.",
    None: "The study states no requirement.",
}


def verdict(report: Report) -> tuple[str, str]:
    """Its mark, which is "good", "bad", "doubt" or nothing, and its words."""
    parts, margins = report.everything().values(), ranked(report.all_margins())
    status = verdict_on(need for each in parts for need in each.requirements)
    costs = {cost for each in parts for cost in each.warnings.values()}
    unasked = {margin.status for _, margin in margins if margin.key is None}
    mark, sentences = MARKS[status], [_HEADLINES[status]]
    if mark != "bad" and (NOT_MET in unasked or Cost.FAILURE in costs):
        mark, sentences = "bad", ["The design may fail, in a way that no requirement covers."]
    elif mark != "bad" and (NOT_PROVEN in unasked or Cost.UNSAFE in costs):
        mark = "doubt"
        sentences.append("What is still open could overturn that." if status else "Something is still open.")
    if margins and margins[0][1].reserve_low is not None:
        part, least = margins[0]
        sentences.append(f'The least reserve is {reserve(least)}, in "{in_part(part, least.name)}".')
    if mark == "good" and not all(chapter.has_converged for each in parts for chapter in each.chapters):
        sentences.append("Not all has converged, and the wider error bars are counted.")
    return mark, " ".join(sentences)


def open_points(report: Report) -> list[str]:
    """Why the margins that no requirement covers are not proven. The warnings of cost "unsafe" say the rest."""
    return [
        in_part(part, f"{margin.name} is not proven: {margin.unproven or margin.outcome or margin.note}.")
        for part, margin in report.all_margins()
        if margin.key is None and margin.status == NOT_PROVEN and not margin.is_conditional
    ]


def ranked(margins: Sequence[Placed]) -> list[Placed]:
    return sorted(margins, key=lambda pair: worst_first(pair[1]))


def reserve(margin: Margin) -> str:
    """It is rounded down, so that one which just fails does not read as 1.00."""
    if margin.reserve_low is None:
        return "no bound"
    return (
        f"over {AMPLE:g}" if margin.reserve_low >= AMPLE else f"{math.floor(100 * margin.reserve_low + 1e-9) / 100:.2f}"
    )


def margin_table(margins: Sequence[Placed], governs: bool = True) -> Table:
    """Unless the first `governs`, they are only some of the study's."""
    margins = ranked(margins)
    columns = {
        "Part": [part for part, _ in margins],
        "Margin": [each.name + (f" ({each.note})" if each.note else "") for _, each in margins],
        "Found": [amount(each.value, each.reserve, each.unit) for _, each in margins],
        "At worst": [amount(each.bound, each.reserve_low, each.unit) for _, each in margins],
        "Limit": [f"{'≤' if each.is_at_most else '≥'} {each.limit:.4g} {each.unit}".strip() for _, each in margins],
        "Reserve": [reserve(each) for _, each in margins],
        "Verdict": [standing(each)[1] + ", governs" * (governs and not rank) for rank, (_, each) in enumerate(margins)],
    }
    if not any(columns["Part"]):
        del columns["Part"]
    return Table(list(columns), list(zip(*columns.values())))


def margin_marks(margins: Sequence[Placed]) -> list[str]:
    """One for each row of the table."""
    return [standing(each)[0] for _, each in ranked(margins)]


def amount(value: float | None, reserve: float | None, unit: str) -> str:
    if value is None:
        return "none" if reserve is None else "ample"
    return f"{number(value, 4 if unit == 'Hz' else 3)} {unit}".strip()


def standing(margin: Margin) -> tuple[str, str]:
    """Its mark and its words, as `verdict` gives them for the whole."""
    if margin.status == NOT_MET:
        return "bad", "not met" if margin.key else "fails, not required"
    if margin.status == NOT_PROVEN:
        return ("bad", "not proven") if margin.key else ("doubt", "not proven, not required")
    if margin.is_conditional:
        return "doubt", "met, if assumptions hold" if margin.key else "holds, if assumptions do"
    return ("good", "met") if margin.key else ("", "holds, not required")

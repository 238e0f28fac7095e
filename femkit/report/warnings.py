"""The warnings of a study and its parts, in the order of what they could cost, with repeats merged."""

import re
from itertools import takewhile

from femkit.base.errors import Cost
from femkit.report.contents import Report, in_part

_CASE = re.compile(r"Case (.+?): (?=[A-Z\d])")


def merged(report: Report) -> dict[Cost, list[str]]:
    """Warnings are repeats if they differ only in their part, their load case or their numbers."""
    groups: dict[tuple[Cost, str], dict[str, list[str]]] = {}
    for part, each in report.everything().items():
        for warning, cost in each.warnings.items():
            case = _CASE.match(warning)
            text = warning[case.end() :] if case else warning
            place = ", ".join(filter(None, [part, case and f"case {case[1]}"]))
            groups.setdefault((cost, re.sub(r"-?\d[\d.,]*", "0", text)), {}).setdefault(text, []).append(place)
    found = {cost: [_as_one(texts) for (own, _), texts in groups.items() if own == cost] for cost in Cost}
    return {cost: lines for cost, lines in found.items() if lines}


def _as_one(texts: dict[str, list[str]]) -> str:
    """No number is lost. Only the sentences with which they all end are said once."""
    backward = [re.split(r"(?<=\.) (?=[A-Z])", text)[::-1] for text in texts]
    shared = len(list(takewhile(lambda same: len(set(same)) == 1, zip(*(own[:-1] for own in backward)))))
    heads = [in_part(_listed(places), " ".join(own[shared:][::-1])) for own, places in zip(backward, texts.values())]
    return " ".join([*heads, *backward[0][:shared][::-1]])


def _listed(places: list[str]) -> str:
    words = "; ".join(place or "the study itself" for place in places) if any(places) else ""
    return "C" + words[1:] if words.startswith("case ") else words

"""Loads that may have been meant to act together: those whose cases are named nearly alike, and those with none."""

import re
from difflib import SequenceMatcher
from itertools import combinations

from femkit.model.loads import Load
from femkit.study.reading.schema import Study

_SHORTEST = 4  # letters: names that are shorter differ on purpose
_SUFFIXES = "xyzlrfabc"  # which tell apart the directions, the sides or the members of a series


def doubtful_pairs(study: Study, own: int) -> list[tuple[str, str]]:
    """Of cases whose loads may belong together. The first of each pair is the one in doubt.

    The user has written so many of the loads, and a [placement] the rest.
    """
    if study.static is None or study.static.cases:
        return []
    names = study.case_names
    # Cases that a duty names, or that one load lists side by side, are known to be apart.
    in_duty = {case for _, case in (study.fatigue.named_cases() if study.fatigue else ())}
    of_the_corner = {case for load in study.loads[own:] for case in load.case}
    apart = [in_duty, of_the_corner, *(set(load.case) for load in study.loads)]
    pairs = [pair for pair in combinations(names, 2) if are_alike(*pair) and not any(set(pair) <= own for own in apart)]
    if "default" not in in_duty and any("case" not in load.model_fields_set for load in study.loads):
        pairs += [("default", name) for name in names if name != "default"]
    return pairs


def are_alike(one: str, other: str) -> bool:
    """Whether they differ only in capitals and spacing, or by one letter that is added, wrong or swapped."""
    one, other = (re.sub(r"(?<=[^\W\d])[\s_.-]+|\s+", "", name.casefold()) for name in (one, other))
    if one == other:
        return True
    edits = [each for each in SequenceMatcher(None, one, other).get_opcodes() if each[0] != "equal"]
    (_, start, _, _, _), (_, _, end, _, other_end) = edits[0], edits[-1]
    old, new = one[start:end], other[start:other_end]
    is_slip = max(len(old), len(new)) == 1 or (len(old) == 2 and old == new[::-1])
    is_suffix = end == len(one) and set(old + new) <= set(_SUFFIXES)
    return is_slip and (old + new).isalpha() and not is_suffix and max(len(one), len(other)) >= _SHORTEST


def added_up(loads: tuple[Load, ...], pairs: list[tuple[str, str]]) -> tuple[Load, ...]:
    """Each case keeps its name, and gains the loads of those that it may be."""
    also = [*pairs, *((other, one) for one, other in pairs if one != "default")]

    def cases(load: Load) -> tuple[str, ...]:
        gained = [other for one, other in also if one in load.case]
        return tuple(dict.fromkeys([*load.case, *gained]))

    return tuple(load.model_copy(update={"case": cases(load)}) for load in loads)


def described(pairs: list[tuple[str, str]]) -> tuple[str, str]:
    """What is in doubt, and what would settle it."""
    alike = [f'"{one}" and "{other}"' for one, other in pairs if one != "default"]
    doubts = [f"The cases {'; '.join(alike)} are named nearly alike, but act apart."] if alike else []
    cures = ["Give them one name, or list all cases as static.cases"] if alike else []
    if len(alike) < len(pairs):
        doubts.append('A load with no case acts in the case "default" alone.')
        cures.append('List the cases of the load that has none, as in case = ["a", "b"], or write case = "default"')
    return " ".join(doubts), ". ".join(cures)

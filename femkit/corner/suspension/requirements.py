"""suspension.min_safety_factor and min_repeats."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from femkit.base.arrays import Vector, as_vector
from femkit.base.requirement import Criterion, Margin, at_least
from femkit.corner.suspension.results import MEMBERS, SLOPE, LinkResult, SuspensionResult
from femkit.corner.suspension.settings import Suspension

_CHECKS = {
    "yield_factor": "Links, against yield",
    "buckling_factor": "Links, against buckling",
    "rod_end_factor": "Rod ends",
}


def margins(settings: Suspension, results: dict[str, Any]) -> list[Margin]:
    """One for each way to fail, from the link that is worst at it."""
    suspension: SuspensionResult = results["suspension"]
    links = {name.replace("_", " "): link for name, link in suspension.links.items()}
    key = "suspension.min_safety_factor" if settings.min_safety_factor else None
    wanted = settings.min_safety_factor or 1
    demand, found = f"Each link that has a tube must have a safety factor of at least {wanted:g}", []
    for field, label in _CHECKS.items():
        if factors := {name: worst for name, link in links.items() if (worst := getattr(link, field))}:
            name = min(factors, key=lambda name: factors[name].value)
            factor, note = factors[name].value, f"{name}, case {factors[name].case}"
            margin = replace(at_least(label, key, factor, factor, wanted, note=note), at_mm=_middle(suspension, name))
            found.append(margin.worded(Criterion.LINKS, demand, f"it is {factor:.2f} ({label.lower()}: {note})"))
    if key and not found:
        margin = at_least("Links", key, None, None, wanted)
        found.append(margin.worded(Criterion.LINKS, demand, "no case loads them. Add cases"))
    return [replace(each, is_vital=True) for each in (*found, *_of_fatigue(settings, suspension, links))]


def _of_fatigue(settings: Suspension, suspension: SuspensionResult, links: dict[str, LinkResult]) -> list[Margin]:
    """As a factor on the stress, like that of a part."""
    damages = {name: link.damage for name, link in links.items() if link.damage is not None}
    if not damages:
        return []
    name, wanted = max(damages, key=lambda name: damages[name]), settings.min_repeats or 1
    repeats = 1 / damages[name] if damages[name] else math.inf
    factor, key = (repeats / wanted) ** (1 / SLOPE), "suspension.min_repeats" if settings.min_repeats else None
    margin = at_least("Links' fatigue, as a factor on the stress", key, factor, factor, 1, note=name)
    margin = replace(margin, at_mm=_middle(suspension, name))
    demand = f"Each link that has a tube must last at least {wanted:g} times its duty"
    return [margin.worded(Criterion.LINK_FATIGUE, demand, f"the {name} link lasts {repeats:.3g} times")]


def _middle(suspension: SuspensionResult, link: str) -> Vector:
    return as_vector(np.mean([suspension.points_mm[end] for end in MEMBERS[link.replace(" ", "_")]], axis=0))

"""fatigue.min_repeats, min_laps and min_distance."""

from dataclasses import replace
from typing import Any

from femkit.base.requirement import Criterion, Margin, at_least, with_its_bar
from femkit.fatigue.results import FatigueResult
from femkit.fatigue.settings import Fatigue
from femkit.fatigue.wording import WHY_NO_LIFE, counted, rounded


def margins(settings: Fatigue, results: dict[str, Any]) -> list[Margin]:
    """As a factor on the stress, so that it can stand beside a safety factor. One on the life would be far higher."""
    found: FatigueResult = results["fatigue"]
    measures = {
        "min_repeats": (1.0, "repeats"),
        "min_laps": (found.laps_per_repeat, "laps"),
        "min_distance": (found.distance_per_repeat_km, "km"),
    }
    key = next(iter(settings.given(*measures)), None)
    per_repeat, unit = measures[key or "min_repeats"]
    assert per_repeat is not None
    note = WHY_NO_LIFE.get(found.status, "a bolt" if found.kind == "bolt" else "")
    factors = found.stress_factor, found.stress_factor_low
    margin = at_least("Fatigue, as a factor on the stress", key and f"fatigue.{key}", *factors, 1, note=note)
    demand = f"The fatigue life must be at least {counted(f'{found.wanted_repeats * per_repeat:,.6g}', unit)}"
    margin = margin.worded(Criterion.FATIGUE, demand, _outcome(found, per_repeat))
    return [replace(margin, is_vital=True, at_mm=found.at_mm, unproven=found.unproven or "")]


def _outcome(found: FatigueResult, per_repeat: float) -> str:
    if found.damage_high is None:
        return WHY_NO_LIFE.get(found.status, "no lower bound can be given")
    if found.repeats_low is None:
        return with_its_bar("it is endless, even")
    return with_its_bar(f"it is {rounded(found.repeats_low * per_repeat, 'down')}")

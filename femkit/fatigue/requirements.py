"""fatigue.min_repeats, min_laps and min_distance."""

from dataclasses import replace
from typing import Any

from femkit.base.requirement import Margin, Requirement, at_least
from femkit.fatigue.results import FatigueResult
from femkit.fatigue.settings import Fatigue
from femkit.fatigue.wording import WHY_NO_LIFE, counted, rounded


def requirements(settings: Fatigue, results: dict[str, Any]) -> list[Requirement]:
    found: FatigueResult = results["fatigue"]
    measures = {
        "min_repeats": (1.0, "repeats"),
        "min_laps": (found.laps_per_repeat, "laps"),
        "min_distance": (found.distance_per_repeat_km, "km"),
    }
    return [_least_life(found, key, *measures[key]) for key in settings.given(*measures)]


def margins(settings: Fatigue, results: dict[str, Any]) -> list[Margin]:
    """As a factor on the stress, so that it can stand beside a safety factor. One on the life would be far higher."""
    found: FatigueResult = results["fatigue"]
    key = next((f"fatigue.{key}" for key in settings.given("min_repeats", "min_laps", "min_distance")), None)
    value, bound = found.stress_factor, found.stress_factor_low
    note = WHY_NO_LIFE.get(found.status, "a bolt" if found.kind == "bolt" else "")
    return [replace(at_least("Fatigue, as a factor on the stress", key, value, bound, 1, note=note), is_vital=True)]


def _least_life(found: FatigueResult, key: str, per_repeat: float | None, unit: str) -> Requirement:
    assert per_repeat is not None
    if found.damage_high is None:
        outcome = WHY_NO_LIFE.get(found.status, "no lower bound can be given")
    elif found.repeats_low is None:
        outcome = "it is endless, even with the error bar counted against it"
    else:
        outcome = f"it is {rounded(found.repeats_low * per_repeat, 'down')} with the error bar counted against it"
    met = found.damage_high is not None and found.damage_high * found.wanted_repeats <= 1
    wanted = counted(f"{found.wanted_repeats * per_repeat:,.6g}", unit)
    text = f"The fatigue life must be at least {wanted}; {outcome}."
    return Requirement(f"fatigue.{key}", met, text)

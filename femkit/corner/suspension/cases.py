"""The table of cases, and the duty."""

from typing import Any

from femkit.base.errors import InputError, suggest
from femkit.base.units import KILOMETRE
from femkit.corner.suspension.linkage import Linkage
from femkit.corner.suspension.results import REST, Cycles
from femkit.corner.suspension.settings import Suspension, WheelCase

# In g, from two Formula SAE teams' public sheets. Those of service are for fatigue, and so is the inside wheel.
_USUAL: dict[str, dict[str, Any]] = {
    REST: {},
    "braking": {"braking": 1.9},
    "cornering": {"lateral": 2.75},
    "driving": {"driving": 1.5},
    "bump": {"bump": 3},
    "braking_in_a_bend": {"braking": 0.5, "lateral": 2.5},
    "inside_wheel": {"lateral": -2},
    "reverse": {"braking": 1.75, "reverse": True},
    "all_together": {"braking": 1.8, "lateral": 1.8, "bump": 3},
    "service_braking": {"braking": 1.25},
    "service_cornering": {"lateral": 2},
    "service_driving": {"driving": 1},
}

# Each of these by definition repeats a case at full lock, with the wheel steered inboard or outboard.
_AT_LOCK = {"bend_at_lock": ("braking_in_a_bend", 1), "lock_inward": ("braking", 1), "lock_outward": ("braking", -1)}

# The definition of the usual duty: the cycles in a kilometre, and the shares of it. They are chosen for an endurance
# track, and the report shows them.
_CYCLES = {("service_cornering", "inside_wheel"): 10, ("service_braking", "service_driving"): 10, ("bump", REST): 1}
_SHARES = {"service_cornering": 0.2, "inside_wheel": 0.2, "service_braking": 0.15, "service_driving": 0.2, REST: 0.25}


def cases_of(settings: Suspension, linkage: Linkage) -> dict[str, WheelCase]:
    """The study's own keys win over those of a usual case."""
    usual = _usual(settings, linkage) if settings.usual_cases else {}
    found = {name: WheelCase.model_construct(**keys) for name, keys in usual.items()}
    for name, case in settings.cases.items():
        own = {key: getattr(case, key) for key in case.model_fields_set}
        found[name] = found[name].model_copy(update=own) if name in found and case.force is None else case
    return found


def _usual(settings: Suspension, linkage: Linkage) -> dict[str, dict[str, Any]]:
    found = {name: dict(keys) for name, keys in _USUAL.items() if settings.is_driven or "driving" not in keys}
    for keys in (keys for keys in found.values() if "bump" in keys):
        keys["travel"] = settings.max_travel
    if settings.max_rack:
        inward = settings.max_rack * (1 if linkage.pose(0, 1e-3).toe > linkage.at_rest.toe else -1)
        found |= {name: found[case] | {"rack": way * inward} for name, (case, way) in _AT_LOCK.items()}
    return found


def duty_of(settings: Suspension, names: list[str]) -> tuple[tuple[Cycles, ...], dict[str, float]]:
    """Its blocks, and the kilometres under each case."""
    for key, used in (
        ("blocks", [case for block in settings.blocks for case in block.between]),
        ("rolling", [each.case for each in settings.rolling]),
    ):
        for case in (case for case in used if case not in names):
            raise InputError(f'{key}: there is no case "{case}". {suggest(case, names)}')

    def or_rest(case: str) -> str:
        """A wheel that is not driven rolls freely while the car speeds up."""
        return case if case in names else REST

    blocks = [Cycles(block.between, float(block.cycles)) for block in settings.blocks]
    rolling = [(each.case, each.distance / KILOMETRE) for each in settings.rolling]
    if settings.distance:
        whole = settings.distance / KILOMETRE
        blocks = blocks or [Cycles(tuple(map(or_rest, cases)), each * whole) for cases, each in _CYCLES.items()]
        rolling = rolling or [(or_rest(case), share * whole) for case, share in _SHARES.items()]
    return tuple(blocks), {case: sum(each for own, each in rolling if own == case) for case, _ in rolling}

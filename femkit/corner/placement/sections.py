"""The study of a placed part: with its supports and loads, and with what the corner asks of its other analyses."""

from typing import Any

import numpy as np

from femkit.base import units
from femkit.base.arrays import as_vector
from femkit.base.errors import InputError, blame
from femkit.corner.compliance.settings import compliance_cases
from femkit.corner.placement.loads import PlacedPart
from femkit.corner.placement.results import AT_LINE_PRESSURE
from femkit.corner.suspension.forces import couples
from femkit.corner.suspension.results import REST, SuspensionResult
from femkit.fatigue.settings import Block, Fatigue, Rolling
from femkit.stiffness.settings import PlacedWheel, Stiffness

# This only has to be small beside any real moment on a wheel, and large beside rounding.
_NUDGE = 10.0  # N·mm


def with_its_loads(study: Any, results: dict[str, Any]) -> Any:
    """The user's own loads come first, and so keep their numbers."""
    placed = PlacedPart(study.placement, results["placement"], study, results)
    # A load that is named for a case acts in each of that case's angles and states.
    own = [
        load.model_copy(update={"case": _variants(placed, load.case)}) if "case" in load.model_fields_set else load
        for load in study.loads
    ]
    changes: dict[str, Any] = {"supports": placed.supports, "loads": (*own, *placed.loads)}
    if study.static and study.static.cases:
        changes["static"] = study.static.model_copy(
            update={"cases": (*_variants(placed, study.static.cases), *placed.found.cases)}
        )
    if study.fatigue:
        changes["fatigue"] = _fatigue(study.fatigue, placed, results["suspension"])
    if study.stiffness:
        changes["stiffness"] = _stiffness(study.stiffness, placed, results["suspension"])
    return study.model_copy(update=changes)


def read_cases(study: Any, suspension: SuspensionResult) -> tuple[str, ...] | None:
    """The cases that the study reads more of than their highest stress. None if it does so of all."""
    static, fatigue, stiffness = study.static, study.fatigue, study.stiffness
    if not static or static.all_cases or static.seeks_collapse or static.watch or static.hand_checks:
        return None
    others = static.cases, study.loads, study.probes, study.contacts, study.bolts, study.modal, study.thermal
    if any(others) or (stiffness and not stiffness.is_empty):
        return None
    with blame("compliance"):
        names = [REST, *compliance_cases(study.compliance, suspension)] if study.adds_to_the_compliance else []
    if fatigue and fatigue.has_a_duty:
        names += [case for _, case in fatigue.named_cases()]
    elif fatigue:
        names += [case for block in suspension.blocks for case in block.between]
        names += suspension.rolling_km if study.placement.part == "hub" else ()
    return tuple(sorted(set(names)))


def _variants(placed: PlacedPart, names: tuple[str, ...]) -> tuple[str, ...]:
    of_each = [
        [own for own, case in placed.found.cases.items() if name in (own, case.source)] or [name] for name in names
    ]
    return tuple(dict.fromkeys(own for each in of_each for own in each))


def _fatigue(settings: Fatigue, placed: PlacedPart, suspension: SuspensionResult) -> Fatigue:
    """With no duty of its own it takes the suspension's. A hub turns about the wheel's axis."""
    changes: dict[str, Any] = {}
    is_hub = placed.found.part == "hub"
    if not settings.has_a_duty:
        if placed.found.part in ("rotor", "caliper") or not (suspension.blocks or (is_hub and suspension.rolling_km)):
            of_the_corner = "" if placed.found.part in ("rotor", "caliper") else ", or a distance to [suspension]"
            raise InputError(f"fatigue: there is no duty. Add blocks or a lap{of_the_corner}.")
        changes["blocks"] = tuple(
            Block.model_construct(between=each.between, cycles=each.cycles) for each in suspension.blocks
        )
        rolling = suspension.rolling_km.items() if is_hub else ()
        changes["rolling"] = tuple(
            Rolling.model_construct(case=case, distance=km * units.KILOMETRE) for case, km in rolling
        )
    if is_hub:
        if not (changes.get("rolling") or settings.rolling or settings.lap):
            raise InputError("fatigue: a hub turns under its loads, so its duty needs rolling or a lap. Add one.")
        points = suspension.points_mm
        radius = float(np.linalg.norm(np.subtract(points["wheel_centre"], points["contact_patch"])))
        changes |= {"axis": placed.seats.axis, "at": placed.seats.middle, "tyre_radius": settings.tyre_radius or radius}
    if placed.settings.temperature is not None and "temperature" not in settings.model_fields_set:
        changes["temperature"] = placed.settings.temperature
    if settings.min_distance and not settings.lap and not (changes.get("rolling") or settings.rolling):
        if not suspension.rolling_km:
            raise InputError("fatigue: min_distance needs the distance of [suspension]. Add it.")
        repeats = settings.min_distance / units.KILOMETRE / sum(suspension.rolling_km.values())
        changes |= {"min_distance": None, "min_repeats": repeats}
    filled = settings.model_copy(update=changes)
    named = {case for _, case in filled.named_cases()}
    # The table's other cases are for strength. Under a duty of the part's own, that is known only of their variants.
    others = [
        name
        for name, case in placed.found.cases.items()
        if name not in named and (not settings.has_a_duty or case.source in named)
    ]
    return filled.model_copy(update={"leave_out": (*(settings.leave_out or ()), *others) or None})


def _stiffness(settings: Stiffness, placed: PlacedPart, suspension: SuspensionResult) -> Stiffness:
    if settings.caliper and not settings.caliper.case and placed.found.part == "caliper":
        name = AT_LINE_PRESSURE if AT_LINE_PRESSURE in placed.found.cases else next(iter(placed.found.cases))
        return settings.model_copy(update={"caliper": settings.caliper.model_copy(update={"case": name})})
    if placed.study.compliance is None or placed.found.part in ("rotor", "caliper"):
        return settings
    with blame("compliance"):
        accelerations, nudged = compliance_cases(placed.study.compliance, suspension), {}
    for name in accelerations:
        case, state = placed.found.cases[name], placed.states[placed.found.cases[name].source]
        loads = [state.load, *(state.load.with_forces(*couple) for couple in couples(state.pose, _NUDGE))]
        nudged[name] = tuple(tuple(placed.in_case(name, case, load)) for load in loads)
    forward, left, up = map(as_vector, placed.found.rotation)
    wheel = PlacedWheel.model_construct(
        on=(),
        forward=forward,
        inboard=as_vector(-np.array(left)),
        up=up,
        accelerations=accelerations,
        steady=REST if REST in suspension.cases else None,
        nudged=nudged,
        nudge=_NUDGE,
    )
    return settings.model_copy(update={"wheel": wheel})

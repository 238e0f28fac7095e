"""The limits under [stiffness]."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from femkit.base.requirement import Criterion, Margin, at_most, with_its_bar
from femkit.stiffness.results import CaliperResult, MotionResult, StiffnessResult, WheelResult
from femkit.stiffness.settings import Motion, Spread, Stiffness, Wheel


def margins(settings: Stiffness, results: dict[str, Any]) -> list[Margin]:
    stiffness: StiffnessResult = results["stiffness"]
    found: list[Margin] = []
    for index, motion in enumerate(settings.motions):
        own = [each for each in stiffness.motions if each.entry == index]
        found += [replace(each, at_mm=own[0].at_mm) for each in _of_a_motion(index, motion, own)]
    if settings.wheel:
        found += [replace(each, at_mm=stiffness.wheel_at_mm) for each in _of_the_wheel(settings.wheel, stiffness.wheel)]
    if settings.caliper and stiffness.caliper:
        of_it = _of_the_caliper(settings.caliper, stiffness.caliper)
        found += [replace(each, at_mm=stiffness.caliper_at_mm) for each in of_it]
    found = list(map(_worded, found))
    if stiffness.unbounded:
        return [each.unless(f"there is no upper bound, as {stiffness.unbounded}") for each in found]
    return found


def _worded(margin: Margin) -> Margin:
    case = f"in {margin.note} " if margin.note else ""
    demand = f"{margin.name} must be at most {margin.limit:.3g} {margin.unit}"
    return margin.worded(Criterion.STIFFNESS, demand, with_its_bar(f"{case}it is {margin.bound:.3g}"))


def _in_the_worst_case(name: str, key: str, limit: float, unit: str, cases: dict[str, tuple[float, float]]) -> Margin:
    """`cases` has each one's value and its error."""
    case = max(cases, key=lambda case: sum(cases[case]))
    return at_most(name, f"stiffness.{key}", *cases[case], limit, unit, f"case {case}" if len(cases) > 1 else "")


def _of_a_motion(index: int, motion: Motion, found: list[MotionResult]) -> Iterator[Margin]:
    key = f"motions.{index}"
    if limit := motion.max_translation:
        cases = {each.case: (each.distance_mm, each.distance_error_mm) for each in found}
        yield _in_the_worst_case(f"The translation of {motion.name}", f"{key}.max_translation", limit, "mm", cases)
    if limit := motion.max_rotation:
        cases = {each.case: (each.angle_deg, each.angle_error_deg) for each in found}
        name = f"The rotation of {motion.name}"
        yield _in_the_worst_case(name, f"{key}.max_rotation", math.degrees(limit), "deg", cases)


def _of_the_wheel(wheel: Wheel, found: dict[str, WheelResult]) -> Iterator[Margin]:
    for angle in ("camber", "toe"):
        if limit := getattr(wheel, f"max_{angle}_per_g"):
            cases = {
                name: (abs(getattr(own, f"{angle}_deg_per_g")), own.error_deg_per_g) for name, own in found.items()
            }
            name, key = f"The change of {angle}", f"wheel.max_{angle}_per_g"
            yield _in_the_worst_case(name, key, math.degrees(limit), "deg/g", cases)


def _of_the_caliper(caliper: Spread, found: CaliperResult) -> Iterator[Margin]:
    for key, name, value, error, unit in (
        ("max_spread", "The caliper's spread", found.spread_mm, found.spread_error_mm, "mm"),
        ("max_volume", "The caliper's fluid volume", found.volume_mm3, found.volume_error_mm3, "mm³"),
        ("max_pedal_travel", "The pedal's travel", found.pedal_travel_mm, found.pedal_travel_error_mm, "mm"),
    ):
        if limit := getattr(caliper, key):
            assert value is not None and error is not None
            yield at_most(name, f"stiffness.caliper.{key}", value, error, limit, unit)

"""static.min_safety_factor and static.min_collapse_factor."""

import math
from dataclasses import replace
from typing import Any

from femkit.base.requirement import Margin, Requirement, at_least
from femkit.statics.results import CaseResult, StaticResult
from femkit.statics.settings import Static


def requirements(settings: Static, results: dict[str, Any]) -> list[Requirement]:
    static, found = results["static"], []
    if settings.min_safety_factor is not None:
        found.append(_of_the_stress(static, settings.min_safety_factor, settings.ductile))
    if settings.min_collapse_factor is not None:
        found.append(_of_collapse(static, settings.min_collapse_factor))
    return found


def margins(settings: Static, results: dict[str, Any]) -> list[Margin]:
    static: StaticResult = results["static"]
    key, wanted = ("static.min_safety_factor", settings.min_safety_factor) if settings.min_safety_factor else (None, 1)
    on_sections = (settings.ductile or key is None) and not _has_a_brittle_corner(static)
    found = []
    for name, case in static.cases.items():
        if case.peak.judged_mpa > 0:
            label = f"Strength in case {name}" if len(static.cases) > 1 else "Strength"
            value, bound, note = _strength(case, on_sections)
            found.append(at_least(label, key, value, bound, wanted, note=note))
    for label, factors in _other_factors(static).items():
        value, bound, note = min(factors, key=lambda each: each[1])
        found.append(at_least(label, key, value, bound, wanted, note=note))
    if settings.seeks_collapse:
        found.append(_collapse_margin(static, settings.min_collapse_factor))
    return [replace(each, is_vital=True) for each in found]


def _in_case(name: str, static: StaticResult) -> str:
    return f"case {name}" if len(static.cases) > 1 else ""


def _strength(case: CaseResult, on_sections: bool) -> tuple[float | None, float | None, str]:
    """The safety factor, its lower bound, and what is to be said of them."""
    if case.safety_factor is not None:
        weakest = min(case.bodies, key=lambda name: case.bodies[name].section_safety_factor or math.inf)
        return case.safety_factor, case.safety_factor_low, weakest if len(case.bodies) > 1 else ""
    if case.section_safety_factor is not None and on_sections:
        return case.section_safety_factor, case.section_safety_factor_low, "on the sections at sharp corners"
    return None, None, "a sharp corner has none" if case.peak.status == "singular" else "a body has no strength"


def _other_factors(static: StaticResult) -> dict[str, list[tuple[float, float, str]]]:
    """For buckling, each clamped contact and the bolts: each factor, with its lower bound and where it is found."""
    found: dict[str, list[tuple[float, float, str]]] = {}

    def add(label: str, case: str, bound: float, factors: dict[str, float | None]) -> None:
        known = [(value, against) for against, value in factors.items() if value is not None]
        value, against = min(known, default=(math.inf, ""))
        found.setdefault(label, []).append((value, bound, ", ".join(filter(None, [against, _in_case(case, static)]))))

    for name, case in static.cases.items():
        if (low := case.buckling_factor_low) is not None:
            yielding = case.inelastic_buckling_factor
            add("Buckling", name, min(low, yielding or low), {"": case.buckling_factor, "with yield": yielding})
        for contact in case.contacts:
            if (low := contact.safety_factor_low) is not None:
                factors = {"slip": contact.slip_factor, "loosening": contact.opening_factor}
                add(f"Grip of {' and '.join(contact.between)}", name, low, factors)
        for bolt in case.bolts:
            factors = {"proof stress": bolt.proof_factor, "seat": bolt.seat_factor, "opening": bolt.opening_factor}
            add("Bolts", name, bolt.safety_factor_low, factors)
    return found


def _collapse_margin(static: StaticResult, wanted: float | None) -> Margin:
    name = min(static.cases, key=lambda name: _with_buckling(static.cases[name])[0])
    case, key = static.cases[name], "static.min_collapse_factor" if wanted else None
    shares = sum(1 / factor for factor in (case.collapse_factor, case.buckling_factor) if factor)
    value, bound = 1 / shares if shares else math.inf, _with_buckling(case)[0] or None
    return at_least("Collapse", key, value, bound, wanted or 1, note=_in_case(name, static))


def _of_collapse(static: StaticResult, wanted: float) -> Requirement:
    bounds = [_with_buckling(case) for case in static.cases.values()]
    low, basis = min(bounds, key=lambda pair: pair[0])
    outcome = f"{basis}it is {low:.2f} with the error bar counted against it"
    if not 0 < low < math.inf:
        outcome = "no load can make the part flow" if low else "one mesh gives no lower bound"
    text = f"The collapse factor must be at least {wanted:g}; {outcome}."
    return Requirement("static.min_collapse_factor", bool(low >= wanted), text)


def _with_buckling(case: CaseResult) -> tuple[float, str]:
    """A slender part bends further under its load, and so gives way sooner. This is Merchant and Rankine's sum."""
    plastic = (case.collapse.low or 0) if case.collapse else math.inf
    elastic = case.buckling_factor_low or math.inf
    if case.buckling_factor is None or not plastic:
        return (plastic, "") if plastic <= elastic else (elastic, "against buckling ")
    return 1 / (1 / plastic + 1 / elastic), "together with buckling "


def _of_the_stress(static: StaticResult, wanted: float, ductile: bool) -> Requirement:
    worst = static.envelope
    elastic = worst.buckling_factor_low or 0
    buckling = min(elastic, worst.inelastic_buckling_factor or elastic)
    cracks = _has_a_brittle_corner(static)
    low = worst.section_safety_factor_low if ductile and not cracks else worst.safety_factor_low
    joints = math.inf if worst.joint_safety_factor_low is None else worst.joint_safety_factor_low
    if joints < min(buckling, wanted if low is None else low):
        outcome = f"{_weakest_joint(static)} it is {joints:.2f} with the error bar counted against it"
    elif buckling < (wanted if low is None else low):
        basis = "buckling" if buckling == elastic else "buckling with yield, after Johnson,"
        outcome = f"against {basis} it is {buckling:.2f} with the error bar counted against it"
    elif low is not None:
        basis = "on the sections at the sharp corners " if worst.safety_factor is None else ""
        outcome = f"{basis}it is {low:.2f} with the error bar counted against it"
    elif cracks:
        outcome = "a sharp corner in a brittle body has none. Model its real radius"
    elif worst.section_safety_factor_low is not None:
        outcome = (
            f"a sharp corner has none. On its section it is {worst.section_safety_factor_low:.2f}, which counts "
            "with static.ductile = true"
        )
    else:
        outcome = "no lower bound can be given"
    met = low is not None and min(low, buckling, joints) >= wanted
    text = f"The safety factor must be at least {wanted:g}; {outcome}."
    return Requirement("static.min_safety_factor", bool(met), text)


def _has_a_brittle_corner(static: StaticResult) -> bool:
    """Only yielding lets a section carry its load round a sharp corner."""
    bodies = [body for case in static.cases.values() for body in case.bodies.values()]
    return any(body.tensile_strength_mpa and body.peak.status == "singular" for body in bodies)


def _weakest_joint(static: StaticResult) -> str:
    found: list[tuple[float | None, str]] = []
    for case in static.cases.values():
        for contact in case.contacts:
            names = " and ".join(contact.between)
            found += [
                (contact.slip_factor, f"against slip of {names}"),
                (contact.opening_factor, f"against loosening of {names}"),
            ]
        for bolt in case.bolts:
            found += [
                (bolt.proof_factor, "against a bolt's proof stress"),
                (bolt.seat_factor, "for a bolt's seat or thread"),
            ]
            found.append((bolt.opening_factor, "against opening at a bolt"))
    return min(found, key=lambda pair: math.inf if pair[0] is None else pair[0])[1]

"""static.min_safety_factor and static.min_collapse_factor."""

import math
from dataclasses import replace
from typing import Any

from femkit.base.arrays import Vector
from femkit.base.requirement import Criterion, Margin, at_least, with_its_bar, worst_first
from femkit.statics.factors import Factor, in_case, least_of
from femkit.statics.joints.requirements import joint_margins
from femkit.statics.results import CaseResult, SectionStress, Spot, StaticResult
from femkit.statics.settings import Static

_NO_STRESS = "no load stresses the part. Check the loads, and that they do not act on held faces"
_NO_MECHANISM = "no load was found to make the part flow. Check the loads, or require min_safety_factor instead"


def margins(settings: Static, results: dict[str, Any]) -> list[Margin]:
    static: StaticResult = results["static"]
    key, wanted = ("static.min_safety_factor", settings.min_safety_factor) if settings.min_safety_factor else (None, 1)
    demand = f"The safety factor must be at least {wanted:g}"
    loaded = [name for name, case in static.cases.items() if case.peak.judged_mpa > 0]
    found = [_strength(static, name, key, wanted, settings.ductile or key is None) for name in loaded]
    if key and not loaded:
        found.append(at_least("Strength", key, None, None, wanted).worded(Criterion.STRENGTH, "", _NO_STRESS))
    buckling = [each for name, case in static.cases.items() for each in _against_buckling(case, in_case(name, static))]
    found += least_of("Buckling", Criterion.BUCKLING, key, wanted, buckling)
    found = [replace(each, demand=demand) for each in found] + joint_margins(settings, static)
    if settings.seeks_collapse:
        found.append(_collapse(static, settings.min_collapse_factor))
    return [replace(each, is_vital=True) for each in found]


def _strength(static: StaticResult, name: str, key: str | None, wanted: float, on_sections: bool) -> Margin:
    case, label = static.cases[name], f"Strength in case {name}" if len(static.cases) > 1 else "Strength"
    value, bound, note, basis = case.safety_factor, case.safety_factor_low, "", ""
    if value is not None and len(case.bodies) > 1:
        note = _weakest_bodies(case)
    # Only yielding lets a section carry its load round a sharp corner.
    cracks = any(body.tensile_strength_mpa and body.peak.status == "singular" for body in case.bodies.values())
    section = case.section_safety_factor
    if value is None and section is not None and ((on_sections and not cracks) or section < wanted):
        value, bound, note = section, case.section_safety_factor_low, "on the sections at sharp corners"
        basis = "on the sections at the sharp corners "
    if value is None:
        note = "a sharp corner has none" if case.peak.status == "singular" else "a body has no strength"
    outcome = _without_a_bound(case, cracks, value) if bound is None else with_its_bar(f"{basis}it is {bound:.2f}")
    at = case.peak.at_mm if value is None else _weakest_place(case)
    margin = replace(at_least(label, key, value, bound, wanted, note=note), case=name, at_mm=at)
    return margin.worded(Criterion.STRENGTH, "", outcome)


def _weakest_bodies(case: CaseResult) -> str:
    """A body with a wider bar may have the lower bound, though another has the lowest factor."""
    found, at_worst = case.weakest_body(), case.weakest_body(at_worst=True)
    return found if found == at_worst or case.safety_factor_low is None else f"{found}; at worst {at_worst}"


def _weakest_place(case: CaseResult) -> Vector:
    name = case.weakest_body(at_worst=case.section_safety_factor_low is not None)
    body = case.bodies[name]
    spots = [each for each in (body.peak, case.peak_away) if each.body == name and each.status != "singular"]
    judged: list[Spot | SectionStress] = [*spots, *filter(None, [body.section])]
    return max(judged, key=lambda each: each.judged_mpa, default=body.peak).at_mm


def _without_a_bound(case: CaseResult, cracks: bool, value: float | None) -> str:
    if value is not None:
        return f"it reads {value:.2f}, and no lower bound can be given. Raise static.max_meshes or static.max_dofs"
    if any(body.strength_mpa is None for body in case.bodies.values()):
        return "no lower bound can be given, as a body has no strength. Add its yield_strength"
    if cracks:
        return "a sharp corner in a brittle body has none. Model its real radius"
    if case.section_safety_factor_low is None:
        return "a sharp corner has none. Model its real radius"
    return (
        f"a sharp corner has none. On its section it is {case.section_safety_factor_low:.2f}, which counts "
        "with static.ductile = true"
    )


def _against_buckling(case: CaseResult, where: str) -> list[Factor]:
    if (low := case.buckling_factor_low) is None:
        return []
    elastic, share = case.buckling_factor or math.inf, case.knock_down_factor
    found = [Factor(elastic, low, "", "against buckling", where)]
    if share:
        found.append(Factor(share * elastic, share * low, "as a shell", "against buckling of a real shell", where))
    for bound, note, basis in (
        (case.inelastic_buckling_factor, "with yield", "against buckling with yield, after Johnson,"),
        (case.stability_factor, "on its deformed shape", "against buckling on its deformed shape"),
        (case.first_yield_factor, "first yield, with a flaw", "against yield as it bows toward buckling"),
    ):
        if bound is not None:
            found.append(Factor(bound, bound, note, basis, where))
    return found


def _collapse(static: StaticResult, wanted: float | None) -> Margin:
    key, demand = (
        "static.min_collapse_factor" if wanted else None,
        f"The collapse factor must be at least {wanted or 1:g}",
    )
    found = []
    for name, case in static.cases.items():
        value, low, basis = _with_buckling(case)
        outcome = with_its_bar(f"{basis}it is {low:.2f}") if low else "one mesh gives no lower bound. Let femkit refine"
        margin = at_least("Collapse", key, value, low or None, wanted or 1, note=in_case(name, static))
        margin = replace(margin, at_mm=case.collapse.at_mm if case.collapse else None)
        found.append(margin.worded(Criterion.COLLAPSE, demand, outcome))
    worst = min(found, key=worst_first)
    return worst if any(case.collapse for case in static.cases.values()) else worst.unless(_NO_MECHANISM)


def _with_buckling(case: CaseResult) -> tuple[float, float, str]:
    """A slender part bends further under its load, and so gives way sooner. This is Merchant and Rankine's sum."""
    plastic, plastic_low = (case.collapse.factor, case.collapse.low or 0) if case.collapse else (math.inf, math.inf)
    share, stable = case.knock_down_factor or 1, case.stability_factor or math.inf
    elastic, elastic_low = (
        min(share * (each or math.inf), stable) for each in (case.buckling_factor, case.buckling_factor_low)
    )
    if elastic < math.inf and plastic_low:
        return 1 / (1 / plastic + 1 / elastic), 1 / (1 / plastic_low + 1 / elastic_low), "together with buckling "
    return (plastic, plastic_low, "") if plastic_low <= elastic_low else (plastic, elastic_low, "against buckling ")

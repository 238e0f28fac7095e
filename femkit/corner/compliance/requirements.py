"""The limits under [compliance]."""

import math
from dataclasses import replace
from typing import Any

from femkit.base.requirement import Criterion, Margin, at_most, with_its_bar
from femkit.corner.compliance.results import ComplianceCase, ComplianceResult
from femkit.corner.compliance.settings import Compliance


def margins(settings: Compliance, results: dict[str, Any]) -> list[Margin]:
    compliance: ComplianceResult = results["compliance"]
    found = []
    for angle in (angle for angle in ("camber", "toe") if getattr(settings, f"max_{angle}_per_g")):
        key, limit = f"max_{angle}_per_g", math.degrees(getattr(settings, f"max_{angle}_per_g"))
        cases = {name: _worse_end(case, angle) for name, case in compliance.cases.items()}
        case = max(cases, key=lambda name: sum(cases[name]))
        name = f"The corner's change of {angle}"
        margin = at_most(name, f"compliance.{key}", *cases[case], limit, "deg/g", f"case {case}")
        margin = replace(margin, at_mm=results["suspension"].points_mm["wheel_centre"])
        outcome = with_its_bar(f"in case {case} it is {margin.bound:.3g}")
        found.append(margin.worded(Criterion.COMPLIANCE, f"{name} must be at most {limit:.3g} deg/g", outcome))
    if compliance.missing:
        cause = f"the sum lacks {' and '.join(compliance.missing)}. Add that, or list it under compliance.rigid"
        return [each.unless(cause) for each in found]
    if compliance.unbounded:
        return [each.unless(f"there is no upper bound, as {compliance.unbounded}") for each in found]
    return found


def _worse_end(case: ComplianceCase, angle: str) -> tuple[float, float]:
    """Its size and its bar. Softer seats make it larger where their share works against the others."""
    ends = [vars(each) for each in (case.whole, case.with_soft_seats)]
    return max(((abs(each[f"{angle}_deg_per_g"]), each[f"{angle}_error_deg_per_g"]) for each in ends), key=sum)

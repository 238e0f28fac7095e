"""The limits under [compliance]."""

import math
from typing import Any

from femkit.base.requirement import Criterion, Margin, at_most, with_its_bar
from femkit.corner.compliance.results import ComplianceResult
from femkit.corner.compliance.settings import Compliance


def margins(settings: Compliance, results: dict[str, Any]) -> list[Margin]:
    compliance: ComplianceResult = results["compliance"]
    found = []
    for angle in (angle for angle in ("camber", "toe") if getattr(settings, f"max_{angle}_per_g")):
        key, limit = f"max_{angle}_per_g", math.degrees(getattr(settings, f"max_{angle}_per_g"))
        cases = {
            name: (abs(getattr(case.whole, f"{angle}_deg_per_g")), getattr(case.whole, f"{angle}_error_deg_per_g"))
            for name, case in compliance.cases.items()
        }
        case = max(cases, key=lambda name: sum(cases[name]))
        margin = at_most(
            f"The corner's change of {angle}", f"compliance.{key}", *cases[case], limit, "deg/g", f"case {case}"
        )
        demand, outcome = (
            f"{margin.name} must be at most {limit:.3g} deg/g",
            with_its_bar(f"in case {case} it is {margin.bound:.3g}"),
        )
        found.append(margin.worded(Criterion.COMPLIANCE, demand, outcome))
    if compliance.missing:
        cause = f"the sum lacks {' and '.join(compliance.missing)}. Add that, or list it under compliance.rigid"
        return [each.unless(cause) for each in found]
    return (
        [each.unless(f"there is no upper bound, as {compliance.unbounded}") for each in found]
        if compliance.unbounded
        else found
    )

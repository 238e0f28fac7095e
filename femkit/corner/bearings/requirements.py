"""wheel_bearings.min_static_factor and min_distance."""

import math
from dataclasses import replace
from typing import Any

from femkit.base.requirement import Criterion, Margin, at_least
from femkit.base.units import KILOMETRE
from femkit.corner.bearings.results import WheelBearingsResult
from femkit.corner.bearings.settings import WheelBearings


def margins(settings: WheelBearings, results: dict[str, Any]) -> list[Margin]:
    bearings: WheelBearingsResult = results["wheel_bearings"]
    found = []
    if bearings.cases:
        factor, wanted = bearings.static_factor or math.inf, settings.min_static_factor or 1
        key = "wheel_bearings.min_static_factor" if settings.min_static_factor else None
        note = f"{bearings.static_row} bearing, case {bearings.static_case}" if bearings.static_case else ""
        margin = at_least("Bearings' static safety factor", key, factor, factor, wanted, note=note)
        demand = f"The bearings' static safety factor must be at least {wanted:g}"
        found.append(margin.worded(Criterion.BEARINGS, demand, f"it is {factor:.2f}"))
    if bearings.duty_km:
        life, wanted = (
            bearings.life_km or math.inf,
            settings.min_distance / KILOMETRE if settings.min_distance else bearings.duty_km,
        )
        key = "wheel_bearings.min_distance" if settings.min_distance else None
        margin = at_least("Bearings' rating life", key, life, life, wanted, "km")
        demand = f"The bearings' rating life must be at least {wanted:,.6g} km"
        found.append(margin.worded(Criterion.BEARING_LIFE, demand, f"it is {life:,.0f}"))
    centre = results["suspension"].points_mm["wheel_centre"] if "suspension" in results else None
    return [replace(each, is_vital=True, at_mm=centre) for each in found]

"""thermal.max_temperature."""

from typing import Any

from femkit.base.requirement import Margin, Requirement, at_least, at_most
from femkit.thermal.results import ThermalResult
from femkit.thermal.settings import Thermal


def requirements(settings: Thermal, results: dict[str, Any]) -> list[Requirement]:
    if (limit := settings.max_temperature) is None:
        return []
    heat: ThermalResult = results["thermal"]
    highest = heat.peak_surface_c + heat.peak_error_c
    outcome = f"it reaches {highest:.0f} °C with the error bar counted against it"
    if highest <= limit and not heat.error_covers_mesh:
        outcome = f"it reads {highest:.0f} °C, but a mesh file gives no upper bound. Give the CAD file"
    met = highest <= limit and heat.error_covers_mesh
    text = f"The {'rubbed face' if settings.rubbed else 'surface'} must stay under {limit:.0f} °C; {outcome}."
    return [Requirement("thermal.max_temperature", bool(met), text)]


def margins(settings: Thermal, results: dict[str, Any]) -> list[Margin]:
    heat: ThermalResult = results["thermal"]
    found = []
    if (limit := settings.max_temperature) is not None:
        peak, key = (heat.peak_surface_c, heat.peak_error_c), "thermal.max_temperature"
        found.append(at_most("Temperature", key, *peak, limit, "°C", zero=min(settings.given_temperatures)))
    if (bent := heat.distortion) and bent.safety_factor is not None:
        bound = None if bent.safety_factor_error is None else bent.safety_factor - bent.safety_factor_error
        found.append(at_least("Strength against thermal stress", None, bent.safety_factor, bound, 1))
    return found

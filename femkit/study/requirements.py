"""The requirements that a study states. An error bar always counts against the design."""

from typing import Any

from femkit.findings import Requirement
from femkit.study.schema import Study


def requirements(study: Study, found: dict[str, Any]) -> tuple[Requirement, ...]:
    stated = []
    for name in ("disc_brake", "clutch"):
        for key, brake in ((name, found.get(name)), (f"{name}.rear", getattr(found.get(name), "rear", None))):
            if brake and brake.within_limit is not None:
                stated.append(
                    (
                        f"{key}.max_pressure",
                        brake.within_limit,
                        (
                            f"The lining's pressure must be at most {brake.pressure_limit_mpa:.3g} MPa; it is "
                            f"{brake.peak_pressure_mpa:.3g}."
                        ),
                    )
                )
    if (cart := found.get("parking_brake")) and cart.holds is not None:
        stated.append(
            (
                "parking_brake.slope",
                cart.holds,
                f"The cart must hold on {cart.slope_deg:.2f}°; it holds to {cart.steepest_slope_deg:.2f}°.",
            )
        )
    if study.static and study.static.min_safety_factor is not None:
        low, wanted = found["static"].envelope.safety_factor_low, study.static.min_safety_factor
        outcome = (
            "no lower bound can be given" if low is None else f"it is {low:.2f} with the error bar counted against it"
        )
        stated.append(
            (
                "static.min_safety_factor",
                low is not None and low >= wanted,
                f"The safety factor must be at least {wanted:g}; {outcome}.",
            )
        )
    if study.thermal and study.thermal.max_temperature is not None:
        highest, limit = found["thermal"].peak_surface_c + found["thermal"].peak_error_c, study.thermal.max_temperature
        stated.append(
            (
                "thermal.max_temperature",
                highest <= limit,
                (
                    f"The rubbed face must stay under {limit:.0f} °C; it reaches {highest:.0f} °C with the "
                    "error bar counted against it."
                ),
            )
        )
    if study.squeal and study.squeal.require_stable:
        stable = found["squeal"].stable
        stated.append(
            (
                "squeal.require_stable",
                stable,
                (
                    f"The brake must be stable at friction {study.squeal.friction:g}; it is "
                    f"{'' if stable else 'un'}stable."
                ),
            )
        )
    return tuple(Requirement(key, bool(met), text) for key, met, text in stated)

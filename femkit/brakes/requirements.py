"""What a study may require of a hand calculation."""

from typing import Any

from femkit.base.requirement import Margin, Requirement, at_least, at_most
from femkit.brakes.pads import Clamping
from femkit.brakes.parking import ParkingBrakeResult


def of_disc_brake(_: Any, results: dict[str, Any]) -> list[Requirement]:
    return _pressure("disc_brake", results["disc_brake"]) + _pressure("disc_brake.rear", results["disc_brake"].rear)


def of_clutch(_: Any, results: dict[str, Any]) -> list[Requirement]:
    return _pressure("clutch", results["clutch"])


def _pressure(key: str, brake: Clamping | None) -> list[Requirement]:
    if brake is None or brake.within_limit is None:
        return []
    limit, peak = brake.pressure_limit_mpa, brake.peak_pressure_mpa
    text = f"The lining's pressure must be at most {limit:.3g} MPa; it is {peak:.3g}."
    return [Requirement(f"{key}.max_pressure", brake.within_limit, text)]


def of_parking_brake(_: Any, results: dict[str, Any]) -> list[Requirement]:
    cart: ParkingBrakeResult = results["parking_brake"]
    if cart.holds is None:
        return []
    text = f"The cart must hold on {cart.slope_deg:.2f}°; it holds to {cart.steepest_slope_deg:.2f}°."
    return [Requirement("parking_brake.slope", cart.holds, text)]


def margins_of_disc_brake(_: Any, results: dict[str, Any]) -> list[Margin]:
    front, rear = results["disc_brake"], results["disc_brake"].rear
    return _lining("Lining pressure", "disc_brake", front) + _lining("Rear lining pressure", "disc_brake.rear", rear)


def margins_of_clutch(_: Any, results: dict[str, Any]) -> list[Margin]:
    return _lining("Clutch pressure", "clutch", results["clutch"])


def _lining(name: str, key: str, brake: Clamping | None) -> list[Margin]:
    if brake is None or brake.pressure_limit_mpa is None:
        return []
    return [at_most(name, f"{key}.max_pressure", brake.peak_pressure_mpa, 0, brake.pressure_limit_mpa, "MPa")]


def margins_of_parking_brake(_: Any, results: dict[str, Any]) -> list[Margin]:
    cart: ParkingBrakeResult = results["parking_brake"]
    if cart.slope_deg is None:
        return []
    held = cart.steepest_slope_deg
    return [at_least("Slope that is held", "parking_brake.slope", held, held, cart.slope_deg, "deg")]

"""modal.avoid."""

from typing import Any

from femkit.base.requirement import AMPLE, Margin, Requirement, at_least, at_most
from femkit.modal.results import ModalResult
from femkit.modal.settings import Modal


def requirements(settings: Modal, results: dict[str, Any]) -> list[Requirement]:
    modal, found = results["modal"], []
    for (low, high), margin in zip(settings.avoid, margins(settings, results)):
        assert margin.key is not None
        outcome = f"{margin.note} is nearest, and is at {margin.bound:.5g} Hz with the error bar counted against it"
        if margin.value == settings.up_to:
            outcome = f"there is none up to {margin.value:g} Hz"
        is_whole = settings.up_to is not None or any(each.frequency_hz - each.error_hz > high for each in modal.modes)
        if not margin.is_spent and not is_whole:
            outcome = "the modes that were sought end below its top. Raise modal.count"
        elif not margin.is_spent and not modal.converged:
            outcome = "none reads so, but the frequencies did not converge. Use a finer mesh"
        met = not margin.is_spent and is_whole and modal.converged
        found.append(Requirement(margin.key, met, f"No mode may lie from {low:g} to {high:g} Hz; {outcome}."))
    return found


def margins(settings: Modal, results: dict[str, Any]) -> list[Margin]:
    return [_of_a_band(index, settings, results["modal"]) for index in range(len(settings.avoid))]


def _of_a_band(index: int, settings: Modal, modal: ModalResult) -> Margin:
    """Each mode is judged against the edge by which it could most easily leave the band. The worst one stands."""
    (low, high), key = settings.avoid[index], f"modal.avoid.{index}"
    name, found = f"Modes clear of {low:g} to {high:g} Hz", []
    for count, mode in enumerate(modal.modes, 1):
        frequency, note = mode.frequency_hz, f"mode {count}"
        below = at_most(name, key, frequency, mode.error_hz, low, "Hz", note)
        above = at_least(name, key, frequency, frequency - mode.error_hz, high, "Hz", note)
        found.append(max(below, above, key=lambda each: each.reserve_low or 0))
    highest = float(settings.up_to or AMPLE * high)
    unseen = at_least(name, key, highest, highest, high, "Hz", "no mode is found")
    return min(found, key=lambda each: each.reserve_low or 0, default=unseen)

"""The margins of bolts and contacts: static.min_bolt_factor and min_slip_factor, or else min_safety_factor."""

import math
from collections.abc import Iterator
from dataclasses import replace

from femkit.base.requirement import Criterion, Margin, at_least
from femkit.statics.factors import Factor, in_case, least_of
from femkit.statics.results import LEAST_ASSEMBLY_FACTOR, BoltResult, CaseResult, ContactResult, StaticResult, least
from femkit.statics.settings import Static

_DEMANDS = {
    "min_safety_factor": "The safety factor",
    "min_bolt_factor": "The bolts' safety factor",
    "min_slip_factor": "The factor against slip and opening",
}
_NO_GRIP = "no contact is clamped by a bolt or pressed in. Add the bolts' contacts, or an interference"


def joint_margins(settings: Static, static: StaticResult) -> list[Margin]:
    cases = {in_case(name, static): case for name, case in static.cases.items()}
    bolts = [(where, bolt) for where, case in cases.items() for bolt in case.bolts]
    strength = [each for where, bolt in bolts for each in _of_a_bolt(bolt, where, settings.min_bolt_factor is not None)]
    found = _of_the_grip(settings, cases) + _margins(settings, "Bolts", Criterion.JOINTS, "min_bolt_factor", strength)
    if bolts:
        found.append(_in_tightening(settings, [bolt for _, bolt in bolts]))
    if settings.min_slip_factor:  # else friction already holds as much as the shanks would have to
        after_slip = [each for where, case in cases.items() for each in _after_slip(case, where)]
        found += _margins(settings, "Bolts after slip", Criterion.JOINTS, "min_safety_factor", after_slip)
    return found


def _requirement(settings: Static, own: str) -> tuple[str | None, float, str]:
    """Its key, its factor and its demand."""
    key = next(iter(settings.given(own, "min_safety_factor")), None)
    wanted = getattr(settings, key) if key else 1
    return key and f"static.{key}", wanted, f"{_DEMANDS[key or own]} must be at least {wanted:g}"


def _margins(settings: Static, name: str, criterion: Criterion, own: str, factors: list[Factor]) -> list[Margin]:
    key, wanted, demand = _requirement(settings, own)
    return [replace(each, demand=demand) for each in least_of(name, criterion, key, wanted, factors)]


def _of_the_grip(settings: Static, cases: dict[str, CaseResult]) -> list[Margin]:
    contacts, found = next(iter(cases.values())).contacts, []
    for index, contact in enumerate(contacts):
        name = f"Grip of {' and '.join(contact.between)}"
        factors = [each for where, case in cases.items() for each in _of_a_contact(case.contacts[index], where)]
        found += _margins(settings, name, Criterion.GRIP, "min_slip_factor", factors)
    opening = [each for where, case in cases.items() for bolt in case.bolts for each in _against_opening(bolt, where)]
    found += _margins(settings, "Opening at the bolts", Criterion.GRIP, "min_slip_factor", opening)
    if found or not contacts or not settings.min_slip_factor:
        return found
    key, wanted, demand = _requirement(settings, "min_slip_factor")
    return [at_least("Grip", key, None, None, wanted).worded(Criterion.GRIP, demand, _NO_GRIP)]


def _factor(
    value: float | None, low: float | None, note: str, basis: str, where: str, joint: BoltResult | ContactResult
) -> Iterator[Factor]:
    if low is not None:
        yield Factor(math.inf if value is None else value, low, note, basis, where, joint.at_mm)


def _of_a_contact(contact: ContactResult, where: str) -> Iterator[Factor]:
    names = " and ".join(contact.between)
    slip, loosening = ("slip", f"against slip of {names}"), ("loosening", f"against loosening of {names}")
    yield from _factor(contact.slip_factor, contact.slip_factor_low, *slip, where, contact)
    yield from _factor(contact.opening_factor, contact.opening_factor_low, *loosening, where, contact)


def _against_opening(bolt: BoltResult, where: str) -> Iterator[Factor]:
    return _factor(bolt.opening_factor, bolt.opening_factor_low, "", "against opening at a bolt", where, bolt)


def _of_a_bolt(bolt: BoltResult, where: str, at_yield: bool) -> Iterator[Factor]:
    if at_yield and bolt.yield_strength_mpa and bolt.proof_factor_low:
        low = bolt.proof_factor_low * bolt.yield_strength_mpa / bolt.proof_strength_mpa
        yield from _factor(bolt.yield_factor, low, "yield", "against a bolt's yield", where, bolt)
    else:
        words = "proof stress", "against a bolt's proof stress"
        yield from _factor(bolt.proof_factor, bolt.proof_factor_low, *words, where, bolt)
    is_stripping = bolt.seat_factor == bolt.stripping_factor
    words = ("thread", "against stripping a thread") if is_stripping else ("seat", "against crushing a bolt's seat")
    yield from _factor(bolt.seat_factor, bolt.seat_factor_low, *words, where, bolt)


def _in_tightening(settings: Static, bolts: list[BoltResult]) -> Margin:
    """The permissible preload has its own reserve in it. So it needs no factor, and speaks only where it is passed."""
    worst, (key, _, demand) = (
        min(bolts, key=lambda bolt: bolt.assembly_factor or 0),
        _requirement(settings, "min_bolt_factor"),
    )
    factor = worst.assembly_factor or 0
    margin = at_least("Tightening", key if worst.is_overtight else None, factor, factor, LEAST_ASSEMBLY_FACTOR)
    outcome = f"a bolt may be tightened to {1 / factor:.2f} times its permissible preload"
    return replace(margin, at_mm=worst.at_mm).worded(Criterion.TIGHTENING, demand, outcome)


def _after_slip(case: CaseResult, where: str) -> Iterator[Factor]:
    """Friction carries the load until it slips. The shanks and their holes carry it from there on."""
    for bolt in case.bolts:
        if bolt.after_slip_factor_low is None:
            continue
        value = least([bolt.shear_factor, bolt.bearing_factor])
        gripping = least(case.contacts[index].slip_factor_low for index in bolt.clamps) or 0
        words = (
            ("shear", "against shearing a bolt") if value == bolt.shear_factor else ("bearing", "for a hole's bearing")
        )
        if gripping > bolt.after_slip_factor_low:
            yield from _factor(
                bolt.slip_factor, gripping, words[0], f"{words[1]}, which fails as soon as it slips,", where, bolt
            )
        else:
            yield from _factor(value, bolt.after_slip_factor_low, *words, where, bolt)

"""The corner is a chain of springs that statics alone loads, so their compliances add."""

from collections.abc import Iterator
from dataclasses import astuple
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.base.assumptions import ROUGH_BAR, assume
from femkit.base.errors import InputError
from femkit.base.requirement import Criterion
from femkit.corner.bearings.results import WheelBearingsResult
from femkit.corner.compliance.results import SHARES, ComplianceCase, ComplianceResult, Give
from femkit.corner.compliance.settings import Compliance, compliance_cases
from femkit.corner.suspension.analysis import State, states_of
from femkit.corner.suspension.forces import WheelLoad, at_the_tyre, couples, forces_in, work_of
from femkit.corner.suspension.results import ARMS, REST, SuspensionResult
from femkit.corner.suspension.tubes import Tubes
from femkit.fem.workspace import Workspace
from femkit.stiffness.results import StiffnessResult, WheelResult

# From GMN's catalogue: Hertz's theory is up to 16 % stiffer than its bearings, whose grooves it does not give.
# As much again is allowed for elements whose size and number are estimated.
_OF_BEARINGS = 0.3

# test_compliance.py proves it. Seats that give spread their load over more rolling elements, and so give less than the
# sum says. They keep at least this much of the shares of the upright and the hub.
_LEFT_TO_SOFT_SEATS = 0.3

_WITH_SEATS: tuple[str, ...] = ("hub", "upright")


def analyse(settings: Compliance, work: Workspace) -> ComplianceResult:
    suspension: SuspensionResult = work.results["suspension"]
    parts, bearings, states = _parts(work), work.results.get("wheel_bearings"), states_of(suspension)
    # A wishbone that is a part counts as that, and not as its tubes too.
    tubes = Tubes({name: link for name, link in work.study.suspension.links.items() if name not in parts})
    cases = {}
    for name, level in compliance_cases(settings, suspension).items():
        shares = {part: _of_a_part(parts[part].wheel[name]) for part in _WITH_SEATS if part in parts}
        if bearings:
            shares["bearings"] = _give(_of_the_bearings(bearings, name) / level, _OF_BEARINGS)
        links = [_of_a_part(own.wheel[name]) for part, own in parts.items() if part not in _WITH_SEATS]
        if tubes.links or links:
            shares["links"] = _added([_give(_of_the_tubes(states[name], suspension, tubes) / level), *links])
        in_order = {key: shares[key] for key in SHARES if key in shares}
        softer = [_scaled(give, _LEFT_TO_SOFT_SEATS if key in _WITH_SEATS else 1) for key, give in shares.items()]
        cases[name] = ComplianceCase(level, _added(list(shares.values())), in_order, _added(softer))
    if not all(each.converged for each in parts.values()):
        assume(
            "A part's share of the compliance did not converge. Go by the error bars.",
            [Criterion.COMPLIANCE],
            ROUGH_BAR,
        )
    missing = tuple(_missing(settings, {*parts, *tubes.links, *(("bearings",) if bearings else ())}))
    return ComplianceResult(cases, missing, next(filter(None, (each.unbounded for each in parts.values())), None))


def _parts(work: Workspace) -> dict[str, StiffnessResult]:
    """By their kinds: the study's own part, and those that it includes."""
    found: dict[str, Any] = {}
    included = [inner for part in work.results.get("parts", {}).values() for inner in part.everything().values()]
    for results in (work.results, *map(vars, included)):
        placement, stiffness = results.get("placement"), results.get("stiffness")
        if not (placement and stiffness and stiffness.wheel) or placement.part in ("rotor", "caliper"):
            continue
        if found.setdefault(placement.part, stiffness) is not stiffness:
            raise InputError(f'two parts are placed as "{placement.part}", and a corner has one. Include one of them.')
    return found


def _missing(settings: Compliance, present: set[str]) -> Iterator[str]:
    yield from (f"the {name}" for name in SHARES[:3] if name not in (*present, *settings.rigid))
    for name in (*ARMS, "tie_rod", "rod") if "links" not in settings.rigid else ():
        if name not in present:
            yield f'link "{name}"'


def _of_the_bearings(found: WheelBearingsResult, name: str) -> Array:
    """Camber and toe from rest, in degrees."""
    tilts = {key: np.array([case.camber_deg, case.toe_deg]) for key, case in found.cases.items()}
    return tilts[name] - tilts.get(REST, 0)


def _of_the_tubes(state: State, suspension: SuspensionResult, tubes: Tubes) -> Array:
    """Camber and toe, in degrees."""
    pose, load = state.pose, state.load
    if REST in suspension.cases:
        load = load.with_forces(*at_the_tyre(pose, -np.array(suspension.cases[REST].force_n), False).forces)
    real = forces_in(pose, load, tubes)
    virtual = [forces_in(pose, WheelLoad(couple, False), tubes) for couple in couples(pose, 1.0)]
    return np.degrees([work_of(pose, each, real, tubes) for each in virtual])


def _give(angles: Array, share: float = 0.0, error: float = 0.0) -> Give:
    """Its bars are that error and this share of each angle."""
    return Give(*map(float, (*angles, *(error + share * np.abs(angles)))))


def _of_a_part(found: WheelResult) -> Give:
    return _give(np.array([found.camber_deg_per_g, found.toe_deg_per_g]), error=found.error_deg_per_g)


def _scaled(give: Give, factor: float) -> Give:
    return Give(*(factor * each for each in astuple(give)))


def _added(shares: list[Give]) -> Give:
    return Give(*map(float, np.reshape([astuple(each) for each in shares], (-1, 4)).sum(axis=0)))

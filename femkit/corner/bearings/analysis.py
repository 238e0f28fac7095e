"""The wheel's bearings in each case of the suspension."""

import math

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array, norm
from femkit.base.assumptions import assume
from femkit.base.errors import InputError
from femkit.base.requirement import Criterion
from femkit.base.units import KILOMETRE
from femkit.corner.bearings import ratings
from femkit.corner.bearings.results import BearingCaseResult, RowResult, WheelBearingsResult
from femkit.corner.bearings.settings import WheelBearings
from femkit.corner.suspension.analysis import State, require_the_caliper, states_of
from femkit.corner.suspension.forces import WheelLoad, pad_force
from femkit.corner.suspension.results import SuspensionResult
from femkit.fem.bearing_pair import ElementLoads, contact_pressure, element_loads, smeared
from femkit.fem.workspace import Workspace
from femkit.model.bearings import ROWS, BearingPair

# From SKF's catalogue, as it is recalled: with more thrust, the balls of a light series ride over their groove's edge.
_MOST_THRUST = 0.25  # of C0

# From ISO 281: its life holds up to this share of C, and up to C0.
_HEAVIEST = 0.5

# This is a judgement. test_thresholds.py varies it, and no verdict changes.
_BEYOND = 3.0  # times: by so much the life is then taken to be in doubt

# This only tells rounding from a true value, and lies far from both.
_UNLOADED = 1e-6  # N


def analyse(settings: WheelBearings, work: Workspace) -> WheelBearingsResult:
    pair, (dynamic, static) = settings.pair, settings.ratings
    suspension: SuspensionResult | None = work.results.get("suspension")
    if suspension:
        require_the_caliper(suspension)
    cases = {name: _solved(settings, state) for name, state in (states_of(suspension) if suspension else {}).items()}
    factors = [
        (own.static_factor, name, row)
        for name, case in cases.items()
        for row in ROWS
        if (own := getattr(case, row)).static_factor
    ]
    least = min(factors, default=(None, None, None))
    lives = _lives(settings, suspension, cases) if suspension else {}
    if settings.min_static_factor and not cases:
        raise InputError("min_static_factor needs the cases of a [suspension]. Add them.")
    if settings.min_distance and not (suspension and suspension.rolling_km):
        raise InputError("min_distance needs a duty. Add a distance or rolling to [suspension].")
    kind = "tapered" if pair.length else "angular_contact" if pair.contact_angle else "deep_groove"
    if (settings.listed.kind if settings.listed else kind) == "deep_groove":
        _warn_of_thrust(cases, static)
    stiffness = np.diag(smeared(pair, np.zeros(5)).stiffness)
    return WheelBearingsResult(
        kind=kind,
        elements=pair.count,
        element_diameter_mm=pair.diameter,
        dynamic_rating_n=dynamic,
        static_rating_n=static,
        axial_stiffness_n_per_mm=float(stiffness[2]),
        radial_stiffness_n_per_mm=float(stiffness[0]),
        tilt_stiffness_nm_per_deg=math.radians(stiffness[3]) * units.TO_NM,
        cases=cases,
        static_factor=least[0],
        static_case=least[1],
        static_row=least[2],
        life_km=ratings.life_of_both(pair, list(lives.values())) if lives else None,
        row_lives_km=lives,
        duty_km=(sum(suspension.rolling_km.values()) or None) if suspension else None,
    )


def on_the_bearings(state: State, load: WheelLoad) -> WheelLoad:
    """With the pads' force on the rotor."""
    return load.with_forces((state.pose.points["pad_centre"], pad_force(state.pose, load))) if state.is_braked else load


def _solved(settings: WheelBearings, state: State) -> BearingCaseResult:
    pair, (forward, outboard, up) = settings.pair, state.pose.wheel_axes
    axes, load = np.array([forward, up, -outboard]), on_the_bearings(state, state.load)
    middle = state.pose.points["wheel_centre"] - settings.offset * outboard
    sign = 1 if settings.turning_ring == "inner" else -1
    force, moment = axes @ sum(force for _, force in load.forces), axes @ load.moment(middle)
    on_the_inner_rings = sign * np.append(force, moment[:2])
    passing = smeared(pair, on_the_inner_rings)
    outer, inner = (_row(pair, row, passing, on_the_inner_rings, settings.ratings[1]) for row in range(2))
    about_forward, about_up = np.degrees(sign * passing.motion[3:])
    return BearingCaseResult(outer, inner, float(-about_forward), float(-about_up))


def _row(pair: BearingPair, row: int, passing: ElementLoads, load: Array, static_rating: float) -> RowResult:
    first = passing.angles[passing.normal[row].argmax()]
    elements = element_loads(pair, load, first + np.arange(pair.count) * 2 * np.pi / pair.count).normal[row]
    radial, axial = float(norm(passing.resultants[row, :2])), abs(float(passing.resultants[row, 2]))
    highest = float(max(elements.max(), passing.normal[row].max()))
    static = ratings.static_load(pair, radial, axial, highest)
    return RowResult(
        radial,
        axial,
        tuple(map(float, elements)),
        contact_pressure(pair, highest),
        static_rating / static if static > _UNLOADED else None,
        ratings.dynamic_load(pair, radial, axial, static_rating, passing.normal[row]),
    )


def _lives(
    settings: WheelBearings, suspension: SuspensionResult, cases: dict[str, BearingCaseResult]
) -> dict[str, float]:
    """In kilometres, by Miner's rule. A bearing that carries nothing has none."""
    (dynamic, static), exponent, lives = settings.ratings, ratings.life_exponent(settings.pair), {}
    points = suspension.points_mm
    turns_per_km = KILOMETRE / (2 * math.pi * math.dist(points["wheel_centre"], points["contact_patch"]))
    for row in ROWS:
        loads = {name: getattr(cases[name], row).equivalent_load_n for name in suspension.rolling_km}
        used = sum(
            km * turns_per_km / 1e6 * (loads[name] / dynamic) ** exponent for name, km in suspension.rolling_km.items()
        )
        if max(loads.values(), default=0) > _UNLOADED:
            lives[row] = sum(suspension.rolling_km.values()) / used
        for name in (name for name, load in loads.items() if load > min(_HEAVIEST * dynamic, static)):
            assume(
                f'In case "{name}" the {row} bearing\'s equivalent load is {loads[name] / dynamic:.2f} of its dynamic '
                "rating. So high a load is outside the range of ISO 281, and its maker should confirm the life.",
                [Criterion.BEARING_LIFE],
                _BEYOND,
            )
    return lives


def _warn_of_thrust(cases: dict[str, BearingCaseResult], static_rating: float) -> None:
    thrusts = {name: max(case.outer.axial_n, case.inner.axial_n) for name, case in cases.items()}
    name = max(thrusts, key=lambda name: thrusts[name], default=None)
    if name is not None and thrusts[name] > _MOST_THRUST * static_rating:
        cause = (
            f'in case "{name}" a deep-groove bearing has a thrust of {thrusts[name]:.0f} N, which is over a quarter of '
            "its static rating, so its balls may ride over the groove's edge"
        )
        cure = "Use a larger bearing, or an angular-contact one"
        assume(
            f"{cause[0].upper()}{cause[1:]}. {cure}.",
            [Criterion.BEARINGS, Criterion.BEARING_LIFE],
            unproven=f"{cause}. {cure}",
        )

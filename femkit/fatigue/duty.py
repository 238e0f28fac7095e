"""The duty as histories of load, and the load cases that they need beside the static ones."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial.transform import Rotation

from femkit.base.arrays import Array, as_vector
from femkit.base.assumptions import assume
from femkit.base.errors import InputError, suggest
from femkit.base.requirement import Criterion
from femkit.cad.part import Part
from femkit.fatigue.counting import History, Transition
from femkit.fatigue.lap import Driven, driven
from femkit.fatigue.settings import Block, Fatigue
from femkit.fem.bores import Bore, bores_among
from femkit.model.bearings import BearingLoad
from femkit.model.loads import Load
from femkit.model.scatter import cases_among, loose
from femkit.statics.solving.load_stepping import ASSEMBLED
from femkit.statics.solving.solution import Solution

# lives.py and test_fatigue_joints.py hold these against loads that turn.
# The angles at which a turning load is solved. Three are exact for a linear part. A pressure that goes round a bore
# has higher harmonics, and so has a contact that opens.
_LINEAR, _ON_BORES, _IN_CONTACT = 3, 5, 7

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_PER_TURN, _PER_TURN_OF_A_LAP = 120, 36  # states
_REVERSED_ON_A_PIN = 0.05  # of a case: so little of it may be reversed on a pin

# This only refuses input, and so can pass nothing.
_MOST_STATES = 3_000_000


Weights = dict[str, Array]  # of each case, at each instant


@dataclass(frozen=True, eq=False)
class Duty:
    cases: list[str]  # the columns of the histories' states
    loads: list[Load]  # of those that are not static cases
    histories: list[History]
    distance: float | None  # of one repeat
    lap: Driven | None
    mixes_pins: bool  # whether it adds up cases whose pins press on different sides of their holes
    lap_times: Array  # of the lap's states

    @property
    def at_the_lowest_preload(self) -> "Duty":
        return replace(self, cases=list(map(loose, self.cases)))


def duties_of(settings: Fatigue, part: Part, first: Solution, tyre_radius: float | None, slope: float) -> list[Duty]:
    """One for each way in which its lap can be counted."""
    _check(settings, part, first, tyre_radius)
    laps = driven(settings.lap, needs_speed=bool(settings.axis or settings.min_distance)) if settings.lap else [None]
    return [_duty(settings, part, first, tyre_radius, slope, lap) for lap in laps]


def _duty(
    settings: Fatigue, part: Part, first: Solution, tyre_radius: float | None, slope: float, lap: Driven | None
) -> Duty:
    cases, found, times = _Cases(settings, part, first), [], np.zeros(0)
    for block in settings.blocks:
        found.append((" to ".join(block.between), _of_a_block(block, first), block.cycles))
    distance = sum(each.distance for each in settings.rolling)
    for each in settings.rolling:
        angles = np.arange(_PER_TURN) * 2 * np.pi / _PER_TURN
        weights = cases.turned({each.case: np.ones(_PER_TURN)}, angles)
        found.append((f"rolling, {each.case}", weights, each.distance / (2 * np.pi * (tyre_radius or math.nan))))
    if settings.lap and lap:
        is_nonlinear = part.is_jointed or any(isinstance(load, BearingLoad) for load in part.model.loads)
        weights = (
            cases.between_extremes(lap.weights, settings.lap.steady) if is_nonlinear else cases.pressing(lap.weights)
        )
        times = lap.times
        if settings.axis and tyre_radius and lap.distances is not None:
            angles = lap.distances / tyre_radius
            weights, times = cases.turned(*_at_each_angle(weights, angles)), _at_each_angle({"": times}, angles)[0][""]
        found.append(("lap", weights, settings.lap.laps))
        distance = math.nan if lap.distances is None else distance + settings.lap.laps * lap.distances[-1]
    names = list(dict.fromkeys(name for _, weights, _ in found for name in weights))
    histories = [History(name, _states(weights, names), repeats, slope) for name, weights, repeats in found]
    histories += [Transition.between(histories)] if len(histories) > 1 else []
    mixes = lap is not None and len(lap.weights) > 1 and cases.has_pins
    return Duty(names, cases.made, histories, float(distance) if distance > 0 else None, lap, mixes, times)


def pressed_bores(part: Part, solution: Solution) -> list[Bore]:
    """Those that a joint or a bearing load presses on from one side."""
    loaded = [part.regions.outer_facets(solution.mesh, load.on or ()) for load in part.model.loads if load.bearing]
    supported = [bore for condition in solution.conditions for bore in condition.bores]
    return supported + [bore for facets in loaded for bore in bores_among(solution.mesh, facets)]


def _check(settings: Fatigue, part: Part, first: Solution, tyre_radius: float | None) -> None:
    lap, named = settings.lap, settings.named_cases()
    known = cases_among(first.cases)
    for key, case in named:
        if case not in known:
            raise InputError(f'fatigue.{key}: there is no load case "{case}". {suggest(case, known)}')
    if settings.axis and (settings.rolling or lap) and not tyre_radius:
        raise InputError("fatigue: counting the wheel's turns needs tyre_radius. Add it, or a [vehicle].")
    for key, case in named:
        moved = [support for support in part.model.supports if support.moves_in(case)]
        if moved and (key.startswith("lap") or (key.startswith("rolling") and any(each.case for each in moved))):
            raise InputError(
                f'fatigue.{key}: a support moves in case "{case}", so that cannot be scaled or turned. '
                "Write a case for each level of load, and use blocks."
            )
    hot = {case for load in part.model.loads if load.temperatures for case in load.case}
    for key, case in named:
        if case in hot and key.startswith("lap.scales"):
            raise InputError(f'fatigue.{key}: case "{case}" has temperatures, which a lap cannot scale. Use a block.')
    turning = {case for key, case in named if settings.axis and key.startswith(("rolling", "lap"))}
    if any(load.patch and turning & set(load.case) for load in part.model.loads):
        cause = "a load's patch turns with the part, though a pad or a road would stand still"
        unproven = f"{cause}. Write a case for each place of the patch, and use blocks"
        assume(f"In the fatigue life, {cause}.", [Criterion.FATIGUE], unproven=unproven)
    used = {case for _, case in named} | {ASSEMBLED}
    if left := [f'"{case}"' for case in known if case not in used]:
        assume(
            f"The fatigue life leaves out the load case{'s' * (len(left) > 1)} {', '.join(left)}. Add a block, or "
            "confirm that with fatigue.leave_out.",
            [Criterion.FATIGUE],
        )


def _of_a_block(block: Block, first: Solution) -> Weights:
    weights = {block.between[0]: np.array([1.0, 0])}
    if len(block.between) == 2:
        return weights | {block.between[1]: np.array([0, 1.0])}
    if not first.interfaces or not first.interfaces.is_preloaded:
        return weights
    if ASSEMBLED not in first.cases or ASSEMBLED in weights:
        raise InputError(
            f'fatigue.blocks: "{block.between[0]}" is the part as it is assembled. Name a case with loads.'
        )
    return weights | {ASSEMBLED: np.array([0, 1.0])}


def _states(weights: Weights, names: list[str]) -> Array:
    none = 0 * next(iter(weights.values()))
    return np.column_stack([weights.get(name, none) for name in names])


def _at_each_angle(weights: Weights, angles: Array) -> tuple[Weights, Array]:
    """With instants between the logged ones, where the wheel turns far from one to the next."""
    steps = np.maximum(np.ceil(np.diff(angles) * _PER_TURN_OF_A_LAP / (2 * np.pi)), 1)
    if steps.sum() > _MOST_STATES:
        raise InputError(
            f"fatigue.lap: the wheel turns {angles[-1] / (2 * np.pi):,.0f} times in it, which is too many to follow. "
            "Check tyre_radius and the speed, or give a shorter record and more laps."
        )
    logged = np.append(0, np.cumsum(steps))
    instants = np.arange(logged[-1] + 1)
    return {name: np.interp(instants, logged, own) for name, own in weights.items()}, np.interp(
        instants, logged, angles
    )


class _Cases:
    """Makes turned and reversed copies of the static cases."""

    def __init__(self, settings: Fatigue, part: Part, first: Solution) -> None:
        mesh, bores = first.mesh, pressed_bores(part, first)
        self._own, self._axis = list(part.model.loads), np.array(settings.axis or (0, 0, 1))
        centroid = mesh.volumes @ mesh.points[mesh.elements[:, :4]].mean(axis=1) / mesh.volumes.sum()
        self._centre = np.array(settings.at) if settings.at else centroid
        self._angles = _IN_CONTACT if part.is_jointed else _ON_BORES if bores else _LINEAR
        self.has_pins = any(bore.is_hole for bore in bores)
        self._rest = ASSEMBLED if first.interfaces and first.interfaces.is_preloaded else None
        self.made: list[Load] = []

    def between_extremes(self, weights: Weights, steady: str | None) -> Weights:
        """With joints or bearings, each case is solved at its highest and lowest level, and is linear up to there."""
        found, rest = Weights(), steady or self._rest
        for case in (case for case in weights if case != steady):
            own = weights[case]
            for extreme in (own.max(initial=0), own.min(initial=0)):
                if level := float(f"{extreme:.3g}"):
                    found[self._at_a_level(case, steady, level)] = (own / level).clip(0)
        return found | ({rest: 1 - np.sum(list(found.values()), axis=0)} if rest else {})

    def _at_a_level(self, case: str, steady: str | None, level: float) -> str:
        if level < 0:
            _require_reversible(self._loads_of(case))
        return case if level == 1 else self._add(f"{case} × {level:g}", at_a_level(self._own, case, steady, level))

    def pressing(self, weights: Weights) -> Weights:
        """A pin cannot pull on its hole. So a case that is reversed is solved again, and not just turned in sign."""
        found = dict(weights)
        for case, own in weights.items():
            if self.has_pins and own.min() < -_REVERSED_ON_A_PIN:
                _require_reversible(self._loads_of(case))
                name = self._add(f"{case} reversed", [load.scaled(-1) for load in self._loads_of(case)])
                found |= {case: own.clip(0), name: (-own).clip(0)}
        return found

    def turned(self, weights: Weights, angles: Array) -> Weights:
        """Between the angles that are solved, the stress is their Fourier series."""
        found, count = Weights(), self._angles
        for step in range(count):
            solved = 2 * np.pi * step / count
            share = (1 + 2 * sum(np.cos(order * (angles - solved)) for order in range(1, count // 2 + 1))) / count
            for case, own in weights.items():
                loads = [self._turned(load, solved) for load in self._loads_of(case)] if step else []
                name = self._add(f"{case} at {np.degrees(solved):.0f}°", loads) if loads else case
                found[name] = found.get(name, 0) + own * share
        return found

    def _loads_of(self, case: str) -> list[Load]:
        return [load for load in (*self._own, *self.made) if case in load.case]

    def _add(self, name: str, loads: list[Load]) -> str:
        if not self._loads_of(name):
            self.made += [load.model_copy(update={"case": (name,)}) for load in loads]
        return name

    def _turned(self, load: Load, angle: float) -> Load:
        """A load's region turns with the part, and so do all loads that have no one direction."""
        if load.kind not in ("force", "torque", "gravity") or load.is_polar:
            return load
        turn = Rotation.from_rotvec(angle * self._axis).apply
        vectors = load.given("direction", "axis") or [load.kind]
        keys = {key: as_vector(turn(getattr(load, key))) for key in vectors}
        if load.at:
            keys["at"] = as_vector(self._centre + turn(load.at - self._centre))
        return load.model_copy(update=keys)


def _require_reversible(loads: list[Load]) -> None:
    for load in (load for load in loads if load.spin is not None):
        raise InputError(f'fatigue.lap: it reverses case "{load.case[0]}", whose spin cannot be. Take the spin out.')


def at_a_level(loads: Sequence[Load], case: str, steady: str | None, level: float) -> list[Load]:
    """Those of a case that a lap has scaled to this level."""
    found = []
    for load in loads:
        if factor := level * (case in load.case) + (1 - level) * (steady in load.case):
            found.append(load.scaled(factor).model_copy(update={"case": (case,)}))
    return found

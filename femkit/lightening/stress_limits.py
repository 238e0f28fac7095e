"""The stress that each brick may have. Bricks miss a notch and see a step as one, so each full run corrects it."""

from typing import Any

import numpy as np
from scipy.ndimage import maximum_filter

from femkit.base.arrays import Array, norm
from femkit.base.requirement import Criterion, Margin
from femkit.lightening.problem import Problem
from femkit.statics.results import SectionStress

# These only steer the search, whose designs are all judged by a full run.
_AT_FIRST = 0.85  # of the limit, where no run has yet shown how the bricks read
_TELLING = 0.45  # of the limit: a lower stress tells too little
_LEAST_RATIO, _MOST_RATIO = 0.4, 1.15  # of a brick's stress to the true one
_WHERE_IT_STAYS = 3.0  # the most, in metal that the tool cannot take, whose shape no later design changes
_BETWEEN = (0.8, 1.3)  # of the stress that was optimised to that with the outlines
_CLOSE = 1.15  # a reserve under which a section, fatigue or collapse is held as a limit on the stress nearby
_NEAR, _OF_A_SECTION = 4, 1.5  # columns round the place of such a margin, and thicknesses round a section
_MOST_MENDED = 1.5  # a usage: a higher one comes of a thin ligament, which goes with the first metal that is put back
_MATTERS = 0.6  # of the highest case's stress there

AS_A_STRESS = (Criterion.STRENGTH, Criterion.FATIGUE, Criterion.COLLAPSE)


class StressLimits:
    def __init__(self, problem: Problem, wanted: float) -> None:
        """`wanted` is the safety factor."""
        self._problem, self._structure, self._wanted = problem, problem.structure, wanted
        shape = len(problem.cases), len(self._structure.cells)
        self._ratios, self._limits = np.full(shape, _AT_FIRST), np.full((shape[0], 1), np.inf)
        self._ceiling, self._local = np.inf, np.full(shape, np.inf)  # from those
        self._is_milled = np.isin(self._structure.body, self._structure.stock.milled)
        self._to_mend = np.full(shape, np.inf)  # the stresses with which the design of the last full run would pass
        self.allowed = np.full(shape, np.inf)  # (case, brick)

    def mend(self, factor: float) -> None:
        """Until the next correction, each stress that was too high must fall to this `factor` times its limit."""
        self.allowed = np.minimum(self.allowed, factor * self._to_mend)

    def correct(self, stresses: Array, result: Any) -> None:
        """By a full run of the design in which the bricks have these `stresses`."""
        brick = self._bricks_at(result.fields["stress"].points)
        true = np.zeros_like(stresses)
        for index, name in enumerate(self._problem.cases):
            if case := result.static.cases.get(name):
                np.maximum.at(true[index], brick, _real_stress(result, name))
                self._limits[index] = self._limit_in(case)
        usages, (true, read) = self._usages_in(result, true), map(self._highest_nearby, (true, stresses))
        over = np.where(usages > 1, usages.clip(max=_MOST_MENDED) / np.maximum(read, 1e-9), 0)
        with np.errstate(divide="ignore"):
            self._to_mend = 1 / self._highest_nearby(over)
        self._ceiling = np.inf
        self._local *= np.clip(min((each.reserve_low or 1 for each in _of_stress(result)), default=1), 1, _CLOSE)
        for margin in (each for each in _of_stress(result) if (each.reserve_low or np.inf) < _CLOSE):
            if margin.criterion != Criterion.STRENGTH:
                self._hold_to(margin, true, stresses)
            elif section := _section_of(margin, result):
                self._scale_round(margin, stresses, _OF_A_SECTION * section.thickness_mm)
        limits = np.minimum(self._limits, self._ceiling)
        most = np.where(self._problem.is_free, _MOST_RATIO, _WHERE_IT_STAYS)
        is_telling = (true > 0) & ((true > _TELLING * limits) | (read > _TELLING * self._ratios * limits))
        self._ratios[is_telling] = (read / np.maximum(true, 1e-12)).clip(_LEAST_RATIO, most)[is_telling]
        self.allowed = np.where(self._is_milled, np.minimum(self._ratios * limits, self._local), np.inf)

    def ratios_between(self, one: Array, other: Array) -> Array:
        """Of two readings on the bricks, where either is high enough to tell."""
        one, other = self._highest_nearby(one), self._highest_nearby(other)
        is_telling = np.maximum(one, other) > _TELLING * self.allowed
        return np.where(is_telling, one / np.maximum(other, 1e-12), 1).clip(*_BETWEEN)

    def fails_beside_a_pocket(self, margin: Margin) -> bool:
        """And so not in metal that always stays, as that round a bolt does, which no thicker wall eases."""
        if margin.criterion not in AS_A_STRESS or margin.at_mm is None or (margin.reserve_low or 1) >= 1:
            return False
        return bool(self._problem.is_free[self._bricks_at(np.array([margin.at_mm]))[0]])

    def _usages_in(self, result: Any, true: Array) -> Array:
        """By the stress at every place, and by each margin at its own."""
        usages, names = self._is_milled * true / self._limits, list(self._problem.cases)
        for margin in (each for each in _of_stress(result) if each.reserve_low):
            cases = names.index(margin.case) if margin.case in names else slice(None)
            place = cases, self._bricks_at(np.array([margin.at_mm]))[0]
            usages[place] = np.maximum(usages[place], 1 / (margin.reserve_low or 1))
        return usages

    def _bricks_at(self, points: Array) -> Array:
        return self._structure.located(self._structure.stock.own(points))[0]

    def _limit_in(self, case: Any) -> float:
        """The strength over the safety factor, less the error bar. Bodies that were fused have a new name."""
        bodies = [case.bodies[name] for name in self._problem.bodies if name in case.bodies] or case.bodies.values()
        limits = [
            each.strength_mpa * each.section_safety_factor_low / each.section_safety_factor
            for each in bodies
            if each.strength_mpa and each.section_safety_factor and each.section_safety_factor_low
        ]
        return min(limits, default=np.inf) / self._wanted

    def _scale_round(self, margin: Margin, stresses: Array, reach: float = 0) -> int:
        """The highest stress near its place may change by its reserve, in the cases that matter. Returns its brick."""
        structure = self._structure
        distances = norm(structure.middles - structure.stock.own(np.array(margin.at_mm)))
        near = distances <= max(reach, _NEAR * structure.stock.width, distances.min())
        highest = stresses[:, near].max(axis=1)
        for case, name in enumerate(self._problem.cases):
            if name == margin.case or (not margin.case and highest[case] > _MATTERS * highest.max()):
                self._local[case, near] = (margin.reserve_low or 1) * highest[case]
        return int(distances.argmin())

    def _hold_to(self, margin: Margin, true: Array, stresses: Array) -> None:
        """If its place is on a pocket's wall, any other wall would fare as badly at that stress."""
        brick = self._scale_round(margin, stresses)
        if self._problem.is_free[brick]:
            self._ceiling = min(self._ceiling, (margin.reserve_low or 1) * float(true[:, brick].max()))

    def _highest_nearby(self, values: Array) -> Array:
        places = (slice(None), *self._structure.cells.T)
        on_the_grid = np.zeros((len(values), *self._structure.stock.shares.shape[1:]))
        on_the_grid[places] = values
        return maximum_filter(on_the_grid, (1, 3, 3, 3))[places]


def _of_stress(result: Any) -> list[Margin]:
    return [each for each in result.margins if each.criterion in AS_A_STRESS and each.at_mm is not None]


def _section_of(margin: Margin, result: Any) -> SectionStress | None:
    """If one governs it. That follows from the forces on a whole cut, and not from the stress at its place."""
    sections = [body.section for body in result.static.cases[margin.case].bodies.values()]
    return next((each for each in sections if each and each.at_mm == margin.at_mm), None)


def _real_stress(result: Any, name: str) -> Array:
    """At each node. Beside a singular edge it is at most the section's, which is what is judged there."""
    case, data = result.static.cases[name], result.fields["stress"].point_data
    stress = data.get(f"{name}/coulomb_mohr_mpa", data[f"{name}/von_mises_mpa"])
    at_an_edge = case.section.structural_mpa if case.section else case.peak_away.judged_mpa
    is_singular = result._nodal[f"{name}/stress_mpa"].singular
    return np.minimum(stress, np.where(is_singular, at_an_edge, np.inf))

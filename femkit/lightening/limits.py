"""All of the study's limits that the bricks know, as the last full run has corrected them."""

from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.lightening.design import Design
from femkit.lightening.motion_limits import Requirement
from femkit.lightening.problem import Problem
from femkit.lightening.responses import MotionLimit, Solved
from femkit.lightening.stress_limits import StressLimits
from femkit.lightening.structure import PENALTY

_PEAK_POWER = 12  # of a p-norm that stands for the highest stresses. This only steers the search

Constraint = tuple[float, Array]  # a usage, and its gradient by the densities


class Norm:
    """The p-norm of some bricks' stresses, scaled to the highest of them as Le and others (2010) do."""

    def __init__(self, allowed: Array, power: float, relaxed: bool) -> None:
        self.allowed, self._power, self._relaxed, self._scale = allowed, power, relaxed, 0.0

    def constraint(self, solved: Solved, highest: float) -> Constraint:
        norm, gradient = solved.stress_norm(self.allowed, self._power, self._relaxed)
        self._scale = ((self._scale or highest / norm) + highest / norm) / 2  # slowly, lest the steps swing
        return self._scale * norm, self._scale * gradient


def active(solved: Solved, motions: list[MotionLimit], norms: list[Norm], least: float) -> list[Constraint]:
    """Those with more than the `least` usage."""
    used = [each for each in motions if solved.usage(each) > least]
    found = list(zip(map(solved.usage, used), solved.gradients(used)))
    for norm in norms:
        if (highest := solved.stress_usage(norm.allowed)) > (least if found else 0):
            found.append(norm.constraint(solved, highest))
    return found


class Limits:
    def __init__(self, problem: Problem, requirements: list[Requirement], stress: StressLimits) -> None:
        self.problem, self.stress, self._requirements = problem, stress, requirements
        self.motions: list[MotionLimit] = [each.on_the_bricks for each in requirements]
        self._last: tuple[Design, Solved] | None = None

    def correct(self, design: Design, result: Any) -> None:
        """By that design's full run."""
        solved = self.solved(design)
        self.motions = [each.corrected(solved, result) for each in self._requirements]
        self.stress.correct(solved.stresses, result)

    def solved(self, design: Design) -> Solved:
        """Only the last is kept, since each holds its matrix's factors."""
        if self._last is None or self._last[0] is not design:
            self._last = design, self.problem.solved(design.densities)
        return self._last[1]

    def usage(self, design: Design) -> float:
        """Of the limit that is used most."""
        return max(self._usages(self.solved(design)))

    def norms(self, allowed: Array, powers: tuple[int, int], relaxed: bool) -> list[Norm]:
        """Where the tool may go, and where it may not. In one norm, a peak that no pocket eases would rule all."""
        places = self.problem.is_free, ~self.problem.is_free
        return [Norm(np.where(own, allowed, np.inf), power, relaxed) for own, power in zip(places, powers)]

    def worth(self, design: Design) -> tuple[str, Array]:
        """The limit that is used most, and the share of it that taking each column's mm³ would use."""
        usages = self._usages(solved := self.solved(design))
        if (most := int(np.argmax(usages))) < len(self.motions):
            name, gradient = self.motions[most].name, solved.gradients([self.motions[most]])[0]
        else:
            norm, gradient = solved.stress_norm(self.stress.allowed, _PEAK_POWER, relaxed=False)
            name, gradient = "the stress", gradient * usages[most] / norm
        with np.errstate(divide="ignore", invalid="ignore"):
            return name, -gradient / PENALTY / self.problem.structure.stock.removable

    def _usages(self, solved: Solved) -> list[float]:
        """The stress comes last."""
        return [*map(solved.usage, self.motions), solved.stress_usage(self.stress.allowed)]

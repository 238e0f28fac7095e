"""The search on the bricks: the least mass that meets the limits, and then pockets that meet them too."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy.ndimage import binary_erosion

from femkit.base.arrays import Array
from femkit.base.cache import kept
from femkit.base.errors import progress
from femkit.lightening.design import Design, Designs
from femkit.lightening.limits import Limits, active
from femkit.lightening.responses import MotionLimit
from femkit.lightening.shape import Shaper
from femkit.lightening.topology import Filter, Iterate

# These only steer the search, whose designs are all judged by a full run.
# The sharpness of the step from the filtered field to the density, and the steps of MMA that are taken with it.
_FIRST = ((0, 10), (1, 10), (2, 10), (4, 10), (8, 10), (16, 10))
_AGAIN, _FROM_AFAR = ((16, 12),), ((8, 12), (16, 10))  # a sharp outline moves only slowly
_FAR = 1.1  # a usage
_MOSTLY = 0.8  # the density of a column that is half metal
_POWERS = (8, 16)  # of the stresses' p-norms, where the tool may go and where it may not
_SHARP, _STILL_GAINS, _MOST_REPEATS = 4, 0.04, 3  # a stage so sharp is repeated while it takes this share of the metal
_FILTER = 0.85  # of the larger of the tool and the least wall: the filter's radius
_LEAST_FILTER = 2.2  # columns
_MOST_ROUNDS = 3  # of optimising and drawing, while the outlines are far over their limits
_NEAR_ENOUGH = 0.025  # of a usage: a shaped design that is further over the aim is laid out again
_ONLY_SHAPED = 0.15  # a design whose usage is further from the aim may need other pockets
_IDLE = 0.3  # a limit that is used less is left out of a step


class Designer:
    def __init__(self, designs: Designs, limits: Limits, shaper: Shaper, inputs: Any) -> None:
        """The cache keeps its steps under the study's `inputs`."""
        self._designs, self._limits, self._problem, self._inputs = designs, limits, limits.problem, inputs
        settings, self._stock, self._shaper = designs.settings, designs.stock, shaper
        radius = max(_FILTER * max(settings.tool, settings.min_wall) / self._stock.width, _LEAST_FILTER)
        self._filter = Filter(self._stock.removable > 0, self._problem.reach.is_free, radius, bool(settings.symmetry))
        self._iterate = Iterate(np.ones(self._filter.count))
        self._offsets: list[Any] = [0.0] * len(limits.motions)
        self._factors: Array | float = 1.0

    def design(self, aim: float, last: Design) -> Design:
        """One in which no limit's usage passes `aim`, as far as the bricks show. It goes on from the `last`."""
        if last.pockets and abs((usage := self._limits.usage(last)) / aim - 1) < _ONLY_SHAPED:
            shaped = self._shaper.mended(last, aim) if usage > 1 else self._shaper.lightest(last, aim)
            if self._limits.usage(shaped) < aim + _NEAR_ENOUGH:
                return shaped
        return self._shaper.lightest(self._laid_out(aim, last), aim)

    def _laid_out(self, aim: float, last: Design) -> Design:
        """By topology optimisation, which is repeated while the outlines use the limits far more than was aimed at."""
        rounds = []
        for _ in range(_MOST_ROUNDS):
            if is_far := self._limits.usage(last) > _FAR:
                self._fill_the_inside(last)
            self._optimise(aim, is_far)
            self._follow(last := self._designs.drawn(self._filter.smooth(self._iterate.variables) - 0.5))
            rounds.append((self._metal_needed(last, aim), last, self._iterate, self._offsets, self._factors))
            if self._limits.usage(last) < _FAR * aim:
                break
        _, design, self._iterate, self._offsets, self._factors = min(rounds, key=lambda each: each[0])
        return design

    def _metal_needed(self, design: Design, aim: float) -> float:
        """For it to meet the aim, if its usage fell in step with more metal."""
        return self._designs.metal_in(design) * max(self._limits.usage(design) / aim, 1)

    def _fill_the_inside(self, design: Design) -> None:
        """So that only its outlines move. The optimum relied on soft metal, or on holes that are too small to cut."""
        if design.pockets:
            inside = binary_erosion(design.densities > _MOSTLY, border_value=True)
            self._iterate = self._iterate.filled(inside[self._problem.reach.is_free])

    def _follow(self, design: Design) -> None:
        """The outlines are not quite what was optimised. The next steps allow for the difference."""
        drawn = self._limits.solved(design)
        optimised = self._problem.solved(self._filter.densities(self._iterate.variables, _AGAIN[-1][0]))
        self._offsets = [drawn.motion(each) - optimised.motion(each) for each in self._limits.motions]
        self._factors = self._limits.stress.ratios_between(optimised.stresses, drawn.stresses)

    def _optimise(self, aim: float, is_far: bool) -> None:
        motions = [replace(each, offset=each.offset + more) for each, more in zip(self._limits.motions, self._offsets)]
        allowed = self._limits.stress.allowed * self._factors
        stages = _FIRST if not self._iterate.count else _FROM_AFAR if is_far else _AGAIN
        last = self._iterate.count + sum(steps for _, steps in stages)
        for sharpness, steps in stages:
            for repeat in range(_MOST_REPEATS):
                last, before = last + steps * bool(repeat), self._metal_left(sharpness)
                state = self._inputs, self._iterate, motions, allowed, aim, sharpness, steps
                stage = partial(self._stage, motions, allowed, aim, sharpness, steps, last)
                self._iterate = kept("lightening", state, stage)
                if sharpness < _SHARP or self._metal_left(sharpness) > (1 - _STILL_GAINS) * before:
                    break

    def _metal_left(self, sharpness: float) -> float:
        return float((self._stock.removable * self._filter.densities(self._iterate.variables, sharpness)).sum())

    def _stage(
        self, motions: list[MotionLimit], allowed: Array, aim: float, sharpness: int, steps: int, last: int
    ) -> Iterate:
        iterate, weights = self._iterate, self._stock.removable / self._stock.removable.sum()
        norms = self._limits.norms(allowed, _POWERS, relaxed=True)
        for _ in range(steps):
            variables = iterate.variables
            solved = self._problem.solved(densities := self._filter.densities(variables, sharpness))
            found = active(solved, motions, norms, _IDLE * aim) or [(1e-9, 0 * weights)]
            # The logarithm keeps a limit that is far exceeded from drowning the others.
            gradients = [self._filter.back(own / usage, variables, sharpness) for usage, own in found]
            constraints, move = np.log([usage / aim for usage, _ in found]), 0.15 / (1 + sharpness / 6)
            iterate = iterate.moved(
                self._filter.back(weights, variables, sharpness), constraints, np.array(gradients), move
            )
            left, used = float((weights * densities).sum()), max(usage for usage, _ in found)
            progress(
                f"Step {iterate.count}: {left:.0%} of the metal is left, and uses {used:.0%} of a limit",
                iterate.count / last,
            )
        return iterate

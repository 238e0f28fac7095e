"""The search on the bricks: the least mass that meets the limits, and then pockets that meet them too."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from scipy.ndimage import binary_dilation, distance_transform_edt, gaussian_filter

from femkit.base.arrays import Array
from femkit.base.cache import kept
from femkit.base.errors import progress
from femkit.lightening.motion_limits import Requirement
from femkit.lightening.pockets import Cutter, Pocket
from femkit.lightening.problem import Problem
from femkit.lightening.responses import MotionLimit, Solved
from femkit.lightening.settings import Lighten
from femkit.lightening.stress_limits import StressLimits
from femkit.lightening.structure import PENALTY
from femkit.lightening.topology import Filter, Iterate

# These only steer the search, whose designs are all judged by a full run.
# The sharpness of the step from the filtered field to the density, and the steps of MMA that are taken with it.
_FIRST = ((0, 10), (1, 10), (2, 10), (4, 10), (8, 10), (16, 10))
_AGAIN, _FROM_AFAR = ((16, 12),), ((4, 8), (8, 6), (16, 8))  # a sharp outline moves only slowly
_FAR = 1.1  # a usage
# The power of the stresses' p-norm, by that sharpness. A low one finds the load paths, and a high one eases the peaks.
_LEAST_POWER, _POWERS, _PEAK_POWER = 4, {8: 6, 16: 8}, 12
_SHARP, _STILL_GAINS, _MOST_REPEATS = 4, 0.04, 3  # a stage so sharp is repeated while it takes this share of the metal
_FILTER = 0.85  # of the larger of the tool and the least wall: the filter's radius
_LEAST_FILTER = 2.2  # columns
_MOST_ROUNDS, _NEAR_ENOUGH = 3, 0.025  # of optimising and drawing, until the outlines are used as far as was aimed at
_LEVELS, _HALVINGS = (0.4, 0.6), 4  # between which the outlines' level is sought
_FIRST_INSET = 0.1  # of the least wall
_ADDED, _BEST_WALLS = 0.15, 0.9  # to the field in one step, at the walls whose worth is over this quantile
_FEW_STEPS, _MOST_STEPS = 3, 7  # the bricks foretell a notch only roughly, so the next full run says how to go on
_IDLE = 0.3  # a limit that is used less is left out of a step


@dataclass(frozen=True, eq=False)
class Design:
    pockets: list[Pocket]
    field: Array  # the pockets lie where it is negative
    inset: float  # by which they are smaller than that
    removed: float  # the volume, as the bricks measure it
    densities: Array  # with which a brick's stiffness is in step with the metal that is left in it


class Designer:
    def __init__(
        self, settings: Lighten, problem: Problem, requirements: list[Requirement], stress: StressLimits, cutter: Cutter
    ) -> None:
        self._problem, self._requirements, self._stress, self._cutter = problem, requirements, stress, cutter
        self._settings = settings
        self._stock = stock = problem.structure.stock
        radius = max(_FILTER * max(settings.tool, settings.min_wall) / stock.width, _LEAST_FILTER)
        self._filter = Filter(stock.removable > 0, problem.reach.is_free, radius, settings.symmetry is not None)
        self._iterate = Iterate(np.ones(self._filter.count))
        self._limits: list[MotionLimit] = []
        self._offsets: list[Any] = [0.0] * len(requirements)
        self._factors: Array | float = 1.0
        self._usage = 0.0  # the highest, of the last outlines
        self.blank = Design([], np.ones(stock.shape), 0, 0, np.ones(stock.shape))

    def correct(self, design: Design, result: Any) -> None:
        """By that design's full run."""
        solved = self._solved(design.densities)
        self._limits = [each.corrected(solved, result) for each in self._requirements]
        self._stress.correct(solved.stresses(), result)
        self._usage = max(self._usages(solved))

    def design(self, aim: float, inputs: Any) -> Design:
        """One in which no limit's usage passes `aim`, as far as the bricks show. The cache has the study's `inputs`."""
        for _ in range(_MOST_ROUNDS):
            self._optimise(aim, inputs)
            drawn = self._solved(self._at_level(0.5).densities)
            self._follow(drawn)
            self._usage = max(self._usages(drawn))
            if self._usage < aim + _NEAR_ENOUGH:
                break
        return self._at_the_best_level(aim)

    def _follow(self, drawn: Solved) -> None:
        """The outlines are not quite what was optimised. The next steps allow for the difference."""
        optimised = self._solved(self._filter.densities(self._iterate.variables, _AGAIN[-1][0]))
        self._offsets = [drawn.motion(each) - optimised.motion(each) for each in self._limits]
        self._factors = self._stress.ratios_between(optimised.stresses(), drawn.stresses())

    def _optimise(self, aim: float, inputs: Any) -> None:
        limits = [replace(each, offset=each.offset + more) for each, more in zip(self._limits, self._offsets)]
        allowed = self._stress.allowed * self._factors
        stages = _FIRST if not self._iterate.count else _FROM_AFAR if self._usage > _FAR else _AGAIN
        last = self._iterate.count + sum(steps for _, steps in stages)
        for sharpness, steps in stages:
            for repeat in range(_MOST_REPEATS):
                last, before = last + steps * bool(repeat), self._metal_left(sharpness)
                state = inputs, self._iterate, limits, allowed, aim, sharpness, steps
                stage = partial(self._stage, limits, allowed, aim, sharpness, steps, last)
                self._iterate = kept("lightening", state, stage)
                if sharpness < _SHARP or self._metal_left(sharpness) > (1 - _STILL_GAINS) * before:
                    break

    def _metal_left(self, sharpness: float) -> float:
        return float((self._stock.removable * self._filter.densities(self._iterate.variables, sharpness)).sum())

    def _at_the_best_level(self, aim: float) -> Design:
        """The highest at which the limits are met. If none comes near to that, metal is put back."""
        (low, high), tried = _LEVELS, []
        for _ in range(_HALVINGS):
            design = self._at_level(level := (low + high) / 2)
            usage = max(self._usages(self._solved(design.densities)))
            low, high = (level, high) if usage <= aim else (low, level)
            tried.append((max(usage, aim), -design.removed, design))
        usage, _, design = min(tried, key=lambda each: each[:2])
        return design if usage < aim + _NEAR_ENOUGH else self.with_metal_put_back(design, aim + _NEAR_ENOUGH)

    def with_metal_put_back(self, design: Design, aim: float) -> Design:
        """Where it eases the bricks' stress, and then all round until they meet the limits on motion.

        The first is tried only a few times, as a brick that an outline cuts can read a stress that is not there.
        """
        design = self._eased(design, aim * self._stress.allowed, _FEW_STEPS)
        step = _FIRST_INSET * self._settings.min_wall
        while design.pockets and max(map(self._solved(design.densities).usage, self._limits), default=0) > aim:
            design, step = self.with_inset(design, design.inset + step), 1.3 * step
        return design

    def reinforced(self, design: Design, aim: float) -> Design:
        """So that the stresses which were too high in its full run, which was the last, come down to that usage."""
        allowed = aim * self._stress.to_mend
        return self._eased(self._thicker(design, self._solved(design.densities), allowed), allowed, _MOST_STEPS)

    def _eased(self, design: Design, allowed: Array, steps: int) -> Design:
        for _ in range(steps):
            if not design.pockets or ((solved := self._solved(design.densities)).stresses() <= allowed).all():
                break
            design = self._thicker(design, solved, allowed)
        return design

    def _thicker(self, design: Design, solved: Solved, allowed: Array) -> Design:
        """Each wall moves into its pocket, the further the more the metal beside it does for the stresses."""
        gradient, metal = solved.stress_norm(allowed, _PEAK_POWER, relaxed=False)[1], self._stock.removable
        reach, is_whole = self._settings.tool / 2 / self._stock.width, (design.densities == 1) & (metal > 0)
        worth = gaussian_filter(-gradient * is_whole, reach) / (gaussian_filter(metal * is_whole, reach) + 1e-9)
        is_wall = binary_dilation(is_whole) & ~is_whole & (metal > 0)
        distances, nearest = distance_transform_edt(~is_wall, return_indices=True)
        shares = (worth / max(np.quantile(worth[is_wall], _BEST_WALLS), 1e-300)).clip(0, 1)[tuple(nearest)]
        return self._drawn(design.field + _ADDED * shares * np.exp(-((distances / reach) ** 2)), design.inset)

    def with_inset(self, design: Design, inset: float) -> Design:
        return design if inset == design.inset else self._drawn(design.field, inset)

    def clear_of(self, design: Design, slivers: Array, aside: float) -> Design:
        """With its outlines moved `aside` where they leave these, which are in the part's axes."""
        places = self._stock.own(slivers)[:, :2]
        places = np.vstack([places, places * [-1, 1]]) if self._settings.symmetry else places
        reach = 0.5 + (self._settings.rounding if self._settings.floor else 0)
        return self._of(self._cutter.clear_of(design.pockets, places, reach, aside), design.field, design.inset)

    def _at_level(self, level: float) -> Design:
        return self._drawn(self._filter.smooth(self._iterate.variables) - level, 0)

    def _drawn(self, field: Array, inset: float) -> Design:
        return self._of(self._cutter.pockets(field, inset), field, inset)

    def _of(self, pockets: list[Pocket], field: Array, inset: float) -> Design:
        left = self._cutter.shares_left(pockets)
        return Design(pockets, field, inset, float(((1 - left) * self._stock.removable).sum()), left ** (1 / PENALTY))

    def worth(self) -> tuple[str, Array]:
        """On the blank: the limit that is used most, and the share of it that taking each column's mm³ would use."""
        solved = self._solved(self.blank.densities)
        usages = self._usages(solved)
        if (most := int(np.argmax(usages))) < len(self._limits):
            name, gradient = self._limits[most].name, solved.gradients([self._limits[most]])[0]
        else:
            norm, gradient = solved.stress_norm(self._stress.allowed, _PEAK_POWER, relaxed=False)
            name, gradient = "the stress", gradient * usages[most] / norm
        with np.errstate(divide="ignore", invalid="ignore"):
            return name, -gradient / PENALTY / self._stock.removable

    def _solved(self, densities: Array) -> Solved:
        return Solved(self._problem.structure, list(self._problem.cases.values()), densities)

    def _usages(self, solved: Solved) -> list[float]:
        """The stress comes last."""
        return [*map(solved.usage, self._limits), float((solved.stresses() / self._stress.allowed).max())]

    def _stage(
        self, limits: list[MotionLimit], allowed: Array, aim: float, sharpness: int, steps: int, last: int
    ) -> Iterate:
        iterate, weights = self._iterate, self._stock.removable / self._stock.removable.sum()
        scale = None  # of the highest stress to its norm, which is changed slowly lest the steps swing
        for _ in range(steps):
            variables = iterate.variables
            solved = self._solved(densities := self._filter.densities(variables, sharpness))
            usages, stress = list(map(solved.usage, limits)), float((solved.stresses() / allowed).max())
            active = [k for k, usage in enumerate(usages) if usage > _IDLE * aim]
            found = list(zip((usages[k] for k in active), solved.gradients([limits[k] for k in active])))
            if stress > 0 and (stress > _IDLE * aim or not found):
                norm, gradient = solved.stress_norm(allowed, _POWERS.get(sharpness, _LEAST_POWER))
                scale = stress / norm if scale is None else (scale + stress / norm) / 2
                found.append((scale * norm, scale * gradient))
            found = found or [(1e-9, 0 * weights)]
            # The logarithm keeps a limit that is far exceeded from drowning the others.
            gradients = [self._filter.back(own / usage, variables, sharpness) for usage, own in found]
            constraints, move = np.log([usage / aim for usage, _ in found]), 0.15 / (1 + sharpness / 6)
            iterate = iterate.moved(
                self._filter.back(weights, variables, sharpness), constraints, np.array(gradients), move
            )
            left, used = float((weights * densities).sum()), max([*usages, stress])
            progress(
                f"Step {iterate.count}: {left:.0%} of the metal is left, and uses {used:.0%} of a limit",
                iterate.count / last,
            )
        return iterate

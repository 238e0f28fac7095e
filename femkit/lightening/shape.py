"""Shape optimisation: the corners of a design's outlines move, until it just meets the limits on the bricks."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.ndimage import gaussian_filter, map_coordinates
from scipy.optimize import minimize

from femkit.base.arrays import Array
from femkit.lightening.design import Design, Designs
from femkit.lightening.limits import Constraint, Limits, active
from femkit.lightening.pockets import NOTHING, is_near, rings_of
from femkit.lightening.structure import PENALTY

# These only steer the search, whose designs are all judged by a full run.
_MOST_STEPS, _MOST_TRIES = 20, 6
_FIRST_MOVES = (0.02, 0.12), (0.1, 0.25)  # for a usage so far from the aim, so much of the least wall
_LAST_MOVE, _SHRINKS = 0.03, 0.65  # of the least wall, and the factor when the steps turn or stand
_TURNED = 0.4  # the steps turn if so much of one only undoes the last
_POWERS = (12, 16)  # of the stresses' p-norms, where the tool may go and where it may not
_IDLE = 0.6  # of the aim: a limit that is used less is left out of a step
_PRICE = 10.0  # per cent of the metal, which are worth paying to use a per cent less of a limit that is exceeded
_ROOM = 0.005  # of a usage: each step aims so far under the aim
_FIRST_INSET = 0.1  # of the least wall
_SMOOTHING = 0.6  # columns
_JUMP = 1.5  # moves: a wall that goes further has lost a corner that it needs
_NEAR_A_FAULT = 0.3  # mm


class Shaper:
    def __init__(self, designs: Designs, limits: Limits) -> None:
        self._designs, self._limits, self._stock = designs, limits, designs.stock

    def lightest(self, design: Design, aim: float) -> Design:
        """Of its steps, once a price is put on any usage over the `aim`."""
        return min(self._steps(design, aim), key=lambda each: each[1])[0]

    def mended(self, design: Design, aim: float) -> Design:
        """The first that meets the aim. The less it changes, the more its full run still tells of it."""
        tried = []
        for each in self._steps(design, aim):
            if self._limits.usage(each[0]) <= aim:
                return each[0]
            tried.append(each)
        return self._stiff_enough(min(tried, key=lambda each: each[1])[0], aim)

    def _stiff_enough(self, design: Design, aim: float) -> Design:
        """With metal all round its pockets, until it meets the limits on motion. That need not ease a stress."""
        limits, step = self._limits, _FIRST_INSET * self._designs.settings.min_wall
        while design.pockets and any(limits.solved(design).usage(each) > aim for each in limits.motions):
            design, step = self._designs.with_inset(design, design.inset + step), 1.3 * step
        return design

    def _steps(self, design: Design, aim: float) -> Iterator[tuple[Design, float]]:
        """That design and those that follow from it, each with its cost."""
        limits, wall, changes = self._limits, self._designs.settings.min_wall, []
        norms = limits.norms(limits.stress.allowed, _POWERS, relaxed=False)
        move = wall * float(np.interp(abs(limits.usage(design) / aim - 1), *_FIRST_MOVES))
        yield design, self._cost(design, aim)
        for _ in range(_MOST_STEPS):
            found = active(limits.solved(design), limits.motions, norms, _IDLE * aim)
            if move < _LAST_MOVE * wall or not (design.pockets and found):
                return
            design, before = self._stepped(design, aim - _ROOM, move, found), design
            yield design, self._cost(design, aim)
            changes.append(self._stock.removable * (design.densities**PENALTY - before.densities**PENALTY))
            has_turned = len(changes) > 1 and np.vdot(*changes[-2:]) < -_TURNED * np.vdot(changes[-1], changes[-1])
            move *= _SHRINKS if has_turned or not changes[-1].any() else 1

    def _cost(self, design: Design, aim: float) -> float:
        """The logarithm of the metal that is left, with a price on any usage over the aim."""
        return math.log(self._designs.metal_in(design)) + _PRICE * math.log(max(self._limits.usage(design) / aim, 1))

    def _stepped(self, design: Design, aim: float, move: float, constraints: list[Constraint]) -> Design:
        """A corner may not move toward a fault that a try leaves. If that is no cure, those round it stay still."""
        cutter, pockets = self._designs.cutter, design.pockets
        usages, gradients = zip(*constraints)
        metal = self._by_corners(design, self._stock.removable) / self._designs.metal_in(design)
        slopes = np.array([self._by_corners(design, self._at_the_walls(design, each)) for each in gradients])
        excess, slopes = np.log(np.array(usages) / aim), slopes / np.array(usages)[:, None]
        lowest, highest = -np.ones_like(metal), np.ones_like(metal)
        for count in range(_MOST_TRIES):
            moved = cutter.moved(pockets, move * _least_metal(move * metal, excess, move * slopes, lowest, highest))
            too_much, too_tight = cutter.faults(moved, pockets, _JUMP * move + _NEAR_A_FAULT)
            if (faults := too_much | too_tight).area < NOTHING:
                return self._designs.of(moved, design.inset)
            lowest[is_near(pockets, faults if count else too_much, _NEAR_A_FAULT + count * move, count)] = 0
            highest[is_near(pockets, faults if count else too_tight, _NEAR_A_FAULT + count * move, count)] = 0
        return design

    def _at_the_walls(self, design: Design, gradient: Array) -> Array:
        """From a gradient by the densities to one by each column's share of metal, as it is in the metal nearby."""
        # A column counts by its share, which is the density to the power of the penalty.
        worth = gaussian_filter(gradient * design.densities / PENALTY, _SMOOTHING)
        metal = gaussian_filter(self._stock.removable * design.densities**PENALTY, _SMOOTHING)
        return worth / (metal + 1e-9) * self._stock.removable

    def _by_corners(self, design: Design, of_columns: Array) -> Array:
        """From a derivative by the columns' shares of metal to that by each corner's move into its pocket."""
        stock = self._stock
        of_columns = (of_columns + of_columns[::-1]) / 2 if self._designs.settings.symmetry else of_columns
        field = partial(self._at, of_columns / stock.width**2)
        return np.concatenate([ring.integrated(field, stock.width / 2) for ring in rings_of(design.pockets)])

    def _at(self, of_columns: Array, places: Array) -> Array:
        columns = (places - self._stock.corner) / self._stock.width - 0.5
        return map_coordinates(of_columns, columns.T, order=1, mode="grid-constant")


def _least_metal(metal: Array, excess: Array, slopes: Array, lowest: Array, highest: Array) -> Array:
    """The x within its bounds that minimises metal · (x + x² / 2), while excess + slopes @ x stays under zero.

    It is found through the dual problem, in which each x has a closed form. The square keeps the outlines smooth.
    """

    def best(prices: Array) -> Array:
        return (-(metal + prices @ slopes) / (metal + 1e-12)).clip(lowest, highest)

    def dual(prices: Array) -> tuple[float, Array]:
        x = best(prices)
        left = excess + slopes @ x
        return -float(metal @ (x + x**2 / 2) + prices @ left), -left

    bounds, options = [(0, _PRICE)] * len(excess), {"ftol": 1e-12, "gtol": 1e-6}
    return best(minimize(dual, np.ones(len(excess)), jac=True, bounds=bounds, options=options).x)

"""Stepping C Ṫ + K T = f(t, T) through time, with the step chosen by its own error."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.solvers.factor import Factor, Ordering

# Alexander's two-stage method: second order, and it damps the skin's fast modes instead of ringing.
_GAMMA = 1 - 0.5**0.5
_FINEST = 24  # halvings of the period

# Given a step's start and length, and the temperatures expected at its two stages: the loads at those stages.
Loads = Callable[[float, float, Array, Array], tuple[Array, Array]]


def stage_times(start: float, step: float) -> tuple[float, float]:
    return start + _GAMMA * step, start + step


def stage_powers(energy: Callable[[Any], Array], start: float, step: float) -> tuple[float, float]:
    """The power at the two stages: exact if it is linear in time, and always with the exact energy."""
    before, early, after = energy((start, start + 2 * _GAMMA * step, start + step)).tolist()
    first = (early - before) / (2 * _GAMMA * step)
    return first, ((after - before) / step - (1 - _GAMMA) * first) / _GAMMA


class Stepper:
    """Steps are the period halved so many times, so that a few factorisations serve a whole run."""

    def __init__(self, capacity: Any, conductance: Any, period: float, longest: float) -> None:
        self._capacity, self._conductance, self._period = capacity, conductance, period
        self._coarsest = max(int(np.ceil(np.log2(period / longest) - 1e-9)), 0)
        self._factors: dict[int, Factor] = {}
        self._ordering = Ordering()

    def run(self, temperature: Array, loads: Loads, tolerance: float) -> Iterator[tuple[float, Array]]:
        """Time and temperatures after each step of one period. `tolerance` is in kelvin a step."""
        finest = self._coarsest + _FINEST - 4
        ticks, level, rate = 0, self._coarsest + 4, np.zeros_like(temperature)
        while ticks < 2**finest:
            time, step = self._period * ticks / 2**finest, self._period / 2**level
            following, error = self._step(
                level, temperature, *loads(time, step, temperature + _GAMMA * step * rate, temperature + step * rate)
            )
            if error > tolerance and level < finest:
                level = min(level + (1 if error < 4 * tolerance else 2), finest)
                continue
            ticks += 2 ** (finest - level)
            temperature, rate = following, (following - temperature) / step
            yield time + step, temperature
            if error < 0.35 * tolerance and level > self._coarsest and ticks % 2 ** (finest - level + 1) == 0:
                level -= 1

    def _step(self, level: int, temperature: Array, first: Array, second: Array) -> tuple[Array, float]:
        step = self._period / 2**level
        if level not in self._factors:
            self._factors[level] = Factor(self._capacity + _GAMMA * step * self._conductance, self._ordering)
        solve, stored = self._factors[level].solve, self._capacity @ temperature
        early = (solve(stored + _GAMMA * step * first) - temperature) / _GAMMA
        following = solve(stored + (1 - _GAMMA) * (self._capacity @ early) + _GAMMA * step * second)
        # The difference from a first-order step, with the modes that the method damps anyway filtered out.
        return following, float(np.abs(solve(self._capacity @ (following - temperature - early))).max())

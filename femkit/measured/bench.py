"""Bench tests that give the squeal model its inertias and stiffnesses."""

import math
import statistics
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

from femkit.base import units
from femkit.base.errors import InputError, warn
from femkit.base.inputs import Duration, Force, Length, Many, Mass, Positive, Section, Size


@dataclass(frozen=True)
class PendulumResult:
    pivot_inertia_kgm2: float
    inertia_kgm2: float  # about the centre of mass
    error_per_percent_of_period: float  # per cent of inertia_kgm2


class Pendulum(Section):
    """A part's inertia from its swing.

    Args:
        mass: The part's mass.
        distance: The distance from the pivot to its centre of mass.
        period: The time of a full swing, there and back.

    >>> swing = femkit.Pendulum(mass="0.28 kg", distance=45, period="0.55 s")
    """

    mass: Mass
    distance: Size
    period: Annotated[Duration, Positive]

    def solve(self) -> PendulumResult:
        pivot = self.period**2 * self.mass * units.GRAVITY * self.distance / (4 * math.pi**2)
        own = pivot - self.mass * self.distance**2
        if own <= 0:
            raise InputError(
                "period: no body swings faster than a point mass at this distance. Time a full swing, there and back."
            )
        if pivot > 5 * own:
            warn(
                "The pendulum's inertia is a small difference: 1 % on the period changes it by "
                f"{2 * pivot / own:.0f} %. "
                "Hang the part closer to its centre of mass."
            )
        return PendulumResult(pivot * units.TO_KGM2, own * units.TO_KGM2, 2 * pivot / own)


@dataclass(frozen=True)
class CompressibilityResult:
    stiffness_n_per_m: float
    loading_n_per_m: float
    unloading_n_per_m: float
    softest_n_per_m: float  # between two neighbouring points; with the next, how far from linear it is
    stiffest_n_per_m: float


class Compressibility(Section):
    """A pad's stiffness from a test of compression.

    Args:
        forces: The forces that were applied.
        loading: The compression at each force, as the force rose.
        unloading: The compression at each force, as the force fell.

    >>> test = femkit.Compressibility(forces=["1 kN", "4 kN"], loading=[0.03, 0.1], unloading=[0.04, 0.1])
    """

    forces: Many[Force]
    loading: Many[Length]
    unloading: Many[Length]

    def check(self) -> None:
        if not len(self.forces) == len(self.loading) == len(self.unloading) >= 2:
            raise InputError("forces, loading and unloading must be equally long, with two or more points each.")

    def solve(self) -> CompressibilityResult:
        points = sorted(zip(self.forces, self.loading, self.unloading))
        if any(b <= a for low, high in pairwise(points) for a, b in zip(low, high)):
            raise InputError("the compression must rise with the force. List unloading in the same order as forces.")
        loading, unloading = (
            statistics.linear_regression(path, self.forces).slope for path in (self.loading, self.unloading)
        )
        steps = [2 * (high[0] - low[0]) / (sum(high[1:]) - sum(low[1:])) for low, high in pairwise(points)]
        return CompressibilityResult(
            *(
                value * units.TO_N_PER_M
                for value in ((loading + unloading) / 2, loading, unloading, min(steps), max(steps))
            )
        )

"""Balls and links that have a stiffness.

Each is solved as a rigid joint that is moved by its force over that stiffness. If statics alone does not fix the force,
it depends on that motion, so the solve is repeated until the two agree.
"""

import numpy as np

from femkit.base.arrays import Array, norm
from femkit.fem.supports import BoundaryCondition

# This only tells when the iteration has ended, and lies far under any error bar.
_TOLERANCE = 1e-4  # of the largest give


class SprungJoints:
    def __init__(self, conditions: list[BoundaryCondition], resultants: Array) -> None:
        """`resultants` is a guess at each support's force and moment."""
        self._compliances = np.array([[each.support.compliance] for each in conditions])
        self.shifts = self._give(resultants)
        self._tried: list[tuple[Array, Array]] = []

    def update(self, resultants: Array) -> bool:
        """Whether these reactions agree with the shifts. If not, those move by Anderson's mixing of all tries."""
        wanted = self._give(resultants)
        if norm(wanted - self.shifts).max() <= _TOLERANCE * norm(wanted).max() + 1e-12:
            return True
        self._tried.append((self.shifts.ravel(), (wanted - self.shifts).ravel()))
        shifts, misses = map(np.array, zip(*self._tried[-3 * np.count_nonzero(self._compliances) - 1 :]))
        weights = np.linalg.lstsq((misses[:-1] - misses[-1]).T, -misses[-1], rcond=1e-8)[0]
        best, miss = (each[-1] + weights @ (each[:-1] - each[-1]) for each in (shifts, misses))
        self.shifts = (best + miss).reshape(-1, 3)
        return False

    def _give(self, resultants: Array) -> Array:
        return -self._compliances * resultants[:, :3]

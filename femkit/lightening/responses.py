"""What is limited on the bricks, as a share of its limit, and how each column's density changes that."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femkit.base.arrays import Array
from femkit.lightening.structure import Case, Structure

# These only steer the search, whose designs are all judged by a full run. They follow Le and others (2010).
_RELAXED = 0.5  # a stress goes with this power of the density, so that it fades as a column empties
_SLIVER = 0.6  # so it does in a brick with less metal than this, whose faces lie mostly in the air


@dataclass(frozen=True, eq=False)
class MotionLimit:
    """On the length of `rows` times a sum of the cases' displacements, plus what a full run has found beside that."""

    name: str
    rows: Array  # (component, dof)
    cases: Array  # each one's factor in that sum
    limit: float
    offset: Array | float = 0.0


class Solved:
    """The structure for some densities, in all load cases."""

    def __init__(self, structure: Structure, cases: Sequence[Case], densities: Array) -> None:
        self._structure, self._cases = structure, cases
        factors, self._slopes = structure.stiffness_factors(densities)
        self._densities = np.where(structure.is_cut, densities.ravel()[structure.column], 1).clip(min=1e-9)
        self._weights = (self._densities * (structure.shares / _SLIVER).clip(max=1)) ** _RELAXED
        self._inverse = structure.inverse(factors)
        loads = [case.forces + (0 if case.body_forces is None else case.body_forces @ factors) for case in cases]
        self.displacements = self._inverse(np.column_stack(loads))

    def motion(self, limit: MotionLimit) -> Array:
        return limit.rows @ self.displacements @ limit.cases

    def usage(self, limit: MotionLimit) -> float:
        return float(np.linalg.norm(self.motion(limit) + limit.offset)) / limit.limit

    def gradients(self, limits: Sequence[MotionLimit]) -> list[Array]:
        """Of their usages."""
        motions = [self.motion(each) + each.offset for each in limits]
        loads = [own @ each.rows / ((np.linalg.norm(own) or 1) * each.limit) for own, each in zip(motions, limits)]
        adjoints = self._inverse(np.column_stack(loads)).T if limits else np.zeros(0)
        return [self._by_columns(self._by_bricks(np.outer(own, each.cases))) for own, each in zip(adjoints, limits)]

    @cached_property
    def stresses(self) -> Array:
        """(case, brick)."""
        own = [self._structure.von_mises(moved)[0].max(axis=1) for moved in self.displacements.T]
        return np.array(own) * self._weights

    def stress_usage(self, allowed: Array) -> float:
        """The highest of the stresses over those `allowed` (case, brick)."""
        return float((self.stresses / allowed).max())

    def stress_norm(self, allowed: Array, power: float, relaxed: bool = True) -> tuple[float, Array]:
        """The p-norm of all stresses over those `allowed` (case, brick), and its gradient.

        Unless it is `relaxed`, that leaves out that the stress of a column which empties counts for less.
        """
        structure, weights = self._structure, self._weights / allowed
        found = [structure.von_mises(moved) for moved in self.displacements.T]
        usages = np.array([stress for stress, _ in found]) * weights[..., None]
        norm = float(usages.max() * ((usages / usages.max()) ** power).sum() ** (1 / power))
        slopes = (usages / norm) ** (power - 1)
        # A case that adds next to nothing to the norm is spared its adjoint.
        counted = np.flatnonzero((slopes * usages).sum(axis=(1, 2)) > 1e-6 * norm)
        loads = [
            structure.forces_of((slopes[k] * weights[k, :, None] / found[k][0])[..., None] * found[k][1])
            for k in counted
        ]
        adjoints = np.zeros_like(self.displacements)
        adjoints[:, counted] = self._inverse(np.column_stack(loads))
        direct = relaxed * structure.is_cut * _RELAXED * (slopes * usages).sum(axis=(0, 2)) / self._densities
        return norm, self._by_columns(self._by_bricks(adjoints) + direct)

    def _by_bricks(self, adjoints: Array) -> Array:
        """The derivative of Σ adjoint load · displacement over the cases, by each brick's density."""
        change = -self._structure.work(adjoints, self.displacements)
        for case, adjoint in zip(self._cases, adjoints.T):
            change += 0 if case.body_forces is None else adjoint @ case.body_forces
        return self._slopes * change

    def _by_columns(self, of_bricks: Array) -> Array:
        shape = self._structure.stock.shape
        return np.bincount(self._structure.column, of_bricks, shape[0] * shape[1]).reshape(shape)

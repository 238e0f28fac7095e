"""Stiffness beside that of the elements, which changes while theirs does not: that of contacts and bolts."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import csr_array, diags_array, eye_array, kron, vstack

from femkit.base.arrays import Array
from femkit.solvers.constraints import Constraints, Operator, restricted
from femkit.solvers.factor import Factor, Ordering

# This only sets the time or the memory that a run takes.
_GROUNDED = 1e-10  # of their own stiffness, at the springs' nodes: a body that is not held can then be factorised


@dataclass(frozen=True, eq=False)
class Springs:
    """Each row is the stretch of a spring of unit stiffness."""

    near: csr_array  # in threes, each among a few nodes
    wide: csr_array  # a few, each among so many nodes that it would fill a factorisation

    def on(self, rows: csr_array) -> "Springs":
        """If these springs act on some motions, and `rows` gives those: the same on the freedoms."""
        return Springs(self.near @ rows, self.wide @ rows)

    @cached_property
    def _compact(self) -> tuple[Array, csr_array]:
        rows = vstack([self.near, self.wide], format="csr")
        is_used = np.bincount(rows.indices, minlength=rows.shape[1]) > 0
        columns = (np.cumsum(is_used, dtype=np.int32) - 1)[rows.indices]
        return np.flatnonzero(is_used), csr_array((rows.data, columns, rows.indptr), (rows.shape[0], is_used.sum()))

    @cached_property
    def _transposed(self) -> csr_array:
        return self._compact[1].T.tocsr()

    @property
    def nodes(self) -> Array:
        return np.unique(self._compact[0] // 3)

    def add_forces(self, gain: float, motions: Array, out: Array) -> None:
        dofs, rows = self._compact
        out[dofs] += self._transposed @ (gain * (rows @ motions[dofs]))


class Refactored:
    """The inverse of a matrix with springs. Their pattern and the order of elimination serve for any that are softer.

    `prolongation` leads from the matrix's freedoms to those of the springs.
    """

    def __init__(self, matrix: Any, constraints: Constraints, prolongation: csr_array, stiffest: Springs) -> None:
        self._basis, self._ordering = constraints.basis(), Ordering()
        self._prolongation, reduced = csr_array(prolongation @ self._basis), constraints.reduce(matrix)
        threes = kron(eye_array(stiffest.near.shape[0] // 3), np.ones((1, 3)), format="csr")
        pattern = threes @ abs(stiffest.near) @ abs(self._prolongation)
        is_sprung = pattern.sum(axis=0) + (abs(stiffest.wide) @ abs(self._prolongation)).sum(axis=0) > 0
        self._matrix = reduced + 1e-14 * (pattern.T @ pattern) + diags_array(_GROUNDED * is_sprung * reduced.diagonal())

    def inverse(self, springs: Springs) -> Operator:
        near, basis = springs.near @ self._prolongation, self._basis
        matrix = csr_array(self._matrix + near.T @ near)
        matrix.sort_indices()
        wide = (springs.wide @ self._prolongation).toarray()
        solve = restricted(Factor(matrix, self._ordering).solve, wide, np.ones(len(wide)))
        return lambda loads: basis @ solve(basis.T @ loads)

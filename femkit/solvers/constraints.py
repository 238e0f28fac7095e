"""Homogeneous constraints on a vector field with three components a node."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np
from scipy.sparse import csr_array

from femkit.base.arrays import Array, sum_at
from femkit.solvers.factor import Factor

Operator = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class Constraints:
    """Directions in which nodes are held, and multi-point constraints, which are the `joint_rows`."""

    count: int  # of all nodes
    nodes: Array  # those held in some direction
    axes: Array  # (held node, 3, 3): orthonormal columns
    free: Array  # (held node, 3): which of those columns it may move along
    joint_dofs: Array  # those on which the rows act
    joint_rows: Array  # (constraint, joint dof): orthonormal, and zero in the held directions

    # Directions within about five degrees count as one: neighbouring faces' normals differ that much.
    PARALLEL: ClassVar[float] = 2e-3

    @classmethod
    def of(cls, count: int, nodes: Array, directions: Array, rows: Array) -> Self:
        unique, index = np.unique(nodes, return_inverse=True)
        strengths, axes = np.linalg.eigh(sum_at(index, directions[:, :, None] * directions[:, None], len(unique)))
        free = strengths < cls.PARALLEL * strengths[:, 2:]
        nodal = cls(count, unique, axes, free, np.zeros(0, int), np.zeros((0, 0)))
        if not len(rows):
            return nodal
        lengths = np.sqrt(np.einsum("rd,rd->r", rows, rows))
        rows = np.array([nodal.project(row) for row in rows]) if len(unique) else rows
        used = np.flatnonzero(rows.any(axis=0))
        rows = rows[:, used] / lengths[:, None]
        sizes, mix = np.linalg.eigh(rows @ rows.T)
        return cls(count, unique, axes, free, used, (mix / np.sqrt(sizes.clip(1e-30))).T[sizes > 1e-10] @ rows)

    @classmethod
    def holding(cls, count: int, held: list[tuple[Array, Array]]) -> Self:
        """Each pair holds all of some nodes in all of some directions."""
        nodes = [np.repeat(some, len(directions)) for some, directions in held]
        directions = [np.tile(directions, (len(some), 1)) for some, directions in held]
        return cls.of(
            count,
            np.concatenate([np.zeros(0, int), *nodes]),
            np.vstack([np.zeros((0, 3)), *directions]),
            np.zeros((0, 3 * count)),
        )

    def reduce(self, matrix: Any) -> csr_array:
        """A symmetric matrix on the columns of `basis`."""
        if not len(self.nodes):
            return matrix.tocsr()
        basis = self.basis()
        return basis.T.tocsr() @ matrix.tocsr() @ basis

    def inverse(self, matrix: Any) -> Operator:
        """Of a symmetric matrix, on what the nodal constraints allow."""
        basis, factor = self.basis(), Factor(self.reduce(matrix))
        if not len(self.nodes):
            return lambda loads: np.ascontiguousarray(factor.solve(loads))
        transposed = basis.T.tocsr()
        return lambda loads: basis @ factor.solve(transposed @ loads)

    def among(self, nodes: Array) -> Self:
        """The nodal constraints of some nodes, which are given in order and numbered anew."""
        kept = np.isin(self.nodes, nodes)
        own = {"nodes": np.searchsorted(nodes, self.nodes[kept]), "axes": self.axes[kept], "free": self.free[kept]}
        return replace(self, count=len(nodes), joint_dofs=np.zeros(0, int), joint_rows=np.zeros((0, 0)), **own)

    @property
    def is_complex(self) -> bool:
        return False

    @property
    def tied_nodes(self) -> Array:
        """Those that move with other nodes. Only a Periodic has any."""
        return np.zeros(0, int)

    def tie(self, vectors: Array) -> Array:
        """Give tied nodes the mean of their values, in place."""
        return vectors

    def shared(self, diagonal: Array) -> Array:
        """The nodes' own 3×3 blocks of a matrix, with the mean of those of tied nodes."""
        return diagonal

    @cached_property
    def projectors(self) -> Array:
        return (self.axes * self.free[:, None]) @ self.axes.transpose(0, 2, 1)

    @property
    def rows(self) -> Array:
        """(constraint, dof)."""
        rows = np.zeros((len(self.joint_rows), 3 * self.count))
        rows[:, self.joint_dofs] = self.joint_rows
        return rows

    @property
    def joint_nodes(self) -> Array:
        return np.unique(self.joint_dofs // 3)

    def confine(self, vectors: Array) -> Array:
        """Remove from a vector or a block, in place, what the nodal constraints forbid."""
        at_nodes = vectors.reshape(self.count, 3, -1)
        at_nodes[self.nodes] = self.projectors @ at_nodes[self.nodes]
        return self.tie(vectors)

    def project(self, vector: Array) -> Array:
        """The part of a vector that the nodal constraints allow."""
        return self.confine(vector.flatten())

    def basis(self) -> csr_array:
        """Orthonormal columns that span what the nodal constraints allow."""
        axes, free = np.tile(np.eye(3), (self.count, 1, 1)), np.ones((self.count, 3), bool)
        axes[self.nodes], free[self.nodes] = self.axes, self.free
        node, axis = np.nonzero(free)
        values = axes[node, :, axis]
        column, part = np.nonzero(values)
        places = (3 * node[column] + part).astype(np.int32), column.astype(np.int32)
        return csr_array((values[column, part], places), shape=(3 * len(free), len(node)))


def project_each(constraints: Sequence[Constraints], block: Array) -> Array:
    """Keep of each column, in place, what its own constraints allow. They differ only in their rows."""
    constraints[0].confine(block)
    for column, own in zip(block.T, constraints):
        column[own.joint_dofs] -= (own.joint_rows @ column[own.joint_dofs]) @ own.joint_rows
    return block


def projected(inverse: Operator, constraints: Sequence[Constraints]) -> Operator:
    """From a preconditioner on blocks, one that takes any forces and gives motions that the constraints allow."""
    return lambda forces: project_each(constraints, inverse(project_each(constraints, forces.copy())))


def correction_for(inverse: Operator, rows: Array, compliances: Array | None = None) -> Array:
    """(dof, row): for each row, the motion of least energy that gives it one and the others zero."""
    responses = inverse(rows.T.copy()) if len(rows) else rows.T
    return responses @ np.linalg.inv(rows @ responses + (0 if compliances is None else np.diag(compliances)))


def each_restricted(inverse: Operator, constraints: Sequence[Constraints]) -> Operator:
    """As `restricted`, for a block with its own constraints on each column."""
    corrections = {own: correction_for(inverse, own.rows) for own in set(constraints)}

    def apply(loads: Array) -> Array:
        responses = inverse(loads)
        for column, own in zip(responses.T, constraints):
            column -= corrections[own] @ (own.joint_rows @ column[own.joint_dofs])
        return responses

    return apply if len(constraints[0].joint_rows) else inverse


def restricted(inverse: Operator, rows: Array, compliances: Array | None = None) -> Operator:
    """From an inverse, or a preconditioner, the one whose results are orthogonal to `rows`.

    With `compliances` the rows are springs instead, by Woodbury's formula.
    """
    if not len(rows):
        return inverse
    correction = correction_for(inverse, rows, compliances)

    def apply(load: Array) -> Array:
        response = inverse(load)
        return response - correction @ (rows @ response)

    return apply

"""The same problem in twenty-node elements, solved as a correction to the answer in ten-node ones."""

from collections.abc import Sequence
from functools import cached_property, partial
from itertools import islice

import numpy as np

from femkit.base.arrays import Array, sum_at
from femkit.base.lanes import lanes
from femkit.base.machine import in_parallel
from femkit.fem import cubic_kernels
from femkit.fem.assembly import Continuum
from femkit.fem.cubic_kernels import BATCH, NODES, POINTS
from femkit.fem.tensors import as_fourth_order, as_matrices
from femkit.mesh.cubic import raised
from femkit.mesh.shapes import HIGH_ORDER, TETRAHEDRA, tet_rule
from femkit.solvers.blocks import as_block, nodal_product, padded
from femkit.solvers.conjugate import conjugate_gradients
from femkit.solvers.constraints import Constraints, Operator, project_each
from femkit.solvers.level import Level
from femkit.solvers.springs import Springs

# This only sets the time or the memory that a run takes.
_DEGREE = 2  # of the smoother

# drawn_shapes.py proves the bars that these leave.
# The correction is a few per cent of the answer, so it needs few digits: the iteration ends when a step adds less than
# this share of its energy.
_LAST_GAIN, _MOST_STEPS = 1e-3, 40


class CubicModel:
    """The stiffness of twenty-node elements on a ten-node mesh. Its matrix is never stored."""

    def __init__(self, quadratic: Continuum) -> None:
        mesh, cubic = quadratic.mesh, raised(quadratic.mesh)
        self.mesh, self.prolongation, self.restriction = cubic.mesh, cubic.prolongation, cubic.restriction
        self.continuum = Continuum(cubic.mesh, quadratic.materials, quadratic.foundations)
        self._foundations = [
            (foundation.matrix(cubic.mesh), foundation.projector) for foundation in quadratic.foundations
        ]
        self._springs: Springs | None = None
        batches, self._counts = _batches(mesh.body)
        self._elements, self._body = cubic.mesh.elements[batches], mesh.body[batches[:, 0]]
        self._laws = quadratic.elasticity.astype(np.float32)
        self._gradients = tet_rule(NODES, HIGH_ORDER).local_gradients.astype(np.float32)
        self._shape, rule = np.empty((len(batches), POINTS, 9, BATCH), np.float32), tet_rule(10, HIGH_ORDER)
        elements = mesh.points, mesh.elements[batches], TETRAHEDRA[10].doflocs
        in_parallel(cubic_kernels.measure, len(batches), *elements, rule.local_gradients, rule.weights, self._shape)
        self._lanes = lanes(BATCH, np.float32)
        self._level: Level | None = None

    def add_forces(self, gain: float, motions: Array, out: Array) -> None:
        """out += gain × K motions, for blocks."""
        elements = self._elements, self._counts, self._body, self._shape, self._laws, self._gradients
        arguments = self._lanes, (0,) * motions.shape[1], *elements, np.float32(gain), motions, out
        in_parallel(cubic_kernels.add_forces, len(self.mesh.points), *arguments)
        for matrix, projector in self._foundations:
            out += gain * (projector @ nodal_product(matrix, motions).reshape(-1, 3, out.shape[1])).reshape(out.shape)
        if self._springs:
            self._springs.add_forces(gain, motions, out)

    def forces_of(self, motions: Array) -> Array:
        forces = np.zeros_like(motions)
        self.add_forces(1, motions, forces)
        return forces

    def level(self, constraints: Constraints) -> Level:
        return Level(self.add_forces, self.diagonal, constraints, self.prolongation, _DEGREE)

    @cached_property
    def diagonal(self) -> Array:
        """Each node's own 3×3 block of K."""
        squares = np.empty((len(self._elements), NODES, 6, BATCH), np.float32)
        in_parallel(cubic_kernels.diagonal, len(squares), self._lanes, self._shape, self._gradients, squares)
        count, blocks = len(self.mesh.points), np.zeros((len(self.mesh.points), 9))
        for body, law in enumerate(as_fourth_order(self.continuum.elasticity)):
            own = (self._body == body)[:, None] & (np.arange(BATCH) < self._counts[:, None])
            summed = as_matrices(sum_at(self._elements[own], squares.transpose(0, 3, 1, 2)[own], count))
            blocks += summed.reshape(-1, 9) @ law.transpose(1, 3, 0, 2).reshape(9, 9)
        for matrix, projector in self._foundations:
            blocks += np.outer(matrix.diagonal(), projector)
        return blocks.reshape(-1, 3, 3)

    def corrected(
        self,
        displacements: Sequence[Array],
        loads: Sequence[Array],
        constraints: Sequence[Constraints],
        lower: Operator,
        springs: Springs | None = None,
    ) -> list[Array]:
        """For a group of cases: from their ten-node displacements, and their loads and constraints on this mesh.

        `lower` is the preconditioner of the ten-node problems. The `springs` resist the correction alone.
        """
        start, left, self._springs = nodal_product(self.prolongation, as_block(displacements)), as_block(loads), None
        self.add_forces(-1, start, left)
        self._springs = springs
        if self._level is None or springs:
            self._level = self.level(constraints[0])
        sizes = np.array([np.abs(each).max() or 1.0 for each in padded(loads)])
        constraints, gained = padded(constraints), np.zeros(len(sizes))
        steps = conjugate_gradients(
            self.forces_of, partial(self._level.cycle, lower), constraints, project_each(constraints, left / sizes)
        )
        for step in islice(steps, _MOST_STEPS):
            gained += step.gain
            if (step.gain <= _LAST_GAIN * gained).all():
                break
        return [(start[:, k] + sizes[k] * step.solution[:, k]).reshape(-1, 3) for k in range(len(loads))]


def _batches(body: Array) -> tuple[Array, Array]:
    """(batch, lane): the elements, a body at a time, with each body's last repeated to fill its batch. Also how many
    of each batch are not repeats."""
    batches, counts = [], []
    for own in (np.flatnonzero(body == index) for index in np.unique(body)):
        batches.append(np.pad(own, (0, -len(own) % BATCH), "edge").reshape(-1, BATCH))
        counts.append(np.minimum(len(own) - BATCH * np.arange(len(batches[-1])), BATCH))
    return np.vstack(batches), np.concatenate(counts)

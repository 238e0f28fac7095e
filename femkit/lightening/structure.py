"""The bricks as a structure: its displacements and stresses for given densities, and their adjoint sensitivities.

Vectors are in the stock's axes. Loads, supports and gauges come from the nodes of the part's own mesh, each of which
moves with the brick that it lies in.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import bsr_array, csr_array, kron
from scipy.spatial import KDTree

from femkit.base.arrays import Array, sum_at
from femkit.base.errors import AnalysisError
from femkit.fem.assembly import sparsity
from femkit.lightening.brick import CORNERS, brick_of, weights_at
from femkit.lightening.stock import Stock
from femkit.solvers.constraints import Operator, restricted
from femkit.solvers.factor import Factor, Ordering

# These only steer the search, whose designs are all judged by a full run.
PENALTY = 3  # SIMP's: the stiffness goes with this power of the density
_VOID = 1e-6  # of the metal's stiffness
_HELD, _STEADYING = 1e3, 1e-11  # of a brick's stiffness: the springs of a held node, and those that every node has
_FIRM = 0.3  # a brick with this share of metal can carry a load or a support
_RESIDUAL = 1e-3

# This is the definition of von Mises's stress: its square is this form of the six components.
_VON_MISES = np.diag([1.5, 1.5, 1.5, 3, 3, 3]) - np.pad(np.full((3, 3), 0.5), (0, 3))


class Structure:
    def __init__(self, stock: Stock, elasticities: Array) -> None:
        """`elasticities` has a matrix for each body. Each brick is of the body that has most of it."""
        shares = stock.shares.sum(axis=0)
        self.stock, self.cells = stock, np.argwhere(shares > 0)
        self.shares, body = shares[tuple(self.cells.T)], stock.shares.argmax(axis=0)[tuple(self.cells.T)]
        self.column = np.ravel_multi_index(tuple(self.cells.T[:2]), stock.shape)
        self.is_cut = stock.is_cut[self.cells[:, 2]] & np.isin(body, stock.milled)
        corners, nodes = np.unique((self.cells[:, None] + CORNERS).reshape(-1, 3), axis=0, return_inverse=True)
        self.nodes, self.dofs = nodes.reshape(-1, 8), 3 * len(corners)
        heights = np.diff(stock.levels)[self.cells[:, 2]]
        self.sides = np.column_stack([np.full((len(heights), 2), stock.width), heights])
        self.lows = np.column_stack([stock.corner + stock.width * self.cells[:, :2], stock.levels[self.cells[:, 2]]])
        kinds, kind = np.unique(np.column_stack([heights.round(6), body]), axis=0, return_inverse=True)
        self.body, self._kind = body, kind.ravel()
        self._bricks = [brick_of(np.array([stock.width, stock.width, h]), elasticities[int(b)]) for h, b in kinds]
        self._of_kind = [np.flatnonzero(self._kind == k) for k in range(len(kinds))]
        self._dofs = (3 * self.nodes[:, :, None] + np.arange(3)).reshape(-1, 24)
        self._prepare_to_assemble(len(corners))
        self._rows, self._compliances, self._ordering = np.zeros((0, self.dofs)), np.zeros(0), Ordering()

    @property
    def middles(self) -> Array:
        return self.lows + self.sides / 2

    def located(self, points: Array) -> tuple[Array, Array]:
        """The nearest firm brick to each point, and the weights of its corners there."""
        firm = np.flatnonzero(self.shares > min(_FIRM, self.shares.max() / 2))
        scale = np.median(self.sides, axis=0)
        brick = firm[KDTree(self.middles[firm] / scale).query(points / scale)[1]]
        return brick, weights_at((points - self.lows[brick]) / self.sides[brick])

    def interpolation(self, points: Array) -> csr_array:
        """From its displacements to those of points of the part, in the part's axes."""
        brick, weights = self.located(self.stock.own(points))
        places = np.repeat(np.arange(len(points)), 8), self.nodes[brick].ravel()
        scalar = csr_array((weights.ravel(), places), shape=(len(points), self.dofs // 3))
        return kron(scalar, self.stock.axes.T, format="csr")

    def add_springs(self, points: Array, springs: Array) -> None:
        """A 3 × 3 matrix for each of some points, both in the part's axes."""
        brick, weights = self.located(self.stock.own(points))
        turned = (self.stock.axes @ springs @ self.stock.axes.T).reshape(-1, 1, 9)
        pairs = (weights[:, :, None] * weights[:, None]).reshape(-1, 64, 1)
        self._springs += sum_at(self._blocks[brick].ravel(), (pairs * turned).reshape(-1, 9), len(self._springs))

    def hold(self, points: Array, directions: Array) -> None:
        self.add_springs(points, _HELD * self._scale * directions[:, :, None] * directions[:, None])

    def constrain(self, rows: Array, compliances: Array) -> None:
        """Each row is a mean motion that a joint holds, rigidly if its compliance is zero."""
        self._rows, self._compliances = rows, compliances

    def stiffness_factors(self, densities: Array) -> tuple[Array, Array]:
        """Of each brick for the columns' densities, and their derivatives."""
        own = np.where(self.is_cut, densities.ravel()[self.column], 1)
        return self.shares * (_VOID + own**PENALTY), self.shares * self.is_cut * PENALTY * own ** (PENALTY - 1)

    def inverse(self, factors: Array) -> Operator:
        """For a block of loads. It checks its residuals."""
        self._spread.data = np.repeat(factors, 64)
        blocks = self._spread.T @ self._of_bricks + self._springs
        matrix = bsr_array((blocks.reshape(-1, 3, 3), self._columns, self._starts), shape=(self.dofs,) * 2).tocsr()
        solve = restricted(Factor(matrix, self._ordering).solve, self._rows, self._compliances)

        def checked(loads: Array) -> Array:
            moved = solve(loads)
            left = loads - matrix @ moved
            left -= self._rows.T @ np.linalg.lstsq(self._rows.T, left)[0]  # the joints' reactions
            if not np.linalg.norm(left) <= _RESIDUAL * np.linalg.norm(loads):
                raise AnalysisError("the grid of bricks could not be solved. Check that the supports hold every body.")
            return moved

        return checked

    def work(self, adjoints: Array, displacements: Array) -> Array:
        """For each brick of whole metal: the sum over the columns of adjoint · stiffness · displacement."""
        found = np.zeros(len(self.cells))
        for adjoint, moved in zip(adjoints.T, displacements.T):
            for brick, own in zip(self._bricks, self._of_kind) if adjoint.any() else ():
                found[own] += np.einsum("ci,ci->c", adjoint[self._dofs[own]], moved[self._dofs[own]] @ brick.stiffness)
        return found

    def von_mises(self, moved: Array) -> tuple[Array, Array]:
        """(brick, face) in whole metal, and the derivative of half its square by the six stresses."""
        stresses = np.zeros((len(self.cells), 2, 6))
        for brick, own in zip(self._bricks, self._of_kind):
            stresses[own] = (moved[self._dofs[own]] @ brick.stresses.reshape(12, 24).T).reshape(-1, 2, 6)
        conjugate = stresses @ _VON_MISES
        return np.sqrt(np.einsum("cfi,cfi->cf", stresses, conjugate).clip(min=1e-30)), conjugate

    def forces_of(self, conjugate: Array) -> Array:
        """The transpose of what gives the stresses."""
        forces = np.zeros((len(self.cells), 24))
        for brick, own in zip(self._bricks, self._of_kind):
            forces[own] = conjugate[own].reshape(-1, 12) @ brick.stresses.reshape(12, 24)
        return np.bincount(self._dofs.ravel(), forces.ravel(), self.dofs)

    def body_forces(self, weights: Sequence[Array] | Array) -> csr_array:
        """(dof, brick), from the force on each brick of whole metal."""
        values = np.tile(np.asarray(weights) / 8, 8).ravel()
        places = self._dofs.ravel(), np.repeat(np.arange(len(self.cells)), 24)
        return csr_array((values, places), shape=(self.dofs, len(self.cells)))

    def _prepare_to_assemble(self, count: int) -> None:
        """The matrix's 3 × 3 blocks are a sparse matrix of the bricks' factors times those of each kind of brick."""
        self._starts, self._columns = sparsity(self.nodes, count)
        keys = np.repeat(np.arange(count, dtype=np.int64), np.diff(self._starts)) * count + self._columns
        self._blocks = np.searchsorted(keys, (self.nodes[:, :, None] * count + self.nodes[:, None]).reshape(-1, 64))
        each = [brick.stiffness.reshape(8, 3, 8, 3).swapaxes(1, 2).reshape(64, 9) for brick in self._bricks]
        self._of_bricks = np.vstack(each)[(64 * self._kind[:, None] + np.arange(64)).ravel()]
        entries = np.ones(self._blocks.size), self._blocks.ravel(), np.arange(self._blocks.size + 1)
        self._spread = csr_array(entries, shape=(self._blocks.size, len(keys)))
        self._scale = max(float(brick.stiffness.max()) for brick in self._bricks)
        self._springs = np.zeros((len(keys), 9))
        self._springs[np.searchsorted(keys, np.arange(count) * (count + 1))] = (
            _STEADYING * self._scale * np.eye(3).ravel()
        )


@dataclass(frozen=True, eq=False)
class Case:
    forces: Array
    body_forces: csr_array | None = None  # (dof, brick). They go with a brick's stiffness, so that none acts on a void

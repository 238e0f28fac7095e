"""Solving K u = f under constraints, for many f with one set-up, with every residual checked."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy.sparse import bsr_array, eye_array
from threadpoolctl import threadpool_limits

from femkit.base.arrays import Array
from femkit.base.errors import AnalysisError, log
from femkit.solvers.blocks import as_block, dots, groups, multiply, padded
from femkit.solvers.conjugate import conjugate_gradients
from femkit.solvers.constraints import Constraints, Operator, admit_each, each_restricted
from femkit.solvers.factor import TooLarge
from femkit.solvers.springs import Refactored, Springs
from femkit.solvers.two_level import Corners, TwoLevel, diagonal_entries, sprung

RESIDUAL = 1e-6
_ROUNDING = 1e-4  # in a very slender part rounding alone leaves more than RESIDUAL, even after a factorisation
_DIRECT_BELOW = 15_000  # unknowns; with four-node elements, whose factors are sparser, ten times that
_PATIENCE = 120  # iterations before a factorisation is likely to be quicker
# With springs: by how much an iteration lowers the residual, and the iterations that new factors cost.
_USUAL_RATE, _COST_OF_FACTORS = 0.4, 12


@dataclass(frozen=True, eq=False)
class Solved:
    displacement: Array
    method: str
    iterations: int
    residual: float
    slight: float = 0.0  # where a displacement is imposed: forces that sum to less than this may be rounding


class LinearSolver:
    """Conjugate gradients. Its preconditioner is a factorisation for small problems and when the others stall.

    Ten-node meshes give `corners`; four-node meshes give their rigid `motions`, for algebraic multigrid. Each load
    may have constraint rows of its own, on the nodes of those in `constraints`. `springs` add to the stiffness, and
    are the stiffest that `respring` will be given.
    """

    def __init__(
        self,
        stiffness: bsr_array,
        constraints: Constraints,
        corners: Corners | None,
        motions: Callable[[], Array] | None,
        springs: Springs | None = None,
    ) -> None:
        self._stiffness, self._constraints, self._corners, self._motions = stiffness, constraints, corners, motions
        self._springs = self._stiffest = springs
        self._is_stale, self._wasted = False, 0.0  # whether the factors are of other springs, and the iterations lost
        self._held_by: Callable[[Sequence[Constraints]], Operator]
        self._inverse: Any = None  # what can take other springs
        self._ready: tuple[Constraints, Operator] | None = None  # the preconditioner that `roughly` used last
        # Springs change, and each change would take a new factorisation.
        small = stiffness.shape[0] < _DIRECT_BELOW * (10 if corners is None else 0.2 if springs else 1)
        iterative = "two-level" if corners else "multigrid" if motions else "direct"
        with threadpool_limits(1, "blas"):  # its idle threads spin, and take the cores from ours
            self._prepare("direct" if small else iterative)

    @property
    def size(self) -> int:
        return self._stiffness.shape[0]

    def elastic_forces(self, displacement: Array) -> Array:
        """Of one, or of a block."""
        return multiply(self._stiffness, displacement)

    def forces_of(self, displacement: Array) -> Array:
        """With those of the springs."""
        forces = self.elastic_forces(displacement)
        if self._springs:
            self._springs.add_forces(1, displacement, forces)
        return forces

    def respring(self, springs: Springs, refactor: bool = True) -> None:
        """Without `refactor`, the factors of the last springs serve on as the preconditioner."""
        self._springs, self._is_stale = springs, not refactor
        if isinstance(self._inverse, TwoLevel):
            self._inverse.respring(springs, refactor)
        elif refactor:
            self._held_by = partial(each_restricted, self._inverse.inverse(springs))
        if refactor:
            self._ready, self._wasted = None, 0

    def roughly(self, load: Array, held: Constraints, gain: float) -> tuple[Array, int]:
        """A solution that leaves about this share of the load, and the iterations that it took.

        Old factors are renewed once they have cost as many iterations as new ones would.
        """
        size, solution, total = float(np.linalg.norm(load)), np.zeros((len(load), 1)), 0
        left, usual = load[:, None] / (size or 1.0), np.log(gain) / np.log(_USUAL_RATE) + 1
        while dots(left, left)[0] > gain**2 and total < _PATIENCE:
            if self._springs and self._is_stale and self._wasted >= _COST_OF_FACTORS:
                self.respring(self._springs)
            if self._ready is None or self._ready[0] is not held:
                self._ready = held, self.preconditioner([held])
            most = usual + _COST_OF_FACTORS - self._wasted if self._is_stale else _PATIENCE / 2
            for count, step in enumerate(conjugate_gradients(self.forces_of, self._ready[1], [held], left), 1):
                if dots(step.residual, step.residual)[0] <= gain**2 or count >= most:
                    break
            solution, left, total = solution + step.solution, step.residual, total + count
            self._wasted += max(count - usual, 0)
            if count >= _PATIENCE / 2:
                self.factorise()
        return size * solution[:, 0], total

    def preconditioner(self, held: Sequence[Constraints]) -> Operator:
        """Roughly the displacements under a block of forces, with these constraints on its columns."""
        return self._held_by(held)

    def release(self) -> None:
        """Give back the memory. Nothing can be solved after this."""
        del self._stiffness, self._held_by, self._inverse, self._ready

    def factorise(self) -> bool:
        """Change to the slower and surer preconditioner. False if it would not fit in memory."""
        if self.method != "direct":
            log.info("Iteration stalled; factorising instead")
            with suppress(TooLarge):
                self._prepare("direct")
        return self.method == "direct"

    def solve(self, loads: Sequence[Array], held: Sequence[Constraints]) -> list[Solved]:
        with threadpool_limits(1, "blas"):
            return [each for group in zip(groups(loads), groups(held)) for each in self._solve_group(*group)]

    def _solve_group(self, loads: Sequence[Array], held: Sequence[Constraints]) -> list[Solved]:
        solved = self._iterate(loads, held, _PATIENCE)
        if not all(each.residual <= RESIDUAL for each in solved) and self.method != "direct":
            solved = self._iterate(loads, held, _PATIENCE if self.factorise() else 20 * _PATIENCE)
        for each in solved:
            if not each.residual <= (_ROUNDING if self.method == "direct" else RESIDUAL):
                raise AnalysisError(
                    f"the solver left a residual of {each.residual:.1e} of the load, so its answer is not "
                    "trustworthy. Look for a body held by a sliver, or for moduli that differ a billionfold."
                )
        return solved

    def _prepare(self, method: str) -> None:
        constraints, self._ready = self._constraints, None
        if method == "two-level":
            assert self._corners is not None
            self._inverse = TwoLevel(self._stiffness, constraints, self._corners, self._stiffest)
            self._held_by = self._inverse.held_by
        else:
            self._held_by = partial(each_restricted, self._one_level(method))
        self.method = method

    def _one_level(self, method: str) -> Operator:
        constraints, matrix = self._constraints, sprung(self._stiffness, self._constraints.joint_nodes)
        if method == "multigrid" and self._motions:
            return _multigrid(matrix, constraints, self._motions())
        if self._stiffest is None or self._springs is None:
            return constraints.inverse(matrix)
        refactored = Refactored(matrix, constraints, eye_array(self.size, format="csr"), self._stiffest)
        inverse, self._inverse = refactored.inverse(self._springs), refactored
        return inverse

    def _iterate(self, loads: Sequence[Array], held: Sequence[Constraints], most: int) -> list[Solved]:
        held, forces = padded(held), admit_each(padded(held), as_block(loads))
        sizes = np.sqrt(dots(forces, forces))
        sizes[sizes <= 1e-12 * np.array([np.linalg.norm(each) for each in padded(loads)])] = 0  # straight into supports
        forces *= np.divide(1, sizes, out=np.zeros_like(sizes), where=sizes > 0)  # far from single precision's limits
        solution, count = np.zeros_like(forces), 0
        steps = conjugate_gradients(self.forces_of, self.preconditioner(held), held, forces) if sizes.any() else ()
        for count, step in enumerate(steps, 1):
            solution = step.solution
            if count == most or not dots(step.residual, step.residual).max() > (RESIDUAL / 2) ** 2:
                break
        left = admit_each(held, forces - self.forces_of(solution))
        residuals = np.sqrt(dots(left, left))
        return [Solved(sizes[k] * solution[:, k], self.method, count, float(residuals[k])) for k in range(len(loads))]


def _multigrid(matrix: bsr_array, constraints: Constraints, motions: Array) -> Operator:
    import pyamg

    held, entries = constraints.nodes, diagonal_entries(matrix)
    blocks = matrix.data.copy()  # held directions get stiff springs, which keeps the 3×3 blocks
    blocks[entries[held]] += (np.eye(3) - constraints.projectors) * 1e3 * blocks[entries[held], :1, :1]
    sprung = bsr_array((blocks, matrix.indices, matrix.indptr), shape=matrix.shape)
    cycle = pyamg.smoothed_aggregation_solver(
        sprung,
        motions,
        max_coarse=500,
        coarse_solver="splu",
        improve_candidates=None,
        smooth=("jacobi", {"weighting": "local"}),
    ).aspreconditioner()
    return lambda loads: constraints.confine(np.ascontiguousarray(cycle @ loads))

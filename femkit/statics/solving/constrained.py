"""Solving the load cases under their boundary conditions, of which those on pins have to be iterated."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from femkit.base.arrays import Array, norm, sum_at
from femkit.base.errors import AnalysisError
from femkit.base.machine import one_blas_thread
from femkit.fem import supports
from femkit.fem.loads import LoadCase
from femkit.fem.supports import BoundaryCondition
from femkit.mesh.core import Mesh
from femkit.model.scatter import case_of, is_loose
from femkit.solvers.constraints import Constraints
from femkit.solvers.linear import LinearSolver, SolverResult
from femkit.statics.solving.contact_state import ContactState
from femkit.statics.solving.load_stepping import ASSEMBLED, LoadStepping
from femkit.statics.solving.pinned import PinnedSupport
from femkit.statics.solving.sprung import SprungJoints

# These are judgements. test_thresholds.py varies them, and no verdict changes.
# The share of the pins' tractions that may be misplaced. The second serves once a pin has been found to rattle: in a
# stretched bore it touches neither side, and its force only slowly goes to zero.
_TOLERANCE, _LOOSE_TOLERANCE = 0.003, 0.03

# These only set the time and the memory that a run takes.
_STRICT_SOLVES, _MOST_SOLVES = 6, 60


_Trial = tuple[SolverResult, Array, ContactState | None]  # with K u


@dataclass(frozen=True, eq=False)
class ConstrainedSolution:
    """The displacements of one load case, with the reactions and the joints' forces that go with them."""

    solved: SolverResult
    internal_forces: Array  # K u
    conditions: list[BoundaryCondition]  # with each pin on the side of its bore that it presses on
    constraints: Constraints  # the same conditions, as the solver takes them
    reactions: list[Array]  # each support's nodal forces
    pressure_only: list[int]  # the numbers of the supports whose pins do nothing but press
    resultants: Array  # (support, 6): each one's force and moment
    contact_state: ContactState | None  # of the contacts and bolts


def solve_constrained(
    solver: LinearSolver | LoadStepping,
    mesh: Mesh,
    conditions: list[BoundaryCondition],
    loads: dict[str, LoadCase],
    guesses: list[ConstrainedSolution | None],
) -> list[ConstrainedSolution]:
    """For each case's loads. Its guess is its solution on an earlier mesh. Without pins, one solve does."""
    cases = [_Case(mesh, conditions, name, loads[name], guess) for name, guess in zip(loads, guesses)]
    found: dict[_Case, ConstrainedSolution] = {}
    for count in range(_MOST_SOLVES):
        left = [case for case in cases if case not in found]
        trials = _with_contact(solver, left) if isinstance(solver, LoadStepping) else _linear(solver, left)
        for case, trial in zip(left, trials):
            if solution := case.converged(*trial, is_strict=count < _STRICT_SOLVES):
                found[case] = solution
        if len(found) == len(cases):
            return [found[case] for case in cases]
    raise AnalysisError(
        "the solver does not settle on the sides of their bores that the joints press on. That shows nothing about the "
        "part. Change mesh.size, or hold it in fewer directions."
    )


def _linear(solver: LinearSolver, cases: list["_Case"]) -> Iterator[_Trial]:
    """All cases at once. A prescribed displacement is taken out of the unknowns, and its forces out of the loads."""
    constraints, prescribed = zip(*(case.constrain() for case in cases))
    imposed = [solver.forces_of(each) if each.any() else np.zeros_like(each) for each in prescribed]
    loads = [case.loads.forces.ravel() - forces for case, forces in zip(cases, imposed)]
    # A pin presses on the side of its bore that the case asks for, so cases on pins do not add up.
    results = solver.solve(loads, constraints) if cases[0].has_pins else solver.solve_alike(loads, constraints[0])
    for solved, given, forces in zip(results, prescribed, imposed):
        displacement, tolerance = solved.displacement + given, 1e-3 * float(np.abs(forces).sum())
        yield (
            replace(solved, displacement=displacement, force_tolerance=tolerance),
            solver.forces_of(displacement),
            None,
        )


def _with_contact(load_stepping: LoadStepping, cases: list["_Case"]) -> Iterator[_Trial]:
    for case in cases:
        with one_blas_thread():
            solved, contact_state = _at_its_preload(load_stepping, case)
        yield solved, load_stepping.solver.elastic_forces(solved.displacement), contact_state


def _at_its_preload(load_stepping: LoadStepping, case: "_Case") -> tuple[SolverResult, ContactState]:
    """The highest or the lowest. A joint that holds only at the highest has failed: that is a result and no error."""
    constraints, prescribed = case.constrain()
    problem = case.name, case.loads, constraints, prescribed, case.planned_steps
    if not is_loose(case.name):
        return load_stepping.solve(*problem)
    try:
        return load_stepping.loosest.solve(*problem)
    except AnalysisError as error:
        solved, contact_state = load_stepping.solve(*problem)
        return solved, replace(contact_state, loose_end_failure=error.with_traceback(None))


class _Case:
    """A load case while the places of its pins are iterated."""

    def __init__(
        self,
        mesh: Mesh,
        conditions: list[BoundaryCondition],
        name: str,
        loads: LoadCase,
        guess: ConstrainedSolution | None,
    ) -> None:
        self._mesh, self._conditions, self.name, self.loads = mesh, list(conditions), name, loads
        self.planned_steps = guess.contact_state.steps if guess and guess.contact_state else ()
        resultants = guess.resultants if guess else _by_statics(mesh, conditions, loads.forces)
        self._pinned = {k: PinnedSupport(mesh, each, resultants[k]) for k, each in enumerate(conditions) if each.bores}
        self._sprung = SprungJoints(conditions, resultants)

    @property
    def has_pins(self) -> bool:
        return bool(self._pinned)

    def constrain(self) -> tuple[Constraints, Array]:
        """For the next solve: the constraints with the pins where they now are, and the prescribed displacement."""
        for index, support in self._pinned.items():
            self._conditions[index] = support.condition()
        self._constraints = supports.constraints(self._mesh, self._conditions)
        case = case_of(self.name)
        shifts = supports.shifts_in(self._conditions, case)
        is_named = any(case in (each.support.case or ()) for each in self._conditions)
        if case == ASSEMBLED and not self.loads.forces.any() and not is_named:
            shifts *= 0  # the supports move only once the part is assembled
        return self._constraints, supports.given_displacement(
            self._mesh, self._conditions, shifts + self._sprung.shifts
        )

    def converged(
        self, solved: SolverResult, internal_forces: Array, contact_state: ContactState | None, is_strict: bool
    ) -> ConstrainedSolution | None:
        """None if the pins have to move to other sides of their bores, or joints have to give."""
        mesh, conditions = self._mesh, self._conditions
        joint_forces = contact_state.nodal_forces if contact_state else np.zeros((1, 3))
        unbalanced = internal_forces.reshape(-1, 3) - self.loads.forces - joint_forces
        reactions = supports.reactions(mesh, conditions, unbalanced, solved.displacement.reshape(-1, 3))
        resultants = np.array([np.hstack(each.resultant(mesh, forces)) for each, forces in zip(conditions, reactions)])

        misplaced, total = sum((support.update(resultants[k]) for k, support in self._pinned.items()), np.zeros(2))
        largest = norm(resultants[:, :3]).max()
        allowed = _TOLERANCE * total if is_strict else _LOOSE_TOLERANCE * max(total, 0.1 * largest)
        rounding = 1e-6 * norm(self.loads.forces).sum() + 1e-4 * norm(joint_forces).sum()
        if not self._sprung.update(resultants) or misplaced > allowed + rounding:
            return None
        for support in self._pinned.values():
            support.warn_if_pulling(total)
        pressure_only = [index for index, support in self._pinned.items() if support.only_presses()]
        return ConstrainedSolution(
            solved, internal_forces, conditions, self._constraints, reactions, pressure_only, resultants, contact_state
        )


def _by_statics(mesh: Mesh, conditions: list[BoundaryCondition], loads: Array) -> Array:
    """What each support carries, if equilibrium alone decides it; one solve then does. Else zeros."""
    exerted = [condition.resultants for condition in conditions if condition.resultants is not None]
    if len(exerted) < len(conditions) or sum(map(len, exerted)) != 6:
        return np.zeros((len(conditions), 6))
    rows, centre = np.vstack(exerted), conditions[0].centre
    owner = np.repeat(np.arange(len(conditions)), [len(own) for own in exerted])
    arms = np.array([condition.centre - centre for condition in conditions])[owner]
    balance = np.hstack([rows[:, :3], rows[:, 3:] + np.cross(arms, rows[:, :3])])
    applied = np.concatenate([loads.sum(axis=0), np.cross(mesh.points - centre, loads).sum(axis=0)])
    return sum_at(owner, np.linalg.lstsq(balance.T, -applied)[0][:, None] * rows, len(conditions))

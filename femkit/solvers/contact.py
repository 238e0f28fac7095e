"""Equilibrium with contact and friction, by a semi-smooth Newton method on an augmented Lagrangian.

Each iteration decides from the last forces and gaps where the bodies touch and stick, and solves that linear problem
roughly. Friction's bounds follow the pressure one iteration behind, which keeps the problem symmetric. The penalty only
sets the pace: at the end nothing penetrates. It is about as stiff as the elements beside it, so that one smoother
serves whatever touches.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from femkit.base.arrays import Array, norm
from femkit.base.errors import log
from femkit.solvers import friction
from femkit.solvers.constraints import Constraints, project_each
from femkit.solvers.contact_model import FREE, ContactModel, RigidBodyModes
from femkit.solvers.linear import LinearSolver
from femkit.solvers.springs import Springs

# The forces have converged when they miss Coulomb's law by less than the first share, and equilibrium by the second.
# That leaves about 0.2 % in the pressures, which their bars count, and joint_bars.py proves those.
_LAW_TOLERANCE, _FORCE_TOLERANCE = 5e-4, 1e-5

# These only set the time that a solve takes, and whether it ends. joints_that_solve.py tries them on drawn joints.
_FORCING, _LEAST_FORCING = 0.1, 1e-5  # the share of the residual that a Newton step leaves, and the least factor on it
_NEAR_THE_MINIMUM = 0.3  # of the residual with which a descent began
_PATIENCE, _MOST_STEPS = 6, 120  # so many steps without progress are taken for a cycle
_MOST_RIGID_STEPS, _MOST_RIGID_FAILURES = 80, 3
_WIDEST_GAP = 10  # times the reach, which limits the slip
# An overlap or a support may move the bodies without straining them. A force is then judged against this share of what
# it would make if nothing gave way.
_UNSTRAINED = 1e-4


class NotConverged(Exception):
    """No equilibrium was found. The node is one of the contact that is to blame."""

    def __init__(self, contact_node: int, slips_away: bool) -> None:
        self.contact_node, self.slips_away = contact_node, slips_away


@dataclass(frozen=True, eq=False)
class ContactIterate:
    """The unknowns after one of Newton's steps."""

    displacement: Array
    forces: Array  # (contact node, 3): the Lagrange multipliers, along the normal and across it
    is_stuck: Array
    iterations: int = 0  # of conjugate gradients, in all
    residual: float = 0.0
    force_tolerance: float = 0.0  # forces that sum to less than this may be rounding


@dataclass(frozen=True, eq=False)
class LoadIncrement:
    """Friction acts against the slip since its `start`. The loads and the prescribed displacement are of its end."""

    solver: LinearSolver
    contact_model: ContactModel
    rigid_modes: RigidBodyModes
    linear_springs: csr_array  # on the contact model's rows
    constraints: Constraints
    loads: Array
    start: ContactIterate
    prescribed: Array


def solve_increment(increment: LoadIncrement, slack: float = 1) -> ContactIterate:
    """`slack` widens the tolerances."""
    newton, residuals, is_cycling = _Newton(increment), [], False
    for _ in range(_MOST_STEPS):
        newton.move_rigidly()
        if is_cycling or not newton.full_step():
            newton.descend()
        iterate = newton.iterate()
        law_residual, worst_node = newton.law_residual()
        log.debug(
            "  residual %.1e, contact law %.1e, %d iterations", iterate.residual, law_residual, iterate.iterations
        )
        if law_residual < slack * _LAW_TOLERANCE and iterate.residual < slack**2 * _FORCE_TOLERANCE:
            return iterate
        residuals.append(law_residual + iterate.residual)
        earlier, recent = residuals[:-_PATIENCE], residuals[-_PATIENCE:]
        if earlier and min(recent) > 0.7 * min(earlier):
            is_cycling = True
    raise NotConverged(worst_node, slips_away=False)


class _Newton:
    """The iteration within one increment. `bounds` are the most that friction can hold at each contact node."""

    _displacement: Array
    _moves: Array  # in the contact model's rows
    _elastic: Array  # K u

    def __init__(self, increment: LoadIncrement) -> None:
        model, start, prescribed = increment.contact_model, increment.start, increment.prescribed
        self._increment, self._model, self._solver = increment, model, increment.solver
        self._forces, self._bounds = start.forces, self._bounds_of(start.forces)
        # The moves at which a node just touches, and has not slipped since the start.
        self._touching = model.at_contact_nodes(model.rows @ start.displacement).copy()
        self._touching[:, 0] = -model.gaps
        self._move_to(prescribed + self._project(start.displacement - prescribed))
        of_overlaps = np.outer(model.penalties * model.gaps.clip(max=0), [1, 0, 0])
        self._imposed = _UNSTRAINED * (self._solver.elastic_forces(prescribed) + self._on_the_nodes(of_overlaps))
        self._first_residual = 0.0  # when a descent began
        self._failures = self._iterations = 0

    def iterate(self) -> ContactIterate:
        loads, of_contacts = self._increment.loads, self._on_the_nodes(self._forces)
        of_springs = self._spring_forces(self._moves) @ self._model.rows
        residual = self._project(loads - self._elastic + of_contacts - of_springs)
        size = _longest(loads, of_contacts, self._elastic, self._imposed)
        return ContactIterate(
            self._displacement,
            self._forces,
            friction.sticks(self._coulomb_forces(), self._model.friction),
            self._increment.start.iterations + self._iterations,
            float(np.linalg.norm(residual) / (size or 1.0)),
            float(np.abs(self._imposed).sum()),
        )

    def law_residual(self) -> tuple[float, int]:
        """How far the worst contact's forces are from Coulomb's law, and the node at which they are farthest."""
        forces, contact = self._coulomb_forces(), self._model.contact_of
        if not len(forces):
            return 0.0, 0
        sizes = np.bincount(contact, norm(forces))
        floor = 1e-3 * (sizes.sum() + np.abs(self._increment.loads).sum() + np.abs(self._imposed).sum()) or 1.0
        shares = norm(forces - self._forces) / np.maximum(sizes, floor)[contact]
        return float(np.bincount(contact, shares).max()), int(shares.argmax())

    def full_step(self) -> bool:
        """One whole Newton step, in the displacement and the forces together.

        It knows only the nodes that touch, and so may go far past others. Then it is not taken, and this is False.
        """
        motion, springs = self._newton_direction()
        moves = self._model.rows @ motion
        if self._shares_of_the_reach(self._moves + moves).max(initial=0) > 1:
            return False
        linear_change = self._model.at_contact_nodes((springs.near @ moves) @ springs.near)
        self._forces = friction.return_mapping(self._trial_forces(self._moves), self._bounds) - linear_change
        self._bounds = self._bounds_of(self._forces)
        self._move_to(self._displacement + motion)
        return True

    def descend(self) -> None:
        """A step of Uzawa's method: slower, but it cannot go round in circles.

        With the forces and the bounds held still, equilibrium is the minimum of a convex energy. This goes only as far
        as that falls, and updates them once it is near the minimum.
        """
        self._first_residual = self._first_residual or _longest(self._residual())
        motion = self._newton_direction()[0]
        slope = float((self._increment.loads - self._elastic) @ motion)
        curvature = float(motion @ self._solver.elastic_forces(motion))
        share = self._line_search(self._moves, self._model.rows @ motion, slope, self._bounds, curvature)
        self._move_to(self._displacement + share * motion)
        self._require_within_reach(self._moves)
        enough = max(_NEAR_THE_MINIMUM * self._first_residual, _FORCE_TOLERANCE * self._force_scale() / 2)
        if _longest(self._residual()) < enough:
            self._first_residual = 0.0
            self._forces = friction.return_mapping(self._trial_forces(self._moves), self._bounds)
            self._bounds = (self._bounds + self._bounds_of(self._forces)) / 2

    def move_rigidly(self) -> None:
        """Move loose bodies rigidly until they are in contact. Their Newton step alone would have no end."""
        modes = self._increment.rigid_modes
        if not modes.moves.size:
            return
        eigenvalues = modes.stiffness(self._tangent(self._moves, self._bounds))[0]
        if eigenvalues[0] > FREE:
            return
        try:
            amounts, self._bounds = self._rigid_equilibrium()
        except NotConverged:  # the bodies may yet grip once they have deformed
            self._failures += 1
            if self._failures == _MOST_RIGID_FAILURES:
                raise
        else:
            self._failures = 0
            self._move_to(self._displacement + modes.motions @ amounts)

    def _newton_direction(self) -> tuple[Array, Springs]:
        """With the tangent stiffness of the joints that gave it."""
        springs = self._increment.rigid_modes.stabilised(self._tangent(self._moves, self._bounds))
        self._solver.set_springs(springs.on(self._model.rows), refactor=False)
        residual = self._residual()
        # An overlap's penalty force can be far above any real one, so a share of it would not do.
        forcing = _FORCING * np.clip(self._force_scale() / (_longest(residual) or 1.0), _LEAST_FORCING, 1)
        motion, count = self._solver.solve_inexactly(residual, self._increment.constraints, float(forcing))
        self._iterations += count
        return motion, springs

    def _rigid_equilibrium(self) -> tuple[Array, Array]:
        """The amounts of the rigid-body modes, and friction's bounds there, by Levenberg and Marquardt's method."""
        modes, loads = self._increment.rigid_modes, self._increment.loads
        modal_loads = (loads - self._elastic) @ modes.motions
        size = sum(np.abs(each).sum() for each in (loads, self._coulomb_forces(), self._imposed))
        enough = 1e-7 * np.abs(modes.motions).max() * size
        amounts, damping = np.zeros(modes.moves.shape[1]), 0.01
        for _ in range(_MOST_RIGID_STEPS):
            moves = self._moves + modes.moves @ amounts
            self._require_within_reach(moves)
            bounds = self._bounds_of(self._trial_forces(moves))
            residual = modal_loads + self._joint_forces(moves, bounds) @ modes.moves
            if np.abs(residual).max() <= enough:
                break
            eigenvalues, eigenvectors = modes.stiffness(self._tangent(moves, bounds))
            direction = eigenvectors @ (residual @ eigenvectors / (eigenvalues.clip(0) + damping))
            share = self._line_search(moves, modes.moves @ direction, modal_loads @ direction, bounds)
            amounts = amounts + share * direction
            damping = max(damping / 4, 1e-15) if share == 1 else 2 * damping
        return amounts, bounds

    def _line_search(self, moves: Array, along: Array, slope: float, bounds: Array, curvature: float = 0) -> float:
        """The share of a motion at which the energy is least. `slope` and `curvature` are of all but the joints."""

        def work(share: float) -> float:
            return float(slope - share * curvature + self._joint_forces(moves + share * along, bounds) @ along)

        if work(0) <= 0 or work(1) >= -0.01 * work(0):
            return 1.0
        from scipy.optimize import brentq  # it takes a fifth of a second to load, which most runs can spare

        return float(brentq(work, 0, 1, xtol=1e-14, rtol=1e-4))

    def _residual(self) -> Array:
        """The nodal forces that are out of balance."""
        of_joints = self._joint_forces(self._moves, self._bounds) @ self._model.rows
        return self._project(self._increment.loads - self._elastic + of_joints)

    def _force_scale(self) -> float:
        return _longest(self._increment.loads, self._on_the_nodes(self._forces), 200 * self._imposed)

    def _move_to(self, displacement: Array) -> None:
        self._displacement, self._moves = displacement, self._model.rows @ displacement
        self._elastic = self._solver.elastic_forces(displacement)

    def _project(self, vector: Array) -> Array:
        """What the constraints allow of it."""
        return project_each([self._increment.constraints], vector[:, None].copy()).ravel()

    def _on_the_nodes(self, contact_forces: Array) -> Array:
        return self._model.in_rows(contact_forces) @ self._model.rows

    def _trial_forces(self, moves: Array) -> Array:
        """The last forces, and the penalty's for any penetration or slip."""
        return self._forces - self._model.penalties[:, None] * (self._model.at_contact_nodes(moves) - self._touching)

    def _bounds_of(self, forces: Array) -> Array:
        return self._model.friction * np.maximum(forces[:, 0], 0)

    def _coulomb_forces(self) -> Array:
        trial = self._trial_forces(self._moves)
        return friction.return_mapping(trial, self._bounds_of(trial))

    def _spring_forces(self, moves: Array) -> Array:
        return (self._increment.linear_springs @ moves) @ self._increment.linear_springs

    def _joint_forces(self, moves: Array, bounds: Array) -> Array:
        """The force in each row."""
        of_contacts = friction.return_mapping(self._trial_forces(moves), bounds)
        return self._model.in_rows(of_contacts) - self._spring_forces(moves)

    def _tangent(self, moves: Array, bounds: Array) -> Springs:
        roots = friction.stiffness_roots(self._trial_forces(moves), bounds, self._model.friction > 0, self._forces)
        return Springs(self._model.penalty_springs(roots), self._increment.linear_springs)

    def _shares_of_the_reach(self, moves: Array) -> Array:
        return norm(self._model.at_contact_nodes(moves) * [1 / _WIDEST_GAP, 1, 1]) / self._model.reach

    def _require_within_reach(self, moves: Array) -> None:
        shares = self._shares_of_the_reach(moves)
        if shares.max(initial=0) > 1:
            raise NotConverged(int(shares.argmax()), slips_away=True)


def _longest(*vectors: Array) -> float:
    """The greatest of their Euclidean norms."""
    return float(max(np.linalg.norm(vector) for vector in vectors))

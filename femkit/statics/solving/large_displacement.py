"""Equilibrium on the deformed shape, by Newton's method in steps of load.

The unknown is a correction to the linear solution. Contacts stay as they are in that solution, and act as springs.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
from scipy.spatial.transform import Rotation

from femkit.base.arrays import Array, norm
from femkit.base.errors import AnalysisError, log
from femkit.base.machine import one_blas_thread
from femkit.fem import supports
from femkit.fem.assembly import corners
from femkit.fem.loads import LoadCase
from femkit.fem.stability import load_stiffness
from femkit.mesh.faces import outer_faces
from femkit.solvers.blocks import dots, multiply, nodal_product
from femkit.solvers.conjugate import conjugate_gradients
from femkit.solvers.constraints import Operator, project_each
from femkit.solvers.linear import LinearSolver
from femkit.statics.solving.constrained import ConstrainedSolution

# This only tells rounding from a true value, and lies far from both.
_BALANCED = 1e-7  # of the strain energy: what a last Newton step may still gain

# These only set the time and the memory that a run takes.
_INNER, _SLOW, _MOST_INNER = 1e-3, 60, 600  # the residual that ends a linear solve, and two counts of its iterations
_MOST_NEWTON_STEPS, _MOST_CONTACT_UPDATES = 20, 8

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_SHORTEST = 0.01  # of the load reached: a limit load is found to this
_JUMP = 2  # times the predicted step: a longer one may have snapped through to another branch
_SAME_CONTACT = 1e-4  # of the strain energy


class Unstable(AnalysisError):
    """The tangent stiffness is not positive, so the part gives way."""


@dataclass(frozen=True, eq=False)
class DeformedState:
    """An equilibrium on the deformed shape."""

    factor: float  # on the case's loads
    displacement: Array  # (node, 3)
    temperature_rise: Array | None


class Equilibrium:
    """Newton's method for one case with large displacements."""

    def __init__(self, case: LoadCase, constrained: ConstrainedSolution, applied: Array | float = 0.0) -> None:
        """`applied` is the part of the second-order forces that the linear solution already has among its loads."""
        self._case, self._constrained, self._applied, self._constraints = (
            case,
            constrained,
            applied,
            [constrained.constraints],
        )
        self.continuum, self._mesh, contact_state = (
            replace(case.continuum, is_deformed=True),
            case.continuum.mesh,
            constrained.contact_state,
        )
        self._elastic, self._linear = case.continuum.stiffness(), constrained.solved.displacement.reshape(-1, 3)
        self._springs = contact_state.springs.on(contact_state.interfaces.rows) if contact_state else None
        assembled = contact_state and contact_state.assembled
        self.start = self._state(0, assembled.displacement.reshape(-1, 3) if assembled else 0 * self._linear)
        bolts = contact_state.tensions() if contact_state else []
        self._of_loads = load_stiffness(self._mesh, case, constrained.conditions, constrained.reactions, bolts)
        self.energy = self.energy_of(self._linear)
        self._precondition: Operator | None = None

    def path(self, end: float, longest: float = np.inf, checked: bool = False) -> Iterator[DeformedState]:
        """States up to this factor on the loads. With `checked`, they are tested for a shape that is unstable.

        Raises Unstable, or another AnalysisError, if the last state is as far as it goes.
        """
        last, slope, size = self.start, self._linear - self.start.displacement, min(end, longest)
        has_failed = False  # until then, a last state that is stable stands for those before it
        while last.factor < end:
            factor = end if last.factor + 1.01 * size > end else last.factor + size
            try:
                found = self._balanced(
                    factor, last, (factor - last.factor) * slope, checked and (has_failed or factor == end)
                )
            except AnalysisError:
                if factor - last.factor < _SHORTEST * max(last.factor, _SHORTEST * end):
                    raise
                size, has_failed = (factor - last.factor) / 2, True
                continue
            yield found
            step = found.displacement - last.displacement
            is_straight = np.linalg.norm(step - (factor - last.factor) * slope) < 0.1 * np.linalg.norm(step)
            slope, last, size = step / (factor - last.factor), found, min(2 * size if is_straight else size, longest)

    def linear_at(self, factor: float) -> Array:
        return self.start.displacement + factor * (self._linear - self.start.displacement)

    def turning_loads(self, state: DeformedState) -> Array:
        """What the loads gain by turning with the part: on arms, as pressures on curved walls, and as torques."""
        moved = state.displacement - self.start.displacement
        forces = -self._of_loads.forces_of(moved.ravel()).reshape(-1, 3)
        for facets, axis, own in self._case.torques:
            surface = self._mesh.surface(facets)
            angle = np.arcsin(np.clip(axis @ surface.mean_motion(moved, surface.centroid)[1], -1, 1))
            forces += Rotation.from_rotvec(angle * axis).apply(own) - own
        return state.factor * forces

    def second_order_loads(self, state: DeformedState) -> Array:
        """With these beside its own loads, a linear solve would give this state."""
        return self.turning_loads(state) - self.continuum.second_order_forces(
            state.displacement, state.temperature_rise
        )

    def restoring(self, motion: Array) -> Array:
        """The forces of the linear part and of its joints."""
        return self._with_springs(multiply(self._elastic, motion.ravel()), motion.ravel()).reshape(-1, 3)

    def energy_of(self, motion: Array) -> float:
        return float(motion.ravel() @ multiply(self._elastic, motion.ravel()))

    def _state(self, factor: float, displacement: Array) -> DeformedState:
        return DeformedState(
            factor, displacement, None if self._case.temperature_rise is None else factor * self._case.temperature_rise
        )

    def _balanced(self, factor: float, last: DeformedState, predicted: Array, checked: bool) -> DeformedState:
        log.debug("On the deformed shape, at %.3g times the load", factor)
        linear, step = self.linear_at(factor), predicted
        state = self._state(factor, last.displacement + predicted)
        for _ in range(_MOST_NEWTON_STEPS):
            state = self._state(factor, self._on_round_supports(state.displacement))
            residual = self.second_order_loads(state) - self._applied - self.restoring(state.displacement - linear)
            step, gain = self._solved(state, step, residual, _INNER)
            state = self._state(factor, state.displacement + step)
            if gain <= _BALANCED * factor**2 * self.energy:
                break
        else:
            raise AnalysisError("the solve on the deformed shape does not converge.")
        if np.linalg.norm(state.displacement - last.displacement) > _JUMP * np.linalg.norm(predicted) > 0:
            raise Unstable("the part snaps through.")
        if checked:  # conjugate gradients cannot solve for noise without meeting any shape of negative stiffness
            self._solved(state, 0 * step, np.random.default_rng(0).standard_normal(step.shape), _INNER**2)
        return state

    def _solved(self, state: DeformedState, last_step: Array, loads: Array, tolerance: float) -> tuple[Array, float]:
        """Under the tangent stiffness: the displacement, and twice its energy."""
        material, of_stress = self.continuum.tangent_stiffness(state.displacement, state.temperature_rise, last_step)

        def tangent(motion: Array) -> Array:
            forces = multiply(material, motion) + nodal_product(of_stress, motion)
            return self._with_springs(forces + state.factor * self._of_loads.forces_of(motion[:, 0])[:, None], motion)

        size = float(np.linalg.norm(left := project_each(self._constraints, loads.reshape(-1, 1).copy())))
        for most in (_SLOW, _MOST_INNER) if self._precondition else (_MOST_INNER,):
            if self._precondition is None or most == _MOST_INNER:  # the part has turned since the last one was made
                solver = LinearSolver(material, self._constraints[0], corners(self._mesh), None, self._springs)
                self._precondition = solver.preconditioner(self._constraints)
            gain = 0.0
            for each in islice(
                conjugate_gradients(tangent, self._precondition, self._constraints, left / (size or 1)), most
            ):
                if not each.gain[0] >= 0:
                    raise Unstable("the part gives way on its deformed shape.")
                gain += float(each.gain[0])
                if dots(each.residual, each.residual)[0] <= tolerance**2:
                    return size * each.solution.reshape(-1, 3), size**2 * gain
        raise AnalysisError("the solve on the deformed shape does not converge.")

    def _with_springs(self, forces: Array, motion: Array) -> Array:
        if self._springs:
            self._springs.add_forces(1, motion, forces)
        return forces

    def _on_round_supports(self, displacement: Array) -> Array:
        """A node that slides on a cylinder is held along its first normal. This keeps it on the circle instead."""
        moved, mesh = displacement.copy(), self._mesh
        for condition in (
            condition
            for condition in self._constrained.conditions
            if condition.support.holds_normal and not condition.support.displacement
        ):
            for face in (face for face in outer_faces(mesh, condition.patch.facets) if face.centre is not None):
                nodes, axis = mesh.patch(face.facets).nodes, np.asarray(face.direction)
                outward = np.cross(axis, np.cross(mesh.points[nodes] - face.centre, axis)) / (face.diameter / 2)
                along, across = ((moved[nodes] * way).sum(axis=1) for way in (np.cross(axis, outward), outward))
                moved[nodes] -= (across + along**2 / face.diameter)[:, None] * outward
        return moved


@dataclass(frozen=True, eq=False)
class Deformed:
    """A case as it was solved on its deformed shape."""

    case: LoadCase  # with the second-order loads among its forces
    constrained: ConstrainedSolution
    turning_loads: Array
    change: float  # of the displacement from the linear one, as a share of the largest


def on_deformed_shape(
    case: LoadCase, constrained: ConstrainedSolution, solve: Callable[[LoadCase], ConstrainedSolution]
) -> Deformed:
    """From the linear solution. `solve` gives another, by which the contacts and the bolts follow the new shape."""
    linear, applied = constrained.solved.displacement.reshape(-1, 3), 0 * case.forces
    for _ in range(_MOST_CONTACT_UPDATES):
        with one_blas_thread():
            equilibrium = Equilibrium(case, constrained, applied)
            *_, state = equilibrium.path(1)
        loads, correction = equilibrium.second_order_loads(state), state.displacement - equilibrium.linear_at(1)
        if constrained.contact_state is None or equilibrium.energy_of(correction) <= _SAME_CONTACT * equilibrium.energy:
            leftover = equilibrium.restoring(correction) - (loads - applied)
            return Deformed(
                replace(case, continuum=equilibrium.continuum, forces=case.forces + loads),
                _corrected(case, constrained, correction, leftover),
                equilibrium.turning_loads(state),
                float(norm(state.displacement - linear).max() / (norm(linear).max() or 1.0)),
            )
        applied, constrained = loads, solve(replace(case, forces=case.forces + loads))
    raise AnalysisError("the contacts do not settle on the deformed shape.")


def _corrected(
    case: LoadCase, constrained: ConstrainedSolution, correction: Array, leftover: Array
) -> ConstrainedSolution:
    """`leftover` is what the supports have to carry in addition."""
    more = supports.reactions(case.continuum.mesh, constrained.conditions, leftover, correction)
    solved = replace(constrained.solved, displacement=constrained.solved.displacement + correction.ravel())
    contact_state = constrained.contact_state and constrained.contact_state.moved_by(correction.ravel())
    return replace(
        constrained,
        solved=solved,
        reactions=[a + b for a, b in zip(constrained.reactions, more)],
        contact_state=contact_state,
    )

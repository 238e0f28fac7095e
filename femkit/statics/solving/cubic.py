"""Solving each load case again in twenty-node elements, as a correction to its ten-node solution."""

from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from femkit.base.arrays import Array
from femkit.base.cache import kept_each
from femkit.fem import supports
from femkit.fem.cubic import CubicModel
from femkit.fem.loads import cubic_forces
from femkit.fem.warm_up import finish_warming_up
from femkit.solvers.blocks import groups, padded
from femkit.solvers.constraints import Constraints
from femkit.solvers.linear import LinearSolver
from femkit.solvers.superposition import Superposition, superposition_of
from femkit.statics.solving.solution import Response, Solution, SolvedCase, is_all_work


def with_cubic_elements(solution: Solution) -> Solution:
    """The solution's own solvers precondition the cubic problem."""
    responses = kept_each("cubic response", solution.cases, partial(_of_cases, solution))
    return replace(solution, cases={name: replace(solution.cases[name], cubic=own) for name, own in responses.items()})


def _of_cases(solution: Solution, names: list[str]) -> dict[str, Response]:
    finish_warming_up()
    found, models = dict[str, Response](), dict[LinearSolver, CubicModel]()

    def model_of(solver: LinearSolver, case: SolvedCase) -> CubicModel:
        if solver not in models:
            models.clear()  # the last one goes, as it is large
            models[solver] = CubicModel(case.continuum)
        return models[solver]

    linear = {name: solution.cases[name] for name in names if _adds_up(solution.cases[name])}
    if linear and (sums := superposition_of([case.loads.forces for case in linear.values()])):
        cases = list(linear.values())
        solver = solution.solvers.linear(cases[0].continuum)
        found |= zip(linear, _added_up(model_of(solver, cases[0]), solver, cases, sums))
    for together, solver in solution.groups([name for name in names if name not in found]):
        cases = [solution.cases[name] for name in together]
        found |= zip(together, _responses(model_of(solver, cases[0]), solver, cases))
    return {name: found[name] for name in names}


def _adds_up(case: SolvedCase) -> bool:
    """Whether it is cold, and its response is in proportion to its forces alone."""
    conditions = case.constrained.conditions
    is_linear = (
        case.constrained.contact_state is None and not case.deformed and not any(each.bores for each in conditions)
    )
    supports_move = any(each.support.displacement or each.support.gives for each in conditions)
    return is_linear and not case.loads.temperatures and not supports_move


def _added_up(model: CubicModel, solver: LinearSolver, cases: list[SolvedCase], sums: Superposition) -> list[Response]:
    """Only the independent loads are solved. The cases share their constraints."""
    problems, starts = [_CubicCase(model, case) for case in cases], [case.low_order.displacement for case in cases]
    moved, forces = (np.reshape(each, (len(cases), -1)) for each in (starts, [case.loads.forces for case in cases]))
    sums, corrected = sums.orthonormal_in(moved @ forces.T), list[Array]()
    loads = sums.independent([problem.forces for problem in problems])
    for some_starts, some_loads in zip(groups(sums.independent(starts)), groups(loads)):
        lower = solver.preconditioner(padded([cases[0].constrained.constraints] * len(some_loads)))
        corrected += model.corrected(some_starts, some_loads, [problems[0].constraints] * len(some_loads), lower)
    return [problem.response(displacement) for problem, displacement in zip(problems, sums.added_up(corrected))]


def _responses(model: CubicModel, solver: LinearSolver, cases: list[SolvedCase]) -> list[Response]:
    """A case with contacts comes alone. Its joints keep the state that the ten-node elements found."""
    problems = [_CubicCase(model, case) for case in cases]
    springs = None
    if contact_state := cases[0].constrained.contact_state:
        rows = contact_state.interfaces.rows_on(model.mesh)
        problems[0].forces += (contact_state.forces @ rows).reshape(-1, 3)
        springs = contact_state.springs.on(rows)
    displacements = model.corrected(
        [case.low_order.displacement for case in cases],
        [problem.forces for problem in problems],
        [problem.constraints for problem in problems],
        solver.preconditioner(padded([case.constrained.constraints for case in cases])),
        springs,
    )
    return [problem.response(displacement) for problem, displacement in zip(problems, displacements)]


class _CubicCase:
    """A load case on the cubic mesh. A deformed one keeps the second-order loads and strains of its own solution."""

    def __init__(self, model: CubicModel, case: SolvedCase) -> None:
        self._model, self._case, prolongation = model, case, model.prolongation
        self._continuum = replace(model.continuum, materials=case.continuum.materials)
        rise = case.loads.temperature_rise
        self._temperature_rise = None if rise is None else prolongation @ rise
        self._deformed_shape = None
        self.forces = cubic_forces(case.loads, self._continuum, prolongation)
        if case.deformed:
            self._deformed_shape = prolongation @ case.low_order.displacement
            deformed = replace(self._continuum, is_deformed=True)
            self.forces += model.restriction.T @ case.deformed.turning_loads
            self.forces -= deformed.second_order_forces(self._deformed_shape, self._temperature_rise)

    @cached_property
    def constraints(self) -> Constraints:
        case, model = self._case, self._model
        return supports.cubic_constraints(
            case.continuum.mesh, case.constrained.conditions, model.mesh, model.prolongation
        )

    def response(self, displacement: Array) -> Response:
        case = self._case
        stress = case.recovery.cubic_stress(self._continuum, displacement, self._temperature_rise, self._deformed_shape)
        work = (self.forces * displacement).sum() if is_all_work(case.loads, case.constrained) else stress.energy.sum()
        correction = (displacement - self._model.prolongation @ case.low_order.displacement).astype(np.float32)
        return Response(self._model.restriction @ displacement, stress, float(work) / 2, correction)

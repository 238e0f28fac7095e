"""Solving the load cases on one mesh: assemble, solve, and recover the stresses and the reactions."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from femkit.base import units
from femkit.base.arrays import Array, as_vector, norm, sum_at
from femkit.base.cache import kept_each
from femkit.base.errors import AnalysisError, log
from femkit.base.machine import one_blas_thread
from femkit.cad.part import Part
from femkit.fem import supports, symmetry
from femkit.fem.assembly import Continuum
from femkit.fem.bores import PULLS, facets_of
from femkit.fem.free_motions import free_motions, piece_of_nodes, refuse_free
from femkit.fem.interfaces import Interfaces, interfaces_of
from femkit.fem.loads import LoadCase, Pins, Pull, is_pinned, load_case
from femkit.fem.stress import Recovery
from femkit.fem.supports import BoundaryCondition
from femkit.mesh.core import Mesh
from femkit.model.loads import Load
from femkit.model.scatter import case_of, loose
from femkit.solvers.linear import LinearSolver
from femkit.statics.results import MeshRecord, Reaction
from femkit.statics.solving.constrained import ConstrainedSolution, solve_constrained
from femkit.statics.solving.cubic import with_cubic_elements
from femkit.statics.solving.large_displacement import Deformed, on_deformed_shape
from femkit.statics.solving.load_stepping import ASSEMBLED, LoadStepping
from femkit.statics.solving.memory import fits_in_cubic_elements, require_memory
from femkit.statics.solving.solution import Response, Solution, SolvedCase, is_all_work
from femkit.statics.solving.solvers import Solvers, by_moduli

_IMBALANCE = 1e-4  # of the loads: a hundred times the solver's residual. This only refuses a solve


def cases_of(part: Part, interfaces: Interfaces | None) -> list[str]:
    """A preloaded part is also judged before any load: a fit that heat loosens is tightest when it is cold."""
    names, is_preloaded = part.model.case_names, interfaces is not None and interfaces.is_preloaded
    if not is_preloaded or ASSEMBLED in names:
        return names
    return [*names, ASSEMBLED] if names else ["default"]


def at_both_ends(part: Part, cases: list[str]) -> list[str]:
    """The names under which these are solved: at the highest preload and fit, and again at the lowest."""
    return [*cases, *map(loose, cases)] if part.is_jointed and part.model.scatters else cases


def solve(
    part: Part,
    mesh: Mesh,
    names: list[str],
    before: Solution | None = None,
    pins: Pins = None,
    keep: bool = False,
    interfaces: Interfaces | None = None,
    loads: Sequence[Load] | None = None,
    deformed: Collection[str] = (),
) -> Solution:
    """The load cases of these `names`.

    Args:
        before: An earlier solution, on this mesh or another, from which the iterations start.
        pins: The bores that get pins, in place of what the study gave them.
        keep: Whether its solvers will be needed again. They then stay set up, and hold most of the memory.
        interfaces: They spare pairing the contacts again, if they are of this mesh.
        loads: They stand in for the model's own.
        deformed: The cases that are solved on their deformed shape.
    """
    loads = part.model.loads if loads is None else loads
    conditions = supports.boundary_conditions(mesh, part.regions, part.model.supports)
    symmetry.check_loads(mesh, part.regions, loads)
    cold = Continuum(mesh, part.materials, supports.foundations(conditions))
    interfaces = _interfaces_on(part, mesh, interfaces or (before.interfaces if before else None))
    conditions = _with_pins(mesh, conditions, pins)
    applied = {name: load_case(cold, part, loads, case_of(name), pins) for name in names}
    holding = _holding(mesh, conditions, loads, interfaces)
    recovery, solvers = Recovery(cold), Solvers(cold, holding, interfaces)
    if before and not _are_alike(before.conditions, conditions):
        before = None
    if before and before.mesh is mesh:
        solvers.borrow_from(before.solvers)

    def solved(missing: list[str]) -> dict[str, SolvedCase]:
        require_memory(mesh)
        log.info("Solving %s unknowns", f"{mesh.dofs:,}")
        constrained, on_new_shape = _solve_groups(solvers, holding, {n: applied[n] for n in missing}, before, deformed)
        if not keep:
            solvers.release()  # they have the largest arrays, which go before stress recovery makes its own
        return {n: _recovered(recovery, conditions, applied[n], constrained[n], on_new_shape.get(n)) for n in missing}

    held = recovery, conditions, holding, interfaces, interfaces and interfaces.rows
    cases = kept_each("solved case", {name: (held, name, applied[name], name in deformed) for name in names}, solved)
    record = _record(mesh, [case.constrained for case in cases.values()])
    return Solution(mesh, recovery, conditions, cases, record, solvers, interfaces)


def solve_at_best(
    part: Part,
    mesh: Mesh,
    names: list[str],
    before: Solution | None,
    loads: Sequence[Load] | None = None,
    cubic: bool = True,
) -> Solution:
    """For the analyses that go on from the static meshes: in cubic elements too, if the memory allows."""
    cubic = cubic and fits_in_cubic_elements(mesh)
    guess = before if before and all(name in before.cases for name in names) else None
    interfaces, deformed = (before.interfaces, before.deformed_among(names)) if before else (None, [])
    solution = solve(part, mesh, names, guess, keep=cubic, interfaces=interfaces, loads=loads, deformed=deformed)
    if cubic:
        with one_blas_thread():
            solution = with_cubic_elements(solution)
    solution.solvers.release()
    return solution


def _interfaces_on(part: Part, mesh: Mesh, known: Interfaces | None) -> Interfaces | None:
    return known if known and known.mesh is mesh else interfaces_of(part, mesh)


def _with_pins(mesh: Mesh, conditions: list[BoundaryCondition], pins: Pins) -> list[BoundaryCondition]:
    found = []
    for condition in conditions:
        found += supports.on_pins(mesh, condition) if is_pinned(pins, condition.support.is_stated) else [condition]
    return found


def _holding(
    mesh: Mesh, conditions: list[BoundaryCondition], loads: Sequence[Load], interfaces: Interfaces | None
) -> list[BoundaryCondition]:
    """What stops the rigid-body motions. Heat alone needs no support, and contacts may stop what supports do not."""
    if not conditions and loads and all(load.is_thermal for load in loads):
        conditions = [supports.mean_motion_held(mesh)]
    if interfaces is None or not conditions:
        refuse_free(mesh, free_motions(mesh, conditions))
    return conditions


def _are_alike(one: list[BoundaryCondition], other: list[BoundaryCondition]) -> bool:
    """Whether a solution under the first can start the iterations under the second."""

    def kinds(conditions: list[BoundaryCondition]) -> list[tuple[bool, int]]:
        return [(len(each.nodes) > 0, len(each.rows)) for each in conditions]

    return kinds(one) == kinds(other)


def _solve_groups(
    solvers: Solvers,
    conditions: list[BoundaryCondition],
    applied: dict[str, LoadCase],
    before: Solution | None,
    deformed: Collection[str],
) -> tuple[dict[str, ConstrainedSolution], dict[str, Deformed]]:
    constrained: dict[str, ConstrainedSolution] = {}
    on_new_shape: dict[str, Deformed] = {}
    for names in by_moduli({name: case.continuum for name, case in applied.items()}):
        continuum, group = applied[names[0]].continuum, {name: applied[name] for name in names}
        solver, guesses = solvers.of(continuum), [_guess(before, name) for name in names]
        constrained |= zip(names, solve_constrained(solver, continuum.mesh, conditions, group, guesses))
        for name in (name for name in names if name in deformed):
            again = partial(_solve_again, solver, conditions, name, constrained[name])
            on_new_shape[name] = on_deformed_shape(group[name], constrained[name], again)
    return constrained, on_new_shape


def _guess(before: Solution | None, name: str) -> ConstrainedSolution | None:
    return before.cases[name].constrained if before and name in before.cases else None


def _solve_again(
    solver: LinearSolver | LoadStepping,
    conditions: list[BoundaryCondition],
    name: str,
    guess: ConstrainedSolution,
    case: LoadCase,
) -> ConstrainedSolution:
    return solve_constrained(solver, case.continuum.mesh, conditions, {name: case}, [guess])[0]


def _record(mesh: Mesh, solutions: Iterable[ConstrainedSolution]) -> MeshRecord:
    solved = [each.solved for each in solutions]
    slowest = max(solved, key=lambda each: each.iterations)
    residual = max(each.residual for each in solved)
    return MeshRecord(len(mesh.elements), mesh.dofs, slowest.method, slowest.iterations, residual)


def _recovered(
    cold: Recovery,
    conditions: list[BoundaryCondition],
    case: LoadCase,
    constrained: ConstrainedSolution,
    deformed: Deformed | None,
) -> SolvedCase:
    """From its displacements to its stresses and reactions."""
    mesh, pulls = cold.continuum.mesh, [*case.pulling, *_pulling_supports(conditions, case, constrained)]
    if deformed:
        case, constrained = deformed.case, deformed.constrained
    recovery, displacement = cold.of(case.continuum), constrained.solved.displacement
    stress = recovery.stress(displacement.reshape(-1, 3), case.temperature_rise)
    work = constrained.internal_forces @ displacement if is_all_work(case, constrained) else stress.energy.sum()
    return SolvedCase(
        loads=case,
        recovery=recovery,
        low_order=Response(displacement.reshape(-1, 3), stress, float(work) / 2),
        reactions=tuple(_reaction(mesh, *each) for each in zip(conditions, constrained.reactions)),
        imbalance=_imbalance(mesh, case.forces, constrained),
        constrained=constrained,
        pulls=pulls,
        deformed=deformed,
    )


def _pulling_supports(
    conditions: list[BoundaryCondition], case: LoadCase, constrained: ConstrainedSolution
) -> Iterator[Pull]:
    """Those that clamp a hole and pull on its wall."""
    mesh = case.continuum.mesh
    for condition, forces in zip(conditions, constrained.reactions):
        holes = {hole: mesh.patch(hole.facets).nodes for hole in supports.clamped_holes(mesh, condition)}
        pull = sum(hole.pull(mesh.points[nodes], forces[nodes]) for hole, nodes in holes.items())
        if pull > PULLS * norm(case.forces).sum():
            words = f'the {condition.support.type} support on "{condition.support.name}"'
            yield Pull(words, facets_of(list(holes)), condition.support.is_stated)


def _reaction(mesh: Mesh, condition: BoundaryCondition, forces: Array) -> Reaction:
    force, moment = condition.resultant(mesh, forces)
    return Reaction(
        condition.support.name, as_vector(condition.centre), as_vector(force), as_vector(moment * units.TO_NM)
    )


def _imbalance(mesh: Mesh, loads: Array, constrained: ConstrainedSolution) -> float:
    """The resultant of all forces, as a share of their sizes. If contacts part the mesh, that of the worst piece."""
    forces, size = loads + sum(constrained.reactions), norm(loads).sum() + constrained.solved.force_tolerance
    if any(condition.support.displacement for condition in constrained.conditions):
        size += sum(norm(each).sum() for each in constrained.reactions)
    piece = np.zeros(len(forces), int)
    if contact_state := constrained.contact_state:
        forces = forces + contact_state.nodal_forces
        size += norm(contact_state.nodal_forces).sum()
        piece = piece_of_nodes(mesh)
    moments = np.cross(mesh.points - mesh.points.mean(axis=0), forces) / mesh.extent
    resultants = [sum_at(piece, each, piece.max() + 1) for each in (forces, moments)]
    share = float(norm(np.vstack(resultants)).max() / (size or 1.0))
    if not share < _IMBALANCE:  # it may be no number
        raise AnalysisError(
            f"loads and reactions are out of balance by {share:.2%}, so the answer is not trustworthy. "
            "Check that the supports hold the part firmly in every direction."
        )
    return share

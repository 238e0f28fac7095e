"""Linear buckling: the least factor on a case's loads at which its stress cancels the stiffness of some shape."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from scipy.sparse import csr_array, vstack

from femkit.accuracy.refinement import refined
from femkit.base.arrays import Array, norm
from femkit.base.cache import kept_each
from femkit.base.errors import AnalysisError, log
from femkit.base.machine import one_blas_thread
from femkit.base.requirement import Criterion
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem import supports, symmetry
from femkit.fem.assembly import corners
from femkit.fem.stability import load_stiffness
from femkit.mesh.grid import Grid
from femkit.mesh.sizing import factors_for_energy
from femkit.model.scatter import case_of
from femkit.solvers import lobpcg
from femkit.solvers.blocks import as_block, nodal_product, padded
from femkit.solvers.constraints import Constraints, Operator, projected
from femkit.solvers.linear import LinearSolver
from femkit.solvers.springs import Springs
from femkit.statics.refinement.requests import CHEAP
from femkit.statics.settings import Static
from femkit.statics.solving.cases import solve
from femkit.statics.solving.contact_state import ContactState
from femkit.statics.solving.memory import affordable_sizing
from femkit.statics.solving.solution import Solution, SolvedCase

# This only chooses what is named, listed, drawn or remarked on.
HIGHEST = 100.0  # a factor above this is not reported

# These are judgements. test_thresholds.py varies them, and no verdict changes.
FAR_ABOVE = 5  # times the factor wanted: a rough figure then rules buckling out
# Any solid wrinkles at a compressive strain of about a half, long after it has yielded. A structure buckles by turning
# with little strain. Above this strain energy, as a share of G |∇u|², a shape is a wrinkle.
_WRINKLE = 0.3
# The eigenvalue's residual, as a share of it. Its error is about the square of that.
_ROUGH, _FINE = 0.1, 0.005

# This only steers the mesh. The error bars do not rest on it.
_MOST_MESHES = 5

# These only set the time and the memory that a run takes.
_LEAST_STEPS, _PATIENCE = 15, 150


@dataclass(frozen=True, eq=False)
class Buckling:
    """The linear buckling factor of one case."""

    factor: float | None  # None if it is above HIGHEST, or if the solid would wrinkle first
    error: float | None
    low: float  # what the factor is at least
    converged: bool
    solution: Solution  # the last on which it was sought
    motion: Array  # (node, 3)
    yielding: float  # the factor at which the stress that drives the shape reaches yield


@dataclass(frozen=True, eq=False)
class _Shape:
    factor: float
    relative_error: float  # as a share of the factor, from this mesh alone
    is_structural: bool
    motion: Array
    errors: Array  # each element's error energy, as a share of the shape's strain energy
    squash_factor: float = np.inf


@dataclass(frozen=True, eq=False)
class MeshBuckling:
    """The buckling analysis after one mesh."""

    solution: Solution
    shapes: dict[str, _Shape]  # of the cases solved on this mesh
    found: dict[str, Buckling]  # of all cases


def begin(settings: Static, first: Solution) -> MeshBuckling:
    """On the first mesh. It needs no Gmsh."""
    return _on_one_mesh(settings, first, MeshBuckling(first, {}, {}))


def near_buckling(solution: Solution, names: list[str], wanted: float) -> list[str]:
    """Those of these cases in which a rough figure does not rule buckling out."""
    shapes = _kept_shapes(solution, names, limit=2 * FAR_ABOVE * wanted)
    return [name for name in names if _judge(solution, name, shapes[name], None, 0).low < FAR_ABOVE * wanted]


def finish(part: Part, settings: Static, first: MeshBuckling) -> tuple[dict[str, Buckling], Grid | None]:
    """Refines for the buckled shapes, not for the stress."""

    def unconverged(step: MeshBuckling) -> list[str]:
        return [name for name in step.shapes if _needs_refining(step.found[name], settings, step.solution.mesh.dofs)]

    def solve_at(sizing: Sizing, before: MeshBuckling | None) -> MeshBuckling:
        if before is None:
            return first
        followed = [name for name in before.shapes if before.found[name].factor or name in unconverged(before)]
        solution = solve(part, part.mesh(sizing), followed, before.solution, keep=True)
        found = _on_one_mesh(settings, solution, before)
        solution.solvers.release()
        return found

    def following(step: MeshBuckling) -> Sizing | None:
        mesh, shapes = step.solution.mesh, [step.shapes[name] for name in unconverged(step)]
        if not shapes:
            return None
        return affordable_sizing(part, mesh, mesh.sizes * _factors(step.solution, shapes, settings.tolerance), settings)

    meshes = 1 if settings.method == "none" else min(_MOST_MESHES, settings.max_meshes)
    last = refined(
        solve_at, part.sizing, following, meshes, "buckling factors", [Criterion.BUCKLING], rough_by=FAR_ABOVE
    )
    buckled = {name: shape for name, shape in last.shapes.items() if last.found[name].factor}
    buckled = {case_of(name): shape for name, shape in sorted(buckled.items(), key=lambda pair: -pair[1].factor)}
    return last.found, _grid(last.solution, buckled)


def _on_one_mesh(settings: Static, solution: Solution, before: MeshBuckling) -> MeshBuckling:
    shapes = _kept_shapes(solution, list(solution.cases), limit=max(HIGHEST, FAR_ABOVE * (settings.least_factor or 0)))
    found = {
        name: _judge(solution, name, shape, before.shapes.get(name), settings.tolerance)
        for name, shape in shapes.items()
    }
    return MeshBuckling(solution, shapes, before.found | found)


def _kept_shapes(solution: Solution, names: list[str], limit: float) -> dict[str, _Shape]:
    """Above the `limit`, a bound on the factor will do."""
    inputs = {name: (solution.cases[name], limit) for name in names}
    return kept_each("buckled shape", inputs, lambda missing: _shapes(solution, missing, limit))


def _shapes(solution: Solution, names: list[str], limit: float) -> dict[str, _Shape]:
    log.info("Buckling")
    found: dict[str, _Shape] = {}
    with one_blas_thread():
        for group, solver in solution.groups(names):
            found |= zip(group, _weakest_shapes([solution.cases[name] for name in group], solver, limit))
    return {name: found[name] for name in names}


def _weakest_shapes(fields: list[SolvedCase], solver: LinearSolver, limit: float) -> list[_Shape]:
    continuum, contact_state = fields[0].continuum, fields[0].constrained.contact_state
    gradient_matrix = continuum.conductance(continuum.shear_modulus)  # the same integral as conduction's: ∫ G |∇u|²

    def is_known(inverse: float, residual: float, motion: Array) -> bool:
        if inverse + 3 * residual < 1 / limit or residual < _FINE * inverse:
            return True
        return residual < _ROUGH * inverse and _is_wrinkle(gradient_matrix, motion)

    softenings = [[_softening(field) for field in fields]]
    if contact_state and contact_state.assembled and contact_state.interfaces.is_preloaded:
        # A preload does not grow with the load. Of the factors with it grown too, and without it, the less is safe.
        softenings.append([_softening(fields[0], contact_state.assembled)])
    as_solved = [(solver, [field.constrained.constraints for field in fields])]
    problems = chain(as_solved, _across_the_planes(fields), _on_their_springs(fields))
    tried = [_iterate(each, constraints, own, is_known) for own, constraints in problems for each in softenings]
    highest = [max(each, key=lambda found: found[0]) for each in zip(*tried)]
    return [_shape(field, gradient_matrix, limit, *found) for field, found in zip(fields, highest)]


def _across_the_planes(fields: list[SolvedCase]) -> Iterator[tuple[LinearSolver, list[Constraints]]]:
    """For each kind of shape that is antisymmetric about some planes of symmetry."""
    continuum, contact_state = fields[0].continuum, fields[0].constrained.contact_state
    mesh, springs = continuum.mesh, contact_state.springs.on(contact_state.interfaces.rows) if contact_state else None
    for of_cases in zip(*(symmetry.antisymmetric_supports(mesh, field.constrained.conditions) for field in fields)):
        constraints = [
            supports.constraints(mesh, symmetry.without_rigid_motions(mesh, own, springs)) for own in of_cases
        ]
        yield LinearSolver(continuum.stiffness(), constraints[0], corners(mesh), None, springs), constraints


def _on_their_springs(fields: list[SolvedCase]) -> Iterator[tuple[LinearSolver, list[Constraints]]]:
    """A joint that has a stiffness was solved as one that is moved. In a buckled shape it gives further."""
    if not any(each.support.gives for each in fields[0].constrained.conditions):
        return
    continuum, contact_state = fields[0].continuum, fields[0].constrained.contact_state
    mesh, rigid, rows = continuum.mesh, [], []
    for condition in (
        supports.bearing(mesh, each, []) if each.bores else each for each in fields[0].constrained.conditions
    ):
        if condition.support.gives and condition.resultants is not None:
            is_a_force = condition.resultants[:, :3].any(axis=1)
            # Directions that are not square to each other still stand for one stiffness in all that they span.
            mix = np.linalg.pinv(condition.resultants[is_a_force, :3])
            rows.append(csr_array(mix @ condition.rows[is_a_force] / np.sqrt(condition.support.compliance)))
            condition = replace(condition, rows=condition.rows[~is_a_force])
        rigid.append(condition)
    none = csr_array((0, mesh.dofs))
    others = contact_state.springs.on(contact_state.interfaces.rows) if contact_state else Springs(none, none)
    springs, constraints = replace(others, wide=vstack([others.wide, *rows], "csr")), supports.constraints(mesh, rigid)
    yield LinearSolver(continuum.stiffness(), constraints, corners(mesh), None, springs), [constraints] * len(fields)


def _is_wrinkle(gradient_matrix: csr_array, motion: Array) -> bool:
    """The motion has unit strain energy."""
    return _WRINKLE * _squared(gradient_matrix, motion) < 1


def _shape(
    field: SolvedCase, gradient_matrix: csr_array, limit: float, inverse: float, residual: float, motion: Array
) -> _Shape:
    continuum, stress = field.continuum, field.recovery.stress(motion.reshape(-1, 3))
    errors = stress.error_energy / (stress.energy.sum() or 1.0)
    if inverse < 1 / limit:
        return _Shape(1 / max(inverse + 3 * residual, 0.1 / limit), float(errors.sum()), False, motion, errors)
    relative_error, squash_factor = float(errors.sum()) + residual / inverse / 2, np.inf
    if all(crushing := [material.crushing_strength for material in continuum.materials]):
        # A fibre that turns has two equal displacement gradients, and the stress along it works on one of them.
        strengths = continuum.conductance(np.array(crushing)[continuum.mesh.body])
        squash_factor = _squared(strengths, motion) / 2 / inverse
    return _Shape(1 / inverse, relative_error, not _is_wrinkle(gradient_matrix, motion), motion, errors, squash_factor)


def _squared(matrix: csr_array, motion: Array) -> float:
    return float((motion.reshape(-1, 3) * (matrix @ motion.reshape(-1, 3))).sum())


def _softening(field: SolvedCase, since: ContactState | None = None) -> Operator:
    """The geometric stiffness of a case, with its sign turned."""
    moved, constrained = (
        field.low_order.displacement - (since.displacement.reshape(-1, 3) if since else 0),
        field.constrained,
    )
    of_stress = field.continuum.geometric_stiffness(moved, field.loads.temperature_rise)
    bolts = constrained.contact_state.tensions(since) if constrained.contact_state else []
    of_loads = load_stiffness(field.continuum.mesh, field.loads, constrained.conditions, constrained.reactions, bolts)
    return lambda motion: -nodal_product(of_stress, motion[:, None]).ravel() - of_loads.forces_of(motion)


def _iterate(
    softenings: list[Operator],
    constraints: list[Constraints],
    solver: LinearSolver,
    is_known: Callable[[float, float, Array], bool],
) -> list[tuple[float, float, Array]]:
    """For each case, the highest eigenvalue of its softening against the stiffness is one over the least factor."""
    padded_constraints, count = padded(constraints), len(constraints)
    noise = as_block([np.random.default_rng(0).standard_normal(solver.size)] * count)

    def soften(block: Array) -> Array:
        return as_block([softening(column.copy()) for softening, column in zip(softenings, block.T)])

    found: dict[int, tuple[float, float, Array]] = {}
    for patience in (_PATIENCE, 10 * _PATIENCE):
        precondition = projected(solver.preconditioner(padded_constraints), padded_constraints)
        steps = lobpcg.toward_highest(soften, solver.forces_of, precondition, precondition(noise))
        for step_count, (inverses, residuals, motions) in zip(range(patience), steps):
            for case in set(range(count)) - set(found):
                step = float(inverses[case]), float(residuals[case]), motions[:, case]
                if (step_count >= _LEAST_STEPS or step[1] == 0) and is_known(*step):
                    found[case] = *step[:2], step[2].copy()
            if len(found) == count:
                return [found[case] for case in sorted(found)]
        solver.factorise()
    raise AnalysisError("the search for the buckling load did not converge. Change mesh.size and try again.")


def _judge(solution: Solution, name: str, now: _Shape, before: _Shape | None, tolerance: float) -> Buckling:
    # A mesh is too stiff, so the true factor lies below. The recovery estimate of how far errs on the high side.
    share = (
        2 * now.relative_error if before is None else max(now.relative_error, abs(before.factor / now.factor - 1) / 2)
    )
    # A hot body has the modulus of its coldest place, which is safe for stress. Here that of the hottest is.
    low, shape = solution.cases[name].least_modulus * now.factor / (1 + share), (solution, now.motion.reshape(-1, 3))
    if not now.is_structural or now.factor > HIGHEST:
        return Buckling(None, None, low, False, *shape, now.squash_factor)
    return Buckling(
        now.factor, now.factor - low, low, before is not None and share <= tolerance, *shape, now.squash_factor
    )


def _needs_refining(found: Buckling, settings: Static, dofs: int) -> bool:
    if found.converged:
        return False
    if found.low < FAR_ABOVE * (settings.least_factor or 1):
        return True
    if settings.least_factor is None:  # a factor that was not asked for may stay rough
        return found.factor is not None and settings.buckling
    return found.factor is not None and dofs < CHEAP


def _factors(solution: Solution, shapes: list[_Shape], tolerance: float) -> Array:
    """All elements shrink a little: a coarse mesh may be too stiff to show a local shape at all."""
    wanted = [factors_for_energy(solution.mesh, shape.errors, 0.5 * tolerance) for shape in shapes]
    return np.min(wanted, axis=0).clip(0.4, 0.8)


def _grid(solution: Solution, shapes: dict[str, _Shape]) -> Grid | None:
    """The skin, with each case's shape as "CASE/mode", scaled to a largest motion of one."""
    if not shapes:
        return None
    nodes, facets = solution.mesh.outer_skin()
    motions = {f"{name}/mode": shape.motion.reshape(-1, 3)[nodes] for name, shape in shapes.items()}
    data = {key: (motion / norm(motion).max()).astype(np.float32) for key, motion in motions.items()}
    return Grid(solution.mesh.points[nodes], facets, solution.mesh.facet_kind, data)

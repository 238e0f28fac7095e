"""Linear buckling: the least factor on a case's loads at which its stress cancels the stiffness of some shape."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array
from threadpoolctl import threadpool_limits

from femkit.accuracy.refinement import refined
from femkit.base.arrays import Array, norm
from femkit.base.errors import AnalysisError, Cost, log, warn
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem.stability import load_stiffness
from femkit.mesh.grid import Grid
from femkit.mesh.sizing import factors_for_energy
from femkit.solvers import lobpcg
from femkit.solvers.blocks import as_block, carry, padded
from femkit.solvers.constraints import Operator, admitted
from femkit.solvers.linear import LinearSolver
from femkit.statics.needs import CHEAP
from femkit.statics.seating import Seated
from femkit.statics.settings import Static
from femkit.statics.solve import CaseField, Solution, budget, solve

HIGHEST = 100.0  # a factor above this is not reported
_FAR_ABOVE = 5  # times the factor wanted: a rough figure then rules buckling out
_MOST_MESHES = 5
# Any solid wrinkles at a compressive strain of about a half, long after it has yielded. A structure buckles by turning
# with little strain. Above this strain energy, as a share of G times its squared slopes, a shape is a wrinkle.
_WRINKLE = 0.3
# The eigenvalue's residual, as a share of it. Its error is about the square of that.
_ROUGH, _FINE = 0.1, 0.005
_LEAST_STEPS, _PATIENCE = 15, 150


@dataclass(frozen=True, eq=False)
class Buckling:
    factor: float | None  # None if it is above HIGHEST, or if the solid would wrinkle first
    error: float | None
    low: float  # what the factor is at least
    converged: bool
    inelastic: float | None = None  # the lower bound, less what yielding takes off it


@dataclass(frozen=True, eq=False)
class _Shape:
    factor: float
    doubt: float  # as a share of the factor, from this mesh alone
    is_structural: bool
    motion: Array
    errors: Array  # each element's error energy, as a share of the shape's strain energy
    squashing: float = np.inf  # the factor at which the stress that drives the shape reaches yield


@dataclass(frozen=True, eq=False)
class Step:
    solution: Solution
    shapes: dict[str, _Shape]  # of the cases solved on this mesh
    found: dict[str, Buckling]  # of all cases


def begin(part: Part, settings: Static, first: Solution) -> Step:
    """On the first mesh. It needs no Gmsh."""
    return _on_one_mesh(part, settings, first, Step(first, {}, {}))


def finish(part: Part, settings: Static, first: Step) -> tuple[dict[str, Buckling], Grid | None]:
    """Refines for the buckled shapes, not for the stress."""

    def wanting(step: Step) -> list[str]:
        return [name for name in step.shapes if _needs_refining(step.found[name], settings, step.solution.mesh.dofs)]

    def solve_at(sizing: Sizing, before: Step | None) -> Step:
        if before is None:
            return first
        followed = [name for name in before.shapes if before.found[name].factor or name in wanting(before)]
        solution = solve(part, part.mesh(sizing), followed, before.solution, keep=True)
        return _on_one_mesh(part, settings, solution, before)

    def following(step: Step) -> Sizing | None:
        mesh, shapes = step.solution.mesh, [step.shapes[name] for name in wanting(step)]
        if not shapes:
            return None
        return part.graded(mesh, mesh.sizes * _factors(step.solution, shapes, settings.tolerance), budget(settings))

    meshes = 1 if settings.method == "none" else min(_MOST_MESHES, settings.max_meshes)
    last = refined(solve_at, part.sizing, following, meshes, "buckling factors")
    _warn_about(part, settings, last.found)
    buckled = {name: shape for name, shape in last.shapes.items() if last.found[name].factor}
    return last.found, _grid(last.solution, buckled)


def _on_one_mesh(part: Part, settings: Static, solution: Solution, before: Step) -> Step:
    log.info("Buckling")
    shapes = _shapes(part, settings, solution)
    found = {name: _judge(shape, before.shapes.get(name), settings.tolerance) for name, shape in shapes.items()}
    return Step(replace(solution, solver=None), shapes, before.found | found)


def _shapes(part: Part, settings: Static, solution: Solution) -> dict[str, _Shape]:
    continuum, solver = solution.recovery.continuum, solution.solver
    assert solver is not None
    limit = max(HIGHEST, _FAR_ABOVE * (settings.least_factor or 0))
    slopes = continuum.conductance(continuum.shear_modulus)  # the same integral as conduction's: ∫ G |∇u|²

    def is_known(inverse: float, residual: float, motion: Array) -> bool:
        if inverse + 3 * residual < 1 / limit or residual < _FINE * inverse:
            return True
        return residual < _ROUGH * inverse and _is_wrinkle(slopes, motion)

    with threadpool_limits(1, "blas"):
        found = [each for group in solution.groups() for each in _highest(solution, group, solver, is_known)]
        return {name: _shape(solution, slopes, limit, *each) for name, each in zip(solution.cases, found)}


def _highest(
    solution: Solution, names: Sequence[str], solver: LinearSolver, is_known: Callable[[float, float, Array], bool]
) -> list[tuple[float, float, Array]]:
    """A preload does not grow with the load. Of the factors with it grown too, and without it, the less is safe."""
    fields = [solution.cases[name] for name in names]
    found = _iterate([_softening(solution, field) for field in fields], fields, solver, is_known)
    seated = fields[0].borne.seated
    if seated is None or seated.assembled is None or not seated.joinery.is_preloaded:
        return found
    added = _softening(solution, fields[0], seated.assembled)
    return [max(*found, *_iterate([added], fields, solver, is_known), key=lambda each: each[0])]


def _is_wrinkle(slopes: csr_array, motion: Array) -> bool:
    """The motion has unit strain energy."""
    return _WRINKLE * _squared(slopes, motion) < 1


def _shape(
    solution: Solution, slopes: csr_array, limit: float, inverse: float, residual: float, motion: Array
) -> _Shape:
    continuum, stress = solution.recovery.continuum, solution.recovery.stress(motion.reshape(-1, 3))
    errors = stress.error_energy / (stress.energy.sum() or 1.0)
    if inverse < 1 / limit:
        return _Shape(1 / max(inverse + 3 * residual, 0.1 / limit), float(errors.sum()), False, motion, errors)
    doubt, squashing = float(errors.sum()) + residual / inverse / 2, np.inf
    if all(crushing := [material.crushing_strength for material in continuum.materials]):
        # A fibre that turns has two equal slopes, and the stress along it works on one of them.
        strengths = continuum.conductance(np.array(crushing)[solution.mesh.body])
        squashing = _squared(strengths, motion) / 2 / inverse
    return _Shape(1 / inverse, doubt, not _is_wrinkle(slopes, motion), motion, errors, squashing)


def _squared(matrix: csr_array, motion: Array) -> float:
    return float((motion.reshape(-1, 3) * (matrix @ motion.reshape(-1, 3))).sum())


def _softening(solution: Solution, field: CaseField, since: Seated | None = None) -> Operator:
    moved, borne = field.plain.displacement - (since.displacement.reshape(-1, 3) if since else 0), field.borne
    of_stress = solution.recovery.continuum.geometric_stiffness(moved, field.loads.warming)
    bolts = borne.seated.tensions(since) if borne.seated else []
    of_loads = load_stiffness(solution.mesh, field.loads, borne.held, borne.reactions, bolts)
    return lambda motion: -carry(of_stress, motion[:, None]).ravel() - of_loads.forces_of(motion)


def _iterate(
    softenings: list[Operator],
    fields: list[CaseField],
    solver: LinearSolver,
    is_known: Callable[[float, float, Array], bool],
) -> list[tuple[float, float, Array]]:
    """For each case, the highest eigenvalue of its softening against the stiffness is one over the least factor."""
    held = padded([field.borne.constraints for field in fields])
    noise = as_block([np.random.default_rng(0).standard_normal(solver.size)] * len(fields))

    def soften(block: Array) -> Array:
        return as_block([softening(column.copy()) for softening, column in zip(softenings, block.T)])

    found: dict[int, tuple[float, float, Array]] = {}
    for patience in (_PATIENCE, 10 * _PATIENCE):
        precondition = admitted(solver.preconditioner(held), held)
        steps = lobpcg.toward_highest(soften, solver.forces_of, precondition, precondition(noise))
        for count, (inverses, residuals, motions) in zip(range(patience), steps):
            for case in set(range(len(fields))) - set(found):
                step = float(inverses[case]), float(residuals[case]), motions[:, case]
                if (count >= _LEAST_STEPS or step[1] == 0) and is_known(*step):
                    found[case] = *step[:2], step[2].copy()
            if len(found) == len(fields):
                return [found[case] for case in sorted(found)]
        solver.factorise()
    raise AnalysisError("the search for the buckling load did not converge. Change mesh.size and try again.")


def _judge(now: _Shape, before: _Shape | None, tolerance: float) -> Buckling:
    # A mesh is too stiff, so the true factor lies below. The recovery estimate of how far errs on the high side.
    share = 2 * now.doubt if before is None else max(now.doubt, abs(before.factor / now.factor - 1) / 2)
    low = now.factor / (1 + share)
    if not now.is_structural or now.factor > HIGHEST:
        return Buckling(None, None, low, False)
    # Johnson's parabola: past half of yield, a real strut gives way below both its elastic load and its yield load.
    inelastic = now.squashing * (1 - now.squashing / (4 * low)) if low > now.squashing / 2 else None
    return Buckling(now.factor, now.factor - low, low, before is not None and share <= tolerance, inelastic)


def _needs_refining(found: Buckling, settings: Static, dofs: int) -> bool:
    if found.converged:
        return False
    if found.low < _FAR_ABOVE * (settings.least_factor or 1):
        return True
    return found.factor is not None and (settings.least_factor is None or dofs < CHEAP)


def _factors(solution: Solution, shapes: list[_Shape], tolerance: float) -> Array:
    """All elements shrink a little: a coarse mesh may be too stiff to show a local shape at all."""
    wanted = [factors_for_energy(solution.mesh, shape.errors, 0.5 * tolerance) for shape in shapes]
    return np.min(wanted, axis=0).clip(0.4, 0.8)


def _warn_about(part: Part, settings: Static, found: dict[str, Buckling]) -> None:
    near = {name: each for name, each in found.items() if each.low < _FAR_ABOVE * (settings.least_factor or 1)}
    for name, each in near.items():
        prefix = f"Case {name}: " if len(found) > 1 else ""
        if each.factor is not None:
            warn(
                f"{prefix}The part buckles at {each.factor:.3g} times the load. That holds for a perfect, elastic "
                "part: a crooked strut or a thin shell gives way sooner.",
                Cost.FAILURE,
            )
        if each.factor is not None and not each.converged:
            warn(f"{prefix}The buckling factor did not converge. Go by its lower bound, {each.low:.3g}.", Cost.UNSAFE)
    if any(support.slides for support in part.model.supports):
        warn("If a sliding support stands for a plane of symmetry, buckled shapes that are not symmetric are missed.")


def _grid(solution: Solution, shapes: dict[str, _Shape]) -> Grid | None:
    """The skin, with each case's shape as "CASE/mode", scaled to a largest motion of one."""
    if not shapes:
        return None
    nodes, facets = solution.mesh.outer_skin()
    motions = {f"{name}/mode": shape.motion.reshape(-1, 3)[nodes] for name, shape in shapes.items()}
    data = {key: (motion / norm(motion).max()).astype(np.float32) for key, motion in motions.items()}
    return Grid(solution.mesh.points[nodes], facets, solution.mesh.facet_kind, data)

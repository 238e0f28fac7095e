"""All load cases on one mesh."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from threadpoolctl import threadpool_limits

from femkit.base import units
from femkit.base.arrays import Array, as_vector, norm, sum_at
from femkit.base.errors import AnalysisError, InputError, log
from femkit.base.machine import GIB, free_memory
from femkit.cad.part import Part
from femkit.fem import supports
from femkit.fem.assembly import Continuum, corners
from femkit.fem.bores import PULLS, facets_of
from femkit.fem.cubic import CubicModel
from femkit.fem.joinery import Joinery, joinery
from femkit.fem.loads import LoadCase, case_names, cubic_forces, load_case
from femkit.fem.stress import Recovery, Stress
from femkit.fem.supports import Hold
from femkit.mesh.core import Mesh
from femkit.model.loads import Load
from femkit.solvers.blocks import groups, padded
from femkit.solvers.linear import LinearSolver
from femkit.statics.joints import Borne, bear
from femkit.statics.results import MeshRecord, Reaction
from femkit.statics.seating import ASSEMBLED, Seating
from femkit.statics.settings import Static

SURFACE_ERROR = 1e-4  # of a displacement: quadratic facets are not quite round, which no estimate of stress sees
_IMBALANCE = 1e-4


def appetite(dofs: float, cubic: bool = False) -> float:
    """Peak bytes of a static solve, fitted to the benchmarks."""
    return 0.3 * GIB + (4500 if cubic else 2400) * dofs


def budget(settings: Static) -> float:
    """The most unknowns that a mesh may have."""
    per_unknown = appetite(1, settings.method == "adaptive") - appetite(0)
    return min(settings.max_dofs, (0.8 * free_memory() - appetite(0)) / per_unknown)


@dataclass(frozen=True, eq=False)
class Response:
    """At the mesh's own nodes."""

    displacement: Array
    stress: Stress
    energy: float


@dataclass(frozen=True, eq=False)
class CaseField:
    loads: LoadCase
    plain: Response  # in the mesh's own elements, whose nodal forces are in exact equilibrium
    reactions: tuple[Reaction, ...]
    imbalance: float
    borne: Borne
    pulled: dict[str, Array]  # the facets of the bores that are pulled on, by what pulls, in words
    cubic: Response | None = None

    @property
    def best(self) -> Response:
        return self.cubic or self.plain


@dataclass(frozen=True, eq=False)
class Solution:
    mesh: Mesh
    recovery: Recovery
    held: list[Hold]
    cases: dict[str, CaseField]
    record: MeshRecord
    solver: LinearSolver | None  # if it was asked for
    joinery: Joinery | None

    def groups(self) -> Iterator[Sequence[str]]:
        """The cases that the solver can take together. With contacts that is one, whose springs it then has."""
        if self.joinery is None:
            yield from groups(list(self.cases))
            return
        for name, field in self.cases.items():
            assert self.solver is not None and field.borne.seated is not None
            self.solver.respring(field.borne.seated.springs.on(self.joinery.rows))
            yield [name]

    def release(self) -> None:
        if self.solver:
            self.solver.release()


def cases_of(part: Part, joined: Joinery | None) -> list[str]:
    """A preloaded part is also judged before any load: a fit that heat loosens is tightest when it is cold."""
    names, is_preloaded = case_names(part.model.loads), joined is not None and joined.is_preloaded
    if not names and any(support.displacement for support in part.model.supports):
        names = ["default"]
    if not is_preloaded or ASSEMBLED in names:
        return names
    return [*names, ASSEMBLED] if names else ["default"]


def solve(
    part: Part,
    mesh: Mesh,
    names: list[str],
    before: Solution | None = None,
    pins: bool = False,
    keep: bool = False,
    joined: Joinery | None = None,
    loads: Sequence[Load] | None = None,
) -> Solution:
    """`before` is an earlier solution, on this mesh or another. With `pins`, nothing pulls on a bore.

    With `keep`, the solution holds on to its solver, and so to most of the memory. `joined` spares pairing the contacts
    again, if it is of this mesh. `loads` stand in for the model's own.
    """
    held = supports.holds(mesh, part.regions, part.model.supports)
    continuum = Continuum(mesh, part.materials, supports.beds(held))
    joined = joined or (before.joinery if before else None)
    joined = joined if joined and joined.mesh is mesh else joinery(part, mesh)
    if pins:
        held = [each for hold in held for each in supports.on_pins(mesh, hold)]
    loads = part.model.loads if loads is None else loads
    applied = {name: load_case(continuum, part, loads, name, pins) for name in names}
    if joined is None or not held:
        supports.refuse_free(mesh, supports.free_motions(mesh, held))
    if appetite(mesh.dofs) > free_memory():
        raise InputError(
            f"mesh.size: the mesh has {mesh.dofs:,} unknowns and needs about {appetite(mesh.dofs) / GIB:.1f} GiB, but "
            f"{free_memory() / GIB:.1f} GiB are free. Use elements at least "
            f"{1.2 * (appetite(mesh.dofs) / free_memory()) ** 0.5:.2g} times as large."
        )
    log.info("Solving %s unknowns", f"{mesh.dofs:,}")
    is_alike = before is not None and list(map(_kind, before.held)) == list(map(_kind, held))
    solver = before.solver if before and is_alike and before.mesh is mesh else None
    seating = Seating(joined, continuum, held) if joined else None
    solver = seating.solver if seating else solver or _linear_solver(continuum, held)
    guesses = [before.cases[name].borne.carried if before and is_alike else None for name in names]
    borne = dict(zip(names, bear(seating or solver, mesh, held, applied, guesses)))
    kept = solver if keep else None
    del solver, seating  # it has the largest arrays, which go before stress recovery makes its own
    recovery, solved = Recovery(continuum), [each.solved for each in borne.values()]
    worst = max(solved, key=lambda answer: answer.iterations)
    record = MeshRecord(
        len(mesh.elements), mesh.dofs, worst.method, worst.iterations, max(answer.residual for answer in solved)
    )
    cases = {name: _field(recovery, held, case, borne[name]) for name, case in applied.items()}
    return Solution(mesh, recovery, held, cases, record, kept, joined)


def solve_at_best(
    part: Part,
    mesh: Mesh,
    names: list[str],
    before: Solution | None,
    loads: Sequence[Load] | None = None,
    cubic: bool = True,
) -> Solution:
    """For the analyses that go on from the static meshes: in cubic elements too, if the memory allows."""
    cubic = cubic and mesh.quadratic and appetite(mesh.dofs, cubic=True) < free_memory()
    guess = before if before and all(name in before.cases for name in names) else None
    solution = solve(part, mesh, names, guess, keep=cubic, joined=before.joinery if before else None, loads=loads)
    if cubic:
        with threadpool_limits(1, "blas"):
            solution = with_cubic_elements(solution)
    solution.release()
    return solution


def _kind(hold: Hold) -> tuple[bool, int]:
    return bool(len(hold.nodes)), len(hold.rows)


def _linear_solver(continuum: Continuum, held: list[Hold]) -> LinearSolver:
    mesh = continuum.mesh
    return LinearSolver(
        continuum.stiffness(),
        supports.constraints(mesh, held),
        corners(mesh),
        lambda: supports.rigid_motions(mesh.points, mesh.points.mean(axis=0), mesh.extent).reshape(-1, 6),
    )


def with_cubic_elements(solution: Solution) -> Solution:
    """Each case solved again, in twenty-node elements. The solution must have kept its solver."""
    assert solution.solver is not None
    mesh, model, cases = solution.mesh, CubicModel(solution.recovery.continuum), {}
    rows = solution.joinery.rows_on(model.mesh) if solution.joinery else None
    for names in solution.groups():
        fields = [solution.cases[name] for name in names]
        forces = [cubic_forces(field.loads, model.continuum, model.up) for field in fields]
        if seated := fields[0].borne.seated:
            forces[0] += (seated.forces @ rows).reshape(-1, 3)
        moved = model.corrected(
            [field.plain.displacement for field in fields],
            forces,
            [supports.cubic_constraints(mesh, field.borne.held, model.mesh, model.up) for field in fields],
            solution.solver.preconditioner(padded([field.borne.constraints for field in fields])),
            seated.springs.on(rows) if seated else None,
        )
        for name, field, loads, displacement in zip(names, fields, forces, moved):
            warming = None if field.loads.warming is None else model.up @ field.loads.warming
            stress = solution.recovery.cubic_stress(model.continuum, displacement, warming)
            energy = (loads * displacement).sum() if _is_all_work(field.loads, field.borne) else stress.energy.sum()
            cases[name] = replace(field, cubic=Response(model.down @ displacement, stress, float(energy) / 2))
    return replace(solution, cases=cases)


def _is_all_work(case: LoadCase, borne: Borne) -> bool:
    """Whether the strain energy is the loads' work, which is the more exact way to find it."""
    is_held_still = not any(hold.bed or hold.support.displacement for hold in borne.held)
    return is_held_still and case.warming is None and borne.seated is None


def _field(recovery: Recovery, held: list[Hold], case: LoadCase, borne: Borne) -> CaseField:
    mesh, displacement = recovery.continuum.mesh, borne.solved.displacement.reshape(-1, 3)
    stress = recovery.stress(displacement, case.warming)
    energy = borne.internal @ displacement.ravel() if _is_all_work(case, borne) else stress.energy.sum()
    pulled = {f'the force on "{name}"': facets for name, facets in case.pulling.items()}
    for hold, forces in zip(held, borne.reactions):
        holes = {hole: mesh.patch(hole.facets).nodes for hole in supports.clamped_holes(mesh, hold)}
        pull = sum(hole.pull(mesh.points[nodes], forces[nodes]) for hole, nodes in holes.items())
        if pull > PULLS * norm(case.forces).sum():
            pulled[f'the {hold.support.type} support on "{hold.support.name}"'] = facets_of(list(holes))
    return CaseField(
        case,
        Response(displacement, stress, float(energy) / 2),
        tuple(_reaction(mesh, hold, forces) for hold, forces in zip(held, borne.reactions)),
        _imbalance(mesh, case.forces, borne),
        borne,
        pulled,
    )


def _reaction(mesh: Mesh, hold: Hold, forces: Array) -> Reaction:
    force, moment = hold.resultant(mesh, forces)
    return Reaction(hold.support.name, as_vector(hold.centre), as_vector(force), as_vector(moment * units.TO_NM))


def _imbalance(mesh: Mesh, loads: Array, borne: Borne) -> float:
    """Of the worst piece, if contacts part them."""
    total, size = loads + sum(borne.reactions), float(norm(loads).sum()) + borne.solved.slight
    if any(hold.support.displacement for hold in borne.held):
        size += sum(float(norm(each).sum()) for each in borne.reactions)
    piece = np.zeros(len(total), int)
    if borne.seated:
        total, size = total + borne.seated.nodal_forces, size + float(norm(borne.seated.nodal_forces).sum())
        piece = supports.piece_of_nodes(mesh)
    moments = np.cross(mesh.points - mesh.points.mean(axis=0), total) / mesh.extent
    share = max(float(norm(sum_at(piece, each, piece.max() + 1)).max()) for each in (total, moments)) / (size or 1.0)
    if not share < _IMBALANCE:
        raise AnalysisError(
            f"loads and reactions are out of balance by {share:.2%}, so the answer is not trustworthy. "
            "Check that the supports hold the part firmly in every direction."
        )
    return share

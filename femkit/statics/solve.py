"""All load cases on one mesh."""

from dataclasses import dataclass

import numpy as np

from femkit import units
from femkit.arrays import Array, as_vector, norm
from femkit.errors import AnalysisError, InputError, log
from femkit.fem import supports
from femkit.fem.assembly import Continuum, corners
from femkit.fem.loads import LoadCase, load_case
from femkit.fem.stress import Recovery, Stress
from femkit.fem.supports import Hold
from femkit.machine import GIB, free_memory
from femkit.mesh.core import Mesh
from femkit.part import Part
from femkit.solvers.linear import LinearSolver
from femkit.solvers.two_level import multiply
from femkit.statics.results import MeshRecord, Reaction

_IMBALANCE = 1e-4


def appetite(dofs: float) -> float:
    """Peak bytes of a static solve, fitted to the benchmark."""
    return 0.3 * GIB + 2400 * dofs


@dataclass(frozen=True, eq=False)
class CaseField:
    loads: LoadCase
    displacement: Array
    stress: Stress
    energy: float
    reactions: tuple[Reaction, ...]
    imbalance: float


@dataclass(frozen=True, eq=False)
class Solution:
    mesh: Mesh
    recovery: Recovery
    held: list[Hold]
    cases: dict[str, CaseField]
    record: MeshRecord


def solve(part: Part, mesh: Mesh, names: list[str]) -> Solution:
    continuum = Continuum(mesh, part.materials)
    held = supports.holds(mesh, part.regions, part.model.supports)
    loads = {name: load_case(continuum, part.regions, part.model.loads, name) for name in names}
    supports.require_held(mesh, held)
    if appetite(mesh.dofs) > free_memory():
        raise InputError(
            f"mesh.size: the mesh has {mesh.dofs:,} unknowns and needs about {appetite(mesh.dofs) / GIB:.1f} GiB, but "
            f"{free_memory() / GIB:.1f} GiB are free. Use elements at least "
            f"{1.2 * (appetite(mesh.dofs) / free_memory()) ** 0.5:.2g} times as large."
        )
    log.info("Solving %s unknowns", f"{mesh.dofs:,}")
    stiffness = continuum.stiffness()
    solver = LinearSolver(
        stiffness,
        supports.constraints(mesh, held),
        corners(mesh),
        lambda: supports.rigid_motions(mesh.points, mesh.points.mean(axis=0), mesh.extent).reshape(-1, 6),
    )
    solved = {name: solver.solve(case.forces.ravel()) for name, case in loads.items()}
    internal = {name: multiply(stiffness, answer.displacement) for name, answer in solved.items()}
    del solver, stiffness  # the largest arrays, gone before stress recovery makes its own
    recovery, cases = Recovery(continuum), {}
    for name, case in loads.items():
        displacement = solved[name].displacement.reshape(-1, 3)
        stress = recovery.stress(displacement, case.warming)
        energy = stress.energy.sum() if case.warming is not None else internal[name] @ displacement.ravel()
        forces = supports.reactions(held, internal[name].reshape(-1, 3) - case.forces)
        reactions = tuple(_reaction(mesh, hold, nodal) for hold, nodal in zip(held, forces))
        cases[name] = CaseField(
            case,
            displacement,
            stress,
            float(energy) / 2,
            reactions,
            _imbalance(mesh, case.forces, sum(forces, np.zeros(3))),
        )
    worst = max(solved.values(), key=lambda answer: answer.iterations)
    record = MeshRecord(
        len(mesh.elements),
        mesh.dofs,
        worst.method,
        worst.iterations,
        max(answer.residual for answer in solved.values()),
    )
    return Solution(mesh, recovery, held, cases, record)


def _reaction(mesh: Mesh, hold: Hold, forces: Array) -> Reaction:
    nodes = hold.patch.nodes
    moment = np.cross(mesh.points[nodes] - hold.centre, forces[nodes]).sum(axis=0)
    return Reaction(
        hold.support.name, as_vector(hold.centre), as_vector(forces[nodes].sum(axis=0)), as_vector(moment * units.TO_NM)
    )


def _imbalance(mesh: Mesh, loads: Array, reactions: Array) -> float:
    total = loads + reactions
    moment = np.cross(mesh.points - mesh.points.mean(axis=0), total).sum(axis=0)
    share = float(max(norm(total.sum(axis=0)), norm(moment) / mesh.extent) / (norm(loads).sum() or 1.0))
    if not share < _IMBALANCE:
        raise AnalysisError(
            f"loads and reactions are out of balance by {share:.2%}, so the answer is not trustworthy. "
            "Check that the supports hold the part firmly in every direction."
        )
    return share

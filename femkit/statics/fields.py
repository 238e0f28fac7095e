"""A solution's values on its mesh: to be read at points, and to be drawn."""

from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array
from femkit.cad.part import Part
from femkit.fem.loads import LoadCase
from femkit.fem.patches import weights_on
from femkit.fem.surfaces import nodal_forces
from femkit.fem.tensors import principal
from femkit.mesh.fields import Domain, Nodal
from femkit.mesh.grid import Grid
from femkit.model.scatter import cases_among, loosest
from femkit.statics.joints.pressures import loaded_contacts
from femkit.statics.refinement.assessment import CaseAssessment
from femkit.statics.solving.solution import Solution


def nodal(solution: Solution, found: dict[str, CaseAssessment], stored: Grid) -> dict[str, Nodal]:
    """They share the `stored` grid's arrays, in which each body has its own nodes so that stress can jump at a bond."""
    domain, fields = replace(Domain.whole(solution.mesh), points=stored.points, cells=stored.cells), {}
    for name in solution.cases:
        moved, stress = f"{name}/displacement_mm", f"{name}/stress_mpa"
        in_zone = found[name].peaks.zones.depth[solution.recovery.source] < 1
        fields[moved] = Nodal(domain, stored.point_data[moved], "mm")
        fields[stress] = Nodal(domain, stored.point_data[stress], "MPa", singular=in_zone)
    return fields


def grid(solution: Solution) -> Grid:
    """The fields of all cases, named "CASE/quantity"."""
    recovery = solution.recovery
    data: dict[str, Array] = {}
    for name, field in solution.cases.items():
        stresses = principal(field.best.stress.tensor)
        data |= {
            f"{name}/displacement_mm": field.best.displacement[recovery.source],
            f"{name}/von_mises_mpa": field.best.stress.von_mises,
            f"{name}/tresca_mpa": stresses[:, 0] - stresses[:, 2],
            f"{name}/principal_mpa": stresses,
            f"{name}/stress_mpa": field.best.stress.tensor,
        }
        if recovery.brittleness.any():  # ductile bodies beside them keep von Mises
            data[f"{name}/coulomb_mohr_mpa"] = field.best.stress.judged
    if len(solution.cases) > 1:
        data["envelope_von_mises_mpa"] = np.max(
            [field.best.stress.von_mises for field in solution.cases.values()], axis=0
        )
    data = {name: values.astype(np.float32) for name, values in data.items()}
    return Grid(recovery.points, recovery.elements, solution.mesh.kind, data, {"body": solution.mesh.body})


def setup_grid(part: Part, solution: Solution) -> Grid:
    """The outer surface, with the number of the support or load on each facet, and the loads' nodal forces."""
    mesh = solution.mesh
    support, load = np.full((2, len(mesh.facets)), -1, np.int32)
    nodes, facets = mesh.outer_skin()
    for condition in solution.conditions:
        support[condition.patch.facets] = part.model.supports.index(condition.support)
    for index, applied in enumerate(part.model.loads):
        if applied.on:
            own = part.regions.outer_facets(mesh, applied.on)
            if applied.patch:
                own = own[weights_on(mesh, own, mesh.surface(own), applied.patch).any(axis=1)]
            load[own] = index
    forces = {f"{name}/force_n": _drawn_forces(field.loads)[nodes] for name, field in solution.cases.items()}
    return Grid(
        mesh.points[nodes], facets, mesh.facet_kind, forces, {"support": support[mesh.outer], "load": load[mesh.outer]}
    )


def _drawn_forces(case: LoadCase) -> Array:
    """Those that stand for thermal expansion would hide the real ones."""
    if case.temperature_rise is None or not case.tractions:
        return case.forces.astype(np.float32)
    mesh = case.continuum.mesh
    forces = [nodal_forces(mesh.surface(facets), values, len(mesh.points)) for facets, values in case.tractions]
    return np.sum(forces, axis=0).astype(np.float32)


def contact_grid(solution: Solution) -> Grid:
    """The near side of each contact. Its state is 0 where it is open, 1 where it slips and 2 where it sticks.

    The pressure is that of the highest preload, and the rest is that of the lowest.
    """
    assert solution.interfaces is not None
    contacts, data = solution.interfaces.contacts, {}
    for name, loosest_end in zip(cases_among(solution.cases), loosest(solution.cases)):
        tight, own = (loaded_contacts(solution.cases[end].constrained.contact_state) for end in (name, loosest_end))
        data[f"{name}/pressure_mpa"] = np.concatenate([each.pressures for each in tight])
        data[f"{name}/state"] = np.concatenate([1 * each.is_closed + each.is_stuck for each in own])
        data[f"{name}/gap_mm"] = np.concatenate([each.gaps for each in own])
        data[f"{name}/slip_mm"] = np.concatenate([each.slips for each in own])
    starts = np.cumsum([0, *(len(each.nodes) for each in contacts)])
    cells = np.vstack([start + each.triangles for start, each in zip(starts, contacts)])
    data = {name: values.astype(np.float32) for name, values in data.items()}
    contact = solution.interfaces.contact_of[cells[:, 0]].astype(np.int32)
    return Grid(np.vstack([each.points for each in contacts]), cells, "triangle", data, {"contact": contact})

"""A study as a CalculiX or Abaqus deck, so that another solver can check femkit."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import warn
from femkit.cad.part import Part
from femkit.fem import supports
from femkit.fem.assembly import Continuum
from femkit.fem.loads import case_names, load_case
from femkit.fem.surfaces import nodal_forces
from femkit.fem.workspace import Workspace
from femkit.formats import deck_writer
from femkit.formats.deck_writer import Equation
from femkit.solvers.constraints import Constraints
from femkit.statics.joints import Borne
from femkit.statics.solve import solve
from femkit.study.schema import Study

_IF_NEED_BE = 1e-4  # a joint had better eliminate a freedom of a node that has no equation of its own


def write_deck(work: Workspace, path: Path) -> None:
    study, part = work.study, work.part
    continuum = Continuum(part.mesh(), part.materials)
    held = supports.holds(continuum.mesh, part.regions, study.supports)
    lines = [
        *deck_writer.mesh_lines(continuum.mesh, continuum.materials),
        *deck_writer.equation_lines(_equations(continuum, held)),
        *_steps(study, part, continuum, held),
    ]
    deck_writer.write_lines(lines, path)


def _equations(continuum: Continuum, held: list[supports.Hold]) -> list[Equation]:
    """A freedom that one equation eliminates may stand in no later one."""
    constraints: Constraints = supports.constraints(continuum.mesh, held)
    joints = np.reshape([row for hold in held for row in hold.rows], (-1, continuum.mesh.dofs))
    joints /= np.abs(joints).max(axis=1, keepdims=True)
    equations = []
    for node, axes, free in zip(constraints.nodes, constraints.axes, constraints.free):
        dofs = 3 * node + np.arange(3)
        for lead, row in _echelon(axes.T[~free], np.ones(3)):
            joints[:, dofs] -= np.outer(joints[:, dofs[lead]], row)
            equations.append(_terms(dofs, lead, row))
    preference = np.repeat(np.where(np.isin(np.arange(constraints.count), constraints.nodes), _IF_NEED_BE, 1), 3)
    return equations + [_terms(np.arange(len(row)), lead, row) for lead, row in _echelon(joints, preference)]


def _terms(dofs: Array, lead: int, row: Array) -> Equation:
    others = np.flatnonzero(np.abs(row) > 1e-12)
    terms = [lead, *others[others != lead]]
    return dofs[terms], row[terms]


def _echelon(rows: Array, preference: Array) -> list[tuple[int, Array]]:
    """The same constraints, each with a factor of 1 on a freedom of its own, which no other one has."""
    rows, leads = rows.copy(), {}
    for index, row in enumerate(rows):
        if np.abs(row).max() > 1e-8:  # else the others imply it
            lead = leads[index] = int(np.abs(row * preference).argmax())
            own = row / row[lead]
            rows -= np.outer(rows[:, lead], own)
            rows[index] = own
    return [(lead, rows[index]) for index, lead in leads.items()]


def _one_sidedness(continuum: Continuum, held: list[supports.Hold], borne: Borne) -> Array:
    mesh = continuum.mesh
    difference = np.zeros_like(mesh.points)
    for hold, forces, carried in zip(held, borne.reactions, borne.carried):
        if hold.bores:
            surface = mesh.surface(hold.patch.facets)
            difference += forces - nodal_forces(
                surface, surface.spread(carried[:3], carried[3:], hold.centre), len(forces)
            )
    return difference


def _steps(study: Study, part: Part, continuum: Continuum, held: list[supports.Hold]) -> Iterator[str]:
    cases = {name: load_case(continuum, part.regions, study.loads, name) for name in case_names(study.loads)}
    heated = any(case.warming is not None for case in cases.values())
    if heated:
        yield from deck_writer.cold_start()
    if study.modal:
        if study.modal.count is None:
            warn("The deck asks for 66 modes, since a deck takes a count. Edit the line under *FREQUENCY.")
        yield from deck_writer.modal_step((study.modal.count or 60) + 6)
    # A deck has one set of equations, for joints that act all round. Loads without a resultant make up the difference.
    solved = solve(part, continuum.mesh, list(cases)).cases if cases and any(hold.bores for hold in held) else {}
    if solved:
        warn(
            "The deck holds the mean motion of a joint's bore. If statics alone does not fix its reaction, it differs."
        )
    for name, case in cases.items():
        forces = case.forces - (0 if case.warming is None else continuum.expansion_forces(case.warming))
        if name in solved:
            forces = forces + _one_sidedness(continuum, held, solved[name].borne)
        forces = np.where(np.abs(forces) > 1e-12 * np.abs(case.forces).max(), forces, 0)
        warming = np.zeros(len(forces)) if case.warming is None else case.warming
        yield from deck_writer.static_step(name, forces, warming if heated else None)

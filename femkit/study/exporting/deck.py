"""A study as a CalculiX or Abaqus deck, so that another solver can check femkit."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, warn
from femkit.cad.part import Part
from femkit.fem import supports
from femkit.fem.assembly import Continuum
from femkit.fem.interfaces import Interfaces, interfaces_of
from femkit.fem.loads import load_case
from femkit.fem.surfaces import nodal_forces
from femkit.fem.workspace import Workspace
from femkit.formats import deck_writer
from femkit.formats.deck_writer import Equation
from femkit.mesh.mirrors import whole_surface
from femkit.solvers.constraints import Constraints
from femkit.statics.solving.cases import cases_of, solve
from femkit.statics.solving.constrained import ConstrainedSolution
from femkit.statics.solving.load_stepping import ASSEMBLED
from femkit.study.exporting.deck_joints import Extras, contact_lines, with_interference
from femkit.study.reading.schema import Study

_IF_NEED_BE = 1e-4  # a joint had better eliminate a freedom of a node that has no equation of its own


def write_deck(work: Workspace, path: Path) -> None:
    study, part = work.study, work.jointed_part
    mesh = part.mesh()
    conditions, interfaces, extras = (
        supports.boundary_conditions(mesh, part.regions, study.supports),
        interfaces_of(part, mesh),
        Extras(mesh),
    )
    continuum = Continuum(mesh, part.materials)
    if any(support.gives for support in study.supports):
        raise InputError("supports: a deck has only rigid balls and links. Remove their stiffness to export it.")
    shifts = {case: supports.shifts_in(conditions, case) for case in study.case_names}
    given = {case: supports.given_displacement(mesh, conditions, own) for case, own in shifts.items()}
    equations, interfaces = (
        extras.moving(_equations(continuum, conditions), given),
        interfaces and interfaces.at("middle"),
    )
    for foundation in supports.foundations(conditions):
        extras.add_bed(foundation)
    if interfaces:
        extras.add_bolts(interfaces)
    lines = [
        *deck_writer.mesh_lines(
            replace(mesh, points=with_interference(interfaces)) if interfaces else mesh, part.materials
        ),
        *extras.lines(),
        *deck_writer.equation_lines(equations),
        *(contact_lines(interfaces, continuum) if interfaces else ()),
        *_steps(study, part, _cases(study, part, continuum, conditions, interfaces), extras, interfaces),
    ]
    deck_writer.write_lines(lines, path)


def _equations(continuum: Continuum, conditions: list[supports.BoundaryCondition]) -> list[Equation]:
    """A freedom that one equation eliminates may stand in no later one."""
    constraints: Constraints = supports.constraints(continuum.mesh, conditions)
    joints = np.reshape([row for condition in conditions for row in condition.rows], (-1, continuum.mesh.dofs))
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


def _one_sidedness(
    continuum: Continuum, conditions: list[supports.BoundaryCondition], constrained: ConstrainedSolution
) -> Array:
    mesh = continuum.mesh
    difference = np.zeros_like(mesh.points)
    for condition, forces, resultants in zip(conditions, constrained.reactions, constrained.resultants):
        if condition.bores:
            surface = whole_surface(mesh, condition.patch.facets)
            difference += forces - nodal_forces(
                surface, surface.spread(resultants[:3], resultants[3:], condition.centre), len(forces)
            )
    return difference


def _cases(
    study: Study,
    part: Part,
    continuum: Continuum,
    conditions: list[supports.BoundaryCondition],
    interfaces: Interfaces | None,
) -> dict[str, tuple[Array, Array | None]]:
    """Each case's nodal forces and its temperature rise."""
    names = [name for name in cases_of(part, interfaces) if name != ASSEMBLED or name in study.case_names]
    # A deck has one set of equations, for joints that act all round. Loads without a resultant make up the difference.
    solved = (
        solve(part, continuum.mesh, names, interfaces=interfaces).cases
        if names and any(condition.bores for condition in conditions)
        else {}
    )
    if solved:
        warn(
            "The deck holds the mean motion of a joint's bore. If statics alone does not fix its reaction, it differs."
        )
    found = {}
    for name in names:
        case = load_case(continuum, part, study.loads, name)
        forces = case.forces - (
            0 if case.temperature_rise is None else case.continuum.expansion_forces(case.temperature_rise)
        )
        if name in solved:
            forces = forces + _one_sidedness(continuum, conditions, solved[name].constrained)
        found[name] = np.where(np.abs(forces) > 1e-12 * np.abs(case.forces).max(), forces, 0), case.temperature_rise
    return found


def _steps(
    study: Study,
    part: Part,
    cases: dict[str, tuple[Array, Array | None]],
    extras: Extras,
    interfaces: Interfaces | None,
) -> Iterator[str]:
    mesh, bolts = part.mesh(), interfaces.fasteners if interfaces else []
    cold = (
        np.zeros(len(mesh.points))
        if any(temperature_rise is not None for _, temperature_rise in cases.values())
        else None
    )
    about = study.modal.prestress if study.modal else None

    def step(
        name: str, forces: Array, temperature_rise: Array | None, is_loaded: bool, tightens: bool = False
    ) -> Iterator[str]:
        growths = [
            0.0 if temperature_rise is None else bolt.free_growth(mesh, temperature_rise, bolt.preload)
            for bolt in bolts
        ]
        moved = {node: growth for (_, node), growth in zip(extras.bolts, growths)}
        moved |= {node: float(is_loaded and name in own) for node, own in extras.moved.items()}
        locked = [] if tightens else [node for node, _ in extras.bolts]
        yield from deck_writer.static_step(
            name,
            forces,
            cold if temperature_rise is None else temperature_rise,
            moved,
            locked,
            bool(bolts),
            name == about,
        )
        if name == about:
            yield from _modal_step(study)

    if cold is not None:
        yield from deck_writer.cold_start()
    if study.modal and about is None and study.contacts:
        warn("The deck asks for no modes, since its bodies are not bonded. Add modal.prestress.")
    elif study.modal and about is None:
        yield from _modal_step(study)
    if interfaces and interfaces.is_preloaded:
        tightening = np.zeros((1 + max((node for node, _ in extras.bolts), default=0), 3))
        tightening[[node for node, _ in extras.bolts], 0] = [bolt.preload for bolt in bolts]
        yield from step(ASSEMBLED, tightening, None, False, tightens=True)
    for count, (name, (forces, temperature_rise)) in enumerate(cases.items()):
        if count and study.contacts:
            warn("The deck unloads between its cases, and friction remembers that. In femkit each case starts afresh.")
            yield from step("unloaded", 0 * forces, None, False)
        yield from step(name, forces, temperature_rise, True)


def _modal_step(study: Study) -> list[str]:
    assert study.modal is not None
    if study.modal.count is None:
        warn("The deck asks for 66 modes, since a deck takes a count. Edit the line under *FREQUENCY.")
    return deck_writer.modal_step((study.modal.count or 60) + 6, study.modal.prestress is not None)

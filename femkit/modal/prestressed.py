"""Modes about a solved state: a load case with the stiffness of its stress, or the part as it is assembled.

Either has its closed contacts and its bolts.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, eye_array, kron

from femkit.base.arrays import Array
from femkit.base.errors import AnalysisError, Cost, InputError, suggest, warn
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem import supports
from femkit.fem.interfaces import interfaces_of
from femkit.fem.stability import load_stiffness
from femkit.fem.warm_up import warm_up
from femkit.mesh.core import Mesh
from femkit.modal import solid
from femkit.modal.settings import Modal
from femkit.modal.shapes import ModeSet, hertz
from femkit.modal.vibrations import Tangent, Vibrations
from femkit.model.scatter import loose
from femkit.solvers.constraints import Constraints
from femkit.solvers.eigen import Spectrum, Wanted, is_stable
from femkit.statics.buckling import linearity
from femkit.statics.solving.cases import cases_of, solve
from femkit.statics.solving.contact_state import ContactState
from femkit.statics.solving.large_displacement import Unstable
from femkit.statics.solving.load_stepping import LoadStepping

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_STIFFER = 50  # than the static solve's penalty: a closed contact then gives like a hundredth of an element
_FIRST_MESH = 0.03  # of a frequency: how far it may be off because one mesh alone has placed the contacts' rims


def problem_of(part: Part, plan: Sizing | Mesh, case: str | None = None) -> solid.Whole:
    if case is not None:
        return Prestressed(part, plan, case)
    return Assembled(part, plan) if part.is_jointed else solid.Whole(part, plan)


class Assembled(solid.Whole):
    """With its bolts tightened and its fits pressed in. Their stress is in balance, and adds no stiffness."""

    def __init__(self, part: Part, plan: Sizing | Mesh) -> None:
        super().__init__(part, plan)
        mesh = self.continuum.mesh
        interfaces, conditions = interfaces_of(part, mesh), self.conditions or [supports.mean_motion_held(mesh)]
        assert interfaces is not None
        load_stepping = LoadStepping(interfaces, self.continuum, conditions)
        self._contact_state = (load_stepping.loosest if part.vibrates_loose else load_stepping).assembled

    @cached_property
    def tangent(self) -> Tangent:
        return _with_joints(super().tangent, self._contact_state, "joints: as it is assembled")

    def rigid_motions(self, conditions: list[supports.BoundaryCondition]) -> int | None:
        return None


class Prestressed(solid.Whole):
    """The case is solved on each mesh of the modes, so that its contacts are that mesh's own."""

    def __init__(self, part: Part, plan: Sizing | Mesh, case: str) -> None:
        super().__init__(part, plan)
        mesh, self._case = self.continuum.mesh, case
        case = loose(case) if part.vibrates_loose else case
        linear = solve(part, mesh, [case], keep=True)
        self._field = linear.cases[case]
        if linearity.suspects(linear):
            try:
                self._field = linearity.on_its_shape(part, linear, case)
            except Unstable:
                raise self._refusal() from None
        self.continuum = replace(self._field.continuum, is_deformed=False)  # as hot as the case is

    @cached_property
    def tangent(self) -> Tangent:
        field, contact_state = self._field, self._field.constrained.contact_state
        moved, temperature_rise = field.low_order.displacement, field.loads.temperature_rise
        if field.deformed:
            material, of_stress = field.continuum.tangent_stiffness(moved, temperature_rise, 0 * moved)
        else:
            material, of_stress = (
                self.continuum.stiffness(),
                self.continuum.geometric_stiffness(moved, temperature_rise),
            )
        tensions = contact_state.tensions() if contact_state else []
        of_loads = load_stiffness(
            self.continuum.mesh, field.loads, field.constrained.conditions, field.constrained.reactions, tensions
        )
        matrix = material.tocsr() + kron(of_stress, eye_array(3), format="csr") + of_loads.pressures
        own = Tangent(matrix, *of_loads.springs())
        return _with_joints(own, contact_state, f'modal.prestress: in case "{self._case}"') if contact_state else own

    def solve(self, wanted: Wanted) -> Vibrations:
        found = super().solve(wanted)
        motions, elastic = found.motions.reshape(len(found.values), -1), self.continuum.stiffness().tocsr()
        shares = 1.0 if self._field.deformed else np.einsum("md,dm->m", motions, elastic @ motions.T) / found.values
        return replace(found, elastic_shares=shares)

    def spectrum(self, constraints: Constraints, wanted: Wanted) -> Spectrum:
        if not is_stable(*self.pencil(constraints)):
            raise self._refusal()
        found = super().spectrum(constraints, wanted)
        if len(found.rigid) and not self.continuum.mesh.planes:
            raise AnalysisError(f'case "{self._case}" leaves the part with almost no stiffness in some shape.')
        return found

    @property
    def least_modulus(self) -> float:
        """That the hottest place has or may have, as a share of the one that it is solved with."""
        heat, materials = self._field.loads.temperatures, self.continuum.materials
        return min(each.modulus_kept_at(span[1]) for each, span in zip(materials, heat.spans)) if heat else 1.0

    def rigid_motions(self, conditions: list[supports.BoundaryCondition]) -> int | None:
        return None

    def _refusal(self) -> InputError:
        return InputError(f'modal.prestress: the part buckles under case "{self._case}". Choose a lighter one.')


def _with_joints(own: Tangent, contact_state: ContactState, place: str) -> Tangent:
    if contact_state.free_modes:
        raise InputError(
            f"{place} a body is free to move, as its contacts are open or have no friction. Give them friction, or "
            "vibrate about a case that presses them together."
        )
    springs = contact_state.springs.on(contact_state.interfaces.rows)
    bolts, contacts = springs.wide.toarray(), csr_array(_STIFFER * (springs.near.T @ springs.near))
    return Tangent(own.matrix + contacts, np.vstack([own.rows, bolts]), np.append(own.compliances, np.ones(len(bolts))))


def modes(part: Part, settings: Modal) -> ModeSet:
    case, cases = settings.prestress, cases_of(part, interfaces_of(part, part.mesh()))
    if case is not None and case not in cases:
        raise InputError(f'modal.prestress: there is no load case "{case}". {suggest(case, cases)}')
    if any(load.spin and case in load.case for load in part.model.loads):
        warn(
            "The modes are those seen from the spinning part, stiffened by its stress. Coriolis forces and spin "
            "softening are left out, which is right only for motion along the axis.",
            Cost.NOTE,
        )
    part.require_memory(part.sizing, lambda dofs: 3 * solid.memory_estimate(dofs))
    warm_up()

    def widened(found: Vibrations, errors: Array, before: Vibrations | None) -> Array:
        """Near buckling a frequency is a small difference. And no estimate of stress sees where a contact ends."""
        errors = errors * np.maximum(found.elastic_shares, 1)
        if not part.model.contacts:
            return errors
        changes = np.full(len(errors), _FIRST_MESH)
        count = 0 if before is None else min(len(errors), len(before.values))
        if before is not None:
            changes[:count] = np.abs(np.sqrt(before.values[:count] / found.values[:count]) - 1)
        return np.hypot(errors, changes)

    wanted = Wanted(settings.upper_eigenvalue, settings.count)
    found = solid.converged(
        part, settings, lambda sizing: problem_of(part, sizing, case), wanted, cubic=False, widened=widened
    )
    vibrations, errors = found
    if isinstance(vibrations.problem, Prestressed):
        errors = errors + hertz(vibrations.values) * (1 - vibrations.problem.least_modulus**0.5)
    return solid.described(part, vibrations, errors)

"""Modes about a static load case: with the stiffness of its stress, its closed contacts and its bolts."""

from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array, eye_array, kron

from femkit.base.arrays import Array
from femkit.base.errors import AnalysisError, Cost, InputError, suggest, warn
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem.assembly import warm_up
from femkit.fem.joinery import joinery
from femkit.fem.stability import load_stiffness
from femkit.modal import solid
from femkit.modal.settings import Modal
from femkit.modal.shapes import ModeSet
from femkit.modal.vibrations import Vibrations
from femkit.solvers.eigen import Wanted, is_stable, lowest
from femkit.statics.solve import cases_of, solve

_STIFFER = 50  # than the static solve's penalty: a closed contact then gives like a hundredth of an element
_FIRST_MESH = 0.03  # of a frequency: how far it may be off because one mesh alone has placed the contacts' rims


class Prestressed(solid.Whole):
    """The case is solved on each mesh of the modes, so that its contacts are that mesh's own."""

    def __init__(self, part: Part, sizing: Sizing, case: str) -> None:
        super().__init__(part, sizing)
        self._case, self._field = case, solve(part, self.continuum.mesh, [case]).cases[case]

    def solve(self, wanted: Wanted) -> Vibrations:
        continuum, constraints, elastic = self.continuum, self.constraints(), self.continuum.stiffness().tocsr()
        added, springs, compliances = self._added()
        basis, rows = constraints.basis(), np.vstack([constraints.rows, springs])
        compliances = np.append(np.zeros(len(constraints.rows)), compliances)
        pencil = constraints.reduce(elastic + added), constraints.reduce(continuum.vector_mass())
        if not is_stable(*pencil, rows @ basis, compliances):
            raise InputError(f'modal.prestress: the part buckles under case "{self._case}". Choose a lighter one.')
        found = lowest(*pencil, wanted, rows @ basis, compliances=compliances)
        if len(found.rigid):
            raise AnalysisError(f'case "{self._case}" leaves the part with almost no stiffness in some shape.')
        motions = found.vectors @ basis.T
        vibrations = Vibrations.of_a_whole(self, found.values, motions.reshape(len(motions), -1, 3), found.rigid)
        return replace(vibrations, elastic_shares=np.einsum("md,dm->m", motions, elastic @ motions.T) / found.values)

    def _added(self) -> tuple[csr_array, Array, Array]:
        """The stiffness of the case: what is sparse as a matrix, and the rest as rows with their compliances."""
        field, seated = self._field, self._field.borne.seated
        of_stress = self.continuum.geometric_stiffness(field.plain.displacement, field.loads.warming)
        tensions = seated.tensions() if seated else []
        of_loads = load_stiffness(self.continuum.mesh, field.loads, field.borne.held, field.borne.reactions, tensions)
        matrix, (rows, compliances) = (
            kron(of_stress, eye_array(3), format="csr") + of_loads.pressures,
            of_loads.springs(),
        )
        if seated is None:
            return matrix, rows, compliances
        if seated.free:
            raise InputError(
                f'modal.prestress: in case "{self._case}" a body is free to move, as its contacts are open or have no '
                "friction. Give them friction, or choose another case."
            )
        springs = seated.springs.on(seated.joinery.rows)
        bolts = springs.wide.toarray()
        matrix = matrix + _STIFFER * (springs.near.T @ springs.near)
        return matrix, np.vstack([rows, bolts]), np.append(compliances, np.ones(len(bolts)))


def modes(part: Part, settings: Modal) -> ModeSet:
    case, cases = settings.prestress or "", cases_of(part, joinery(part, part.mesh()))
    if case not in cases:
        raise InputError(f'modal.prestress: there is no load case "{case}". {suggest(case, cases)}')
    if any(load.spin and case in load.case for load in part.model.loads):
        warn(
            "The modes are those seen from the spinning part, stiffened by its stress. Coriolis forces and spin "
            "softening are left out, which is right only for motion along the axis.",
            Cost.NOTE,
        )
    part.require_memory(part.sizing, lambda dofs: 3 * solid.appetite(dofs))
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
        part, settings, lambda sizing: Prestressed(part, sizing, case), wanted, cubic=False, widened=widened
    )
    return solid.described(part, *found)

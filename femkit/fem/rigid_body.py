"""The rigid motions of bodies that only contacts and bolts hold."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from femkit.base.arrays import Array, unit
from femkit.fem import supports
from femkit.fem.free_motions import at_nodes, free_motions, refuse_free
from femkit.fem.interfaces import Interfaces
from femkit.fem.supports import BoundaryCondition
from femkit.solvers.constraints import project_each
from femkit.solvers.contact_model import ContactModel, RigidBodyModes

# This only tells rounding from a true value, and lies far from both.
_UNHELD = 1e-12  # of the stiffest motion's stiffness

# These are judgements. test_thresholds.py varies them, and no verdict changes.
# Facets are not quite round. A motion that lifts a face by less than the root of this, for each mm, slides along it.
_SLIDING = 2e-5
# A ball that spins and one that slides move their contact nearly alike. Their small difference is mostly rounding.
_DISTINCT = 0.1


@dataclass(frozen=True, eq=False)
class UnresistedModes:
    """The rigid motions that nothing resists, such as a greased pin's spin. Some may be nearly the same."""

    motions: Array  # (dof, motion)
    moves: Array  # (row, motion)
    stabilising_springs: csr_array  # springs on the rows, which hold them all


def rigid_body_modes(
    interfaces: Interfaces, contact_model: ContactModel, ties: csr_array, conditions: list[BoundaryCondition]
) -> tuple[RigidBodyModes, UnresistedModes]:
    """Those that the joints resist, and the others."""
    mesh, free = interfaces.mesh, free_motions(interfaces.mesh, conditions)
    motions = at_nodes(mesh, free).reshape(len(free), mesh.dofs).T.copy()
    motions = project_each([supports.constraints(mesh, conditions)] * len(free), motions) if len(free) else motions
    moves = contact_model.rows @ motions
    forces = contact_model.all_stuck.T @ (contact_model.all_stuck @ moves) + ties.T @ (ties @ moves)
    strengths, mixes = np.linalg.eigh(moves.T @ forces)
    is_unheld = strengths <= _UNHELD * max(strengths.max(initial=0), contact_model.penalties.sum())
    refuse_free(mesh, np.tensordot(mixes[:, is_unheld].T, free, 1))
    scaled = mixes / np.sqrt(strengths)
    sliding = _sliding(interfaces, contact_model, ties, moves @ scaled)
    shares, mixes = np.linalg.eigh(sliding @ sliding.T)
    resisted, unresisted = scaled @ mixes[:, shares < _DISTINCT], scaled @ mixes[:, shares >= _DISTINCT]
    return (
        RigidBodyModes(motions @ resisted, moves @ resisted, (forces @ resisted).T),
        UnresistedModes(motions @ scaled @ sliding, moves @ scaled @ sliding, csr_array((forces @ unresisted).T)),
    )


def _sliding(interfaces: Interfaces, contact_model: ContactModel, ties: csr_array, moves: Array) -> Array:
    """Mixes of the motions that slide along the faces of either side, where there is no friction."""
    at_contact_nodes = np.sqrt(contact_model.penalties)[:, None, None] * contact_model.at_contact_nodes(moves)
    has_friction = contact_model.friction > 0
    others = np.vstack([*at_contact_nodes[has_friction], ties @ moves])
    far = [
        np.einsum("sij,sj->si", each.axes, unit(each.means @ each.pairing.far.normals)) for each in interfaces.contacts
    ]
    far_gap_changes = np.einsum("si,sim->sm", np.vstack([np.zeros((0, 3)), *far]), at_contact_nodes)
    found = []
    for gap_changes in (at_contact_nodes[~has_friction, 0], far_gap_changes[~has_friction]):
        strengths, mixes = np.linalg.eigh(others.T @ others + gap_changes.T @ gap_changes)
        found.append(mixes[:, strengths < _SLIDING])
    return np.hstack(found)

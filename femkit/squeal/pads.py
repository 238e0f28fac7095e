"""A pad on its springs, reduced."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array, diags_array, kron

from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.fem import forms
from femkit.fem.assembly import Continuum
from femkit.fem.free_motions import rigid_motions
from femkit.fem.surfaces import surface_basis
from femkit.mesh.core import Mesh
from femkit.modal.components import Component, Loads, reduced
from femkit.modal.shapes import hertz
from femkit.modal.vibrations import Tangent
from femkit.solvers.constraints import Constraints
from femkit.solvers.eigen import Spectrum, Wanted, lowest
from femkit.squeal.contact import Face
from femkit.squeal.hardware import Pads
from femkit.squeal.pistons import footprint
from femkit.squeal.settings import Squeal


@dataclass(frozen=True, eq=False)
class Pad:
    """In its own axes. Its shapes have its springs in them, as if those ended on the ground."""

    shapes: Component
    face: Face
    pushed: Array  # the nodal forces of a unit push on its back
    springs: dict[str, csr_array]  # "pushes" behind it, and "abutment" in its plane
    of_the_lining: csr_array  # the stiffness of these two parts
    of_the_backplate: csr_array

    @property
    def mesh(self) -> Mesh:
        return self.shapes.continuum.mesh


def both_pads(mesh: Mesh, settings: Squeal, wanted: Wanted, mode_range: float) -> tuple[Pad, Pad]:
    """The top one and the bottom one."""
    pistons, first = settings.pistons, _pad(mesh, settings, False, wanted, mode_range)
    if pistons is None or not pistons.fingers:
        return first, first
    second = _pad(mesh, settings, True, wanted, mode_range)
    return (first, second) if pistons.side == "top" else (second, first)


def _pad(mesh: Mesh, settings: Squeal, on_fingers: bool, wanted: Wanted, mode_range: float) -> Pad:
    pads, face = settings.pads, Face.of(mesh)
    assert pads is not None
    continuum, lining = _continua(mesh, pads)
    to_points, shares = footprint(mesh, settings.pistons, on_fingers)
    back = mesh.surface(mesh.named["back"].facets)
    foundation = forms.elastic_foundation.assemble(surface_basis(back, len(mesh.points)), stiffness=1 / back.area)
    springs = {
        "pushes": _in(to_points.T @ diags_array(shares) @ to_points, [0, 0, pads.caliper_stiffness]),
        "abutment": _in(foundation, [pads.abutment_stiffness or 0, pads.abutment_stiffness or 0, 0]),
    }
    held = [(mesh.named["back"].nodes, np.eye(3)[:2])] if pads.abutment_stiffness is None else []
    constraints, own = Constraints.holding(len(mesh.points), held), continuum.stiffness().tocsr()
    stiffness, basis = (own + springs["pushes"] + springs["abutment"]).tocsr(), constraints.basis()
    found = lowest(constraints.reduce(stiffness), constraints.reduce(continuum.vector_mass()), wanted)
    modes = Spectrum(found.values, found.vectors @ basis.T, found.rigid @ basis.T)
    pushed = np.outer(to_points.T @ shares, [0, 0, -1]).ravel()
    loads = face.smooth_loads(face.along, face.surface.areas.ravel(), mode_range) + Loads.plain(pushed[:, None])
    if settings.housing:  # it moves the springs' far ends
        motions = rigid_motions(mesh.points, back.centroid, mesh.extent).reshape(-1, 6)
        loads += Loads.plain(np.hstack([each @ motions for each in springs.values()]))
    names = [f"pad {frequency:.0f} Hz" for frequency in hertz(found.values)]
    shapes = reduced(continuum, Tangent.of(stiffness), constraints, modes, names, loads, "pad")
    of_the_lining = lining.stiffness().tocsr()
    return Pad(shapes, face, pushed, springs, of_the_lining, own - of_the_lining)


def _in(matrix: csr_array, stiffnesses: list[float]) -> csr_array:
    """For three directions, from one."""
    return kron(matrix, diags_array(np.array(stiffnesses, float)), format="csr")


def _continua(mesh: Mesh, pads: Pads) -> tuple[Continuum, Continuum]:
    """The pad, and its lining alone: that is every body that has some of the face."""
    is_lining = np.isin(np.arange(len(mesh.bodies)), mesh.facet_body[mesh.named["face"].facets])
    if is_lining.all() != (pads.backplate is None):
        raise InputError(
            "the pad has no body behind its lining. Export the backplate as a body of its own, or remove backplate."
            if pads.backplate
            else f'body "{mesh.bodies[is_lining.argmin()]}" is behind the lining. Give its material as backplate.'
        )
    lining = pads.lining_properties()
    backplate = pads.backplate.properties() if pads.backplate else lining
    void = replace(backplate, values={"youngs_modulus": 0.0, "poissons_ratio": 0.0})
    whole, alone = (Continuum(mesh, [lining if each else other for each in is_lining]) for other in (backplate, void))
    return whole, alone

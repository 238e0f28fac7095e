"""An eight-node brick with Wilson's incompatible modes, so that a wall of one or two bricks bends as it should."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from skfem import Basis, ElementHex2, ElementVector, MeshHex
from skfem.helpers import sym_grad

from femkit.base.arrays import Array
from femkit.fem import forms
from femkit.fem.tensors import as_fourth_order, as_six

# These are definitions.
CORNERS = np.array(list(product((0, 1), repeat=3)))
_FACES = np.array([[0.5, 0.5, 0.0], [0.5, 0.5, 1.0]])  # the middles of its bottom and its top, where stress is read


@dataclass(frozen=True, eq=False)
class Brick:
    stiffness: Array  # (24, 24)
    stresses: Array  # (2, 6, 24): from its corners' displacements


def weights_at(places: Array) -> Array:
    """(point, corner), for places from 0 to 1 along each of its sides."""
    return np.where(CORNERS, places[:, None], 1 - places[:, None]).prod(axis=2)


def brick_of(sides: Array, elasticity: Array) -> Brick:
    """Its corners' motions and its three bubbles all lie among the shapes of a quadratic brick, which is assembled."""
    mesh, element = MeshHex.init_tensor(*([0.0, side] for side in sides)), ElementVector(ElementHex2())
    basis = Basis(mesh, element)
    whole = forms.elasticity.assemble(basis, elasticity=as_fourth_order(elasticity)[..., None, None]).toarray()
    places = basis.doflocs[:, ::3].T / sides
    shapes = np.kron(np.hstack([weights_at(places), places * (1 - places)]), np.eye(3))
    stiffness = shapes.T @ whole @ shapes
    condensed = shapes @ np.vstack([np.eye(24), -np.linalg.solve(stiffness[24:, 24:], stiffness[24:, :24])])
    points = basis.mapping.invF((_FACES * sides).T[:, None], tind=np.zeros(1, int))[:, 0]
    at_faces = Basis(mesh, element, quadrature=(points, np.ones(2)))
    tensors = [np.moveaxis(sym_grad(at_faces.interpolate(each))[:, :, 0], 2, 0) for each in condensed.T]
    strains = np.moveaxis(as_six(np.array(tensors)) * [1, 1, 1, 2, 2, 2], 0, 2)
    return Brick(condensed.T @ whole @ condensed, elasticity @ strains)

"""The surface forms on facets of a solid mesh."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from femkit.base.arrays import Array, sum_at
from femkit.fem import forms
from femkit.fem.tabulated import Tabulated, scalar_basis, vector_basis
from femkit.mesh.core import Mesh, Surface
from femkit.mesh.shapes import triangle_rule


def surface_basis(surface: Surface, count: int) -> Tabulated:
    """For one value at each of `count` nodes."""
    return scalar_basis(surface.nodes, count, surface.areas, surface.shape)


def nodal_forces(surface: Surface, traction: Array, count: int) -> Array:
    """(node, 3): the consistent forces of a traction (facet, point, 3). It is the fast path of `surface_load`."""
    return sum_at(surface.nodes, surface.shape.T @ (traction * surface.areas[..., None]), count)


def sparse_rows(surface: Surface, tractions: list[Array], count: int) -> csr_array:
    """(traction, dof): the nodal forces of each. They take no longer on a large mesh than on a small one."""
    nodes, local = np.unique(surface.nodes, return_inverse=True)
    own = replace(surface, nodes=local.reshape(surface.nodes.shape))
    rows = csr_array(np.array([nodal_forces(own, each, len(nodes)).ravel() for each in tractions]))
    dofs = (3 * nodes[:, None] + np.arange(3)).ravel()
    return csr_array((rows.data, dofs[rows.indices], rows.indptr), shape=(len(tractions), 3 * count))


@dataclass(frozen=True, eq=False)
class ElasticFoundation:
    """Springs spread evenly over some facets."""

    facets: Array
    stiffness: float  # for each mm²
    projector: Array  # onto the directions in which they act

    def matrix(self, mesh: Mesh) -> csr_array:
        """In one of those directions, node by node."""
        basis = surface_basis(mesh.surface(self.facets), len(mesh.points))
        return csr_array(forms.elastic_foundation.assemble(basis, stiffness=self.stiffness))


def pressure_stiffness(mesh: Mesh, surface: Surface, pressure: float) -> csr_array:
    """The symmetric part of what a pressure adds by staying normal to the surface."""
    local_gradients = triangle_rule(mesh.facets.shape[1]).local_gradients
    tangents = np.einsum("qnk,fni->fqki", local_gradients, mesh.points[surface.nodes])
    duals = np.linalg.inv(tangents @ tangents.swapaxes(2, 3)) @ tangents
    gradients = np.einsum("qnk,fqki->nifq", local_gradients, duals)
    basis = vector_basis(scalar_basis(surface.nodes, len(mesh.points), surface.areas, surface.shape, gradients))
    matrix = basis.assemble(forms.following_pressure, pressure=pressure, n=np.moveaxis(surface.normals, -1, 0))
    return csr_array(matrix + matrix.T) / 2

"""A rotor on one mesh, in the terms that every model of it shares. All is for the whole rotor, in its own axes."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from femkit.base.arrays import Array
from femkit.fem.tabulated import Tabulated, scalar_basis
from femkit.mesh.fields import Domain, Nodal, View
from femkit.mesh.shapes import interpolation


@dataclass(frozen=True, eq=False)
class Skin:
    """Quadrature over the outer surface. Values at its points are (cell, point)."""

    basis: Tabulated
    interpolation: csr_array  # from nodes to its points, in one row
    radii: Array
    widths: Array  # the radial span that each point stands for
    rubbed: Array

    @classmethod
    def of(
        cls, nodes: Array, count: int, shape: Array, areas: Array, radii: Array, widths: Array, rubbed: Array
    ) -> "Skin":
        """From each cell's `nodes` out of `count`, their `shape` functions (point, node) and which cells are rubbed."""
        basis, to_points = scalar_basis(nodes, count, areas, shape), interpolation(shape, nodes[:, None], count)
        return cls(basis, to_points, radii, widths, rubbed[:, None])

    @property
    def areas(self) -> Array:
        return self.basis.dx


@dataclass(frozen=True, eq=False)
class Strained:
    von_mises: Array  # at the nodes
    judged: Array  # Coulomb-Mohr in brittle bodies, and von Mises in the others
    radial: Array  # displacement
    axial: Array


# Given the warming of each node, the spin, and the tangential traction at the skin's points.
Elasticity = Callable[[Array, float, Array], Strained]


@dataclass(frozen=True, eq=False)
class Rotor:
    points: Array
    origin: Array  # of its own axes, in the part's
    frame: Array
    capacity: csr_array
    conductance: csr_array
    skin: Skin
    rubbed_nodes: Array
    effusivity: float  # under the rubbed faces
    cells: Array  # the nodes of each element
    elasticity: Callable[[], Elasticity]
    domain: Domain
    unknowns: Array  # for each node of the domain, the one of `points` whose values it has
    view: Callable[[], View]

    def field(self, values: Array, unit: str, singular: Array | None = None) -> Nodal:
        return Nodal(
            self.domain, values[self.unknowns], unit, singular=None if singular is None else singular[self.unknowns]
        )

    def placed(self, node: int) -> Array:
        return self.points[node] @ self.frame + self.origin


def steadied(stiffness: csr_array, mass: csr_array) -> csr_array:
    """A free rotor's loads balance, but its matrix is singular. Springs far too soft to matter cure that."""
    return stiffness + 1e-11 * np.median(stiffness.diagonal() / mass.diagonal()) * mass

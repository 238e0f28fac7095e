"""Nodal stress recovered from displacements, with a measure of its error."""

import copy
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femkit.base.archive import Storable
from femkit.base.arrays import Array
from femkit.fem import kernels
from femkit.fem.assembly import Continuum
from femkit.fem.tensors import equivalent, von_mises
from femkit.mesh.shapes import HIGH_ORDER, LOW_ORDER, TETRAHEDRA, Rule, evaluate, tet_rule
from femkit.model.hot import ROOM


@dataclass(frozen=True, eq=False)
class Stress:
    """At the nodes of a Recovery."""

    tensor: Array
    scatter: Array  # how far the elements round each node disagree, in MPa
    error_energy: Array  # of each element: twice the strain energy of that disagreement
    energy: Array  # of each element: twice its strain energy
    brittleness: Array | float = 0.0  # at each node

    @cached_property
    def judged(self) -> Array:
        """The equivalent stress."""
        return equivalent(self.tensor, self.brittleness) if np.any(self.brittleness) else self.von_mises

    @cached_property
    def von_mises(self) -> Array:
        return von_mises(self.tensor)

    @property
    def energy_error(self) -> float:
        """The estimated share by which the mesh is too stiff (Zienkiewicz and Zhu)."""
        return float(self.error_energy.sum() / max(self.energy.sum(), 1e-300))


class Recovery(Storable):
    """Stress jumps at a bond, so a node there gets one value for each body: these are its own nodes."""

    def __init__(self, continuum: Continuum) -> None:
        self.continuum, mesh = continuum, continuum.mesh
        count = len(mesh.points)
        keys = mesh.elements + count * mesh.body[:, None].astype(np.int64)
        used = np.bincount(keys.ravel(), minlength=count * len(mesh.bodies)) > 0
        self._number = (np.cumsum(used) - 1).astype(np.int32)
        self.elements = self._number[keys]
        self.body, self.source = np.divmod(np.flatnonzero(used), count)  # source: the node in the mesh
        self.points = mesh.points[self.source]
        self.brittleness = np.array([material.brittleness for material in continuum.materials])[self.body]
        self.facets = self._number[mesh.facets + count * mesh.facet_body[:, None].astype(np.int64)]

    def of(self, continuum: Continuum) -> "Recovery":
        """The same nodes, with other materials on the same mesh."""
        other = copy.copy(self)
        other.continuum = continuum
        return other

    def strengths(self, temperatures: Array | None) -> Array:
        """At its own nodes, for these temperatures of the mesh's. Not a number in a body that has none."""
        own = np.full(len(self.source), ROOM) if temperatures is None else temperatures[self.source]
        found = np.empty(len(own))
        for body, material in enumerate(self.continuum.materials):
            found[self.body == body] = material.strength_at(own[self.body == body])
        return found

    def stress(self, displacement: Array, temperature_rise: Array | None = None) -> Stress:
        # Stress is most accurate at the four Gauss points; the plane through them gives it at the nodes.
        rule = tet_rule(self.elements.shape[1], LOW_ORDER)
        return self.averaged(self.continuum.point_stresses(displacement, temperature_rise, rule, slice(None)), rule, 4)

    def cubic_stress(
        self, cubic: Continuum, displacement: Array, temperature_rise: Array | None, shape: Array | None = None
    ) -> Stress:
        """Of a displacement in twenty-node elements. It is quadratic, so ten nodes hold all of it.

        `shape` is the displacement to the deformed shape, if that was solved on.
        """
        rule = tet_rule(20, HIGH_ORDER)
        inner = cubic.point_stresses(displacement, temperature_rise, rule, slice(None))
        if shape is not None:
            inner += cubic.second_order_stresses(shape, rule, slice(None))
        return self.averaged(inner, rule, 10)

    def averaged(self, inner: Array, rule: Rule, terms: int) -> Stress:
        """In each element, the stress at the rule's points is fitted by the shape functions of so many nodes."""
        continuum, mesh = self.continuum, self.continuum.mesh
        places = rule.points, TETRAHEDRA[mesh.elements.shape[1]].doflocs
        at_points, at_nodes = (evaluate(TETRAHEDRA[terms], own)[0] for own in places)
        weighted = at_points.T * rule.weights
        to_nodes = at_nodes @ np.linalg.solve(weighted @ at_points, weighted)
        tensor, scatter, misfit = np.zeros((len(self.points), 6)), np.zeros(len(self.points)), np.zeros(len(inner))
        kernels.average(self.elements, to_nodes @ inner, tensor, scatter, misfit)
        energy = np.zeros(len(inner))
        for body, compliance in enumerate(np.linalg.inv(continuum.elasticity)):
            own = mesh.body == body if len(mesh.bodies) > 1 else slice(None)
            stress = inner[own].reshape(-1, 6)
            density = np.einsum("pc,pc->p", stress @ compliance, stress).reshape(-1, len(rule.weights))
            energy[own] = density @ rule.weights / rule.weights.sum()
        error_energy = misfit * mesh.volumes / (3 * continuum.shear_modulus)
        return Stress(tensor, scatter, error_energy, energy * mesh.volumes, self.brittleness)

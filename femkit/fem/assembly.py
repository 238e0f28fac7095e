"""The volume forms of forms.py on a solid mesh, by their compiled fast path."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import bsr_array, csr_array, eye_array, kron

from femkit.base.arrays import Array, sum_at
from femkit.base.machine import in_parallel
from femkit.fem import finite_strain, kernels
from femkit.fem.surfaces import ElasticFoundation
from femkit.fem.tensors import as_fourth_order, as_matrices, as_six
from femkit.mesh.core import Mesh, determinants, midside_parents
from femkit.mesh.shapes import HIGH_ORDER, LOW_ORDER, Rule, tet_rule
from femkit.model.materials import Properties
from femkit.solvers.two_level import Corners

# These only set the time and the memory that a run takes.
# An element of less than this quality is a sliver, but only the worst so many count.
_SLIVER, _MOST_SLIVERS = 0.2, 0.02


def sparsity(elements: Array, count: int) -> tuple[Array, Array]:
    """Row starts and sorted columns of the pairs of nodes that share an element."""
    elements = np.ascontiguousarray(elements, np.int32)
    starts, members = kernels.elements_of_nodes(elements, count)
    rows = np.zeros(count + 1, np.int32)
    in_parallel(kernels.neighbours, count, elements, starts, members, rows, np.zeros(0, np.int32))
    np.cumsum(rows, out=rows)
    columns = np.empty(rows[-1], np.int32)
    in_parallel(kernels.neighbours, count, elements, starts, members, rows, columns)
    return rows, columns


def corners(mesh: Mesh) -> Corners | None:
    """The coarse level of a ten-node mesh."""
    if not mesh.quadratic:
        return None
    parents = midside_parents(mesh.elements, len(mesh.points))
    is_corner = parents[:, 0] == parents[:, 1]
    place = (np.cumsum(is_corner) - 1).astype(np.int32)
    nodes = np.flatnonzero(is_corner)
    return Corners(nodes, place[parents], *sparsity(place[mesh.elements[:, :4]], len(nodes)), _slivers(mesh))


def _slivers(mesh: Mesh) -> Array:
    quality = mesh.quality
    return np.unique(mesh.elements[quality < min(_SLIVER, np.quantile(quality, _MOST_SLIVERS))])


@dataclass(frozen=True, eq=False)
class Continuum:
    """A mesh with a material for each of its bodies, and the elastic supports that add to its stiffness."""

    mesh: Mesh
    materials: list[Properties]
    foundations: tuple[ElasticFoundation, ...] = ()
    is_deformed: bool = False  # whether a stress is that of Green's strain, and not of the linear one

    def of_elements(self, key: str) -> Array:
        return np.array([material[key] for material in self.materials], float)[self.mesh.body]

    @cached_property
    def elasticity(self) -> Array:
        """(body, 6, 6)."""
        return np.array([material.elasticity for material in self.materials])

    @property
    def shear_modulus(self) -> Array:
        """Of each element; the mean of the three, if they differ."""
        return np.einsum("bcc->bc", self.elasticity)[:, 3:].mean(axis=1)[self.mesh.body]

    @cached_property
    def pattern(self) -> tuple[Array, Array]:
        return sparsity(self.mesh.elements, len(self.mesh.points))

    def stiffness(self) -> bsr_array:
        mesh, (rows, columns) = self.mesh, self.pattern
        laws = np.ascontiguousarray(np.einsum("bijkl->bjlik", as_fourth_order(self.elasticity))).reshape(-1, 9, 9)
        blocks = np.zeros((len(columns), 9))
        for chosen, rule in self._by_rule():
            elements = mesh.points, mesh.elements[chosen], mesh.body[chosen], laws
            in_parallel(
                kernels.add_stiffness,
                len(mesh.points),
                *elements,
                rule.local_gradients,
                rule.weights,
                rows,
                columns,
                blocks,
            )
        return self._with_foundations(blocks)

    def tangent_stiffness(
        self, displacement: Array, temperature_rise: Array | None, step: Array
    ) -> tuple[bsr_array, csr_array]:
        """On the deformed shape: that of the material, and that of the stress for one direction.

        The stress is the one that Newton's last `step` foresaw. A straight step stretches a slender part as it turns
        it, and the stress of that would slow the iteration (Magisano, Leonetti and Garcea, 2017).
        """
        mesh, (rows, columns) = self.mesh, self.pattern
        blocks, of_stress = np.zeros((len(columns), 9)), csr_array((len(mesh.points),) * 2)
        for chosen, rule in self._by_rule():
            elements = mesh.points, mesh.elements[chosen], mesh.body[chosen], self.elasticity
            shape = rule.local_gradients, rule.weights, np.eye(3) + self.gradients(displacement, rule, chosen)
            in_parallel(
                finite_strain.add_material_stiffness, len(mesh.points), *elements, *shape, rows, columns, blocks
            )
            stress = self.point_stresses(displacement, temperature_rise, rule, chosen)
            stress -= self.second_order_stresses(step, rule, chosen)
            of_stress += self._scalar_matrix(np.zeros(len(stress)), stress, rule, chosen)
        return self._with_foundations(blocks), of_stress

    def second_order_forces(self, displacement: Array, temperature_rise: Array | None) -> Array:
        """What the deformed shape adds to the nodal forces K u of linear theory."""
        mesh, forces = self.mesh, np.zeros_like(self.mesh.points)
        for chosen, rule in self._by_rule():
            stress = as_matrices(self.point_stresses(displacement, temperature_rise, rule, chosen))
            added = self.gradients(displacement, rule, chosen) @ stress
            added += as_matrices(self.second_order_stresses(displacement, rule, chosen))
            elements, own = mesh.elements[chosen], np.zeros((len(added), mesh.elements.shape[1], 3))
            in_parallel(
                finite_strain.element_forces,
                len(own),
                mesh.points,
                elements,
                rule.local_gradients,
                rule.weights,
                added,
                own,
            )
            forces += sum_at(elements, own, len(forces))
        return forces

    def second_order_stresses(self, displacement: Array, rule: Rule, chosen: Array | slice) -> Array:
        """Of the part of Green's strain that the linear one lacks."""
        gradients = self.gradients(displacement, rule, chosen)
        strains = as_six(gradients.swapaxes(2, 3) @ gradients) * [0.5, 0.5, 0.5, 1, 1, 1]
        return strains @ self.elasticity[self.mesh.body[chosen]]

    def gradients(self, displacement: Array, rule: Rule, chosen: Array | slice) -> Array:
        """∇u as (element, point, 3, 3)."""
        elements, moved = self.mesh.elements[chosen], np.ascontiguousarray(displacement)
        found = np.zeros((len(elements), len(rule.weights), 3, 3))
        in_parallel(
            finite_strain.displacement_gradients,
            len(elements),
            self.mesh.points,
            elements,
            rule.local_gradients,
            moved,
            found,
        )
        return found

    def _with_foundations(self, blocks: Array) -> bsr_array:
        mesh, (rows, columns) = self.mesh, self.pattern
        for foundation in self.foundations:
            springs, count = foundation.matrix(mesh).tocoo(), len(mesh.points)
            places = np.repeat(np.arange(count, dtype=np.int64), np.diff(rows)) * count + columns
            own = np.searchsorted(places, springs.row.astype(np.int64) * count + springs.col)
            blocks[own] += np.outer(springs.data, foundation.projector)
        return bsr_array((blocks.reshape(-1, 3, 3), columns, rows), shape=(mesh.dofs, mesh.dofs))

    @cached_property
    def mass(self) -> csr_array:
        """The consistent mass matrix of one direction, node by node."""
        return self.capacity(self.of_elements("density"))

    def vector_mass(self) -> csr_array:
        """That of all three directions, numbered as the stiffness is."""
        return kron(self.mass, eye_array(3), format="csr")

    def capacity(self, density: Array) -> csr_array:
        """forms.mass, with a density for each element."""
        return self._scalar_matrix(density, np.zeros((len(density), 1, 6)))

    def conductance(self, conductivity: Array) -> csr_array:
        """forms.conduction, with a conductivity for each element."""
        return self._scalar_matrix(np.zeros(len(conductivity)), conductivity[:, None, None] * as_six(np.eye(3)))

    def geometric_stiffness(self, displacement: Array, temperature_rise: Array | None) -> csr_array:
        """What the stress of this displacement adds to the stiffness of one direction, node by node."""
        stress = self.point_stresses(displacement, temperature_rise, self._fine_rule, slice(None))
        return self._scalar_matrix(np.zeros(len(stress)), stress)

    def geometric_work(self, displacement: Array) -> float:
        """That of the same matrix on the displacement itself, ∫ σ : ∇uᵀ∇u, by the low-order rule."""
        rule = tet_rule(self.mesh.elements.shape[1], LOW_ORDER)
        stress = as_matrices(self.point_stresses(displacement, None, rule, slice(None)))
        gradients = self.gradients(displacement, rule, slice(None))
        densities = np.einsum("eqki,eqki->eq", gradients @ stress, gradients)
        return float(self.mesh.volumes @ densities @ rule.weights / rule.weights.sum())

    def expansion_forces(self, temperature_rise: Array) -> Array:
        """forms.thermal_expansion, applied to a temperature rise of the nodes."""
        forces = np.zeros_like(self.mesh.points)
        for chosen, rule in self._by_rule():
            forces += self.forces_of(self._thermal_stress(temperature_rise, rule, chosen), rule, chosen)
        return forces

    def forces_of(self, stress: Array, rule: Rule, chosen: Array | slice) -> Array:
        """On the nodes, from a stress at a rule's points in the chosen elements."""
        return sum_at(self.mesh.elements[chosen], self._forces(stress, rule, chosen), len(self.mesh.points))

    def inertia_forces(self, acceleration: Array) -> Array:
        """forms.mass, applied to an acceleration of the nodes."""
        mesh, rule = self.mesh, self._fine_rule
        masses = (
            determinants(mesh.points, mesh.elements, rule.local_gradients)
            * rule.weights
            * self.of_elements("density")[:, None]
        )
        at_points = masses[..., None] * (rule.values @ acceleration[mesh.elements])
        return sum_at(mesh.elements, rule.values.T @ at_points, len(mesh.points))

    def point_stresses(
        self, displacement: Array, temperature_rise: Array | None, rule: Rule, chosen: Array | slice
    ) -> Array:
        """(element, point, 6) at a rule's points in the chosen elements."""
        mesh, body = self.mesh, self.mesh.body[chosen]
        stress = np.empty((len(body), len(rule.weights), 6))
        elements = mesh.points, mesh.elements[chosen], body, self.elasticity
        in_parallel(
            kernels.point_stresses,
            len(body),
            *elements,
            rule.local_gradients,
            np.ascontiguousarray(displacement),
            stress,
        )
        if temperature_rise is not None:
            stress -= self._thermal_stress(temperature_rise, rule, chosen)
        if self.is_deformed:
            stress += self.second_order_stresses(displacement, rule, chosen)
        return stress

    def element_forces(self, displacement: Array, temperature_rise: Array | None, chosen: Array) -> Array:
        """(element, node, 3): what its nodes exert on each chosen element. They balance the loads exactly."""
        forces = np.empty((len(chosen), self.mesh.elements.shape[1], 3))
        for kind, rule in self._by_rule():
            rule, own = rule if temperature_rise is None or self.is_deformed else self._fine_rule, chosen[kind[chosen]]
            forces[kind[chosen]] = self._forces(
                self.point_stresses(displacement, temperature_rise, rule, own), rule, own
            )
        return forces

    def _thermal_stress(self, temperature_rise: Array, rule: Rule, chosen: Array | slice) -> Array:
        per_kelvin = np.array([material.thermal_stress for material in self.materials])[self.mesh.body[chosen]]
        return (temperature_rise[self.mesh.elements[chosen]] @ rule.values.T)[..., None] * per_kelvin[:, None]

    def _forces(self, stress: Array, rule: Rule, chosen: Array | slice) -> Array:
        elements = self.mesh.elements[chosen]
        forces = np.zeros((*elements.shape, 3))
        kernels.element_forces(self.mesh.points, elements, stress, rule.local_gradients, rule.weights, forces)
        return forces

    def _scalar_matrix(
        self, store: Array, flow: Array, rule: Rule | None = None, chosen: Array | slice = slice(None)
    ) -> csr_array:
        mesh, rule, (rows, columns) = self.mesh, rule or self._fine_rule, self.pattern
        entries = np.zeros(len(columns))
        elements, quadrature = (
            (mesh.points, mesh.elements[chosen], store, flow),
            (rule.values, rule.local_gradients, rule.weights),
        )
        in_parallel(kernels.add_scalar, len(mesh.points), *elements, *quadrature, rows, columns, entries)
        return csr_array((entries, columns, rows), shape=(len(mesh.points),) * 2)

    @property
    def _fine_rule(self) -> Rule:
        return tet_rule(self.mesh.elements.shape[1], HIGH_ORDER)

    def _by_rule(self) -> Iterator[tuple[Array, Rule]]:
        nodes = self.mesh.elements.shape[1]
        needs_more = self.mesh.curved if nodes <= 10 else np.ones(len(self.mesh.elements), bool)
        yield ~needs_more, tet_rule(nodes, LOW_ORDER)
        yield needs_more, tet_rule(nodes, HIGH_ORDER)

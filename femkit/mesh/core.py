"""The solid mesh that the analyses work on."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from femkit.base.arrays import Array, norm, unit
from femkit.mesh.ordering import TET_EDGES, TRIANGLE_EDGES
from femkit.mesh.shapes import HIGH_ORDER, TRIANGLES, evaluate, interpolation, tet_rule, triangle_rule


@dataclass(frozen=True, eq=False)
class Patch:
    """A region on one mesh. A curve or a point has nodes but no facets."""

    facets: Array
    nodes: Array


@dataclass(frozen=True, eq=False)
class Plane:
    """A plane of symmetry. The mesh is one side of it."""

    normal: Array  # outward
    point: Array
    nodes: Array

    def height(self, points: Array) -> Array:
        return (points - self.point) @ self.normal

    def touches(self, nodes: Array) -> bool:
        return bool(np.isin(nodes, self.nodes).any())


@dataclass(frozen=True, eq=False)
class Surface:
    """Quadrature over some facets."""

    nodes: Array  # (facet, node)
    shape: Array  # (q, node)
    points: Array  # (facet, q, 3)
    normals: Array  # (facet, q, 3), outward
    areas: Array  # (facet, q)

    @property
    def area(self) -> float:
        return float(self.areas.sum())

    @property
    def centroid(self) -> Array:
        return self.total(self.points) / self.area

    def total(self, values: Array) -> Array:
        return np.einsum("fq,fq...->...", self.areas, values)

    def resultant(self, traction: Array) -> tuple[Array, Array]:
        """Its force, and its moment about the centroid."""
        return self.total(traction), self.total(np.cross(self.points - self.centroid, traction))

    def spread(self, force: Array, moment: Array, at: Array | None = None) -> Array:
        """The traction, linear over the surface, whose resultant is `force` through `at` and `moment`.

        It adds no stiffness: the face stays free to deform.
        """
        arms = self.points - self.centroid
        if at is not None:
            moment = moment + np.cross(at - self.centroid, force)
        return force / self.area + np.cross(self._turn(moment), arms)

    def mean_motion(self, displacement: Array, at: Array) -> Array:
        """The rigid motion that fits the nodes' displacement best: its translation at a point, and its rotation.

        A load that is spread over the surface does its work on just this motion.
        """
        moved, arms = self.at_points(displacement), self.points - self.centroid
        turn = self._turn(self.total(np.cross(arms, moved)))
        return np.array([self.total(moved) / self.area + np.cross(turn, at - self.centroid), turn])

    def at_points(self, nodal: Array) -> Array:
        return self.shape @ nodal[self.nodes]

    def second_moments(self) -> Array:
        """Of its area, about the centroid."""
        arms = self.points - self.centroid
        return (self.areas[..., None] * arms).reshape(-1, 3).T @ arms.reshape(-1, 3)

    def _turn(self, moment: Array) -> Array:
        second = self.second_moments()
        return np.linalg.solve(np.trace(second) * np.eye(3) - second, moment)

    def is_sheared_by(self, traction: Array) -> bool:
        """Shear, unlike pressure, makes the stress singular where it ends."""
        return bool(norm(np.cross(traction, self.normals)).max() > 0.05 * norm(traction).max())

    def interpolation(self, count: int) -> csr_array:
        """From the values at `count` nodes to those at the quadrature points."""
        return interpolation(self.shape, self.nodes[:, None], count)


@dataclass(frozen=True, eq=False)
class Seams:
    """The edges of the outer surface, each with the two facets that meet in it."""

    nodes: Array  # (edge, 2 or 3): the ends, then the midside node
    facets: Array  # (edge, 2)
    bend: Array  # radians: positive where convex, negative where re-entrant


@dataclass(frozen=True, eq=False)
class Mesh:
    """Tetrahedra of four or ten nodes. Its facets are the triangles on the surface of each body."""

    points: Array
    elements: Array  # four or ten nodes each
    body: Array
    bodies: tuple[str, ...]
    piece: Array  # elements that hang together by whole sides share a number
    facets: Array  # the skin of every body, normals outward; a bond appears once for each side
    facet_element: Array
    facet_bonded: Array
    facet_face: Array
    named: dict[str, Patch]
    creases: frozenset[tuple[int, int]] | None = None  # the pairs of CAD faces that meet at an angle
    planes: tuple[Plane, ...] = ()

    @property
    def quadratic(self) -> bool:
        return self.elements.shape[1] == 10

    @property
    def order(self) -> int:
        return 2 if self.quadratic else 1

    @property
    def dofs(self) -> int:
        return 3 * len(self.points)

    @cached_property
    def extent(self) -> float:
        return float(norm(np.ptp(self.points, axis=0)))

    @cached_property
    def outer(self) -> Array:
        return np.flatnonzero(~self.facet_bonded)

    @cached_property
    def corner_nodes(self) -> Array:
        return np.unique(self.elements[:, :4])

    @cached_property
    def facet_body(self) -> Array:
        return self.body[self.facet_element]

    @cached_property
    def curved(self) -> Array:
        return curved_elements(self.points, self.elements)

    @cached_property
    def volumes(self) -> Array:
        volumes = corner_determinants(self.points, self.elements) / 6
        rule = tet_rule(self.elements.shape[1], HIGH_ORDER)
        volumes[self.curved] = (
            determinants(self.points, self.elements[self.curved], rule.local_gradients) @ rule.weights
        )
        return volumes

    @property
    def quality(self) -> Array:
        """Of each element: its volume over that of a regular one with the same mean square edge. A flat one has 0."""
        corners = self.points[self.elements[:, :4]]
        square = sum(((corners[:, a] - corners[:, b]) ** 2).sum(axis=1) for a, b in TET_EDGES) / len(TET_EDGES)
        return self.volumes * 72**0.5 / square**1.5

    @cached_property
    def sizes(self) -> Array:
        """At each node, the size that a mesher would have to be asked for to give these elements."""
        count = len(self.points)

        def mean_edge(cells: Array, edges: Array) -> Array:
            corners = self.points[cells[:, : edges.max() + 1]]
            length = sum(norm(corners[:, a] - corners[:, b]) for a, b in edges) / len(edges)
            total = np.bincount(cells.ravel(), np.repeat(length, cells.shape[1]), count)
            return total / np.maximum(np.bincount(cells.ravel(), minlength=count), 1)

        on_skin = mean_edge(self.facets, TRIANGLE_EDGES)
        # Gmsh's edges inside a volume come out about a third longer than asked.
        return np.where(on_skin > 0, on_skin, mean_edge(self.elements, TET_EDGES) / 1.3)

    @property
    def kind(self) -> str:
        """As meshio names it."""
        return "tetra10" if self.quadratic else "tetra"

    @property
    def facet_kind(self) -> str:
        return "triangle6" if self.quadratic else "triangle"

    def nearest_nodes(self, points: Array) -> Array:
        return self._tree.query(points)[1]

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.points, balanced_tree=False, compact_nodes=False)

    def outer_skin(self) -> tuple[Array, Array]:
        """The nodes of the outer surface, and its facets numbered among those."""
        nodes, facets = np.unique(self.facets[self.outer], return_inverse=True)
        return nodes, facets.reshape(len(self.outer), -1)

    def piece_name(self, piece: int) -> str:
        return " + ".join(self.bodies[body] for body in np.unique(self.body[self.piece == piece]))

    def patch(self, facets: Array) -> Patch:
        """These facets, with their nodes."""
        return Patch(facets, np.unique(self.facets[facets]))

    def surface(self, facets: Array, order: int = HIGH_ORDER) -> Surface:
        nodes = self.facets[facets]
        rule = triangle_rule(nodes.shape[1], order)
        normals = self._area_vectors(nodes, rule.local_gradients)
        sizes = norm(normals)
        normals /= np.maximum(sizes, 1e-300)[..., None]
        return Surface(nodes, rule.values, rule.values @ self.points[nodes], normals, sizes * rule.weights)

    def normals_at(self, facets: Array, reference_points: Array) -> Array:
        local_gradients = evaluate(TRIANGLES[self.facets.shape[1]], reference_points)[1]
        return unit(self._area_vectors(self.facets[facets], local_gradients))

    def _area_vectors(self, nodes: Array, local_gradients: Array) -> Array:
        """A coordinate at a time, which makes it two large products of matrices and not many small ones."""
        (a, b, c), (x, y, z) = (self.points.T[:, nodes] @ local_gradients[:, :, k].T for k in (0, 1))
        return np.stack([b * z - c * y, c * x - a * z, a * y - b * x], axis=-1)

    @cached_property
    def seams(self) -> Seams:
        """The element edges of the outer surface, each with the two facets that meet in it."""
        facets = self.facets[self.outer]
        ends = facets[:, TRIANGLE_EDGES].reshape(-1, 2).astype(np.int64)
        key = ends.min(axis=1) * len(self.points) + ends.max(axis=1)
        order = np.argsort(key, kind="stable")
        paired = np.flatnonzero(key[order][1:] == key[order][:-1])
        one, other = order[paired], order[paired + 1]
        normals = self.normals_at(self.outer, TRIANGLES[6].doflocs[3:]).reshape(-1, 3)
        along = unit(self.points[ends[one, 1]] - self.points[ends[one, 0]])
        sine = np.einsum("ei,ei->e", np.cross(normals[one], normals[other]), along)
        bend = np.arctan2(sine, np.einsum("ei,ei->e", normals[one], normals[other]))
        nodes = np.column_stack([ends[one], facets[:, 3:].ravel()[one]]) if self.quadratic else ends[one]
        return Seams(nodes, self.outer[np.column_stack([one, other]) // 3], bend)


def corner_determinants(points: Array, elements: Array) -> Array:
    a, b, c = (points[elements[:, k]] - points[elements[:, 0]] for k in (1, 2, 3))
    return np.einsum("ei,ei->e", a, np.cross(b, c))


def determinants(points: Array, elements: Array, local_gradients: Array) -> Array:
    """The Jacobian of each element (rows) at each reference point (columns)."""
    x, y, z = ([points[:, i][elements] @ local_gradients[:, :, j].T for j in range(3)] for i in range(3))
    return x[0] * (y[1] * z[2] - y[2] * z[1]) - x[1] * (y[0] * z[2] - y[2] * z[0]) + x[2] * (y[0] * z[1] - y[1] * z[0])


def midside_parents(elements: Array, count: int) -> Array:
    """For each node the two ends of its edge; a corner node is its own parent twice."""
    parents = np.repeat(np.arange(count, dtype=np.int32)[:, None], 2, axis=1)
    if elements.shape[1] == 10:
        for index, ends in enumerate(TET_EDGES):
            parents[elements[:, 4 + index]] = elements[:, ends]
    return parents


def curved_elements(points: Array, elements: Array) -> Array:
    first, second = points[midside_parents(elements, len(points)).T]
    return np.asarray((norm(points - (first + second) / 2) > 1e-9 * norm(first - second))[elements].any(axis=1))

"""The edges at which linear elastic stress has no limit, and the zones round them.

A zone's reach comes from the geometry alone, never from the mesh. The highest stress outside all zones
is therefore a fixed number that refinement converges to.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from femkit.arrays import Array, norm, sum_at, unit
from femkit.fem.supports import Hold
from femkit.mesh.ordering import TRIANGLE_EDGES
from femkit.statics.solve import Solution

CAUSES = ("sharp_corner", "support_edge", "load_edge", "bond_edge")
SHARP, SUPPORT, LOAD, BOND = range(4)
# On a fillet or in a hole a zone reaches only this share of the radius, so that the real peak there is seen.
_SHARE_OF_RADIUS = 0.3


@dataclass(frozen=True, eq=False)
class Edge:
    cause: int
    points: Array  # close together along it
    nodes: Array
    reach: float


@dataclass(frozen=True, eq=False)
class Zones:
    """For each node of the mesh, the singular edge that it is deepest in the zone of."""

    depth: Array  # distance over reach: under 1 inside a zone
    reach: Array
    cause: Array
    edges: list[Edge]


class Singularities:
    def __init__(self, solution: Solution) -> None:
        self.mesh, self._solution = solution.mesh, solution
        self._bodies = self.mesh.body[self.mesh.facet_element[self.mesh.seams.facets]]
        corners = self.mesh.points[self.mesh.facets[:, :3]]
        self._area_vectors = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2

    def zones(self, sheared: list[Array]) -> Zones:
        edges = self._fixed_edges + [edge for facets in sheared for edge in self._border(LOAD, facets)]
        points = self.mesh.points
        depth, reach, cause = np.full(len(points), 3.0), np.zeros(len(points)), np.full(len(points), -1)
        for edge in edges:
            low, high = edge.points.min(axis=0) - 3 * edge.reach, edge.points.max(axis=0) + 3 * edge.reach
            near = np.flatnonzero(((points > low) & (points < high)).all(axis=1))
            own = np.minimum(edge.reach, _SHARE_OF_RADIUS * self.concave_radius[near])
            share = KDTree(edge.points).query(points[near], distance_upper_bound=3 * edge.reach)[0] / own
            deeper = share < depth[near]
            depth[near[deeper]], reach[near[deeper]], cause[near[deeper]] = share[deeper], own[deeper], edge.cause
        return Zones(depth, reach, cause, edges)

    @cached_property
    def concave_radius(self) -> Array:
        """At each node, the least radius of the hollow faces that it is on; infinite elsewhere."""
        mesh = self.mesh
        corners, face = mesh.facets[mesh.outer, :3], mesh.facet_face[mesh.outer]
        places, index = np.unique(face[:, None].astype(np.int64) * len(mesh.points) + corners, return_inverse=True)
        if mesh.curved.any():
            normals = mesh.normals_at(mesh.outer, np.array([[0.0, 0], [1, 0], [0, 1]]))
        else:
            flat = np.repeat(self._area_vectors[mesh.outer, None], 3, axis=1)
            normals = unit(sum_at(index.reshape(-1, 3), flat, len(places)))[index.reshape(-1, 3)]
        first, second = TRIANGLE_EDGES.T
        chords = mesh.points[corners[:, second]] - mesh.points[corners[:, first]]
        hollow = (((normals[:, first] - normals[:, second]) * chords).sum(axis=2) / norm(chords) ** 2).max(axis=1)
        curvature = np.zeros(len(mesh.points))
        np.maximum.at(curvature, mesh.facets[mesh.outer], _quantile_by(face, hollow, 0.7)[:, None])
        return 1 / np.maximum(curvature, 1e-12)

    @cached_property
    def _thickness(self) -> Array:
        """Each body's volume over its area: half a wall's thickness, a quarter of a shaft's diameter."""
        mesh = self.mesh
        return np.bincount(mesh.body, mesh.volumes) / np.bincount(
            mesh.body[mesh.facet_element], norm(self._area_vectors)
        )

    @cached_property
    def _fixed_edges(self) -> list[Edge]:
        lame = np.array([material.lame for material in self._solution.recovery.continuum.materials])
        one, other = self._bodies.T
        unlike = ~np.isclose(lame[one], lame[other], rtol=0.02).all(axis=1)
        if any(case.loads.warming is not None for case in self._solution.cases.values()):
            expansion = np.array([material["expansion"] for material in self._solution.recovery.continuum.materials])
            unlike |= expansion[one] != expansion[other]
        clamped = [hold.patch.facets for hold in self._solution.held if len(hold.nodes) == 3 * len(hold.patch.nodes)]
        hollow = self._reentrant() & ~np.isin(self.mesh.seams.facets, np.concatenate([[], *clamped])).all(axis=1)
        edges = self._along(SHARP, hollow & (one == other)) + self._along(BOND, (hollow | unlike) & (one != other))
        return edges + [edge for hold in self._solution.held for edge in self._support_edges(hold)]

    def _reentrant(self) -> Array:
        mesh, seams = self.mesh, self.mesh.seams
        low, high = np.sort(mesh.facet_face[seams.facets], axis=1).astype(np.int64).T
        if mesh.creases is None:  # without CAD, facets of a smooth face meet at an angle too
            return (low != high) & (seams.bend < -np.radians(15 if mesh.curved.any() else 30))
        pair = low * 2**31 + high
        creased = np.isin(pair, [one * 2**31 + other for one, other in mesh.creases])
        return creased & (seams.bend < 0) & (_quantile_by(pair, seams.bend, 0.3) < -np.radians(2))

    def _support_edges(self, hold: Hold) -> list[Edge]:
        mesh = self.mesh
        facets = hold.patch.facets[~mesh.facet_bonded[hold.patch.facets]]
        edges = self._border(SUPPORT, facets, mirror=self._holds_normal_only(hold, facets)) if len(facets) else []
        lone = np.setdiff1d(hold.patch.nodes, mesh.facets[facets])
        return edges + [Edge(SUPPORT, mesh.points[lone], lone, float(self._thickness.min()))] * bool(len(lone))

    def _holds_normal_only(self, hold: Hold, facets: Array) -> bool:
        support = hold.support
        if support.type != "fixed" or len(support.directions or ()) != 1:
            return support.type == "frictionless"
        return bool(np.abs(unit(self._area_vectors[facets]) @ hold.directions[0]).min() > 0.999)

    def _border(self, cause: int, facets: Array, mirror: bool = False) -> list[Edge]:
        seams = self.mesh.seams
        border = np.isin(seams.facets, facets).sum(axis=1) == 1
        length = norm(self.mesh.points[seams.nodes[border, 0]] - self.mesh.points[seams.nodes[border, 1]]).sum()
        if mirror:  # a sliding face is a plane of symmetry: singular only where the mirror image makes a notch
            border &= seams.bend < np.radians(80)
        area = norm(self._area_vectors[facets]).sum()
        width = 2 * area / max(length, 1e-300)
        if cause == LOAD and norm(self._area_vectors[facets].sum(axis=0)) > 0.99 * area:
            # Shear on a flat end is spread otherwise than the section carries it, and takes this long to settle.
            return self._along(cause, border, width, thicknesses=2)
        return self._along(cause, border, width / 4)  # the middle of a held or loaded bore stays in view

    def _along(self, cause: int, chosen: Array, most: float = np.inf, thicknesses: float = 1) -> list[Edge]:
        reaches = np.minimum(thicknesses * self._thickness[self._bodies].min(axis=1), most)
        edges = []
        for reach in np.unique(reaches[chosen]):
            nodes = self.mesh.seams.nodes[chosen & (reaches == reach)]
            t = np.linspace(0, 1, 13)[:, None]
            shape = [1 - t, t] if nodes.shape[1] == 2 else [(1 - t) * (1 - 2 * t), t * (2 * t - 1), 4 * t * (1 - t)]
            points = (np.hstack(shape) @ self.mesh.points[nodes]).reshape(-1, 3)
            edges.append(Edge(cause, points, np.unique(nodes), float(reach)))
        return edges


def _quantile_by(group: Array, values: Array, share: float) -> Array:
    """For each value, the quantile of the values in its group."""
    _, index, counts = np.unique(group, return_inverse=True, return_counts=True)
    ranked = values[np.lexsort((values, index))]
    return ranked[np.cumsum(counts) - counts + (share * counts).astype(int)][index]

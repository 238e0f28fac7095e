"""Hexahedra, wedges and pyramids as ten-node tetrahedra that fit each other.

Each four-sided side is halved through its lowest-numbered corner, so the two solids that share it halve it alike.
A solid's tetrahedra then reach from its lowest-numbered corner, or a pyramid's tip, to the sides that do not touch it.
"""

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, spot
from femkit.mesh.cells import Cells, edges_of
from femkit.mesh.core import corner_determinants
from femkit.mesh.middles import Middles, edge_keys
from femkit.mesh.ordering import TET_EDGES

_HALVES = np.array([[0, 1, 2], [0, 2, 3]])
_LEAST_SHARE = 0.02  # of a solid's volume. If one of its tetrahedra would have less, they reach from its centre


class Splitting:
    def __init__(self, points: Array, solids: list[Cells]) -> None:
        self._middles = Middles(points, solids)
        is_mixed = len({cells.shape for cells in solids}) > 1
        edges = [edge_keys(cells.nodes[:, edges_of(cells.shape)]).ravel() for cells in solids if is_mixed]
        self._edges = np.concatenate([np.zeros(0, np.int64), *edges])
        pieces = [self._split(cells) for cells in solids]
        starts = np.cumsum([0, *(len(cells.nodes) for cells in solids)])
        corners = np.concatenate([own for own, _ in pieces])
        self.elements = np.hstack([corners, self._middles.between(corners[:, TET_EDGES])])
        self.source = np.concatenate([start + source for start, (_, source) in zip(starts, pieces)])  # of each element
        self.points = self._middles.points

    def triangles(self, sides: Array) -> Array:
        """Of sides or faces, given by four corners each."""
        halves = self._halves(sides)[0].reshape(-1, 3)
        return halves[_are_whole(halves)]

    def completed(self, nodes: Array) -> Array:
        return self._middles.completed(nodes)

    def _halves(self, sides: Array) -> tuple[Array, Array]:
        """Two triangles for each side. And whether it is halved the other way, as two triangles lie against it."""
        turned = np.take_along_axis(sides, (sides.argmin(axis=-1)[..., None] + np.arange(4)) % 4, axis=-1)
        is_whole = (sides != np.roll(sides, 1, axis=-1)).all(axis=-1)
        is_other = is_whole & np.isin(edge_keys(turned[..., [1, 3]]), self._edges)
        turned[is_other] = np.roll(turned[is_other], 1, axis=-1)
        return turned[..., _HALVES], is_other

    def _split(self, cells: Cells) -> tuple[Array, Array]:
        """The corners of the tetrahedra, and the solid that each comes from."""
        if cells.shape == "tetrahedron":
            return cells.corners, np.arange(len(cells.nodes))
        sides, is_pyramid = cells.sides, cells.shape == "pyramid"
        apex = cells.corners[:, 4].copy() if is_pyramid else cells.corners.min(axis=1)
        halves, is_other = self._halves(sides)
        shares = self._shares(*_cones(apex, sides, halves), len(apex))
        is_poor = (is_other.any(axis=1) & (not is_pyramid)) | ~(shares > _LEAST_SHARE)
        apex[is_poor] = self._middles.new_points(self._middles.points[cells.corners[is_poor]].mean(axis=1))
        corners, source = _cones(apex, sides, halves)
        if len(bad := np.flatnonzero(~(self._shares(corners, source, len(apex)) > 0))):
            raise InputError(
                f"{len(bad)} elements are twisted or folded, the first a {cells.shape} near "
                f"{spot(self._middles.points[cells.corners[bad[0]]].mean(axis=0))}. Mesh the part finer there."
            )
        return corners, source

    def _shares(self, corners: Array, source: Array, count: int) -> Array:
        """For each solid, its smallest tetrahedron's share of its volume: negative if that one is inside out."""
        volumes = corner_determinants(self._middles.points, corners)
        whole = np.bincount(source, volumes, count)
        least = np.where(whole == 0, 0.0, np.inf)
        np.minimum.at(least, source, volumes / np.where(whole == 0, np.inf, whole)[source])
        return least


def _are_whole(triangles: Array) -> Array:
    return (triangles != np.roll(triangles, 1, axis=-1)).all(axis=-1)


def _cones(apex: Array, sides: Array, halves: Array) -> tuple[Array, Array]:
    is_across = (sides != apex[:, None, None]).all(axis=2)
    kept = is_across[..., None] & _are_whole(halves)
    source = np.nonzero(kept)[0]
    return np.column_stack([apex[source], halves[kept]]), source

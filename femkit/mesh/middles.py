"""The node halfway between two corners of a mesh's solids: along an edge, across a side, or through a hexahedron."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.mesh.cells import Cells, edges_of, quadrilaterals_of

_ACROSS_A_SIDE, _THROUGH_A_HEXAHEDRON = np.array([[0, 2], [1, 3]]), np.array([[0, 6], [1, 7], [2, 4], [3, 5]])
_SAMPLE = 500  # cells, from which the order of the nodes is told


def edge_keys(pairs: Array) -> Array:
    first, second = pairs[..., 0].astype(np.int64), pairs[..., 1].astype(np.int64)
    return np.minimum(first, second) * 2**32 + np.maximum(first, second)


class Middles:
    """The file's own nodes are taken where it has them. The rest are put on each element's own curved shape."""

    def __init__(self, points: Array, solids: list[Cells]) -> None:
        self.points = points
        self._keys, self._nodes = np.zeros(0, np.int64), np.zeros(0, np.int64)
        self._own: list[tuple[Array, Array]] = []  # nodes, and the corners that each lies between
        self._made: list[tuple[Array, Array]] = []
        for cells in solids:
            self._take_own(cells)
        # Edges come before diagonals, since a collapsed hexahedron has diagonals that are edges.
        for cells in solids:
            self.between(cells.nodes[:, edges_of(cells.shape)])
        for cells in sorted(solids, key=lambda cells: cells.is_linear):
            self._add_centres(cells)

    def between(self, pairs: Array) -> Array:
        """The nodes for these pairs of corners (..., 2). One that is not known yet is put on the straight line."""
        keys = edge_keys(pairs)
        at = np.searchsorted(self._keys, keys)
        missing = np.append(self._keys, -1)[at] != keys
        if missing.any():
            new = pairs[missing][np.unique(keys[missing], return_index=True)[1]]
            self._make(new[:, None], self.points[new].mean(axis=1), new)
            at = np.searchsorted(self._keys, keys)
        return self._nodes[at]

    def new_points(self, points: Array) -> Array:
        self.points = np.vstack([self.points, points])
        return np.arange(len(self.points) - len(points), len(self.points))

    def completed(self, members: Array) -> Array:
        """A set of the file's nodes, with those new ones that lie wholly among its corners."""
        chosen = np.zeros(len(self.points), bool)
        chosen[members] = True
        has_corners_alone = not any(chosen[nodes].any() for nodes, _ in self._own)
        for nodes, corners in self._made + (self._own if has_corners_alone else []):
            chosen[nodes[chosen[corners].all(axis=1)]] = True
        return np.flatnonzero(chosen)

    def _add(self, pairs: Array, nodes: Array) -> None:
        """`pairs` is (node, pair, 2). A pair that has its node already keeps it."""
        self._keys, first = np.unique(np.concatenate([self._keys, edge_keys(pairs).ravel()]), return_index=True)
        self._nodes = np.concatenate([self._nodes, np.repeat(nodes, pairs.shape[1])])[first]

    def _make(self, pairs: Array, points: Array, corners: Array) -> None:
        nodes = self.new_points(points)
        self._add(pairs, nodes)
        self._made.append((nodes, corners))

    def _take_own(self, cells: Cells) -> None:
        places = _places(self.points, cells)
        others = cells.nodes[:, cells.corners.shape[1] :]
        for count, diagonals in ((2, np.array([[0, 1]])), (4, _ACROSS_A_SIDE), (8, _THROUGH_A_HEXAHEDRON)):
            if columns := [column for column, place in enumerate(places) if len(place) == count]:
                corners = cells.nodes[:, np.array([places[column] for column in columns])].reshape(-1, count)
                self._own.append((others[:, columns].ravel(), corners))
                self._add(corners[:, diagonals], others[:, columns].ravel())

    def _add_centres(self, cells: Cells) -> None:
        """The weights are the quadratic (serendipity) shape functions at the centre of a side and of a hexahedron."""
        sides = cells.nodes[:, quadrilaterals_of(cells.shape)].reshape(-1, 4)
        if len(sides) and cells.is_linear:  # flat facets, as in a mesh of four-node tetrahedra
            for pairs in sides[:, _ACROSS_A_SIDE].transpose(1, 0, 2):
                self._make(pairs[:, None], self.points[pairs].mean(axis=1), sides)
        elif len(sides):
            round_it = self.between(np.stack([sides, np.roll(sides, 1, axis=1)], axis=2))
            centres = self.points[round_it].sum(axis=1) / 2 - self.points[sides].sum(axis=1) / 4
            self._make(sides[:, _ACROSS_A_SIDE], centres, sides)
        if cells.shape == "hexahedron" and not cells.is_linear:
            round_it = self.between(cells.nodes[:, edges_of(cells.shape)])
            centres = (self.points[round_it].sum(axis=1) - self.points[cells.corners].sum(axis=1)) / 4
            self._make(cells.nodes[:, _THROUGH_A_HEXAHEDRON], centres, cells.corners)


def _places(points: Array, cells: Cells) -> list[Array]:
    """For each node after the corners, the corners that it lies between.

    Every format orders these nodes in its own way, and converters mix the ways up, so their positions decide.
    """
    count, places = cells.corners.shape[1], list(edges_of(cells.shape))
    others = cells.nodes.shape[1] - count
    if others > len(places):
        places += [*quadrilaterals_of(cells.shape), *([np.arange(8)] if cells.shape == "hexahedron" else [])]
    if others > len(places):
        raise InputError(f"it holds a {cells.shape} of {count + others} nodes. Mesh it to the first or second order.")
    if not others:
        return []
    sample = points[cells.nodes[:: max(len(cells.nodes) // _SAMPLE, 1)]]
    centres = np.stack([sample[:, place].mean(axis=1) for place in places], axis=1)
    # The least sum of squares keeps the two sides of a thin, curved wall apart, which the nearest place would not.
    misses = ((sample[:, count:, None] - centres[:, None]) ** 2).sum(axis=3)
    misses = (misses / np.maximum(misses.max(axis=(1, 2), keepdims=True), 1e-300)).mean(axis=0)
    return [places[index] for index in min_weight_full_bipartite_matching(csr_array(1 + misses))[1]]

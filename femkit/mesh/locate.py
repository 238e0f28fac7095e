"""Finding points among curved tetrahedra or triangles."""

from functools import cached_property
from typing import Self

import numpy as np
from scipy.spatial import KDTree

from femkit.base.arrays import Array, norm
from femkit.mesh.core import Mesh
from femkit.mesh.shapes import TETRAHEDRA, TRIANGLES, evaluate

# How many of the nearest cells are tried, in turn, for the points that fewer do not hold.
QUICK, THOROUGH = (4, 20), (8, 40, 200)
_NEWTON_STEPS, _CLOSE = 4, 1e-6  # they end early at that share of the rounding


class Locator:
    def __init__(self, points: Array, cells: Array) -> None:
        self._points, self._cells, self._corners = points, cells, cells[:, : points.shape[1] + 1]
        self._element = (TETRAHEDRA if points.shape[1] == 3 else TRIANGLES)[cells.shape[1]]
        self._tree = KDTree(points[self._corners].mean(axis=1), balanced_tree=False)
        self.rounding = 1e-6 * float(norm(np.ptp(points, axis=0)))  # a point this far outside is on the surface

    @classmethod
    def of(cls, mesh: Mesh) -> Self:
        return cls(mesh.points, mesh.elements)

    def find(self, points: Array, reach: tuple[int, ...] = THOROUGH) -> tuple[Array, Array, Array]:
        """For each point its cell, the shape functions there, and how far outside the mesh it is."""
        cell, shapes = np.zeros(len(points), int), np.zeros((len(points), self._cells.shape[1]))
        gap, todo = np.zeros(len(points)), np.arange(len(points))
        for count in reach:
            near = self._tree.query(points[todo], [*range(1, min(count, self._tree.n) + 1)])[1]
            local = self._in_straight_cells(points[todo], near)
            depth = np.minimum(local.min(axis=0), 1 - local.sum(axis=0))  # positive inside
            best = np.arange(len(todo)), depth.argmax(axis=1)
            is_new = (near[best] != cell[todo]) | (count == reach[0])
            new, starts = todo[is_new], local[:, *best].T[is_new]
            cell[new] = near[best][is_new]
            shapes[new], gap[new] = self._invert(points[new], cell[new], starts)
            todo = todo[gap[todo] > self.rounding]
        return cell, shapes, gap

    @cached_property
    def _affine(self) -> tuple[Array, Array]:
        """Each cell's first corner, and the matrix from an offset from that to the cell's own coordinates."""
        origin, *others = (self._points[corner] for corner in self._corners.T)
        edges = [other - origin for other in others]
        if len(edges) == 3:
            duals = [np.cross(edges[k - 2], edges[k - 1]) for k in range(3)]
        else:
            duals = [edges[1][:, ::-1] * [1, -1], edges[0][:, ::-1] * [-1, 1]]
        return origin, np.stack(duals, axis=1) / (edges[0] * duals[0]).sum(axis=1)[:, None, None]

    def _in_straight_cells(self, points: Array, near: Array) -> Array:
        """(coordinate, point, cell): each point's place in each of the cells near it, if that were straight."""
        origins, inverses = self._affine
        return np.einsum("pcij,pcj->ipc", inverses[near], points[:, None] - origins[near])

    def _invert(self, points: Array, cell: Array, local: Array) -> tuple[Array, Array]:
        """Newton's method on the curved mapping, kept inside the cell. It gives the shape functions and the miss."""
        nodes, todo = self._points[self._cells[cell]], np.arange(len(points))
        shapes, gap = np.zeros(nodes.shape[:2]), np.zeros(len(points))
        for _ in range(_NEWTON_STEPS):
            local = local.clip(0)
            local /= np.maximum(local.sum(axis=1), 1)[:, None]
            shapes[todo], local_gradients = evaluate(self._element, local)
            miss = points[todo] - np.einsum("pn,pni->pi", shapes[todo], nodes[todo])
            gap[todo] = norm(miss)
            is_off = gap[todo] > _CLOSE * self.rounding
            todo, jacobians = todo[is_off], nodes[todo[is_off]].transpose(0, 2, 1) @ local_gradients[is_off]
            local = local[is_off] + np.linalg.solve(jacobians, miss[is_off, :, None])[..., 0]
        return shapes, gap

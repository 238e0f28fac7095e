"""Elements of any shape, as mesh files hold them."""

from dataclasses import dataclass

import numpy as np

from femkit.base.arrays import Array

# The sides of each solid, with normals outward and in Abaqus's order. A triangle repeats its last corner.
SIDES = {
    "tetrahedron": np.array([[0, 2, 1, 1], [0, 1, 3, 3], [1, 2, 3, 3], [0, 3, 2, 2]]),
    "pyramid": np.array([[0, 3, 2, 1], [0, 1, 4, 4], [1, 2, 4, 4], [2, 3, 4, 4], [3, 0, 4, 4]]),
    "wedge": np.array([[0, 2, 1, 1], [3, 4, 5, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]]),
    "hexahedron": np.array([[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]),
}
FACES = {"triangle": np.array([0, 1, 2, 2]), "quadrilateral": np.arange(4)}
CORNERS = {shape: int(sides.max()) + 1 for shape, sides in (SIDES | FACES).items()}


@dataclass(frozen=True, eq=False)
class Cells:
    """Elements of one shape. The corners come first, and any other nodes follow in any order that all rows share."""

    shape: str  # a key of SIDES or FACES, or else the file's own word for a line, a point, a spring or the like
    nodes: Array

    @property
    def is_solid(self) -> bool:
        return self.shape in SIDES

    @property
    def corners(self) -> Array:
        return self.nodes[:, : CORNERS.get(self.shape)]

    @property
    def is_linear(self) -> bool:
        return self.nodes.shape == self.corners.shape

    @property
    def sides(self) -> Array:
        """(cell, side, 4). A face is its own one side."""
        return self.nodes[:, SIDES[self.shape] if self.is_solid else FACES[self.shape][None]]


def edges_of(shape: str) -> Array:
    ends = np.sort(np.stack([SIDES[shape], np.roll(SIDES[shape], 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    return np.unique(ends[ends[:, 0] != ends[:, 1]], axis=0)


def quadrilaterals_of(shape: str) -> Array:
    sides = SIDES[shape]
    return sides[sides[:, 2] != sides[:, 3]]


def first_of_alike(rows: Array) -> Array:
    """For each row, the first row with the same set of nodes."""
    rows = np.sort(rows, axis=1)
    rows[:, 1:][rows[:, 1:] == rows[:, :-1]] = -1  # a collapsed side may repeat any of its corners
    _, first, index = np.unique(np.sort(rows, axis=1), axis=0, return_index=True, return_inverse=True)
    return first[index.ravel()]

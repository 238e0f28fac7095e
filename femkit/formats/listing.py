"""A mesh that is collected element by element, under the file's own numbers."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from femkit.base.arrays import Array
from femkit.formats.file_mesh import FileMesh, Numbering
from femkit.mesh.cells import CORNERS, Cells


class Listing:
    def __init__(self, nodes: Array) -> None:
        """`nodes` has rows of a number and three coordinates."""
        self._points, self.node_row = nodes[:, 1:], Numbering(np.array(list(map(int, nodes[:, 0])), np.int64), "node")
        self._rows: dict[tuple[str, int], list[Sequence[int] | Array]] = defaultdict(list)
        self._numbers: dict[tuple[str, int], list[int]] = defaultdict(list)
        self._count = 0
        self.groups: dict[str, list[int]] = defaultdict(list)  # of elements' numbers
        self.node_sets: dict[str, list[int]] = {}

    def add(self, shape: str, nodes: Sequence[int] | Array, group: str = "", number: int | None = None) -> None:
        """The corners come first. Elements without a number of their own get negative ones."""
        if len(nodes) < CORNERS.get(shape, 1):
            raise ValueError(f"a {shape} lacks nodes")
        self._count += 1
        number = -self._count if number is None else number
        self._rows[shape, len(nodes)].append(nodes)
        self._numbers[shape, len(nodes)].append(number)
        if group:
            self.groups[group].append(number)

    def mesh(self) -> FileMesh:
        blocks = [Cells(shape, self.node_row(np.array(rows, np.int64))) for (shape, _), rows in self._rows.items()]
        cell_row = Numbering(np.array([each for own in self._numbers.values() for each in own], np.int64), "element")
        groups = {name: cell_row.find(np.array(own, np.int64)) for name, own in self.groups.items()}
        node_sets = {name: self.node_row(np.array(own, np.int64)) for name, own in self.node_sets.items()}
        return FileMesh(self._points, blocks, {name: own[own >= 0] for name, own in groups.items()}, node_sets)


def numbered(points: Array, start: int = 1) -> Array:
    return np.column_stack([start + np.arange(len(points)), points])

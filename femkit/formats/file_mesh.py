"""What every mesh reader gives."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, warn
from femkit.mesh.cells import SIDES, Cells, first_of_alike

LARGEST = 1e15  # of a coordinate, so that its cube is still a number


@dataclass(frozen=True, eq=False)
class FileMesh:
    """Cells are counted through all the blocks. Nodes are rows of `points`."""

    points: Array
    blocks: list[Cells]
    groups: dict[str, Array] = field(default_factory=dict)  # of cells: solids make a body, and the others a region
    node_sets: dict[str, Array] = field(default_factory=dict)
    surfaces: dict[str, Array] = field(default_factory=dict)  # four corners of each side
    numbers: Array | None = None  # the file's own, of the first so many points
    element_sets: dict[str, Array] = field(default_factory=dict)  # of cells, beside those that are groups

    @cached_property
    def is_solid(self) -> Array:
        return self.has_shape(*SIDES)

    def has_shape(self, *shapes: str) -> Array:
        """For each cell."""
        own = [np.full(len(block.nodes), block.shape in shapes) for block in self.blocks]
        return np.concatenate([np.zeros(0, bool), *own])


class Numbering:
    """From the numbers in a file to rows of an array, of which the first is `start`."""

    def __init__(self, numbers: Array, noun: str, start: int = 0) -> None:
        self._noun, order = noun, np.argsort(numbers)
        self.numbers, self.rows = numbers[order], start + order
        if len(twice := self.numbers[1:][np.diff(self.numbers) == 0]):
            raise InputError(f"{noun} {twice[0]} is defined twice. Renumber the mesh.")

    def find(self, numbers: Array) -> Array:
        """With -1 for those that are not defined."""
        if not len(self.rows):
            return np.full(numbers.shape, -1)
        is_unbroken = self.numbers[-1] - self.numbers[0] == len(self.rows) - 1
        at = numbers - self.numbers[0] if is_unbroken else np.searchsorted(self.numbers, numbers)
        at = at.clip(0, len(self.rows) - 1)
        return np.where(self.numbers[at] == numbers, self.rows[at], -1)

    def __call__(self, numbers: Array) -> Array:
        rows = self.find(numbers)
        if (rows < 0).any():
            raise InputError(f"{self._noun} {numbers[rows < 0][0]} is used but not defined. Export the whole mesh.")
        return rows


def among(blocks: list[Cells], cells: Array) -> Iterator[Cells]:
    """These cells, block by block."""
    cells, starts = np.unique(cells), np.cumsum([0, *(len(block.nodes) for block in blocks)])
    cuts = np.searchsorted(cells, starts)
    for index in np.flatnonzero(np.diff(cuts)):
        block = blocks[index]
        yield Cells(block.shape, block.nodes[cells[cuts[index] : cuts[index + 1]] - starts[index]])


def counted(counts: dict[str, int]) -> str:
    return ", ".join(f"{count:,} {kind}" for kind, count in counts.items())


def warn_of_skins(counts: dict[str, int]) -> None:
    if counts:
        warn(f"Only solid elements count here. These name regions, and add no stiffness or mass: {counted(counts)}.")


def free_sides(found: FileMesh, cells: Array) -> Array:
    """The sides of these cells that no other solid shares."""
    own = np.vstack([np.zeros((0, 4), int), *(block.sides.reshape(-1, 4) for block in among(found.blocks, cells))])
    every = [block.sides.reshape(-1, 4) for block in found.blocks if block.is_solid]
    first = first_of_alike(np.vstack([own, *every]))
    return own[np.bincount(first[len(own) :], minlength=len(first))[first[: len(own)]] < 2]


def without_repeats(found: FileMesh) -> FileMesh:
    """For files that list a cell once for each of its groups."""
    blocks, places, count = [], [], 0
    for block in found.blocks:
        kept, place = np.unique(first_of_alike(block.nodes), return_inverse=True)
        blocks.append(Cells(block.shape, block.nodes[kept]))
        places.append(count + place)
        count += len(kept)
    place = np.concatenate([np.zeros(0, int), *places])
    groups = {name: np.unique(place[cells]) for name, cells in found.groups.items()}
    return replace(found, blocks=blocks, groups=groups)

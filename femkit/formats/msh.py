"""The groups of a Gmsh file in version 2, element by element.

Gmsh keeps groups by entity, and so merges those that share one, as all do in a file from meshio.
"""

import re
from collections import defaultdict
from collections.abc import Callable

import numpy as np

from femkit.base.arrays import Array


def groups_of_version_two(data: bytes, nodes_of: Callable[[int], int]) -> dict[tuple[int, int], Array] | None:
    """The numbers of the elements, by their type and group. None for a file of another version."""
    version = re.match(rb"\s*\$MeshFormat\s+2\S*\s+([01])\s+\d+\s*?\n", data)
    head = version and re.search(rb"\$Elements\s+(\d+)\s*?\n", data)
    if not version or not head:
        return None
    groups, left, at = defaultdict(list), int(head[1]), head.end()
    if version[1] == b"0":
        for line in data[at : data.index(b"$EndElements", at)].splitlines():
            if (words := line.split(None, 4)) and int(words[2]):
                groups[int(words[1]), int(words[3])].append(int(words[0]))
        return {key: np.array(numbers) for key, numbers in groups.items()}
    integer = "<i4" if data[version.end()] == 1 else ">i4"
    while left > 0:
        kind, count, tags = np.frombuffer(data, integer, 3, at).tolist()
        width = 1 + tags + nodes_of(kind)
        rows = np.frombuffer(data, integer, count * width, at + 12).reshape(count, width)
        for number, group in rows[:, :2].tolist() if tags else ():
            groups[kind, group].append(number)
        left, at = left - max(count, 1), at + 12 + rows.nbytes
    return {key: np.array(numbers) for key, numbers in groups.items()}

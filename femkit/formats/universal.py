"""Reading the mesh of an I-DEAS universal file, as Salome writes it. Gmsh's own reader drops groups of nodes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, warn
from femkit.base.text import read_text
from femkit.formats.file_mesh import FileMesh, Numbering
from femkit.mesh.cells import Cells

_NODES, _ELEMENTS, _GROUPS = "2411", "2412", ("2435", "2452", "2467", "2477")
# A header; units, which Salome gives as metres whatever they are; and systems, in which only displacements are given.
_HARMLESS = ("151", "164", "2420")
_IS_NODE, _IS_ELEMENT = 7, 8
_BEAMS = range(11, 33)
# By the type of element: its shape, and where its corners stand among its midside nodes.
_TYPES: dict[int, tuple[str, tuple[int, ...]]] = {
    **dict.fromkeys((41, 51, 61, 74, 81, 91), ("triangle", ())),
    **dict.fromkeys((42, 52, 62, 72, 82, 92), ("triangle", (0, 2, 4))),
    **dict.fromkeys((44, 54, 64, 71, 84, 94), ("quadrilateral", ())),
    **dict.fromkeys((45, 55, 65, 75, 85, 95), ("quadrilateral", (0, 2, 4, 6))),
    111: ("tetrahedron", ()),
    118: ("tetrahedron", (0, 2, 4, 9)),
    112: ("wedge", ()),
    113: ("wedge", (0, 2, 4, 9, 11, 13)),
    115: ("hexahedron", ()),
    116: ("hexahedron", (0, 2, 4, 6, 12, 14, 16, 18)),
}
_SOLIDS = (*range(101, 120), 312)


def read_universal(path: Path) -> FileMesh:
    sets: dict[str, list[str]] = defaultdict(list)
    for block in re.split(r"(?m)^ {0,4}-1[ \t]*$", read_text(path))[1::2]:
        number, _, data = block.strip("\n").partition("\n")
        sets[number.strip()[:12]].append(data)
    if _NODES not in sets or _ELEMENTS not in sets:
        raise InputError(f"it has no nodes and elements (data sets {_NODES} and {_ELEMENTS}). Export the mesh again.")
    if unread := sets.keys() - {_NODES, _ELEMENTS, *_GROUPS, *_HARMLESS}:
        warn(f"Only the mesh and the groups of {path.name} are read. Left out: data sets {', '.join(sorted(unread))}.")
    try:
        nodes = np.array(" ".join(sets[_NODES]).upper().replace("D", "E").split(), float).reshape(-1, 7)
        node_row = Numbering(np.array(list(map(int, nodes[:, 0])), np.int64), "node")
        blocks, cell_row = _cells(" ".join(sets[_ELEMENTS]), node_row)
        groups, node_sets = {}, {}
        for name, members in (group for number in _GROUPS for data in sets[number] for group in _groups(data)):
            if len(own := members[members[:, 0] == _IS_NODE, 1]):
                node_sets[name] = node_row(own)
            cells = cell_row.find(members[members[:, 0] == _IS_ELEMENT, 1])
            groups[name] = cells[cells >= 0]
            if (cells < 0).any():  # the format has no pyramids, and writers drop them
                warn(f'The group "{name}" lists {(cells < 0).sum()} elements that the file lacks. Check its volume.')
    except InputError:
        raise
    except (ValueError, IndexError, OverflowError) as error:
        raise InputError(f"a data set is cut short or damaged ({error}). Export the mesh again.") from error
    return FileMesh(nodes[:, 4:], blocks, groups, node_sets)


def _cells(data: str, node_row: Numbering) -> tuple[list[Cells], Numbering]:
    words, at = [int(word) for word in data.split()], 0
    rows = defaultdict(list)
    while at < len(words):
        number, kind, count = words[at], words[at + 1], max(words[at + 5], 1)
        at += 9 if kind in _BEAMS else 6  # a beam has a line for its cross-section
        if at + count > len(words):
            raise ValueError(f"element {number} lacks nodes")
        rows[kind, count].append([number, *words[at : at + count]])
        at += count
    blocks, numbers = [], [np.zeros(0, np.int64)]
    for (kind, count), own in rows.items():
        if kind in _SOLIDS and kind not in _TYPES:
            raise InputError(f"it holds solid elements of type {kind}, which are not read. Export the mesh as .med.")
        shape, corners = _TYPES.get(kind, (f"of type {kind}", ()))
        order = [*corners, *(index for index in range(count) if index not in corners)]
        table = np.array(own, np.int64)
        blocks.append(Cells(shape, node_row(table[:, 1:][:, order])))
        numbers.append(table[:, 0])
    return blocks, Numbering(np.concatenate(numbers), "element")


def _groups(data: str) -> Iterator[tuple[str, Array]]:
    """Each name, and rows of a member's kind and number."""
    lines = iter(data.split("\n"))
    for head in lines:
        count, name = int(head.split()[7]), next(lines, "").strip()
        members = np.array(" ".join(islice(lines, (count + 1) // 2)).split(), np.int64).reshape(count, 4)
        yield name or f"group{head.split()[0]}", members[:, :2]

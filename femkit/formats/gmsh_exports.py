"""The files that Gmsh writes for other programs, and that no library reads back.

Each is read only in the form that Gmsh gives it. The programs' own files may move, scale or include parts of a mesh.
"""

import re
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, warn
from femkit.base.text import read_text
from femkit.formats.file_mesh import FileMesh
from femkit.formats.listing import Listing, numbered
from femkit.mesh.cells import CORNERS

_SOLIDS = {"tetrahedron": (4, 10), "pyramid": (5, 13, 14), "wedge": (6, 15, 18), "hexahedron": (8, 20, 27)}
_FACES = {"triangle": (3, 6), "quadrilateral": (4, 8, 9)}
_MATLAB = dict(zip(("TETS", "PYRAMIDS", "PRISMS", "HEXAS", "TRIANGLES", "QUADS"), [*_SOLIDS, *_FACES]))
_VIEWS = dict(zip("SYIHTQ", [*_SOLIDS, *_FACES]))
_SU2 = {10: 4, 14: 5, 13: 6, 12: 8, 24: 10, 26: 15, 32: 18, 25: 20, 29: 27, 5: 3, 22: 6, 9: 4, 23: 8, 28: 9}
# By Gambit's type: the shape, the order of its corners, and the corners of each of its sides.
_GAMBIT = {
    4: ("hexahedron", (0, 1, 3, 2, 4, 5, 7, 6), ("0154", "1375", "3267", "2046", "1023", "4576")),
    5: ("wedge", (0, 1, 2, 3, 4, 5), ("0143", "1254", "2035", "021", "345")),
    6: ("tetrahedron", (0, 1, 2, 3), ("102", "013", "123", "203")),
    7: ("pyramid", (0, 1, 3, 2, 4), ("0231", "014", "134", "324", "204")),
}
_PART = 1_000_000  # a part's number is the entity's, and this times its dimension


def read_export(path: Path) -> FileMesh:
    reader, signature = READERS[path.suffix.lower()]
    text = read_text(path)
    if not re.search(signature, text[:1000]):
        raise InputError(f"femkit reads {path.suffix} files only as Gmsh writes them. Export it as .inp, .bdf or .msh.")
    try:
        return reader(text).mesh()
    except InputError:
        raise
    except (ValueError, IndexError, KeyError, OverflowError) as error:
        raise InputError(f"it is cut short or damaged ({error!r}). Export the mesh again.") from error


def _integers(text: str) -> list[int]:
    return [int(word) for word in text.replace(",", " ").split()]


def _lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line.strip()]


def _table(text: str, width: int) -> Array:
    return np.array(text.replace(",", " ").replace(";", " ").split(), float).reshape(-1, width)


def _shape(count: int, shapes: dict[str, tuple[int, ...]]) -> str:
    for shape, counts in shapes.items():
        if count in counts:
            return shape
    raise InputError(f"it holds an element of {count} nodes. Mesh it to the first or second order.")


def _blocks(text: str, mark: str, end: str) -> list[tuple[str, str]]:
    """Each keyword and its data."""
    blocks = [block.partition("\n") for block in re.split(rf"(?m)^{re.escape(mark)}", text)[1:]]
    if not blocks or blocks[-1][0].strip() != end:
        raise InputError(f"it does not end with {mark}{end}, so it is cut short. Export the mesh again.")
    return [(head.strip(), data) for head, _, data in blocks[:-1]]


def _not_understood(name: str) -> InputError:
    return InputError(f"it holds {name}, which Gmsh does not write. Export the mesh as .inp, .bdf or .msh.")


def _add_to_part(found: Listing, part: int, number: int, nodes: list[int]) -> None:
    """Faces repeat a corner to make a triangle."""
    dimension, entity = divmod(part, _PART)
    if dimension == 3:
        found.add(_shape(len(nodes), _SOLIDS), nodes, f"volume{entity}", number)
    elif dimension == 2:
        corners = list(dict.fromkeys(nodes[:4]))
        found.add(_shape(len(corners), _FACES), corners, f"surface{entity}", number)
    else:
        found.add("line", [node for node in nodes if node], number=number)


def _name_volumes(found: Listing) -> Listing:
    """Where groups name the solids, the volumes' numbers are not needed."""
    volumes = [name for name in found.groups if re.fullmatch(r"volume\d+", name)]
    named = {number for name, own in found.groups.items() if name not in volumes for number in own}
    for name in volumes:
        if unnamed := [number for number in found.groups.pop(name) if number not in named]:
            found.groups[name.replace("volume", "body")] = unnamed
    return found


def _ls_dyna(text: str) -> Listing:
    blocks = _blocks(text, "*", "END")
    found = Listing(_table(re.sub(r"\$.*", "", "\n".join(data for head, data in blocks if head == "NODE")), 4))
    for head, data in blocks:
        numbers = re.sub(r"\$.*", "", data)
        if head.startswith("ELEMENT_"):
            for line in _lines(re.sub(r",\s*\n", ",", numbers)):
                number, part, *nodes = _integers(line)
                # A tetrahedron or a wedge is padded to eight nodes with repeats of its own.
                _add_to_part(found, part, number, list(dict.fromkeys(nodes)) if "SOLID" in head else nodes)
        elif re.fullmatch(r"SET_\w+_LIST", head):
            sets = found.node_sets if head == "SET_NODE_LIST" else found.groups
            sets[_lines(data)[0].removeprefix("$#").strip()] = _integers(numbers)[1:]
        elif head not in ("KEYWORD", "TITLE", "NODE"):
            raise _not_understood(f"*{head}")
    return _name_volumes(found)


def _radioss(text: str) -> Listing:
    blocks = _blocks(re.sub(r"(?m)^#.*\n", "", text), "/", "END")
    found = Listing(_table("\n".join(data for head, data in blocks if head == "NODE"), 4))
    for head, data in blocks:
        kind, *_, part = head.split("/") * 2
        if kind in ("TRUSS", "BEAM", "SHELL", "SH3N", "TETRA4", "TETRA10", "BRICK", "BRIC20"):
            width = {"TETRA10": 11, "BRIC20": 21}.get(kind) or len(_lines(data)[0].split())
            for number, *nodes in np.array(_integers(data)).reshape(-1, width).tolist():
                _add_to_part(found, int(part), number, nodes)
        elif kind.startswith("GR"):
            name, _, members = data.partition("\n")
            (found.node_sets if kind == "GRNOD" else found.groups)[name.strip()] = _integers(members)
        elif kind not in ("BEGIN", "NODE"):
            raise _not_understood(f"/{head}")
    return _name_volumes(found)


def _gambit(text: str) -> Listing:
    if not text.rstrip().endswith("ENDOFSECTION"):
        raise ValueError("its last section has no end")
    parts = [block.strip().partition("\n") for block in text.split("ENDOFSECTION")[1:] if block.strip()]
    (_, _, nodes), (_, _, elements), *others = parts
    found, words, at, solids = Listing(_table(nodes, 4)), _integers(elements), 0, {}
    while at < len(words):
        number, kind, count = words[at : at + 3]
        if kind not in _GAMBIT or count < 1 or at + 3 + count > len(words):
            raise ValueError(f"element {number} is no whole solid")
        solids[number] = kind, words[at + 3 : at + 3 + count]
        at += 3 + count
    for number, (kind, own) in solids.items():
        shape, order, _ = _GAMBIT[kind]
        is_whole = len(set(own)) == len(own)
        found.add(shape, [own[index] for index in order] + (own[len(order) :] if is_whole else []), number=number)
    if any(len(set(own)) < len(own) for _, own in solids.values()):
        warn("Gmsh loses the midside nodes of hexahedra and pyramids in a .neu file, so their sides are straight.")
    for head, _, data in others:
        first, second, *rest = data.split("\n")
        if "ELEMENT GROUP" in head:
            found.groups[second.strip()] = _integers(" ".join(rest[1:]))
        elif "BOUNDARY CONDITIONS" in head:
            for number, kind, side in map(_integers, _lines("\n".join([second, *rest]))):
                corners = [solids[number][1][int(index)] for index in _GAMBIT[kind][2][side - 1]]
                found.add(_shape(len(corners), _FACES), corners, first.rsplit(None, 4)[0].strip())
        else:
            raise _not_understood(head.strip())
    return found


def _tochnog(text: str) -> Listing:
    if "Physical Groups Section" not in text:
        raise ValueError("the groups that follow its elements are missing")
    nodes = _table(" ".join(re.findall(r"(?m)^node (.*)", text)), 4)
    found, used = Listing(nodes), set()
    for number, kind, members in re.findall(r"(?m)^element +(\d+) +-(\w+) (.*)", text):
        own = _integers(members)
        used.update(own)
        found.add(_shape(len(own), _SOLIDS if kind.startswith(("tet", "hex")) else _FACES), own, number=int(number))
    if len(used) < len(nodes):
        raise InputError("some nodes are in no element, since Gmsh leaves wedges out of this format. Save it as .msh.")
    for kind, name, members in re.findall(r"\((Element|Node) sets ===> [^=\n]*=(.*)\)\s+([\d\s]*)", text):
        (found.node_sets if kind == "Node" else found.groups)[name] = _integers(members)
    return found


def _matlab(text: str) -> Listing:
    tables = dict(re.findall(r"msh\.(\w+) ?= ?\[([^\]]*)\]", text))
    if len(tables) != text.count("["):
        raise ValueError("a table has no end")
    found = Listing(numbered(_table(tables.pop("POS"), 3)))
    for name, data in tables.items():
        shape = _MATLAB.get(name.rstrip("0123456789"), "line")
        noun = "body" if shape in _SOLIDS else "surface" if shape in _FACES else "line"
        for *nodes, group in map(_integers, _lines(data)):
            found.add(shape, nodes, f"{noun}{group}")
    return found


def _inria(text: str) -> Listing:
    lines = _lines(text)
    nodes, faces, solids = _integers(lines[1])
    if len(lines) != 2 + nodes + faces + solids:
        raise ValueError("its heading counts other lines than it has")
    found = Listing(_table(" ".join(lines[2 : 2 + nodes]), 4))
    for index, (_, group, count, *own) in enumerate(map(_integers, lines[2 + nodes :])):
        noun, shapes = ("surface", _FACES) if index < faces else ("body", _SOLIDS)
        if count != len(own):
            raise ValueError("an element lacks nodes")
        found.add(_shape(count, shapes), own, f"{noun}{group}")
    return found


def _view(text: str) -> Listing:
    """Each element has its own copy of its nodes' coordinates."""
    if _lines(text)[-1].strip() != "};":
        raise ValueError("the view has no end")
    elements = re.findall(r"(?m)^S([SYIHTQ])2?\(([^)]*)\)\{([^,}]*)", text)
    places = [_table(own, 3) for _, own, _ in elements]
    points, index = np.unique(np.vstack(places) + 0.0, axis=0, return_inverse=True)
    found, start = Listing(numbered(points, 0)), 0
    for (letter, _, value), own in zip(elements, places):
        noun = "body" if _VIEWS[letter] in _SOLIDS else "surface"
        found.add(_VIEWS[letter], index.ravel()[start : start + len(own)], noun + value * ("Elementary Entity" in text))
        start += len(own)
    warn("A .pos file keeps only six digits of each coordinate. Nodes at one place were joined.")
    return found


def _su2(text: str) -> Listing:
    """meshio reads neither its quadratic elements nor the names of its markers."""
    blocks = re.findall(r"(?m)^\s*([A-Z_]+) *=(.*)\n([^A-Z]*(?:(?<=[\d.])E[^A-Z]*)*)", re.sub(r"%.*", "", text) + "\n")
    rows = {name: _lines(data) for name, _, data in blocks}
    if sum(name == "MARKER_ELEMS" for name, _, _ in blocks) != sum(int(n) for name, n, _ in blocks if name == "NMARK"):
        raise ValueError("NMARK counts other markers than it has")
    found, group = Listing(numbered(np.array([line.split()[:3] for line in rows["NPOIN"]], float), 0)), ""
    for name, value, data in blocks:
        if name in ("NELEM", "NPOIN", "MARKER_ELEMS") and int(value.split()[0]) != len(_lines(data)):
            raise ValueError(f"{name} counts other lines than it has")
        if name == "MARKER_TAG":
            group = f"surface{value.strip()}" if value.strip().isdigit() else value.strip()
        elif name in ("NELEM", "MARKER_ELEMS"):
            for kind, *nodes in map(_integers, _lines(data)):
                count, is_face = _SU2[kind], kind in (5, 22, 9, 23, 28)
                if kind == 14 and len(nodes) > 13:  # Gmsh gives a quadratic pyramid the linear one's type
                    count = len(nodes) - 1
                found.add(_shape(count, _FACES if is_face else _SOLIDS), nodes[:count], group * is_face)
        elif name not in ("NDIME", "NPOIN", "NMARK"):
            raise _not_understood(name)
    return found


def _plot3d(text: str) -> Listing:
    """Structured blocks, each with its own copy of the nodes that it shares."""
    words = text.split()
    sizes = np.array(words[1 : 1 + 3 * int(words[0])], int).reshape(-1, 3)
    blocks = np.split(np.array(words[1 + sizes.size :], float), np.cumsum(3 * sizes.prod(axis=1))[:-1])
    places = [block.reshape(3, int(size.prod())).T for block, size in zip(blocks, sizes)]
    points, index = np.unique(np.vstack(places) + 0.0, axis=0, return_inverse=True)
    found = Listing(numbered(points, 0))
    for number, (own, size) in enumerate(zip(np.split(index.ravel(), np.cumsum(sizes.prod(axis=1))), sizes), 1):
        grid = own.reshape(size[::-1])
        for k, j, i in product(*(range(max(count - 1, 1)) for count in grid.shape)):
            cell = grid[k : k + 2, j : j + 2, i : i + 2].ravel()
            shape, noun = ("hexahedron", "body") if len(cell) == 8 else ("quadrilateral", "surface")
            found.add(shape, cell[list(_GAMBIT[4][1][: CORNERS[shape]])], f"{noun}{number}")
    warn("A .p3d file holds only the structured volumes of a mesh, to six digits. Check the part's volume.")
    return found


# By the file's ending: its reader, and what its head has if Gmsh wrote it.
READERS: dict[str, tuple[Callable[[str], Listing], str]] = {
    ".key": (_ls_dyna, "created by Gmsh"),
    ".rad": (_radioss, "Created by Gmsh"),
    ".neu": (_gambit, "Gmsh mesh in GAMBIT"),
    ".dat": (_tochnog, "Created by Gmsh"),
    ".m": (_matlab, "Created by Gmsh"),
    ".ir3": (_inria, r"^\s*33\s"),
    ".pos": (_view, r"^\s*View "),
    ".su2": (_su2, "NDIME"),
    ".p3d": (_plot3d, r"^\s*\d+\s"),
}

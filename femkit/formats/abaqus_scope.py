"""The nodes, elements and sets of one instance in a deck, or of its assembly. Each has its own names and numbers."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np

from femkit.base.arrays import Array, norm, unit
from femkit.base.errors import InputError, blame, warn
from femkit.formats.file_mesh import LARGEST, Numbering, among
from femkit.formats.keywords import Keyword
from femkit.mesh.cells import CORNERS, Cells

_SOLIDS = {"tetrahedron": (4, 10), "pyramid": (5, 13, 14), "wedge": (6, 15, 18), "hexahedron": (8, 20, 27)}
_SOLID = re.compile(r"(?:D?C3D|SC|CSS)(\d+)[A-Z]*")
_FACE = re.compile(r"(?:CPS|CPE|CAX|S|STRI|M3D|SFM3D|R3D|DS|DC2D)([34689])[A-Z0-9]*")
_FILLS_SPACE = ("C3D", "DC3D", "AC3D", "COH3D", "GK3D", "CCL", "EC3D", "Q3D")  # leaving one out would leave a hole


@dataclass
class Mesh:
    """What all scopes add to."""

    points: list[Array] = field(default_factory=list)
    blocks: list[Cells] = field(default_factory=list)
    types: list[str] = field(default_factory=list)  # of each block


class Sets(dict[str, Array]):
    """Names are alike in upper and lower case."""

    def __init__(self) -> None:
        self._spellings: dict[str, str] = {}

    def add(self, name: str, members: Array) -> None:
        name = self._spellings.setdefault(name.upper(), name)
        self[name] = np.union1d(self[name], members) if name in self else members

    def named(self, name: str) -> Array | None:
        return self.get(self._spellings.get(name.upper(), name))


@contextmanager
def reading(keyword: Keyword) -> Iterator[None]:
    with blame(keyword.place):
        try:
            yield
        except InputError:
            raise
        except (ValueError, IndexError, OverflowError) as error:
            raise InputError(f"cannot read this *{keyword.name} block ({error}). Export the mesh again.") from error


class Scope:
    """`place` takes its points to where they stand. The assembly has `instances`, by their names in upper case."""

    def __init__(
        self, mesh: Mesh, own: list[Keyword], place: Callable[[Array], Array], instances: dict[str, "Scope"]
    ) -> None:
        self._instances, self.sets = instances, {"node": Sets(), "element": Sets()}
        self.keywords = own
        self.numbering = {"node": self._nodes(mesh, place)}
        self.numbering["element"] = self._elements(mesh)
        for noun, name in (("element", "ELSET"), ("node", "NSET")):
            for keyword in self.all(name):
                with reading(keyword):
                    self.sets[noun].add(keyword[name], self._set(mesh, noun, keyword))

    def all(self, *names: str) -> list[Keyword]:
        return [keyword for keyword in self.keywords if keyword.name in names]

    def members(self, noun: str, words: list[str]) -> Array:
        """Each word is a number or a set, perhaps after its instance and a dot."""
        numbers = np.array([word for word in words if word.isdecimal()], np.int64)
        named = [self._named(noun, word) for word in words if not word.isdecimal()]
        return np.concatenate([self._numbered(noun, numbers), *named])

    def _numbered(self, noun: str, numbers: Array) -> Array:
        rows = self.numbering[noun].find(numbers)
        if (rows < 0).any() and len(self._instances) == 1:  # people leave out the name of the only instance
            rows = np.where(rows < 0, next(iter(self._instances.values())).numbering[noun].find(numbers), rows)
        if noun == "node":
            self.numbering[noun](numbers[rows < 0])
        elif (rows < 0).any():
            warn(f"The deck lists element {numbers[rows < 0][0]} in a set or a surface, but does not define it.")
        return rows[rows >= 0]

    def _named(self, noun: str, word: str) -> Array:
        found = self.sets[noun].named(word)
        if found is not None:
            return found
        for name, instance in self._instances.items():
            if start := re.match(rf"(?i)(?:[^.]*\.)??{re.escape(name)}\.(?=.)", word):  # or Assembly.Instance.Set
                return instance.members(noun, [word[start.end() :]])
        if len(self._instances) == 1:
            return next(iter(self._instances.values())).members(noun, [word])
        raise InputError(f'there is no {noun} set "{word}". Define it, or give its instance: Part-1.{word}.')

    def _set(self, mesh: Mesh, noun: str, keyword: Keyword) -> Array:
        scope = self
        if name := keyword.options.get("INSTANCE"):
            if name.upper() not in self._instances:
                raise InputError(f'there is no instance "{name}". Check its spelling.')
            scope = self._instances[name.upper()]
        if noun == "node" and "ELSET" in keyword.options:
            return _nodes_of(mesh, scope.members("element", [keyword["ELSET"]]))
        if "GENERATE" in keyword.options:
            return np.concatenate([np.zeros(0, int), *(scope._generated(noun, row) for row in keyword.rows)])
        numbers = keyword.integers()
        if numbers is not None:
            return scope._numbered(noun, numbers)
        return scope.members(noun, [word for row in keyword.rows for word in row])

    def _generated(self, noun: str, row: list[str]) -> Array:
        """A range may have gaps."""
        first, last, step = (int(word) for word in [*row, "1"][:3])
        own = self.numbering[noun]
        low, high = np.searchsorted(own.numbers, [first, last + 1])
        if low == high and len(self._instances) == 1:
            return next(iter(self._instances.values()))._generated(noun, row)
        return own.rows[low:high][(own.numbers[low:high] - first) % max(step, 1) == 0]

    def _nodes(self, mesh: Mesh, place: Callable[[Array], Array]) -> Numbering:
        numbers, origin, axes = [np.zeros(0, np.int64)], np.zeros(3), np.eye(3)
        start = count = sum(map(len, mesh.points))
        for keyword in self.all("NODE", "SYSTEM"):
            with reading(keyword):
                if keyword.name == "SYSTEM":
                    origin, axes = _system(keyword)
                    continue
                rows = _node_rows(keyword)
            numbers.append(rows[:, 0].astype(np.int64))
            mesh.points.append(place(origin + rows[:, 1:] @ axes))
            if name := keyword.options.get("NSET"):
                self.sets["node"].add(name, count + np.arange(len(rows)))
            count += len(rows)
        return Numbering(np.concatenate(numbers), "node", start)

    def _elements(self, mesh: Mesh) -> Numbering:
        numbers = [np.zeros(0, np.int64)]
        start = count = sum(len(block.nodes) for block in mesh.blocks)
        for keyword in self.all("ELEMENT"):
            with reading(keyword):
                own, cells = self._cells(keyword)
            numbers.append(own)
            mesh.blocks.append(cells)
            mesh.types.append(keyword["TYPE"].upper())
            if name := keyword.options.get("ELSET"):
                self.sets["element"].add(name, count + np.arange(len(own)))
            count += len(own)
        return Numbering(np.concatenate(numbers), "element", start)

    def _cells(self, keyword: Keyword) -> tuple[Array, Cells]:
        kind = keyword["TYPE"].upper()
        shape, count = _shape(kind)
        if shape not in CORNERS:  # a beam, a spring or a connector, which may join instances or the ground
            rows = [row for row in keyword.rows if len(row) > 1]
            ends = [self.members("node", [word for word in row[1:] if word != "0"]) for row in rows]
            widest = max(map(len, ends), default=1)
            nodes = np.array([np.resize(own, widest) for own in ends], int).reshape(len(rows), widest)
            return np.array([row[0] for row in rows], np.int64), Cells(kind, nodes)
        numbers = keyword.integers()
        if numbers is None or len(numbers) % (count + 1):
            raise InputError(f"each {kind} needs its number and those of {count} nodes. Check the rows.")
        numbers = numbers.reshape(-1, count + 1)
        return numbers[:, 0], Cells(shape, self._numbered("node", numbers[:, 1:].ravel()).reshape(-1, count))


def _shape(kind: str) -> tuple[str, int]:
    if solid := _SOLID.fullmatch(kind):
        for shape, counts in _SOLIDS.items():
            if int(solid[1]) in counts:
                return shape, int(solid[1])
    if kind.startswith(_FILLS_SPACE):
        raise InputError(f"it holds elements of type {kind}. Mesh it with C3D4 to C3D27 of the first or second order.")
    if face := _FACE.fullmatch(kind):
        return "triangle" if face[1] in "36" else "quadrilateral", int(face[1])
    return kind, 0


def _nodes_of(mesh: Mesh, cells: Array) -> Array:
    nodes = [block.nodes.ravel() for block in among(mesh.blocks, cells)]
    return np.unique(np.concatenate([np.zeros(0, int), *nodes]))


def _node_rows(keyword: Keyword) -> Array:
    """Number, x, y, z. A normal may follow them, which decimal commas would not make a unit vector."""
    rows = keyword.numbers()
    if not isinstance(rows, np.ndarray) or rows.shape[1] != 4:
        if any(len(row) > 4 and not (len(row) == 7 and np.isclose(norm(np.array(row[4:])), 1, 0.01)) for row in rows):
            raise InputError("a node needs a number and three coordinates, with decimal points. Check the rows.")
        rows = np.array([[*row, 0, 0, 0][:4] for row in rows], float).reshape(-1, 4)
    if not (np.abs(rows) < LARGEST).all() or (rows[:, 0] % 1).any():
        raise InputError("a node needs a whole number and three finite coordinates. Check the rows.")
    system = keyword.options.get("SYSTEM", "R").upper()
    if system == "C":
        radius, angle = rows[:, 1].copy(), np.radians(rows[:, 2])
        rows[:, 1], rows[:, 2] = radius * np.cos(angle), radius * np.sin(angle)
    elif system != "R":
        raise InputError(f"nodes in SYSTEM={system} are not read. Export them in rectangular coordinates.")
    return rows


def _system(keyword: Keyword) -> tuple[Array, Array]:
    """Its origin and axes, from the origin, a point on its x axis, and one in its x-y plane."""
    lines = [[*line, 0, 0, 0, 0, 0, 0] for line in keyword.numbers()] or [[0] * 7]
    origin, on_x = np.array(lines[0][:3], float), np.array(lines[0][3:6], float)
    if not all(abs(number) < LARGEST for line in lines for number in line):
        raise InputError("a point of *SYSTEM is not finite. Check its numbers.")
    if len(lines[0]) <= 3 + 6:
        return origin, np.eye(3)
    if len(lines) > 1:
        along = unit(on_x - origin)
        up = unit(np.cross(along, lines[1][:3] - origin))
    else:  # z stays as it is
        along, up = unit((on_x - origin) * [1, 1, 0]), np.array([0.0, 0, 1])
    axes = np.array([along, np.cross(up, along), up])
    if not np.isclose(np.linalg.det(axes), 1):
        raise InputError("the points of *SYSTEM lie on one line. Give three that span a plane.")
    return origin, axes

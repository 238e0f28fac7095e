"""Reading the mesh of a Nastran bulk data file.

Gmsh and meshio both skip cards and coordinate systems that they do not know, so this reads the file itself.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array, unit
from femkit.base.errors import InputError, warn
from femkit.formats.bulk_cards import Card, cards, real
from femkit.formats.file_mesh import FileMesh, Numbering, counted, warn_of_skins
from femkit.mesh.cells import CORNERS, FACES, Cells

_SHAPES = {
    "CTETRA": "tetrahedron",
    **dict.fromkeys(("CPYRAM", "CPYRA"), "pyramid"),
    "CPENTA": "wedge",
    "CHEXA": "hexahedron",
    **dict.fromkeys(("CTRIA3", "CTRIA6", "CTRIAR"), "triangle"),
    **dict.fromkeys(("CQUAD", "CQUAD4", "CQUAD8", "CQUAD9", "CQUADR", "CSHEAR"), "quadrilateral"),
}
_OTHER_ELEMENTS = re.compile(r"C(?!ORD|END)[A-Z0-9]+|RB[AE]\w+|RROD|RSPLINE|RJOINT|MPC")
_SYSTEM = re.compile(r"CORD[12][RCS]")
_DEEPEST = 50  # coordinate systems, each defined in the next


def read_bulk(path: Path) -> FileMesh:
    by_name: dict[str, list[Card]] = defaultdict(list)
    for card in cards(path):
        if card.name.startswith("BEGIN"):
            raise InputError(f"{card.place}: superelements and modules are not read. Export one flat mesh.")
        by_name[card.name].append(card)
    if not by_name["GRID"]:
        raise InputError("it has no GRID cards. Export the mesh with the bulk data.")
    _name_the_unread(path, by_name)
    grids = _Grids(by_name)
    blocks, groups, count = [], defaultdict(list), 0
    for (shape, _), rows in _elements(by_name).items():
        table = np.array(rows)
        blocks.append(Cells(shape, grids.numbering(table[:, 1:])))
        for number in np.unique(table[table[:, 0] > 0, 0]):
            name = f"{'surface' if shape in FACES else 'property'}{number}"
            groups[name].append(count + np.flatnonzero(table[:, 0] == number))
        count += len(rows)
    return FileMesh(grids.points(), blocks, {name: np.concatenate(cells) for name, cells in groups.items()})


@contextmanager
def _reading(card: Card) -> Iterator[None]:
    try:
        yield
    except (ValueError, OverflowError) as error:
        raise _unreadable(card, error) from error


def _unreadable(card: Card, error: Exception) -> InputError:
    cause = error if isinstance(error, InputError) else f"cannot read this {card.name} card. Check its fields."
    return InputError(f"{card.place}: {cause}")


def _whole(text: str) -> int:
    number = int(text or 0)
    if abs(number) >= 2**62:
        raise OverflowError
    return number


def _name_the_unread(path: Path, by_name: dict[str, list[Card]]) -> None:
    counts = {name: len(own) for name, own in by_name.items() if own}
    skins = {name: count for name, count in counts.items() if _SHAPES.get(name) in FACES}
    rest = {name: count for name, count in counts.items() if name not in _SHAPES and not _SYSTEM.fullmatch(name)}
    others = {name: count for name, count in rest.items() if _OTHER_ELEMENTS.fullmatch(name)}
    unread = [name for name in rest if name not in (*others, "GRID", "GRDSET")]
    said = f"Only the mesh of {path.name} is read, not its loads, supports or materials."
    warn(f"{said} Left out: {', '.join(unread)}." if unread else said)
    warn_of_skins(skins)
    if others:
        warn(f"These elements are left out, so they join, stiffen and weigh nothing: {counted(others)}.")


def _elements(by_name: dict[str, list[Card]]) -> dict[tuple[str, tuple[bool, ...]], list[list[int]]]:
    """Rows of a property and nodes, by shape and by which midside nodes they have."""
    found = defaultdict(list)
    for name, shape in _SHAPES.items():
        for card in by_name[name]:
            texts = card.fields[2 : 2 + CORNERS[shape] if shape in FACES else None]
            try:
                nodes = [_whole(text) for text in texts]
                while nodes and not nodes[-1]:
                    nodes.pop()
                if sum(map(bool, nodes)) < CORNERS[shape]:
                    raise InputError(f"a {name} needs {CORNERS[shape]} corner nodes. Check its fields.")
                found[shape, tuple(map(bool, nodes))].append([_whole(card[1]), *filter(None, nodes)])
            except (ValueError, OverflowError) as error:
                raise _unreadable(card, error) from error
    return found


class _Grids:
    """Each is given in a coordinate system, which is given in another, or by three other grids."""

    def __init__(self, by_name: dict[str, list[Card]]) -> None:
        default = by_name["GRDSET"][0][1] if by_name["GRDSET"] else ""
        numbers, coordinates = [], []
        for card in by_name["GRID"]:
            try:
                numbers.append((_whole(card[0]), _whole(card[1] or default)))
                coordinates.append((real(card[2]), real(card[3]), real(card[4])))
            except (ValueError, OverflowError) as error:
                raise _unreadable(card, error) from error
        self.numbering, self._system = Numbering(np.array(numbers)[:, 0], "node"), np.array(numbers)[:, 1]
        self._coordinates = np.array(coordinates)
        self._cards: dict[int, Card] = {}
        self._frames: dict[int, tuple[Array, Array]] = {}
        for card in (card for name in filter(_SYSTEM.fullmatch, by_name) for card in by_name[name]):
            with _reading(card):
                self._cards[_whole(card[0])] = card
                if card.name[4] == "1" and card[4]:  # one card may hold two
                    self._cards[_whole(card[4])] = Card(card.name, card.fields[4:], card.place)

    def points(self) -> Array:
        points = np.empty_like(self._coordinates)
        for system in np.unique(self._system):
            points[self._system == system] = self._basic(system, self._coordinates[self._system == system], 0)
        return points

    def _basic(self, system: int, given: Array, depth: int) -> Array:
        if not system:
            return given
        if system not in self._cards:
            raise InputError(f"coordinate system {system} is used, but no CORD1 or CORD2 card defines it. Add one.")
        card = self._cards[system]
        if depth > _DEEPEST:
            raise InputError(f"coordinate system {system} is defined in itself. Define it in another.")
        if system not in self._frames:
            self._frames[system] = self._frame(card, depth)
        origin, axes = self._frames[system]
        return origin + _rectangular(card.name[5], given) @ axes

    def _frame(self, card: Card, depth: int) -> tuple[Array, Array]:
        """From its origin, a point on its z axis, and one in its x-z plane."""
        with _reading(card):
            if card.name[4] == "2":
                given = np.reshape([real(card[index]) for index in range(2, 11)], (3, 3))
                systems = [_whole(card[1])] * 3
            else:
                rows = self.numbering(np.array([_whole(card[index]) for index in (1, 2, 3)]))
                given, systems = self._coordinates[rows], list(self._system[rows])
        origin, on_z, in_xz = (self._basic(system, row[None], depth + 1)[0] for system, row in zip(systems, given))
        z = unit(on_z - origin)
        y = unit(np.cross(z, in_xz - origin))
        axes = np.array([np.cross(y, z), y, z])
        if not np.isclose(np.linalg.det(axes), 1):
            raise InputError(f"{card.place}: the points of this {card.name} lie on one line. Give three in a plane.")
        return origin, axes


def _rectangular(kind: str, given: Array) -> Array:
    """Cylindrical is (r, angle, z), and spherical (r, angle from z, angle round z), in degrees."""
    radius, first, second = given[:, 0], np.radians(given[:, 1]), np.radians(given[:, 2])
    if kind == "C":
        return np.column_stack([radius * np.cos(first), radius * np.sin(first), given[:, 2]])
    if kind == "S":
        across = radius * np.sin(first)
        return np.column_stack([across * np.cos(second), across * np.sin(second), radius * np.cos(first)])
    return given

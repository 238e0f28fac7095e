"""Small meshes of hexahedra, wedges and pyramids, made by hand."""

from pathlib import Path

import numpy as np

from femkit.base.errors import collect_warnings
from femkit.formats.any_mesh import read_mesh
from femkit.mesh.build import build_mesh, with_order

CUBE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1], [0.5] * 3])
# How a cube is made of each shape, and each shape's edges in Abaqus's order.
PIECES = {
    8: [range(8)],
    6: [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]],
    5: [[*side, 8] for side in ([0, 1, 2, 3], [7, 6, 5, 4], [4, 5, 1, 0], [5, 6, 2, 1], [6, 7, 3, 2], [7, 4, 0, 3])],
    4: [[0, 1, 2, 6], [0, 2, 3, 6], [0, 3, 7, 6], [0, 7, 4, 6], [0, 4, 5, 6], [0, 5, 1, 6]],
}
EDGES = {
    8: "01 12 23 30 45 56 67 74 04 15 26 37",
    6: "01 12 20 34 45 53 03 14 25",
    5: "01 12 23 30 04 14 24 34",
    4: "01 12 20 03 13 23",
}


def lattice(counts, corners=lambda cell: 8, quadratic=False, place=lambda at: at * [10, 10, 100], seed=0):
    """Points, and elements by their number of nodes. The nodes are numbered at random, as splitting depends on that."""
    numbers, blocks = {}, {}
    for cell in np.ndindex(*counts):
        for piece in PIECES[corners(cell)]:
            nodes = list(CUBE[list(piece)] + cell)
            if quadratic:
                nodes += [(nodes[int(a)] + nodes[int(b)]) / 2 for a, b in EDGES[len(nodes)].split()]
            blocks.setdefault(len(nodes), []).append([numbers.setdefault(tuple(at), len(numbers)) for at in nodes])
    order = np.random.default_rng(seed).permutation(len(numbers))
    points = place(np.array(list(numbers))[np.argsort(order)] / counts)
    return points, {count: order[rows] for count, rows in blocks.items()}


def deck_of(points, blocks, **node_sets):
    """`node_sets` say for each point whether it belongs."""
    lines = ["*NODE, NSET=ALL", *(f"{k}, {x:.12g}, {y:.12g}, {z:.12g}" for k, (x, y, z) in enumerate(points, 1))]
    number = 0
    for count, rows in blocks.items():
        lines.append(f"*ELEMENT, TYPE=C3D{count}, ELSET=SOLID")
        for row in rows + 1:
            number += 1
            words = list(map(str, [number, *row]))
            lines.append(",\n".join(", ".join(words[at : at + 16]) for at in range(0, len(words), 16)))
    for name, chosen in node_sets.items():
        lines += [f"*NSET, NSET={name}", *map(str, np.flatnonzero(chosen) + 1)]
    return "\n".join(lines) + "\n"


def read(name, text=None):
    """The mesh, and the warnings as one text."""
    if text is not None:
        Path(name).write_text(text)
    with collect_warnings() as warnings:
        return build_mesh(with_order(read_mesh(Path(name)), 2)), "\n".join(warnings)


def volume_and_skin(mesh):
    """Tetrahedra that do not fit each other leave more skin."""
    return mesh.volumes.sum(), mesh.surface(mesh.outer).area


def area(mesh, name):
    return mesh.surface(mesh.named[name].facets).area


def box(points):
    return np.array([points.min(axis=0), points.max(axis=0)]).round(6).tolist()

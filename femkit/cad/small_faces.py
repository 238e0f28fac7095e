"""Faces and edges that are far too small to matter. Catalogue CAD often has them, and they defeat a mesher.

OpenCASCADE's own healing leaves such faces, or spoils the solid. So the two sides of a hairline face are given nodes
opposite each other, and the mesh's edges across it are then collapsed.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from femkit.base.arrays import Array, norm
from femkit.base.errors import Cost, spot, warn
from femkit.base.gmsh_api import boundary, gmsh, occ, tags
from femkit.cad.assembly import Assembly

# These only tell an artefact of CAD from a feature: no tool cuts a step of five micrometres on purpose.
_TINY, _TINY_MM = 5e-5, 0.005  # of a solid's extent, and at most
_WIDEST = 3  # times a face's mean width, as a long triangle is twice that at its base
_LINE = 1  # Gmsh's number for an element of two nodes, by definition


@dataclass(frozen=True)
class SmallFaces:
    sides: tuple[int, ...] = ()  # the curves along the hairline faces
    least: float = 0.0  # shorter edges of a mesh are collapsed
    creases: frozenset[tuple[int, int]] = frozenset()  # the pairs of faces that then meet


def tiny_length(volume: int, scale: float) -> float:
    """In the model's unit, which has `scale` millimetres."""
    low, high = np.reshape(gmsh.model.getBoundingBox(3, volume), (2, 3))
    return min(_TINY * float(norm(high - low)), _TINY_MM / scale)


def width_of(face: int) -> float:
    """Twice its area over its perimeter, which is the width of a strip."""
    return 2 * occ.getMass(2, face) / (sum(occ.getMass(1, curve) for curve in boundary(2, [face])) or 1e-300)


def small_faces(assembly: Assembly, scale: float) -> SmallFaces:
    """It says what it has found."""
    widths, lengths = dict[int, float](), dict[int, float]()
    for volume in tags(assembly.volumes):
        tiny, faces = tiny_length(volume, scale), boundary(3, [volume])
        widths |= {face: width for face in faces if (width := width_of(face)) < tiny}
        short = {curve: length for curve in set(boundary(2, faces)) if (length := occ.getMass(1, curve)) < tiny}
        lengths |= {curve: length for curve, length in short.items() if _has_two_ends(curve)}
    around = set(boundary(2, list(widths)))
    _say(2, widths, scale, "face", "wide", "the sides")
    alone = {curve: length for curve, length in lengths.items() if curve not in around}
    _say(1, alone, scale, "edge", "long", "the ends")
    least = max([0.0, *(_WIDEST * width for width in widths.values()), *(1.1 * each for each in lengths.values())])
    sides = tuple(sorted(curve for curve in around if occ.getMass(1, curve) > least))
    return SmallFaces(sides, least, frozenset(pair for face in widths for pair in combinations(_beside(face), 2)))


def _has_two_ends(curve: int) -> bool:
    """A sphere's pole is an edge of no size too."""
    return len(set(boundary(1, [curve]))) == 2


def _beside(face: int) -> list[int]:
    return sorted({int(other) for curve in boundary(2, [face]) for other in gmsh.model.getAdjacencies(1, curve)[0]})


def _say(dimension: int, sizes: dict[int, float], scale: float, noun: str, measure: str, merged: str) -> None:
    if sizes:
        curve = min(sizes) if dimension == 1 else boundary(2, [min(sizes)])[0]
        near = scale * gmsh.model.getValue(1, curve, gmsh.model.getParametrizationBounds(1, curve)[0])
        warn(
            f"The part has {len(sizes)} {noun}{'s' * (len(sizes) > 1)} of at most {scale * max(sizes.values()):.2g} mm "
            f"{measure}, the first near {spot(near)}. In the mesh, {merged} of each are merged.",
            Cost.NOTE,
        )


def match_the_sides(small: SmallFaces) -> None:
    """In a mesh of the curves alone, move the nodes of those `sides` to lie opposite each other."""
    points = _shared_points(small.sides)
    gmsh.model.mesh.clear([(1, curve) for curve in small.sides])
    for curve in small.sides:
        nearest, places = _projected(curve, points)
        ends = _at(curve, np.ravel(gmsh.model.getParametrizationBounds(1, curve)))
        is_own = (norm(nearest - points) < small.least) & (norm(nearest[:, None] - ends).min(axis=1) > small.least)
        order = np.flatnonzero(is_own)[np.argsort(places[is_own])]
        order = order[norm(np.diff(nearest[order], axis=0, prepend=np.inf)) > small.least]
        inner = gmsh.model.mesh.getMaxNodeTag() + 1 + np.arange(len(order))
        gmsh.model.mesh.addNodes(1, curve, inner, nearest[order].ravel(), places[order])
        first, last = (_node_at(curve, end) for end in ends)
        chain = np.array([first, *inner, last], np.uint64)
        gmsh.model.mesh.addElementsByType(curve, _LINE, [], np.column_stack([chain[:-1], chain[1:]]).ravel())


def _at(curve: int, places: Array) -> Array:
    return gmsh.model.getValue(1, curve, places).reshape(-1, 3)


def _projected(curve: int, points: Array) -> tuple[Array, Array]:
    """The nearest points on a curve, and their parameters, by Newton's method. Gmsh's own parameters can be wrong."""
    start, stop = np.ravel(gmsh.model.getParametrizationBounds(1, curve))
    samples = np.linspace(start, stop, 202)[1:-1]
    places = samples[norm(points[:, None] - _at(curve, samples)).argmin(axis=1)]
    for _ in range(4):
        slopes = gmsh.model.getDerivative(1, curve, places).reshape(-1, 3)
        steps = ((points - _at(curve, places)) * slopes).sum(axis=1) / (norm(slopes) ** 2 + 1e-300)
        places = (places + steps).clip(start, stop)
    return _at(curve, places), places


def _shared_points(curves: tuple[int, ...]) -> Array:
    """The curves' ends, and those of their other nodes that lie well apart from all before them."""
    from scipy.spatial import KDTree  # few parts need it, and Gmsh's process starts faster without

    points = np.array([gmsh.model.getValue(0, end, []) for curve in curves for end in _ends_of(curve)])
    for curve in curves:
        own = gmsh.model.mesh.getNodes(1, curve, includeBoundary=True)[1].reshape(-1, 3)
        own = np.unique(own, axis=0)
        spacing = KDTree(own).query(own, 2)[0][:, 1]
        distance = KDTree(points).query(own)[0]
        points = np.vstack([points, own[distance > 0.6 * spacing]])
    return points


def _ends_of(curve: int) -> list[int]:
    return [int(end) for end in gmsh.model.getAdjacencies(1, curve)[1]]


def _node_at(curve: int, point: Array) -> int:
    """Of the curve's end there."""
    ends = [gmsh.model.mesh.getNodes(0, end) for end in _ends_of(curve)]
    return int(min(ends, key=lambda end: norm(end[1] - point))[0][0])

"""The local thickness behind an edge or a face, and the ways in which the part could break there."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from femkit.accuracy.edge_chains import EdgeChain
from femkit.base.archive import Storable
from femkit.base.arrays import Array, norm
from femkit.fem.mortar import Interface
from femkit.mesh.core import Mesh
from femkit.mesh.rays import Rays

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_STATIONS = 9
_STEP = np.radians(8)  # between the rays of a fan; closer than this to a face, a ray would graze its facets


@dataclass(frozen=True, eq=False)
class ClassificationLine:
    """A way through the wall, turned by `angle` from one of a chain's faces. At an angle of zero it is that face."""

    face: int
    angle: float
    stations: Array
    lengths: Array  # through the wall, at each station

    def length_at(self, points: Array) -> Array:
        """For one point or many."""
        return self.lengths[norm(self.stations - points[..., None, :]).argmin(axis=-1)]


@dataclass(frozen=True, eq=False)
class Wall:
    """The metal behind a singular edge, with the lines along which it may be cut."""

    lines: list[ClassificationLine]
    thinnest: ClassificationLine
    depth: float  # the thinnest section's area over its perimeter: half a wall, or a quarter of a shaft's diameter


class Walls(Storable):
    """Each is measured on the first mesh that asks for it, so that all meshes of a part have the same."""

    def __init__(self) -> None:
        self._walls: dict[tuple, list[tuple[Array, Wall]]] = {}
        self._faces: dict[int, float] = {}
        self._widths: dict[tuple[str, str], float] = {}

    def take_over(self, other: "Walls") -> None:
        """What the other has measured."""
        self._walls, self._faces, self._widths = other._walls, other._faces, other._widths

    def behind(self, mesh: Mesh, chain: EdgeChain) -> Wall:
        """It is measured once, and then serves every mesh."""
        known = self._walls.setdefault(chain.key, [])
        box = np.array([chain.points.min(axis=0), chain.points.max(axis=0)])
        for other, wall in known:  # two faces can meet in several chains
            if np.abs(box - other).max() < 0.05 * norm(box[1] - box[0]):
                return wall
        known.append((box, _measure(self._rays_in(mesh, chain.body), chain)))
        return known[-1][1]

    def under(self, mesh: Mesh, face: int) -> float:
        """The usual thickness under an outer face."""
        if face not in self._faces:
            facets = _evenly(mesh.outer[mesh.facet_face[mesh.outer] == face])
            rays = self._rays_in(mesh, int(mesh.facet_body[facets[0]]))
            middles = mesh.points[mesh.facets[facets, -3:]].mean(axis=1)
            inward = -mesh.normals_at(facets, np.array([[1 / 3, 1 / 3]]))[:, 0]
            self._faces[face] = float(np.median(rays.single(middles, inward)))
        return self._faces[face]

    def width_of(self, found: Interface) -> float:
        """Of the faces of a contact: twice their area over their perimeter."""
        if found.contact.between not in self._widths:
            mesh, facets = found.mesh, np.unique(found.pairing.near.facets)
            border = mesh.seams.nodes[np.isin(mesh.seams.facets, facets).sum(axis=1) == 1]
            perimeter = norm(mesh.points[border[:, 0]] - mesh.points[border[:, 1]]).sum()
            self._widths[found.contact.between] = 2 * found.areas.sum() / perimeter if perimeter else np.inf
        return self._widths[found.contact.between]

    @cached_property
    def _rays(self) -> dict[int, tuple[Mesh, Rays]]:
        return {}

    def _rays_in(self, mesh: Mesh, body: int) -> Rays:
        if body not in self._rays or self._rays[body][0] is not mesh:
            self._rays[body] = mesh, Rays(mesh, body)
        return self._rays[body][1]


def _evenly(items: Array) -> Array:
    return items[np.unique(np.linspace(0, len(items) - 1, _STATIONS).round().astype(int))]


def _measure(rays: Rays, chain: EdgeChain) -> Wall:
    at, opening = _evenly(chain.middles), float(np.median(chain.opening))

    def lengths(face: int, angles: Array) -> Array:
        directions = np.stack([chain.inward(face, angle)[at] for angle in angles], axis=1)
        return rays.fans(chain.points[at], chain.tangents[at], directions)

    fan = np.arange(_STEP, opening - _STEP, _STEP / 2)
    shortcut = _shortest_way(fan, np.median(lengths(0, fan), axis=0)) if len(fan) else None
    lines = []
    for face, angle in _ways(chain, opening, shortcut):
        # A ray exactly on the heading would run along a face, or through the corner opposite.
        beside = np.clip(angle + np.array([-_STEP, _STEP]) / 2, min(_STEP, opening / 2), max(opening - _STEP, _STEP))
        lines.append(ClassificationLine(face, angle, chain.points[at], lengths(face, beside).min(axis=1)))
    if lines[-1].angle == shortcut and _is_one_of_the_others(lines, chain):
        lines.pop()
    thinnest = min(lines, key=lambda line: float(np.median(line.lengths)))
    thickness = thinnest.lengths
    angle = max(thinnest.angle, _STEP)
    inside = chain.points[at] + chain.inward(thinnest.face, angle)[at] * thickness[:, None] / 2
    width, length = (
        rays.single(inside, way[at]) + rays.single(inside, -way[at])
        for way in (chain.tangents, chain.inward(thinnest.face, angle + np.pi / 2))
    )
    # A section that lies flat within a plate is large, but the plate is thin all the same.
    depths = np.minimum(thickness * width / (2 * (thickness + width)), length / 2)
    lines = [_clear_of_the_ends(each, chain) for each in lines]
    return Wall(lines, _clear_of_the_ends(thinnest, chain), float(np.median(depths)))


def _is_one_of_the_others(lines: list[ClassificationLine], chain: EdgeChain) -> bool:
    """Whether the last is. Round a saddle the faces turn, and a way square to one is slanted as seen from the other."""
    *others, own = (np.median(each.lengths) for each in lines)
    return bool(np.ptp(chain.opening) > _STEP and np.isclose(others, own, rtol=0.03).any())


def _clear_of_the_ends(line: ClassificationLine, chain: EdgeChain) -> ClassificationLine:
    """A wall that runs out to an edge, as a gusset does, would be the thinner the nearer the mesh has a station."""
    _, segments, counts = np.unique(chain.nodes[:, :2], return_index=True, return_counts=True)
    ends = chain.points.reshape(len(chain.nodes), -1, 3)[:, [0, -1]].reshape(-1, 3)[segments[counts == 1]]
    is_clear = norm(line.stations[:, None] - ends).min(axis=1, initial=np.inf) > np.median(line.lengths) / 2
    if not is_clear.any():
        return line
    return replace(line, stations=line.stations[is_clear], lengths=line.lengths[is_clear])


def _shortest_way(angles: Array, lengths: Array) -> float | None:
    """The angle of the shortest ray that has longer ones on both sides, as under the root of a groove."""
    dips = 1 + np.flatnonzero((lengths[1:-1] <= lengths[:-2]) & (lengths[1:-1] <= lengths[2:]))
    return float(angles[dips[lengths[dips].argmin()]]) if len(dips) else None


def _ways(chain: EdgeChain, opening: float, shortcut: float | None) -> list[tuple[int, float]]:
    """Along a joined face; straight on from a face; square to a face; and the shortest way, each just once."""
    ways = [(face, 0.0) for face in (0, 1) if chain.joined[face]]
    inner = [(face, angle) for angle in (np.pi, np.pi / 2) for face in (0, 1)]
    if shortcut is not None:
        inner.append((0, shortcut))
    for face, angle in inner:
        from_first = opening - angle if face else angle
        taken = [0, opening, *(opening - other if side else other for side, other in ways)]
        if angle < opening and min(abs(from_first - other) for other in taken) > 1.2 * _STEP:
            ways.append((face, angle))
    return ways or [(0, opening / 2)]

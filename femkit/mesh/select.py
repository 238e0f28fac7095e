"""Regions: from names and geometric selectors to facets."""

import math
from collections.abc import Iterable

import numpy as np

from femkit.base.archive import Storable
from femkit.base.arrays import Array, norm
from femkit.base.errors import InputError, blame, spot, suggest
from femkit.mesh.core import Mesh, Patch
from femkit.mesh.faces import Face, outer_faces
from femkit.mesh.ordering import QUARTERS
from femkit.model.regions import Cylinder, Plane, Region, RegionSummary

_CLOSE = 1e-4  # of the part's extent
_WHOLE = 0.6  # of a turn: a slot's end has a half, and a keyway or a cross hole leaves more than this
HALF = 0.445  # of a turn, at least
_UNBOND = "Part the bodies with [[contacts]], leave one out with geometry.bodies, or choose another face"


class Regions(Storable):
    """The regions of a part. Faces are chosen on its first mesh, so every later mesh has the same."""

    def __init__(self, selectors: dict[str, Region], first: Mesh, is_cut: bool = False) -> None:
        """If a plane of symmetry has cut the part, half of a hole is no fillet."""
        self._faces = {}
        self.found: dict[str, RegionSummary] = {}
        self.doubts: list[str] = []  # whether a selector found what was meant
        faces = outer_faces(first) if selectors else []
        hidden = _hidden_faces(first) if selectors else []
        for name, selector in selectors.items():
            with blame(f"regions.{name}"):
                if name in first.named:
                    raise InputError("the geometry has a region of this name already. Choose another.")
                own = _visible(first, faces, hidden, selector)
            self._faces[name] = [face.number for face in own]
            self.found[name] = RegionSummary(len(own), sum(face.area for face in own))
            share = HALF if is_cut else _WHOLE
            doubts = _of_fillets(selector, own, share), _of_hidden_faces(first, hidden, selector, own)
            self.doubts += [f'Region "{name}" {doubt}' for doubt in doubts if doubt]

    def patch(self, mesh: Mesh, names: Iterable[str]) -> Patch:
        parts = [self._one(mesh, name) for name in names]
        return Patch(*(np.unique(np.concatenate(arrays)) for arrays in zip(*((p.facets, p.nodes) for p in parts))))

    def outer_facets(self, mesh: Mesh, names: Iterable[str]) -> Array:
        """The facets on which something can press."""
        for name in names:
            if mesh.facet_bonded[self._one(mesh, name).facets].all():
                if len(facets := self._one(mesh, name).facets):
                    raise InputError(f'region "{name}" is {_in_a_bond(mesh, facets)}. {_UNBOND}.')
                raise InputError(f'region "{name}" has no outer face: it is a curve or a point. Choose a face.')
        facets = self.patch(mesh, names).facets
        return facets[~mesh.facet_bonded[facets]]

    def _one(self, mesh: Mesh, name: str) -> Patch:
        if name in self._faces:
            return mesh.patch(mesh.outer[np.isin(mesh.facet_face[mesh.outer], self._faces[name])])
        if name not in mesh.named:
            raise InputError(f'there is no region "{name}". {suggest(name, [*self._faces, *mesh.named])}')
        if not len(mesh.named[name].nodes):
            raise InputError(f'region "{name}" is not on the surface of the chosen bodies. Choose another.')
        return mesh.named[name]


def _hidden_faces(mesh: Mesh) -> list[Face]:
    """Those in bonds, once for each of the two bodies."""
    bonded = np.flatnonzero(mesh.facet_bonded)
    bodies = mesh.facet_body[bonded]
    return [face for body in np.unique(bodies) for face in outer_faces(mesh, bonded[bodies == body])]


def _visible(mesh: Mesh, faces: list[Face], hidden: list[Face], region: Region) -> list[Face]:
    try:
        return select(mesh, faces, region)
    except InputError:
        if region.near is None and (own := _any_among(mesh, hidden, region)):
            raise InputError(f"its face is {_in_a_bond(mesh, own[0].facets)}. {_UNBOND}.") from None
        raise


def _any_among(mesh: Mesh, faces: list[Face], region: Region) -> list[Face]:
    try:
        return select(mesh, faces, region) if faces else []
    except InputError:
        return []


def _in_a_bond(mesh: Mesh, facets: Array) -> str:
    is_alike = np.isin(mesh.facets[:, :3], mesh.facets[facets[0], :3]).all(axis=1)
    names = (f'"{mesh.bodies[body]}"' for body in np.unique(mesh.facet_body[is_alike]))
    return f"hidden in the bond between {' and '.join(names)}"


def _of_fillets(region: Region, found: list[Face], share: float) -> str | None:
    if region.cylinder is None or region.cylinder.whole is not None:
        return None
    fillets = [face for face in found if not goes_round(face, found, share)]
    if not 0 < len(fillets) < len(found):
        return None
    return (
        f"also takes {len(fillets)} faces that do not go all the way round, such as fillets. One is near "
        f"{spot(fillets[0].inner_point)}. Add whole = true to its cylinder to leave them out, or false to keep them."
    )


def _of_hidden_faces(mesh: Mesh, hidden: list[Face], region: Region, found: list[Face]) -> str | None:
    """A point in a bond finds some other face. That is right if it is the rest of one that the bond covers."""
    if region.near is None or not (own := _any_among(mesh, hidden, region)):
        return None
    point, tolerance = np.array(region.near), _CLOSE * mesh.extent
    if _distance(mesh, own[0], point) + 10 * tolerance > _distance(mesh, found[0], point) / 2:
        return None
    if any(_goes_on(own[0], face, tolerance) for face in found):
        return None
    return (
        f"takes the face near {spot(found[0].inner_point)}, since that at its point is "
        f"{_in_a_bond(mesh, own[0].facets)}. {_UNBOND}."
    )


def _goes_on(one: Face, other: Face, tolerance: float) -> bool:
    """Whether they lie in one plane or on one cylinder."""
    if one.direction is None or other.direction is None or norm(np.cross(one.direction, other.direction)) > 5e-3:
        return False
    if one.diameter or other.diameter:
        return abs(one.diameter - other.diameter) < 2e-3 * one.diameter
    return bool(abs((one.centroid - other.centroid) @ one.direction) < tolerance)


def goes_round(face: Face, faces: list[Face], share: float = _WHOLE) -> bool:
    """Whether it and the other pieces of its cylinder cover this share of a turn."""
    area = sum(other.area for other in faces if same_cylinder(face, other))
    return area >= share * np.pi * face.diameter * face.length


def select(mesh: Mesh, faces: list[Face], region: Region) -> list[Face]:
    """The faces that meet all of a region's conditions."""
    tolerance = _CLOSE * mesh.extent
    if region.bodies is not None:
        for name in set(region.bodies) - set(mesh.bodies):
            raise InputError(f'bodies: there is no body "{name}". {suggest(name, mesh.bodies)}')
        faces = [face for face in faces if mesh.bodies[mesh.facet_body[face.facets[0]]] in region.bodies]
        if not faces:
            raise InputError("its bodies have no outer face. Choose others.")
    if region.plane is not None:
        planes = [face for face in faces if face.kind == "plane"]
        faces = _matching(mesh, planes, [_off_plane(face, region.plane) for face in planes], tolerance, "in this plane")
    if region.cylinder is not None:
        rounds = [face for face in faces if face.diameter]
        faces = _matching(
            mesh, rounds, [_off_cylinder(face, region.cylinder) for face in rounds], 1, "on this cylinder"
        )
        if region.cylinder.whole and not (faces := [face for face in faces if goes_round(face, faces)]):
            raise InputError("no face on this cylinder goes all the way round. Remove whole, or correct the diameter.")
    if region.box is not None:
        low, high = np.sort(region.box, axis=0)
        outside = [
            np.maximum(low - points, points - high).max()
            for points in (mesh.points[mesh.facets[face.facets]] for face in faces)
        ]
        faces = _matching(mesh, faces, outside, tolerance, "wholly inside this box")
    if region.near is not None:
        faces = _nearest(mesh, faces, np.array(region.near))
    return faces


def _matching(mesh: Mesh, faces: list[Face], misses: list[float], tolerance: float, where: str) -> list[Face]:
    found = [face for face, miss in zip(faces, misses) if miss <= tolerance]
    if found:
        return found
    nearest = list(dict.fromkeys(selector(faces[index], mesh.extent) for index in np.argsort(misses)))[:3]
    hint = " The nearest are:" + "".join(f"\n  {text}" for text in nearest) if nearest else ""
    raise InputError(f"no face lies {where}. `femkit inspect` lists them all.{hint}")


def _off_plane(face: Face, plane: Plane) -> float:
    if plane.normal is None:
        key = plane.one_of("x", "y", "z")
        normal = np.eye(3)["xyz".index(key)]
        through = normal * getattr(plane, key)
    else:
        normal, through = np.array(plane.normal), np.array(plane.through)
    tilt = float(norm(np.cross(normal, np.asarray(face.direction))))
    return abs((face.centroid - through) @ normal) + (1e6 * tilt if tilt > 2e-3 else 0.0)


def _off_cylinder(face: Face, cylinder: Cylinder) -> float:
    """How far off the face is, in tolerances."""
    axis = np.asarray(face.direction)
    misses = [abs(face.diameter - cylinder.diameter) / (1e-3 * cylinder.diameter + min(0.005, cylinder.diameter / 100))]
    if cylinder.axis is not None:
        misses.append(float(norm(np.cross(axis, cylinder.axis))) / 5e-3)
    if cylinder.through is not None:
        offset = np.array(cylinder.through) - face.centre
        misses.append(float(norm(np.cross(offset, axis)) / (0.01 * cylinder.diameter + 2e-3 * norm(offset))))
    return max(misses)


def _nearest(mesh: Mesh, faces: list[Face], point: Array) -> list[Face]:
    distances = [_distance(mesh, face, point) for face in faces]
    best = faces[int(np.argmin(distances))]
    if min(distances) > 0.25 * mesh.extent:
        words = selector(best, mesh.extent)
        raise InputError(f"{spot(point)} is {min(distances):.3g} mm from the part. The nearest face is:\n  {words}")
    # A bore that the CAD file has in two halves is one face to the engineer.
    return [face for face in faces if face is best or same_cylinder(face, best)]


def same_cylinder(one: Face, other: Face) -> bool:
    return bool(
        one.diameter
        and one.kind == other.kind
        and abs(one.diameter - other.diameter) < 2e-3 * one.diameter
        and norm(np.cross(np.asarray(one.direction), np.asarray(other.direction))) < 5e-3
        and norm(np.asarray(one.centre) - other.centre) < 0.01 * one.diameter + 0.05 * one.length
        and norm(np.cross(np.asarray(one.centre) - other.centre, np.asarray(one.direction))) < 0.01 * one.diameter
    )


def _distance(mesh: Mesh, face: Face, point: Array) -> float:
    """From the point to the face, with each curved facet taken as four flat ones."""
    nodes = mesh.facets[face.facets]
    if mesh.quadratic:
        nodes = nodes[:, QUARTERS].reshape(-1, 3)
    start = mesh.points[nodes] - point
    side = np.roll(start, -1, axis=1) - start
    normal = np.cross(side[:, 0], side[:, 1])
    above = (np.einsum("fki,fi->fk", np.cross(start, side), normal) >= 0).all(axis=1)
    share = (-(start * side).sum(axis=2) / (side * side).sum(axis=2)).clip(0, 1)
    to_edges = norm(start + share[..., None] * side).min(axis=1)
    return float(np.where(above, np.abs((start[:, 0] * normal).sum(axis=1)) / norm(normal), to_edges).min())


def selector(face: Face, extent: float) -> str:
    """A region that finds this face, as it is written in a study file. A small part needs more decimals."""
    places = max(3, math.ceil(-math.log10(_CLOSE * extent / 2)))

    def vector(values: Array | None, digits: int = places) -> str:
        return "[" + ", ".join(f"{round(float(x), digits) + 0.0:.10g}" for x in np.asarray(values)) + "]"

    if face.direction is None:
        return f"{{ near = {vector(face.inner_point)} }}"
    along = int(np.argmax(np.abs(face.direction)))
    square = np.abs(face.direction[along]) > 1 - 1e-8
    if face.kind == "plane":
        if square:
            return f"{{ plane = {{ {'xyz'[along]} = {round(face.centroid[along], places) + 0.0:.10g} }} }}"
        return f"{{ plane = {{ normal = {vector(face.direction, 6)}, through = {vector(face.centroid)} }} }}"
    axis = f'"{"xyz"[along]}"' if square else vector(face.direction, 5)
    diameter = round(face.diameter, places)
    return f"{{ cylinder = {{ diameter = {diameter:g}, axis = {axis}, through = {vector(face.centre)} }} }}"

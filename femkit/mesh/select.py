"""Geometric selectors: the faces that one finds, and the one that finds a face."""

import math
from collections.abc import Sequence

import numpy as np

from femkit.base.arrays import Array, norm
from femkit.base.errors import InputError, spot, suggest
from femkit.mesh.core import Mesh
from femkit.mesh.faces import Face
from femkit.mesh.ordering import QUARTERS
from femkit.model.regions import Cylinder, Plane, Region

CLOSE = 1e-4  # of the part's extent
_WHOLE = 0.6  # of a turn: a slot's end has a half, and a keyway or a cross hole leaves more than this
HALF = 0.445  # of a turn, at least


def goes_round(face: Face, faces: list[Face], share: float = _WHOLE, mirrors: Sequence[Face] = ()) -> bool:
    """Whether it and the other pieces of its cylinder cover this share of a turn.

    Each plane of symmetry through its axis doubles it. Those are the faces `mirrors`.
    """
    area = sum(other.area for other in faces if same_cylinder(face, other))
    normals = [each.direction for each in mirrors if _has_the_axis(each, face)]
    doublings = np.linalg.matrix_rank(np.array(normals), 0.01) if normals else 0
    return bool(2**doublings * area >= share * np.pi * face.diameter * face.length)


def _has_the_axis(plane: Face, cylinder: Face) -> bool:
    if plane.kind != "plane" or cylinder.centre is None:
        return False
    tilt, offset = np.array([cylinder.direction, cylinder.centre - plane.centroid]) @ np.asarray(plane.direction)
    return bool(abs(tilt) < 5e-3 and abs(offset) < 0.01 * cylinder.diameter)


def select(mesh: Mesh, faces: list[Face], region: Region, mirrors: Sequence[Face] = ()) -> list[Face]:
    """The faces that meet all of a region's conditions. `mirrors` are the faces in planes of symmetry."""
    tolerance = CLOSE * mesh.extent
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
        if region.cylinder.whole:
            faces = [face for face in faces if goes_round(face, faces, mirrors=mirrors)]
        if not faces:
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
    normal, through = plane.normal_and_point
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
    distances = [distance(mesh, face, point) for face in faces]
    best = faces[int(np.argmin(distances))]
    if min(distances) > 0.25 * mesh.extent:
        words = selector(best, mesh.extent)
        raise InputError(f"{spot(point)} is {min(distances):.3g} mm from the part. The nearest face is:\n  {words}")
    # A bore that the CAD file has in two halves is one face to the engineer.
    return [face for face in faces if face is best or same_cylinder(face, best)]


def same_cylinder(one: Face, other: Face) -> bool:
    """Whether they are pieces of one hole or one shaft, side by side round its axis."""
    if one.kind != other.kind or not is_coaxial(one, other):
        return False
    return bool(norm(np.asarray(one.centre) - other.centre) < 0.01 * one.diameter + 0.05 * one.length)


def is_coaxial(one: Face, other: Face) -> bool:
    """Whether they have one diameter and one axis."""
    return bool(
        one.diameter
        and abs(one.diameter - other.diameter) < 2e-3 * one.diameter
        and norm(np.cross(np.asarray(one.direction), np.asarray(other.direction))) < 5e-3
        and norm(np.cross(np.asarray(one.centre) - other.centre, np.asarray(one.direction))) < 0.01 * one.diameter
    )


def distance(mesh: Mesh, face: Face, point: Array) -> float:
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
    places = max(3, math.ceil(-math.log10(CLOSE * extent / 2)))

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

"""Faces whose meshes cross. A finer mesh parts those of a pinhole or of a thin wedge, but never those of a flap."""

import re
from itertools import combinations

import numpy as np

from femkit.base.arrays import Array, norm
from femkit.base.errors import AnalysisError, spot
from femkit.base.gmsh_api import boundary, gmsh, nodes, occ, tags
from femkit.cad import meshing
from femkit.cad.messages import Crossed, Flap
from femkit.cad.small_faces import tiny_length, width_of
from femkit.mesh.ordering import TRIANGLE_EDGES

# These only set how long a mesh is tried for.
_MOST_TRIANGLES = 200_000
_SAMPLES = 200  # triangles of a face, that are sought on the other


def explained(error: AnalysisError, scale: float) -> AnalysisError:
    """A failure of Gmsh as a Flap or as Crossed, if it is one."""
    faces = _blamed(str(error)) if occ.getEntities(3) else []
    if flap := _flap_among(faces, scale):
        return flap
    if not (finer := _finer([face for face in faces if gmsh.model.getType(2, face) != "Plane"])):
        return error
    crossed = Crossed(str(error))
    crossed.sizes = {face: scale * size for face, size in finer.items()}
    return crossed


def _blamed(message: str) -> list[int]:
    """The faces that the message names, and those whose triangles pierce others."""
    points, row = nodes()
    blocks = {face: row[meshing.cells(2, face, 3)] for face in tags(gmsh.model.getEntities(2))}
    faces = np.repeat(list(blocks), [len(block) for block in blocks.values()])
    pierced = faces[_piercing(points, np.vstack(list(blocks.values())))].tolist() if len(faces) else []
    return sorted({*pierced, *map(int, re.findall(r"surface (\d+)", message))})


def _piercing(points: Array, triangles: Array) -> Array:
    """The triangles of which an edge goes through another, and those others."""
    from scipy.spatial import KDTree  # few parts need it, and Gmsh's process starts faster without

    corners = points[triangles]
    centres = corners.mean(axis=1)
    near = KDTree(centres).query_ball_point(centres, 2 * norm(corners - centres[:, None]).max(axis=1))
    larger, smaller = np.repeat(np.arange(len(near)), list(map(len, near))), np.concatenate(near).astype(int)
    found = []
    for one, other in ((larger, smaller), (smaller, larger)):
        for start, end in TRIANGLE_EDGES:
            is_apart = (triangles[one][:, [start, end], None] != triangles[other, None]).all(axis=(1, 2))
            own, its = one[is_apart], other[is_apart]
            is_through = _goes_through(corners[own, start], corners[own, end], corners[its])
            found += [own[is_through], its[is_through]]
    return np.unique(np.concatenate(found))


def _goes_through(starts: Array, ends: Array, corners: Array) -> Array:
    """For each segment and its triangle: its ends lie on the two sides, and it passes all three edges on one hand."""
    arms, along = corners - starts[:, None], ends - starts
    normals = np.cross(arms[:, 1] - arms[:, 0], arms[:, 2] - arms[:, 0])
    depth, reach = (arms[:, 0] * normals).sum(axis=1), (along * normals).sum(axis=1)
    turns = np.einsum("tki,ti->tk", np.cross(arms, np.roll(arms, 1, axis=1)), along)
    is_steep = np.abs(reach) > 1e-9 * norm(along) * norm(normals)
    return is_steep & (depth * (reach - depth) > 0) & (np.abs(np.sign(turns).sum(axis=1)) == 3)


def _corners(face: int) -> Array:
    """(triangle, 3, 3), of the mesh that failed."""
    points, row = nodes()
    return points[row[meshing.cells(2, face, 3)]]


def _finer(faces: list[int]) -> dict[int, float]:
    """Also for the faces of the same area, since Gmsh names only the first of a pattern."""
    areas = {face: occ.getMass(2, face) for face in tags(gmsh.model.getEntities(2))} if faces else {}
    sizes: dict[int, float] = {}
    for face in faces:
        corners = _corners(face)
        longest = norm(corners - np.roll(corners, 1, axis=1)).max(axis=1)
        size = (float(np.quantile(longest, 0.9)) if len(longest) else width_of(face)) / 2.5
        alike = [other for other, area in areas.items() if np.isclose(area, areas[face], rtol=1e-4)]
        if 2.3 * len(alike) * areas[face] < _MOST_TRIANGLES * size**2:
            sizes |= dict.fromkeys(alike, size)
    return sizes


def _flap_among(faces: list[int], scale: float) -> Flap | None:
    for volume in tags(gmsh.model.getEntities(3)):
        tiny = tiny_length(volume, scale)
        own = [face for face in boundary(3, [volume]) if face in faces and width_of(face) > tiny]
        for smaller, larger in combinations(sorted(set(own), key=lambda face: occ.getMass(2, face)), 2):
            if len(shared := _lying_on(smaller, larger, tiny)):
                low, high = scale * shared.min(axis=(0, 1)), scale * shared.max(axis=(0, 1))
                return Flap(
                    f"the part has a flap of no thickness between {spot(low)} and {spot(high)}, where two of its faces "
                    "lie on each other. A fillet's run-out can leave one. Cut it off or thicken it in CAD."
                )
    return None


def _lying_on(face: int, other: int, tolerance: float) -> Array:
    """The triangles of a face whose middles lie on the other too."""
    corners = _corners(face)
    corners = corners[:: len(corners) // _SAMPLES + 1]
    if not len(corners):
        return corners
    middles = gmsh.model.getClosestPoint(2, face, corners.mean(axis=1).ravel())[0]
    nearest, places = gmsh.model.getClosestPoint(2, other, middles)
    is_near = norm((nearest - middles).reshape(-1, 3)) < tolerance
    is_within = [gmsh.model.isInside(2, other, place, parametric=True) > 0 for place in places.reshape(-1, 2)]
    return corners[is_near & is_within]

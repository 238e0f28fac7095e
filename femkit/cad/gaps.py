"""The faces with which two bodies of a part face each other, and the true gap between them."""

import numpy as np
import skfem

from femkit.base.arrays import Array, norm, unit
from femkit.cad.part import Part
from femkit.mesh.core import Mesh
from femkit.mesh.faces import outer_faces
from femkit.mesh.locate import Locator
from femkit.mesh.pairing import Pairing, Side, paired, reaching
from femkit.mesh.parting import FAR_SIDE
from femkit.mesh.shapes import TRIANGLES, evaluate

REACH = 0.03  # of the smaller body's extent: faces farther apart than this are not paired
_SURELY_SHALLOW = 0.05  # of the reach: an overlap that is deeper may be the backs of two thin walls
_SAMPLES = 500  # points, about, that tell for two faces
_QUARTIC = skfem.ElementTriP4()
# Just inside each facet. For a point on a cylinder's seam, OpenCASCADE may give the opposite side as the nearest.
_SAMPLED = 1 / 3 + (1 - 1e-3) * (_QUARTIC.doflocs - 1 / 3)
_FARTHEST = 0.25  # of a facet's size: a true surface that seems farther from it than this was not found


def reach_between(mesh: Mesh, bodies: tuple[int, int]) -> float:
    """The widest gap across which two bodies' faces are paired for contact."""
    return REACH * min(float(norm(np.ptp(mesh.points[mesh.facets[mesh.facet_body == k, 0]], axis=0))) for k in bodies)


def facing(mesh: Mesh, bodies: tuple[int, int], reach: float) -> Pairing:
    """The near side is that with the smaller faces, which the other is the likelier to cover."""
    one, other = (mesh.outer[mesh.facet_body[mesh.outer] == body] for body in bodies)
    one, other = reaching(mesh, one, other, reach), reaching(mesh, other, one, reach)
    found = paired(mesh, one, other, reach)
    if _area_of_faces(found.far) < 0.98 * _area_of_faces(found.near):
        found = paired(mesh, np.unique(found.far.facets), np.unique(found.near.facets), reach)
    deep = np.flatnonzero(found.gaps < -_SURELY_SHALLOW * reach)
    if not len(deep):
        return found
    return found.only(np.delete(np.arange(len(found.weights)), deep[~_is_overlap(found.only(deep))]))


def _is_overlap(pairing: Pairing) -> Array:
    """For each point. Two faces overlap if each is mostly inside the other's body; else they stand back to back."""
    mesh = pairing.near.mesh
    faces = mesh.facet_face[pairing.near.facets].astype(np.int64) * 2**31 + mesh.facet_face[pairing.far.facets]
    _, pair, counts = np.unique(faces, return_inverse=True, return_counts=True)
    chosen = np.flatnonzero(np.random.default_rng(0).random(len(pair)) * counts[pair] < _SAMPLES)
    samples, is_inside = pairing.only(chosen), np.ones(len(chosen), bool)
    for side, other in ((samples.near, samples.far), (samples.far, samples.near)):
        body = Locator(mesh.points, mesh.elements[mesh.body == mesh.facet_body[other.facets[0]]])
        is_inside &= body.find(side.points)[2] <= body.rounding
    return (np.bincount(pair[chosen], is_inside) > np.bincount(pair[chosen]) / 2)[pair]


def _area_of_faces(side: Side) -> float:
    face = side.mesh.facet_face
    facets = np.flatnonzero(np.isin(face, face[side.facets]))
    return side.mesh.surface(facets, 2).area if len(facets) else 0.0


def true_gaps(part: Part, pairing: Pairing) -> Array:
    """Two meshes of one cylinder differ by more than a press fit's interference, so the CAD's faces decide."""
    gaps, rounding = pairing.gaps, 1e-9 * pairing.near.mesh.extent
    faces = pairing.near.mesh.facet_face[pairing.near.facets]
    differs = np.flatnonzero(np.isin(faces, faces[np.abs(gaps) > rounding]))
    if len(differs):
        apart = pairing.only(differs)
        gaps[differs] -= _bulges(part, apart.near) + _bulges(part, apart.far)
    return np.where(np.abs(gaps) > 10 * rounding, gaps, 0)


def _bulges(part: Part, side: Side) -> Array:
    """How far the true surface stands above each point. It is found at fifteen points of each facet."""
    mesh = side.mesh
    facets, index = np.unique(side.facets, return_inverse=True)
    places = evaluate(TRIANGLES[mesh.facets.shape[1]], _SAMPLED)[0] @ mesh.points[mesh.facets[facets]]
    normals, bulges = mesh.normals_at(facets, _QUARTIC.doflocs), np.zeros(places.shape[:2])
    # A facet that looks flat may have been straightened, or have four nodes, so only its whole face can tell.
    for face in np.unique(mesh.facet_face[facets]):
        own = mesh.facet_face[facets] == face
        if (normals[own] @ normals[own][0, 0]).min() < 1 - 1e-12:
            offsets = _on_the_face(part, mesh, int(face), places[own].reshape(-1, 3)).reshape(-1, 15, 3) - places[own]
            is_found = norm(offsets) < _FARTHEST * norm(np.ptp(places[own], axis=1))[:, None]
            bulges[own] = (offsets * normals[own]).sum(axis=2) * is_found
    return (evaluate(_QUARTIC, side.local)[0] * bulges[index]).sum(axis=1)


def _on_the_face(part: Part, mesh: Mesh, number: int, points: Array) -> Array:
    """The nearest points. Without CAD, only a cylinder's true shape is known."""
    if part.solid is not None:
        return part.solid.nearest(number % FAR_SIDE, points)
    (face,) = outer_faces(mesh, np.flatnonzero(mesh.facet_face == number))
    if face.centre is None or face.direction is None:
        return points
    across = np.cross(face.direction, np.cross(points - face.centre, face.direction))
    return points - across + face.diameter / 2 * unit(across)

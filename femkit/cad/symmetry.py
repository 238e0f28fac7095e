"""Whether the solid is one of revolution, or repeats about an axis."""

import numpy as np

from femkit.base.arrays import Array, norm
from femkit.base.gmsh_api import boundary, gmsh, occ, tags
from femkit.cad.assembly import Assembly, faces_of
from femkit.cad.messages import Symmetry
from femkit.mesh.axis import Axis, FaceSamples, find_axis


def axis_of(assembly: Assembly) -> Axis | None:
    volumes = tags(assembly.volumes)
    masses = np.array([occ.getMass(3, tag) for tag in volumes])
    centres = np.array([occ.getCenterOfMass(3, tag) for tag in volumes])
    centroid = masses @ centres / masses.sum()
    inertia = sum(
        np.reshape(occ.getMatrixOfInertia(3, tag), (3, 3)) + mass * (arm @ arm * np.eye(3) - np.outer(arm, arm))
        for tag, mass, arm in zip(volumes, masses, centres - centroid)
    )
    return find_axis([_samples(face) for face in faces_of(assembly)], centroid, np.asarray(inertia))


def about(assembly: Assembly, axis: Axis) -> Symmetry:
    others = [face for face in faces_of(assembly) if _samples(face).miss(axis.origin, axis.frame[2]) > 1e-4]
    return Symmetry(**vars(axis), revolved=not others, sectors=_sectors(assembly, others, axis.origin, axis.frame))


def _samples(face: int) -> FaceSamples:
    """Of the face's whole surface, which its edges may trim."""
    low, high = gmsh.model.getParametrizationBounds(2, face)
    shares = np.array([(u, v) for u in (0.13, 0.41, 0.62, 0.83) for v in (0.17, 0.38, 0.53, 0.89)])
    places = (low + shares * (high - low)).ravel()
    # These kinds count their first parameter as an angle, from a direction that the CAD file stores.
    is_turned = gmsh.model.getType(2, face) in ("Cylinder", "Cone", "Torus", "Surface of Revolution")
    zero = gmsh.model.getValue(2, face, [0, (low[1] + high[1]) / 2]) if is_turned else None
    points, normals = gmsh.model.getValue(2, face, places), gmsh.model.getNormal(face, places)
    return FaceSamples(points.reshape(-1, 3), normals.reshape(-1, 3), occ.getMass(2, face), zero)


def _sectors(assembly: Assembly, faces: list[int], origin: Array, basis: Array) -> int:
    """The most turns that take the faces which are not revolved onto their like, in the same body."""
    if not faces:
        return 1
    x, y, z = ((np.array([occ.getCenterOfMass(2, face) for face in faces]) - origin) @ basis.T).T
    place, span = x + 1j * y, np.sqrt([occ.getMass(2, face) for face in faces])
    skins = [set(boundary(3, volumes)) for volumes in assembly.bodies.values()]
    owner = np.array([sum(2**k for k, skin in enumerate(skins) if face in skin) for face in faces])
    tolerance = 1e-4 * (np.abs(place).max() + span.max())
    alike = (
        (np.abs(z - z[:, None]) < tolerance) & (np.abs(span - span[:, None]) < tolerance) & (owner == owner[:, None])
    )
    for count in range(len(faces), 1, -1):
        if len(faces) % count == 0:
            lands = np.abs(place - (place * np.exp(2j * np.pi / count))[:, None]) < tolerance
            if (lands & alike & ~np.eye(len(faces), dtype=bool)).any(axis=1).all():
                return count
    return 1


def stand_upright(symmetry: Symmetry) -> None:
    """Move the model so that the disc's axis is z and its centre the origin."""
    volumes = occ.getEntities(3)
    occ.translate(volumes, *-symmetry.origin)
    # Two plain turns keep circles and cylinders exact; a general transform would make splines of them.
    turn = np.cross(symmetry.frame[2], [0, 0, 1])
    tilt = np.arctan2(norm(turn), symmetry.frame[2, 2])
    first = symmetry.frame[0]
    if tilt > 1e-12:
        pivot = turn / norm(turn)
        occ.rotate(volumes, 0, 0, 0, *pivot, tilt)
        first = (
            first * np.cos(tilt) + np.cross(pivot, first) * np.sin(tilt) + pivot * (pivot @ first) * (1 - np.cos(tilt))
        )
    occ.rotate(volumes, 0, 0, 0, 0, 0, 1, -np.arctan2(first[1], first[0]))
    occ.synchronize()

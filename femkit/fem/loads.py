"""Loads as consistent nodal forces."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from femkit.arrays import Array, norm, unit
from femkit.errors import InputError, blame, warn
from femkit.fem.assembly import Continuum
from femkit.mesh.core import Mesh, Surface
from femkit.mesh.faces import outer_faces
from femkit.mesh.select import Regions
from femkit.model import Load


@dataclass(frozen=True, eq=False)
class LoadCase:
    forces: Array  # (node, 3), thermal expansion included
    warming: Array | None
    sheared: list[Array]  # the facets of each load at whose edge the stress has no limit


def case_names(loads: Sequence[Load]) -> list[str]:
    return list(dict.fromkeys(name for load in loads for name in load.case))


def load_case(continuum: Continuum, regions: Regions, loads: Sequence[Load], name: str) -> LoadCase:
    mesh = continuum.mesh
    forces, warming, sheared = np.zeros_like(mesh.points), None, []
    for index, load in enumerate(loads):
        if name not in load.case:
            continue
        with blame(f"loads.{index}"):
            if load.kind == "temperature_rise":
                warming = _warming(mesh, load) + (0 if warming is None else warming)
            elif load.on is None:
                forces += continuum.mass @ _acceleration(mesh, load)
            else:
                for facets, surface, traction in _tractions(mesh, regions, load):
                    forces += surface.to_nodes(traction, len(mesh.points))
                    if norm(np.cross(traction, surface.normals)).max() > 0.05 * norm(traction).max():
                        sheared.append(facets)
    if warming is not None:
        forces += continuum.expansion_forces(warming)
    return LoadCase(forces, warming, sheared)


def spread(surface: Surface, force: Array, moment: Array, at: Array | None = None) -> Array:
    """The traction, linear over the surface, whose resultant is `force` through `at` and `moment`.

    It adds no stiffness: the face stays free to deform.
    """
    arms = surface.points - surface.centroid
    if at is not None:
        moment = moment + np.cross(at - surface.centroid, force)
    second = np.einsum("fq,fqi,fqj->ij", surface.areas, arms, arms)
    turn = np.linalg.solve(np.trace(second) * np.eye(3) - second, moment)
    return force / surface.area + np.cross(turn, arms)


def _tractions(mesh: Mesh, regions: Regions, load: Load) -> list[tuple[Array, Surface, Array]]:
    assert load.on is not None
    if load.preload is not None:
        seats = [regions.outer_facets(mesh, [name]) for name in load.on]
        first, second = (mesh.surface(facets) for facets in seats)
        squeeze = load.preload * unit(second.centroid - first.centroid)
        if squeeze @ first.total(first.normals) >= 0 or squeeze @ second.total(second.normals) <= 0:
            raise InputError("the two seats of a preload must face away from each other. Check the regions.")
        return [
            (seats[0], first, spread(first, squeeze, np.zeros(3))),
            (seats[1], second, spread(second, -squeeze, np.zeros(3))),
        ]
    facets = regions.outer_facets(mesh, load.on)
    surface = mesh.surface(facets)
    if load.pressure is not None:
        traction = -load.pressure * surface.normals
    elif load.torque is not None:
        traction = spread(surface, np.zeros(3), load.torque * np.array(load.axis))
    elif load.bearing:
        traction = _bearing(mesh, facets, surface, np.array(load.direction) * load.force)
    else:
        at = None if load.at is None else np.array(load.at)
        traction = spread(surface, np.array(load.direction) * load.force, np.zeros(3), at)
    return [(facets, surface, traction)]


def common_axis(mesh: Mesh, facets: Array, cure: str) -> tuple[Array, Array]:
    """The axis of faces that are all cylinders about one, and the point on it at their middle."""
    faces = outer_faces(mesh, facets)
    axis, centre = faces[0].direction, faces[0].centre
    if (
        centre is None
        or axis is None
        or any(
            face.centre is None
            or face.direction is None
            or norm(np.cross(face.direction, axis)) > 0.01
            or norm(np.cross(face.centre - centre, axis)) > 0.02 * face.diameter
            for face in faces
        )
    ):
        raise InputError(f"the region is not a cylinder about one axis. {cure}")
    return axis, centre + axis * ((mesh.surface(facets).centroid - centre) @ axis)


def _bearing(mesh: Mesh, facets: Array, surface: Surface, force: Array) -> Array:
    """Pressure as the cosine over the half of a bore or shaft that the force presses on."""
    axis, centre = common_axis(mesh, facets, "Choose a bore or a shaft for a bearing load.")
    radial = force - (force @ axis) * axis
    if norm(force - radial) > 0.01 * norm(force):
        warn("A bearing load has a part along its axis, which is spread as shear. A shoulder would carry it.")
    traction = surface.normals * np.minimum(surface.normals @ unit(radial), 0)[..., None]
    carried = surface.total(traction) @ unit(radial)
    if norm(radial) > 0 and carried < 0.05 * surface.area:
        raise InputError("the bearing load points away from this face. Choose the whole bore.")
    traction *= norm(radial) / max(carried, 1e-300)
    # What the mesh's facets leave over is spread evenly, so that the resultant is exact.
    moment = surface.total(np.cross(surface.points - centre, traction))
    return traction + spread(surface, force - surface.total(traction), -moment, centre)


def _about_axis(mesh: Mesh, load: Load) -> tuple[Array, Array]:
    """Each node's distance along the load's axis, and its offset across it."""
    axis, arms = np.array(load.axis or (0, 0, 1)), mesh.points - (load.at or 0)
    along = arms @ axis
    return along, arms - along[:, None] * axis


def _acceleration(mesh: Mesh, load: Load) -> Array:
    if load.spin is not None:
        return load.spin**2 * _about_axis(mesh, load)[1]
    return np.broadcast_to(np.array(load.direction) * load.gravity, mesh.points.shape)


def _warming(mesh: Mesh, load: Load) -> Array:
    along, across = _about_axis(mesh, load)
    return (
        (load.temperature_rise or 0) + (load.axial_gradient or 0) * along + (load.radial_gradient or 0) * norm(across)
    )

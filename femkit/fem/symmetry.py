"""Planes of symmetry.

A symmetric part under a symmetric load can still buckle or vibrate in a shape that is antisymmetric. On the plane such
a shape moves only along the normal. With n planes there are 2ⁿ kinds of shape, and each is a problem of its own.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from femkit.base.arrays import frame, norm, unit
from femkit.base.assumptions import assume
from femkit.base.errors import InputError, blame
from femkit.base.requirement import Criterion
from femkit.fem import supports
from femkit.fem.free_motions import at_nodes, free_motions
from femkit.fem.supports import BoundaryCondition
from femkit.mesh.core import Mesh, Plane
from femkit.mesh.faces import outer_faces
from femkit.mesh.mirrors import ALIGNED
from femkit.mesh.regions import Regions
from femkit.model.loads import Load
from femkit.solvers.springs import Springs

# This only tells rounding from a true value, and lies far from both.
_UNRESISTED = 1e-10  # of the springs' stiffness


def warn_if_a_plane(mesh: Mesh, condition: BoundaryCondition, shapes: str, criteria: Sequence[Criterion]) -> None:
    """A sliding support could stand for a plane of symmetry, though the study does not say so."""
    support = condition.support
    if not support.slides or support.type == "symmetry" or support.real_face or support.displacement:
        return
    normals = [face.direction for face in outer_faces(mesh, condition.patch.facets) if face.kind == "plane"]
    if any(support.holds_normal or abs(condition.directions[0] @ normal) > 1 - ALIGNED for normal in normals):
        assume(
            f'If support "{support.name}" stands for a plane of symmetry, {shapes} that cross it are missed. Write '
            'type = "symmetry" if it does, or else real_face = true.',
            criteria,
        )


def antisymmetric_supports(mesh: Mesh, conditions: Sequence[BoundaryCondition]) -> Iterator[list[BoundaryCondition]]:
    """For each choice of the planes about which a shape is antisymmetric."""
    planes = mesh.planes
    mirrors = [condition for condition in conditions if condition.support.type == "symmetry"]
    for chosen in (each for count in range(len(planes)) for each in combinations(planes, count + 1)):
        on_planes = [_on_a_plane(mirrors[0], plane, plane in chosen) for plane in planes]
        yield [
            *(supports.across(mesh, condition, chosen) for condition in conditions if condition not in mirrors),
            *on_planes,
        ]


def _on_a_plane(mirror: BoundaryCondition, plane: Plane, is_antisymmetric: bool) -> BoundaryCondition:
    directions = frame(plane.normal)[:2] if is_antisymmetric else plane.normal[None]
    nodes = np.repeat(plane.nodes, len(directions))
    return replace(mirror, nodes=nodes, directions=np.tile(directions, (len(plane.nodes), 1)))


def without_rigid_motions(
    mesh: Mesh, conditions: list[BoundaryCondition], springs: Springs | None
) -> list[BoundaryCondition]:
    """A plane's own nodes may be all that holds the model one way. Then their mean motion is held that way instead."""
    free = at_nodes(mesh, free_motions(mesh, conditions)).reshape(-1, mesh.dofs)
    if springs and len(free):
        stretches = np.vstack([springs.near @ free.T, springs.wide @ free.T])
        stiffnesses, mixes = np.linalg.eigh(stretches.T @ stretches)
        free = (
            mixes[:, stiffnesses < _UNRESISTED * (springs.near.power(2).sum() + springs.wide.power(2).sum())].T @ free
        )
    on_planes = np.zeros((len(mesh.points), 3))
    on_planes[np.concatenate([condition.nodes for condition in conditions if condition.support.type == "symmetry"])] = 1
    return [*conditions[:-1], replace(conditions[-1], rows=free * on_planes.ravel())]


def check_loads(mesh: Mesh, regions: Regions, loads: Sequence[Load]) -> None:
    """Each load stands for itself and its mirror image. One that the plane cuts must be its own image."""
    for plane in mesh.planes:
        for index, load in enumerate(loads):
            with blame(f"loads.{index}"):
                if cause := _asymmetry(mesh, regions, plane, load):
                    raise InputError(
                        f"it is not symmetric about the plane of symmetry, as {cause}. Model the whole part."
                    )


def _asymmetry(mesh: Mesh, regions: Regions, plane: Plane, load: Load) -> str | None:
    nodes = regions.patch(mesh, load.on).nodes if load.on else plane.nodes
    if not plane.touches(nodes):
        return None
    across = abs(plane.normal @ (load.axis or (0, 0, 1)))
    if load.kind in ("force", "gravity") and not load.is_polar and abs(plane.normal @ unit(load.vector)) > ALIGNED:
        return "it points across the plane"
    if load.torque and norm(np.cross(plane.normal, unit(load.vector))) ** 2 > 2 * ALIGNED:
        return "its axis is not square to the plane"
    if str(load.direction).endswith("tangential") and across < 1 - ALIGNED:
        return "its axis is not square to the plane"
    if (
        load.patch
        and load.kind != "pressure"
        and abs(plane.height(np.array(load.patch.centre))) > ALIGNED * mesh.extent
    ):
        return "its patch lies to one side"
    if load.axial_gradient and across > ALIGNED:
        return "it changes across the plane"
    heights, slack = plane.height(np.array(load.at or (0, 0, 0))), ALIGNED * mesh.extent
    is_about_an_axis = load.spin or load.radial_gradient or load.is_polar
    if is_about_an_axis and across < 1 - ALIGNED and (across > ALIGNED or abs(heights) > slack):
        return "its axis is neither in the plane nor square to it"
    if load.force and load.line is not None and not plane.height(mesh.points[nodes]).min() - slack < heights < slack:
        return "its point lies to one side"
    return None

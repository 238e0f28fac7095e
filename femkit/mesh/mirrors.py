"""Planes of symmetry on a mesh, and the faces that they cut in half."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.mesh.core import Mesh, Plane, Surface
from femkit.mesh.faces import outer_faces

ALIGNED = 1e-3  # in radians, and as a share of the part's extent


def planes_of(mesh: Mesh, regions: dict[str, Array]) -> tuple[Plane, ...]:
    """From the facets of some named regions. Faces that lie in one plane are one, whichever regions have them."""
    found: list[Plane] = []
    for name, facets in regions.items():
        for face in outer_faces(mesh, facets):
            normal, nodes = np.asarray(face.direction), mesh.patch(face.facets).nodes
            if face.kind != "plane" or ((mesh.points - face.inner_point) @ normal).max() > ALIGNED * mesh.extent:
                raise InputError(
                    f'supports: "{name}" is no plane of symmetry, which is flat and has all of the part on one side. '
                    'Use type = "frictionless" for a face that slides.'
                )
            for other in [other for other in found if other.normal @ normal > 1 - ALIGNED]:
                found.remove(other)
                nodes = np.union1d(nodes, other.nodes)
            found.append(Plane(normal, face.inner_point, nodes))
    return tuple(found)


@dataclass(frozen=True, eq=False)
class CutSurface(Surface):
    """One side of a face that goes on beyond some planes. Loads and mean motions are those of the whole face."""

    planes: Sequence[Plane]
    antisymmetric: Collection[Plane]  # those about which the load or the motion is so

    @cached_property
    def centroid(self) -> Array:
        return self.onto_planes(self.total(self.points) / self.area)

    def onto_planes(self, point: Array) -> Array:
        for plane in self.planes:
            point = point - plane.height(point) * plane.normal
        return point

    def kept(self, force: Array, moment: Array) -> tuple[Array, Array]:
        """What the two sides do not cancel. If they are symmetric, that is a force in the plane and a moment across."""
        for plane in self.planes:
            normal_part = np.outer(plane.normal, plane.normal)
            force_across, moment_across = force @ normal_part, moment @ normal_part
            if plane in self.antisymmetric:
                force, moment = force_across, moment - moment_across
            else:
                force, moment = force - force_across, moment_across
        return force, moment

    def resultant(self, traction: Array) -> tuple[Array, Array]:
        return self.kept(*super().resultant(traction))

    def spread(self, force: Array, moment: Array, at: Array | None = None) -> Array:
        return super().spread(*self.kept(force, moment), None if at is None else self.onto_planes(at))

    def second_moments(self) -> Array:
        second = super().second_moments()
        for plane in self.planes:
            reflection = np.eye(3) - 2 * np.outer(plane.normal, plane.normal)
            second = (second + reflection @ second @ reflection) / 2
        return second


def whole_surface(mesh: Mesh, facets: Array, antisymmetric: Collection[Plane] = ()) -> Surface:
    """Of these facets, which acts as the whole face would if a plane of symmetry cuts it."""
    surface = mesh.surface(facets)
    planes = [plane for plane in mesh.planes if plane.touches(surface.nodes)]
    return CutSurface(**vars(surface), planes=planes, antisymmetric=antisymmetric) if planes else surface

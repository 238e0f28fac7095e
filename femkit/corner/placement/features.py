"""The holes, seats and faces that a part's regions are."""

from dataclasses import dataclass

import numpy as np

from femkit.base.arrays import Array, across, norm, unit
from femkit.base.errors import InputError, blame
from femkit.cad.part import Part
from femkit.corner.placement.settings import REGIONS, Placement
from femkit.fem.bores import bores_among, facets_of, holes_among
from femkit.mesh.core import Surface
from femkit.mesh.faces import outer_faces

# This only refuses input, and so can pass nothing.
_ALIGNED = 0.02  # in radians


@dataclass(frozen=True, eq=False)
class Round:
    """A hole or a shaft, or several on one axis. A ball's seat has no axis."""

    centre: Array  # halfway between its ends
    axis: Array | None
    diameter: float
    length: float
    is_hole: bool


class Features:
    def __init__(self, settings: Placement, part: Part) -> None:
        self.part, self.mesh, self._kind = part, part.mesh(), settings.part
        known = {*part.model.regions, *self.mesh.named}
        self.regions = {
            key: getattr(settings, key) or (key,)
            for key in REGIONS[settings.part]
            if getattr(settings, key) or key in known
        }
        for key in self.regions:
            self.facets(key)

    def require(self, key: str, reason: str = "") -> None:
        if key not in self.regions:
            raise InputError(f'the {self._kind} needs {key}{reason}. Name its region, as in {key} = "NAME".')

    def facets(self, key: str) -> Array:
        self.require(key)
        with blame(key):
            return self.part.regions.outer_facets(self.mesh, self.regions[key])

    def surface(self, key: str) -> Surface:
        return self.mesh.surface(self.facets(key))

    def nodes(self, key: str) -> Array:
        return self.mesh.points[self.mesh.patch(self.facets(key)).nodes]

    def round(self, key: str, cure: str = "Choose its round face alone") -> Round:
        facets = self.facets(key)
        bores = bores_among(self.mesh, facets)
        if len(bores) != 1 or len(bores[0].facets) < len(facets) or not bores[0].wraps:
            raise InputError(f"{key}: its region is not one round hole or shaft. {cure}.")
        bore, nodes = bores[0], self.nodes(key)
        if bore.axis is None:
            return Round(bore.centre, None, 2 * float(norm(nodes - bore.centre).mean()), 0.0, bore.is_hole)
        # A cylinder that is fitted to the nodes is exact, where one from the facets' normals is not.
        cylinders = [face for face in outer_faces(self.mesh, facets) if face.centre is not None]
        largest = max(cylinders, key=lambda face: face.area, default=None)
        centre, axis = (
            (np.asarray(largest.centre), np.asarray(largest.direction)) if largest else (bore.centre, bore.axis)
        )
        along, radii = (nodes - centre) @ axis, norm(across(nodes - centre, axis))
        middle = centre + (along.min() + along.max()) / 2 * axis
        return Round(
            middle, axis, largest.diameter if largest else 2 * float(radii.mean()), float(np.ptp(along)), bore.is_hole
        )

    def ring_of_holes(self, key: str) -> tuple[Array, Array] | None:
        """The centres of three or more holes with one direction, and that. None if the region is anything else."""
        facets = self.facets(key)
        holes = holes_among(self.mesh, facets)
        if len(holes) < 3 or len(facets_of(holes)) < len(facets) or any(hole.axis is None for hole in holes):
            return None
        centres, axes = np.array([hole.centre for hole in holes]), np.array([hole.axis for hole in holes])
        if norm(np.cross(axes, axes[0])).max() > _ALIGNED:
            return None
        return centres, np.linalg.svd(centres - centres.mean(axis=0))[2][2]

    def facing(self, key: str) -> Array:
        """The mean of its outward normals. It is a unit vector on a flat face, and nothing on a cylinder."""
        surface = self.surface(key)
        return surface.total(surface.normals) / surface.area

    def farthest(self, key: str, origin: Array, axis: Array) -> Array:
        """The direction across an axis in which the region reaches furthest, such as that of a stud."""
        holes = holes_among(self.mesh, self.facets(key))
        arms = across((np.array([hole.centre for hole in holes]) if len(holes) > 1 else self.nodes(key)) - origin, axis)
        return unit(arms[norm(arms).round(2).argmax()])

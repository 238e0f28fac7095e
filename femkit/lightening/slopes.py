"""The faces that lean only a little from the tool's axis. A pocket which breaks out of one leaves a feather edge."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry as Area
from shapely.geometry.polygon import orient

from femkit.base.arrays import Array, unit

# These only shape the outlines, which a full run judges.
_FEATHER = math.radians(25)  # an edge of the metal that is sharper bends, burrs and cracks
_UPRIGHT = math.radians(0.5)  # a face that leans less is a wall, whose thickness the slices show
_NEARLY = 0.95  # of the least wall, so that one which is just whole passes


class Slopes:
    def __init__(self, triangles: Array) -> None:
        """`triangles` are the part's skin beside the pockets, in the stock's axes."""
        normals = unit(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]))
        lean = np.abs(normals[:, 2])
        is_slope = (lean > math.sin(_UPRIGHT)) & (lean < math.sin(_FEATHER))
        self._normals, self._shadows = normals[is_slope, :2], shapely.polygons(triangles[is_slope, :, :2])
        self._tree = shapely.STRtree(self._shadows)

    def feather_edges(self, taken: Area, wall: float) -> Area:
        """What must stay of the area that is `taken`, so that a whole `wall` lies between it and each such face."""
        points, outward = _along(taken, wall / 2)
        through = shapely.linestrings(np.stack([points, points + _NEARLY * wall * outward], axis=1))
        line, face = self._tree.query(through, "intersects")
        is_behind = (outward[line] * self._normals[face]).sum(axis=1) > math.cos(_FEATHER)
        thin = shapely.intersection(through[line[is_behind]], self._shadows[face[is_behind]])
        return shapely.union_all(shapely.buffer(thin, wall)) & taken


def _along(area: Area, spacing: float) -> tuple[Array, Array]:
    """Points on its outlines, and the normals there that point out of it."""
    rings = shapely.get_rings([orient(each) for each in shapely.get_parts(area.segmentize(spacing))])
    ends, ring = shapely.get_coordinates(rings, return_index=True)
    starts, sides = (each[np.diff(ring) == 0] for each in (ends[:-1], np.diff(ends, axis=0)))
    return starts + sides / 2, unit(sides)[:, ::-1] * [1, -1]

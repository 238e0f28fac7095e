"""A closed outline of lines and arcs, as a polygon whose corners each have a radius. The pocket lies to its left."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

import numpy as np
import shapely

from femkit.base.arrays import Array, norm, unit

# These only shape the outlines, which a full run judges.
_LEAST_LINE = 0.15  # of the tool's radius
_STEP = 0.25  # mm, in which radii are given


@dataclass(frozen=True, eq=False)
class Outline:
    corners: Array
    radii: Array

    def with_radii(self) -> Array:
        return np.column_stack([self.corners, self.radii])

    def moved(self, by: Array) -> Array:
        """The corners, each so far into the pocket."""
        ways = _ways(self.corners)
        return self.corners + by[:, None] * unit(ways + np.roll(ways, 1, axis=0))[:, ::-1] * [-1, 1]

    def is_near(self, places: shapely.Geometry, reach: float) -> Array:
        """For each corner, whether its arc or one of its lines passes within `reach` of these."""
        arcs = self.points().reshape(len(self.corners), -1, 2)
        lines = np.stack([arcs[:, -1], np.roll(arcs[:, 0], -1, axis=0)], axis=1)
        arc, line = (shapely.dwithin(shapely.linestrings(each), places, reach) for each in (arcs, lines))
        return arc | line | np.roll(line, 1)

    def integrated(self, field: Callable[[Array], Array], spacing: float) -> Array:
        """For each corner, the integral of a `field` of places along its two sides, weighted as they move with it."""
        sides = np.roll(self.corners, -1, axis=0) - self.corners
        counts = np.ceil(norm(sides) / spacing).astype(int)
        side = np.repeat(np.arange(len(sides)), counts)
        along = np.concatenate([(np.arange(count) + 0.5) / count for count in counts])
        values = field(self.corners[side] + along[:, None] * sides[side]) * (norm(sides) / counts)[side]
        both = np.bincount(side, values * (1 - along)) + np.roll(np.bincount(side, values * along), 1)
        return both * np.cos(_turns(self.corners) / 2)

    def vertices(self) -> Array:
        """Each arc's start and end as x, y and bulge, as a DXF polyline has them. That of a line is zero."""
        ways, turns = _ways(self.corners), _turns(self.corners)
        reaches = (self.radii * np.tan(np.abs(turns) / 2))[:, None]
        starts = np.column_stack([self.corners - reaches * np.roll(ways, 1, axis=0), np.tan(turns / 4)])
        ends = np.column_stack([self.corners + reaches * ways, 0 * turns])
        return np.stack([starts, ends], axis=1).reshape(-1, 3)

    def points(self, each: int = 9) -> Array:
        """So many along each arc."""
        before, turns = np.roll(_ways(self.corners), 1, axis=0) @ [1, 1j], _turns(self.corners)
        inward = 1j * before * np.sign(turns) * self.radii
        centres = self.vertices()[::2, :2] @ [1, 1j] + inward
        on_arcs = centres[:, None] - inward[:, None] * np.exp(1j * np.outer(turns, np.linspace(0, 1, each)))
        return np.column_stack([on_arcs.real.ravel(), on_arcs.imag.ravel()])


def rounded(
    corners: Array, radius: float, tolerance: float, avoided: Collection[float], least_turn: float
) -> Outline | None:
    """A corner of the pocket gets at least this `radius`. Each then grows as far as its sides and the tolerance allow.

    No arc has a diameter among those `avoided`, which a selector would find. None if too few corners are left.
    """
    while len(corners) >= 3:
        turns, sides = _turns(corners), norm(np.roll(corners, -1, axis=0) - corners)
        slopes, least = np.tan(np.abs(turns) / 2), np.where(turns > 0, radius, radius / 3)
        spare = sides - least * slopes - np.roll(least * slopes, -1) - _LEAST_LINE * radius
        if np.abs(turns).min() < least_turn:
            corners = corners[np.abs(turns) > np.abs(turns).min() + 1e-9]
        elif spare.min() < 0:
            corners = _without_sides(corners, np.flatnonzero(spare < spare.min() + 1e-9))
        else:
            growth = np.minimum(
                np.minimum(spare, np.roll(spare, 1)) / 2 / slopes, tolerance / (1 / np.cos(turns / 2) - 1)
            )
            radii = np.maximum(_STEP * np.floor((least + growth) / _STEP), least)
            is_avoided = np.isclose(2 * radii[:, None], list(avoided), rtol=5e-3).any(axis=1)
            return Outline(corners, np.where(is_avoided, 0.985 * radii, radii))
    return None


def _without_sides(corners: Array, sides: Array) -> Array:
    """Each one's ends become one corner: where its neighbours meet if that is near, and else in its middle.

    Mirror images go together, so that a symmetric outline stays so.
    """
    ways, count, merged = _ways(corners), len(corners), corners.copy()
    sides = np.array([side for side in sides if (side - 1) % count not in sides] or sides[:1])
    for side in sides:
        start, end, before, after = corners[side], corners[(side + 1) % count], ways[side - 1], ways[(side + 1) % count]
        ahead, behind = np.linalg.lstsq(np.column_stack([before, after]), end - start)[0]
        meets = min(ahead, behind) > 0 and max(ahead, behind) < 3 * norm(end - start)
        merged[side] = start + ahead * before if meets else (start + end) / 2
    return np.delete(merged, (sides + 1) % count, axis=0)


def _ways(corners: Array) -> Array:
    """Along the side that leaves each corner."""
    return unit(np.roll(corners, -1, axis=0) - corners)


def _turns(corners: Array) -> Array:
    """At each corner, to the left."""
    ways = _ways(corners) @ [1, 1j]
    return np.angle(ways * np.roll(ways, 1).conj())

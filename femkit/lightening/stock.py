"""The part on a grid of bricks, whose columns stand along the tool's axis."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femkit.base.arrays import Array, unit
from femkit.base.errors import InputError
from femkit.lightening.settings import Lighten
from femkit.mesh.core import Mesh
from femkit.mesh.ordering import QUARTERS

# These only steer the search, whose designs are all judged by a full run.
_MOST_BRICKS = 16_000
_TALL = 3.5  # a brick's height over its width, at most
RAYS = 3  # along each side of a column, by which its share of metal is measured
_LEAST_SHARE = 0.02  # of a brick: with less metal it is left out
_ASKEW = np.array([1.3e-4, 0.7e-4])  # of a ray's spacing, so that none runs along an edge


@dataclass(frozen=True, eq=False)
class Stock:
    """Its own axes have z along the tool, and x = 0 in the plane of symmetry."""

    axes: Array  # as rows, in the part's axes
    origin: Array
    corner: Array  # the grid's least x and y
    width: float  # of a column
    levels: Array  # of the layers' faces
    cuts: tuple[tuple[float, float], ...]  # from the floor to the mouth of the pockets on each side
    milled: tuple[int, ...]  # the bodies
    rays: Array  # (body, x, y, layer): the share of each ray's length in each layer that lies in metal

    def own(self, points: Array) -> Array:
        return (points - self.origin) @ self.axes.T

    @cached_property
    def shares(self) -> Array:
        """(body, x, y, layer): those of the bricks."""
        bodies, x, y, layers = self.rays.shape
        shares = self.rays.reshape(bodies, x // RAYS, RAYS, y // RAYS, RAYS, layers).mean(axis=(2, 4))
        return shares * (shares.sum(axis=0) > _LEAST_SHARE)

    @property
    def shape(self) -> tuple[int, int]:
        return self.shares.shape[1], self.shares.shape[2]

    @cached_property
    def is_cut(self) -> Array:
        """For each layer, whether a pocket takes it."""
        middles = (self.levels[1:] + self.levels[:-1]) / 2
        return np.any([(min(cut) < middles) & (middles < max(cut)) for cut in self.cuts], axis=0)

    @cached_property
    def removable(self) -> Array:
        """(x, y): the volume that a pocket takes from each column."""
        return self.shares[list(self.milled)].sum(axis=0) @ (np.diff(self.levels) * self.is_cut) * self.width**2

    def is_near_a_cut(self, facets: Array, within: float = 0) -> Array:
        """For each of these (facet, node, 3), in its own axes: whether it comes so near to the pockets' heights."""
        low, high = facets[..., 2].min(axis=1) - within, facets[..., 2].max(axis=1) + within
        return np.any([(high > min(cut)) & (low < max(cut)) for cut in self.cuts], axis=0)

    def middles(self, each: int = 1) -> tuple[Array, Array]:
        """The x and the y of the columns' middles, or of so many points along each side of every column."""
        x, y = (
            start + (np.arange(count * each) + 0.5) * self.width / each for start, count in zip(self.corner, self.shape)
        )
        return x, y


def stock_of(mesh: Mesh, settings: Lighten, milled: tuple[int, ...]) -> Stock:
    axes, origin = _axes(settings)
    points = (mesh.points - origin) @ axes.T
    heights = points[np.unique(mesh.elements[np.isin(mesh.body, milled)]), 2]
    cuts = _cuts(float(heights.min()), float(heights.max()), settings)
    # A wall needs two columns across it.
    width = max(settings.min_wall / 2, math.cbrt(1.6 * mesh.volumes.sum() / (_TALL * _MOST_BRICKS)))
    low, high = points.min(axis=0), points.max(axis=0)
    levels = _levels([low[2], high[2], *(floor for floor, _ in cuts if settings.floor)], _TALL * width)
    width = max(width, math.sqrt((len(levels) - 1) * mesh.volumes.sum() / (high[2] - low[2]) / _MOST_BRICKS))
    if settings.symmetry:
        low[0], high[0] = -(reach := max(-low[0], high[0])), reach
    counts = np.ceil((high - low)[:2] / width - 1e-6).astype(int)
    corner = (low + high)[:2] / 2 - counts * width / 2
    in_rays = np.column_stack([(points[:, :2] - corner) * RAYS / width - 0.5 + _ASKEW, points[:, 2]])
    rays = [_along_rays(in_rays[skin_of(mesh, [body])], RAYS * counts, levels) for body in range(len(mesh.bodies))]
    return Stock(axes, origin, corner, width, levels, cuts, milled, np.array(rays))


def skin_of(mesh: Mesh, bodies: list[int]) -> Array:
    """The corners of flat triangles."""
    facets = mesh.facets[np.isin(mesh.facet_body, bodies)]
    return facets[:, QUARTERS].reshape(-1, 3) if mesh.quadratic else facets


def _axes(settings: Lighten) -> tuple[Array, Array]:
    """Along x, y or z they are the part's own, in their cyclic order."""
    tool = np.array(settings.mill)
    first, origin = np.eye(3)[(int(np.abs(tool).argmax()) + 1) % 3], np.zeros(3)
    if settings.symmetry:
        first, through = settings.symmetry.normal_and_point
        origin = first * (first @ through)
    first = unit(first - tool * (first @ tool))
    return np.array([first, np.cross(tool, first), tool]), origin


def _cuts(bottom: float, top: float, settings: Lighten) -> tuple[tuple[float, float], ...]:
    """Each reaches a little beyond the part, so that no face of it lies in one of the part's."""
    clear = 1 + 2 * settings.rounding
    if not settings.floor:
        return ((bottom - clear, top + clear),)
    depth = (top - bottom - settings.floor) / (1 + settings.both_sides)
    if depth < 1.2 * settings.rounding:
        raise InputError(
            f"floor: the part is {top - bottom:.3g} mm deep along the tool, so this web leaves no room for a pocket "
            "with a rounded floor. Give a thinner one, or a smaller floor_radius."
        )
    return ((top - depth, top + clear), *([(bottom + depth, bottom - clear)] if settings.both_sides else []))


def _levels(marks: list[float], most: float) -> Array:
    """Evenly between these, and at most so far apart."""
    ends = np.unique(marks)
    steps = [np.linspace(low, high, math.ceil((high - low) / most) + 1)[1:] for low, high in zip(ends, ends[1:])]
    return np.concatenate([ends[:1], *steps])


def _along_rays(triangles: Array, counts: Array, levels: Array) -> Array:
    """The rays stand at whole x and y. Each leaves the metal through faces that look up, and enters by others."""
    low = np.ceil(triangles[:, :, :2].min(axis=1)).astype(int).clip(0, counts)
    spans = (np.floor(triangles[:, :, :2].max(axis=1)).astype(int).clip(-1, counts - 1) - low + 1).clip(min=0)
    triangle = np.repeat(np.arange(len(triangles)), sizes := spans.prod(axis=1))
    within = np.arange(len(triangle)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    ray = low[triangle] + np.column_stack(np.divmod(within, spans[triangle, 1]))
    x, y = np.moveaxis(triangles[triangle, :, :2] - ray[:, None], 2, 0)
    areas = np.roll(x, -1, axis=1) * np.roll(y, -2, axis=1) - np.roll(y, -1, axis=1) * np.roll(x, -2, axis=1)
    is_hit = (areas > 0).all(axis=1) | (areas < 0).all(axis=1)
    areas, ray, triangle = areas[is_hit], ray[is_hit], triangle[is_hit]
    heights = (areas * triangles[triangle, :, 2]).sum(axis=1) / areas.sum(axis=1)
    below = ((heights[:, None] - levels[:-1]) / np.diff(levels)).clip(0, 1)
    shares = np.zeros((*counts, len(levels) - 1), np.float32)
    np.add.at(shares, tuple(ray.T), np.sign(areas[:, :1]) * below)
    return shares.clip(0, 1)

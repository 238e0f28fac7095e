"""Where the tool may go, as it is seen along its axis."""

from dataclasses import dataclass

import contourpy
import numpy as np
import shapely
from scipy.ndimage import binary_opening
from shapely.affinity import scale
from shapely.geometry.base import BaseGeometry as Area

from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.lightening.settings import Lighten
from femkit.lightening.slopes import Slopes
from femkit.lightening.stock import RAYS, Stock, skin_of
from femkit.mesh.core import Mesh
from femkit.mesh.ordering import TRIANGLE_EDGES

# These only steer the search, whose designs are all judged by a full run.
_WHOLE_WEB = 0.95
_NOTHING = 0.002  # of the part's volume
_MOST_SLICES = 10
_FINE = 0.01  # mm, to which shadows are simplified


@dataclass(frozen=True, eq=False)
class Reach:
    part: Area  # the milled bodies' shadow
    kept: Area  # where no pocket may be
    slices: list[Area]  # of those bodies, at even steps through the pockets' depth
    slopes: Slopes
    is_free: Array  # for each column, whether the tool can take its middle


def reach_of(stock: Stock, mesh: Mesh, settings: Lighten, keep: list[tuple[Array, float]]) -> Reach:
    """`keep` has the points (facet, node, 3) of each region, with the metal that is to stay behind it."""
    points, others = stock.own(mesh.points), [body for body in range(len(mesh.bodies)) if body not in stock.milled]
    part = _shadow(skin := points[skin_of(mesh, list(stock.milled))])
    kept = [_shadow(points[skin_of(mesh, others)]).buffer(settings.min_wall), _without_a_web(stock, settings)]
    for facets, depth in keep:
        own = stock.own(facets)
        kept.append(_shadow(own[stock.is_near_a_cut(own, depth)]).buffer(depth))
    whole = shapely.union_all(kept)
    whole = whole | mirrored(whole) if settings.symmetry else whole
    allowed = part.buffer(2 * settings.tool) - whole
    is_open, is_free = (_covers(stock, each) for each in (allowed, opened(allowed, settings.tool / 2)))
    least = _NOTHING * float(mesh.volumes.sum())
    if stock.removable[is_open].sum() < least:
        raise InputError(
            "mill: nothing can be reached from this direction, since the regions that must keep their metal, other "
            "bodies or the lack of a web cover the whole part. Choose another direction, or keep less."
        )
    if stock.removable[is_free].sum() < least:
        raise InputError(
            f"tool: one of {settings.tool:g} mm fits nowhere between what must stay. Choose a smaller one."
        )
    slopes = Slopes(skin[stock.is_near_a_cut(skin)])
    return Reach(part, whole, _slices(stock, mesh, settings), slopes, is_free & (stock.removable > 0))


def opened(area: Area, radius: float) -> Area:
    """All that a disc covers while it stays inside."""
    return area.buffer(-radius).buffer(radius)


def mirrored(area: Area) -> Area:
    return scale(area, -1, 1, origin=(0, 0))


def below(x: Array, y: Array, field: Array, level: float) -> Area:
    """Where a field (x, y) lies under a level."""
    contours = contourpy.contour_generator(x, y, field.T, fill_type="OuterOffset").filled(-np.inf, level)
    rings = [np.split(points, offsets[1:-1]) for points, offsets in zip(*contours)]
    return shapely.union_all([shapely.Polygon(outer, inner).buffer(0) for outer, *inner in rings])


def _shadow(facets: Array) -> Area:
    """A face that stands along the tool has a line for its shadow, which gets a hair's width."""
    hulls = shapely.convex_hull(shapely.multipoints(facets[..., :2])) if len(facets) else []
    return shapely.union_all(shapely.buffer(hulls, _FINE, quad_segs=1)).simplify(_FINE)


def _slices(stock: Stock, mesh: Mesh, settings: Lighten) -> list[Area]:
    points, (low, high) = stock.own(mesh.points), stock.levels[[0, -1]]
    count = int(np.clip((high - low) / settings.min_wall, 2, _MOST_SLICES))
    heights = low + (np.arange(count) + 0.4871) * (high - low) / count  # askew, so that none lies in a face
    heights = [each for each in heights if any(min(cut) < each < max(cut) for cut in stock.cuts)]
    skins = [skin_of(mesh, [body]) for body in stock.milled]
    return [shapely.union_all([_slice(points, skin, each).buffer(_FINE) for skin in skins]) for each in heights]


def _slice(points: Array, triangles: Array, height: float) -> Area:
    edges = np.sort(triangles[:, TRIANGLE_EDGES], axis=2)  # so that neighbours find the very same point
    ends = points[edges[np.diff(points[edges, 2] > height, axis=2)[..., 0]]]
    shares = (height - ends[:, :1, 2]) / (ends[:, 1:, 2] - ends[:, :1, 2])
    lines = (ends[:, 0, :2] + shares * (ends[:, 1, :2] - ends[:, 0, :2])).reshape(-1, 2, 2)
    return (
        shapely.build_area(shapely.node(shapely.multilinestrings(lines))).simplify(_FINE)
        if len(lines)
        else shapely.Polygon()
    )


def _without_a_web(stock: Stock, settings: Lighten) -> Area:
    """Where a pocket would take metal, and have less than the whole web under it."""
    if not settings.floor:
        return shapely.Polygon()
    rays, heights = stock.rays[list(stock.milled)].sum(axis=0), np.diff(stock.levels)
    web = ~stock.is_cut & (stock.levels[1:] <= max(floor for floor, _ in stock.cuts) + 1e-6)
    web &= stock.levels[:-1] >= max(floor for floor, _ in stock.cuts) - settings.floor - 1e-6
    lacks = (rays @ (heights * stock.is_cut) > 0) & (rays @ (heights * web) < _WHOLE_WEB * settings.floor)
    lacks = binary_opening(lacks, np.ones((2, 2)))  # a wall that leans by a hair lacks it along one row of rays
    return below(*stock.middles(RAYS), 1.0 - lacks, 0.5).buffer(settings.min_wall / 2)


def _covers(stock: Stock, area: Area) -> Array:
    x, y = stock.middles()
    return shapely.contains_xy(area, x[:, None], y)

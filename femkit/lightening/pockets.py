"""From a field of densities to pockets that the tool can cut, and that leave whole walls."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy.ndimage import distance_transform_edt, maximum_filter1d
from shapely.geometry.base import BaseGeometry as Area
from shapely.geometry.polygon import orient

from femkit.base.arrays import Array
from femkit.lightening.corners import Outline, rounded
from femkit.lightening.reach import Reach, below, mirrored, opened
from femkit.lightening.settings import Lighten
from femkit.lightening.stock import RAYS, Stock

# These only shape the outlines, which a full run judges.
_ROOM = 0.25  # mm on a corner's radius, as a tool that fills a corner chatters
_TOLERANCE = 0.11  # of that radius: how far an outline may lie from the contour
_MITRE = 1.25  # of that radius: a sharper corner becomes two
_THICKER = 0.08  # of the least wall: by so much a thin one is thickened on each side, again and again
_HAIR = 0.05  # mm, which arcs that are drawn as chords lose
_LEAST_TURN, _STRAIGHT = math.radians(4), math.radians(1)  # of a new corner, and of one that has moved
_MOST_ROUNDS = 25
NOTHING = 1e-6  # mm²
_TIP = 0.35  # of the least wall squared: a corner of the metal that reaches further is a knife's edge


@dataclass(frozen=True, eq=False)
class Pocket:
    outline: Outline
    islands: tuple[Outline, ...]

    @cached_property
    def area(self) -> Area:
        return shapely.Polygon(self.outline.points(), [each.points() for each in self.islands])

    @property
    def rings(self) -> tuple[Outline, ...]:
        return self.outline, *self.islands


class Cutter:
    def __init__(self, stock: Stock, reach: Reach, settings: Lighten, avoided: Collection[float]) -> None:
        """No arc gets a diameter among those `avoided`."""
        self._stock, self._reach, self._settings, self._avoided = stock, reach, settings, avoided
        self._radius = settings.tool / 2 + _ROOM
        self._tolerance = _TOLERANCE * self._radius
        self._thin_before = shapely.union_all(self._thin_walls(shapely.Polygon())).buffer(settings.min_wall)
        shadow = self._with_its_image(reach.part)
        self._within = shadow.buffer(2.2 * self._radius, join_style="mitre") - reach.kept.buffer(self._tolerance)

    def pockets(self, field: Array) -> list[Pocket]:
        """Where the field is negative. None if no whole walls can be left."""
        return self._millable(self._contour(field) & self._within)

    def smaller(self, pockets: list[Pocket], inset: float) -> list[Pocket]:
        return self._millable(_taken_by(pockets).buffer(-inset) & self._within)

    def moved(self, pockets: list[Pocket], moves: Array) -> list[Pocket]:
        """With each corner so far into its pocket, ring after ring. They may have `faults`."""
        each = iter(np.split(moves, np.cumsum([len(ring.corners) for ring in rings_of(pockets)])))
        found = [self._pocket([ring.moved(next(each)) for ring in own.rings], _STRAIGHT) for own in pockets]
        return list(filter(None, found))

    def clear_of(self, pockets: list[Pocket], places: Array, reach: float, aside: float) -> list[Pocket]:
        """With the outlines moved `aside` where they pass within `reach` of these places."""
        pockets = self.moved(pockets, aside * is_near(pockets, shapely.multipoints(places), reach))
        taken = _taken_by(pockets)
        faults = self._tight(taken) | self._reach.slopes.feather_edges(taken, self._settings.min_wall)
        is_sound = all(each.area.is_valid for each in pockets) and faults.area < NOTHING
        return pockets if is_sound else self._millable(taken & self._within)

    def faults(self, pockets: list[Pocket], before: list[Pocket], reach: float) -> tuple[Area, Area]:
        """Where they take too much, and where too little. No wall is to lie beyond `reach` of where it was `before`."""
        taken, was = _taken_by(pockets), _taken_by(before)
        gained, lost = ((one - other.buffer(reach)) & self._reach.part for one, other in ((taken, was), (was, taken)))
        idle, bridges = self._loose_pieces(taken)
        crossed = [each.area.convex_hull for each in pockets if not each.area.is_valid]
        found = [self._too_much(taken), gained, *idle, *bridges], [self._tight(taken), lost, *crossed]
        too_much, too_tight = (shapely.union_all(each) for each in found)
        return self._with_its_image(too_much), self._with_its_image(too_tight)

    def _with_its_image(self, area: Area) -> Area:
        return area | mirrored(area) if self._settings.symmetry else area

    def _millable(self, void: Area) -> list[Pocket]:
        for count in range(_MOST_ROUNDS):
            void = void & mirrored(void) if self._settings.symmetry else void
            taken = _taken_by(pockets := self._fitted(void))
            idle, bridges = self._loose_pieces(taken)
            if idle and count < _MOST_ROUNDS / 4:
                void = (void | self._with_its_image(shapely.union_all(idle)).buffer(2 * self._radius)) & self._within
                continue
            faults = shapely.union_all([self._too_much(taken), *bridges, self._tight(taken)])
            if faults.area < NOTHING:
                return pockets
            step = (1 + count // 4) * _THICKER * self._settings.min_wall
            void = (void & taken.buffer(self._tolerance)) - faults.buffer(step + self._tolerance)
        return []

    def _too_much(self, taken: Area) -> Area:
        """The walls that it leaves too thin, its feather edges, and what it has of the metal that must stay."""
        thin = [each for each in self._thin_walls(taken) if each.dwithin(taken, self._tolerance)]
        thin = [each for each in thin if not self._thin_before.contains(each)]
        feathers = self._reach.slopes.feather_edges(taken, self._settings.min_wall)
        return shapely.union_all([*thin, feathers, taken & self._reach.kept & self._reach.part])

    def _tight(self, taken: Area) -> Area:
        """What the tool cannot reach of it."""
        return (taken - opened(taken, self._settings.tool / 2).buffer(_HAIR)) & self._reach.part

    def _loose_pieces(self, taken: Area) -> tuple[list[Area], list[Area]]:
        """Those that can go too, and a bridge to each that must stay though it carries nothing. A web holds all."""
        pieces = sorted(_parts(self._reach.part - taken), key=lambda each: -each.area)
        if self._settings.floor or len(pieces) <= len(_parts(self._reach.part)):
            return [], []
        idle = [each for each in pieces[1:] if not each.intersects(self._reach.kept)]
        lines = [
            shapely.shortest_line(each, shapely.union_all([other for other in pieces[:rank] if other not in idle]))
            for rank, each in enumerate(pieces[1:], 1)
        ]
        return idle, [line.buffer(0.4 * self._settings.min_wall) for line in lines]

    def shares_left(self, pockets: list[Pocket]) -> Array:
        """Of the metal that could be taken from each column."""
        stock, (x, y) = self._stock, self._stock.middles(RAYS)
        is_left = ~shapely.contains_xy(_taken_by(pockets), x[:, None], y)
        metal = stock.rays[list(stock.milled)].sum(axis=0) @ (np.diff(stock.levels) * stock.is_cut) + 1e-9
        left, whole = (
            each.reshape(stock.shape[0], RAYS, -1, RAYS).sum(axis=(1, 3)) for each in (metal * is_left, metal)
        )
        return left / whole

    def _contour(self, field: Array) -> Area:
        """Beyond the part the field goes on as it is at the edge, so that a pocket which opens runs clear of that."""
        stock, rim = self._stock, int(3 * self._radius / self._stock.width) + 2
        is_air = stock.removable == 0
        if self._settings.symmetry:  # the blank itself may reach further on one side
            field, is_air = np.where(is_air, field[::-1], field), is_air & is_air[::-1]
        is_air = np.pad(is_air, rim, constant_values=True)
        nearest = distance_transform_edt(is_air, return_distances=False, return_indices=True)
        x, y = (np.arange(-rim, len(each) + rim) * stock.width + each[0] for each in stock.middles())
        return below(x, y, np.pad(field, rim)[tuple(nearest)], 0)

    def _fitted(self, void: Area) -> list[Pocket]:
        """The path of the tool's centre is simplified, so every corner of the pocket has room for the tool."""
        centres = void.buffer(-self._radius)
        if self._settings.symmetry:
            half = shapely.clip_by_rect(centres, 0, -1e6, 1e6, 1e6).simplify(self._tolerance)
            centres = half.buffer(0) | mirrored(half.buffer(0))
        else:
            centres = centres.simplify(self._tolerance)
        swept = centres.buffer(self._radius, join_style="mitre", mitre_limit=_MITRE)
        corners = ([np.array(ring.coords[:-1]) for ring in shapely.get_rings(orient(each))] for each in _parts(swept))
        found = [each for each in map(self._pocket, corners) if each and each.area.is_valid]
        return [each for each in found if (each.area & self._reach.part).area > self._radius**2]

    def _pocket(self, corners: list[Array], least_turn: float = _LEAST_TURN) -> Pocket | None:
        """From those of its outline, and then of each island."""
        outline, *islands = (
            rounded(each, self._radius, self._tolerance, self._avoided, least_turn) for each in corners
        )
        return Pocket(outline, tuple(filter(None, islands))) if outline else None

    def _thin_walls(self, taken: Area) -> list[Area]:
        """In the shadow, and beside a step or a counterbore. A slope is thin in one slice, but not in the next."""
        in_slices = [self._thin_in(each - taken) for each in self._reach.slices]
        fins = [
            piece
            for own, following in pairwise(in_slices)
            for piece in own
            if (piece & shapely.union_all(following)).area > piece.area / 2
        ]
        return [*self._thin_in(self._reach.part - taken), *fins]

    def _thin_in(self, metal: Area) -> list[Area]:
        """What a disc of the least wall cannot reach, if it is a neck between two places that it can, or a long tip."""
        wall = self._settings.min_wall
        thick = opened(metal, 0.495 * wall).buffer(0.01 * wall)
        pieces = [each for each in _parts(metal - thick) if each.area > 1e-3 * wall**2]
        return [
            each for each in pieces if each.area > _TIP * wall**2 or len(_parts(each.buffer(0.02 * wall) & thick)) > 1
        ]


def rings_of(pockets: list[Pocket]) -> list[Outline]:
    return [ring for pocket in pockets for ring in pocket.rings]


def is_near(pockets: list[Pocket], places: Area, reach: float, neighbours: int = 0) -> Array:
    """For each corner, ring after ring: whether it is, or one of so many `neighbours` on each side."""
    each = [ring.is_near(places, reach) for ring in rings_of(pockets)]
    return np.concatenate([maximum_filter1d(own, 1 + 2 * neighbours, mode="wrap") for own in each])


def _taken_by(pockets: list[Pocket]) -> Area:
    return shapely.union_all([each.area if each.area.is_valid else each.area.buffer(0) for each in pockets])


def _parts(area: Area) -> list[shapely.Polygon]:
    return [each for each in shapely.get_parts(area) if isinstance(each, shapely.Polygon) and not each.is_empty]

"""Quadrature over the part of one body's skin that faces another's, with the point opposite each point.

Where the two meshes differ, each pair of facets is cut to its overlap. A rule on whole facets would step over the
kinks in the other side's shape functions, and an even pressure would not come through evenly.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Self

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from femkit.base.arrays import Array, norm, unit
from femkit.mesh.core import Mesh
from femkit.mesh.ordering import QUARTERS, TRIANGLE_EDGES
from femkit.mesh.shapes import TRIANGLES, evaluate, interpolation, triangle_rule

_FACING = np.cos(np.radians(25))
_CURVED = 0.005  # a facet whose sides bulge by more than this share of their length counts as four flat ones
_ORDER = 4  # exact for a linear pressure on cubic elements


@dataclass(frozen=True, eq=False)
class Side:
    """Points on the skin of a mesh."""

    mesh: Mesh
    facets: Array
    local: Array  # (point, 2): in the reference triangle

    def interpolation(self, on: Mesh) -> csr_array:
        """From the nodes of this mesh, or of its twenty-node twin."""
        shapes = evaluate(TRIANGLES[on.facets.shape[1]], self.local)[0]
        return interpolation(shapes, on.facets[self.facets], len(on.points))

    @cached_property
    def points(self) -> Array:
        return self.interpolation(self.mesh) @ self.mesh.points

    @cached_property
    def area_vectors(self) -> Array:
        local_gradients = evaluate(TRIANGLES[self.mesh.facets.shape[1]], self.local)[1]
        along = local_gradients.transpose(0, 2, 1) @ self.mesh.points[self.mesh.facets[self.facets]]
        return np.cross(along[:, 0], along[:, 1])

    @cached_property
    def normals(self) -> Array:
        return unit(self.area_vectors)


@dataclass(frozen=True, eq=False)
class Pairing:
    """Points of quadrature on one face of a contact, each with the point opposite it on the other."""

    near: Side
    far: Side
    weights: Array  # in the near side's reference triangles

    @property
    def areas(self) -> Array:
        return self.weights * norm(self.near.area_vectors)

    @property
    def gaps(self) -> Array:
        """Between the two meshes."""
        return ((self.far.points - self.near.points) * self.near.normals).sum(axis=1)

    def only(self, kept: Array) -> "Pairing":
        near, far = (Side(side.mesh, side.facets[kept], side.local[kept]) for side in (self.near, self.far))
        return Pairing(near, far, self.weights[kept])


def paired(mesh: Mesh, near: Array, far: Array, reach: float) -> Pairing:
    """Between two sets of facets, where they face each other less than `reach` apart."""
    twins, twin_corners = _twins(mesh, near, far)
    one, other = _Tiles.of(mesh, np.setdiff1d(near, twins[0])), _Tiles.of(mesh, np.setdiff1d(far, twins[1]))
    facets, corners = _overlaps(one, other, reach)
    facets, corners = np.hstack([twins, facets]), np.concatenate([twin_corners, corners], axis=1)
    rule = triangle_rule(3, _ORDER)
    sides = [
        Side(mesh, np.repeat(facets[k], len(rule.weights)), (rule.values @ corners[k]).reshape(-1, 2)) for k in (0, 1)
    ]
    shares = np.abs(np.linalg.det(corners[0, :, 1:] - corners[0, :, :1]))
    return Pairing(sides[0], sides[1], np.outer(shares, rule.weights).ravel())


def _twins(mesh: Mesh, near: Array, far: Array) -> tuple[Array, Array]:
    """The pairs (2, pair) of facets that coincide, and their corners (2, pair, 3, 2) in the reference triangle."""
    one, other = mesh.points[mesh.facets[near]], mesh.points[mesh.facets[far]]
    close = 1e-9 * mesh.extent
    distance, twin = KDTree(other.mean(axis=1)).query(one.mean(axis=1), distance_upper_bound=close)
    own, twin = np.flatnonzero(distance < close), twin[distance < close]
    apart = norm(one[own, :3, None] - other[twin, None, :3])
    same = apart.min(axis=2).max(axis=1) < close
    places = TRIANGLES[3].doflocs[apart[same].argmin(axis=2)]
    return np.array([near[own[same]], far[twin[same]]]), np.array(
        [np.broadcast_to(TRIANGLES[3].doflocs, places.shape), places]
    )


@dataclass(frozen=True, eq=False)
class _Tiles:
    """Flat triangles that stand for facets."""

    facets: Array
    local: Array  # (tile, 3, 2)
    corners: Array  # (tile, 3, 3)

    @classmethod
    def of(cls, mesh: Mesh, facets: Array) -> Self:
        points = mesh.points[mesh.facets[facets]]
        is_curved: Array = np.zeros(len(facets), bool)
        if mesh.quadratic:
            start, end = (points[:, ends] for ends in TRIANGLE_EDGES.T)
            is_curved = (norm(points[:, 3:] - (start + end) / 2) / norm(end - start)).max(axis=1) > _CURVED
        flat, curved = np.flatnonzero(~is_curved), np.flatnonzero(is_curved)
        owner = np.append(flat, np.repeat(curved, 4))
        nodes = np.vstack([np.tile(np.arange(3), (len(flat), 1)), np.tile(QUARTERS, (len(curved), 1))])
        return cls(facets[owner], TRIANGLES[6].doflocs[nodes], points[owner[:, None], nodes])

    @cached_property
    def centres(self) -> Array:
        return self.corners.mean(axis=1)

    @cached_property
    def radii(self) -> Array:
        return norm(self.corners - self.centres[:, None]).max(axis=1)

    @cached_property
    def normals(self) -> Array:
        return unit(np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0]))


def _neighbours(one: _Tiles, other: _Tiles, reach: float) -> tuple[Array, Array]:
    """The pairs that may overlap: those that are close, and those round the point opposite each of the first."""
    if not len(one.facets) or not len(other.facets):
        return np.zeros(0, int), np.zeros(0, int)
    weight = 2 * reach + float(np.median(other.radii))
    places = np.hstack([one.centres, -weight * one.normals])
    nearest = KDTree(np.hstack([other.centres, weight * other.normals])).query(places)[1]
    tilt = np.minimum((one.normals * other.normals[nearest]).sum(axis=1), -_FACING)
    gaps = ((other.centres[nearest] - one.centres) * other.normals[nearest]).sum(axis=1) / tilt
    is_across = (np.abs(gaps) > 0.2 * one.radii) & (np.abs(gaps) < reach + one.radii)
    asking = np.append(np.arange(len(gaps)), np.flatnonzero(is_across))
    centres = np.vstack([one.centres, (one.centres + gaps[:, None] * one.normals)[is_across]])
    octave, keys = np.floor(np.log2(other.radii)), []
    for own in (np.flatnonzero(octave == each) for each in np.unique(octave)):  # a graded mesh has many sizes
        lists = KDTree(other.centres[own]).query_ball_point(centres, 1.1 * (one.radii[asking] + other.radii[own].max()))
        found = np.fromiter(chain.from_iterable(lists), int)
        keys.append(np.repeat(asking, list(map(len, lists))) * len(octave) + own[found])
    first, second = np.divmod(np.unique(np.concatenate(keys)), len(octave))
    facing = (one.normals[first] * other.normals[second]).sum(axis=1) < -_FACING
    return first[facing], second[facing]


def _overlaps(one: _Tiles, other: _Tiles, reach: float) -> tuple[Array, Array]:
    """As `_twins`, for the triangles into which the tiles' overlaps fall."""
    first, second = _neighbours(one, other, reach)
    axes = np.concatenate([one.corners[:, 1:] - one.corners[:, :1], one.normals[:, None]], axis=1)
    u, v, gap = ((other.corners[second] - one.corners[first, :1]) @ np.linalg.inv(axes)[first]).transpose(2, 0, 1)
    # Each corner of a polygon has its three shares of the near tile's corners, its gap, and its place on the far facet.
    polygons = np.concatenate([np.stack([1 - u - v, u, v, gap], axis=2), other.local[second]], axis=2)
    pair = np.flatnonzero((polygons[..., :3].max(axis=1) > 0).all(axis=1))
    polygons = polygons[pair]
    for side in range(3):
        polygons, kept = _clipped(polygons, side)
        pair = pair[kept]
    triangles = polygons[:, [[0, k, k + 1] for k in range(1, 5)]]
    counts = np.abs(np.linalg.det(triangles[..., :3])) > 1e-9
    counts &= np.abs(polygons[..., 3]).min(axis=1, keepdims=True) < reach
    pair, triangles = pair[np.nonzero(counts)[0]], triangles[counts]
    facets = np.array([one.facets[first[pair]], other.facets[second[pair]]])
    return facets, np.array([triangles[..., :3] @ one.local[first[pair]], triangles[..., 4:]])


def _clipped(polygons: Array, side: int) -> tuple[Array, Array]:
    """Sutherland and Hodgman's step: the part of each where this value is positive, and which have such a part.

    Each gains a corner. One that needs fewer repeats its last.
    """
    following, count = np.roll(polygons, -1, axis=1), polygons.shape[1]
    here, there = polygons[..., side], following[..., side]
    crosses = (here > 0) != (there > 0)
    crossings = polygons + (here / np.where(crosses, here - there, 1))[..., None] * (following - polygons)
    corners = np.stack([polygons, crossings], axis=2).reshape(-1, 2 * count, polygons.shape[2])
    is_kept = np.stack([here > 0, crosses], axis=2).reshape(-1, 2 * count)
    places = np.minimum(np.arange(count + 1), is_kept.sum(axis=1, keepdims=True) - 1)
    order = np.take_along_axis(np.argsort(~is_kept, axis=1, kind="stable"), places, axis=1)
    kept = np.flatnonzero(is_kept.any(axis=1))
    return np.take_along_axis(corners, order[..., None], axis=1)[kept], kept


def reaching(mesh: Mesh, facets: Array, others: Array, reach: float) -> Array:
    """Those that reach into the box round the others."""
    own, theirs = mesh.points[mesh.facets[facets]], mesh.points[mesh.facets[others]]
    low, high = theirs.min(axis=(0, 1), initial=np.inf) - reach, theirs.max(axis=(0, 1), initial=-np.inf) + reach
    return facets[((own.max(axis=1) > low) & (own.min(axis=1) < high)).all(axis=1)]

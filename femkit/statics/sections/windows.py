"""The wall's stress in windows along a cut's edge, linearised through its thickness as ASME VIII-2 does."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import bsr_array
from scipy.spatial.distance import cdist

from femkit.accuracy.edge_chains import KINK, EdgeChain
from femkit.base.arrays import Array, norm, sum_at, unit
from femkit.fem.tensors import normal_weights
from femkit.mesh.shapes import interpolation
from femkit.statics.sections.cuts import Cut
from femkit.statics.sections.linearisation import LinearisedStress, Loading

# This was tuned on sections.py, and section_bars.py proves it on other joints.
_WINDOW = 1.5  # its half-length along the edge, in thicknesses


@dataclass(frozen=True, eq=False)
class _Unrolled:
    """The points that lie in some windows: a row for each pair of a window and a point, in the windows' order."""

    window: Array
    point: Array
    places: Array  # (s, u, n), in thicknesses
    axes: Array  # (pair, 3, 3): the directions of s, u and n there
    weights: Array  # they fade along the edge, and in depth beyond the wall
    gradients: Array  # of the weights, along s

    @cached_property
    def terms(self) -> Array:
        """1, s and u."""
        return np.column_stack([np.ones(len(self.places)), self.places[:, :2]])

    def summed(self, shares: Array, values: Array, windows: int) -> Array:
        """(window, case, term, 3 or 2), from each pair's `shares` (pair, term, :, :) of `values` (case, point, :)."""
        cases, points, size = values.shape
        starts, rows = np.searchsorted(self.window, np.arange(windows + 1)), 3 * shares.shape[2]
        blocks = shares.reshape(-1, rows, size), self.point, starts
        sums = bsr_array(blocks, shape=(rows * windows, size * points)) @ values.reshape(cases, -1).T
        return np.moveaxis(sums.reshape(windows, 3, -1, cases), 3, 1)


class WallWindows:
    """The pieces of a cut round some points of its edge, unrolled: s runs along the edge, u into the wall, n across.

    `stations` are those points, as indices of the chain's. `sizes` are those of the elements there.
    """

    def __init__(self, cut: Cut, chain: EdgeChain, stations: Array, thicknesses: Array, sizes: Array) -> None:
        self._cut, self._at, self._thickness = cut, chain.points[stations], thicknesses
        self._axes = np.stack([chain.tangents[stations], cut.depthward[stations], cut.normals[stations]], axis=1)
        self._bend = _curvatures(chain, stations, np.maximum(_WINDOW * thicknesses, 2 * sizes))
        if cut.plane is not None:
            self._bend -= np.outer(self._bend @ cut.plane, cut.plane)
            handedness = np.sign(np.linalg.det(self._axes))
            self._axes[:, 0] = np.cross(self._axes[:, 1], self._axes[:, 2]) * handedness[:, None]
            self._bend[norm(self._bend) * thicknesses > 0.9] = 0  # a solid bar is no curved wall
        # Each stays on one side of a bore, but must span a few elements for their nodal forces to mean anything.
        self._fade = np.maximum(0.75, 2 * sizes / thicknesses)  # beyond the wall, in thicknesses
        self._half = np.maximum(np.minimum(_WINDOW * thicknesses, 0.8 / norm(self._bend).clip(1e-12)), 2 * sizes)

    def read(self, loading: Loading, most: Array) -> LinearisedStress | None:
        """`most` (window, case) bounds it. A window that holds too little of the cut is left out."""
        inside, count = self._unrolled(self._cut.points), len(self._at)
        weighted = inside.terms * (self._cut.areas[inside.point] * inside.weights)[:, None]
        gram = sum_at(inside.window, weighted[:, :, None] * inside.terms[:, None], count)
        is_read = np.bincount(inside.window, minlength=count) >= 6
        is_read[is_read] = np.linalg.cond(gram[is_read]) <= 1e8 if is_read.any() else False
        if not is_read.any():
            return None
        # The strains in the cut's own plane add up to displacements, and so converge much sooner than its stresses.
        shares = weighted[:, :, None, None] * normal_weights(inside.axes[:, :2])[:, None]
        stretch = inside.summed(shares, loading.stretch, count)
        moments = np.concatenate([self._moments_of_forces(loading), stretch], axis=3)
        membrane, total = self._linearised(gram[is_read, None], moments[is_read], loading)
        at = np.repeat(self._at[is_read, None], total.shape[1], axis=1)
        most, never = most[is_read], np.zeros(most.shape[1], bool)
        return LinearisedStress(np.minimum(membrane, most), np.minimum(total, most), at, never)

    def _linearised(self, gram: Array, moments: Array, loading: Loading) -> tuple[Array, Array]:
        """The membrane stress and the total, as (window, case), from a fit of 1, s and u to what has these moments."""
        means = moments[..., 0, :] / gram[..., :1, 0]
        mid_wall = np.linalg.solve(gram[..., :2, :2], moments[..., :2, :])[..., 0, :]
        at_edge = np.linalg.solve(gram, moments)[..., 0, :]
        sides = [at_edge, 2 * means - at_edge] if loading.tells_sides_apart else [at_edge]  # as for a beam
        totals = [self._equivalent(means[..., :2], mid_wall[..., 2:], side[..., 2:], loading) for side in sides]
        return self._equivalent(means[..., :2], means[..., 2:], means[..., 2:], loading), np.max(totals, axis=0)

    def _equivalent(self, shear: Array, mid_wall: Array, fibre: Array, loading: Loading) -> Array:
        """The last two have the normal stress, and the stretch along the edge and through the wall.

        Shear, and the stress through the wall, have no bending part.
        """
        ratio = loading.poissons_ratio
        through = (mid_wall @ [ratio * (1 + ratio), ratio, 1]) / (1 - ratio**2)
        normal = fibre[..., 0]
        along = fibre[..., 1] + ratio * (normal + through)
        stress = np.stack([along, through, normal, 0 * normal, shear[..., 1], shear[..., 0]], axis=-1)
        total = loading.measure(stress, loading.brittleness)
        if self._cut.plane is None:  # no beam reads this cut, so the forces alone count too, as they do by hand
            return np.maximum(total, loading.of_traction(normal, shear))
        return total

    def _unrolled(self, points: Array) -> _Unrolled:
        reach = 1.5 * self._half + (1.25 + self._fade) * self._thickness
        window, point = np.nonzero(cdist(self._at, points) < reach[:, None])
        inward = np.einsum("wij,wj->wi", self._axes, unit(self._bend))
        places, angles = self._places(window, points[point], inward)
        depths = np.abs(places[:, 1] - 0.5) - 0.75
        rates = (np.pi * self._thickness / self._half)[window]
        inside = np.flatnonzero((depths < self._fade[window]) & (rates * np.abs(places[:, 0]) < np.pi))
        window, places, angles, rates = window[inside], places[inside], angles[inside], rates[inside]
        deep = np.cos(np.pi / 2 * (depths[inside] / self._fade[window]).clip(0)) ** 2
        weights = deep * (1 + np.cos(rates * places[:, 0])) / 2
        gradients = -deep * rates * np.sin(rates * places[:, 0]) / 2
        return _Unrolled(window, point[inside], places, self._turned(window, angles, inward), weights, gradients)

    def _places(self, window: Array, points: Array, inward: Array) -> tuple[Array, Array]:
        """Each point's (s, u, n) in thicknesses, and the angle by which the edge has turned there."""
        places = np.einsum("pij,pj->pi", self._axes[window], points - self._at[window])
        curvatures, angles = norm(self._bend), np.zeros(len(window))
        bent = np.flatnonzero((curvatures * self._half > 1e-3)[window])
        radii, toward, own = 1 / curvatures[window[bent]], inward[window[bent]], places[bent]
        along, to_centre = own[:, 0], radii - np.einsum("pi,pi->p", own, toward)
        angles[bent] = np.arctan2(along, to_centre)
        places[bent] = own + (to_centre - np.sqrt(along**2 + to_centre**2))[:, None] * toward
        places[bent, 0] = angles[bent] * radii
        return places / self._thickness[window, None], angles

    def _turned(self, window: Array, angles: Array, inward: Array) -> Array:
        """The axes turn with the edge, from its tangent toward its centre, by Rodrigues's formula."""
        turn = np.eye(3)[0][:, None] * inward[:, None]
        turn = turn - turn.transpose(0, 2, 1)
        parts = np.stack([self._axes, turn @ self._axes, turn @ turn @ self._axes], axis=1)
        shares = np.column_stack([np.ones(len(angles)), np.sin(angles), 1 - np.cos(angles)])
        to_pairs = interpolation(shares, 3 * window[:, None] + np.arange(3), 3 * len(parts))
        return (to_pairs @ parts.reshape(-1, 9)).reshape(-1, 3, 3)

    def _moments_of_forces(self, loading: Loading) -> Array:
        """(window, case, term, 3): the weighted integrals of the traction times 1, s and u."""
        inside = self._unrolled(loading.nodes)
        terms, axes, behind = inside.terms, inside.axes, inside.places[:, 2]
        shares = (terms * inside.weights[:, None])[:, :, None, None] * axes[:, None]
        # A shear force at a node behind the cut has a moment about it.
        shares[:, :, 2] -= (terms * (inside.gradients * behind)[:, None])[:, :, None] * axes[:, :1]
        shares[:, 1:, 2] -= (inside.weights * behind)[:, None, None] * axes[:, :2]
        return inside.summed(shares, loading.forces, len(self._at))


def _curvatures(chain: EdgeChain, stations: Array, reaches: Array) -> Array:
    """Toward the centre of the circle that the chain follows round each station, and one over its radius long."""
    tangents, at = chain.tangents[stations], chain.points[stations]
    near = (cdist(at, chain.points) < reaches[:, None]) & (tangents @ chain.tangents.T > np.cos(1.5 * KINK))
    along = np.einsum("wi,wpi->wp", tangents, chain.points - at[:, None])
    along = near * (along - along.mean(axis=1, where=near, keepdims=True))
    slopes = along @ chain.tangents / (along**2).sum(axis=1, keepdims=True).clip(1e-300)
    return slopes - (slopes * tangents).sum(axis=1, keepdims=True) * unit(tangents)

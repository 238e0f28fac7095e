"""How the rings of a pair of bearings load their seats.

A ring spreads each rolling element's load over its own width, and over the way to the next element. The radial part
presses on the seat, and the thrust on a shoulder. A ring is taken to add no stiffness to the part.
"""

from collections.abc import Sequence

import numpy as np

from femkit.base.arrays import Array, across, frame, norm, unit
from femkit.fem.bearing_pair import ElementLoads, smeared
from femkit.fem.patches import faded, weighted
from femkit.mesh.core import Mesh, Surface
from femkit.mesh.regions import Regions
from femkit.model.bearings import BearingLoad, Seats

Tractions = list[tuple[Array, Surface, Array]]  # facets, their surface, and the values at its points


def through_rings(mesh: Mesh, regions: Regions, loads: Sequence[BearingLoad]) -> Tractions:
    """Of loads that act together. The bearings share out their sum, which is not the sum of what each would give."""
    seats = loads[0].through
    axes, sign = frame(seats.axis), 1 if seats.is_housing else -1
    force = np.sum([load.vector for load in loads], axis=0)
    moment = np.sum([np.cross(np.array(load.at) - seats.middle, load.vector) for load in loads], axis=0)
    elements = smeared(seats.pair, sign * np.append(axes @ force, (axes @ moment)[:2]))
    return [each for row in range(2) for each in _Ring(mesh, regions, seats, row).tractions(elements)]


def under_a_ring(surface: Surface, seats: Seats, row: int) -> Array:
    """The weight of each point of a seat. It is 1 throughout unless the seat is longer than its bearing."""
    width, offsets = seats.pair.width, (surface.points - seats.middle) @ seats.axis - (row - 0.5) * seats.pair.spacing
    if np.abs(offsets).max() < 0.6 * width:
        return np.ones_like(offsets)
    return faded(width / 2 - np.abs(offsets), width)


class _Ring:
    def __init__(self, mesh: Mesh, regions: Regions, seats: Seats, row: int) -> None:
        self._mesh, self._regions, self._seats, self._row = mesh, regions, seats, row
        self._axes, self._sign = frame(seats.axis), 1 if seats.is_housing else -1
        self._facets = regions.outer_facets(mesh, seats.seats[row])
        self._seat = mesh.surface(self._facets)
        self._weights = under_a_ring(self._seat, seats, row)

    def tractions(self, elements: ElementLoads) -> Tractions:
        seat, row, axis = self._seat, self._row, self._axes[2]
        thrust, found = self._sign * elements.axial[row], Tractions()
        if self._seats.shoulders[row]:
            # A shoulder takes the thrust that the contact angle gives. What pulls the other way stays with the fit.
            way = self._sign * (1 - 2 * row) * (1 if self._seats.pair.is_back_to_back else -1)
            facets = self._regions.outer_facets(self._mesh, self._seats.shoulders[row])
            shoulder, pressing = self._mesh.surface(facets), way * (way * thrust).clip(0)
            found.append((facets, shoulder, self._spread(shoulder, elements, pressing, 1.0)[..., None] * axis))
            thrust = thrust - pressing
        pressure = self._spread(seat, elements, elements.radial[row], self._weights)
        traction = self._spread(seat, elements, thrust, self._weights)[..., None] * axis
        traction -= pressure[..., None] * seat.normals
        carried = self._sign * elements.resultants[row]
        wanted = np.append(carried[:3] @ self._axes, carried[3:] @ self._axes[:2])
        wanted -= sum((self._resultant(surface, values) for _, surface, values in found), np.zeros(6))
        return [*found, (self._facets, seat, self._balanced(traction, pressure, wanted))]

    def _spread(self, surface: Surface, elements: ElementLoads, loads: Array, weights: Array | float) -> Array:
        """The load for each mm² of a face, from that of an element at each angle."""
        x, y, _ = np.moveaxis((surface.points - self._seats.middle) @ self._axes.T, -1, 0)
        values = weights * np.interp(np.arctan2(y, x), elements.angles, loads, period=2 * np.pi)
        area = surface.total(weights * np.ones_like(x))
        return values * self._seats.pair.count / area

    def _balanced(self, traction: Array, pressure: Array, wanted: Array) -> Array:
        """A ring twists, as its shoulder lies further out than its elements. That moves the pressure along the seat."""
        seat, arms = self._seat, self._seat.points - self._seat.centroid
        along = (arms @ self._axes[2]) / self._seats.pair.width
        round_it = np.moveaxis(unit(across(arms, self._axes[2])) @ self._axes[:2].T, -1, 0)
        shapes = [-(pressure * each * factor)[..., None] * seat.normals for each in round_it for factor in (1, along)]
        scale = np.repeat([1, 1 / norm(arms).mean()], 3)
        effects = np.array([scale * self._resultant(seat, shape) for shape in shapes])
        left = wanted - self._resultant(seat, traction)
        traction = traction + np.tensordot(np.linalg.lstsq(effects.T, scale * left, rcond=0.01)[0], shapes, 1)
        force, moment = np.split(wanted - self._resultant(seat, traction), 2)
        rest = weighted(seat, self._weights).spread(force, moment, np.array(self._seats.middle))
        return traction + self._weights[..., None] * rest

    def _resultant(self, surface: Surface, traction: Array) -> Array:
        """Its force, and its moment about the pair's middle."""
        return np.append(
            surface.total(traction), surface.total(np.cross(surface.points - self._seats.middle, traction))
        )

"""Structural stress: what is left of the stress on a cut once its peak at the edge is taken away.

It is read in two ways. A flat cut as a whole gives the beam's stress, from its resultants. A window on any cut gives
the wall's (windows.py): this finds bending that has no resultant, as in the wall of a tube, and a load that only part
of a wide plate carries.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre

from femkit.accuracy.edge_chains import EdgeChain
from femkit.base.arrays import Array, frame, norm
from femkit.fem.tensors import equivalent
from femkit.statics.sections.cuts import Cut

# These were tuned on sections.py, and section_bars.py proves them on other joints.
_DEGREE = 8  # of the warping function; it gives a square's shear to within 1 %
# A thin open section carries torque at a joint by bending its walls, which the windows read. Saint-Venant's shear
# would far overstate it, so the torsion constant is held at this share of the polar moment.
_LEAST_TORSION_CONSTANT = 0.1
_ON_THE_EDGE = 1e-4  # of the area
_HARDLY_HELD = 0.005  # of a reading: the least bar of a beam covers that


Measure = Callable[[Array, float], Array]  # of stresses whose z is normal to the section, and of the brittleness


@dataclass(frozen=True, eq=False)
class Loading:
    """One or more load cases on a cut."""

    nodes: Array  # where the forces act
    forces: Array  # (case, node, 3)
    stretch: Array  # (case, point, 6): Young's modulus times the elastic strain, at the cut's points
    poissons_ratio: float
    brittleness: float = 0.0
    measure: Measure = equivalent

    @property
    def tells_sides_apart(self) -> bool:
        """Whether tension counts otherwise than compression."""
        return bool(self.brittleness) or self.measure is not equivalent

    def of_traction(self, normal: Array, shear: Array) -> Array:
        """The measure of a section that has no stress in its own plane."""
        normal, along, across = np.broadcast_arrays(normal, shear[..., 0], shear[..., 1])
        return self.measure(np.stack([0 * normal, 0 * normal, normal, 0 * normal, across, along], -1), self.brittleness)


@dataclass(frozen=True, eq=False)
class LinearisedStress:
    """As equivalent stress, for each of a cut's readings and each case: (reading, case)."""

    membrane: Array
    total: Array
    at: Array
    is_of_resultants: Array  # (case): whether its highest reading follows from those alone, and so hardly from the mesh


class BeamSection:
    """A flat cut, in its own axes about its centroid."""

    def __init__(self, cut: Cut, chain: EdgeChain) -> None:
        assert cut.plane is not None
        self._cut, self._edge, self._area = cut, chain.points, cut.areas.sum()
        self._centroid = cut.areas @ cut.points / self._area
        across = frame(cut.plane)[:2]
        flat = (cut.points - self._centroid) @ across.T
        self._inertias, turn = np.linalg.eigh(flat.T * cut.areas @ flat)
        first = turn[:, 0] @ across
        self._axes = np.array([first, np.cross(cut.plane, first), cut.plane])
        self._points, self._fibres = self._own(cut.points)[:, :2], self._own(chain.points)[:, :2]

    def read(self, loading: Loading, most: Array) -> LinearisedStress:
        """`most` (case, point) bounds it along the edge. A cut through a joint is no beam far from its middle."""
        membrane, free = self._on_the_edge(loading)
        total = np.minimum(free, most.max(axis=1, keepdims=True) if loading.tells_sides_apart else most)
        highest, at = total.max(axis=1), self._edge[total.argmax(axis=1)]
        is_free = highest > (1 - _HARDLY_HELD) * free.max(axis=1)
        return LinearisedStress(np.minimum(membrane, highest)[None], highest[None], at[None], is_free)

    def _own(self, points: Array) -> Array:
        return (points - self._centroid) @ self._axes.T

    def _on_the_edge(self, loading: Loading) -> tuple[Array, Array]:
        """The membrane stress of each case, and its total (case, point) along the edge."""
        places, forces = loading.nodes, loading.forces @ self._axes.T
        force, moment = forces.sum(axis=1), np.cross(self._own(places), forces).sum(axis=1)
        mean, (centre, twisting) = force / self._area, self._torsion
        gradients = np.column_stack([-moment[:, 1], moment[:, 0]]) / self._inertias
        bending = gradients @ self._fibres.T
        torque = moment[:, 2] - centre[0] * force[:, 1] + centre[1] * force[:, 0]
        shear = mean[:, None, :2] + torque[:, None, None] * twisting
        total = loading.of_traction(mean[:, 2:] + bending, shear)
        # The edge may be the side that is pressed, and its zone then hides the side that is pulled.
        if loading.tells_sides_apart:
            far_side = np.maximum(-bending, (gradients @ self._points.T).max(axis=1, keepdims=True))
            total = np.maximum(total, loading.of_traction(mean[:, 2:] + far_side, shear))
        return loading.of_traction(mean[:, 2], mean[:, :2]), total

    @cached_property
    def _torsion(self) -> tuple[Array, Array]:
        """The shear centre, and the shear along the edge under unit torque: Saint-Venant's, by Ritz's method."""
        areas, half = self._cut.areas, np.abs(np.vstack([self._points, self._fibres])).max(axis=0)
        degree = int(np.clip(np.sqrt(len(areas) / 2), 2, _DEGREE))
        # The edge lies beyond the points of quadrature. A small weight there keeps a polynomial from running wild.
        points = np.vstack([self._points, self._fibres])
        areas = np.append(areas, np.full(len(self._fibres), _ON_THE_EDGE * self._area / len(self._fibres)))
        values, gradients = _polynomials(points, half, degree)
        turning = points[:, ::-1] * [-1, 1]
        stiffness = sum(each.T * areas @ each for each in gradients)
        warping = np.linalg.lstsq(stiffness, -sum((areas * turning[:, k]) @ gradients[k] for k in (0, 1)), rcond=1e-11)[
            0
        ]
        constant = areas @ norm(turning + (gradients @ warping).T) ** 2
        x, y = (areas * (values @ warping)) @ points / self._inertias
        on_edge = (turning + (gradients @ warping).T)[len(self._points) :]
        least = _LEAST_TORSION_CONSTANT * self._inertias.sum()
        return np.array([-y, x]), on_edge / max(constant, least)


def _polynomials(points: Array, half: Array, degree: int) -> tuple[Array, Array]:
    """Products of Legendre's polynomials (point, term), and their derivatives (2, point, term)."""
    first, second = np.array([(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)][1:]).T
    x, y = (legendre.legvander(each, degree) for each in (points / half).T)
    dx, dy = (each[:, :-1] @ legendre.legder(np.eye(degree + 1)) / size for each, size in zip((x, y), half))
    return x[:, first] * y[:, second], np.array([dx[:, first] * y[:, second], x[:, first] * dy[:, second]])

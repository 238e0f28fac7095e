"""A field's values outside the singular zones, among which its peaks are sought."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import vstack

from femkit.accuracy.singular import Zones
from femkit.base.arrays import Array, norm
from femkit.mesh.ordering import TRIANGLE_EDGES
from femkit.mesh.shapes import TRIANGLES, evaluate, interpolation
from femkit.statics.peaks.error_estimate import ERROR_FACTORS, ErrorFactors, PointValue
from femkit.statics.peaks.field import Measure, ScalarField

_HALF_EDGES = np.array([[0, 3], [3, 1], [1, 4], [4, 2], [2, 5], [5, 0]])  # by the definition of a six-node facet

# These were tuned on the seeds below 1000 of solid_peaks.py and drawn_shapes.py, whose other seeds prove them.
_NEIGHBOURS_ABOVE = 0.8  # of a peak's value: the samples whose scatter counts with its own
_RIDGE = 100  # elements: a ridge has so many that are level with its top, and gets the whole bias correction
_LEVEL = 0.002  # of the value: a sample is level with the top if it is within the scatter and this
_MOST_BIAS = 0.008  # of the value. A mesh with more scatter is so coarse that it reads low as often as high
_LATTICE = 8  # steps along a facet, at which its highest value is sought

# The hertz problem of problems.toml proves the bar that this gives.
_NEIGHBOURS = 12  # of a node inside a body, as in the closest packing of spheres


@dataclass(frozen=True, eq=False)
class Samples:
    """At the nodes outside the zones, on the zones' borders, and at the maxima between the nodes of a facet."""

    points: Array
    node: Array  # of the field; for a border sample, the one just outside the zone
    inner: Array  # for a border sample the node just inside; else the same as `node`
    components: Array
    value: Array
    scatter: Array
    cubic_change: Array
    size: Array
    body: Array
    measure: Measure
    factors: ErrorFactors

    def around(self, at: Array, body: int, radius: float) -> Array:
        slab = np.flatnonzero(np.abs(self.points[:, 0] - at[0]) <= radius)
        return slab[(norm(self.points[slab] - at) <= radius) & (self.body[slab] == body)]

    def point_value(self, index: int) -> PointValue:
        """Of a sample that is the highest around."""
        at, body, size = self.points[index], int(self.body[index]), float(self.size[index])
        # One node's scatter is a matter of chance; its highly stressed neighbours' steadies it.
        near = self.around(at, body, size)
        near = near[self.value[near] >= _NEIGHBOURS_ABOVE * self.value[index]]
        scatter, cubic_change = _root_mean_square(self.scatter[near]), _root_mean_square(self.cubic_change[near])
        spike = self._spike(index) if self.factors.spike else 0.0
        components = self.components[index] * (1 - self._bias_correction(index, scatter))
        return PointValue(
            at, body, components, float(self.measure(components, body)), size, scatter, spike, cubic_change
        )

    def rise_between_nodes(self, index: int) -> float:
        """How far a maximum inside the body may lie above its sample. On the surface such maxima are samples."""
        near = self.around(self.points[index], self.body[index], self.size[index])
        nearest = near[np.argsort(norm(self.points[near] - self.points[index]))[1 : 1 + _NEIGHBOURS]]
        if not len(nearest):
            return 0.0
        return max(float(self.value[index] - self.value[nearest].mean()) / 2, 0.0)

    def highest_near(self, point: PointValue) -> PointValue | None:
        """This mesh's counterpart of a peak on another."""
        own = np.flatnonzero(self.body == point.body)
        if not len(own):
            return None
        distance = norm(self.points[own] - point.at)
        near = own[distance <= max(self.size[own[distance.argmin()]], distance.min())]
        return self.point_value(near[self.value[near].argmax()])

    def _bias_correction(self, index: int, scatter: float) -> float:
        """As a share. The highest of many noisy values is too high: a ridge offers many, and a single peak only one."""
        if not self.factors.bias:
            return 0.0
        value = self.value[index]
        is_level = (self.value <= value) & (value - self.value < scatter + _LEVEL * value)
        level = np.flatnonzero(is_level & (self.body == self.body[index]))
        elements = len(np.unique(np.round(self.points[level] / self.size[index]), axis=0))
        share = min(np.log(max(elements, 1)) / np.log(_RIDGE), 1)
        return float(min(share * self.factors.bias * scatter / (value or 1.0), _MOST_BIAS))

    def _spike(self, index: int) -> float:
        """How far a sample stands from the quadratic that fits its neighbours. They may all share its scatter."""
        near = self.around(self.points[index], self.body[index], 1.5 * self.size[index])
        x, y, z = ((self.points[near] - self.points[index]) / self.size[index]).T
        terms = np.column_stack([np.ones_like(x), x, y, z, x * x, y * y, z * z, x * y, y * z, x * z])
        coefficients = np.linalg.lstsq(terms, self.components[near], rcond=1e-6)[0]
        return float(abs(self.measure(coefficients[0], self.body[index]) - self.value[index]))


def samples_of(field: ScalarField, zones: Zones) -> Samples:
    recovery, mesh = field.recovery, field.recovery.continuum.mesh
    depth = zones.depth[recovery.source]
    is_clear = _is_clear(depth, recovery.body)
    nodes = np.flatnonzero(is_clear)

    pairs = recovery.facets[:, _HALF_EDGES if mesh.quadratic else TRIANGLE_EDGES].reshape(-1, 2)
    outer, inner = pairs[is_clear[pairs[:, 0]] & ~is_clear[pairs[:, 1]]].T
    share = ((depth[outer] - 1) / (depth[outer] - depth[inner])).clip(0, 1)
    to_borders = interpolation(np.column_stack([1 - share, share]), np.column_stack([outer, inner]), len(depth))

    shapes, facets = _maxima_between_nodes(field, recovery.facets[is_clear[recovery.facets].all(axis=1)])
    nearest_midside = facets[np.arange(len(facets)), 3 + shapes[:, 3:].argmax(axis=1)]
    between = vstack([to_borders, interpolation(shapes, facets, len(depth))], format="csr")

    def sampled(values: Array) -> Array:
        return np.concatenate([values[nodes], between @ values])

    node = np.concatenate([nodes, outer, nearest_midside])
    components, body = sampled(field.best.components), recovery.body[node]
    # Quadratic interpolation undershoots where the size changes steeply, and can even give one below zero.
    sizes = mesh.sizes[recovery.source]
    least_sizes = np.concatenate([np.zeros(len(nodes) + len(outer)), sizes[facets].min(axis=1)])
    change = components - sampled(field.low_order.components)
    return Samples(
        points=sampled(recovery.points),
        node=node,
        inner=np.concatenate([nodes, inner, nearest_midside]),
        components=components,
        value=field.measure(components, body),
        scatter=np.abs(sampled(field.scatter)),
        cubic_change=np.maximum(field.measure(change, body), field.measure(-change, body)),
        size=np.maximum(sampled(sizes), least_sizes),
        body=body,
        measure=field.measure,
        factors=ERROR_FACTORS[field.order],
    )


def _is_clear(depth: Array, bodies: Array) -> Array:
    """Outside the zones. A coarse mesh of a small body may have no such node, and then its furthest ones count."""
    is_clear = depth >= 1
    for body in np.setdiff1d(bodies, bodies[is_clear]):
        is_clear |= (bodies == body) & (depth == depth[bodies == body].max())
    return is_clear


def _maxima_between_nodes(field: ScalarField, facets: Array) -> tuple[Array, Array]:
    """Cubic elements are large, and a peak falls between their nodes.

    Returns the shape functions at each such maximum, and its facet.
    """
    if field.order < 3 or not len(facets):
        return np.zeros((0, 6)), np.zeros((0, 6), int)
    steps = [(i, j) for i in range(_LATTICE + 1) for j in range(_LATTICE + 1 - i)]
    lattice = evaluate(TRIANGLES[6], np.array(steps) / _LATTICE)[0]
    shapes = lattice[(field.values(field.best)[facets] @ lattice.T).argmax(axis=1)]
    is_between = shapes.max(axis=1) < 0.999
    return shapes[is_between], facets[is_between]


def _root_mean_square(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))

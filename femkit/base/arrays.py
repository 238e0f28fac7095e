"""Small helpers on arrays of points and vectors."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Vector = tuple[float, float, float]


def norm(vectors: Array) -> Array:
    return np.sqrt(np.einsum("...i,...i->...", vectors, vectors))


def unit(vectors: Array) -> Array:
    return vectors / np.maximum(norm(vectors), 1e-300)[..., None]


def as_vector(values: Any) -> Vector:
    x, y, z = (float(value) + 0.0 for value in values)
    return x, y, z


def frame(axis: Any) -> Array:
    """Rows: two directions across `axis`, then `axis`; right-handed, and the identity for z."""
    along = unit(np.asarray(axis, float))
    first = np.eye(3)[np.argmin(np.abs(along).round(6))]
    first = unit(first - (first @ along) * along)
    return np.array([first, np.cross(along, first), along])


def across(vectors: Array, axis: Array) -> Array:
    """The part of each that is square to a unit vector."""
    return vectors - (vectors @ axis)[..., None] * axis


def polar(name: str, points: Array, axis: Any, origin: Any) -> Array:
    """The "radial" or the "tangential" direction at each point, with its sign. It is zero on the axis."""
    radial = unit(across(points - origin, np.asarray(axis)))
    direction = radial if name.endswith("radial") else np.cross(axis, radial)
    return -direction if name.startswith("-") else direction


def turned(vectors: Array, angles: Array | float) -> Array:
    """Each vector turned about z."""
    across = (vectors[:, 0] + 1j * vectors[:, 1]) * np.exp(1j * np.asarray(angles))
    return np.column_stack([across.real, across.imag, vectors[:, 2]])


def sum_at(index: Array, values: Array, count: int) -> Array:
    """Sum the rows of `values` that share an index."""
    columns = values.reshape(index.size, int(np.prod(values.shape[index.ndim :]))).T
    sums = [np.bincount(index.ravel(), column, count) for column in columns]
    return np.stack(sums, axis=-1).reshape(count, *values.shape[index.ndim :])


def components(count: int, first: Array, second: Array) -> Array:
    """A label for each of `count` items, equal where the pairs (first, second) connect them."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(first), bool), (first, second)), shape=(count, count))
    return connected_components(links, directed=False)[1]

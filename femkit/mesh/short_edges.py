"""Collapsing the edges of a mesh that are so short that their elements are slivers."""

from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array, components, norm
from femkit.mesh.ordering import TET_EDGES
from femkit.mesh.raw import RawMesh


def without_short_edges(raw: RawMesh, least: float) -> RawMesh:
    """The two ends of each become one node, and the elements round it vanish."""
    ends = raw.elements[:, TET_EDGES].reshape(-1, 2)
    short = ends[norm(raw.points[ends[:, 0]] - raw.points[ends[:, 1]]) < least]
    label = components(len(raw.points), *short.T)
    merged = np.unique(label, return_index=True)[1][label]
    is_kept = _has_distinct_corners(merged[raw.elements[:, :4]])
    elements = merged[raw.elements[is_kept]]
    if elements.shape[1] == 10:  # edges that have come to lie on each other share a midside node
        keys = np.sort(elements[:, TET_EDGES], axis=2).reshape(-1, 2)
        _, first, edge = np.unique(keys, axis=0, return_index=True, return_inverse=True)
        elements[:, 4:] = elements[:, 4:].ravel()[first][edge].reshape(-1, 6)

    def triangles(corners: Array) -> Array:
        return merged[corners][_has_distinct_corners(merged[corners])]

    return replace(
        raw,
        elements=elements,
        body=raw.body[is_kept],
        faces={face: triangles(corners) for face, corners in raw.faces.items()},
        surfaces={name: triangles(corners) for name, corners in raw.surfaces.items()},
        node_sets={name: merged[nodes] for name, nodes in raw.node_sets.items()},
    )


def _has_distinct_corners(corners: Array) -> Array:
    return np.diff(np.sort(corners, axis=1), axis=1).min(axis=1) > 0

"""Loads on a part of a face. Each point of the face gets a weight, so that the mesh need not follow the border."""

from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array, across, norm, unit
from femkit.base.errors import InputError
from femkit.mesh.core import Mesh, Surface
from femkit.mesh.shapes import TRIANGLES, evaluate
from femkit.model.loads import Patch

# These are judgements. test_thresholds.py varies them, and no verdict changes.
# A load fades out over this share of its patch's width. At a sharp end, shear would have no finite stress.
_FADING = 0.2
_CUTS = 24  # along each side of a facet, to measure a patch's area

# This only refuses input, and so can pass nothing.
_LEAST_FACETS = 1.5  # across a patch


def faded(depths: Array, width: float) -> Array:
    """The weights of points that lie so deep inside a strip of this width. Its area is kept."""
    return (0.5 + depths / (_FADING * width)).clip(0, 1)


def weights_on(mesh: Mesh, facets: Array, surface: Surface, patch: Patch) -> Array:
    """(facet, point). They add up to the patch's area, also where the face ends within its fading border."""
    depths, width = _depths(surface.points, patch)
    weights = faded(depths, width)
    inside = _shares_inside(mesh, facets, patch)
    if not inside.any():
        raise InputError("patch: it misses the region. Give a centre on that face.")
    size = np.sqrt(2 * surface.areas.sum(axis=1)[inside > 0].max())
    if width < _LEAST_FACETS * size / 2 or not weights.any():
        raise InputError(
            f"patch: it is {width:.3g} mm wide, on elements of {size:.2g} mm. Set mesh.size to {width / 2:.2g} or "
            "less, or give it a face of its own in the CAD."
        )
    return weights * (inside @ surface.areas.sum(axis=1)) / surface.total(weights)


def weighted(surface: Surface, weights: Array) -> Surface:
    """On which a load is spread as on the patch alone."""
    return replace(surface, areas=surface.areas * weights)


def _shares_inside(mesh: Mesh, facets: Array, patch: Patch) -> Array:
    """Of each facet's area, from the centres of the small triangles into which it is cut."""
    corners = np.array([(i, j) for i in range(_CUTS) for j in range(_CUTS - i)])
    centres = np.vstack([corners + 1 / 3, corners[corners.sum(axis=1) < _CUTS - 1] + 2 / 3]) / _CUTS
    nodes, shapes = mesh.points[mesh.facets[facets]], evaluate(TRIANGLES[mesh.facets.shape[1]], centres)[0]
    depths = _depths(nodes, patch)[0]
    shares, reach = 1.0 * (depths.min(axis=1) > 0), norm(np.ptp(nodes, axis=1))
    is_cut = np.abs(depths).min(axis=1) < reach
    shares[is_cut] = (_depths(shapes @ nodes[is_cut], patch)[0] > 0).mean(axis=1)
    return shares


def _depths(points: Array, patch: Patch) -> tuple[Array, float]:
    """How far each point lies inside the patch, and the patch's least width."""
    centre = np.array(patch.centre)
    if patch.radius:
        return patch.radius - norm(points - centre), 2 * patch.radius
    if patch.size:
        # A box may be flat, so its thinnest side neither fades nor counts as its width.
        sizes, offsets = np.array(patch.size), np.abs(points - centre)
        thinnest, *others = np.argsort(sizes)
        depths = (sizes / 2 - offsets)[..., others].min(axis=-1)
        return np.where(offsets[..., thinnest] <= sizes[thinnest] / 2, depths, -sizes[others[0]]), sizes[others[0]]
    assert patch.arc and patch.width
    axis = np.array(patch.axis)
    arms, middle = across(points - patch.through, axis), across(centre - patch.through, axis)
    angles = np.arccos((unit(arms) @ unit(middle)).clip(-1, 1))
    depths = patch.width / 2 - np.abs(norm(arms) - norm(middle))
    if patch.arc < 2 * np.pi:
        depths = np.minimum(depths, (patch.arc / 2 - angles) * norm(arms))
    return depths, min(patch.width, patch.arc * float(norm(middle)))

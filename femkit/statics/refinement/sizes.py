"""Where the next mesh has to be finer."""

import numpy as np
from scipy.spatial import KDTree

from femkit.accuracy.singular import SHARP
from femkit.base.arrays import Array, norm
from femkit.mesh.sizing import LEAST_SIZE_FACTOR, at_nodes, factors_for_energy
from femkit.statics.peaks.finder import Peak, PeakFinder
from femkit.statics.refinement.requests import RefinementRequest

# These only steer the mesh, and so the time that convergence takes. The error bars do not rest on them.
_FOR_ENERGY, _FOR_A_PEAK = 0.4, 0.55  # the shares of the tolerance that the next mesh aims at
_BELOW_THE_PEAK = 0.4  # of a node's distance below the peak: so much more error cannot make it the peak
_PEAK_STEP = 0.4, 0.75  # the least and the greatest factor on the size round an unsettled peak,
_PEAK_REACH = 2.5  # and how many elements away from it that holds
_RIDGE = 0.2  # at most, below the peak
_DEEP_IN_ZONE = 0.7  # of its reach
_LOADED_CORNER = 0.4  # of the peak
_SECTION_STEP = 0.6  # the factor on the size at a section
_GROWTH = 0.3  # of the size, with the distance from a section or a joint


def wanted_sizes(request: RefinementRequest) -> Array:
    """At each node, the size that this request asks for."""
    peaks, mesh = request.peaks, request.peaks.singularities.mesh
    heights = _heights(peaks)
    factors = [_against_pollution(request), _against_scatter(request, heights), _for_points(request, heights)]
    sizes = np.minimum(mesh.sizes * np.min(factors, axis=0), _for_small_radii(peaks))
    # Elements at a singular edge get no smaller than its zone's border needs.
    is_deep = peaks.zones.depth < _DEEP_IN_ZONE
    sizes[is_deep] = np.maximum(sizes, np.minimum(mesh.sizes, peaks.zones.reach / 4))[is_deep]
    return np.min([sizes, _for_sharp_corners(peaks), _for_sections(request), _for_joints(request)], axis=0)


def _against_pollution(request: RefinementRequest) -> Array:
    """Factors on the size. A stiff mesh elsewhere shifts load to or from a peak."""
    peaks = request.peaks
    approximation = peaks.field.low_order if request.sections else peaks.field.best  # in which sections are read
    tolerances = [enough / peak.value for peak, enough in request.points if peak.value]
    allowed = _FOR_ENERGY * min([request.tolerance, *tolerances]) * approximation.energy.sum()
    errors = approximation.error_energy * peaks.clear_elements
    return factors_for_energy(peaks.singularities.mesh, errors, allowed).clip(0.5)


def _against_scatter(request: RefinementRequest, heights: Array) -> Array:
    """Factors on the size. Near the peak the error must be within tolerance; elsewhere only rule out a peak."""
    peaks, mesh = request.peaks, request.peaks.singularities.mesh
    samples = peaks.samples
    local = _on_nodes(peaks, samples.factors.local(samples.scatter, 0, samples.cubic_change))
    smoothed = np.sqrt(at_nodes(mesh, (local[mesh.elements] ** 2).mean(axis=1)))
    allowed = _FOR_A_PEAK * request.tolerance + _BELOW_THE_PEAK * (1 - heights)
    excess = np.maximum(np.maximum(local, smoothed) / allowed, 1)
    return (excess ** (-1 / samples.factors.usual_order)).clip(LEAST_SIZE_FACTOR)


def _for_points(request: RefinementRequest, heights: Array) -> Array:
    """Factors on the size, round each peak or probe that is unsettled."""
    peaks, mesh = request.peaks, request.peaks.singularities.mesh
    factors = np.full(len(mesh.points), np.inf)
    for peak, enough in request.points:
        distance = norm(mesh.points - peak.point.at)
        is_near = distance < _PEAK_REACH * mesh.sizes[distance.argmin()]
        if peak is (request.governing or peaks.smooth[0]):  # or it would only move along its ridge to a coarser place
            is_near |= _ridge_of(peak, peaks.smooth[0], heights)
        reduction = _FOR_A_PEAK * enough / (peak.error or 1e-300)
        factor = np.clip(reduction ** (1 / peaks.samples.factors.usual_order), *_PEAK_STEP)
        factors[is_near] = np.minimum(factors[is_near], factor)
    return factors


def _ridge_of(peak: Peak, highest: Peak, heights: Array) -> Array:
    """The nodes that are level with it within its error."""
    spread = min(peak.relative_error, _RIDGE)
    if peak.node == highest.node:
        return heights > 1 - spread
    return np.abs(heights * highest.rank - peak.rank) < spread * peak.rank


def _on_nodes(peaks: PeakFinder, values: Array) -> Array:
    """From the samples to the mesh's nodes, as a share of the highest peak."""
    field, nodes = peaks.field, peaks.samples.node
    nodal = np.zeros(len(peaks.zones.depth))
    np.maximum.at(nodal, field.recovery.source[nodes], values * field.weights[nodes])
    return nodal / (peaks.smooth[0].rank or 1.0)


def _heights(peaks: PeakFinder) -> Array:
    """The highest value on the facets round each node: a ridge can pass between two rows of nodes."""
    facets, heights = peaks.singularities.mesh.facets, _on_nodes(peaks, peaks.samples.value)
    np.maximum.at(heights, facets, heights[facets].max(axis=1, keepdims=True))
    return heights


def _for_small_radii(peaks: PeakFinder) -> Array:
    """As small as the radius, if one step can get there."""
    mesh = peaks.singularities.mesh
    nodes = peaks.field.recovery.source[peaks.samples.node[peaks.unresolved]]
    sizes = np.full(len(mesh.points), np.inf)
    sizes[nodes] = np.maximum(LEAST_SIZE_FACTOR * mesh.sizes[nodes], peaks.radii[peaks.unresolved])
    return sizes


def _for_sharp_corners(peaks: PeakFinder) -> Array:
    """A loaded sharp corner is judged against the peak at one element size, half its zone's reach."""
    zones, field = peaks.zones, peaks.field
    ranks = np.zeros(len(zones.depth))
    np.maximum.at(ranks, field.recovery.source, peaks.low_order_values * field.weights)
    is_loaded = (zones.cause == SHARP) & (zones.depth < 1) & (ranks > _LOADED_CORNER * peaks.smooth[0].rank)
    return np.where(is_loaded, zones.reach / 2, np.inf)


def _for_sections(request: RefinementRequest) -> Array:
    """Along each section that is unsettled, finer than now."""
    mesh = request.peaks.singularities.mesh
    sizes = np.full(len(mesh.points), np.inf)
    for estimate in request.sections:
        section = estimate.section
        now = mesh.sizes[mesh.nearest_nodes(section.at)]
        distance = KDTree(section.ridge).query(mesh.points, distance_upper_bound=section.thickness + now)[0]
        sizes = np.minimum(sizes, _SECTION_STEP * now + _GROWTH * distance)
    return sizes


def _for_joints(request: RefinementRequest) -> Array:
    """Both bodies are refined, though a joint's request has the nodes of one."""
    mesh = request.peaks.singularities.mesh
    sizes = np.full(len(mesh.points), np.inf)
    for joint in request.joints:
        if not len(joint.nodes):
            continue
        now = mesh.sizes[joint.nodes]
        distance, nearest = KDTree(mesh.points[joint.nodes]).query(mesh.points, distance_upper_bound=now.max())
        near = np.flatnonzero(np.isfinite(distance))
        size, beyond = now[nearest[near]], (distance[near] - now[nearest[near]] / 2).clip(0)
        sizes[near] = np.minimum(sizes[near], joint.factor * size + _GROWTH * beyond)
    return sizes

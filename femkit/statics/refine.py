"""Where the next mesh has to be finer."""

import numpy as np

from femkit.arrays import Array, norm
from femkit.mesh.sizing import at_nodes, factors_for_energy
from femkit.statics.hot_spots import Assessment
from femkit.statics.readings import SCATTER_TO_ERROR
from femkit.statics.singular import SHARP

_BOLDEST = 0.35  # the most that one step shrinks an element: a coarse mesh's estimates deserve no more trust


def wanted_sizes(found: Assessment, tolerance: float) -> Array:
    """At each node, the size that this load case asks for."""
    mesh = found.solution.mesh
    stress = found.field.stress
    factors = factors_for_energy(mesh, stress.error_energy * found.clear_elements, 0.2 * tolerance * stress.energy.sum())
    sizes = mesh.sizes * np.minimum(factors.clip(0.5), _for_the_peak(found, tolerance))
    # Elements at a singular edge get no smaller than its zone's border needs.
    inside = found.zones.depth < 1
    sizes[inside] = np.maximum(sizes, np.minimum(mesh.sizes, found.zones.reach / 4))[inside]
    for target in found.unsettled:
        distance = norm(mesh.points - target.at_mm)
        here = mesh.sizes[distance.argmin()]
        wanted = 0.55 * found.allowed(target.von_mises_mpa) / (target.error_mpa or 1e-300)
        near = distance < 2 * here
        sizes[near] = np.minimum(sizes[near], here * np.clip(wanted ** (1 / (1 + mesh.quadratic)), 0.45, 0.7))
    return np.minimum(sizes, _for_sharp_corners(found))


def _for_the_peak(found: Assessment, tolerance: float) -> Array:
    """Close to the peak the error must be within tolerance; elsewhere only small enough to rule out a peak."""
    mesh, recovery, samples = found.solution.mesh, found.solution.recovery, found.samples
    weights = found.weights[samples.body]
    peak = max(float((samples.value * weights).max()), 1e-300)
    allowed = 0.6 * tolerance * peak + 0.3 * (peak - samples.value * weights)
    excess = np.zeros(len(mesh.points))
    np.maximum.at(excess, recovery.source[samples.node], SCATTER_TO_ERROR * samples.scatter * weights / allowed)
    smoothed = np.sqrt(at_nodes(mesh, (excess[mesh.elements] ** 2).mean(axis=1)))
    return (np.maximum((excess + smoothed) / 2, 1) ** (-1 / (1 + mesh.quadratic))).clip(_BOLDEST)


def _for_sharp_corners(found: Assessment) -> Array:
    """A loaded sharp corner is judged against the peak at one element size, half its zone's reach."""
    zones, recovery = found.zones, found.solution.recovery
    ranks = np.zeros(len(zones.depth))
    np.maximum.at(ranks, recovery.source, found.field.stress.von_mises * found.weights[recovery.body])
    loaded = (zones.cause == SHARP) & (zones.depth < 1) & (ranks > 0.4 * found.rank(found.smooth[0]))
    return np.where(loaded, zones.reach / 2, np.inf)

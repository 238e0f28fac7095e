"""The worst section at the singular edges, for each load case and each body."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from femkit.accuracy.edge_chains import EdgeChain
from femkit.accuracy.singular import Edge
from femkit.accuracy.walls import ClassificationLine, Walls
from femkit.base.arrays import Array, norm
from femkit.fem.tensors import equivalent, principal
from femkit.statics.sections.cuts import Cut, cut_at, square_cut
from femkit.statics.sections.linearisation import BeamSection, LinearisedStress, Loading, Measure
from femkit.statics.sections.windows import WallWindows
from femkit.statics.solving.solution import Solution

_BEAM, _WINDOW = "beam", "window"  # the two ways to read a cut

# These are judgements. test_thresholds.py varies them, and no verdict changes.
# A section's stress is an average, so it lies under the highest in the elements along its edge. A window is held to
# that, as slivers can make it read wildly. A cut is left out only if so many times that stress would not matter.
_CUT_OVER_LOCAL = 1.5
_MOST_STATIONS = 150
_WORTH_READING = 0.7  # of the worst section so far in the same body

# This only steers the mesh. The error bars do not rest on it.
_RIDGE = 0.93  # of a cut's highest reading

# These were tuned on sections.py, and section_bars.py proves them on other joints.
# The error as a share of the value, for elements as large as the wall is thick: on a first mesh, and beside the change
# from the mesh before.
ERROR_ALONE, _ERROR_WITH_CHANGE = 0.25, 0.04
_BEAM_COARSENESS = 0.12  # a whole cut's resultants are in equilibrium on any mesh, so its size hardly counts
_LEAST_COARSENESS = 0.25  # a window at a sharp corner goes on creeping by a per cent, however fine the mesh


@dataclass(frozen=True, eq=False)
class LinearisedSection:
    """The highest structural stress of one cut, which is its `value`."""

    key: tuple  # the same for this cut on every mesh
    chain: tuple  # its key
    cause: int
    body: int
    at: Array
    membrane: float
    value: float
    thickness: float
    coarseness: float  # the elements' size over the thickness
    ridge: Array  # the stretches of the edge that read nearly as high
    strength: float = np.nan  # the least along its edge, within its thickness

    def error(self, earlier: list["LinearisedSection"], pollution: float) -> tuple[float, bool]:
        """The error bar, and whether the mesh before had this cut to compare with."""
        twins, coarseness = [old.value for old in earlier if old.key == self.key], min(self.coarseness, 2)
        if not twins:
            return (ERROR_ALONE * coarseness + pollution) * self.value, False
        change = min(abs(self.value - value) for value in twins)
        return float(np.hypot(change, _ERROR_WITH_CHANGE * coarseness * self.value)) + pollution * self.value, True


def read_sections(
    solution: Solution,
    walls: Walls,
    edges: dict[str, list[Edge]],
    above: dict[str, Array] | None = None,
    measure: Measure = equivalent,
) -> dict[str, list[LinearisedSection]]:
    """For each case with its `edges`, the highest reading of each cut that could be its body's worst.

    Or, given a stress for each body, of each cut that could lie `above` that.
    The `measure` makes one number of a section's stress.
    """
    found: dict[str, list[LinearisedSection]] = {name: [] for name in edges}
    worst = above or {name: np.zeros(len(solution.mesh.bodies)) for name in edges}
    loaded = _loaded_facets(solution)
    for edge, chain, local in _most_stressed_first(solution, edges):
        # A hot section counts with a stress that is as much higher as it is weaker than the body's coldest place.
        strengths = {name: _strengths(solution, name, chain, walls) for name in local}
        shares = {name: 1 if above or np.isnan(own) else own / most for name, (own, most) in strengths.items()}
        least = {name: shares[name] * worst[name][chain.body] for name in local}
        cases = {name: own for name, own in local.items() if _CUT_OVER_LOCAL * own.max() > least[name]}
        floors = {name: _WORTH_READING * least[name] for name in cases}
        for name, reading in _of_chain(solution, walls, edge, chain, loaded, cases, floors, measure) if cases else ():
            found[name].append(replace(reading, strength=strengths[name][0]))
            if not above:
                worst[name][chain.body] = max(worst[name][chain.body], reading.value / shares[name])
    return found


def _strengths(solution: Solution, name: str, chain: EdgeChain, walls: Walls) -> tuple[float, float]:
    """The least in the wall behind a chain, and the greatest of its body."""
    field, recovery = solution.cases[name], solution.recovery
    own = (
        np.flatnonzero(recovery.body == chain.body)
        if field.loads.temperatures
        else (recovery.body == chain.body).argmax()
    )
    strengths = np.atleast_1d(field.strengths[own])
    if not np.ptp(strengths) > 0:
        return float(strengths[0]), float(strengths[0])
    distances = KDTree(chain.points).query(recovery.points[own])[0]
    reach = max(2 * walls.behind(solution.mesh, chain).depth, distances.min())
    return float(strengths[distances <= reach].min()), float(strengths.max())


def worst_of_bodies(readings: list[LinearisedSection], count: int) -> Array:
    return np.array([max((each.value for each in readings if each.body == body), default=0.0) for body in range(count)])


def leading(readings: list[LinearisedSection], bodies: int) -> list[LinearisedSection]:
    """Without those that were read only because they came before their body's worst."""
    worst = worst_of_bodies(readings, bodies)
    return [each for each in readings if each.value > _WORTH_READING * worst[each.body]]


def _of_chain(
    solution: Solution,
    walls: Walls,
    edge: Edge,
    chain: EdgeChain,
    loaded: Array,
    local: dict[str, Array],
    floors: dict[str, float],
    measure: Measure,
) -> Iterator[tuple[str, LinearisedSection]]:
    """The readings above each case's floor."""
    is_read, least = False, np.array(list(floors.values()))
    for label, line, cut in _cuts(solution, walls, edge, chain, loaded):
        for kind, readings in _readings(solution, cut, chain, line, local, least, measure).items():
            is_read = True
            for index, name in enumerate(local):
                if readings.total[:, index].max() > floors[name]:
                    yield name, _highest(solution, chain, line, (edge.cause, *chain.key, label, kind), readings, index)
    for name, own in local.items():
        if not is_read and own.max() > floors[name]:  # too coarse for any cut, so the highest stress stands for them
            at, value, wall = (
                chain.points[chain.middles[own.argmax()]],
                float(own.max()),
                walls.behind(solution.mesh, chain),
            )
            thickness = float(wall.thinnest.length_at(at))
            place = chain.key, chain.key, edge.cause, chain.body, at
            yield name, LinearisedSection(*place, value, value, thickness, 2, chain.points)


def _cuts(
    solution: Solution, walls: Walls, edge: Edge, chain: EdgeChain, loaded: Array
) -> Iterator[tuple[int, ClassificationLine, Cut]]:
    """Each with a number that is the same on every mesh."""
    wall = walls.behind(solution.mesh, chain)
    for number, line in enumerate(wall.lines):
        if cut := cut_at(solution.recovery, chain, line, edge.joined, loaded):
            yield number, line, cut
    for face in (0, 1):
        if cut := square_cut(solution.recovery, chain, face, loaded):
            yield len(wall.lines) + face, wall.thinnest, cut


def _loaded_facets(solution: Solution) -> Array:
    loaded = solution.mesh.facet_bonded.copy()
    for condition in solution.conditions:
        loaded[condition.patch.facets] = True
    for facets in solution.interfaces.loaded_facets if solution.interfaces else ():
        loaded[facets] = True
    for field in solution.cases.values():
        for facets in field.loads.sheared:
            loaded[facets] = True
    return loaded


def _most_stressed_first(
    solution: Solution, edges: dict[str, list[Edge]]
) -> list[tuple[Edge, EdgeChain, dict[str, Array]]]:
    """Each chain, and for each case in which it is singular the highest stress round each of its segments."""
    mesh, recovery, heights = solution.mesh, solution.recovery, {}
    for name, field in solution.cases.items():
        # At a clamp the stress is nearly the same in all directions, so von Mises alone would be no bound.
        size = np.maximum(
            field.low_order.stress.von_mises, np.abs(principal(field.low_order.stress.tensor)).max(axis=1)
        )
        heights[name] = np.zeros(len(mesh.points))
        np.maximum.at(heights[name], mesh.elements[:, :4], size[recovery.elements].max(axis=1, keepdims=True))
    listed = [
        (edge, chain, {name: heights[name][chain.nodes].max(axis=1) for name in edges if edge in edges[name]})
        for edge in dict.fromkeys(edge for own in edges.values() for edge in own)
        for chain in edge.chains
    ]
    tops = {name: own.max() or 1.0 for name, own in heights.items()}
    return sorted(listed, key=lambda entry: -max(own.max() / tops[name] for name, own in entry[2].items()))


def _readings(
    solution: Solution,
    cut: Cut,
    chain: EdgeChain,
    line: ClassificationLine,
    local: dict[str, Array],
    floors: Array,
    measure: Measure,
) -> dict[str, LinearisedStress]:
    """The cut as a Beam if it is flat, and through each Window along its edge that could read above the floors."""
    recovery, fields = solution.recovery, [solution.cases[name] for name in local]
    ratio = recovery.continuum.materials[chain.body]["poissons_ratio"]
    stress = np.array([cut.interpolation @ field.low_order.stress.tensor for field in fields])
    stretch = (1 + ratio) * stress
    stretch[..., :3] -= ratio * stress[..., :3].sum(axis=2, keepdims=True)
    brittleness = recovery.continuum.materials[chain.body].brittleness
    loading = Loading(*cut.forces(recovery, fields), stretch, ratio, brittleness, measure)
    found: dict[str, LinearisedStress] = {}
    if cut.plane is not None:
        most = _CUT_OVER_LOCAL * _highest_nearby(chain, line, chain.points, local).T
        most = most if solution.mesh.quadratic else np.full_like(most, np.inf)  # four-node elements read far too low
        found[_BEAM] = BeamSection(cut, chain).read(loading, most)
    if cut.follows_chain and (in_windows := _in_windows(solution, cut, chain, line, loading, local, floors)):
        found[_WINDOW] = in_windows
    return found


def _in_windows(
    solution: Solution,
    cut: Cut,
    chain: EdgeChain,
    line: ClassificationLine,
    loading: Loading,
    local: dict[str, Array],
    floors: Array,
) -> LinearisedStress | None:
    stations = _stations(chain, float(line.lengths.min()))
    at = chain.points[stations]
    thicknesses, most = line.length_at(at), _highest_nearby(chain, line, at, local)
    if not (worth := (most > floors).any(axis=1)).any():
        return None
    windows = WallWindows(cut, chain, stations[worth], thicknesses[worth], _size_at(solution, chain, at[worth]))
    return windows.read(loading, most[worth])


def _highest_nearby(chain: EdgeChain, line: ClassificationLine, points: Array, local: dict[str, Array]) -> Array:
    """(point, case): the highest stress in the elements along the chain, within a thickness of each point."""
    distances = cdist(points, chain.points[chain.middles])
    near = distances <= np.maximum(line.length_at(points), distances.min(axis=1))[:, None]
    return np.column_stack([(near * own).max(axis=1) for own in local.values()])


def _highest(
    solution: Solution,
    chain: EdgeChain,
    line: ClassificationLine,
    key: tuple,
    readings: LinearisedStress,
    case: int,
) -> LinearisedSection:
    places, totals = readings.at[:, case], readings.total[:, case]
    best = totals.argmax()
    at, value, thickness = places[best], float(totals[best]), float(line.length_at(places[best]))
    # At the end of a chain, half of a window lies beyond it, where nothing else has made the mesh fine.
    window = at + np.outer(np.linspace(-1, 1, 5), thickness * chain.tangents[norm(chain.points - at).argmin()])
    is_at_an_end = key[-1] == _WINDOW and cdist(window, chain.points).min(axis=1).max() > 0.8 * thickness
    size = float(_size_at(solution, chain, at))
    if is_at_an_end:
        size = max(size, solution.mesh.sizes[solution.mesh.nearest_nodes(window)].mean())
    of_window = max(size / thickness, _LEAST_COARSENESS)
    coarseness = _BEAM_COARSENESS if readings.is_of_resultants[case] else of_window
    to_the_highest = cdist(chain.points, places[totals >= _RIDGE * value]).min(axis=1)
    ridge = chain.points[to_the_highest < max(2, 3 * coarseness) * thickness]
    ridge = np.vstack([ridge, window]) if is_at_an_end else ridge
    place = key, chain.key, key[0], chain.body, at
    return LinearisedSection(*place, float(readings.membrane[best, case]), value, thickness, coarseness, ridge)


def _size_at(solution: Solution, chain: EdgeChain, points: Array) -> Array:
    """Of the elements along the chain, for one point or many."""
    segments = norm(chain.points[chain.middles] - points[..., None, :]).argmin(axis=-1)
    return solution.mesh.sizes[chain.nodes[segments]].mean(axis=-1)


def _stations(chain: EdgeChain, thickness: float) -> Array:
    """Points of the chain, its ends first, so that none is over 0.4 thicknesses or 10 degrees from one of them."""
    places = np.hstack([chain.points / (0.4 * thickness), chain.tangents / np.radians(10)])
    chosen = [int(norm(places - places.mean(axis=0)).argmax())]
    apart = norm(places - places[chosen[0]])
    while apart.max() > 1 and len(chosen) < _MOST_STATIONS:
        chosen.append(int(apart.argmax()))
        apart = np.minimum(apart, norm(places - places[chosen[-1]]))
    return np.array(chosen)

"""The sections at singular edges, where the stress at a node means nothing."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from femkit.accuracy.singular import LOAD, SHARP, Edge
from femkit.accuracy.walls import Walls
from femkit.base.arrays import Array, norm
from femkit.fatigue.curves import mean_of
from femkit.fatigue.sites import Spectrum
from femkit.fatigue.surface import Usage
from femkit.fem.tensors import von_mises
from femkit.statics.sections import SectionReading, read_sections
from femkit.statics.solve import CaseField

_WORTH_READING = 0.3  # of the swing that does most harm in a body
_LEADS = 0.8  # of the one that does most at a node


@dataclass(frozen=True, eq=False)
class AtAnEdge:
    """The cases' stresses at a node on the edge tell how their swings mix there. The section tells how large they are.

    The steady stress may peak elsewhere on the edge, and is singular in another measure, so it has its own reading.
    """

    reading: SectionReading  # whose value is the usage
    stresses: Array  # (case, 6)
    shifts: Array  # for each history, by how much the section's mean lies over the node's

    def means_of(self, cycles: Spectrum) -> Array:
        """A lap's cycles keep the differences between their means that they have at the node."""
        return (_pull(cycles.middles @ self.stresses) + self.shifts[cycles.sources]).clip(0)


def sections(usage: Usage, edges: list[Edge], walls: Walls) -> list[AtAnEdge]:
    edges = [replace(edge, runs=[run for run in edge.runs if run.body in usage.curves]) for edge in edges]
    if not edges:
        return []
    swings, middles = _swings(usage), np.vstack([history.rough.middles for history in usage.duty.histories])
    weights = [swing for swing, _ in swings]
    swung = _read(usage, walls, edges, weights)
    # A high steady stress can make an edge govern that has less amplitude than another.
    others = _runs(_read(usage, walls, edges, middles, tension=True)) - _runs(swung)
    swung += _read(usage, walls, edges, weights, runs=others)
    tensions = {run: np.zeros(len(middles)) for run in _runs(swung)}
    for row, reading in _read(usage, walls, edges, middles, runs=set(tensions), tension=True):
        tensions[reading.run][row] = max(tensions[reading.run][row], reading.value)
    return [_rated(usage, each, _at_its_node(usage, each, *swings[row]), tensions[each.run]) for row, each in swung]


def _read(
    usage: Usage, walls: Walls, edges: list[Edge], sums: Iterable[Array], runs: set | None = None, tension: bool = False
) -> list[tuple[int, SectionReading]]:
    """The worst sections under these weighted sums of the cases, each with its sum's number. Or all on some `runs`."""
    if runs is not None:
        edges = [replace(edge, runs=[run for run in edge.runs if run.key in runs]) for edge in edges]
    # Each of these kinds is judged with a notch factor of its own, so none may hide another.
    kinds = {kind: [edge for edge in edges if _kind(edge) == kind] for kind in {_kind(e) for e in edges if e.runs}}
    fields = {row: _combined(usage.fields, weights) for row, weights in enumerate(sums) if kinds and weights.any()}
    names = {f"{row} {kind}": (row, kind) for row in fields for kind in sorted(kinds)}
    solution = replace(usage.solution, cases={name: fields[row] for name, (row, _) in names.items()})
    above = None if runs is None else {name: np.zeros(len(solution.mesh.bodies)) for name in names}
    found = read_sections(solution, walls, {name: kinds[kind] for name, (_, kind) in names.items()}, above, tension)
    return [(names[name][0], replace(each, key=(name, *each.key))) for name, own in found.items() for each in own]


def _runs(readings: list[tuple[int, SectionReading]]) -> set[tuple]:
    return {reading.run for _, reading in readings}


def _kind(edge: Edge) -> int:
    return edge.cause if edge.cause in (SHARP, LOAD) else -1


def _all_swings(usage: Usage) -> tuple[Array, Array]:
    """The parts of the rough cycles, and their counts."""
    rough = [history.rough for history in usage.duty.histories]
    return np.vstack([each.swings for each in rough]), np.concatenate([each.counts for each in rough])


def _swings(usage: Usage) -> list[tuple[Array, float]]:
    """Those that matter. A brittle section tells tension from compression, so it gets both."""
    (swings, counts), found = _all_swings(usage), set()
    for body, curve in usage.curves.items():
        stresses = usage.stresses[:, np.unique(usage.recovery.facets[usage.solution.mesh.facet_body == body, :3])]
        highest = curve.amplitude(np.tensordot(swings, stresses, 1)).max(axis=1)
        harms = highest * counts ** (1 / curve.slope)
        found |= set(np.flatnonzero((harms > _WORTH_READING * harms.max()) | (highest == highest.max())))
    signs = (1, -1) if usage.recovery.brittleness.any() else (1,)
    return [(sign * swings[k], counts[k]) for k in sorted(found) for sign in signs if swings[k].any()]


def _combined(fields: list[CaseField], weights: Array) -> CaseField:
    """As much of a weighted sum of cases as a section reads."""
    first, used, weights = fields[0], [each for each, weight in zip(fields, weights) if weight], weights[weights != 0]
    warmings = [weight * each.loads.warming for weight, each in zip(weights, used) if each.loads.warming is not None]
    stress = replace(first.plain.stress, tensor=np.tensordot(weights, [each.plain.stress.tensor for each in used], 1))
    moved = np.tensordot(weights, [each.plain.displacement for each in used], 1)
    sheared = [facets for each in used for facets in each.loads.sheared]
    loads = replace(first.loads, warming=np.sum(warmings, axis=0) if warmings else None, sheared=sheared)
    return replace(first, plain=replace(first.plain, displacement=moved, stress=stress), loads=loads, cubic=None)


def _at_its_node(usage: Usage, reading: SectionReading, swing: Array, count: float) -> Array:
    """The cases' stresses there, scaled so that this swing has the section's amplitude."""
    own, curve = np.flatnonzero(usage.recovery.body == reading.body), usage.curves[reading.body]
    distances = norm(usage.recovery.points[own] - reading.at)
    near = own[distances <= distances.min() + reading.thickness / 10]
    node = near[curve.amplitude(np.tensordot(swing, usage.stresses[:, near], 1)).argmax()]
    stresses, (swings, counts) = usage.stresses[:, node], _all_swings(usage)
    amplitude = float(curve.amplitude(swing @ stresses)) or 1e-9
    share = amplitude / ((curve.amplitude(swings @ stresses) * (counts / count) ** (1 / curve.slope)).max() or 1e-9)
    if share <= _LEADS:  # another swing leads here, and has a reading of its own, for which this scale would be wrong
        stresses = np.outer(swing, swing @ stresses) / (swing @ swing)
    return reading.value / amplitude * stresses


def _rated(usage: Usage, reading: SectionReading, stresses: Array, tensions: Array) -> AtAnEdge:
    """`tensions` are the edge's highest under the middle of each part of each rough cycle."""
    rough, curve = [history.rough for history in usage.duty.histories], usage.curves[reading.body]
    sources = np.repeat(np.arange(len(rough)), [len(each.counts) for each in rough])
    parts = curve.amplitude(_all_swings(usage)[0] @ stresses) ** 2 + 1e-30
    squares, at_node = np.bincount(sources, parts), _pull(np.vstack([each.middles for each in rough]) @ stresses)
    means, own = (np.bincount(sources, parts * each) / squares for each in (tensions, at_node))
    value = usage.of_section(curve, np.sqrt(squares), means)
    return AtAnEdge(replace(reading, value=value), stresses, means - own)


def _pull(stresses: Array) -> Array:
    """A clamp pulls in all directions at once, which the real joint does not. Compression there earns no credit."""
    return np.minimum(mean_of(stresses), von_mises(stresses)).clip(0)

"""The sections at singular edges, where the stress at a node means nothing."""

from dataclasses import dataclass, replace

import numpy as np

from femkit.accuracy.singular import LOAD, SHARP, Edge
from femkit.accuracy.walls import Walls
from femkit.base.arrays import Array, norm
from femkit.fatigue.surface import Usage
from femkit.statics.sections import SectionReading, read_sections
from femkit.statics.solve import CaseField

_WORTH_READING = 0.3  # of the swing that does most harm in a body
_LEADS = 0.8  # of the one that does most at a node


@dataclass(frozen=True, eq=False)
class AtAnEdge:
    """The cases' stresses at a node on the edge tell how they mix there. The section tells how large they are."""

    reading: SectionReading  # whose value is the usage
    stresses: Array  # (case, 6)


def sections(usage: Usage, edges: list[Edge], walls: Walls) -> list[AtAnEdge]:
    edges = [replace(edge, runs=[run for run in edge.runs if run.body in usage.curves]) for edge in edges]
    # Only the worst sections are read, and each of these kinds is judged with a notch factor of its own.
    kinds = {kind: [edge for edge in edges if _kind(edge) == kind] for kind in dict.fromkeys(map(_kind, edges))}
    swings = _swings(usage) if edges else []
    fields = [_combined(usage.fields, swing) for swing, _ in swings]
    names = {f"{index} {kind}": (index, kind) for index in range(len(swings)) for kind in kinds}
    solution = replace(usage.solution, cases={name: fields[index] for name, (index, _) in names.items()})
    found = read_sections(solution, walls, {name: kinds[kind] for name, (_, kind) in names.items()})
    return [
        _at_its_node(usage, replace(reading, key=(name, *reading.key)), *swings[names[name][0]])
        for name, readings in found.items()
        for reading in readings
    ]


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


def _at_its_node(usage: Usage, reading: SectionReading, swing: Array, count: float) -> AtAnEdge:
    own, curve = np.flatnonzero(usage.recovery.body == reading.body), usage.curves[reading.body]
    distances = norm(usage.recovery.points[own] - reading.at)
    near = own[distances <= distances.min() + reading.thickness / 10]
    node = near[curve.amplitude(np.tensordot(swing, usage.stresses[:, near], 1)).argmax()]
    stresses, (swings, counts) = usage.stresses[:, node], _all_swings(usage)
    amplitude = float(curve.amplitude(swing @ stresses)) or 1e-9
    share = amplitude / ((curve.amplitude(swings @ stresses) * (counts / count) ** (1 / curve.slope)).max() or 1e-9)
    scale, used = reading.value / amplitude, usage.values[node] * usage.support[node]
    if share > _LEADS:
        return AtAnEdge(replace(reading, value=float(scale * used)), scale * stresses)
    # Another swing leads here, and has a reading of its own. This one's scale would be wrong for it.
    alone = np.outer(swing, swing @ stresses) / (swing @ swing)
    return AtAnEdge(replace(reading, value=float(scale * share * used)), scale * alone)

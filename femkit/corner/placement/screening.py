"""Screening of load cases. All are solved on the first mesh, and those that can govern go on to the finer ones."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array, across, norm
from femkit.base.assumptions import assume
from femkit.base.errors import collect_warnings
from femkit.base.requirement import Criterion
from femkit.cad.part import Part
from femkit.corner.placement.loads import PlacedPart
from femkit.corner.placement.results import PartCase, PlacementResult
from femkit.mesh.core import Mesh
from femkit.model.bearings import Seats
from femkit.model.loads import Load
from femkit.statics.buckling.linear import near_buckling
from femkit.statics.solving.cases import solve
from femkit.statics.solving.solution import Solution

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_CANNOT_GOVERN = 0.6  # of the highest stress: a place that stays under this needs no case of its own
_NEAR = 0.95  # of a place's highest stress: a case that reaches this will do for it
_SPARE = 0.002  # of the nodes: the highest stress is taken without so many, as they may lie on a singular edge
_ALIKE = 0.02  # of their areas and their places: faces that differ by less are of one kind

# This only sets the time that a run takes.
_FEW = 6  # cases, which are not screened


def on_the_first_mesh(part: Part, loads: Sequence[Load], before: Solution | None) -> Solution:
    """It takes over the solver of `before`, and keeps it. What there is to say of the loads, the analyses say."""
    names = list(dict.fromkeys(load.case[0] for load in loads))
    with collect_warnings():
        return solve(part, part.mesh(), names, before, keep=True, loads=loads)


def screened(
    placed: PlacedPart, part: Part, before: Solution | None, needed: Collection[str], least_factor: float
) -> PlacementResult:
    """The `needed` cases stay anyhow, and so does any that comes near to buckling."""
    found = placed.found
    if len(found.cases) <= _FEW or not all(material.strength for material in part.materials):
        return found
    solution, names = on_the_first_mesh(part, placed.loads, before), list(found.cases)
    used = np.array([case.low_order.stress.judged / case.strengths for case in map(solution.cases.__getitem__, names)])
    highest = float(np.quantile(used.max(axis=0), 1 - _SPARE))
    places = _on_each_kind(solution, used, placed.seats) if found.part == "hub" else used
    chosen = governing(places, [index for index, name in enumerate(names) if name in needed], highest)
    kept = {names[index] for index in chosen}
    kept |= set(near_buckling(solution, [name for name in _softest(found.cases) if name not in kept], least_factor))
    if (ratio := shortfall(places, chosen, highest)) > 1.001:
        cause = f"in the cases that were screened out, some places have up to {100 * (ratio - 1):.1f} % more stress"
        unproven = f"{cause}. Set static.all_cases = true"
        assume(f"{cause.capitalize()}. The verdict allows for that.", [Criterion.STRENGTH], ratio, unproven)
    return replace(
        found,
        cases={name: case for name, case in found.cases.items() if name in kept},
        screened={name: float(1 / max(own.max(), 1e-6)) for name, own in zip(names, used) if name not in kept},
    )


def governing(stresses: Array, chosen: list[int], highest: float) -> list[int]:
    """Of the rows of (case, place): the `chosen`, and as many more as bring each place near to its worst."""
    worst, chosen = stresses.max(axis=0), list(chosen)
    while True:
        reached = stresses[chosen].max(axis=0, initial=0)
        is_open = (worst > _CANNOT_GOVERN * highest) & (reached < _NEAR * worst)
        if not is_open.any():
            return chosen
        chosen.append(int(stresses[:, (worst * is_open).argmax()].argmax()))


def shortfall(stresses: Array, chosen: list[int], highest: float) -> float:
    """The most by which the other rows exceed the chosen ones, as a ratio, at any place that could govern."""
    worst = stresses.max(axis=0)
    counts = worst > _CANNOT_GOVERN * highest
    return float(np.max(worst[counts] / stresses[chosen].max(axis=0)[counts], initial=1))


def _softest(cases: dict[str, PartCase]) -> list[str]:
    """One state of each case, and a hot one if it has any. A fit or a turn moves the buckling load little."""
    found: dict[str, str] = {}
    for name, case in cases.items():
        if case.source not in found or case.is_hot > cases[found[case.source]].is_hot:
            found[case.source] = name
    return list(found.values())


def kinds_of_faces(mesh: Mesh, seats: Seats) -> list[Array]:
    """The nodes of a hub's faces. Those that a turn takes into each other, as the lobes' are, go together."""
    faces, index = np.unique(mesh.facet_face[mesh.outer], return_inverse=True)
    marks, axis = [], np.array(seats.axis)
    for face in range(len(faces)):
        surface = mesh.surface(mesh.outer[index == face])
        arm = surface.centroid - seats.middle
        place = np.array([arm @ axis, norm(across(arm, axis))]) / (0.1 * mesh.extent)
        marks.append([np.log(surface.area), *place])
    is_alike = np.abs(np.array(marks)[:, None] - marks).max(axis=2) < _ALIKE
    kinds = is_alike.argmax(axis=1)[index]
    return [np.unique(mesh.facets[mesh.outer[kinds == kind]]) for kind in np.unique(kinds)]


def _on_each_kind(solution: Solution, used: Array, seats: Seats) -> Array:
    source = solution.recovery.source
    return np.transpose([used[:, np.isin(source, nodes)].max(axis=1) for nodes in kinds_of_faces(solution.mesh, seats)])

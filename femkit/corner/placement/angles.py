"""The angles at which a hub is judged. It rolls under each case, and each of its faces has a worst one.

They are sought on the first mesh, from the stress under unit loads that are spread all round the seats. Faces that are
alike, as those of the four lobes are, need only one of them at its worst.
"""

from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array, as_vector
from femkit.base.assumptions import assume
from femkit.base.requirement import Criterion
from femkit.cad.part import Part
from femkit.corner.placement.loads import PlacedPart
from femkit.corner.placement.results import PartCase
from femkit.corner.placement.screening import governing, kinds_of_faces, on_the_first_mesh, shortfall
from femkit.fem.tensors import von_mises
from femkit.model.bearings import Seats
from femkit.model.loads import Load
from femkit.statics.solving.solution import Solution

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_ANGLES = 48  # to a turn
_HOTTEST = 12  # nodes of each face, in each case, are followed round


def under_unit_loads(placed: PlacedPart, part: Part) -> Solution:
    """Three forces and three moments on each region that is loaded."""
    units = [_unit_load(names, index, placed) for names in _loaded(placed) for index in range(6)]
    named = [load.model_copy(update={"case": (str(index),)}) for index, load in enumerate(units)]
    return on_the_first_mesh(part, named, None)


def _loaded(placed: PlacedPart) -> list[tuple[str, ...]]:
    return list(dict.fromkeys(load.on for load in placed.loads if load.on))


def with_the_worst_angles(placed: PlacedPart, solution: Solution) -> dict[str, PartCase]:
    """Each case as it is, and some of them rolled on. `solution` is that under the unit loads."""
    cases, regions = placed.found.cases, _loaded(placed)
    rolled = [
        replace(case, angle_deg=360 * step / _ANGLES, is_mirrored=is_mirrored)
        for case in cases.values()
        for is_mirrored in (False, True)
        for step in range(_ANGLES)
    ]
    peaks = _peaks(solution, np.array([_wrenches(placed, case, regions) for case in rolled]), placed.seats)
    standing = [index for index, case in enumerate(rolled) if case in cases.values()]
    chosen = governing(peaks, standing, float(peaks.max()))
    if (ratio := shortfall(peaks, chosen, float(peaks.max()))) > 1.001:
        cause = f"between the angles that were solved, the hub's stress is up to {100 * (ratio - 1):.1f} % higher"
        assume(f"{cause.capitalize()}.", [Criterion.STRENGTH], ratio, f"{cause}. It needs that much more reserve")
    return cases | {_name_of(rolled[index]): rolled[index] for index in chosen if index not in standing}


def _name_of(case: PartCase) -> str:
    return f"{case.source} at {case.angle_deg:g}°" + (" on the right" if case.is_mirrored else "")


def _unit_load(names: tuple[str, ...], index: int, placed: PlacedPart) -> Load:
    """A force through the pair's middle, or a moment."""
    way = as_vector(np.eye(3)[index % 3])
    if index < 3:
        return Load.model_construct(on=names, force=way, at=placed.seats.middle, bearing=False)
    return Load.model_construct(on=names, torque=way)


def _wrenches(placed: PlacedPart, case: PartCase, regions: list[tuple[str, ...]]) -> Array:
    """The weights of the unit loads."""
    found = np.zeros((len(regions), 2, 3))
    for load in placed.in_case("", case):
        own = found[regions.index(load.on or ())]
        if load.force is None:
            own[1] += load.vector
        else:
            own += [load.vector, np.cross(np.array(load.at) - placed.seats.middle, load.vector)]
    return found.ravel()


def _peaks(solution: Solution, weights: Array, seats: Seats) -> Array:
    """(position, kind): the highest stress on the faces of each kind."""
    mesh = solution.mesh
    at_nodes = np.zeros((len(solution.cases), len(mesh.points), 6), np.float32)
    at_nodes[:, solution.recovery.source] = [case.low_order.stress.tensor for case in solution.cases.values()]
    weights, peaks = weights.astype(np.float32), []
    for nodes in kinds_of_faces(mesh, seats):
        stresses = at_nodes[:, nodes]
        rough = von_mises(np.tensordot(weights[:: _ANGLES // 8], stresses, 1))
        followed = np.unique(np.argsort(-rough, axis=1)[:, :_HOTTEST])
        peaks.append(von_mises(np.tensordot(weights, stresses[:, followed], 1)).max(axis=1))
    return np.transpose(peaks)

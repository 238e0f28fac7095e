"""The scatter of the stress in weighted sums of solved cases."""

from collections.abc import Sequence

import numpy as np

from femkit.base.arrays import Array
from femkit.fem.assembly import Continuum
from femkit.mesh.cubic import raised
from femkit.statics.solving.solution import SolvedCase


def most_scatter(cases: Sequence[SolvedCase], sums: Array) -> Array:
    """(sum, node), for weights (sum, case): as if the cases' errors all added up."""
    return np.abs(sums) @ [case.best.stress.scatter for case in cases]


def scatter_of_sums(cases: Sequence[SolvedCase], sums: Array) -> Array:
    """The same, from each sum's own stress. Where the cases' stresses cancel, so do their errors.

    It takes stresses that are one linear function of the displacement. With others it is `most_scatter`.
    """
    found, first = most_scatter(cases, sums), cases[0]
    mixed = np.flatnonzero(np.count_nonzero(sums, axis=1) > 1)
    is_alike = all(case.order == first.order and not case.deformed and not case.loads.temperatures for case in cases)
    if not is_alike or not len(mixed):
        return found
    displacements = np.tensordot(sums[mixed], [case.low_order.displacement for case in cases], 1)
    if first.cubic is None:
        found[mixed] = [first.recovery.stress(displacement).scatter for displacement in displacements]
        return found
    cubic, corrections = raised(first.continuum.mesh), np.array([case.best.correction for case in cases])
    continuum = Continuum(cubic.mesh, first.continuum.materials)
    for row, displacement in zip(mixed, displacements):
        moved = cubic.prolongation @ displacement + np.tensordot(sums[row].astype(np.float32), corrections, 1)
        found[row] = first.recovery.cubic_stress(continuum, moved, None).scatter
    return found

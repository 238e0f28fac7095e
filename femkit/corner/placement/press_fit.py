"""The pressure of the bearings' press fit in each case.

A thin ring presses evenly all round, however its seat is shaped. Its pressure is the interference over the sum of its
own give and the seat's. The seat's is solved on the first mesh. By reciprocity, so is how far each case widens it.
"""

from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array
from femkit.base.assumptions import assume
from femkit.base.inputs import ends_of
from femkit.base.requirement import Criterion
from femkit.cad.part import Part
from femkit.corner.placement.loads import PlacedPart
from femkit.corner.placement.results import PlacementResult
from femkit.corner.placement.screening import on_the_first_mesh
from femkit.corner.placement.settings import Placement
from femkit.fem.bearing_pair import STEEL_MODULUS, STEEL_POISSON
from femkit.fem.loads import load_case
from femkit.fem.rings import under_a_ring
from femkit.model.bearings import ROWS
from femkit.model.hot import ROOM
from femkit.statics.solving.solution import Solution

_STEEL_EXPANSION = 11.5e-6  # for each kelvin, as the textbooks give it for bearing steel

# This is a judgement, from the sections of thin bearings. test_thresholds.py varies it, and no verdict changes.
_RACEWAY = 0.35  # element diameters from the pitch circle: a ring's mean wall reaches to there


def has_a_fit(settings: Placement) -> bool:
    return settings.interference is not None and any(ends_of(settings.interference))


def under_unit_pressures(placed: PlacedPart, part: Part, before: Solution | None) -> Solution:
    """On each seat alone."""
    units = [placed.fit(row, 1.0).model_copy(update={"case": (name,)}) for row, name in enumerate(ROWS)]
    return on_the_first_mesh(part, units, before)


def with_the_fit(placed: PlacedPart, part: Part, solution: Solution) -> PlacementResult:
    """Where heat or scatter changes the fit, each case comes twice: at its tightest, and at its loosest.

    `solution` is that under the unit pressures.
    """
    found, mesh = placed.found, part.mesh()
    seats = [mesh.surface(part.regions.outer_facets(mesh, names)) for names in placed.seats.seats]
    areas = np.array([seat.total(under_a_ring(seat, placed.seats, row)) for row, seat in enumerate(seats)])
    # The mean motion of each seat away from its ring, under any nodal forces.
    widening = np.array([solution.cases[row].low_order.displacement.ravel() for row in ROWS]) / areas[:, None]
    give = widening @ np.transpose([solution.cases[row].loads.forces.ravel() for row in ROWS])
    give += np.diag(_of_the_rings(placed, areas))
    states, cases = _states(placed, part), {}
    for name, case in found.cases.items():
        forces = load_case(solution.recovery.continuum, part, placed.in_case(name, case), name).forces.ravel()
        for suffix, (overlaps, is_hot) in states.items():
            pressures = np.linalg.solve(give, overlaps - widening @ forces).clip(0)
            cases[name + suffix] = replace(case, is_hot=is_hot, fit_pressure_mpa=tuple(map(float, pressures)))
    least = min(float(np.linalg.solve(give, overlaps).min()) for overlaps, _ in states.values())
    if least <= 0:
        assume(
            "At its loosest, a bearing's ring has lost its press fit. It can then creep round and wear its seat. Raise "
            "placement.interference.",
            [Criterion.FATIGUE, Criterion.STIFFNESS],
        )
    in_order = dict(sorted(cases.items(), key=lambda pair: pair[0] not in found.cases))
    return replace(found, cases=in_order, least_fit_pressure_mpa=max(least, 0.0))


def _of_the_rings(placed: PlacedPart, areas: Array) -> Array:
    """How far each ring's face gives under a unit pressure on its seat, by Lamé's formula."""
    assert placed.found.seats is not None
    pair, side, found = placed.seats.pair, 1 if placed.seats.is_housing else -1, []
    raceway = pair.pitch_diameter / 2 + side * _RACEWAY * pair.diameter
    for diameter, area in zip(placed.found.seats.diameters_mm, areas):
        radius, seated = diameter / 2, min(area / (np.pi * diameter * pair.width), 1)
        thinness = (radius**2 + raceway**2) / abs(radius**2 - raceway**2)
        found.append(seated * radius / STEEL_MODULUS * (thinness - side * STEEL_POISSON))
    return np.array(found)


def _states(placed: PlacedPart, part: Part) -> dict[str, tuple[Array, bool]]:
    """By the end of a case's name: the overlap on each seat's radius, and whether it is hot."""
    assert placed.found.seats is not None and placed.settings.interference is not None
    least, most = (np.full(2, each / 2) for each in ends_of(placed.settings.interference))
    if placed.settings.temperature is None:
        return {"": (most, False)} | ({", loose": (least, False)} if least[0] < most[0] else {})
    mesh, hot = part.mesh(), placed.settings.temperature
    bodies = [mesh.facet_body[part.regions.outer_facets(mesh, names)[0]] for names in placed.seats.seats]
    strains = [
        part.materials[body]["expansion"] * part.materials[body].temperature_rise(np.array(hot), ROOM)
        for body in bodies
    ]
    growth = (np.array(strains) - _STEEL_EXPANSION * (hot - ROOM)) * placed.found.seats.diameters_mm / 2
    gain = -growth if placed.seats.is_housing else growth
    cold, warm = (most, least) if gain.sum() <= 0 else (least, most)
    return {"": (cold, False), ", hot": (warm + gain, True)}

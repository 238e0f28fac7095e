"""The whole corner's change of camber and toe."""

import numpy as np
import pytest
from assembled_corner import camber_and_toe
from corners import BEARINGS, CAR, POINTS, SUSPENSION, TUBE, corner, part, placed

import femkit
from femkit.corner.suspension.analysis import linkage_of
from femkit.corner.suspension.results import MEMBERS

CASES = {"rest": {}, "bend": {"lateral": 1.5}, "stop": {"braking": 1.4}}
LINKS = dict.fromkeys(("lower", "upper", "tie_rod", "rod"), TUBE)
ON_THE_UPRIGHT = {"rod_on": "upright", "points": POINTS | {"rod_outer": POINTS["lower_outer"]}}
WITH_TUBES = SUSPENSION | ON_THE_UPRIGHT | {"cases": CASES, "links": LINKS}


def angles(give):
    return np.array([give.camber_deg_per_g, give.toe_deg_per_g])


def test_the_links_share_is_how_the_linkage_moves_when_they_stretch():
    """By the compatibility of six bars, where femkit uses the work of a unit load."""
    result = femkit.run(corner(vehicle=CAR, suspension=WITH_TUBES, compliance={}))
    own = result.suspension
    rigid = linkage_of(own).at_rest
    lines = np.array([rigid.line(*ends) for ends in MEMBERS.values()])
    arms = np.array([rigid.points[outer] - rigid.points["wheel_centre"] for _, outer in MEMBERS.values()])
    forces = {name: np.array([getattr(case, f"{each}_n") for each in MEMBERS]) for name, case in own.cases.items()}
    for name in ("bend", "stop"):
        stretches = (forces[name] - forces["rest"]) / [link.stiffness_n_per_mm for link in own.links.values()]
        turn = np.linalg.solve(np.hstack([lines, np.cross(arms, lines)]), stretches)[3:]
        case = result.compliance.cases[name]
        assert angles(case.shares["links"]) * case.acceleration_g == pytest.approx(-np.degrees(turn[[0, 2]]), rel=0.01)


@pytest.mark.parametrize(
    "keys, verdict",
    [({}, "not_proven"), ({"rigid": ["hub", "upright"]}, "met"), ({"max_camber_per_g": "0.001 deg"}, "not_met")],
)
def test_a_sum_that_lacks_a_part_can_fail_but_not_pass(keys, verdict):
    study = corner(vehicle=CAR, suspension=WITH_TUBES, wheel_bearings=BEARINGS)
    assert femkit.run(study.changed(compliance={"max_camber_per_g": "1 deg"} | keys)).verdict == verdict


def beside_one_model(modulus, outside, bore):
    """For each case, its result and the angles for each g in one model, on the same meshes."""
    parts = {"upright": part("upright", rod_outer="lower_outer"), "hub": part("hub")}
    for keys, (old, new) in zip(parts.values(), ((" 47}", f" {outside}}}"), (" 22}", f" {bore}}}"))):
        keys["material"] = keys["material"] | {"youngs_modulus": f"{modulus} GPa"}
        keys["geometry"]["file"].write_text(keys["geometry"]["file"].read_text().replace(old, new))
    study = corner(vehicle=CAR, suspension=WITH_TUBES, wheel_bearings=BEARINGS, compliance={}, parts=parts)
    result = femkit.run(study)
    links = {MEMBERS[name][0]: link.stiffness_n_per_mm for name, link in result.suspension.links.items()}
    forces = [case.force_n for case in result.suspension.cases.values()]
    rest, *loaded = camber_and_toe(*parts.values(), study.wheel_bearings.pair, links, POINTS["lower_outer"], forces)
    return [(case, (own - rest) / case.acceleration_g) for case, own in zip(result.compliance.cases.values(), loaded)]


@pytest.mark.slow
def test_with_stout_seats_the_sum_is_that_of_one_model_of_the_parts_together():
    for case, together in beside_one_model(205, 58, 15):
        print(f"The sum is {angles(case.whole)}, and one model gives {together}.")
        assert list(case.shares) == ["hub", "bearings", "upright", "links"]
        assert angles(case.whole) == pytest.approx(together, rel=0.05)


@pytest.mark.proof
@pytest.mark.parametrize(
    "modulus, outside, bore", [(70, 47, 22), (70, 44, 26), (205, 44, 26), (45, 43, 25), (110, 50, 27)]
)
def test_with_thin_seats_one_model_lies_between_the_sum_and_that_with_soft_seats(modulus, outside, bore):
    """The share that is left to soft seats was chosen on the first three."""
    for case, together in beside_one_model(modulus, outside, bore):
        ends = np.array([angles(case.whole), angles(case.with_soft_seats)])
        print(f"The sum is {ends[0]}, with soft seats {ends[1]}, and one model gives {together}.")
        assert (ends.min(axis=0) - 0.001 < together).all() and (together < ends.max(axis=0) + 0.001).all()


@pytest.mark.proof
def test_a_wishbone_that_is_a_part_counts_in_place_of_its_tubes():
    keys = {"vehicle": CAR, "compliance": {}, "suspension.cases": CASES}
    points = {name: POINTS[name] for name in ("lower_outer", "rod_outer")}
    alone, with_tubes = (
        femkit.run(placed("lower", keys | {"suspension.links": links}, points=points)).compliance
        for links in ({}, {"lower": TUBE})
    )
    assert alone.cases == with_tubes.cases and 'link "lower"' not in alone.missing
    assert alone.cases["bend"].shares["links"].camber_deg_per_g > 0

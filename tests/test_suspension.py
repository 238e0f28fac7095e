"""The linkage's motion and forces, its cases, and the checks of its links."""

import math
from pathlib import Path

import numpy as np
import pytest
from corners import CAR, KERB, POINTS, ROCKER, STEEL, SUSPENSION, TUBE, corner
from hypothesis import given, settings
from hypothesis import strategies as st
from parts import warned

import femkit
from femkit.corner.suspension.analysis import linkage_of
from femkit.corner.suspension.results import MEMBERS

WITH_A_ROCKER = {f"suspension.points.{name}": point for name, point in ROCKER.items()}
HOSTS = {"lower": [5, 525, 150], "upper": [-5, 520, 300], "upright": [20, 545, 160]}


def found(changes=None, **sections):
    return femkit.run(corner(changes, **sections)).suspension


def on_its_host(host):
    pullrod = {"suspension.points.rod_inner": [0, 260, 110]} if host == "upper" else {}
    return {"suspension.rod_on": host, "suspension.points.rod_outer": HOSTS[host]} | pullrod


def test_a_strut_on_the_lower_wishbone_has_a_solar_cars_published_forces():
    """From Raphael-Larroquette/BSSR-suspension. Six two-force links would give the strut 3214 N."""
    points = [[46.487, 249.79, 185], [-108.513, 249.79, 185], [16.487, 422.38, 185], [22.127, 235.389, 514.82]]
    points += [[-107.873, 235.389, 514.82], [-42.873, 363.02, 521.647], [-150, 228.97, 531.106]]
    points += [[-129.718, 354.863, 538.251], [16.487, 335.273, 209.701], [16.487, 240.576, 433.285]]
    points += [[0, 453.542, 280], [0, 453.542, 0]]
    kerb = {"force": ["-1476.203 N", "-1476.203 N", "2952.406 N"]}
    case = found({"suspension.points": dict(zip(POINTS, points)), "suspension.cases": {"kerb": kerb}}).cases["kerb"]
    assert (case.rod_n, case.tie_rod_n) == pytest.approx((-5712.5, -550.8), rel=1e-3)
    assert case.lower_joint_n == pytest.approx([2439.3, 2036.7, -2924.2], abs=1)


def test_camber_and_toe_in_travel_are_those_that_lotus_shark_printed():
    """For the points of abhiNmechie/Suspension_Forces_Calculator."""
    points = [[50.17, 214.5, 151.6], [-253.49, 240, 130], [12, 527.89, 145.05], [50.17, 214.5, 313.03]]
    points += [[-181.99, 237.18, 253.08], [3.83, 516.55, 324.85], [107, 236.43, 159.69], [54.41, 543.15, 159.64]]
    points += [[-18, 475.17, 165.84], [-18, 375.56, 340.12], [0, 600, 247.89], [0, 605.5, 13]]
    cases = {name: KERB | {"travel": travel} for name, travel in (("bump", 30), ("droop", -30))}
    keys = {"points": dict(zip(POINTS, points)), "cases": cases, "camber": -1.3446, "toe": -1.6851}
    angles = [
        each for case in found(suspension=SUSPENSION | keys).cases.values() for each in (case.camber_deg, case.toe_deg)
    ]
    assert angles == pytest.approx([-2.246, -0.819, -0.575, -2.156], abs=0.01)


@settings(max_examples=12)
@given(st.sampled_from(list(HOSTS)), st.floats(-30, 30), st.floats(-25, 25))
def test_every_link_keeps_its_length_and_virtual_work_gives_its_force(host, travel, rack):
    """The forces come from equilibrium, and the work from differences of the motion, which share no code."""
    case = KERB | {"travel": travel, "rack": rack}
    result = found(on_its_host(host) | {"suspension.cases": {"kerb": case}, "suspension.camber": -2})
    linkage, own, step = linkage_of(result), result.cases["kerb"], 1e-3
    pose = linkage.pose(travel, rack)
    for name, (inner, outer) in MEMBERS.items():
        if name != "rod":
            assert math.dist(pose.points[inner], pose.points[outer]) == pytest.approx(result.links[name].length_mm)
    assert pose.points["wheel_centre"][2] == pytest.approx(225 + travel)

    force, on_the_upright = (
        own.force_n @ pose.steered_axes,
        pose.bodies["upright"].back.moved(pose.points["contact_patch"]),
    )
    on_the_rack = own.tie_rod_n * pose.line("tie_outer", "tie_inner")[1]
    for by_travel, by_rack in ((step, 0), (0, step)):
        ends = [linkage.pose(travel + way * by_travel, rack + way * by_rack) for way in (-1, 1)]
        moved = np.diff([each.bodies["upright"].moved(on_the_upright) for each in ends], axis=0)[0]
        stretch = np.diff([math.dist(each.points["rod_inner"], each.points["rod_outer"]) for each in ends])[0]
        assert force @ moved + on_the_rack * 2 * by_rack == pytest.approx(own.rod_n * stretch, abs=1e-4)


@pytest.mark.parametrize("changes", [WITH_A_ROCKER, on_its_host("upper"), on_its_host("upright")])
def test_the_chassis_takes_the_roads_force_and_its_moment(changes):
    result = found(changes)
    for case in result.cases.values():
        pose = linkage_of(result).pose(case.travel_mm, case.rack_mm)
        force = case.force_n @ pose.steered_axes
        assert np.sum(list(case.chassis_n.values()), axis=0) == pytest.approx(force)
        moment = sum(np.cross(pose.points[name], each) for name, each in case.chassis_n.items())
        if "rocker_pivot" not in pose.points:  # whose bearing also takes a moment across its axis
            assert moment == pytest.approx(np.cross(pose.points["contact_patch"], force), abs=1e-3)


def test_the_dampers_force_and_motion_ratio_follow_from_its_travel():
    cases = {
        name: {"force": [0, 0, "1 kN"], "travel": travel} for name, travel in (("a", 9.99), ("b", 10), ("c", 10.01))
    }
    a, b, c = found(WITH_A_ROCKER | {"suspension.cases": cases}).cases.values()
    ratio = (c.damper_travel_mm - a.damper_travel_mm) / 0.02
    assert b.motion_ratio == pytest.approx(ratio, rel=1e-5)
    assert b.damper_n == pytest.approx(-1000 / ratio, rel=0.02)  # the patch rises a little less than the centre


def test_a_shaft_takes_the_torque_so_that_the_force_acts_at_the_wheels_centre():
    cases = {"drive": {"force": ["2 kN", 0, 0]}, "stop": {"force": ["-2 kN", 0, 0]}}
    rear = {"suspension.axle": "rear", "suspension.cases": cases}
    drive, stop = found(rear).cases.values()
    assert (drive.shaft_torque_nm, drive.brake_torque_nm, stop.brake_torque_nm) == pytest.approx((-450, 0, 450))
    # By moments about the wheel's centre, at which the tie rod's share is small.
    at_the_joints = [np.subtract(POINTS[f"{arm}_outer"], POINTS["wheel_centre"]) for arm in ("lower", "upper")]
    tie = np.subtract(POINTS["tie_inner"], POINTS["tie_outer"])
    for case, torque in ((drive, 0), (stop, -450_000)):
        moment = np.cross(at_the_joints, [case.lower_joint_n, case.upper_joint_n]).sum(axis=0)
        moment += np.cross([70, -20, -25], case.tie_rod_n * tie / np.linalg.norm(tie))
        assert moment[1] == pytest.approx(torque, abs=1e-3)
    inboard = found(rear | {"suspension.inboard_brakes": True, "suspension.caliper": None})
    assert inboard.cases["stop"].lower_joint_n == pytest.approx(-np.array(drive.lower_joint_n))
    assert inboard.brake_torque_nm == pytest.approx(450)


@pytest.mark.parametrize("braking, lateral", [(1.2, 0), (0, 1.5), (0.8, 1.1)])
def test_the_four_tyres_carry_the_car(braking, lateral):
    cases = {side: {"braking": braking, "lateral": way * lateral} for side, way in (("out", 1), ("in", -1))}
    car = CAR | {"downforce": "600 N"}
    axles = [found({"suspension.axle": axle, "suspension.cases": cases}, vehicle=car) for axle in ("front", "rear")]
    forces = np.array([[case.force_n for case in each.cases.values()] for each in axles])  # axle, side, direction
    assert forces[..., 2].sum() == pytest.approx(3100)
    assert forces[..., 0].sum() == pytest.approx(-2500 * braking)
    assert (forces[:, 0, 2] - forces[:, 1, 2]).sum() * 1160 / 2 == pytest.approx(2500 * lateral * 233)
    assert np.abs(forces[..., 1]).sum() >= 2500 * lateral * (1 - 1e-9)
    at_rest = found({"suspension.cases": {"rest": {}}}, vehicle=car).cases["rest"].force_n[2]
    assert forces[0, :, 2].sum() - 2 * at_rest == pytest.approx(2500 * braking * 233 / 1525)


def test_the_usual_cases_have_both_locks_and_can_be_changed_by_name():
    usual = {"suspension.usual_cases": True, "suspension.max_rack": 20, "suspension.distance": "100 km"}
    result = found(usual | {"suspension.cases": {"reverse": {"braking": 1}}}, vehicle=CAR)
    cases = result.cases
    assert cases["lock_inward"].toe_deg > 10 and cases["lock_outward"].toe_deg < -10
    assert cases["reverse"].acceleration_g == 1 and cases["reverse"].force_n[0] > 0 > cases["reverse"].brake_torque_nm
    assert cases["inside_wheel"].force_n[1] > 0 > cases["cornering"].force_n[1]
    assert sum(result.rolling_km.values()) == pytest.approx(100)
    assert "driving" not in cases and "driving" in found(usual | {"suspension.axle": "rear"}, vehicle=CAR).cases


def test_a_rod_is_checked_as_a_pinned_strut():
    area, second_moment = math.pi / 4 * (16**2 - 14**2), math.pi / 64 * (16**4 - 14**4)
    end = {"rating": "12 kN", "stiffness": "90 kN/mm"}
    result = found({"suspension.links.rod": TUBE | {"rod_end": end}})
    rod, force = result.links["rod"], -result.cases["kerb"].rod_n
    assert rod.compression_n.value == pytest.approx(force) and rod.tension_n is None
    assert rod.yield_factor.value == pytest.approx(435 * area / force)
    assert rod.rod_end_factor.value == pytest.approx(12_000 / force)
    assert rod.stiffness_n_per_mm == pytest.approx(1 / (rod.length_mm / 205e3 / area + 2 / 90e3))
    # At its factor, the bow of a thousandth has grown by 1 / (1 - P / Euler's load), and the outer fibre yields.
    load, euler = force * rod.buckling_factor.value, math.pi**2 * 205e3 * second_moment / rod.length_mm**2
    assert load / area + load * rod.length_mm / 1000 / (1 - load / euler) * 8 / second_moment == pytest.approx(435)


def test_an_offset_rod_bends_a_wishbone_as_statics_says():
    """A flat, symmetric wishbone whose rod is upright, and 35 mm inboard of the ball joint."""
    points = {"lower_front": [150, 200, 130], "lower_rear": [-150, 200, 130], "lower_outer": [0, 560, 130]}
    points |= {"rod_outer": [0, 525, 130], "rod_inner": [0, 525, 470]}
    keys = {"points": POINTS | points, "cases": {"bump": {"force": [0, 0, "3 kN"]}}, "links": {"lower": TUBE}}
    result = found(suspension=SUSPENSION | keys)
    case, leg = result.cases["bump"], result.links["lower_front"]
    moment = -case.rod_n * 35 / 360 / 2 * leg.length_mm
    assert leg.bending_nm.value == pytest.approx(moment / 1000, rel=1e-4)
    stress = abs(case.lower_front_n) / (math.pi / 4 * 60) + moment * 8 / (math.pi / 64 * (16**4 - 14**4))
    assert leg.yield_factor.value == pytest.approx(435 / stress, rel=1e-4)


def test_a_links_life_follows_its_class():
    duty = {"suspension.blocks": [{"between": "kerb", "cycles": 1e5}], "suspension.min_repeats": 1}
    result = femkit.run(corner(duty | {"suspension.links.rod": TUBE | {"fatigue_class": "50 MPa"}}))
    stress = -result.suspension.cases["kerb"].rod_n / (math.pi / 4 * 60)
    assert result.suspension.links["rod"].damage == pytest.approx(1e5 * (stress / 50) ** 3 / 2e6 / 0.5, rel=1e-4)
    assert result.verdict == ("met" if result.suspension.links["rod"].damage < 1 else "not_met")


@pytest.mark.parametrize(
    "tube, verdict",
    [
        (TUBE, "met"),
        (TUBE | {"diameter": 8, "wall": 2}, "not_met"),
        (TUBE | {"diameter": 60, "wall": 0.5}, "not_proven"),
    ],
)
def test_a_slender_link_fails_and_a_thin_wall_proves_nothing(tube, verdict):
    result = femkit.run(corner({"suspension.links.rod": tube, "suspension.min_safety_factor": 1.5}))
    assert result.verdict == verdict


def test_aluminium_may_be_welded():
    tube = TUBE | {"material": {"name": "7075-T6"}}
    assert warned(femkit.run(corner({"suspension.links.rod": tube})), "is welded")
    assert not warned(femkit.run(corner({"suspension.links.rod": TUBE | {"material": STEEL}})), "is welded")


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"points.upper_outer": [-5, 560, 100]}, "ball joints|not above"),
        ({"points.lower_rear": [150, 200, 120]}, "lower_front and lower_rear are at the same place"),
        ({"points.lower_outer": [450, 200, 115]}, "on one line"),
        ({"points.upper_front": [-200, 250, 290]}, "upper_front is not ahead of upper_rear"),
        ({"points.tie_outer": [0, 560, 225]}, "cannot steer"),
        ({"points.tie_inner": [140, 561, 175]}, "not to the left"),
        ({"points.rod_inner": [5, 200, 122.6]}, "the rod cannot hold the wheel"),
        ({"points.contact_patch": [0, 580, 450]}, "not below"),
        ({"points.tie_inner": None}, "tie_inner"),
        ({"points.rocker_pivot": [5, 220, 445]}, "a rocker needs damper_rocker and damper_chassis"),
        ({"rod_on": None}, "nearer to the lower wishbone"),
        ({"rod_on": "upper"}, "Correct rod_on"),
        ({"cases.kerb.travel": 400}, "cases.kerb: at a travel of 400 mm"),
        ({"cases.kerb.rack": 90}, "cannot reach the steering arm"),
        ({"cases.kerb.force": [0, 0, "-1 kN"]}, "pulls the tyre down"),
        ({"cases.bend.lateral": 1}, r"needs a \[vehicle\]"),
        ({"usual_cases": True}, "needs max_rack"),
        ({"blocks": [{"between": "curb", "cycles": 9}]}, "kerb"),
    ],
)
def test_what_cannot_be_a_linkage_is_refused_with_its_cause(changes, words):
    with pytest.raises(femkit.InputError, match=words):
        found({f"suspension.{key}": value for key, value in changes.items()})


def test_inches_change_nothing():
    inches = {name: [f"{each / 25.4} in" for each in point] for name, point in POINTS.items()}
    assert found({"suspension.points": inches}).cases["steered"].rod_n == pytest.approx(found().cases["steered"].rod_n)


def test_the_bundled_suspension_is_met_and_is_saved_with_its_tables():
    result = femkit.run("fsae-suspension").save("out", pictures=False)
    assert result.verdict == "met"
    assert len(Path("out/links.csv").read_text().splitlines()) == 1 + len(result.suspension.cases)
    assert femkit.load_result("out").suspension == result.suspension

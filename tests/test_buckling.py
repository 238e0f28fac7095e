"""References are the closed forms in Timoshenko and Gere, Theory of Elastic Stability."""

import math
from pathlib import Path

import numpy as np
import pytest
from parts import ENDS, STEEL, bar, case_of, geo, shaft_study, warned
from scipy.optimize import brentq

import femkit

SQUEEZE = [{"on": "tip", "force": "100 N", "direction": "-z"}]
EULER = math.pi**2 * 200e3 * (3 * 2**3 / 12) / 100**2  # of the 3 × 2 mm bar, pinned at both ends
ROUGH = {"tolerance": "10 %", "max_meshes": 2, "buckling": True}
CLAMP, SLEEVE = {"on": "root"}, {"on": "tip", "directions": ["x", "y"]}


@pytest.mark.parametrize(
    ("supports", "share"),
    [
        pytest.param([CLAMP], 1 / 4, marks=pytest.mark.slow),
        pytest.param([{"on": "root", "type": "ball", "rotations": "z"}, SLEEVE], 1, marks=pytest.mark.slow),
        pytest.param([CLAMP, SLEEVE], 2.0457, marks=pytest.mark.slow),
        ([CLAMP, {"on": "tip", "type": "ball", "directions": ["x", "y"], "rotations": ["x", "y"]}], 4),
    ],
)
def test_eulers_four_columns(supports, share):
    case = case_of(geometry=bar(3, 2), supports=supports, loads=SQUEEZE, static=ROUGH)
    assert case.buckling_factor == pytest.approx(share * EULER / 100, rel=0.01)
    assert case.buckling_factor_low == pytest.approx(case.buckling_factor - case.buckling_factor_error)


@pytest.mark.slow
def test_a_strut_that_buckles_fails_unasked_and_gets_a_picture():
    result = femkit.run(
        shaft_study(geometry=bar(3, 2), loads=SQUEEZE, static={"min_safety_factor": 2, "refine": False})
    )
    assert result.static.envelope.safety_factor_low > 10
    assert (result.passed, "buckling" in result.requirements[0].text) == (False, True)
    grid = result.save("out").fields["buckling"]
    assert np.abs(grid.point_data["default/mode"][:, 1]) == pytest.approx(
        1 - np.cos(np.pi * grid.points[:, 2] / 200), abs=0.01
    )
    assert 'alt="buckling"' in Path("out/report.html").read_text("utf-8")
    assert femkit.load_result("out").static == result.static


def test_with_no_requirement_it_is_sought_only_in_a_slender_part():
    stocky, slender = (case_of(geometry=bar(*sides), loads=SQUEEZE) for sides in ((10, 10), (3, 2)))
    assert (stocky.buckling_factor, stocky.buckling_factor_low) == (None, None)
    assert slender.buckling_factor == pytest.approx(EULER / 400, rel=0.01)


@pytest.mark.slow
def test_each_case_has_its_own_factor_and_tension_has_none():
    loads = [SQUEEZE[0] | {"case": "push"}, {"on": "tip", "pressure": "-200 MPa", "case": "pull"}]
    static = femkit.run(shaft_study(geometry=bar(3, 2), loads=loads, static=ROUGH)).static
    assert (static.cases["pull"].buckling_factor, static.cases["pull"].buckling_factor_low > 30) == (None, True)
    assert static.envelope.buckling_factor == static.cases["push"].buckling_factor


@pytest.mark.slow
def test_slight_compression_is_found_beside_great_tension():
    """Two bars on one clamp. That in tension would buckle under a hundredth of its load, reversed."""
    two = geo("Box(1) = {0,0,0, 3,2,100}; Box(2) = {10,0,0, 3,2,99};")
    loads = [SQUEEZE[0] | {"force": "20 N"}, {"on": "other", "force": "10 kN", "direction": "z"}]
    case = case_of(geometry=two, regions=ENDS | {"other": {"plane": {"z": 99}}}, loads=loads, static=ROUGH)
    assert case.buckling_factor == pytest.approx(EULER / 80, rel=0.01)


def test_a_stocky_part_is_ruled_out_on_the_first_mesh():
    stub = {"profile": [[0, 0], [100, 0], [100, 100], [0, 100]]}
    result = femkit.run(
        shaft_study(geometry=stub, loads=[{"on": "tip", "pressure": "900 MPa"}], static=ROUGH | {"refine": False})
    )
    case = result.static.cases["default"]
    assert (case.buckling_factor, "buckling" in result.fields) == (None, False)
    assert case.buckling_factor_low > 20  # the solid wrinkles at a strain of about a half, and that is no buckling


@pytest.mark.slow
def test_a_force_on_a_rigid_arm_buckles_a_column_sooner():
    """With an arm as long as the column, k L tan k L = 1."""
    case = case_of(geometry=bar(3, 2), loads=[SQUEEZE[0] | {"at": [0, 0, 200]}], static=ROUGH)
    assert case.buckling_factor == pytest.approx((0.86033 / math.pi) ** 2 * EULER / 100, rel=0.01)


def test_a_link_that_pushes_swings_aside():
    """A column that leans on an equally long pendulum, warmed: tan k L = 2 k L."""
    case = case_of(
        geometry=bar(3, 2),
        material=STEEL | {"expansion": "1e-5 1/K"},
        supports=[CLAMP, {"on": "tip", "type": "link", "to": [0, 0, 200]}],
        loads=[{"temperature_rise": "10 K"}],
        static=ROUGH,
    )
    force = case.reaction_force_n[2] - case.supports[1].force_n[2]
    assert case.buckling_factor * force == pytest.approx((1.16556 / math.pi) ** 2 * EULER, rel=0.01)


def test_pressure_follows_a_ring():
    """3 E I / R³, in plane strain. Dead loads would give 4."""
    ring = geo(
        "Cylinder(1) = {0,0,0, 0,0,4, 50.5, Pi/2}; Cylinder(2) = {0,0,0, 0,0,4, 49.5};"
        "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"
    )
    planes = {"x": {"x": 0}, "y": {"y": 0}, "z": {"z": 0}, "top": {"z": 4}}
    result = femkit.run(
        shaft_study(
            geometry=ring,
            regions={name: {"plane": at} for name, at in planes.items()} | {"skin": {"cylinder": {"diameter": 101}}},
            supports=[{"on": list(planes), "type": "frictionless"}],
            loads=[{"on": "skin", "pressure": "0.1 MPa"}],
            static=ROUGH,
        )
    )
    assert result.static.envelope.buckling_factor == pytest.approx(3 * 200e3 / 0.91 / 12 / 50**3 / 0.101, rel=0.015)
    assert warned(result, "buckled shapes that cross it are missed")


def test_a_thin_tube_is_not_passed_on_a_mesh_too_coarse_for_its_ripples():
    """E t / R √(3 (1 − ν²)) is 1210 MPa."""
    tube = {"profile": [[19.9, 0], [20.1, 0], [20.1, 30], [19.9, 30]]}
    study = shaft_study(
        geometry=tube,
        regions=ENDS | {"tip": {"plane": {"z": 30}}},
        supports=[CLAMP, SLEEVE],
        loads=[{"on": "tip", "pressure": "100 MPa"}],
        mesh={"size": 4},
        static={"refine": False, "buckling": True},
    )
    case = femkit.run(study).static.cases["default"]
    assert case.buckling_factor_low < 12.1 < case.buckling_factor


@pytest.mark.slow
def test_a_strut_between_two_pins_buckles_over_the_length_between_their_centres():
    """The eyes are so much stiffer than the rod that they count as rigid ends: tan(k l / 2) = 1 / (k a)."""
    strut = geo(
        "Box(1) = {-1,-3,0, 2,6,100}; Cylinder(2) = {0,-3,0, 0,6,0, 10}; Cylinder(3) = {0,-3,100, 0,6,0, 10};"
        "BooleanUnion(4) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};"
        "Cylinder(5) = {0,-3,0, 0,6,0, 5}; Cylinder(6) = {0,-3,100, 0,6,0, 5};"
        "BooleanDifference{Volume{4}; Delete;}{Volume{5, 6}; Delete;}"
    )
    case = case_of(
        geometry=strut,
        regions={"root": {"near": [5, 0, 0]}, "tip": {"near": [5, 0, 100]}},
        supports=[{"on": "root", "type": "pin"}, {"on": "tip", "type": "ball", "directions": ["x", "y"]}],
        loads=[SQUEEZE[0] | {"bearing": True}],
        static=ROUGH,
    )
    k = brentq(lambda k: math.tan(40 * k) * 10 * k - 1, 1e-3, 0.039)
    assert case.buckling_factor == pytest.approx(k**2 * 200e3 * 4 / 100, rel=0.015)


@pytest.mark.slow
def test_a_strut_that_is_near_both_yield_and_eulers_load_is_judged_by_johnson():
    """Each alone would allow 3.3 times the load, and Johnson's parabola allows three quarters of that."""
    ends = [{"on": "root", "type": "ball", "rotations": "z"}, {"on": "tip", "type": "ball", "directions": ["x", "y"]}]
    material = STEEL | {"yield_strength": f"{EULER / 6} MPa"}
    loads = [SQUEEZE[0] | {"force": f"{EULER / 3.3} N"}]
    static = {"min_safety_factor": 3}
    result = femkit.run(shaft_study(geometry=bar(3, 2), material=material, supports=ends, loads=loads, static=static))
    worst = result.static.envelope
    assert min(worst.safety_factor_low, worst.buckling_factor_low) > 3
    assert worst.inelastic_buckling_factor == pytest.approx(0.75 * 3.3, rel=0.01)
    # Perry and Robertson, with a bow of L / 1000 and Euler's load at the squash load: (1 − s)² = η s, with η = 0.3.
    assert result.static.cases["default"].first_yield_factor == pytest.approx(0.5821 * 3.3, rel=0.015)
    assert (result.passed, "bows" in result.requirements[0].text) == (False, True)
    straight = femkit.run(femkit.Study(**result.study | {"geometry": bar(3, 2)}).changed({"static.imperfection": 0}))
    assert (straight.passed, "Johnson" in straight.requirements[0].text) == (False, True)

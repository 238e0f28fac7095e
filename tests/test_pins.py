"""A pin cannot pull."""

import math
import re
import runpy

import numpy as np
import pytest
from parts import ROOT, STEEL, case_of, geo, shaft_study, warned

import femkit

LUG = (
    "Box(1) = {-60,-8,0, 60,16,6}; Cylinder(2) = {0,0,0, 0,0,6, 8};"
    "BooleanUnion(3) = {Volume{1}; Delete;}{Volume{2}; Delete;}; %s;"
    "BooleanDifference{Volume{3}; Delete;}{Volume{4}; Delete;}"
)
REGIONS = {"eye": {"near": [5, 0, 3]}, "far": {"plane": {"x": -60}}}
PULL = {"on": "far", "force": "12 kN", "direction": "-x"}
BALL = {"on": "eye", "type": "ball", "rotations": ["x", "y", "z"]}
COSINE = 1049  # MPa: under a cosine pressure in plane stress, computed with quartic elements
SIDES = {"front": [5, 0, 3], "back": [-5, 0, 3]}


def lug(bore="Cylinder(4) = {0,0,0, 0,0,6, 5}", tolerance="4 %", **changes):
    keys = {"geometry": geo(LUG % bore), "regions": REGIONS, "loads": [PULL], "static": {"tolerance": tolerance}}
    return femkit.run(shaft_study(**keys | changes))


@pytest.mark.parametrize(
    "supports",
    [
        [BALL],
        [{"on": "eye", "type": "pin"}, {"on": "far", "type": "link", "axis": "y"}],
        [
            {"on": "eye", "type": "link", "to": [200, 0, 3]},
            {"on": "far", "type": "ball", "directions": ["y", "z"], "rotations": ["x", "y", "z"]},
        ],
    ],
    ids=["ball", "pin", "link"],
)
def test_a_joint_presses_on_one_side_of_its_bore(supports):
    result = lug(supports=supports, probes=SIDES, tolerance="2 %")
    case = result.static.cases["default"]
    assert case.peak.von_mises_mpa == pytest.approx(COSINE, rel=0.03)
    assert case.probes["front"].stress_mpa["xx"] == pytest.approx(-2 * 12e3 / (math.pi * 30), rel=0.04)
    assert case.probes["back"].stress_mpa["xx"] == pytest.approx(0, abs=5)
    assert case.supports[0].force_n == pytest.approx((12e3, 0, 0), abs=0.1)
    assert not warned(result, "pulls")


def test_a_tapered_bore_is_a_bore():
    assert lug("Cone(4) = {0,0,0, 0,0,6, 4.9, 5.1}", supports=[BALL]).static.envelope.peak.von_mises_mpa > 0.95 * COSINE


@pytest.mark.parametrize(
    "changes",
    [
        {"supports": [{"on": "eye"}]},
        {"supports": [{"on": "far"}], "loads": [{"on": "eye", "force": "12 kN", "direction": "x"}]},
    ],
    ids=["fixed", "force"],
)
def test_a_model_that_pulls_is_kept_and_warned_of_with_the_stress_of_a_pin(changes):
    result = lug(**changes)
    case = result.static.cases["default"]
    assert case.peak.von_mises_mpa < 0.6 * COSINE
    assert case.peak_with_pins.von_mises_mpa == pytest.approx(COSINE, rel=0.03)
    said = [re.search(r"A pin .* about (\d+)", warning) for warning in result.warnings]
    assert [float(found[1]) for found in said if found] == [round(case.peak_with_pins.von_mises_mpa)]


def test_torque_on_a_fixed_bore_is_no_pull_but_spin_is():
    keys = {
        "geometry": {"profile": [[10, 0], [50, 0], [50, 5], [10, 5]]},
        "regions": {"root": {"cylinder": {"diameter": 20}}, "tip": {"cylinder": {"diameter": 100}}},
    }
    assert case_of(**keys).peak_with_pins is None
    spun = case_of(**keys, loads=[{"spin": "1000 rad/s", "axis": "z"}], static={"max_meshes": 2})
    assert spun.peak_with_pins.von_mises_mpa == pytest.approx(8e-3 * (3.3 * 2500 + 0.7 * 100) / 4, rel=0.05)  # Lamé


@pytest.mark.slow
def test_a_pin_carries_a_moment_on_opposite_sides_of_its_two_ends():
    case = case_of(
        geometry={"profile": [[5, 0], [15, 0], [15, 40], [5, 40]]},
        regions={"bore": {"cylinder": {"diameter": 10}}, "skin": {"cylinder": {"diameter": 30}}},
        supports=[{"on": "bore", "type": "ball", "rotations": ["x", "y", "z"]}],
        loads=[{"on": "skin", "torque": "100 N*m", "axis": "y"}],
        probes={"a": [5, 0, 35], "b": [-5, 0, 35], "c": [5, 0, 5], "d": [-5, 0, 5]},
        mesh={"size": 2.5},
    )
    pressure = 1e5 * 15 / (math.pi / 2 * 5 * 40**3 / 12)  # a cosine round the bore, and linear along it
    found = [probe.stress_mpa["xx"] / pressure for probe in case.probes.values()]
    assert found == pytest.approx([0, -1, -1, 0], abs=0.06)
    assert case.supports[0].moment_nm == pytest.approx((0, -100, 0), abs=1e-3)


@pytest.mark.slow
def test_pins_that_share_a_load_settle_on_their_reactions():
    plate = geo(
        "Box(1) = {-30,-12,0, 90,24,4}; Cylinder(2) = {0,0,0, 0,0,4, 5}; Cylinder(3) = {-16,0,0, 0,0,4, 5};"
        "BooleanDifference{Volume{1}; Delete;}{Volume{2, 3}; Delete;}"
    )
    case = case_of(
        geometry=plate,
        regions={"a": {"near": [5, 0, 2]}, "b": {"near": [-21, 0, 2]}, "end": {"plane": {"x": 60}}},
        supports=[{"on": name, "type": "pin"} for name in "ab"],
        loads=[{"on": "end", "force": "1 kN", "direction": "x"}],
        probes={"a": [-5, 0, 2], "free": [5, 0, 2], "b": [-21, 0, 2]},
        mesh={"size": 1.2},
    )
    forces = np.array([held.force_n[0] for held in case.supports])
    assert forces.sum() == pytest.approx(-1000)
    assert 0.5 < forces[0] / -1000 < 0.8  # the first of two rigid fasteners takes more, but the second takes some
    assert [case.probes[name].stress_mpa["xx"] for name in "ab"] == pytest.approx(2 * forces / (math.pi * 20), rel=0.08)
    assert case.probes["free"].stress_mpa["xx"] == pytest.approx(0, abs=-0.05 * case.probes["a"].stress_mpa["xx"])


def test_a_bearing_presses_on_one_side_of_a_shaft():
    case = case_of(
        geometry=geo("Cylinder(1) = {0,0,0, 0,0,20, 10}; Cylinder(2) = {0,0,20, 0,0,80, 10};"),
        material=STEEL,
        regions={"seat": {"near": [10, 0, 10]}, "tip": {"plane": {"z": 100}}},
        supports=[
            {"on": "seat", "type": "ball", "rotations": "z"},
            {"on": "tip", "type": "ball", "directions": ["x", "y"]},
        ],
        loads=[{"on": "tip", "torque": "90 N*m", "axis": "y"}],
        probes={"pressed": [-10, 0, 10], "free": [10, 0, 10]},
        mesh={"size": 3},
    )
    assert case.supports[0].force_n[0] == pytest.approx(1000, rel=1e-4)
    assert [probe.stress_mpa["xx"] for probe in case.probes.values()] == pytest.approx([-10 / math.pi, 0], abs=0.2)


def test_a_pin_in_a_stretched_bore_that_nothing_pushes_it_against_carries_nothing():
    plate = geo(
        "Box(1) = {-40,-12,0, 80,24,4}; Cylinder(2) = {0,0,0, 0,0,4, 5};"
        "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"
    )
    case = case_of(
        geometry=plate,
        material=STEEL | {"expansion": "1e-5 1/K"},
        regions={"hole": {"near": [5, 0, 2]}, "a": {"plane": {"x": -40}}, "b": {"plane": {"x": 40}}},
        supports=[{"on": "hole", "type": "link", "axis": "x"}, {"on": ["a", "b"]}],
        loads=[{"temperature_rise": "-50 K"}, {"gravity": "3e4 m/s^2", "direction": "x"}],
    )
    weight = 8e-9 * 3e7 * (80 * 24 - math.pi * 25) * 4
    assert abs(case.supports[0].force_n[0]) < 0.02 * weight


def test_forces_on_one_bore_share_its_pin():
    def peak(*directions):
        size = 12e3 / len(directions) ** 0.5
        loads = [{"on": "eye", "force": f"{size} N", "direction": each, "bearing": True} for each in directions]
        return lug(supports=[{"on": "far"}], loads=loads, static={"refine": False}).static.envelope.peak.von_mises_mpa

    assert peak("x", "y") == pytest.approx(peak([1, 1, 0]), rel=1e-6)


@pytest.mark.parametrize("thickness", [3, 12])
def test_a_pure_thrust_does_not_tilt_a_round_face(thickness):
    keys = {"geometry": {"profile": [[12, 0], [25, 0], [25, thickness], [12, thickness]]}, "mesh": {"size": 6}}
    keys["regions"] = {"eye": {"cylinder": {"diameter": 50}}, "bore": {"cylinder": {"diameter": 24}}}
    keys["loads"] = [{"on": "bore", "force": "5 kN", "direction": "-z"}]
    result = femkit.run(shaft_study(**keys, supports=[BALL], stiffness={"motions": [{"on": "bore"}]}))
    (bore,) = result.stiffness.motions
    assert math.radians(bore.angle_deg) * 25 < 0.01 * bore.distance_mm


def test_a_short_rim_that_grows_with_heat_is_not_tilted_by_a_slight_moment():
    keys = {"geometry": {"profile": [[12, 0], [50, 0], [50, 3], [12, 3]]}, "mesh": {"size": 8}}
    keys["regions"] = {"eye": {"cylinder": {"diameter": 100}}, "bore": {"cylinder": {"diameter": 24}}}
    keys["loads"] = [{"on": "bore", "torque": "0.1 N*m", "axis": "x"}, {"temperature_rise": "80 K"}]
    keys["material"] = STEEL | {"expansion": "12 um/(m*K)"}
    result = femkit.run(shaft_study(**keys, supports=[BALL], stiffness={"motions": [{"on": "eye"}]}))
    assert result.stiffness.motions[0].angle_deg < 1e-3


def patterns():
    return runpy.run_path(str(ROOT / "studies/verification/joints_that_solve.py"))


@pytest.mark.slow
def test_pins_that_overshoot_their_sides_settle():
    """Whole steps go round in a circle on this pattern."""
    cases = femkit.run(patterns()["pins"](6)).static.cases
    assert cases["up"].reaction_force_n == pytest.approx((0, 0, -1e4), abs=1)


@pytest.mark.proof
@pytest.mark.parametrize(("pattern", "count"), [("pins", 100), ("buttons", 30)])
def test_drawn_patterns_solve(pattern, count):
    script = patterns()
    assert script["share_that_solve"](script[pattern], range(1000, 1000 + count)) >= 0.99

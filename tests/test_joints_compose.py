"""Joints together with a lap, with collapse, and with supports that move in one case."""

from math import pi

import pytest
from duties import write_lap
from hand_parts import AREA, LENGTH, LOAD_FACTOR, METAL, PROOF, STRESS_AREA, E, fit_force, push, sleeves, strut
from joints import blocks, shaft_in_hub
from parts import warned

import femkit

ONE_MESH = {"refine": False}
COLLAPSE = {"tolerance": "5 %", "collapse": True}


def on_a_lap(*levels, load=None):
    file = write_lap(**{"time (s)": range(len(levels)), "load": levels})
    lap = {"file": file, "scales": [{"case": "default", "by": "column", "column": "load", "level": 1}]}
    fatigue = {"lap": lap, "min_laps": 1, "notch_factor": 1}
    return femkit.run(sleeves(load or push(5e3, "z"), preload=12e3, static=ONE_MESH, fatigue=fatigue))


def test_a_lap_swings_a_closed_joint_about_its_assembled_state():
    result = on_a_lap(0, 2, 0.5, -1, 0)
    bolt = next(place for place in result.fatigue.places if place.kind == "bolt")
    assert bolt.amplitude_mpa == pytest.approx(LOAD_FACTOR * 15e3 / STRESS_AREA / 2, rel=0.03)
    assert (result.verdict, warned(result, "At 1 s it uses 6")) == ("met", True)


@pytest.mark.parametrize(
    ("load", "words"),
    [
        pytest.param(None, "at 2 s the lap opens the joint at the bolt at (0, 0, 0)", marks=pytest.mark.slow),
        (push(900, "x", at=[0, 0, 0]), "at 2 s the lap makes"),
    ],
    ids=["pull", "shear"],
)
def test_a_lap_says_where_it_would_open_a_joint(load, words):
    """The sleeves part at 15 kN, and slip at 2.4 kN."""
    result = on_a_lap(0, 1, 3.1, 1, 0, load=load)
    assert not result.passed and warned(result, words[1:])


@pytest.mark.proof
@pytest.mark.parametrize(
    ("study", "limit"),
    [
        (lambda: sleeves(push(10e3, "z"), preload=15e3), PROOF * STRESS_AREA / 10e3),
        (lambda: sleeves(push(10e3, "z"), preload=5e3).changed({"bolts.0.nut": "04"}), 380 * STRESS_AREA / 10e3),
        (lambda: sleeves(push(20e3), preload=15e3), 500 * pi / 4 * (16**2 - 9**2) / 20e3),
        (lambda: blocks(), 50),
        (lambda: shaft_in_hub(push(fit_force(0.01) / 2)), 2),
    ],
    ids=["the bolt yields", "its nut strips", "the sleeves are squashed", "blocks in contact", "a fit slips"],
)
def test_collapse_with_joints(study, limit):
    """By hand: the weakest section at its yield strength, or Lamé's pressure times friction."""
    found = femkit.run(study().changed(static=COLLAPSE)).static.cases["default"].collapse
    assert found.factor == pytest.approx(limit, rel=0.08)
    assert 0.75 * limit < found.low < 1.05 * limit


@pytest.mark.proof
def test_heat_that_loosens_a_fit_lowers_its_collapse_load():
    """The hub grows by 6 µm more than the shaft on the radius."""
    materials = {"shaft": METAL, "hub": METAL | {"expansion": "22 um/(m*K)"}}
    loads = [{"on": "tip"} | push(fit_force(0.002)), {"temperature_rise": "60 K"}]
    study = shaft_in_hub(materials=materials, material=None, static=COLLAPSE).changed(loads=loads)
    assert femkit.run(study).static.cases["default"].collapse_factor == pytest.approx(2, rel=0.1)


def test_a_support_moves_in_its_own_case_alone():
    moving = {"on": "tip", "directions": "z", "displacement": [0, 0, 0.1], "case": ["kerb", "both"]}
    root = {"on": "root", "type": "ball", "rotations": ["x", "y", "z"]}
    loads = [{"gravity": "1 m/s^2", "direction": "x", "case": ["braking", "both"]}]
    cases = femkit.run(strut(supports=[root, moving], static=ONE_MESH).changed(loads=loads)).static.cases
    pulls = {name: case.supports[1].force_n[2] for name, case in cases.items()}
    pull = E * AREA * 0.1 / LENGTH
    assert pulls == pytest.approx({"braking": 0, "both": pull, "kerb": pull}, abs=0.002 * pull)


def test_a_case_needs_a_displacement():
    with pytest.raises(femkit.InputError, match="a support holds in every case"):
        femkit.Support(on="root", case="kerb")

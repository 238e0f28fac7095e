"""Plastic collapse, beside the closed forms of studies/verification/limit_loads.py."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from joints import VERIFICATION
from parts import STEEL, bar, geo, shaft_study, warned

import femkit

collapse_of = runpy.run_path(str(VERIFICATION / "limit_loads.py"))["collapse_of"]
PULL = {"on": "tip", "force": "25 kN", "direction": "z"}


@pytest.mark.slow
@pytest.mark.parametrize("name", ["thick tube", "twisted sharp shoulder", "notched strip"])
def test_the_limit_load_lies_inside_its_bar(name):
    found = collapse_of(name)
    assert found.converged and abs(found.factor - 1) <= found.error <= 0.02


@pytest.mark.slow
def test_it_depends_on_neither_the_modulus_nor_warming_and_is_in_proportion_to_the_strength():
    def factor(*loads, **material):
        keys = {"material": STEEL | material, "static": {"collapse": True, "refine": False}}
        study = shaft_study(**keys, loads=[{"on": "tip", "torque": "100 N*m", "axis": "z"}, *loads])
        return femkit.run(study).static.envelope.collapse_factor

    other = factor(
        {"temperature_rise": "200 K"}, youngs_modulus="70 GPa", yield_strength="250 MPa", expansion="1e-5 1/K"
    )
    assert factor() == pytest.approx(2 * other, rel=0.003)
    assert 2 * other == pytest.approx(500 / 3**0.5 * np.pi * 20**3 / 12 / 100e3, rel=0.02)


@pytest.mark.slow
def test_a_small_pin_is_not_hidden_behind_the_beam_that_carries_it():
    """The beam gives way at over 2. The pin has a plastic moment at 1.5, and its root adds under a fifth to that."""
    shapes = "Box(1) = {0,0,0, 30,30,100}; Box(2) = {10,10,100, 5,5,25};"
    study = shaft_study(
        geometry=geo(shapes + "BooleanUnion{Volume{1}; Delete;}{Volume{2}; Delete;}"),
        regions={name: {"plane": {"z": z}} for name, z in (("root", 0), ("tip", 100), ("pin", 125))},
        loads=[
            {"on": "tip", "force": f"{500 * 30**3 / 4 / 100 / 1.6} N", "direction": "y"},
            {"on": "pin", "force": f"{500 * 5**3 / 4 / 25 / 1.5} N", "direction": "x"},
        ],
        static={"collapse": True, "tolerance": "5 %"},
    )
    found = femkit.run(study).static.cases["default"].collapse
    assert found.at_mm[2] > 99 and 1.5 < found.factor < 1.8


@pytest.mark.usefixtures("kept")
def test_it_is_a_requirement():
    """The bar yields all through at twice its load."""
    keys = {"geometry": bar(), "mesh": {"size": 12}, "loads": [PULL]}
    for wanted, met in ((1.9, True), (2.05, False)):
        result = femkit.run(shaft_study(**keys, static={"min_collapse_factor": wanted, "max_meshes": 2}))
        assert result.passed is met


@pytest.mark.slow
def test_a_strut_that_buckles_first_does_not_pass():
    """Euler's load is 2,570 N, and the squash load 12,500 N."""
    push = {"on": "tip", "force": "5 kN", "direction": "-z"}
    result = femkit.run(shaft_study(geometry=bar(5, 5), loads=[push], static={"min_collapse_factor": 1}))
    assert result.static.envelope.collapse_factor == pytest.approx(2.5, rel=0.03) and not result.passed


def test_one_mesh_passes_nothing_but_draws_the_mechanism():
    result = femkit.run(shaft_study(geometry=bar(), loads=[PULL], static={"min_collapse_factor": 1, "refine": False}))
    result.save("out")
    assert not result.passed and warned(result, "no lower bound")
    assert Path("out/collapse.png").is_file()


def test_what_has_no_limit_load_is_refused():
    static = {"collapse": True}
    for study, words in (
        (shaft_study(material={"name": "EN-GJL-250"}, static=static), "brittle"),
        (shaft_study(mesh={"order": 1}, static=static), "lock"),
        (shaft_study(supports=[{"on": "root", "displacement": [0, 0, 0.1]}], static=static), "no limit load"),
    ):
        with pytest.raises(femkit.InputError, match=words):
            femkit.run(study)

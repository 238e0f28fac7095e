"""Fatigue: lives by hand, the FKM chain beside pyLife, and finding the hot spot."""

import math
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from duties import CURVE, ESTIMATED, OWN, SIDES, basquin, between, cube
from joints import VERIFICATION
from parts import ENDS, STEEL, bar, geo, shaft_study, warned
from pylife.strength.fkm_linear.fkm_functions import FkmLinearFunctions
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import femkit
from femkit.base.inputs import inside
from femkit.fatigue.counting import History
from femkit.fatigue.curves import curve_of, mean_of
from femkit.fatigue.wording import rounded
from femkit.fem.tensors import as_matrices, as_six, von_mises


@pytest.mark.parametrize(
    ("low", "high", "rule", "reversed_amplitude"),
    [
        (-250, 250, "goodman", 250),
        (100, 300, "goodman", 100 / (1 - 200 / 500)),
        (-350, 50, "goodman", 200),
        (100, 300, "swt", math.sqrt(100 * 300)),
        (-50, 350, "fkm", 200 + 0.075 * 150),
    ],
)
def test_a_block_has_the_life_of_basquins_curve(low, high, rule, reversed_amplitude):
    found = between(low, high, material=OWN | {"family": "steel"}, mean_stress=rule).fatigue
    assert found.damage == pytest.approx(1e5 / basquin(reversed_amplitude), rel=1e-3)
    assert found.repeats_low <= found.repeats <= found.repeats_high


def test_tension_and_an_equal_compression_are_no_steady_load():
    """Von Mises stress is the same in both."""
    assert between(-250, 250).fatigue.amplitude_mpa == pytest.approx(250, rel=1e-4)


def test_miners_sum_and_the_cycles_that_do_the_harm():
    blocks = [{"between": ["up", "down"], "cycles": 1e3}, {"between": "little", "cycles": 1e7}]
    found = cube({"up": 300, "down": -300, "little": 200}, blocks=blocks).fatigue
    parts = 1e3 / basquin(300), 1e7 / basquin(100 / (1 - 100 / 500))
    assert found.damage == pytest.approx(sum(parts), rel=1e-3)
    assert {each.source: each.share for each in found.harm} == pytest.approx(
        {"up to down": parts[0] / sum(parts), "little": parts[1] / sum(parts)}, rel=1e-3
    )


def test_the_factor_on_stress_gives_the_life_that_is_wanted():
    factor = between(0, 250, min_repeats=3).fatigue.stress_factor
    assert between(0, 250 * factor).fatigue.repeats == pytest.approx(3, rel=0.01)


@pytest.mark.parametrize(("wanted", "met"), [(8.4, True), (8.6, False)])
def test_a_least_life_is_a_requirement(wanted, met):
    """The life is 8.54 repeats."""
    assert between(0, 300, min_repeats=wanted).passed is met


def test_the_curves_scatter_is_apart_from_the_meshs():
    found = between(-250, 250, material=OWN | {"sn_curve": CURVE | {"scatter": 10}}).fatigue
    spread = 10 ** (1.96 / (2 * 1.2816))
    assert (found.scatter_low, found.scatter_high) == pytest.approx(
        (found.repeats / spread, found.repeats * spread), 1e-3
    )
    assert found.repeats_high / found.repeats_low < 1.01


def test_past_yield_there_is_no_life_and_no_pass():
    result = between(0, 450, cycles=1, min_repeats=1)
    assert (result.fatigue.status, result.fatigue.repeats, result.passed) == ("out_of_range", None, False)
    assert warned(result, "strain_curve")


def test_neubers_rule_is_not_used_on_a_section_that_yields_all_through():
    strain = {"coefficient": 0.26, "exponent": -0.47, "cyclic_strength": "1200 MPa", "cyclic_exponent": 0.2}
    assert between(-450, 450, material=OWN | {"strain_curve": strain}).fatigue.status == "out_of_range"


def test_a_notch_past_yield_has_the_life_of_neubers_rule_by_hand():
    found = femkit.run(runpy.run_path(str(VERIFICATION / "lives.py"))["keyhole_study"]("Man-Ten", 800)).fatigue
    assert found.amplitude_mpa == pytest.approx(800, rel=0.03)
    product = found.amplitude_mpa**2  # which is E times the stress times the strain, as Smith, Watson and Topper need
    reversals = brentq(lambda n: 915**2 * n**-0.19 + 203e3 * 915 * 0.26 * n**-0.565 - product, 1, 1e9)
    assert found.repeats == pytest.approx(reversals, rel=0.01)


@pytest.mark.parametrize(("stress", "status"), [(200, "endless"), (300, "finite")])
def test_steel_has_a_fatigue_limit(stress, status):
    strength = 0.45 * 600 * (1 - 0.22 * math.log10(25) * math.log10(3))
    result = between(-stress, stress, 1e9, ESTIMATED, min_repeats=1)
    assert (result.fatigue.status, result.passed) == (status, status == "endless")
    assert result.fatigue.stress_factor == pytest.approx(strength / stress, rel=1e-3)


@pytest.mark.parametrize(("cycles", "passes"), [(3e5, False), (1e2, True)])
def test_endless_cycles_in_one_place_do_not_hide_a_few_large_ones_in_another(cycles, passes):
    """Two cubes that stand apart: one is just under its fatigue limit of 230 MPa, and the other well over it."""
    regions = SIDES | {"x1": {"plane": {"x": 20}}, "side": {"plane": {"x": 30}}, "near": {"plane": {"x": 10}}}
    study = femkit.Study(
        geometry=geo("Box(1) = {0, 0, 0, 10, 10, 10}; Box(2) = {20, 0, 0, 10, 10, 10};"),
        mesh={"size": 10},
        material=ESTIMATED,
        regions=regions,
        supports=[{"on": ["x0", "x1", "y0", "z0"], "type": "frictionless"}],
        loads=[
            {"case": case, "on": face, "pressure": f"{pressure} MPa"}
            for case, face, pressure in (("small", "near", -400), ("pull", "side", -400), ("push", "side", 400))
        ],
        static={"refine": False},
        fatigue={
            "blocks": [{"between": "small", "cycles": 1e12}, {"between": ["pull", "push"], "cycles": cycles}],
            "min_repeats": 1,
        },
    )
    result = femkit.run(study)
    assert (result.fatigue.status, result.fatigue.at_mm[0] >= 20, result.passed) == ("finite", True, passes)


def test_aluminium_has_none():
    result = between(-100, 100, 1e8, {"name": "7075-T6"}, roughness="1 um")
    by_hand = 1e6 * (0.3 * 572 / 100) ** 15 / 1e8
    assert result.fatigue.repeats == pytest.approx(by_hand, rel=0.01)
    assert result.fields["life"].point_data["life_repeats"].min() == pytest.approx(by_hand, rel=0.02)


@pytest.mark.parametrize(
    ("family", "group", "when_warm", "tensile"),
    [
        ("steel", "Steel", "other kinds of steel", 900),
        ("stainless steel", "Stainless_Steel", None, 600),
        ("grey iron", "GJL", "GJL", 250),
        ("wrought aluminium", "Al_wrought", "Aluminum", 570),
    ],
)
def test_the_fkm_chain_agrees_with_pylife(family, group, when_warm, tensile):
    gradients, ratios = np.array([0.05, 0.6, 4, 0.05, 0.6]), np.array([-1, -0.3, 0.2, 0.7, 3])
    celsius, fkm = 180.0 if when_warm else 20.0, FkmLinearFunctions()
    each = {"Rm": float(tensile), "Rz": 16.0, "kind": "normal", "group": group, "finish": "None", "celsius": celsius}
    at = pd.DataFrame(each | {"G": gradients, "R": ratios, "one": 1.0})
    constants, shear = fkm.get_material_constants(at.group, at.kind)
    theirs = np.array(fkm.reversed_mat_strength_chap4(at.Rm, constants, shear, at.kind))
    support = fkm.stieler_support(constants, shear, at.kind, at.G, at.Rm)
    roughness = fkm.rough_factor(at.Rm, at.Rz, constants, shear, at.kind, at.finish)
    theirs /= np.array(fkm.design_factor(support, at.one, roughness, at.one, at.one, at.one))
    means = (1 + ratios) / (1 - ratios)
    theirs *= np.array(fkm.sm_factor(at.R, fkm.sm_sensitivity_chap4(at.Rm, constants, shear, at.kind), means))
    if when_warm:
        theirs *= np.array(fkm.temperature_model(fkm.get_temperature_constants([when_warm] * 5), at.celsius, at.group))
    material = femkit.Material(family=family, tensile_strength=f"{tensile} MPa", yield_strength="100 MPa")
    settings = femkit.Fatigue(blocks=[{"between": "a", "cycles": 1}], roughness="16 um", temperature=f"{celsius} °C")
    curve = curve_of(inside(material), inside(settings))
    assert curve.strength * curve.support(gradients) / curve.reversed(np.ones(5), means) == pytest.approx(theirs, 1e-6)


def test_half_of_the_parts_bear_a_fifth_more_than_nearly_all():
    sure, median = (between(-400, 400, material=ESTIMATED, survival=share).fatigue for share in (0.975, 0.5))
    assert median.curve.amplitude_mpa / sure.curve.amplitude_mpa == pytest.approx(10 ** (0.04 * 1.96), rel=1e-3)
    assert median.scatter_low == pytest.approx(sure.repeats, rel=1e-3)


@pytest.mark.parametrize(
    ("mean", "expected"),
    [
        ([0, 0, 100, 0, 0, 0], 100),
        ([0, 0, -100, 0, 0, 0], -100),
        ([0, 0, 0, 0, 70, 0], 70 * 3**0.5),  # von Mises, as in Shigley's rule for a shaft
        ([0, 0, 100, 0, 70, 0], (100**2 + 3 * 70**2) ** 0.5),
        ([0, 0, -100, 0, 70, 0], 70 * 3**0.5),
        ([-100, 0, 0, 0, 0, 0], 0),
        ([-50, 0, 100, 0, 0, 0], (100**2 + 100 * 50 + 50**2) ** 0.5),
    ],
)
def test_only_compression_along_the_amplitude_earns_credit_in_any_axes(mean, expected):
    turn = Rotation.from_rotvec([0.3, -0.7, 0.5]).as_matrix()
    for axes in (np.eye(3), turn):
        stresses = [as_six(axes @ as_matrices(np.array(each, float)) @ axes.T) for each in (mean, [0, 0, 30, 0, 0, 0])]
        assert mean_of(*stresses) == pytest.approx(expected, abs=1e-4)


def test_bending_and_torsion_out_of_step_do_as_much_damage_as_in_step():
    angles, stresses = np.linspace(0, 2 * np.pi, 360, endpoint=False), np.diag([100.0, 0, 0, 50, 0, 0])[[0, 3]]
    for lag in (0, 0.6, np.pi / 2):
        history = History("", np.column_stack([np.sin(angles), np.sin(angles + lag)]), 1, 5)
        assert von_mises(history.counted(stresses).load_amplitudes @ stresses) == pytest.approx(
            math.hypot(100, 50 * 3**0.5), 1e-3
        )


@pytest.mark.slow
def test_a_turning_load_finds_the_corner_of_a_square_and_a_torque_stays_steady():
    """By beam theory the corner has √2 times the flat's stress, which is all that the static case shows."""
    shapes = "Box(1) = {-5, -5, 0, 10, 10, 100};"
    loads = [{"on": "tip", "torque": "20 N*m", "axis": "x"}, {"on": "tip", "force": "5 kN", "direction": "z"}]
    fatigue = {"rolling": [{"case": "default", "distance": "100 km"}], "axis": "z", "tyre_radius": 250}
    fatigue["notch_factor"] = 1  # so that the clamp's section is refined to the tolerance
    study = shaft_study(geometry=geo(shapes), material=OWN, loads=loads, static={}, fatigue=fatigue)
    result = femkit.run(study)
    found, life = result.fatigue, result.fields["life"]
    amplitude, turns = 2**0.5 * 20e3 * 6 / 1000, 1e8 / (2 * np.pi * 250)
    assert found.amplitude_mpa == pytest.approx(amplitude, rel=0.003)
    by_hand = turns / basquin(amplitude / (1 - 50 / 500))
    # The pull straightens the bar, so that its moment falls from the tip as cosh(k z), with k² = P / EI.
    node, k = np.linalg.norm(life.points - [5, 5, 50], axis=1).argmin(), (5000 / (200e3 * 1e4 / 12)) ** 0.5
    on_the_shank = amplitude * np.cosh(k * life.points[node, 2]) / np.cosh(k * 100)
    longer = life.point_data["life_repeats"][node] / found.repeats
    assert longer == pytest.approx(basquin(on_the_shank) / basquin(amplitude), rel=0.02)
    assert found.converged and found.damage_low < by_hand < found.damage_high
    assert found.harm[0].cycles == pytest.approx(turns)
    assert found.distance_km == pytest.approx(100 * found.repeats)


@pytest.mark.slow
def test_refinement_finds_a_hot_spot_that_is_not_the_static_one():
    """A steady torque peaks at the thin end. A small one that reverses on the middle loads the other fillet alone."""
    Path("shaft.py").write_text(
        "from femkit.cad.kit import bond, revolve\ndef build():\n"
        "    bond(shaft=revolve([(0,0), (15,0), (15,30), (10,30,2), (10,70), (5,70,2), (5,100), (0,100)]))\n"
    )
    loads = [{"case": ["a", "b"], "on": "tip", "torque": "25 N*m", "axis": "z"}]
    loads += [
        {"case": case, "on": "step", "torque": "50 N*m", "axis": axis} for case, axis in (("a", "z"), ("b", "-z"))
    ]
    regions = ENDS | {"step": {"plane": {"z": 70}}}
    fatigue = {"blocks": [{"between": ["a", "b"], "cycles": 1e6}], "notch_factor": 1}
    keys = {"geometry": {"file": "shaft.py"}, "material": OWN, "regions": regions, "loads": loads, "static": {}}
    result = femkit.run(shaft_study(**keys, fatigue=fatigue))
    found, by_hand = result.fatigue, 1.379 * 3**0.5 * 50e3 * 16 / (np.pi * 20**3)  # as verify's filleted-shaft
    assert result.static.envelope.peak.at_mm[2] > 69 and 29 < found.at_mm[2] < 33
    assert found.converged and abs(found.amplitude_mpa / by_hand - 1) < found.stress_error_percent / 100 + 0.003


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fatigue": {"blocks": [{"between": "defualt", "cycles": 1}]}}, 'blocks.0: there is no load case "defualt"'),
        ({"material": STEEL}, "needs an sn_curve, or a family"),
        ({"material": {"name": "grey iron"}}, "no tensile_strength"),
        ({"static": None}, "needs static"),
        ({"fatigue": {"rolling": [{"case": "default", "distance": 5}], "axis": "z"}}, "5 has no unit"),
        ({"fatigue": {"rolling": [{"case": "default", "distance": "5 km"}], "axis": "z"}}, "needs tyre_radius"),
        (
            {"fatigue": {"rolling": [{"case": "default", "distance": "5 km"}], "axis": "z", "tyre_radius": 9}},
            "never changes",
        ),
    ],
)
def test_what_cannot_be_judged_is_refused_with_its_cause(changes, words):
    keys = {"geometry": bar(), "material": OWN, "fatigue": {"blocks": [{"between": "default", "cycles": 1}]}}
    with pytest.raises(femkit.InputError, match=words):
        femkit.run(shaft_study(**keys | changes))


def test_a_life_is_stored_and_drawn_and_has_no_more_digits_than_it_deserves():
    result = between(0, 300, min_repeats=2)
    result.save("out")
    assert femkit.load_result("out").fatigue == result.fatigue
    assert (
        Path("out/life.png").is_file() and "Life about 8.5 repeats (8.5 to 8.6)" in Path("out/report.html").read_text()
    )
    assert [rounded(12345.6), rounded(0.9876, "down"), rounded(151, "up", 1)] == ["12,000", "0.98", "200"]


def test_the_change_from_one_block_to_another_is_a_cycle_too():
    blocks = [{"between": "left", "cycles": 1}, {"between": "right", "cycles": 1}]
    small = 1 / basquin(150 / (1 - 150 / 500)) + 1 / basquin(150)
    found = cube({"left": 300, "right": -300}, blocks=blocks).fatigue
    assert 1 / basquin(300) <= found.damage <= 1.001 * (1 / basquin(300) + small)

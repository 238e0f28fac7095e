"""Fatigue: lives by hand, the FKM chain beside pyLife, and laps beside a count at every node."""

import math
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rainflow
from joints import VERIFICATION, plates
from parts import ENDS, SHOULDER, STEEL, bar, geo, shaft_study, warned
from pylife.strength.fkm_linear.fkm_functions import FkmLinearFunctions
from scipy.optimize import brentq

import femkit
from femkit.base.inputs import inside
from femkit.fatigue.counting import History
from femkit.fatigue.curves import curve_of, mean_of
from femkit.fatigue.wording import rounded
from femkit.fem.tensors import von_mises

CURVE = {"coefficient": "900 MPa", "exponent": -0.1}
OWN = STEEL | {"yield_strength": "400 MPa", "tensile_strength": "500 MPa", "sn_curve": CURVE}
ESTIMATED = STEEL | {"tensile_strength": "600 MPa", "family": "steel"}
SIDES = {"x0": {"plane": {"x": 0}}, "y0": {"plane": {"y": 0}}, "z0": {"plane": {"z": 0}}, "top": {"plane": {"z": 10}}}


def basquin(amplitude):
    return (amplitude / 900) ** -10 / 2


def cube(stresses, material=OWN, **fatigue):
    """Each case is an even stress along z."""
    study = femkit.Study(
        geometry=geo("Box(1) = {0, 0, 0, 10, 10, 10};"),
        mesh={"size": 10},
        material=material,
        regions=SIDES,
        supports=[{"on": ["x0", "y0", "z0"], "type": "frictionless"}],
        loads=[{"case": case, "on": "top", "pressure": f"{-stress} MPa"} for case, stress in stresses.items()],
        static={"refine": False},
        fatigue=fatigue,
    )
    return femkit.run(study)


def between(low, high, cycles=1e5, material=OWN, **fatigue):
    return cube({"a": low, "b": high}, material, blocks=[{"between": ["a", "b"], "cycles": cycles}], **fatigue)


def write_lap(**columns):
    rows = zip(*columns.values())
    Path("lap.csv").write_text("\n".join([",".join(columns), *(",".join(map(str, row)) for row in rows)]))
    return "lap.csv"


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
    found = between(-100, 100, 1e8, {"name": "7075-T6"}, roughness="1 um").fatigue
    assert found.repeats == pytest.approx(1e6 * (0.3 * 572 / 100) ** 15 / 1e8, rel=0.01)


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


def test_the_mean_has_a_sign_and_does_not_depend_on_the_axes():
    stresses = np.array([[100, 0, 0, 0, 0, 0], [-50, -50, 0, 50, 0, 0], [0, 0, 0, 0, 70, 0]], float)
    assert mean_of(stresses) == pytest.approx([100, -100, 70], abs=1e-4)


def test_bending_and_torsion_out_of_step_do_as_much_harm_as_in_step():
    angles, stresses = np.linspace(0, 2 * np.pi, 360, endpoint=False), np.diag([100.0, 0, 0, 50, 0, 0])[[0, 3]]
    for lag in (0, 0.6, np.pi / 2):
        history = History("", np.column_stack([np.sin(angles), np.sin(angles + lag)]), 1, 5)
        assert von_mises(history.counted(stresses).swings @ stresses) == pytest.approx(
            math.hypot(100, 50 * 3**0.5), 1e-3
        )


def test_a_sharp_corner_gets_no_life():
    sharp = {"profile": [[0, 0], [15, 0], [15, 30], [10, 30], [10, 100], [0, 100]]}
    fatigue = {"blocks": [{"between": "default", "cycles": 10}], "min_repeats": 1}
    result = femkit.run(shaft_study(geometry=sharp, material=OWN, fatigue=fatigue))
    assert (result.fatigue.status, result.fatigue.damage, result.passed) == ("sharp_corner", None, False)
    assert result.fatigue.at_mm[2] == pytest.approx(30, abs=0.5)


def test_the_unknown_notch_of_a_clamp_counts_against_the_lower_bound():
    keys = {"material": OWN, "loads": [{"on": "tip", "force": "1 kN", "direction": "x"}]}
    rolling = {"rolling": [{"case": "default", "distance": "1 km"}], "axis": "z", "tyre_radius": 1e6 / (2 * np.pi)}
    unknown, known = (femkit.run(shaft_study(**keys, fatigue=rolling | own)) for own in ({}, {"notch_factor": 2}))
    nominal = 1000 * 100 * 32 / (np.pi * 20**3)
    assert known.fatigue.kind == "support_edge"
    assert known.fatigue.amplitude_mpa == pytest.approx(2 * nominal, rel=0.03)
    assert unknown.fatigue.repeats_low < basquin(3 * nominal) < basquin(1.05 * nominal) < unknown.fatigue.repeats
    assert warned(unknown, "notch_factor") and not warned(known, "notch_factor")


def on_the_tip(case, bending=0, tension=0, shear=0):
    """The loads that give the 20 mm shaft these stresses, by beam theory."""
    modulus = np.pi * 20**3 / 32
    loads = {
        bending: {"torque": f"{bending * modulus} N*mm", "axis": "x"},
        tension: {"force": f"{tension * np.pi * 100} N", "direction": "z"},
        shear: {"torque": f"{2 * shear * modulus} N*mm", "axis": "z"},
    }
    return [load | {"case": case, "on": "tip"} for stress, load in loads.items() if stress]


@pytest.mark.parametrize(
    ("swinging", "steady", "mean"),
    [
        ("tension", {"bending": 100}, 100),
        pytest.param("bending", {"tension": 100}, 100, marks=pytest.mark.slow),
        pytest.param("bending", {"tension": -100}, 0, marks=pytest.mark.slow),
        pytest.param("bending", {"shear": 100}, 100, marks=pytest.mark.slow),
    ],
)
def test_the_mean_at_a_clamp_is_the_sections_own(swinging, steady, mean):
    loads = [*on_the_tip("a", **steady, **{swinging: 50}), *on_the_tip("b", **steady, **{swinging: -50})]
    fatigue = {"blocks": [{"between": ["a", "b"], "cycles": 1e5}], "notch_factor": 2}
    found = femkit.run(shaft_study(material=OWN, loads=loads, static={}, fatigue=fatigue)).fatigue
    assert (found.kind, found.converged) == ("support_edge", True)
    assert (found.harm[0].amplitude_mpa, found.harm[0].mean_mpa) == pytest.approx((100, mean), abs=1)
    assert found.damage_low <= 1e5 / basquin(100 / (1 - mean / 500)) <= found.damage_high


@pytest.mark.slow
def test_a_corner_with_less_amplitude_governs_by_its_steady_stress():
    """Two bars on one foot. By Goodman, 25 MPa on a mean of 350 is worse than 60 MPa on none."""
    shapes = "Cylinder(1) = {0, 0, 0, 0, 0, 60, 10}; Cylinder(2) = {40, 0, 0, 0, 0, 80, 10};"
    shapes += "Box(3) = {-12, -12, -5, 64, 24, 5}; BooleanUnion{Volume{1}; Delete;}{Volume{2, 3}; Delete;}"
    regions = {"root": {"plane": {"z": -5}}, "short": {"plane": {"z": 60}}, "long": {"plane": {"z": 80}}}
    pulls = [("a", "short", 60), ("b", "short", -60), ("a", "long", 375), ("b", "long", 325)]
    loads = [{"case": case, "on": on, "pressure": f"{-stress} MPa"} for case, on, stress in pulls]
    keys = {"geometry": geo(shapes), "regions": regions, "loads": loads, "material": OWN, "static": {"refine": False}}
    study = shaft_study(**keys, fatigue={"blocks": [{"between": ["a", "b"], "cycles": 1e5}]})
    corner = next(place for place in femkit.run(study).fatigue.places if place.kind == "sharp_corner")
    assert corner.at_mm[0] > 25


@pytest.mark.slow
def test_a_clamps_section_is_refined_to_the_tolerance_only_if_its_notch_is_known():
    keys = {"material": OWN, "loads": [{"on": "tip", "force": "1 kN", "direction": "x"}]}
    keys["static"] = {"tolerance": "0.3 %", "max_meshes": 4}
    rolling = {"rolling": [{"case": "default", "distance": "1 km"}], "axis": "z", "tyre_radius": 250}
    unknown, known = (femkit.run(shaft_study(**keys, fatigue=rolling | own)) for own in ({}, {"notch_factor": 1}))
    assert len(unknown.fatigue.dofs) < len(known.fatigue.dofs)
    assert unknown.fatigue.repeats_low < known.fatigue.repeats_low


@pytest.mark.slow
def test_a_turning_load_finds_the_corner_of_a_square_and_a_torque_stays_steady():
    """By beam theory the corner has √2 times the flat's stress, which is all that the static case shows."""
    shapes = "Box(1) = {-5, -5, 0, 10, 10, 100};"
    loads = [{"on": "tip", "torque": "20 N*m", "axis": "x"}, {"on": "tip", "force": "5 kN", "direction": "z"}]
    fatigue = {"rolling": [{"case": "default", "distance": "100 km"}], "axis": "z", "tyre_radius": 250}
    fatigue["notch_factor"] = 1  # so that the clamp's section is refined to the tolerance
    study = shaft_study(geometry=geo(shapes), material=OWN, loads=loads, static={}, fatigue=fatigue)
    found = femkit.run(study).fatigue
    amplitude, turns = 2**0.5 * 20e3 * 6 / 1000, 1e8 / (2 * np.pi * 250)
    assert found.amplitude_mpa == pytest.approx(amplitude, rel=0.03)
    by_hand, on_the_shank = turns / basquin(amplitude / (1 - 50 / 500)), found.places[-1]
    assert (on_the_shank.kind, on_the_shank.damage) == ("surface", pytest.approx(by_hand, rel=0.01))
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


def test_a_lap_on_a_bar_has_the_damage_of_plain_rainflow():
    rng = np.random.default_rng(1)
    lateral, braking = rng.normal(0, 0.5, 3000).round(3), rng.uniform(0, 60, 3000).round(1)
    lateral[[0, -1]], braking[[0, -1]] = 2, 60  # so that the lap starts and ends at its highest
    file = write_lap(**{"Time [s]": np.arange(3000), "G Force Lat [G]": lateral, "Brake [bar]": braking})
    scales = [{"case": "bend", "by": "lateral", "level": "1.5 g"}]
    scales += [{"case": "stop", "by": "column", "column": "Brake", "level": 60}]
    lap = {"file": file, "scales": scales, "steady": "still", "laps": 20}
    found = cube({"still": 20, "bend": 200, "stop": 90}, lap=lap).fatigue
    cycles = rainflow.extract_cycles(20 + 180 * lateral / 1.5 + 70 * braking / 60)
    by_hand = sum(count / basquin(span / 2 / min(1 - mean / 500, 1)) for span, mean, count, _, _ in cycles)
    assert found.laps == pytest.approx(1 / by_hand, rel=2e-3)
    assert found.lap_columns["lateral acceleration"] == "G Force Lat [G]"


@pytest.mark.parametrize("column", [{}, {"Long acc [m/s²]": 1}, {"InlineAcc [g]": -1 / 9.80665}])
def test_braking_is_found_whatever_its_sign_and_unit_or_from_the_speed(column):
    times = np.arange(0, 20, 0.02)
    slowing = np.select([(times > 2) & (times <= 4), times > 8], [-9.80665, 9.80665 / 6])
    columns = {"Time [s]": times, "Speed [m/s]": 30 + np.cumsum(slowing) * 0.02}
    file = write_lap(**columns, **{name: slowing * scale for name, scale in column.items()})
    found = cube({"stop": 300}, lap={"file": file, "scales": [{"case": "stop", "by": "braking", "level": 2}]}).fatigue
    assert found.amplitude_mpa == pytest.approx(75, rel=0.01)
    assert found.distance_per_repeat_km == pytest.approx(np.trapezoid(columns["Speed [m/s]"], times) / 1000)


def test_a_slow_speed_channel_does_not_thin_out_the_accelerations():
    speeds = ["50" if row % 10 == 0 else "" for row in range(41)]
    file = write_lap(
        **{"Time [s]": np.arange(41) / 10, "Speed [km/h]": speeds, "Vertical acc [g]": 1 + 2 * np.eye(41)[15]}
    )
    found = cube({"kerb": 200}, lap={"file": file, "scales": [{"case": "kerb", "by": "vertical", "level": 2}]}).fatigue
    assert found.amplitude_mpa == pytest.approx(100, rel=1e-3)


def test_a_steady_lap_on_a_turning_part_is_the_same_as_rolling():
    file = write_lap(**{"Time [s]": np.arange(101), "Speed [m/s]": [10] * 101, "Lat acc [g]": [1] * 100 + [0.999]})
    keys = {"geometry": SHOULDER, "material": OWN, "loads": [{"on": "tip", "force": "1 kN", "direction": "x"}]}
    lap = {"lap": {"file": file, "scales": [{"case": "default", "by": "lateral", "level": 1}]}}
    duties = lap, {"rolling": [{"case": "default", "distance": "1 km"}]}
    lives = [
        femkit.run(shaft_study(**keys, fatigue={"axis": "z", "tyre_radius": 250} | each)).fatigue for each in duties
    ]
    assert lives[0].distance_km == pytest.approx(lives[1].distance_km, rel=0.05)


@pytest.mark.parametrize("seed", range(3))
def test_no_node_is_much_worse_than_the_hot_spot_of_a_mixed_lap(seed):
    rng = np.random.default_rng(seed)
    mixed = (rng.normal(size=(400, 3)) ** 3 @ rng.normal(size=(3, 3)) + rng.normal(size=3)).T
    levels = {name: own / np.abs(own).max() for name, own in zip("xyz", mixed)}
    loads = [{"case": name, "on": "tip", "torque": "60 N*m", "axis": name} for name in levels]
    scales = [{"case": name, "by": "column", "column": name, "level": 1} for name in levels]
    lap = {"file": write_lap(**{"Time [s]": np.arange(400)}, **levels), "scales": scales}
    result = femkit.run(shaft_study(geometry=SHOULDER, material=OWN, loads=loads, fatigue={"lap": lap}))
    grid, history = result.fields["stress"], History("", np.column_stack(list(levels.values())), 1, 10)
    stresses = np.array([grid.point_data[f"{name}/stress_mpa"] for name in levels], float)
    in_the_fillet = (np.abs(grid.points[:, 2] - 31.5) < 1.5) & (np.hypot(*grid.points[:, :2].T) > 9.9)

    def damage(own):
        cycles = history.counted(own)
        amplitudes = von_mises(cycles.swings @ own) / np.minimum(1 - mean_of(cycles.middles @ own) / 500, 1)
        return cycles.counts @ (1 / basquin(amplitudes))

    worst = max(damage(stresses[:, node]) for node in np.flatnonzero(in_the_fillet))
    assert (result.fatigue.damage / worst) ** 0.1 == pytest.approx(1, abs=0.02)


def test_a_pin_that_is_reversed_presses_on_the_other_side_of_its_hole():
    """A push hardly stresses the lug's sides, so its negative would miss the pull that breaks them."""
    shapes = "Box(1) = {-10,-2,0, 20,4,100}; Cylinder(2) = {0,-3,90, 0,6,0, 5};"
    keys = {"geometry": geo(shapes + "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"), "material": OWN}
    keys["regions"] = {"root": {"plane": {"z": 0}}, "bore": {"cylinder": {"diameter": 10}}}
    loads = [{"case": way, "on": "bore", "force": "3 kN", "direction": way, "bearing": True} for way in ("-z", "z")]
    file = write_lap(**{"Time [s]": range(4), "Load": [1, -1, 1, -1]})
    lap = {"file": file, "scales": [{"case": "-z", "by": "column", "column": "Load", "level": 1}]}
    logged = femkit.run(shaft_study(**keys, loads=loads[:1], fatigue={"lap": lap})).fatigue
    block = femkit.run(shaft_study(**keys, loads=loads, fatigue={"blocks": [{"between": ["z", "-z"], "cycles": 2}]}))
    assert logged.damage == pytest.approx(block.fatigue.damage, rel=0.1)


def test_a_force_spread_round_a_bore_does_not_pass_a_lug_that_a_pin_would_break():
    shapes = "Box(1) = {-10,-2,0, 20,4,100}; Cylinder(2) = {0,-3,90, 0,6,0, 5};"
    keys = {"geometry": geo(shapes + "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"), "material": OWN}
    keys |= {"regions": {"root": {"plane": {"z": 0}}, "bore": {"cylinder": {"diameter": 10}}}, "static": {}}
    keys["fatigue"] = {"blocks": [{"between": "default", "cycles": 1}], "notch_factor": 1}
    pull = {"on": "bore", "force": "3 kN", "direction": "z"}
    spread, pinned = (femkit.run(shaft_study(**keys, loads=[pull | own])) for own in ({}, {"bearing": True}))
    assert spread.fatigue.repeats_low < 1.5 * pinned.fatigue.repeats < spread.fatigue.repeats / 3
    assert warned(spread, "its lower bound counts it")


def test_a_bolt_cycles_from_its_preload_and_has_the_strength_of_vdi_2230():
    study = plates({"force": "3 kN", "direction": "z", "at": [0, 0, 0]}, material=OWN | {"yield_strength": "490 MPa"})
    result = femkit.run(study.changed(fatigue={"blocks": [{"between": "default", "cycles": 1e6}]}))
    bolt, (loaded, assembled) = next(p for p in result.fatigue.places if p.kind == "bolt"), result.static.cases.values()
    axial = abs(loaded.bolts[0].force_n - assembled.bolts[0].force_n) / 36.6 / 2
    bending = 1e3 * np.array([each.bolts[0].moment_nm for each in (loaded, assembled)]) / (np.pi / 32 * 6.827**3) / 2
    assert axial + abs(bending[0] - bending[1]) * 0.9 < bolt.amplitude_mpa < axial + bending.sum() * 1.01
    assert bolt.amplitude_mpa < 0.85 * (150 / 8 + 45) and bolt.damage == 0


def test_a_bolt_in_a_joint_that_gapes_governs():
    strong = OWN | {
        "yield_strength": "3000 MPa",
        "tensile_strength": "4000 MPa",
        "sn_curve": CURVE | {"coefficient": "9 GPa"},
    }
    study = plates({"force": "6 kN", "direction": "z", "at": [0, 0, 0]}, bolt={"preload": "1 kN"}, material=strong)
    found = femkit.run(study.changed(fatigue={"blocks": [{"between": "default", "cycles": 1e6}]})).fatigue
    assert found.kind == "bolt" and found.amplitude_mpa > (6000 - 1000) / 36.6 / 2
    assert found.damage == pytest.approx(0.5 * (found.amplitude_mpa / (0.85 * (150 / 8 + 45))) ** 3)


def test_a_case_with_contact_is_not_scaled():
    lap = {"file": "lap.csv", "scales": [{"case": "default", "by": "lateral", "level": 1}]}
    with pytest.raises(femkit.InputError, match="cannot be scaled.*use blocks"):
        femkit.run(plates({"force": "1 kN", "direction": "x"}, material=OWN, fatigue={"lap": lap}))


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

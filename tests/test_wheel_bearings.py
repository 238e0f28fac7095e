"""A pair of bearings: the loads on its elements, its stiffness and its ratings."""

import math
from dataclasses import replace

import numpy as np
import pytest
from corners import BEARINGS, corner
from hypothesis import given, settings
from hypothesis import strategies as st
from parts import warned

import femkit
from femkit.corner.bearings import ratings
from femkit.corner.bearings.catalogue import CATALOGUE
from femkit.fem.bearing_pair import contact_pressure, hertz, smeared

GMN = {"balls": 26, "ball_diameter": 3.175, "pitch_diameter": 46, "contact_angle": 15, "spacing": 30}
GMN |= {"dynamic_rating": "4050 N", "static_rating": "3950 N"}
UPRIGHT_LOAD = {"suspension.cases": {"rest": {"force": [0, 0, "2 kN"]}}, "wheel_bearings.offset": 0}


def pair_of(designation, **keys):
    return femkit.WheelBearings(designation=designation, spacing=40, **keys).pair


def found(changes, **keys):
    return femkit.run(corner(wheel_bearings=BEARINGS | keys).changed(changes))


@pytest.mark.parametrize("preload, printed", [(21, 27), (60, 41), (120, 57)])
def test_the_axial_stiffness_is_that_of_gmns_catalogue(preload, printed):
    """Of S 61808, in N/µm. The catalogue does not give its grooves."""
    result = femkit.run(femkit.Study(wheel_bearings=GMN | {"preload": f"{preload} N"}))
    assert result.wheel_bearings.axial_stiffness_n_per_mm == pytest.approx(1000 * printed, rel=0.2)


def test_hertzs_ellipse_becomes_the_circle_of_a_ball_on_a_flat():
    radius, modulus = 5, 207_000 / (2 * (1 - 0.3**2))
    circle = (3 * radius / (4 * modulus)) ** (1 / 3)
    assert hertz(1 / radius, 1 / radius) == pytest.approx((circle**2 / radius, 1.5 / (math.pi * circle**2)), rel=1e-4)


def test_a_radial_load_gives_the_most_loaded_ball_stribecks_share():
    """With no clearance it is 4.37 F / Z (Harris and Kotzalas)."""
    pair = pair_of("61812")
    assert smeared(pair, np.array([2000, 0, 0, 0, 0])).normal.max() == pytest.approx(4.37 * 1000 / pair.count, rel=2e-3)


@pytest.mark.parametrize("designation", CATALOGUE)
def test_the_static_rating_gives_the_pressure_by_which_iso_76_defines_it(designation):
    """It is 4200 MPa under balls and 4000 under rollers. The catalogue's elements are estimated, and so is this."""
    pair, listed = pair_of(designation), CATALOGUE[designation]
    on_one = 5 * 1000 * listed.static_rating_kn / (pair.count * math.cos(pair.contact_angle))
    assert contact_pressure(pair, on_one) == pytest.approx(4000 if pair.length else 4200, rel=0.08)


@settings(max_examples=15)
@given(st.sampled_from(["61812", "71812", "32008"]), st.lists(st.floats(-1, 1), min_size=5, max_size=5), st.booleans())
def test_the_elements_carry_the_load_and_the_stiffness_is_its_derivative(designation, shares, is_back_to_back):
    pair = replace(pair_of(designation, preload="200 N"), is_back_to_back=is_back_to_back)
    load = np.multiply(shares, [3e3, 3e3, 2e3, 2e5, 2e5])
    own = smeared(pair, load)
    cos, sin, rows = np.cos(own.angles), np.sin(own.angles), np.array([[-20], [20]])
    about_x = own.axial * pair.pitch_diameter / 2 * sin - rows * own.radial * sin
    carried = [pair.count * each.mean(axis=1).sum() for each in (own.radial * cos, own.axial, about_x)]
    assert carried == pytest.approx(load[[0, 2, 3]], abs=1e-2)
    nudge = np.array([0.01, 0, 0.01, 0, 1])
    moved = smeared(pair, load + nudge).motion - smeared(pair, load - nudge).motion
    assert moved @ own.stiffness @ moved == pytest.approx(2 * nudge @ moved, rel=0.02)


@pytest.mark.parametrize("designation, angle", [("71812", 25), ("32008", 14)])
def test_the_standards_factors_agree_with_the_theory_that_they_come_from(designation, angle):
    """Under thrust alone ISO 281 has P = Y F, and under a half ring of loaded elements P is the radial load."""
    pair = pair_of(designation)
    even = np.full(120, 1000 / pair.count / math.sin(math.radians(angle)))
    assert ratings.by_the_elements(pair, even) == pytest.approx(ratings.by_the_factors(pair, 0, 1000, 2e4), rel=0.06)
    own = smeared(pair, np.array([20.0, 0, 0, 0, 0]))
    assert ratings.by_the_elements(pair, own.normal[0]) == pytest.approx(10, rel=0.06)


def test_the_life_and_the_static_factor_under_a_radial_load():
    duty = {"suspension.rolling": [{"case": "rest", "distance": "100 km"}]}
    own = found(UPRIGHT_LOAD | duty, designation="61812", preload=0).wheel_bearings
    assert own.static_factor == pytest.approx(11.4)
    each = 11.9**3 * 1e6 * 2 * math.pi * 225e-6
    assert list(own.row_lives_km.values()) == pytest.approx([each, each], rel=0.02)
    assert own.life_km == pytest.approx(own.row_lives_km["outer"] * 2**-0.9)


def test_the_pads_force_on_the_rotor_loads_the_bearings():
    """Behind the axle they push it down with the torque over their radius: 2 kN × 225 / 75."""
    stop = {"suspension.cases": {"stop": {"force": ["-2 kN", 0, "1 kN"]}}, "suspension.caliper.offset": 0}
    case = found(stop, offset=0).wheel_bearings.cases["stop"]
    assert case.outer.radial_n + case.inner.radial_n == pytest.approx(math.hypot(2000, 6000 - 1000))
    with pytest.raises(femkit.InputError, match="needs their place"):
        found({"suspension.caliper": None})


def test_the_wheel_leans_with_its_load_and_less_so_back_to_back():
    bend = {"suspension.cases": {"bend": {"force": [0, "-2 kN", 0]}}}
    back, face, spindle = (
        found(bend, **keys).wheel_bearings.cases["bend"]
        for keys in ({}, {"arrangement": "face_to_face"}, {"turning_ring": "outer"})
    )
    assert 0 < back.camber_deg < face.camber_deg / 3
    assert spindle.camber_deg == pytest.approx(back.camber_deg)


def test_a_deep_groove_with_much_thrust_is_not_proven():
    result = found({}, designation="61816", spacing=120, min_static_factor=1)
    assert result.verdict == "met" and not warned(result, "groove's edge")
    kerb = {"suspension.cases.kerb.force": [0, "-4 kN", "1 kN"]}
    assert found(kerb, designation="61816", spacing=120, min_static_factor=0.5).verdict == "not_proven"
    assert found({}, min_static_factor=9).verdict == "not_met"


@pytest.mark.parametrize(
    "keys, words",
    [
        ({"designation": "71812 C"}, "not in the catalogue"),
        ({"designation": None}, "needs"),
        ({"spacing": 5}, "less than a bearing's width"),
        ({"balls": 90}, "do not make a bearing"),
        ({"min_distance": "9 km"}, "needs a duty"),
    ],
)
def test_refusals(keys, words):
    with pytest.raises(femkit.InputError, match=words):
        found({}, **keys)

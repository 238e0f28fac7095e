"""Both ends of a preload's or a fit's scatter, and the checks that rest on them."""

from math import pi

import pytest
from hand_parts import BOLT, LOAD_FACTOR, METAL, STRESS_AREA, fit_force, lasting, push, sleeves
from joints import default, plates, shaft_in_hub
from parts import STEEL, warned

import femkit
from femkit.model.fits import interferences

ONE_MESH = {"refine": False}
SHEAR = {"force": "1500 N", "direction": "x", "at": [0, 0, 0]}
# From 12 to 18 kN, of which embedding takes 1 kN between the bolt and the sleeves.
SCATTER = {"bolts.0.tightening_factor": 1.5, "bolts.0.embedding": 1e3 / BOLT / (1 - LOAD_FACTOR)}


def scattered(*loads, **changes):
    return sleeves(*loads, preload=15e3, **{"static": ONE_MESH} | changes).changed(SCATTER)


@pytest.mark.slow
def test_each_number_is_that_of_its_worse_end():
    result = femkit.run(scattered(push(5e3, "z"), push(200, "x", at=[0, 0, 0])))
    case, assembled = result.static.cases.values()
    (bolt,), (contact,) = case.bolts, case.contacts
    left = 11e3 - (1 - LOAD_FACTOR) * 5e3
    assert list(result.static.cases) == ["default", "assembled"]
    assert assembled.preload_end == "highest"
    assert assembled.peak.von_mises_mpa == pytest.approx(18e3 / (pi / 4 * (16**2 - 9**2)), rel=0.2)
    assert (bolt.lowest_preload_n, bolt.highest_preload_n, bolt.embedding_loss_n) == pytest.approx(
        (12e3, 18e3, 1e3), rel=0.02
    )
    assert (bolt.force_n, bolt.highest_force_n) == pytest.approx((15e3 + 1e3, 18e3 + 1e3), rel=0.01)
    assert (contact.least_normal_force_n, contact.normal_force_n) == pytest.approx((left, left + 4e3), rel=0.02)
    assert bolt.slip_factor == pytest.approx(0.2 * 11e3 / (200 + 0.2 * (1 - LOAD_FACTOR) * 5e3), rel=0.02)
    exact = femkit.run(sleeves(preload=18e3, static=ONE_MESH)).static.cases["default"]
    assert assembled.peak.von_mises_mpa == pytest.approx(exact.peak.von_mises_mpa, rel=0.01)


def test_stiffness_and_the_bolts_fatigue_take_the_loose_end():
    """The pull opens the joint at 11 kN of preload, and not at the middle one."""
    keys = {"stiffness": {"motions": [{"on": "tip"}]}, "fatigue": lasting("default")}
    result, middle = (femkit.run(make(push(17e3, "z"), **keys)) for make in (scattered, tight_at_15_kn))
    amplitudes = [next(p.amplitude_mpa for p in each.fatigue.places if p.kind == "bolt") for each in (result, middle)]
    assert amplitudes == pytest.approx(
        [(17e3 - 11e3) / STRESS_AREA / 2, LOAD_FACTOR * 17e3 / STRESS_AREA / 2], rel=0.05
    )
    moved = [each.stiffness.motions[0].distance_mm for each in (result, middle)]
    assert moved[0] / moved[1] == pytest.approx(amplitudes[0] / amplitudes[1], rel=0.05)


def tight_at_15_kn(*loads, **changes):
    return sleeves(*loads, preload=15e3, static=ONE_MESH, **changes)


@pytest.mark.slow
def test_opening_is_a_factor_on_the_load():
    """A wide joint lifts from its rim, so that the hole's side at first loses almost nothing."""
    pull = {"force": "1500 N", "direction": "z", "at": [0, 0, 0]}
    study = plates(pull, bolt={"preload": "5 kN"})
    factor = default(study).bolts[0].opening_factor
    below, above = (default(study.changed({"loads.0.force": f"{each * factor * 1500} N"})) for each in (0.95, 1.4))
    assert below.bolts[0].opening_factor > 1 > above.bolts[0].opening_factor


def test_the_clamp_that_heat_adds_does_not_grow_with_the_load():
    grows = {"material": METAL | {"expansion": "40 um/(m*K)"}, "preload": 5e3, "static": ONE_MESH}
    (bolt,) = default(sleeves(push(5e3, "z"), {"temperature_rise": "30 K"}, **grows)).bolts
    clamp = bolt.force_n - LOAD_FACTOR * 5e3
    assert clamp > 9e3
    assert bolt.opening_factor == pytest.approx(clamp / (1 - LOAD_FACTOR) / 5e3, rel=0.04)


@pytest.mark.usefixtures("kept")
def test_the_bolts_slip_and_the_parts_each_have_their_own_factor():
    study = plates(SHEAR, material=STEEL | {"yield_strength": "900 MPa"})
    wanted = {"min_safety_factor": 3, "min_bolt_factor": 1.5, "min_slip_factor": 1.4}
    for raised, value in ((None, 0), ("min_bolt_factor", 2.5), ("min_slip_factor", 2.1), ("min_safety_factor", 20)):
        found = femkit.run(study.changed(static=ONE_MESH | wanted | ({raised: value} if raised else {})))
        assert [each.key for each in found.requirements if not each.met] == ([f"static.{raised}"] if raised else [])


def test_a_factor_against_slip_is_not_met_where_nothing_grips():
    result = femkit.run(
        shaft_in_hub(push(100, "x"), contact={"interference": 0}, static=ONE_MESH | {"min_slip_factor": 1})
    )
    assert (result.verdict, "no contact is clamped" in result.requirements[0].text) == ("not_proven", True)


@pytest.mark.slow
def test_after_slip_the_shank_shears_and_the_hole_bears():
    """The hole's wall is 8 mm long, and 10.5 mm of metal lie between it and the edge."""
    soft = STEEL | {"yield_strength": "100 MPa"}
    static = ONE_MESH | {"min_safety_factor": 5, "min_slip_factor": 1.5}
    result = femkit.run(plates(SHEAR, material=soft, static=static))
    (bolt,) = result.static.cases["default"].bolts
    assert (bolt.shear_factor, bolt.bearing_factor) == pytest.approx(
        (0.6 * 1040 * 32.84 / 1500, 100 * 64 / 1500), rel=0.01
    )
    margin = next(each for each in result.margins if each.name == "Bolts after slip")
    assert (margin.status, margin.note) == ("not_met", "bearing, case default")


@pytest.mark.parametrize(
    ("bolt", "words"),
    [
        ({"nut": "04"}, "stripping a thread"),
        ({"preload": "23.5 kN", "friction": [0.2, 0.3]}, "permissible preload"),
    ],
)
def test_a_thin_nut_strips_and_a_dry_bolt_twists_off(bolt, words):
    """ISO 898-2 proves a thin M8 nut of class 04 to 13.9 kN."""
    result = femkit.run(plates(bolt=bolt, static=ONE_MESH | {"min_bolt_factor": 1}))
    assert (result.verdict, words in result.requirements[0].text) == ("not_met", True)


@pytest.mark.parametrize(("rise", "verdict"), [(230, "met"), (330, "not_proven")])
def test_a_hot_bolt_is_weaker_and_softer(rise, verdict):
    """At 250 °C it keeps 79 % of its strength and 93.4 % of its modulus. The sleeves grow as it does."""
    same = METAL | {"expansion": "11.5 um/(m*K)", "hot": [{"temperature": "400 °C", "yield_strength": "500 MPa"}]}
    hot = {"material": same, "preload": 15e3, "static": ONE_MESH | {"min_bolt_factor": 1}}
    result = femkit.run(sleeves({"temperature_rise": f"{rise} K"}, **hot))
    (bolt,) = result.static.cases["default"].bolts
    assert result.verdict == verdict
    if verdict == "met":
        assert bolt.yield_strength_mpa == pytest.approx(0.79 * 940)
        assert bolt.force_n == pytest.approx(15e3 / (LOAD_FACTOR + (1 - LOAD_FACTOR) / 0.934), rel=0.005)


def test_the_usual_friction_is_named_and_the_report_has_the_guidelines_steps(tmp_path):
    result = femkit.run(plates(SHEAR, bolt={"preload": None, "torque": "30 N*m", "grade": "8.8"}))
    assert "taken as zinc-plated and dry, with 0.14 to 0.24" in result.summary()
    result.save("out", pictures=False)
    page = (tmp_path / "out" / "report.html").read_text()
    places = [page.index(f">R{step}<") for step in (0, 1, 3, 4, 5, 6, 7, 8, 10, 11, 12)]
    assert places == sorted(places)


@pytest.mark.parametrize(
    ("pair", "diameter", "micrometres"),
    [("H7/s6", 30, (14, 48)), ("H7/s6", 30.1, (18, 59)), ("H7/g6", 25, (-41, -7)), ("N7/h6", 52, (-10, 39)),
     ("K7/h5", 62, (-22, 21)), ("P7 / h6", 20, (1, 35)), ("H8/u8", 100, (70, 178)), ("JS7/js6", 10, (-12, 12))],
)  # fmt: skip
def test_iso_286(pair, diameter, micrometres):
    """The limits of ISO 286-2's tables."""
    assert [1000 * each for each in interferences(pair, diameter)] == pytest.approx(micrometres)


def test_a_fit_grips_at_its_least_and_is_stressed_at_its_most():
    """⌀20 H7/s6 has 14 to 48 µm, of which two faces of Rz 5 µm lose 4."""
    fit = {"fit": "H7/s6", "roughness": "5 um"}
    study = shaft_in_hub(push(1e3)).changed(contacts=[{"between": ["shaft", "hub"], "friction": 0.1} | fit])
    (found,), (least,), (most,) = (
        default(each).contacts
        for each in (study, *(shaft_in_hub(push(1e3), contact={"interference": each}) for each in (0.005, 0.022)))
    )
    assert found.fit.interference_mm == pytest.approx((0.010, 0.044), abs=1e-4)
    assert (found.slip_factor, found.fit.push_n) == pytest.approx((least.slip_factor, least.fit.push_n), rel=0.01)
    assert found.fit.hoop_stress_mpa == pytest.approx(most.fit.hoop_stress_mpa, rel=0.01)
    assert found.fit.push_n == pytest.approx(fit_force(0.005), rel=0.08)


def test_a_fit_that_holds_only_at_its_tight_end_fails_and_is_no_error():
    contact, static = {"interference": [0.005, 0.02], "roughness": 0}, ONE_MESH | {"min_safety_factor": 1}
    result = femkit.run(shaft_in_hub(push(fit_force(0.01)), contact=contact, static=static))
    assert result.static.cases["default"].contacts[0].slip_factor == pytest.approx(0.5, abs=0.06)
    assert (result.verdict, warned(result, "Friction does not hold")) == ("not_met", True)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"fit": "h7/s6"}, "hole first and in capitals"),
        ({"fit": "H7/j6"}, "give the least and the most interference"),
        ({"fit": "H7/s6", "interference": 0.01}, "cannot go together"),
        ({"interference": "H7/s6"}, 'Write fit = "H7/s6"'),
        ({"interference": [0.02, 0.01]}, "higher value first"),
    ],
)
def test_bad_fits(keys, message):
    with pytest.raises(femkit.InputError, match=message):
        femkit.Contact(between=["a", "b"], friction=0.1, **keys)


def test_a_pair_needs_round_faces():
    with pytest.raises(femkit.InputError, match="contacts.0: fit: .* no round faces"):
        femkit.run(plates().changed({"contacts.0.fit": "H7/s6"}))

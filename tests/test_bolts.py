"""Bolts, and decks with joints beside CalculiX."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from hand_parts import LOAD_FACTOR, push, sleeves
from joints import default, plates, shaft_in_hub
from parts import STEEL, shaft_study, warned

import femkit
from femkit.base.inputs import inside
from femkit.model.threads import thread

SHEAR = {"force": "1500 N", "direction": "x", "at": [0, 0, 0]}
OPENING = {"force": "3 kN", "direction": "z", "at": [0, 0, 0]}
NEEDS_CCX = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")


@pytest.mark.parametrize(
    ("size", "area"),
    [
        ("M6", 20.1),
        ("m 8", 36.6),
        ("M10x1,25", 61.2),
        ("M14 × 2", 115),
        ("1/4-28", 23.5),
        ('3/8"-16 UNC', 50.0),
        ("#10 UNF", 12.9),
    ],
)
def test_stress_areas_are_those_of_the_standards(size, area):
    """ISO 898-1 and ASME B1.1, as Shigley's tables 8-1 and 8-2 have them."""
    assert thread(size).stress_area == pytest.approx(area, rel=0.005)


def test_a_torque_gives_the_preload_of_the_rule_of_thumb():
    """Shigley: T = 0.2 F d for a friction of 0.15, whatever the size."""
    for size, hole in ((6, 6.6), (12, 13.5), (20, 22)):
        bolt = inside(femkit.Bolt(through="hole", size=f"M{size}", grade=8.8, torque="10 N*m", friction=0.15))
        assert 1e4 / (bolt.tightened(hole).middle * size) == pytest.approx(0.2, rel=0.03)


@pytest.mark.slow
def test_the_joint_carries_the_preload_and_friction_the_shear():
    cases = femkit.run(plates(SHEAR)).static.cases
    tight, sheared = cases["assembled"], cases["default"]
    assert (tight.bolts[0].force_n, tight.contacts[0].normal_force_n) == pytest.approx((15e3, 15e3), rel=1e-3)
    assert (tight.bolts[0].grip_mm, tight.bolts[0].clamps) == (pytest.approx(16), (0,))
    assert tight.bolts[0].head_pressure_mpa == pytest.approx(15e3 / (np.pi / 4 * (14**2 - 9**2)), rel=0.01)
    assert sheared.contacts[0].friction_force_n + sheared.bolts[0].shear_n == pytest.approx(1500, rel=1e-3)
    assert sheared.bolts[0].slip_factor == pytest.approx(0.2 * 15e3 / 1500, rel=0.01)


STRONG = STEEL | {"yield_strength": "5000 MPa"}


@pytest.mark.parametrize(
    ("loads", "changes", "words"),
    [
        ([SHEAR | {"force": "3200 N"}], {}, "against slip"),
        ([{"torque": "45 N*m", "axis": "z"}], {"bolt": {"proof_strength": "3000 MPa"}}, "against slip"),
        ([{"force": "6 kN", "direction": "z", "at": [0, 0, 0]}], {"bolt": {"preload": "4 kN"}}, "against opening"),
        ([], {"bolt": {"grade": "4.6"}}, "permissible preload"),
    ],
    ids=["shear", "torque", "pull", "weak bolt"],
)
def test_a_joint_that_fails_is_not_passed(loads, changes, words):
    result = femkit.run(plates(*loads, material=STRONG, static={"refine": False, "min_safety_factor": 1}, **changes))
    assert result.static.envelope.joint_safety_factor < 1
    assert not result.requirements[0].met
    assert words in result.requirements[0].text


@pytest.mark.slow
def test_a_sound_joint_is_passed():
    assert femkit.run(plates(SHEAR, material=STRONG, static={"tolerance": "10 %", "min_safety_factor": 1.3})).passed


def test_warm_aluminium_stretches_a_steel_bolt():
    """Less than if the plates were rigid, as they give too."""
    study = plates(
        material={"name": "7075-T6"}, supports=[{"on": "root", "type": "ball", "rotations": ["x", "y", "z"]}]
    )
    (bolt,) = default(study.changed(loads=[{"temperature_rise": "100 K"}])).bolts
    rigid = bolt.stiffness_n_per_mm * (23.6e-6 - 11.5e-6) * 100 * 16
    assert 0.6 * rigid < bolt.force_n - 15e3 < 0.9 * rigid


def test_a_narrow_hole_is_tapped_and_its_thread_can_strip():
    case = default(plates(lower_hole=6.8, bolt={"engagement": 4}))
    assert (case.bolts[0].grip_mm, case.contacts[0].normal_force_n) == pytest.approx((8, 15e3), rel=1e-3)
    # Of its 4 mm, 0.8 pitches carry nothing. Alexander's factor for the threads' bending is 0.99 here.
    by_hand = 0.99 * 500 / 3**0.5 * 0.875 * np.pi * 8 * 3 / 15e3
    assert case.bolts[0].seat_factor == case.bolts[0].stripping_factor == pytest.approx(by_hand, rel=0.02)


@pytest.mark.parametrize(
    ("tapped", "verdict", "ends"),
    [(None, "not_proven", "a nut"), ("lower", "not_met", "a thread in lower"), ([], "met", "a nut")],
)
def test_a_hole_of_the_bolts_own_size_may_be_tapped(tapped, verdict, ends):
    """A thread of 8 mm in metal of 150 MPa strips at 13 kN, and the nut's seat holds 15 kN."""
    materials = {"upper": STRONG, "lower": STEEL | {"yield_strength": "150 MPa"}}
    bolt, static = {"tapped": tapped, "washer": 24, "washer_thickness": 8}, {"refine": False, "min_safety_factor": 1}
    result = femkit.run(plates(lower_hole=8, bolt=bolt, material=None, materials=materials, static=static))
    assert (result.verdict, f"ends in {ends}." in result.summary()) == (verdict, True)


@pytest.mark.slow
def test_the_factor_against_slip_is_one_on_the_load():
    """The pull takes off clamping force as the shear grows."""
    study = sleeves(push(5e3, "z"), push(200, "x", at=[0, 0, 0]), preload=15e3, static={"refine": False})
    by_hand = 0.2 * 15e3 / (200 + 0.2 * (1 - LOAD_FACTOR) * 5e3)
    assert default(study).bolts[0].slip_factor == pytest.approx(by_hand, rel=0.02)


def test_a_bolt_through_bonded_plates_is_said_not_to_be_checked_for_opening():
    assert warned(femkit.run(plates(contacts=[])), "clamps no [[contacts]]")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bolts.0.size": "M8x40"}, "not the length"),
        ({"bolts.0.size": "8"}, "is not a thread"),
        ({"bolts.0.grade": "10.8"}, 'Did you mean "10.9"'),
        ({"bolts.0.grade": "class 8"}, "the class of its nut"),
        ({"bolts.0.tapped": "lower"}, "too wide at both ends"),
        ({"bolts.0.tapped": "lowr"}, 'Did you mean "lower"'),
        ({"bolts.0.torque": "20 N*m"}, "cannot go together"),
        ({"bolts.0.size": "M4"}, "does not suit M4"),
        ({"bolts.0.size": "M12"}, "passes through neither end"),
        ({"bolts.0.through": "end"}, "no round hole"),
        ({"bolts.0.washer": 9}, "no flat seat"),
        ({"regions.hole.box": [[-5, -5, -0.1], [5, 5, 9]]}, 'would end between "lower" and "upper"'),
    ],
)
def test_bad_bolts(changes, message):
    with pytest.raises(femkit.InputError, match=message):
        femkit.run(plates().changed(changes))


def by_calculix(study):
    """The displacements of the mesh's nodes at the end of the deck's last step."""
    femkit.export(study, "deck.inp")
    subprocess.run(["ccx", "deck"], check=True, capture_output=True)
    block = Path("deck.frd").read_text().split(" -4  DISP")[-1].split("\n -3")[0]
    return np.array(
        [[float(row[at : at + 12]) for at in (13, 25, 37)] for row in block.splitlines() if row.startswith(" -1")]
    )


@pytest.mark.slow
@NEEDS_CCX
@pytest.mark.parametrize(
    "make",
    [
        # The pull opens the joint, and the plate hangs on the locked bolt. benchmarks/joint.py has a closed one.
        lambda: plates(OPENING).changed({"contacts.0.friction": 0, "mesh.size": 14, "bolts.0.preload": "500 N"}),
        lambda: shaft_in_hub({"force": "2 kN", "direction": "x"}, supports=[{"on": "rim"}], mesh={"size": 12}),
        lambda: shaft_study(
            loads=[],
            supports=[
                {"on": "root", "type": "elastic", "stiffness": "1e5 N/mm"},
                {"on": "tip", "directions": [[1, 0, 1], "y"], "displacement": [0.1, 0, 0.1]},
            ],
        ),
    ],
    ids=["bolted", "pressed in", "supports"],
)
def test_calculix_agrees_on_an_exported_joint(make):
    study = make()
    theirs = by_calculix(study)
    grid = femkit.run(study).fields["stress"]
    ours = grid.point_data["default/displacement_mm"].astype(float)
    ours, theirs = (
        np.sqrt(np.mean(each[: len(ours)] ** 2, axis=0)) for each in (ours, theirs)
    )  # springs' nodes follow
    assert ours == pytest.approx(theirs, abs=0.02 * ours.max())


def test_a_joints_deck_has_its_contact_and_tightens_its_bolt_before_the_load():
    femkit.export(plates(OPENING), "deck.inp")
    deck = Path("deck.inp").read_text()
    assert all(card in deck for card in ("*CONTACT PAIR", "*FRICTION", "*EQUATION"))
    assert deck.count("*STEP") == 2


def test_the_base_state_of_prestressed_modes_has_nlgeom():
    femkit.export(shaft_study(modal={"count": 1, "prestress": "default"}), "deck.inp")
    steps = [line for line in Path("deck.inp").read_text().splitlines() if line.startswith("*STEP")]
    assert steps == ["*STEP, NLGEOM", "*STEP, PERTURBATION"]

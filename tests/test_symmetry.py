"""A part that a plane of symmetry halves gives the answers of the whole."""

import pytest
from hand_parts import CLAMP, EULER, HEAT, HOT_METAL, LENGTH, MIRROR, PITCH, ROUGH, lug, push, strut
from parts import IRON, frequencies, modes_of, warned

import femkit

ONE_MESH = {"refine": False}


def case_of(study):
    return femkit.run(study).static.cases["default"]


def test_a_half_strut_buckles_across_its_plane():
    case = case_of(strut(push(EULER / 4), half=True, static=ONE_MESH | {"buckling": True}))
    assert case.buckling_factor == pytest.approx(2, rel=0.02)


def test_a_sliding_face_may_be_a_plane_until_the_study_says_that_it_is_real():
    sliding = {"on": "middle", "type": "frictionless"}
    unsaid, said = (
        femkit.run(strut(push(EULER / 4), half=True, supports=[{"on": "root"}, each]))
        for each in (sliding, sliding | {"real_face": True})
    )
    assert unsaid.passed and said.passed
    assert unsaid.warning_costs[0] == "unsafe" and warned(unsaid, "plane of symmetry")
    assert not warned(said, "plane of symmetry")


def test_a_half_has_all_the_modes_of_the_whole():
    whole, half = (femkit.run(strut(half=each, static=None, modal={"count": 6})) for each in (False, True))
    assert frequencies(half) == pytest.approx(frequencies(whole), rel=0.01)
    assert frequencies(half)[0] == pytest.approx(PITCH, rel=0.01)


@pytest.mark.slow
def test_a_disc_that_is_halved_through_its_thickness_keeps_its_bending_modes():
    whole = modes_of({"profile": [[20, -4], [60, -4], [60, 4], [20, 4]]}, IRON, count=3)
    regions, profile = {"middle": {"plane": {"z": 0}}}, [[20, 0], [60, 0], [60, 4], [20, 4]]
    half = modes_of({"profile": profile}, IRON, regions=regions, supports=[MIRROR], count=3)
    assert frequencies(half) == pytest.approx(frequencies(whole), rel=0.01)


def test_a_joint_on_the_plane_lets_the_section_grow():
    case = case_of(strut(HEAT, half=True, supports=[CLAMP, MIRROR], material=HOT_METAL, static=ROUGH))
    assert case.peak.von_mises_mpa < 1e-4 * 720  # of E α ΔT


def test_a_force_through_the_plane_is_spread_as_on_the_whole_face():
    case = case_of(strut(push(3600, "z", at=[0, 0, LENGTH]), half=True, supports=[CLAMP, MIRROR], static=ONE_MESH))
    assert case.peak.von_mises_mpa == pytest.approx(100, rel=1e-3)


@pytest.mark.parametrize("as_a_load", [False, True])
def test_half_a_bore_bears_on_its_pin_as_the_whole_does(as_a_load):
    load = push(6e3, "x", on="eye", bearing=True) if as_a_load else push(6e3, "-x", on="root")
    supports = [CLAMP | {"on": "root" if as_a_load else "eye"}, MIRROR]
    case = case_of(lug(load, half=True, supports=supports, static={"tolerance": "3 %"}))
    assert case.peak.von_mises_mpa == pytest.approx(1049, rel=0.03)


def test_a_face_that_the_plane_cuts_neither_crosses_it_nor_turns_out_of_it():
    stiffness = {"motions": [{"on": "tip"}]}
    (tip,) = femkit.run(strut(push(3600, "z"), half=True, static=ONE_MESH, stiffness=stiffness)).stiffness.motions
    assert tip.translation_mm == pytest.approx((0, 0, 0.1), abs=5e-4)
    assert (tip.translation_mm[0], *tip.rotation_deg[1:]) == pytest.approx((0, 0, 0), abs=1e-12)


@pytest.mark.parametrize(
    "load",
    [
        push(10, "x"),
        push(10, "z", at=[20, 0, LENGTH]),
        {"on": "tip", "torque": "1 N*m", "axis": "z"},
        {"gravity": "9.81 m/s^2", "direction": "x"},
        {"spin": "100 rpm", "axis": "z", "at": [5, 0, 0]},
        {"temperature_rise": "1 K", "axial_gradient": "1 K/mm", "axis": "x"},
    ],
)
def test_a_load_that_is_not_symmetric_is_refused(load):
    with pytest.raises(femkit.InputError, match="loads.0: it is not symmetric"):
        femkit.run(strut(load, half=True))


def test_a_half_cannot_turn_under_its_load():
    fatigue = {"rolling": [{"case": "default", "distance": "1 km"}], "axis": "z", "tyre_radius": 250}
    with pytest.raises(femkit.InputError, match="symmetr"):
        femkit.run(strut(push(10, "y"), half=True, static=ONE_MESH, fatigue=fatigue))


def test_a_round_face_is_no_plane():
    with pytest.raises(femkit.InputError, match='"eye" is no plane of symmetry'):
        femkit.run(lug(push(1, "x", on="root"), supports=[{"on": "eye", "type": "symmetry"}]))


def test_heat_cannot_be_found_on_a_half():
    with pytest.raises(femkit.InputError, match="know no symmetry"):
        strut(half=True, static=None, thermal={"duration": "1 s", "fixed": [{"on": "root", "temperature": "99 °C"}]})

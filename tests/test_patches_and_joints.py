"""Whole vectors, references, patches, radial and tangential directions, and joints that have a stiffness."""

import math

import pytest
from corners import SUSPENSION
from parts import ENDS, SHAFT, STEEL, bar, case_of, geo, shaft_study, warned

import femkit

TUBE = {"geometry": {"profile": [[20, 0], [30, 0], [30, 20], [20, 20]]}, "mesh": {"size": 10}}
TUBE["regions"] = {"bore": {"cylinder": {"diameter": 40}}, "rim": {"cylinder": {"diameter": 60}}, "root": ENDS["root"]}
ABOUT_Z = {"axis": "z", "at": [0, 0, 0]}
COLUMN = {"geometry": SHAFT, "material": STEEL, "regions": ENDS, "mesh": {"size": 25}, "static": {"refine": False}}


def test_a_whole_vector_and_a_scaled_reference():
    loads = [{"on": "tip", "force": "-@suspension.cases.kerb.force_n / 2"}, {"on": "tip", "torque": [0, "3 N*m", 0]}]
    case = case_of(suspension=SUSPENSION, loads=loads)
    assert case.reaction_force_n == pytest.approx([-750, -1000, 1250])
    assert case.reaction_moment_nm == pytest.approx([100, -75 - 3, 0], abs=1e-3)


@pytest.mark.parametrize("with_the_moment", [False, True])
def test_a_part_takes_anothers_reaction_and_is_told_of_a_moment_that_it_drops(with_the_moment):
    reaction = "-@parts.top.static.cases.default.supports.root"
    loads = [{"on": "tip", "force": f"{reaction}.force_n"}, {"on": "tip", "torque": f"{reaction}.moment_nm"}]
    held = COLUMN | {"supports": [{"on": "root"}]}
    top = held | {"loads": [{"on": "tip", "force": ["1 kN", 0, 0]}]}
    result = femkit.run(femkit.Study(parts={"base": held | {"loads": loads[: 1 + with_the_moment]}, "top": top}))
    base = result.parts["base"]
    assert base.static.cases["default"].reaction_moment_nm[1] == pytest.approx(-200 if with_the_moment else -100)
    assert warned(base, "also has a moment of 100 N·m") != with_the_moment


def test_parts_that_refer_to_each_other_in_a_circle_are_refused():
    def taking(other):
        return COLUMN | {"loads": [{"on": "tip", "force": f"@parts.{other}.static.cases.default.reaction_force_n"}]}

    with pytest.raises(femkit.InputError, match="in a circle"):
        femkit.run(femkit.Study(parts={"a": taking("b"), "b": taking("a")}))


@pytest.mark.parametrize(
    "patch, area, arm",
    [
        ({"centre": [6, 0, 100], "radius": 8}, math.pi * 64, 6),
        ({"centre": [-5, 0, 100], "size": [14, 20, 1]}, 280, -5),
        ({"centre": [12, 0, 100], "arc": 90, "width": 10, "axis": "z", "through": [0, 0, 0]}, 60 * math.pi, 11.43),
    ],
)
def test_a_pressure_on_a_patch_has_its_area_and_its_centre(patch, area, arm):
    """The sector's centroid lies at 2 sin α (R³ - r³) / 3α (R² - r²)."""
    loads = [{"on": "tip", "pressure": "2 MPa", "patch": patch}]
    case = case_of(geometry=bar(40, 40), mesh={"size": 9}, loads=loads)
    assert case.reaction_force_n[2] == pytest.approx(2 * area, rel=0.005)
    assert -1000 * case.reaction_moment_nm[1] / case.reaction_force_n[2] == pytest.approx(arm, abs=0.3)


@pytest.mark.parametrize(
    "patch, words",
    [({"centre": [90, 0, 100], "radius": 8}, "misses"), ({"centre": [0, 0, 100], "radius": 0.6}, "patch")],
)
def test_a_patch_that_the_mesh_cannot_carry_is_refused(patch, words):
    with pytest.raises(femkit.InputError, match=words):
        case_of(loads=[{"on": "tip", "force": [0, 0, "1 kN"], "patch": patch}])


def test_a_tangential_force_is_a_torque_and_a_radial_one_a_pressure():
    def energy(load, support):
        return case_of(**TUBE, supports=[support], loads=[{"on": "rim"} | load]).strain_energy_j

    bore = {"on": "bore"}
    twist, squeeze = {"force": "1 kN", "direction": "tangential"}, {"force": "-9 kN", "direction": "radial"}
    assert energy(twist | ABOUT_Z, bore) == pytest.approx(energy({"torque": "30 N*m", "axis": "z"}, bore), rel=1e-3)
    pressure = {"pressure": f"{9000 / (math.pi * 60 * 20)} MPa"}
    assert energy(squeeze | ABOUT_Z, bore) == pytest.approx(energy(pressure, bore), rel=1e-3)


def test_a_ring_that_is_held_only_round_its_axis_grows_freely():
    supports = [{"on": "root", "directions": ["tangential", "z"]} | ABOUT_Z]
    material = STEEL | {"expansion": "1e-5 1/K"}
    case = case_of(**TUBE, material=material, supports=supports, loads=[{"temperature_rise": "100 K"}])
    assert case.max_displacement_mm == pytest.approx(1e-3 * math.hypot(30, 20), rel=1e-4)
    assert case.peak.von_mises_mpa < 0.01


def test_a_link_with_a_stiffness_shares_the_load_as_two_springs_do():
    push = [{"on": "tip", "force": ["1 kN", 0, 0]}]
    own = 1000**2 / 2 / (1000 * case_of(loads=push).strain_energy_j)
    link = {"on": "tip", "type": "link", "axis": "x", "stiffness": "3 kN/mm"}
    case = case_of(loads=push, supports=[{"on": "root"}, link])
    assert case.supports[1].force_n[0] == pytest.approx(-1000 * 3000 / (3000 + own), rel=1e-3)


def test_a_column_on_a_soft_link_buckles_when_the_link_gives_way():
    """It tips over as a rigid bar, at P = k L."""
    supports = [
        {"on": "root", "type": "pin", "axis": "y"},
        {"on": "tip", "type": "link", "axis": "x", "stiffness": "50 N/mm"},
    ]
    case = case_of(
        supports=supports, loads=[{"on": "tip", "force": [0, 0, "-1 kN"]}], static={"refine": False, "buckling": True}
    )
    assert case.buckling_factor == pytest.approx(50 * 100 / 1000, rel=0.01)


def test_modes_on_joints_with_a_stiffness_prove_nothing():
    supports = [{"on": "root"}, {"on": "tip", "type": "link", "axis": "x", "stiffness": "3 kN/mm"}]
    modal = {"count": 2, "refine": False, "avoid": ["10 Hz", "20 Hz"]}
    assert femkit.run(shaft_study(supports=supports, modal=modal, static=None, loads=[])).verdict == "not_proven"


@pytest.mark.parametrize("height, is_warned", [(-220, True), (0, False)])
def test_a_braking_force_at_the_road_cannot_reach_the_seats_alone(height, is_warned):
    housing = geo(
        "Box(1) = {-40,-40,0, 80,80,30}; Cylinder(2) = {0,0,0, 0,0,10, 25}; Cylinder(3) = {0,0,20, 0,0,10, 25};"
        "Cylinder(4) = {0,0,0, 0,0,30, 21}; BooleanDifference{Volume{1}; Delete;}{Volume{2:4}; Delete;}"
    )
    regions = {"root": {"plane": {"y": 40}}, "seats": {"cylinder": {"diameter": 50}}}
    loads = [{"on": "seats", "force": ["-1 kN", "1 kN", 0], "at": [0, height, 15], "bearing": True}]
    result = femkit.run(shaft_study(geometry=housing, regions=regions, loads=loads, mesh={"size": 40}))
    assert warned(result, "twist it by 220 N·m, which no bearing can carry") == is_warned

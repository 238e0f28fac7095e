"""Parts that take their supports and loads from the corner."""

import math
from pathlib import Path

import numpy as np
import pytest
from corners import BEARINGS, CAR, KERB, STEEL, corner, part, placed
from parts import geo, warned

import femkit
from femkit.corner.placement.screening import shortfall
from femkit.corner.suspension.analysis import linkage_of

ONE_CASE = {"suspension.cases": {"kerb": KERB}}
USUAL = {"vehicle": CAR, "suspension.cases": {}, "suspension.usual_cases": True, "suspension.max_rack": 20}
BRAKE = {"torque": "270 N*m", "friction": 0.45, "inner_radius": 61, "outer_radius": 89, "arc": 35}


def in_the_car(result, name, body, vector):
    """A vector of the part, as it points in that case."""
    case = result.suspension.cases[name]
    pose = linkage_of(result.suspension).pose(case.travel_mm, case.rack_mm)
    return pose.bodies[body].rotation @ result.placement.rotation @ np.array(vector), pose


def reactions(result, name):
    return {each.on: each for each in result.static.cases[name].supports}


def test_an_uprights_joints_have_the_suspensions_forces_at_any_travel_and_lock():
    result = femkit.run(placed("upright", is_turned=True))
    assert result.placement.misfit_mm < 1e-3
    for name, case in result.suspension.cases.items():
        own = reactions(result, name)
        assert in_the_car(result, name, "upright", own["lower_outer"].force_n)[0] == pytest.approx(
            case.lower_joint_n, abs=0.5
        )
    # At rest the other supports lie as the links do, and so have their whole forces.
    own, case = reactions(result, "kerb"), result.suspension.cases["kerb"]
    assert in_the_car(result, "kerb", "upright", own["upper_outer"].force_n)[0] == pytest.approx(
        case.upper_joint_n, abs=0.5
    )
    assert np.linalg.norm(own["tie_outer"].force_n) == pytest.approx(abs(case.tie_rod_n), abs=0.5)
    assert not warned(result, "no bearing can carry") and not warned(result, "pulls on")


def test_a_hub_is_held_by_the_roads_force_and_moment_as_it_brakes_and_drives():
    driven = {"suspension.driven": True, "suspension.cases.kerb.force": ["1.5 kN", "-2 kN", "2.5 kN"]}
    result = femkit.run(placed("hub", driven, is_turned=True, interference=0.04))
    assert result.suspension.cases["kerb"].shaft_torque_nm and result.suspension.cases["steered"].brake_torque_nm
    for name, case in result.suspension.cases.items():
        [wheel], placement = result.static.cases[name].supports, result.placement
        pose = linkage_of(result.suspension).pose(case.travel_mm, case.rack_mm)
        force, rotation = case.force_n @ pose.steered_axes, np.array(placement.rotation)
        assert rotation @ wheel.force_n == pytest.approx(pose.wheel_axes @ force, abs=0.5)
        arm = np.array([0, 580, 0]) - (rotation @ wheel.at_mm + placement.shift_mm)
        assert rotation @ wheel.moment_nm == pytest.approx(np.cross(arm, pose.wheel_axes @ force) / 1000, abs=0.1)


@pytest.mark.slow
@pytest.mark.parametrize("kind, joint", [("lower", "lower_front"), ("rocker", "rocker_pivot")])
def test_a_wishbone_and_a_rocker_hand_the_suspensions_forces_to_the_chassis(kind, joint):
    points = {"lower_front": [150, 200, 120], "lower_rear": [-150, 200, 125]}
    points |= {"lower_outer": [5, 560, 130], "rod_outer": [5, 525, 150]}
    result = femkit.run(placed(kind, points=points if kind == "lower" else {}))
    for name, case in result.suspension.cases.items():
        own = reactions(result, name)
        force, pose = in_the_car(result, name, kind, own[joint].force_n)
        if kind == "lower":  # how its pivots share the force along their line is a matter of its stiffness
            along = pose.line("lower_rear", "lower_front")
            assert np.cross(along, force) == pytest.approx(-np.cross(along, case.chassis_n[joint]), abs=0.5)
        else:
            assert force == pytest.approx(-np.array(case.chassis_n[joint]), abs=0.5)


@pytest.mark.proof
@pytest.mark.parametrize("kind", ["upright", "hub"])
def test_turning_or_mirroring_the_cad_changes_no_result(kind):
    keys = {
        "vehicle": CAR,
        "compliance": {},
        "suspension.cases": {"kerb": KERB, "bend": {"lateral": 1.5, "braking": 1}},
    }
    keys |= {"static": {"tolerance": "5 %", "max_meshes": 3}, "placement.interference": 0.03}
    plain, *others = (
        femkit.run(placed(kind, keys, **options))
        for options in ({}, {"is_turned": True}, {"is_turned": True, "is_mirrored": True})
    )
    for other in others:
        ours, theirs = (each.compliance.cases["bend"].shares[kind] for each in (plain, other))
        assert theirs.camber_deg_per_g == pytest.approx(ours.camber_deg_per_g, rel=0.01)
        assert theirs.toe_deg_per_g == pytest.approx(ours.toe_deg_per_g, rel=0.01, abs=1e-4)
        for name in ("kerb", "bend"):
            ours, theirs = (each.static.cases[name] for each in (plain, other))
            assert theirs.strain_energy_j == pytest.approx(ours.strain_energy_j, rel=0.01)
            assert theirs.section.structural_mpa == pytest.approx(
                ours.section.structural_mpa, abs=ours.section.error_mpa + theirs.section.error_mpa
            )
    assert others[1].placement.is_mirrored == (kind == "upright")


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"suspension.points.tie_outer": [76, 560, 200]}, "does not fit the hard points.*tie_outer"),
        ({"placement.lower_outer": "upper_outer", "placement.upper_outer": "lower_outer"}, "does not fit"),
        ({"placement.tie_outer": "outer_shoulder"}, "not one round hole"),
        ({"regions.caliper": None}, "needs caliper, as a case brakes"),
        ({"suspension.caliper.angle": 0}, "mounts lie at 180°"),
        ({"wheel_bearings.designation": "71814"}, "diameter of 78 mm, and the bearing 90"),
        ({"wheel_bearings.spacing": 44}, "spacing = 30"),
        ({"wheel_bearings.width": 20}, "20 mm wide, do not lie on the seats"),
        ({"wheel_bearings.turning_ring": "outer"}, "inner rings turn"),
        ({"wheel_bearings.arrangement": "face_to_face"}, "faces away"),
        ({"supports": [{"on": "caliper"}]}, "cannot go together"),
    ],
)
def test_a_part_that_does_not_fit_is_refused(changes, words):
    with pytest.raises(femkit.InputError, match=words):
        femkit.run(placed("upright", changes))


def test_a_misfit_within_the_tolerance_is_given():
    shimmed = {"suspension.points.tie_outer": [73, 560, 200], "placement.tolerance": 4, "static": None}
    assert 1 < femkit.run(placed("upright", shimmed)).placement.misfit_mm < 3


@pytest.mark.slow
def test_a_press_fit_has_lames_pressure_cold_and_hot():
    """A plain tube with both rings side by side, and hardly any load."""
    regions = {"outer_seat": {"near": [30, 0, -7]}, "inner_seat": {"near": [30, 0, 3]}, "wheel": {"plane": {"z": -12}}}
    keys = {"geometry": {"profile": [[22, -12], [30, -12], [30, -2], [30, 8], [22, 8]]}, "regions": regions}
    keys |= {"placement": {"part": "hub", "interference": 0.02, "temperature": "80 °C"}, "mesh": {"size": 8}}
    light = {"suspension.cases": {"rest": {"force": [0, 0, "1 N"]}}}
    study = corner(light, **part("hub") | keys, wheel_bearings=BEARINGS | {"spacing": 10, "preload": 0})
    result = femkit.run(study)
    raceway = 34.5 - 0.35 * study.wheel_bearings.pair.diameter
    of_the_ring = 30 / 207e3 * ((raceway**2 + 30**2) / (raceway**2 - 30**2) + 0.3)
    of_the_hub = 30 / 70e3 * ((30**2 + 22**2) / (30**2 - 22**2) - 0.33)
    for name, overlap in (("rest", 0.01), ("rest, hot", 0.01 + 30 * 11.5e-6 * 60)):
        pressure = overlap / (of_the_ring + of_the_hub)
        assert result.placement.cases[name].fit_pressure_mpa == pytest.approx([pressure] * 2, rel=0.01)
        hoop = result.field("stress_mpa", case=name).at([22.001, 0, -2])[1]
        assert hoop == pytest.approx(-2 * pressure * 30**2 / (30**2 - 22**2), rel=0.02)


def test_a_fit_that_heat_loosens_is_said():
    result = femkit.run(placed("upright", ONE_CASE, interference=0.02, temperature="90 °C"))
    cold, hot = result.placement.cases.values()
    assert min(cold.fit_pressure_mpa) > 0 == max(hot.fit_pressure_mpa) and warned(result, "lost its press fit")
    assert list(result.static.cases) == ["kerb", "kerb, hot"]


@pytest.mark.proof
@pytest.mark.parametrize("kind", ["upright", "hub"])
def test_screening_keeps_the_case_that_governs(kind):
    keys = USUAL | {"placement.interference": 0.06, "placement.temperature": "60 °C"}
    some, every = (femkit.run(placed(kind, keys | {"static.all_cases": each})) for each in (False, True))
    assert not every.placement.screened and len(some.static.cases) < len(every.static.cases) / 2
    assert {*some.placement.screened, *some.placement.cases} == set(every.static.cases)
    for stress in (lambda case: case.peak_away.von_mises_mpa, lambda case: case.section.structural_mpa):
        ours, theirs = (max(map(stress, each.static.cases.values())) for each in (some, every))
        assert ours == pytest.approx(theirs, rel=0.05)


@pytest.mark.proof
def test_screening_keeps_a_light_case_that_comes_near_to_buckling():
    cases = {f"case {k}": {"force": [0, 0, f"{k} kN"]} for k in range(1, 9)}
    for factor, kept in ((1, 1), (1e4, 8)):
        result = femkit.run(placed("rocker", {"suspension.cases": cases, "static.min_safety_factor": factor}))
        assert len(result.placement.cases) == kept and "case 8" in result.static.cases


@pytest.mark.proof
def test_screening_keeps_a_hot_state_that_alone_comes_near_to_buckling():
    """Its stresses and its strength are those of the cold state, so only its modulus can keep it."""
    cases = {f"case {k}": {"force": [0, 0, f"{k} kN"]} for k in range(1, 5)}
    keys = {"suspension.cases": cases, "placement.interference": 0, "placement.temperature": "300 °C"}
    keys["static.min_safety_factor"] = 100
    cold = {"youngs_modulus": "200 GPa", "poissons_ratio": 0.3, "yield_strength": "500 MPa", "expansion": "1e-5 1/K"}
    for modulus, is_kept in (("200 GPa", False), ("10 GPa", True)):
        hot = [{"temperature": "300 °C", "youngs_modulus": modulus, "yield_strength": "501 MPa"}]
        result = femkit.run(placed("upright", keys | {"material": cold | {"hot": hot}}))
        assert "case 4" in result.placement.cases and ("case 4, hot" in result.placement.cases) == is_kept


def test_the_shortfall_of_screening_counts_at_every_place_that_could_govern():
    stresses = np.array([[100, 80, 10], [90, 84, 50]])  # (case, place)
    assert shortfall(stresses, [0], 100) == pytest.approx(84 / 80)


@pytest.mark.slow
def test_a_hub_rolls_under_the_suspensions_duty():
    """Its long neck is a bar under a rotating moment, whose amplitude is M / Z."""
    outline = [[0, -150], [12, -150], [12, -30, 15], [36, -30], [36, 0], [30, 0, 2], [30, 40], [0, 40]]
    regions = {"seat": {"cylinder": {"diameter": 60}}, "wheel": {"plane": {"z": -150}}}
    script = Path("hub.py").resolve()
    script.write_text(f"from femkit.cad.kit import revolve\n\ndef build():\n    revolve({outline})\n")
    keys = part("hub") | {"geometry": {"file": script}, "mesh": {"size": 16}, "fatigue": {}}
    keys["regions"] = regions | {"outer_shoulder": {"plane": {"z": 0}}}
    duty = {"suspension.cases": {"bend": {"force": [0, "-0.5 kN", 0]}}}
    duty |= {"suspension.rolling": [{"case": "bend", "distance": "100 km"}]}
    life = femkit.run(corner(duty, **keys, wheel_bearings=BEARINGS)).fatigue
    assert life.distance_per_repeat_km == pytest.approx(100)
    assert 1 < life.amplitude_mpa / (500 * 225 / (math.pi * 24**3 / 32)) < 1.3  # with its wide fillet


def rotor(**sections):
    holes = "".join(
        f"Cylinder({k + 3}) = {{{50 * math.cos(k * math.pi / 2)},{50 * math.sin(k * math.pi / 2)},-9, 0,0,20, 5}};"
        for k in range(4)
    )
    ring = "Cylinder(1) = {0,0,-3, 0,0,6, 90}; Cylinder(2) = {0,0,-9, 0,0,20, 38};"
    regions = {"buttons": {"cylinder": {"diameter": 10}}, "top": {"plane": {"z": 3}}, "bottom": {"plane": {"z": -3}}}
    return corner(
        geometry=geo(ring + holes + "BooleanDifference{Volume{1}; Delete;}{Volume{2:6}; Delete;}"),
        material=STEEL,
        mesh={"size": 18},
        regions=regions,
        placement={"part": "rotor", "friction_faces": ["top", "bottom"]},
        static={"refine": False},
        disc_brake=BRAKE,
        **sections,
    )


@pytest.mark.slow
def test_a_rotors_buttons_carry_the_hardest_stops_torque_along_their_tangents():
    result = femkit.run(rotor())
    assert len(result.static.cases) == 4
    for case in result.static.cases.values():
        places, forces = (np.array([getattr(each, key) for each in case.supports]) for key in ("at_mm", "force_n"))
        assert abs(np.cross(places, forces)[:, 2].sum()) / 1000 == pytest.approx(
            result.suspension.brake_torque_nm, rel=0.005
        )
        assert np.abs((places * forces).sum(axis=1)).max() < 1e-5 * 50 * np.abs(forces).max()


@pytest.mark.proof
def test_the_stub_axle_takes_its_loads_as_a_hub():
    bearings = {"balls": 12, "ball_diameter": 9, "pitch_diameter": 56, "contact_angle": 25, "width": 18, "spacing": 18}
    bearings |= {"dynamic_rating": "20 kN", "static_rating": "14 kN"}
    keys = {"part": "hub", "outer_seat": "outer_bearing", "inner_seat": "inner_bearing"}
    keys |= {"wheel": "wheel_holes", "rotor": "disc_rim", "interference": 0}
    sections = {"supports": [], "loads": [], "static": {"refine": False}, "placement": keys, "wheel_bearings": bearings}
    study = femkit.load_study("stub-axle").changed(**sections, suspension=corner().suspension)
    result = femkit.run(study.changed({"suspension.cases": {"stop": {"force": ["-1.2 kN", 0, "0.8 kN"]}}}))
    assert np.linalg.norm(result.static.cases["stop"].supports[0].force_n) == pytest.approx(math.hypot(1200, 800))


@pytest.mark.proof
def test_a_hot_rotor_has_the_heat_and_the_torque_in_one_state():
    stop = {"rubbed": ["top", "bottom"], "inner_radius": 61, "outer_radius": 89, "tolerance": "10 %"}
    material = STEEL | {"conductivity": "50 W/(m*K)", "specific_heat": "480 J/(kg*K)", "expansion": "12e-6 1/K"}
    cold = femkit.run(rotor())
    hot = femkit.run(rotor(vehicle=CAR | {"speed": "30 m/s"}, thermal=stop).changed(material=material))
    for ours, theirs in zip(hot.static.cases.values(), cold.static.cases.values(), strict=True):
        assert ours.max_temperature_c > 80 and ours.strain_energy_j > 1.1 * theirs.strain_energy_j
        assert ours.reaction_moment_nm[2] == pytest.approx(theirs.reaction_moment_nm[2], rel=0.01)


@pytest.mark.proof
def test_a_lap_scales_the_suspensions_cases_as_blocks_of_them_do():
    times = np.arange(0, 20.01, 0.25)
    rows = [f"{time},{1.5 * (np.sin(np.pi * time / 2) > 0.1)}" for time in times]
    Path("lap.csv").write_text("\n".join(["time (s),lateral acceleration (g)", *rows]))
    lap = {"file": Path("lap.csv").resolve(), "steady": "rest"}
    lap["scales"] = [{"case": "bend", "by": "lateral", "level": 1.5, "signed": True}]
    keys = {"vehicle": CAR, "suspension.cases": {"rest": {}, "bend": {"lateral": 1.5}}}
    blocks = {"suspension.blocks": [{"between": ["rest", "bend"], "cycles": 5}], "fatigue": {}}
    driven = femkit.run(placed("upright", keys | {"fatigue": {"lap": lap}})).fatigue
    counted = femkit.run(placed("upright", keys | blocks)).fatigue
    assert driven.amplitude_mpa == pytest.approx(counted.amplitude_mpa, rel=0.01)
    assert driven.at_mm == pytest.approx(counted.at_mm, abs=1)


@pytest.mark.proof
def test_a_sweep_of_the_corner_reaches_its_part_and_a_kept_result_is_not_stale(kept):
    def peak(height):
        study = placed("upright", ONE_CASE | {"suspension.cases.kerb.force": [0, 0, f"{height} kN"]})
        return femkit.run(study).static.cases["kerb"].supports[0].force_n[2]

    assert [peak(1), peak(2), peak(1)] == pytest.approx(peak(1) * np.array([1, 2, 1]), rel=1e-3)
    travels = {"suspension.cases.kerb.travel": [0, 25]}
    rows = femkit.sweep(placed("rocker", ONE_CASE), travels, "swept", workers=1, pictures=False)
    assert len({row["static.envelope.peak.von_mises_mpa"] for row in rows}) == 2


@pytest.mark.proof
def test_a_hub_with_a_pressed_in_plug_has_its_contact_in_every_case():
    keys = part("hub")
    with keys["geometry"]["file"].open("a") as file:
        file.write("Cylinder(21) = {0,545,225, 0,30,0, 22};")
        file.write('Physical Volume("hub") = {20}; Physical Volume("plug") = {21};')
    contacts = [{"between": ["hub", "plug"], "friction": 0.2, "interference": 0.08}]
    result = femkit.run(corner(ONE_CASE, **keys, wheel_bearings=BEARINGS, contacts=contacts))
    case = result.static.cases["kerb"]
    assert case.contacts[0].normal_force_n > result.static.cases["assembled"].contacts[0].normal_force_n > 0
    assert np.linalg.norm(case.supports[0].force_n) == pytest.approx(math.hypot(1500, 2000, 2500), rel=1e-3)


@pytest.mark.proof
def test_a_search_sizes_a_hubs_neck_as_beam_theory_does():
    """The neck is long, and its wide fillet adds up to a fifth to the stress."""
    script = Path("hub.py").resolve()
    outline = "[(0, -150), (neck, -150), (neck, -30, 15), (36, -30), (36, 0), (30, 0, 2), (30, 40), (0, 40)]"
    script.write_text(f"from femkit.cad.kit import revolve\n\ndef build(neck=16.0):\n    revolve({outline})\n")
    regions = {"seat": {"cylinder": {"diameter": 60}}, "wheel": {"plane": {"z": -150}}}
    keys = part("hub") | {"geometry": {"file": script}, "mesh": {"size": 16}}
    keys |= {"regions": regions | {"outer_shoulder": {"plane": {"z": 0}}}}
    keys["static"] = {"tolerance": "5 %", "min_safety_factor": 2}
    study = corner({"suspension.cases": {"bend": {"force": [0, "-1 kN", 0]}}}, **keys, wheel_bearings=BEARINGS)
    best = femkit.optimise(study, {"geometry.parameters.neck": [8, 18]}, "best", workers=1, pictures=False)
    by_hand = (4 * 1000 * 225 / (math.pi * 435 / 2)) ** (1 / 3)
    assert 1 < best.values["geometry.parameters.neck"] / by_hand < 1.12

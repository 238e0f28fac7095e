"""Contacts. Closed forms for curved ones are in `femkit verify`; these are the invariants and the refusals."""

import runpy
from pathlib import Path

import meshio
import numpy as np
import pytest
from joints import NAMES, VERIFICATION, blocks, default, shaft_in_hub
from lattices import lattice
from parts import command, geo, warned
from scipy.spatial.transform import Rotation

import femkit
import femkit.solvers.contact
from femkit.cad.part import Part
from femkit.fem.interfaces import interfaces_of
from femkit.statics.solving import load_stepping as load_stepping
from femkit.study.inspecting.geometry import inspect

PRESSED = {"on": "top", "pressure": "10 MPa"}  # 4 kN
SLIDING = {
    "regions": {name: {"plane": {name[0]: 0}} for name in "xy"}
    | {"z": {"plane": {"z": -10}}, "top": {"plane": {"z": 10}}},
    "supports": [{"on": ["x", "y", "z"], "type": "frictionless"}],
}


@pytest.fixture
def exactly(monkeypatch):
    """So that a patch test shows the method, and not where the iteration ends."""
    monkeypatch.setattr(femkit.solvers.contact, "_LAW_TOLERANCE", 1e-6)
    monkeypatch.setattr(femkit.solvers.contact, "_MOST_STEPS", 500)


def pushed(force, at_height=0):
    return [PRESSED, {"on": "top", "force": f"{force} N", "direction": "x", "at": [10, 10, at_height]}]


def pressures(result):
    return result.fields["contacts"].point_data["default/pressure_mpa"]


@pytest.mark.parametrize("gap", [0, 0.05, -0.02], ids=["one mesh", "a gap", "an overlap"])
@pytest.mark.parametrize("order", [1, 2])
def test_an_even_pressure_passes_through(gap, order, exactly):
    result = femkit.run(blocks(gap, mesh={"size": 6, "order": order}, probes={"top": [0, 0, 10]}, **SLIDING))
    assert pressures(result) == pytest.approx(10, rel=2e-4)
    assert result.static.cases["default"].probes["top"].displacement_mm[2] == pytest.approx(
        -gap - (20 - gap) / 2e4, rel=1e-3
    )


def test_an_even_pressure_passes_between_meshes_that_do_not_match(exactly):
    lower, upper = (
        lattice(counts, lambda cell: 4, True, lambda at, z=z: at * [20, 20, 10] + [0, 0, z])
        for counts, z in (((3, 2, 1), -10), ((4, 5, 2), 0))
    )
    cells = [("tetra10", np.vstack([lower[1][10], upper[1][10] + len(lower[0])]))]
    body = [np.repeat([1, 2], [len(lower[1][10]), len(upper[1][10])])]
    meshio.write("a.vtu", meshio.Mesh(np.vstack([lower[0], upper[0]]), cells, cell_data={"body": body}))
    contacts = [{"between": ["body1", "body2"], "friction": 0}]
    result = femkit.run(blocks(geometry={"file": "a.vtu"}, mesh=None, static={}, contacts=contacts, **SLIDING))
    assert pressures(result) == pytest.approx(10, rel=2e-4)
    assert result.fields["stress"].point_data["default/von_mises_mpa"] == pytest.approx(10, rel=2e-4)


def test_an_interference_in_the_cad_is_the_same_as_one_in_the_study():
    """Lamé gives 28.205 MPa. The two meshes of the drawn one differ by more than the interference."""
    study = femkit.load_study(VERIFICATION / "press-fit.toml", {"static.refine": False, "mesh.size": 9, "loads": []})
    drawn = study.changed({"geometry.parameters": {"drawn": 0.015}, "contacts.0.interference": 0.005})
    for each in (study, drawn):
        (contact,) = default(each).contacts
        assert contact.mean_pressure_mpa == pytest.approx(28.205, rel=0.003)
        assert abs(contact.max_pressure_mpa - 28.205) < contact.max_pressure_error_mpa


def test_a_block_sticks_below_the_limit_of_friction():
    case = default(blocks(width=30, loads=pushed(700)))
    (contact,) = case.contacts
    assert (contact.state, contact.has_singular_edge) == ("stuck", True)
    assert contact.force_n == pytest.approx((-700, 0, 4000), abs=0.5)
    assert (contact.normal_force_n, contact.friction_force_n) == pytest.approx((4000, 700), rel=1e-3)
    assert case.imbalance < 1e-4


@pytest.mark.parametrize(
    ("loads", "friction"),
    [(pushed(900), 0.2), (pushed(100), 0), ([{"on": "top", "pressure": "-1 MPa"}], 0.2), (pushed(700, 100), 0.2)],
    ids=["slides", "greased", "lifts", "tips"],
)
def test_a_block_that_is_not_held_gives_no_number(loads, friction):
    with pytest.raises(femkit.AnalysisError, match=r'contacts.0: "lower" and "upper" slide away.* beyond 0 %'):
        femkit.run(blocks(loads=loads, contacts=[{"between": ["lower", "upper"], "friction": friction}]))


def test_a_dragged_block_carries_what_friction_gives():
    supports = [{"on": "bottom"}, {"on": "top", "directions": ["x", "y"], "displacement": [0.05, 0, 0]}]
    case = default(blocks(supports=supports))
    assert (case.contacts[0].state, case.contacts[0].friction_force_n) == ("slipping", pytest.approx(800, rel=0.005))
    assert case.supports[1].force_n[0] == pytest.approx(800, rel=0.005)


def test_a_taper_slips_in_against_friction():
    """The normal force is F / (sin α + μ cos α)."""
    shapes = "Cylinder(3) = {0,0,-10, 0,0,16, 18}; Cone(2) = {0,0,-10, 0,0,20, 8, 10};"
    shapes += "BooleanDifference(1) = {Volume{3}; Delete;}{Volume{2};};"
    regions = {"bottom": {"cylinder": {"diameter": 36}}, "top": {"plane": {"z": 10}}}
    (contact,) = default(blocks(geometry=geo(shapes + NAMES), regions=regions)).contacts
    assert (contact.state, contact.normal_force_n) == (
        "slipping",
        pytest.approx(1000 * np.pi * 1.01**0.5 / 0.3, rel=0.002),
    )


def test_a_cantilever_comes_down_on_a_stop():
    """By beam theory its tip would sink by 1.5 mm. The stop is 0.5 mm below it, and so takes 500 N."""
    shapes = "Box(1) = {90,-2,-10, 20,14,9.5}; Box(2) = {0,0,0, 100,10,10};"
    regions = {"bottom": {"plane": {"z": -10}}, "root": {"plane": {"x": 0}}, "top": {"plane": {"z": 10}}}
    study = blocks(geometry=geo(shapes + NAMES), regions=regions, supports=[{"on": "bottom"}, {"on": "root"}])
    (contact,) = default(study.changed({"loads.0.pressure": "2 MPa"})).contacts
    assert contact.normal_force_n == pytest.approx(500, rel=0.05)  # the mesh puts it a little behind the tip
    assert (contact.state, contact.has_singular_edge) == ("slipping", True)


@pytest.mark.slow
def test_turning_the_part_changes_nothing():
    shapes = "Box(1) = {-5,-5,-10, 30,30,10}; Box(2) = {0,0,0, 20,20,10};" + NAMES
    found = []
    for angle in (0, 0.7):
        normal = Rotation.from_rotvec(angle * np.array([1, 2, 2]) / 3).apply([0, 0, 1])
        regions = {
            name: {"plane": {"normal": normal, "through": (z * normal).tolist()}}
            for name, z in (("bottom", -10), ("top", 10))
        }
        turned = geo(shapes + f"Rotate{{{{1, 2, 2}}, {{0, 0, 0}}, {angle}}}{{Volume{{1, 2}};}}")
        found.append(default(blocks(geometry=turned, regions=regions, static={"max_meshes": 2})))
    assert found[0].strain_energy_j == pytest.approx(found[1].strain_energy_j, abs=found[0].strain_energy_error_j)
    assert [case.contacts[0].normal_force_n for case in found] == pytest.approx([4000, 4000], rel=1e-3)


@pytest.mark.parametrize("gap", [0, pytest.param(0.03, marks=pytest.mark.slow)], ids=["one mesh", "two meshes"])
def test_the_edge_of_a_flat_contact_is_singular_and_both_bodies_get_sections(gap):
    result = femkit.run(blocks(gap, width=40, static={"max_meshes": 2}))
    case = result.static.cases["default"]
    assert case.peak.status != "singular"
    assert "contact_edge" in [spot.cause for spot in case.hot_spots]
    assert case.bodies["upper"].section.cause == "contact_edge"
    assert case.bodies["upper"].section.structural_mpa > 9.7  # the mean pressure is 10
    assert case.bodies["lower"].section is not None
    assert warned(result, "ratios of stresses")


@pytest.mark.slow
def test_a_pin_is_judged_in_shear_between_the_edges_that_press_on_it():
    """A loose tube in single shear. By hand its section has √3 F / A = 137.8 MPa, and bending comes on top."""
    shapes = (
        "Cylinder(5) = {0,0,-12, 0,0,24, 4.99}; Cylinder(6) = {0,0,-12, 0,0,24, 3}; Cylinder(7) = {0,0,-12, 0,0,24, 5};"
        "Box(8) = {-12,-12,-10, 24,24,9.8}; Box(9) = {-12,-12,0.2, 24,24,9.8};"
        "BooleanDifference(1) = {Volume{8}; Delete;}{Volume{7};};"
        "BooleanDifference(2) = {Volume{9}; Delete;}{Volume{7}; Delete;};"
        'BooleanDifference(3) = {Volume{5}; Delete;}{Volume{6}; Delete;}; Physical Volume("pin") = {3};'
    )
    case = default(
        blocks(
            geometry=geo(shapes + NAMES),
            contacts=[{"between": ["pin", name], "friction": 0} for name in ("lower", "upper")],
            supports=[{"on": "bottom"}, {"on": "top", "directions": ["y", "z"]}],
            loads=[{"on": "top", "force": "4 kN", "direction": "x"}],
        )
    )
    assert case.bodies["pin"].section.structural_mpa > 137.8
    assert [each.force_n[0] for each in case.contacts] == pytest.approx([4000, -4000], rel=0.002)


def test_a_ball_that_touches_at_a_point_is_not_passed_on_a_mesh_that_misses_it():
    shapes = "Box(1) = {-15,-15,-10, 30,30,10}; Sphere(2) = {0,0,10, 10, -Pi/2, 0};"
    study = blocks(geometry=geo(shapes + NAMES), static={"refine": False, "min_safety_factor": 1})
    result = femkit.run(study.changed({"contacts.0.friction": 0}))
    assert result.static.cases["default"].contacts[0].force_n[2] == pytest.approx(1000 * np.pi, rel=0.002)
    assert warned(result, "does not resolve where")
    assert not result.requirements[0].met


@pytest.mark.slow
def test_a_fit_holds_the_torque_and_the_push_that_it_says():
    study = shaft_in_hub()
    fit = default(study).contacts[0].fit
    assert fit.torque_nm == pytest.approx(fit.push_n / 100, rel=1e-3)
    (contact,) = default(shaft_in_hub({"torque": f"{fit.torque_nm / 2} N*m", "axis": "z"})).contacts
    assert (contact.state, contact.slip_factor) == ("stuck", pytest.approx(2, rel=0.01))
    with pytest.raises(femkit.AnalysisError, match=r'"shaft" and "hub" slide away.* beyond (78|80) % of the load'):
        femkit.run(shaft_in_hub({"torque": f"{fit.torque_nm / 0.8} N*m", "axis": "z"}))


def test_a_bearing_comes_loose_with_heat_and_fails_the_requirement():
    """The hub outgrows the interference of 0.01 mm at 0.01 / (10 × 12.1e-6) = 82.6 K."""
    study = shaft_in_hub(
        material=None,
        materials={"shaft": {"name": "SAE 1045 cold rolled"}, "hub": {"name": "7075-T6"}},
        static={"refine": False, "min_safety_factor": 1},
    )
    result = femkit.run(
        study.changed(loads=[{"case": f"{rise}", "temperature_rise": f"{rise} K"} for rise in (41.3, 90)])
    )
    cold, warm, hot = (result.static.cases[name].contacts[0] for name in ("assembled", "41.3", "90"))
    assert warm.fit.torque_nm == pytest.approx(cold.fit.torque_nm / 2, rel=0.03)
    assert (hot.state, hot.fit.torque_nm) == ("open", 0)
    assert warned(result, "has come loose")
    assert not result.requirements[0].met
    assert "loosening" in result.requirements[0].text


def test_a_greased_shaft_may_be_free_to_spin_but_not_be_twisted():
    greased = {"friction": 0, "interference": -0.01}
    sideways = {"force": "1 kN", "direction": "x", "at": [0, 0, 6]}
    assert default(shaft_in_hub(sideways, contact=greased)).contacts[0].force_n == pytest.approx((1000, 0, 0), abs=2)
    with pytest.raises(femkit.AnalysisError, match="slide away"):
        femkit.run(shaft_in_hub(sideways, {"torque": "1 N*m", "axis": "z"}, contact=greased))


@pytest.mark.slow
def test_the_load_steps_that_are_chosen_follow_friction(monkeypatch):
    """A pin takes up its clearance and then wraps more and more of its bore. Twenty steps give the same."""
    study = shaft_in_hub(
        {"force": "20 kN", "direction": "x", "at": [0, 0, 6]}, contact={"friction": 0.3, "interference": -0.02}
    )
    chosen = default(study).contacts[0]
    monkeypatch.setattr(load_stepping, "_PATH_TOLERANCE", 1e-9)
    monkeypatch.setattr(load_stepping, "_SHORTEST_FOR_FRICTION", 1 / 20)
    fine = default(study).contacts[0]
    assert chosen.normal_force_n == pytest.approx(fine.normal_force_n, rel=0.005)
    assert chosen.max_pressure_mpa == pytest.approx(fine.max_pressure_mpa, rel=0.02)


def test_faces_that_stand_back_to_back_are_no_overlap():
    """Each block has a flat cavity just behind its face."""
    shapes = "Box(3) = {0,0,-10, 20,20,10}; Box(4) = {0,0,0, 20,20,10};"
    shapes += "Box(5) = {8,8,-3, 4,4,2.4}; Box(6) = {8,8,0.1, 4,4,3};"
    shapes += "BooleanDifference(1) = {Volume{3}; Delete;}{Volume{5}; Delete;};"
    shapes += "BooleanDifference(2) = {Volume{4}; Delete;}{Volume{6}; Delete;};"
    assert default(blocks(geometry=geo(shapes + NAMES))).contacts[0].normal_force_n == pytest.approx(4000, rel=1e-3)


@pytest.mark.slow
def test_the_bolted_upright_has_no_overlap():
    """Its bolt holes and its pockets stand back to back with the posts' walls, and graze them."""
    with Part(femkit.load_study("upright-bolted").changed(loads=[]), jointed=True) as part:
        interfaces = interfaces_of(part, part.mesh())
    assert [each.is_fit for each in interfaces.contacts] == [False, False]
    assert [bolt.grip for bolt in interfaces.fasteners] == pytest.approx([54] * 4)


def test_bodies_that_are_not_named_stay_bonded():
    shapes = "Box(1) = {0,0,-10, 20,20,10}; Box(2) = {0,0,0, 20,20,5}; Box(3) = {0,0,5, 20,20,5};"
    shapes += 'Physical Volume("cap") = {3};'
    case = default(blocks(geometry=geo(shapes + NAMES), loads=pushed(500)))
    assert case.contacts[0].force_n == pytest.approx((-500, 0, 4000), abs=0.5)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"contacts": [{"between": ["lower", "uper"], "friction": 0}]}, 'contacts.0: there is no body "uper". Did you'),
        ({"contacts": [{"between": ["lower", "upper"]}]}, "contacts.0.friction: is missing"),
        ({"contacts": [{"between": ["lower", "lower"], "friction": 0}]}, "twice"),
        ({"contacts": 2 * [{"between": ["lower", "upper"], "friction": 0}]}, "have a contact already"),
        ({"contacts": [{"between": ["lower", "upper"], "friction": 0, "interference": 20}]}, "too much for a fit"),
        ({"regions": {"bottom": {"plane": {"z": 0}}, "top": {"plane": {"z": 10}}}}, "supports.0: .* both sides"),
        ({"gap": 4}, "no faces that face each other"),
        ({"gap": -3}, "too deep for a fit"),
        ({"supports": [{"on": "bottom", "type": "frictionless"}]}, "can still move"),
    ],
)
def test_bad_contacts(changes, message):
    with pytest.raises(femkit.InputError, match=message):
        femkit.run(blocks(**changes))


@pytest.mark.parametrize(
    ("upper", "kind", "gap"),
    [
        ("Box(2) = {0,0,0, 20,20,10};", "face", 0),
        ("Box(2) = {0,0,0.05, 20,20,10};", "gap", 0.05),
        ("Box(2) = {0,0,-0.05, 20,20,10};", "overlap", -0.05),
        ("Cylinder(2) = {0,10,5, 20,0,0, 5};", "line", 0),
        ("Sphere(2) = {10,10,5, 5};", "point", 0),
    ],
)
def test_inspect_lists_the_bodies_that_touch(upper, kind, gap):
    (found,) = inspect(geo("Box(1) = {-5,-5,-10, 30,30,10};" + upper + NAMES)["file"]).keys["touching"]
    assert (found["between"], found["kind"], found["gap_mm"]) == (["lower", "upper"], kind, pytest.approx(gap))
    assert found["area_mm2"] == pytest.approx(400 if kind in ("face", "overlap") else 0)


def test_a_result_with_contacts_is_drawn_saved_and_opened():
    Path("study.toml").write_text(
        f'geometry.file = "{(VERIFICATION / "press-fit.geo").as_posix()}"\nmaterial.name = "4340"\nmesh.size = 10\n'
        "regions = { x.plane.x = 0, y.plane.y = 0, z.plane.z = 0 }\nstatic.refine = false\n"
        'supports = [{ on = ["x", "y", "z"], type = "frictionless" }]\n'
        'contacts = [{ between = ["shaft", "hub"], friction = 0.1, interference = 0.02 }]\n'
    )
    done = command("run", "study.toml", "--out", "out")
    assert "Holds, N·m" in done.stdout
    assert "could not be drawn" not in done.stderr
    assert all(Path("out", name).exists() for name in ("contact_1.png", "contacts.csv", "contacts.vtu"))
    assert femkit.load_result("out").static.cases["default"].contacts[0].fit.diameter_mm == pytest.approx(40, rel=1e-3)


def test_a_solver_that_does_not_settle_blames_no_joint_and_keeps_the_mesh_before(monkeypatch):
    solve_increment, meshes = load_stepping.solve_increment, []

    def only_on_the_first_mesh(step, slack):
        meshes.append(len(step.loads))
        if meshes[-1] != meshes[0]:
            raise load_stepping.NotConverged(0, slips_away=False)
        return solve_increment(step, slack)

    monkeypatch.setattr(load_stepping, "solve_increment", only_on_the_first_mesh)
    result = femkit.run(blocks(static={"min_safety_factor": 1}))
    assert (len(result.static.meshes), result.verdict) == (1, "not_proven")
    assert warned(result, "shows nothing about the joint")


@pytest.mark.proof
@pytest.mark.parametrize("seed", range(18, 24))
def test_the_bars_hold_on_joints_that_they_were_not_tuned_on(seed):
    assert np.nanmax(runpy.run_path(VERIFICATION / "joint_bars.py")["prove"]([seed])) < 1


def test_a_button_that_touches_on_its_seam_has_no_false_overlap():
    """OpenCASCADE gave the far side of the button as the nearest to a point on the seam."""
    shapes = "Box(1) = {-9,4,0, 18,5,4}; Cylinder(2) = {0,0,0, 0,0,4, 4};"
    shapes += "Rotate{{0,0,1}, {0,0,0}, Pi/2}{Volume{2};} Rotate{{0,0,1}, {0,0,0}, ANGLE*Pi/3}{Volume{1, 2};}"
    for angle in range(6):
        study = blocks(geometry=geo(shapes.replace("ANGLE", str(angle)) + NAMES), regions={}, supports=[], loads=[])
        with Part(study, jointed=True) as part:
            assert interfaces_of(part, part.mesh()).contacts[0].drawn.min() > -1e-4

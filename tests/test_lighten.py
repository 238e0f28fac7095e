"""`femkit lighten`, from a study to a STEP file that passes."""

import re
import tomllib
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import tomli_w
from parts import command, geo

import femkit
from femkit.base.requirement import at_least
from femkit.lightening.designer import Designer
from femkit.study.inspecting.geometry import inspect
from femkit.study.reading.schema import load_study
from femkit.study.searching.lighten import Failure, _Search, _words, _workspace

ALUMINIUM = {"youngs_modulus": "70 GPa", "poissons_ratio": 0.3, "density": "2700 kg/m^3", "yield_strength": "276 MPa"}
LEVER = """Box(1) = {0,-18,0, 70,36,8}; Cylinder(2) = {62,0,-1, 0,0,12, 3};
BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"""
BLANK = 8 * (70 * 36 - 9 * np.pi)
PUSH = {"on": "pin", "force": "1 kN", "direction": "y", "bearing": False}


def lever(changes=None, script=LEVER):
    """Writes its study, and returns the name of that."""
    keys = {
        "geometry": {"file": str(geo(script)["file"])},
        "material": ALUMINIUM,
        "regions": {"root": {"plane": {"x": 0}}, "pin": {"cylinder": {"diameter": 6}}},
        "supports": [{"on": "root"}],
        "loads": [PUSH],
        "static": {"tolerance": "10 %", "min_safety_factor": 2},
        "stiffness": {"tolerance": "5 %", "motions": [{"on": "pin", "max_translation": 0.11}]},
        "lighten": {"mill": "z", "tool": 6, "min_wall": 3.5, "runs": 3},
    }
    Path("lever.toml").write_text(tomli_w.dumps(femkit.Study(**keys).changed(changes).as_typed()))
    return "lever.toml"


def lightened(study, *options):
    """Its STEP file is one solid, and passes when it is run afresh. Returns that result and the file's contents."""
    done = command("lighten", study, "--out", "out", *options)
    assert done.returncode == 0, done.stderr
    result = femkit.run("out/lightened.toml")
    assert result.passed and "lighten" not in tomllib.loads(Path("out/lightened.toml").read_text())
    assert femkit.load_result("out").mass_kg == pytest.approx(result.mass_kg)
    return result, inspect(Path("out/lightened.step")).keys


def least_reserve(result):
    return min(each.reserve_low for each in result.margins)


@pytest.mark.proof
def test_a_lever_is_cut_through_to_its_limit_on_stiffness(kept):
    result, found = lightened(lever({"lighten.symmetry": {"y": 0}, "stiffness.motions.0.max_translation": 0.08}))
    assert len(found["bodies"]) == 1 and found["volume_mm3"] < 0.62 * BLANK and least_reserve(result) < 1.06
    assert vars(result.regions["pin"]) == pytest.approx({"faces": 1, "area_mm2": 48 * np.pi}, rel=1e-3)
    assert all("cylinder" in each["selector"] for each in found["others"])  # lines and arcs, and no spline
    assert result.field("displacement_mm").at([62, 5, 4])[1] == pytest.approx(
        result.field("displacement_mm").at([62, -5, 4])[1], rel=1e-3
    )
    outlines = list(ezdxf.readfile("out/lightened.dxf").modelspace())
    arcs = [arc.dxf.radius for each in outlines for arc in each.virtual_entities() if arc.dxftype() == "ARC"]
    assert all(each.closed for each in outlines) and min(arcs) > 1
    page = Path("out/lightening.html").read_text("utf-8")
    assert 'alt="compared_01"' in page and 'alt="compared_worth"' in page and "The translation of pin" in page


@pytest.mark.proof
def test_pockets_from_both_sides_leave_a_web_and_rounded_floors_under_a_limit_on_stress(kept):
    changes = {"stiffness": None, "static.min_safety_factor": 3.5, "lighten.floor": 2, "lighten.both_sides": True}
    result, found = lightened(lever(changes | {"lighten.runs": 5}), "--no-pictures")
    heights = {float(each[1]) for plane in found["planes"] if (each := re.search(r"z = (\S+)", plane["selector"]))}
    assert heights == {0, 3, 5, 8} and found["volume_mm3"] < 0.7 * BLANK
    assert result.static.envelope.peak.status != "singular"  # so no floor meets a wall in a sharp corner


@pytest.mark.proof
def test_metal_is_put_back_where_the_lightest_design_would_buckle(kept):
    """The bricks know nothing of buckling."""
    thin = LEVER.replace("70,36,8", "70,36,1.5")
    squeezed = {"loads.0": PUSH | {"force": "150 N", "direction": "-x"}, "stiffness": None, "lighten.runs": 6}
    done = command(
        "lighten", lever(squeezed | {"static.min_safety_factor": 0.5}, thin), "--out", "out", "--no-pictures"
    )
    assert '"Buckling" has a reserve' in done.stdout and done.returncode == 0, done.stdout + done.stderr
    assert femkit.run("out/lightened.toml").passed


@pytest.mark.proof
def test_a_bolted_plate_is_milled_beside_its_joint_with_heat_two_cases_and_fatigue(kept):
    bolted = """Box(1) = {0,-18,0, 90,36,8}; Box(2) = {-10,-18,-10, 34,36,10}; Cylinder(3) = {82,0,-1, 0,0,12, 3};
    Cylinder(4) = {12,-9,-11, 0,0,22, 4.5}; Cylinder(5) = {12,9,-11, 0,0,22, 4.5};
    BooleanDifference{Volume{1, 2}; Delete;}{Volume{3, 4, 5}; Delete;}
    Physical Volume("träger") = {1}; Physical Volume("base") = {2};"""
    warm = {"temperature_rise": "20 K", "case": "back"}
    changes = {
        "material": ALUMINIUM
        | {
            "expansion": "23e-6 1/K",
            "tensile_strength": "310 MPa",
            "sn_curve": {"coefficient": "500 MPa", "exponent": -0.12},
        },
        "regions.root": {"plane": {"x": -10}},
        "regions.holes": {"cylinder": {"diameter": 9}},
        "contacts": [{"between": ["träger", "base"], "friction": 0.3}],
        "bolts": [{"through": "holes", "size": "M8", "grade": "8.8", "preload": "9 kN"}],
        "loads": [PUSH | {"force": "200 N", "case": "push"}, PUSH | {"force": "-150 N", "case": "back"}, warm],
        "static": {"tolerance": "20 %", "max_meshes": 2, "min_safety_factor": 1.1},
        "stiffness.motions": [{"on": "pin", "case": "push", "max_translation": 0.09}],
        "fatigue": {"blocks": [{"between": ["push", "back"], "cycles": 1e4}]},
        "lighten.runs": 2,
    }
    result, found = lightened(lever(changes, bolted), "--no-pictures")
    volumes = {each["name"]: each["volume_mm3"] for each in found["bodies"]}
    assert volumes["base"] == pytest.approx(10 * (34 * 36 - 2 * np.pi * 4.5**2)) and volumes["träger"] < 20000
    assert len(result.static.cases["push"].bolts) == 2 and result.fatigue


@pytest.mark.proof
def test_a_search_that_is_stopped_leaves_its_best_and_goes_on_from_there(kept, monkeypatch):
    study, designs, steps, stage = lever(), [], [], Designer._stage
    design = Designer.design

    def stopped_after_a_pass(self, *arguments):
        if Path("out/lightened.step").exists() and not designs:
            designs.append(True)
            raise KeyboardInterrupt
        return design(self, *arguments)

    monkeypatch.setattr(Designer, "design", stopped_after_a_pass)
    monkeypatch.setattr(Designer, "_stage", lambda *arguments: steps.append(1) or stage(*arguments))
    assert command("lighten", study, "--out", "out", "--no-pictures").returncode == 130
    assert femkit.run("out/lightened.toml").passed and not Path("out/result.json").exists()
    before = len(steps)
    assert command("lighten", study, "--out", "out", "--no-pictures").returncode == 0
    assert len(steps) - before < 6 <= before  # the first six stages were kept


@pytest.mark.proof
def test_if_nothing_lighter_passes_it_says_so_and_leaves_no_step_file(kept):
    limit = femkit.run(lever()).margins[-1].bound * 1.0005
    only_the_root = {"stiffness.motions.0.max_translation": limit, "lighten.keep": {"pin": 38}}
    Path("out").mkdir()
    Path("out/lightened.step").write_text("of an earlier study")
    done = command("lighten", lever(only_the_root), "--out", "out")
    assert (done.returncode, Path("out/lightened.step").exists()) == (1, False)
    assert "No lighter design passes" in done.stdout and Path("out/worth.png").exists()


ROUGH = {"static.refine": False, "static.tolerance": None, "stiffness": None}


@pytest.mark.slow
def test_metal_is_put_back_at_the_neck_that_fails_and_not_where_there_is_reserve():
    """By beam theory the neck has 160 MPa at x = 14, and the arm 41 at x = 48. The limit is 138."""
    study = load_study(Path(lever({"stiffness": None})))
    with closing(_workspace(study)) as work:
        search = _Search(study, work, femkit.run(study), Path("out"))
        x, y = search._designs.stock.middles()
        half_width = np.interp(x, [0, 14, 26, 42, 54, 70], [13, 7.5, 7.5, 8, 8, 18])
        trial = search._tried(search._designs.drawn(0.15 * (half_width[:, None] - abs(y))))
        search._done.append(trial)
        mended = search._next(0.995)
        assert trial.failure is Failure.LOCAL and not search._tried(mended).fault
    added = (mended.densities**3 - trial.design.densities**3).sum(axis=1)
    assert added[abs(x - 14) < 6].sum() > 0 >= added[abs(x - 48) < 6].sum()


@contextmanager
def a_wavy_lever():
    """A symmetric search, and a design with several corners along each side that is far from the best."""
    study = load_study(Path(lever({"lighten.symmetry": {"y": 0}, "static.min_safety_factor": 0.5})))
    with closing(_workspace(study)) as work:
        search = _Search(study, work, femkit.run(study), Path("out"))
        across, along = search._designs.stock.middles()
        half_width = np.interp(abs(along), [0, 12, 24, 36, 48, 58, 70], [12, 10, 13, 10, 12, 9, 9])
        yield search, search._designs.drawn(0.15 * (half_width - abs(across[:, None])))


@pytest.mark.slow
def test_the_corners_sensitivities_foretell_a_move_of_the_outlines():
    with a_wavy_lever() as (search, design):
        shaper, limits, designs = search._shaper, search._limits, search._designs
        (gradient,) = limits.solved(design).gradients(limits.motions)
        of_metal = shaper._by_corners(design, designs.stock.removable)
        of_usage = shaper._by_corners(design, shaper._at_the_walls(design, gradient))
        moves = np.random.default_rng(0).uniform(0.1, 0.5, len(of_metal))
        more, less = (designs.of(designs.cutter.moved(design.pockets, each)) for each in (moves, -moves))
        assert (less.removed - more.removed) / 2 == pytest.approx(of_metal @ moves, rel=0.05)
        usages = [limits.solved(each).usage(limits.motions[0]) for each in (more, less)]
        assert (usages[0] - usages[1]) / 2 == pytest.approx(of_usage @ moves, rel=0.3)


@pytest.mark.slow
def test_shaping_tapers_a_lever_to_its_limit_and_keeps_it_symmetric():
    """By beam theory the lightest for a given deflection has a width that goes with the root of the bending moment."""
    with a_wavy_lever() as (search, design):
        shaped = search._shaper.lightest(search._shaper.lightest(design, 1), 1)
        assert 0.985 < search._limits.usage(shaped) <= 1
        along = abs(search._designs.stock.middles()[1])
    widths = (shaped.densities**3).sum(axis=0)
    near, far = (widths[abs(along - x) < 4].mean() for x in (14, 44))
    assert near / far == pytest.approx(((62 - 14) / (62 - 44)) ** 0.5, rel=0.1)
    assert shaped.densities == pytest.approx(shaped.densities[::-1], abs=0.05)


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"lighten": None}, "needs lighten"),
        ({"static.min_safety_factor": None}, "no requirement"),
        *(
            pytest.param(*each, marks=pytest.mark.slow)
            for each in (
                ({"static.min_safety_factor": 50}, 'blank fails already.*"Strength" has a reserve of 0.'),
                (
                    {
                        "lighten.tool": 200,
                        "lighten.keep": {"pin": 13},
                        "regions.sides": {"plane": {"y": 18}},
                        "regions.others": {"plane": {"y": -18}},
                    },
                    "tool: .* fits nowhere",
                ),
                ({"lighten.mill": "x"}, "mill: nothing can be reached"),
                ({"lighten.keep": {"pins": 3}}, 'keep: there is no region "pins"'),
                ({"lighten.floor": 7}, "floor: .* leaves no room"),
                ({"lighten.body": "lever"}, 'there is no body "lever"'),
            )
        ),
    ],
)
def test_bad_input_is_refused_with_its_cause(changes, words):
    done = command("lighten", lever(ROUGH | changes), "--out", "out")
    assert done.returncode == 2 and re.search(f"lever.toml: .*{words}", done.stderr), done.stderr
    assert not Path("out").exists()


def test_a_fault_names_its_place_and_says_if_only_the_error_bar_fails_it():
    bowed = at_least("Buckling", None, 0.951, 0.951, 1)
    near, far = (replace(at_least("Strength", None, value, 0.96, 1), at_mm=(1, 2, 3)) for value in (1.04, 0.99))
    assert _words([far]) == '"Strength" has a reserve of 0.96 at (1, 2, 3)'
    assert re.fullmatch(r'"Buckling" .* 0.95, and "Strength" .*\(1, 2, 3\), but 1.04 without .*', _words([bowed, near]))


def test_a_region_that_only_a_script_names_is_refused():
    named = LEVER + '\nPhysical Surface("end") = Surface In BoundingBox{69,-20,-1, 71,20,9};'
    done = command("lighten", lever(ROUGH | {"loads.0.on": "end"}, named))
    assert done.returncode == 2 and "a STEP file cannot keep that" in done.stderr


@pytest.mark.parametrize(
    "keys, words",
    [
        ({"both_sides": True}, "cut through"),
        ({"floor": 2, "floor_radius": 3}, "flat end"),
        ({"symmetry": {"z": 4}}, "along"),
    ],
)
def test_keys_that_contradict_each_other_are_refused(keys, words):
    with pytest.raises(femkit.InputError, match=words):
        femkit.Lighten(mill="z", tool=6, min_wall=3, **keys)

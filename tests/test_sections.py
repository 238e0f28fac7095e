"""Sections at singular edges. References are the closed forms of beam and plate theory."""

import math
import sys
from pathlib import Path

import numpy as np
import pytest
from parts import ENDS, ROOT, STEEL, bar, case_of, geo, mesh_of, shaft_study

import femkit
from femkit.formats.vtu import write_grid
from femkit.mesh.grid import Grid

PUSH = [{"on": "tip", "force": "100 N", "direction": "y"}]
SHOULDER = {"profile": [[0, 0], [15, 0], [15, 40], [10, 40], [10, 100], [0, 100]]}


def peg(x=0, unite=True):
    """⌀6 and 8 long, on a block that ends at z = 92."""
    joint = "BooleanUnion{Volume{1}; Delete;}{Volume{2}; Delete;}" if unite else 'Physical Volume("block") = {1};'
    return geo(f"Box(1) = {{-40,-40,0, 80,80,92}}; Cylinder(2) = {{{x},0,92, 0,0,8, 3}}; {joint}")


PEG = math.hypot(100 * 8 / (math.pi * 27 / 4), 3**0.5 * 100 / (math.pi * 9))


def test_a_cantilever_that_yields_at_its_clamp_does_not_pass():
    loads = [{"on": "tip", "force": "4.2 kN", "direction": "x"}]
    result = femkit.run(shaft_study(loads=loads, static={"min_safety_factor": 1}))
    case, shear = result.static.cases["default"], 3**0.5 * 4200 / (math.pi * 100)
    assert case.section.structural_mpa == pytest.approx(math.hypot(4.2e5 / (math.pi * 250), shear), rel=0.002)
    assert case.section.membrane_mpa == pytest.approx(shear, rel=0.002)
    assert (case.section.cause, case.section.status) == ("support_edge", "converged")
    assert case.section.at_mm[2] == pytest.approx(0, abs=1e-9)
    assert case.safety_factor == case.section_safety_factor == pytest.approx(500 / case.section.structural_mpa)
    assert case.safety_factor_low < case.safety_factor < 1
    assert not result.passed


@pytest.mark.parametrize("order", [1, 2])
def test_a_whole_section_is_in_equilibrium_on_any_mesh(order):
    loads = [*PUSH, {"on": "tip", "force": "50 N", "direction": "x"}, {"on": "tip", "pressure": "-3 MPa"}]
    section = case_of(geometry=bar(10, 20), loads=loads, mesh={"size": 12, "order": order}).section
    corner = 1e4 / (4000 / 6) + 5e3 / (2000 / 6) + 3
    assert section.structural_mpa >= math.hypot(corner, 3**0.5 * math.hypot(100, 50) / 200) * (1 - 1e-4)
    assert section.structural_mpa - section.error_mpa <= corner * 1.001


@pytest.mark.parametrize("x", [0, 36])
def test_a_peg_on_a_heavy_block_is_seen_wherever_it_stands(x):
    case = case_of(geometry=peg(x), loads=PUSH, static={"tolerance": "5 %"})
    assert (case.peak.status, case.safety_factor) == ("singular", None)
    assert case.section.structural_mpa == pytest.approx(PEG, rel=0.03)
    assert case.section.thickness_mm == pytest.approx(6, rel=0.05)
    assert case.section_safety_factor == pytest.approx(500 / PEG, rel=0.03)
    assert case.peak_away.distance_mm == pytest.approx(6 / 4, rel=0.1)
    assert case.peak_away.von_mises_mpa > 0.7 * PEG


def test_a_bond_is_judged_against_the_weaker_of_its_bodies():
    case = case_of(geometry=peg(unite=False), loads=PUSH, materials={"block": STEEL | {"yield_strength": "100 MPa"}})
    assert (case.section.body, case.section.cause) == ("block", "bond_edge")
    assert case.safety_factor == pytest.approx(100 / PEG, rel=0.03)


def test_a_sharp_corner_passes_on_its_section_only_if_the_part_is_called_ductile():
    def run(**static):
        return femkit.run(shaft_study(geometry=SHOULDER, static=static))

    nominal = 500 / (3**0.5 * 2e5 / (math.pi * 1e3))
    plain = run(min_safety_factor=4)
    assert plain.static.envelope.section_safety_factor == pytest.approx(nominal, rel=0.03)
    assert (plain.passed, "static.ductile" in plain.requirements[0].text) == (False, True)
    assert run(min_safety_factor=4, ductile=True).passed
    assert not run(min_safety_factor=nominal * 1.01, ductile=True).passed


@pytest.mark.slow
def test_a_plate_gripped_over_part_of_its_length_is_cut_at_the_grip():
    keys = {
        "geometry": geo("Box(1) = {-10,-2,0, 20,4,70}; Box(2) = {-10,-2,70, 20,4,30};"),
        "regions": ENDS
        | {side: {"plane": {"y": y}, "box": [[-11, -3, 0], [11, 3, 70]]} for side, y in zip("ab", (2, -2))},
        "supports": [{"on": ["a", "b"]}],
    }
    section = case_of(**keys, loads=PUSH, static={"tolerance": "5 %"}).section
    assert section.structural_mpa == pytest.approx(3000 / (20 * 16 / 6), rel=0.03)
    assert section.at_mm[2] == pytest.approx(70)


def test_a_thin_wall_under_a_stout_rib_is_cut_through():
    """A strip clamped at both ends, with a rib across it that is pulled: M = P a / 4 beside a rigid middle."""
    case = case_of(
        geometry=geo(
            "Box(1) = {-6,-40,80, 12,80,3}; Box(2) = {-6,-8,80, 12,16,20};"
            "BooleanUnion{Volume{1}; Delete;}{Volume{2}; Delete;}"
        ),
        regions={"tip": ENDS["tip"], "a": {"plane": {"y": 40}}, "b": {"plane": {"y": -40}}},
        supports=[
            {"on": "a", "type": "ball", "rotations": ["y", "z"]},
            {"on": "b", "type": "link", "axis": "z"},
        ],
        loads=[{"on": "tip", "force": "100 N", "direction": "z"}],
        static={"tolerance": "5 %"},
    )
    assert case.section.cause == "sharp_corner"
    assert case.section.structural_mpa == pytest.approx(50 * 32 / (12 * 9 / 6), rel=0.04)
    assert case.section.thickness_mm == pytest.approx(3, rel=0.02)


def test_two_blocks_that_overlap_in_a_step_are_cut_at_the_neck():
    steps = geo(
        "Box(1) = {0,0,0, 20,10,50}; Box(2) = {14,0,50, 20,10,50}; BooleanUnion{Volume{1}; Delete;}{Volume{2}; Delete;}"
    )
    loads = [{"on": "tip", "force": "600 N", "direction": "z", "at": [17, 5, 100]}]
    assert case_of(geometry=steps, loads=loads).section.structural_mpa >= 0.999 * 600 / 60


def test_a_load_on_a_small_patch_is_judged_on_that_patch():
    block = geo(
        "Box(1) = {-30,-30,0, 60,60,100}; Disk(100) = {0,0,100, 3};"
        "BooleanFragments{Volume{1}; Delete;}{Surface{100}; Delete;}"
    )
    case = case_of(
        geometry=block,
        regions={"root": ENDS["root"], "tip": {"box": [[-4, -4, 99], [4, 4, 101]]}},
        loads=[{"on": "tip", "force": "1 kN", "direction": "x"}],
    )
    assert case.section.cause == "load_edge"
    assert case.section.structural_mpa >= 0.99 * 3**0.5 * 1000 / (math.pi * 9)


def test_a_mesh_file_has_sections_too():
    femkit.run(shaft_study(geometry=bar(), mesh={"size": 4})).save("first", pictures=False)
    case = case_of(geometry={"file": "first/stress.vtu"}, loads=PUSH)
    assert case.section.structural_mpa == pytest.approx(60, rel=0.01)


def test_a_turned_and_scaled_part_reads_the_same():
    def section(scale, angle):
        along = np.array([math.sin(angle), 0, math.cos(angle)])
        shape = geo(
            f"Box(1) = {{0,0,0, {30 * scale},{30 * scale},{10 * scale}}};"
            f"Box(2) = {{{5 * scale},{12 * scale},0, {18 * scale},{4 * scale},{30 * scale}}};"
            "BooleanUnion(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};"
            f"Rotate{{{{0, 1, 0}}, {{0, 0, 0}}, {angle}}}{{Volume{{3}};}}"
        )
        planes = {"root": 0 * along, "tip": 30 * scale * along}
        regions = {name: {"plane": {"normal": along.tolist(), "through": at.tolist()}} for name, at in planes.items()}
        loads = [{"on": "tip", "force": f"{100 * scale**2} N", "direction": "y"}]
        return case_of(geometry=shape, regions=regions, loads=loads).section.structural_mpa

    assert [section(1, 0), section(7, 0.8)] == pytest.approx([math.hypot(2000 / 48, 3**0.5 * 100 / 72)] * 2, rel=0.002)


@pytest.mark.proof
def test_no_section_reads_under_its_nominal_stress(monkeypatch):
    monkeypatch.setattr(sys, "path", [str(ROOT / "studies/verification"), *sys.path])
    import sections

    shares = sections.prove(sections.PROBLEMS[::2])
    assert len(shares) >= 10
    assert min(shares) > 0.97
    assert np.median(shares) == pytest.approx(1, abs=0.01)
    assert max(shares) < 1.3


def test_a_slanted_peg_is_cut_square_where_it_comes_clear():
    slanted = geo(
        "Box(1) = {-30,-30,0, 60,60,30}; Cylinder(2) = {-10,0,20, 22,0,22, 3};"
        "BooleanUnion{Volume{1}; Delete;}{Volume{2}; Delete;}"
    )
    section = case_of(geometry=slanted, regions=ENDS | {"tip": {"near": [12, 0, 42]}}, loads=PUSH).section
    arm = 12 * 2**0.5 - 3
    assert section.structural_mpa == pytest.approx(
        math.hypot(100 * arm / (math.pi * 27 / 4), 3**0.5 * 100 / (math.pi * 9)), rel=0.01
    )


def test_a_bond_in_a_mesh_file_is_cut_too():
    mesh = mesh_of(peg(unite=False))
    write_grid(Grid(mesh.points, mesh.elements, "tetra10", cell_data={"body": mesh.body}), Path("peg.vtu"))
    section = case_of(geometry={"file": "peg.vtu"}, loads=PUSH).section
    assert (section.cause, section.structural_mpa) == ("bond_edge", pytest.approx(PEG, rel=0.03))

"""Equilibrium on the deformed shape, and what a real, crooked part carries."""

from dataclasses import replace
from math import cos, exp, pi, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from hand_parts import AREA, CLAMP, EULER, INERTIA, LENGTH, METAL, ROUGH, STRONG, WIDTH, YIELD, E, leaves, push, strut
from parts import STEEL, bar, mesh_of
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import femkit
from femkit.fem.assembly import Continuum
from femkit.solvers.blocks import multiply, nodal_product
from femkit.statics.buckling.imperfections import _flaw_in

ONE_MESH = {"max_meshes": 1}


def case_of(study):
    return femkit.run(study).static.cases["default"]


def hinges(offset=0):
    return [
        {"on": "root", "type": "ball", "rotations": "z", "at": [offset, 0, 0]},
        {"on": "tip", "type": "ball", "directions": ["x", "y"], "at": [offset, 0, LENGTH]},
    ]


@pytest.fixture(scope="module")
def deformed(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("bar"))
        mesh = mesh_of(bar(), size=20)
    return replace(Continuum(mesh, [femkit.Material(**STEEL).properties()]), is_deformed=True)


def internal_forces(continuum, moved):
    return multiply(continuum.stiffness(), moved.ravel()) + continuum.second_order_forces(moved, None).ravel()


def test_a_large_rigid_rotation_takes_no_force(deformed):
    points = deformed.mesh.points
    moved = Rotation.from_rotvec([0.3, -0.8, 0.5]).apply(points) - points
    linear = multiply(deformed.stiffness(), moved.ravel())
    assert np.abs(internal_forces(deformed, moved)).max() < 1e-6 * np.abs(linear).max()


def test_the_tangent_is_the_slope_of_the_forces(deformed):
    moved, step = np.random.default_rng(1).standard_normal((2, *deformed.mesh.points.shape)) * 0.2
    material, of_stress = deformed.tangent_stiffness(moved, None, 0 * moved)
    ours = (multiply(material, step.reshape(-1, 1)) + nodal_product(of_stress, step.reshape(-1, 1))).ravel()
    slope = (internal_forces(deformed, moved + 1e-3 * step) - internal_forces(deformed, moved - 1e-3 * step)) / 2e-3
    assert np.abs(ours - slope).max() < 1e-4 * np.abs(slope).max()


def test_a_strut_with_an_offset_load_follows_the_secant_formula():
    load = 2 * EULER  # half of its own
    case = case_of(strut(push(load, at=[2, 0, LENGTH]), supports=hinges(2), static=ROUGH))
    exact = load / AREA + load * 2 / cos(pi / 2 * sqrt(0.5)) * WIDTH / 2 / INERTIA
    assert case.on_deformed_shape
    assert case.peak.von_mises_mpa == pytest.approx(exact, rel=0.01)


def test_a_stiff_part_stays_with_linear_theory():
    assert not case_of(strut(push(10, "y"), static=STRONG | ONE_MESH)).on_deformed_shape


@pytest.mark.slow
def test_a_plate_that_deflects_by_its_thickness_is_stiffer():
    """Timoshenko's clamped round plate: w / t + 0.488 (w / t)³ is the deflection of linear theory over t."""
    rigidity = E / (12 * 0.91)
    keys = {"geometry": {"profile": [[0, 0], [25, 0], [25, 1], [0, 1]]}, "mesh": {"size": 3}, "static": ONE_MESH}
    keys["regions"] = {"root": {"cylinder": {"diameter": 50}}, "tip": {"plane": {"z": 1}}}
    case = case_of(strut({"on": "tip", "pressure": f"{1.488 * 64 * rigidity / 25**4} MPa"}, **keys))
    assert case.max_displacement_mm == pytest.approx(1, rel=0.03)


@pytest.mark.parametrize("flaw", [None, 1.0])
def test_a_crooked_strut_first_yields_by_perrys_formula(flaw):
    critical, bow = 4 * EULER / AREA, flaw or LENGTH / 1000
    stress = brentq(lambda s: s * (1 + bow * 6 / WIDTH / (1 - s / critical)) - YIELD, 1, 0.999 * critical)
    case = case_of(strut(push(2 * EULER), supports=hinges(), static=STRONG | {"imperfection": flaw}))
    assert case.first_yield_factor == pytest.approx(stress * AREA / (2 * EULER), rel=0.02)


def test_a_wrinkle_in_a_small_part_of_the_mesh_is_about_as_crooked_as_a_strut():
    """The shape turns the bar's middle by one radian about z. The elements that stay still must not set its size."""
    mesh = mesh_of(bar(), size=2)
    arms = mesh.points - [0, 0, 50]
    shape = np.cross([0, 0, 1], arms) * np.exp(-(arms**2).sum(axis=1) / 2**2)[:, None]
    field = SimpleNamespace(continuum=Continuum(mesh, [femkit.Material(**STEEL).properties()]))
    turn = np.abs(_flaw_in(field, shape, None)).max() / np.abs(shape).max()
    assert pi / 1000 < turn < 5 * pi / 1000


@pytest.mark.slow
def test_leaves_that_slide_are_solved_on_their_deformed_shape():
    """At half of Euler's load, a side force moves the tip by 1.986 times as much: 3 (tan u − u) / u³."""
    case = case_of(leaves(push(EULER), push(10, "x"), static=ONE_MESH))
    assert case.on_deformed_shape
    assert case.max_displacement_mm == pytest.approx(1.986 * 10 * LENGTH**3 / (6 * E * INERTIA), rel=0.03)


@pytest.mark.proof
def test_a_thin_shell_keeps_the_share_of_its_classical_load_that_nasa_gives():
    share, classical = 1 - 0.901 * (1 - exp(-sqrt(50) / 16)), 2 * pi * E * 0.5**2 / sqrt(3 * 0.91)
    keys = {"geometry": {"profile": [[24.75, 0], [25.25, 0], [25.25, 25], [24.75, 25]]}, "mesh": None}
    keys["regions"] = {"root": {"plane": {"z": 0}}, "tip": {"plane": {"z": 25}}}
    keys["supports"] = [{"on": "root"}, {"on": "tip", "directions": ["x", "y"]}]
    keys["material"] = METAL | {"yield_strength": "9 GPa", "tensile_strength": "10 GPa"}
    result = femkit.run(strut(push(0.85 * classical), **keys, static=STRONG | {"max_dofs": 100_000}))
    assert result.static.cases["default"].knock_down_factor == pytest.approx(share, abs=0.04)
    assert result.verdict == "not_met"


def test_a_strut_past_its_buckling_load_proves_nothing_else():
    stiffness = {"motions": [{"on": "tip", "max_translation": 1}]}
    result = femkit.run(strut(push(1.2 * EULER), supports=[CLAMP], static=ONE_MESH, stiffness=stiffness))
    assert result.verdict == "not_proven"
    assert "no stable deformed shape" in result.requirements[0].text

"""Overlapping bodies, ball seats, small parts, and shapes on which Gmsh fails."""

import math
import tomllib
from pathlib import Path

import numpy as np
import pytest
from parts import geo, mesh_of, shaft_study, warned
from step_text import seat
from test_geometry import area_of, exported

import femkit
from femkit.cad.part import Part
from femkit.model.whole import Model
from femkit.study.inspecting.geometry import inspect

pytestmark = pytest.mark.own_meshes

# A pin that is 0.04 mm too thick for its bore, as a press fit is often drawn.
PRESSED = (
    "Box(1) = {-10,-10,0, 20,20,20}; Cylinder(2) = {0,0,0, 0,0,20, 5};"
    "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;} Cylinder(2) = {0,0,0, 0,0,100, 5.02};"
)


def test_overlapping_bodies_are_listed_with_their_faces():
    found = inspect(exported(PRESSED + "Box(3) = {8,0,0, 10,5,5};", "three.step")).keys
    volumes = [8000 - 500 * math.pi, 100 * math.pi * 5.02**2, 250]
    assert [body["volume_mm3"] for body in found["bodies"]] == pytest.approx(volumes)
    assert len(found["holes"]) == len(found["shafts"]) == 1
    assert all(words in found["warnings"][0] for words in ("by 12.6 mm³", '20 % of "body3"'))


@pytest.mark.slow
def test_a_slight_overlap_is_merged_and_keeps_its_regions():
    named = 'Physical Surface("foot") = Surface In BoundingBox{-11,-11,-1, 11,11,1};'
    geometry = geo(PRESSED + named) | {"merge_overlap": "1 %"}
    mesh = mesh_of(geometry)
    volumes = [8000 - 20 * math.pi * 5.02**2, 100 * math.pi * 5.02**2]  # the bore grows, and the pin stays whole
    assert (mesh.piece.max(), np.bincount(mesh.body, mesh.volumes)) == (0, pytest.approx(volumes, rel=3e-4))
    assert mesh.surface(mesh.named["foot"].facets).area == pytest.approx(400)
    study = shaft_study(geometry=geometry, regions={"tip": {"plane": {"z": 100}}}, supports=[{"on": "foot"}])
    result = femkit.run(study)
    assert result.static.cases["default"].supports[0].moment_nm[2] == pytest.approx(-100)
    assert warned(result, "no stress from a press fit")
    with pytest.raises(femkit.InputError, match="overlap by 12.6 mm³"):
        mesh_of(geometry | {"merge_overlap": "0.1 %"})


@pytest.mark.parametrize(
    "shape",
    [
        (4, 15, -12.5, 12),
        (4, 15, -3, 5, "DEGENERATE_TOROIDAL_SURFACE", 25, True),
        (-4, 15, -8, 7),
        (0.01, 15, -6, 6, "TOROIDAL_SURFACE"),
        (4, 15, -3, 5, "TOROIDAL_SURFACE", 25),
        (-4, 15, -8, 7, "TOROIDAL_SURFACE", 25),
    ],
    ids=["barrel", "seat in metres", "pointed", "plain barrel", "plain seat", "plain pointed seat"],
)
def test_a_torus_that_its_own_axis_cuts(shape):
    path, volume = seat(*shape)
    path.write_text(path.read_text(), "utf-8-sig" if len(shape) > 5 else "ascii")  # as Notepad saves it
    mesh = mesh_of({"file": path})
    assert mesh.volumes.sum() == pytest.approx(volume, rel=1e-3)


@pytest.mark.parametrize("size", [1e-3, 1, 30])
def test_every_selector_finds_its_own_faces(size):
    turned = "Rotate {{1, 2, 3}, {0, 0, 0}, 0.7} {Volume{1};}"
    sizes = ", ".join(str(size * length) for length in (40, 20, 10))
    holed = f"Cylinder(2) = {{{10 * size},{10 * size},0, 0,0,{10 * size}, {3.14159 * size}}};"
    cut = "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"
    geometry = geo(f"Box(1) = {{0,0,0, {sizes}}}; {holed} {cut} {turned}")
    found = inspect(geometry["file"]).keys
    assert (len(found["planes"]), len(found["holes"])) == (6, 1)
    for group in (found["planes"][0], found["holes"][0]):
        assert "near" not in group["selector"]
        assert area_of(geometry, tomllib.loads(f"it = {group['selector']}")["it"]) == pytest.approx(group["area_mm2"])


def sabotaged(action):
    """A block whose script makes Gmsh do this in place of meshing."""
    Path("part.py").write_text(
        "import ctypes, os, time, gmsh\nfrom femkit.cad import meshing\n"
        "gmsh.model.occ.addBox(0, 0, 0, 10, 20, 0.5)\n"
        f"def fail(*_):\n    {action}\nmeshing._set_field = lambda _: setattr(gmsh.model.mesh, 'generate', fail)\n"
    )
    return {"file": "part.py"}


@pytest.mark.slow
def test_a_hang_ends_at_the_time_limit_and_names_the_face(monkeypatch):
    monkeypatch.setenv("FEMKIT_GMSH_SECONDS", "8")
    Path("part.geo").write_text('SetFactory("OpenCASCADE"); Sphere(1) = {0, 0, 50, 1000};')
    monkeypatch.setattr("femkit.cad.part.Part.require_memory", lambda *_: None)
    with pytest.raises(femkit.AnalysisError, match=r"no answer in 8 s, on the surface between \(-1000, -1000, -950\)"):
        mesh_of({"file": "part.geo"}, size=0.5)


@pytest.mark.parametrize("action", ["raise Exception('HXT 3D mesh failed')", "os.abort()"])
def test_a_failure_without_a_place_names_the_smallest_edge(action):
    with pytest.raises(femkit.AnalysisError, match=r"its smallest edge, of 0.5 mm, is near \(\d+, \d+, 0.25\)"):
        mesh_of(sabotaged(action))


def test_the_bodies_are_listed_when_meshing_fails():
    reading = inspect(Path(sabotaged("raise Exception('failed')")["file"]))
    assert np.isclose(reading.keys["bodies"][0]["volume_mm3"], 100)
    assert "The faces cannot be listed" in reading.keys["warnings"][1]


def test_a_size_field_that_ends_on_the_parts_own_extremes_does_not_abort_gmsh():
    with Part(Model(geometry={"profile": [[30, 0], [123, 0], [123, 8], [30, 8]]})) as part:
        mesh = part.mesh()
        assert part.mesh(part.graded(mesh, 0.8 * mesh.sizes, 1e6)).dofs > mesh.dofs

"""Hairline faces, pinholes, wedges, flaps, gaps, and the names of an assembly's bodies."""

import math
from pathlib import Path

import numpy as np
import pytest
from parts import STEEL, geo, mesh_of, shaft_study, warned

import femkit
from femkit.base.errors import collect_warnings
from femkit.cad import solid
from femkit.cad.body_names import names_of
from femkit.cad.messages import Source
from femkit.cad.part import Part
from femkit.model.whole import Model
from femkit.study.inspecting.geometry import inspect

PULL = [{"on": "tip", "force": "1 kN", "direction": "z"}]
# A block whose top runs on as a triangle of no thickness.
FLAP = """
For k In {0:1}
  Point(4*k+1) = {0,0,10*k}; Point(4*k+2) = {40,0,10*k}; Point(4*k+3) = {40,10,10*k}; Point(4*k+4) = {0,10,10*k};
EndFor
For k In {1:4}
  Line(k) = {k, k%4+1}; Line(k+4) = {k+4, k%4+5}; Line(k+8) = {k, k+4};
EndFor
Point(9) = {42,10,10}; Line(13) = {6,9}; Line(14) = {9,7};
For k In {1:4}
  Curve Loop(k) = {k, k%4+9, -(k+4), -(k+8)}; Plane Surface(k) = {k};
EndFor
Curve Loop(5) = {1:4}; Plane Surface(5) = {5}; Curve Loop(6) = {5,13,14,7,8}; Plane Surface(6) = {6};
Curve Loop(7) = {13,14,-6}; Plane Surface(7) = {7}; Surface Loop(1) = {1:7}; Volume(1) = {1};"""


def stepped(step, turn):
    """A shaft whose upper half is thinner by a hair, and has its seam elsewhere."""
    return geo(
        f"Cylinder(1) = {{0,0,0, 0,0,50, 10}}; Cylinder(2) = {{0,0,50, 0,0,50, {10 - step:.9f}}};"
        f"Rotate{{{{0,0,1}}, {{0,0,0}}, {turn}}}{{Volume{{2}};}}"
        "BooleanUnion{Volume{1}; Delete;}{Volume{2}; Delete;}"
    )


@pytest.mark.parametrize(("step", "turn"), [pytest.param(6e-5, 0, marks=pytest.mark.slow), (1e-3, 0.4)])
def test_a_hairline_face_is_merged_and_leaves_the_stress_of_a_plain_bar(step, turn):
    result = femkit.run(shaft_study(geometry=stepped(step, turn), loads=PULL, mesh={"size": 12}))
    assert warned(result, "1 face of at most") and warned(result, "the sides of each are merged")
    stress = result.field("von_mises_mpa").at([[9.9, 0, 50], [0, -9.9, 50]])
    assert stress == pytest.approx(1000 / (100 * math.pi), rel=0.02)
    assert mesh_of(stepped(step, turn), size=12).quality.min() > 0.05


def test_a_tiny_edge_is_collapsed():
    corners = ["0,0", "20,0", "20,9.9999", "20,10", "0,10"]
    text = "".join(f"Point({k}) = {{{place},0}};" for k, place in enumerate(corners, 1))
    text += "".join(f"Line({k}) = {{{k}, {k % 5 + 1}}};" for k in range(1, 6))
    text += "Curve Loop(1) = {1:5}; Plane Surface(1) = {1};"
    with collect_warnings() as warnings:
        mesh = mesh_of(geo(text + "Extrude{0,0,10}{Surface{1};}"))
    assert mesh.quality.min() > 0.1 and mesh.volumes.sum() == pytest.approx(2000, rel=1e-5)
    assert len(mesh.seams.nodes) == 1.5 * len(mesh.outer) and "at most 0.0001 mm" in warnings[0]


def test_a_hairline_face_in_a_sharp_corner_does_not_hide_it():
    outline = [[0, 0], [15, 0], [15, 50], [10.0001, 50], [10, 50.0001], [10, 100], [0, 100]]
    case = femkit.run(shaft_study(geometry={"profile": outline}, loads=PULL, mesh={"size": 12})).static.cases["default"]
    assert any(spot.cause == "sharp_corner" for spot in case.hot_spots)


@pytest.mark.slow
def test_pinholes_are_meshed():
    holes = "".join(f"Cylinder({1 + k}) = {{{50 * k},0,-1, 0,0,12, 0.25}};" for k in (1, 2, 3))
    cut = "BooleanDifference{Volume{1}; Delete;}{Volume{2:4}; Delete;}"
    mesh = mesh_of(geo(f"Box(1) = {{0,-10,0, 200,20,10}}; {holes} {cut}"))
    assert 40000 - mesh.volumes.sum() == pytest.approx(3 * 10 * math.pi * 0.25**2, rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("chamfer", [1, 1.1])
def test_a_wedge_between_a_chamfer_and_a_fillet_is_meshed(chamfer):
    Path("seat.py").write_text(
        "from femkit.cad.kit import bond, revolve\n\ndef build():\n"
        "    shaft = revolve([(0, -20), (26, -20), (26, 0), (20, 0, 1), (20, 40), (0, 40)])\n"
        f"    ring = revolve([({20 + chamfer}, 0), (30, 0), (30, 15), (20, 15), (20, {chamfer})])\n"
        "    bond(shaft=shaft, ring=ring)\n"
    )
    with Part(Model(geometry={"file": Path("seat.py").resolve()})) as part:
        assert np.bincount(part.mesh().body, part.mesh().volumes) == pytest.approx(part.volumes, rel=1e-3)


def test_a_flap_is_pointed_at_and_its_part_is_still_listed():
    found = inspect(geo(FLAP)["file"], folder=None).keys
    assert "flap of no thickness between (40, 0, 10) and (42, 10, 10)" in found["warnings"][0]
    assert sorted(plane["area_mm2"] for plane in found["planes"]) == pytest.approx([100, 100, 400, 400, 400, 420])


def test_holes_and_shafts_are_told_apart_in_a_part_that_cannot_be_meshed():
    Path("part.py").write_text(
        "import gmsh\nfrom femkit.cad import meshing\nocc = gmsh.model.occ\n"
        "occ.cut([(3, occ.addCylinder(0, 0, 0, 0, 0, 9, 20))], [(3, occ.addCylinder(5, 0, -1, 0, 0, 20, 4))])\n"
        "def fail(*_):\n    raise meshing.AnalysisError('failed')\nmeshing.extract = fail\n"
    )
    found = inspect(Path("part.py")).keys
    assert "diameter = 8," in found["holes"][0]["selector"] and "diameter = 40," in found["shafts"][0]["selector"]
    assert "cannot be analysed" in found["warnings"][0]


def test_a_mesh_is_waited_for_in_proportion_to_the_last(monkeypatch):
    monkeypatch.delenv("FEMKIT_GMSH_SECONDS", raising=False)
    with Part(shaft_study()) as part:
        mesh = part.mesh()
        part.solid._last = 4.0, len(mesh.elements)
        same, finer = (part.solid._allowed_for(part.graded(mesh, mesh.sizes / k, 1e7)) for k in (1.05, 2))
        assert 40 <= same < 100 and 4 < finer / same < 9
        monkeypatch.setattr(solid, "_AT_LEAST", 0)
        part.solid._last = 1e-9, len(mesh.elements)
        with pytest.raises(femkit.AnalysisError, match="gave no answer"):
            part.mesh(part.graded(mesh, mesh.sizes / 6, 1e7))


FLOATING = {
    "a block": "Box(1) = {-10,-10,0, 20,20,50}; Box(2) = {-5,-5,50.01, 10,10,49.99};",
    "a pin": "Box(3) = {-10,-10,0, 20,20,50}; Cylinder(4) = {0,0,-1, 0,0,60, 5.01};"
    "BooleanDifference(1) = {Volume{3}; Delete;}{Volume{4}; Delete;}; Cylinder(2) = {0,0,20, 0,0,80, 5};",
}


@pytest.mark.parametrize("name", ["a block", pytest.param("a pin", marks=pytest.mark.slow)])
def test_a_gap_is_named_and_the_key_that_is_named_bonds_across_it(name):
    with pytest.raises(femkit.InputError, match=r'gap of 0\.0(1|09)\d* mm between "body1" and "body2"') as error:
        femkit.run(shaft_study(geometry=geo(FLOATING[name]), loads=PULL))
    enough = float(str(error.value).split("geometry.bond_gap = ")[1].rstrip("."))
    result = femkit.run(shaft_study(geometry=geo(FLOATING[name]) | {"bond_gap": enough}, loads=PULL))
    area = 100 if name == "a block" else 25 * math.pi
    assert result.field("von_mises_mpa").at([0, 0, 80]) == pytest.approx(1000 / area, rel=0.01)
    assert not warned(result, "loose")


def step_file(**products):
    """Only what names the products. Each has the number of faces of each of its solids."""
    lines = []
    for k, (name, solids) in enumerate(products.items(), 1):
        lines += [
            f"#{k}01=PRODUCT('{k}','{name}','',(#1)); #{k}02=PRODUCT_DEFINITION_FORMATION('','',#{k}01);",
            f"#{k}03=PRODUCT_DEFINITION('a;b','',#{k}02,#2); #{k}04=PRODUCT_DEFINITION_SHAPE('','',#{k}03);",
            f"#{k}05=SHAPE_DEFINITION_REPRESENTATION(#{k}04,#{k}06); #{k}06=SHAPE_REPRESENTATION('',(#3),#4);",
            f"#{k}07=SHAPE_REPRESENTATION_RELATIONSHIP('','',#{k}06,#{k}08);",
            f"#{k}08=ADVANCED_BREP_SHAPE_REPRESENTATION('',({','.join(f'#{k}2{n}' for n in range(len(solids)))}),#4);",
        ]
        for n, faces in enumerate(solids):
            listed = ",".join(["#9"] * faces)
            lines.append(f"#{k}2{n}=MANIFOLD_SOLID_BREP('',#{k}3{n}); #{k}3{n}=CLOSED_SHELL('',({listed}));")
    Path("parts.step").write_text("\n".join(lines))
    return Path("parts.step")


def test_bodies_have_the_names_of_their_products():
    """The paths are as Gmsh gives them. It gives none to the solids of a product that has several."""
    file = step_file(**{"Bolt 1/4-28": [5], "Tr\\X2\\00E4\\X0\\ger": [9, 1, 1], "Nut": [8]})
    paths = ["Shapes/Car/NAUO1/Bolt 1/4-28", "", "", "", "Shapes/Car/Nut:1/Nut", "Shapes/Car/NAUO7/Bolt 1/4-28", ""]
    faces = [5, 9, 1, 1, 8, 5, 4]
    names = ["Bolt_1_4_28_1", "Träger_1", "Träger_2", "Träger_3", "Nut", "Bolt_1_4_28_2", "body7"]
    assert names_of(paths, faces, Source(file, None, {}, 1, None)) == names
    called = names_of(paths, faces, Source(file, None, {}, 1, None, named=("body3", "Nut")))
    assert called == [*names[:2], "body3", *names[3:]]


def two_blocks(sets):
    """A deck of two cubes that share no node, under one section."""
    points = [f"{x}, {y}, {z}" for z in (0, 10, 10, 20) for x, y in ((0, 0), (10, 0), (10, 10), (0, 10))]
    lines = ["*NODE", *(f"{number}, {point}" for number, point in enumerate(points, 1))]
    lines += ["*ELEMENT, TYPE=C3D8, ELSET=All", "1, 1,2,3,4,5,6,7,8", "2, 9,10,11,12,13,14,15,16"]
    lines += [*sets, "*SOLID SECTION, ELSET=All, MATERIAL=M"]
    Path("blocks.inp").write_text("\n".join(lines))
    return {"file": Path("blocks.inp").resolve()}


def test_loose_pieces_of_a_mesh_are_named_by_their_sets_or_else_numbered():
    for sets, names in ((["*ELSET, ELSET=high", "2"], ("All_1", "high")), ([], ("All_1", "All_2"))):
        mesh = mesh_of(two_blocks(sets))
        assert mesh.bodies == names and mesh.points[mesh.elements[mesh.body == 1], 2].min() == 10


def test_a_body_that_the_study_names_stays_whole():
    with Part(Model(geometry=two_blocks([]), materials={"All": STEEL})) as part:
        assert part.bodies == ("All",)

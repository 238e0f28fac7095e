"""One bar, 10 × 10 × 100 mm with ends named root and tip, in every format. 10 MPa shortens it by 0.005 mm."""

import shutil
import subprocess
import sys
from collections import Counter
from itertools import pairwise
from pathlib import Path

import meshio
import numpy as np
import pytest
from parts import ENDS, STEEL, TWIST, bar, geo, mesh_of, shaft_study, warned

import femkit
from femkit.fem.free_motions import rigid_motions
from femkit.formats.keywords import keywords
from femkit.mesh.ordering import SIDES

SIDES_HELD = {"x": {"plane": {"x": -5}}, "y": {"plane": {"y": -5}}}


def from_gmsh(name, order=2, options=""):
    script = geo(
        'Box(1) = {-5,-5,0, 10,10,100}; Physical Volume("bar") = {1}; Physical Surface("root") = {5}; '
        'Physical Surface("tip") = {6};'
        f"Mesh.MeshSizeMax = 6; Mesh.ElementOrder = {order}; {options}"
    )["file"]
    code = (
        f"import gmsh; gmsh.initialize(); gmsh.open({str(script)!r}); gmsh.model.mesh.generate(3); gmsh.write({name!r})"
    )
    subprocess.run([sys.executable, "-c", code], check=True, capture_output=True)
    return name


def squeezed(file, regions=None, **geometry):
    study = shaft_study(
        geometry={"file": file, **geometry},
        regions=SIDES_HELD | (regions or {}),
        probes={"end": [0, 0, 100]},
        supports=[{"on": ["root", "x", "y"], "type": "frictionless"}],
        loads=[{"on": "tip", "pressure": "10 MPa"}],
    )
    result = femkit.run(study)
    assert result.static.cases["default"].probes["end"].displacement_mm[2] == pytest.approx(-0.005, rel=1e-5)
    assert warned(result, "cannot be refined")
    return result


@pytest.mark.parametrize(
    ("name", "order", "options"),
    [
        ("a.msh", 2, "Mesh.MshFileVersion = 2.2;"),
        ("a.msh", 1, "Mesh.MshFileVersion = 4.1; Mesh.SaveAll = 1;"),
        ("a.msh", 2, "Mesh.Binary = 1;"),
        ("a.med", 2, ""),
    ],
)
def test_gmsh_and_med_files_with_their_names(name, order, options):
    assert warned(squeezed(from_gmsh(name, order, options)), "raised to ten nodes") == (order == 1)


def deck(kind="C3D10"):
    """With two *NODE blocks, an unused node, gaps in the numbers, a *SURFACE and a node set."""
    mesh = mesh_of(bar(), size=6)
    nodes = [f"{7 * k + 3}, {x}, {y}, {z}" for k, (x, y, z) in enumerate(mesh.points.tolist())]
    rows = [
        f"{k + 1}, " + ", ".join(map(str, row[:7])) + ",\n " + ", ".join(map(str, row[7:]))
        for k, row in enumerate(7 * mesh.elements + 3)
    ]
    on_tip = np.argwhere((mesh.points[mesh.elements[:, SIDES[:, :3]], 2] > 99.9).all(axis=2))
    return "\n".join(
        [
            "** a comment",
            "*Heading",
            "bar",
            "*NODE",
            *nodes[:50],
            "** more",
            "*Node, nset=rest",
            *nodes[50:],
            "1, 9.D2, 0, 0",
            f"*Element, type={kind}, elset=Bar",
            *rows,
            "*Nset, nset=root",
            *map(str, 7 * np.flatnonzero(mesh.points[:, 2] < 0.1) + 3),
            "*Surface, type=ELEMENT, name=tip",
            *(f"{element + 1}, S{side + 1}" for element, side in on_tip),
            "*Step",
            "*Cload",
            "3, 1, 5.",
            "*End step",
        ]
    )


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_abaqus_deck(encoding, newline):
    Path("a.inp").write_text(deck(), encoding, newline=newline)
    result = squeezed("a.inp")
    assert warned(result, "not its loads")
    assert list(result.static.cases["default"].bodies) == ["Bar"]


@pytest.mark.parametrize("layout", [0, 1, 2], ids=["free", "small", "large"])
def test_nastran_fields(layout):
    path = Path(
        from_gmsh("a.bdf", options=f'Delete Physicals; Physical Volume("bar") = {{1}}; Mesh.BdfFieldFormat = {layout};')
    )
    assert mesh_of({"file": path}).volumes.sum() == pytest.approx(1e4, rel=1e-5)
    if layout != 1:  # eight characters round the midside nodes too much for the patch test
        squeezed(path, ENDS)


def test_vtu_in_metres():
    mesh = mesh_of(bar(), size=6)
    meshio.write(
        "a.vtu",
        meshio.Mesh(mesh.points / 1000, [("tetra10", mesh.elements)], {"root": (mesh.points[:, 2] < 0.1).astype(int)}),
    )
    squeezed("a.vtu", {"tip": ENDS["tip"]}, unit="m")


def test_selectors_find_a_bore_in_a_mesh_file():
    mesh = mesh_of({"profile": [[6, 0], [15, 0], [15, 100], [6, 100]]}, size=4)
    meshio.write("a.vtu", meshio.Mesh(mesh.points, [("tetra", mesh.elements[:, :4])]))
    study = shaft_study(
        geometry={"file": "a.vtu"},
        regions=ENDS | {"bore": {"cylinder": {"diameter": 12}}},
        loads=[TWIST | {"on": "bore"}],
    )
    setup = femkit.run(study).fields["setup"]
    loaded = setup.points[setup.cells[setup.cell_data["load"] == 0, :3]]
    assert np.hypot(loaded[..., 0], loaded[..., 1]) == pytest.approx(6)
    assert np.ptp(loaded[..., 2]) == pytest.approx(100)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.inp", "*NODE\n1,0,0,0\n*ELEMENT,TYPE=C3D4\n1,1,2,3,4", "node 2 is used but not defined"),
        ("a.inp", "**\n*NODE\n1,0,5,0,5,0,5", "line 2: a node needs"),
        ("a.inp", "*NODE\n1,0,0,0\n*ELEMENT,TYPE=COH3D8\n1,1,1,1,1,1,1,1,1", "line 3: .* type COH3D8"),
        ("a.inp", "*NODE\n1,0,0,0\n*NGEN", "line 3: .NGEN is not supported"),
        ("a.inp", "*INCLUDE, INPUT=a.inp", "includes itself"),
        ("a.inp", "*NODE, INPUT=gone.inp", 'line 1: it takes in "gone.inp", which is not there'),
        ("a.bdf", "GRID,1,5,0.,0.,0.", "coordinate system 5 is used, but no"),
        ("a.bdf", "GRID,1,5,0.,0.,0.\nCORD2R,5,5,0.,0.,0.,0.,0.,1.\n,1.", "system 5 is defined in itself"),
        ("a.bdf", "GRID,1,,0.,0.,0.\n=,*1\n=(999999999)", "replicates over"),
        ("a.unv", "    -1\n  2411\n1 1\n    -1\n    -1\n  2412\n    -1", "cut short"),
        ("a.vtu", "<VTKFile", "no readable"),
    ],
)
def test_bad_meshes(name, text, message):
    Path(name).write_text(text)
    with pytest.raises(femkit.InputError, match=message):
        mesh_of({"file": name})


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
@pytest.mark.parametrize(
    "supports",
    [
        [{"on": "root"}],
        [{"on": "root", "type": "pin", "axis": "x"}, {"on": "tip", "type": "link", "axis": [1, 2, 0]}],
        [
            {"on": "root", "directions": [[0, 1, 1], "x"]},
            {"on": "tip", "directions": [[1, 1, 0]]},
            {"on": "x", "type": "link", "axis": "z"},
        ],
    ],
    ids=["fixed", "joints", "oblique"],
)
def test_calculix_agrees_on_an_exported_deck(supports):
    loads = [
        {"on": "y", "pressure": "1 MPa"},
        {"gravity": "9810 m/s^2", "direction": "x"},
        {"temperature_rise": "50 K"},
    ]
    study = shaft_study(
        geometry=bar(),
        material=STEEL | {"expansion": "1e-5 1/K"},
        regions=ENDS | SIDES_HELD,
        supports=supports,
        loads=loads,
        mesh={"size": 5},
    )
    theirs, ours = displacements_of_both(study)
    assert np.abs(ours - theirs).max() < 1e-4 * np.abs(ours).max()


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
def test_an_exported_pin_presses_on_one_side():
    lug = geo(
        "Box(1) = {-8,-3,-8, 16,6,108}; Cylinder(2) = {0,-3,0, 0,6,0, 5};"
        "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"
    )
    study = shaft_study(
        geometry=lug,
        regions=ENDS | {"root": {"cylinder": {"diameter": 10}}},
        supports=[{"on": "root", "type": "ball", "rotations": ["x", "y", "z"]}],
        loads=[{"on": "tip", "force": "1 kN", "direction": "z"}],
    )
    theirs, ours = displacements_of_both(study)
    # The two hold different means of the bore, so they differ by a rigid motion.
    rigid = rigid_motions(mesh_of(lug).points, np.zeros(3), 100).reshape(-1, 6)
    strained = (ours - theirs).ravel() - rigid @ np.linalg.lstsq(rigid, (ours - theirs).ravel())[0]
    assert np.abs(strained).max() < 2e-3 * np.abs(ours).max()  # CalculiX integrates curved elements more roughly


def test_no_exported_equation_uses_a_freedom_that_another_has_eliminated():
    """Abaqus refuses such a deck. The link's face shares nodes with both slanted supports."""
    supports = [
        {"on": "root", "directions": [[0, 1, 1], "x"]},
        {"on": "tip", "directions": [[1, 1, 0]]},
        {"on": "x", "type": "link", "axis": "z"},
        {"on": "y", "type": "link", "axis": [1, 2, 0]},
    ]
    femkit.export(shaft_study(geometry=bar(), regions=ENDS | SIDES_HELD, supports=supports), "bar.inp")
    blocks = {keyword.name: keyword.rows for keyword in keywords(Path("bar.inp"))}
    uses = Counter(tuple(row[:2]) for row in blocks["BOUNDARY"] + blocks["EQUATION"] if len(row) == 3)
    rows = blocks["EQUATION"]
    leads = [row for before, row in pairwise(rows) if len(before) == 1]
    assert sum(int(row[0]) > 3 for row in rows if len(row) == 1) == 2
    assert {uses[tuple(row[:2])] for row in leads + blocks["BOUNDARY"]} == {1}


def displacements_of_both(study):
    femkit.export(study, "bar.inp")
    subprocess.run(["ccx", "bar"], check=True, capture_output=True)
    block = Path("bar.frd").read_text().split(" -4  DISP")[1].split("\n -3")[0]
    theirs = [[float(row[at : at + 12]) for at in (13, 25, 37)] for row in block.splitlines() if row.startswith(" -1")]
    return np.array(theirs), femkit.run(study).fields["stress"].point_data["default/displacement_mm"]


def test_export_overwrites_only_its_own_decks():
    Path("mine.inp").write_text("*NODE")
    with pytest.raises(femkit.InputError, match="not femkit's"):
        femkit.export(shaft_study(), "mine.inp")

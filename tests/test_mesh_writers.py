"""A bar of 10 × 10 × 100 mm, as Gmsh, meshio, VTK and Salome write it."""

import subprocess
import sys
from pathlib import Path

import h5py
import meshio
import numpy as np
import pytest
import pyvista
from lattices import area, lattice, read, volume_and_skin
from parts import geo
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

import femkit

BAR = pytest.approx((1e4, 4200), rel=1e-4)
ENDS = (
    'Physical Surface("root") = Surface In BoundingBox{-6,-6,-1, 6,6,1}; Physical Curve("edge") = {1};'
    'Physical Surface("tip") = Surface In BoundingBox{-6,-6,99, 6,6,101}; Physical Volume("bar") = Volume{:};'
)
MIXED = (  # hexahedra, pyramids, tetrahedra and wedges, from root to tip
    "Box(1) = {-5,-5,30, 10,10,40}; Transfinite Surface{5}; Recombine Surface{5};"
    "Extrude{0,0,-30}{Surface{5}; Layers{3}; Recombine;} Extrude{0,0,30}{Surface{6}; Layers{3}; Recombine;}"
)
PLAIN = "Box(1) = {-5,-5,0, 10,10,100};"
HEXAHEDRA = PLAIN + "Transfinite Curve{:} = 3; Transfinite Surface{:}; Recombine Surface{:}; Transfinite Volume{1};"
FILES = {
    "two.msh": {"MshFileVersion": 2.2},
    "binary.msh": {"MshFileVersion": 2.2, "Binary": 1},
    "four.msh": {"MshFileVersion": 4.1, "SaveAll": 1},
    "a.med": {},
    "a.inp": {"SaveGroupsOfNodes": 1},
    "a.unv": {"SaveGroupsOfNodes": 1},
    "free.bdf": {"BdfFieldFormat": 0},
    "large.bdf": {"BdfFieldFormat": 2},
    "a.vtk": {},
    "a.cgns": {},
    "a.diff": {},
    "a.mesh": {},
    "a.key": {"SaveGroupsOfNodes": 3},
    "a.rad": {"SaveGroupsOfNodes": 1},
    "a.dat": {"SaveGroupsOfNodes": 1},
    **{f"a.{ending}": {} for ending in ("neu", "m", "ir3", "pos", "su2", "p3d")},
}
WITHOUT_PYRAMIDS = ("a.unv", "a.diff", "a.mesh", "a.key", "a.rad", "a.dat", "a.p3d")
EXPORTS = ["a.neu", "a.m", "a.ir3", "a.pos", "a.su2"]
WEDGES = "Rectangle(1) = {-5,-5,0, 10,10}; Extrude{0,0,100}{Surface{1}; Layers{3}; Recombine;}"
WRITE = """import gmsh
gmsh.initialize(); gmsh.open("part.geo"); gmsh.model.mesh.generate(3)
for name, options in {files!r}.items():
    for key, value in (dict(Binary=0, SaveAll=0, SaveGroupsOfNodes=0) | options).items():
        gmsh.option.setNumber("Mesh." + key, value)
    gmsh.write(name)
"""


def from_gmsh(script, names):
    geo(script + "Mesh.MeshSizeMax = 6;")
    files = {name: FILES[name] for name in names}
    subprocess.run([sys.executable, "-c", WRITE.format(files=files)], check=True, capture_output=True)


@pytest.mark.parametrize(
    ("script", "names"),
    [
        (MIXED, [name for name in FILES if name not in WITHOUT_PYRAMIDS]),
        (
            MIXED + "Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;",
            ["binary.msh", "a.med", "a.inp", "free.bdf", *EXPORTS],
        ),
        (MIXED + "Mesh.ElementOrder = 2;", ["two.msh", "a.vtk", *EXPORTS]),
        (HEXAHEDRA + "Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;", ["a.unv", "a.key", "a.rad", "a.dat"]),
        (HEXAHEDRA, ["a.key", "a.rad", "a.dat", "a.p3d"]),
        (WEDGES, ["a.key", "a.rad", "a.neu"]),
        (WEDGES + "Mesh.ElementOrder = 2;", ["a.key", "a.rad"]),
        (PLAIN, ["a.key", "a.rad", "a.dat"]),
        (PLAIN + "Mesh.ElementOrder = 2;", ["a.unv", "a.cgns", "a.diff", "a.mesh", "a.key", "a.rad", "a.dat"]),
        (PLAIN + "Mesh.ElementOrder = 3;", ["four.msh"]),
    ],
    ids=range(10),
)
def test_files_from_gmsh(script, names):
    from_gmsh(script + ENDS, names)
    for name in names:
        mesh, _ = read(name)
        assert volume_and_skin(mesh) == BAR, name
        if not name.endswith((".bdf", ".vtk", ".diff", ".mesh", ".m", ".ir3", ".pos", ".p3d")):  # these have no names
            assert (area(mesh, "root"), area(mesh, "tip")) == pytest.approx((100, 100)), name
            assert name in ("a.neu", "a.su2") or len(mesh.named["edge"].nodes) > 4


def test_elements_that_gmsh_has_left_out_are_missed():
    from_gmsh(MIXED + ENDS, ["a.key", "a.rad", "a.unv", "a.dat"])
    for name in ("a.key", "a.rad", "a.unv"):
        with pytest.raises(femkit.InputError, match=r"a pyramid is missing near \(.*30\)"):
            read(name)
    with pytest.raises(femkit.InputError, match="leaves wedges out"):
        read("a.dat")


def test_an_export_that_is_cut_short_or_holds_more_is_refused():
    from_gmsh(PLAIN + ENDS, ["a.key", "a.rad", "a.dat", *EXPORTS])
    for name, more in (("a.key", "*INCLUDE_TRANSFORM\nb.key\n*END"), ("a.rad", "/TRANSFORM/TRA/1\n/END")):
        with pytest.raises(femkit.InputError, match="TRANSFORM.*which Gmsh does not write"):
            read(f"more.{name}", Path(name).read_text().replace(more[-4:], more))
    for name in ("a.key", "a.rad", "a.dat", *EXPORTS):
        lines = Path(name).read_text().splitlines(keepends=True)
        with pytest.raises(femkit.InputError, match="cut short"):
            read(name, "".join(lines[: 2 * len(lines) // 3]))


@pytest.mark.parametrize("name", ["two.msh", "binary.msh"])
def test_groups_that_overlap(name):
    from_gmsh(MIXED + ENDS + 'Physical Volume("middle") = {1}; Physical Surface("ends") = {11, 16};', [name])
    mesh, _ = read(name)
    assert dict(zip(mesh.bodies, np.bincount(mesh.body, mesh.volumes))) == pytest.approx({"bar": 6000, "middle": 4000})
    assert (area(mesh, "root"), area(mesh, "ends")) == pytest.approx((100, 200))


@pytest.mark.parametrize("binary", [False, True])
def test_groups_that_share_an_entity(binary):
    points, blocks = lattice((1, 1, 4))
    tags = {"gmsh:physical": [[1, 2, 2, 2]], "gmsh:geometrical": [[0] * 4]}
    mesh = meshio.Mesh(points, [("hexahedron", blocks[8])], cell_data=tags, field_data={"a": [1, 3], "b": [2, 3]})
    meshio.write("a.msh", mesh, "gmsh22", binary=binary)
    mesh, _ = read("a.msh")
    assert dict(zip(mesh.bodies, np.bincount(mesh.body, mesh.volumes))) == pytest.approx({"a": 2500, "b": 7500})


@pytest.mark.parametrize(
    ("ending", "kind"),
    [
        *((ending, "tetra") for ending in ("msh", "mesh", "meshb", "su2", "vol", "avs", "mdpa", "xdmf")),
        *((ending, "tetra") for ending in ("cgns", "f3grid", "h5m", "xml", "tec", "node", "b8.ugrid", "vol.gz")),
        *((ending, "hexahedron20") for ending in ("exo", "hmf", "post")),
        *((ending, kind) for ending in ("inp", "bdf", "vtk", "med") for kind in ("tetra10", "hexahedron20")),
    ],
)
def test_files_from_meshio(ending, kind):
    points, blocks = lattice((1, 1, 4), lambda cell: 8 if "hex" in kind else 4, kind != "tetra")
    meshio.write(f"a.{ending}", meshio.Mesh(points.round(6), [(kind, *blocks.values())]))
    assert volume_and_skin(read(f"a.{ending}")[0]) == BAR


@pytest.mark.parametrize("compression", ["ZLib", "LZ4", "LZMA", "None"])
def test_every_compression_of_vtk(compression):
    points, blocks = lattice((1, 1, 4))
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(pyvista.UnstructuredGrid({pyvista.CellType.HEXAHEDRON: blocks[8]}, points))
    writer.SetFileName("a.vtu")
    writer.EncodeAppendedDataOff()
    getattr(writer, f"SetCompressorTypeTo{compression}")()
    writer.Write()
    assert volume_and_skin(read("a.vtu")[0]) == BAR


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")])
@pytest.mark.parametrize(("name", "kind"), [("a.msh", "gmsh22"), ("a.vtu", "vtu")])
def test_a_mesh_that_an_editor_has_saved(name, kind, encoding, newline):
    points, blocks = lattice((1, 1, 4))
    meshio.write(name, meshio.Mesh(points, [("hexahedron", blocks[8])]), kind, binary=False)
    Path(name).write_text(Path(name).read_text(), encoding, newline=newline)
    assert volume_and_skin(read(name)[0]) == BAR


@pytest.mark.parametrize(("name", "encoding"), [("a.vol", "cp1252"), ("a.f3grid", "cp1252"), ("a.xml", "utf-16")])
def test_a_comment_in_another_encoding(name, encoding):
    points, blocks = lattice((1, 1, 4), lambda cell: 4)
    meshio.write(name, meshio.Mesh(points, [("tetra", blocks[4])]))
    text = Path(name).read_text().replace("meshio", "Peça")
    declared = '<?xml version="1.0" encoding="UTF-16"?>' if name == "a.xml" else ""
    Path(name).write_text(declared + text, encoding)
    assert volume_and_skin(read(name)[0]) == BAR


def test_the_pieces_of_a_grid_are_joined():
    points, blocks = lattice((1, 1, 4))
    for name, cells in (("a.vtu", blocks[8][:2]), ("b.vtu", blocks[8][2:])):
        meshio.write(name, meshio.Mesh(points, [("hexahedron", cells)]), binary=False)
    first, second = (Path(name).read_text() for name in ("a.vtu", "b.vtu"))
    piece = second[second.index("<Piece") : second.index("</UnstructuredGrid>")]
    Path("both.vtu").write_text(first.replace("</UnstructuredGrid>", piece + "</UnstructuredGrid>"))
    Path("both.pvtu").write_text(
        '<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><PPoints><PDataArray type="Float64" '
        'NumberOfComponents="3"/></PPoints><Piece Source="a.vtu"/><Piece Source="b.vtu"/></PUnstructuredGrid></VTKFile>'
    )
    assert [volume_and_skin(read(name)[0]) for name in ("both.vtu", "both.pvtu")] == [BAR, BAR]


def test_faces_in_a_grid_name_regions_and_loose_ones_are_named():
    points, blocks = lattice((1, 1, 4))
    points = np.vstack([points, [[50, 0, 0], [60, 0, 0], [50, 9, 0]]])
    cells = [("quad", blocks[8][:1, :4]), ("hexahedron", blocks[8]), ("triangle", [[20, 21, 22]])]
    meshio.write("a.vtu", meshio.Mesh(points, cells, cell_data={"CellEntityIds": [[5], [1] * 4, [6]]}))
    mesh, warnings = read("a.vtu")
    assert (mesh.bodies, area(mesh, "surface5")) == (("body1",), pytest.approx(100))
    assert "left out of the model: 1 triangle" in warnings


def test_cells_that_are_not_understood_are_named():
    cube = [4, 0, 1, 2, 3]
    pyvista.UnstructuredGrid([5, 0, 1, 2, 3, 4, *cube], [pyvista.CellType.POLYGON, 10], np.eye(5, 3)).save("a.vtu")
    with pytest.raises(femkit.InputError, match="vtkPolygon"):
        read("a.vtu")


def test_a_med_file_with_groups_of_nodes():
    points, blocks = lattice((1, 1, 4))
    families = {"point_tags": 1 * (points[:, 2] == 0) + 2 * (points[:, 2] == 100)}
    written = meshio.Mesh(points, [("hexahedron", blocks[8])], families)
    written.point_tags = {1: ["root", "ends"], 2: ["ends"]}
    written.write("a.med")
    with h5py.File("a.med", "r+") as file:  # Salome numbers the nodes, with gaps
        (step,) = file["ENS_MAA/mesh"].values()
        step["NOE"].create_dataset("NUM", data=100 - 3 * np.arange(20)).attrs.update(step["NOE/FAM"].attrs)
    mesh, _ = read("a.med")
    assert (area(mesh, "root"), area(mesh, "ends"), volume_and_skin(mesh)) == (
        pytest.approx(100),
        pytest.approx(200),
        BAR,
    )


def test_a_universal_file_with_a_group_of_nodes():
    """As Salome writes it, with units of metres that mean nothing."""
    corners = [(0, 0, 0), (10, 0, 0), (0, 10, 0), (0, 0, 30)]
    nodes = "".join(f"{k} 1 1 11\n{x}.0D+00 {y}.0D+00 {z}.0D+00\n" for k, (x, y, z) in enumerate(corners, 1))
    sets = {
        164: "1  SI: Meter (newton)  2\n1.0E+0 1.0E+0 1.0E+0\n2.7315E+2\n",
        2411: nodes,
        2412: "1 11 2 1 7 2\n0 1 1\n1 4\n2 111 2 1 7 4\n1 2 3 4\n",
        2467: "0 0 0 0 0 0 0 3\nfixed end\n7 1 0 0 7 2 0 0\n7 3 0 0\n1 0 0 0 0 0 0 1\nsteel\n8 2 0 0\n",
        2414: "",
    }
    mesh, warnings = read("a.unv", "".join(f"    -1\n{number:6}\n{data}    -1\n" for number, data in sets.items()))
    assert (mesh.bodies, mesh.volumes.sum(), area(mesh, "fixed end")) == (("steel",), 500, pytest.approx(50))
    assert "data sets 2414" in warnings

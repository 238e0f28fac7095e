"""Abaqus decks and Nastran bulk data, with the traits that their manuals allow."""

from pathlib import Path

import numpy as np
import pytest
from lattices import area, box, deck_of, lattice, read, volume_and_skin
from parts import shaft_study

import femkit

NODES = "1, 0, 0, 0\n2, 10, 0, 0\n3, 10, 20, 0\n4, 0, 20, 0\n5, 0, 0, 30\n6, 10, 0, 30\n7, 10, 20, 30\n8, 0, 20, 30\n"
ELEMENT = "*Element, type=C3D8R, elset=block\n1, 1, 2, 3, 4, 5, 6, 7, 8\n"
BLOCK = f"*Node\n{NODES}{ELEMENT}"
PART = f"*Part, name=Block\n{BLOCK}*Nset, nset=Set-1\n1, 2, 3, 4\n*Surface, name=top\nblock, S2\n*End Part\n"


def assembly(*instances, after=""):
    listed = "".join(f'*Instance, name="{name}", part=BLOCK\n{data}*End Instance\n' for name, data in instances)
    return f"{PART}*Assembly, name=All\n{listed}{after}*End Assembly\n"


def box_of(mesh, name):
    return box(mesh.points[mesh.named[name].nodes])


def test_each_scope_has_its_own_names_and_numbers():
    after = '*Node\n1, 5, 5, 99\n*Nset, nset=Set-1, instance="A.1"\n5, 6, 7, 8\n*Nset, nset=RP\n1\n'
    mesh, _ = read("a.inp", assembly(("A.1", ""), after=after))
    assert box_of(mesh, "Set-1") == box_of(mesh, "top") == [[0, 0, 30], [10, 20, 30]]
    assert box_of(mesh, "A.1.Set-1") == [[0, 0, 0], [10, 20, 0]]
    assert not len(mesh.named["RP"].nodes)


def test_instances_are_moved_and_then_turned():
    after = "*Nset, nset=both\nA.set-1, All.B.Set-1, B.7\n*Surface, name=side\nB.block, S4\n"
    mesh, _ = read("a.inp", assembly(("A", ""), ("B", "100, 0, 0\n100, 0, 0, 100, 0, 1, 90\n"), after=after))
    assert mesh.bodies == ("A", "B")
    assert box_of(mesh, "B.top") == [[80, 0, 30], [100, 10, 30]]
    assert box_of(mesh, "side") == [[80, 10, 0], [100, 10, 30]]
    assert (area(mesh, "both"), box_of(mesh, "both")[1][2]) == (pytest.approx(400), 30)
    assert "top" not in mesh.named  # it would be either's


def test_an_instance_with_a_mesh_of_its_own():
    text = f"*Part, name=P\n*End Part\n*Instance, name=I, part=P\n0, 0, 5\n{BLOCK}*End Instance\n{PART}"
    mesh, warnings = read("a.inp", text)
    assert box(mesh.points) == [[0, 0, 5], [10, 20, 35]]
    assert "have no instance, and are left out: BLOCK" in warnings


@pytest.mark.parametrize(
    "text",
    [
        f"** *INCLUDE, INPUT=gone.inp\n  ** *Node\n{BLOCK}",
        f"*Node, nset=all,\n input=more/nodes.txt\n{ELEMENT}",
        f"*Node\n*Include, input=more\\nodes.txt\n{ELEMENT}",
        BLOCK.replace(", elset", ",\n elset"),
        BLOCK.replace("block\n", "block,\n"),
        BLOCK.replace("1, 0, 0, 0", "1").replace("2, 10, 0, 0", "2, 1.D1,").replace("5, 0, 0, 30", "5, , , 30"),
        BLOCK.replace("8, 0, 20, 30", "8, 0, 20, 30, 0, 0.6, 0.8"),
        BLOCK + "*Node\n9, 5, 5, 50\n*Element, type=MASS\n2, 9\n*Element, type=CONN3D2\n3, , 9\n",
    ],
)
def test_ways_to_write_one_block(text):
    Path("more").mkdir()
    Path("more/nodes.txt").write_text(NODES)
    mesh, _ = read("a.inp", text)
    assert (mesh.bodies, box(mesh.points)) == (("block",), [[0, 0, 0], [10, 20, 30]])
    assert volume_and_skin(mesh) == pytest.approx((6000, 2200))


@pytest.mark.parametrize(
    ("system", "corners"),
    [
        ("1, 2, 3", [[1, 2, 3], [11, 22, 33]]),
        ("0, 0, 0, 0, 5, 5", [[-20, 0, 0], [0, 10, 30]]),
        ("1, 0, 0, 1, 1, 0\n1, 0, 1", [[1, 0, 0], [31, 10, 20]]),
        ("1, 2, 3\n*System", [[0, 0, 0], [10, 20, 30]]),
    ],
)
def test_nodes_in_a_local_system(system, corners):
    assert box(read("a.inp", f"*System\n{system}\n{BLOCK}")[0].points) == corners


def test_cylindrical_nodes():
    text = "*Node, system=C\n1, 0, 0, 0\n2, 10, 0, 0\n3, 20, 90, 0\n4, 0, 0, 30\n*Element, type=C3D4\n1, 1, 2, 3, 4"
    assert box(read("a.inp", text)[0].points) == [[0, 0, 0], [10, 20, 30]]


def test_regions_of_every_kind():
    points, blocks = lattice((1, 1, 4))
    skin = ", ".join(map(str, blocks[8][0, :4] + 1))
    sets = (
        f"*Element, type=SFM3D4, elset=skin\n9, {skin}\n*Elset, elset=low.half, generate\n1, 2\n"
        "*Nset, nset=low, elset=low.half\n*Surface, name=free\nlow.half,\n*Surface, name=up\nskin, SPOS\n"
        "*Surface, name=dots, type=node\nlow, 1.\n*Nset, nset=every, generate\n1, 1000000000000\n"
        "*Surface, name=rigid, type=segments\n*Dsload\n"
    )
    mesh, warnings = read("a.inp", deck_of(points, blocks) + sets)
    expected = {"skin": 100, "up": 100, "free": 2100, "low": 2100, "dots": 2100, "every": 4200}
    assert {name: area(mesh, name) for name in expected} == pytest.approx(expected)
    assert all(words in warnings for words in ("1 SFM3D4", '"rigid"', "*DSLOAD"))


@pytest.mark.parametrize(
    ("kind", "nodes", "areas"),
    [
        ("C3D8", "1, 2, 3, 4, 5, 6, 7, 8", [200, 200, 300, 600, 300, 600]),
        ("C3D6", "1, 2, 4, 5, 6, 8", [100, 100, 300, 30 * 500**0.5, 600]),
        ("C3D5", "1, 2, 3, 4, 5", [200, 150, 10 * 1000**0.5, 5 * 1300**0.5, 300]),
    ],
)
def test_sides_are_numbered_as_in_abaqus(kind, nodes, areas):
    surfaces = "".join(f"*Surface, name=S{side}\n1, S{side}\n" for side in range(1, len(areas) + 1))
    mesh, _ = read("a.inp", f"*Node\n{NODES}*Element, type={kind}\n1, {nodes}\n{surfaces}")
    assert [area(mesh, name) for name in mesh.named] == pytest.approx(areas)


@pytest.mark.slow
def test_a_sweep_carries_included_files_and_notices_their_change():
    for folder in ("decks", "common"):
        Path(folder).mkdir()
    Path("decks/a.inp").write_text(f"*Node, input=../common/nodes.inp\n{ELEMENT}*Nset, nset=root\n1, 2, 3, 4")
    loads = [{"gravity": "9.81 m/s^2", "direction": "z"}]
    study = shaft_study(geometry={"file": "decks/a.inp"}, regions={}, loads=loads)
    for height in (30, 60):
        Path("common/nodes.inp").write_text(NODES.replace("30", str(height)))
        (row,) = femkit.sweep(study, {"title": ["a"]}, "out", pictures=False)
        assert row["static.mass_kg"] == pytest.approx(200 * height * 8e-6)
    assert "nodes.inp" in femkit.run(study).input_sha256


GRIDS = "".join(f"GRID,{line.replace(', ', ',,', 1).replace(' ', '')}\n" for line in NODES.splitlines())
HEXA = "CHEXA,1,7,1,2,3,4,5,6\n,7,8\n"


@pytest.mark.parametrize(
    "text",
    [
        f"SOL 101\nCEND\nTITLE = A\nBEGIN BULK\n{GRIDS}{HEXA}ENDDATA\nGRID,1",
        GRIDS + "CHEXA   1               1       2       3       4       5       6       +A\n+A      7       8",
        GRIDS + "CHEXA*,1,7,1,2,*A\n*A,3,4,5,6\n*,7,8",
        GRIDS.replace("GRID,8,,0,20,30", "GRID*,8,,,2.+1\n*,3.D1") + HEXA,
        "GRID,1,,0.,0.,0.\n=,*1,=,*(10.),==\n=,*1,=,=,20.,=\n=,*1,=,0.,==\n" + GRIDS[GRIDS.index("GRID,5") :] + HEXA,
        f"INCLUDE 'more/\n   grids.dat'\n{HEXA}",
        f"{GRIDS}GRID,9,,5.,0.,0.\nGRID,10,,10.,0.,15.\nCHEXA,1,7,1,2,3,4,5,6\n,7,8,9,,,,,10\n",
    ],
    ids=["whole job", "blank property", "large free", "large grid", "replication", "include", "some midside nodes"],
)
def test_ways_to_write_bulk_data(text):
    Path("more").mkdir()
    Path("more/grids.dat").write_text(GRIDS)
    mesh, _ = read("a.bdf", text)
    assert box(mesh.points) == [[0, 0, 0], [10, 20, 30]]
    assert volume_and_skin(mesh) == pytest.approx((6000, 2200))


def test_cards_of_several_lines_are_replicated():
    corners = enumerate([(0, 0), (10, 0), (10, 10), (0, 10)], 1)
    grids = "".join(f"GRID,{k},,{x}.,{y}.,0.\n=,*4,=,=,=,*(25.)\n=3\n" for k, (x, y) in corners)
    first = "CHEXA,1,1,1,2,3,4,5,6\n,7,8\n=,*1,=,*4,*4,*4,*4,*4,*4\n"
    assert volume_and_skin(read("a.bdf", f"{grids}{first},*4,*4\n=2\n")[0]) == pytest.approx((1e4, 4200))
    with pytest.raises(femkit.InputError, match="line 15: it has fewer lines"):
        read("a.bdf", grids + first)


def test_a_card_is_replicated_so_many_times():
    layers = "".join(
        f"GRID,{k + 1},,{x},{y},0.\n=,*4,=,=,=,*(10.)\n=(9)\n" for k, (x, y) in enumerate(["00", "10", "01"])
    )
    mesh, _ = read("a.bdf", layers + "CPENTA,1,1,1,2,3,5,6,7\n=,*1,=,*4,*4,*4,*4,*4,*4\n=8")
    assert mesh.volumes.sum() == pytest.approx(50)


@pytest.mark.parametrize(
    ("cards", "given", "basic"),
    [
        ("CORD2R,5,,1.,2.,3.,1.,3.,3.\n,2.,2.,3.", "1.,2.,40.", [2, 42, 1]),
        ("CORD2C,5,,0.,0.,9.,0.,0.,10.\n,1.,0.,9.", "2.,90.,1.", [0, 2, 10]),
        ("CORD2S,5,,0.,0.,0.,0.,0.,1.\n,1.,0.,0.", "8.,60.,90.", [0, 48**0.5, 4]),
        ("CORD2C,6,,0.,0.,0.,0.,0.,1.\n,1.\nCORD2R,5,6,2.,90.,0.,2.,90.,1.\n,3.,90.,0.", "1.,0.,7.", [0, 3, 7]),
        ("CORD1R,4,1,2,3,5,2,3,1", "0.,5.,0.", [10, 0, 5]),
    ],
)
def test_nastran_coordinate_systems(cards, given, basic):
    base = "GRID,1,0,0.,0.,0.\nGRID,2,0,10.,0.,0.\nGRID,3,0,0.,10.,0.\nCTETRA,1,1,1,2,3,4"
    for fourth in (f"GRID,4,5,{given}", f"GRDSET,,5\nGRID,4,,{given}"):
        mesh, _ = read("a.bdf", f"{fourth}\n{cards}\n{base}")
        assert np.abs(mesh.points[mesh.corner_nodes] - basic).max(axis=1).min() < 1e-9


def test_skins_name_regions_and_rigid_elements_are_left_out():
    rest = "CQUAD4,2,3,5,6,7,8,30.\nGRID,9,,5.,5.,50.\nRBE2,3,9,123456,5,6\nCONM2,4,9,,2.\nFORCE,1,9,,1.,1."
    mesh, warnings = read("a.bdf", GRIDS + HEXA + rest)
    assert (mesh.bodies, area(mesh, "surface3")) == (("property7",), pytest.approx(200))
    assert all(words in warnings for words in ("1 CQUAD4", "1 RBE2, 1 CONM2", "Left out: FORCE"))

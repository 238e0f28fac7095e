import math
import subprocess
import sys
from pathlib import Path

import pytest
from parts import DISC_SCRIPT, ROOT, SHAFT, command, geo, mesh_of, modes_of, warned

import femkit
from femkit.cad import solid
from femkit.cad.part import Part
from femkit.mesh.faces import outer_faces
from femkit.model.whole import Model
from femkit.study.inspecting.geometry import inspect

pytestmark = pytest.mark.own_meshes

BLOCK = (
    "Box(1) = {0,0,0, 40,20,10}; Cylinder(2) = {10,10,0, 0,0,10, 4}; Cylinder(3) = {30,10,0, 0,0,10, 4};"
    "BooleanDifference{Volume{1}; Delete;}{Volume{2,3}; Delete;}"
)
BLOCK_VOLUME = 8000 - 320 * math.pi


def exported(text, name, before=""):
    """A CAD file, as Gmsh writes it."""
    code = f"import gmsh; gmsh.initialize(); gmsh.open({str(geo(text)['file'])!r}); {before}; gmsh.write({name!r})"
    subprocess.run([sys.executable, "-c", code.replace("; ;", ";")], check=True, capture_output=True)
    return Path(name).resolve()


def area_of(geometry, region):
    with Part(Model(geometry=geometry, regions={"it": region})) as part:
        return part.mesh().surface(part.regions.patch(part.mesh(), ["it"]).facets).area


@pytest.mark.slow
@pytest.mark.parametrize(
    ("script", "bodies", "regions"),
    [
        (
            "stub_axle",
            ("axle", "disc", "nut"),
            {
                "wheel_holes": 3 * math.pi * 10.5 * 12,
                "disc_rim": math.pi * 152 * 4,
                "outer_bearing": math.pi * 40 * 22.5,
            },
        ),
        (
            "upright",
            ("outer_half", "inner_half", "caliper", "bolts"),
            {
                "upper_mount": math.pi * 120,
                "rear_steering": math.pi * 120,
                "caliper_pads": 150 / 360 * math.pi * (75.9**2 - 50**2),
                "outer_bearing": math.pi * 62 * 14.5,
                "hydraulic_bore": math.pi * (57 * 21 + 25.5**2 - 3**2 - 4.5**2 + 1.5 * math.pi * 2 * 27.41),
            },
        ),
        (
            "machined_upright",
            ("upright",),
            {
                "upper_joint": math.pi * 8 * 14,
                "steering_joint": math.pi * 8 * 14,
                "caliper_holes": 2 * math.pi * 8 * 12,
                "inner_bearing": math.pi * 62 * 12,
            },
        ),
        (
            "two_piston_caliper",
            ("inboard_half", "outboard_half"),
            {
                "outboard_bore": math.pi * (30 * 10 + 13**2 + 2 * math.pi * (13 + 4 / math.pi)),
                "bridge_holes": 2 * math.pi * 10.5 * 42,
                "mount_holes": 2 * math.pi * 8 * (21 - 4.25),
            },
        ),
        ("floating_rotor", ("rotor",), {"rim": math.pi * 180 * 4.5, "bobbin_holes": 6 * math.pi * 10 * 4.5}),
        (
            "brake_disc",
            ("disc",),
            {"bolt_holes": 5 * math.pi * 12.5 * 6, "friction_faces": math.pi * (2 * 120**2 - 64**2 - 73**2)},
        ),
    ],
)
def test_bundled_scripts_name_their_regions_and_write_step(script, bodies, regions):
    path = ROOT / "geometry" / f"{script}.py"
    mesh = mesh_of({"file": path})
    assert (set(mesh.bodies), mesh.piece.max()) == (set(bodies), 0)
    assert {name: mesh.surface(mesh.named[name].facets).area for name in regions} == pytest.approx(regions, rel=0.01)
    subprocess.run([sys.executable, path], check=True, capture_output=True)
    with Part(Model(geometry={"file": f"{script}.step"})) as part:
        assert part.solid.outline.volume == pytest.approx(mesh.volumes.sum(), rel=2e-3)


@pytest.mark.parametrize(("kind", "sectors"), [("flat", 5), ("drilled", 15), ("vented", 30), ("vented_drilled", 15)])
def test_disc_kinds_and_their_sectors(kind, sectors):
    with Part(
        Model(geometry={"file": DISC_SCRIPT, "parameters": {"kind": kind, "bolts": 5 * (kind == "flat")}})
    ) as part:
        assert (part.solid.symmetry.sectors, part.solid.symmetry.revolved) == (sectors, False)


@pytest.mark.parametrize(
    ("script", "parameters", "message"),
    [
        ("stub_axle", {"square": 25}, "corners stand out"),
        ("stub_axle", {"fillet": -1}, "fillet is -1"),
        ("stub_axle", {"filet": 1}, 'Did you mean "fillet"'),
        ("stub_axle", {"fillet": "2 N"}, "parameters.fillet: .* not a length"),
        ("upright", {"bore": 100}, "pads must fit"),
        ("machined_upright", {"flange": 15}, "pocket is too small"),
        ("machined_upright", {"steering_drop": 95}, "does not fit on the flank"),
        ("two_piston_caliper", {"piston_diameter": 40}, "runs into the window"),
        ("floating_rotor", {"tabs": 14}, "room between them"),
        ("brake_disc", {"bore": 300}, "bore is past the rim"),
        ("brake_disc", {"bolts": 2.5}, "not a whole number"),
        ("brake_disc", {"kind": "wavy"}, "Choose from"),
    ],
)
def test_impossible_dimensions(script, parameters, message):
    with pytest.raises(femkit.InputError, match=f"{script}.py: .*{message}"):
        mesh_of({"file": ROOT / "geometry" / f"{script}.py", "parameters": parameters})


@pytest.mark.parametrize(
    "profile", [[[0, 0], [1, 1], [1, 0], [0, 1]], [[0, 0], [1, 0]], [[-1, 0], [1, 0], [1, 1]], [[1, 0], [2, 0], [3, 0]]]
)
def test_impossible_profiles(profile):
    with pytest.raises(femkit.InputError, match="geometry: profile"):
        Model(geometry={"profile": profile})


@pytest.mark.parametrize("name", ["peça ótima.STEP", "part.brep", "part.iges"])
def test_cad_formats(name):
    path = exported(BLOCK, "part" + Path(name).suffix.lower()).rename(name)
    assert mesh_of({"file": path}).volumes.sum() == pytest.approx(BLOCK_VOLUME, rel=1e-3)


def test_units_of_files():
    step = exported(BLOCK, "part.step")
    step.write_text(step.read_text().replace("SI_UNIT(.MILLI.,.METRE.)", "SI_UNIT($,.METRE.)"))
    result = modes_of({"file": step}, count=1, refine=False)
    assert result.modal.mass_kg == pytest.approx(7370 * BLOCK_VOLUME, rel=1e-3)
    assert warned(result, "implausible")
    assert mesh_of({"file": exported(BLOCK, "part.brep"), "unit": "cm"}).volumes.sum() == pytest.approx(
        1e3 * BLOCK_VOLUME, rel=1e-3
    )
    with pytest.raises(femkit.InputError, match="state their own unit"):
        mesh_of({"file": step, "unit": "m"})


def test_a_script_in_metres_keeps_its_named_groups():
    mesh = mesh_of(geo('Box(1) = {0,0,0, 0.04,0.02,0.01}; Physical Surface("top") = {6};') | {"unit": "m"})
    assert mesh.surface(mesh.named["top"].facets).centroid == pytest.approx([20, 10, 10])


def test_a_plain_gmsh_script_and_the_built_in_kernel():
    Path("plain.py").write_text(
        "import gmsh\ngmsh.initialize()\ngmsh.model.occ.addBox(0, 0, 0, 10, 20, 30)\nprint('built')\n"
        "gmsh.model.occ.synchronize()\ngmsh.model.mesh.generate(3)\ngmsh.fltk.run()\ngmsh.finalize()\n"
    )
    Path("old.geo").write_text(
        "DefineConstant[h = 1];\nPoint(1) = {0,0,0}; Extrude{10,0,0}{Point{1};} Extrude{0,20,0}{Line{1};} "
        "Extrude{0,0,h}{Surface{5};}"
    )
    for geometry in ({"file": "plain.py"}, {"file": "old.geo", "parameters": {"h": "3 cm"}}):
        assert mesh_of(geometry).volumes.sum() == pytest.approx(6000)


def test_a_parameter_that_a_geo_script_overwrites_is_refused():
    with pytest.raises(femkit.InputError, match="overwrites"):
        mesh_of(geo("h = 5; Box(1) = {0,0,0, 10,10,h};") | {"parameters": {"h": 7}})


def test_touching_solids_are_bonded_overlapping_ones_named_and_bodies_chosen():
    step = exported("Box(1) = {0,0,0, 10,10,10}; Box(2) = {10,2,2, 10,5,5}; Box(3) = {18,0,0, 10,10,10};", "three.step")
    with pytest.raises(femkit.InputError, match='"body2" and "body3" overlap by 50 mm³'):
        mesh_of({"file": step})
    mesh = mesh_of({"file": step, "bodies": ["body1", "body2"]})
    assert (mesh.piece.max(), mesh.surface(mesh.facet_bonded).area) == (0, pytest.approx(50))
    loose = modes_of({"file": step, "bodies": ["body1", "body3"]}, count=1, refine=False)
    assert warned(loose, "2 loose pieces")
    assert loose.modal.rigid_modes == 12


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.step", "not a STEP file", "cannot read"),
        ("a.stl", "solid", "does not read .stl"),
        ("a.geo", "Box(1", "cannot run"),
        ("a.py", "def build():\n    1 / 0", "line 2: ZeroDivisionError"),
        ("a.py", "import os; os.abort()", "Gmsh failed"),
        ("a.py", "", "no solid"),
        ("a.msh", "System 'x';", "does not begin as"),
    ],
)
def test_bad_files(name, content, message):
    Path(name).write_text(content)
    with pytest.raises(femkit.InputError, match=f"{name}: .*{message}"):
        mesh_of({"file": name})


def test_open_surfaces_are_refused_with_a_place():
    with pytest.raises(femkit.InputError, match="open edge near"):
        mesh_of({"file": exported("Box(1) = {0,0,0, 10,10,10}; Delete{Volume{1};} Delete{Surface{6};}", "open.step")})


def test_meshing_is_tried_again_after_gmsh_dies():
    with Part(Model(geometry=SHAFT)) as part:
        part.solid._child._process.kill()
        assert part.mesh().volumes.sum() == pytest.approx(1e4 * math.pi, rel=1e-3)


def test_a_mesh_that_always_fails_says_where():
    def fail(_):
        raise femkit.AnalysisError("a sliver near (1, 2, 3)")

    with (
        Part(Model(geometry=SHAFT)) as part,
        pytest.raises(femkit.AnalysisError, match=rf"{len(solid.ATTEMPTS)} ways: a sliver near \(1, 2, 3\)"),
    ):
        part.solid.mesh(part.sizing, fail)


@pytest.mark.parametrize(
    ("region", "area"),
    [
        ({"cylinder": {"diameter": 8}}, 160 * math.pi),
        ({"cylinder": {"diameter": 8, "axis": "-z", "through": [30, 10, 99]}}, 80 * math.pi),
        ({"near": [7, 10, 5]}, 80 * math.pi),
        ({"plane": {"x": "4 cm"}}, 200),
        ({"box": [[-1, -1, -1], [20, 21, 11]]}, 200 + 80 * math.pi),
        ({"cylinder": {"diameter": 8}, "box": [[20, 0, 0], [40, 20, 10]]}, 80 * math.pi),
    ],
)
def test_selectors(region, area):
    assert area_of(geo(BLOCK), region) == pytest.approx(area, rel=1e-3)


def test_a_bore_in_two_halves_of_spline_is_one_hole():
    halves = geo(
        "Box(1) = {-20,-20,0, 40,40,10}; Cylinder(2) = {0,0,0, 0,0,10, 6, Pi}; Cylinder(3) = {0,0,0, 0,0,10, 6, Pi};"
        "Rotate{{0,0,1}, {0,0,0}, Pi}{Volume{3};} Geometry.OCCUnionUnify = 0;"
        "BooleanDifference(4) = {Volume{1}; Delete;}{Volume{2,3}; Delete;}; Dilate{{0,0,0}, {1,1,2}}{Volume{4};}"
    )
    for region in ({"cylinder": {"diameter": 12}}, {"near": [0, 6, 5]}):
        assert area_of(halves, region) == pytest.approx(240 * math.pi, rel=1e-3)
    assert [(hole["faces"], hole["selector"]) for hole in inspect(halves["file"]).keys["holes"]] == [
        (2, '{ cylinder = { diameter = 12, axis = "z", through = [0, 0, 10] } }')
    ]


def test_a_selector_that_finds_nothing_shows_the_nearest():
    with pytest.raises(femkit.InputError, match=r"regions.it: no face lies on this cylinder(.|\n)*diameter = 8"):
        area_of(geo(BLOCK), {"cylinder": {"diameter": 8.2}})


def test_inspect_lists_faces_and_draws_them():
    done = command("inspect", geo(BLOCK)["file"], "--out", "faces")
    assert done.returncode == 0
    assert "Volume 6,995 mm³, 8 faces" in done.stdout
    assert "{ plane = { z = 10 } }" in done.stdout
    assert sorted(path.name for path in Path("faces").iterdir()) == ["holes.png", "inspect.html", "planes.png"]


@pytest.mark.slow
def test_the_demos_parts_fit_together():
    """The caliper's mounts meet the upright's ears, and neither they nor the rotor run into each other."""
    Path("corner.py").write_text(
        f"""import runpy, gmsh

def build():
    for name, height in (("two_piston_caliper", -21), ("floating_rotor", -21), ("machined_upright", 0)):
        script, before = runpy.run_path({str(ROOT / "geometry")!r} + f"/{{name}}.py"), gmsh.model.occ.getEntities(3)
        script["build"].__globals__.update(bond=lambda **bodies: None, name_faces=lambda *arguments: None)
        script["build"]()
        gmsh.model.occ.translate([each for each in gmsh.model.occ.getEntities(3) if each not in before], 0, 0, height)
"""
    )
    with Part(Model(geometry={"file": "corner.py"}, mesh={"size": 30})) as part:  # it refuses bodies that overlap
        mesh = part.mesh()
    assert len(part.bodies) == 4
    assert mesh.piece.max() == 1  # only the rotor is loose
    holes = [face for face in outer_faces(mesh) if face.kind == "hole" and abs(face.centroid[0] + 62) < 0.1]
    assert sorted(round(face.centroid[1]) for face in holes) == [-42, -42, 42, 42]

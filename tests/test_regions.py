"""What selectors find, and what is said when they may have found more or less than was meant."""

import math

import pytest
from parts import STEEL, geo, warned

import femkit
from femkit.cad.part import Part
from femkit.model.whole import Model

# A plate with two holes of 4 mm, and four corners of radius 2.
PLATE = """Rectangle(1) = {0,0,0, 40,20, 2}; Disk(2) = {8,6,0, 2}; Disk(3) = {8,14,0, 2};
BooleanDifference{Surface{1}; Delete;}{Surface{2,3}; Delete;} Extrude{0,0,5}{Surface{1};}"""
# A plug that fills a block's hole, and a cap that covers all of its top.
PLUGGED = """Box(4) = {-10,-10,0, 20,20,10}; Cylinder(2) = {0,0,0, 0,0,10, 4}; Box(3) = {-10,-10,10, 20,20,10};
BooleanDifference(1) = {Volume{4}; Delete;}{Volume{2};};
Physical Volume("block") = {1}; Physical Volume("plug") = {2}; Physical Volume("cap") = {3};"""


def clamped(**cylinder):
    study = femkit.Study(
        geometry=geo(PLATE),
        material=STEEL,
        mesh={"size": 12},
        regions={"holes": {"cylinder": {"diameter": 4} | cylinder}, "top": {"plane": {"z": 5}}},
        supports=[{"on": "holes", "type": "fixed"}],
        loads=[{"on": "top", "pressure": "2 MPa"}],
        static={"refine": False},
    )
    return femkit.run(study)


def test_a_cylinder_that_takes_fillets_too_is_warned_of_and_whole_leaves_them_out():
    both, holes = clamped(), clamped(whole=True)
    assert warned(both, 'Region "holes" also takes 4 faces') and not warned(holes, "also takes")
    assert vars(holes.regions["holes"]) == pytest.approx({"faces": 2, "area_mm2": 40 * math.pi}, rel=1e-3)
    assert "Regions: holes has 6 faces of 188 mm²; top has 1 face of 771 mm²." in both.summary()
    assert not warned(clamped(whole=False), "also takes")
    both.save("out", pictures=False)
    assert femkit.load_result("out").regions == both.regions


def regions_of(**regions):
    with Part(Model(geometry=geo(PLUGGED), regions=regions)) as part:
        return part.regions


def test_a_region_is_limited_to_bodies():
    bottom = {"plane": {"z": 0}}
    found = regions_of(all=bottom, plug=bottom | {"bodies": "plug"}).found
    assert [found["all"].area_mm2, found["plug"].area_mm2] == pytest.approx([400, 16 * math.pi], rel=1e-3)
    with pytest.raises(femkit.InputError, match='no body "plugs"'):
        regions_of(it=bottom | {"bodies": "plugs"})


def test_a_face_that_a_bond_hides_is_said_to_be_hidden():
    with pytest.raises(femkit.InputError, match='its face is hidden in the bond between "block" and "plug"'):
        regions_of(it={"cylinder": {"diameter": 8}})
    [doubt] = regions_of(it={"near": [7, 0, 10]}).doubts
    assert 'hidden in the bond between "block" and "cap"' in doubt
    assert not regions_of(it={"near": [10, 0, 9.9]}, other={"near": [0, 0, 21]}).doubts

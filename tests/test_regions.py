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


def regions_of(geometry=None, **regions):
    with Part(Model(geometry=geometry or geo(PLUGGED), regions=regions)) as part:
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


def test_fillets_alone_are_doubted_unless_one_is_picked_out():
    plate = geo(PLATE.replace(",0, 2}", ",0, 2.1}"))  # the holes are wider than was thought
    [doubt] = regions_of(plate, it={"cylinder": {"diameter": 4}}).doubts
    assert "no hole and no shaft, but 4 fillets" in doubt
    assert not regions_of(plate, it={"cylinder": {"diameter": 4, "through": [2, 2, 0]}}).doubts


def test_a_hole_that_planes_of_symmetry_cut_is_whole():
    """A quarter of a plate has a whole hole, half of one and a quarter of one, and a rounded corner."""
    quarter = geo(
        """Rectangle(1) = {-20,-15,0, 40,30, 2}; Rectangle(5) = {0,0,0, 30,30}; Disk(2) = {0,0,0, 2};
        Disk(3) = {10,0,0, 2}; Disk(4) = {10,8,0, 2};
        BooleanIntersection(6) = {Surface{1}; Delete;}{Surface{5}; Delete;};
        BooleanDifference(7) = {Surface{6}; Delete;}{Surface{2,3,4}; Delete;}; Extrude{0,0,5}{Surface{7};}"""
    )
    regions = {
        "holes": {"cylinder": {"diameter": 4, "whole": True}},
        "x": {"plane": {"x": 0}},
        "y": {"plane": {"y": 0}},
    }
    supports = [{"on": name, "type": "symmetry"} for name in "xy"]
    with Part(Model(geometry=quarter, regions=regions, supports=supports)) as part:
        assert part.regions.found["holes"].area_mm2 == pytest.approx(1.75 * 20 * math.pi, rel=1e-3)


def test_a_plugged_hole_beside_an_open_one_is_not_left_out_quietly():
    block = geo(
        """Box(4) = {-10,-10,0, 40,20,10}; Cylinder(2) = {0,0,0, 0,0,10, 4}; Cylinder(3) = {20,0,0, 0,0,10, 4};
        BooleanDifference(1) = {Volume{4}; Delete;}{Volume{2, 3};}; Recursive Delete{Volume{3};}"""
    )
    [doubt] = regions_of(block, it={"cylinder": {"diameter": 8}}).doubts
    assert "leaves out a face" in doubt and "hidden in the bond" in doubt
    assert not regions_of(block, it={"cylinder": {"diameter": 8, "through": [20, 0, 0]}}).doubts

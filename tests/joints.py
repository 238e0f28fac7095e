"""Small joints that the tests of contacts and bolts share."""

from parts import ROOT, STEEL, geo

import femkit

VERIFICATION = ROOT / "studies" / "verification"
NAMES = 'Physical Volume("lower") = {1}; Physical Volume("upper") = {2};'


def blocks(gap=0.0, width=20, **changes):
    """A block of 20 × 20 × 10 on one that is 10 thick, with 10 MPa on its top."""
    low = 10 - width / 2
    shapes = f"Box(1) = {{{low}, {low}, -10, {width}, {width}, 10}}; Box(2) = {{0, 0, {gap}, 20, 20, {10 - gap}}};"
    keys = {
        "geometry": geo(shapes + NAMES, "joint.geo"),
        "material": STEEL,
        "mesh": {"size": 7},
        "regions": {"bottom": {"plane": {"z": -10}}, "top": {"plane": {"z": 10}}},
        "supports": [{"on": "bottom"}],
        "contacts": [{"between": ["lower", "upper"], "friction": 0.2}],
        "loads": [{"on": "top", "pressure": "10 MPa"}],
        "static": {"refine": False},
    }
    return femkit.Study(**keys | changes)


def plates(*loads, lower_hole=9, bolt=None, **changes):
    """Two plates of 40 × 30 × 8 with an M8 bolt. The loads act on the upper one's end."""
    shapes = (
        "Box(11) = {-20,-15,-8, 40,30,8}; Box(12) = {-20,-15,0, 40,30,8}; Cylinder(13) = {0,0,0, 0,0,8, 4.5};"
        f"Cylinder(14) = {{0,0,-8, 0,0,8, {lower_hole / 2}}};"
        "BooleanDifference(1) = {Volume{11}; Delete;}{Volume{14}; Delete;};"
        "BooleanDifference(2) = {Volume{12}; Delete;}{Volume{13}; Delete;};"
    )
    keys = {
        "geometry": geo(shapes + NAMES, "joint.geo"),
        "material": STEEL,
        "mesh": {"size": 9},
        "regions": {
            "hole": {"box": [[-5, -5, -9], [5, 5, 9]]},
            "root": {"box": [[-21, -16, -9], [-19, 16, 0.1]]},
            "end": {"box": [[19, -16, -0.1], [21, 16, 9]]},
        },
        "supports": [{"on": "root"}],
        "contacts": [{"between": ["lower", "upper"], "friction": 0.2}],
        "bolts": [{"through": "hole", "size": "M8", "grade": "10.9", "preload": "15 kN"} | (bolt or {})],
        "loads": [{"on": "end"} | load for load in loads],
        "static": {"refine": False},
    }
    return femkit.Study(**keys | changes)


def shaft_in_hub(*loads, shaft=10.0, contact=None, **changes):
    """A shaft that stands out of a hub of ⌀40 × 12 with a bore of ⌀20. The loads act on its tip."""
    shapes = (
        f"Cylinder(1) = {{0,0,-4, 0,0,20, {shaft}}};"
        "Cylinder(3) = {0,0,0, 0,0,12, 20}; Cylinder(4) = {0,0,0, 0,0,12, 10};"
        'BooleanDifference(2) = {Volume{3}; Delete;}{Volume{4}; Delete;}; Physical Volume("shaft") = {1};'
        'Physical Volume("hub") = {2};'
    )
    keys = {
        "geometry": geo(shapes, "joint.geo"),
        "material": STEEL,
        "mesh": {"size": 7},
        "regions": {"rim": {"cylinder": {"diameter": 40}}, "tip": {"plane": {"z": 16}}},
        "supports": [{"on": "rim", "type": "ball", "rotations": ["x", "y", "z"]}],
        "contacts": [{"between": ["shaft", "hub"], "friction": 0.1, "interference": 0.01} | (contact or {})],
        "loads": [{"on": "tip"} | load for load in loads],
        "static": {"refine": False},
    }
    return femkit.Study(**keys | changes)


def default(study):
    return femkit.run(study).static.cases["default"]

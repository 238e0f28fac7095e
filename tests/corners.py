"""A small corner with plain parts, whose CAD is in the car's axes unless it is turned."""

import numpy as np
from parts import geo
from scipy.spatial.transform import Rotation

import femkit

STEEL = {"youngs_modulus": "205 GPa", "poissons_ratio": 0.3, "density": "7850 kg/m^3", "yield_strength": "435 MPa"}
ALUMINIUM = {"youngs_modulus": "70 GPa", "poissons_ratio": 0.33, "density": "2800 kg/m^3"}
ALUMINIUM |= {"yield_strength": "435 MPa", "tensile_strength": "520 MPa", "expansion": "23e-6 1/K"}
ALUMINIUM |= {"family": "wrought aluminium"}
CAR = {"weight": "2500 N", "wheelbase": 1525, "cg_behind_front": 800, "cg_height": 233, "tyre_friction": 1.4}
CAR |= {"tyre_radius": 225, "track": 1160}
POINTS = {
    "lower_front": [150, 200, 120],
    "lower_rear": [-150, 200, 125],
    "lower_outer": [5, 560, 130],
    "upper_front": [120, 250, 290],
    "upper_rear": [-130, 250, 285],
    "upper_outer": [-5, 560, 320],
    "tie_inner": [70, 230, 185],
    "tie_outer": [70, 560, 200],
    "rod_outer": [5, 525, 150],
    "rod_inner": [5, 280, 470],
    "wheel_centre": [0, 580, 225],
    "contact_patch": [0, 580, 0],
}
ROCKER = {"rocker_pivot": [5, 220, 445], "damper_rocker": [5, 220, 510], "damper_chassis": [5, 30, 520]}
KERB = {"force": ["-1.5 kN", "-2 kN", "2.5 kN"]}
STEERED = {"force": ["-2 kN", "0.5 kN", "1.5 kN"], "travel": 20, "rack": -22}
SUSPENSION = {"points": POINTS, "rod_on": "lower", "caliper": {"radius": 75, "angle": 180, "offset": -10}}
SUSPENSION |= {"cases": {"kerb": KERB, "steered": STEERED}}
TUBE = {"diameter": 16, "wall": 1, "material": STEEL}
BEARINGS = {"designation": "71812", "preload": "500 N", "spacing": 30, "offset": 20}

_UPRIGHT = """Cylinder(1) = {0,540,225, 0,40,0, 47}; Box(2) = {-20,540,112, 40,40,226};
Box(3) = {0,540,186, 86,40,28}; Box(4) = {-84,540,211, 84,40,28};
BooleanUnion(5) = {Volume{1}; Delete;}{Volume{2, 3, 4}; Delete;};
Cylinder(6) = {0,540,225, 0,10,0, 39}; Cylinder(7) = {0,570,225, 0,10,0, 39}; Cylinder(8) = {0,530,225, 0,60,0, 35};
Cylinder(9) = {5,530,130, 0,60,0, 8}; Cylinder(10) = {-5,530,320, 0,60,0, 8};
Cylinder(11) = {70,530,200, 0,60,0, 8}; Cylinder(12) = {-68,530,225, 0,60,0, 8};
BooleanDifference(20) = {Volume{5}; Delete;}{Volume{6:12}; Delete;};"""
_ON_THE_UPRIGHT = {"lower_outer": [13, 560, 130], "upper_outer": [3, 560, 320], "tie_outer": [78, 560, 200]}
_ON_THE_UPRIGHT |= {"caliper": [-60, 560, 225], "outer_seat": [0, 575, 264], "inner_seat": [0, 545, 264]}
_ON_THE_UPRIGHT |= {"outer_shoulder": [0, 570, 262], "inner_shoulder": [0, 550, 262]}
_HUB = """Cylinder(1) = {0,540,225, 0,40,0, 30}; Cylinder(2) = {0,580,225, 0,25,0, 36};
Cylinder(3) = {0,605,225, 0,12,0, 50}; BooleanUnion(4) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};
Cylinder(5) = {0,500,225, 0,200,0, 22}; BooleanDifference(20) = {Volume{4}; Delete;}{Volume{5}; Delete;};"""
_ON_THE_HUB = {"seat": [0, 560, 255], "outer_shoulder": [0, 580, 258], "rotor": [0, 592, 261], "wheel": [0, 617, 265]}
_ON_THE_HUB |= {"shaft": [0, 560, 247]}
_WISHBONE = """Point(1) = {175,185,110}; Point(2) = {-175,185,110}; Point(3) = {-20,585,110}; Point(4) = {30,585,110};
Line(1) = {1,2}; Line(2) = {2,3}; Line(3) = {3,4}; Line(4) = {4,1}; Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Extrude {0,0,30} {Surface{1};}
Cylinder(2) = {150,200,100, 0,0,60, 9}; Cylinder(3) = {-150,200,100, 0,0,60, 9}; Cylinder(4) = {5,560,100, 0,0,60, 9};
Cylinder(5) = {5,525,100, 0,0,60, 9}; BooleanDifference(20) = {Volume{1}; Delete;}{Volume{2:5}; Delete;};"""
_ON_THE_WISHBONE = {"lower_front": [141, 200, 125], "lower_rear": [-141, 200, 125], "lower_outer": [14, 560, 125]}
_ON_THE_WISHBONE |= {"rod_outer": [14, 525, 125]}
_ROCKER = """Box(1) = {-1,200,425, 12,100,105}; Cylinder(2) = {-9,220,445, 30,0,0, 10};
Cylinder(3) = {-9,280,470, 30,0,0, 8}; Cylinder(4) = {-9,220,510, 30,0,0, 8};
BooleanDifference(20) = {Volume{1}; Delete;}{Volume{2:4}; Delete;};"""
_ON_THE_ROCKER = {"rocker_pivot": [5, 220, 455], "rod_inner": [5, 280, 478], "damper_rocker": [5, 220, 518]}
_PARTS = {
    "upright": (_UPRIGHT, _ON_THE_UPRIGHT, {}),
    "hub": (_HUB, _ON_THE_HUB, {"outer_seat": "seat", "inner_seat": "seat"}),
    "lower": (_WISHBONE, _ON_THE_WISHBONE, {}),
    "rocker": (_ROCKER, _ON_THE_ROCKER, {}),
}


ROCKER_PART = {"geometry": {"file": "rocker.geo"}, "material": ALUMINIUM, "mesh": {"size": 30}}
ROCKER_PART |= {"regions": {name: {"near": point} for name, point in _ON_THE_ROCKER.items()}}
ROCKER_PART |= {"placement": {"part": "rocker"}}


def write_the_rocker():
    geo(_ROCKER, "rocker.geo")


def corner(changes=None, **sections):
    return femkit.Study(**{"suspension": SUSPENSION} | sections).changed(changes)


def part(kind, is_turned=False, is_mirrored=False, **placement):
    """The sections of a part. Turned, it lies askew and far from the origin."""
    text, points, keys = _PARTS[kind]
    motion, shift = np.diag([1, -1 if is_mirrored else 1, 1]), np.zeros(3)
    text += "\nSymmetry {0,1,0,0} {Volume{20};}" * is_mirrored
    if is_turned:
        motion, shift = Rotation.from_rotvec(2 / 3 * np.array([1, 2, -2])).as_matrix() @ motion, [300, -40, 75]
        text += "\nRotate {{1,2,-2}, {0,0,0}, 2} {Volume{20};} Translate {300,-40,75} {Volume{20};}"
    regions = {name: {"near": (motion @ point + shift).tolist()} for name, point in points.items()}
    keys = keys | {"part": kind} | ({"interference": 0} if kind in ("upright", "hub") else {})
    return {
        "geometry": geo(text, f"{kind}-{is_turned:d}{is_mirrored:d}.geo"),
        "material": ALUMINIUM,
        "mesh": {"size": 60 if kind == "lower" else 30},
        "regions": regions,
        "placement": keys | placement,
        "static": {"refine": False},
    }


def placed(kind, changes=None, **options):
    bearings = {"wheel_bearings": BEARINGS} if kind in ("upright", "hub") else {}
    rocker = {f"suspension.points.{name}": point for name, point in ROCKER.items() if kind == "rocker"}
    return corner(**part(kind, **options), **bearings).changed(rocker).changed(changes)

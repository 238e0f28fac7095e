"""Studies that have every kind of table between them, and another value for each of their keys.

They are bare as well as full, since a key is idle most often where a neighbour is missing.
"""

import corners
from brakes import BACKED, DISC
from parts import HAT

import femkit
from femkit.corner.placement.settings import REGIONS
from femkit.study.analyses import ANALYSES

STEEL = {"name": "SAE 1045 cold rolled"}
CAR = {"weight": "2500 N", "wheelbase": 1525, "cg_behind_front": 800, "cg_height": 233, "tyre_friction": 1.4}
CAR |= {"tyre_radius": 224}
PADS = {"torque": "270 N*m", "friction": 0.37, "inner_radius": 50, "outer_radius": 76, "arc": 50}
PEDAL = {"piston_diameter": 57, "master_cylinder": 20, "pedal_ratio": 6}
OWN_LINING = {"friction": 0.35, "max_pressure": "1 MPa"}
LONG = {"shoe": "long", "radius": 150, "pivot_distance": 125, "actuation_arm": 220, "end_angle": 120}
SHORT = {"shoe": "short", "radius": 125, "normal_arm": 100, "friction_arm": 150, "max_area": "1300 mm^2"}
DRUM = {"max_force": "5 kN", "torque": "30 N*m"}
STOP = {"speed": "1800 rpm", "drum_mass": "100 kg", "brake_mass": "14 kg"}
PAD = {"mass": "0.28 kg", "inertia": "4e-4 kg*m^2", "stiffness": "4e7 N/m", "half_length": 50, "friction_arm": 9}
CALIPER = {"mass": "3 kg", "inertia": "1.5e-2 kg*m^2", "stiffness": "1e7 N/m", "damping": "5 N*s/m"}
LUMPED = {"friction": 0.4, "preload": "3 kN", "pad": PAD | {"damping": "1 N*s/m"}, "caliper": CALIPER}
BY_HAND = {"mass": "0.5 kg", "inertia": "4e-4 kg*m^2", "stiffness": "9e8 N/m", "rotational_stiffness": "7e5 N*m/rad"}
BY_HAND |= {"half_thickness": 6, "damping": "2 N*s/m", "rotational_damping": "0.002 N*m*s/rad"}
VARY = {"parameter": "pad.mass", "steps": 3}
RING = {"geometry": {"profile": [[40, 0], [80, 0], [80, 8], [40, 8]]}, "material": STEEL, "mesh": {"size": 25}}
HEATED = RING | {"regions": {"top": {"plane": {"z": 8}}}}
BY_TORQUE = {"rubbed": "top", "torque": "100 N*m", "wheel_speed": "100 rad/s", "duration": "2 s", "tolerance": "10 %"}
FE_PADS = {"inner_radius": 50, "outer_radius": 75, "arc": 40, "lining_thickness": 10, "lining": STEEL, "mesh_size": 25}
FE_PADS |= {"contact_stiffness": "100 N/mm^3", "caliper_stiffness": "1e7 N/m"}
MODAL = {"model": "modal", "friction": 0.4, "up_to": "3 kHz", "refine": False, "pads": FE_PADS}
HELD = RING | {"regions": {"bore": {"cylinder": {"diameter": 80}}}}
PISTONS = {"diameter": 14, "fingers": 8}
BRIDGE = """Box(1) = {50,-15,-20, 50,30,48}; Box(2) = {40,-20,-11, 45,40,30};
BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"""
CHEEKS = {"inner": {"plane": {"z": -11}}, "outer": {"plane": {"z": 19}}, "back": {"plane": {"x": 100}}}
HOUSING = {"geometry": {"file": "bridge.geo"}, "material": STEEL, "regions": CHEEKS, "supports": [{"on": "back"}]}
HOUSING |= {"pushes": ["inner", "outer"], "mesh_size": 30}
SOFT_PADS = BACKED | {"arc": 40, "lining": BACKED["lining"] | {"youngs_modulus": "3 GPa"}, "mesh_size": 30}
SERVICE = {"scatter": {"samples": 10}, "cures": {"chamfer": [], "slot": [], "thickness": []}}
SERVICE |= {"pads": SOFT_PADS, "up_to": "3.5 kHz"}
HOT_ROW = {"temperature": "200 °C", "conductivity": "40 W/(m*K)"}
COOLED, FIXED = {"on": "top", "correlation": "vents", "hydraulic_diameter": 9}, {"on": "bore", "temperature": "30 °C"}
STEPPED = {"geometry": {"profile": [[0, 0], [15, 0], [15, 20], [10, 20], [10, 40], [0, 40]]}, "material": STEEL}
STEPPED |= {"regions": {"root": {"plane": {"z": 0}}, "tip": {"plane": {"z": 40}}}, "mesh": {"size": 14}}
STEPPED |= {"supports": [{"on": "root"}], "loads": [{"on": "tip", "force": "5 kN", "direction": "x"}]}
ONE_MESH = {"refine": False}
CLAMPED = {"geometry": {"file": "plates.geo"}, "material": STEEL, "mesh": {"size": 20}, "static": ONE_MESH}
CLAMPED |= {"regions": {"hole": {"cylinder": {"diameter": 9}}, "root": {"plane": {"x": -9}}}}
CLAMPED |= {"supports": [{"on": "root"}], "loads": [{"gravity": "5e4 m/s^2", "direction": "x"}]}
BOLT = {"through": "hole", "size": "M8", "grade": "8.8"}
PLATES = """Box(1) = {-9,-9,-4, 18,18,4}; Box(2) = {-8,-9,0, 17,18,4}; Cylinder(3) = {0,0,-5, 0,0,10, 4.5};
BooleanDifference{Volume{1, 2}; Delete;}{Volume{3}; Delete;}
Physical Volume("lower") = {1}; Physical Volume("upper") = {2};"""
CURVED = STEEL | {"sn_curve": {"coefficient": "900 MPa", "exponent": -0.1}}
PLASTIC = {"coefficient": 0.26, "exponent": -0.47, "cyclic_strength": "1200 MPa", "cyclic_exponent": 0.2}
BEAM = STEPPED | {"geometry": {"profile": [[0, 0], [8, 0], [8, 40], [0, 40]]}, "mesh": {"size": 20}, "static": ONE_MESH}
BEAM["loads"] = [{"on": "tip", "force": "3 kN", "direction": "x"}]
BLOCKS = {"blocks": [{"between": "default", "cycles": 1e5}]}
LAP = {"file": "lap.csv", "scales": [{"case": "default", "by": "braking", "level": 0.8}]}
TURNING = {"axis": "z", "tyre_radius": 220, "rolling": [{"case": "default", "distance": "1 km"}], "lap": LAP}
WHEEL = {"on": "tip", "up": "y", "forward": "x", "inboard": "z", "accelerations": {"default": 1}}
JOINT = {"on": "tip", "type": "link", "axis": "x"}
ROD_END = {"rating": "9 kN", "thread": "M6", "overhang": 20, "yield_strength": "300 MPa"}
BARE_CORNER = corners.SUSPENSION | {"cases": {"kerb": {"force": ["1 kN", "1 kN", "2 kN"]}}}
CORNER = BARE_CORNER | {"points": corners.POINTS | corners.ROCKER, "cases": {"bend": {"lateral": 1, "braking": 0.5}}}
CORNER |= {"links": {"lower": corners.TUBE | {"material": STEEL, "rod_end": ROD_END}}}
CORNER |= {"blocks": [{"between": "bend", "cycles": 1e4}], "rolling": [{"case": "bend", "distance": "9 km"}]}
IN_A_CAR = {"vehicle": corners.CAR, "suspension": CORNER}
PATCH = {"centre": [0, 0, 40], "radius": 7}

# Each study, with the tables of it that are tried. "" is the top level.
HAND_STUDIES = {
    "bare car": ({"vehicle": CAR}, ["", "vehicle"]),
    "full car": ({"vehicle": CAR | {"speed": "30 m/s", "rotor_mass": "1 kg", "downforce": "500 N"}}, ["vehicle"]),
    "clutch": ({"clutch": PADS}, ["clutch"]),
    "bare disc brake": ({"disc_brake": PADS}, ["disc_brake"]),
    "piston": ({"disc_brake": PADS | {"piston_diameter": 57}}, ["disc_brake"]),
    "pedal": ({"disc_brake": PADS | PEDAL}, ["disc_brake"]),
    "sizing": ({"disc_brake": PADS | {"pedal_ratio": 6, "pedal_force": "300 N"}}, ["disc_brake"]),
    "two axles": (
        {"disc_brake": PADS | PEDAL | {"rear": PADS | {"piston_diameter": 30}}},
        ["disc_brake", "disc_brake.rear"],
    ),
    "shaft": ({"shaft": {"section": "round", "size": 20, "force": "1 kN", "arm": 50}}, ["shaft"]),
    "long shoe": ({"drum_brake": LONG | DRUM}, ["drum_brake"]),
    "own lining": ({"drum_brake": LONG | DRUM | {"lining": OWN_LINING}}, ["drum_brake", "drum_brake.lining"]),
    "short shoe": ({"drum_brake": SHORT | DRUM | STOP}, ["drum_brake"]),
    "cart": (
        femkit.load_study("parking-brake").as_typed(),
        ["parking_brake", "parking_brake.spring", "parking_brake.masses.0"],
    ),
    "pendulum": ({"pendulum": {"mass": "1 kg", "distance": 50, "period": "1 s"}}, ["pendulum"]),
    "compressibility": (
        {"compressibility": {"forces": ["1 kN", "2 kN"], "loading": [0.1, 0.2], "unloading": [0.12, 0.2]}},
        ["compressibility"],
    ),
    "bare corner": ({"suspension": BARE_CORNER}, ["suspension"]),
    "driven": ({"suspension": BARE_CORNER | {"driven": True}}, ["suspension.cases.kerb"]),
    "corner": (
        IN_A_CAR,
        ["suspension.points", "suspension.cases.bend", "suspension.links.lower", "suspension.links.lower.rod_end"],
    ),
    "bearings": (
        IN_A_CAR | {"wheel_bearings": corners.BEARINGS, "compliance": {}},
        ["wheel_bearings", "compliance", "suspension.caliper"],
    ),
    "lumped": (
        {
            "squeal": LUMPED
            | {"disc": BY_HAND, "sweeps": [VARY], "maps": [{"x": VARY, "y": VARY | {"parameter": "friction"}}]}
        },
        ["squeal", "squeal.disc", "squeal.pad", "squeal.caliper", "squeal.sweeps.0", "squeal.maps.0"],
    ),
}
PART_STUDIES = {
    "one mesh": (
        STEPPED | {"static": ONE_MESH},
        ["", "static", "geometry", "material", "mesh", "regions.tip", "regions.tip.plane", "supports.0", "loads.0"],
    ),
    "requirement": (STEPPED | {"static": {"min_safety_factor": 1, "tolerance": "20 %"}}, ["static"]),
    "joint": (
        STEPPED
        | {"supports": [{"on": "root"}, JOINT], "static": ONE_MESH, "material": STEEL}
        | {
            "loads": [{"temperature_rise": "50 K"}],
            "regions": STEPPED["regions"] | {"tip": {"cylinder": {"diameter": 20}}},
        },
        ["supports.1", "loads.0", "regions.tip.cylinder"],
    ),
    "bolted": (
        CLAMPED
        | {"bolts": [BOLT | {"torque": "20 N*m"}], "contacts": [{"between": ["lower", "upper"], "friction": 0.2}]},
        ["contacts.0", "bolts.0"],
    ),
    "patch": (
        STEPPED | {"static": ONE_MESH, "mesh": {"size": 7}, "loads": [STEPPED["loads"][0] | {"patch": PATCH}]},
        ["loads.0.patch"],
    ),
    "placed": (
        IN_A_CAR | corners.ROCKER_PART,
        ["placement"],
    ),
    "hand check": (
        STEPPED | {"static": ONE_MESH | {"hand_checks": [{"section": "round", "size": 20, "torque": "9 N*m"}]}},
        ["static.hand_checks.0"],
    ),
    "stiffness": (
        BEAM
        | {"loads": [*BEAM["loads"], {"on": ["tip", "root"], "pressure": "9 MPa", "case": "other"}]}
        | {"stiffness": {"motions": [{"on": "tip"}], "wheel": WHEEL, "caliper": {"bores": ["tip", "root"]}}},
        ["stiffness", "stiffness.motions.0", "stiffness.wheel", "stiffness.caliper"],
    ),
    "life": (BEAM | {"fatigue": BLOCKS}, ["fatigue", "fatigue.blocks.0"]),
    "own curves": (
        BEAM | {"material": CURVED | {"strain_curve": PLASTIC}, "fatigue": BLOCKS},
        ["material.sn_curve", "material.strain_curve"],
    ),
    "season": (BEAM | {"fatigue": TURNING}, ["fatigue.rolling.0", "fatigue.lap", "fatigue.lap.scales.0"]),
    "modes": (
        RING | {"modal": {"count": 4, "refine": False}, "measured": {"frequencies": ["1.4 kHz", "3.9 kHz"]}},
        ["", "modal", "material", "mesh", "measured"],
    ),
    "from modes": (
        {"geometry": HAT, "material": STEEL, "modal": {"up_to": "4 kHz", "tolerance": "5 %"}}
        | {"squeal": LUMPED | {"disc": {"near": "1.6 kHz", "damping_ratio": 0.002}}},
        ["squeal.disc"],
    ),
    "stop": (HEATED | {"thermal": BY_TORQUE}, ["", "thermal", "material", "mesh"]),
    "no stress": (
        HEATED
        | {
            "thermal": BY_TORQUE
            | {
                "stress": False,
                "pad": {"conductivity": "3 W/(m*K)", "density": "2600 kg/m^3", "specific_heat": "900 J/(kg*K)"},
            }
        },
        ["", "thermal", "thermal.pad", "material"],
    ),
    "lap": (
        HEATED
        | {"vehicle": CAR}
        | {"thermal": {"rubbed": "top", "stress": False, "tolerance": "10 %", "trace": {"file": "lap.csv"}}},
        ["thermal.trace"],
    ),
    "pads": (
        RING | {"squeal": MODAL},
        ["squeal", "squeal.pads"],
    ),
    "caliper": (
        HELD | {"squeal": MODAL | {"pistons": PISTONS, "housing": HOUSING}},
        ["squeal.pistons", "squeal.housing"],
    ),
    "service": (DISC | {"squeal": MODAL | SERVICE}, ["squeal.scatter", "squeal.cures"]),
    "hot": (
        HEATED
        | {"material": STEEL | {"hot": [HOT_ROW]}, "vehicle": CAR}
        | {
            "regions": HEATED["regions"] | HELD["regions"],
            "thermal": BY_TORQUE | {"cooling": [COOLED], "fixed": [FIXED]},
        },
        ["material.hot.0", "thermal.cooling.0", "thermal.fixed.0"],
    ),
}

# A value for each key that some study leaves out, or whose value cannot just be scaled. The limits bind.
VALUES = {
    **{"title": "Other", "geometry": HAT, "material": {"name": "7075-T6"}, "materials": {"body": {"name": "7075-T6"}}},
    **{"regions": {"extra": {"near": [10, 0, 5]}}, "probes": {"p": [0, 0, 10]}, "mesh": {"size": 9}},
    **{"supports": [{"on": "top"}], "loads": [{"spin": "900 rad/s", "axis": "z"}]},
    **{"profile": [[0, 0], [12, 0], [12, 40], [0, 40]], "file": "other.csv", "parameters": {"a": 1}, "unit": "in"},
    **{"bodies": "other", "order": 1, "name": "7075-T6", "youngs_modulus": "100 GPa", "poissons_ratio": 0.2},
    **{"density": "3000 kg/m^3", "yield_strength": "90 MPa", "conductivity": "20 W/(m*K)", "expansion": "2e-5 1/K"},
    **{"specific_heat": "700 J/(kg*K)", "plane": {"z": 20}, "cylinder": {"diameter": 20}, "near": "3 kHz"},
    **{"box": [[0, 0, 0], [1, 1, 1]], "normal": "x", "through": [30, 0, 0], "on": "root", "type": "frictionless"},
    **{"directions": "x", "rotations": "x", "at": [3, 4, 60], "axis": [1, 1, 0], "to": [0, 90, 0], "case": "other"},
    **{"x": 1, "y": 1, "z": 20, "direction": "y", "bearing": True, "pressure": "1 MPa", "gravity": "9 m/s^2"},
    **{"spin": "9 rad/s", "temperature_rise": "9 K", "radial_gradient": "1 K/mm", "axial_gradient": "1 K/mm"},
    **{"tolerance": "7 %", "refine": "uniform", "sizes": [14, 10], "watch": "tip", "max_meshes": 1, "max_dofs": 100},
    **{"min_safety_factor": 2, "ductile": True, "buckling": True, "beside": "other"},
    **{"hand_checks": [{"section": "round", "size": 20, "torque": "9 N*m"}]},
    **{"up_to": "5 kHz", "count": 7, "model": "solid", "compare": "plate", "radius": 70, "frequencies": ["1.5 kHz"]},
    **{"nodal_diameters": [2, 9], "response": 2, "family": "in_plane", "mass": "2 kg", "weight": "2 kN", "track": 1200},
    **{"downforce": "400 N", "downforce_front": 0.3, "bump_factor": 2, "speed": "900 rpm", "rotor_mass": "2 kg"},
    **{"rotor_specific_heat": "400 J/(kg*K)", "ambient": "300 °C", "clamp_force": "5 kN", "faces": 4, "pads": 2},
    **{"theory": "uniform_pressure", "max_pressure": "0.9 MPa", "piston_diameter": 40, "pistons": 2, "efficiency": 0.8},
    **{"master_cylinder": 25, "calipers": 1, "piston_travel": 0.5, "pedal_ratio": 5, "pedal_force": "200 N"},
    **{"master_cylinders": [10, 11], "piston_diameters": [20, 21], "rear": PADS | {"piston_diameter": 25}, "bias": 0.6},
    **{"section": "square", "bore": 5, "width": 60, "torque": "50 N*m", "force": "2 kN", "arm": 9},
    **{"stress_concentration": 2, "shoe": "other", "shoes": "leading", "rotation": "reverse", "stop_time": "9 s"},
    **{
        "max_force": "100 N",
        "drum_mass": "50 kg",
        "inertia": "1 kg*m^2",
        "brake_mass": "9 kg",
        "design_friction": "best",
    },
    **{"linings": "cermet", "lining": {"name": "7075-T6"}, "pivot_distance": 9, "actuation_arm": 9, "start_angle": 10},
    **{"end_angle": 9, "force_angle": 10, "normal_arm": 9, "friction_arm": 9, "lever": 900, "max_area": "500 mm^2"},
    **{"highest_friction": 0.5, "max_temperature": "15 °C", "max_speed": "1 m/s", "spring_rate": "9 N/mm", "slope": 5},
    **{"masses": [{"mass": "9 kg", "height": 400, "behind_front": 500}], "spring": {}, "forces": ["1 kN", "3 kN"]},
    **{"loading": [0.1, 0.3], "unloading": [0.1, 0.3], "preload": "1 kN", "require_stable": True, "mode_range": 2.5},
    **{
        "disc": BY_HAND | {"mass": "1 kg"},
        "pad": PAD | {"damping_ratio": 0.1},
        "second_pad": PAD | {"damping_ratio": 0.1},
    },
    **{"caliper": CALIPER | {"mass": "2 kg"}, "sweeps": [VARY | {"steps": 2}], "maps": [], "damping_ratio": 0.05},
    **{"damping": "9 N*s/m", "friction_slope": "-0.02 s/m", "between": ["1 kHz", "4 kHz"], "equivalent": "north"},
    **{"half_thickness": 9, "stiffness": "1e8 N/m", "rotational_stiffness": "1e5 N*m/rad", "parameter": "disc.mass"},
    **dict.fromkeys(("rotational_damping", "mount_rotational_damping"), "1 N*m*s/rad"),
    **dict.fromkeys(("abutment_stiffness", "mount_stiffness"), "1e6 N/m"),
    **dict.fromkeys(("abutment_damping", "mount_damping"), "9 N*s/m"),
    **{"mount_rotational_stiffness": "1e3 N*m/rad", "factors": [0.5, 2], "angle": 30, "backplate_thickness": 3},
    **{"chamfer": 4, "slot": 3, "backplate": STEEL, "rubbed": "other", "inner_radius": 55, "outer_radius": 70},
    **{"heat_share": 0.5, "axle": "rear", "trace": {"file": "lap.csv"}, "repeats": 2, "interval": "9 s", "arc": 45},
    **{"initial": "90 °C", "convection": "90 W/(m^2*K)", "convection_at_speed": "99 W/(m^2*K)", "emissivity": 0.9},
    **{"reference_speed": "9 m/s", "stress": False, "stress_with": "spin", "time": "other", "brake": "pedal"},
    **{"speed_unit": "mph", "smoothing": "2 s", "merge_overlap": "1 %", "bond_gap": 0.1},
    **{"displacement": [0.01, 0, 0], "prestress": "default", "interference": 0.01, "washer": 13},
    **{"engagement": 4, "tapped": "lower", "tightening_factor": 2, "embedding": 0.02, "proof_strength": "300 MPa"},
    **{"tensile_strength": "700 MPa", "compressive_strength": "2 GPa", "sn_curve": CURVED["sn_curve"], "scatter": 4},
    **{"strain_curve": PLASTIC, "collapse": True, "min_collapse_factor": 2, "mean_stress": "swt", "roughness": "2 um"},
    **{"blocks": [{"between": "default", "cycles": 9}], "rolling": TURNING["rolling"], "lap": LAP, "tyre_radius": 200},
    **{"temperature": "200 °C", "survival": 0.5, "notch_factor": 2, "min_repeats": 2, "min_laps": 2, "laps": 2},
    **{"min_distance": "9 km", "steady": "other", "acceleration_unit": "g", "by": "driving", "column": "pedal"},
    **{"scales": [LAP["scales"][0] | {"level": 1}]},
    **{
        "hot": [HOT_ROW],
        "hot_table": "carbon steel",
        "temperatures": "final",
        "cooling": [{"on": "top", "emissivity": 1}],
    },
    **{"fixed": [FIXED | {"on": "top"}], "history": [["1 s", "9 °C"]], "correlation": "spinning_disc", "probe": "p"},
    **{"through_modulus": "9 GPa", "through_shear_modulus": "9 GPa", "through_poissons_ratio": 0.1, "wall": 2},
    **{"stiffness_at": "1 MPa", "stiffness_exponent": 0.3, "shim_loss_factor": 0.1},
    **{"housing": HOUSING, "cures": SERVICE["cures"], "spacing": 20, "offset": 3, "side": "bottom", "abutment": "back"},
    **{"pushes": ["inner", "back"], "lining_stiffness": [1, 2], "split": "9 %", "thickness": "9 %"},
    **{"motions": [{"on": "root"}], "wheel": WHEEL | {"up": "-y", "forward": "-x"}, "relative_to": "tip"},
    **{"up": "-y", "forward": "-x", "inboard": "-z", "accelerations": {"default": 2}, "bores": ["tip", "tip"]},
    **dict.fromkeys(("max_translation", "max_rotation", "max_camber_per_g", "max_toe_per_g", "max_spread"), 1),
    **{"max_volume": "1 ml", "max_pedal_travel": 9, "fingers": "tip", "avoid": ["1 kHz", "2 kHz"]},
    **{"joints": True, "bonded": True, "real_face": True, "signed": True, "imperfection": 1, "cases": "other"},
    **{"leave_out": "other", "min_bolt_factor": 2, "min_slip_factor": 2, "prevailing_torque": "5 N*m", "nut": "04"},
    **{"washer_thickness": 0.5, "fit": "H7/s6"},
    **{"contacts": [{"between": ["a", "b"], "friction": 0}], "bolts": [BOLT | {"preload": "1 kN"}]},
}
# Where one name means two things.
VALUES_AT = {"vehicle.speed": "20 m/s", "thermal.trace.speed": "other", "modal.refine": True, "squeal.refine": True}
VALUES_AT |= {
    "regions.tip.near": [99, 0, 0],
    "supports.0.on": "tip",
    "squeal.tolerance": "0.01 %",
    "drum_brake.lining": OWN_LINING | {"friction": 0.3},
}
VALUES_AT |= {"contacts.0.between": ["upper", "lower"], "bolts.0.through": "root", "bolts.0.size": "M8x1"}
VALUES_AT |= {"material.family": "stainless steel", "fatigue.lap.speed": "other"}
VALUES_AT |= {"squeal.pistons": PISTONS, "squeal.pressure": "sliding", "squeal.scatter": SERVICE["scatter"]}
VALUES_AT |= {"squeal.pistons.count": 2, "squeal.pistons.radius": 60, "squeal.scatter.friction": [0.1, 1]}
VALUES_AT |= {"squeal.scatter.preload": ["1 kN", "2 kN"], "squeal.housing.supports": [{"on": "outer"}]}
VALUES_AT |= {"thermal.cooling.0.on": "bore", "thermal.fixed.0.on": "top", "thermal.trace.temperature": "pedal"}
VALUES_AT |= {"stiffness.caliper": {"bores": "tip", "fingers": "tip"}, "stiffness.caliper.case": "default"}
VALUES_AT |= {"bolts.0.friction": 0.2, "bolts.0.grade": "10.9"}
VALUES_AT |= {"squeal.maps.0.x": VARY | {"steps": 2}, "squeal.maps.0.y": VARY | {"parameter": "preload"}}
VALUES_AT |= {"squeal.pads": FE_PADS | {"arc": 30}, "squeal.scatter.samples": 12}
VALUES_AT |= {"thermal.pad": {"conductivity": "2 W/(m*K)", "density": "2600 kg/m^3", "specific_heat": "900 J/(kg*K)"}}
VALUES_AT |= {
    "parking_brake.spring": femkit.load_study("parking-brake").as_typed()["parking_brake"]["spring"] | {"wire": 9}
}
VALUES_AT |= {"suspension.points": corners.POINTS | {"tie_inner": [70, 230, 190]}, "suspension.rod_on": "upright"}
VALUES_AT |= {"suspension.caliper": {"radius": 70, "angle": 0}, "suspension.cases": {"other": corners.KERB}}
VALUES_AT |= {"suspension.blocks": [{"between": "kerb", "cycles": 9}], "suspension.links": CORNER["links"]}
VALUES_AT |= {"suspension.rolling": [{"case": "kerb", "distance": "9 km"}], "suspension.forward": "-x"}
VALUES_AT |= {"suspension.distance": "9 km", "suspension.links.lower.material": {"name": "7075-T6"}}
VALUES_AT |= {"suspension.cases.kerb.force": [0, 0, "1 kN"], "suspension.cases.bend.force": [0, 0, "1 kN"]}
VALUES_AT |= {f"suspension.points.{name}": [x + 3, y, z + 1] for name, (x, y, z) in CORNER["points"].items()}
VALUES_AT |= {"suspension.points.rocker_axis": [30, 221, 445], "loads.0.patch.centre": [2, 0, 40]}
VALUES_AT |= {"suspension.links.lower.rod_end": {"rating": "2 kN"}}
VALUES_AT |= {f"placement.{key}": "other" for keys in REGIONS.values() for key in keys}
VALUES_AT |= {"placement.part": "upper", "placement.points": {"rod_inner": [7, 280, 470]}}
VALUES_AT |= {"loads.0.patch.size": [9, 9, 9], "loads.0.patch": PATCH, "compliance.max_camber_per_g": 0.001}
VALUES |= {"roll_share_front": 0.7, "camber": -2, "toe": 1, "driven": True, "inboard_brakes": True, "usual_cases": True}
VALUES |= {"max_travel": 9, "max_rack": 9, "braking": 1, "driving": 1, "lateral": 1, "bump": 2, "reverse": True}
VALUES |= {"travel": 9, "rack": 9, "fatigue_class": "70 MPa", "thread": "M8", "designation": "71814", "balls": 20}
VALUES |= {"ball_diameter": 4, "rollers": 9, "roller_diameter": 4, "roller_length": 4, "pitch_diameter": 75}
VALUES |= {"contact_angle": 15, "dynamic_rating": "9 kN", "static_rating": "9 kN", "arrangement": "face_to_face"}
VALUES |= {"turning_ring": "outer", "min_static_factor": 1, "rigid": "hub"}
# The refusals that show that a key's value was read and used, each with its keys.
REFUSALS = {
    "there is no region": "bolts supports thermal.rubbed squeal.housing.bolts placement.rod_inner "
    "placement.rocker_pivot placement.damper_rocker",
    "the upper needs upper_front": "placement.part",
    'no case "other" has an acceleration': "compliance.cases",
    "there is no body": "regions.tip.bodies contacts fatigue.bodies squeal.housing.contacts",
    "there is no load case": "fatigue.blocks.0.between fatigue.lap.scales.0.case fatigue.lap.steady fatigue.leave_out "
    "fatigue.rolling.0.case modal.prestress",
    'there is no "other"': "static.hand_checks.0.beside static.hand_checks.0.case",
    'no load is in a case "other"': "static.cases",
    "cannot read other.csv": "fatigue.lap.file thermal.trace.file suspension.file",
    'no single column is called "other"': "fatigue.lap.time fatigue.lap.speed thermal.trace.time thermal.trace.speed",
    "none of its channels ever changes": "fatigue.lap.scales.0.by",
    '"pedal" has no unit of acceleration': "fatigue.lap.scales.0.column",
    "no convection makes the model follow it": "thermal.trace.temperature",
    "no face lies": "geometry regions.tip.box regions.tip.cylinder regions.tip.cylinder.diameter "
    "regions.tip.cylinder.axis regions.tip.cylinder.through squeal.housing.geometry",
    "mm from the part": "regions.tip.near squeal.housing.regions",
    "no mode lies within 10 %": "geometry material.youngs_modulus material.density measured.frequencies "
    "measured.nodal_diameters measured.family",
    "the part can still move": "supports.0.directions supports.0.type",
    "is too wide at both ends": "bolts.0.tapped",
    "the region has no round hole": "bolts.0.through",
    "have no round faces that touch": "contacts.0.fit",
    "the region is not a cylinder": "loads.0.bearing",
    "lies at a singular edge": "static.watch",
    "are not on the two sides of the disc": "squeal.housing.pushes",
    "do not face each other": "stiffness.caliper stiffness.caliper.bores",
    "has no even pressure": "stiffness.caliper.case",
    "a caliper has two sides": "stiffness.caliper.fingers",
    "no lining can do this duty": "drum_brake.max_force drum_brake.max_area drum_brake.max_temperature "
    "drum_brake.max_speed drum_brake.ambient drum_brake.lining.max_temperature",
    "joins each pad to the housing's abutment": "squeal.housing.abutment",
    "the pads' pressure comes from the preload": "squeal.pressure squeal.pistons squeal.pads.stiffness_at",
    "would have no effect on a pad from CAD": "squeal.pads.geometry",
}
# Analyses and parts have results of their own. The format has one version, a name is a label, and a film is no number.
NOT_TRIED = {
    "static.all_cases",  # it acts on large meshes with several cases; see test_cubic_elements.py
    "squeal.friction_tolerance",  # it acts on refinement; see test_squeal_verdict.py
    "suspension.links.lower.rod_end.rating",  # the shank governs here; see test_suspension.py
    "wheel_bearings.width",  # it acts on the seats of a part; see test_placement.py
    "placement.tolerance",  # it acts on a part that does not fit; see test_placement.py
    "regions.tip.cylinder.whole",  # it acts where a fillet has the diameter too; see test_regions.py
    "time_limit",  # see test_cache.py
    "report",  # it acts on the pages; see test_review.py
    "lighten",  # it acts on femkit lighten; see test_lighten.py
    "include",
    *ANALYSES,
    "parts",
    "format_version",
    "parking_brake.masses.0.name",
    "modal.animate",
}

"""The error bars of a region's mean motion: python stiffness_bars.py [NAME]...

Most of these parts are clamped or have sharp corners, so no closed form gives their motion. The reference is a run on
far finer meshes, which proves the bars and not the physics: tests/test_stiffness.py has the closed forms.
The constants of the bars were chosen on the first five parts, so only the others are a proof.
"""

import sys
from pathlib import Path

import numpy as np

import femkit

STEEL = {"youngs_modulus": "200 GPa", "poissons_ratio": 0.3, "yield_strength": "500 MPa"}
# Each has its shape in specimens.py, and that shape's sizes. It is clamped at z = 0 and loaded at its far end.
PARTS = {
    "stub": ("bar", [30, 20, 25]),
    "beam": ("bar", [12, 6, 120]),
    "rib": ("rib", [20, 4, 30, 30]),
    "box": ("box_tube", [30, 2.5, 80]),
    "shoulder": ("shoulder", [15, 10, 2, 30, 100]),
    "i-beam": ("i_beam", [24, 36, 3, 90]),
    "flange": ("flange", [30, 8, 12, 6, 40]),
    "groove": ("groove", [12, 7, 1, 25, 50]),
    "keyway": ("keyway", [12, 3, 60]),
    "blade": ("rib", [36, 3, 20, 40]),
    "taper": ("taper", [25, 6, 8, 20, 45]),
}
LOADS = [
    {"case": "across", "on": "z1", "force": "100 N", "direction": [1, 2, 0]},
    {"case": "along", "on": "z1", "force": "1 kN", "direction": "z", "at": [1, 2, 0]},
    {"case": "twist", "on": "z1", "torque": "5 N*m", "axis": "z"},
]
RUNS = {
    "One mesh": {"refine": False},
    "Two uniform meshes": {"refine": "uniform", "max_meshes": 2},
    "One mesh, cubic": {"max_meshes": 1},
    "Adaptive": {"tolerance": "10 %"},
}


def motions(name, static, tolerance="2 %"):
    """The translation and the rotation in each case, and their bars."""
    shape, sizes = PARTS[name]
    study = femkit.Study(
        geometry={"file": Path(__file__).with_name("specimens.py"), "parameters": {"shape": shape, "sizes": sizes}},
        material=STEEL,
        supports=[{"on": "z0"}],
        loads=LOADS,
        static=static,
        stiffness={"motions": [{"on": "z1"}], "tolerance": tolerance},
    )
    found = femkit.run(study).stiffness.motions
    values = [vector for each in found for vector in (each.translation_mm, each.rotation_deg)]
    return np.array(values), np.array([bar for each in found for bar in (each.distance_error_mm, each.angle_error_deg)])


def prove(names):
    """Prints each run's largest error as a share of its bar, and returns them all."""
    print("| Part | " + " | ".join(RUNS) + " | The reference's bar over the last one |\n" + "|---" * 6 + "|")
    shares = []
    for name in names:
        exact, doubts = motions(name, {"tolerance": "25 %", "max_dofs": 200_000}, "0.05 %")
        runs = [motions(name, static) for static in RUNS.values()]
        shares.append([(np.linalg.norm(values - exact, axis=1) / bars).max() for values, bars in runs])
        cells = [*shares[-1], np.median(doubts / runs[-1][1])]
        print(f"| {name} | " + " | ".join(f"{each:.2f}" for each in cells) + " |", flush=True)
    return np.array(shares)


if __name__ == "__main__":
    prove(sys.argv[1:] or PARTS)

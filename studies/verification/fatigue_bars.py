"""The bar of a fatigue amplitude where large cases cancel: python studies/verification/fatigue_bars.py

Each notched shaft carries a steady torque beside the load that alternates, so its amplitude is a small difference of
large stresses. The references are quartic elements in two dimensions. The material is so strong that the mean stress
does not move the hot spot.
"""

from itertools import product

from error_bars import notch_peak
from lives import specimen

import femkit

NOTCHES = {
    "Fillet r/d 0.1": ("shoulder", (15, 10, 2, 40, 90)),
    "Fillet r/d 0.04": ("shoulder", (14, 10, 0.8, 35, 70)),
    "Groove r/d 0.125": ("groove", (11, 8, 2, 35, 70)),
}
MESHES = {"one mesh": {"max_meshes": 1}, "5 %": {"tolerance": "5 %"}, "2 %": {}}
MATERIAL = {"youngs_modulus": "200 GPa", "poissons_ratio": 0.3, "yield_strength": "2 GPa", "tensile_strength": "3 GPa"}
CURVE = {"coefficient": "900 MPa", "exponent": -0.1}
TORQUE = {"on": "z1", "torque": "30 N*m", "axis": "z", "case": ["steady", "both"]}
# The load that alternates, its amplitude in N or N mm, and the duty.
DUTIES = {
    "bending": (
        {"torque": "10 N*m", "axis": "x"},
        1e4,
        {"rolling": [{"case": "both", "distance": "1 km"}], "axis": "z", "tyre_radius": 200, "leave_out": "steady"},
    ),
    "tension": ({"force": "4 kN", "direction": "z"}, 2e3, {"blocks": [{"between": ["steady", "both"], "cycles": 1e5}]}),
}


def error_and_bar(notch, duty, meshes):
    """Both as shares of the amplitude that femkit finds."""
    (shape, sizes), (load, amplitude, fatigue) = NOTCHES[notch], DUTIES[duty]
    study = femkit.Study(
        geometry=specimen(shape, *sizes),
        material=MATERIAL | {"sn_curve": CURVE},
        supports=[{"on": "z0"}],
        loads=[TORQUE, load | {"on": "z1", "case": "both"}],
        static=MESHES[meshes],
        fatigue=fatigue | {"notch_factor": 1},
    )
    found = femkit.run(study, cache=False).fatigue
    return 1 - amplitude * notch_peak(shape, sizes, duty) / found.amplitude_mpa, found.stress_error_percent / 100


def prove():
    """Prints the table, and returns each error as a share of its bar."""
    print("| Notch | Amplitude of | Asked | Error | Bar |\n" + "|---" * 5 + "|")
    shares = []
    for problem in product(NOTCHES, DUTIES, MESHES):
        error, bar = error_and_bar(*problem)
        print(f"| {' | '.join(problem)} | {error:+.2%} | {bar:.2%} |", flush=True)
        shares.append(abs(error) / bar)
    return shares


if __name__ == "__main__":
    print(f"The worst is {max(prove()):.2f} of its bar.")

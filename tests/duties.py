"""The materials, the even-stressed cube and the hand curve that the tests of fatigue share."""

from pathlib import Path

from parts import STEEL, geo

import femkit

CURVE = {"coefficient": "900 MPa", "exponent": -0.1}
OWN = STEEL | {"yield_strength": "400 MPa", "tensile_strength": "500 MPa", "sn_curve": CURVE}
ESTIMATED = STEEL | {"tensile_strength": "600 MPa", "family": "steel"}
SIDES = {"x0": {"plane": {"x": 0}}, "y0": {"plane": {"y": 0}}, "z0": {"plane": {"z": 0}}, "top": {"plane": {"z": 10}}}


def basquin(amplitude):
    return (amplitude / 900) ** -10 / 2


def cube(stresses, material=OWN, **fatigue):
    """Each case is an even stress along z."""
    study = femkit.Study(
        geometry=geo("Box(1) = {0, 0, 0, 10, 10, 10};"),
        mesh={"size": 10},
        material=material,
        regions=SIDES,
        supports=[{"on": ["x0", "y0", "z0"], "type": "frictionless"}],
        loads=[{"case": case, "on": "top", "pressure": f"{-stress} MPa"} for case, stress in stresses.items()],
        static={"refine": False},
        fatigue=fatigue,
    )
    return femkit.run(study)


def between(low, high, cycles=1e5, material=OWN, **fatigue):
    return cube({"a": low, "b": high}, material, blocks=[{"between": ["a", "b"], "cycles": cycles}], **fatigue)


def write_lap(**columns):
    rows = zip(*columns.values())
    Path("lap.csv").write_text("\n".join([",".join(columns), *(",".join(map(str, row)) for row in rows)]))
    return "lap.csv"

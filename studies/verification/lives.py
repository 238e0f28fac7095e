"""The verification problems of fatigue."""

import math
import tempfile
from pathlib import Path

import rainflow

import femkit

HERE = Path(__file__).parent
ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
SLIDING = [{"on": ["x0", "y0", "z0"], "type": "frictionless"}]
# Basquin's coefficient and exponent, Coffin and Manson's, and the cyclic curve's: Tucker and Bussa, SAE 750038.
KEYHOLE_STEELS = {
    "Man-Ten": (915, -0.095, 0.26, -0.47, 1200.6, 0.2),
    "RQC-100": (1160, -0.075, 1.06, -0.75, 1131.6, 0.1),
}
KEYHOLE_LOADS = {"Man-Ten": (31.1, 22.2, 8.9), "RQC-100": (35.6, 17.8, 15.6, 13.2)}  # kN
KEYHOLE_STRESS = 35.1  # MPa at the notch, for each kN


def specimen(shape, *sizes):
    return {"file": HERE / "specimens.py", "parameters": {"shape": shape, "sizes": list(sizes)}}


def counting():
    """The example of ASTM E1049 as a lap on a bar, in units of 10 MPa. The library's own count of it is open-ended."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "lap.csv")
        log.write_text("Time [s],Load\n" + "".join(f"{time},{load}\n" for time, load in enumerate(ASTM)))
        scale = femkit.Scale(case="default", by="column", column="Load", level=1)
        study = femkit.Study(
            geometry=specimen("ring", 5, 10, 5),
            material={"name": "SAE 1045 cold rolled"},
            supports=SLIDING,
            loads=[femkit.Load(on="z1", pressure="-10 MPa")],
            static=femkit.Static(refine=False),
            fatigue=femkit.Fatigue(lap=femkit.Lap(file=log, scales=[scale])),
        )
        harm = sorted(femkit.run(study).fatigue.harm, key=lambda each: each.amplitude_mpa)
    ranges, counts = zip(*rainflow.count_cycles(ASTM))
    closed = {"ranges": [each.amplitude_mpa / 5 for each in harm], "counts": [each.cycles for each in harm]}
    return {"open": {"ranges": ranges, "counts": counts}, "closed": closed}


def rotating_shaft_by_hand(moment=200e3, small=20, large=30, fillet=2, tensile=625, roughness=10):
    """The amplitude, the fatigue strength and the revolutions to a crack."""
    step = (large - small) / 2
    terms = [(1.225, 0.831, -0.010), (-3.790, 0.958, -0.257), (7.374, -4.834, 0.862), (-3.809, 3.046, -0.595)]
    concentration = sum(  # Peterson's chart, as Pilkey fits it
        (first + second * math.sqrt(step / fillet) + third * step / fillet) * (2 * step / large) ** power
        for power, (first, second, third) in enumerate(terms)
    )
    hoop = 0.29 * (1 - 1 / concentration)  # the shaft round the fillet keeps it from contracting
    amplitude = concentration * 32 * moment / (math.pi * small**3) * math.sqrt(1 - hoop + hoop**2)
    gradient = 2.3 / fillet * (1 + 1 / (4 * math.sqrt(step / fillet) + 2)) + 2 / small  # FKM's for a shoulder
    support = 1 + gradient**0.25 * 10 ** -(0.5 + tensile / 2700)
    strength = 0.45 * tensile * support * (1 - 0.22 * math.log10(roughness) * math.log10(2 * tensile / 400))
    return amplitude, strength, 1e6 * (strength / amplitude) ** 5


def rotating_shaft():
    study = femkit.Study(
        geometry=specimen("shoulder", 15, 10, 2, 30, 70),
        material={"name": "SAE 1045 cold rolled"},
        supports=[femkit.Support(on="z0")],
        loads=[femkit.Load(on="z1", torque="200 N*m", axis="x")],
        static=femkit.Static(),
        fatigue=femkit.Fatigue(
            rolling=[femkit.Rolling(case="default", distance="1 km")],
            axis="z",
            tyre_radius=1e6 / (2 * math.pi * 1000),  # a thousand turns
            roughness="10 um",
        ),
    )
    found, by_hand = femkit.run(study).fatigue, rotating_shaft_by_hand()
    own = found.amplitude_mpa, found.curve.amplitude_mpa, 1000 * found.repeats
    return dict(zip(("amplitude", "strength", "life"), (ours / hand for ours, hand in zip(own, by_hand))))


def keyhole_study(steel, notch_stress):
    """No drawing of the specimen was found. Neuber's rule needs only the notch's stress, which this ellipse has."""
    strength, exponent, ductility, plastic_exponent, cyclic, hardening = KEYHOLE_STEELS[steel]
    material = femkit.Material(
        youngs_modulus="203 GPa",
        poissons_ratio=0.3,
        yield_strength=f"{cyclic * 0.002**hardening} MPa",
        sn_curve=femkit.SnCurve(coefficient=f"{strength} MPa", exponent=exponent),
        strain_curve=femkit.StrainCurve(
            coefficient=ductility, exponent=plastic_exponent, cyclic_strength=f"{cyclic} MPa", cyclic_exponent=hardening
        ),
    )
    nominal = notch_stress / 5  # Inglis: 1 + 2 a / b
    return femkit.Study(
        geometry=specimen("plate", 2, 1, 40, 40, 0.15),
        material=material,
        mesh={"size": 8},
        supports=SLIDING,
        loads=[
            femkit.Load(case=case, on="y1", pressure=f"{sign * nominal} MPa")
            for case, sign in (("pull", -1), ("push", 1))
        ],
        static=femkit.Static(tolerance="5 %"),
        fatigue=femkit.Fatigue(blocks=[femkit.Block(between=["pull", "push"], cycles=0.5)], mean_stress="swt"),
    )


def keyhole():
    """Reversals to a crack."""
    return {
        steel: [femkit.run(keyhole_study(steel, KEYHOLE_STRESS * load)).fatigue.repeats for load in loads]
        for steel, loads in KEYHOLE_LOADS.items()
    }

"""Is the stress right? A round shaft in torsion beside its closed form."""

import math

import femkit

shaft = femkit.Study(
    geometry={"profile": [[0, 0], [10, 0], [10, 100], [0, 100]]},
    material={"name": "SAE 1045 cold rolled"},
    regions={"root": {"plane": {"z": 0}}, "tip": {"plane": {"z": 100}}},
    supports=[{"on": "root"}],
    loads=[{"on": "tip", "torque": "100 N*m", "axis": "z"}],
    static={"tolerance": "1 %"},
)
case = femkit.run(shaft).static.cases["default"]
exact = math.sqrt(3) * 2 * 100e3 / (math.pi * 10**3)

print(f"femkit       {case.peak.von_mises_mpa:.2f} ± {case.peak.error_mpa:.2f} MPa, {case.peak.status}")
print(f"closed form  {exact:.2f} MPa")
print(f"safety factor {case.safety_factor:.2f}")

"""What do four-node elements cost? The same bent shaft on three meshes of each kind."""

import math

import femkit

print(f"closed form {4 * 1000 * 50 / (math.pi * 10**3):.2f} MPa")
for order in (1, 2):
    shaft = femkit.Study(
        geometry={"profile": [[0, 0], [10, 0], [10, 100], [0, 100]]},
        material={"name": "SAE 1045 cold rolled"},
        regions={"root": {"plane": {"z": 0}}, "tip": {"plane": {"z": 100}}},
        supports=[{"on": "root"}],
        loads=[{"on": "tip", "force": "1 kN", "direction": "x"}],
        probes={"middle": [10, 0, 50]},
        mesh={"order": order},
        static={"sizes": [6, 4, 2.7]},
    )
    static = femkit.run(shaft).static
    series = static.cases["default"].series["middle"]
    print(f"\norder {order}: {series.trend}")
    for mesh, value, error in zip(static.meshes, series.von_mises_mpa, series.error_mpa):
        print(f"{mesh.dofs:8,} unknowns  {value:.2f} ± {error:.2f} MPa")

"""Collapse loads beside closed forms: python studies/verification/limit_loads.py [NAME...]

The bars' constants were chosen on the problems of TUNING. Those of HELD_OUT were only run afterwards.
The yield strength is 100 MPa, and each load is the exact limit load, so every factor should be one.
"""

import sys
import tempfile
from math import atan, log, pi, sqrt
from pathlib import Path

import femkit

HERE = Path(__file__).parent
YIELD = 100
SHEAR = YIELD / sqrt(3)
MATERIAL = {"youngs_modulus": "200 GPa", "poissons_ratio": 0.3, "yield_strength": f"{YIELD} MPa"}


def specimen(shape, sizes, sliding, load, fixed=()):
    return {
        "geometry": {"file": HERE / "specimens.py", "parameters": {"shape": shape, "sizes": sizes}},
        "supports": [{"on": name} for name in fixed] + [{"on": name, "type": "frictionless"} for name in sliding],
        "loads": [load],
    }


def moment(size, axis):
    return {"on": "z1", "torque": f"{size} N*mm", "axis": axis}


def pressure(on, size):
    return {"on": on, "pressure": f"{size} MPa"}


def tube(inner, outer):
    return specimen(
        "ring", [inner, outer, 4], ["x0", "y0", "z0", "z1"], pressure("bore", 2 * SHEAR * log(outer / inner))
    )


def sphere(inner, outer):
    return specimen("shell", [inner, outer], ["x0", "y0", "z0"], pressure("bore", 2 * YIELD * log(outer / inner)))


def bent_rectangle(width, depth):
    return specimen("bar", [width, depth, 6 * depth], [], moment(YIELD * width * depth**2 / 4, "x"), ["z0"])


def bent_round_bar(diameter):
    shape = [diameter / 2, diameter / 2, 5 * diameter]
    return specimen("ellipse", shape, [], moment(YIELD * diameter**3 / 6, "x"), ["z0"])


def twisted_rectangle(long, short):
    """Nadai's heap of sand."""
    return specimen("bar", [long, short, 6 * long], [], moment(SHEAR * short**2 * (3 * long - short) / 6, "z"), ["z0"])


def twisted_neck(shape, sizes, radius):
    """A shaft shears off across its least section, whatever the notch."""
    return specimen(shape, sizes, [], moment(SHEAR * 2 * pi * radius**3 / 3, "z"), ["z0"])


def holed_plate():
    """Gaydon and McCrum's square plate in plane stress, with a hole of a fifth of its width."""
    return specimen("plate", [2, 2, 10, 10.001, 0.3], ["x0", "y0", "z0"], pressure("y1", -0.8 * YIELD))


def _plane_strain(outline, thickness, regions, sliding, load):
    points = "".join(f"Point({k}) = {{{x}, {y}, 0}};" for k, (x, y) in enumerate(outline, 1))
    count = len(outline)
    lines = "".join(f"Line({k}) = {{{k}, {k % count + 1}}};" for k in range(1, count + 1))
    solid = f"Curve Loop(1) = {{1:{count}}}; Plane Surface(1) = {{1}}; Extrude{{0, 0, {thickness}}}{{Surface{{1}};}}"
    sides = {"back": {"plane": {"z": 0}}, "front": {"plane": {"z": thickness}}}
    return {
        "geometry": f'SetFactory("OpenCASCADE");{points}{lines}{solid}\n',
        "regions": regions | sides,
        "supports": [{"on": [*sliding, *sides], "type": "frictionless"}],
        "loads": [load],
    }


def wedge_punch(slope):
    """Prandtl's half of a strip 2 wide, on a ridge whose sides fall at 1 in `slope`. Its pressure is 2k (1 + angle)."""
    outline = [(0, -6), (7, -6), (7, -6 / slope), (1, 0), (0, 0)]
    regions = {"axis": {"plane": {"x": 0}}, "floor": {"plane": {"y": -6}}, "wall": {"plane": {"x": 7}}}
    load = pressure("strip", 2 * SHEAR * (1 + pi / 2 - atan(1 / slope)))
    return _plane_strain(outline, 0.3, regions | {"strip": {"plane": {"y": 0}}}, list(regions), load)


def notched_strip(ligament, width):
    """Hill's quarter of a strip in tension, with deep and sharp notches of 90°. Its net stress is 2k (1 + π/4)."""
    outline = [(0, 0), (ligament, 0), (width, width - ligament), (width, 2 * width), (0, 2 * width)]
    regions = {"axis": {"plane": {"x": 0}}, "middle": {"plane": {"y": 0}}}
    load = pressure("end", -2 * SHEAR * (1 + pi / 4) * ligament / width)
    return _plane_strain(outline, ligament / 3, regions | {"end": {"plane": {"y": 2 * width}}}, list(regions), load)


def split_strip(ligament, width):
    """A quarter of a strip in tension with a sharp, rhombic hole. It shears off at 45°, at a net stress of 2k."""
    outline = [(width - ligament, 0), (width, 0), (width, 2 * width), (0, 2 * width), (0, (width - ligament) / 3)]
    regions = {"axis": {"plane": {"x": 0}}, "middle": {"plane": {"y": 0}}}
    load = pressure("end", -2 * SHEAR * ligament / width)
    return _plane_strain(outline, ligament / 4, regions | {"end": {"plane": {"y": 2 * width}}}, list(regions), load)


TUNING = {
    "tube": tube(10, 20),
    "bent rectangle": bent_rectangle(10, 16),
    "twisted square": twisted_rectangle(10, 10),
    "twisted sharp groove": twisted_neck("groove", [15, 10, 0, 30, 60], 10),
    "holed plate": holed_plate(),
    "punch": wedge_punch(4),
}
HELD_OUT = {
    "thick tube": tube(5, 20),
    "sphere": sphere(10, 18),
    "bent round bar": bent_round_bar(20),
    "bent strip": bent_rectangle(3, 20),
    "twisted rectangle": twisted_rectangle(18, 6),
    "twisted round groove": twisted_neck("groove", [14, 8, 1.5, 25, 50], 8),
    "twisted sharp shoulder": twisted_neck("shoulder", [18, 10, 0, 20, 60], 10),
    "steep punch": wedge_punch(1.5),
    "notched strip": notched_strip(1, 6),
    "split strip": split_strip(4, 10),
}


def collapse_of(name, **static):
    keys = (TUNING | HELD_OUT)[name]
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(keys["geometry"], str):
            Path(folder, "part.geo").write_text(keys["geometry"])
            keys = keys | {"geometry": {"file": Path(folder, "part.geo")}}
        study = femkit.Study(**keys, material=MATERIAL, static={"collapse": True} | static)
        return femkit.run(study).static.cases["default"].collapse


def textbook():
    """For femkit verify."""
    return {name: collapse_of(name).factor for name in ("bent rectangle", "bent round bar", "tube")}


if __name__ == "__main__":
    for name in sys.argv[1:] or TUNING | HELD_OUT:
        found = collapse_of(name)
        verdict = "inside" if abs(found.factor - 1) <= found.error else "OUTSIDE"
        print(
            f"{name:24}{found.factor:7.4f} ± {found.error:.4f} {verdict:8}",
            *(f"{x:.4f}" for x in found.series),
            flush=True,
        )

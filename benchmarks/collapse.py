"""A collapse load beside CalculiX and beside a linear solve, on one mesh: python benchmarks/collapse.py [SIZE]

A grooved shaft is twisted by its exact limit torque, so the factor should be one. CalculiX raises the load on perfectly
plastic ten-node elements until it finds no balance, which is the usual way. Its least step is half a per cent.
"""

import contextlib
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import measure
from run import HERE, available, export, run_femkit

import femkit
from femkit.accuracy.walls import Walls
from femkit.base.inputs import inside
from femkit.cad.part import Part
from femkit.statics.collapse.mechanism import mechanism
from femkit.statics.solving.cases import solve

YIELD, PAST = 276, 1.6  # MPa, and how far past the limit CalculiX is loaded
LIMIT = YIELD / 3**0.5 * 2 * math.pi * 8**3 / 3
SHAFT = """
geometry = {{ file = "{file}", parameters = {{ shape = "groove", sizes = [14, 8, 1.5, 25, 50] }} }}
mesh.size = {size}
material = {{ youngs_modulus = "70 GPa", poissons_ratio = 0.33, yield_strength = "{strength} MPa" }}
supports = [{{ on = "z0" }}]
loads = [{{ on = "z1", torque = "{torque} N*mm", axis = "z" }}]
static.refine = false
"""


def study(size, factor):
    file = (HERE.parent / "studies" / "verification" / "specimens.py").as_posix()
    return SHAFT.format(file=file, size=size, strength=YIELD, torque=factor * LIMIT)


def in_linear_solves(path):
    """The time of the collapse load over that of the linear solve before it, without starting or meshing."""
    with Part(inside(femkit.load_study(path))) as part:
        for _ in range(2):  # the first loads the kernels
            start = time.perf_counter()
            solution = solve(part, part.mesh(), ["default"], keep=True)
            solved = time.perf_counter()
            found = mechanism(solution, "default", solution.recovery.strengths(None), Walls(), 0.002)
    return (time.perf_counter() - solved) / (solved - start), found.iterations


def by_calculix(folder, size):
    export(folder, study(size, PAST))
    head, tail = (folder / "deck.inp").read_text().split("*ELASTIC\n")
    tail = tail.replace("\n", f"\n*PLASTIC\n{YIELD}., 0.\n", 1)
    tail = tail.replace("*STEP\n*STATIC", "*STEP, INC=200\n*STATIC\n0.3, 1., 0.003, 0.3")
    (folder / "deck.inp").write_text(f"{head}*ELASTIC\n{tail}".replace("*EL FILE", "*EL FILE, FREQUENCY=999"))
    start = time.perf_counter()
    with contextlib.suppress(subprocess.CalledProcessError):  # it ends in an error, at the limit
        measure(["ccx", "deck"], folder)
    rows = [row for row in map(str.split, (folder / "deck.sta").read_text().splitlines()[2:]) if row[2].isdigit()]
    return time.perf_counter() - start, float(rows[-1][4]) * PAST


def main(folder, size=3.2):
    cost, result = run_femkit(folder, study(size, 1) + "static.collapse = true")
    ours, (ratio, iterations) = result["static"]["envelope"]["collapse_factor"], in_linear_solves(folder / "study.toml")
    print(f"Collapse: {result['static']['meshes'][0]['dofs']:,} unknowns, {iterations} iterations")
    print(f"  femkit   {cost.seconds:7.1f} s   factor {ours:.3f}, in the time of {ratio:.1f} linear solves", flush=True)
    if available("CalculiX"):
        seconds, theirs = by_calculix(folder, size)
        print(f"  CalculiX {seconds:7.1f} s   factor {theirs:.3f}, {seconds / cost.seconds:.1f} times as long")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), *map(float, sys.argv[1:]))

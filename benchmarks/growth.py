"""How the time grows with the work, and what the cache spares: python benchmarks/growth.py [NAME]...

Each figure is of a whole process, without pictures and with its kernels compiled, beside another in the same run.
"""

import os
import sys
import tempfile
from pathlib import Path

from lap import with_a_lap, write_lap
from measure import measure
from releases import WARM_UP
from run import FEMKIT, HERE

PARTS = HERE / "parts"
SIX_LOADS = [f'force = "1 kN", direction = "{axis}"' for axis in "xyz"]
SIX_LOADS += [f'torque = "50 N*m", axis = "{axis}"' for axis in "xyz"]
BRACKET = f"""
geometry.file = "{(HERE / "bracket.geo").as_posix()}"
material = {{ youngs_modulus = "70 GPa", poissons_ratio = 0.33, yield_strength = "500 MPa" }}
regions = {{ root.plane.y = -90, tip.plane.y = 90 }}
supports = [{{ on = "root" }}]
static.tolerance = "5 %"
"""


def many_cases(count):
    """The case numbered n has the loads whose bits are set in -9 n, which mixes them well."""
    loads = []
    for bit, load in enumerate(SIX_LOADS):
        cases = [f"{number}" for number in range(1, count + 1) if -9 * number % 64 >> bit & 1]
        loads.append(f'{{ on = "tip", {load}, case = {cases} }}')
    return f"{BRACKET}loads = [{', '.join(loads)}]"


def run(folder, study, *changes, cache=False):
    settings = [word for change in changes for word in ("--set", change)]
    os.environ["FEMKIT_CACHE_GIB"] = "5" if cache else "0"
    return measure([*FEMKIT, "run", study, "--out", "out", "--no-pictures", *settings], folder, statuses=(0, 1))


def show(name, cost, beside):
    print(f"| {name} | {cost.seconds:.1f} s | {cost.gib:.2f} GiB | {cost.seconds / beside.seconds:.2f} |", flush=True)


def again(folder):
    first = run(folder, "upright", cache=True)
    show("upright, with an empty cache", first, first)
    show("unchanged", run(folder, "upright", cache=True), first)
    show("with another required factor", run(folder, "upright", "static.min_safety_factor=2", cache=True), first)
    show("with another force in one case", run(folder, "upright", "loads.5.force=4 kN", cache=True), first)
    show("with another tyre friction", run(folder, "upright", "vehicle.tyre_friction=1.5", cache=True), first)


def cases(folder):
    costs = {}
    for count in (5, 50):
        (folder / "cases.toml").write_text(many_cases(count))
        costs[count] = run(folder, "cases.toml")
        show(f"{count} cases of six loads", costs[count], costs[5])


def bolts(folder):
    two = run(folder, PARTS / "bolt-row.toml", "geometry.parameters.n=2", "loads.0.force=2 kN")
    show("2 bolts in a row", two, two)
    show("24 bolts in a row", run(folder, PARTS / "bolt-row.toml"), two)


def thin_walls(folder):
    axle = run(folder, "stub-axle")
    show("stub-axle", axle, axle)
    show("a thin plate", run(folder, PARTS / "thin-plate.toml"), axle)
    show("two thin tubes in contact", run(folder, PARTS / "telescope.toml"), axle)


def turning(folder):
    static = run(folder, "stub-axle")
    write_lap(folder / "lap.csv")
    (folder / "turning.toml").write_text(with_a_lap('axis = "z"'))
    show("stub-axle", static, static)
    show("with a lap that turns", run(folder, "turning.toml"), static)


def compiling(folder):
    os.environ["NUMBA_CACHE_DIR"] = str(folder / "kernels")
    first, second = run(folder, "stub-axle"), run(folder, "stub-axle")
    del os.environ["NUMBA_CACHE_DIR"]
    show("stub-axle, with its kernels compiled", second, second)
    show("the first run after an install", first, second)


if __name__ == "__main__":
    benchmarks = {each.__name__: each for each in (again, cases, bolts, thin_walls, turning, compiling)}
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["FEMKIT_CACHE"] = str(Path(scratch, "cache"))
        for study in WARM_UP:  # a first run compiles the kernels
            Path(scratch, "first.toml").write_text(study)
            run(Path(scratch), "first.toml")
        print("| Run | Time | Memory | Times the first of its group |\n|---|---|---|---|")
        for name in sys.argv[1:] or benchmarks:
            benchmarks[name](Path(scratch))

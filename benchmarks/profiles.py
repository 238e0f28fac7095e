"""Where the time of the slowest runs goes: python benchmarks/profiles.py [NAME]...

It needs py-spy (pip install py-spy), which samples the stacks of all busy threads and child processes.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from growth import PARTS, many_cases, run
from lap import with_a_lap, write_lap
from run import BRACKET, FEMKIT, HERE, export

# A sample counts for the first stage that is in its stack.
STAGES = {
    "Starting": r"<module> \([^)]*/femkit/(?!__main__)",
    "Meshing": r"/femkit/(cad|formats)/",
    "Buckling": r"/buckling/linear.py",
    "Deformed shape": r"/large_displacement.py",
    "Sections": r"/statics/sections/|/fatigue/edges.py",
    "Stresses and peaks": r"/fem/stress.py|/peaks/|/refinement/survey.py|/fatigue/surface.py",
    "Counting cycles": r"/fatigue/sites.py",
    "Cubic elements": r"/solving/cubic.py",
    "Solving": r"/solving/|/solvers/",
    "Other": r"",
}
RUNS = {
    "stub-axle": ["stub-axle"],
    "upright": ["upright"],
    "friction": ["upright", "--set", "vehicle.tyre_friction=1.5"],  # after "upright", whose cache it uses
    "cases": ["cases.toml"],
    "turning": ["turning.toml"],
    "plate": [PARTS / "thin-plate.toml"],
    "bracket": ["bracket.toml"],
}


def write_studies(folder):
    write_lap(folder / "lap.csv")
    (folder / "turning.toml").write_text(with_a_lap('axis = "z"'))
    (folder / "cases.toml").write_text(many_cases(50))
    export(folder, BRACKET.format(file=(HERE / "bracket.geo").as_posix(), order=2, size=", size = 3.53"))
    (folder / "bracket.toml").write_text(BRACKET.format(file="deck.inp", order=2, size=""))


def sampled(folder, name):
    """The stacks, each with its count."""
    os.environ["FEMKIT_CACHE_GIB"] = "5" if name in ("upright", "friction") else "0"
    spy = ["py-spy", "record", "-r", "15", "-f", "raw", "--nonblocking", "--subprocesses", "--full-filenames"]
    command = [*spy, "-o", "stacks", "--", *FEMKIT, "run", *RUNS[name], "--out", "out", "--no-pictures"]
    subprocess.run(command, cwd=folder, capture_output=True, check=False)  # its status says only how the child ended
    return (folder / "stacks").read_text()


def row(name, stacks):
    counts = Counter()
    for stack, count in re.findall(r"(?s)(.*?\)) (\d+)\n", stacks):
        if "/femkit/" in stack:  # a thread that shares a kernel has none of our frames. Its caller stands for it
            counts[next(stage for stage, marks in STAGES.items() if re.search(marks, stack))] += int(count)
    return f"| {name} | " + " | ".join(f"{100 * counts[stage] / counts.total():.0f}" for stage in STAGES) + " |"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["FEMKIT_CACHE"] = str(Path(scratch, "cache"))
        write_studies(Path(scratch))
        run(Path(scratch), "stub-axle")  # a first run compiles the kernels
        print(f"| Run | {' | '.join(STAGES)} |")
        for name in sys.argv[1:] or RUNS:
            print(row(name, sampled(Path(scratch), name)), flush=True)

"""How reading grows with a file's size: python benchmarks/large_files.py

Each file is read in a process of its own. Time and memory are those of the reading alone, without the imports.
It needs Linux.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

READ = """
import re, sys, time
from pathlib import Path
from femkit.base.errors import collect_warnings
from femkit.formats.any_mesh import read_mesh
from femkit.formats.logger import Logger
from femkit.mesh.build import build_mesh, with_order

def peak_mib():
    return int(re.search(r"VmHWM:.(.*) kB", Path("/proc/self/status").read_text())[1]) / 1024

path, before, start = Path(sys.argv[1]), peak_mib(), time.perf_counter()
with collect_warnings():
    if path.suffix == ".csv":
        Logger(path, None, "trace").speeds(None, None)
    else:
        build_mesh(with_order(read_mesh(path), 2))
print(time.perf_counter() - start, peak_mib() - before)
"""


def log(path, times_the_usual):
    """Ten minutes at 50 Hz, with twelve channels."""
    times = np.arange(30_000 * times_the_usual) / 50
    channels = [times, *(60 + 40 * np.sin(times / (3 + k)) for k in range(11))]
    head = "Time,Speed," + ",".join(f"Channel {k}" for k in range(10)) + "\ns,km/h" + ",V" * 10
    np.savetxt(path, np.column_stack(channels), "%.2f", ",", header=head, comments="")


def lattice(times_the_usual):
    """8,000 hexahedra, which become 48,000 tetrahedra."""
    shape = 21, 21, 20 * times_the_usual + 1
    numbers = 1 + np.arange(np.prod(shape)).reshape(shape)
    corners = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
    cells = np.column_stack([np.roll(numbers, np.negative(at), (0, 1, 2))[:-1, :-1, :-1].ravel() for at in corners])
    return np.column_stack([numbers.ravel(), *np.indices(shape).reshape(3, -1)]), np.c_[1 : len(cells) + 1, cells]


def deck(path, times_the_usual):
    nodes, cells = lattice(times_the_usual)
    with path.open("w") as stream:
        np.savetxt(stream, nodes, "%d, %.6f, %.6f, %.6f", header="*NODE", comments="")
        np.savetxt(stream, cells, "%d", ", ", header="*ELEMENT, TYPE=C3D8", comments="")


def bulk_data(path, times_the_usual):
    nodes, cells = lattice(times_the_usual)
    with path.open("w") as stream:
        np.savetxt(stream, nodes, "GRID,%d,,%.3f,%.3f,%.3f")
        np.savetxt(stream, cells, "CHEXA,%d,1" + ",%d" * 6 + "\n,%d,%d")


def cost(write, path, times_the_usual):
    write(path, times_the_usual)
    runs = [subprocess.check_output([sys.executable, "-c", READ, path]).split() for _ in range(3)]
    return np.median(np.array(runs, float), axis=0)


if __name__ == "__main__":
    print("| File | The usual size | Ten times that | Time grows by | Memory grows by |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, write in (("log.csv", log), ("deck.inp", deck), ("bulk.bdf", bulk_data)):
            usual, large = (cost(write, Path(folder, name), size) for size in (1, 10))
            cells = [f"{seconds:.2f} s, {mib:.0f} MiB" for seconds, mib in (usual, large)]
            print(f"| {name} | {' | '.join(cells)} | {' | '.join(f'{x:.1f}' for x in large / usual)} |", flush=True)

"""One step of topology optimisation, beside pyMOTO's on the same problem: python benchmarks/lightening.py

It needs `pip install pymoto`. pyMOTO takes MKL's Pardiso if `pip install mkl` has been run too, and else SuperLU.
The problem is a cantilever of bricks with one density for each column, at its least compliance with half the volume.
A step is the filter, the assembly, the solve, the sensitivities and MMA.
"""

import sys
import time
from itertools import islice
from pathlib import Path

import numpy as np
import pymoto as pym

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from bricks import block, hold, least_compliance, spread

SIZES, RADIUS, STEPS = ((100, 50, 2), (60, 30, 8)), 3.0, 6


def ours(long, high, deep):
    structure, nodes = block(long, high, deep)
    hold(structure, nodes[nodes[:, 0] == 0], range(3))
    steps = least_compliance(structure, spread(structure, nodes[nodes[:, 0] == long], [0, 1, 0]), RADIUS)
    first, start = next(steps), time.perf_counter()
    list(islice(steps, STEPS))
    return first, (time.perf_counter() - start) / STEPS


class Columns(pym.Module):
    """From a density for each column to a stiffness for each brick."""

    def __init__(self, deep):
        self.deep = deep

    def __call__(self, densities):
        self.densities = densities
        return np.tile(1e-6 + densities**3, self.deep)

    def _sensitivity(self, change):
        return 3 * self.densities**2 * change.reshape(self.deep, -1).sum(axis=0)


def theirs(long, high, deep):
    domain, plan = pym.VoxelDomain(long, high, deep), pym.VoxelDomain(long, high)
    held = (3 * domain.nodes[0].ravel()[:, None] + np.arange(3)).ravel()
    forces, tip = np.zeros(3 * domain.nnodes), domain.nodes[-1].ravel()
    forces[3 * tip + 1] = 1 / len(tip)
    variables = pym.Signal("x", np.full(plan.nel, 0.5), min=0.0, max=1.0)
    with pym.Network() as network:
        densities = pym.DensityFilter(plan, radius=RADIUS)(variables)
        stiffness = pym.AssembleStiffness(domain, bc=held)(Columns(deep)(densities))
        moved = pym.LinSolve(symmetric=True, positive_definite=True)(stiffness, forces)
        compliance = pym.EinSum("i,i->")(moved, forces)
        objective = pym.Scaling(scaling=100.0)(compliance)
        volume = pym.Scaling(scaling=10.0, maxval=0.5 * plan.nel)(pym.EinSum("i->")(densities))
    first, start = float(compliance.state), time.perf_counter()
    pym.minimize_mma(variables, [objective, volume], network, maxit=STEPS, tolx=0, tolf=0, verbosity=0)
    return first, (time.perf_counter() - start) / STEPS


if __name__ == "__main__":
    print("pyMOTO solves with", "Pardiso" if pym.solvers.SolverSparsePardiso.defined else "SuperLU")
    print("| Bricks | First compliance, femkit | pyMOTO | A step, femkit | pyMOTO | Ratio |\n|---|---|---|---|---|---|")
    for size in SIZES:
        (one, fast), (other, slow), bricks = ours(*size), theirs(*size), " × ".join(map(str, size))
        print(f"| {bricks} | {one:.2f} | {other:.2f} | {fast:.2f} s | {slow:.2f} s | {slow / fast:.1f} |")

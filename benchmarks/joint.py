"""A bolted joint beside CalculiX, and beside the same plates bonded: python benchmarks/joint.py [SIZE] [LIMIT]

All three solve one mesh, and times are of the whole process. It stops if the answers disagree. CalculiX needs very
long for the default mesh, so it is stopped once it has taken LIMIT times as long as femkit, if that is given.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import meshio
import numpy as np
from measure import frd_blocks, measure
from run import HERE, available, export, run_femkit, show

PLATES = """
geometry.file = "{file}"
mesh.size = {size}
material = {{ youngs_modulus = "210 GPa", poissons_ratio = 0.3 }}
supports = [{{ on = "root" }}]
loads = [{{ on = "tip", force = "4 kN", direction = "x" }}]
static.refine = false
regions.root.plane.x = -60
regions.tip.plane.x = 60
"""
JOINT = """regions.hole.cylinder.diameter = 13.5
contacts = [{ between = ["lower", "upper"], friction = 0.15 }]
bolts = [{ through = "hole", size = "M12", grade = "12.9", preload = "50 kN" }]
"""


def answers(points, displacement, stress_zz, bolt):
    """The tip's mean motion, the mean stress in the wall of the hole, and the bolt's force."""
    wall = (np.hypot(points[:, 0], points[:, 1]) < 6.76) & (np.abs(np.abs(points[:, 2]) - 10) < 7)
    return np.array([np.linalg.norm(displacement[points[:, 0] > 59.99].mean(axis=0)), stress_zz[wall].mean(), bolt])


def words(found):
    return "{:.5f} mm, {:.2f} MPa, {:.0f} N".format(*found)


def soften(deck):
    """From the top of the range of penalties that CalculiX's manual advises to its bottom, where it is quickest."""
    penalty = r"(OVERCLOSURE=LINEAR\n|\*FRICTION\n\S+ )(\S+)"
    deck.write_text(re.sub(penalty, lambda found: f"{found[1]}{float(found[2]) / 10:.6e}", deck.read_text()))


def main(folder, size=2.9, limit=0):
    plates = PLATES.format(file=(HERE / "joint.geo").as_posix(), size=size)
    bonded = run_femkit(folder, plates)[0]
    cost, result = run_femkit(folder, plates + JOINT)
    (bolt,), field = result["static"]["cases"]["default"]["bolts"], meshio.read(folder / "out/stress.vtu")
    moved, stress = (field.point_data[f"default/{name}"] for name in ("displacement_mm", "stress_mpa"))
    ours, mesh = answers(field.points, moved, stress[:, 2], bolt["force_n"]), result["static"]["meshes"][0]
    print(f"Bolted joint: {mesh['dofs']:,} unknowns, {mesh['iterations']} iterations")
    show("femkit", cost, cost, words(ours))
    show("femkit, bonded", bonded, cost, f"the joint takes {cost.seconds / bonded.seconds:.1f} times as long")
    if not available("CalculiX"):
        return
    export(folder, plates + JOINT)
    soften(folder / "deck.inp")
    try:
        their_cost = measure(["timeout", f"{limit * cost.seconds:.0f}", "ccx", "deck"], folder)
    except subprocess.CalledProcessError as error:
        if error.returncode != 124:
            raise
        print(f"  CalculiX had not finished after {limit:g} times as long.")
        return
    blocks = frd_blocks(folder / "deck.frd")
    displacement, stress = ([block for block in blocks[1:] if block.shape[1] == width][-1] for width in (3, 6))
    # The third spare node has the bolt's stretch.
    stretch = re.findall(r"^ +\d+ +(\S+)", (folder / "deck.dat").read_text().split("displacements")[-1], re.MULTILINE)[
        2
    ]
    own = slice(mesh["dofs"] // 3)
    theirs = answers(blocks[0][own], displacement[own], stress[own, 2], float(stretch) * bolt["stiffness_n_per_mm"])
    show("CalculiX", their_cost, cost, words(theirs))
    if (np.abs(theirs / ours - 1) > (0.03, 0.01, 0.001)).any():
        sys.exit("CalculiX and femkit disagree.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), *map(float, sys.argv[1:]))

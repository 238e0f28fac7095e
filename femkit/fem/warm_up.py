"""Getting the kernels ready while the run waits for Gmsh, and on a second core if they have yet to be compiled."""

import threading
from contextlib import closing, suppress

import numpy as np

from femkit.base.child import Child
from femkit.base.errors import AnalysisError
from femkit.base.machine import cores
from femkit.fem import kernels
from femkit.fem.assembly import Continuum
from femkit.fem.cubic import CubicModel
from femkit.fem.stress import Recovery
from femkit.mesh.build import build_mesh, with_order
from femkit.mesh.raw import RawMesh
from femkit.mesh.rays import Rays
from femkit.model.materials import Material
from femkit.solvers.blocks import WIDTH

# This only sets the time that a run takes. It has the width of each kind of block, and its two precisions.
_BLOCKS = (WIDTH, "f8", "f8"), (1, "f4", "f4"), (WIDTH, "f4", "f4"), (WIDTH, "f8", "f4")

_started: list[threading.Thread] = []


def warm_up(with_cubic: bool = False) -> None:
    """Numba takes a third of a second to start, which it can do in a thread."""
    if not _started:
        _started.append(threading.Thread(target=_start, args=(with_cubic and cores() > 1,)))
        _started[0].start()


def finish_warming_up() -> None:
    """Two processes that compile one kernel for unlike types at once could mix up its files."""
    for thread in _started:
        thread.join()


def _start(with_cubic: bool) -> None:
    kernels.elements_of_nodes(np.arange(4, dtype=np.int32)[None], 4)
    if not (with_cubic and kernels.elements_of_nodes.stats.cache_misses):
        return
    with closing(Child(__name__)) as child, suppress(AnalysisError):  # the run would then compile them itself
        child.send("compile_later_kernels")
        _one_element().stiffness()
        child.receive()


def compile_later_kernels() -> None:
    """Those that a static run needs after its first solve, by using them once. Numba keeps them on disk."""
    continuum = _one_element()
    mesh, cubic, still = continuum.mesh, CubicModel(continuum), np.zeros_like(continuum.mesh.points)
    Recovery(continuum).stress(still)
    continuum.element_forces(still, None, np.arange(1))
    Rays(mesh, 0).single(mesh.points, np.ones_like(mesh.points))
    cubic.diagonal.sum()
    for width, motions, forces in _BLOCKS:
        cubic.add_forces(1, np.zeros((cubic.mesh.dofs, width), motions), np.zeros((cubic.mesh.dofs, width), forces))
    continuum.geometric_work(still)
    continuum.geometric_stiffness(still, None)


def _one_element() -> Continuum:
    mesh = build_mesh(with_order(RawMesh(np.eye(4, 3, -1), np.arange(4)[None], np.zeros(1, int), ("",)), 2))
    return Continuum(mesh, [Material(name="grey iron").properties()])

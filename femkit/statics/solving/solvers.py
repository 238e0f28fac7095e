"""The solvers of one mesh's load cases. Each is set up when it is first needed, since a kept case needs none."""

from femkit.fem import supports
from femkit.fem.assembly import Continuum, corners
from femkit.fem.free_motions import rigid_motions
from femkit.fem.interfaces import Interfaces
from femkit.fem.supports import BoundaryCondition
from femkit.solvers.linear import LinearSolver
from femkit.statics.solving.load_stepping import LoadStepping


class Solvers:
    """Cases with the same moduli share a stiffness matrix and a solver."""

    def __init__(self, cold: Continuum, conditions: list[BoundaryCondition], interfaces: Interfaces | None) -> None:
        self._cold, self._conditions, self._interfaces = cold, conditions, interfaces
        self._ready: dict[bytes, LinearSolver | LoadStepping] = {}

    def borrow_from(self, other: "Solvers") -> None:
        """It has the same mesh and the same kinds of support."""
        if self._interfaces is None:
            self._ready |= other._ready

    def of(self, continuum: Continuum) -> LinearSolver | LoadStepping:
        if moduli_of(continuum) not in self._ready:
            self._ready[moduli_of(continuum)] = self._set_up(continuum)
        return self._ready[moduli_of(continuum)]

    def linear(self, continuum: Continuum) -> LinearSolver:
        solver = self.of(continuum)
        return solver.solver if isinstance(solver, LoadStepping) else solver

    def release(self) -> None:
        """Give back their memory, which is most of a run's."""
        self._ready.clear()

    def _set_up(self, continuum: Continuum) -> LinearSolver | LoadStepping:
        mesh, conditions = continuum.mesh, self._conditions
        if self._interfaces:
            cold = None if moduli_of(continuum) == moduli_of(self._cold) else self.of(self._cold)
            assert not isinstance(cold, LinearSolver)
            return LoadStepping(self._interfaces, continuum, conditions, cold)
        return LinearSolver(
            continuum.stiffness(),
            supports.constraints(mesh, conditions),
            corners(mesh),
            lambda: rigid_motions(mesh.points, mesh.points.mean(axis=0), mesh.extent).reshape(-1, 6),
        )


def moduli_of(continuum: Continuum) -> bytes:
    return continuum.elasticity.tobytes()


def by_moduli(continua: dict[str, Continuum]) -> list[list[str]]:
    """The names of those that can share a solver."""
    groups: dict[bytes, list[str]] = {}
    for name, continuum in continua.items():
        groups.setdefault(moduli_of(continuum), []).append(name)
    return list(groups.values())

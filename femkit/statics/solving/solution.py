"""The solved state of each load case on one mesh."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femkit.base.arrays import Array
from femkit.fem.assembly import Continuum
from femkit.fem.interfaces import Interfaces
from femkit.fem.loads import LoadCase, Pull
from femkit.fem.stress import Recovery, Stress
from femkit.fem.supports import BoundaryCondition
from femkit.mesh.core import Mesh
from femkit.solvers.blocks import groups
from femkit.solvers.linear import LinearSolver
from femkit.statics.results import MeshRecord, Reaction
from femkit.statics.solving.constrained import ConstrainedSolution
from femkit.statics.solving.large_displacement import Deformed
from femkit.statics.solving.solvers import Solvers, by_moduli

SURFACE_ERROR = 1e-4  # of a displacement: quadratic facets are not quite round. stiffness_bars.py proves it
_ROUNDING = 0.01  # of the restrained thermal stress. This only ends the refinement of a part that has no stress


@dataclass(frozen=True, eq=False)
class Response:
    """What the loads do to the part, as elements of one order find it."""

    displacement: Array  # at the mesh's own nodes
    stress: Stress
    energy: float  # the strain energy
    correction: Array | None = None  # what twenty-node elements add to the displacement, at their own nodes


@dataclass(frozen=True, eq=False)
class SolvedCase:
    """The solved state of one load case, from which buckling, modes, stiffness and fatigue start."""

    loads: LoadCase  # with its temperatures
    recovery: Recovery  # with its materials as they are at those
    low_order: Response  # in the mesh's own elements, whose nodal forces are in exact equilibrium
    reactions: tuple[Reaction, ...]
    imbalance: float  # the share of the loads that the reactions do not balance
    constrained: ConstrainedSolution  # with its joints, and their tangent stiffness
    pulls: list[Pull]  # the loads and supports that pull on a bore, which a pin could not do
    deformed: Deformed | None = None  # if it was solved on its deformed shape
    cubic: Response | None = None  # in twenty-node elements on the same mesh
    terms: tuple[tuple[float, "SolvedCase"], ...] = ()  # if it is a weighted sum of cases that one solve cannot give

    @property
    def best(self) -> Response:
        return self.cubic or self.low_order

    @property
    def order(self) -> int:
        """Of the elements that gave the best response."""
        return 3 if self.cubic else self.continuum.mesh.order

    @property
    def continuum(self) -> Continuum:
        return self.recovery.continuum

    @cached_property
    def strengths(self) -> Array:
        """At the nodes of the Recovery."""
        return self.recovery.strengths(self.loads.temperatures.nodal if self.loads.temperatures else None)

    @property
    def least_modulus(self) -> float:
        """A hot body is solved with the modulus of its coldest place. This is the share of it that the hottest has."""
        return self.loads.temperatures.least_modulus(self.continuum.materials) if self.loads.temperatures else 1.0

    @property
    def stress_floor(self) -> float:
        """A part that grows freely has only what rounding leaves of E α ΔT. No error is judged as a share of that."""
        if self.loads.temperature_rise is None:
            return 0.0
        restrained = max(each["youngs_modulus"] * each["expansion"] for each in self.continuum.materials)
        return _ROUNDING * restrained * float(np.abs(self.loads.temperature_rise).max())

    def element_forces(self, elements: Array) -> Array:
        """What each of these elements exerts on its nodes."""
        if self.terms:
            return np.sum([weight * each.element_forces(elements) for weight, each in self.terms], axis=0)
        return self.continuum.element_forces(self.low_order.displacement, self.loads.temperature_rise, elements)


@dataclass(frozen=True, eq=False)
class Solution:
    """All the load cases on one mesh."""

    mesh: Mesh
    recovery: Recovery  # of the cold part
    conditions: list[BoundaryCondition]
    cases: dict[str, SolvedCase]
    record: MeshRecord
    solvers: Solvers
    interfaces: Interfaces | None

    def groups(self, names: list[str]) -> Iterator[tuple[Sequence[str], LinearSolver]]:
        """These cases, as a solver takes them together. With contacts it takes one, whose springs it then has."""
        for alike in by_moduli({name: self.cases[name].continuum for name in names}):
            solver = self.solvers.linear(self.cases[alike[0]].continuum)
            if self.interfaces is None:
                yield from ((group, solver) for group in groups(alike))
                continue
            for name in alike:
                if contact_state := self.cases[name].constrained.contact_state:
                    solver.set_springs(contact_state.springs.on(contact_state.interfaces.rows))
                yield [name], solver

    def deformed_among(self, names: Sequence[str]) -> list[str]:
        """Those that are to be solved on their deformed shape. A new case turns its own ones, and so is too."""
        known = {name for name, case in self.cases.items() if case.deformed}
        return [name for name in names if name in known or (known and name not in self.cases)]


def is_all_work(case: LoadCase, constrained: ConstrainedSolution) -> bool:
    """Whether the strain energy is half the loads' work (Clapeyron), which is the more exact way to find it."""
    supports_give = any(each.support.stiffness or each.support.displacement for each in constrained.conditions)
    is_linear = constrained.contact_state is None and not case.continuum.is_deformed
    return is_linear and not supports_give and case.temperature_rise is None

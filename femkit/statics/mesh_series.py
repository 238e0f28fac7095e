"""The convergence study: solve, assess and refine, until the tolerance is met or the mesh can grow no more."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar, copy_context
from dataclasses import dataclass, replace

import numpy as np

from femkit.accuracy.refinement import refined
from femkit.accuracy.walls import Walls
from femkit.base.errors import progress
from femkit.base.machine import one_blas_thread
from femkit.base.requirement import UNDER_LOAD
from femkit.base.shortages import short_of_memory
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem.interfaces import Interfaces
from femkit.statics import pin_check
from femkit.statics.buckling import linear as buckling
from femkit.statics.buckling import linearity
from femkit.statics.joints import raised_loads
from femkit.statics.refinement.assessment import CaseAssessment, assess
from femkit.statics.refinement.requests import CHEAP, requests_of
from femkit.statics.refinement.sizes import wanted_sizes
from femkit.statics.refinement.survey import survey_of
from femkit.statics.results import MeshRecord
from femkit.statics.settings import Static
from femkit.statics.solving.cases import solve
from femkit.statics.solving.cubic import with_cubic_elements
from femkit.statics.solving.memory import affordable_dofs, affordable_sizing, fits_in_cubic_elements, memory_estimate
from femkit.statics.solving.solution import Solution

_RATIO = 1.4  # between the sizes of a uniform or watched series; Celik and others (2008) ask for over 1.3
_GROWTH = 2.6  # unknowns grow with this power of the refinement. This only foresees the memory


@dataclass(frozen=True, eq=False)
class AssessedMesh:
    """One mesh of the series, solved, with the error bars of its stresses."""

    sizing: Sizing
    solution: Solution
    cases: dict[str, CaseAssessment]
    records: tuple[MeshRecord, ...]  # of all meshes so far


@dataclass(frozen=True, eq=False)
class FirstMeshChecks:
    """They start from the first mesh's solution and its solver, and so can run while Gmsh makes the second."""

    buckling: buckling.MeshBuckling | None
    pins: pin_check.PinCheck
    unstable: list[str]  # the cases that give way on their deformed shape
    joint_factors: dict[str, raised_loads.Factors]  # on the load of each case, against slip and opening


# Whoever wants to show the stress before the series has ended sets this.
on_the_first_mesh: ContextVar[Callable[[AssessedMesh], None] | None] = ContextVar("on_the_first_mesh", default=None)


class MeshSeries:
    """`method` is "adaptive", "uniform" or "watched", or "none" for a single mesh."""

    def __init__(self, part: Part, settings: Static, method: str, walls: Walls) -> None:
        self._part, self._settings, self._method, self._walls = part, settings, method, walls
        self._is_cubic = method == "adaptive" and part.options.order == 2

    def run(
        self, names: list[str], interfaces: Interfaces | None
    ) -> tuple[AssessedMesh, AssessedMesh, FirstMeshChecks]:
        """The first mesh and the last, for the load cases of these names."""
        part, settings = self._part, self._settings
        most = 1 if self._method == "none" else len(settings.sizes or ()) or settings.max_meshes
        sizing = self._first_sizing()
        keep = self._is_cubic or settings.seeks_buckling
        linear = solve(part, part.mesh(sizing), names, keep=keep, interfaces=interfaces)
        suspects = linearity.suspects(linear)
        first = None if suspects else self._assessed(sizing, linear, None)  # their stresses may yet change
        second = self._next_sizing(first) if first and most > 1 else None
        if second and second.field and part.solid:
            part.solid.order(second)  # Gmsh makes it during the checks
        checks, checked = self._checked(linear, suspects)
        deformed = checked.deformed_among(names)
        if first is None or deformed:
            first = self._assessed(sizing, checked, None)
        if suspects and most > 1:
            second = self._next_sizing(first)
        linear.solvers.release()

        def solve_on(sizing: Sizing, before: AssessedMesh | None) -> AssessedMesh:
            if before is None:
                return first
            solution = solve(part, part.mesh(sizing), names, before.solution, keep=self._is_cubic, deformed=deformed)
            assessed = self._assessed(sizing, solution, before)
            solution.solvers.release()
            return assessed

        def following(last: AssessedMesh) -> Sizing | None:
            return second if last is first else self._next_sizing(last)

        return first, refined(solve_on, sizing, following, most, "results", UNDER_LOAD), checks

    def _first_sizing(self) -> Sizing:
        """A series of given sizes is refused now if any of them would not fit."""
        part, sizes = self._part, self._settings.sizes
        for size in sizes or (part.sizing.size,):
            part.require_memory(replace(part.sizing, size=size), memory_estimate)
        return replace(part.sizing, size=sizes[0]) if sizes else part.sizing

    def _assessed(self, sizing: Sizing, solution: Solution, before: AssessedMesh | None) -> AssessedMesh:
        is_cubic = self._is_cubic and fits_in_cubic_elements(solution.mesh)
        # The survey is Python's work and keeps one core busy. Its matrices are too small to share out.
        with one_blas_thread(), ThreadPoolExecutor(1) as helper:
            cubic = helper.submit(copy_context().run, with_cubic_elements, solution) if is_cubic else None
            survey = survey_of(self._part, solution, self._walls)
            solution = cubic.result() if cubic else solution
            cases = assess(self._part, self._settings, solution, survey, before.cases if before else {})
        _show_progress(cases)
        assessed = AssessedMesh(sizing, solution, cases, (*(before.records if before else ()), solution.record))
        if before is None and (show := on_the_first_mesh.get()):
            show(assessed)
        return assessed

    def _checked(self, linear: Solution, suspects: list[str]) -> tuple[FirstMeshChecks, Solution]:
        """Also the solution again, with each case on its deformed shape if it needs that."""
        part, settings = self._part, self._settings
        pins = pin_check.begin(part, settings, linear, self._walls)
        joint_factors = raised_loads.factors_on_the_load(part, settings, linear)
        if not (settings.seeks_buckling or suspects or linearity.is_slender(linear)):
            return FirstMeshChecks(None, pins, [], joint_factors), linear
        buckled = buckling.begin(settings, linear)
        deformed, unstable = linearity.with_deformed_cases(part, linear, suspects, buckled.found)
        return FirstMeshChecks(buckled, pins, unstable, joint_factors), deformed

    def _next_sizing(self, last: AssessedMesh) -> Sizing | None:
        """None ends the series."""
        part, settings, method = self._part, self._settings, self._method
        done, mesh = len(last.records), last.solution.mesh
        if settings.sizes:
            return last.sizing.finer(last.sizing.size / settings.sizes[done])
        all_cases = settings.all_cases or method != "adaptive" or mesh.dofs < CHEAP
        requests = [each for each in requests_of(last.cases, settings, all_cases).values() if not each.is_met]
        is_enough = done >= (2 if method == "adaptive" else 3)  # a series needs three meshes to show its order
        if is_enough and not requests:
            return None
        if method == "uniform":
            return last.sizing.finer(_RATIO) if self._allows(mesh.dofs * _RATIO**_GROWTH) else None
        if method == "adaptive":
            return affordable_sizing(part, mesh, np.min([wanted_sizes(each) for each in requests], axis=0), settings)
        watched = [spot for case in last.cases.values() for spot in case.watched.values()]
        if is_enough and all(spot.status != "not_converged" for spot in watched):
            return None
        sizes = mesh.sizes.copy()
        sizes[part.regions.patch(mesh, settings.watch).nodes] /= _RATIO
        return affordable_sizing(part, mesh, sizes, settings)

    def _allows(self, dofs: float) -> bool:
        affordable = affordable_dofs(self._settings)
        if affordable <= dofs < self._settings.max_dofs:
            short_of_memory(f"no mesh of about {dofs:,.0f} unknowns was made")
        return dofs < min(affordable, self._settings.max_dofs)


def _show_progress(cases: dict[str, CaseAssessment]) -> None:
    """The governing case comes last, and so stays on a terminal's bar."""
    for name, case in sorted(cases.items(), key=lambda pair: pair[1].highest_rank):
        peak, section = case.peaks.smooth[0], case.worst_section
        beside = f"; section {section.value:.4g} ± {section.error:.3g}" if section else ""
        error, allowed = peak.error or np.inf, case.peaks.tolerance.allowed(peak.value)
        progress(f"{name}: {peak.value:.4g} ± {error:.3g} MPa{beside}", min(allowed / error, 1))

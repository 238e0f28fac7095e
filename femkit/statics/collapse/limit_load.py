"""Plastic collapse: the factor on a case's loads at which a perfectly plastic part flows without end."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femkit.accuracy.refinement import refined
from femkit.accuracy.walls import Walls
from femkit.base.arrays import Array, as_vector, norm
from femkit.base.assumptions import ROUGH_BAR, assume
from femkit.base.errors import InputError, log, progress, warn
from femkit.base.machine import one_blas_thread
from femkit.base.requirement import Criterion
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem.loads import Pins, temperatures_of
from femkit.mesh.core import Mesh
from femkit.mesh.grid import Grid
from femkit.mesh.sizing import at_nodes, factors_for_energy
from femkit.model.loads import case_names
from femkit.model.scatter import case_of, cases_among
from femkit.statics.collapse.competing import CompetingMechanism, competing
from femkit.statics.collapse.mechanism import Mechanism, mechanism
from femkit.statics.refinement.requests import CHEAP, CLEAR_BY
from femkit.statics.results import Collapse
from femkit.statics.settings import Static
from femkit.statics.solving.cases import solve
from femkit.statics.solving.load_stepping import ASSEMBLED
from femkit.statics.solving.memory import affordable_dofs
from femkit.statics.solving.solution import Solution

_COLLAPSE = (Criterion.COLLAPSE,)

# These only steer the mesh. The error bars do not rest on them.
_MOST_DOFS = 400_000
_FINER = 0.55  # the factor on the size of the elements that flow, from one mesh to the next

# These were tuned on the first problems of limit_loads.py, and its others prove them.
_ITERATED = 0.1  # of the tolerance, to which each mesh's own limit load is found
_MARGIN = 1.5  # on the error that is still to come, if it falls as the size does
_TAKEN = 0.7  # of that error is taken off the last mesh's factor
_APART = 1.4  # the ratio of sizes over which a slope is taken
_LEAST_BAR = 0.005  # facets that are not quite round, and elements that keep only their whole volume


@dataclass(frozen=True, eq=False)
class _Series:
    """One case's mechanisms, from the first mesh that showed it flowing there."""

    found: tuple[Mechanism, ...]
    competing: list[CompetingMechanism]  # on the last mesh

    @property
    def last(self) -> Mechanism:
        return self.found[-1]

    @cached_property
    def _extrapolated(self) -> tuple[float, float]:
        return _extrapolated(self.found)

    @property
    def factor(self) -> float:
        return self._extrapolated[0]

    @property
    def relative_error(self) -> float:
        """The bar, as a share of the factor. It reaches down to any competing mechanism."""
        of_competitors = [1 - competitor.least / self.factor for competitor in self.competing]
        return max([self._extrapolated[1], *of_competitors])


@dataclass(frozen=True, eq=False)
class _MeshMechanisms:
    """What is known after one mesh."""

    mesh: Mesh
    series: dict[str, _Series]  # of each case that can collapse


def check(part: Part) -> None:
    """Before the long part of the run."""
    model = part.model
    if any(support.stiffness or support.displacement for support in model.supports):
        raise InputError("static.collapse: a support that is elastic or moves has no limit load. Use rigid ones.")
    if part.options.order == 1:
        raise InputError("static.collapse: four-node elements lock, and would read far too high. Remove mesh.order.")
    for body, material in zip(part.bodies, part.materials):
        if material.brittleness:
            raise InputError(
                f'static.collapse: body "{body}" is brittle, and breaks before it can flow. Remove the key.'
            )
        material.require("yield_strength")


def analyse(
    part: Part, settings: Static, names: list[str], walls: Walls, pins: Pins = None
) -> tuple[dict[str, Collapse], Grid | None]:
    """Refines for the mechanisms, not for the stress."""
    # Thermal stress is in balance by itself, and plastic flow wipes it out. Heat lowers the strength, though, and it
    # may loosen a joint.
    mechanical = [load for load in part.model.loads if not load.is_thermal]
    loads = part.model.loads if part.is_jointed else mechanical

    def solve_at(sizing: Sizing, before: _MeshMechanisms | None) -> _MeshMechanisms:
        cases = _open_cases(before, settings) if before else names
        solution = solve(part, part.mesh(sizing), cases, pins=pins, keep=True, loads=loads)
        heats = {name: temperatures_of(solution.mesh, part, part.model.loads, case_of(name)) for name in cases}
        strengths = {name: solution.recovery.strengths(heat.nodal if heat else None) for name, heat in heats.items()}
        return _mechanisms(solution, strengths, before.series if before else {}, settings, walls)

    def following(step: _MeshMechanisms) -> Sizing | None:
        sizes = [_sizes(step.series[name], settings.tolerance) for name in _open_cases(step, settings)]
        most = min(settings.max_dofs, _MOST_DOFS)
        if not sizes or step.mesh.dofs > most / 2:  # a mesh that is hardly finer would tell nothing new
            return None
        return part.graded(step.mesh, np.min(sizes, axis=0), most, affordable_dofs(settings))

    meshes = 1 if settings.method == "none" else settings.max_meshes
    last = refined(solve_at, part.sizing, following, meshes, "loads", _COLLAPSE)
    found = {name: _result(series, settings) for name, series in last.series.items()}
    if pins is None:
        _warn_about({case_of(name): each for name, each in found.items()}, cases_among(names), case_names(mechanical))
    if not found:
        return {}, None
    weakest = min(last.series.values(), key=lambda series: series.factor)
    return found, _grid(weakest.last)


def _mechanisms(
    solution: Solution, strengths: dict[str, Array], before: dict[str, _Series], settings: Static, walls: Walls
) -> _MeshMechanisms:
    log.info("Collapse")
    with one_blas_thread():
        tolerance = _ITERATED * settings.tolerance
        tried = {name: mechanism(solution, name, own, walls, tolerance) for name, own in strengths.items()}
        solution.solvers.release()
        found, series = {name: each for name, each in tried.items() if each}, dict(before)
        for name, others in competing(solution, walls, found, strengths).items():
            is_the_same = name in before and found[name].is_like(before[name].last)
            earlier = before[name].found if is_the_same else ()
            series[name] = _Series((*earlier, found[name]), others)
            factor, error = series[name].factor, series[name].relative_error
            progress(f"{name}: collapse at {factor:.4g} ± {error:.1%}", min(settings.tolerance / error, 1))
    return _MeshMechanisms(solution.mesh, series)


def _extrapolated(series: Sequence[Mechanism]) -> tuple[float, float]:
    """The factor, and its bar as a share of it.

    A mesh is too stiff, and where a part shears off its error falls as the size does.
    """
    last, fall = series[-1], _still_to_come(series)
    if fall is None:
        return last.factor, 1.0
    correction = min(_TAKEN * max(fall, 0), 0.3 * last.factor)
    factor = last.factor - correction
    # The meshes before count by half, so that one step that is small by chance does not end the series.
    foreseen = abs(_still_to_come(series[:-1]) or 0) * last.size / series[-2].size
    discretisation_error = _MARGIN * max(abs(fall), foreseen / 2) - correction
    return factor, discretisation_error / factor + last.gap + _LEAST_BAR


def _still_to_come(series: Sequence[Mechanism]) -> float | None:
    """How far the factor would yet fall on a straight line to a size of zero. Meshes nearly alike show no slope."""
    if len(series) < 2:
        return None
    last = series[-1]
    coarser = [each for each in series if each.size > _APART * last.size]
    coarse = coarser[-1] if coarser else series[0]
    slope = (coarse.factor - last.factor) / max(coarse.size - last.size, 0.2 * last.size)
    return slope * last.size


def _open_cases(step: _MeshMechanisms, settings: Static) -> list[str]:
    """Those that need a finer mesh than this one."""
    least = min((series.last.factor for series in step.series.values()), default=0.0)

    def is_open(series: _Series) -> bool:
        if len(series.found) > 1 and series.last.gap > settings.tolerance:  # a finer mesh would settle no better
            return False
        can_govern = series.factor * (1 - CLEAR_BY * series.relative_error) < least
        is_worth_it = can_govern or settings.all_cases or step.mesh.dofs < CHEAP
        return is_worth_it and series.relative_error > settings.tolerance

    return [name for name, series in step.series.items() if series.last.mesh is step.mesh and is_open(series)]


def _sizes(series: _Series, tolerance: float) -> Array:
    mesh, errors = series.last.mesh, series.last.shares * series.last.sizes
    own = mesh.sizes * factors_for_energy(mesh, errors, _FINER * errors.sum(), power=1).clip(0.4)
    others = [
        competitor.sizes(mesh.points)
        for competitor in series.competing
        if competitor.least < (1 - tolerance) * series.factor
    ]
    return np.min([own, *others], axis=0)


def _result(series: _Series, settings: Static) -> Collapse:
    last, mesh, is_bounded = series.last, series.last.mesh, len(series.found) > 1
    dissipation = at_nodes(mesh, last.shares / mesh.volumes)  # per volume
    worst = int(dissipation[mesh.elements].mean(axis=1).argmax())
    return Collapse(
        series.factor,
        series.factor * series.relative_error if is_bounded else None,
        series.factor * max(1 - series.relative_error, 0) if is_bounded else None,
        series.relative_error <= settings.tolerance,
        as_vector(last.centres[worst]),
        mesh.bodies[mesh.body[worst]],
        tuple(each.factor for each in series.found),
    )


def _warn_about(found: dict[str, Collapse], names: list[str], loaded: list[str]) -> None:
    least = min((each.factor for each in found.values()), default=0.0)
    for name in names:
        prefix, each = f"Case {name}: " if len(names) > 1 else "", found.get(name)
        if each is None and name not in loaded:
            if name != ASSEMBLED:
                warn(f"{prefix}There is no collapse load: nothing but warming acts on the part.")
        elif each is None:
            assume(
                f"{prefix}There is no collapse load: the loads press from all sides alike, or act only on held faces.",
                _COLLAPSE,
                unproven=f'the search found no mechanism in case "{name}". Check its loads',
            )
        elif each.low is None:
            message = "One mesh gives the collapse factor no lower bound, and it reads high. Let femkit refine."
            assume(prefix + message, _COLLAPSE)
        elif not each.converged and each.low < least:
            message = f"The collapse factor did not converge. Go by its lower bound, {each.low:.3g}."
            assume(prefix + message, _COLLAPSE, ROUGH_BAR)


def _grid(weakest: Mechanism) -> Grid:
    """The skin, with its "motion" and its "flow", each scaled to one."""
    mesh = weakest.mesh
    nodes, facets = mesh.outer_skin()
    motion, flow = weakest.motion[nodes], at_nodes(mesh, weakest.shares / mesh.volumes)[nodes]
    data = {"motion": motion / norm(motion).max(), "flow": flow / flow.max()}
    return Grid(mesh.points[nodes], facets, mesh.facet_kind, {key: own.astype(np.float32) for key, own in data.items()})

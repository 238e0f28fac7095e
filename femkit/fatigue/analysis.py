"""The fatigue study: it starts from the static meshes, and refines for its own hot spot."""

from dataclasses import dataclass, replace

import numpy as np
from threadpoolctl import threadpool_limits

from femkit.accuracy.refinement import refined
from femkit.base.errors import Cost, InputError, log, progress, suggest, warn
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fatigue.curves import Curve, curve_of
from femkit.fatigue.duty import Duty, duty_of
from femkit.fatigue.hot_spots import HotSpots, Task
from femkit.fatigue.results import FatigueResult
from femkit.fatigue.settings import Fatigue
from femkit.fatigue.verdict import Verdict
from femkit.fem.workspace import Workspace
from femkit.mesh.core import Mesh
from femkit.mesh.grid import Grid
from femkit.statics.refine import wanted_sizes
from femkit.statics.results import StaticResult
from femkit.statics.settings import Static
from femkit.statics.solve import Solution, budget, solve_at_best

_LONGEST = 1e12  # repeats, in the field of life
_FOR_A_BOLT = 0.7  # the factor on the size in its joint


@dataclass(frozen=True, eq=False)
class _Step:
    spots: HotSpots
    verdict: Verdict | None  # not on a mesh that only serves the next one's bars


def analyse(settings: Fatigue, work: Workspace) -> FatigueResult:
    part, static, solved = work.jointed_part, work.study.static, work.solutions
    log.info("Fatigue")
    curves, vehicle = _curves(settings, part), work.results.get("vehicle")
    radius = settings.tyre_radius or (vehicle and vehicle.tyre_radius_mm)
    duty = duty_of(settings, part, solved[0], radius, min(curve.slope for curve in curves.values()))
    wanted = _wanted_repeats(settings, duty)
    pins = _with_pins(work.results["static"], duty)
    task = Task(part, duty, curves, wanted, settings.notch_factor, pins, float(static.tolerance), work.walls)
    is_adaptive = static.method == "adaptive" and part.solid is not None
    # The static meshes are fine on one side of a turning part only, and it has many more cases to solve on them.
    given = solved[:1] if is_adaptive and settings.axis and duty.loads else solved

    def solve_at(plan: Solution | Sizing, before: _Step | None) -> _Step:
        earlier = before.spots if before else None
        if isinstance(plan, Solution):
            solution = _with_the_other_cases(task, plan)
        else:
            solution = _solved(
                task, part.mesh(plan), duty.cases, earlier.usage.solution if earlier else None, cubic=True
            )
        with threadpool_limits(1, "blas"):
            is_passing = any(plan is each for each in given[:-1])
            # Sections are slow to read. One that governs gets its second reading on a later mesh.
            spots = HotSpots(task, solution, earlier, with_sections=not (is_passing and is_adaptive))
            return _Step(spots, None if is_passing else Verdict(spots, settings))

    def following(step: _Step) -> Solution | Sizing | None:
        if step.verdict is None:
            return given[len(step.spots.dofs)]
        return _next_sizing(step.verdict, static) if is_adaptive else None

    last = refined(solve_at, given[0], following, max(static.max_meshes, len(given)), "lives")
    verdict = last.verdict or Verdict(last.spots, settings)
    result = verdict.result(_is_converged(verdict))
    if not result.converged and result.damage is not None:
        warn(
            f"The stress at the fatigue hot spot did not converge to {result.tolerance_percent:g} %. Go by the range.",
            Cost.UNSAFE,
        )
    work.grids["life"] = _grid(verdict)
    return result


def _curves(settings: Fatigue, part: Part) -> dict[int, Curve]:
    for name in settings.bodies or ():
        if name not in part.bodies:
            raise InputError(f'fatigue.bodies: there is no body "{name}". {suggest(name, part.bodies)}')
    judged = {part.bodies.index(name): part.model.material_of(name) for name in settings.bodies or part.bodies}
    curves = {body: curve_of(material, settings) for body, material in judged.items()}
    for body, material in judged.items():
        if curves[body].mean_stress != "swt" or curves[body].is_estimated:
            material.warn_if_typical("tensile_strength")
    if any(curve.is_estimated for curve in curves.values()):
        warn(
            "The S-N curve is estimated from the tensile strength, with no safety factor. It knows nothing of welds, "
            "plating, anodising, corrosion or flaws. Look for a stress factor of 1.2 to 1.5, or give an sn_curve."
        )
    else:
        for key in sorted(settings.model_fields_set & {"roughness", "temperature", "survival"}):
            warn(f"fatigue.{key} has no effect on an sn_curve, which is used as given.")
    return curves


def _wanted_repeats(settings: Fatigue, duty: Duty) -> float:
    if settings.min_laps and settings.lap:
        return settings.min_laps / settings.lap.laps
    if settings.min_distance is None:
        return float(settings.min_repeats or 1)
    if not duty.distance:
        raise InputError("fatigue.min_distance: the car never moves in this duty. Check the lap's speed.")
    return settings.min_distance / duty.distance


def _with_pins(static: StaticResult, duty: Duty) -> float:
    cases = [static.cases[name] for name in duty.cases if name in static.cases]
    ratios = [c.peak_with_pins.judged_mpa / (c.peak_away.judged_mpa or 1.0) for c in cases if c.peak_with_pins]
    return max([1.0, *ratios])


def _with_the_other_cases(task: Task, static: Solution) -> Solution:
    names = [name for name in task.duty.cases if name not in static.cases]
    if not names:
        return static
    others = _solved(task, static.mesh, names, static, cubic=any(field.cubic for field in static.cases.values()))
    return replace(static, cases=static.cases | others.cases)


def _solved(task: Task, mesh: Mesh, names: list[str], before: Solution | None, cubic: bool) -> Solution:
    return solve_at_best(task.part, mesh, names, before, [*task.part.model.loads, *task.duty.loads], cubic)


def _is_converged(verdict: Verdict) -> bool:
    site = verdict.governing
    return bool(site.converged and (site.kind == "bolt" or verdict.spots.needs(site).are_met))


def _next_sizing(verdict: Verdict, static: Static) -> Sizing | None:
    spots, site = verdict.spots, verdict.governing
    progress(f"fatigue: amplitude ± {site.doubt:.1%}", min(static.tolerance / (site.doubt or 1e-9), 1))
    if _is_converged(verdict) or (verdict.corner and len(spots.dofs) > 1):
        return None
    needs = spots.needs(site)
    if needs.are_met and spots.is_moot(site.kind, site.doubt):
        return None
    sizes = wanted_sizes(needs)
    if site.kind == "bolt" and spots.usage.solution.joinery:  # what it takes of the load hangs on the whole joint
        nodes = spots.mesh.facets[np.concatenate(list(spots.usage.solution.joinery.loaded_facets))]
        sizes[nodes] = np.minimum(sizes, _FOR_A_BOLT * spots.mesh.sizes)[nodes]
    return spots.task.part.graded(spots.mesh, sizes, budget(static))


def _grid(verdict: Verdict) -> Grid:
    """The judged bodies' skin. Its rough lives are scaled to agree with the counted one at the worst smooth place."""
    spots, usage = verdict.spots, verdict.spots.usage
    recovery, site = usage.recovery, next(each for each in verdict.ranked if each in spots.smooth)
    facets = recovery.facets
    nodes, cells = np.unique(facets[np.isin(recovery.body[facets[:, 0]], list(usage.curves))], return_inverse=True)
    damage = site.damage()
    if not 0 < damage < np.inf:  # an endless life, or one that is out of range, has no place on the scale
        damage = site.harms_on_the_slope.sum() / site.allowed_sum
    relative = usage.on_the_slope[nodes] / (usage.on_the_slope[spots.node_of(spots.smooth[site])] or 1.0)
    lives = 1 / np.maximum(damage * relative ** usage.slopes[nodes], 1 / _LONGEST)
    in_zone = spots.found.zones.depth[recovery.source[nodes]] < 1
    data = {"life_repeats": lives.astype(np.float32), "singular": in_zone.astype(np.float32)}
    return Grid(recovery.points[nodes], cells.reshape(-1, facets.shape[1]), spots.mesh.facet_kind, data)

"""The fatigue study: it starts from the static meshes, and refines for its own hot spot."""

from dataclasses import dataclass, replace

import numpy as np

from femkit.accuracy.refinement import refined
from femkit.base.assumptions import ROUGH_BAR, assume
from femkit.base.errors import InputError, collect_warnings, log, progress, suggest, warn
from femkit.base.machine import one_blas_thread
from femkit.base.requirement import Criterion
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fatigue.curves import Curve, curve_of
from femkit.fatigue.duty import Duty, duties_of
from femkit.fatigue.hot_spots import HotSpots, Task
from femkit.fatigue.joints import warn_of_the_joints
from femkit.fatigue.results import FatigueResult, Place
from femkit.fatigue.settings import Fatigue
from femkit.fatigue.stability import warn_of_buckling
from femkit.fatigue.verdict import Verdict
from femkit.fatigue.wording import rounded
from femkit.fem.workspace import Workspace
from femkit.mesh.core import Mesh
from femkit.mesh.grid import Grid
from femkit.statics.refinement.sizes import wanted_sizes
from femkit.statics.results import StaticResult
from femkit.statics.settings import Static
from femkit.statics.solving.cases import solve_at_best
from femkit.statics.solving.memory import affordable_sizing
from femkit.statics.solving.solution import Solution

_FATIGUE = (Criterion.FATIGUE,)

# The FKM guideline's least and highest safety factor. Strong aluminium needs the highest: see measured_lives.py.
_ON_AN_ESTIMATE, _ON_ALUMINIUM = 1.2, 1.5

# This only chooses what is named, listed, drawn or remarked on.
_LONGEST = 1e12  # repeats, in the field of life

# This only steers the mesh. The error bars do not rest on it.
_FOR_A_BOLT = 0.7  # the factor on the size in its joint


@dataclass(frozen=True, eq=False)
class _MeshLife:
    spots: HotSpots
    verdict: Verdict | None  # not on a mesh that only serves the next one's bars


@dataclass(frozen=True, eq=False)
class _Life:
    """Under one way of counting the duty."""

    result: FatigueResult
    grid: Grid
    warnings: list[str]
    solutions: list[Solution]  # on its last two meshes


def analyse(settings: Fatigue, work: Workspace) -> FatigueResult:
    part, static, solved = work.jointed_part, work.study.static, work.solutions
    log.info("Fatigue")
    curves, vehicle = _curves(settings, part), work.results.get("vehicle")
    radius = settings.tyre_radius or (vehicle and vehicle.tyre_radius_mm)
    duties = duties_of(settings, part, solved[0], radius, min(curve.slope for curve in curves.values()))
    _warn_of_the_cases(duties[0], curves, solved[-1])
    warn_of_buckling(part, duties, settings.lap.steady if settings.lap else None, solved[0])
    # The static meshes are fine on one side of a turning part only, and it has many more cases to solve on them.
    given = solved[:1] if _is_adaptive(part, static) and settings.axis and duties[0].loads else solved
    lives: list[_Life] = []
    for duty in duties:
        wanted, pins = _wanted_repeats(settings, duty), _with_pins(work.results["static"], solved[0], duty)
        task = Task(part, duty, curves, wanted, settings.notch_factor, pins, float(static.tolerance), work.walls)
        lives.append(_at_the_worse_end(task, settings, static, lives[0].solutions[-2:] if lives else given))
    worst = min(lives, key=lambda life: life.result.stress_factor_low or 0)
    for warning in worst.warnings:
        warn(warning)
    work.grids["life"] = worst.grid
    return _of_all_ways(worst.result, [life.result for life in lives], duties)


def _is_adaptive(part: Part, static: Static) -> bool:
    return static.method == "adaptive" and part.solid is not None


def _at_the_worse_end(task: Task, settings: Fatigue, static: Static, given: list[Solution]) -> _Life:
    """Of the preload's scatter. The loose end has the higher amplitudes, and the tight one the higher means."""
    scatters = task.part.is_jointed and task.part.model.scatters
    loosest = replace(task, duty=task.duty.at_the_lowest_preload) if scatters else task
    if task.duty.lap and task.part.is_jointed:
        given = [_with_the_other_cases(loosest, given[0]), *given[1:]]
        warn_of_the_joints(task.part, loosest.duty, given[0])
    lives = [_life(loosest, settings, static, given)]
    if scatters:
        lives.append(_life(task, settings, static, lives[0].solutions[-2:]))
    worst = min(lives, key=lambda life: life.result.stress_factor_low or 0)
    others = [place for life in lives for place in life.result.places]
    places = [_worst_like(place, others) for place in worst.result.places[1:]]
    return replace(worst, result=replace(worst.result, places=(*worst.result.places[:1], *places)))


def _worst_like(place: Place, others: list[Place]) -> Place:
    alike = [each for each in others if (each.kind, each.body) == (place.kind, place.body)]
    return max(alike, key=lambda each: (np.inf if each.damage_high is None else each.damage_high, each.amplitude_mpa))


def _life(task: Task, settings: Fatigue, static: Static, given: list[Solution]) -> _Life:
    """It starts from the `given` solutions."""
    part, duty, is_adaptive, solutions = task.part, task.duty, _is_adaptive(task.part, static), list[Solution]()

    def solve_at(plan: Solution | Sizing, before: _MeshLife | None) -> _MeshLife:
        earlier = before.spots if before else None
        if isinstance(plan, Solution):
            solution = _with_the_other_cases(task, plan)
        else:
            solution = _solved(
                task, part.mesh(plan), duty.cases, earlier.usage.solution if earlier else None, cubic=True
            )
        solutions[:] = [*solutions[-1:], solution]
        with one_blas_thread():
            is_passing = any(plan is each for each in given[:-1])
            # Sections are slow to read. One that governs gets its second reading on a later mesh.
            spots = HotSpots(task, solution, earlier, with_sections=not (is_passing and is_adaptive))
            return _MeshLife(spots, None if is_passing else Verdict(spots, settings))

    def following(step: _MeshLife) -> Solution | Sizing | None:
        if step.verdict is None:
            return given[len(step.spots.dofs)]
        return _next_sizing(step.verdict, static) if is_adaptive else None

    first: Solution | Sizing = given[0]
    with collect_warnings() as warnings:
        last = refined(solve_at, first, following, max(static.max_meshes, len(given)), "lives", _FATIGUE, len(given))
        verdict = last.verdict or Verdict(last.spots, settings)
        result = verdict.result(_is_converged(verdict))
        if not result.converged and result.damage is not None:
            message = f"The stress at the fatigue hot spot did not converge to {result.tolerance_percent:g} %."
            assume(f"{message} Go by the range.", _FATIGUE, ROUGH_BAR)
    return _Life(result, _grid(verdict), warnings, solutions)


def _of_all_ways(worst: FatigueResult, results: list[FatigueResult], duties: list[Duty]) -> FatigueResult:
    """Where the lap's signs are not known, the shortest life stands."""
    factors = [each.stress_factor or 0 for each in results]
    if max(factors) <= (1 + worst.tolerance_percent / 100) * min(factors):
        return worst
    channels = " or ".join(dict.fromkeys(name for duty in duties if duty.lap for name in duty.lap.turned))
    cure = "Give its level the sign that the logger shows in that case, and set signed = true"
    lives = [each.laps or 0 for each in results]
    spread = f", from {rounded(min(lives))} to {rounded(max(lives))} laps" if all(lives) else ""
    warn(f"The life depends on the sign of the lap's {channels} acceleration{spread}. The shorter is given. {cure}.")
    if (worst.stress_factor_low or 0) < 1 <= max(each.stress_factor_low or 0 for each in results):
        return replace(worst, unproven=f"it is too short with one sign of the lap's {channels} acceleration. {cure}")
    return worst


def _warn_of_the_cases(duty: Duty, curves: dict[int, Curve], solution: Solution) -> None:
    for name, field in ((name, solution.cases[name]) for name in duty.cases if name in solution.cases):
        for body, curve in curves.items():
            hottest = field.loads.temperatures.spans[body][1] if field.loads.temperatures else -np.inf
            if curve.is_estimated and curve.family and hottest > curve.family.hottest:
                cause = f'case "{name}" reaches {hottest:.0f} °C, where the metal creeps. Give an sn_curve for that'
                assume(f"The estimated S-N curve does not hold, as {cause}.", _FATIGUE, unproven=cause)
        if duty.lap and name in duty.lap.weights and field.deformed:
            # What the deformed shape adds grows as the square of the load, and turns against it if that is reversed.
            ratio = 1 + field.deformed.change * (1 + np.abs(duty.lap.weights[name]).max())
            cause = f'the lap scales case "{name}", whose stress is not in proportion to its load. Use blocks'
            assume(f"The life may be too long, as {cause}.", _FATIGUE, ratio, cause)


def _curves(settings: Fatigue, part: Part) -> dict[int, Curve]:
    for name in settings.bodies or ():
        if name not in part.bodies:
            raise InputError(f'fatigue.bodies: there is no body "{name}". {suggest(name, part.bodies)}')
    judged = {part.bodies.index(name): part.model.material_of(name) for name in settings.bodies or part.bodies}
    curves = {body: curve_of(material, settings) for body, material in judged.items()}
    for body, material in judged.items():
        if curves[body].mean_stress != "swt" or curves[body].is_estimated:
            material.warn_if_typical(_FATIGUE, "tensile_strength")
    if any(curve.is_estimated for curve in curves.values()):
        is_aluminium = any(each.material and each.material.is_aluminium for each in curves.values())
        assume(
            "The S-N curve is estimated from the tensile strength, with no safety factor. It knows nothing of welds, "
            "plating, anodising, corrosion or flaws. Look for a stress factor of 1.2 to 1.5, give an sn_curve, or "
            "accept the estimate by giving fatigue.survival.",
            () if "survival" in settings.model_fields_set else _FATIGUE,
            _ON_ALUMINIUM if is_aluminium else _ON_AN_ESTIMATE,
        )
    else:
        for key in sorted(settings.model_fields_set & {"roughness", "survival"}):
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


def _with_pins(static: StaticResult, first: Solution, duty: Duty) -> float:
    """In the bores whose joints the study has not stated."""
    names = [name for name in duty.cases if name in static.cases]
    cases = [static.cases[name] for name in names if not all(pull.is_stated for pull in first.cases[name].pulls)]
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
    return bool(site.converged and (site.kind == "bolt" or verdict.request.is_met))


def _next_sizing(verdict: Verdict, static: Static) -> Sizing | None:
    spots, site = verdict.spots, verdict.governing
    progress(
        f"fatigue: amplitude ± {site.relative_error:.1%}", min(static.tolerance / (site.relative_error or 1e-9), 1)
    )
    if _is_converged(verdict) or (verdict.corner and len(spots.dofs) > 1):
        return None
    request = verdict.request
    if request.is_met and spots.is_close_enough(site.kind, site.relative_error):
        return None
    sizes = wanted_sizes(request)
    if site.kind == "bolt" and spots.usage.solution.interfaces:  # what it takes of the load hangs on the whole joint
        nodes = spots.mesh.facets[np.concatenate(list(spots.usage.solution.interfaces.loaded_facets))]
        sizes[nodes] = np.minimum(sizes, _FOR_A_BOLT * spots.mesh.sizes)[nodes]
    return affordable_sizing(spots.task.part, spots.mesh, sizes, static)


def _grid(verdict: Verdict) -> Grid:
    """The judged bodies' skin. Its rough lives are scaled to agree with the counted one at the worst smooth place."""
    spots, usage = verdict.spots, verdict.spots.usage
    recovery, site = usage.recovery, next(each for each in verdict.ranked if each in spots.smooth)
    facets = recovery.facets
    nodes, cells = np.unique(facets[np.isin(recovery.body[facets[:, 0]], list(usage.curves))], return_inverse=True)
    damage = site.damage()
    if not 0 < damage < np.inf:  # an endless life, or one that is out of range, has no place on the scale
        damage = site.damages_on_the_slope.sum() / site.allowed_sum
    relative = usage.on_the_slope[nodes] / (usage.on_the_slope[spots.smooth[site].node] or 1.0)
    lives = 1 / np.maximum(damage * relative ** usage.slopes[nodes], 1 / _LONGEST)
    in_zone = spots.peaks.zones.depth[recovery.source[nodes]] < 1
    data = {"life_repeats": lives.astype(np.float32), "singular": in_zone.astype(np.float32)}
    return Grid(recovery.points[nodes], cells.reshape(-1, facets.shape[1]), spots.mesh.facet_kind, data)

"""The stiffness study: it starts from the static meshes, and refines only if they are too stiff for it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from femkit.accuracy.refinement import refined
from femkit.base.arrays import as_vector
from femkit.base.assumptions import ROUGH_BAR, assume
from femkit.base.errors import Cost, InputError, log, progress, warn
from femkit.base.requirement import Criterion
from femkit.brakes.disc import DiscBrake, DiscBrakeResult, area
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem.workspace import Workspace
from femkit.mesh.sizing import factors_for_edges
from femkit.statics.settings import Static
from femkit.statics.solving.cases import solve_at_best
from femkit.statics.solving.memory import affordable_sizing
from femkit.statics.solving.solution import Solution
from femkit.stiffness.gauges import LOOSE, Gauges
from femkit.stiffness.readings import MeasuredMotion, read
from femkit.stiffness.results import CaliperResult, MotionResult, StiffnessResult, WheelResult
from femkit.stiffness.settings import Stiffness

# This only steers the mesh. The error bars do not rest on it.
_AIM = 0.5  # of the tolerance, for the next mesh

# This is a judgement. test_thresholds.py varies it, and no verdict changes.
_ALIKE = 0.05  # a piston or a pressure that differs by less from that of [disc_brake] is the same


@dataclass(frozen=True, eq=False)
class _MeshMotions:
    solution: Solution
    gauges: Gauges
    readings: dict[tuple[str | int, ...], MeasuredMotion]
    dofs: tuple[int, ...]  # of all meshes so far

    @property
    def relative_error(self) -> float:
        return max(each.error / (each.reference_value or 1.0) for each in self.readings.values())


def analyse(settings: Stiffness, work: Workspace) -> StiffnessResult:
    part, static, given = work.jointed_part, work.study.static, work.solutions
    log.info("Stiffness")
    brake: DiscBrakeResult | None = work.results.get("disc_brake")
    if settings.caliper and settings.caliper.max_pedal_travel and (brake is None or brake.pedal_travel_mm is None):
        raise InputError("stiffness.caliper.max_pedal_travel needs a [disc_brake] with a piston_travel. Add it.")

    def solve_at(plan: Solution | Sizing, before: _MeshMotions | None) -> _MeshMotions:
        if not isinstance(plan, Solution):
            assert before is not None
            plan = solve_at_best(part, part.mesh(plan), list(before.solution.cases), before.solution)
        gauges, earlier = Gauges(settings, part, plan), before.readings if before else {}
        readings = {key: read(gauge, plan, earlier.get(key)) for key, gauge in gauges.each.items()}
        return _MeshMotions(plan, gauges, readings, (*(before.dofs if before else ()), plan.mesh.dofs))

    def following(step: _MeshMotions) -> Solution | Sizing | None:
        return given[len(step.dofs)] if len(step.dofs) < len(given) else _next_sizing(part, static, settings, step)

    most = max(static.max_meshes, len(given))
    last = refined(solve_at, given[0], following, most, "motions", [Criterion.STIFFNESS], len(given))
    converged = len(last.dofs) > 1 and last.relative_error <= settings.tolerance
    if not converged and len(last.dofs) > 1:
        message = f"The stiffness did not converge to {100 * settings.tolerance:g} %. Go by the error bars."
        assume(message, [Criterion.STIFFNESS], ROUGH_BAR)
    if any(
        field.constrained.contact_state and field.constrained.contact_state.free_modes
        for field in last.solution.cases.values()
    ):
        warn("A body is free to move in a way that no load drives. The motion of a region on it is arbitrary that way.")
    last = _at_the_worse_end(_softened(last))
    if unbounded := _why_unbounded(part, last):
        warn(f"The motions may be far too small: {unbounded}.", Cost.UNSAFE)
    return StiffnessResult(
        _motions(settings, last),
        _wheel(settings, last),
        _caliper(settings, last, work) if settings.caliper else None,
        converged,
        100 * settings.tolerance,
        last.dofs,
        unbounded,
        last.gauges.wheel_at,
        last.gauges.caliper_at,
    )


def _softened(step: _MeshMotions) -> _MeshMotions:
    """A hot body is solved with the modulus of its coldest place. The bars reach to that of the hottest."""
    readings = {}
    for key, each in step.readings.items():
        share = step.solution.cases[step.gauges.each[key].case].least_modulus
        readings[key] = replace(each, error=(each.error + (1 - share) * each.reference_value) / share)
    return replace(step, readings=readings)


def _at_the_worse_end(step: _MeshMotions) -> _MeshMotions:
    """Of the preload's scatter, for each component."""
    readings = {key: each for key, each in step.readings.items() if key[-1] != LOOSE or key[:-1] not in step.readings}
    for key, tight in readings.items():
        if slack := step.readings.get((*key, LOOSE)):
            value = np.where(np.abs(slack.value) > np.abs(tight.value), slack.value, tight.value)
            readings[key] = MeasuredMotion(
                value, max(tight.error, slack.error), max(tight.reference_value, slack.reference_value)
            )
    return replace(step, readings=readings)


def _why_unbounded(part: Part, step: _MeshMotions) -> str | None:
    for field in (step.solution.cases[gauge.case] for gauge in step.gauges.each.values()):
        spans = field.loads.temperatures.spans if field.loads.temperatures else []
        for body, material, (_, hottest) in zip(part.bodies, part.materials, spans):
            if cause := material.unknown_at(hottest, "youngs_modulus", "modulus"):
                return f'body "{body}" {cause.removesuffix(".")}'
    return None if step.solution.mesh.quadratic else "four-node elements are too stiff. Remove mesh.order"


def _next_sizing(part: Part, static: Static, settings: Stiffness, step: _MeshMotions) -> Sizing | None:
    progress(f"stiffness: ± {step.relative_error:.1%}", min(settings.tolerance / (step.relative_error or 1e-9), 1))
    if step.relative_error <= settings.tolerance or static.method != "adaptive":
        return None
    mesh, cases = step.solution.mesh, {gauge.case for gauge in step.gauges.each.values()}
    stresses = [step.solution.cases[name].best.stress for name in sorted(cases)]
    errors = np.sum([each.error_energy / (each.energy.sum() or 1.0) for each in stresses], axis=0)
    factors = factors_for_edges(mesh, errors, _AIM * settings.tolerance / step.relative_error * errors.sum())
    return affordable_sizing(part, mesh, mesh.sizes * factors, static)


def _motions(settings: Stiffness, step: _MeshMotions) -> tuple[MotionResult, ...]:
    found = []
    for index, case in ((int(key[1]), str(key[2])) for key in step.readings if key[0] == "translation"):
        moved, turned = step.readings["translation", index, case], step.readings["rotation", index, case]
        found.append(
            MotionResult(
                index,
                settings.motions[index].name,
                case,
                as_vector(step.gauges.places[index]),
                as_vector(moved.value),
                moved.size,
                moved.error,
                as_vector(np.degrees(turned.value)),
                math.degrees(turned.size),
                math.degrees(turned.error),
            )
        )
    return tuple(found)


def _wheel(settings: Stiffness, step: _MeshMotions) -> dict[str, WheelResult]:
    found = {}
    for case, level in settings.wheel.accelerations.items() if settings.wheel else ():
        reading = step.readings["wheel", case]
        found[case] = WheelResult(
            float(level), *(math.degrees(each) / level for each in (*reading.value, reading.error))
        )
    return found


def _caliper(settings: Stiffness, step: _MeshMotions, work: Workspace) -> CaliperResult:
    spread, volume, pressure = step.readings["spread",], step.readings["volume",], step.gauges.pressure
    found = CaliperResult(
        step.gauges.each["spread",].case,
        pressure,
        float(spread.value[0]),
        spread.error,
        float(volume.value[0]),
        volume.error,
        float(volume.value[0]) / pressure,
    )
    brake: DiscBrakeResult | None = work.results.get("disc_brake")
    if brake is None or brake.pedal_travel_mm is None:
        return found
    if step.solution.interfaces and abs((brake.line_pressure_mpa or 0) / pressure - 1) > _ALIKE:
        text = (
            "A jointed caliper does not give in step with its pressure, so the pedal's travel needs a case at the line "
            'pressure. Write pressure = "@disc_brake.line_pressure_mpa".'
        )
        if settings.caliper and settings.caliper.max_pedal_travel:
            raise InputError(f"stiffness.caliper.max_pedal_travel: {text}")
        warn(text)
        return found
    return _at_the_pedal(found, work.study.disc_brake, brake, step.gauges.piston_area)


def _at_the_pedal(found: CaliperResult, settings: DiscBrake, brake: DiscBrakeResult, bores: float) -> CaliperResult:
    assert brake.piston_diameter_mm and brake.line_pressure_mpa is not None and brake.pedal_travel_mm is not None
    stated, scale = settings.pistons * area(brake.piston_diameter_mm), brake.line_pressure_mpa / found.pressure_mpa
    if abs(bores / stated - 1) > _ALIKE:
        warn(
            f"The bores have {bores:.0f} mm² on a side, and the pistons of [disc_brake] have {stated:.0f}. "
            "If that is another caliper, the pedal's travel is wrong.",
            Cost.UNSAFE,
        )
    # The pedal's work is the fluid's.
    per_volume = settings.calipers * scale * brake.line_pressure_mpa / (brake.pedal_force_n or math.inf)
    return replace(
        found,
        added_pedal_travel_mm=per_volume * found.volume_mm3,
        pedal_travel_mm=brake.pedal_travel_mm + per_volume * found.volume_mm3,
        pedal_travel_error_mm=per_volume * found.volume_error_mm3,
    )

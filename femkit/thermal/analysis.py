"""The thermal study: the duty on a coarse and a fine model, refined until the two agree."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from femkit.accuracy.refinement import refined
from femkit.base import units
from femkit.base.arrays import Array, as_vector
from femkit.base.assumptions import ROUGH_BAR, assume
from femkit.base.errors import AnalysisError, Cost, InputError, blame, collect_warnings, cost_of, log, suggest, warn
from femkit.base.machine import one_blas_thread
from femkit.base.requirement import Criterion
from femkit.cad.hot_field import HotField
from femkit.cad.part import Part
from femkit.cad.reduction import Choice, on_chosen_model
from femkit.fem.workspace import Workspace
from femkit.mesh.fields import Domain
from femkit.thermal import section, solid
from femkit.thermal.distortion import Stresses
from femkit.thermal.duty import Duty, duty
from femkit.thermal.fitting import fitted
from femkit.thermal.heating import Heating, Run
from femkit.thermal.results import CoolingFit, Distortion, History, Probe, ThermalResult
from femkit.thermal.rotor import Rotor
from femkit.thermal.settings import Thermal

# These only set the time and the memory that a run takes.
_CHOICE = Choice("thermal.model", revolved="section", sector="sector", least_sectors=2)
_OF_ANY_PART = replace(_CHOICE, least_sectors=1000)  # a block has equal sectors too, but its regions seldom do

# The problems t3, t4 and half-space of problems.toml hold the bars that these give against closed forms.
_RATIO, _MOST_MESHES, _MOST_DOFS = 1.5, 3, 60_000  # each step of time solves with all the unknowns
_SHARED_TIME_ERROR = 0.2  # of the steps' tolerance: the coarse and the fine run may both have this much
_AT_A_PROBE = 2  # times the difference: away from the heated faces, the fine solid mesh is only a little finer


@dataclass(frozen=True, eq=False)
class _Task:
    part: Part
    settings: Thermal
    duty: Duty
    probes: dict[str, Array]

    def points(self, *names: str) -> Array:
        return np.reshape([self.probes[name] for name in names], (-1, 3))


@dataclass(frozen=True, eq=False)
class _MeshPair:
    task: _Task
    model: str
    finer: float  # than the first
    pair: list[tuple[Heating, Run]]  # the coarse and the fine
    fit: CoolingFit | None

    @cached_property
    def stresses(self) -> Stresses:
        return Stresses(self.task.part, self.pair)

    @cached_property
    def rise(self) -> float:
        return float(self.pair[-1][1].surface.max() - min(self.task.settings.given_temperatures))

    @cached_property
    def error(self) -> float:
        """Of the peak."""
        return self._error(*(run.surface.max() for _, run in self.pair))

    @cached_property
    def probes(self) -> dict[str, Probe]:
        (_, coarse), (_, fine) = self.pair
        found, times = {}, 1 if self.model == "section" else _AT_A_PROBE
        for (name, point), rough, own in zip(self.task.probes.items(), coarse.probes, fine.probes):
            peak = float(own.max()), self._error(rough.max(), own.max(), times), float(fine.times[own.argmax()])
            final = float(own[-1]), self._error(rough[-1], own[-1], times)
            found[name] = Probe(as_vector(point), *peak, *final, tuple(own.round(4).tolist()))
        return found

    @property
    def largest_error(self) -> float:
        return max([self.error, *(max(each.peak_error_c, each.final_error_c) for each in self.probes.values())])

    @property
    def converged(self) -> bool:
        return bool(self.largest_error <= self.task.settings.tolerance * self.rise)

    def _error(self, coarse: float, fine: float, times: float = 1) -> float:
        shared = _SHARED_TIME_ERROR * self.task.settings.tolerance / self.finer**2 * self.rise
        return float(times * abs(fine - coarse) + shared)


def analyse(settings: Thermal, work: Workspace) -> ThermalResult:
    part, cycle = work.part, duty(settings, work.study.vehicle, work.results.get("vehicle"))
    _check(part, settings)
    if settings.initial is None:
        settings = settings.model_copy(update={"initial": cycle.first_logged})
    task, choice = _Task(part, settings, cycle, _probes(part, settings)), _CHOICE if settings.rubbed else _OF_ANY_PART
    with one_blas_thread():
        model, _, last = on_chosen_model(part, choice, settings.model, lambda name: _converged(task, name))
        if model == "section" and part.options.order == 1:
            warn("mesh.order has no effect on the thermal section model.")
        result = _result(last)
        if part.solid is None:
            result = replace(result, converged=False, error_covers_mesh=False)
            warn("With a mesh file, the thermal error bars cover the time steps alone and not the mesh.", Cost.UNSAFE)
        if settings.finds_stress:
            result = replace(result, distortion=_distortion(last, work))
        _warn_of_short_tables(part, result.peak_surface_c, settings.finds_stress)
        _leave_fields(last, work)
    return result


def _distortion(last: _MeshPair, work: Workspace) -> Distortion:
    """Where [static] takes the temperatures, it judges their stress, and these warnings are only a second opinion."""
    with collect_warnings() as warnings:
        found = last.stresses.distortion()
    is_judged = work.neighbours.judge_thermal_stress
    for warning in warnings:
        warn(warning, Cost.CHECK if is_judged and cost_of(warning) == Cost.UNSAFE else None)
    return found


def _leave_fields(last: _MeshPair, work: Workspace) -> None:
    (heating, run), settings = last.pair[-1], last.task.settings
    rotor = heating.rotor
    for name, temperature in (("hottest", run.hottest), ("final", run.final)):
        work.hot_fields[name] = HotField(rotor.field(temperature, "°C"), settings.ambient)
    drawn = {"temperature_c": work.hot_fields["hottest" if settings.rubbed else "final"].temperature}
    work.fields |= drawn
    if settings.finds_stress:
        worst, in_zone = last.stresses.worst["peak"], last.stresses.singular.in_zone
        for name, moment in (("most_stressed", worst), ("weakest", last.stresses.worst.get("usage", worst))):
            work.hot_fields[name] = HotField(rotor.field(moment.temperature.astype(float), "°C"), settings.ambient)
        strained = worst.strained
        drawn["von_mises_mpa"] = work.fields["thermal_von_mises_mpa"] = rotor.field(strained.von_mises, "MPa", in_zone)
        if last.stresses.is_brittle:
            drawn["coulomb_mohr_mpa"] = rotor.field(strained.judged, "MPa", in_zone)
    work.grids["temperature"] = rotor.view().grid(drawn)


def _check(part: Part, settings: Thermal) -> None:
    if settings.finds_stress:  # before the long part, not after it
        for material in part.materials:
            material.require("youngs_modulus", "poissons_ratio", "expansion")
        if any(support.displacement for support in part.model.supports):
            warn("A support's displacement has no effect on [thermal], where it stands still.")
    clamped = any(support.type == "fixed" and support.directions is None for support in part.model.supports)
    if "torque" in settings.stress_with and not clamped:
        raise InputError("thermal.stress_with: nothing holds the rotor against the torque. Add a fixed support.")
    named = {f"{key}.{k}.on": each.on for key in ("fixed", "cooling") for k, each in enumerate(getattr(settings, key))}
    for key, names in (named | ({"rubbed": settings.rubbed} if settings.rubbed else {})).items():
        with blame(f"thermal.{key}"):
            part.regions.outer_facets(part.mesh(), names)
    for table in map(settings.of_region, (None, *settings.cooling)):
        if (table.convection_at_speed or np.inf) < (table.convection or 0):
            raise InputError("thermal.convection_at_speed: it is below the convection at rest. Swap them.")


def _probes(part: Part, settings: Thermal) -> dict[str, Array]:
    found = {}
    for name, point in part.model.probes.items():
        if Domain.whole(part.mesh()).locate(np.array([point]), thorough=True).inside[0]:
            found[name] = np.array(point)
        else:
            warn(f"probes.{name} lies outside the part, and has no temperature.")
    if settings.trace and settings.trace.temperature and (name := settings.trace.probe or "") and name not in found:
        raise InputError(f'thermal.trace.probe: there is no probe "{name}" in the part. {suggest(name, found)}')
    return found


def _warn_of_short_tables(part: Part, hottest: float, with_stress: bool) -> None:
    keys = ("conductivity", "specific_heat", *(("youngs_modulus", "expansion") if with_stress else ()))
    for material in part.materials:
        for key in keys:
            if key in material.hot and hottest > (last := material.hot[key].temperatures[-1]):
                assume(
                    f"The hot {key} ends at {last:.0f} °C, and was kept at that value up to {hottest:.0f} °C. Add a "
                    "row under [[material.hot]].",
                    [Criterion.TEMPERATURE, Criterion.STRENGTH],
                    ROUGH_BAR,
                )


def _converged(task: _Task, model: str) -> _MeshPair:
    def following(step: _MeshPair) -> float | None:
        is_affordable = len(step.pair[-1][0].start) <= _MOST_DOFS
        return _RATIO * step.finer if is_affordable and not is_settled(step) else None

    def is_settled(step: _MeshPair) -> bool:
        """A brittle rotor cracks at its peak, where a ductile one only takes a set."""
        if step.converged and task.settings.finds_stress and any(each.brittleness for each in task.part.materials):
            return step.stresses.spot("peak").status != "not_converged"
        return step.converged

    meshes = _MOST_MESHES if task.part.solid else 1
    return refined(
        lambda finer, _: _on_a_pair(task, model, finer), 1.0, following, meshes, "temperatures", [Criterion.TEMPERATURE]
    )


def _on_a_pair(task: _Task, model: str, finer: float) -> _MeshPair:
    part, settings = task.part, task.settings
    # Heat soaks about √(αt) deep in a stop, and the elements under the rubbed faces must resolve that.
    diffusivity = min(each["conductivity"] / (each["density"] * each["specific_heat"]) for each in part.materials)
    size = (diffusivity * task.duty.braking_time) ** 0.5 * (settings.tolerance / 0.01) ** 0.5
    coarse: Rotor | None
    if model == "section":
        coarse, fine = section.rotors(part, settings, size, finer)
    else:
        coarse, fine = solid.rotors(part, settings, size, finer, whole=model == "solid")
    tolerance, pair, fit = settings.tolerance / finer**2, [], None
    if settings.trace and settings.trace.temperature:
        sensor = task.points(*filter(None, [settings.trace.probe]))
        fit = fitted(coarse or fine, settings, task.duty, tolerance, sensor)
    # With a mesh file only the time steps can be varied, so they are varied more.
    for rotor, looseness in ((coarse, 2) if coarse else (fine, 3), (fine, 1)):
        log.info("Heat on the %s: %s unknowns", model, f"{len(rotor.points):,}")
        probes, cooling = task.points(*task.probes), fit.factor if fit else 1.0
        heating = Heating(rotor, settings, task.duty, looseness * tolerance, probes, cooling)
        pair.append((heating, heating.run()))
    return _MeshPair(task, model, finer, pair, fit)


def _result(last: _MeshPair) -> ThermalResult:
    (heating, run), settings = last.pair[-1], last.task.settings
    made, peak = heating.share * heating.duty.energies[-1] * settings.repeats, float(run.surface.max())
    stored = float((heating.rotor.conductor.stored(run.final) - heating.rotor.conductor.stored(heating.start)).sum())
    flows = made, run.taken, -stored, -run.lost
    imbalance = float(abs(sum(flows)) / (max(map(abs, flows)) if made else _held_in(heating, last.rise, flows)))
    if imbalance > max(0.01, settings.tolerance):
        raise AnalysisError(
            f"the heat is out of balance by {imbalance:.1%}, so the temperatures are not trustworthy. "
            "Use a smaller thermal.tolerance."
        )
    if not last.converged:
        subject = "peak temperature" if last.error == last.largest_error else "temperature at a probe"
        message = f"The {subject} is known only to ± {last.largest_error:.2g} °C. Set a smaller mesh.size."
        assume(message, [Criterion.TEMPERATURE], ROUGH_BAR)
    settled = heating.settle(run.final) if settings.repeats > 1 else None
    if settings.repeats > 1 and settled is None:
        warn("The repeated duty never settles: the rotor has too little cooling. Set convection or emissivity.")
    return ThermalResult(
        last.model,
        len(heating.start),
        len(run.times) - 1,
        float(heating.share),
        peak,
        last.error,
        float(run.times[run.surface.argmax()]),
        float(run.mean.max()),
        float(run.mean[-1]),
        settled,
        None,
        float(made * units.TO_J),
        stored * units.TO_J,
        run.lost * units.TO_J,
        imbalance,
        100 * settings.tolerance,
        last.converged,
        None,
        History(*(tuple(values.round(4).tolist()) for values in (run.times, run.surface, run.mean))),
        trace_columns=heating.duty.columns,
        trace=heating.duty.summary,
        probes=last.probes,
        heat_through_fixed_j=run.taken * units.TO_J,
        cooling_fit=last.fit,
    )


def _held_in(heating: Heating, rise: float, flows: tuple[float, ...]) -> float:
    """Without friction no heat need flow at all, so the balance is measured against a little of what the part holds."""
    return max(*map(abs, flows), 1e-3 * rise * heating.capacities.sum(), 1e-300)

"""The thermal study: the duty on a coarse and a fine model, refined until the two agree."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from threadpoolctl import threadpool_limits

from femkit.accuracy.refinement import refined
from femkit.accuracy.singular import CAUSES
from femkit.base import units
from femkit.base.arrays import Array, as_vector
from femkit.base.errors import AnalysisError, InputError, blame, log, warn
from femkit.cad.part import Part
from femkit.cad.reduction import Choice, on_chosen_model
from femkit.fem.workspace import Workspace
from femkit.thermal import section, solid
from femkit.thermal.distortion import Worst, worst_moments
from femkit.thermal.duty import Duty, duty
from femkit.thermal.edges import Singular, singular_nodes
from femkit.thermal.heating import Heating, Run
from femkit.thermal.results import Distortion, History, HotStress, ThermalResult
from femkit.thermal.rotor import Rotor
from femkit.thermal.settings import Thermal

_CHOICE = Choice("thermal.model", revolved="section", sector="sector", least_sectors=2)
_STRESS_TOLERANCE = 0.05
_RATIO, _MOST_MESHES, _MOST_DOFS = 1.5, 3, 60_000  # each step of time solves with all the unknowns
_SHARED_TIME_ERROR = 0.2  # of the steps' tolerance: the coarse and the fine run may both have this much


@dataclass(frozen=True, eq=False)
class _Step:
    finer: float  # than the first
    pair: list[tuple[Heating, Run]]  # the coarse and the fine
    error: float
    converged: bool
    part: Part

    @cached_property
    def singular(self) -> list[Singular]:
        return singular_nodes(self.part, [each.rotor for each, _ in self.pair])

    @cached_property
    def worst(self) -> list[dict[str, Worst]]:
        log.info("Thermal stress")
        return [worst_moments(*each, own) for each, own in zip(self.pair, self.singular)]

    def spot(self, name: str) -> HotStress:
        found, error = self.worst[-1][name], self.error_of(name)
        node = int(np.abs(found.strained.judged - found.value).argmin())
        settled = error <= _STRESS_TOLERANCE * found.value and self.part.solid is not None
        cause = self.singular[-1].cause_at(node)
        return HotStress(
            float(found.strained.von_mises[node]),
            None if cause else error,
            "singular" if cause else "converged" if settled else "not_converged",
            found.time,
            as_vector(self.pair[-1][0].rotor.placed(node)),
            cause,
            found.value if _is_brittle(self.part) else None,
        )

    def error_of(self, name: str) -> float:
        fine = self.worst[-1][name]
        return abs(fine.value - self.worst[0].get(name, fine).value) + 0.01 * abs(fine.value)


def _is_brittle(part: Part) -> bool:
    return any(material.brittleness for material in part.materials)


def analyse(settings: Thermal, work: Workspace) -> ThermalResult:
    part, cycle = work.part, duty(settings, work.study.vehicle, work.results.get("vehicle"))
    _check(part, settings)
    with threadpool_limits(1, "blas"):
        model, _, last = on_chosen_model(
            part, _CHOICE, settings.model, lambda name: _converged(part, settings, cycle, name)
        )
        heating, run = last.pair[-1]
        if model == "section" and part.options.order == 1:
            warn("mesh.order has no effect on the thermal section model.")
        rotor, result = heating.rotor, replace(_result(model, last), trace_columns=cycle.columns)
        if part.solid is None:
            result = replace(result, converged=False, error_covers_mesh=False)
            warn("With a mesh file, the thermal error bars cover the time steps alone and not the mesh.")
        work.fields["temperature_c"] = rotor.field(run.hottest, "°C")
        drawn = {"temperature_c": work.fields["temperature_c"]}
        if settings.stress:
            result, strained = replace(result, distortion=_distortion(part, last)), last.worst[-1]["peak"].strained
            drawn["von_mises_mpa"] = rotor.field(strained.von_mises, "MPa", last.singular[-1].in_zone)
            work.fields["thermal_von_mises_mpa"] = drawn["von_mises_mpa"]
            if _is_brittle(part):
                drawn["coulomb_mohr_mpa"] = rotor.field(strained.judged, "MPa", last.singular[-1].in_zone)
    work.grids["temperature"] = rotor.view().grid(drawn)
    return result


def _check(part: Part, settings: Thermal) -> None:
    if settings.stress:  # before the long part, not after it
        for material in part.materials:
            material.require("youngs_modulus", "poissons_ratio", "expansion")
        if any(support.displacement for support in part.model.supports):
            warn("A support's displacement has no effect on [thermal], where it stands still.")
    clamped = any(support.type == "fixed" and support.directions is None for support in part.model.supports)
    if "torque" in settings.stress_with and not clamped:
        raise InputError("thermal.stress_with: nothing holds the rotor against the torque. Add a fixed support.")
    with blame("thermal.rubbed"):
        part.regions.outer_facets(part.mesh(), settings.rubbed)
    if (settings.convection_at_speed or np.inf) < settings.convection:
        raise InputError("thermal.convection_at_speed: it is below the convection at rest. Swap them.")


def _converged(part: Part, settings: Thermal, cycle: Duty, model: str) -> _Step:
    def following(step: _Step) -> float | None:
        is_affordable = len(step.pair[-1][0].start) <= _MOST_DOFS
        return _RATIO * step.finer if is_affordable and not is_settled(step) else None

    def is_settled(step: _Step) -> bool:
        """A brittle rotor cracks at its peak, where a ductile one only takes a set."""
        if step.converged and settings.stress and _is_brittle(part):
            return step.spot("peak").status != "not_converged"
        return step.converged

    meshes = _MOST_MESHES if part.solid else 1
    return refined(
        lambda finer, _: _on_a_pair(part, settings, cycle, model, finer), 1.0, following, meshes, "temperatures"
    )


def _on_a_pair(part: Part, settings: Thermal, cycle: Duty, model: str, finer: float) -> _Step:
    # Heat soaks about √(αt) deep in a stop, and the elements under the rubbed faces must resolve that.
    diffusivity = min(each["conductivity"] / (each["density"] * each["specific_heat"]) for each in part.materials)
    size = (diffusivity * cycle.braking_time) ** 0.5 * (settings.tolerance / 0.01) ** 0.5
    coarse: Rotor | None
    if model == "section":
        coarse, fine = section.rotors(part, settings.rubbed, size, finer)
    else:
        coarse, fine = solid.rotors(part, settings.rubbed, size, finer, whole=model == "solid")
    tolerance, pair = settings.tolerance / finer**2, []
    # With a mesh file only the time steps can be varied, so they are varied more.
    for rotor, looseness in ((coarse, 2) if coarse else (fine, 3), (fine, 1)):
        log.info("Heat on the %s: %s unknowns", model, f"{len(rotor.points):,}")
        heating = Heating(rotor, settings, cycle, looseness * tolerance)
        pair.append((heating, heating.run()))
    rough, peak = (run.surface.max() for _, run in pair)
    rise = peak - min(settings.ambient, pair[-1][1].surface[0])
    error = float(abs(peak - rough) + _SHARED_TIME_ERROR * tolerance * rise)
    return _Step(finer, pair, error, bool(error <= settings.tolerance * rise), part)


def _result(model: str, last: _Step) -> ThermalResult:
    (heating, run), error, converged = last.pair[-1], last.error, last.converged
    settings, peak = heating.settings, float(run.surface.max())
    made = heating.share * heating.duty.energies[-1] * settings.repeats
    stored = heating.capacities @ (run.final - heating.start)
    imbalance = float(abs(made - stored - run.lost) / max(made, run.lost))
    if imbalance > max(0.01, settings.tolerance):
        raise AnalysisError(
            f"the heat is out of balance by {imbalance:.1%}, so the temperatures are not trustworthy. "
            "Use a smaller thermal.tolerance."
        )
    if not converged:
        warn(f"The peak temperature is known only to ± {error:.2g} °C. Set a smaller mesh.size.")
    settled = heating.settle(run.final) if settings.repeats > 1 else None
    if settings.repeats > 1 and settled is None:
        warn("The repeated duty never settles: the rotor has too little cooling. Set convection or emissivity.")
    return ThermalResult(
        model,
        len(heating.start),
        len(run.times) - 1,
        float(heating.share),
        peak,
        error,
        float(run.times[run.surface.argmax()]),
        float(run.mean.max()),
        float(run.mean[-1]),
        settled,
        None if settings.max_temperature is None else settings.max_temperature - peak,
        float(made * units.TO_J),
        float(stored * units.TO_J),
        run.lost * units.TO_J,
        imbalance,
        100 * settings.tolerance,
        converged,
        None,
        History(*(tuple(values.round(4).tolist()) for values in (run.times, run.surface, run.mean))),
    )


def _distortion(part: Part, last: _Step) -> Distortion:
    fine, peak = last.worst[-1], last.spot("peak")
    strength = min(material.strength or 0 for material in part.materials)
    _warn_of_edges(peak, last.singular[-1], fine["peak"].strained.judged)
    if strength and max(fine["rubbed_face"].value, peak.judged_mpa if peak.error_mpa else 0) > strength:
        warn(
            "The thermal stress passes the rotor's strength by Coulomb-Mohr, so it may crack."
            if _is_brittle(part)
            else "The thermal stress passes the yield strength, so the rotor takes a set and the linear result "
            "overstates it."
        )
    return Distortion(
        peak,
        last.spot("rubbed_face"),
        strength / peak.judged_mpa if strength and peak.error_mpa else None,
        fine["coning"].value,
        last.error_of("coning"),
        fine["bore"].value if "bore" in fine else None,
        last.error_of("bore") if "bore" in fine else None,
    )


def _warn_of_edges(peak: HotStress, singular: Singular, stress: Array) -> None:
    if peak.cause:
        warn(
            f"The highest thermal stress is at a {peak.cause.replace('_', ' ')}, where it has no limit, so there is "
            "no safety factor. Go by the rubbed face's, and model the real radius or joint."
        )
        return
    for cause in (CAUSES[k] for k in np.unique(singular.cause[stress > stress.max() / 2]) if k >= 0):
        warn(
            f"A {cause.replace('_', ' ')} reads below the highest thermal stress, but its true stress depends on a "
            "radius or a joint that the model lacks."
        )

"""The static analysis: converge the stresses, then add collapse, buckling and the checks of joints and pins."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace

from femkit.accuracy.walls import Walls
from femkit.base.assumptions import ROUGH_BAR, Assumption, assume
from femkit.base.errors import InputError, collect_warnings, suggest, warn
from femkit.base.requirement import STATIC
from femkit.cad.part import Part
from femkit.fem.interfaces import interfaces_of
from femkit.fem.warm_up import warm_up
from femkit.fem.workspace import Workspace
from femkit.model.scatter import case_of, cases_among, loosest
from femkit.statics import case_results, fields, pin_check, warnings
from femkit.statics.buckling import linear as buckling
from femkit.statics.buckling import linearity
from femkit.statics.buckling.imperfections import with_buckling
from femkit.statics.collapse import limit_load as collapse
from femkit.statics.joints import raised_loads, worse_end
from femkit.statics.joints import warnings as joint_warnings
from femkit.statics.mesh_series import AssessedMesh, FirstMeshChecks, MeshSeries
from femkit.statics.refinement.assessment import CaseAssessment
from femkit.statics.refinement.requests import can_govern, requests_of
from femkit.statics.results import CaseResult, HandResult, StaticResult
from femkit.statics.settings import Static
from femkit.statics.solving.cases import at_both_ends, cases_of


def analyse(settings: Static, work: Workspace) -> StaticResult:
    """A case whose preload or fit scatters is solved at both `ends`, and each of its margins takes the worse."""
    warm_up(with_cubic=settings.method == "adaptive")
    part, work.walls = work.jointed_part, Walls()
    interfaces = interfaces_of(part, part.mesh()) if part.is_jointed else None
    _check(part, settings, cases_of(part, interfaces))
    names, method = at_both_ends(part, cases_of(part, interfaces)), settings.method if part.solid else "none"
    first, last, checks = MeshSeries(part, _with_buckling_check(settings, work), method, work.walls).run(
        names, interfaces
    )
    work.solutions = list(dict.fromkeys([first.solution, last.solution]))
    more_stressed = worse_end.more_stressed({name: case.highest_rank for name, case in last.cases.items()})
    _leave_fields(part, last, more_stressed, work)

    pins = pin_check.finish(part, settings, checks.pins, work.walls, last.cases)
    ends = _results_of_the_ends(last, method, checks, pins)
    if settings.seeks_collapse:
        ends = _with_collapse(part, settings, ends, pins, work)
    if checks.buckling:
        ends = _with_buckling(part, settings, ends, checks.buckling, checks.unstable, work)
        linearity.warn_of_sprung_joints(first.solution, ends, settings.least_factor or 1)
        linearity.warn_of_sliding_faces(first.solution, settings.least_factor or 1)
    cases = worse_end.of_both_ends(ends, more_stressed)

    if settings.imperfection is not None and not any(case.buckling_factor for case in cases.values()):
        warn("static.imperfection has no effect, as no case has a buckled shape.")
    pin_check.warn_of_stiffness(pins, ends, work.neighbours.find_motions)
    for name in names:
        with nullcontext() if name in more_stressed.values() else _only_what_is_unproven():
            if name in pins.pulls:
                pin_check.warn_about(pins, name, ends[name], _prefix(name, ends))
            warnings.warn_about(case_of(name), ends[name], last.cases[name], settings, _prefix(name, ends))
    _warn_of_all_cases(part, cases, ends, last.cases)
    warnings.warn_of_locked_joints(first.solution)
    return StaticResult(
        cases,
        case_results.envelope(cases, {case: last.cases[name] for case, name in more_stressed.items()}),
        last.records,
        method,
        100 * settings.tolerance,
        _has_converged(part, settings, method, last),
        part.mass_kg,
        _hand_checks(settings, cases),
    )


def _with_buckling_check(settings: Static, work: Workspace) -> Static:
    """No other requirement means anything for a part that buckles."""
    if settings.is_required or work.neighbours.are_required:
        return settings.model_copy(update={"buckling": True})
    return settings


def _results_of_the_ends(
    last: AssessedMesh, method: str, checks: FirstMeshChecks, pins: pin_check.PinCheck
) -> dict[str, CaseResult]:
    ends = {}
    for name, case in last.cases.items():
        ends[name] = case_results.case_result(case, method, can_govern(case, last.cases), pins.spot(name))
        if name in checks.joint_factors:
            ends[name] = raised_loads.corrected(ends[name], checks.joint_factors[name])
    return ends


def _leave_fields(part: Part, last: AssessedMesh, more_stressed: dict[str, str], work: Workspace) -> None:
    """For the pictures and for `Result.field`: each case at its more stressed end."""
    assessed = {case: last.cases[name] for case, name in more_stressed.items()}
    solution = replace(last.solution, cases={case: each.case for case, each in assessed.items()})
    work.grids |= {"stress": fields.grid(solution), "setup": fields.setup_grid(part, solution)}
    if part.model.contacts:
        work.grids["contacts"] = fields.contact_grid(last.solution)
    work.fields |= fields.nodal(solution, assessed, work.grids["stress"])


@contextmanager
def _only_what_is_unproven() -> Iterator[None]:
    """The rest would repeat what is said of the case's other end, with lower figures."""
    with collect_warnings() as found:
        yield
    for warning in found:
        if isinstance(warning, Assumption) and warning.unproven:
            warn(warning)


def _warn_of_all_cases(
    part: Part, cases: dict[str, CaseResult], ends: dict[str, CaseResult], found: dict[str, CaseAssessment]
) -> None:
    for name, case in cases.items():
        joint_warnings.warn_about_joints(case, _prefix(name, cases))
    if part.is_jointed:
        joint_warnings.warn_about_bolts(cases, any(bolt.torque and bolt.friction is None for bolt in part.model.bolts))
        joints = [each.joints for each in found.values() if each.joints]
        joint_warnings.warn_of_possible_threads(cases, joints, part.bodies)
    warnings.warn_of_hot_moduli(ends, found)
    warnings.warn_of_the_model(part, cases)


def _with_collapse(
    part: Part, settings: Static, ends: dict[str, CaseResult], pins: pin_check.PinCheck, work: Workspace
) -> dict[str, CaseResult]:
    """Flow wipes out a preload's stress, but not its friction. So the loose end is the worse."""
    limits, flow = collapse.analyse(part, settings, loosest(ends), work.walls)
    if flow:
        work.grids["collapse"] = flow
    pin_check.check_collapse(part, settings, pins, limits, work.walls)
    of_cases = {case_of(name): each for name, each in limits.items()}
    return ends | {
        name: replace(end, collapse_factor=limit.factor, collapse=limit)
        for name, end in ends.items()
        if (limit := of_cases.get(case_of(name)))
    }


def _with_buckling(
    part: Part,
    settings: Static,
    cases: dict[str, CaseResult],
    first: buckling.MeshBuckling,
    unstable: list[str],
    work: Workspace,
) -> dict[str, CaseResult]:
    factors, shapes = buckling.finish(part, settings, first)
    if shapes:
        work.grids["buckling"] = shapes
    found = {}
    for name, case in cases.items():
        is_linear = not case.on_deformed_shape and name not in unstable
        found[name] = with_buckling(name, case, factors[name], settings, work.walls, is_linear, _prefix(name, cases))
    return found


def _prefix(name: str, cases: dict[str, CaseResult]) -> str:
    return f"Case {case_of(name)}: " if len(cases_among(cases)) > 1 else ""


def _check(part: Part, settings: Static, cases: list[str]) -> None:
    if not cases:
        raise InputError("loads: there are none. Add a [[loads]] table.")
    if part.solid is None and (settings.sizes or isinstance(settings.refine, str)):
        raise InputError("static.refine: a mesh file cannot be refined. Give the CAD file, or remove the key.")
    for name in settings.cases or ():
        if name not in cases:
            raise InputError(f'static.cases: no load is in a case "{name}". {suggest(name, cases)}')
    for name in part.model.case_names if settings.cases else ():
        if name not in (settings.cases or ()):
            raise InputError(
                f'static.cases: a load is in the case "{name}", which is not listed. Add it, or mend the load.'
            )
    followed = ["peak", *settings.watch, *part.model.probes]
    for name in followed:
        if followed.count(name) > 1:
            raise InputError(f'probes: "{name}" also names the peak or a watched region. Choose another name.')
    for index, check in enumerate(settings.hand_checks):
        for key, name, known in (("beside", check.beside, followed), ("case", check.case or cases[0], cases)):
            if name not in known:
                raise InputError(f'static.hand_checks.{index}.{key}: there is no "{name}". {suggest(name, known)}')
    if settings.seeks_collapse:
        collapse.check(part)


def _has_converged(part: Part, settings: Static, method: str, last: AssessedMesh) -> bool:
    """If not, that is an assumption on which the margins rest."""
    requests = requests_of(last.cases, settings, settings.all_cases or method != "adaptive")
    if all(request.is_met for request in requests.values()):
        return True
    if len(last.records) > 1:
        cure = "Add finer sizes." if settings.sizes else "Raise static.max_meshes or static.max_dofs."
        assume(
            f"The stress did not converge to {100 * settings.tolerance:g} % in {len(last.records)} meshes of up to "
            f"{last.records[-1].dofs:,} unknowns. Go by the error bars. {cure}",
            STATIC,
            ROUGH_BAR,
        )
    elif part.solid:
        assume("One mesh cannot show convergence: the error bars are rough estimates.", STATIC, ROUGH_BAR)
    return False


def _hand_checks(settings: Static, cases: dict[str, CaseResult]) -> tuple[HandResult, ...]:
    found = []
    for check in settings.hand_checks:
        case = check.case or next(iter(cases))
        computed = cases[case].series[check.beside].von_mises_mpa[-1]
        found.append(HandResult(check.formula, check.von_mises, case, check.beside, computed))
    return tuple(found)

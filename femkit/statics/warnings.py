"""What the user has to be told about a load case, and which margins that could overturn."""

import numpy as np

from femkit.base.assumptions import assume
from femkit.base.errors import Cost, spot, warn
from femkit.base.requirement import UNDER_LOAD, Criterion
from femkit.cad.part import Part
from femkit.fem.free_motions import locked_joints
from femkit.model.hot import WEAKEST_ALUMINIUM
from femkit.statics.joints.warnings import warn_of_one_end
from femkit.statics.refinement.assessment import CaseAssessment
from femkit.statics.results import CaseResult, Spot
from femkit.statics.settings import Static
from femkit.statics.solving.solution import Solution, SolvedCase

_STRENGTH = (Criterion.STRENGTH,)
_AGAINST_STRENGTH = (Criterion.STRENGTH, Criterion.COLLAPSE, Criterion.JOINTS, Criterion.FATIGUE)

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_NOTCH = 3  # by which a real corner's stress commonly passes its section's
_UNLOADED_CORNER = 0.1  # of the peak: even the sharpest real corner would then stay under that

_WARM = 50  # °C: from here the FKM guideline lowers the strength of aluminium

# This only decides between a green and an amber banner.
# It is about twice the 1.42 by which two locked ball joints flattered a knuckle.
_LOCKED = 3


def warn_about(name: str, case: CaseResult, found: CaseAssessment, settings: Static, prefix: str) -> None:
    if case.peak.judged_mpa == 0 and found.case.loads.temperature_rise is None:
        warn(f"{prefix}There is no stress: the loads are zero, or act only on held faces.", Cost.UNSAFE)
    _about_corners(name, case, found, settings, prefix)
    _about_artefacts(found, prefix)
    if found.joints:
        warn_of_one_end(found.joints, prefix)
    for edge in found.peaks.buried_edges:
        message = f"The support at {spot(edge.points[0])} is inside the part, so its section cannot be judged."
        assume(f"{message} Hold a face.", _STRENGTH, unproven="a support is inside the part. Hold a face")
    if hidden := found.peaks.hidden:
        assume(
            f"{prefix}The mesh does not resolve the small radius at {spot(hidden.point.at)}, whose true stress "
            "may be above the peak.",
            _STRENGTH,
            case=name,
        )
    for label, probe in case.probes.items():
        if probe.status == "singular":
            warn(f'{prefix}Probe "{label}" is on a singular edge, so its stress depends on the mesh. Move it clear.')
    for label, series in case.series.items():
        error = series.error_mpa[-1] or 0
        if series.trend in ("oscillating", "diverging") and error > found.peaks.tolerance.allowed(
            series.judged_mpa[-1]
        ):
            warn(f'{prefix}The series for "{label}" is {series.trend}, so it has no Richardson limit.', Cost.NOTE)
    _about_strength(case, prefix)
    _about_heat(name, found.case, prefix)


def _about_corners(name: str, case: CaseResult, found: CaseAssessment, settings: Static, prefix: str) -> None:
    peak, away = case.peak, case.peak_away
    if peak.status == "singular":
        assume(
            f"{prefix}The peak is at a sharp corner at {spot(peak.at_mm)}, where stress grows without limit as the "
            f"mesh is refined, so there is no safety factor. Away from it the stress is {away.judged_mpa:.4g} MPa. "
            "Model the corner's real radius, or go by the section's safety factor or the collapse load if the part is "
            "ductile and its load does not repeat.",
            () if settings.ductile or settings.min_collapse_factor else _STRENGTH,
            _NOTCH,
            case=name,
        )
    elif corners := [s for s in case.hot_spots if s.cause == "sharp_corner"]:
        warn(
            f"{prefix}Sharp corners at {_places(corners)} are judged by their sections. Their true peak depends on a "
            "radius that the model lacks. Check them if fatigue matters."
        )
    loaded = [each for each in found.peaks.singular if each.rank > _UNLOADED_CORNER * found.peaks.highest.rank]
    cracking = [each for each in map(found.spot, loaded) if each.cause == "sharp_corner" and each.coulomb_mohr_mpa]
    if cracking:
        assume(
            f"{prefix}A brittle body may crack at its sharp corners, at {_places(cracking)}. Model their real radius.",
            _STRENGTH,
            unproven="a sharp corner in a brittle body has none. Model its real radius",
            case=name,
        )


def _about_artefacts(found: CaseAssessment, prefix: str) -> None:
    higher = [found.spot(each) for each in found.hot_spots if each.rank > found.peaks.highest.rank]
    for cause in ("support_edge", "load_edge", "bond_edge"):
        if artefacts := [s for s in higher if s.cause == cause]:
            warn(
                f"{prefix}{artefacts[0].judged_mpa:.4g} MPa at {_places(artefacts)} is an artefact of an idealised "
                f"{cause.split('_')[0]}, and is not the peak. The section there counts in the safety factor; "
                "bolts, welds and glue need checks of their own.",
                Cost.NOTE,
            )
    if artefacts := [s for s in higher if s.cause == "contact_edge"]:
        warn(
            f"{prefix}A sharp edge presses on a face at {_places(artefacts)}, where stress has no limit. The sections "
            "there count in the safety factor. Check it for fretting if the load repeats."
        )


def _about_strength(case: CaseResult, prefix: str) -> None:
    for name, body in case.bodies.items():
        if body.strength_mpa is None:
            assume(
                f'Body "{name}" has no yield_strength, so there is no safety factor. If it is brittle, name a grade '
                "such as EN-GJL-250, or give tensile_strength and compressive_strength.",
                _STRENGTH,
            )
        elif (factor := body.section_safety_factor or 1) < 1:
            stress, against = f"{body.strength_mpa / factor:.4g} MPa", f"against {body.strength_mpa:.4g} MPa"
            fault = f"yields: {stress} {against}. The linear result does not hold past yield"
            fault = f"breaks: {stress} by Coulomb-Mohr {against}" if body.tensile_strength_mpa else fault
            warn(f'{prefix}Body "{name}" {fault}.', Cost.FAILURE)


def _about_heat(name: str, field: SolvedCase, prefix: str) -> None:
    """No margin is proven on a strength that may be far too high."""
    if (heat := field.loads.temperatures) is None:
        return
    for body, material, (_, hottest) in zip(heat.mesh.bodies, field.continuum.materials, heat.spans):
        cause, ratio = material.strength_unknown_at(hottest), np.inf
        if not cause and material.is_aluminium and material.strength_key not in material.hot and hottest > _WARM:
            cause = f"reaches {hottest:.0f} °C, where aluminium begins to weaken. Add its hot_table."
            ratio = 1 / float(WEAKEST_ALUMINIUM.at(hottest))
        if cause:
            unproven = f'body "{body}" {cause.removesuffix(".")}'
            assume(f"{prefix}The safety factors may be too high: {unproven}.", _AGAINST_STRENGTH, ratio, unproven, name)


def warn_of_hot_moduli(cases: dict[str, CaseResult], found: dict[str, CaseAssessment]) -> None:
    """Where a modulus is known only cold, buckling is tested against the least that such a metal keeps."""
    lows = {name: case.buckling_factor_low for name, case in cases.items() if case.buckling_factor_low}
    for name, low in lows.items():
        field = found[name].case
        spans = field.loads.temperatures.spans if field.loads.temperatures else []
        for body, material, (_, hottest) in zip(field.continuum.mesh.bodies, field.continuum.materials, spans):
            if cause := material.unknown_at(hottest, "youngs_modulus", "modulus"):
                kept = material.modulus_kept_at(hottest) / float(material.factor("youngs_modulus", hottest))
                unproven = f'body "{body}" {cause.removesuffix(".")}'
                message = f"The buckling factor may be too high: {unproven}."
                assume(message, [Criterion.BUCKLING], min(lows.values()) / low / kept, unproven)


def warn_of_the_model(part: Part, cases: dict[str, CaseResult]) -> None:
    least = {
        body: min(case.bodies[body].section_safety_factor or np.inf for case in cases.values()) for body in part.bodies
    }
    for body, factor in least.items():
        spare = factor / min(least.values()) if factor < np.inf else 1
        part.model.material_of(body).warn_if_typical([Criterion.STRENGTH, Criterion.COLLAPSE], spare=spare)
        if any((case.max_temperature_c or 0) > _WARM for case in cases.values()):
            part.model.material_of(body).warn_if_hot_strength_is_typical([Criterion.STRENGTH, Criterion.COLLAPSE])
    if part.options.order == 1:
        assume(
            "Four-node elements are too stiff and read peaks low. Use them for comparison, not for sign-off.",
            UNDER_LOAD,
            unproven="four-node elements are too stiff to prove it. Remove mesh.order",
        )


def warn_of_locked_joints(solution: Solution) -> None:
    for lock in locked_joints(solution.mesh, solution.conditions):
        if not lock.is_stated:
            confirm = 'If they really are rigid, give each ball directions = ["x", "y", "z"].'
            assume(f"{lock.words} {confirm}", UNDER_LOAD, _LOCKED)


def _places(spots: list[Spot]) -> str:
    return ", ".join(list(dict.fromkeys(spot(found.at_mm) for found in spots))[:3])

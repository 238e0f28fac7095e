"""Whether linear theory holds for a load case. A cheap test clears most; the others are solved both ways."""

from dataclasses import replace
from functools import partial

import numpy as np

from femkit.base.arrays import norm
from femkit.base.assumptions import assume
from femkit.base.cache import kept
from femkit.base.errors import AnalysisError, log
from femkit.base.requirement import OF_STRESS, UNDER_LOAD, Criterion
from femkit.cad.part import Part
from femkit.fem import symmetry
from femkit.fem.tensors import principal
from femkit.mesh.core import Mesh
from femkit.model.scatter import case_of
from femkit.statics.buckling.linear import FAR_ABOVE, Buckling
from femkit.statics.results import CaseResult
from femkit.statics.solving.cases import solve
from femkit.statics.solving.solution import Solution, SolvedCase

# These are judgements. test_thresholds.py varies them, and no verdict changes.
_WALL = 0.25  # of its thickness: a clamped plate that deflects so far is 3 % stiffer (Timoshenko, Plates and Shells)
_NEAR = 40  # a buckling factor from which bending grows by under 2.5 %
_NEGLIGIBLE = 0.005  # a change that is left out


def suspects(solution: Solution) -> list[str]:
    """The cases in which a wall moves by much of its thickness, or whose stress softens or stiffens their own shape."""
    thickness = mean_thickness(solution.mesh)
    return [
        name for name, case in solution.cases.items() if kept("suspicion", case, partial(_is_suspect, case, thickness))
    ]


def _is_suspect(field: SolvedCase, thickness: float) -> bool:
    moved, stress = field.low_order.displacement, field.low_order.stress
    if norm(moved).max() > _WALL * thickness:
        return True
    if (
        field.constrained.contact_state or field.loads.temperature_rise is not None
    ):  # their energy is mostly not of bending
        return False
    return bool(abs(field.continuum.geometric_work(moved)) > _ignored(field) * stress.energy.sum())


def mean_thickness(mesh: Mesh) -> float:
    first, second, third = mesh.points[mesh.facets[mesh.outer, :3].T]
    return float(4 * mesh.volumes.sum() / norm(np.cross(second - first, third - first)).sum())


def _ignored(field: SolvedCase) -> float:
    """The two theories' measures of strain differ by the strain itself, which says nothing of the shape."""
    stress = np.quantile(field.low_order.stress.von_mises, 0.99)
    return _NEGLIGIBLE + 2 * stress / min(material["youngs_modulus"] for material in field.continuum.materials)


def with_deformed_cases(
    part: Part, linear: Solution, suspected: list[str], buckling: dict[str, Buckling]
) -> tuple[Solution, list[str]]:
    """The same solution, with those cases on their deformed shapes for which that makes a difference.

    Also the cases that gave way on the way there.
    """
    cases, unstable = dict(linear.cases), []
    for name, found in buckling.items():
        if found.factor is not None and found.factor <= 1:
            _without_equilibrium(name, f"it buckles at {found.factor:.3g} times its load")
        elif name in suspected or (found.factor or np.inf) < _NEAR:
            try:
                cases[name] = on_its_shape(part, linear, name)
            except AnalysisError as error:
                _without_equilibrium(name, str(error).rstrip("."))
                unstable.append(name)
    return replace(linear, cases=cases), unstable


def on_its_shape(part: Part, linear: Solution, name: str) -> SolvedCase:
    """The case on its deformed shape, or as it is if that makes no difference."""
    log.info("Case %s on its deformed shape", name)
    deformed = solve(part, linear.mesh, [name], linear, deformed=[name]).cases[name]
    return deformed if _differs(linear.cases[name], deformed) else linear.cases[name]


def _differs(linear: SolvedCase, deformed: SolvedCase) -> bool:
    """By their stresses, or by how far they move. A turn that only moves points round an axis changes neither."""
    stresses = [each.low_order.stress.judged for each in (linear, deformed)]
    motions = [norm(each.low_order.displacement) for each in (linear, deformed)]
    of_stress, of_motion = (np.abs(new - old).max() for old, new in (stresses, motions))
    if of_stress > _ignored(linear) * stresses[0].max() and stresses[1].max() > linear.stress_floor:
        return True
    return bool(of_motion > _ignored(linear) * motions[0].max())


def _without_equilibrium(name: str, cause: str) -> None:
    assume(
        f'Case "{name}" has the results of linear theory, which does not hold for it: {cause}.',
        UNDER_LOAD,
        unproven=f'no stable deformed shape was found for case "{name}". Stiffen the part, or lower that load',
        case=case_of(name),
    )


def is_slender(solution: Solution, factor: float = FAR_ABOVE) -> bool:
    return any(could_buckle(field, factor) for field in solution.cases.values())


def could_buckle(field: SolvedCase, factor: float) -> bool:
    """Under this factor on its loads, which may be negative.

    The load of a cantilever as long as the whole part, and as thin as its mean wall, is taken as the least.
    """
    mesh = field.continuum.mesh
    compression = (
        (-principal(factor * field.low_order.stress.tensor)[:, 2]).clip(0)[field.recovery.elements].mean(axis=1)
    )
    modulus = min(material["youngs_modulus"] for material in field.continuum.materials)
    euler = np.pi**2 / 48 * modulus * (mean_thickness(mesh) / mesh.extent) ** 2
    return bool(euler < np.average(compression, weights=mesh.volumes))


def warn_of_sliding_faces(solution: Solution, wanted: float) -> None:
    """If one stands for a plane of symmetry, the shapes that cross it were not sought."""
    sliding = [condition for condition in solution.conditions if condition.support.slides]
    for condition in sliding if sliding and is_slender(solution, wanted) else ():
        symmetry.warn_if_a_plane(solution.mesh, condition, "buckled shapes", [Criterion.BUCKLING])


def warn_of_sprung_joints(solution: Solution, cases: dict[str, CaseResult], wanted: float) -> None:
    """On the deformed shape they give no further, so the bending that grows toward buckling may be missed."""
    if not any(condition.support.gives for condition in solution.conditions):
        return
    for name, low in ((name, case.buckling_factor_low) for name, case in cases.items()):
        if low and wanted < low < _NEAR * wanted:
            cause = f"the part may lean further on its joints' springs, as its buckling factor is {low:.3g}"
            unproven = f"{cause}. Stiffen those joints"
            assume(f'In case "{case_of(name)}" {cause}.', OF_STRESS, low / (low - wanted), unproven, case_of(name))

"""Bores that the user's model pulls on, and the stress that pins in them would give."""

from dataclasses import dataclass, field, replace

import numpy as np

from femkit.accuracy.refinement import refined
from femkit.accuracy.walls import Walls
from femkit.base.arrays import Array, norm
from femkit.base.errors import Cost, FemkitError, log, spot, warn
from femkit.cad.messages import Sizing
from femkit.cad.part import Part
from femkit.fem.bores import holes_among
from femkit.mesh.core import Mesh
from femkit.statics.hot_spots import Assessment, assess, surveyed
from femkit.statics.needs import CHEAP, CLEAR_BY
from femkit.statics.results import Spot
from femkit.statics.settings import Static
from femkit.statics.solve import Solution, budget, solve

_PER_RADIUS = 5  # elements, on the second mesh
_NAME = "the pulled bores"


@dataclass(frozen=True, eq=False)
class Step:
    pulling: dict[str, list[str]]  # for each case that pulls on bores: what does so, in words
    faces: dict[str, Array]  # and the faces of those bores
    solution: Solution | None = None
    found: dict[str, Assessment] = field(default_factory=dict)
    peaks: dict[str, Spot] = field(default_factory=dict)


def begin(part: Part, settings: Static, first: Solution, walls: Walls) -> Step:
    """On the first mesh. It needs no Gmsh."""
    pulled = {name: case.pulled for name, case in first.cases.items() if case.pulled}
    faces = {name: first.mesh.facet_face[np.concatenate(list(own.values()))] for name, own in pulled.items()}
    bare = Step({name: list(own) for name, own in pulled.items()}, faces)
    if not pulled:
        return bare
    log.info("Again, with pins in the bores")
    try:
        return _on_one_mesh(part, settings, first.mesh, replace(bare, solution=first), walls)
    except FemkitError as error:
        log.info("That failed: %s", error)
        return bare


def finish(part: Part, settings: Static, first: Step, walls: Walls, cases: dict[str, Assessment]) -> dict[str, Spot]:
    """For each case that pulls on bores, the highest stress on them if pins only pressed there."""

    def solve_at(sizing: Sizing, before: Step | None) -> Step:
        return first if before is None else _on_one_mesh(part, settings, part.mesh(sizing), before, walls)

    def following(step: Step) -> Sizing | None:
        if step.solution is None or not (step.solution.mesh.dofs < CHEAP or _could_govern(step, cases)):
            return None
        return part.graded(step.solution.mesh, _fine_at_the_bores(step.solution.mesh, step.faces), budget(settings))

    peaks = refined(solve_at, part.sizing, following, 1 if settings.method == "none" else 2, "stresses with pins").peaks
    for name, pulling in first.pulling.items():
        warn((f"Case {name}: " if len(cases) > 1 else "") + _explained(pulling, peaks.get(name)), Cost.UNSAFE)
    return peaks


def _on_one_mesh(part: Part, settings: Static, mesh: Mesh, before: Step, walls: Walls) -> Step:
    solution = solve(part, mesh, list(before.faces), before.solution, pins=True)
    survey = surveyed(part, solution, walls, with_sections=False)
    found = assess(part, Static(tolerance=float(settings.tolerance)), solution, survey, before.found)
    facets = {name: mesh.facets[np.isin(mesh.facet_face, own)] for name, own in before.faces.items()}
    peaks = {name: found[name].highest_on(own, _NAME) for name, own in facets.items()}
    return replace(before, solution=solution, found=found, peaks=peaks)


def _could_govern(step: Step, cases: dict[str, Assessment]) -> bool:
    governing = max(case.rank(case.peak_away) for case in cases.values())
    return any(
        not peak.error_mpa or cases[name].rank(peak) * (1 + CLEAR_BY * peak.error_mpa / peak.judged_mpa) >= governing
        for name, peak in step.peaks.items()
    )


def _fine_at_the_bores(mesh: Mesh, faces: dict[str, Array]) -> Array:
    """The user's model gave no reason to refine there."""
    sizes, pulled = mesh.sizes.copy(), np.isin(mesh.facet_face, np.concatenate(list(faces.values())))
    for hole in holes_among(mesh, np.flatnonzero(pulled)):
        nodes = mesh.patch(hole.facets).nodes
        radius = norm(hole.across(mesh.points[nodes] - hole.centre)).mean()
        sizes[nodes] = np.minimum(0.7 * sizes[nodes], radius / _PER_RADIUS)
    return sizes


def _explained(pulling: list[str], peak: Spot | None) -> str:
    outcome = "the stress could be far higher"
    if peak is not None:
        outcome = (
            f"the bore would see about {peak.judged_mpa:.0f} ± {peak.error_mpa or 0:.0f} MPa, at {spot(peak.at_mm)}"
        )
    return (
        f"The model pulls on a bore, through {' and '.join(pulling)}. A pin can only press, and with one {outcome}. "
        'Unless the joint is clamped, glued or pressed in, use a support of type "pin" or "ball", and bearing = true '
        "on a force."
    )

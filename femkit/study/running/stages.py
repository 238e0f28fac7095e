"""Running one analysis as a function of its inputs alone, so that the cache can keep what it finds.

It sees only those sections of the study that are among its inputs. So no other section can make a kept result stale.
"""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

from femkit.base.cache import contents, kept
from femkit.base.errors import collect_warnings, log
from femkit.fem.workspace import Neighbours, Workspace
from femkit.mesh.grid import Grid
from femkit.model.regions import RegionSummary
from femkit.model.uses import JOINTS, PART
from femkit.study.analyses import ANALYSES, BY_HAND, uses_of_the_part
from femkit.study.reading.schema import Study


@dataclass(frozen=True, eq=False)
class _Findings:
    """What an analysis leaves in its Workspace."""

    result: Any
    fields: dict[str, Any]
    grids: dict[str, Grid]
    hot_fields: dict[str, Any]
    mass_kg: float | None
    regions: dict[str, RegionSummary]


def run_stage(name: str, work: Workspace) -> None:
    """Of an analysis that is no hand calculation."""
    own, row, is_new = _workspace_of(name, work), ANALYSES[name], []

    def compute() -> _Findings:
        is_new.append(True)
        if "static" in row.follows:
            own.solutions, own.walls = static_solutions(work), work.walls
        found = _analysed(name, own)
        work.solutions, work.walls = own.solutions, own.walls
        return found

    sections = {key: value for key, value in own.study if value}
    of_the_others = own.results, own.hot_fields, own.neighbours, own.vibrates_loose, sorted(own.named_bodies)
    inputs = sections, contents(own.study.files()), of_the_others
    if name == "static":
        work.solutions = []  # they may be those of other loads
    found = kept(name, inputs, compute)
    if not is_new:
        log.info("[%s] is kept from an earlier run", name)
    work.results[name] = row.with_limits(getattr(work.study, name), found.result)
    work.fields |= found.fields
    work.grids |= found.grids
    work.hot_fields |= found.hot_fields
    work.mass_kg = work.mass_kg or found.mass_kg
    work.regions = work.regions or found.regions


def static_solutions(work: Workspace) -> list[Any]:
    """If the static result was kept, they are put together again from its meshes and solved states."""
    if not work.solutions:
        own = _workspace_of("static", work)
        with collect_warnings():  # the kept result has given them
            _analysed("static", own)
        work.solutions, work.walls = own.solutions, own.walls
    return work.solutions


def _analysed(name: str, own: Workspace) -> _Findings:
    if name in uses_of_the_part(own.study):
        own.start_gmsh()
    result = import_module(ANALYSES[name].module or "").analyse(getattr(own.study, name), own)
    mass, regions = (own.used.mass_kg, own.used.found_regions) if own.used else (None, {})
    return _Findings(result, own.fields, own.grids, own.hot_fields, mass, regions)


def _workspace_of(name: str, work: Workspace) -> Workspace:
    own, follows = work.with_study(_sections_of(name, work.study)), ANALYSES[name].follows
    own.results = {key: result for key, result in work.results.items() if key in follows}
    own.hot_fields = own.hot_fields if own.study.behind_the_loads() else {}
    own.neighbours = _neighbours(name, work.study, work.results)
    return own


def _sections_of(name: str, study: Study) -> Study:
    """A study of the part, this analysis without its limits, and the sections that it builds on."""
    row, uses = ANALYSES[name], uses_of_the_part(study).get(name)
    keys = [
        *PART,
        *JOINTS,
        *(uses.sections if uses else ()),
        *(key for key in row.follows if key in (*BY_HAND, "static")),
    ]
    if uses and "contacts" in uses.sections:  # the assembled state is a load case, which may have loads
        keys.append("loads")
    if study.placement and "loads" not in keys:  # its supports go with its loads
        keys = [key for key in keys if key != "supports"]
    settings = getattr(study, name)
    without_limits = {key: type(settings).model_fields[key].default for key in row.limits}
    sections = {key: getattr(study, key) for key in keys} | {name: settings.model_copy(update=without_limits)}
    return Study.model_construct(**sections)


def _neighbours(name: str, study: Study, results: dict[str, Any]) -> Neighbours:
    """As far as they bear on this analysis."""
    if name == "static":
        sections = study.stiffness, study.fatigue, study.modal
        return Neighbours(any(each and each.is_required for each in sections), study.stiffness is not None)
    if name == "placement":
        from femkit.corner.placement.sections import read_cases  # a hand calculation does not wait for this

        return Neighbours(
            find_motions=study.stiffness is not None,
            heats_the_rotor=study.thermal is not None,
            read_cases=read_cases(study, results["suspension"]),
            least_factor=(study.static and study.static.least_factor) or 1.0,
        )
    if name == "thermal":
        is_judged = study.static and (study.static.least_factor or study.behind_the_loads())
        return Neighbours(judge_thermal_stress=bool(is_judged))
    return Neighbours(take_the_modes=name == "modal" and study.squeal is not None and study.squeal.model == "lumped")

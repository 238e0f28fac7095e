"""Running a study."""

import functools
import hashlib
import logging
import platform
from collections import Counter
from contextlib import closing, nullcontext, suppress
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any

from femkit.base.assumptions import tested
from femkit.base.cache import NotKept, caching, is_caching, only_what_is_kept
from femkit.base.errors import blame, collect_warnings, log, warn
from femkit.base.inputs import inside
from femkit.base.requirement import requirements_of
from femkit.base.shortages import seconds_left, time_limit
from femkit.fem.workspace import Workspace
from femkit.stiffness.settings import Stiffness
from femkit.study.analyses import ANALYSES, BY_HAND, PARTS, margins_of, uses_of_the_part
from femkit.study.reading.keys import with_files
from femkit.study.reading.references import filled, sections_named, warn_of_lost_moments
from femkit.study.reading.schema import Study, load_study
from femkit.study.running.combinations import with_loads_together
from femkit.study.running.idle_keys import warn_of_idle_keys
from femkit.study.running.included import in_turns, parts_of, with_results_of
from femkit.study.running.side_by_side import side_by_side, slots_for
from femkit.study.running.stages import run_stage
from femkit.study.storing.result import Result

_version_of = functools.cache(version)  # each takes a search through all installed packages


def run(study: Study | str | Path, *, cache: bool = True) -> Result:
    """Run all of a study's analyses. Progress goes to the logger "femkit".

    Args:
        study: A Study, a study file, or a bundled study's name.
        cache: With False, nothing is taken from earlier runs, and nothing is kept for later ones.

    >>> round(femkit.run("fsae-car").vehicle.front_torque_nm, 2)
    270.35
    """
    study = load_study(study)
    with blame(study._file.name) if study._file else nullcontext(), caching(cache):
        return _run(inside(study), shared=())


def _run(study: Study, shared: tuple[str, ...]) -> Result:
    """`shared` names the hand calculations that an including study has already reported."""
    with time_limit(study.time_limit):
        return _result(study, shared)


def _result(study: Study, shared: tuple[str, ...]) -> Result:
    hashes, parts, keys = hashes_of(study), parts_of(study), study.as_typed()
    with collect_warnings() as warnings, closing(Workspace(with_its_stiffness(study))) as work:
        for warning in study._warnings:
            warn(warning)
        warn_of_idle_keys(study, shared)
        for name in work.study.order():
            if name == PARTS:
                work.results[PARTS] = _in_their_order(parts, keys)
                _fill_in(name, work)
            elif name not in shared or PARTS not in ANALYSES[name].follows:
                with collect_warnings() if name in shared else nullcontext():
                    analyse(name, work)
        own = {name: work.results[name] for name in ANALYSES if name in work.results and name not in shared}
        found = with_loads_together(work, margins_of(work, own))
        results = work.results.get(PARTS, {})
    # Files go by their names alone: a report is handed on, and folders are private.
    inputs = {key: value for key, value in work.stated.as_typed().items() if key not in (*shared, "parts")}
    margins, costs = tested(found, warnings)
    return Result(
        title=study.title,
        warnings=tuple(costs),
        warning_costs=tuple(cost.value for cost in costs.values()),
        requirements=requirements_of(margins),
        margins=margins,
        mass_kg=work.mass_kg,
        regions=work.regions,
        parts=results,
        fields=work.grids,
        _nodal=work.fields,
        study=with_files(inputs, lambda file: Path(file).name),
        input_sha256=hashes,
        versions=_versions(study),
        **own,
    )


def with_its_stiffness(study: Study) -> Study:
    """A part's share of the corner's compliance is read as its stiffness, to the tolerance of its stress."""
    if study.stiffness or not study.static or not study.adds_to_the_compliance:
        return study
    return study.model_copy(update={"stiffness": inside(Stiffness(tolerance=float(study.static.tolerance)))})


def _in_their_order(parts: dict[str, Study], keys: dict[str, Any]) -> dict[str, Result]:
    """A part that refers to another's result runs after that."""
    results: dict[str, Result] = {}
    for names in in_turns(parts):
        ready = {name: with_results_of(parts[name], results, name) for name in names}
        results |= _results_of(ready, keys)
    return {name: results[name] for name in parts}


def _results_of(parts: dict[str, Study], keys: dict[str, Any]) -> dict[str, Result]:
    """`keys` are those of the including study."""
    shared = {name: _shared_with(part, keys) for name, part in parts.items()}
    slow, results = [name for name, part in parts.items() if uses_of_the_part(part)], dict[str, Result]()
    if slots_for(len(slow)) > 1:
        for name in slow:
            with suppress(NotKept), only_what_is_kept():
                results[name] = _of_a_part(name, parts[name], shared[name])
        slow = [name for name in slow if name not in results]
    if slots_for(len(slow)) > 1:
        results |= side_by_side(
            run_alone, {name: functools.partial(_to_hand_over, name, parts[name], shared[name]) for name in slow}
        )
    return {name: results.get(name) or _of_a_part(name, part, shared[name]) for name, part in parts.items()}


def _shared_with(part: Study, keys: dict[str, Any]) -> tuple[str, ...]:
    return tuple(key for key in BY_HAND if key in keys and part.as_typed()[key] == keys[key])


def _of_a_part(name: str, part: Study, shared: tuple[str, ...]) -> Result:
    log.info("Part %s", name, extra={"reading": "", "done": 0})
    with blame(name):
        return _run(part, shared)


def _to_hand_over(name: str, part: Study, shared: tuple[str, ...]) -> tuple[Any, ...]:
    return name, part.as_typed(), part._warnings, shared, is_caching(), seconds_left(), log.getEffectiveLevel()


def run_alone(
    name: str,
    keys: dict[str, Any],
    warnings: tuple[str, ...],
    shared: tuple[str, ...],
    cache: bool,
    seconds: float,
    level: int,
) -> Result:
    """A part in a process of its own. Its lines of the log bear its name, as they come among those of others."""
    log.setLevel(level)
    for handler in log.handlers:
        handler.setFormatter(logging.Formatter(f"{name}: %(message)s"))
    part = inside(Study(**keys))
    part._warnings = warnings
    with caching(cache), time_limit(seconds):
        return _run(part, shared)


def analyse(name: str, work: Workspace) -> None:
    """Run one analysis, and fill in the references to its result."""
    settings, module = getattr(work.study, name), ANALYSES[name].module
    if name in BY_HAND:
        with blame(name):
            work.results[name] = import_module(module).analyse(settings, work) if module else settings.solve()
    else:
        run_stage(name, work)
    _fill_in(name, work)


def _fill_in(name: str, work: Workspace) -> None:
    """What follows from a new result: the values of references, and a placed part's loads."""
    keys = {key: value for key, value in work.stated.as_typed().items() if key != PARTS}
    if name in sections_named(keys):
        warn_of_lost_moments(keys, work.results)
        work.stated = work.study = inside(Study(**filled(keys, work.results)))
    if "placement" in work.results and work.study is work.stated:
        from femkit.corner.placement.sections import with_its_loads  # a hand calculation does not wait for this

        work.study = with_its_loads(work.stated, work.results)


def hashes_of(study: Study) -> dict[str, str]:
    """By the files' names. A second file of one name is "NAME (2)"."""
    hashes, names = {}, Counter[str]()
    for path in dict.fromkeys(file.resolve() for file in study.files() if file.is_file()):
        names[path.name] += 1
        label = path.name if names[path.name] == 1 else f"{path.name} ({names[path.name]})"
        with path.open("rb") as stream:
            hashes[label] = hashlib.file_digest(stream, "sha256").hexdigest()
    return hashes


def _versions(study: Study) -> dict[str, str]:
    names = ["femkit", "numpy", *(["scipy", "scikit-fem", "gmsh", "numba", "rslab"] if study.geometry else [])]
    return {"python": platform.python_version()} | {name: _version_of(name) for name in names}

"""The lightest variant of a study that meets its requirements."""

import dataclasses
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pydantic

from femkit.base.arrays import Array
from femkit.base.errors import AnalysisError, InputError, collect_warnings, log, warn
from femkit.base.inputs import inside
from femkit.base.requirement import Margin, Requirement
from femkit.model.uses import OnAPart
from femkit.solvers.search import Search, Trial, winner
from femkit.study.analyses import ANALYSES
from femkit.study.reading.keys import with_values
from femkit.study.reading.schema import Study, load_study
from femkit.study.searching import optimum_files
from femkit.study.searching.variables import Variable, variable
from femkit.study.searching.variant import MASS, Row, pack
from femkit.study.searching.workers import Workers

_MARGINS = pydantic.TypeAdapter(tuple[Margin, ...])


@dataclass(frozen=True)
class Optimum:
    """What `optimise` found. Its attributes are the keys of optimum.json.

    Attributes:
        passed: Whether any variant met all the requirements in a full run.
        values: For each varied key, its number in the best such variant. It is None if none passed.
        units: The unit of each of those numbers, as its range was given.
        objective, value, first_value: The result key that was minimised, and its values for the best variant and for
            the first one, which has the study's own values where they lie within the ranges.
        nearest: If none passed, the numbers of the variant that came nearest.
        requirements, margins, warnings: Of the best variant, or else of the nearest.
        runs: How many variants were run, roughly or in full.

    >>> arcs = {"disc_brake.arc": [60, 170]}
    >>> found = femkit.optimise("disc-pads", arcs, "pads", minimise="disc_brake.peak_pressure_mpa", pictures=False)
    >>> found.passed, found.values
    (True, {'disc_brake.arc': 170.0})
    """

    passed: bool
    values: dict[str, float] | None
    units: dict[str, str]
    objective: str
    value: float | None
    first_value: float | None
    nearest: dict[str, float] | None
    requirements: tuple[Requirement, ...]
    margins: tuple[Margin, ...]
    warnings: tuple[str, ...]
    runs: int


def optimise(
    study: Study | str | Path,
    vary: Mapping[str, Sequence[Any]],
    out: str | Path,
    *,
    minimise: str = MASS,
    runs: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    pictures: bool = True,
) -> Optimum:
    """Find the lightest variant of a study that meets all of its requirements.

    Args:
        study: A Study, a study file, or a bundled study's name.
        vary: For each dotted key, its lowest and its highest value.
        out: The folder. Variants that it already holds are not run again, so an interrupted search resumes.
        minimise: The result key to make least. It is the mass of the study's parts if it is left out.
        runs: The most variants to run. It is 4, and 11 more for each varied key, if it is left out.
        workers: How many local processes to use. It is one for each core if it is left out.
        scheduler: The address of a Dask scheduler to run on.
        pictures: Whether to draw the plot.

    >>> linings, least = {"disc_brake.friction": [0.2, 0.5]}, "disc_brake.clamp_force_n"
    >>> femkit.optimise("disc-pads", linings, "pads", minimise=least, pictures=False).values
    {'disc_brake.friction': 0.5}
    """
    study, out = load_study(study), Path(out)
    if not vary:
        raise InputError("there is nothing to vary. Give each key its range: --vary geometry.parameters.wall=3,8")
    variables = [variable(study, key, ends) for key, ends in vary.items()]
    fewest = 2 * len(variables) + 8
    if runs is not None and runs < fewest:
        raise InputError(f"runs: {runs} are too few for so many keys. Allow at least {fewest}.")
    optimum_files.require_apart(study, out)
    with Workers(out / "optimise.jsonl", workers, scheduler) as pool:
        variants = _Variants(study, variables, minimise, pool)
        search = Search([each.range for each in variables], runs or 11 * len(variables) + 4, variants.run)
        search.start([each.own for each in variables])
        variants.require_sound()
        search.go_on()
    with collect_warnings() as warnings:
        best = winner(search.trials)
        optimum_files.write_design(variants.keys(best.values) if best else None, out)
        found = variants.optimum(search.trials)
    found = replace(found, warnings=(*warnings, *found.warnings))
    table = variants.table(search.trials)
    optimum_files.write_record(json.dumps(dataclasses.asdict(found), indent=1), table, out)
    if pictures:
        from femkit.report.optimum import plot

        plot(table, minimise, search.trials.index(best) if best else None).savefig(out / "optimum.png")
    return found


class _Variants:
    """They stand between the search, which knows only numbers, and the workers."""

    def __init__(self, study: Study, variables: list[Variable], objective: str, workers: Workers) -> None:
        self._study, self._variables, self._objective, self._workers = study, variables, objective, workers
        self._rows: dict[Trial, Row] = {}

    def keys(self, values: Array) -> dict[str, Any]:
        changes = {each.key: each.typed(value) for each, value in zip(self._variables, values)}
        return with_values(self._study.as_typed(), changes)

    def run(self, designs: list[tuple[Array, bool]]) -> list[Trial]:
        keys = [self.keys(values) if is_full else _rough(self._study, self.keys(values)) for values, is_full in designs]
        rows = self._workers.run([replace(pack(_with_buckling(each)), objective=self._objective) for each in keys])
        trials = [_trial(*design, row) for design, row in zip(designs, rows)]
        self._rows |= dict(zip(trials, rows))
        for trial in filter(lambda each: each.objective is not None, trials):
            numbers = ", ".join(f"{value:g}" for value in trial.values)
            log.info("  %s at %s: %.4g, reserve %.3g", _kind(trial), numbers, trial.objective, _least(trial) or 0)
        return trials

    def require_sound(self) -> None:
        """After the first variants. A mistake in the study would otherwise cost all the runs."""
        rows = list(self._rows.values())
        if all("error" in row for row in rows):
            fault = InputError if rows[0].get("is_bad_input") else AnalysisError
            raise fault(f"none of the first {len(rows)} variants could be run. The first said: {rows[0]['error']}")
        if self._objective == MASS and not any(row.get("requirements") for row in rows):
            raise InputError(
                "the study states no requirement, so the lightest variant would only be the thinnest. "
                "Add one, such as static.min_safety_factor."
            )

    def optimum(self, trials: list[Trial]) -> Optimum:
        best, answered = winner(trials), [each for each in trials if each.objective is not None]
        shown = best or max(answered, key=lambda each: (each.is_full, _least(each) or 0))
        row, numbers = self._rows[shown], self._numbers(shown)
        margins = _margins(row)
        for text in self._doubts(best, margins) if best else ():
            warn(text)
        return Optimum(
            best is not None,
            numbers if best else None,
            {each.key: each.unit for each in self._variables},
            self._objective,
            best.objective if best else None,
            trials[0].objective,
            None if best else numbers,
            tuple(Requirement(**each) for each in row["requirements"]),
            margins,
            tuple(row["warnings"]),
            len(trials),
        )

    def table(self, trials: list[Trial]) -> list[Row]:
        return [
            {"run": count, "mesh": _kind(trial), **self._numbers(trial)}
            | {
                "objective": trial.objective,
                "reserve": _least(trial),
                "passed": trial.passed if trial.is_full else None,
            }
            | trial.reserves
            | {"error": self._rows[trial].get("error")}
            for count, trial in enumerate(trials, 1)
        ]

    def _numbers(self, trial: Trial) -> dict[str, float]:
        return {each.key: each.number(value) for each, value in zip(self._variables, trial.values)}

    def _doubts(self, best: Trial, margins: tuple[Margin, ...]) -> Iterator[str]:
        for margin in margins:
            if margin.key is None and margin.is_spent:
                yield f'The best variant is not shown to hold in "{margin.name}", of which nothing is required.'
        ends = [
            each.key for each, value in zip(self._variables, best.values) if value in (each.range.low, each.range.high)
        ]
        if ends:
            yield f"The best variant is at the end of the range of {', '.join(ends)}. A wider one may give a better."


def _with_buckling(keys: dict[str, Any]) -> dict[str, Any]:
    """A search thins a part until something stops it, so buckling is checked whatever the study requires."""
    static = keys.get("static")
    if static is not None and not {"min_safety_factor", "min_collapse_factor"} & set(static):
        keys["static"] = static | {"buckling": True}
    for part in keys.get("parts", {}).values():
        _with_buckling(part)
    return keys


def _rough(study: Study, keys: dict[str, Any]) -> dict[str, Any]:
    for name in study.given(*ANALYSES):
        if isinstance(section := inside(getattr(study, name)), OnAPart):
            keys[name] = {key: value for key, value in (keys[name] | section.rough()).items() if value is not None}
    for name, part in study.parts.items():
        _rough(part, keys["parts"][name])
    return keys


def _margins(row: Row) -> tuple[Margin, ...]:
    """A row that was read back from the log has lists in place of tuples."""
    return _MARGINS.validate_python(row["margins"])


def _trial(values: Array, is_full: bool, row: Row) -> Trial:
    if "error" in row:
        return Trial(values, is_full, None, {}, False)
    reserves: dict[str, float | None] = {}
    holds = True
    for margin in _margins(row):
        name = margin.name if margin.name not in reserves else f"{margin.name} ({margin.key})"
        reserve = margin.reserve_low if is_full else margin.reserve
        if margin.key:
            reserves[name] = reserve
        elif margin.is_vital and margin.reserve is not None:
            reserves[name] = margin.reserve if reserve is None else reserve
            holds = holds and (reserves[name] or 0) >= 1
    return Trial(values, is_full, row["objective"], reserves, holds and row["status"] == "done")


def _kind(trial: Trial) -> str:
    return "full" if trial.is_full else "rough"


def _least(trial: Trial) -> float | None:
    return min((each or 0 for each in trial.reserves.values()), default=None)

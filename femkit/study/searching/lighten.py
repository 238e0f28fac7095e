"""`femkit lighten`: pockets from topology optimisation, of which only a design that passes a full run is kept."""

from contextlib import closing, nullcontext
from dataclasses import dataclass
from enum import Enum, auto
from itertools import dropwhile, takewhile
from pathlib import Path
from tempfile import TemporaryDirectory

from femkit.base.arrays import Array
from femkit.base.cache import caching, contents
from femkit.base.errors import AnalysisError, Cost, FemkitError, InputError, blame, collect_warnings, log, spot
from femkit.base.inputs import inside
from femkit.base.requirement import MET, Margin, worst_first
from femkit.base.staging import require_writable
from femkit.cad.messages import Milling
from femkit.cad.part import Part
from femkit.fem.workspace import Workspace
from femkit.lightening.design import Design, Designs
from femkit.lightening.designer import Designer
from femkit.lightening.limits import Limits
from femkit.lightening.motion_limits import requirements_of
from femkit.lightening.pockets import Cutter
from femkit.lightening.problem import Problem, kept_regions, problem_of
from femkit.lightening.settings import Lighten
from femkit.lightening.shape import Shaper
from femkit.lightening.stress_limits import AS_A_STRESS, StressLimits
from femkit.report.lightening import Drawing
from femkit.report.margins import reserve
from femkit.report.summary import text
from femkit.report.tables import Table
from femkit.statics.solving.cases import solve
from femkit.study.analyses import uses_of_the_part
from femkit.study.reading.schema import Study
from femkit.study.running.run import analyse, run, with_its_stiffness
from femkit.study.searching import lightened_files as files
from femkit.study.storing.result import Result

# These only steer the search, whose designs are all judged by a full run.
_AIM, _CAUTION = 0.995, 0.985  # the usage that is aimed at, and the factor on that after each design that fails
_LAST_CHANCES, _SAFER = 2, 0.95  # if none has passed before so many last runs, metal is put back for a further factor
_MENDED = 0.97  # a further factor for each time in a row that a design is mended
_GAIN = 0.005  # of the blank's volume: a design must promise to be so much lighter than the best
_NUDGES = (0, 0.1, 0.3)  # mm, by which the pockets are made smaller until they can be cut and meshed
_MOST_CUTS = 16  # of one design, each with its outlines moved off the slivers of the last
_ASIDE = 0.1  # mm, by which they are moved at first. A sliver beside a fillet's run-out follows them a long way
_SAME_AREA = 0.01


class Failure(Enum):
    LOCAL = auto()  # by the stress beside pockets. Its outlines are moved, as a new design would have weak places too
    FORESEEN = auto()  # by anything else that the bricks know. They are corrected, and optimised again
    UNFORESEEN = auto()  # by nothing that they know. Metal is put back all round every pocket


@dataclass(frozen=True, eq=False)
class Trial:
    design: Design
    result: Result | None  # None if it could not be cut or run
    fault: str = ""  # why it does not pass
    failure: Failure | None = None


@dataclass(frozen=True, eq=False)
class Lightening:
    blank: Result
    best: Result | None  # of the lightest design that passes
    trials: list[Trial]

    def summary(self) -> str:
        rows = [
            [str(count), str(len(each.design.pockets)), f"{each.design.removed:,.0f}", each.fault or "it passes"]
            for count, each in enumerate(self.trials, 1)
        ]
        tried = text([Table(["Design", "Pockets", "They take, mm³", "Its full run"], rows)]) if rows else []
        if self.best is None:
            return "\n".join(["No lighter design passes, so no STEP file was written.", *tried])
        return "\n".join([files.comparison_of(self.blank, self.best).summary(), *tried])


def lighten(study: Study, out: Path, pictures: bool = True) -> Lightening:
    """Each design that passes and is the lightest so far is written at once, so a run that is stopped leaves it."""
    with blame(study._file.name) if study._file else nullcontext():
        _check(study)
    require_writable(out)
    files.require_apart(study, out)
    log.info("The blank")
    blank = run(study)
    with blame(study._file.name) if study._file else nullcontext(), caching(), closing(_workspace(study)) as work:
        if faults := _faults(blank, blank):
            raise InputError(f"the blank fails already, so nothing can be taken from it: {_words(faults)}.")
        with blame("lighten"), collect_warnings():  # the blank's result has them
            search = _Search(study, work, blank, out)
        files.remove_earlier(out)
        with collect_warnings():
            trials = search.trials()
    best = _lightest(trials)
    found = Lightening(blank, best.result if best else None, trials)
    files.write_report(blank, found.best, search.drawing(best), out, pictures)
    return found


def _check(study: Study) -> None:
    study.needs("femkit lighten", "lighten", "static", "geometry")
    if study.parts:
        raise InputError("it includes other parts. Lighten one part at a time, by its own study.")
    if study.geometry and study.geometry.is_mesh:
        raise InputError("geometry: pockets cannot be cut from a mesh. Give the CAD file.")
    sections = study.static, study.stiffness, study.fatigue
    if not (study.compliance or any(each and each.is_required for each in sections)):
        raise InputError("it has no requirement, so nothing says how much must stay. Add static.min_safety_factor.")


def _workspace(study: Study) -> Workspace:
    """With all that the static analysis starts from."""
    work = Workspace(with_its_stiffness(inside(study)))
    with collect_warnings():
        for name in work.study.order(["static"]):
            if name != "static":
                analyse(name, work)
    return work


def _faults(result: Result, blank: Result) -> list[Margin]:
    """What is required must be met. Whatever else would break the part must hold, if it can be proved on the blank."""
    unproven = {each.name for each in blank.margins if each.reserve_low is None and (each.reserve or 1) >= 1}
    counted = [each for each in result.margins if each.key or (each.is_vital and each.name not in unproven)]
    counted += [each for each in result.margins if each.is_vital and (each.reserve or 1) < 1]
    return sorted((each for each in counted if each.status != MET), key=worst_first)


def _next_inset(trials: list[Trial], first: float) -> float:
    """It is doubled until a design passes, and then bisected."""
    fails = max(each.design.inset for each in trials if each.fault)
    passes = [each.design.inset for each in trials if not each.fault]
    return (fails + min(passes)) / 2 if passes else max(2 * fails, first)


def _words(faults: list[Margin]) -> str:
    """The worst, and the worst that has a place. First yield with a flaw has none, and lies just under the strength."""
    worst = faults[0]
    placed = next((each for each in faults if each.at_mm), worst)
    return ", and ".join(map(_words_for, dict.fromkeys([worst, placed])))


def _words_for(margin: Margin) -> str:
    words = f'"{margin.name}" has a reserve of {reserve(margin)}' + (
        f" at {spot(margin.at_mm)}" if margin.at_mm else ""
    )
    if margin.unproven:
        return f"{words}, as {margin.unproven}"
    if margin.reserve_low and margin.reserve and margin.reserve >= 1:
        return f"{words}, but {margin.reserve:.2f} without its error bar, which a lower tolerance narrows"
    return words


def _lightest(trials: list[Trial]) -> Trial | None:
    return max((each for each in trials if not each.fault), key=lambda each: each.design.removed, default=None)


class _Search:
    def __init__(self, study: Study, work: Workspace, blank: Result, out: Path) -> None:
        self._study, self._blank, self._out = study, blank, out
        self._settings: Lighten = work.study.lighten
        self._part = part = work.jointed_part
        _require_selectors(work.study, part)
        assert blank.static is not None
        solution = solve(part, part.mesh(), list(blank.static.cases))
        self._problem: Problem = problem_of(self._settings, part, solution)
        requirements = requirements_of(work.study, self._problem, part, solution)
        self._foreseen = {each.on_the_bricks.name for each in requirements}
        diameters = [each.cylinder.diameter for each in work.study.regions.values() if each.cylinder]
        cutter = Cutter(self._problem.structure.stock, self._problem.reach, self._settings, diameters)
        stress = StressLimits(self._problem, work.study.static.min_safety_factor or 1)
        self._designs = Designs(self._problem.structure.stock, self._settings, cutter)
        self._limits = Limits(self._problem, requirements, stress)
        self._limits.correct(self._designs.blank, blank)
        self._worth = self._limits.worth(self._designs.blank)
        self._shaper = Shaper(self._designs, self._limits)
        inputs = study.as_typed(), contents(study.files())
        self._designer = Designer(self._designs, self._limits, self._shaper, inputs)
        self._done: list[Trial] = []

    def trials(self) -> list[Trial]:
        aim = _AIM
        while len(self._done) < self._settings.runs and self._is_promising(design := self._untried(self._next(aim))):
            self._done.append(trial := self._tried(design))
            log.info("Design %d %s", len(self._done), f"fails: {trial.fault}" if trial.fault else "passes")
            aim *= _CAUTION if trial.fault and len(self._done) > 1 else 1
        return self._done

    def _next(self, aim: float) -> Design:
        """The bricks are corrected by each full run. What follows depends on how the last designs failed."""
        if not self._done:
            return self._designer.design(aim, self._designs.blank)
        if (last := self._done[-1]).result:
            self._limits.correct(last.design, last.result)
        is_last_chance = self._settings.runs - len(self._done) <= _LAST_CHANCES and not _lightest(self._done)
        failures = len(list(takewhile(lambda each: each.failure is Failure.LOCAL, reversed(self._done))))
        # The first design was laid out before any run had shown how the bricks read a pocket.
        if failures and (len(self._done) > 1 or is_last_chance):
            self._limits.stress.mend(_MENDED**failures)
            return self._shaper.mended(last.design, aim)
        recent = list(takewhile(lambda each: each.failure is not Failure.LOCAL, reversed(self._done)))[::-1]
        if blind := list(dropwhile(lambda each: each.failure is not Failure.UNFORESEEN, recent)):
            return self._designs.with_inset(blind[0].design, _next_inset(blind, self._settings.min_wall / 4))
        if is_last_chance:
            return self._shaper.mended(last.design, aim * _SAFER)
        return self._designer.design(aim, last.design)

    def _untried(self, design: Design) -> Design:
        """If the bricks see no way to mend one that has failed, metal is put back all round."""
        if any(each.design is design and each.fault for each in self._done):
            return self._designs.with_inset(design, design.inset + self._settings.min_wall / 4)
        return design

    def _is_promising(self, design: Design) -> bool:
        best = _lightest(self._done)
        return design.removed > (best.design.removed if best else 0) + _GAIN * sum(self._part.volumes)

    def _tried(self, design: Design) -> Trial:
        for nudge in _NUDGES:
            trial = self._run(self._designs.with_inset(design, design.inset + nudge))
            if trial.result:
                break
            log.info("Trying again with smaller pockets, as %s", trial.fault)
        return trial

    def _run(self, design: Design) -> Trial:
        log.info("Design %d: %d pockets take %.0f mm³", len(self._done) + 1, len(design.pockets), design.removed)
        with TemporaryDirectory() as folder:
            try:
                design = self._cut_cleanly(design, Path(folder, files.STEP))
                trial = self._judged(design, run(files.write_study(self._study, Path(folder))))
            except FemkitError as error:
                return Trial(design, None, str(error).removeprefix(f"{files.STUDY}: "), Failure.UNFORESEEN)
            if _lightest([*self._done, trial]) is trial:
                files.keep(Path(folder), design.pockets, self._out)
        return trial

    def _cut_cleanly(self, design: Design, path: Path) -> Design:
        for count in range(_MOST_CUTS):
            if not len(slivers := self._cut(design, path)):
                return design
            design = self._designs.clear_of(design, slivers, _ASIDE * (1 + count // 3))
        raise AnalysisError(f"the pockets leave a sliver near {spot(slivers[0])}")

    def _cut(self, design: Design, path: Path) -> Array:
        assert self._part.solid is not None
        stock, bodies = self._problem.structure.stock, self._problem.bodies
        pockets = [[ring.with_radii() for ring in pocket.rings] for pocket in design.pockets]
        rounding = self._settings.rounding if self._settings.floor else 0
        name = bodies[0] if len(bodies) == 1 else "body"
        return self._part.solid.mill(
            Milling(bodies, name, pockets, stock.cuts, rounding, stock.axes, stock.origin), path
        )

    def _judged(self, design: Design, result: Result) -> Trial:
        for name in kept_regions(self._part):
            now, before = (each.regions.get(name) for each in (result, self._blank))
            if now and before and abs(now.area_mm2 / before.area_mm2 - 1) > _SAME_AREA:
                fault = f'the selector of region "{name}" finds other faces than on the blank'
                return Trial(design, None, fault, Failure.UNFORESEEN)
        if faults := _faults(result, self._blank):
            return Trial(design, result, _words(faults), self._kind_of(faults))
        failures = [words for words, cost in zip(result.warnings, result.warning_costs) if cost == Cost.FAILURE]
        if new := [each for each in failures if each not in self._blank.warnings]:
            return Trial(design, result, new[0], Failure.UNFORESEEN)
        return Trial(design, result)

    def _kind_of(self, faults: list[Margin]) -> Failure:
        known = [each for each in faults if each.criterion in AS_A_STRESS or each.key in self._foreseen]
        if not (known := [each for each in known if each.reserve_low]):
            return Failure.UNFORESEEN
        return Failure.LOCAL if all(map(self._limits.stress.fails_beside_a_pocket, known)) else Failure.FORESEEN

    def drawing(self, best: Trial | None) -> Drawing:
        stock, reach, (limit, worth) = self._problem.structure.stock, self._problem.reach, self._worth
        density = self._part.materials[stock.milled[0]].values.get("density")
        outlines = [ring.points() for pocket in best.design.pockets for ring in pocket.rings] if best else []
        name = next((each.name for each in self._blank.margins if each.key == limit), limit)
        return Drawing(stock.axes, *stock.middles(), worth, name, density, reach.is_free, outlines)


def _require_selectors(study: Study, part: Part) -> None:
    used = {name for each in (*study.supports, *study.loads) for name in each.on or ()}
    used |= {name for each in uses_of_the_part(study).values() for name in each.regions}
    used |= {name for bolt in study.bolts for name in bolt.through}
    if lost := sorted(used & set(part.mesh().named)):
        raise InputError(
            f'the script names the region "{lost[0]}", and a STEP file cannot keep that. Give it a selector under '
            "[regions], with another name. `femkit inspect` shows them."
        )

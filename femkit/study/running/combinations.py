"""Loads and heat that may act together though the study has them apart. A pass has to hold that way too."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from femkit.base.assumptions import assume, tested
from femkit.base.errors import Cost, FemkitError, collect_warnings, log, warn
from femkit.base.requirement import MET, OF_VIBRATION, STATIC, UNDER_LOAD, Criterion, Margin
from femkit.fem.workspace import Workspace
from femkit.model.loads import Load
from femkit.study.analyses import margins_of
from femkit.study.reading.schema import Study
from femkit.study.running.case_names import added_up, described, doubtful_pairs
from femkit.study.running.stages import run_stage, static_solutions


@dataclass(frozen=True)
class _Alternative:
    changes: dict[str, Any]  # to the study's sections
    analyses: tuple[str, ...]
    criteria: tuple[Criterion, ...]
    question: str
    condition: str  # under which its outcome holds
    cure: str
    vibrates_loose: bool = False


def with_loads_together(work: Workspace, margins: list[Margin]) -> list[Margin]:
    """The margins, tested against loads or heat that the study keeps apart and that may act together."""
    for alternative in (*_of_the_loads(work), *_of_the_modes(work), *_of_the_preload(work.study)):
        if any(each.key and each.criterion in alternative.criteria and each.status == MET for each in margins):
            margins = _tested(work, alternative, margins)
        else:
            assume(f"{alternative.question} {alternative.cure}.", alternative.criteria)
    return margins


def _of_the_loads(work: Workspace) -> Iterator[_Alternative]:
    study = work.study
    if pairs := doubtful_pairs(study, len(work.stated.loads)):
        question, cure = described(pairs)
        analyses = tuple(study.given("static", "stiffness", "fatigue"))
        loads, condition = added_up(study.loads, pairs), "if the loads in doubt act together"
        yield _Alternative({"loads": loads}, analyses, UNDER_LOAD, question, condition, cure)
    if study.thermal and study.static and not study.behind_the_loads():
        moment: Literal["weakest", "hottest"] = "weakest" if study.thermal.finds_stress else "hottest"
        yield _Alternative(
            {"loads": (*study.loads, Load(temperatures=moment, case=tuple(study.case_names) or ("default",)))},
            tuple(study.given("static", "fatigue")),
            (*STATIC, Criterion.FATIGUE),
            "The load cases are cold, though [thermal] heats the part.",
            "with the heat of [thermal]",
            f'Add a load of temperatures = "{moment}" to the cases that are hot, or to a case of its own',
        )


def _of_the_modes(work: Workspace) -> Iterator[_Alternative]:
    study, modal = work.study, work.study.modal
    if not modal or not modal.avoid or modal.prestress is not None:
        return

    def about(case: str, loads: tuple[Load, ...], question: str, condition: str, cure: str) -> _Alternative:
        changes = {"loads": loads, "modal": modal.model_copy(update={"prestress": case, "compare": None})}
        return _Alternative(changes, ("modal",), (Criterion.MODES,), question, condition, cure)

    for case in _stiffening_cases(work) if study.static else study.case_names:
        question = f'The modes are those of the unloaded part, and not of case "{case}".'
        yield about(case, study.loads, question, f'under case "{case}"', f'Set modal.prestress = "{case}"')
    if study.thermal and not study.behind_the_loads():
        question = "The modes are those of the cold part, though [thermal] heats it."
        cure = 'Add a load of temperatures = "hottest", and name its case as modal.prestress'
        yield about("hot", (Load(temperatures="hottest", case=("hot",)),), question, "with the heat of [thermal]", cure)


def _of_the_preload(study: Study) -> Iterator[_Alternative]:
    """Modes and squeal are found at its highest."""
    modal, squeal = study.modal, study.squeal
    is_modal_jointed = modal and modal.is_about_a_state
    is_required = (is_modal_jointed and modal and modal.avoid) or (
        squeal and squeal.require_stable and (squeal.joints or is_modal_jointed)
    )
    if study.scatters and is_required:
        question, cure = "The modes are those of the highest preload.", "Narrow the scatter of the preload"
        analyses = tuple(study.given("modal", "squeal"))
        yield _Alternative({}, analyses, OF_VIBRATION, question, "at the lowest preload", cure, vibrates_loose=True)


def _stiffening_cases(work: Workspace) -> list[str]:
    """Those whose tension could raise a mode into a band. How far a case can lower one is known from [static]."""
    from femkit.statics.buckling.linearity import (
        could_buckle,  # a hand calculation does not wait for the finite elements
    )

    highest = [mode.frequency_hz + mode.error_hz for mode in work.results["modal"].modes]
    reserves = [low / each for low, _ in work.study.modal.avoid for each in highest if each < low]
    if not reserves:
        return []
    # Tension raises a frequency's square by at most its share of the load that would buckle the part if reversed.
    fields = static_solutions(work)[0].cases
    return [case for case in work.study.case_names if could_buckle(fields[case], -1 / (min(reserves) ** 2 - 1))]


def _tested(work: Workspace, alternative: _Alternative, margins: list[Margin]) -> list[Margin]:
    log.info("Again, %s", alternative.condition)
    other = work.with_study(work.study.model_copy(update=alternative.changes))
    other.vibrates_loose = alternative.vibrates_loose
    question, cure = alternative.question, alternative.cure
    try:
        with collect_warnings() as warnings:
            for name in alternative.analyses:
                run_stage(name, other)
    except FemkitError as error:
        failure = f"could not be solved {alternative.condition}"
        assume(f"{question} It {failure}: {error}", alternative.criteria, unproven=f"it {failure}. {cure}")
        return margins
    together = {each.name: each for each in tested(margins_of(other, alternative.analyses), warnings)[0]}
    found = [_unless_spent(each, together.get(each.name), alternative) for each in margins]
    warn(f"{question} {cure}.", Cost.CHECK if found == margins else Cost.UNSAFE)
    return found


def _unless_spent(margin: Margin, together: Margin | None, alternative: _Alternative) -> Margin:
    if together is None or not together.is_spent:
        return margin
    ratio = (margin.reserve_low or 0) / together.reserve_low if together.reserve_low else math.inf
    return margin.unless(f"{alternative.condition}, {together.unproven or together.outcome}. {alternative.cure}", ratio)

"""What runs in the child that runs a study, and in the one that reads its result."""

import functools
import logging
from pathlib import Path
from typing import Any

from femkit.base.errors import AnalysisError, Cost, log
from femkit.base.requirement import Margin
from femkit.mesh.grid import Grid
from femkit.report import gallery
from femkit.report.contents import Report
from femkit.report.field_scene import field_scene
from femkit.report.layers import Layer, Mark
from femkit.report.margins import margin_marks, margin_table, ranked, verdict
from femkit.report.outlook import Outlook
from femkit.report.page import findings, scene_of
from femkit.report.tables import with_error
from femkit.report.warnings import merged
from femkit.statics.mesh_series import AssessedMesh, on_the_first_mesh
from femkit.study.reading.schema import load_study
from femkit.study.running.run import run
from femkit.study.storing.result import load_result


def run_and_save(study: Path, out: Path) -> None:
    log.setLevel(logging.INFO)
    on_the_first_mesh.set(_show)
    result = run(loaded := load_study(study))
    if loaded.geometry or loaded.parts:
        gallery.prepare()
    result.save(out)


def lighten_and_save(study: Path, out: Path) -> None:
    from femkit.study.searching.lighten import lighten

    log.setLevel(logging.INFO)
    on_the_first_mesh.set(_show)
    if (found := lighten(load_study(study), out)).best is None:
        raise AnalysisError(found.summary())


def _show(first: AssessedMesh) -> None:
    """It goes to the page with the log."""
    name = max(first.cases, key=lambda name: first.cases[name].highest_rank)
    case, recovery = first.cases[name], first.solution.recovery
    grid, peak = Grid(recovery.points, recovery.elements, first.solution.mesh.kind), case.spot(case.peak_away)
    mark = Mark(peak.at_mm, f"first mesh: {with_error(peak.judged_mpa, peak.error_mpa)} MPa")
    limits = 0, peak.judged_mpa or 1.0
    layer = Layer(name, "Stress on the first mesh", grid, case.case.best.stress.judged, limits, "MPa", peak=mark)
    log.info("The first mesh is solved", extra={"scene": field_scene([layer], None, Outlook())})


@functools.lru_cache(maxsize=1)
def _report(folder: Path, edition: str) -> Report:
    return load_result(folder)._report()


def outcome(folder: Path, edition: str) -> dict[str, Any]:
    """What the page says of a result."""
    report = _report(folder, edition)
    parts, margins, warnings = report.everything(), report.all_margins(), merged(report)
    table, texts = margin_table(margins), [(part, each.text()) for part in parts for each in parts[part].chapters]
    return {
        "verdict": verdict(report),
        "findings": findings(report),
        "margins": [
            {"cells": dict(zip(table.heads, row)), "mark": mark} | _place(*placed)
            for row, mark, placed in zip(table.rows, margin_marks(margins), ranked(margins))
        ],
        "chapters": [(part, text.heading, text.verdict) for part, text in texts],
        "to_check": warnings.get(Cost.CHECK, []),
        "parts": [name for name, each in parts.items() if each.layers()],
    }


def _place(part: str, margin: Margin) -> dict[str, Any]:
    return {"part": part, "case": margin.case, "at": margin.at_mm if margin.is_on_the_part else None}


def scene(folder: Path, edition: str, part: str) -> dict[str, Any] | None:
    found = _report(folder, edition).everything().get(part)
    return scene_of(found) if found else None

"""The summary for the terminal."""

from dataclasses import dataclass
from typing import Any

from femkit.base.errors import Cost
from femkit.base.requirement import Requirement
from femkit.report.contents import Report, in_part
from femkit.report.margins import open_points, verdict
from femkit.report.tables import Block, Table, number, words
from femkit.report.warnings import merged


@dataclass(frozen=True)
class FileSummary:
    """What a command that only reads a file has to say: for --json, and for people."""

    keys: dict[str, Any]
    summary: str


def summary(report: Report) -> str:
    """A study with parts gets one line for each analysis, and leaves the tables to its report."""
    lines, needs = [report.title, "=" * min(len(report.title), 100)], []
    for name, each in report.everything().items():
        if name:
            lines += ["", f"{name}: {each.title}"]
        for said in (chapter.text() for chapter in each.chapters):
            head = f"{said.heading}: {said.verdict}"
            lines += [f"  {head}"] if report.parts else ["", head, *text(said.blocks)]
        lines += ["", regions_line(each)] if each.regions and not report.parts else []
        needs += [requirement_line(need, name) for need in each.requirements]
    if opening := report.opening():
        lines += ["", f"{opening.heading}: {opening.verdict}", *text(opening.blocks)]
    if any(each.requirements for each in report.everything().values()):
        needs += [f"OPEN: {point}" for point in (*open_points(report), *merged(report).get(Cost.UNSAFE, ()))]
    needs += [verdict(report)[1]] if report.all_margins() else []
    return "\n".join([*lines, "", *needs] if needs else lines)


def regions_line(report: Report) -> str:
    """So that a selector that took more than was meant is seen."""
    found = [
        f"{name} has {own.faces} face{'s' * (own.faces > 1)} of {number(own.area_mm2, 3)} mm²"
        for name, own in report.regions.items()
    ]
    return f"Regions: {'; '.join(found)}." if found else ""


def requirement_line(need: Requirement, part: str = "") -> str:
    return f"{words(need.status).upper()}: {in_part(part, need.text)}"


def text(blocks: list[Block]) -> list[str]:
    lines, blocks = [], [block for block in blocks if isinstance(block, str) or block.brief != 0]
    for before, block in zip([None, *blocks], blocks):
        if not (isinstance(block, str) and isinstance(before, str)):
            lines.append("")
        lines += [f"  {line}" for line in (_aligned(block) if isinstance(block, Table) else [block])]
    return lines


def _aligned(table: Table) -> list[str]:
    rows = [table.heads, *table.rows[: table.brief]]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["   ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip() for row in rows]
    hidden = len(table.rows) + 1 - len(rows)
    return [*lines, f"and {hidden} more in the result folder"] if hidden else lines

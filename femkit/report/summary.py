"""The summary for the terminal."""

from dataclasses import dataclass
from typing import Any

from femkit.findings import Findings
from femkit.report.chapters import chapters
from femkit.report.tables import Block, Table


@dataclass(frozen=True)
class Reading:
    """What a command that only reads a file has to say: for --json, and for people."""

    keys: dict[str, Any]
    summary: str


def summary(found: Findings) -> str:
    """A study with parts gets one line for each analysis, and leaves the tables to its report."""
    lines = [found.title, "=" * min(len(found.title), 100)]
    for name, each in found.everything().items():
        lines += ["", f"{name}: {each.title}"] * bool(name)
        for chapter in chapters(each):
            head = f"{chapter.heading}: {chapter.verdict}"
            lines += [f"  {head}"] if found.parts else ["", head, *text(chapter.blocks)]
    needs = [
        f"{'MET' if need.met else 'NOT MET'}: {name}{': ' * bool(name)}{need.text}"
        for name, each in found.everything().items()
        for need in each.requirements
    ]
    return "\n".join(lines + [""] * bool(needs) + needs)


def text(blocks: list[Block]) -> list[str]:
    lines = []
    for before, block in zip([None, *blocks], blocks):
        lines += [""] * (isinstance(block, Table) or not isinstance(before, str))
        lines += [f"  {line}" for line in (_aligned(block) if isinstance(block, Table) else [block])]
    return lines


def _aligned(table: Table) -> list[str]:
    rows = [table.heads, *table.rows[: table.brief]]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["   ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip() for row in rows]
    hidden = len(table.rows) + 1 - len(rows)
    return lines + [f"and {hidden} more in the result folder"] * (hidden > 0)

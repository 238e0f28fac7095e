"""The summary for the terminal."""

from femkit.findings import Findings
from femkit.report.chapters import Block, chapters
from femkit.report.tables import Table


def summary(found: Findings) -> str:
    lines = [found.title, "=" * min(len(found.title), 100)]
    for chapter in chapters(found):
        lines += ["", f"{chapter.heading}: {chapter.verdict}", *text(chapter.blocks)]
    if found.requirements:
        lines += ["", *(f"{'MET' if need.met else 'NOT MET'}: {need.text}" for need in found.requirements)]
    return "\n".join(lines)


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
    return lines + [f"and {hidden} more in result.json"] * (hidden > 0)

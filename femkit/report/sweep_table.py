"""A sweep's rows for the terminal."""

from collections.abc import Iterator
from typing import Any

from femkit.accuracy.sampling import chance_of
from femkit.report.contents import Chapter
from femkit.report.summary import text
from femkit.report.tables import Block, Rows, Table, number, with_error

Chapters = dict[str, type[Chapter]]  # by the names of their analyses


def keys_like(rows: Rows, ending: str) -> list[str]:
    """A result's key in the study itself and in each of its parts."""
    return list(dict.fromkeys(key for row in rows for key in row if key.endswith(ending)))


def headline_of(rows: Rows, chapters: Chapters) -> str | None:
    ranked = sorted((rank, f"{name}.{key}") for name, each in chapters.items() for key, rank in each.headlines.items())
    return next((key for _, ending in ranked for key in keys_like(rows, ending)), None)


def error_key(headline: str, chapters: Chapters) -> str | None:
    bars = {f"{name}.{key}": f"{name}.{bar}" for name, each in chapters.items() for key, bar in each.bars.items()}
    return next((headline.removesuffix(key) + bar for key, bar in bars.items() if headline.endswith(key)), None)


def has_converged(row: dict[str, Any]) -> bool:
    return all(value for key, value in row.items() if key.endswith(".converged"))


def _with_its_bar(row: dict[str, Any], headline: str, chapters: Chapters) -> str:
    if headline not in row:
        return "–"
    if (low := row.get(f"{headline}_low")) is not None:
        return f"{number(row[headline])} (at least {number(low)})"
    return with_error(row[headline], row.get(error_key(headline, chapters) or ""))


def _status(row: dict[str, Any]) -> str:
    if "error" in row:
        return f"failed: {row['error'].splitlines()[0]}"
    return row["status"] + ("" if has_converged(row) else ", not converged")


def risks_in(rows: Rows, chapters: Chapters) -> Iterator[tuple[str, Rows, list[bool]]]:
    """Each risk's name, the rows that judge it, and whether it came true in any part of each."""
    for name, chapter in chapters.items():
        for ending, risk in chapter.risks.items():
            keys = keys_like(rows, f"{name}.{ending}")
            if judged := [row for row in rows if row.keys() & keys]:
                yield risk, judged, [not all(row.get(key, True) for key in keys) for row in judged]


def sweep_summary(rows: Rows, varied: list[str], sampled: bool, chapters: Chapters) -> str:
    headline = headline_of(rows, chapters) or ""
    cells = [
        [
            str(row["variant"]),
            *(str(row[key]) for key in varied),
            _with_its_bar(row, headline, chapters),
            _status(row),
        ]
        for row in rows
    ]
    blocks: list[Block] = [Table(["Variant", *varied, headline, "Status"], cells, brief=25)]
    for risk, _, hits in risks_in(rows, chapters) if sampled else ():
        share, low, high = chance_of(sum(hits), len(hits))
        blocks.append(f"Chance of {risk} {share:.1%}, from {low:.1%} to {high:.1%} with 95 % confidence.")
    return "\n".join([f"{len(rows)} variants, of which {sum('error' in row for row in rows)} failed.", *text(blocks)])

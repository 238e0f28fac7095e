"""Writing rows as a CSV file that a spreadsheet opens."""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from femkit.base.errors import log
from femkit.base.staging import free_name


def write_csv(path: Path, rows: Sequence[dict[str, Any]]) -> None:
    def cell(value: Any) -> Any:
        # A spreadsheet would run text that starts like a formula.
        return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value

    heads = list(dict.fromkeys(key for row in rows for key in row))
    with path.open("w", newline="", encoding="utf-8-sig") as stream:
        csv.writer(stream).writerows([map(cell, heads), *([cell(row.get(key)) for key in heads] for row in rows)])


def write_table(path: Path, rows: Sequence[dict[str, Any]]) -> None:
    """Over an earlier one, unless a spreadsheet holds that open."""
    try:
        write_csv(path, rows)
    except PermissionError:
        write_csv(other := free_name(path, "new"), rows)
        log.warning(
            "%s is open in another program, and keeps its earlier rows. The new ones are in %s.", path.name, other
        )

"""A result's tables: the same rows serve the terminal, the report and the CSV files."""

import csv
import dataclasses
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from femkit.findings import Findings


@dataclass(frozen=True)
class Table:
    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    brief: int | None = None  # how many rows the terminal shows; all if None


Block = str | Table


@dataclass(frozen=True)
class Chapter:
    key: str
    heading: str
    verdict: str  # the one line that matters most
    blocks: list[Block]


def words(key: str) -> str:
    return key.replace("_", " ")


def number(value: float | None, digits: int = 4) -> str:
    """So many significant digits, without an exponent for everyday sizes."""
    if value is None:
        return "–"
    if value == 0 or not 1e-3 <= abs(value) < 1e7:
        return f"{value + 0.0:.{digits}g}"
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def with_error(value: float, error: float | None) -> str:
    """The error is rounded up, to the value's last digit."""
    text = number(value)
    if error is None:
        return text
    if "e" in text or not value:
        return f"{text} ± {error:.2g}"
    places = len(text.partition(".")[2])
    return f"{text} ± {math.ceil(error * 10**places) / 10**places:.{places}f}"


def as_typed(value: Any) -> str:
    """An input for reading. Values that references filled in have twelve digits, and are cut to six."""
    if isinstance(value, list):
        return (
            ", ".join(f"[{as_typed(item)}]" if isinstance(item, list) else as_typed(item) for item in value) or "none"
        )
    return re.sub(r"\d+\.\d{7,}", lambda digits: f"{float(digits[0]):.6g}", str(value))


def vector(values: Iterable[float], places: int = 1) -> str:
    return "(" + ", ".join(f"{round(value, places) + 0.0:.{places}f}" for value in values) + ")"


def write_csv(path: Path, rows: Sequence[dict[str, Any]]) -> None:
    def cell(value: Any) -> Any:
        # A spreadsheet would run text that starts like a formula.
        return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value

    heads = list(dict.fromkeys(key for row in rows for key in row))
    with path.open("w", newline="", encoding="utf-8-sig") as stream:
        csv.writer(stream).writerows([map(cell, heads), *([cell(row.get(key)) for key in heads] for row in rows)])


def records(items: Iterable[Any], counter: str | None = None) -> list[dict[str, Any]]:
    """Results as rows, without their nested parts."""
    return [
        ({counter: index} if counter else {})
        | {
            field.name: value
            for field in dataclasses.fields(item)
            if not isinstance(value := getattr(item, field.name), tuple)
        }
        for index, item in enumerate(items, 1)
    ]


def write_tables(found: Findings, folder: Path) -> None:
    tables: dict[str, list[dict[str, Any]]] = {}
    if found.static:
        tables["convergence"] = [
            {
                "case": case_name,
                "quantity": name,
                "elements": mesh.elements,
                "dofs": mesh.dofs,
                "von_mises_mpa": value,
                "error_mpa": error,
            }
            for case_name, case in found.static.cases.items()
            for name, series in case.series.items()
            for mesh, value, error in zip(found.static.meshes, series.von_mises_mpa, series.error_mpa)
        ]
    if found.modal:
        for name, modal in (("modes", found.modal), ("modes_compared", found.modal.compared)):
            rows = records(modal.modes if modal else (), "mode")
            tables[name] = [row | {"twin": None if row["twin"] is None else row["twin"] + 1} for row in rows]
    if found.squeal:
        tables["roots"], tables["doublets"] = records(found.squeal.modes, "root"), records(found.squeal.doublets)
    if found.thermal:
        history = vars(found.thermal.history)
        tables["temperature"] = [dict(zip(history, row)) for row in zip(*history.values())]
    if found.measured:
        tables["measured"] = [
            row | {"mode": None if row["mode"] is None else row["mode"] + 1} for row in records(found.measured.pairs)
        ]
    for name, rows in tables.items():
        if rows:
            write_csv(folder / f"{name}.csv", rows)

"""A result's tables: the same rows serve the terminal, the report and the CSV files."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from femkit.model.logs import LogSummary


@dataclass(frozen=True)
class Table:
    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    brief: int | None = None  # how many rows the terminal shows; all if None


Block = str | Table
Rows = list[dict[str, Any]]


def words(key: str) -> str:
    return key.replace("_", " ")


def number(value: float | None, digits: int = 4) -> str:
    """So many significant digits, without an exponent for everyday sizes."""
    if value is None:
        return "–"
    if value == 0 or not 1e-3 <= abs(value) < 1e7:
        return f"{value + 0.0:.{digits}g}"
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def with_error(value: float, error: float | None, digits: int = 4) -> str:
    """The error is rounded up, to the value's last digit."""
    text = number(value, digits)
    if error is None:
        return text
    if "e" in text or not value:
        return f"{text} ± {error:.2g}"
    places = len(text.partition(".")[2])
    return f"{text} ± {math.ceil(error * 10**places) / 10**places:.{places}f}"


def least_factor(*factors: float | None) -> str:
    known = [each for each in factors if each is not None]
    return f"{min(known):.2f}" if known else "–"


def as_typed(value: Any, digits: int = 6) -> str:
    """An input for reading. Values that references filled in have twelve digits, and are cut to so many."""
    if isinstance(value, list):
        items = [f"[{as_typed(item, digits)}]" if isinstance(item, list) else as_typed(item, digits) for item in value]
        return ", ".join(items) or "none"
    if isinstance(value, bool):
        return str(value).lower()
    return re.sub(r"\d+\.\d{5,}", lambda long: f"{float(f'{float(long[0]):.{digits}g}'):.12g}", str(value))


def vector(values: Iterable[float], places: int = 1) -> str:
    return "(" + ", ".join(f"{round(value, places) + 0.0:.{places}f}" for value in values) + ")"


def records(items: Iterable[Any], counter: str | None = None, from_one: str | None = None) -> Rows:
    """Results as rows, without their nested parts. Tables count from 1: so do `counter`, and the index `from_one`."""
    rows = []
    for count, item in enumerate(items, 1):
        row = {key: value for key, value in vars(item).items() if not isinstance(value, tuple)}
        if from_one and row[from_one] is not None:
            row[from_one] += 1
        rows.append({counter: count} | row if counter else row)
    return rows


def columns_used(columns: dict[str, str]) -> str:
    return "Read from the file: " + ", ".join(f'{name} from "{head}"' for name, head in columns.items()) + "."


def log_read(log: LogSummary | None) -> str:
    """It follows a verdict, so that a wrong clock or unit is seen at once."""
    if log is None:
        return ""
    driven = ""
    if log.distance_km is not None and log.top_speed_kmh is not None:
        driven = f", covers {number(log.distance_km, 3)} km and reaches {number(log.top_speed_kmh, 3)} km/h"
    return f" The log lasts {number(log.duration_s, 4)} s{driven}."


def measure(stress: Any) -> str:
    """The name of the equivalent stress that a spot or a series is judged by."""
    return "von Mises" if stress.coulomb_mohr_mpa is None else "Coulomb-Mohr"


def direction(way: Iterable[float]) -> str:
    """Of a unit vector: an axis with its sign, or else its three parts."""
    parts = list(way)
    axis = next((f"{'+' if part > 0 else '−'}{name}" for name, part in zip("xyz", parts) if abs(part) > 0.99999), None)
    return axis or vector(parts, 2)

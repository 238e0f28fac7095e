"""The named points of a file, in its own axes and unit: from a team's sheet, OptimumKinematics or Lotus Shark."""

import csv
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.base.text import parse_number, read_text
from femkit.formats import cells
from femkit.formats.cells import NUMBER, plain
from femkit.formats.point_names import axle_named, is_on_the_right, point_named, words_of
from femkit.formats.workbook import shown_sheets

Rows = list[list[str]]
OPTIMUM_K, LOTUS = "an OptimumKinematics workbook", "a Lotus Shark listing"

_OPTIMUM_K = {
    "chas_lowfor": "lower_front", "chas_lowaft": "lower_rear", "upri_lowpnt": "lower_outer",
    "chas_uppfor": "upper_front", "chas_uppaft": "upper_rear", "upri_upppnt": "upper_outer",
    "chas_tiepnt": "tie_inner", "upri_tiepnt": "tie_outer", "nsma_ppattpnt": "rod_outer", "rock_rodpnt": "rod_inner",
    "chas_rocpiv": "rocker_pivot", "chas_rocaxi": "rocker_axis", "rock_coipnt": "damper_rocker",
    "chas_attpnt": "damper_inner", "nsma_attpnt": "damper_outer",
}  # fmt: skip
_HOSTS = {"upperaarm": "upper", "loweraarm": "lower", "upright": "upright"}
_SIGNED = r"[-+−]?\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?"
_LOTUS_POINT = re.compile(rf"({_SIGNED})\s+({_SIGNED})\s+({_SIGNED})\s+POINT\s*:?\s*\d+\s+(.*)", re.IGNORECASE)
_LENGTH_UNIT = re.compile(
    r"(?i)(?<![a-z])(mm|millimet(?:er|re)s?|cm|inch(?:es)?|met(?:er|re)s)(?![a-z])|[(\[_](in|m)(?:[)\]]|$)"
)
_LONGEST_HEADING = 25  # characters: a longer cell that has an "x" is a remark
_SETTINGS = (
    "static camber", "camber", "static toe", "toe", "half track", "longitudinal offset", "lateral offset",
    "vertical offset", "tire diameter", "tyre diameter", "tire radius", "tyre radius", "rolling radius",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class NamedPoint:
    point: str | None  # None if its name is not known
    name: str
    place: str  # in the file
    values: Array
    scale: float | None  # to millimetres, if the file says
    axle: str | None
    is_right: bool = False


@dataclass(frozen=True, eq=False)
class PointTable:
    kind: str
    points: list[NamedPoint]
    settings: dict[tuple[str | None, str], float] = field(default_factory=dict)  # by axle and name
    rod_on: dict[str | None, str] = field(default_factory=dict)  # by axle
    degrees: float = 1.0  # in one of its angles


def read_points(path: Path) -> PointTable:
    if path.suffix.lower() == ".xls":
        raise InputError("it is a workbook of the old kind. Save it as .xlsx or CSV.")
    if path.suffix.lower() in (".xlsx", ".xlsm"):
        sheets = {title: [[cell.strip() for cell in row] for row in rows] for title, rows in shown_sheets(path).items()}
        lines = [" ".join(filter(None, row)) for title, rows in sheets.items() for row in [[title], *rows]]
    else:
        lines = read_text(path).split("\n")
        sheets = {"": _split(lines)}
    for each in (lines, [" ".join(filter(None, row)) for rows in sheets.values() for row in rows]):
        if sum(bool(_LOTUS_POINT.search(line)) for line in each) > 5:
            return _lotus(each)
    tables = [_table(sheets), _table({title: _transposed(rows) for title, rows in sheets.items()})]
    return max(tables, key=lambda table: len({each.point for each in table.points}))


def _split(lines: list[str]) -> Rows:
    """By the mark that gives most rows of a name and three numbers. A comma is tried after those that leave it free."""
    tried = []
    for mark in ";\t|,":
        try:
            rows = csv.reader(lines, delimiter=mark, skipinitialspace=True)
            tried.append([[cell.strip() for cell in row] for row in rows])
        except csv.Error as error:
            raise InputError(f"it cannot be read as CSV ({error}). Look for a stray quote.") from error
    tried.append([re.split(rf"[\s:=]+(?={_SIGNED}(?:\s|$))", line.strip()) for line in lines])
    return max(tried, key=lambda rows: sum(sum(map(_is_number, row)) >= 3 for row in rows))


def _transposed(rows: Rows) -> Rows:
    return [list(column) for column in zip_longest(*rows[:200], fillvalue="")]


def _is_number(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cells.digits_and_unit(cell)[0]))


def _lotus(lines: list[str]) -> PointTable:
    """A listing is in millimetres. Its wheel's angles follow from the spindle's point."""
    points, settings, axle = [], dict[tuple[str | None, str], float](), None
    for number, line in enumerate(lines, 1):
        if heading := re.search(r"(?i)\b(front|rear)\s+suspension", line):
            axle = heading[1].lower()
        if found := _LOTUS_POINT.search(line):
            values = np.array([float(each.replace(",", ".").replace("−", "-")) for each in found.groups()[:3]])
            name = found[4].strip()
            points.append(NamedPoint(point_named(words_of(name))[0], name, f"line {number}", values, 1.0, axle))
        elif found := re.search(rf"(?i)rolling\s+radius\D*?({_SIGNED})|({_SIGNED})\D*rolling\s+radius", line):
            own = axle_named(words_of(line)) or axle
            settings.setdefault((own, "rolling radius"), float((found[1] or found[2]).replace(",", ".")))
    return PointTable(LOTUS, points, settings)


def _table(sheets: dict[str, Rows]) -> PointTable:
    readers = [_SheetReader(title, rows) for title, rows in sheets.items()]
    points = [point for reader in readers for point in reader.points]
    settings = {key: value for reader in reversed(readers) for key, value in reader.settings.items()}
    rod_on = {axle: host for reader in readers for axle, host in reader.rod_on.items()}
    is_optimum_k = any(key[1] == "half track" for key in settings) and any(_of_optimum_k(each.name) for each in points)
    degrees = max(reader.degrees for reader in readers)
    return PointTable(OPTIMUM_K if is_optimum_k else "a table", points, settings, rod_on, degrees)


def _of_optimum_k(name: str) -> str | None:
    return _OPTIMUM_K.get(re.sub(r"_[lr]$", "", name.lower()))


class _SheetReader:
    """It goes down the rows. A heading holds for all below it, from its own column to the right."""

    def __init__(self, title: str, rows: Rows) -> None:
        self.points: list[NamedPoint] = []
        self.settings: dict[tuple[str | None, str], float] = {}
        self.rod_on: dict[str | None, str] = {}
        self.degrees = 1.0
        self._title, self._scale = title, _scale_in(title)
        self._axles: dict[int, str | None] = {0: axle_named(words_of(title))}
        self._sides: dict[int, bool] = {}
        self._groups: list[tuple[int, int, int]] = []  # the columns of x, y and z
        self._scales: dict[int, float | None] = {}
        self._has_decimal_commas = _has_decimal_commas(rows)
        for number, row in enumerate(rows, 1):
            self._place = f'sheet "{title}", row {number}' if title else f"line {number}"
            if sum(map(_is_number, row)) >= 2 or self._is_a_point(row):
                self._read_values(row)
            elif any(row):
                self._read_words(row)

    def _is_a_point(self, row: list[str]) -> bool:
        """Though its numbers are missing or spoilt."""
        if not self._groups or any(plain(cell).replace(" ", "") in _HOSTS for cell in row):
            return False
        first, last = min(self._groups[0]), max(self._groups[0])
        is_named = any(_of_optimum_k(cell) or point_named(words_of(cell))[0] for cell in row[:first])
        return is_named and any(row[first : last + 1])

    def _read_words(self, row: list[str]) -> None:
        names = [plain(cell) for cell in row]
        if not self._read_the_axes(row, names):
            self._read_the_unit(row, names)
        if "angle" in names and {"rad", "radian", "radians"} & set(names):
            self.degrees = math.degrees(1)
        self._read_the_attachment(names)
        self._read_setting(row)
        self._read_the_corner([words_of(cell) for cell in row])

    def _read_the_axes(self, row: list[str], names: list[str]) -> bool:
        """Whether the row has the headings x, y and z."""
        letters = [re.search(r"\b([xyz])\b", name) if len(name) < _LONGEST_HEADING else None for name in names]
        axes = [(letter[1], column) for column, letter in enumerate(letters) if letter]
        if len(axes) < 3:
            return False
        groups = [dict(axes[start : start + 3]) for start in range(0, len(axes) - 2, 3)]
        self._groups = [(each["x"], each["y"], each["z"]) for each in groups if len(each) == 3] or self._groups
        self._scales = {column: _scale_in(row[column]) for _, column in axes}
        return True

    def _read_the_unit(self, row: list[str], names: list[str]) -> None:
        """From a row that has one for each column, a row that is labelled so, or a remark."""
        scales = {column: cells.scale_of(cell.strip("()[]"), "mm") for column, cell in enumerate(row) if cell}
        if all(scales.values()):
            self._scales = scales
            return
        is_labelled = {"length", "unit", "units"} & set(names)
        self._scale = (_first_unit(row) if is_labelled else None) or _scale_in(" ".join(row)) or self._scale

    def _read_the_corner(self, words: list[list[str]]) -> None:
        """The headings of the axles and of the sides. `words` has those of each cell."""
        axles = {column: axle_named(own) for column, own in enumerate(words) if axle_named(own) and _is_a_heading(own)}
        if axles and not axle_named(words_of(self._title)):
            self._axles = axles if len(set(axles.values())) > 1 else {0: next(iter(axles.values()))}
        sides = {column: "right" in own for column, own in enumerate(words) if {"left", "right"} & set(own)}
        if len(set(sides.values())) > 1:
            self._sides = sides

    def _read_the_attachment(self, names: list[str]) -> None:
        """Of OptimumKinematics."""
        filled = [name.replace(" ", "") for name in names if name]
        if {"pushpull", "directcoilover", "coilover"} & set(filled[:2]) and filled[-1] in _HOSTS:
            self.rod_on.setdefault(_at(self._axles, 0), _HOSTS[filled[-1]])
        if "tierodattachment" in filled[:-1] and filled[-1] != "chassis":
            self.rod_on[_at(self._axles, 0)] = "a toe link on a wishbone"

    def _read_setting(self, row: list[str]) -> bool:
        for column, cell in enumerate(row):
            name = plain(re.sub(r"\(.*?\)|\[.*?\]", "", cell))
            value = next((each for each in row[column + 1 :] if each), "")
            if name in _SETTINGS and _is_number(value):
                self.settings.setdefault((_at(self._axles, column), name), self._number(value)[0])
                return True
        return False

    def _read_values(self, row: list[str]) -> None:
        if self._read_setting(row):
            return
        groups, start, names = self._groups or list(self._runs(row)), 0, list[str]()
        for group in groups:
            # A name stands before its numbers, or before those of the other side, or else after them.
            names = _words_in(row[start : min(group)]) or names or _words_in(row[min(group) :])
            start, own = max(group) + 1, [row[column] if column < len(row) else "" for column in group]
            if names and any(own):
                self._add(names, own, group[0], row)

    def _runs(self, row: list[str]) -> Iterator[tuple[int, int, int]]:
        """With no headings, the numbers after a name come in threes, or three stand before it."""
        first = next((column for column, cell in enumerate(row) if cells.is_text(cell)), len(row))
        columns = [column for column in range(first, len(row)) if _is_number(row[column])]
        if not columns and first == 3:
            columns = [0, 1, 2]
        if len(columns) % 3 and first < len(row) and point_named(words_of(row[first]))[0]:
            raise InputError(
                f'{self._place}: "{row[first]}" has {len(columns)} numbers. Put the headings x, y and z over its '
                "three. With decimal commas, separate by semicolons."
            )
        return zip(columns[::3], columns[1::3], columns[2::3])

    def _add(self, names: list[str], own: list[str], column: int, row: list[str]) -> None:
        name = " ".join(names)
        words = words_of(name)
        exact = next(filter(None, map(_of_optimum_k, names)), None)
        point, axle = (exact, None) if exact else point_named(words)
        if not exact and re.match(r"(?i)(chas|nsma|rock|ubar|tbar)_", names[-1]):
            point = None
        if point is None:
            if all(map(_is_number, own)):
                self.points.append(NamedPoint(None, name, self._place, np.zeros(3), None, None))
            return
        beyond = row[max(self._groups[-1]) + 1 :] if self._groups else []
        if sum(map(_is_number, beyond)) >= 2 and all(each.lstrip("-").isdigit() for each in own):
            cure = "With decimal commas, separate by semicolons."
            raise InputError(f"{self._place} has more numbers than headings. {cure}")
        values, scales = zip(*(self._number(cell, name) for cell in own))
        scale = self._scales.get(column) or _first_unit(row) or _scale_in(name) or self._scale
        if any(scales):
            values, scale = tuple(value * (each or scale or 1) for value, each in zip(values, scales)), 1.0
        is_right = is_on_the_right(words) or bool(_at(self._sides, column) or (exact and name.lower().endswith("_r")))
        axle = axle or _at(self._axles, column)
        self.points.append(NamedPoint(point, name, self._place, np.array(values), scale, axle, is_right))

    def _number(self, cell: str, name: str = "") -> tuple[float, float | None]:
        """With the millimetres in its own unit, if it has one."""
        digits, unit = cells.digits_and_unit(cell)
        if cell == cells.NO_STORED_VALUE:
            raise InputError(f"{self._place}: a formula has no stored value. Open the workbook in Excel, and save it.")
        if not NUMBER.fullmatch(digits):
            raise InputError(f'{self._place}: "{cell[:40]}" of "{name}" is not a number. Correct it.')
        if self._has_decimal_commas:
            digits = digits.replace(".", "").replace(",", ".")
        return parse_number(digits), cells.scale_of(unit, "mm") if unit else None


def _has_decimal_commas(rows: Rows) -> bool:
    """A number such as 1,250 could have either mark, and so does not count."""
    numbers = [cells.digits_and_unit(cell)[0] for row in rows for cell in row if _is_number(cell)]
    telling = [each for each in numbers if not re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", each)]
    last_marks = {re.sub(r"[^.,]", "", each)[-1:] for each in telling}
    return "," in last_marks and "." not in last_marks


def _words_in(row: list[str]) -> list[str]:
    return [cell for cell in row if cells.is_text(cell) and not cells.scale_of(cell, "mm")]


def _first_unit(row: list[str]) -> float | None:
    """The millimetres in the first cell that holds a unit of length alone."""
    scales = (cells.scale_of(cell, "mm") for cell in row if cell and not _is_number(cell))
    return next(filter(None, scales), None)


def _is_a_heading(words: list[str]) -> bool:
    """Of an axle, and not the name of a point or a remark on the axes."""
    others = set(words) - {"front", "rear", "left", "right", "x", "y", "z", "mm", "inner", "inches", "inch", "m"}
    is_a_title = bool(others & {"suspension", "axle", "corner", "hardpoints", "points", "geometry"}) and len(others) < 4
    return not others or (is_a_title and not {"x", "y", "z"} & set(words))


def _at(by_column: dict, column: int) -> str | None:
    """That of the nearest heading to the left, or else of the first."""
    if not by_column:
        return None
    return by_column[max((each for each in by_column if each <= column), default=min(by_column))]


def _scale_in(text: str) -> float | None:
    found = _LENGTH_UNIT.search(text.strip())
    word = found and (found[1] or found[2]).lower()
    return cells.scale_of("mm" if word.startswith("milli") else word, "mm") if word else None

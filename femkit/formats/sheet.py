"""Tables as analysers, loggers and spreadsheets export them."""

import csv
import gc
import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, collect_warnings, suggest, warn
from femkit.base.text import read_text
from femkit.formats import cells
from femkit.formats.cells import NUMBER, plain
from femkit.formats.layout import SAMPLE, Layout, Row, layout
from femkit.formats.vbox import is_vbox, vbox_table
from femkit.formats.workbook import longest_sheet

_BRACKETED = re.compile(r"\[([^\]]+)\]|\(([^)]+)\)")
_BESIDE_THE_NAME = re.compile(r"\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|\*\w+$")
_PIPED = re.compile(r'(?<![^,;\t])"*([^\W\d][^",;\t|]{0,80})"*\|"*([^",;\t|]{0,20})"*(?:\|-?[\d.]+){1,4}"?')
_SCALES = {"f": "F", "degf": "F", "deg f": "F", "fahrenheit": "F", "k": "K", "kelvin": "K"} | dict.fromkeys(
    ("c", "degc", "deg c", "celsius"), "C"
)


@dataclass(frozen=True)
class Sheet:
    heads: list[str]  # with the units, where they have a row of their own
    rows: list[Row]
    delimiter: str
    settings: dict[str, str]
    has_headings: bool

    def name(self, column: int) -> str:
        """The heading's plain words, without those in brackets."""
        return plain(_BESIDE_THE_NAME.sub(" ", self.heads[column]))

    def named(self, name: str) -> int:
        """The column that the user has named: by its whole heading, else by its name, else by how it starts."""
        words, whole = plain(name), list(map(plain, self.heads))
        for fits in (
            lambda k: self.heads[k] == name,
            lambda k: whole[k] == words,
            lambda k: self.name(k) == words,
            lambda k: whole[k].startswith(f"{words} "),
        ):
            if found := list(filter(fits, range(len(self.heads)))):
                return self._one_of(found)
        raise InputError(f'no single column is called "{name}". {suggest(name, self.heads)}')

    def find(self, exact: Sequence[str], near: str, units: Sequence[str] = ()) -> int | None:
        """The column whose name is the first of the `exact` patterns that any has, else one with a word like `near`.

        One that states a unit of another kind than `units` comes last, so that a voltage V is no speed.
        """
        every = range(len(self.heads))
        possible = [k for k in every if not self.units(k) or not units or any(self._fits(k, own) for own in units)]
        for columns in (possible, every):
            for pattern in exact:
                if found := [k for k in columns if re.fullmatch(pattern, self._without_unit(k, units))]:
                    return self._one_of(found)
            if found := [k for k in columns if re.search(rf"\b(?:{near})\b", self.name(k))]:
                return self._one_of(found)
        return None

    def all(self, pattern: str) -> list[int]:
        """Those with such a word anywhere in their heading."""
        return [k for k, head in enumerate(self.heads) if re.search(rf"\b(?:{pattern})\b", plain(head))]

    def units(self, column: int) -> list[str]:
        """What may be its unit: that in its cells, else the words in brackets, the last first."""
        if own := next((unit for text in self.texts(column, 50) if (unit := cells.digits_and_unit(text)[1])), None):
            return [own]
        head = re.sub(r"\{[^}]*\}", "", self.heads[column])
        return [square or round_ for square, round_ in reversed(_BRACKETED.findall(head))]

    def scale(self, column: int, target: str) -> float | None:
        """From its unit to `target`: "Speed [km/h]", "speed_kmh". None if it states none."""
        words = re.split(r"[\s_,]+", _BESIDE_THE_NAME.sub("", self.heads[column]).strip())
        for word in self.units(column) or reversed(words[1:] or words):
            if (scale := cells.scale_of(word, target)) is not None:
                return scale
        if self.units(column):
            raise InputError(
                f'the unit of "{self.heads[column]}" cannot be converted to {target}. Correct the heading.'
            )
        return None

    def in_celsius(self, column: int, values: Array) -> Array:
        """A unit in brackets beats a letter in the name, as F may be for front."""
        head = self.heads[column]
        words = [*map(plain, self.units(column)), *reversed(self.name(column).split())]
        word = next((word for word in words if word in _SCALES), None)
        if word is None:
            warn(f'"{head}" has no unit, and was taken in °C.')
        elif word == "f" and not re.search("[°º]|deg", head.lower()) and not self.units(column):
            warn(f'The F in "{head}" was taken for Fahrenheit. If it is not, add [°C] to the heading.')
        return {"F": (values - 32) / 1.8, "K": values - 273.15, "C": values}[_SCALES.get(word or "c", "C")]

    def texts(self, column: int, count: int | None = None) -> list[str]:
        return [own[column] if column < len(own) else "" for _, own in islice(self.rows, count)]

    def numbers(self, column: int, may_be_empty: bool = False) -> Array:
        """In the unit that `scale` converts from."""
        if (found := _plain_numbers(self.texts(column))) is not None:
            return found
        mark, own, values = self._decimal_mark(column), next(iter(self.units(column)), ""), []
        grouped = re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{'.' if mark == ',' else ','}\d{{3}})+(\{mark}\d*)?")
        for (line, _), cell in zip(self.rows, self.texts(column)):
            digits, unit = cells.digits_and_unit(cell)
            if grouped.fullmatch(digits):
                digits = digits.replace("." if mark == "," else ",", "")
            if may_be_empty and digits.lower() in cells.MISSING:
                values.append(math.nan)
                continue
            is_number = NUMBER.fullmatch(digits) and digits.count(",") + digits.count(".") == digits.count(mark) <= 1
            values.append(float(digits.replace(",", ".")) if is_number else math.inf)
            if not abs(values[-1]) < 1e100:
                raise self._no_number(line, column, cell, mark)
            if unit and unit != own:
                values[-1] *= self._to_own_unit(line, column, unit, own)
        return np.array(values)

    def _no_number(self, line: int, column: int, cell: str, mark: str) -> InputError:
        if cell == cells.NO_STORED_VALUE:
            return InputError(
                f'line {line}: the formula under "{self.heads[column]}" has no stored value. Open the workbook in '
                "Excel or LibreOffice and save it, which works the formulas out."
            )
        return InputError(
            f'line {line}: "{cell[:80]}" under "{self.heads[column]}" is not a number like 12{mark}5. '
            "Correct or remove it."
        )

    def _to_own_unit(self, line: int, column: int, unit: str, own: str) -> float:
        target = cells.spelled(own)
        # Temperatures differ by more than a factor.
        scale = cells.scale_of(unit, target) if target and cells.scale_of(unit, "K") is None else None
        if scale is None:
            raise InputError(f'line {line}: "{self.heads[column]}" mixes {unit} with other units. Use one.')
        return scale

    def _fits(self, column: int, target: str) -> bool:
        return any(cells.scale_of(word, target) is not None for word in self.units(column))

    def _without_unit(self, column: int, units: Sequence[str]) -> str:
        """As speed_kmh is called speed."""
        name, _, last = self.name(column).rpartition(" ")
        is_unit = name and any(cells.scale_of(last, own) is not None for own in units)
        return name if is_unit else self.name(column)

    def _one_of(self, found: list[int]) -> int:
        """A name that is repeated means one quantity from several sources."""
        listed = " and ".join(repr(self.heads[k]) for k in found)
        if len({self.name(k) for k in found}) > 1:
            raise InputError(f"the columns {listed} both fit. Name the one to use.")
        if len(found) > 1:
            warn(f"The columns {listed} both fit, and the first was used. Name another to use that.")
        return found[0]

    def _decimal_mark(self, column: int) -> str:
        """By the column's own numbers, else the whole table's. "1,500" alone does not tell."""
        doubtful = None
        for texts in (self.texts(column), (cell for _, row in self.rows[:2000] for cell in row)):
            votes: Counter[str] = Counter()
            for digits in filter(NUMBER.fullmatch, (cells.digits_and_unit(text)[0] for text in texts)):
                marks = re.findall("[.,]", digits)
                if re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", digits):
                    doubtful = doubtful or digits
                elif marks and marks.count(marks[-1]) == 1:
                    votes[marks[-1]] += 1
            if votes:
                return votes.most_common(1)[0][0]
            if doubtful is None:
                break
        if doubtful and ("," in doubtful or self.delimiter == ";"):
            raise InputError(
                f'"{doubtful}" under "{self.heads[column]}" may have a decimal or a thousands mark. '
                "Export without thousands marks, and with other than three decimals."
            )
        return "."


def _plain_numbers(texts: list[str]) -> Array | None:
    """A quick way for the usual column: digits alone, and points of which one can be no thousands mark."""
    joined = "\n".join(texts)
    if re.search(r"[^0-9.\n-]", joined) or ("." in joined and not re.search(r"(?m)\.(\d\d?|\d{4,})$|^-?0\.", joined)):
        return None
    try:
        return np.array(texts, float) if max(map(len, texts), default=0) < 40 else None
    except ValueError:
        return None


def read_sheet(path: Path, needs_headings: bool = True) -> Sheet:
    """The table in a CSV or .xlsx file, without the lines above its heading and below its last row."""
    if path.suffix.lower() in (".xlsx", ".xlsm"):
        delimiter, found = "", layout(_filled(list(enumerate(longest_sheet(path), 1))))
    elif is_vbox(lines := _lines(path)):
        delimiter, found = " ", vbox_table(lines)
    else:
        lines = [_with_plain_headings(line) if "|" in line else line for line in lines]
        delimiter = _delimiter(lines[:SAMPLE])
        found = layout(_split(lines, delimiter))
    if found is None or (needs_headings and not found.heads):
        raise InputError("it holds no table with a heading above two or more columns of numbers. Add the headings.")
    if line := _overlong(found):
        raise InputError(
            f"line {line} has more values than there are headings. With decimal commas, separate by semicolons."
        )
    if found.footer:
        warn(f"{path.name}: line {found.footer} and any below it hold no data, and were left out.")
    width = max(k for _, own in found.rows[:SAMPLE] for k, cell in enumerate(own, 1) if cell)
    heads = found.heads or [f"column {k}" for k in range(1, width + 1)]
    return Sheet(heads, found.rows, delimiter, found.settings, bool(found.heads))


def _lines(path: Path) -> list[str]:
    """A .vbo file is in Windows-1252 by custom, so that is not worth a warning."""
    with collect_warnings() if path.suffix.lower() == ".vbo" else nullcontext():
        return read_text(path).split("\n")


def _with_plain_headings(line: str) -> str:
    """RaceCapture heads a column with its name, unit, range and rate. A spreadsheet saves that with other quotes."""
    plain_line, count = _PIPED.subn(lambda found: f"{found[1]} [{found[2]}]" if found[2].strip() else found[1], line)
    return plain_line if count > 1 else line


def _delimiter(lines: list[str]) -> str:
    """The first that gives about the longest table, and one with headings if any does.

    A comma is tried after the marks that leave it free to be a decimal one.
    """
    tables: dict[str, Layout] = {}
    for mark in [*(mark for mark in ";\t|," if any(mark in line for line in lines)), " "]:
        if found := layout(_split(lines, mark)):
            if not tables and found.heads and not _overlong(found) and len(found.rows) >= 0.9 * len(lines):
                return mark  # no later one can do better
            tables[mark] = found
    longest = max((len(found.rows) for found in tables.values()), default=0)
    long = {mark: found for mark, found in tables.items() if len(found.rows) >= 0.9 * longest}
    return min(long, key=lambda mark: (not long[mark].heads, bool(_overlong(long[mark]))), default=",")


def _overlong(found: Layout) -> int | None:
    width = len(found.heads)
    return next((line for line, own in found.rows if 0 < width < len(own) and any(own[width:])), None)


def _split(lines: list[str], delimiter: str) -> list[Row]:
    if delimiter == " ":
        words = re.compile(r"\S+(?: [(\[][^)\]]{0,40}[)\]])?")
        return _filled([(number, words.findall(line.lstrip("#% "))) for number, line in enumerate(lines, 1)])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        return _filled((reader.line_num, row) for row in reader)
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} cannot be read as CSV ({error}). Look for a stray quote.") from error


def _filled(rows: Iterable[Row]) -> list[Row]:
    was_collecting = gc.isenabled()
    gc.disable()  # so many new lists would start the collector again and again, for half of the time
    try:
        return [(line, own) for line, row in rows if any(own := list(map(str.strip, row)))]
    finally:
        if was_collecting:
            gc.enable()

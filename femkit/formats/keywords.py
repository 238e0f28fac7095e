"""An Abaqus or CalculiX deck as a list of keywords, each with its options and its data."""

import io
import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, blame
from femkit.formats.includes import located, read_counted

_FIELD = re.compile(r'(?:"[^"\n]*"|[^,\n])+')
# A keyword line that ends in a comma goes on, unless data follow: some programs end every line with one.
_HEAD = re.compile(r"(?i)(?:.*,[ \t]*\n(?=[ \t]*(?:[a-z][a-z ]*=|(?:generate|internal|unsorted)[ \t]*(?:,|\n|$))))*.*")
_READ_FROM_INPUT = ("NODE", "ELEMENT", "NSET", "ELSET")


@dataclass(frozen=True)
class Keyword:
    name: str
    options: dict[str, str]
    data: str
    place: str

    def __getitem__(self, option: str) -> str:
        if not self.options.get(option):
            raise InputError(f"*{self.name} has no {option}. Add {option}=... to its line.")
        return self.options[option]

    @property
    def rows(self) -> list[list[str]]:
        """Without their blank fields."""
        return [row for line in self.data.split("\n") if (row := fields(line))]

    def integers(self) -> Array | None:
        """All the data, if they are whole numbers alone."""
        text = self.data.replace(",", " ")
        if text.encode(errors="replace").translate(None, b"0123456789 \t\n"):
            return None
        return np.fromstring(text, np.int64, sep=" ") if text.strip() else np.zeros(0, np.int64)

    def numbers(self) -> list[list[float]] | Array:
        """Row by row, with zero for a blank. Fortran writes 1.0D+00."""
        text = self.data.replace("D", "e").replace("d", "e")
        try:
            return np.loadtxt(io.StringIO(text), delimiter=",", ndmin=2, comments=None) if text.strip() else []
        except ValueError:
            lines = [line.rstrip(", \t") for line in text.split("\n")]
        return [[float(word.strip() or 0) for word in line.split(",")] for line in lines if line]


def fields(text: str) -> list[str]:
    return [word for found in _FIELD.findall(text) if (word := found.strip().replace('"', ""))]


def keywords(path: Path) -> list[Keyword]:
    found: list[Keyword] = []
    _read((path,), found, [])
    return found


def _read(including: tuple[Path, ...], found: list[Keyword], opened: list[Path]) -> None:
    """An included file may hold keywords, or go on with the data of the keyword before it."""
    text = "\n" + read_counted(including[-1], opened)
    if "**" in text:
        text = re.sub(r"\n[ \t]*\*\*.*", "\n", text)  # the line stays, to be counted
    before, *blocks = re.split(r"\n[ \t]*\*", text)
    _go_on(found, before)
    line = before.count("\n") + 1
    for block in blocks:
        keyword = _keyword(block, f"line {line}" if len(including) == 1 else f"{including[-1].name}: line {line}")
        line += block.count("\n") + 1
        if keyword.name != "INCLUDE":
            found.append(replace(keyword, data=""))
        if keyword.name == "INCLUDE" or (keyword.name in _READ_FROM_INPUT and "INPUT" in keyword.options):
            with blame(keyword.place):
                other = located(keyword["INPUT"], including)
            _read((*including, other), found, opened)
        _go_on(found, keyword.data)


def _go_on(found: list[Keyword], data: str) -> None:
    if found and data.strip():
        found[-1] = replace(found[-1], data=f"{found[-1].data}\n{data}")


def _keyword(block: str, place: str) -> Keyword:
    head = _HEAD.match(block)
    assert head is not None
    name, *rest = fields(head[0]) or [""]
    options = {key.replace(" ", "").upper(): value.strip() for key, _, value in (word.partition("=") for word in rest)}
    return Keyword(" ".join(name.upper().split()), options, block[head.end() :], place)

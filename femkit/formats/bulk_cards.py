"""Nastran bulk data as cards, from small, large or free fields."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from femkit.base.errors import InputError, blame
from femkit.formats.file_mesh import LARGEST
from femkit.formats.includes import IN_BULK, located, read_counted

_BEGIN = re.compile(r"(?im)^[ \t]*BEGIN[ \t]+BULK.*$")
_MARK = re.compile(r"[+*](?![(]|[\d.]*\.)")  # of a continuation, and not a sign or a replication
_REPEAT = re.compile(r"=\(?(\d+)\)?")
_EXPONENT = re.compile(r"(?<=[\d.])([+-])")
_MOST_REPLICATED = 1_000_000
_LINE = 8  # fields


@dataclass(frozen=True, slots=True)
class Card:
    name: str
    fields: list[str]  # a blank keeps its place
    place: str

    def __getitem__(self, index: int) -> str:
        return self.fields[index] if index < len(self.fields) else ""


def real(text: str) -> float:
    """Nastran may leave out the E of an exponent: 1.5-3."""
    try:
        number = float(text or 0)
    except ValueError:
        number = float(_EXPONENT.sub(r"e\1", text.upper().replace("D", "E")))
    if not abs(number) < LARGEST:
        raise ValueError(text)
    return number


def cards(path: Path) -> Iterator[Card]:
    last = pattern = None
    copies = 0
    for card in _written(path):
        if not card.name.startswith("=") and "=" not in (text := "".join(card.fields)) and "*" not in text:
            last = card
            yield card
            continue
        repeat = _REPEAT.fullmatch(card.name)
        pattern, count = (pattern or Card("=", ["=="], ""), int(repeat[1][:9])) if repeat else (card, 1)
        copies += count
        if card.name[:1] != "=" and (last is None or card.name != last.name):  # a PARAM or a line of case control
            yield card
            continue
        with blame(card.place):
            if copies > _MOST_REPLICATED:
                raise InputError(f"it replicates over {_MOST_REPLICATED:,} cards. Export the mesh written out.")
            for _ in range(count):
                last = _replicated(last, pattern, card.place)
                yield last


def _replicated(last: Card | None, pattern: Card, place: str) -> Card:
    """= copies a field of the card before, == all the rest, and *(x) adds x."""
    if last is None:
        raise InputError("there is no card before it to replicate. Export the mesh written out.")
    fields: list[str] = []
    for start in range(0, len(pattern.fields), _LINE):
        line = pattern.fields[start : start + _LINE]
        for index, text in enumerate(line[: line.index("==")] if "==" in line else line, start):
            fields.append(last[index] if text == "=" else _sum(last[index], text) if text.startswith("*") else text)
        if "==" in line and start + _LINE >= len(pattern.fields):
            return Card(last.name, fields + last.fields[len(fields) :], place)
        fields += [last[index] for index in range(len(fields), start + len(line))]
    if any(last.fields[len(fields) :]):
        raise InputError("it has fewer lines than the card that it replicates. Add the others, or end it with ==.")
    return Card(last.name, fields, place)


def _sum(before: str, increment: str) -> str:
    step = increment[1:].strip("()")
    try:
        return str(int(before or 0) + int(step)) if "." not in before + step else repr(real(before) + real(step))
    except ValueError:
        raise InputError(f'cannot replicate "{before}" by "{increment}". Check the fields.') from None


def _written(path: Path) -> Iterator[Card]:
    name, place, lines = "", "", 0
    fields: list[str] = []
    for where, line in _lines((path,), []):
        head, own = _fields(line)
        if lines and (not head or head[0] in "+*" or head.isdecimal()):
            fields, lines = fields + ([head] if head.isdecimal() else []) + own, lines + 1
            continue
        if lines:
            yield Card(name, fields, place)
        if head == "ENDDATA":
            return
        # meshio writes CTETRA_ for ten nodes.
        name, fields, place, lines = head.rstrip("*_").strip(), own, where, 1
    if lines:
        yield Card(name, fields, place)


def _fields(line: str) -> tuple[str, list[str]]:
    """The line's first field, and its eight or four of data."""
    if _REPEAT.fullmatch(line.strip()):
        return line.strip(), []
    if "," not in line:
        line = line.expandtabs(8)
        head = line[:8].strip().upper()
        width = 16 if "*" in head else 8
        return head, [line[at : at + width].strip() for at in range(8, 72, width)]
    head, *fields = (text.strip() for text in line.upper().split(","))
    count = 4 if "*" in head else 8
    is_last_a_mark = _MARK.match(fields[-1]) and (len(fields) > count or not fields[-1][1:].isdecimal())
    if is_last_a_mark or (len(fields) == count + 1 and not fields[-1]):
        fields.pop()
    return head, fields + [""] * (-len(fields) % count if fields else count)


def _lines(including: tuple[Path, ...], opened: list[Path]) -> Iterator[tuple[str, str]]:
    """Each line that is no comment, after its place, with the included files in theirs."""
    text, prefix = read_counted(including[-1], opened), "" if len(including) == 1 else f"{including[-1].name}: "
    begin = _BEGIN.search(text)
    start = begin.end() if begin else 0
    number = text.count("\n", 0, start) + 1
    for include in [*IN_BULK.finditer(text, start), None]:
        for line in text[start : include.start() if include else None].split("\n"):
            if line := line.partition("$")[0].rstrip():
                yield f"{prefix}line {number}", line
            number += 1
        if include:
            start, number = include.end(), number - 1 + include[0].count("\n")
            with blame(f"{prefix}line {number}"):
                other = located("".join(filter(None, include.groups())), including)
            yield from _lines((*including, other), opened)

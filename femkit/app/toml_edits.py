"""Changing a study's text so that its comments, its layout and its other keys stay as they are."""

import copy
import difflib
import json
import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import tomlkit

from femkit.base.errors import InputError
from femkit.study.reading.keys import parse, with_forward_slashes

END = -1  # in a path: after a list's last entry
_BY_HAND = "Make this change in an editor."


class Conflict(InputError):
    """The file no longer holds what the page showed."""


@dataclass(frozen=True)
class Change:
    path: Sequence[str | int]
    before: Any  # what the page takes to be there. None is nothing
    after: Any


def plain(keys: Any) -> Any:
    """As JSON can hold them: dates and numbers that are not finite become text."""
    return json.loads(json.dumps(keys, default=str), parse_constant=str)


def edited(text: str, changes: Sequence[Change]) -> str:
    for change in changes:
        wanted = _expected(plain(parse(text)), change)
        before = with_forward_slashes(text).rstrip("\n") + "\n"
        document = tomlkit.parse(before)
        _apply(document, change.path, change.after)
        text = _with_its_comments(before, tomlkit.dumps(document))
        # A layout that tomlkit mistakes must not cost the user a key.
        if _without_empty_ones(plain(tomllib.loads(text))) != _without_empty_ones(wanted):
            raise InputError(f"{_dotted(change)}: the file's layout is one that the page cannot keep. {_BY_HAND}")
    return text


def _dotted(change: Change) -> str:
    return ".".join(str(step) for step in change.path if step != END)


def _expected(keys: dict[str, Any], change: Change) -> dict[str, Any]:
    table: Any = (keys := copy.deepcopy(keys))
    *route, last = change.path
    for step, following in zip(route, change.path[1:]):
        if isinstance(table, dict) and step not in table:
            table[step] = [] if isinstance(following, int) else {}
        table = _at(table, step)
    is_there = type(table) is (list if isinstance(last, int) else dict)
    if not is_there or _at(table, last) != change.before:
        raise Conflict(f"{_dotted(change)} has been changed in the file meanwhile. Look at it, and try again.")
    if last == END:
        table.append(change.after)
    elif change.after is None:
        del table[last]
    else:
        table[last] = change.after
    return keys


def _at(table: Any, step: str | int) -> Any:
    if isinstance(table, list):
        return table[step] if isinstance(step, int) and 0 <= step < len(table) else None
    return table.get(step) if isinstance(table, dict) else None


def _without_empty_ones(keys: dict[str, Any]) -> dict[str, Any]:
    """A list of tables that has lost its last is gone from the text, and so is a table of such tables."""
    return {key: value for key, value in keys.items() if value or (value != [] and key not in ("materials", "regions"))}


def _apply(table: Any, path: Sequence[str | int], value: Any, depth: int = 0) -> None:
    step, *rest = path
    if step == END:
        table.append(_table(value) if isinstance(table, tomlkit.items.AoT) else _inline(value))
    elif isinstance(step, str) and step not in table:
        for inner in reversed(rest):
            value = [value] if inner == END else {inner: value}
        table[step] = _section(step, value) if not depth else _inline(value)
    elif rest:
        _apply(table[step], rest, value, depth + 1)
        if not depth and isinstance(table[step], list) and not table[step]:
            del table[step]
    elif value is None:
        del table[step]
    elif isinstance(value, dict) and isinstance(table[step], dict) and not _is_inline(table[step]):
        before = plain(table[step].unwrap())
        for key in (key for key in before | value if before.get(key) != value.get(key)):
            _apply(table[step], [key], value.get(key), depth + 1)
    elif isinstance(table[step], tomlkit.items.AoT) and isinstance(value, list):
        _fill(table[step], value, depth)
    else:
        table[step] = _inline(value)


def _fill(tables: Any, entries: list[Any], depth: int) -> None:
    for index, entry in enumerate(entries):
        _apply(tables, [index if index < len(tables) else END], entry, depth + 1)
    while len(tables) > len(entries):
        del tables[-1]


def _is_inline(table: Any) -> bool:
    return isinstance(table, tomlkit.items.InlineTable)


def _section(name: str, value: Any) -> Any:
    if isinstance(value, list) and value and all(isinstance(entry, dict) for entry in value):
        return tomlkit.items.AoT([_table(entry) for entry in value], name)
    return _table(value) if isinstance(value, dict) else _inline(value)


def _table(keys: dict[str, Any]) -> Any:
    table = tomlkit.table(is_super_table=False)
    for key, value in keys.items():
        table[key] = _inline(value)
    return table


def _inline(value: Any) -> Any:
    return tomlkit.value(_text_of(value))


def _text_of(value: Any) -> str:
    """As the manual writes them, with spaces inside the braces."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{tomlkit.key(key).as_string()} = {_text_of(inner)}" for key, inner in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    return f"[{', '.join(map(_text_of, value))}]" if isinstance(value, list) else tomlkit.item(value).as_string()


def _with_its_comments(before: str, after: str) -> str:
    """To tomlkit, a table's comments end the table before it. They would go with that, or get its new keys below."""
    old, new, lines = before.splitlines(), after.splitlines(), list[str]()
    for kind, start, end, first, last in difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind == "insert" and start < len(old) and _is_a_head(old[start]):
            above = _taken_from_the_end(lines)
            added = "\n".join(new[first:last]).strip("\n").splitlines()
            lines += [*([""] if added and _is_a_head(added[0]) else []), *added, *(above or [""])]
        elif kind == "equal":
            lines += new[first:last]
        else:
            lines += new[first:last] + [line for line in old[start:end] if _is_a_comment(line) and line not in new]
    return (
        re.sub(r"(?m)^([^#\n].*\n)(?=\[\[?[\w.]+\]\]?$)", lambda line: _spaced(line[1], before), "\n".join(lines))
        + "\n"
    )


def _spaced(line: str, before: str) -> str:
    """A blank line comes before a table's head, unless the user's own file has none there."""
    return line if f"{line}[" in before else f"{line}\n"


def _taken_from_the_end(lines: list[str]) -> list[str]:
    """The comments and blank lines."""
    taken: list[str] = []
    while lines and (_is_a_comment(lines[-1]) or not lines[-1].strip()):
        taken.insert(0, lines.pop())
    return taken


def _is_a_head(line: str) -> bool:
    return bool(re.match(r"\[\[?[\w.\"' -]+\]\]?\s*(#.*)?$", line))


def _is_a_comment(line: str) -> bool:
    return line.lstrip().startswith("#")

"""A study's keys as plain dictionaries: from its file, from the studies that it includes, and changed."""

import copy
import re
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from femkit.base.errors import InputError, blame
from femkit.base.inputs import Section
from femkit.base.limits import DEEPEST, TOO_DEEP, require_shallow
from femkit.base.text import read_text
from femkit.study.analyses import BY_HAND
from femkit.study.reading import bundled

Included = tuple[str, dict[str, Any]]  # a study's name and its keys


def file_keys(path: Path, sources: list[Path], including: tuple[Path, ...] = ()) -> dict[str, Any]:
    """A file's keys with those of the studies that it includes. The files read are added to `sources`."""
    if path in including:
        raise InputError("include: the studies include each other in a circle. Remove one.")
    if len(including) > DEEPEST:
        raise InputError(f"include: the studies include each other over {DEEPEST} deep. List them in one.")
    sources.append(path)
    return keys_of(read_text(path), path, sources, including)


def keys_of(text: str, path: Path, sources: list[Path], including: tuple[Path, ...] = ()) -> dict[str, Any]:
    """Of a study with this text at this path."""
    own = {"title": path.stem} | anchored(parse(text), path.parent)
    return with_included(own, lambda name: named_keys(str(name), path.parent, sources, (*including, path)))


def named_keys(name: str | Path, beside: Path, sources: list[Path], including: tuple[Path, ...] = ()) -> Included:
    with blame(f"include: {name}"):
        path = bundled.find(name, beside).resolve()
        return path.stem, file_keys(path, sources, including)


def with_included(keys: dict[str, Any], read: Callable[[Any], Included]) -> dict[str, Any]:
    """The keys, in place of whose `include` come those of the studies listed there. Their own win."""
    own = dict(keys)
    entries = own.pop("include", None) or []
    included: dict[str, Any] = {"parts": {}}
    for entry in entries if isinstance(entries, list | tuple) else [entries]:
        name, other = read(entry)
        with blame(f"include: {name}"):
            _take_in(included, name, other)
    return _merged({key: value for key, value in included.items() if value}, own)


def _take_in(included: dict[str, Any], name: str, keys: dict[str, Any]) -> None:
    """Hand calculations are shared by all. What else a study holds makes a part, with a result of its own."""
    for section in set(keys) & set(BY_HAND):
        if included.setdefault(section, keys[section]) != keys.pop(section):
            raise InputError(f"its [{section}] differs from that of another included study. Keep it in one.")
    parts = keys.pop("parts", {})
    if set(keys) - {"title", "format_version", "report"}:
        parts[name] = keys
    for part, own in parts.items():
        if included["parts"].setdefault(part, own) != own:
            raise InputError(f'another included study is also called "{part}". Rename one.')


def _merged(base: Any, over: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(over, dict)):
        return over
    return base | {key: _merged(base.get(key), value) for key, value in over.items()}


def with_forward_slashes(text: str) -> str:
    """In a Windows path, TOML would read a backslash and a t as a tab."""
    return re.sub(r'(\bfile\s*=\s*")([^"\n]*)"', lambda found: found[1] + _with_slashes(found[2]) + '"', text)


def parse(text: str) -> dict[str, Any]:
    text = with_forward_slashes(text)
    try:
        keys = tomllib.loads(text)
    except RecursionError:
        raise InputError(TOO_DEEP) from None
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1] if number else ""
        shown = f"\n  {line.strip()}" if line else ""
        raise InputError(f"this is not valid TOML: {error}. {_cure(line)}{shown}") from None
    require_shallow(keys)
    return keys


def _with_slashes(path: str) -> str:
    """A network share starts with two backslashes, or with four where the user has doubled them all."""
    lead = len(path) - len(rest := path.lstrip("\\"))
    is_share = lead > 2 or (lead == 2 and "\\\\" not in rest)
    return "/" * is_share + re.sub(r"\\+", "/", path)


def _cure(line: str) -> str:
    if re.search("[“”‘’„]", line):
        return 'Replace the curly quotes with straight ones (").'
    if "\u00a0" in line:
        return "Replace the no-break spaces with ordinary ones."
    if re.search(r"=\s*[-+]?\d+,\d", line):
        return "Write a decimal point, or put the value in quotes."
    if re.search(r"=\s*[^\s\"'\[{]", line):
        return 'Put text, and values with units, in quotes: torque = "270 N*m".'
    return "Check the brackets and quotes, and that no key or table is given twice."


def anchored(keys: Any, folder: Path) -> Any:
    return with_files(keys, lambda file: str(folder / Path(file.replace("\\", "/")).expanduser()))


def with_files(keys: Any, change: Callable[[str], str]) -> Any:
    """A copy with every `file` changed."""
    if not isinstance(keys, dict):
        return keys
    changed = dict(keys)
    for key, value in keys.items():
        if key == "file" and isinstance(value, str | Path):
            changed[key] = change(str(value))
        elif key != "parameters":  # a script's own, which may be called anything
            changed[key] = with_files(value, change)
    return changed


def parse_value(text: str) -> Any:
    """A value from the command line: TOML if it is that, else text."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except RecursionError:
        raise InputError(TOO_DEEP) from None
    except tomllib.TOMLDecodeError:
        return text.strip()


def parse_values(text: str) -> list[Any]:
    """Values parted by commas, or by semicolons if there are any. Commas inside brackets part nothing."""
    if ";" in text:
        return [parse_value(part) for part in text.split(";")]
    whole = parse_value(f"[{text}]")
    values = whole if isinstance(whole, list) else [parse_value(part) for part in text.split(",")]
    if len({isinstance(value, str) for value in values}) > 1 and re.search(r"\d,\d", text):
        raise InputError(
            f'"{text}" is ambiguous: a comma may mark decimals. Give each value its unit, and part them with ";".'
        )
    return values


def _as_keys(value: Any) -> Any:
    """With dictionaries and lists for typed objects and tuples, so that a later key can reach into it."""
    if isinstance(value, Section):
        return value.as_typed()
    if isinstance(value, dict):
        return {key: _as_keys(inner) for key, inner in value.items()}
    return [_as_keys(inner) for inner in value] if isinstance(value, list | tuple) else value


def with_values(keys: dict[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy with values set by dotted key. A number picks an entry of a list: loads.0.torque."""
    keys = copy.deepcopy(keys)
    for key, value in values.items():
        *route, last = key.strip().split(".")
        require_shallow(value)
        if len(route) >= DEEPEST:
            raise InputError(f"{key[:60]}: {TOO_DEEP}")
        table: Any = keys
        try:
            for step in route:
                table = table[int(step)] if isinstance(table, list) else table.setdefault(step, {})
            if value is None and isinstance(table, dict) and last in table:
                del table[last]
            else:
                table[int(last) if isinstance(table, list) else last] = _as_keys(value)
        except (ValueError, IndexError, AttributeError, TypeError):
            raise InputError(
                f"{key}: the study has no such place. Count a list's entries from 0: loads.0.torque."
            ) from None
    return keys

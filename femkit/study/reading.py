"""From a study file to a Study."""

import copy
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from femkit.errors import InputError, blame, collect_warnings
from femkit.study import bundled
from femkit.study.schema import Study
from femkit.text import read_text


def load_study(study: str | Path, overrides: Mapping[str, Any] | None = None) -> Study:
    """Read a study file, or a bundled study by name. `overrides` sets values by dotted key."""
    path = bundled.find(study)
    with blame(path.name), collect_warnings() as warnings:
        keys = {"title": path.stem} | with_values(_parse(read_text(path)), overrides or {})
        loaded = Study(**_anchored(keys, path.resolve().parent))
    loaded._file, loaded._warnings = path.resolve(), tuple(warnings)
    return loaded


def _parse(text: str) -> dict[str, Any]:
    # In "C:\temp\new.step" TOML would read a tab and a line end.
    text = re.sub(r'(\bfile\s*=\s*")([^"\n]*)"', lambda found: found[1] + re.sub(r"\\+", "/", found[2]) + '"', text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1] if number else ""
        raise InputError(
            f"this is not valid TOML: {error}. {_cure(line)}" + f"\n  {line.strip()}" * bool(line)
        ) from None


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


def _anchored(keys: Any, folder: Path) -> Any:
    """With every `file` made relative to the study's folder."""
    if not isinstance(keys, dict):
        return keys
    return {
        key: folder / Path(value.replace("\\", "/")).expanduser() if key == "file" and isinstance(value, str)
        else value if key in ("parameters", "regions", "probes") else _anchored(value, folder)
        for key, value in keys.items()
    }  # fmt: skip


def parse_value(text: str) -> Any:
    """A value from the command line: TOML if it is that, else text."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return text.strip()


def with_values(keys: dict[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy with values set by dotted key. A number picks an entry of a list: loads.0.torque."""
    keys = copy.deepcopy(keys)
    for key, value in values.items():
        *route, last = key.strip().split(".")
        table: Any = keys
        try:
            for step in route:
                table = table[int(step)] if isinstance(table, list) else table.setdefault(step, {})
            table[int(last) if isinstance(table, list) else last] = value
        except (ValueError, IndexError, AttributeError, TypeError):
            raise InputError(
                f"{key}: the study has no such place. Count a list's entries from 0: loads.0.torque."
            ) from None
    return keys

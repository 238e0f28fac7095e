"""The limits that keep a slip of the finger from running without end. docs/files.md states them."""

from typing import Any

from femkit.base.errors import InputError

MOST_REPEATS = 100_000
LONGEST_TRACE = 7 * 86400  # seconds, each of which takes a step of time
MOST_VARIANTS = 100_000
DEEPEST = 40  # tables and lists within each other, or studies that include each other
TOO_DEEP = f"its tables or lists lie over {DEEPEST} deep in each other. No study needs that: check the brackets."


def require_shallow(keys: Any) -> None:
    level = [keys]
    for _ in range(DEEPEST):
        tables = {id(each): each for each in level if isinstance(each, dict | list | tuple)}.values()
        level = [inner for each in tables for inner in (each.values() if isinstance(each, dict) else each)]
    if level:
        raise InputError(TOO_DEEP)

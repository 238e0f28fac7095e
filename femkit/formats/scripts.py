"""What a Python script takes in, as far as its text shows."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from femkit.base.errors import InputError, collect_warnings
from femkit.base.text import read_text


def nodes_of(script: Path) -> list[ast.AST]:
    """None if it cannot be read, which running it will report."""
    try:
        with collect_warnings():
            return list(ast.walk(ast.parse(read_text(script))))
    except (InputError, SyntaxError, ValueError, RecursionError):
        return []


def modules_of(nodes: list[ast.AST]) -> Iterator[str]:
    """The names that a script imports. A relative one starts with its dots."""
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = "." * node.level + (f"{node.module}." if node.module else "")
            yield from (package + alias.name for alias in node.names)


def files_of_module(name: str, script: Path, folder: Path) -> list[Path]:
    """Those that a script runs when it imports this, if they lie in the main script's `folder`."""
    dots = len(name) - len(name.lstrip("."))
    place, found = script.parents[min(dots, len(script.parents)) - 1] if dots else folder, []
    for step in name.lstrip(".").split("."):
        found += [place / f"{step}.py", place / step / "__init__.py"]
        place /= step
    return [file for file in found if file.is_file()]


def files_named(script: Path, folder: Path) -> Iterator[Path]:
    """Its own imports, and the files whose names it has in quotes."""
    nodes = nodes_of(script)
    for name in modules_of(nodes):
        yield from files_of_module(name, script, folder)
    for node in nodes:
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and "." in node.value:
            with suppress(OSError, ValueError):  # most text is no path
                if (folder / node.value).is_file():
                    yield folder / node.value

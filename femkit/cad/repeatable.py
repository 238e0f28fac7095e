"""Whether a script builds the same solid whenever its files are the same. Only then may its solid be kept."""

import ast
import os
import re
import site
import sys
import sysconfig
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from femkit.base.errors import collect_warnings
from femkit.base.gmsh_api import gmsh, occ, replaced
from femkit.base.text import read_text
from femkit.formats.includes import IN_GEO, with_included
from femkit.formats.scripts import files_of_module, modules_of, nodes_of

# Any other library may read a file in native code, where that cannot be seen, or ask the clock or the network.
_LIBRARIES = {
    *("gmsh", "femkit", "numpy", "scipy", "math", "cmath", "fractions", "itertools", "functools", "operator", "copy"),
    *("collections", "dataclasses", "enum", "typing", "__future__", "os", "sys", "pathlib", "csv", "json", "tomllib"),
    *("re", "argparse", "logging", "warnings"),
}
_ASKS_THE_MACHINE = re.compile(
    r"environb?|getenvb?|u?random|default_rng|rvs|system|popen|listdir|scandir|iterdir|walk|r?glob|l?stat|get[acm]time"
    r"|getsize|getcwd|cwd|l?exists|is_?file|is_?dir|eval|exec|__import__|parser"
)
_IN_GEO = re.compile(r"\b(GetEnv|Rand|Today|SystemCall|ListFromFile|FileExists|Merge|Include|ShapeFromFile)")

_opened: set[str] = set()


def _note(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and not isinstance(arguments[0], int):
        _opened.add(os.path.abspath(os.fsdecode(arguments[0])))  # noqa: PTH100 (pathlib would be heard here too)


@contextmanager
def watching() -> Iterator[set[str]]:
    """Gathers the files that Python and Gmsh open meanwhile. It is for Gmsh's process, as its hook stays for good."""

    def noted(read: Callable[..., Any]) -> Callable[..., Any]:
        def reading(fileName: Any, *others: Any, **options: Any) -> Any:  # as Gmsh names it
            _note("open", (fileName,))
            return read(fileName, *others, **options)

        return reading

    readers = (gmsh, "merge"), (gmsh, "open"), (occ, "importShapes"), (occ, "import_shapes")
    _opened.clear()
    sys.addaudithook(_note)
    with replaced(readers, noted):
        yield _opened


def is_repeatable(script: Path | None, opened: set[str]) -> bool:
    """`opened` has the files that were opened while it ran."""
    if script is None or script.suffix.lower() not in (".py", ".geo"):
        return True
    read, files = set(opened), list(with_included(script))
    if script.suffix.lower() == ".py" and not all(_is_known(Path(name), files) for name in read):
        return False
    return all(_asks_nothing(file, script.parent) for file in files)


def _is_known(path: Path, files: list[Path]) -> bool:
    """Whether it is one of these files, or is code that an import has loaded."""
    # Not all of sys.prefix: a user's own data may lie in there, as in a project that is its own environment.
    libraries = [sysconfig.get_path(kind) for kind in ("stdlib", "purelib", "platlib")]
    libraries += [site.getusersitepackages(), str(Path(__file__).parents[1])]
    is_installed = any(map(path.is_relative_to, libraries))
    return is_installed or path.parent.name == "__pycache__" or path.resolve() in [file.resolve() for file in files]


def _asks_nothing(file: Path, folder: Path) -> bool:
    if file.suffix.lower() == ".geo":
        with collect_warnings():
            text = re.sub(r"(?m)^\s*//.*", "", read_text(file))
        return not _IN_GEO.search(IN_GEO.sub("", text))
    if file.suffix.lower() != ".py":
        return True
    nodes = nodes_of(file)
    others = [name for name in modules_of(nodes) if not files_of_module(name, file, folder)]
    words = [word for name in modules_of(nodes) for word in name.split(".")]
    words += [node.attr for node in nodes if isinstance(node, ast.Attribute)]
    words += [node.func.id for node in nodes if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)]
    is_plain = all(name.split(".")[0] in _LIBRARIES for name in others)
    return is_plain and not any(map(_ASKS_THE_MACHINE.fullmatch, words))

"""The files that a deck, a bulk data file, a script or a grid in pieces takes in."""

import re
from collections.abc import Iterator
from pathlib import Path

from femkit.base.errors import InputError, collect_warnings
from femkit.base.text import read_text
from femkit.formats.scripts import files_named

IN_BULK = re.compile(r"""(?im)^[ \t]*INCLUDE[ \t]*(?:'([^']*)'|"([^"]*)"|([^\s'"]+))""")
IN_GEO = re.compile(r'(\b(?:Merge|Include|ShapeFromFile)[\s(]*)"([^"]+)"')
BULK_FILES = (".bdf", ".nas", ".fem", ".blk")
MOST_FILES = 1000
_DEEPEST = 30
_INPUT = re.compile(r"""(?i),\s*INPUT[ \t]*=[ \t]*("[^"\n]*"|[^,\n]*)""")


def located(name: str, including: tuple[Path, ...]) -> Path:
    """`including` has the files that led here. A name is taken from beside the last, or else from beside the first."""
    name = "".join(part.strip() for part in name.strip(' "\t').split("\n")).replace("\\", "/")
    places = [including[-1].parent / name, including[0].parent / name]
    try:
        path = next(place for place in places if place.is_file())
    except (StopIteration, OSError):
        raise InputError(f'it takes in "{name}", which is not there. Put that file beside it.') from None
    if len(including) > _DEEPEST or any(path.samefile(other) for other in including):
        raise InputError(f"{path.name} includes itself, or lies over {_DEEPEST} files deep. Remove the include.")
    return path


def read_counted(path: Path, opened: list[Path]) -> str:
    """Its text. It joins `opened`, since files that take one another in many times would never end."""
    opened.append(path)
    if len(opened) > MOST_FILES:
        raise InputError(f"it takes in over {MOST_FILES} files. Export the mesh as one file.")
    return read_text(path)


def included(path: Path) -> list[Path]:
    """As far as they can be found; the file's own reader reports those that cannot."""
    suffix = path.suffix.lower()
    if suffix == ".py":
        return _of_a_script(path)
    if suffix not in (".inp", ".geo", ".pvtu", *BULK_FILES):
        return []
    found: list[Path] = []
    todo: list[tuple[Path, ...]] = [(path,)]
    while todo and len(found) < MOST_FILES:
        including = todo.pop()
        for name in _names(including[-1], suffix):
            try:
                other = located(name, including)
            except InputError:
                continue
            if other not in found:
                found.append(other)
                todo.append((*including, other))
    return found


def with_included(path: Path | None) -> Iterator[Path]:
    """The file itself, if there is one, and then those."""
    if path is not None:
        yield path
        yield from included(path)


def _of_a_script(script: Path) -> list[Path]:
    found = [script]
    for file in found:  # it grows meanwhile
        named = files_named(file, script.parent) if file.suffix.lower() == ".py" else included(file)
        found += [other for other in dict.fromkeys(named) if other not in found and len(found) < MOST_FILES]
    return found[1:]


def _names(path: Path, suffix: str) -> list[str]:
    if suffix in (".geo", ".pvtu") and path.suffix.lower() != suffix:
        return []
    try:
        with collect_warnings():
            text = read_text(path)
    except InputError:
        return []
    if suffix == ".geo":
        return [name for _, name in IN_GEO.findall(text)]
    if suffix == ".pvtu":
        return re.findall(r'<Piece\s+Source="([^"]+)"', text)
    if suffix in BULK_FILES:
        return ["".join(spellings) for spellings in IN_BULK.findall(text)]
    if "input" not in text.lower():
        return []
    keywords = re.findall(r"\n[ \t]*\*[^*\n](?:.*,[ \t]*\n(?=[ \t]*[A-Za-z]))*.*", "\n" + text)
    return [name for keyword in keywords for name in _INPUT.findall(keyword)]

"""What a CAD file's solids are called."""

import re
from collections import Counter

from femkit.base.text import read_bytes
from femkit.cad.messages import Source
from femkit.formats.step_products import products_of

_UNTELLING = re.compile(r"(?i)Open_CASCADE.*|Shapes|SOLID|COMPOUND|NONE|NAUO\d+|[\d_]*")


def names_of(paths: list[str], faces: list[int], source: Source) -> list[str]:
    """From each solid's path through the assembly, and the number of its faces. Repeated products are numbered."""
    products = _products(paths, faces, source)
    uses, seen, names = Counter(products), Counter[str](), list[str]()
    short_names = _short_names(paths)
    for product, number, short in zip(products, range(1, len(paths) + 1), short_names):
        seen[product] += 1
        name = f"{product}_{seen[product]}" if uses[product] > 1 else product
        is_taken = name in names or (name != product and name in uses)
        names.append(short if short in source.named or not product else f"body{number}" if is_taken else name)
    return names


def _short_names(paths: list[str]) -> list[str]:
    """A study may also call a solid by the end of its path if no other has that, or else by its place in the file."""
    labels = [_as_a_key(path.split("/")[-1]) for path in paths]
    uses, names = Counter(labels), []
    for number, label in enumerate(labels, 1):
        is_telling = label and uses[label] == 1 and not label.startswith("Open_CASCADE")
        names.append(label if is_telling else f"body{number}" if len(paths) > 1 else "body")
    return names


def _products(paths: list[str], faces: list[int], source: Source) -> list[str]:
    """That of each solid, or none. The solids of one product follow each other, and are told by their faces."""
    is_step = source.file is not None and source.file.suffix.lower() in (".step", ".stp")
    listed = products_of(read_bytes(source.file).decode(errors="replace")) if source.file and is_step else []
    slashed = sorted((name for name, _ in listed if "/" in name), key=len, reverse=True)
    found = [_in_the_path(path, slashed) for path in paths]
    start = 0
    while start < len(paths):
        fitting = {
            (name, len(own))
            for name, own in listed
            if own and own == faces[start : start + len(own)] and _are_nameless(found[start : start + len(own)], name)
        }
        name, count = fitting.pop() if len(fitting) == 1 else (found[start], 1)
        found[start : start + count], start = [_telling([name])] * count, start + count
    return found


def _are_nameless(products: list[str], name: str) -> bool:
    """Gmsh does give the name to a solid that is as large as its whole product."""
    return not all(products) and set(products) <= {"", _telling([name])}


def _in_the_path(path: str, slashed: list[str]) -> str:
    """Gmsh parts a path by slashes, which a name such as "Bolt 1/4-28" has too."""
    return _telling([*(name for name in slashed if path.endswith(f"/{name}")), *reversed(path.split("/"))])


def _telling(labels: list[str]) -> str:
    """The first that tells anything, or none."""
    return next((name for name in map(_as_a_key, labels) if not _UNTELLING.fullmatch(name)), "")


def _as_a_key(label: str) -> str:
    return re.sub(r"\W+", "_", label).strip("_")

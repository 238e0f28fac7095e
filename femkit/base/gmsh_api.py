"""Gmsh's Python module, or an error that says how to make it load."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import AnalysisError

LIBRARIES = "libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxft2 libxinerama1 libgomp1"

try:
    import gmsh
except (OSError, ImportError) as error:
    raise AnalysisError(
        f"Gmsh cannot start: {error}. On Debian or Ubuntu run: sudo apt-get install {LIBRARIES}"
    ) from error

occ = gmsh.model.occ


def start() -> None:
    gmsh.initialize([], readConfigFiles=False, interruptible=False)
    quiet()


def quiet() -> None:
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("General.AbortOnError", 2)


@contextmanager
def replaced(functions: Iterable[tuple[Any, str]], stand_in: Callable[[Any], Any]) -> Iterator[None]:
    """Meanwhile each of Gmsh's functions, given by its owner and its name, is what `stand_in` makes of it."""
    originals = {(owner, name): getattr(owner, name) for owner, name in functions}
    for (owner, name), original in originals.items():
        setattr(owner, name, stand_in(original))
    try:
        yield
    finally:
        for (owner, name), original in originals.items():
            setattr(owner, name, original)


def nodes() -> tuple[Array, Array]:
    """All points, and the row of each node tag."""
    node_tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
    row = np.zeros(int(node_tags.max(initial=0)) + 1, np.int32)
    row[node_tags] = np.arange(len(node_tags))
    return coordinates.reshape(-1, 3), row


def tags(entities: list[tuple[int, int]]) -> list[int]:
    return [abs(tag) for _, tag in entities]


def boundary(dimension: int, entities: list[int], combined: bool = False) -> list[int]:
    return tags(gmsh.model.getBoundary([(dimension, tag) for tag in entities], combined, False))

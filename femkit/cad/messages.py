"""What passes between femkit and its Gmsh process."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import AnalysisError
from femkit.mesh.axis import Axis

# Surface algorithm, volume algorithm and a factor on the sizes; each is tried when those before it fail.
ATTEMPTS = ((6, 10, 1.0), (6, 1, 0.9), (1, 1, 0.75), (5, 10, 0.6))
_REGULAR = 72**-0.5  # the volume of a regular tetrahedron whose edges are one long


class Crossed(AnalysisError):
    """The meshes of two faces cross, or that of one crosses itself."""

    sizes: dict[int, float]  # for some faces, at which they might not


class Flap(AnalysisError):
    """Two faces of one solid lie on each other."""


@dataclass(frozen=True)
class Source:
    """What Gmsh needs to build or read a solid."""

    file: Path | None
    profile: list[tuple[float, float]] | None
    parameters: dict[str, Any]
    scale: float
    bodies: tuple[str, ...] | None
    merge_overlap: float | None = None
    contacts: tuple[tuple[str, str], ...] = ()  # pairs of bodies that may overlap, as a press fit does
    bond: bool = True  # else the bodies are only to be listed, and may overlap
    bond_gap: float | None = None  # in mm: bodies that lie so close are bonded too
    named: tuple[str, ...] = ()  # the bodies that the study calls by name


@dataclass(frozen=True)
class Outline:
    """The solid in a few numbers."""

    bodies: tuple[str, ...]
    volumes: tuple[float, ...]
    area: float
    extent: float
    solids: int  # a named body may have several
    is_repeatable: bool = True  # else its script depends on more than its files, and nothing of it is kept

    @property
    def volume(self) -> float:
        return sum(self.volumes)


@dataclass(frozen=True)
class Sizing:
    """Element sizes: `size` at most, finer on curves and where a field on an earlier mesh says so."""

    size: float
    per_circle: float = 12
    order: int = 2
    thin: bool = False  # walls are far thinner than the elements, so flat elements cannot be avoided
    field: tuple[Array, Array] | None = None  # corners (element, 4, 3) and the sizes there (element, 4)
    graded: Sequence[tuple[str, list[int], float]] = ()  # Gmsh's kind of list, the entities, the size there
    fine: tuple[tuple[int, float], ...] = ()  # faces with their sizes, which no floor holds up

    def expected_elements(self, volume: float) -> float:
        """Roughly, and without those that small radii add."""
        if self.field is None:
            return volume / (_REGULAR * self.size**3)
        corners, sizes = self.field
        volumes = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 6
        return float(volumes @ (sizes**-3.0).mean(axis=1)) / _REGULAR

    def finer(self, ratio: float) -> "Sizing":
        return replace(self, size=self.size / ratio, per_circle=self.per_circle * ratio)


@dataclass(frozen=True, eq=False, kw_only=True)
class Symmetry(Axis):
    """How the solid repeats about its axis."""

    revolved: bool
    sectors: int


@dataclass(frozen=True, eq=False)
class Milling:
    """Pockets in axes of their own, in which z is the tool's."""

    bodies: tuple[str, ...]  # that are cut
    name: str  # of the one solid that they become
    pockets: list[list[Array]]  # each one's outline and its islands, as rows of x, y and the corner's radius
    cuts: tuple[tuple[float, float], ...]  # the z of the floor and of the mouth, on each side
    rounding: float  # of the floor, or zero
    axes: Array  # as rows
    origin: Array

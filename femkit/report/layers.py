"""Something to look at, for the pictures, the report's 3-D view and the interactive window."""

from dataclasses import dataclass

import numpy as np

from femkit.base.arrays import Array, Vector, norm, unit
from femkit.mesh.grid import Grid
from femkit.modal.results import Disc


@dataclass(frozen=True)
class Mark:
    at: Vector
    text: str


@dataclass(frozen=True, eq=False)
class Layer:
    group: str  # a load case, "Modes" and so on
    name: str
    grid: Grid
    values: Array
    limits: tuple[float, float]
    unit: str = ""  # none for a shape, whose size is arbitrary
    motion: Array | None = None
    peak: Mark | None = None  # where the scale ends
    is_solid: bool = False  # whether a page has its values inside the part too, for a section
    is_minor: bool = False  # whether a page that has many layers leaves it out

    @property
    def signed(self) -> bool:
        return self.limits[0] == -self.limits[1]

    def visible_motion(self) -> Array:
        """Scaled to a few per cent of the part's size."""
        if self.motion is None:
            return np.zeros_like(self.grid.points)
        return self.motion * 0.035 * norm(np.ptp(self.grid.points, axis=0)) / (norm(self.motion).max() or 1.0)


def shape_layer(group: str, name: str, grid: Grid, key: str, disc: Disc | None, in_plane: bool) -> Layer:
    """On a disc, coloured by the motion whose zero is the nodal line."""
    motion = grid.point_data[key]
    values = norm(motion)
    if disc is not None:
        around = unit(np.cross(disc.axis, grid.points - disc.centre_mm))
        across = [(motion * direction).sum(axis=1) for direction in (np.cross(around, disc.axis), around)]
        values = max(across, key=lambda each: float(each @ each)) if in_plane else motion @ np.array(disc.axis)
    return Layer(group, name, grid, values / (np.abs(values).max() or 1.0), (-1 if disc else 0, 1), motion=motion)

"""Closed outlines of lines and arcs as DXF."""

from collections.abc import Iterable
from pathlib import Path

import ezdxf

from femkit.base.arrays import Array


def write_dxf(path: Path, layers: dict[str, Iterable[Array]]) -> None:
    """In mm. Each outline has a row of x, y and bulge for each vertex."""
    drawing = ezdxf.new(units=ezdxf.units.MM)
    for layer, outlines in layers.items():
        drawing.layers.add(layer)
        for vertices in outlines:
            drawing.modelspace().add_lwpolyline(vertices.tolist(), "xyb", close=True, dxfattribs={"layer": layer})
    drawing.saveas(path)

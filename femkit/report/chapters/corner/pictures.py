"""The assembled corner."""

from typing import Any

import numpy as np
import pyvista as pv
from matplotlib.patches import Patch

from femkit.base import units
from femkit.corner.suspension.results import SuspensionResult
from femkit.mesh.grid import Grid
from femkit.report.chapters.corner.plots import lines_of
from femkit.report.figures import figure
from femkit.report.scene import Camera, dataset, surface

_COLOURS = {"upright": "#4f8fd6", "hub": "#e0a040", "rotor": "#b9bec6", "caliper": "#d0484d"}
_OF_THE_LINKAGE, _OF_TUBES = "#5aa57f", "#555b66"
_THIN = 8  # mm: the diameter at which a link with no tube is drawn


def assembled(found: SuspensionResult, grids: dict[str, Grid], links: dict[str, Any]) -> Any:
    """The whole of it from ahead, and what is in the wheel from outboard."""
    made, axes = figure("", 2, size=(5.4, 4.3))
    camera, lines = Camera(860, 700), lines_of(found)
    skins = {kind: surface(dataset(grid)) for kind, grid in grids.items()}
    for kind, skin in skins.items():
        camera.add(skin, color=_COLOURS.get(kind, _OF_THE_LINKAGE))
        camera.add_edges(skin)
    for part, own in lines.items():
        kind = part.removesuffix(" wishbone").replace(" ", "_")
        diameter = (
            units.convert(links[kind]["diameter"], units.LENGTH) if kind in links else 2 if part == "tyre" else _THIN
        )
        for line in own if kind not in skins else ():
            for start, end in zip(line, line[1:]):
                camera.add(
                    pv.Tube(pointa=start, pointb=end, radius=diameter / 2, n_sides=20, capping=True), color=_OF_TUBES
                )
    everything = np.vstack([line for own in lines.values() for line in own])
    close = np.vstack([skin.points for skin in skins.values()])
    for each, view, points in zip(axes, ([1, -0.35, 0.4], [-0.75, 1, 0.35]), (everything, close)):
        camera.show(each, camera.shoot(np.array(view), points, up=np.eye(3)[2], keep=True))
    camera.close()
    legend = [Patch(color=_COLOURS.get(kind, _OF_THE_LINKAGE), label=kind) for kind in skins]
    made.legend(handles=legend, loc="outside lower center", ncols=7, frameon=False)
    return made

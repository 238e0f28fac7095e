"""The picture of a part at the head of a report."""

import textwrap
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.report.figures import figure, plain
from femkit.report.layers import Layer
from femkit.report.outlook import Outlook
from femkit.report.scene import Camera, colour_bar, colouring, layer_skin


def portrait(layer: Layer, outlook: Outlook) -> Any:
    made, (axes,) = figure("", size=(2.2, 2.6), dpi=150)
    camera, skin = Camera(560, 600, outlook.up), layer_skin(layer)
    camera.add(skin, **colouring(layer))
    camera.add_edges(skin)
    camera.show(axes, camera.shoot(best_side(skin.points, outlook), skin.points), triad=False)
    camera.close()
    made.suptitle(plain(textwrap.fill(layer.name.replace("\n", ", "), 36)), fontsize=11, fontweight="normal")
    if layer.unit:
        colour_bar(made, axes, layer, is_small=True)
    return made


def best_side(points: Array, outlook: Outlook) -> Array:
    """The study's first view, or else nearly along the axis on which the part is thinnest."""
    if outlook.views:
        return outlook.sides()[0]
    thinnest = 2 - int(np.ptp(points, axis=0)[::-1].argmin())
    return np.where(np.arange(3) == thinnest, 1.0, 0.45)

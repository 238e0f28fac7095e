"""The picture of a part at the head of a report."""

import textwrap
from typing import Any

import numpy as np

from femkit.report.figures import figure, plain
from femkit.report.layers import Layer
from femkit.report.scene import Camera, colour_bar, colouring, layer_skin


def portrait(layer: Layer) -> Any:
    """It is seen nearly along the axis on which it is thinnest."""
    made, (axes,) = figure("", size=(2.2, 2.6), dpi=150)
    camera, skin = Camera(560, 600), layer_skin(layer)
    spans = np.ptp(skin.points, axis=0)
    thinnest = 2 - int(spans[::-1].argmin())
    view = np.where(np.arange(3) == thinnest, 1.0, 0.45)
    camera.add(skin, **colouring(layer))
    camera.add_edges(skin)
    camera.show(axes, camera.shoot(view, skin.points), triad=False)
    camera.close()
    made.suptitle(plain(textwrap.fill(layer.name.replace("\n", ", "), 36)), fontsize=11, fontweight="normal")
    if layer.unit:
        colour_bar(made, axes, layer, is_small=True)
    return made

"""The picture of life."""

from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm

from femkit.fatigue.results import FatigueResult
from femkit.report.colours import RAINBOW
from femkit.report.figures import figure
from femkit.report.layers import Layer
from femkit.report.outlook import Outlook
from femkit.report.scene import Camera, clear_view, colouring, layer_skin, mark


def life(layer: Layer, found: FatigueResult, text: str, outlook: Outlook) -> Any:
    made, axes = figure("Fatigue life", 2, size=(5.6, 5.2))
    camera, skin, at = Camera(800, 800, outlook.up), layer_skin(layer), np.array(found.at_mm)
    view, close = clear_view(skin, at), at + 0.1 * skin.length * np.vstack([np.eye(3), -np.eye(3)])
    for each, shown, label in zip(axes, (skin.points, close), (text, "weakest place")):
        camera.add(skin, **colouring(layer))
        camera.add_edges(skin)
        camera.show(each, camera.shoot(view, shown), triad=each is axes[0])
        mark(each, camera.pixel(at), label)
    camera.close()
    longest, shortest = (10.0**-limit for limit in layer.limits)
    is_beyond = layer.values.max() > layer.limits[1]
    made.colorbar(
        ScalarMappable(LogNorm(shortest, longest), RAINBOW.reversed()),
        ax=axes,
        shrink=0.8,
        extend="both" if is_beyond else "max",
        label="Repeats of the duty" + " (magenta: fewer, at singular edges)" * bool(is_beyond),
    )
    caption = (
        "Away from the hot spots the colours are estimates. They leave out the fatigue limit, and joints' notches."
    )
    made.supxlabel(caption, fontsize=9)
    return made

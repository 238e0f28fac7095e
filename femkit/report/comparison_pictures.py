"""Two results' fields from one side, at one size and on one scale."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from femkit.report.contents import Report, in_part
from femkit.report.figures import figure, plain
from femkit.report.layers import Layer
from femkit.report.outlook import Outlook
from femkit.report.portrait import best_side
from femkit.report.scene import Camera, colour_bar, colouring, layer_skin, mark


def draw(names: tuple[str, str], reports: tuple[Report, Report], folder: Path) -> None:
    one, other = (report.everything() for report in reports)
    pairs = [(part, pair) for part in one if part in other for pair in _pairs(one[part], other[part])]
    for count, (part, pair) in enumerate(pairs, 1):
        _side_by_side(part, names, pair, one[part].outlook).savefig(folder / f"compared_{count:02}.png")


def _pairs(one: Report, other: Report) -> Iterator[tuple[Layer, Layer]]:
    """Of each analysis, the field that stands for it. Each result shows its own worst case."""
    others = {chapter.key: chapter.portrait() for chapter in other.chapters}
    for chapter in one.chapters:
        if (first := chapter.portrait()) and (second := others.get(chapter.key)) and first.unit == second.unit:
            yield first, second


def _side_by_side(part: str, names: tuple[str, str], layers: tuple[Layer, Layer], outlook: Outlook) -> Any:
    limits = min(each.limits[0] for each in layers), max(each.limits[1] for each in layers)
    made, axes = figure(in_part(part, "On one scale"), 2, size=(5.6, 5))
    camera, skins = Camera(800, 720, outlook.up), [layer_skin(layer) for layer in layers]
    view = best_side(skins[0].points, outlook)
    # Each is framed about its own middle, since the CAD's origin may have moved.
    both = np.vstack([skin.points - skin.center for skin in skins])
    for each, name, layer, skin in zip(axes, names, layers, skins):
        camera.add(skin, **colouring(replace(layer, limits=limits)))
        camera.add_edges(skin)
        camera.show(each, camera.shoot(view, both + skin.center))
        each.set_title(plain(f"{name}\n{layer.name.replace(chr(10), ', ')}"), fontsize=10, pad=12)
        if layer.peak:
            mark(each, camera.pixel(np.array(layer.peak.at)), layer.peak.text)
    camera.close()
    if layers[0].unit:
        colour_bar(made, axes, replace(max(layers, key=lambda layer: layer.values.max()), limits=limits))
    return made

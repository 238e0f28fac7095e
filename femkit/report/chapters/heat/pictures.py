"""Pictures of the hot rotor."""

from typing import Any

import numpy as np

from femkit.base.arrays import frame
from femkit.report.figures import figure
from femkit.report.layers import Layer
from femkit.report.scene import Camera, colour_bar, colouring, layer_skin, mark


def rotor(layers: list[Layer]) -> Any:
    made, axes = figure("The rotor at its worst moments", len(layers), size=(6, 4.6))
    camera, points = Camera(900, 700), layers[0].grid.points
    basis = frame(np.linalg.eigh(np.cov(points.T))[1][:, 0])
    basis = frame(basis[2] * np.sign(basis[2, np.abs(basis[2]).argmax()]))
    for each, layer in zip(axes, layers):
        camera.add(layer_skin(layer), **colouring(layer))
        camera.show(each, camera.shoot(np.array([0.9, -1, 0.85]) @ basis, points, basis[2]))
        if layer.peak:
            mark(each, camera.pixel(np.array(layer.peak.at)), layer.peak.text)
        each.set_title(layer.name, fontsize=10)
        colour_bar(made, each, layer)
    camera.close()
    return made

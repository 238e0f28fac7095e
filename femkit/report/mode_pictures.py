"""Mode shapes with their nodal lines."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from femkit.arrays import Array, frame, norm, unit
from femkit.findings import Findings
from femkit.mesh.grid import Grid
from femkit.modal.results import Disc, ModalResult, Mode
from femkit.report.chapters import distinct, mode_name
from femkit.report.figures import figure
from femkit.report.scene import Camera, dataset, surface

_MOST_ON_A_SHEET = 36


def draw(found: Findings, folder: Path) -> None:
    modal = found.modal
    for name, result in (("modes", modal), ("modes_compared", modal and modal.compared)):
        if result and result.modes:
            _sheet(result, found.fields[name]).savefig(folder / f"{name}.png")


def shaped(grid: Grid, motion: Array, disc: Disc | None, mode: Mode | None) -> Any:
    """The skin, with `motion` scaled to a visible size and the `colour` whose zero is the nodal line."""
    colour = norm(motion)
    if disc is not None:
        axis = np.array(disc.axis)
        around = unit(np.cross(axis, grid.points - disc.centre_mm))
        in_plane = [(motion * direction).sum(axis=1) for direction in (np.cross(around, axis), around)]
        colour = max(in_plane, key=np.linalg.norm) if mode and mode.family == "in_plane" else motion @ axis
    reach = 0.03 * norm(np.ptp(grid.points, axis=0)) / (norm(motion).max() or 1.0)
    data = {"colour": colour / (np.abs(colour).max() or 1.0), "motion": motion * reach}
    return surface(dataset(replace(grid, point_data=data)))


def add_mode(camera: Camera, skin: Any, signed: bool, swing: float = 1.0) -> None:
    moved = skin.warp_by_vector("motion", factor=swing)
    moved["shown"] = skin["colour"] * (swing if signed else abs(swing))
    camera.add(moved, scalars="shown", cmap="coolwarm" if signed else "turbo", clim=(-1 if signed else 0, 1))
    if signed:
        # Where nothing moves the sign is noise, and no line is drawn.
        size = np.abs(skin["colour"])[skin.regular_faces].max(axis=1)
        camera.add(
            moved.extract_cells(np.flatnonzero(size > 0.003)).contour([0.0], "colour"), color="black", line_width=2
        )


def view_of(disc: Disc | None) -> tuple[Array, Array]:
    """Toward the eye, and up."""
    axes = frame(disc.axis) if disc else np.eye(3)
    return np.array([0, -0.6, 1] if disc else [1, 0.7, 0.8]) @ axes, axes[1 if disc else 2]


def _sheet(modal: ModalResult, grid: Grid) -> Any:
    shown = distinct(modal)[:_MOST_ON_A_SHEET]
    columns = min(len(shown), 6 if len(shown) > 12 else 4 if len(shown) > 6 else 3)
    made, axes = figure(
        f"Mode shapes, {modal.model} model",
        columns,
        -(-len(shown) // columns),
        (2.3, 2.25) if columns > 4 else (3.2, 3),
    )
    camera, (eye, up) = Camera(420, 360), view_of(modal.disc)
    for each, (count, mode) in zip(axes, shown):
        skin = shaped(grid, grid.point_data[f"mode_{count}"], modal.disc, mode)
        add_mode(camera, skin, modal.disc is not None)
        camera.show(each, camera.shoot(eye, grid.points, up), triad=False)
        each.set_title(f"{count}: {mode.frequency_hz:.5g} Hz\n{mode_name(mode)}", fontsize=9)
    camera.close()
    for each in axes[len(shown) :]:
        each.set_visible(False)
    made.supxlabel("Colour: axial motion (radial or tangential for in-plane modes). Black: nodal lines. ND, NC: nodal diameters, circles."
                   if modal.disc else "Colour: size of the motion, from blue at rest to red.", fontsize=9)  # fmt: skip
    return made

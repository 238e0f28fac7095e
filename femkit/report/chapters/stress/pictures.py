"""Pictures of the supports and loads, the stress, the buckled shapes and the mechanism of collapse."""

import textwrap
from typing import Any

import numpy as np
import pyvista as pv
from matplotlib.patches import Patch

from femkit.base.arrays import Array, frame, norm, sum_at, unit
from femkit.mesh.grid import Grid
from femkit.report.figures import figure, plain
from femkit.report.layers import Layer
from femkit.report.legends import load_in_words, support_in_words
from femkit.report.outlook import Outlook
from femkit.report.scene import (
    Camera,
    clear_view,
    colour_bar,
    colouring,
    dataset,
    layer_data,
    layer_skin,
    mark,
    surface,
)
from femkit.report.tables import direction, with_error, words
from femkit.statics.results import CaseResult, StaticResult

_HELD = ("#1f5fa8", "#17a2b8", "#1b8a5a", "#7b4fa3")
_LOADED = ("#c8282d", "#e08214", "#d457a5", "#b8a000")


def setup(grid: Grid, inputs: dict[str, Any], static: StaticResult, outlook: Outlook) -> Any:
    whole, views = dataset(grid), outlook.sides()
    skin, camera = surface(whole), Camera(800, 760, outlook.up)
    captions = _captions(inputs, static)
    if "placement" in inputs:
        skin["load"] = np.where(skin["support"] < 0, skin["load"].clip(max=0), -1)
    lines = sum(text.count("\n") + 1 for own in captions.values() for _, text in own)
    made, axes = figure("Supports and loads", len(views), size=(10.8 / max(len(views), 2), 5 + 0.19 * lines))
    bare = np.flatnonzero((skin["support"] < 0) & (skin["load"] < 0))
    camera.add(skin.extract_cells(bare), color="#c3c8ce", opacity=0.3)  # see-through, as loads are often inside
    camera.add_edges(skin)
    legend = []
    for kind, colours in (("support", _HELD), ("load", _LOADED)):
        regions = list(dict.fromkeys(on for on, _ in captions[kind]))  # one colour for each, however many loads
        for index, (on, text) in enumerate(captions[kind]):
            colour = colours[regions.index(on) % len(colours)]
            camera.add(skin.extract_cells(np.flatnonzero(skin[kind] == index)), color=colour)
            legend.append(Patch(color=colour if on else "none", label=plain(text)))
    camera.add(_arrows(whole, whole[f"{static.envelope.case}/force_n"]), color=_LOADED[0])
    for each, view in zip(axes, views):
        camera.show(each, camera.shoot(view, 1.1 * (skin.points - skin.center) + skin.center, keep=True))
    camera.close()
    title = f"Arrows: case {static.envelope.case}" if len(static.cases) > 1 else None
    made.legend(handles=legend, loc="outside lower center", fontsize=9, frameon=False, title=title and plain(title))
    return made


def _captions(inputs: dict[str, Any], static: StaticResult) -> dict[str, list[tuple[str, str]]]:
    """For each support and each load, its regions and its words."""
    if "placement" in inputs:
        held = dict.fromkeys(reaction.on for reaction in next(iter(static.cases.values())).supports)
        supports = [(name, f"Held at {name}, as the corner holds it") for name in held]
        return {"support": supports, "load": [("loaded", "Loaded by the corner")]}
    return {
        kind: [
            (" ".join(keys.get("on", ())), textwrap.fill(in_words(keys), 140)) for keys in inputs.get(f"{kind}s", ())
        ]
        for kind, in_words in (("support", support_in_words), ("load", load_in_words))
    }


def _arrows(whole: Any, forces: Array) -> Any:
    """Nodal forces gathered into a few arrows."""
    if not forces.any():
        return pv.PolyData()
    loaded = np.flatnonzero(norm(forces) > 0.02 * norm(forces).max())
    _, cell = np.unique(np.floor(whole.points[loaded] / (0.08 * whole.length)), axis=0, return_inverse=True)
    weights = norm(forces[loaded])
    places = sum_at(cell, whole.points[loaded] * weights[:, None], cell.max(initial=0) + 1)
    places /= np.maximum(np.bincount(cell, weights, 1), 1e-300)[:, None]
    totals = sum_at(cell, forces[loaded], len(places))
    arrows = pv.PolyData(places)
    arrows["force"] = unit(totals) * 0.09 * whole.length * np.sqrt(norm(totals) / (norm(totals).max() or 1))[:, None]
    return arrows.glyph(orient="force", scale="force", geom=pv.Arrow(tip_radius=0.12, shaft_radius=0.04))


def stress(layer: Layer, case: CaseResult, title: str, status: str, outlook: Outlook) -> Any:
    peak, at, volume = case.peak, np.array(case.peak.at_mm), layer_data(layer)
    made, axes = figure(title, 2, size=(5.6, 5.2))
    camera, skin = Camera(800, 800, outlook.up), surface(volume)
    camera.add(skin, **colouring(layer))
    camera.add_edges(skin)
    camera.show(axes[0], camera.shoot(clear_view(skin, at), skin.points))
    mark(axes[0], camera.pixel(at), f"{with_error(peak.judged_mpa, peak.error_mpa)} MPa, {status}")
    if (section := case.section) and section.structural_mpa > case.peak_away.judged_mpa:
        text = f"Section at a {words(section.cause)}: {with_error(section.structural_mpa, section.error_mpa)} MPa"
        mark(axes[0], camera.pixel(np.array(section.at_mm)), text, place=(0.62, 0.05))
    if len(case.bodies) > 1:
        skin = surface(volume.extract_cells(np.flatnonzero(volume["body"] == list(case.bodies).index(peak.body))))
    camera.add(skin, **colouring(layer))
    camera.add(_element_edges(skin), color="#333333", line_width=0.6, opacity=0.5)
    camera.show(
        axes[1],
        camera.shoot(clear_view(skin, at), at + 0.07 * skin.length * np.vstack([np.eye(3), -np.eye(3)])),
        triad=False,
    )
    mark(axes[1], camera.pixel(at), "peak")
    axes[1].set_title(plain(f"Close-up of {peak.body}, last mesh"), fontsize=10)
    camera.close()
    colour_bar(made, axes, layer)
    return made


def from_each_side(layer: Layer, outlook: Outlook) -> Any:
    views = outlook.sides()
    made, axes = figure(layer.name, len(views), size=(11.2 / max(len(views), 2), 4.6))
    camera, skin = Camera(800, 760, outlook.up), layer_skin(layer)
    camera.add(skin, **colouring(layer))
    camera.add_edges(skin)
    for each, view in zip(axes, views):
        camera.show(each, camera.shoot(view, skin.points, keep=True))
        each.set_title(f"From {direction(view)}", fontsize=10)
    camera.close()
    colour_bar(made, axes, layer)
    return made


def buckled(layer: Layer) -> Any:
    return _deformed(layer, "Buckled shape", "size of the motion, from blue at rest to red")


def mechanism(layer: Layer) -> Any:
    return _deformed(layer, "Mechanism of collapse", "plastic flow, from blue where the part stays rigid to red")


def _deformed(layer: Layer, title: str, colours: str) -> Any:
    """Seen from the side toward which it moves least, and from a corner, over its outline at rest."""
    made, axes = figure(f"{title}. " + layer.name.replace("\n", ", "), 2, size=(5.2, 4.8))
    camera, skin = Camera(800, 720), layer_skin(layer)
    moved = skin.warp_by_vector("motion", factor=2)
    camera.add(moved, **colouring(layer))
    inward = -1e-3 * skin.length * skin.point_normals  # or it would flicker through the faces that stay where they are
    camera.add(pv.PolyData(skin.points + inward, skin.faces), color="#c3c8ce", opacity=0.25)
    longest = np.linalg.eigh(np.cov(skin.points.T))[1][:, 2]
    largest = skin["motion"][norm(skin["motion"]).argmax()]
    side = unit(np.cross(longest, largest)) if norm(np.cross(longest, unit(largest))) > 0.3 else frame(longest)[0]
    up, both = np.cross(side, longest), np.vstack([skin.points, moved.points])
    for each, view in zip(axes, (side + 0.15 * up, 0.6 * side + up + 0.5 * longest)):
        camera.show(each, camera.shoot(view, both, up, keep=True))
    camera.close()
    made.supxlabel(f"Colour: {colours}. Its scale is arbitrary.", fontsize=9)
    return made


def _element_edges(skin: Any) -> Any:
    """The curved edges of the elements' outer faces, without the lines that drawing cuts into them."""
    sides = np.sort(skin.regular_faces[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), axis=1)
    side = np.unique(sides @ [skin.n_points, 1], return_inverse=True)[1]
    owners = np.repeat(skin["vtkOriginalCellIds"], 3)
    _, first, uses = np.unique(owners * len(sides) + side, return_index=True, return_counts=True)
    return pv.PolyData(skin.points, lines=np.insert(sides[first[uses == 1]], 0, 2, axis=1))

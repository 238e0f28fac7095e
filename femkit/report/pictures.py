"""Pictures of a result's fields. They are drawn in a child process, since a graphics driver can crash."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.patches import Patch

from femkit.arrays import Array, norm, sum_at, unit
from femkit.findings import Findings
from femkit.report import mode_pictures
from femkit.report.chapters import words
from femkit.report.figures import figure, plain
from femkit.report.scene import Camera, clear_view, dataset, surface
from femkit.report.tables import number, with_error

VIEWS = (np.array([1, 0.55, 0.8]), np.array([-1, 0.55, -0.8]))
_HELD = ("#1f5fa8", "#17a2b8", "#1b8a5a", "#7b4fa3")
_LOADED = ("#c8282d", "#e08214", "#d457a5", "#b8a000")
_LEVELS = 14
RAINBOW = ListedColormap(colormaps["turbo"](np.linspace(0.12, 0.92, _LEVELS)))


def draw(found: Findings, folder: Path) -> None:
    if "setup" in found.fields:
        _setup(found).savefig(folder / "setup.png")
    if found.static:
        for count, name in enumerate(found.static.cases, 1):
            _stress(found, name).savefig(
                folder / ("stress.png" if len(found.static.cases) == 1 else f"stress_{count}.png")
            )
    mode_pictures.draw(found, folder)


def _setup(found: Findings) -> Any:
    whole = dataset(found.fields["setup"])
    skin, camera = surface(whole), Camera(800, 760)
    made, axes = figure("Supports and loads", 2, size=(5.4, 5.6))
    bare = np.flatnonzero((skin["support"] < 0) & (skin["load"] < 0))
    camera.add(skin.extract_cells(bare), color="#c3c8ce", opacity=0.3)  # see-through, as loads are often inside
    camera.add_edges(skin)
    legend = []
    for kind, colours in (("support", _HELD), ("load", _LOADED)):
        for index, keys in enumerate(found.study.get(f"{kind}s", ())):
            colour, faces = colours[index % len(colours)], np.flatnonzero(skin[kind] == index)
            if len(faces):
                camera.add(skin.extract_cells(faces), color=colour)
            legend.append(Patch(color=colour if len(faces) else "none", label=plain(_caption(kind, keys))))
    assert found.static is not None
    camera.add(_arrows(whole, whole[f"{found.static.envelope.case}/force_n"]), color=_LOADED[0])
    for each, view in zip(axes, VIEWS):
        camera.show(
            each, camera.shoot(view, 1.1 * (skin.points - skin.center) + skin.center, up=np.eye(3)[1], keep=True)
        )
    camera.close()
    title = f"Arrows: case {found.static.envelope.case}" if len(found.static.cases) > 1 else None
    made.legend(handles=legend, loc="outside lower center", fontsize=8, frameon=False, title=title and plain(title))
    return made


def _caption(kind: str, keys: dict[str, Any]) -> str:
    details = {key: value for key, value in keys.items() if key not in ("on", "type")}
    text = ", ".join(
        f"{words(key)} {' '.join(map(str, v)) if isinstance(v, list) else v}" for key, v in details.items()
    )
    place = " + ".join(keys.get("on", ["whole part"]))
    return f"{place}: " + (f"{keys.get('type', 'fixed')} support {text}" if kind == "support" else text)


def _arrows(whole: Any, forces: Array) -> Any:
    """Nodal forces gathered into a few arrows."""
    loaded = np.flatnonzero(norm(forces) > 0.02 * norm(forces).max())
    _, cell = np.unique(np.floor(whole.points[loaded] / (0.08 * whole.length)), axis=0, return_inverse=True)
    weights = norm(forces[loaded])
    places = sum_at(cell, whole.points[loaded] * weights[:, None], cell.max(initial=0) + 1)
    places /= np.maximum(np.bincount(cell, weights, 1), 1e-300)[:, None]
    totals = sum_at(cell, forces[loaded], len(places))
    arrows = pv.PolyData(places)
    arrows["force"] = unit(totals) * 0.09 * whole.length * np.sqrt(norm(totals) / (norm(totals).max() or 1))[:, None]
    return arrows.glyph(orient="force", scale="force", geom=pv.Arrow(tip_radius=0.12, shaft_radius=0.04))


def colour_bar(
    made: Any, axes: Any, low: float, high: float, label: str, colours: Any, extend: str = "neither"
) -> None:
    made.colorbar(ScalarMappable(Normalize(low, high), colours), ax=axes, label=label, shrink=0.8, extend=extend,
                  ticks=np.linspace(low, high, 8), format=lambda value, _: number(value, 3))  # fmt: skip


def _stress(found: Findings, name: str) -> Any:
    assert found.static is not None
    case, grid = found.static.cases[name], found.fields["stress"]
    peak, at = case.peak, np.array(case.peak.at_mm)
    volume = dataset(replace(grid, point_data={"stress": grid.point_data[f"{name}/von_mises_mpa"]}))
    top = max(body.peak.von_mises_mpa for body in case.bodies.values()) or 1.0
    colours = RAINBOW.with_extremes(over="magenta")
    style = {
        "scalars": "stress",
        "cmap": colours,
        "n_colors": _LEVELS,
        "clim": (0, 1.001 * top),
        "above_color": "magenta",
    }
    title = f"von Mises stress{f', case {name}' * (len(found.static.cases) > 1)}"
    made, axes = figure(title, 2, size=(5.6, 5.2))
    camera, skin = Camera(800, 800), surface(volume)
    camera.add(skin, **style)
    camera.add_edges(skin)
    camera.show(axes[0], camera.shoot(clear_view(skin, at), skin.points))
    label = f"{with_error(peak.von_mises_mpa, peak.error_mpa)} MPa, {words(peak.status)}"
    mark(axes[0], camera.pixel(at), label)
    body = volume.extract_cells(np.flatnonzero(grid.cell_data["body"] == list(case.bodies).index(peak.body)))
    skin = surface(body)
    camera.add(skin, **style)
    camera.add(_element_edges(body), color="#333333", line_width=0.6, opacity=0.5)
    camera.show(
        axes[1], camera.shoot(clear_view(skin, at), at + 0.07 * skin.length * np.vstack([np.eye(3), -np.eye(3)]))
    )
    mark(axes[1], camera.pixel(at), "peak")
    axes[1].set_title(plain(f"Close-up of {peak.body}, last mesh"), fontsize=10)
    camera.close()
    beyond = volume["stress"].max() > 1.001 * top
    colour_bar(
        made,
        axes,
        0,
        top,
        "MPa" + " (magenta: higher, at singular edges)" * bool(beyond),
        colours,
        "max" if beyond else "neither",
    )
    return made


def _element_edges(volume: Any) -> Any:
    """The curved edges of the elements' outer faces, without the lines that drawing cuts into them."""
    skin = surface(volume)
    sides = np.sort(skin.regular_faces[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), axis=1)
    owned, uses = np.unique(
        np.column_stack([sides, np.repeat(skin["vtkOriginalCellIds"], 3)]), axis=0, return_counts=True
    )
    return pv.PolyData(skin.points, lines=np.insert(owned[uses == 1, :2], 0, 2, axis=1))


def mark(axes: Any, pixel: tuple[float, float], text: str) -> None:
    axes.annotate(text, pixel, (0.5, 0.97), textcoords="axes fraction", ha="center", va="top", fontsize=10,
                  bbox={"boxstyle": "round", "facecolor": "white"}, arrowprops={"arrowstyle": "-|>", "color": "black"})  # fmt: skip

"""Pictures of the supports and loads, the stress and the buckled shapes."""

from typing import Any

import numpy as np
import pyvista as pv
from matplotlib.patches import Patch
from scipy.spatial import KDTree

from femkit.base.arrays import Array, frame, norm, sum_at, unit
from femkit.mesh.grid import Grid
from femkit.report.chapters.stress.joints import name_of
from femkit.report.figures import figure, plain
from femkit.report.layers import Layer
from femkit.report.scene import Camera, clear_view, colour_bar, colouring, dataset, layer_data, layer_skin, surface
from femkit.report.tables import as_typed, with_error, words
from femkit.statics.results import CaseResult, StaticResult

VIEWS = (np.array([1, 0.55, 0.8]), np.array([-1, 0.55, -0.8]))
_HELD = ("#1f5fa8", "#17a2b8", "#1b8a5a", "#7b4fa3")
_STATES = {"gapes": "#e5e7eb", "slips": "#e08214", "sticks": "#1f5fa8"}
_UNSHADED = {"ambient": 0.75, "diffuse": 0.35}
_MOST_CASES = 5
_LOADED = ("#c8282d", "#e08214", "#d457a5", "#b8a000")


def setup(grid: Grid, inputs: dict[str, Any], static: StaticResult) -> Any:
    whole = dataset(grid)
    skin, camera = surface(whole), Camera(800, 760)
    made, axes = figure("Supports and loads", 2, size=(5.4, 5.6))
    bare = np.flatnonzero((skin["support"] < 0) & (skin["load"] < 0))
    camera.add(skin.extract_cells(bare), color="#c3c8ce", opacity=0.3)  # see-through, as loads are often inside
    camera.add_edges(skin)
    legend = []
    for kind, colours in (("support", _HELD), ("load", _LOADED)):
        entries = inputs.get(f"{kind}s", ())
        places = list(
            dict.fromkeys(str(keys.get("on")) for keys in entries)
        )  # one colour for a region, however many loads
        for index, keys in enumerate(entries):
            colour = colours[places.index(str(keys.get("on"))) % len(colours)]
            camera.add(skin.extract_cells(np.flatnonzero(skin[kind] == index)), color=colour)
            legend.append(Patch(color=colour if "on" in keys else "none", label=plain(_caption(kind, keys))))
    camera.add(_arrows(whole, whole[f"{static.envelope.case}/force_n"]), color=_LOADED[0])
    for each, view in zip(axes, VIEWS):
        camera.show(
            each, camera.shoot(view, 1.1 * (skin.points - skin.center) + skin.center, up=np.eye(3)[1], keep=True)
        )
    camera.close()
    title = f"Arrows: case {static.envelope.case}" if len(static.cases) > 1 else None
    made.legend(handles=legend, loc="outside lower center", fontsize=8, frameon=False, title=title and plain(title))
    return made


def _caption(kind: str, keys: dict[str, Any]) -> str:
    details = [f"{words(key)} {as_typed(value)}" for key, value in keys.items() if key not in ("on", "type")]
    head = [f"{keys.get('type', 'fixed')} support"] if kind == "support" else []
    return " + ".join(keys.get("on", ["whole part"])) + ": " + "; ".join(head + details)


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


def stress(layer: Layer, case: CaseResult, title: str) -> Any:
    peak, at, volume = case.peak, np.array(case.peak.at_mm), layer_data(layer)
    made, axes = figure(title, 2, size=(5.6, 5.2))
    camera, skin = Camera(800, 800), surface(volume)
    camera.add(skin, **colouring(layer))
    camera.add_edges(skin)
    camera.show(axes[0], camera.shoot(clear_view(skin, at), skin.points))
    status = words(peak.status) + ("" if case.can_govern else ", cannot govern")
    _mark(axes[0], camera.pixel(at), f"{with_error(peak.von_mises_mpa, peak.error_mpa)} MPa, {status}")
    if (section := case.section) and section.structural_mpa > case.peak_away.von_mises_mpa:
        text = f"Section at a {words(section.cause)}: {with_error(section.structural_mpa, section.error_mpa)} MPa"
        _mark(axes[0], camera.pixel(np.array(section.at_mm)), text, place=(0.62, 0.05))
    if len(case.bodies) > 1:
        skin = surface(volume.extract_cells(np.flatnonzero(volume["body"] == list(case.bodies).index(peak.body))))
    camera.add(skin, **colouring(layer))
    camera.add(_element_edges(skin), color="#333333", line_width=0.6, opacity=0.5)
    camera.show(
        axes[1],
        camera.shoot(clear_view(skin, at), at + 0.07 * skin.length * np.vstack([np.eye(3), -np.eye(3)])),
        triad=False,
    )
    _mark(axes[1], camera.pixel(at), "peak")
    axes[1].set_title(plain(f"Close-up of {peak.body}, last mesh"), fontsize=10)
    camera.close()
    colour_bar(made, axes, layer)
    return made


def contact(grid: Grid, static: StaticResult, index: int) -> Any:
    """One contact's faces in each case: above its pressure, and below where it sticks, slips and gapes."""
    cases = {name: case.contacts[index] for name, case in list(static.cases.items())[:_MOST_CASES]}
    faces = surface(dataset(grid).extract_cells(np.flatnonzero(grid.cell_data["contact"] == index)))
    top = max(each.max_pressure_mpa for each in cases.values()) or 1.0
    size = min(5.0, 11 / len(cases))
    made, axes = figure(
        f"Contact of {name_of(next(iter(cases.values())))}", len(cases), 2, size=(size, 0.9 * size + 0.3)
    )
    camera, shown = Camera(640, 600), _loaded_part(faces, list(cases))
    view = _face_on(faces)
    for (name, found), above, below in zip(cases.items(), axes, axes[len(cases) :]):
        faces["values"] = faces[f"{name}/pressure_mpa"]
        camera.add(faces, **colouring(Layer("", "", grid, faces["values"], (0, top), "MPa")), **_UNSHADED)
        camera.add_edges(faces)
        camera.show(above, camera.shoot(view, shown), triad=above is axes[0])
        above.set_title(plain(f"{name}: {found.state}"), fontsize=10)
        camera.add(_by_state(faces, name), scalars="state", cmap=list(_STATES.values()), clim=(0, 2), **_UNSHADED)
        camera.add_edges(faces)
        camera.show(below, camera.shoot(view, shown), triad=False)
    camera.close()
    every = np.concatenate([faces[f"{name}/pressure_mpa"] for name in cases])
    colour_bar(made, axes[: len(cases)], Layer("", "", grid, every, (0, top), "MPa"))
    legend = [Patch(color=colour, label=state) for state, colour in _STATES.items()]
    made.legend(handles=legend, loc="outside lower center", ncols=3, frameon=False)
    return made


def _loaded_part(faces: Any, cases: list[str]) -> Array:
    """The points that the view has to hold. A narrow contact is shown from close by."""
    touching = faces.points[np.any([faces[f"{name}/state"] > 0 for name in cases], axis=0)]
    if len(touching) < 3 or norm(np.ptp(touching, axis=0)) > 0.4 * faces.length:
        return faces.points
    return touching.mean(axis=0) + 1.6 * (touching - touching.mean(axis=0))


def _face_on(faces: Any) -> Array:
    """Square to flat faces, and into a bore from one end."""
    normals = faces.cell_normals.astype(float)
    shares, axes = np.linalg.eigh(normals.T @ normals / len(normals))
    axes = axes * np.sign(axes[np.abs(axes).argmax(axis=0), [0, 1, 2]])
    return axes[:, 2] if shares[2] > 0.8 else axes[:, 0] + 0.5 * axes[:, 2] + 0.25 * axes[:, 1]


def _by_state(faces: Any, case: str) -> Any:
    """Each small triangle has its nearest station's state, since between open and stuck need not lie slipping."""
    corners = faces.points[faces.regular_faces].reshape(-1, 3)
    fine = pv.PolyData.from_regular_faces(corners, np.arange(len(corners)).reshape(-1, 3)).subdivide(2)
    fine.cell_data["state"] = faces[f"{case}/state"][KDTree(faces.points).query(fine.cell_centers().points)[1]]
    return fine


def buckled(layer: Layer) -> Any:
    """Seen from the side toward which it moves least, and from a corner, over its outline at rest."""
    made, axes = figure("Buckled shape. " + layer.name.replace("\n", ", "), 2, size=(5.2, 4.8))
    camera, skin = Camera(800, 720), layer_skin(layer)
    moved = skin.warp_by_vector("motion", factor=2)
    camera.add(moved, **colouring(layer))
    camera.add(skin, color="#c3c8ce", opacity=0.25)
    longest = np.linalg.eigh(np.cov(skin.points.T))[1][:, 2]
    largest = skin["motion"][skin["values"].argmax()]
    side = unit(np.cross(longest, largest)) if norm(np.cross(longest, unit(largest))) > 0.3 else frame(longest)[0]
    up, both = np.cross(side, longest), np.vstack([skin.points, moved.points])
    for each, view in zip(axes, (side + 0.15 * up, 0.6 * side + up + 0.5 * longest)):
        camera.show(each, camera.shoot(view, both, up, keep=True))
    camera.close()
    made.supxlabel("Colour: size of the motion, from blue at rest to red. Its scale is arbitrary.", fontsize=9)
    return made


def _element_edges(skin: Any) -> Any:
    """The curved edges of the elements' outer faces, without the lines that drawing cuts into them."""
    sides = np.sort(skin.regular_faces[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), axis=1)
    side = np.unique(sides @ [skin.n_points, 1], return_inverse=True)[1]
    owners = np.repeat(skin["vtkOriginalCellIds"], 3)
    _, first, uses = np.unique(owners * len(sides) + side, return_index=True, return_counts=True)
    return pv.PolyData(skin.points, lines=np.insert(sides[first[uses == 1]], 0, 2, axis=1))


def _mark(axes: Any, pixel: tuple[float, float], text: str, place: tuple[float, float] = (0.5, 0.97)) -> None:
    axes.annotate(
        text,
        pixel,
        place,
        textcoords="axes fraction",
        ha="center",
        va="top",
        fontsize=10,
        bbox={"boxstyle": "round", "facecolor": "white"},
        arrowprops={"arrowstyle": "-|>", "color": "black"},
    )

"""A report's layers for fields.js: their skins and values, in as few bytes as a screen can show."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from femkit.base.arrays import Array, unit
from femkit.mesh.grid import Grid
from femkit.mesh.ordering import QUARTERS, SIDES, TRIANGLE_EDGES
from femkit.report.colours import band_colours, round_levels
from femkit.report.layers import Layer
from femkit.report.outlook import Outlook
from femkit.report.web import in_steps, packed, packed_points

_STEPS = 1000  # from a scale's foot to its top; scale.js has it too
_MOST_SHAPES, _MANY_LAYERS = 24, 24
_CREASE = np.cos(np.radians(35))


@dataclass(frozen=True, eq=False)
class _Skin:
    nodes: Array  # of the grid: those of the surface, and then the others if a section needs them
    outer: int  # how many are on the surface
    triangles: Array
    cells: Array | None


def field_scene(layers: list[Layer], first: Layer | None, outlook: Outlook) -> dict[str, Any] | None:
    """It opens with the layer that is like `first`."""
    too_many = [layer for layer in layers if layer.group == "Modes"][_MOST_SHAPES:]
    if sum(bool(layer.unit) for layer in layers) > _MANY_LAYERS:
        too_many += [layer for layer in layers if layer.is_minor]
    if not (layers := [layer for layer in layers if layer not in too_many]):
        return None
    grids = list(dict.fromkeys(layer.grid for layer in layers))
    skins = {grid: _skin(grid, [layer for layer in layers if layer.grid is grid]) for grid in grids}
    motions = {id(layer.motion): _motion(layer.motion, skins[layer.grid]) for layer in layers}
    shown = [
        _layer(layer, skins[layer.grid])
        | {"mesh": grids.index(layer.grid), "motion": list(motions).index(id(layer.motion))}
        for layer in layers
    ]
    groups = [layer.group for layer in layers]
    return {
        "meshes": [_mesh(grid, skin) for grid, skin in skins.items()],
        "motions": list(motions.values()),
        "layers": shown,
        "first": groups.index(first.group) if first and first.group in groups else 0,
        "outlook": outlook.for_a_page(),
    }


def _mesh(grid: Grid, skin: _Skin) -> dict[str, Any]:
    points = grid.points[skin.nodes]
    return {
        "points": packed_points(points),
        "triangles": in_steps(skin.triangles),
        "creases": in_steps(_creases(points, skin.triangles)),
        "cells": None if skin.cells is None else in_steps(skin.cells),
        "width": grid.cells.shape[1],
    }


def _motion(motion: Array | None, skin: _Skin) -> str:
    moved = np.zeros(0) if motion is None else motion[skin.nodes[: skin.outer]] / (np.abs(motion).max() or 1.0)
    return packed(np.round(127 * moved), "i1")


def _layer(layer: Layer, skin: _Skin) -> dict[str, Any]:
    (low, high), ticks = map(float, layer.limits), round_levels(*layer.limits)
    values = layer.values[skin.nodes if layer.is_solid else skin.nodes[: skin.outer]]
    lowest = -1000 * _STEPS if layer.signed else 0
    steps = np.nan_to_num(_STEPS * (values - low) / ((high - low) or 1)).clip(lowest, 1000 * _STEPS).round()
    return {
        "group": layer.group,
        "name": layer.name.replace("\n", ", "),
        "low": low,
        "high": high,
        "unit": layer.unit,
        "ticks": ticks.round(12).tolist(),
        "colours": band_colours(len(ticks) + 1, layer.signed),
        "beyond": not layer.signed and bool(steps.max() > _STEPS + 1),
        "values": in_steps(steps),
        "peak": layer.peak and asdict(layer.peak),
    }


def _skin(grid: Grid, layers: list[Layer]) -> _Skin:
    """A field keeps the midside nodes, where its peak may be. A shape on a fine mesh needs none."""
    outer, triangles = np.unique(_triangles(grid, any(layer.unit for layer in layers)), return_inverse=True)
    if not (grid.kind.startswith("tetra") and any(layer.is_solid for layer in layers)):
        return _Skin(outer, len(outer), triangles.reshape(-1, 3), None)
    nodes = np.concatenate([outer, np.setdiff1d(np.arange(len(grid.points)), outer)])
    cells = np.argsort(nodes)[grid.cells]
    return _Skin(nodes, len(outer), triangles.reshape(-1, 3), cells[np.argsort(cells[:, -1])])


def _triangles(grid: Grid, is_fine: bool) -> Array:
    cells = grid.cells
    if grid.kind.startswith("tetra"):
        sides = cells[:, SIDES[:, : 6 if cells.shape[1] == 10 else 3]].reshape(4 * len(cells), -1)
        corners = np.sort(sides[:, :3], axis=1)
        order = np.lexsort(corners.T)
        alone = np.any(np.diff(corners[order], axis=0, prepend=-1, append=-1), axis=1)
        cells = sides[order[alone[:-1] & alone[1:]]]
    if grid.kind == "quad":
        return cells[:, [[0, 1, 2], [0, 2, 3]]]
    return cells[:, QUARTERS] if cells.shape[1] == 6 and (is_fine or len(cells) < 6000) else cells[:, :3]


def _creases(points: Array, triangles: Array) -> Array:
    """The sides at which the surface ends or folds."""
    corners = points[triangles]
    normals = np.repeat(unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])), 3, axis=0)
    sides = np.sort(triangles[:, TRIANGLE_EDGES].reshape(-1, 2)).astype(np.int64)
    _, first, side = np.unique(sides @ [len(points), 1], return_index=True, return_inverse=True)
    folds = np.bincount(side, (normals * normals[first][side]).sum(axis=1) < _CREASE) > 0
    return sides[first[folds | (np.bincount(side) == 1)]]

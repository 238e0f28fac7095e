"""report.html: one file that needs no network."""

import base64
import io
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.base.machine import cores
from femkit.mesh.grid import Grid
from femkit.mesh.ordering import QUARTERS, SIDES
from femkit.report.contents import Report
from femkit.report.layers import Layer
from femkit.report.margins import MARKS, margin_marks, margin_table, open_points, verdict
from femkit.report.summary import regions_line
from femkit.report.tables import as_typed
from femkit.report.warnings import merged
from femkit.report.web import in_steps, packed, packed_points, rendered

_MOST_SHAPES = 24
_LARGE_IMAGE = 100_000  # bytes


def page(found: Report, folder: Path, turnable: bool) -> str:
    """The pictures are taken from `folder`. `turnable` adds the fields in 3-D."""
    reports = found.everything()
    chapters = [chapter for each in reports.values() for chapter in each.chapters]
    return rendered(
        "report.html",
        found=found,
        verdict=verdict(found),
        opening=found.opening(),
        opening_pictures=_images(folder, ("opening",)),
        status_marks=MARKS,
        open_points=open_points(found),
        margins=margin_table(found.all_margins()),
        marks=margin_marks(found.all_margins()),
        warnings=merged(found),
        parts=[_part(name, each, folder / name, turnable) for name, each in reports.items()],
        versions={name: version for each in reports.values() for name, version in each.versions.items()},
        assumptions=list(dict.fromkeys(chapter.assumption for chapter in chapters if chapter.assumption)),
    )


def _part(name: str, found: Report, folder: Path, turnable: bool) -> dict[str, Any]:
    return {
        "name": name,
        "found": found,
        "chapters": [(each.key, each.text(), _images(folder, each.images or (each.key,))) for each in found.chapters],
        "inputs": {
            section: list(_flat(keys)) for section, keys in found.inputs.items() if isinstance(keys, dict | list)
        },
        "regions": regions_line(found),
        "portrait": _images(folder, ("portrait",)),
        "setup": _images(folder, ("setup",)),
        "scene": _scene(found) if turnable else None,
    }


def _images(folder: Path, starts: tuple[str, ...]) -> list[dict[str, str]]:
    paths = [path for start in starts for path in sorted(folder.glob(f"{start}*")) if path.suffix in (".png", ".gif")]
    with ThreadPoolExecutor(cores()) as pool:
        return [{"name": path.stem, "source": source} for path, source in zip(paths, pool.map(_embedded, paths))]


def _embedded(path: Path) -> str:
    """A plot goes in as it is. A shaded picture is a tenth of the size as WebP, with no loss that the eye can see."""
    kind, content = path.suffix[1:], path.read_bytes()
    if len(content) > _LARGE_IMAGE:
        from PIL import Image

        with Image.open(path) as image:
            image.save(smaller := io.BytesIO(), "webp", quality=85, method=2, save_all=kind == "gif")
        kind, content = "webp", smaller.getvalue()
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _flat(keys: Any, place: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(keys, dict):
        for key, value in keys.items():
            yield from _flat(value, f"{place}.{key}".lstrip("."))
    elif isinstance(keys, list) and keys and isinstance(keys[0], dict):
        yield from (
            (f"{place} {count}".strip(), "; ".join(map(" = ".join, _flat(entry))))
            for count, entry in enumerate(keys, 1)
        )
    else:
        yield place, as_typed(keys)


def _scene(found: Report) -> dict[str, Any] | None:
    """Skins and their values, in as few bytes as a screen can show."""
    wanted = [layer for layer in found.layers() if layer.unit in ("", "°C") or layer.name.startswith("von Mises")]
    too_many = [layer for layer in wanted if layer.group == "Modes"][_MOST_SHAPES:]
    wanted = [layer for layer in wanted if layer not in too_many]
    grids = list({id(layer.grid): layer.grid for layer in wanted}.values())
    skins = [_skin(grid, fine=any(layer.unit and layer.grid is grid for layer in wanted)) for grid in grids]
    meshes = [
        {"points": packed_points(grid.points[nodes]), "triangles": in_steps(triangles)}
        for grid, (nodes, triangles) in zip(grids, skins)
    ]
    shown = [
        _layer(layer, index, skins[index][0])
        for layer in wanted
        for index, grid in enumerate(grids)
        if grid is layer.grid
    ]
    return {"meshes": meshes, "layers": shown} if shown else None


def _layer(layer: Layer, mesh: int, nodes: Array) -> dict[str, Any]:
    low, high = layer.limits
    motion = None if layer.motion is None else layer.motion[nodes] / (np.abs(layer.motion).max() or 1.0)
    return {
        "name": f"{layer.group}: {layer.name}".replace("\n", ", "),
        "mesh": mesh,
        "low": low,
        "high": high,
        "unit": layer.unit,
        "signed": layer.signed,
        "values": packed(np.round(250 * (layer.values[nodes] - low) / ((high - low) or 1)).clip(0, 255), "u1"),
        "motion": None if motion is None else packed(np.round(127 * motion), "i1"),
    }


def _skin(grid: Grid, fine: bool) -> tuple[Array, Array]:
    """The nodes and flat triangles of the surface. `fine` keeps the midside nodes, where a peak may be."""
    cells = grid.cells
    if grid.kind.startswith("tetra"):
        sides = cells[:, SIDES[:, : 6 if cells.shape[1] == 10 else 3]].reshape(4 * len(cells), -1)
        corners = np.sort(sides[:, :3], axis=1)
        order = np.lexsort(corners.T)
        alone = np.any(np.diff(corners[order], axis=0, prepend=-1, append=-1), axis=1)
        cells = sides[order[alone[:-1] & alone[1:]]]
    if grid.kind == "quad":
        cells = cells[:, [[0, 1, 2], [0, 2, 3]]]
    else:
        cells = cells[:, QUARTERS] if cells.shape[1] == 6 and (fine or len(cells) < 6000) else cells[:, :3]
    return np.unique(cells, return_inverse=True)

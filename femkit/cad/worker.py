"""The functions that run in the Gmsh process. It holds one model, as Gmsh itself does."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.arrays import Array, norm
from femkit.base.errors import AnalysisError, InputError
from femkit.base.gmsh_api import gmsh, occ, start
from femkit.cad import bodies, crossings, meshing, milling, reduced, repeatable, sources, symmetry
from femkit.cad.assembly import faces_of
from femkit.cad.messages import Milling, Outline, Sizing, Source, Symmetry
from femkit.cad.small_faces import SmallFaces, small_faces
from femkit.mesh.axis import Axis
from femkit.mesh.raw import RawMesh
from femkit.mesh.short_edges import without_short_edges

start()
_held: dict[str, Any] = {}


def open_source(source: Source) -> Outline:
    with repeatable.watching() as opened:
        scale = _held["scale"] = sources.load(source)
    is_repeatable = repeatable.is_repeatable(source.file, opened)
    assembly = bodies.assemble(source, scale)
    if sets := bodies.sets_apart(assembly, source.contacts):
        gmsh.clear()
        sources.load(source)
        assembly = bodies.assemble(source, scale, sets)
    _held["assembly"] = assembly
    _held["small"] = small_faces(assembly, scale) if occ.getEntities(3) else SmallFaces()
    gmsh.model.mesh.removeConstraints()
    corners = np.reshape([gmsh.model.getBoundingBox(*volume) for volume in assembly.volumes], (-1, 3))
    extent = scale * float(norm(np.ptp(corners, axis=0)))
    if occ.getEntities(3):
        volumes = [scale**3 * sum(occ.getMass(3, tag) for tag in tags) for tags in assembly.bodies.values()]
        area = scale**2 * sum(occ.getMass(2, face) for face in faces_of(assembly))
    else:
        volumes, area = _measure_by_mesh(extent)
    for (name, own), volume in zip(assembly.bodies.items(), volumes):
        if volume <= 0:
            where = meshing.place_of(3, own[0], scale)
            raise InputError(
                f'body "{name}", {where}, is inside out or not closed. Repair it in CAD and export it again.'
            )
    return Outline(tuple(assembly.bodies), tuple(volumes), area, extent, len(assembly.volumes), is_repeatable)


def _measure_by_mesh(extent: float) -> tuple[list[float], float]:
    """Gmsh's built-in kernel cannot measure its shapes."""
    raw = mesh(Sizing(extent / 20, order=1), 0)
    corners = raw.points[raw.elements]
    volumes = np.bincount(raw.body, np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 6)
    a, b, c = raw.points[np.concatenate(list(raw.faces.values())).T]
    return volumes.tolist(), float(norm(np.cross(b - a, c - a)).sum() / 2)


def mesh(sizing: Sizing, attempt: int) -> RawMesh:
    scale = _held["scale"]
    field = sizing.field and (sizing.field[0] / scale, sizing.field[1] / scale)
    fine, small = {face: size / scale for face, size in sizing.fine}, _held["small"]
    try:
        meshing.generate(3, replace(sizing, size=sizing.size / scale, field=field), attempt, scale, fine, small)
    except AnalysisError as error:
        raise crossings.explained(error, scale) from None
    raw = meshing.extract(_held["assembly"], scale)
    if small.least:
        raw = replace(without_short_edges(raw, small.least), creases=_held["assembly"].creases | small.creases)
    return replace(raw, points=raw.points * scale)


def skin(sizing: Sizing) -> tuple[Array, list[tuple[int, int, Array]]]:
    scale = _held["scale"]
    meshing.generate(2, replace(sizing, size=sizing.size / scale, order=2), scale=scale)
    return meshing.skin(_held["assembly"], scale)


def write_step(path: Path) -> None:
    """In mm."""
    if not occ.getEntities(3):
        raise InputError('only OpenCASCADE writes STEP. Start the script with SetFactory("OpenCASCADE");')
    if _held["scale"] != 1:
        occ.dilate(occ.getEntities(3), 0, 0, 0, *[_held["scale"]] * 3)
        occ.synchronize()
    gmsh.write(str(path))


def mill(pockets: Milling, path: Path) -> Array:
    return milling.mill(_held["assembly"], _held["scale"], pockets, path)


def nearest(face: int, points: Array) -> Array:
    """On the surface that the face is a part of."""
    scale = _held["scale"]
    return scale * gmsh.model.getClosestPoint(2, face, points.ravel() / scale)[0].reshape(-1, 3)


def place_of(dimension: int, tag: int) -> str:
    return meshing.place_of(dimension, tag, _held["scale"])


def smallest_edge() -> str:
    return meshing.smallest_edge(_held["scale"])


def find_axis() -> Axis | None:
    """None also for Gmsh's built-in kernel, which cannot measure its shapes."""
    found = symmetry.axis_of(_held["assembly"]) if occ.getEntities(3) else None
    scale = _held["scale"]
    return found and Axis(found.origin * scale, found.frame, tuple(radius * scale for radius in found.radii))


def find_symmetry(axis: Axis) -> Symmetry | None:
    return symmetry.about(_held["assembly"], axis) if _held["scale"] == 1 else None


def reduce(kind: str, found: Symmetry) -> None:
    symmetry.stand_upright(found)
    if kind == "sector":
        _held["reduced"] = reduced.SectorCut(_held["assembly"], found.sectors)
    else:
        _held["reduced"] = (reduced.SectionCut if kind == "section" else reduced.PlanCut)(_held["assembly"])


def mesh_reduced(*arguments: Any) -> Any:
    return _held["reduced"].mesh(*arguments)

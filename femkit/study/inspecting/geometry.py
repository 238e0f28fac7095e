"""What `femkit inspect` finds in a geometry file."""

import tomllib
from contextlib import closing, suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.child import Child
from femkit.base.errors import FemkitError, InputError, collect_warnings, log, warn
from femkit.base.inputs import inside
from femkit.base.machine import is_gmsh_seconds_set
from femkit.cad.part import Part
from femkit.cad.touching import Touch, touches
from femkit.mesh.build import skin_mesh
from femkit.mesh.core import Mesh
from femkit.mesh.faces import Face, outer_faces
from femkit.mesh.grid import Grid
from femkit.mesh.select import HALF, goes_round, same_cylinder, select, selector
from femkit.model.geometry import Geometry
from femkit.model.regions import Region
from femkit.model.whole import Model
from femkit.report.picker import Choice, picker
from femkit.report.summary import FileSummary, text
from femkit.report.tables import Block, Table, number, vector

_KINDS = {"plane": "planes", "hole": "holes", "shaft": "shafts", "other": "others"}
_PATIENCE = 10  # seconds to bond the bodies


def inspect(file: Path, unit: str | None = None, folder: Path | None = None) -> FileSummary:
    """With a `folder`, the faces are drawn there with their labels, and on a page to click on."""
    if folder is None:
        return _inspected(file, unit, None, None)
    with closing(Child("femkit.report.face_pictures")) as painter:  # it loads PyVista while Gmsh meshes
        return _inspected(file, unit, folder, painter)


def _inspected(file: Path, unit: str | None, folder: Path | None, painter: Child | None) -> FileSummary:
    with collect_warnings() as warnings:
        bodies, mesh, touching = _bodies_and_mesh(Model(geometry=Geometry(file=file, unit=unit)))
    faces = outer_faces(mesh) if mesh else []
    found: dict[str, Any] = {
        "file": file.name,
        "volume_mm3": sum(bodies.values()),
        "bounding_box_mm": mesh and [mesh.points.min(axis=0).tolist(), mesh.points.max(axis=0).tolist()],
        "faces": len(faces),
        "bodies": [{"name": name, "volume_mm3": volume} for name, volume in bodies.items()],
        "touching": [asdict(each) | {"between": list(each.between)} for each in touching],
        "regions": list(mesh.named) if mesh else [],
        "warnings": warnings,
    }
    if mesh is None:
        found |= {plural: [] for plural in _KINDS.values()}
        return FileSummary(found, _summary(found))
    group, count = np.zeros(len(mesh.facets), np.int32), 0
    choices: dict[int, list[Choice]] = {}
    for kind, plural in _KINDS.items():
        found[plural] = []
        for index, (words, members) in enumerate(_groups(mesh, faces, kind), 1):
            found[plural].append(
                {
                    "label": f"{kind[0].upper()}{index}",
                    "selector": words,
                    "faces": len(members),
                    "area_mm2": sum(face.area for face in members),
                }
            )
            group[np.concatenate([face.facets for face in members])], count = count, count + 1
            if folder:
                choices |= _choices(mesh, Choice(found[plural][-1]["label"], words, members, kind == "hole"))
    if folder and painter:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "inspect.html").write_text(picker(file, unit, mesh, choices), "utf-8")
        log.info("To click on its faces and write a study, open %s", folder / "inspect.html")
        skin = Grid(mesh.points, mesh.facets[mesh.outer], mesh.facet_kind, {}, {"group": group[mesh.outer]})
        _draw(painter, found, skin, folder)
    return FileSummary(found, _summary(found))


def _choices(mesh: Mesh, whole: Choice) -> dict[int, list[Choice]]:
    """For each face of a group: the group, and the face alone if that is something else."""
    found = {}
    for count, face in enumerate(whole.faces, 1):
        own = [other for other in whole.faces if other is face or same_cylinder(face, other)]
        words = selector(replace(face, direction=None), mesh.extent)
        alone = Choice(f"{whole.label}_{count}", words, own, whole.is_hole)
        # Loose bodies can have faces in one place, which no point tells apart.
        is_found = len(own) < len(whole.faces) and (
            not mesh.piece.any() or _found(mesh, whole.faces, alone.selector) == own
        )
        found[face.number] = [whole, alone] if is_found else [whole]
    return found


def _bodies_and_mesh(model: Model) -> tuple[dict[str, float], Mesh | None, list[Touch]]:
    """The bodies are listed whatever else fails, since the user needs their names to choose among them."""
    with Part(model, bond=False) as loose:
        bodies = dict(zip(loose.bodies, map(float, loose.volumes)))
        if loose.solid is None:
            return bodies, *_meshed(loose)
        log.info("Bodies: %s", ", ".join(f"{name} ({_volume(volume)} mm³)" for name, volume in bodies.items()))
        try:
            bonded = _bonded_mesh(model) if loose.solid.outline.solids > 1 else None
            return bodies, *(bonded or _meshed(loose))
        except FemkitError as error:
            warn(f"It cannot be analysed as it is: {error}")
        try:
            return bodies, skin_mesh(*loose.solid.skin(loose.sizing), loose.bodies), []
        except FemkitError as error:
            warn(f"The faces cannot be listed: {error}")
            return bodies, None, []


def _meshed(part: Part) -> tuple[Mesh, list[Touch]]:
    return part.mesh(), list(touches(part, part.mesh()))


def _bonded_mesh(model: Model) -> tuple[Mesh, list[Touch]] | None:
    try:
        part = Part(model, seconds=None if is_gmsh_seconds_set() else _PATIENCE)
    except InputError as error:
        warn(f"Each body is shown whole, and the volume is their sum. They could not be bonded: {error}")
        return None
    with part:
        return _meshed(part)


def _summary(found: dict[str, Any]) -> str:
    box = found["bounding_box_mm"]
    faces = f", {found['faces']} faces, from {vector(box[0])} to {vector(box[1])} mm" if box else ""
    blocks: list[Block] = [
        f"Volume {_volume(found['volume_mm3'])} mm³{faces}.",
        *(["Named regions: " + ", ".join(found["regions"])] if found["regions"] else []),
        Table(["Body", "Volume, mm³"], [[body["name"], _volume(body["volume_mm3"])] for body in found["bodies"]]),
    ]
    if found["touching"]:
        rows = [[" and ".join(each["between"]), _how(**each)] for each in found["touching"]]
        blocks.append(Table(["Bodies that touch", "How"], rows))
    for kind in filter(found.get, _KINDS.values()):
        rows = [
            [group["label"], str(group["faces"]), number(group["area_mm2"]), group["selector"]] for group in found[kind]
        ]
        blocks.append(Table([kind.capitalize(), "Faces", "Area, mm²", "Under [regions], write NAME ="], rows))
    return "\n".join([found["file"], *text(blocks)])


def _how(kind: str, area_mm2: float, gap_mm: float, **_: Any) -> str:
    return {
        "face": f"over {number(area_mm2, 3)} mm²",
        "line": "along a line",
        "point": "at a point",
        "overlap": f"they overlap by up to {number(-gap_mm, 2)} mm",
        "gap": f"nearly: the gap is {number(gap_mm, 2)} mm",
    }[kind]


def _volume(volume: float) -> str:
    return f"{volume:,.0f}" if volume > 100 else number(volume, 3)


def _draw(painter: Child, found: dict[str, Any], skin: Grid, folder: Path) -> None:
    """The skin's cell array "group" counts through the planes, holes, shafts and others."""
    try:
        log.info("Pictures: %s", ", ".join(map(str, painter.call("draw", found, skin, folder))))
    except FemkitError as error:
        warn(f"The pictures could not be drawn ({error}).")


def _listed_as(face: Face, faces: list[Face]) -> str:
    """A cylinder that wraps less than halfway round is a fillet, not a hole or a shaft."""
    return "other" if face.diameter and not goes_round(face, faces, HALF) else face.kind


def _groups(mesh: Mesh, faces: list[Face], kind: str) -> list[tuple[str, list[Face]]]:
    """Selectors, largest face first, each with the faces that it really finds."""
    groups, seen = [], set()
    for face in sorted((face for face in faces if _listed_as(face, faces) == kind), key=lambda face: -face.area):
        if face.number not in seen:
            words, members = _finding(mesh, faces, face)
            seen |= {member.number for member in members}
            groups.append((words, members))
    return groups


def _finding(mesh: Mesh, faces: list[Face], face: Face) -> tuple[str, list[Face]]:
    """A selector and what it finds. If its plane or cylinder would miss the face, a point on the face is given."""
    if face.kind != "other":
        words = selector(face, mesh.extent)
        with suppress(InputError):
            members = _found(mesh, faces, words)
            if face in members:
                return words, members
    return selector(replace(face, direction=None), mesh.extent), [face]


def _found(mesh: Mesh, faces: list[Face], words: str) -> list[Face]:
    return select(mesh, faces, inside(Region(**tomllib.loads(f"it = {words}")["it"])))

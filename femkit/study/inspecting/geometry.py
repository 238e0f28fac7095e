"""What `femkit inspect` finds in a geometry file."""

from contextlib import closing, nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.child import Child
from femkit.base.errors import FemkitError, collect_warnings, log, warn
from femkit.cad.survey import Survey, surveyed, volume_text
from femkit.cad.touching import touches
from femkit.mesh.choices import KINDS, Choice, choices_of, groups_of
from femkit.mesh.core import Mesh
from femkit.mesh.faces import outer_faces
from femkit.mesh.grid import Grid
from femkit.model.geometry import Geometry
from femkit.model.whole import Model
from femkit.report.picker import picker
from femkit.report.summary import FileSummary, text
from femkit.report.tables import Block, Table, number, vector


def inspect(file: Path, unit: str | None = None, folder: Path | None = None) -> FileSummary:
    """With a `folder`, the faces are drawn there with their labels, and on a page to click on."""
    with (
        closing(Child("femkit.report.face_pictures")) if folder else nullcontext() as painter,  # it loads meanwhile
        collect_warnings() as warnings,
        surveyed(Model(geometry=Geometry(file=file, unit=unit))) as survey,
    ):
        mesh = survey.mesh
        faces = outer_faces(mesh) if mesh else []
        groups = groups_of(mesh, faces) if mesh else []
        found = {"file": file.name} | _listed(survey, len(faces), groups) | {"warnings": warnings}
        if mesh and folder and painter:
            folder.mkdir(parents=True, exist_ok=True)
            painter.send("draw", found, _skin(mesh, groups), folder)
            (folder / "inspect.html").write_text(picker(file, unit, mesh, choices_of(mesh, groups)), "utf-8")
            log.info("To click on its faces and write a study, open %s", folder / "inspect.html")
        if mesh and survey.part:
            found["touching"] = [asdict(each) | {"between": list(each.between)} for each in touches(survey.part, mesh)]
        if mesh and painter:
            _wait_for(painter)
    return FileSummary(found, _summary(found))


def _listed(survey: Survey, faces: int, groups: list[Choice]) -> dict[str, Any]:
    mesh = survey.mesh
    found: dict[str, Any] = {
        "volume_mm3": sum(survey.volumes.values()),
        "bounding_box_mm": mesh and [mesh.points.min(axis=0).tolist(), mesh.points.max(axis=0).tolist()],
        "faces": faces,
        "bodies": [{"name": name, "volume_mm3": volume} for name, volume in survey.volumes.items()],
        "touching": [],
        "regions": list(mesh.named) if mesh else [],
    }
    return found | {f"{kind}s": [_row(group) for group in groups if group.kind == kind] for kind in KINDS}


def _row(group: Choice) -> dict[str, Any]:
    area = sum(face.area for face in group.faces)
    return {"label": group.label, "selector": group.selector, "faces": len(group.faces), "area_mm2": area}


def _skin(mesh: Mesh, groups: list[Choice]) -> Grid:
    """Its cell array "group" counts through the planes, holes, shafts and others."""
    numbers = np.zeros(len(mesh.facets), np.int32)
    for index, group in enumerate(groups):
        numbers[np.concatenate([face.facets for face in group.faces])] = index
    return Grid(mesh.points, mesh.facets[mesh.outer], mesh.facet_kind, {}, {"group": numbers[mesh.outer]})


def _wait_for(painter: Child) -> None:
    try:
        log.info("Pictures: %s", ", ".join(map(str, painter.receive())))
    except FemkitError as error:
        warn(f"The pictures could not be drawn ({error}).")


def _summary(found: dict[str, Any]) -> str:
    box = found["bounding_box_mm"]
    faces = f", {found['faces']} faces, from {vector(box[0])} to {vector(box[1])} mm" if box else ""
    blocks: list[Block] = [
        f"Volume {volume_text(found['volume_mm3'])} mm³{faces}.",
        *(["Named regions: " + ", ".join(found["regions"])] if found["regions"] else []),
        Table(["Body", "Volume, mm³"], [[body["name"], volume_text(body["volume_mm3"])] for body in found["bodies"]]),
    ]
    if found["touching"]:
        rows = [[" and ".join(each["between"]), _how(**each)] for each in found["touching"]]
        blocks.append(Table(["Bodies that touch", "How"], rows))
    for kind in filter(found.get, (f"{kind}s" for kind in KINDS)):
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

"""inspect.html: a page that needs no network, on which faces are clicked and a study is put together."""

from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.mesh.choices import Choice
from femkit.mesh.core import Mesh
from femkit.mesh.ordering import QUARTERS, TRIANGLE_EDGES
from femkit.model.alloys import TABLE
from femkit.report.outlook import Outlook
from femkit.report.tables import number
from femkit.report.web import in_steps, packed_points, rendered


def picker(file: Path, unit: str | None, mesh: Mesh, choices: dict[int, list[Choice]]) -> str:
    about = {"file": file.resolve().as_posix(), "title": file.stem, "unit": unit, "outlook": Outlook().for_a_page()}
    part = shape(mesh, choices) | about
    return rendered("inspect.html", name=file.name, part=part, materials=list(TABLE), bodies=mesh.bodies)


def shape(mesh: Mesh, choices: dict[int, list[Choice]]) -> dict[str, Any]:
    """For faces.js. `choices` has, for each face's number, the selectors that find it. The page counts in order."""
    row = {face: index for index, face in enumerate(choices)}
    listed = {each: index for index, each in enumerate(dict.fromkeys(each for own in choices.values() for each in own))}
    body_of = dict(zip(mesh.facet_face[mesh.outer].tolist(), mesh.facet_body[mesh.outer].tolist()))
    return _skin(mesh, row) | {
        "taken": list(mesh.named),
        "bodies": list(mesh.bodies),
        "body_of": [body_of[face] for face in choices],
        "faces": [[listed[each] for each in own] for own in choices.values()],
        "choices": [_described(each, row) for each in listed],
    }


def _described(choice: Choice, row: dict[int, int]) -> dict[str, Any]:
    area, count = sum(face.area for face in choice.faces), len(choice.faces)
    size = f" of ⌀{round(choice.faces[0].diameter, 2):g}" if choice.faces[0].diameter else ""
    return {
        "label": choice.label,
        "selector": choice.selector,
        "faces": [row[face.number] for face in choice.faces],
        "kind": choice.kind,
        "words": f"{count} face{'s' if count > 1 else ''}{size}, {number(area, 3)} mm²",
    }


def _skin(mesh: Mesh, row: dict[int, int]) -> dict[str, Any]:
    """Each face has its own nodes, so that it can have its own colour and its border can be found."""
    facets, faces = mesh.facets[mesh.outer], np.array([row[face] for face in mesh.facet_face[mesh.outer]])
    keys = faces[:, None] * len(mesh.points) + facets
    nodes, triangles = np.unique(keys[:, QUARTERS] if mesh.quadratic else keys, return_inverse=True)
    return {
        "points": packed_points(mesh.points[nodes % len(mesh.points)]),
        "face_of": in_steps(nodes // len(mesh.points)),
        "triangles": in_steps(triangles.reshape(-1, 3)),
        "borders": in_steps(_borders(triangles.reshape(-1, 3))),
    }


def _borders(triangles: Array) -> Array:
    sides, uses = np.unique(np.sort(triangles[:, TRIANGLE_EDGES].reshape(-1, 2)), axis=0, return_counts=True)
    return sides[uses == 1]

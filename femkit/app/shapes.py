"""The part as the page shows it, and the faces that the study's regions find on it."""

import tomllib
from dataclasses import dataclass
from typing import Any

import numpy as np

from femkit.base.arrays import norm
from femkit.base.errors import FemkitError, InputError, collect_warnings, spot
from femkit.cad.survey import surveyed
from femkit.mesh.choices import choices_of, groups_of
from femkit.mesh.core import Mesh
from femkit.mesh.faces import Face, outer_faces
from femkit.mesh.regions import Regions
from femkit.mesh.select import distance
from femkit.model.regions import Region
from femkit.model.whole import Model
from femkit.report.picker import shape

# These only choose what is said.
_OFF_ITS_FACE = 0.01  # of the part's extent
_OTHER_AREA = 1.5  # times


@dataclass(frozen=True, eq=False)
class Shape:
    mesh: Mesh | None
    faces: dict[int, Face]  # by their numbers, in the page's order
    for_the_page: dict[str, Any] | None
    warnings: list[str]


def opened(model: Model) -> Shape:
    with collect_warnings() as warnings:
        try:
            with surveyed(model.model_copy(update={"supports": ()})) as survey:
                mesh = survey.mesh
        except FemkitError as error:
            return Shape(None, {}, None, [str(error)])
    if mesh is None:
        return Shape(None, {}, None, warnings)
    faces = {face.number: face for face in outer_faces(mesh)}
    choices = choices_of(mesh, groups_of(mesh, list(faces.values())))
    for_the_page = shape(mesh, choices)
    for choice in for_the_page["choices"]:
        choice["region"] = tomllib.loads(f"it = {choice['selector']}")["it"]
    return Shape(mesh, {number: faces[number] for number in choices}, for_the_page, warnings)


@dataclass(frozen=True, eq=False)
class Found:
    regions: Regions  # those that find a face
    faces: dict[str, list[Face]]  # also of the geometry's own groups
    lost: dict[str, str]  # why each of the others finds none


def regions_on(part: Shape, model: Model) -> Found:
    assert part.mesh is not None
    mesh, selectors, lost = part.mesh, dict(model.regions), {}
    mirrors = [name for support in model.supports if support.type == "symmetry" for name in support.on]
    while True:
        try:
            regions = Regions(selectors, mesh, mirrors)
            break
        except InputError as error:
            name = max((name for name in selectors if str(error).startswith(f"regions.{name}: ")), key=len)
            lost[name] = str(error).removeprefix(f"regions.{name}: ").partition(" `femkit inspect`")[0]
            del selectors[name]
    names = [*selectors, *(name for name, patch in mesh.named.items() if len(patch.nodes))]
    numbers = {name: np.unique(mesh.facet_face[regions.patch(mesh, [name]).facets]).tolist() for name in names}
    faces = {name: [part.faces[each] for each in own if each in part.faces] for name, own in numbers.items()}
    return Found(regions, faces, lost)


def doubt_of(mesh: Mesh, region: Region, faces: list[Face], earlier: list[Face] | None) -> str | None:
    """Whether a region still finds what it did. `earlier` has its faces on the export before, if that was seen."""
    if region.near is not None:
        off = min(distance(mesh, face, np.array(region.near)) for face in faces)
        if off > _OFF_ITS_FACE * mesh.extent:
            return f"its point {spot(region.near)} lies {off:.3g} mm from the face that it finds"
    if earlier is None:
        return None
    area, was = (sum(face.area for face in own) for own in (faces, earlier))
    if not 1 / _OTHER_AREA < area / was < _OTHER_AREA:
        return f"it finds {area:.4g} mm² on this export, and found {was:.4g} mm² on the one before"
    middle, before = (np.average([f.centroid for f in own], 0, [f.area for f in own]) for own in (faces, earlier))
    if len(faces) != len(earlier) and norm(middle - before) > _OFF_ITS_FACE * mesh.extent:
        return f"it finds {len(faces)} of this export's faces, and found {len(earlier)} of the one before"
    return None

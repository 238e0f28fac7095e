"""Choosing a disc's section, plan or sector in place of the solid, and carrying its faces and supports over."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import AnalysisError, InputError, blame, log
from femkit.cad.messages import Symmetry
from femkit.cad.part import Part
from femkit.mesh.flat import FlatMesh, border

Found = TypeVar("Found")
_SAME_AREA = 0.03  # a region found again on a coarse mesh differs by less


class NotReducible(InputError):
    """The geometry or the supports lack the symmetry that this model needs."""


@dataclass(frozen=True)
class Choice:
    """What an analysis calls its models."""

    key: str  # where the user asks for one
    revolved: str
    sector: str
    least_sectors: int  # with fewer, a sector saves nothing


def on_chosen_model(part: Part, choice: Choice, asked: str, solve: Callable[[str], Found]) -> tuple[str, str, Found]:
    """The model asked for, or for "auto" the smallest that fits; why; and what `solve` finds with it."""
    if asked != "auto":
        try:
            return asked, "as asked", solve(asked)
        except AnalysisError as error:
            raise AnalysisError(f"the {asked} model failed: {error}") from error
        except NotReducible as error:
            raise InputError(f'{choice.key}: the {asked} model does not fit, as {error}. Use "solid".') from error
    symmetry, reason = part.solid.symmetry if part.solid else None, "no symmetry can be used"
    if symmetry and (symmetry.revolved or symmetry.sectors >= choice.least_sectors):
        model = choice.revolved if symmetry.revolved else choice.sector
        why = "the part is a solid of revolution" if symmetry.revolved else "the part has equal sectors"
        try:
            return model, why, solve(model)
        except (NotReducible, AnalysisError) as error:
            reason = f"the {model} model does not fit, as {error}"
            log.info("%s", reason)
    return "solid", reason, solve("solid")


def symmetry_of(part: Part, revolved: bool = False) -> Symmetry:
    found = part.solid.symmetry if part.solid else None
    if found is None or (revolved and not found.revolved):
        lack = "no CAD solid" if part.solid is None else "no axis of symmetry" if found is None else "holes or vanes"
        raise NotReducible(f"the part has {lack}")
    return found


@dataclass(frozen=True, eq=False)
class Faces:
    """Some faces of the solid, to be found again on a smaller model."""

    part: Part
    facets: Array
    symmetry: Symmetry

    @property
    def area(self) -> float:
        return self.part.mesh().surface(self.facets).area

    def cover(self, points: Array, normals: Array, group: Array) -> Array:
        """Which surface points, in the disc's own axes, lie on these faces. A group is decided as one."""
        from scipy.spatial import KDTree

        mesh = self.part.mesh()
        skin, weight = mesh.surface(mesh.outer), 0.02 * mesh.extent
        own = np.hstack(
            [
                (skin.points.reshape(-1, 3) - self.symmetry.origin) @ self.symmetry.frame.T,
                weight * skin.normals.reshape(-1, 3) @ self.symmetry.frame.T,
            ]
        )
        nearest = KDTree(own).query(np.hstack([points, weight * normals]))[1] // skin.areas.shape[1]
        _, index = np.unique(group, return_inverse=True)
        return (np.bincount(index, np.isin(mesh.outer[nearest], self.facets)) > np.bincount(index) / 2)[index]

    def require_area(self, found: float) -> None:
        if abs(found - self.area) > _SAME_AREA * self.area:
            raise NotReducible("a region does not repeat round the axis as the part does")


def held_faces(part: Part, symmetry: Symmetry) -> list[tuple[Faces, Array]]:
    """Each support's faces, and the directions that it holds in the disc's own axes."""
    found = []
    for index, support in enumerate(part.model.supports):
        with blame(f"supports.{index}"):
            patch = part.regions.patch(part.mesh(), support.on)
        if support.is_polar:
            raise NotReducible("it takes no radial or tangential directions")
        directions = np.array(support.directions or np.eye(3)) @ symmetry.frame.T
        fully = np.linalg.matrix_rank(directions) == 3
        on_faces = len(patch.nodes) == len(part.mesh().patch(patch.facets).nodes)
        if support.type != "fixed" or not on_faces or not (fully or np.abs(directions[:, :2]).max() < 1e-6):
            raise NotReducible("it takes only faces that are fixed, or held along the axis")
        found.append((Faces(part, patch.facets, symmetry), np.eye(3) if fully else np.eye(3)[2:]))
    return found


def section_edges(flat: FlatMesh, faces: Faces) -> Array:
    """The edges of an (r, z) section that lie on some faces of the solid."""
    rim = border(flat)
    on = faces.cover(np.insert(rim.middles, 1, 0, axis=1), np.insert(rim.normals, 1, 0, axis=1), flat.curve[rim.edges])
    on &= rim.middles[:, 0] > 1e-6
    faces.require_area(2 * np.pi * rim.middles[on, 0] @ rim.lengths[on])
    return rim.edges[on]

"""Regions: from names to facets, and whether each selector found what was meant."""

from collections.abc import Iterable, Sequence

import numpy as np

from femkit.base.archive import Storable
from femkit.base.arrays import Array, norm
from femkit.base.errors import InputError, blame, spot, suggest
from femkit.mesh.core import Mesh, Patch
from femkit.mesh.faces import Face, outer_faces
from femkit.mesh.select import CLOSE, HALF, distance, goes_round, is_coaxial, select
from femkit.model.regions import Region, RegionSummary

_UNBOND = "Part the bodies with [[contacts]], leave one out with geometry.bodies, or choose another face"


class Regions(Storable):
    """The regions of a part. Faces are chosen on its first mesh, so every later mesh has the same."""

    def __init__(self, selectors: dict[str, Region], first: Mesh, of_symmetry: Sequence[str] = ()) -> None:
        """`of_symmetry` names the regions that are planes of symmetry. A hole that they cut is no fillet."""
        self._faces: dict[str, list[int]] = {}
        self.found: dict[str, RegionSummary] = {}
        self.doubts: list[str] = []  # whether a selector found what was meant
        faces = outer_faces(first) if selectors else []
        hidden = _hidden_faces(first) if selectors else []
        mirrors = [face for face in faces if any(_is_named(first, face, name) for name in of_symmetry)]
        for name in sorted(selectors, key=lambda name: name not in of_symmetry):
            with blame(f"regions.{name}"):
                if name in first.named:
                    raise InputError("the geometry has a region of this name already. Choose another.")
                own = _visible(first, faces, hidden, selectors[name], mirrors)
            mirrors += own if name in of_symmetry else []
            self._faces[name] = [face.number for face in own]
            self.found[name] = RegionSummary(len(own), sum(face.area for face in own))
            doubts = _of_fillets(selectors[name], own, mirrors), _of_hidden_faces(first, hidden, selectors[name], own)
            self.doubts += [f'Region "{name}" {doubt}' for doubt in doubts if doubt]
        self.found = {name: self.found[name] for name in selectors}

    def patch(self, mesh: Mesh, names: Iterable[str]) -> Patch:
        parts = [self._one(mesh, name) for name in names]
        return Patch(*(np.unique(np.concatenate(arrays)) for arrays in zip(*((p.facets, p.nodes) for p in parts))))

    def outer_facets(self, mesh: Mesh, names: Iterable[str]) -> Array:
        """The facets on which something can press."""
        for name in names:
            if mesh.facet_bonded[self._one(mesh, name).facets].all():
                if len(facets := self._one(mesh, name).facets):
                    raise InputError(f'region "{name}" is {_in_a_bond(mesh, facets)}. {_UNBOND}.')
                raise InputError(f'region "{name}" has no outer face: it is a curve or a point. Choose a face.')
        facets = self.patch(mesh, names).facets
        return facets[~mesh.facet_bonded[facets]]

    def _one(self, mesh: Mesh, name: str) -> Patch:
        if name in self._faces:
            return mesh.patch(mesh.outer[np.isin(mesh.facet_face[mesh.outer], self._faces[name])])
        if name not in mesh.named:
            raise InputError(f'there is no region "{name}". {suggest(name, [*self._faces, *mesh.named])}')
        if not len(mesh.named[name].nodes):
            raise InputError(f'region "{name}" is not on the surface of the chosen bodies. Choose another.')
        return mesh.named[name]


def _is_named(mesh: Mesh, face: Face, name: str) -> bool:
    return name in mesh.named and face.facets[0] in mesh.named[name].facets


def _hidden_faces(mesh: Mesh) -> list[Face]:
    """Those in bonds, once for each of the two bodies."""
    bonded = np.flatnonzero(mesh.facet_bonded)
    bodies = mesh.facet_body[bonded]
    return [face for body in np.unique(bodies) for face in outer_faces(mesh, bonded[bodies == body])]


def _visible(mesh: Mesh, faces: list[Face], hidden: list[Face], region: Region, mirrors: list[Face]) -> list[Face]:
    try:
        return select(mesh, faces, region, mirrors)
    except InputError:
        if region.near is None and (own := _any_among(mesh, hidden, region)):
            raise InputError(f"its face is {_in_a_bond(mesh, own[0].facets)}. {_UNBOND}.") from None
        raise


def _any_among(mesh: Mesh, faces: list[Face], region: Region) -> list[Face]:
    try:
        return select(mesh, faces, region) if faces else []
    except InputError:
        return []


def _in_a_bond(mesh: Mesh, facets: Array) -> str:
    is_alike = np.isin(mesh.facets[:, :3], mesh.facets[facets[0], :3]).all(axis=1)
    names = (f'"{mesh.bodies[body]}"' for body in np.unique(mesh.facet_body[is_alike]))
    return f"hidden in the bond between {' and '.join(names)}"


def _of_fillets(region: Region, found: list[Face], mirrors: list[Face]) -> str | None:
    """Fillets alone are taken to be meant if they share one axis, or if they are the ends of slots."""
    if region.cylinder is None or region.cylinder.whole is not None:
        return None
    fillets = [face for face in found if not goes_round(face, found, mirrors=mirrors)]
    if len(fillets) == len(found):
        is_one = all(is_coaxial(face, found[0]) for face in found)
        if is_one or all(goes_round(face, found, HALF, mirrors) for face in found):
            return None
        return (
            f"takes no hole and no shaft, but {len(fillets)} fillets. One is near {spot(fillets[0].inner_point)}. "
            "Correct its diameter, or add whole = false to its cylinder if they are meant."
        )
    if not fillets:
        return None
    return (
        f"also takes {len(fillets)} faces that do not go all the way round, such as fillets. One is near "
        f"{spot(fillets[0].inner_point)}. Add whole = true to its cylinder to leave them out, or false to keep them."
    )


def _of_hidden_faces(mesh: Mesh, hidden: list[Face], region: Region, found: list[Face]) -> str | None:
    """A hidden face is not missed if it is the rest of one that was found, which a bond covers in part."""
    if (region.near is None and region.cylinder is None) or not hidden:
        return None
    tolerance = CLOSE * mesh.extent
    own = [face for face in _any_among(mesh, hidden, region) if not any(_goes_on(face, o, tolerance) for o in found)]
    if not own:
        return None
    if region.near is None:
        where = f"near {spot(own[0].inner_point)}, which is {_in_a_bond(mesh, own[0].facets)}"
        return f"leaves out a face {where}. {_UNBOND}, or limit the region with through or box."
    point = np.array(region.near)
    if distance(mesh, own[0], point) + 10 * tolerance > distance(mesh, found[0], point) / 2:
        return None
    return (
        f"takes the face near {spot(found[0].inner_point)}, since that at its point is "
        f"{_in_a_bond(mesh, own[0].facets)}. {_UNBOND}."
    )


def _goes_on(one: Face, other: Face, tolerance: float) -> bool:
    """Whether they lie in one plane or on one cylinder."""
    if one.diameter or other.diameter:
        return is_coaxial(one, other)
    if one.direction is None or other.direction is None or norm(np.cross(one.direction, other.direction)) > 5e-3:
        return False
    return bool(abs((one.centroid - other.centroid) @ one.direction) < tolerance)

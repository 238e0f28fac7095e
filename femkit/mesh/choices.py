"""A mesh's faces in groups, each with the selector that finds it. A click on a face chooses among these."""

import tomllib
from contextlib import suppress
from dataclasses import dataclass, replace

from femkit.base.errors import InputError
from femkit.base.inputs import inside
from femkit.mesh.core import Mesh
from femkit.mesh.faces import Face
from femkit.mesh.select import HALF, goes_round, same_cylinder, select, selector
from femkit.model.regions import Region

KINDS = ("plane", "hole", "shaft", "other")


@dataclass(frozen=True, eq=False)
class Choice:
    label: str
    selector: str
    faces: list[Face]  # those that it finds
    kind: str


def groups_of(mesh: Mesh, faces: list[Face]) -> list[Choice]:
    """By their kinds, and then largest face first."""
    kinds = {face: _listed_as(face, faces) for face in faces}
    groups, seen = list[Choice](), set[tuple[str, int]]()
    for face in sorted(faces, key=lambda face: (KINDS.index(kinds[face]), -face.area)):
        kind = kinds[face]
        if (kind, face.number) not in seen:
            words, members = _finding(mesh, faces, face)
            seen |= {(kind, member.number) for member in members}
            count = 1 + sum(group.kind == kind for group in groups)
            groups.append(Choice(f"{kind[0].upper()}{count}", words, members, kind))
    return groups


def choices_of(mesh: Mesh, groups: list[Choice]) -> dict[int, list[Choice]]:
    """For each face's number, the selectors that find it."""
    return {face: own for group in groups for face, own in _choices(mesh, group).items()}


def _choices(mesh: Mesh, whole: Choice) -> dict[int, list[Choice]]:
    """For each face of a group: the group, and the face alone if that is something else."""
    found = {}
    for count, face in enumerate(whole.faces, 1):
        own = [other for other in whole.faces if other is face or same_cylinder(face, other)]
        words = selector(replace(face, direction=None), mesh.extent)
        alone = Choice(f"{whole.label}_{count}", words, own, whole.kind)
        # Loose bodies can have faces in one place, which no point tells apart.
        is_found = len(own) < len(whole.faces) and (
            not mesh.piece.any() or _found(mesh, whole.faces, alone.selector) == own
        )
        found[face.number] = [whole, alone] if is_found else [whole]
    return found


def _listed_as(face: Face, faces: list[Face]) -> str:
    """A cylinder that wraps less than halfway round is a fillet, not a hole or a shaft."""
    return "other" if face.diameter and not goes_round(face, faces, HALF) else face.kind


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

"""A mesh as a mesher or a file hands it over."""

from dataclasses import dataclass, field

from femkit.base.arrays import Array


@dataclass(frozen=True)
class RawMesh:
    points: Array
    elements: Array  # four or ten nodes each, in VTK's order
    body: Array  # of each element, an index into `bodies`
    bodies: tuple[str, ...]
    faces: dict[int, Array] = field(default_factory=dict)  # CAD face: the corners of its triangles
    surfaces: dict[str, Array] = field(default_factory=dict)  # name: the corners of its triangles
    node_sets: dict[str, Array] = field(default_factory=dict)
    creases: frozenset[tuple[int, int]] | None = None  # the pairs of CAD faces that meet at an angle
    element_sets: dict[str, Array] = field(default_factory=dict)  # a file's, which may name its loose pieces

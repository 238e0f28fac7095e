"""Meshing the model, and taking the mesh out of Gmsh."""

import numpy as np

from femkit.base.arrays import Array, norm
from femkit.base.errors import AnalysisError, InputError, spot
from femkit.base.gmsh_api import boundary, gmsh, nodes, occ, quiet, tags
from femkit.cad.assembly import Assembly, faces_of
from femkit.cad.messages import ATTEMPTS, Sizing
from femkit.cad.small_faces import SmallFaces, match_the_sides
from femkit.mesh.raw import RawMesh

_TET4, _TET10 = 4, 11
_TURNED_OVER = [0, 2, 1, 5, 4, 3]
_TO_VTK = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]

_DELAUNAY, _HXT = 1, 10  # Gmsh's algorithms for a volume
# This only saves time. On 57 solids, HXT took from 3 to 25 times as long as Delaunay, so those change places.
_MANY_SOLIDS = 20


def generate(
    dimension: int,
    sizing: Sizing,
    attempt: int = 0,
    scale: float = 1,
    fine: dict[int, float] | None = None,
    small: SmallFaces | None = None,
) -> None:
    """`scale` is the millimetres in one unit of the model. `fine` has sizes for some faces."""
    gmsh.model.mesh.clear()
    surface, volume, factor = ATTEMPTS[attempt]
    if len(gmsh.model.getEntities(3)) > _MANY_SOLIDS:
        volume = _DELAUNAY if volume == _HXT else _HXT
    free = sizing.field is None
    exact = bool(occ.getEntities(2))  # the built-in kernel finds curvature numerically, hundreds of times slower
    options = {
        "Algorithm": surface,
        "Algorithm3D": volume,
        "MeshSizeFactor": factor,
        "MeshSizeMax": sizing.size,
        # The floor keeps every small radius of a real part from being resolved before it is known to matter.
        "MeshSizeMin": sizing.size / 6 if free and not sizing.graded else 0,
        "MeshSizeFromCurvature": sizing.per_circle if free and exact else 0,
        "MeshSizeExtendFromBoundary": dimension == 2 and not sizing.graded,
        "MeshSizeFromPoints": 0,
        "MinimumCirclePoints": 9 if exact else sizing.per_circle,
        "OptimizeThreshold": 0.1 if sizing.thin else 0.3,
        "ElementOrder": sizing.order,
    }
    for name, value in options.items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    if fine:
        _hold_to(fine, floor=options["MeshSizeMin"])
    _set_field(sizing, is_retried=attempt > 0)
    gmsh.option.setNumber("General.Terminal", 1)  # if Gmsh hangs or dies, its last line says where
    try:
        if small and small.sides:
            gmsh.option.setNumber("Mesh.ElementOrder", 1)
            gmsh.model.mesh.generate(1)
            match_the_sides(small)
            gmsh.option.setNumber("Mesh.ElementOrder", sizing.order)
        gmsh.model.mesh.generate(dimension)
    except Exception as error:
        raise AnalysisError(f"{error}{_where(scale)}") from error
    finally:
        quiet()
        gmsh.model.mesh.removeSizeCallback()


def _hold_to(sizes: dict[int, float], floor: float) -> None:
    """Gmsh's own floor on the size would overrule these, so a callback keeps it everywhere else."""
    own = {(2, face): size for face, size in sizes.items()}
    for face, size in sorted(sizes.items(), key=lambda pair: -pair[1]):
        own |= {(1, curve): size for curve in boundary(2, [face])}

    def size_at(dimension: int, tag: int, _x: float, _y: float, _z: float, wanted: float) -> float:
        return min(max(wanted, floor), own.get((dimension, tag), np.inf))

    gmsh.option.setNumber("Mesh.MeshSizeMin", 0)
    gmsh.model.mesh.setSizeCallback(size_at)


def _where(scale: float) -> str:
    for dimension, tag in gmsh.model.mesh.getLastEntityError():
        return f", {place_of(dimension, tag, scale)}"
    nodes_at_fault = gmsh.model.mesh.getLastNodeError()[:1]
    return "".join(f", near {spot(scale * gmsh.model.mesh.getNode(tag)[0])}" for tag in nodes_at_fault)


def place_of(dimension: int, tag: int, scale: float) -> str:
    low, high = scale * np.reshape(gmsh.model.getBoundingBox(dimension, tag), (2, 3))
    return f"between {spot(low)} and {spot(high)}"


def smallest_edge(scale: float) -> str:
    """The likeliest cause, where Gmsh names no place."""
    boxes = scale * np.reshape([gmsh.model.getBoundingBox(*curve) for curve in gmsh.model.getEntities(1)], (-1, 2, 3))
    sizes = norm(boxes[:, 1] - boxes[:, 0])
    least = np.where(sizes > 1e-6 * sizes.max(), sizes, np.inf).argmin()  # a pole is an edge of no size
    return f"its smallest edge, of {sizes[least]:.2g} mm, is near {spot(boxes[least].mean(axis=0))}"


def _set_field(sizing: Sizing, is_retried: bool) -> None:
    fields = gmsh.model.mesh.field
    for tag in fields.list():
        fields.remove(tag)
    for tag in gmsh.view.getTags():
        gmsh.view.remove(tag)
    if sizing.field is not None:
        corners, sizes = _with_room(*sizing.field) if is_retried else sizing.field
        view = gmsh.view.add("size")
        rows = np.hstack([corners.transpose(0, 2, 1).reshape(-1, 12), sizes])
        gmsh.view.addListData(view, "SS", len(rows), rows.ravel())
        tag = fields.add("PostView")
        fields.setNumber(tag, "ViewTag", view)
        fields.setAsBackgroundMesh(tag)
    elif sizing.graded:
        least = fields.add("Min")
        fields.setNumbers(least, "FieldsList", [_grading(*entry, sizing.size) for entry in sizing.graded])
        fields.setAsBackgroundMesh(least)
    elif gmsh.model.getDimension() == 3:
        # Gmsh's default would carry a small fillet's size right across the faces that it borders.
        tag = fields.add("Extend")
        fields.setNumbers(tag, "CurvesList", tags(gmsh.model.getEntities(1)))
        fields.setNumbers(tag, "SurfacesList", tags(gmsh.model.getEntities(2)))
        for name, value in {"DistMax": 1.5 * sizing.size, "SizeMax": sizing.size, "Power": 1}.items():
            fields.setNumber(tag, name, value)
        fields.setAsBackgroundMesh(tag)


def _with_room(corners: Array, sizes: Array) -> tuple[Array, Array]:
    """With two small elements far outside. Gmsh's search can abort at a point on the border of the field's box."""
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    small = 1e-3 * (high - low).max() * np.eye(4, 3)
    far = [low - 0.37 * (high - low) - small, high + 0.41 * (high - low) + small]
    return np.concatenate([corners, far]), np.vstack([sizes, np.full((2, 4), sizes.max())])


def _grading(kind: str, entities: list[int], fine: float, coarse: float) -> int:
    fields = gmsh.model.mesh.field
    distance, ramp = fields.add("Distance"), fields.add("Threshold")
    fields.setNumbers(distance, kind, entities)
    fields.setNumber(distance, "Sampling", 500)
    for name, value in {
        "InField": distance,
        "SizeMin": fine,
        "SizeMax": coarse,
        "DistMin": 0,
        "DistMax": 1.5 * coarse,
    }.items():
        fields.setNumber(ramp, name, value)
    return ramp


def cells(dimension: int, tag: int, corners: int | None = None) -> Array:
    """The node tags of an entity's elements, a row each."""
    _, element_tags, node_tags = gmsh.model.mesh.getElements(dimension, tag)
    blocks = [flat.reshape(len(ids), -1)[:, :corners] for ids, flat in zip(element_tags, node_tags) if len(ids)]
    return np.concatenate(blocks) if blocks else np.zeros((0, corners or 1), np.uint64)


def tetrahedra(tag: int) -> Array:
    if others := set(gmsh.model.mesh.getElementTypes(3, tag)) - {_TET4, _TET10}:
        names = ", ".join(gmsh.model.mesh.getElementProperties(kind)[0] for kind in others)
        raise InputError(
            f"the script makes elements of type {names}. Leave the meshing to femkit, or give a mesh file."
        )
    found = cells(3, tag)
    return found[:, _TO_VTK[: found.shape[1]]]


def region_sets(regions: dict[str, list[tuple[int, int]]], row: Array) -> tuple[dict[str, Array], dict[str, Array]]:
    """Regions of faces alone as triangles, and the others as nodes."""
    surfaces, node_sets = {}, {}
    for name, entities in regions.items():
        if entities and all(dimension == 2 for dimension, _ in entities):
            surfaces[name] = row[np.concatenate([cells(2, tag, 3) for _, tag in entities])]
        else:
            node_sets[name] = row[np.concatenate([np.zeros(0, np.uint64), *(cells(*e).ravel() for e in entities)])]
    return surfaces, node_sets


def extract(assembly: Assembly, scale: float = 1) -> RawMesh:
    points, row = nodes()
    blocks = [
        (index, tetrahedra(tag), name) for index, (name, own) in enumerate(assembly.bodies.items()) for tag in own
    ]
    for _, block, name in blocks:
        if not len(block):
            raise AnalysisError(f'body "{name}" got no elements, {place_of(3, assembly.bodies[name][0], scale)}')
    return RawMesh(
        points,
        row[np.concatenate([block for _, block, _ in blocks])],
        np.concatenate([np.full(len(block), index) for index, block, _ in blocks]),
        tuple(assembly.bodies),
        {tag: row[cells(2, tag, 3)] for tag in faces_of(assembly)},
        *region_sets(assembly.regions, row),
        assembly.creases,
    )


def skin(assembly: Assembly, scale: float) -> tuple[Array, list[tuple[int, int, Array]]]:
    """Of a mesh of faces alone: the points, and each face's body, number and triangles, which face outward."""
    (points, row), found = nodes(), []
    for index, volume in ((index, tag) for index, own in enumerate(assembly.bodies.values()) for tag in own):
        for _, face in gmsh.model.getBoundary([(3, volume)], False, True):
            if len(triangles := row[cells(2, abs(face))]):
                is_inward = _faces_inward(volume, abs(face), points[triangles]) if occ.getEntities(3) else face < 0
                found.append((index, abs(face), triangles[:, _TURNED_OVER] if is_inward else triangles))
    return scale * points, found


def _faces_inward(volume: int, face: int, triangles: Array) -> bool:
    """Whether the solid lies just beyond the largest of them."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    largest = norm(normals).argmax()
    middle = gmsh.model.getClosestPoint(2, face, triangles[largest].mean(axis=0))[0]
    return bool(gmsh.model.isInside(3, volume, middle + 1e-3 * normals[largest] / norm(normals[largest]) ** 0.5))

"""From a raw mesh to one that is fit to solve on."""

from dataclasses import replace

import numpy as np

from femkit.base.arrays import Array, components
from femkit.base.errors import AnalysisError, log, spot
from femkit.mesh.core import Mesh, Patch, corner_determinants, curved_elements, determinants, midside_parents
from femkit.mesh.ordering import SIDES, TET_EDGES
from femkit.mesh.raw import RawMesh
from femkit.mesh.shapes import HIGH_ORDER, TETRAHEDRA, evaluate, tet_rule

_MIRRORED = [0, 2, 1, 3, 6, 5, 4, 7, 9, 8]
# Below this share of the straight element's Jacobian a curved one is too near to folding to trust.
_LEAST_JACOBIAN = 0.1


def build_mesh(raw: RawMesh) -> Mesh:
    """Drop unused nodes, number for the cache, repair inverted elements and find the skin."""
    used = np.flatnonzero(np.bincount(raw.elements.ravel(), minlength=len(raw.points)))
    used = used[_spatial_order(raw.points[used])]
    number = np.full(len(raw.points), -1, np.int32)
    number[used] = np.arange(len(used))
    elements = number[raw.elements]
    order = np.argsort(elements[:, 0], kind="stable")
    points, body = raw.points[used].astype(float), raw.body[order].astype(np.int32)
    elements = _right_handed(points, elements[order])
    points = repair(points, elements)

    keys = _TriangleKeys(elements, len(points))
    facets, owner, bonded, piece = skin_of(elements, body)
    mesh = Mesh(points, elements, body, raw.bodies, piece, facets, owner, bonded, np.zeros(len(owner), int), {})
    facet_keys = keys(facets[:, :3])
    named = {name: _node_patch(mesh, number[nodes]) for name, nodes in raw.node_sets.items()}
    for name, corners in raw.surfaces.items():
        named[name] = mesh.patch(np.flatnonzero(np.isin(facet_keys, keys(number[corners]))))
    if not raw.faces:
        return replace(mesh, named=named)
    cad_keys = keys(number[np.concatenate(list(raw.faces.values()))])
    cad_face = np.repeat(list(raw.faces), [len(corners) for corners in raw.faces.values()])
    order = np.argsort(cad_keys)
    found = np.searchsorted(cad_keys[order], facet_keys).clip(max=len(order) - 1)
    return replace(mesh, named=named, facet_face=cad_face[order][found], creases=raw.creases)


def skin_mesh(points: Array, faces: list[tuple[int, int, Array]], bodies: tuple[str, ...]) -> Mesh:
    """Only to list and draw a part's faces, each given by its body, its number and its six-node triangles.

    Each body has one element of no size, which only tells whose facets are whose.
    """
    counts = [len(triangles) for *_, triangles in faces]
    body, number = (np.repeat([face[column] for face in faces], counts) for column in (0, 1))
    facets, every = np.vstack([triangles for *_, triangles in faces]), np.arange(len(bodies))
    elements = np.zeros((len(bodies), 10), np.int32)
    return Mesh(points, elements, every, bodies, every, facets, body, np.zeros(len(body), bool), number, {})


def with_order(raw: RawMesh, order: int) -> RawMesh:
    """The same straight-sided mesh with four or ten nodes an element."""
    if order == 1 or raw.elements.shape[1] == 10:
        return replace(raw, elements=raw.elements[:, : 4 if order == 1 else 10])
    count = len(raw.points)
    ends = np.sort(raw.elements[:, TET_EDGES].astype(np.int64), axis=2)
    edges, index = np.unique(ends[..., 0] * count + ends[..., 1], return_inverse=True)
    points = np.vstack([raw.points, (raw.points[edges // count] + raw.points[edges % count]) / 2])
    return replace(raw, points=points, elements=np.hstack([raw.elements, count + index.reshape(-1, 6)]))


def repair(points: Array, elements: Array) -> Array:
    """Move the midside nodes of folded elements halfway to straight, until none is folded."""
    if elements.shape[1] == 4:
        return points
    samples = np.vstack([TETRAHEDRA[10].doflocs, tet_rule(10, HIGH_ORDER).points])
    local_gradients = evaluate(TETRAHEDRA[10], samples)[1]
    parents = midside_parents(elements, len(points))
    points, suspects = points.copy(), elements[curved_elements(points, elements)]
    moved = np.zeros(len(points), bool)
    for _ in range(60):
        least = determinants(points, suspects, local_gradients).min(axis=1)
        folded = suspects[least < _LEAST_JACOBIAN * corner_determinants(points, suspects)]
        if not len(folded):
            log.debug("Straightened %d midside nodes", moved.sum())
            return points
        nodes = np.unique(folded[:, 4:])
        points[nodes] = (points[nodes] + points[parents[nodes]].mean(axis=1)) / 2
        moved[nodes] = True
        suspects = elements[np.isin(elements[:, 4:], nodes).any(axis=1)]
    raise AnalysisError(f"a curved element near {spot(points[folded[0, 0]])} stays inverted. Try a smaller mesh.size.")


def _right_handed(points: Array, elements: Array) -> Array:
    volume = corner_determinants(points, elements)
    reach = np.abs(points[elements[:, 1]] - points[elements[:, 0]]).max(axis=1)
    flat = np.flatnonzero(~(np.abs(volume) > 1e-12 * reach**3))
    if len(flat):
        raise AnalysisError(
            f"{len(flat)} elements have no volume, the first near {spot(points[elements[flat[0], 0]])}. "
            "Remove the sliver there, or mesh the part again."
        )
    elements[volume < 0] = elements[volume < 0][:, _MIRRORED[: elements.shape[1]]]
    return elements


def _spatial_order(points: Array) -> Array:
    """Morton order: neighbours in space become neighbours in memory."""
    cells = ((points - points.min(axis=0)) * (1023 / np.ptp(points, axis=0).max())).astype(np.int64)
    for shift, mask in ((16, 0x30000FF), (8, 0x300F00F), (4, 0x30C30C3), (2, 0x9249249)):
        cells = (cells | cells << shift) & mask
    return np.argsort(cells[:, 0] | cells[:, 1] << 1 | cells[:, 2] << 2, kind="stable")


class _TriangleKeys:
    """One integer for a triangle, whatever the order of its corners; negative if it is not of the mesh."""

    def __init__(self, elements: Array, count: int) -> None:
        corners = np.flatnonzero(np.bincount(elements[:, :4].ravel(), minlength=count))
        if len(corners) >= 2**21:
            raise AnalysisError("the mesh has over two million corner nodes. Use a coarser one.")
        self.rank = np.full(count + 1, -1, np.int64)
        self.rank[corners] = np.arange(len(corners))

    def __call__(self, triangles: Array) -> Array:
        a, b, c = self.rank[triangles].T
        low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
        return low * 2**42 + (a + b + c - low - high) * 2**21 + high


def skin_of(elements: Array, body: Array) -> tuple[Array, Array, Array, Array]:
    """The nodes and the element of each skin facet, whether it is a bond, and each element's piece."""
    side_keys = _TriangleKeys(elements, elements.max() + 1)(elements[:, SIDES[:, :3]].reshape(-1, 3))
    order = np.argsort(side_keys)
    twin = np.flatnonzero(np.diff(side_keys[order]) == 0)
    if (np.diff(twin) == 1).any():
        raise AnalysisError("some elements overlap or appear twice. Remove the duplicates from the mesh.")
    one, other = order[twin], order[twin + 1]
    shared, inside = np.zeros((2, len(side_keys)), bool)
    shared[one] = shared[other] = True
    inside[one] = inside[other] = body[one // 4] == body[other // 4]
    skin = np.flatnonzero(~inside)
    facets = elements[skin[:, None] // 4, SIDES[skin % 4][:, : 6 if elements.shape[1] == 10 else 3]]
    return facets, skin // 4, shared[skin], components(len(body), one // 4, other // 4)


def _node_patch(mesh: Mesh, nodes: Array) -> Patch:
    chosen = np.zeros(len(mesh.points), bool)
    chosen[nodes[nodes >= 0]] = True
    parents = midside_parents(mesh.elements, len(mesh.points))
    if not chosen[parents[:, 0] != parents[:, 1]].any():  # a set made for four-node elements
        chosen[mesh.facets] |= chosen[parents[mesh.facets]].all(axis=2)
    return Patch(np.flatnonzero(chosen[mesh.facets].all(axis=1)), np.flatnonzero(chosen))

"""From what a mesh file holds to tetrahedra, bodies and regions."""

from collections import Counter, defaultdict

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import Cost, InputError, spot, warn
from femkit.formats.file_mesh import LARGEST, FileMesh, among, counted, free_sides
from femkit.mesh.cells import CORNERS, FACES, Cells
from femkit.mesh.raw import RawMesh
from femkit.mesh.splitting import Splitting


def tetrahedra(found: FileMesh) -> RawMesh:
    solids = _solids(found)
    _warn_of_the_rest(found, solids)
    _refuse_lost_pyramids(found, solids)
    is_solid = found.is_solid
    place = np.cumsum(is_solid) - 1
    every = {name: place[own[is_solid[own]]] for name, own in (found.element_sets | found.groups).items()}
    sets = {name: np.unique(own) for name, own in every.items() if len(own)}
    body, bodies = _bodies(int(is_solid.sum()), {name: sets[name] for name in found.groups if name in sets})
    surfaces, node_sets = _regions(found, is_solid)
    if all(cells.shape == "tetrahedron" and cells.is_linear for cells in solids):
        triangles = {name: sides[:, :3] for name, sides in surfaces.items()}
        elements = np.vstack([cells.nodes for cells in solids])
        return RawMesh(found.points, elements, body, bodies, {}, triangles, node_sets, element_sets=sets)
    if others := {cells.shape for cells in solids} - {"tetrahedron"}:
        warn(
            f"Each {' and each '.join(sorted(others))} was split into ten-node tetrahedra of the same shape.", Cost.NOTE
        )
    split = Splitting(found.points, solids)
    triangles = {name: split.triangles(sides) for name, sides in surfaces.items()}
    node_sets = {name: split.completed(nodes) for name, nodes in node_sets.items()}
    sets = {name: np.flatnonzero(np.isin(split.source, own)) for name, own in sets.items()}
    return RawMesh(split.points, split.elements, body[split.source], bodies, {}, triangles, node_sets, None, sets)


def _solids(found: FileMesh) -> list[Cells]:
    """Neighbouring blocks of one kind are joined, since some files have a block for each element."""
    runs: list[list[Cells]] = []
    for cells in found.blocks:
        if not len(cells.nodes):
            continue
        if cells.nodes.shape[1] < CORNERS.get(cells.shape, 0):
            raise InputError(f"a {cells.shape} has only {cells.nodes.shape[1]} nodes. Export the mesh again.")
        if ((cells.nodes < 0) | (cells.nodes >= len(found.points))).any():
            raise InputError(f"a {cells.shape} has a node that is not defined. Export the whole mesh.")
        if not cells.is_solid:
            continue
        if not runs or (runs[-1][0].shape, runs[-1][0].nodes.shape[1]) != (cells.shape, cells.nodes.shape[1]):
            runs.append([])
        runs[-1].append(cells)
    if not runs:
        raise InputError("it holds no solid elements. Export the volume mesh, not only its surface.")
    if found.points.shape[1] != 3 or not (np.abs(found.points) < LARGEST).all():
        raise InputError("a node's coordinate is missing, or is not a number. Export the mesh again.")
    return [Cells(run[0].shape, np.vstack([cells.nodes for cells in run]).astype(np.int64)) for run in runs]


def _warn_of_the_rest(found: FileMesh, solids: list[Cells]) -> None:
    """Faces and lines on a solid name its regions. Others may be shells or beams that carry load."""
    on_solid = np.zeros(len(found.points), bool)
    for cells in solids:
        on_solid[cells.nodes] = True
    loose: Counter[str] = Counter()
    for cells in found.blocks:
        if cells.nodes.shape[1] > 1 and (count := int((~on_solid[cells.nodes].all(axis=1)).sum())):
            loose[cells.shape] += count
    if loose:
        warn(f"These elements do not lie on a solid, and are left out of the model: {counted(loose)}.")


def _refuse_lost_pyramids(found: FileMesh, solids: list[Cells]) -> None:
    """Writers drop the pyramids that their format lacks. Each leaves a free four-sided side, walled in by triangles."""
    if not any(cells.shape in ("hexahedron", "wedge") for cells in solids) or len(solids) < 2:
        return
    sides = free_sides(found, np.flatnonzero(found.has_shape("tetrahedron", "hexahedron", "wedge")))
    tips = defaultdict(set)
    for corners in map(set, sides.tolist()):
        for tip in corners if len(corners) == 3 else ():
            tips[frozenset(corners - {tip})].add(tip)
    for corners in (own for own in sides.tolist() if len(set(own)) == 4):
        walls = Counter(tip for edge in zip(corners, np.roll(corners, 1)) for tip in tips[frozenset(edge)])
        if any(count >= 3 and tip not in corners for tip, count in walls.items()):
            raise InputError(
                f"a pyramid is missing near {spot(found.points[corners].mean(axis=0))}, which leaves a hole. "
                "Export the mesh in a format that has pyramids, such as .msh or .med."
            )


def _bodies(count: int, sets: dict[str, Array]) -> tuple[Array, tuple[str, ...]]:
    """A body for each solid from named sets that may overlap: the smallest set wins."""
    names = sorted(sets, key=lambda name: -len(sets[name]))
    owner = np.full(count, len(names))
    for index, name in enumerate(names):
        owner[sets[name]] = index
    used, body = np.unique(owner, return_inverse=True)
    return body, tuple([*names, "body"][index] for index in used)


def _regions(found: FileMesh, is_solid: Array) -> tuple[dict[str, Array], dict[str, Array]]:
    """Groups that lie wholly on their faces as those faces, and the others as nodes."""
    surfaces, node_sets = {}, {}
    for name, cells in found.groups.items():
        blocks = list(among(found.blocks, cells[~is_solid[cells]]))
        nodes = np.concatenate([np.zeros(0, int), *(block.nodes.ravel() for block in blocks)])
        faces = [block for block in blocks if block.shape in FACES]
        if faces and np.isin(nodes, np.concatenate([block.nodes.ravel() for block in faces])).all():
            surfaces[name] = np.vstack([block.sides[:, 0] for block in faces])
        elif blocks:
            node_sets[name] = nodes
    return surfaces | found.surfaces, node_sets | found.node_sets

"""The mesh files that Gmsh reads best: .msh, .med, .cgns, .diff and .mesh. This runs in a child process."""

from collections import defaultdict
from functools import cache
from pathlib import Path

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError
from femkit.base.gmsh_api import gmsh, nodes, start
from femkit.formats.file_mesh import FileMesh, Numbering, without_repeats
from femkit.formats.msh import groups_of_version_two
from femkit.mesh.cells import CORNERS, Cells

_properties = cache(gmsh.model.mesh.getElementProperties)
Groups = dict[tuple[int, int], list[Array]]  # the keys of the elements, by dimension and group


def read(path: Path) -> FileMesh:
    start()
    try:
        gmsh.merge(str(path))
        is_msh = path.suffix.lower() == ".msh"
        return _taken_out(groups_of_version_two(path.read_bytes(), _node_count) if is_msh else None)
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"Gmsh cannot read it ({error}). Export the mesh again.") from error


def _node_count(kind: int) -> int:
    return _properties(kind)[3]


def _taken_out(by_element: dict[tuple[int, int], Array] | None) -> FileMesh:
    points, row = nodes()
    kinds, numbers, members = gmsh.model.mesh.getElements()
    blocks = []
    for kind, own, flat in zip(kinds, numbers, members):
        points, cells = _cells(kind, points, row[flat].reshape(len(own), -1))
        blocks.append(cells)
    cell_row = Numbering(np.concatenate([np.zeros(0, np.int64), *map(_keys, kinds, numbers)]), "element")
    named = defaultdict(list)
    for name, keys in _named(_by_entity() if by_element is None else _by_dimension(by_element)):
        named[name].append(cell_row(np.concatenate(keys)))
    groups = {name: np.concatenate(cells) for name, cells in named.items()}
    found = FileMesh(
        points, blocks, groups, numbers=gmsh.model.mesh.getNodes(returnParametricCoord=False)[0].astype(int)
    )
    return found if by_element is None else without_repeats(found)


def _keys(kind: int, numbers: Array) -> Array:
    """Some files number each type of element from 1."""
    return 1000 * numbers.astype(np.int64) + kind


def _cells(kind: int, points: Array, nodes: Array) -> tuple[Array, Cells]:
    """A solid of a higher order gets new points, for one of the second order on its shape."""
    name, dimension, order, *_ = _properties(kind)
    family = name.split()[0]
    shape = "wedge" if family == "Prism" else family.lower()
    if dimension == 3 and shape not in CORNERS:
        raise InputError(f"it holds elements of type {name}. Mesh it with tetrahedra, hexahedra, wedges or pyramids.")
    if dimension < 3 or order <= 2:
        return points, Cells(shape, nodes)
    places = _properties(gmsh.model.mesh.getElementType(family, 2))[4][3 * CORNERS[shape] :]
    values = gmsh.model.mesh.getBasisFunctions(kind, places, "Lagrange")[1].reshape(-1, nodes.shape[1])
    new = (values @ points[nodes]).reshape(-1, 3)
    others = len(points) + np.arange(len(new)).reshape(len(nodes), -1)
    return np.vstack([points, new]), Cells(shape, np.hstack([nodes[:, : CORNERS[shape]], others]))


def _by_entity() -> Groups:
    groups: Groups = {}
    for dimension, tag in gmsh.model.getPhysicalGroups():
        entities = gmsh.model.getEntitiesForPhysicalGroup(dimension, tag)
        groups[dimension, tag] = [own for entity in entities for own in _elements_of(dimension, entity)]
    return groups


def _elements_of(dimension: int, entity: int) -> list[Array]:
    return list(map(_keys, *gmsh.model.mesh.getElements(dimension, entity)[:2]))


def _by_dimension(by_type: dict[tuple[int, int], Array]) -> Groups:
    groups: Groups = defaultdict(list)
    for (kind, tag), numbers in sorted(by_type.items()):
        if tag:
            groups[_properties(kind)[1], tag].append(_keys(kind, numbers))
    return dict(sorted(groups.items()))


def _named(groups: Groups) -> list[tuple[str, list[Array]]]:
    """Where no group holds solids, each volume is a body."""
    found = [(gmsh.model.getPhysicalName(*key).strip() or f"group{key[1]}", own) for key, own in groups.items() if own]
    if any(dimension == 3 for dimension, _ in groups):
        return found
    volumes = {tag: own for _, tag in gmsh.model.getEntities(3) if (own := _elements_of(3, tag))}
    if len(volumes) > 1:
        found += [(f"body{tag}", own) for tag, own in volumes.items()]
    return found

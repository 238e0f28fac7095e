"""Groups of cells and sets of nodes, from the arrays of numbers that a mesh file has on them."""

import numpy as np

from femkit.base.arrays import Array
from femkit.formats.file_mesh import FileMesh
from femkit.mesh.cells import FACES

OWNERS = ("body", "gmsh:physical", "CellEntityIds", "MaterialIDs", "medit:ref", "netgen:index")


def numbered_groups(found: FileMesh, on_cells: dict[str, Array]) -> dict[str, Array]:
    """From the first cell array that is named like one of owners: body1, body2, ... and surface1, surface2, ..."""
    owners = [on_cells[name].ravel() for name in OWNERS if name in on_cells]
    groups = {}
    for noun, chosen in {"body": found.is_solid, "surface": found.has_shape(*FACES)}.items() if owners else ():
        for number in np.unique(owners[0][chosen]):
            groups[f"{noun}{int(number)}"] = np.flatnonzero(chosen & (owners[0] == number))
    return groups


def marked_nodes(on_points: dict[str, Array], count: int) -> dict[str, Array]:
    """Integer arrays of zeros and ones are sets of nodes."""
    arrays = {name: values for name, values in on_points.items() if name not in (*OWNERS, "vtkGhostType")}
    return {
        name: np.flatnonzero(values)
        for name, values in arrays.items()
        if values.size == count and values.dtype.kind in "iub" and np.isin(values, (0, 1)).all()
    }

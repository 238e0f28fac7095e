"""The mesh files that VTK reads. This runs in a child process, since VTK may crash on a damaged file."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from vtkmodules import vtkIOLegacy, vtkIOXML
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkGenericCell

from femkit.base.errors import InputError
from femkit.formats.data_arrays import marked_nodes, numbered_groups
from femkit.formats.file_mesh import FileMesh
from femkit.mesh.cells import Cells

_SHAPES = {
    "tetrahedron": (10, 24, 71),
    "hexahedron": (11, 12, 25, 29, 72),
    "wedge": (13, 26, 32, 73),
    "pyramid": (14, 27),
    "triangle": (5, 22, 34, 69),
    "quadrilateral": (9, 23, 28, 70),
    "line": (0, 1, 2, 3, 4, 21, 68),
}
_VOXEL, _VOXEL_ORDER = 11, [0, 1, 3, 2, 4, 5, 7, 6]


def read(path: Path) -> FileMesh:
    grid, pieces = _grid(path)
    points, cells = vtk_to_numpy(grid.GetPoints().GetData()).astype(float), grid.GetCells()
    offsets, nodes = (vtk_to_numpy(each) for each in (cells.GetOffsetsArray(), cells.GetConnectivityArray()))
    on_points, on_cells = (
        {
            data.GetArrayName(k): vtk_to_numpy(data.GetArray(k))
            for k in range(data.GetNumberOfArrays())
            if data.GetArray(k)
        }
        for data in (grid.GetPointData(), grid.GetCellData())
    )
    same = np.arange(len(points))
    if pieces > 1:  # each has its own copy of the nodes that it shares
        _, first, index = np.unique(points, axis=0, return_index=True, return_inverse=True)
        same = first[index.ravel()]
    kinds = np.column_stack([vtk_to_numpy(grid.GetCellTypesArray()), np.diff(offsets)])
    is_own = on_cells.get("vtkGhostType", np.zeros(len(kinds), int)) % 2 == 0  # else another piece has it too
    blocks, order = [], [np.zeros(0, int)]
    for kind, count in np.unique(kinds[is_own], axis=0):
        order.append(np.flatnonzero(is_own & (kinds == (kind, count)).all(axis=1)))
        rows = same[nodes[offsets[order[-1], None] + np.arange(count)]]
        blocks.append(Cells(_shape(kind), rows[:, _VOXEL_ORDER] if kind == _VOXEL else rows))
    found = FileMesh(points, blocks)
    node_sets = {name: same[own] for name, own in marked_nodes(on_points, len(points)).items()}
    on_cells = {name: values[np.concatenate(order)] for name, values in on_cells.items()}
    return FileMesh(points, blocks, numbered_groups(found, on_cells), node_sets)


def _grid(path: Path) -> tuple[Any, int]:
    suffix = path.suffix.lower()
    readers = {".vtu": vtkIOXML.vtkXMLUnstructuredGridReader, ".pvtu": vtkIOXML.vtkXMLPUnstructuredGridReader}
    reader, faults = readers.get(suffix, vtkIOLegacy.vtkUnstructuredGridReader)(), []
    reader.AddObserver("ErrorEvent", lambda *_: faults.append(True))
    reader.SetFileName(str(path))
    if suffix == ".vtk":
        reader.ReadAllScalarsOn()
    reader.Update()
    grid = reader.GetOutput()
    if faults or not grid.GetNumberOfCells() or not grid.GetNumberOfPoints():
        raise InputError(f"it is no readable {suffix} file with an unstructured grid. Export it again.")
    if suffix == ".vtu":
        return grid, len(re.findall(rb"<Piece\s", path.read_bytes()))
    return grid, 1 if suffix == ".vtk" else 2


def _shape(kind: int) -> str:
    for shape, kinds in _SHAPES.items():
        if kind in kinds:
            return shape
    cell = vtkGenericCell()
    cell.SetCellType(int(kind))
    name = f"{kind} ({cell.GetRepresentativeCell().GetClassName()})"
    raise InputError(f"it holds cells of type {name}. Mesh it with tetrahedra, hexahedra, wedges or pyramids.")

"""Mesh files that VTK or meshio reads. This runs in a child process, since VTK may crash on a damaged file."""

import contextlib
import io
import re
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, warn
from femkit.formats.file_mesh import FileMesh
from femkit.mesh.cells import FACES, Cells

_OWNERS = ("body", "gmsh:physical", "CellEntityIds", "MaterialIDs", "medit:ref", "netgen:index")
_MESHIO_SHAPES = {"tetra": "tetrahedron", "quad": "quadrilateral"}
_VTK_SHAPES = {
    "tetrahedron": (10, 24, 71),
    "hexahedron": (11, 12, 25, 29, 72),
    "wedge": (13, 26, 32, 73),
    "pyramid": (14, 27),
    "triangle": (5, 22, 34, 69),
    "quadrilateral": (9, 23, 28, 70),
    "line": (0, 1, 2, 3, 4, 21, 68),
}
_VOXEL, _VOXEL_ORDER = 11, [0, 1, 3, 2, 4, 5, 7, 6]


def read_with_vtk(path: Path) -> FileMesh:
    from vtkmodules.util.numpy_support import vtk_to_numpy

    grid, pieces = _vtk_grid(path)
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
        blocks.append(Cells(_vtk_shape(kind), rows[:, _VOXEL_ORDER] if kind == _VOXEL else rows))
    found = FileMesh(points, blocks)
    node_sets = {name: same[own] for name, own in _marked(on_points, len(points)).items()}
    on_cells = {name: values[np.concatenate(order)] for name, values in on_cells.items()}
    return FileMesh(points, blocks, _numbered_groups(found, on_cells), node_sets)


def _vtk_grid(path: Path) -> tuple[Any, int]:
    from vtkmodules import vtkIOLegacy, vtkIOXML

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


def _vtk_shape(kind: int) -> str:
    from vtkmodules.vtkCommonDataModel import vtkGenericCell

    for shape, kinds in _VTK_SHAPES.items():
        if kind in kinds:
            return shape
    cell = vtkGenericCell()
    cell.SetCellType(int(kind))
    name = f"{kind} ({cell.GetRepresentativeCell().GetClassName()})"
    raise InputError(f"it holds cells of type {name}. Mesh it with tetrahedra, hexahedra, wedges or pyramids.")


def read_with_meshio(path: Path) -> FileMesh:
    import meshio

    kinds = [own[0] for ending, own in meshio.extension_to_filetypes.items() if path.name.lower().endswith(ending)]
    if not kinds:
        raise InputError("femkit does not read this kind of packed file. Unpack it first.")
    kind = kinds[0]
    try:
        with contextlib.redirect_stderr(io.StringIO()) as said, contextlib.redirect_stdout(said):
            mesh = meshio.read(path, kind)
    except ImportError as error:
        raise InputError(f"meshio needs {error.name} for it. Run: pip install {error.name}") from error
    except (Exception, SystemExit) as error:
        raise InputError(f"meshio cannot read it as {kind} ({error!r}). Export the mesh again.") from error
    if remark := " ".join(said.getvalue().split()):
        warn(f"meshio says of {path.name}: {remark}")
    families = [re.sub(r"\d+$", "", block.type) for block in mesh.cells]
    blocks = [Cells(_MESHIO_SHAPES.get(family, family), block.data) for family, block in zip(families, mesh.cells)]
    for block, cells in zip(mesh.cells, blocks):
        if block.dim == 3 and not cells.is_solid:
            raise InputError(f"it holds cells of type {block.type}. Mesh it with tetrahedra or hexahedra.")
    starts = np.cumsum([0, *map(len, mesh.cells)])
    named = {
        name: np.concatenate([start + np.asarray(own, int) for start, own in zip(starts, members)])
        for name, members in mesh.cell_sets.items()
    }
    on_cells = {name: np.concatenate(own) for name, own in mesh.cell_data.items() if name in _OWNERS and own}
    groups = named or _numbered_groups(FileMesh(mesh.points, blocks), on_cells)
    return FileMesh(mesh.points, blocks, groups, _marked(mesh.point_data, len(mesh.points)) | mesh.point_sets)


def _numbered_groups(found: FileMesh, on_cells: dict[str, Array]) -> dict[str, Array]:
    """From the first cell array that is named like one of owners: body1, body2, ... and surface1, surface2, ..."""
    owners = [on_cells[name].ravel() for name in _OWNERS if name in on_cells]
    groups = {}
    for noun, chosen in {"body": found.is_solid, "surface": found.has_shape(*FACES)}.items() if owners else ():
        for number in np.unique(owners[0][chosen]):
            groups[f"{noun}{int(number)}"] = np.flatnonzero(chosen & (owners[0] == number))
    return groups


def _marked(on_points: dict[str, Array], count: int) -> dict[str, Array]:
    """Integer arrays of zeros and ones are sets of nodes."""
    arrays = {name: values for name, values in on_points.items() if name not in (*_OWNERS, "vtkGhostType")}
    return {
        name: np.flatnonzero(values)
        for name, values in arrays.items()
        if values.size == count and values.dtype.kind in "iub" and np.isin(values, (0, 1)).all()
    }

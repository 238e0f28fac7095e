"""The mesh files that meshio reads. This runs in a child process, since its readers print, exit and may hang."""

import contextlib
import io
import re
from pathlib import Path

import meshio
import numpy as np

from femkit.base.errors import InputError, warn
from femkit.formats.data_arrays import OWNERS, marked_nodes, numbered_groups
from femkit.formats.file_mesh import FileMesh
from femkit.mesh.cells import Cells

_SHAPES = {"tetra": "tetrahedron", "quad": "quadrilateral"}


def read(path: Path) -> FileMesh:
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
    blocks = [Cells(_SHAPES.get(family, family), block.data) for family, block in zip(families, mesh.cells)]
    for block, cells in zip(mesh.cells, blocks):
        if block.dim == 3 and not cells.is_solid:
            raise InputError(f"it holds cells of type {block.type}. Mesh it with tetrahedra or hexahedra.")
    starts = np.cumsum([0, *map(len, mesh.cells)])
    named = {
        name: np.concatenate([start + np.asarray(own, int) for start, own in zip(starts, members)])
        for name, members in mesh.cell_sets.items()
    }
    on_cells = {name: np.concatenate(own) for name, own in mesh.cell_data.items() if name in OWNERS and own}
    groups = named or numbered_groups(FileMesh(mesh.points, blocks), on_cells)
    return FileMesh(mesh.points, blocks, groups, marked_nodes(mesh.point_data, len(mesh.points)) | mesh.point_sets)

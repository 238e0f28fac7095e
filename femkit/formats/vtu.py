"""A result's grids, as VTK's .vtu files."""

import html
from pathlib import Path

import numpy as np

from femkit.base.errors import InputError
from femkit.mesh.grid import Grid


def write_grid(grid: Grid, path: Path) -> None:
    import meshio

    # meshio writes names into the XML as they are, and a load case may be called anything.
    point_data = {
        html.escape(name).encode("ascii", "xmlcharrefreplace").decode(): values
        for name, values in grid.point_data.items()
    }
    cell_data = {name: [values] for name, values in grid.cell_data.items()}
    mesh = meshio.Mesh(grid.points, [(grid.kind, grid.cells)], point_data, cell_data)
    meshio.vtu.write(path, mesh, compression=None)


def read_grid(path: Path) -> Grid:
    import meshio

    try:
        mesh = meshio.vtu.read(path)
    except Exception as error:
        raise InputError(f"{path.name} is no readable .vtu file ({error!r}). Export it again.") from error
    kinds = sorted({block.type for block in mesh.cells})
    if len(kinds) != 1:
        raise InputError(f"{path.name} holds cells of {len(kinds)} kinds, and so is no result. Run the study again.")
    cell_data = {name: np.concatenate(blocks) for name, blocks in mesh.cell_data.items()}
    return Grid(mesh.points, np.concatenate([block.data for block in mesh.cells]), kinds[0], mesh.point_data, cell_data)

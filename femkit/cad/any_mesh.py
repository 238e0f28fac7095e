"""A mesh file of any format, as tetrahedra."""

from contextlib import closing
from pathlib import Path

from femkit.base.child import Child, Crashed
from femkit.base.errors import InputError
from femkit.base.machine import gmsh_seconds
from femkit.base.text import as_plain_text
from femkit.cad.solid import WORKER
from femkit.formats.abaqus import read_deck
from femkit.formats.file_mesh import FileMesh
from femkit.formats.includes import BULK_FILES
from femkit.formats.med import with_node_groups
from femkit.formats.nastran import read_bulk
from femkit.formats.solids import tetrahedra
from femkit.formats.universal import read_universal
from femkit.mesh.raw import RawMesh

_OWN = {".inp": read_deck, ".unv": read_universal} | dict.fromkeys(BULK_FILES, read_bulk)
_GMSH_HEADS = {".msh": (b"$MeshFormat", b"$NOD", b"$Comments"), ".med": (b"\x89HDF",)}


def read_mesh(path: Path, gmsh: Child | None = None) -> RawMesh:
    return tetrahedra(_read(path, gmsh))


def _read(path: Path, gmsh: Child | None) -> FileMesh:
    suffix = path.suffix.lower()
    if suffix in _OWN:
        return _OWN[suffix](path)
    if suffix in (".med", ".meshb"):  # never text
        return _with_a_library(path, gmsh)
    with as_plain_text(path) as plain:
        return _with_a_library(plain, gmsh)


def _with_a_library(path: Path, gmsh: Child | None) -> FileMesh:
    suffix = path.suffix.lower()
    with path.open("rb") as stream:
        head = stream.read(12)
    if head.startswith(_GMSH_HEADS.get(suffix, ())):
        found = _in_child(gmsh or Child(WORKER), "read_mesh", path)
        return with_node_groups(found, path) if suffix == ".med" else found
    is_fluent = suffix == ".msh" and head.startswith(b"(")  # which meshio writes under that ending
    if suffix in _GMSH_HEADS and not is_fluent:  # Gmsh would run any other text as a script
        raise InputError(f"it does not begin as a {suffix} file does. Export the mesh again.")
    reader = "read_with_vtk" if suffix in (".vtu", ".pvtu", ".vtk") else "read_with_meshio"
    return _in_child(Child("femkit.formats.other_meshes"), reader, path)


def _in_child(child: Child, function: str, path: Path) -> FileMesh:
    with closing(child):
        try:
            return child.call(function, path.resolve(), seconds=gmsh_seconds())
        except Crashed as error:
            raise InputError(f"its reader failed: {error}. Export the mesh again.") from error

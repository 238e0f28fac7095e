"""A mesh file of any format, as tetrahedra."""

from pathlib import Path

from femkit.base.child import Child, Crashed
from femkit.base.errors import InputError
from femkit.base.machine import gmsh_seconds
from femkit.base.text import as_plain_text
from femkit.formats.abaqus import read_deck
from femkit.formats.file_mesh import FileMesh
from femkit.formats.gmsh_exports import READERS, read_export
from femkit.formats.includes import BULK_FILES
from femkit.formats.med import with_node_groups
from femkit.formats.nastran import read_bulk
from femkit.formats.solids import tetrahedra
from femkit.formats.universal import read_universal
from femkit.mesh.raw import RawMesh

_OWN = {".inp": read_deck, ".unv": read_universal} | dict.fromkeys(BULK_FILES, read_bulk)
_BINARY = (".med", ".meshb", ".cgns", ".h5m", ".hmf", ".e", ".exo", ".ex2", ".ugrid", ".gz")
_TEXT_ALONE = (".vol", ".avs", ".f3grid", ".mdpa", ".tec", ".dat", ".post", ".dato")
_IN_SEVERAL_FILES = (".node", ".ele")
_HEAD = 4096  # bytes, in which a file shows what wrote it


def read_mesh(path: Path) -> RawMesh:
    return tetrahedra(_read(path))


def _read(path: Path) -> FileMesh:
    suffix = path.suffix.lower()
    if suffix in _OWN:
        return _OWN[suffix](path)
    if suffix in _BINARY + _IN_SEVERAL_FILES:
        return _with_a_library(path)
    with as_plain_text(path, suffix in _TEXT_ALONE) as plain:
        is_tecplot = suffix == ".dat" and b"Tochnog" not in _head(plain)
        return read_export(path) if suffix in READERS and not is_tecplot else _with_a_library(plain)


def _head(path: Path) -> bytes:
    with path.open("rb") as stream:
        return stream.read(_HEAD)


def _with_a_library(path: Path) -> FileMesh:
    suffix = path.suffix.lower()
    if _is_for_gmsh(path):
        found = _in_child("gmsh_files", path)
        return with_node_groups(found, path) if suffix == ".med" else found
    return _in_child("vtk_files" if suffix in (".vtu", ".pvtu", ".vtk") else "meshio_files", path)


def _is_for_gmsh(path: Path) -> bool:
    """Gmsh would run any text that it does not know as a script, so the file's head decides."""
    suffix, head = path.suffix.lower(), _head(path)
    if suffix == ".mesh":  # meshio knows no quadratic elements in it
        return b"MeshVersionFormatted" in head and b"P2" in path.read_bytes()
    if suffix == ".cgns":  # meshio's lacks the version, and is no true CGNS file
        return b"CGNSLibraryVersion" in path.read_bytes()
    is_known = {
        ".msh": head.startswith((b"$MeshFormat", b"$NOD", b"$Comments")),
        ".med": head.startswith(b"\x89HDF"),
        ".diff": b"Finite element mesh" in head,
    }
    is_fluent = suffix == ".msh" and head.startswith(b"(")  # which meshio writes under that ending
    if not is_known.get(suffix, True) and not is_fluent:
        raise InputError(f"it does not begin as a {suffix} file does. Export the mesh again.")
    return is_known.get(suffix, False)


def _in_child(module: str, path: Path) -> FileMesh:
    child = Child.lent(f"femkit.formats.{module}", {"PYTHONUTF8": "1"})
    try:
        return child.call("read", path.resolve(), seconds=gmsh_seconds())
    except Crashed as error:
        raise InputError(f"its reader failed: {error}. Export the mesh again.") from error
    finally:
        child.give_back()

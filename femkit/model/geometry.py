"""The [geometry] and [mesh] sections."""

from pathlib import Path
from typing import Annotated, Any, Literal

from femkit.base import units
from femkit.base.errors import InputError
from femkit.base.inputs import Given, Length, Many, Names, Ratio, Section, Size, between

CAD_FILES = (".step", ".stp", ".iges", ".igs", ".brep")
SCRIPTS = (".py", ".geo")
MESH_FILES = (
    *(".msh", ".med", ".unv", ".inp", ".bdf", ".nas", ".fem", ".blk", ".vtu", ".pvtu", ".vtk"),
    *(".cgns", ".diff", ".mesh", ".meshb", ".xdmf", ".xmf", ".su2", ".vol", ".avs", ".mdpa", ".f3grid", ".h5m", ".hmf"),
    *(".xml", ".e", ".exo", ".ex2", ".post", ".dato", ".dat", ".tec", ".node", ".ele", ".ugrid", ".gz"),
    *(".key", ".rad", ".neu", ".m", ".ir3", ".pos", ".p3d"),
)


class Geometry(Section):
    """The part's shape.

    Args:
        file: A CAD file (.step, .stp, .iges, .igs or .brep), a Gmsh script (.py or .geo), or a mesh such as .inp, .bdf,
            .msh, .med, .unv or .vtu. A script is a program, and runs with your rights.
        profile: Instead of a file, the (r, z) corners of a section that is revolved about z.
        parameters: The values of a script's parameters, by their names.
        unit: The length unit of a file that carries none. STEP and IGES files carry their own. Default: mm.
        bodies: The names of the bodies to keep. Default: all.
        merge_overlap: Bodies that overlap by at most this share of the smaller one, such as "1 %", are bonded and not
            refused.
        bonded: With true, the bodies that touch and have no contact are confirmed to be welded, glued or one piece.
        bond_gap: Bodies that lie at most this far apart are bonded too, as if they touched.

    >>> ring = femkit.Geometry(profile=[[40, 0], [60, 0], [60, 5], [40, 5]])
    """

    file: Given[Path] | None = None
    profile: Many[tuple[Length, Length]] | None = None
    parameters: dict[str, Any] = {}
    unit: str | None = None
    bodies: Names | None = None
    merge_overlap: Annotated[Ratio, between(0, 0.25)] | None = None
    bonded: Literal[True] | None = None
    bond_gap: Size | None = None

    def check(self) -> None:
        if self.one_of("file", "profile") == "profile":
            self.only("a profile", "profile")
            _check_profile(self.profile or ())
        if self.unit is not None:
            units.convert(f"1 {self.unit}", units.LENGTH)

    @property
    def is_mesh(self) -> bool:
        return self.file is not None and self.file.suffix.lower() in MESH_FILES

    @property
    def scale(self) -> float:
        """Millimetres in one of the file's units."""
        return units.convert(f"1 {self.unit or 'mm'}", units.LENGTH)


def _check_profile(corners: tuple[tuple[float, float], ...]) -> None:
    ring = corners[:-1] if len(corners) > 1 and corners[0] == corners[-1] else corners
    if len(ring) < 3 or len(set(ring)) < len(ring):
        raise InputError("profile needs three or more different corners. List each once, in order.")
    if any(r < 0 for r, _ in ring):
        raise InputError("profile has a negative radius. Give corners as [r, z] with r at least 0.")

    def turn(a: tuple[float, float], b: tuple[float, float], c: tuple[float, float]) -> float:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    sides = list(zip(ring, ring[1:] + ring[:1]))
    for index, (a, b) in enumerate(sides):
        for c, d in sides[index + 1 :]:
            if turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0:
                raise InputError(f"profile crosses itself between {a} and {b}. List the corners in order.")
    if sum(turn(ring[0], a, b) for a, b in sides) == 0:
        raise InputError("profile encloses no area. Its corners must not lie on one line.")


class MeshOptions(Section):
    """The first mesh.

    Args:
        size: The size of the first mesh's largest elements. Default: chosen from the part's size and thickness.
        order: It is 2 for ten-node tetrahedra, and 1 for four-node ones, which are too stiff for a sign-off. A
            four-node mesh file is raised to ten nodes unless this is 1.

    >>> fine = femkit.MeshOptions(size="0.1 in")
    """

    size: Size | None = None
    order: Literal[1, 2] = 2

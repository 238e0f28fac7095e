"""What the analyses of one study share."""

from typing import TYPE_CHECKING, Any

from femkit.base.child import Child
from femkit.cad.solid import WORKER
from femkit.mesh.grid import Grid

if TYPE_CHECKING:  # these bring in SciPy and scikit-fem, which a hand calculation should not wait for
    from femkit.cad.part import Part
    from femkit.mesh.fields import Nodal


class Workspace:
    """Each analysis leaves its fields and grids here, and finds those of the analyses before it."""

    def __init__(self, study: Any) -> None:
        self.study = study  # with its references filled in as far as the results go
        self.results: dict[str, Any] = {}
        self.fields: dict[str, Nodal] = {}  # to be read at any point: "temperature_c", "CASE/stress_mpa", ...
        self.grids: dict[str, Grid] = {}  # to be drawn
        self._gmsh: Child | None = None
        self._part: Part | None = None

    def start_gmsh(self) -> None:
        """It then starts on one core while an analysis is imported on another."""
        geometry = self.study.geometry
        if geometry and not geometry.is_mesh:
            self._gmsh = self._gmsh or Child(WORKER)

    @property
    def part(self) -> "Part":
        """It is opened once, and keeps its first mesh."""
        from femkit.cad.part import Part

        self._part = self._part or Part(self.study, self._gmsh)
        self._part.model = self.study  # a load may refer to a result that has come in since
        return self._part

    def close(self) -> None:
        for process in (self._part, self._gmsh):
            if process is not None:
                process.close()

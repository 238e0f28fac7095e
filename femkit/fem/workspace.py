"""What the analyses of one study share."""

from typing import TYPE_CHECKING, Any

from femkit.base.child import Child
from femkit.cad.solid import WORKER
from femkit.mesh.grid import Grid

if TYPE_CHECKING:  # these bring in SciPy and scikit-fem, which a hand calculation should not wait for
    from femkit.cad.hot_field import HotField
    from femkit.cad.part import Part
    from femkit.mesh.fields import Nodal


class Workspace:
    """Each analysis leaves its fields and grids here, and finds those of the analyses before it."""

    def __init__(self, study: Any) -> None:
        self.study = study  # with its references filled in as far as the results go
        self.results: dict[str, Any] = {}
        self.fields: dict[str, Nodal] = {}  # to be read at any point: "temperature_c", "CASE/stress_mpa", ...
        self.grids: dict[str, Grid] = {}  # to be drawn
        self.hot_fields: dict[str, HotField] = {}  # for loads to take
        self.solutions: list[Any] = []  # the static ones, on the first mesh and on the last
        self.walls: Any = None  # their thicknesses, as far as statics has measured them
        self._gmsh: Child | None = None
        self._parts: dict[bool, Part] = {}

    def start_gmsh(self) -> None:
        """It then starts on one core while an analysis is imported on another."""
        geometry = self.study.geometry
        if geometry and not geometry.is_mesh and not self._parts:
            self._gmsh = self._gmsh or Child.lent(WORKER)

    @property
    def part(self) -> "Part":
        """With all its bodies bonded. It is opened once, and keeps its first mesh."""
        return self._opened(jointed=False)

    @property
    def jointed_part(self) -> "Part":
        """As it is loaded: with its contacts and bolts, and hot if a load takes a field of temperatures."""
        part = self._opened(jointed=bool(self.study.contacts or self.study.bolts))
        taken = {
            load.temperatures: self.hot_fields[load.temperatures] for load in self.study.loads if load.temperatures
        }
        return part.when_hot(taken) if taken else part

    @property
    def mass_kg(self) -> float | None:
        return next((part.mass_kg for part in self._parts.values()), None)

    def _opened(self, jointed: bool) -> "Part":
        from femkit.cad.part import Part

        if jointed not in self._parts:
            gmsh, self._gmsh = self._gmsh, None
            self._parts[jointed] = Part(self.study, gmsh, jointed=jointed)
        self._parts[jointed].model = self.study  # a load may refer to a result that has come in since
        return self._parts[jointed]

    def close(self) -> None:
        for process in (*self._parts.values(), self._gmsh):
            if process is not None:
                process.close()

"""What the analyses of one study share."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from femkit.base.assumptions import assume
from femkit.base.child import Child
from femkit.base.errors import collect_warnings, warn
from femkit.base.requirement import Criterion
from femkit.cad.solid import WORKER
from femkit.mesh.grid import Grid
from femkit.model.regions import RegionSummary

if TYPE_CHECKING:  # these bring in SciPy and scikit-fem, which a hand calculation should not wait for
    from femkit.cad.hot_field import HotField
    from femkit.cad.part import Part
    from femkit.mesh.fields import Nodal


@dataclass(frozen=True)
class Neighbours:
    """All that an analysis knows of the study's sections that it does not follow."""

    are_required: bool = False  # whether stiffness, fatigue or modes have a requirement
    find_motions: bool = False
    judge_thermal_stress: bool = False
    heats_the_rotor: bool = False
    read_cases: tuple[str, ...] | None = None  # those of a placed part that must not be screened out. None is all
    least_factor: float = 1.0  # that is required against buckling
    take_the_modes: bool = False  # as the lumped squeal model does, for its disc


class Workspace:
    """Each analysis leaves its fields and grids here, and finds the results of the analyses that it follows."""

    def __init__(self, study: Any) -> None:
        self.stated = study  # with its references filled in as far as the results go
        self.study = study  # and with the supports and loads that a [placement] gives it
        self.results: dict[str, Any] = {}
        self.fields: dict[str, Nodal] = {}  # to be read at any point: "temperature_c", "CASE/stress_mpa", ...
        self.grids: dict[str, Grid] = {}  # to be drawn
        self.hot_fields: dict[str, HotField] = {}  # for loads to take
        self.solutions: list[Any] = []  # the static ones, on the first mesh and on the last
        self.walls: Any = None  # their thicknesses, as far as statics has measured them
        self.vibrates_loose = False  # at the lowest preload
        self.neighbours = Neighbours()
        self.named_bodies = study.named_bodies  # by any section, though an analysis sees only some
        self.mass_kg: float | None = None
        self.regions: dict[str, RegionSummary] = {}
        self.used: Part | None = None  # the part that was last asked for
        self._started: list[Child] = []  # Gmsh, until a part is opened in it
        self._parts: dict[bool, tuple[Part, list[str]]] = {}  # each with the warnings of its opening

    def with_study(self, study: Any) -> "Workspace":
        """For other sections on the same open part. What is found there stays there."""
        other = copy.copy(self)
        other.study, other.results, other.fields, other.grids = study, dict(self.results), {}, {}
        other.hot_fields, other.used = dict(self.hot_fields), None
        return other

    def start_gmsh(self) -> None:
        """It then starts on one core while an analysis is imported on another."""
        geometry = self.study.geometry
        if geometry and not geometry.is_mesh and not self._parts and not self._started:
            self._started.append(Child.lent(WORKER))

    @property
    def part(self) -> "Part":
        """With all its bodies bonded. It is opened once, and keeps its first mesh."""
        return self._opened(jointed=False)

    @property
    def jointed_part(self) -> "Part":
        """With its contacts and bolts, and the fields of temperature that its loads may take."""
        part = self._opened(jointed=bool(self.study.contacts or self.study.bolts))
        part.hot_fields, part.vibrates_loose = self.hot_fields, self.vibrates_loose
        return part

    def vibrating_part(self, section: str, with_joints: bool, criteria: Sequence[Criterion]) -> "Part":
        """Unless the section asks for its joints, a bonded part stands in for it, which proves nothing."""
        if any(support.gives for support in self.study.supports):
            cure = 'Give those supports type = "elastic"'
            assume(
                f"In [{section}] the balls and links are rigid, though they have a stiffness. {cure}.",
                criteria,
                unproven=f"it was found with rigid balls and links. {cure}",
            )
        if with_joints:
            return self.jointed_part
        if self.study.contacts or self.study.bolts:
            cure = f"Set {section}.joints = true"
            assume(
                f"In [{section}] the bodies are bonded and have no bolts, which makes the joints too stiff. {cure}.",
                criteria,
                unproven=f"it was found with the bodies bonded. {cure}",
            )
        return self.part

    def _opened(self, jointed: bool) -> "Part":
        """Each analysis is given the part's warnings, since it may be kept without the others."""
        from femkit.cad.part import Part

        if jointed not in self._parts:
            with collect_warnings() as warnings:
                gmsh = self._started.pop() if self._started else None
                part = Part(self.study, gmsh, jointed=jointed, named=self.named_bodies)
                self._parts[jointed] = part, warnings
                part.warn_of_bonds()
        part, warnings = self._parts[jointed]
        for warning in warnings:
            warn(warning)
        part.serve(self.study)
        self.used = part
        return part

    def close(self) -> None:
        for part, _ in self._parts.values():
            part.close()
        while self._started:
            self._started.pop().give_back()

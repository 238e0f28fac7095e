"""A CAD solid, held open in a Gmsh process so that it can be meshed again and again."""

import re
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from femkit.base.arrays import Array
from femkit.base.cache import contents, do_not_keep, is_kept, kept
from femkit.base.child import Child, Crashed, TimedOut
from femkit.base.errors import AnalysisError, InputError, log
from femkit.base.machine import gmsh_seconds, is_gmsh_seconds_set
from femkit.cad.messages import ATTEMPTS, Crossed, Flap, Milling, Outline, Sizing, Source, Symmetry
from femkit.formats.includes import with_included
from femkit.mesh.axis import Axis
from femkit.mesh.flat import FlatMesh
from femkit.mesh.raw import RawMesh

WORKER = "femkit.cad.worker"
_MORE_TIME = "allow more time with the variable FEMKIT_GMSH_SECONDS"
_BEING_MESHED = re.compile(r"Meshing (curve|surface) (\d+)|Meshing (3D)")

# These only set how long Gmsh is waited for.
_MOST_ROUNDS = 8  # of making crossed faces finer
_LONGER, _AT_LEAST = 10, 30  # times as long for each element as the last mesh took, and seconds

Built = TypeVar("Built")


class Solid:
    """A CAD solid, which Gmsh holds in a child process. That is started only for what the cache lacks."""

    def __init__(self, source: Source, started: Child | None = None, seconds: float | None = None) -> None:
        """`seconds` is the time that Gmsh may take to open it and bond its bodies."""
        self.source, self._seconds = source, gmsh_seconds()
        self._to_open = min(seconds or self._seconds, self._seconds)
        self._child: Child | None = None
        self._started = started
        self._form = "solid"  # what the process holds: the solid, or a section, plan or sector cut from it
        self._ordered: Sizing | None = None
        self._last: tuple[float, int] | None = None  # the seconds and the elements of the last mesh
        self.inputs = source, contents(with_included(source.file))
        self.outline = kept("solid", self.inputs, self._open)

    def close(self) -> None:
        if self._child is not None:
            self._child.give_back()
        if self._started is not None:
            self._started.give_back()
        self._child = self._started = self._ordered = None

    @cached_property
    def axis(self) -> Axis | None:
        return self._answer("solid", "find_axis")

    @cached_property
    def symmetry(self) -> Symmetry | None:
        return self._answer("solid", "find_symmetry", self.axis) if self.axis else None

    def order(self, sizing: Sizing) -> None:
        """Start on a mesh of the solid, which `mesh` will collect. Gmsh keeps only one core busy."""
        if not is_kept("mesh", (self.inputs, "solid", sizing)):
            self._ready("solid").send("mesh", sizing, 0)
            self._ordered = sizing

    def mesh(self, sizing: Sizing, build: Callable[[RawMesh], Built], form: str = "solid") -> Built:
        """Mesh the solid or its sector and `build` on that, with other settings if either fails.

        What is built is kept, so each form has one way to build.
        """
        return self._kept("mesh", (form, sizing), lambda: self._meshed(sizing, build, form))

    def _meshed(self, sizing: Sizing, build: Callable[[RawMesh], Built], form: str) -> Built:
        log.info("Meshing" if sizing.field else f"Meshing at {sizing.size:.3g} mm")
        failures, waits, crash, flap = [], 0, None, None
        for attempt in range(len(ATTEMPTS)):
            try:
                if form == "solid":
                    return build(self._uncrossed(sizing, attempt))
                return build(self._call(form, "mesh_reduced", sizing, attempt))
            except AnalysisError as error:
                log.info("Meshing failed (%s)", error)
                self.close()
                failures.append(f"{error}{self._place_of(error) if form == 'solid' else ''}")
                crash = error if isinstance(error, Crashed) else crash
                flap = error if isinstance(error, Flap) else flap
                waits += isinstance(error, TimedOut)
                if waits > 1:  # a third would be no better
                    break
        if flap:
            raise flap
        cause = next((text for text in failures if "near" in text or "between" in text), None)
        cause = cause or f"{failures[0]}; {self._call('solid', 'smallest_edge')}"
        longer = f" If the part is only large, {_MORE_TIME}." if waits else ""
        raise AnalysisError(
            f"Gmsh could not mesh the part in {len(failures)} ways: {cause}. "
            f"Remove slivers and tiny faces there in CAD, or set a smaller mesh.size.{longer}"
        ) from crash

    def _uncrossed(self, sizing: Sizing, attempt: int) -> RawMesh:
        for _ in range(_MOST_ROUNDS):
            try:
                return self._raw(sizing, attempt)
            except Crossed as error:
                log.info("Meshing again, more finely on narrow faces")
                self.close()  # Gmsh meshes no more after an error
                sizing = replace(sizing, fine=tuple((dict(sizing.fine) | error.sizes).items()))
        return self._raw(sizing, attempt)

    def _raw(self, sizing: Sizing, attempt: int) -> RawMesh:
        seconds = self._allowed_for(sizing)
        if self._child is not None and self._ordered is sizing:
            self._ordered = None
            return self._child.receive(seconds)
        child, start = self._ready("solid"), time.monotonic()
        raw = child.call("mesh", sizing, attempt, seconds=seconds)
        self._last = time.monotonic() - start, len(raw.elements)
        return raw

    def _allowed_for(self, sizing: Sizing) -> float:
        """The seconds for one attempt, in proportion to the last mesh's, unless the user has set a limit."""
        if self._last is None or is_gmsh_seconds_set():
            return self._seconds
        seconds, elements = self._last
        growth = max(sizing.expected_elements(self.outline.volume) / elements, 1)
        return min(max(_LONGER * growth * seconds, _AT_LEAST), self._seconds)

    def skin(self, sizing: Sizing) -> tuple[Array, list[tuple[int, int, Array]]]:
        """The points, and each face's body, number and triangles. Faces can be meshed where a solid cannot."""
        return self._call("solid", "skin", sizing)

    def _place_of(self, error: AnalysisError) -> str:
        """Of the edge or face that Gmsh was meshing when it hung or died."""
        kind, tag, _ = [("", "", ""), *_BEING_MESHED.findall(getattr(error, "output", ""))][-1]
        if not kind:
            return ""
        return f", on the {kind} {self._call('solid', 'place_of', 1 if kind == 'curve' else 2, int(tag))}"

    def write_step(self, path: Path) -> None:
        self._call("solid", "write_step", path)
        self.close()  # the process may hold the solid at another scale now

    def mill(self, pockets: Milling, path: Path) -> Array:
        """Write what these leave of it as STEP, unless that has slivers. Returns the places of those."""
        try:
            return self._call("solid", "mill", pockets, path.resolve())
        finally:
            self.close()  # the process no longer holds the solid

    def nearest(self, face: int, points: Array) -> Array:
        return self._answer("solid", "nearest", face, points)

    def section(self, sizing: Sizing, fine_curves: dict[int, float] | None = None) -> FlatMesh:
        return self._answer("section", "mesh_reduced", sizing, fine_curves or {})

    def plan(self, sizing: Sizing) -> FlatMesh:
        return self._answer("plan", "mesh_reduced", sizing)

    def _answer(self, form: str, function: str, *arguments: Any) -> Any:
        return self._kept(function, (form, *arguments), lambda: self._call(form, function, *arguments))

    def _kept(self, stage: str, arguments: tuple[Any, ...], compute: Callable[[], Built]) -> Built:
        if self.outline.is_repeatable:
            return kept(stage, (self.inputs, *arguments), compute)
        do_not_keep()
        return compute()

    def _open(self) -> Outline:
        started, self._started = self._started, None
        self.close()
        self._child, self._form = started or Child.lent(WORKER), "solid"
        try:
            outline = self._child.call("open_source", self.source, seconds=self._to_open)
        except BaseException as error:
            self.close()
            if isinstance(error, Crashed):
                cure = _MORE_TIME if isinstance(error, TimedOut) else "export it again"
                raise InputError(f"Gmsh failed while reading it: {error}. Check it, or {cure}.") from error
            raise
        if not outline.is_repeatable:
            log.info("The script depends on more than its own files, so its meshes are not kept")
            do_not_keep()
        return outline

    def _call(self, form: str, function: str, *arguments: Any) -> Any:
        return self._ready(form).call(function, *arguments, seconds=self._seconds)

    def _ready(self, form: str) -> Child:
        symmetry = None if form == "solid" else self.symmetry
        if self._child is None or self._ordered is not None or self._form not in (form, "solid"):
            self._open()
        assert self._child is not None
        if self._form != form:
            self._form = form
            self._child.call("reduce", form, symmetry, seconds=self._seconds)
        return self._child

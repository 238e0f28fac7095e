"""A run's result, and its folder."""

import dataclasses
import functools
import html
import json
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import pydantic

from femkit.base.errors import AnalysisError, Cost, InputError, blame
from femkit.base.requirement import MET, Margin, Requirement, verdict_on
from femkit.base.text import read_text
from femkit.formats.csv_table import write_csv
from femkit.formats.vtu import read_grid, write_grid
from femkit.model.regions import RegionSummary
from femkit.report.contents import Report, with_its_parts
from femkit.report.summary import summary
from femkit.study.analyses import ANALYSES, Results
from femkit.study.storing import folder as folders

if TYPE_CHECKING:
    from femkit.study.storing.field import Field

FORMAT_VERSION = 1
_ARCHIVE = "fields.npz"


@dataclass(frozen=True, kw_only=True)
class Result(Results):
    """What a run found. It is frozen, its attributes are the keys of result.json, and each key ends in its unit.

    Attributes:
        static, modal, vehicle, ...: Each analysis's own result, or None if the study has no such section.
        warnings, requirements: Its own. `all_warnings`, `verdict` and `passed` cover its parts too.
        warning_costs: For each warning, what it could cost to overlook it: "failure", "unsafe", "check" or "note".
        margins: Each quantity that has a limit, with its `reserve` and that reserve's lower bound, `reserve_low`.
        mass_kg: Of its own part, if it has one whose density is known.
        regions: For each selector under [regions], the number of `faces` that it found and their `area_mm2`.
        parts: The results of included studies, by name.
        study: The inputs as typed, with references filled in.
        fields: The meshes that are drawn, by the names of their .vtu files.

    >>> femkit.run("plain-shaft").static.cases["default"].peak.body
    'body'
    """

    format_version: int = FORMAT_VERSION
    title: str
    warnings: tuple[str, ...] = ()
    warning_costs: tuple[str, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    margins: tuple[Margin, ...] = ()
    mass_kg: float | None = None
    regions: dict[str, RegionSummary] = dataclasses.field(default_factory=dict)
    parts: dict[str, Any] = dataclasses.field(default_factory=dict)
    study: dict[str, Any] = dataclasses.field(default_factory=dict)
    input_sha256: dict[str, str] = dataclasses.field(default_factory=dict)
    versions: dict[str, str] = dataclasses.field(default_factory=dict)
    fields: dict[str, Any] = dataclasses.field(default_factory=dict, repr=False, compare=False)
    _nodal: dict[str, Any] = dataclasses.field(default_factory=dict, repr=False, compare=False)

    @property
    def passed(self) -> bool:
        """Whether every requirement that the study and its parts state is met.

        >>> femkit.run("fsae-sizing").passed
        True
        """
        return self.verdict in (MET, None)

    @property
    def verdict(self) -> str | None:
        """The worst status among those requirements: "not_met", "not_proven" or "met". None if there are none.

        >>> femkit.run("disc-pads").verdict
        'met'
        """
        return verdict_on(need for each in self.everything().values() for need in each.requirements)

    def all_warnings(self) -> list[str]:
        """Its own warnings, and those of its parts with the part's name in front.

        >>> femkit.run("fsae-car").all_warnings()
        []
        """
        return self._report().all_warnings()

    def summary(self) -> str:
        """The text that `femkit run` prints.

        >>> "ideal balance" in femkit.run("fsae-car").summary()
        True
        """
        return summary(self._report())

    def as_dict(self) -> dict[str, Any]:
        """What result.json holds. Sections that did not run are left out.

        >>> femkit.run("fsae-car").as_dict()["format_version"]
        1
        """
        keys = dict.fromkeys(("format_version", "title", "verdict", "warnings", "requirements"))
        keys |= _plain(replace(self, parts={})) | {"verdict": self.verdict}
        keys["parts"] = {name: part.as_dict() for name, part in self.parts.items()} or None
        return {key: value for key, value in keys.items() if value is not None or key == "verdict"}

    def field(self, name: str, case: str | None = None) -> "Field":
        """A quantity that can be read at any point of the part.

        Args:
            name: Of a static analysis, "displacement_mm", "von_mises_mpa", "tresca_mpa", "principal_mpa" or
                "stress_mpa" (xx, yy, zz, xy, yz, xz). Of heat, "temperature_c" and "thermal_von_mises_mpa", each at its
                worst moment. Of modes, "mode_1", "mode_2" and so on, of unit modal mass in kg.
            case: The load case, if there are several.

        >>> round(float(femkit.run("plain-shaft").field("von_mises_mpa").at([10, 0, 50])))
        110
        """
        from femkit.study.storing.field import named_field

        if not self._nodal:
            cure = "femkit 0.1.0 stored none: run the study again." if self.fields else self._parts_as_cure()
            raise InputError(f"this result has no fields to read. {cure}")
        return named_field(self._nodal, name, case)

    def to_pyvista(self, name: str | None = None) -> Any:
        """One of `fields` as a PyVista mesh, with all its arrays. Each array's name ends in its unit.

        Args:
            name: "stress", "modes", "temperature", "buckling", "squeal" or "setup". If left out, the first.

        >>> "default/von_mises_mpa" in femkit.run("plain-shaft").to_pyvista("stress").point_data
        True
        """
        from femkit.report.scene import dataset

        if not self.fields:
            raise InputError(f"this result has no mesh. {self._parts_as_cure()}")
        if name is not None and name not in self.fields:
            raise InputError(f'there is no mesh "{name}". It has: {", ".join(self.fields)}.')
        drawn = [layer.grid for layer in self._report().layers()] or list(self.fields.values())
        return dataset(self.fields[name] if name else drawn[0]).copy()

    def show(self) -> None:
        """Open the window of `femkit view`, and wait until it is closed.

        >>> try:
        ...     femkit.run("fsae-car").show()
        ... except femkit.InputError as error:
        ...     print(error)
        this result has no fields to show. Open its report.html instead.
        """
        from femkit.report.window import Window

        if not any(each.fields for each in self.everything().values()):
            raise InputError("this result has no fields to show. Open its report.html instead.")
        if sys.platform == "linux" and not os.environ.get("DISPLAY"):
            raise AnalysisError("there is no display to open a window on. Open its report.html in a browser instead.")
        Window(self._report()).show()

    def save(self, folder: str | Path, pictures: bool = True) -> Self:
        """Write the result folder, whole or not at all. Returns the result with any warnings from drawing.

        Args:
            folder: It is made if need be. An earlier result in it is replaced, and other files stay.
            pictures: Whether to draw the plots and pictures.

        >>> saved = femkit.run("fsae-car").save("results/car", pictures=False)
        """
        from femkit.report.page import page

        with folders.replacing(Path(folder)) as stage:
            saved = self._write(stage, pictures)
            (stage / "report.html").write_text(page(saved._report(), stage, turnable=pictures), "utf-8")
            index = saved.as_dict() | {"files": folders.files_in(stage)}
            (stage / folders.INDEX).write_text(json.dumps(index, indent=1, allow_nan=False), "utf-8")
        return saved

    def everything(self) -> dict[str, "Result"]:
        return with_its_parts(self)

    def _report(self) -> Report:
        results = {name: getattr(self, name) for name in ANALYSES if getattr(self, name)}
        chapters = [ANALYSES[name].chapter(name, results, self.fields, self.study, self.margins) for name in results]
        warnings = dict(zip_longest(self.warnings, map(Cost, self.warning_costs), fillvalue=Cost.CHECK))
        parts = {name: part._report() for name, part in self.parts.items()}
        return Report(
            self.title,
            chapters,
            warnings,
            self.requirements,
            self.margins,
            self.study,
            self.input_sha256,
            self.versions,
            parts,
            self.regions,
        )

    def _parts_as_cure(self) -> str:
        return f"Look in its parts: {', '.join(self.parts)}." if self.parts else "Its study has no finite elements."

    def _write(self, stage: Path, pictures: bool) -> Self:
        from femkit.report.gallery import draw

        for name in self.everything():
            (stage / name).mkdir(exist_ok=True)
        with ThreadPoolExecutor(1) as helper:
            stored = [helper.submit(each._store, stage / name) for name, each in self.everything().items()]
            warnings = draw(self._report(), stage) if pictures else []
            for each in stored:
                each.result()
        known = self._report().warnings | dict.fromkeys(warnings, Cost.CHECK)
        return replace(self, warnings=tuple(known), warning_costs=tuple(cost.value for cost in known.values()))

    def _store(self, folder: Path) -> None:
        """Its own fields and tables. To compress them would save a fifth, and take half as long as drawing."""
        for name, grid in self.fields.items():
            write_grid(grid, folder / f"{name}.vtu")
        if self._nodal:
            from femkit.formats.field_archive import write_fields

            write_fields(self._nodal, self.fields, folder / _ARCHIVE)
        for chapter in replace(self, parts={})._report().chapters:
            for name, rows in chapter.tables().items():
                if rows:
                    write_csv(folder / f"{name}.csv", rows)

    def _repr_html_(self) -> str:
        """In a notebook: the report, in a frame that keeps its style and script to itself."""
        from femkit.report.page import page

        with tempfile.TemporaryDirectory() as folder:
            report = page(self._write(Path(folder), pictures=True)._report(), Path(folder), turnable=True)
        return (
            f'<iframe srcdoc="{html.escape(report)}" sandbox="allow-scripts" '
            'style="width:100%;height:720px;border:0"></iframe>'
        )


def _plain(value: Any) -> Any:
    if dataclasses.is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in dataclasses.fields(value) if field.compare}
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return value.item() if hasattr(value, "item") else value


def load_result(folder: str | Path) -> Result:
    """Open a result folder again.

    Args:
        folder: One that `Result.save` or `femkit run` wrote, in this or any earlier release.

    >>> saved = femkit.run("fsae-car").save("results/car", pictures=False)
    >>> femkit.load_result("results/car") == saved
    True
    """
    return folders.read_whole(Path(folder), _read)


def _read(folder: Path) -> Result:
    text = read_text(folder / folders.INDEX)
    with blame(folder / folders.INDEX):
        try:
            index = json.loads(text)
            if index["format_version"] > FORMAT_VERSION:
                raise InputError("a newer femkit wrote it. Upgrade femkit.")
            return _rebuilt(index, folder, [folder / name for name in index["files"]])
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, RecursionError) as error:
            raise InputError(f"it is not a femkit result ({str(error)[:200]}). Run the study again.") from error


@functools.cache
def _validator() -> "pydantic.TypeAdapter[Result]":
    """Building it takes longer than reading a result."""
    return pydantic.TypeAdapter(Result)


def _rebuilt(keys: dict[str, Any], folder: Path, files: list[Path]) -> Result:
    from femkit.formats.field_archive import read_fields

    parts = {name: _rebuilt(part, folder / name, files) for name, part in keys.get("parts", {}).items()}
    grids = {path.stem: read_grid(path) for path in files if path.parent == folder and path.suffix == ".vtu"}
    nodal = read_fields(grids, folder / _ARCHIVE) if folder / _ARCHIVE in files else {}
    return replace(_validator().validate_python(keys), parts=parts, fields=grids, _nodal=nodal)

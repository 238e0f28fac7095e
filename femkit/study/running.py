"""Running a study."""

import hashlib
import platform
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

from femkit.cad.solid import WORKER
from femkit.child import Child
from femkit.errors import blame, collect_warnings, warn
from femkit.findings import Requirement
from femkit.statics.results import StaticResult
from femkit.study.reading import load_study
from femkit.study.result import Result
from femkit.study.schema import Study

if TYPE_CHECKING:
    from femkit.part import Part


def run(study: Study | str | Path) -> Result:
    """Run a Study, a study file, or a bundled study by name."""
    study = study if isinstance(study, Study) else load_study(study)
    with blame(study._file.name) if study._file else nullcontext(), collect_warnings() as warnings:
        for warning in study._warnings:
            warn(warning)
        hashes = _hashes(study)
        found: dict[str, Any] = {"fields": {}}
        _analyse(study, found)
    return Result(title=study.title, warnings=tuple(warnings), requirements=_requirements(study, found),
                  study=_portable(study.as_typed()), input_sha256=hashes, versions=_versions(study), **found)  # fmt: skip


def _analyse(study: Study, found: dict[str, Any]) -> None:
    # Each analysis is imported when it is needed, so that a study pays only for what it runs.
    if study.loads and study.static is None:
        warn("The loads have no effect, as there is no [static]. Modes are those of the unloaded part.")
    if study.given("static", "modal"):
        with _opened(study) as part:
            if study.static:
                from femkit.statics.analysis import analyse as analyse_static

                found["static"], fields = analyse_static(part, study.static)
                found["fields"] |= fields
            if study.modal:
                from femkit.modal.analysis import analyse as analyse_modal

                found["modal"], fields = analyse_modal(part, study.modal)
                found["fields"] |= fields
    if study.squeal:
        from femkit.squeal.design import analyse as analyse_squeal

        found["squeal"] = analyse_squeal(study.squeal, found.get("modal"))


@contextmanager
def _opened(study: Study) -> Iterator["Part"]:
    with closing(Child(WORKER)) as gmsh:  # it starts on one core while the imports run on another
        from femkit.part import Part

        with Part(study, gmsh) as part:
            yield part


def _requirements(study: Study, found: dict[str, Any]) -> tuple[Requirement, ...]:
    if study.static is None or study.static.min_safety_factor is None:
        return ()
    return (_strong_enough(found["static"], study.static.min_safety_factor),)


def _strong_enough(static: StaticResult, wanted: float) -> Requirement:
    """Met only if it holds with the stress at the top of its error bar."""
    low = static.envelope.safety_factor_low
    found = "there is none" if low is None else f"it is {low:.2f} with the error bar counted against it"
    return Requirement("static.min_safety_factor", low is not None and bool(low >= wanted),
                       f"The safety factor must be at least {wanted:g}; {found}.")  # fmt: skip


def _hashes(study: Study) -> dict[str, str]:
    hashes = {}
    for path in filter(Path.is_file, study.files()):
        with path.open("rb") as stream:
            hashes[path.name] = hashlib.file_digest(stream, "sha256").hexdigest()
    return hashes


def _portable(keys: Any) -> Any:
    """Files by their names alone: a report is handed on, and folders are private."""
    if not isinstance(keys, dict):
        return keys
    return {key: Path(value).name if key == "file" and isinstance(value, str) else _portable(value)
            for key, value in keys.items()}  # fmt: skip


def _versions(study: Study) -> dict[str, str]:
    names = ["femkit", "numpy", *(["scipy", "scikit-fem", "gmsh", "numba", "rslab"] if study.geometry else [])]
    return {"python": platform.python_version()} | {name: version(name) for name in names}

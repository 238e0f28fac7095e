"""`femkit compare`: two result folders side by side."""

import os
import tempfile
from contextlib import closing
from pathlib import Path

from femkit.base.child import Child
from femkit.base.errors import FemkitError, log
from femkit.base.staging import require_writable
from femkit.report.comparison import Comparison
from femkit.study.storing.result import Result, load_result


def compare(one: Path, other: Path, out: Path, pictures: bool = True) -> str:
    """Writes compare.html into `out`, and returns the summary."""
    require_writable(out)
    first, second = load_result(one), load_result(other)
    found = Comparison(_names(one, other), (first._report(), second._report()), (masses_of(first), masses_of(second)))
    with tempfile.TemporaryDirectory() as folder:
        if pictures and any(each.fields for each in first.everything().values()):
            draw_both(found, Path(folder))
        out.mkdir(parents=True, exist_ok=True)
        (out / "compare.html").write_text(found.page(Path(folder)), "utf-8")
    return found.summary()


def _names(one: Path, other: Path) -> tuple[str, str]:
    """The folders' own, or else as much of their paths as tells them apart."""
    one, other = one.resolve(), other.resolve()
    if one.name != other.name or one == other or one.anchor != other.anchor:
        return one.name, other.name
    shared = os.path.commonpath([one, other])
    return one.relative_to(shared).as_posix(), other.relative_to(shared).as_posix()


def masses_of(result: Result) -> dict[str, float]:
    """Results of version 0.1.0 have it only in their static analysis."""
    masses = {name: each.mass_kg or (each.static and each.static.mass_kg) for name, each in result.everything().items()}
    return {name: mass for name, mass in masses.items() if mass}


def draw_both(found: Comparison, folder: Path) -> None:
    with closing(Child("femkit.report.comparison_pictures")) as painter:
        try:
            painter.call("draw", found.names, found.reports, folder)
        except FemkitError as error:
            log.warning("The pictures could not be drawn (%s).", error)

"""Drawing all of a result's figures. Whatever fails here costs a picture, never a number."""

from contextlib import ExitStack
from pathlib import Path

from femkit.base.child import Child
from femkit.base.errors import FemkitError, log
from femkit.base.machine import cores
from femkit.report.contents import Report

_MOST_PAINTERS = 2  # each holds PyVista, and a copy of the fields
_waiting: list[Child] = []


def prepare() -> None:
    """Start the processes for the 3-D pictures ahead of `draw`, so that they load PyVista while a core is idle."""
    while len(_waiting) < min(cores(), _MOST_PAINTERS):
        _waiting.append(Child.lent("femkit.report.painter"))


def draw(report: Report, folder: Path) -> list[str]:
    """Each part's figures go into its own folder. Returns the warnings."""
    log.info("Drawing")
    if not any(chapter.grids for each in report.everything().values() for chapter in each.chapters):
        return _plot(report, folder)
    prepare()
    with ExitStack() as stack:
        painters = [_waiting.pop() for _ in list(_waiting)]
        for painter in painters:
            stack.callback(painter.give_back)
        for index, painter in enumerate(painters):
            painter.send("paint", report, folder.resolve(), index > 0)
        warnings = _plot(report, folder)
        for painter in painters:
            try:
                painter.receive(seconds=900)
            except FemkitError as error:
                warnings.append(
                    f"Some 3-D pictures could not be drawn ({error}). The numbers and fields are saved. "
                    "On Debian or Ubuntu: sudo apt-get install libegl1 libgl1-mesa-dri libosmesa6"
                )
    for unfinished in [
        path for path in folder.rglob("*") if path.suffix in (".png", ".gif") and not path.stat().st_size
    ]:
        unfinished.unlink()
    return warnings


def _plot(report: Report, folder: Path) -> list[str]:
    try:
        for part, each in report.everything().items():
            for name, figure in (pair for chapter in each.chapters for pair in chapter.plots()):
                figure.savefig(folder / part / f"{name}.png")
    except OSError:
        raise
    except Exception as error:
        log.debug("Plotting failed", exc_info=True)
        return [f"Some plots could not be drawn ({error!r}). The numbers are saved."]
    return []

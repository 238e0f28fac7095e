"""Replacing femkit's files in a folder all together or not at all, and never touching any others."""

import json
import shutil
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from filelock import FileLock

from femkit.base.errors import AnalysisError, InputError, log
from femkit.base.staging import free_name

INDEX = "result.json"  # lists the files that are femkit's
_LOCK = ".femkit-lock"  # the system frees it when its process ends, however that ends
_NEW = ".femkit-new"  # where the new result is written
_EARLIER = ".femkit-earlier"  # holds the earlier result while the new one moves in

Read = TypeVar("Read")


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """Yields an empty folder. What is written there, INDEX included, becomes the result in `folder`.

    Runs that save to one folder take turns.
    """
    stage = folder / _NEW
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / _LOCK):
            _finish(folder)
            shutil.rmtree(stage, ignore_errors=True)  # that of a run which died
            stage.mkdir()
            try:
                yield stage
                with _uninterrupted():
                    _swap_or_keep(stage, folder)
            finally:
                shutil.rmtree(stage, ignore_errors=True)
    except OSError as error:
        raise AnalysisError(
            f"cannot write to {folder}: {error.strerror or error}. Any earlier result there is intact."
        ) from error


def _swap_or_keep(stage: Path, folder: Path) -> None:
    """Windows cannot move a file that Excel or a viewer holds open. That must not cost the run."""
    arrived: list[str] = []
    try:
        _swap(stage, folder, arrived)
    except PermissionError as error:
        for name in arrived:
            _move(folder / name, stage / name)
        kept = stage.rename(free_name(folder / "result", "new"))
        raise AnalysisError(
            f"{error.filename or folder} is open in another program, so {folder} keeps its earlier result. "
            f"The new one is whole in {kept}. Close that file before the next run."
        ) from error
    finally:
        _finish(folder)


def remove_result(folder: Path) -> None:
    """Its index goes first, so that what is left is never taken for a whole result."""
    for name in _listed(folder):
        (folder / name).unlink(missing_ok=True)


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def _listed(folder: Path) -> list[str]:
    """The files of the result in this folder, its index first."""
    try:
        index = json.loads((folder / INDEX).read_text("utf-8-sig"))
        names = [INDEX, *index["files"]] if "femkit" in index["versions"] else []
        return [name for name in names if folder.resolve() in (folder / name).resolve().parents]
    except (OSError, ValueError, KeyError, TypeError):
        return []


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _swap(stage: Path, folder: Path, arrived: list[str]) -> None:
    old, new = _listed(folder), sorted(files_in(stage), key=lambda name: name == INDEX)
    for name in set(new) - set(old):
        if (path := folder / name).exists():
            kept = path.rename(free_name(path, "yours"))
            log.warning(f"{path} is not femkit's, so it was kept as {kept.name}.")
    (folder / _EARLIER).mkdir()
    # The index leaves first and the new one arrives last, so a folder with an index is always whole.
    for name in old:
        if (folder / name).exists():
            _move(folder / name, folder / _EARLIER / "files" / name)
    (folder / _EARLIER / "arriving").write_text("\n".join(new), "utf-8")
    for name in new:
        _move(stage / name, folder / name)
        arrived.append(name)


def read_whole(folder: Path, read: Callable[[Path], Read]) -> Read:
    """Read the folder, and again if another run replaced its result meanwhile, lest two runs' files be mixed.

    It takes no lock, so that a folder which cannot be written to opens too.
    """
    while True:
        before = _edition(folder)
        try:
            found = read(folder)
        except InputError:
            if _edition(folder) == before:
                raise
        else:
            if _edition(folder) == before:
                return found


def _edition(folder: Path) -> tuple[int, int] | None:
    """What tells the folder's result from the next. No file of it changes before its index has been moved."""
    _recover(folder)
    try:
        index = (folder / INDEX).stat()
    except OSError:
        return None
    return index.st_ino, index.st_ctime_ns


def _recover(folder: Path) -> None:
    """Wait for another run that is swapping its result in, and clear up after one that died at it."""
    if not (folder / _EARLIER).is_dir():
        return
    try:
        with FileLock(folder / _LOCK):
            _finish(folder)
    except OSError as error:
        if not (folder / INDEX).exists():
            raise InputError(
                f"{folder}: a run is saving there, or stopped while it did, and the folder cannot be written to "
                f"({error.strerror}). Try again, or open a copy of it."
            ) from error


def _finish(folder: Path) -> None:
    """With the earlier result: drop it if the new one is whole, else put it back. The caller has the lock."""
    earlier = folder / _EARLIER
    if not earlier.is_dir():
        return
    if not (folder / INDEX).exists():
        with suppress(FileNotFoundError):
            for name in (earlier / "arriving").read_text("utf-8").splitlines():
                (folder / name).unlink(missing_ok=True)
            (earlier / "arriving").unlink()
        for name in sorted(files_in(earlier / "files"), key=lambda name: name == INDEX):
            _move(earlier / "files" / name, folder / name)
    shutil.rmtree(earlier)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)

"""Replacing femkit's files in a folder all together or not at all, and never touching any others."""

import errno
import json
import os
import shutil
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from time import sleep
from typing import TypeVar

from femkit.base.errors import AnalysisError, InputError, log
from femkit.base.staging import STAGE, free_name, is_abandoned, stage_name, staging

INDEX = "result.json"  # lists the files that are femkit's
_EARLIER = ".femkit-earlier"  # holds the earlier result while the new one moves in
_LONGEST_SWAP, _LONGEST_SAVING = 60, 86400  # seconds, after which another process is taken to have died at it

Read = TypeVar("Read")


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """Yields an empty folder. What is written there, INDEX included, becomes the result in `folder`."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for stale in folder.glob(f"{STAGE}*"):
            if is_abandoned(stale, _LONGEST_SAVING):
                shutil.rmtree(stale, ignore_errors=True)
        with staging(folder) as stage:
            yield stage
            _take_turn(folder)
            with _uninterrupted():
                _swap_or_keep(stage, folder)
    except OSError as error:
        raise AnalysisError(
            f"cannot write to {folder}: {error.strerror or error}. Any earlier result there is intact."
        ) from error


def _take_turn(folder: Path) -> None:
    """Whoever has made the folder for the earlier result may swap. It holds a file with that process's name."""
    with staging(folder) as mine:
        while True:
            recover(folder)
            (mine / mine.name).touch()  # the time that a swap is given starts after the wait
            try:
                mine.rename(folder / _EARLIER)
                return
            except OSError as error:
                if error.errno not in (errno.EEXIST, errno.ENOTEMPTY):
                    raise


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
    # The index leaves first and the new one arrives last, so a folder with an index is always whole.
    for name in old:
        if (folder / name).exists():
            _move(folder / name, folder / _EARLIER / "files" / name)
    (folder / _EARLIER / "arriving").write_text("\n".join(new), "utf-8")
    for name in new:
        _move(stage / name, folder / name)
        arrived.append(name)


def read_whole(folder: Path, read: Callable[[Path], Read]) -> Read:
    """Read the folder, and again if another run replaced its result meanwhile, lest two runs' files be mixed."""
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
    recover(folder)
    try:
        index = (folder / INDEX).stat()
    except OSError:
        return None
    return index.st_ino, index.st_ctime_ns


def recover(folder: Path) -> None:
    """Wait for another run that is swapping its result in, and clear up after one that died at it."""
    while (folder / _EARLIER).is_dir():
        if _inherit_turn(folder / _EARLIER):
            _finish(folder)
        else:
            sleep(0.05)


def _inherit_turn(earlier: Path) -> bool:
    """Take the turn of a run that has died. Of several that try, only one can rename the file that bears its name."""
    try:
        owners = sorted(path for path in earlier.iterdir() if path.name.startswith(STAGE))
        if not owners:
            (earlier / f"{STAGE}unknown").touch()  # the first release named no owner
        elif all(is_abandoned(owner, _LONGEST_SWAP) for owner in owners):
            os.utime(owners[0])
            owners[0].rename(earlier / stage_name())
            return True
    except FileNotFoundError:
        pass  # the turn has just ended, or another run has inherited it
    return False


def _finish(folder: Path) -> None:
    """With the earlier result: drop it if the new one is whole, else put it back."""
    earlier = folder / _EARLIER
    if not (folder / INDEX).exists():
        with suppress(FileNotFoundError):
            for name in (earlier / "arriving").read_text("utf-8").splitlines():
                (folder / name).unlink(missing_ok=True)
            (earlier / "arriving").unlink()
        for name in sorted(files_in(earlier / "files"), key=lambda name: name == INDEX):
            _move(earlier / "files" / name, folder / name)
    with staging(folder) as gone:  # in one step, so that no other run sees it half removed
        earlier.rename(gone / "earlier")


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

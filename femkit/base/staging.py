"""Folders in which files are written before they are moved into place. Each bears the name of its process."""

import os
import shutil
import socket
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from femkit.base.errors import InputError

STAGE = ".femkit-stage-"
_MACHINE = f"{zlib.crc32(socket.gethostname().encode()):x}"


def stage_name() -> str:
    """A new name that tells which process on which machine made it."""
    return f"{STAGE}{_MACHINE}-{os.getpid()}-{os.urandom(4).hex()}"


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """Not tempfile's: on Windows only their owner could read its files, and it tries a closed folder for ever."""
    stage = folder / stage_name()
    stage.mkdir()
    try:
        yield stage
    finally:
        shutil.rmtree(stage, ignore_errors=True)


def is_abandoned(path: Path, seconds: float) -> bool:
    """Whether the process in its name has ended. One on another machine is given so many seconds."""
    import psutil

    machine, _, rest = path.name.removeprefix(STAGE).partition("-")
    process = rest.partition("-")[0]
    if not process.isdecimal() or (machine == _MACHINE and not psutil.pid_exists(int(process))):
        return True
    try:
        return time.time() - path.stat().st_mtime > seconds
    except FileNotFoundError:
        return False


def require_writable(folder: Path) -> None:
    """Find out before the run, not after it."""
    try:
        with staging(next(path for path in (folder, *folder.resolve().parents) if path.exists())):
            pass
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}. Choose another folder.") from error


def free_name(path: Path, word: str) -> Path:
    """A path beside this one that is not taken: stress-yours1.vtu."""
    others = (path.with_stem(f"{path.stem}-{word}{count}") for count in range(1, 9999))
    return next(other for other in others if not other.exists())

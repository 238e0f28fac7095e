"""The cache's files: one for each entry, with a checksum. Those that were used least recently go first.

Runs side by side need no lock, because a file is written under a name of its own and then renamed.
"""

import math
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import xxhash

from femkit.base.arrays import Array
from femkit.base.errors import log

_SUFFIX = ".femkit-entry"  # no file without it is ever removed, since the folder may be one of the user's
_CHECKSUM = 16  # bytes, at the end
_BETWEEN_TRIMS = 0.01  # of the limit: trimming looks at every file, which takes longer than writing a small one
_LARGEST = 0.25  # of the limit: a larger entry would push out too much else


class CacheFolder:
    """A fault in reading or writing only costs time, and so ends no run."""

    def __init__(self, path: Path, limit: float) -> None:
        """`limit` is in bytes."""
        self._path, self._limit = path, limit
        self._added = math.inf  # bytes since it was last trimmed

    def has(self, key: str) -> bool:
        return os.access(self._file(key), os.R_OK)

    def read(self, key: str) -> Array | None:
        """The entry's bytes. None if it is missing or damaged."""
        try:
            stored = np.fromfile(self._file(key), np.uint8)
        except OSError:
            return None
        content, checksum = stored[:-_CHECKSUM], stored[-_CHECKSUM:].tobytes()
        if checksum != _checksum(key, [content]):
            self.discard(key)
            return None
        with suppress(OSError):
            os.utime(self._file(key))
        return content

    def write(self, key: str, pieces: list[Any]) -> None:
        if (size := sum(map(len, pieces))) > _LARGEST * self._limit:
            return
        unfinished = f"{key}-{os.urandom(6).hex()}"
        try:
            self._path.mkdir(mode=0o700, parents=True, exist_ok=True)
            with self._file(unfinished).open("wb") as stream:
                stream.writelines([*pieces, _checksum(key, pieces)])
            self._file(unfinished).replace(self._file(key))
            self._added += size
            if self._added > _BETWEEN_TRIMS * self._limit:
                self._trim()
        except OSError as error:
            log.debug("The cache cannot be written to: %s", error)
        finally:
            with suppress(OSError):
                self._file(unfinished).unlink()

    def discard(self, key: str) -> None:
        log.info("A damaged entry of the cache was thrown away")
        with suppress(OSError):
            self._file(key).unlink()

    def _file(self, key: str) -> Path:
        return self._path / f"{key}{_SUFFIX}"

    def _trim(self) -> None:
        entries, self._added = [], 0
        for file in self._path.glob(f"*{_SUFFIX}"):
            with suppress(OSError):  # another run has just removed it
                status = file.stat()
                entries.append((status.st_mtime_ns, status.st_size, file))
        total = 0
        for _, size, file in sorted(entries, reverse=True):
            total += size
            if total > self._limit:
                with suppress(OSError):
                    file.unlink()


def _checksum(key: str, pieces: list[Any]) -> bytes:
    """It covers the key, so that a file under another entry's name is found out too."""
    checksum = xxhash.xxh3_128(key.encode())
    for piece in pieces:
        checksum.update(piece)
    return checksum.digest()

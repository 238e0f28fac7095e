"""Telling whether files have changed, without reading them."""

import functools
import hashlib
from collections.abc import Iterable
from pathlib import Path

from femkit.formats.includes import with_included


def edition_of(files: Iterable[Path], text: str = "") -> str:
    return hashlib.sha256(repr([text, *map(_stamp, files)]).encode(errors="replace")).hexdigest()[:16]


def with_its_includes(file: Path) -> list[Path]:
    return _with_included(file, _stamp(file))


@functools.lru_cache(maxsize=16)
def _with_included(file: Path, stamp: object) -> list[Path]:
    return list(with_included(file))


def _stamp(file: Path) -> tuple[object, ...]:
    try:
        about = file.stat()
    except (OSError, ValueError):
        return (str(file),)
    return str(file), about.st_mtime_ns, about.st_size, about.st_ino

"""The decorator for the few hot loops."""

import getpass
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba


def kernel(function: Callable[..., Any]) -> Any:
    """Compile once and keep the code: beside the source, else in the user's cache, else in a temporary one."""
    # Letting sums be reordered makes LLVM vectorise with gathers, which is three times slower here.
    options = {"nogil": True, "fastmath": {"contract", "arcp"}, "error_model": "numpy"}
    try:
        return numba.njit(function, cache=True, **options)
    except RuntimeError:
        folder = Path(tempfile.gettempdir(), f"femkit-kernels-{_user()}")
    try:
        folder.mkdir(mode=0o700, exist_ok=True)
        folder.chmod(0o700)  # fails unless the folder is ours: cached code is run
    except OSError:
        return numba.njit(function, **options)
    numba.config.CACHE_DIR = str(folder)
    return numba.njit(function, cache=True, **options)


def _user() -> str:
    """In a container, a user may have a number and no name."""
    try:
        return getpass.getuser()
    except (KeyError, OSError, ImportError):
        return str(getattr(os, "getuid", str)())

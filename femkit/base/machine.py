"""This machine's cores and memory."""

import functools
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from femkit.base.address_space import unreserved
from femkit.base.errors import InputError

GIB = 2**30


def cores() -> int:
    """FEMKIT_THREADS, or the cores that this process may use."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, int(_setting("FEMKIT_THREADS") or allowed or 1))


def free_memory() -> float:
    """Bytes that a run may take: FEMKIT_MEMORY_GIB, or what is free within any container's limit or any cap."""
    import psutil

    if stated := _setting("FEMKIT_MEMORY_GIB"):
        return stated * GIB
    free = min(psutil.virtual_memory().available, unreserved()) + float(psutil.Process().memory_info().rss)
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        try:
            free = min(free, float(Path("/sys/fs/cgroup", name).read_text()))
        except (OSError, ValueError):
            continue
    return free


def share_of_the_machine(threads: int, memory: float) -> dict[str, str]:
    """The variables that hold another process to so many threads and bytes."""
    names = ("FEMKIT_THREADS", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS")
    return dict.fromkeys(names, str(threads)) | {"FEMKIT_MEMORY_GIB": str(memory / GIB)}


def gmsh_seconds() -> float:
    """How long one call of Gmsh may take."""
    return _setting("FEMKIT_GMSH_SECONDS") or 900


def is_gmsh_seconds_set() -> bool:
    return bool(_setting("FEMKIT_GMSH_SECONDS"))


def cache_limit() -> float:
    """The bytes that the cache may take on disk."""
    return _setting("FEMKIT_CACHE_GIB", default=5) * GIB


def _setting(name: str, default: float = 0) -> float:
    try:
        return float(os.environ.get(name) or default)
    except ValueError:
        raise InputError(f'{name} is "{os.environ[name]}". Set it to a number, or unset it.') from None


@functools.cache
def _pool(threads: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(threads)


if hasattr(os, "register_at_fork"):  # a forked child has the pool without its threads, and would wait for ever
    os.register_at_fork(after_in_child=_pool.cache_clear)


def one_blas_thread() -> AbstractContextManager[Any]:
    """For work in our own threads, or on small matrices: BLAS's idle threads spin, and take the cores from ours."""
    return _blas().limit(limits=1, user_api="blas")


@functools.cache
def _blas() -> Any:
    """Finding the libraries takes longer than a small solve, so it is done once, after SciPy has loaded its own."""
    import scipy.linalg  # noqa: F401
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def in_parallel(kernel: Callable[..., None], count: int, *arguments: Any) -> None:
    """Run kernel(start, stop, *arguments) over 0..count, a slice per core.

    The kernels release the interpreter lock. Plain threads compile faster than Numba's own and are
    safe inside another program's threads.
    """
    threads = max(1, min(cores(), count // 2000))
    cuts = [count * index // threads for index in range(threads + 1)]
    others = [_pool(cores()).submit(kernel, a, b, *arguments) for a, b in zip(cuts[1:], cuts[2:])]
    kernel(cuts[0], cuts[1], *arguments)
    for other in others:
        other.result()

"""Child processes that run native code which may crash, and that never outlive their parent.

They are plain subprocesses, because a Dask worker may not have `multiprocessing` children.
"""

import contextlib
import ctypes
import importlib
import logging.handlers
import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from pathlib import Path
from typing import IO, Any, TypeVar

from femkit.base.errors import AnalysisError, FemkitError, collect_warnings, log, warn

T = TypeVar("T")
_MOVE_IN, _RETIRE = "move in", "retire"  # the first request to a process that is lent again, and the last
_RETIRED = 77  # the exit status that asks for a fresh copy
_PR_SET_PDEATHSIG = 1
_MOST_SPARE = 2
_spare: dict[str, list["Child"]] = {}  # by their modules
if sys.platform == "linux":
    os.register_at_fork(after_in_child=_spare.clear)


class Crashed(AnalysisError):
    """The child process died, or was stopped for taking too long."""

    output = ""  # the end of what it printed


class TimedOut(Crashed):
    """It was stopped."""


def _next_from(waiting: "queue.Queue[T]", seconds: float = math.inf) -> T:
    """In short waits, since on Windows Ctrl-C cannot break into a long one, nor into the reading of a pipe."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        with contextlib.suppress(queue.Empty):
            return waiting.get(timeout=0.1)
    raise TimeoutError


def as_they_end(calls: Mapping[str, Callable[[], T]], at_once: int) -> Iterator[tuple[str, T]]:
    """Each call's name and result. They run in threads, which suits calls that wait for a child. An error ends all."""
    pool, ended = ThreadPoolExecutor(max(at_once, 1)), queue.Queue[Future[T]]()
    try:
        names = {pool.submit(copy_context().run, call): name for name, call in calls.items()}
        for future in names:
            future.add_done_callback(ended.put)
        for _ in names:
            future = _next_from(ended)
            yield names[future], future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _outlive_broken_pipes() -> None:
    """Python ignores their signal. Gmsh, if a user's script starts it, undoes that behind Python's back."""
    if sys.platform != "win32" and signal.getsignal(signal.SIGPIPE) == signal.SIG_IGN:
        with contextlib.suppress(ValueError):  # only the main thread may
            signal.signal(signal.SIGPIPE, signal.SIG_IGN)


class Child:
    """Calls the functions of `module` in another process."""

    def __init__(self, module: str, environment: dict[str, str] | None = None, renews: bool = False) -> None:
        self._module, self._renews = module, renews
        self._is_busy = self._is_used = False
        self._output = tempfile.TemporaryFile()  # noqa: SIM115 (closed in close)
        start = f"import sys; sys.path.append({str(Path(__file__).parents[2])!r}); from femkit.base.child import serve"
        self._process: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", f"{start}; serve({module!r}, {renews})"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._output,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"} | (environment or {}),
        )

    @classmethod
    def lent(cls, module: str, environment: dict[str, str] | None = None) -> "Child":
        """For a module that is wanted again and again. `give_back` then spares the next user the time of its imports.

        Each user gets a copy of the process as it was after those imports. Only on Linux is it safe to make one.
        """
        while True:
            try:
                child = _spare[module].pop()
            except (KeyError, IndexError):
                return cls(module, environment, renews=sys.platform == "linux")
            try:
                child.call(_MOVE_IN, Path.cwd(), dict(os.environ), seconds=10)
                child._is_used = False
                return child
            except (Crashed, OSError):
                child.close()

    def give_back(self) -> None:
        """Like `close`, for one that was lent. Call it once."""
        spare = _spare.setdefault(self._module, [])
        if not self._renews or self._is_busy or len(spare) >= _MOST_SPARE:
            self.close()
            return
        if not self._is_used:  # it may still be starting, which is not worth waiting for
            spare.append(self)
            return
        try:
            self.call(_RETIRE, seconds=10)
        except Crashed:
            self.close()
        else:
            self._output.truncate(self._output.seek(0))
            spare.append(self)

    def call(self, function: str, *arguments: Any, seconds: float = 3600) -> Any:
        self.send(function, *arguments)
        return self.receive(seconds)

    def send(self, function: str, *arguments: Any) -> None:
        _outlive_broken_pipes()
        self._is_busy = self._is_used = True
        with contextlib.suppress(OSError):  # a dead child is reported by receive
            pickle.dump((function, arguments), self._process.stdin, protocol=5)
            self._process.stdin.flush()

    def receive(self, seconds: float = 3600) -> Any:
        replies: queue.Queue[Any] = queue.Queue()
        threading.Thread(target=self._read, args=(replies,), daemon=True).start()
        try:
            reply = _next_from(replies, seconds)
        except TimeoutError:
            raise self._crash(f"it gave no answer in {seconds:.0f} s") from None
        if reply is None:
            raise self._crash()
        if isinstance(reply, Exception):
            raise reply
        value, error, warnings = reply
        self._is_busy = False
        for warning in warnings:
            warn(warning)
        if error is not None:
            log.debug(value)
            raise error
        return value

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        for stream in (self._process.stdin, self._process.stdout, self._output):
            with contextlib.suppress(OSError):
                stream.close()

    def _read(self, replies: queue.Queue[Any]) -> None:
        try:
            while isinstance(reply := pickle.load(self._process.stdout), logging.LogRecord):
                log.handle(reply)
            replies.put(reply)
        except (EOFError, ValueError, OSError, pickle.UnpicklingError):
            replies.put(None)
        except Exception as error:
            replies.put(error)

    def _crash(self, cause: str | None = None) -> Crashed:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(0 if cause else 5)
        self._process.kill()
        status, output = self._process.wait(), ""
        with contextlib.suppress(ValueError):  # another thread has closed it
            self._output.seek(max(self._output.seek(0, os.SEEK_END) - 100_000, 0))
            output = self._output.read().decode(errors="replace").strip()
        last_words = f" ({output.splitlines()[-1].strip()[:200]})" if output else ""
        crash = TimedOut(cause) if cause else Crashed(f"its process ended with status {status}{last_words}")
        crash.output = output
        return crash


class _ToTheParent(logging.handlers.QueueHandler):
    def __init__(self, replies: IO[bytes]) -> None:
        super().__init__(queue.Queue())
        self._replies = replies

    def enqueue(self, record: logging.LogRecord) -> None:
        pickle.dump(record, self._replies)
        self._replies.flush()


def serve(module: str, renews: bool = False) -> None:
    """The child's main loop."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    requests_in, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What native code and users' scripts print or read must not mix with the messages.
    os.dup2(2, 1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for stream in (sys.stdout, sys.stderr):  # Windows would take its code page, which has no ≥
        stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    with contextlib.suppress(FemkitError):  # raised again below, as the answer to the first request
        importlib.import_module(module)
    if renews:
        _leave_it_to_copies()
    log.addHandler(_ToTheParent(replies))
    requests: queue.Queue[Any] = queue.Queue()
    threading.Thread(target=_listen, args=(requests_in, requests, replies), daemon=True).start()
    while True:
        function, arguments = requests.get()
        with collect_warnings() as warnings:
            try:
                value, error = getattr(importlib.import_module(module), function)(*arguments), None
            except Exception as fault:
                value = traceback.format_exc()
                error = fault if isinstance(fault, FemkitError) else AnalysisError(str(fault) or repr(fault))
        pickle.dump((value, error, warnings), replies, protocol=5)
        replies.flush()


def _leave_it_to_copies() -> None:
    """Returns in one copy of this process after another. The original only waits, and ends as a copy has ended."""
    while copy := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(copy, 0)[1])
        if status < 0:
            os.kill(os.getpid(), -status)
        if status != _RETIRED:
            os._exit(status)
    end_with_the_parent()


def end_with_the_parent() -> None:
    """On Linux: to kill the original is to kill its forked copy."""
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


def _listen(stream: IO[bytes], requests: queue.Queue[Any], replies: IO[bytes]) -> None:
    """The pipe closes when the parent dies, however it dies; the child then ends at once."""
    try:
        while True:
            function, arguments = pickle.load(stream)
            if function not in (_MOVE_IN, _RETIRE):
                requests.put((function, arguments))
                continue
            if function == _MOVE_IN:
                _move_in(*arguments)
            pickle.dump((None, None, []), replies)
            replies.flush()
            if function == _RETIRE:
                os._exit(_RETIRED)
    finally:
        os._exit(0)


def _move_in(folder: Path, environment: dict[str, str]) -> None:
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)

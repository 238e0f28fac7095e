"""The process that the femkit command runs in."""

import gc
import os
import signal
import socket
import sys
import threading
import time

from femkit.base import address_space

_GRACE = 3  # seconds in which a run may clear up after Ctrl-C
_LOADER_FAILED = 127  # the exit status when the system cannot give a thread its memory


def main() -> None:
    # Start-up makes a million objects and no garbage, and shutdown would free them one by one.
    # Collecting seldom, and leaving at once, saves a second in every run.
    gc.set_threshold(200_000, 5, 5)
    _explain_an_abort()
    _end_soon_after_ctrl_c()
    from femkit import cli

    status = cli.main(sys.argv[1:])
    try:
        sys.stdout.flush()
        sys.stderr.flush()
    finally:
        os._exit(status)


def _explain_an_abort() -> None:
    """Under a cap on the address space, this returns in a copy of the process. The original says why if that aborts."""
    if not address_space.advice():
        return None
    if not (copy := os.fork()):
        from femkit.base.child import end_with_the_parent

        return end_with_the_parent()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, _: os.kill(copy, number))
    status = os.waitstatus_to_exitcode(os.waitpid(copy, 0)[1])
    if status in (-signal.SIGABRT, -signal.SIGSEGV, -signal.SIGBUS, _LOADER_FAILED):
        print(f"Error: out of memory.{address_space.advice()}", file=sys.stderr, flush=True)
        status = 3
    os._exit(status if status >= 0 else 128 - status)  # as a shell reports a signal


def _end_soon_after_ctrl_c() -> None:
    """Python answers a signal only between calls, and one factorisation can take minutes."""
    heard, told = socket.socketpair()
    told.setblocking(False)
    signal.set_wakeup_fd(told.detach())

    def watch() -> None:
        while heard.recv(1)[0] not in (signal.SIGINT, signal.SIGTERM):
            pass
        time.sleep(_GRACE)
        if sys.stderr.isatty():
            os.write(2, b"\x1b[?25h\n")  # the progress bar has hidden the cursor
        os._exit(130)

    threading.Thread(target=watch, daemon=True).start()


if __name__ == "__main__":
    main()

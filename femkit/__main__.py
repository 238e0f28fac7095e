"""The process that the femkit command runs in."""

import gc
import os
import signal
import socket
import sys
import threading
import time

_GRACE = 3  # seconds in which a run may clear up after Ctrl-C


def main() -> None:
    # Start-up makes a million objects and no garbage, and shutdown would free them one by one.
    # Collecting seldom, and leaving at once, saves a second in every run.
    gc.set_threshold(200_000, 5, 5)
    _end_soon_after_ctrl_c()
    from femkit import cli

    status = cli.main(sys.argv[1:])
    try:
        sys.stdout.flush()
        sys.stderr.flush()
    finally:
        os._exit(status)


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

"""The process that the femkit command runs in."""

import gc
import os
import sys


def main() -> None:
    # Start-up makes a million objects and no garbage, and shutdown would free them one by one.
    # Collecting seldom, and leaving at once, saves a second in every run.
    gc.set_threshold(200_000, 5, 5)
    from femkit import cli

    status = cli.main(sys.argv[1:])
    try:
        sys.stdout.flush()
        sys.stderr.flush()
    finally:
        os._exit(status)


if __name__ == "__main__":
    main()

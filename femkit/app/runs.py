"""A run in a process of its own, so that the page stays alive beside it and can cancel it."""

import logging
import os
import threading
import time
from pathlib import Path
from typing import Any

from femkit.base.child import Child
from femkit.base.errors import FemkitError, log
from femkit.base.machine import cores

_LINES = 8


class Run(logging.Handler):
    """It follows the child's log. Its `status` is "running", and then "done", "failed" or "cancelled"."""

    def __init__(self, study: Path, out: Path, lightens: bool, edition: str) -> None:
        """The `edition` is the study's as it starts."""
        super().__init__(logging.INFO)
        self.out, self.lightens, self.edition = out, lightens, edition
        self.status, self.scene = "running", None
        self._scenes = 0
        self._lines: list[str] = []
        self._error, self._done, self._started = "", 0.0, time.time()
        self._child = Child(
            "femkit.app.solving", {"OPENBLAS_NUM_THREADS": os.environ.get("OPENBLAS_NUM_THREADS", str(cores()))}
        )
        log.addHandler(self)
        threading.Thread(target=self._wait, args=(study,), daemon=True).start()

    def emit(self, record: Any) -> None:
        self._lines.append(record.getMessage().strip())
        self._done = getattr(record, "done", self._done)
        if hasattr(record, "scene"):
            self.scene, self._scenes = record.scene, self._scenes + 1

    def cancel(self) -> None:
        """A result is saved whole or not at all, so the earlier one stays."""
        if self.status == "running":
            self.status = "cancelled"
            self._child.close()

    def for_the_page(self) -> dict[str, Any]:
        return {
            "started": self._started,
            "status": self.status,
            "seconds": round(time.time() - self._started) if self.status == "running" else 0,
            "lines": self._lines[-_LINES:],
            "done": self._done,
            "error": self._error,
            "scenes": self._scenes,
        }

    def _wait(self, study: Path) -> None:
        try:
            self._child.call(
                "lighten_and_save" if self.lightens else "run_and_save", study, self.out, seconds=7 * 86400
            )
            self.status = "done"
        except (FemkitError, ValueError) as error:  # the second is that of a pipe which `cancel` has closed
            if self.status == "running":
                self._error, self.status = str(error), "failed"
        finally:
            log.removeHandler(self)
            self._child.close()

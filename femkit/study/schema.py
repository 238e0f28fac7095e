"""A study: the sections that are present say what runs."""

from pathlib import Path
from typing import Literal

from femkit.errors import InputError
from femkit.modal.settings import Modal
from femkit.model import Model
from femkit.squeal.settings import Squeal
from femkit.statics.settings import Static

ANALYSES = ("static", "modal", "squeal")


class Study(Model):
    format_version: Literal[1] = 1
    title: str = "Untitled study"
    static: Static | None = None
    modal: Modal | None = None
    squeal: Squeal | None = None

    _file: Path | None = None
    _warnings: tuple[str, ...] = ()  # from reading that file

    def files(self) -> list[Path]:
        """The files that the result depends on."""
        return [path for path in (self._file, self.geometry and self.geometry.file) if path]

    def check(self) -> None:
        if not self.given(*ANALYSES):
            raise InputError(f"there is nothing to run. Add one of: {', '.join(f'[{name}]' for name in ANALYSES)}.")

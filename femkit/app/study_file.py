"""The study on the disk. It is read anew for every request, so an edit in an editor is never overwritten."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from femkit.app.guards import require_harmless
from femkit.app.toml_edits import Change, Conflict, edited, plain
from femkit.base.errors import InputError, collect_warnings
from femkit.base.staging import staging
from femkit.base.text import read_bytes, read_text
from femkit.study.reading.keys import keys_of, parse
from femkit.study.reading.schema import Study


class StudyFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._done: list[tuple[bytes, bytes]] = []  # the file before and after each of the page's edits
        self._undone: list[tuple[bytes, bytes]] = []  # likewise for each undo

    def text(self) -> str:
        with collect_warnings():
            return read_text(self.path)

    def keys(self) -> dict[str, Any]:
        """Its own, as they are typed."""
        return plain(parse(self.text()))

    def problems(self, text: str | None = None) -> list[str]:
        """Why it cannot run, or could not with this text."""
        try:
            with collect_warnings():
                Study(**keys_of(self.text() if text is None else text, self.path, [])).order()
        except InputError as error:
            return str(error).replace("\n  ", " ").splitlines()
        return []

    def edit(self, changes: Sequence[Change]) -> None:
        """An entry is refused if it is at fault itself. What the study as a whole still lacks is only shown."""
        content, text = read_bytes(self.path), self.text()
        after = edited(text, changes)
        require_harmless(parse(text), parse(after), self.path.parent)
        known, sections = self.problems(text), tuple(f"{change.path[0]}{end}" for change in changes for end in ".:")
        if any(change.after is not None for change in changes):
            faults = [line for line in self.problems(after) if line not in known and line.startswith(sections)]
            if faults:
                raise InputError("\n".join(faults))
        new = after.replace("\n", "\r\n" if b"\r" in content else "\n").encode()
        if after != text:
            self._replace(content, new)
            self._done.append((content, new))
            self._undone.clear()

    def can_undo(self) -> bool:
        return self._is_current(self._done)

    def can_redo(self) -> bool:
        return self._is_current(self._undone)

    def undo(self) -> None:
        self._take_back(self._done, self._undone)

    def redo(self) -> None:
        self._take_back(self._undone, self._done)

    def _is_current(self, steps: list[tuple[bytes, bytes]]) -> bool:
        """Once an editor has changed the file, to go back would lose that."""
        return bool(steps) and self.path.is_file() and steps[-1][1] == read_bytes(self.path)

    def _take_back(self, steps: list[tuple[bytes, bytes]], others: list[tuple[bytes, bytes]]) -> None:
        if not steps:
            raise InputError("there is no change to take back.")
        before, after = steps[-1]
        self._replace(after, before)
        steps.pop()
        others.append((after, before))

    def _replace(self, expected: bytes, content: bytes) -> None:
        """Whole or not at all."""
        target = self.path.resolve()
        with staging(target.parent) as stage:
            (new := stage / target.name).write_bytes(content)
            shutil.copymode(target, new)
            if read_bytes(target) != expected:
                raise Conflict(f"{self.path.name} has been changed in an editor meanwhile, and stays as it is.")
            new.replace(target)

"""What the app has open: a study with its run and its result, or a result alone."""

import json
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from femkit.app import folder as folders
from femkit.app.editions import edition_of, with_its_includes
from femkit.app.guards import files_named, inside
from femkit.app.runs import Run
from femkit.app.study_file import StudyFile
from femkit.base.child import Child, Crashed
from femkit.base.errors import InputError, collect_warnings
from femkit.base.staging import require_writable
from femkit.base.text import read_text
from femkit.report.legends import load_in_words, support_in_words
from femkit.report.lightening import PAGE as LIGHTENING
from femkit.study.reading.keys import file_keys, with_files
from femkit.study.reading.schema import load_study
from femkit.study.running.run import hashes_of
from femkit.study.storing.folder import INDEX


class Worker:
    """A child that answers one call at a time, and is started anew if it dies."""

    def __init__(self, module: str) -> None:
        self._module, self._lock, self._child = module, threading.Lock(), Child(module)

    def call(self, function: str, *arguments: Any) -> Any:
        with self._lock:
            try:
                return self._child.call(function, *arguments)
            except Crashed:
                self._child.close()
                self._child = Child(self._module)
                raise

    def close(self) -> None:
        self._child.close()


class Project:
    def __init__(self, start: Path | None) -> None:
        if start is not None and not start.exists():
            raise InputError(f"there is no {start}. Give a CAD file, a study or a result folder, or nothing.")
        start = (start or Path()).absolute()
        start = start.parent if start.name in (INDEX, "report.html") else start
        is_a_folder_to_look_in = start.is_dir() and not (start / INDEX).exists()
        self.folder = start if is_a_folder_to_look_in else start.parent
        self.study: StudyFile | None = None
        self.out: Path | None = None  # the result's folder
        self.run: Run | None = None
        self.lock = threading.RLock()  # for whatever changes something
        self._is_current: tuple[str, bool] = "", False  # the editions that were last compared, and how that went
        if not is_a_folder_to_look_in:
            self.open(start)
        self.previews, self.results = Worker("femkit.app.preview"), Worker("femkit.app.solving")

    def open(self, path: Path) -> None:
        self._require_no_run()
        self.run = None
        if path.is_dir():
            self.study, self.out = None, path
            return
        study = path if path.suffix.lower() == ".toml" else folders.study_for(path)
        self.study, self.out = StudyFile(study), self.folder / folders.RESULTS / study.stem

    def close(self) -> None:
        for each in (self.previews, self.results):
            each.close()
        self.cancel()

    def cancel(self) -> None:
        if self.run:
            self.run.cancel()

    def the_study(self) -> StudyFile:
        if self.study is None:
            raise InputError("no study is open. Open one, or a CAD file.")
        return self.study

    def the_result(self) -> tuple[Path, str]:
        """Its folder and its edition."""
        out = self.run.out if self.run else self.out
        if out is None or not (out / INDEX).is_file():
            raise InputError("there is no result yet. Run the study.")
        return inside(self.folder, out), edition_of([out / INDEX])

    def start_a_run(self, lightens: bool = False) -> None:
        self._require_no_run()
        study = self.the_study()
        out = inside(self.folder, Path(folders.RESULTS, study.path.stem + "-lightened" * lightens))
        require_writable(out)
        self.run = Run(study.path, out, lightens, _described(study)["edition"])

    def state(self) -> dict[str, Any]:
        """All that the page must notice a change in. It asks twice a second."""
        run = self.run and self.run.for_the_page()  # before the result, which is there by the time that a run is done
        study = _described(self.study) if self.study else None
        found = {"folder": self.folder.name, "files": folders.listing(self.folder), "study": study, "run": run}
        with suppress(InputError):
            out, edition = self.the_result()
            about = {"name": out.name, "edition": edition, "is_lightened": (out / LIGHTENING).is_file()}
            if study and self.run and self.run.lightens:
                is_current = self.run.status == "done" and self.run.edition == study["edition"]
            else:
                is_current = study is None or self._is_of_this_study(out, edition + study["edition"])
            return found | {"result": about | {"is_current": is_current}}
        return found | {"result": None}

    def _require_no_run(self) -> None:
        if self.run and self.run.status == "running":
            raise InputError("a run is going on. Wait for it, or cancel it.")

    def _is_of_this_study(self, out: Path, editions: str) -> bool:
        """By the hashes of its input files. A run with --set has the same hashes, and so its keys are compared too."""
        if self._is_current[0] != editions:
            is_current = False
            with suppress(InputError, OSError, ValueError, KeyError), collect_warnings():
                study, index = load_study(self.the_study().path), json.loads(read_text(out / INDEX))
                is_current = index["input_sha256"] == hashes_of(study) and _agree(study.as_typed(), index)
            self._is_current = editions, is_current
        return self._is_current[1]


def _agree(keys: dict[str, Any], index: dict[str, Any], shared: dict[str, Any] | None = None) -> bool:
    """Whether a result was found from these keys. It has its files' names alone, and values in place of references."""
    own, parts = with_files(keys, lambda file: Path(file).name), index.get("parts", {})
    typed = own.pop("parts", {})
    own = {
        name: section for name, section in own.items() if (shared or {}).get(name) != section or name in index["study"]
    }
    if not _same(own, index["study"]) or typed.keys() != parts.keys():
        return False
    return all(_agree(typed[name], parts[name], own) for name in parts)


def _same(typed: Any, used: Any) -> bool:
    if isinstance(typed, dict) and isinstance(used, dict):
        return typed.keys() == used.keys() and all(_same(typed[key], used[key]) for key in typed)
    if isinstance(typed, list) and isinstance(used, list) and len(typed) == len(used):
        return all(map(_same, typed, used))
    return typed == used or "@" in str(typed)


def _described(study: StudyFile) -> dict[str, Any]:
    """A file that cannot be read has no keys, so that the page offers no edit that would overwrite it."""
    found: dict[str, Any] = {"name": study.path.name, "keys": None, "included": [], "words": {}}
    files, text = [study.path], ""
    with suppress(InputError), collect_warnings():
        text, keys = study.text(), study.keys()
        found |= {"keys": keys, "words": _words(keys)}
        whole = file_keys(study.path, files)
        found["included"] = [name for name in whole if name not in (*keys, "title")]
        files += [each for file in files_named(whole) for each in with_its_includes(Path(file))]
    found |= {"problems": study.problems(), "edition": edition_of(files, text)}
    return found | {"can_undo": study.can_undo(), "can_redo": study.can_redo()}


def _words(keys: dict[str, Any]) -> dict[str, list[str]]:
    found = {}
    for name, in_words in (("supports", support_in_words), ("loads", load_in_words)):
        if isinstance(entries := keys.get(name), list):
            found[name] = [in_words(each) if isinstance(each, dict) else str(each) for each in entries]
    return found

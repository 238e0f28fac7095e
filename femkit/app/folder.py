"""The one folder in which the app works: what can be opened there, and the files that the page adds to it."""

import filecmp
import re
import shutil
from contextlib import suppress
from pathlib import Path
from typing import IO

import tomli_w

from femkit.app.guards import Forbidden, inside
from femkit.base.errors import InputError, collect_warnings
from femkit.base.staging import free_name, staging
from femkit.base.text import read_text
from femkit.model.geometry import CAD_FILES
from femkit.study.reading.keys import parse
from femkit.study.storing.folder import INDEX

RESULTS = "results"
_TABLES = (".csv", ".xlsx", ".txt", ".vbo")
_SHAPES = (*CAD_FILES, ".msh", ".inp", ".med", ".unv", ".bdf", ".vtu")


def listing(folder: Path) -> dict[str, list[str]]:
    files = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    results = [
        path.parent for pattern in (f"*/{INDEX}", f"{RESULTS}/*/{INDEX}") for path in sorted(folder.glob(pattern))
    ]
    kinds = {"studies": (".toml",), "shapes": _SHAPES, "tables": _TABLES}
    found = {kind: [path.name for path in files if path.suffix.lower() in own] for kind, own in kinds.items()}
    return found | {"results": [path.relative_to(folder).as_posix() for path in results]}


def asked_for(folder: Path, name: str) -> Path:
    """A request can open only what is listed, and so no script."""
    found = listing(folder)
    if name not in (*found["studies"], *found["shapes"], *found["results"]):
        raise Forbidden(f"{name} is no CAD file, study or result in the app's folder. Copy it there.")
    return inside(folder, name)


def study_for(shape: Path) -> Path:
    """The one beside it that has its name and uses it, or else a new one."""
    study = shape.with_suffix(".toml")
    for each in [study, *sorted(shape.parent.glob("*.toml"))]:
        if each.stem.startswith(shape.stem) and _uses(each, shape):
            return each
    study = free_name(study, "") if study.exists() else study
    with inside(shape.parent, study.name).open("x", encoding="utf-8") as file:
        file.write(tomli_w.dumps({"title": shape.stem, "geometry": {"file": shape.name}, "static": {}}))
    return study


def _uses(study: Path, shape: Path) -> bool:
    with suppress(InputError, AttributeError), collect_warnings():
        return parse(read_text(inside(shape.parent, study.name))).get("geometry", {}).get("file") == shape.name
    return False


def copied_in(folder: Path, name: str, content: IO[bytes]) -> Path:
    """A CAD file that the user has chosen elsewhere. It never replaces another."""
    plain = re.sub(r'[\x00-\x1f<>:"|?*]', "_", re.split(r"[/\\]", name)[-1]).lstrip(".~")
    if Path(plain).suffix.lower() not in CAD_FILES:
        raise Forbidden(f"{plain} is no STEP, IGES or BREP file. Start any other as: femkit app FILE")
    path = inside(folder, plain)
    with staging(folder) as stage:
        with (new := stage / plain).open("wb") as file:
            shutil.copyfileobj(content, file)
        if path.exists() and filecmp.cmp(path, new, shallow=False):
            return path
        return new.rename(inside(folder, free_name(path, "").name) if path.exists() else path)

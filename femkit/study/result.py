"""A run's result, and its folder."""

import dataclasses
import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from femkit.errors import InputError, blame, collect_warnings
from femkit.findings import FORMAT_VERSION, Findings
from femkit.report.summary import summary
from femkit.report.tables import write_tables
from femkit.study import folder as folders
from femkit.text import read_text


@dataclass(frozen=True, kw_only=True)
class Result(Findings):
    """Its attributes are the keys of result.json."""

    def summary(self) -> str:
        return summary(self)

    def as_dict(self) -> dict[str, Any]:
        return {key: value for key, value in _plain(self).items() if value is not None}

    def save(self, folder: str | Path, pictures: bool = True) -> Self:
        """Write the result folder, whole or not at all. Returns the result with any warnings from drawing."""
        with folders.replacing(Path(folder)) as stage:
            return self._write(stage, pictures)

    def _write(self, stage: Path, pictures: bool) -> Self:
        for name, grid in self.fields.items():
            grid.write(stage / f"{name}.vtu")
        write_tables(self, stage)
        with collect_warnings() as warnings:
            if pictures:
                from femkit.report.gallery import draw

                draw(self, stage)
        saved = replace(self, warnings=tuple(dict.fromkeys([*self.warnings, *warnings])))
        index = saved.as_dict() | {"files": folders.files_in(stage)}
        (stage / folders.INDEX).write_text(json.dumps(index, indent=1, allow_nan=False), "utf-8")
        return saved


def _plain(value: Any) -> Any:
    if dataclasses.is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in dataclasses.fields(value) if field.compare}
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return value.item() if hasattr(value, "item") else value


def load_result(folder: str | Path) -> Result:
    """Open a result folder again."""
    import pydantic

    from femkit.mesh.grid import read_grid

    folder = Path(folder)
    folders.recover(folder)
    text = read_text(folder / folders.INDEX)
    with blame(folder / folders.INDEX):
        try:
            index = json.loads(text)
            if index["format_version"] > FORMAT_VERSION:
                raise InputError("a newer femkit wrote it. Upgrade femkit.")
            result = pydantic.TypeAdapter(Result).validate_python(index)
            grids = [name for name in index["files"] if name.endswith(".vtu") and "/" not in name]
        except InputError:
            raise
        except (ValueError, KeyError, TypeError) as error:
            raise InputError(f"it is not a femkit result ({str(error)[:200]}). Run the study again.") from error
    return replace(result, fields={Path(name).stem: read_grid(folder / name) for name in grids})

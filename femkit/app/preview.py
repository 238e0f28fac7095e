"""What runs in the child that looks at a study before it is run. It keeps the part that it last opened."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from femkit.app import linkages, symbols
from femkit.app.drafts import Draft, draft_of
from femkit.app.editions import edition_of, with_its_includes
from femkit.app.shapes import Found, Shape, doubt_of, opened, regions_on
from femkit.base.cache import caching
from femkit.base.errors import FemkitError, InputError, collect_warnings
from femkit.mesh.faces import Face
from femkit.model.regions import Region
from femkit.model.whole import Model
from femkit.report.outlook import Outlook
from femkit.study.reading.keys import file_keys

Check = tuple[str, str]  # its mark, which is "good", "doubt" or "bad", and its words


@dataclass
class _Memory:
    study: Path | None = None
    edition: str = ""  # of the shape
    export: str = ""  # that of the geometry's file alone
    shape: Shape = field(default_factory=lambda: Shape(None, {}, None, []))
    faces: dict[Region, list[Face]] = field(default_factory=dict)  # that each selector finds
    earlier: dict[Region, list[Face]] = field(default_factory=dict)  # and found on the export before


_memory = _Memory()


def set_up(study: Path, known_shape: str) -> dict[str, Any]:
    """The shape itself is sent only if the page knows another."""
    with caching(), collect_warnings():
        draft = draft_of(file_keys(study, []))
        part = _shape_of(study, draft.model)
        found: dict[str, Any] = {"regions": {}, "lost": {}, "symbols": [], "cases": draft.model.case_names}
        found |= {"shape_edition": _memory.edition, "linkage": None, "placed": None, "outlook": _outlook(draft, None)}
        found["checks"] = [("doubt" if part.mesh else "bad", each) for each in part.warnings]
        found["checks"] += [("bad", each) for each in draft.faults]
        if "suspension" in draft.by_hand:
            found["linkage"] = linkages.linkage(draft.by_hand["suspension"])
        if part.mesh:
            _add_the_part(found, part, draft)
    return found | ({} if known_shape == _memory.edition else {"shape": part.for_the_page})


def _shape_of(study: Path, model: Model) -> Shape:
    file = model.geometry and model.geometry.file
    export = edition_of(with_its_includes(file)) if file else ""
    pairs = [each.between for each in model.contacts]
    edition = edition_of(
        [], json.dumps([export, str(model.geometry), str(model.mesh), pairs, sorted(model.named_bodies)])
    )
    if (study, export) != (_memory.study, _memory.export):
        _memory.earlier = (_memory.faces or _memory.earlier) if study == _memory.study else {}
        _memory.study, _memory.export, _memory.faces = study, export, {}
    if edition != _memory.edition:
        _memory.shape, _memory.edition = opened(model) if model.geometry else Shape(None, {}, None, []), edition
    return _memory.shape


def _add_the_part(found: dict[str, Any], part: Shape, draft: Draft) -> None:
    regions, model = regions_on(part, draft.model), draft.model
    rows = {number: row for row, number in enumerate(part.faces)}
    found["regions"] = {name: [rows[face.number] for face in own] for name, own in regions.faces.items()}
    found["lost"] = regions.lost
    found["checks"] += _of_regions(part, model, regions)
    try:
        if "placement" in draft.keys and "suspension" in draft.by_hand:
            placement, model = linkages.placed(draft)
            found |= {"placed": linkages.linkage(draft.by_hand["suspension"], placement), "cases": model.case_names}
            found["outlook"] = _outlook(draft, placement)
            fit = f"Its holes miss their hard points by at most {placement.misfit_mm:.2f} mm."
            found["checks"].append(("good", f"The {placement.part} fits the corner. {fit}"))
        _add_symbols(found, part, regions, model, "static" in draft.keys)
    except FemkitError as error:
        found["checks"].append(("bad", str(error)))


def _of_regions(part: Shape, model: Model, regions: Found) -> list[Check]:
    assert part.mesh is not None
    checks = [
        ("bad", f'Region "{name}" is lost: {cause} Choose its face again.') for name, cause in regions.lost.items()
    ]
    for name, region in model.regions.items():
        if faces := regions.faces.get(name):
            _memory.faces[region] = faces
            if doubt := doubt_of(part.mesh, region, faces, _memory.earlier.get(region)):
                checks.append(("doubt", f'Region "{name}" may have lost its face: {doubt}. Look at it.'))
    return checks + [("doubt", each) for each in regions.regions.doubts]


def _add_symbols(found: dict[str, Any], part: Shape, regions: Found, model: Model, must_be_held: bool) -> None:
    """An entry whose face is lost is left out, and nothing can then be said of how the part is held."""
    assert part.mesh is not None
    entries = {key: getattr(model, key) for key in ("supports", "loads")}
    kept = {
        key: tuple(each for each in own if not regions.lost.keys() & (each.on or ())) for key, own in entries.items()
    }
    model = model.model_copy(update=kept)
    mesh = symbols.with_its_planes(part.mesh, regions.regions, model)
    found["symbols"], conditions = symbols.of_supports(mesh, regions.regions, model)
    if must_be_held and len(model.supports) == len(entries["supports"]):
        found["checks"] += symbols.how_it_is_held(mesh, conditions, model)
    found["symbols"] += symbols.of_loads(mesh, regions.regions, model)


def _outlook(draft: Draft, placement: Any) -> dict[str, Any]:
    try:
        return Outlook.of(draft.keys, placement).for_a_page()
    except (InputError, TypeError):  # the study's own problems say why
        return Outlook().for_a_page()

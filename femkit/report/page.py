"""report.html: one file that needs no network."""

import base64
import io
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from femkit.base.errors import Cost
from femkit.base.machine import cores
from femkit.base.requirement import Margin
from femkit.report.contents import Chapter, Report, in_part
from femkit.report.margins import MARKS, Placed, margin_marks, margin_table, open_points, ranked, verdict
from femkit.report.places import places_of
from femkit.report.summary import regions_line
from femkit.report.tables import as_typed, words
from femkit.report.warnings import merged
from femkit.report.web import rendered

_LARGE_IMAGE = 100_000  # bytes


def page(found: Report, folder: Path, turnable: bool) -> str:
    """The pictures are taken from `folder`. `turnable` adds the fields in 3-D."""
    reports = found.everything()
    chapters = [chapter for each in reports.values() for chapter in each.chapters]
    links = {
        (name, margin): _link(margin, each, folder / name, number)
        for number, (name, each) in enumerate(reports.items(), 1)
        for margin in each.margins
    }
    return rendered(
        "report.html",
        found=found,
        verdict=verdict(found),
        findings=findings(found),
        notes=[in_part(name, note) for name, each in reports.items() for note in _notes(each)],
        opening=found.opening(),
        opening_pictures=images(folder, ("opening",)),
        margins=_margins(found.all_margins(), links),
        warnings=merged(found),
        parts=[_part(name, each, folder / name, turnable, links) for name, each in reports.items()],
        versions={name: version for each in reports.values() for name, version in each.versions.items()},
        assumptions=list(dict.fromkeys(chapter.assumption for chapter in chapters if chapter.assumption)),
    )


def findings(found: Report) -> list[tuple[str, str, str]]:
    """What stands between the design and a green banner. Each has its mark, its heading and its words."""
    warnings = merged(found)
    unmet = [
        (MARKS[need.status], words(need.status).capitalize(), in_part(name, need.text))
        for name, each in found.everything().items()
        for need in each.requirements
        if not need.met or not each.margins
    ]
    faults = [("bad", "May fail", fault) for fault in warnings.get(Cost.FAILURE, ())]
    return (
        unmet + faults + [("doubt", "Open", point) for point in (*open_points(found), *warnings.get(Cost.UNSAFE, ()))]
    )


def scene_of(found: Report) -> dict[str, Any] | None:
    from femkit.report.field_scene import field_scene  # it loads Matplotlib, for the colours

    return field_scene(found.layers(), found.portrait(), found.outlook)


def _notes(found: Report) -> list[str]:
    return found.inputs.get("report", {}).get("notes", [])


def _link(margin: Margin, found: Report, folder: Path, number: int) -> tuple[str, str] | None:
    """The anchor of the picture that shows a margin, and the link's text."""
    chapter = next((each for each in found.chapters if margin in each.own_margins()), None)
    place = next((each for each in places_of(found.margins) if margin in each.margins), None)
    if place and (folder / f"{(name := 'places' if place.is_on_the_part else 'suspension_1')}.png").exists():
        return f"picture-{name}-{number}", f"place {place.number}"
    if chapter is None:
        return None
    if paths := _paths(folder, (chapter.picture_of(margin),)):
        return f"picture-{paths[0].stem}-{number}", "picture"
    return f"{chapter.key}-{number}", "chapter"


def _margins(margins: list[Placed], links: dict[Placed, Any], governs: bool = True) -> dict[str, Any]:
    table = margin_table(margins, governs)
    return {"heads": table.heads, "rows": list(zip(table.rows, margin_marks(margins), map(links.get, ranked(margins))))}


def _part(name: str, found: Report, folder: Path, turnable: bool, links: dict[Placed, Any]) -> dict[str, Any]:
    own_links = {("", margin): link for (part, margin), link in links.items() if part == name}
    return {
        "name": name,
        "found": found,
        "chapters": [_chapter(each, folder, own_links) for each in found.chapters],
        "inputs": {
            section: list(flat(keys)) for section, keys in found.inputs.items() if isinstance(keys, dict | list)
        },
        "regions": regions_line(found),
        "portrait": images(folder, ("portrait",)),
        "setup": images(folder, ("setup", "places")),
        "scene": scene_of(found) if turnable else None,
    }


def _chapter(chapter: Chapter, folder: Path, links: dict[Placed, Any]) -> dict[str, Any]:
    return {
        "key": chapter.key,
        "text": chapter.text(),
        "images": images(folder, chapter.images or (chapter.key,)),
        "margins": _margins([("", each) for each in chapter.own_margins()], links, governs=False),
    }


def _paths(folder: Path, starts: tuple[str, ...]) -> list[Path]:
    return [path for start in starts for path in sorted(folder.glob(f"{start}*")) if path.suffix in (".png", ".gif")]


def images(folder: Path, starts: tuple[str, ...]) -> list[dict[str, str]]:
    paths = _paths(folder, starts)
    with ThreadPoolExecutor(cores()) as pool:
        return [{"name": path.stem, "source": source} for path, source in zip(paths, pool.map(_embedded, paths))]


def _embedded(path: Path) -> str:
    """A plot goes in as it is. A shaded picture is a tenth of the size as WebP, with no loss that the eye can see."""
    kind, content = path.suffix[1:], path.read_bytes()
    if len(content) > _LARGE_IMAGE:
        from PIL import Image

        with Image.open(path) as image:
            image.save(smaller := io.BytesIO(), "webp", quality=85, method=2, save_all=kind == "gif")
        kind, content = "webp", smaller.getvalue()
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def flat(keys: Any, place: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(keys, dict):
        for key, value in keys.items():
            yield from flat(value, f"{place}.{key}".lstrip("."))
    elif isinstance(keys, list) and keys and isinstance(keys[0], dict):
        yield from (
            (f"{place} {count}".strip(), "; ".join(map(" = ".join, flat(entry)))) for count, entry in enumerate(keys, 1)
        )
    else:
        yield place, as_typed(keys)

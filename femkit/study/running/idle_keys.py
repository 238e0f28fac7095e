"""Keys that have no effect, though the user believes that they count. Those within one section are in its `idle`."""

import functools
from collections.abc import Iterator
from typing import Any

from femkit.base.errors import warn
from femkit.base.inputs import Section
from femkit.model.uses import JOINTS, Uses
from femkit.model.whole import Model
from femkit.study.analyses import uses_of_the_part
from femkit.study.reading.schema import Study


def warn_of_idle_keys(study: Study, skipped: tuple[str, ...]) -> None:
    """`skipped` names the sections that another study reports."""
    found = list(_between_sections(study))
    for name, value in study:
        if name not in (*skipped, "parts"):
            found += _within(name, value)
    for key, reason in found:
        verb = "have" if key in ("loads", "probes", "supports", "regions", "materials", *JOINTS) else "has"
        warn(f"{key} {verb} no effect{reason}.")


def _within(place: str, value: Any) -> Iterator[tuple[str, str]]:
    if isinstance(value, Section):
        for key, reason in value.idle().items():
            *tables, last = key.split(".")
            owner = functools.reduce(_inner, tables, value)
            if last in owner.model_fields_set and owner.given(last):
                yield f"{place}.{key}", f" {reason}"
    entries = value if isinstance(value, Section) else enumerate(value) if isinstance(value, tuple) else ()
    for name, inner in entries:
        yield from _within(f"{place}.{name}", inner)


def _inner(table: Any, name: str) -> Any:
    return table[int(name)] if name.isdigit() else getattr(table, name)


def _between_sections(study: Study) -> Iterator[tuple[str, str]]:
    users = uses_of_the_part(study)
    given = [key for key in Model.model_fields if getattr(study, key)]
    if not users:
        yield from ((key, ", as no analysis here uses the part. Add one, or take it out") for key in given)
        return
    for name in users:
        if "joints" in getattr(study, name).model_fields_set and not (study.contacts or study.bolts):
            yield f"{name}.joints", " without bolts or contacts"
    if study.static and study.static.min_bolt_factor and not study.bolts:
        yield "static.min_bolt_factor", " without bolts"
    if study.static and study.static.min_slip_factor and not study.contacts:
        yield "static.min_slip_factor", " without contacts"
    for key in given:
        if others := [f"[{name}]" for name, uses in users.items() if key not in uses.sections and name != "placement"]:
            yield key, f" on {' or '.join(others)}" + (", in which the bodies are bonded" if key == "contacts" else "")
    first, *rest = users.values()
    for key, reason in first.ignored.items():
        is_given = functools.reduce(lambda table, name: table and getattr(table, name), key.split("."), study)
        if is_given and all(key in uses.ignored for uses in rest):
            yield key, f" {reason}"
    yield from _regions(study, list(users.values()))
    yield from _properties(study, list(users.values()))
    if study.geometry and study.geometry.is_mesh:
        for name in users:
            settings = getattr(study, name)
            for key in sorted(settings.model_fields_set & {"refine", "max_meshes", "max_dofs"}):
                if getattr(settings, key):
                    yield f"{name}.{key}", " on a mesh file, which cannot be refined"


def _regions(study: Study, users: list[Uses]) -> Iterator[tuple[str, str]]:
    used = [name for uses in users for name in uses.regions]
    used += [name for support in study.supports for name in support.on]
    used += [name for load in study.loads for name in load.on or ()]
    used += [name for bolt in study.bolts for name in bolt.through]
    for name in study.regions:
        if name not in used:
            yield f"regions.{name}", ", as nothing holds, loads, watches or rubs it"


def _properties(study: Study, users: list[Uses]) -> Iterator[tuple[str, str]]:
    used = {"name", "density", *(key for uses in users for key in uses.properties)}
    materials = {"material": study.material} | {f"materials.{body}": each for body, each in study.materials.items()}
    for place, material in materials.items():
        for key in material.given(*sorted(material.model_fields_set - used)) if material else ():
            yield f"{place}.{key}", " on the analyses of this study"

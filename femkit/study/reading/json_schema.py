"""The study file as a JSON Schema, for editors and for the manual.

Pydantic's own would know nothing of units, and would miss a key that an included study gives.
"""

import inspect
import re
import types
import typing
from pathlib import Path
from typing import Annotated, Any, Literal

import pydantic

from femkit.base.inputs import POLAR, AnyDirection, Direction, Limit, Point, Section, UnitOf
from femkit.study.reading.schema import Study

Schema = dict[str, Any]
_PLAIN = {bool: "boolean", int: "integer", float: "number", str: "string", Path: "string"}
_AXES = [f"{sign}{axis}" for axis in "xyz" for sign in ("", "-", "+")]


def json_schema() -> Schema:
    """Each key has its meaning as its description. "x-unit", "x-default" and "x-range" are for the manual."""
    tables: dict[str, Schema] = {}
    _of(Study, (), tables)
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "A femkit study"}
    return head | {"allOf": [{"$ref": "#/definitions/Study"}], "definitions": tables}


def described(thing: Any, heading: str = "Args") -> dict[str, str]:
    """The entries under a heading of its docstring."""
    block = re.search(rf"^{heading}:\n((?: {{4}}.*\n?)+)", inspect.cleandoc(thing.__doc__ or ""), re.MULTILINE)
    entries = re.findall(r"^ {4}(\S.*?): (.*(?:\n {8}.*)*)", block[1] if block else "", re.MULTILINE)
    return {name: " ".join(text.split()) for name, text in entries}


def _of(kind: Any, marks: tuple[Any, ...], tables: dict[str, Schema]) -> Schema:
    """`marks` are those that Annotated has put on the type."""
    origin, inner = typing.get_origin(kind), typing.get_args(kind)
    if origin is Annotated:
        return _of(inner[0], (*inner[1:], *marks), tables)
    if origin in (typing.Union, types.UnionType):
        choices = [_of(each, marks, tables) for each in inner if each is not type(None)]
        return choices[0] if len(choices) == 1 else {"anyOf": choices}
    for direction, names in ((Direction, _AXES), (AnyDirection, [*_AXES, *POLAR])):
        if any(mark is direction.__metadata__[1] for mark in marks):  # type: ignore[attr-defined]
            vector = {"type": "array", "items": {"type": "number"}, "minItems": 3, "maxItems": 3}
            return {"anyOf": [{"enum": names}, vector], "x-unit": "a direction"}
    if origin is tuple:
        return _list(inner, marks, tables)
    if origin is dict:
        return {"type": "object", "additionalProperties": _of(inner[1], (), tables)}
    if origin is Literal:
        return {"enum": list(inner)}
    if isinstance(kind, type) and issubclass(kind, Section):
        return _table(kind, tables)
    return _single(kind, marks)


def _list(entries: tuple[Any, ...], marks: tuple[Any, ...], tables: dict[str, Schema]) -> Schema:
    if entries[-1] is not Ellipsis:
        items = [_of(each, (), tables) for each in entries]
        fixed = {"type": "array", "items": items, "minItems": len(items), "maxItems": len(items)}
        takes_a_reference = any(mark is Point.__metadata__[-1] for mark in marks)  # type: ignore[attr-defined]
        return fixed | {"type": ["array", "string"], "pattern": "@"} if takes_a_reference else fixed
    item = _of(entries[0], (), tables)
    takes_one = any(isinstance(mark, pydantic.BeforeValidator) for mark in marks)
    return {"anyOf": [item, {"type": "array", "items": item}]} if takes_one else {"type": "array", "items": item}


def _single(kind: Any, marks: tuple[Any, ...]) -> Schema:
    found: Schema = {"type": _PLAIN[kind]} if kind in _PLAIN else {}
    if kind is str and any(isinstance(mark, pydantic.BeforeValidator) for mark in marks):  # a bolt's grade, as 8.8
        found = {"type": ["string", "number"]}
    for unit in (mark.kind for mark in marks if isinstance(mark, UnitOf)):
        # Only zero needs no unit.
        found = {"anyOf": [{"type": "string"}, {"const": 0}]} if unit.bare is None else {"type": ["number", "string"]}
        found["x-unit"] = f'{unit.name}, as "{unit.example}"' if unit.bare is None else unit.bare or "a number"
    if limits := [mark.cure for mark in marks if isinstance(mark, Limit)]:
        found["x-range"] = " and ".join(limits)
    return found


def _table(section: type[Section], tables: dict[str, Schema]) -> Schema:
    name = section.__name__
    if name not in tables:
        section.model_rebuild()
        tables[name] = {"description": inspect.cleandoc(section.__doc__ or "").partition("\n")[0], "type": "object"}
        meanings = {key: text for base in section.__mro__ for key, text in described(base).items()}
        fields = section.model_fields
        keys = {key: _key(fields[key], meaning, tables) for key, meaning in meanings.items() if key in fields}
        tables[name] |= {"properties": keys, "additionalProperties": False}
    return {"$ref": f"#/definitions/{name}"}


def _key(field: Any, meaning: str, tables: dict[str, Schema]) -> Schema:
    found = _of(field.annotation, tuple(field.metadata), tables)
    found = {"allOf": [found]} if "$ref" in found else found  # this draft ignores what stands beside a reference
    default = meaning.partition(" Default: ")[2].removesuffix(".")
    if field.is_required():
        default = "required"
    elif not default and field.default not in (None, (), {}, ""):
        found["default"] = list(field.default) if isinstance(field.default, tuple) else field.default
    return {"description": meaning} | found | ({"x-default": default} if default else {})

"""The page's forms, made from the study's schema. Only what comes first, and what is clicked, is chosen here."""

import json
from collections.abc import Iterator
from typing import Any

from femkit.corner.placement.settings import REGIONS
from femkit.model.alloys import TABLE
from femkit.model.loads import LOAD_KEYS
from femkit.model.supports import SUPPORT_KEYS
from femkit.study.reading.json_schema import Schema, json_schema

# A table shows its required keys and these at once, and the others on request. One that is not listed shows all.
MAIN = {
    "Geometry": "file unit bonded",
    "Material": "name",
    "Support": "on type",
    "Load": "on",
    "Contact": "",
    "Bolt": "grade torque preload",
    "Static": "min_safety_factor ductile tolerance",
    "Stiffness": "motions",
    "Motion": "max_translation max_rotation",
    "Fatigue": "blocks min_repeats",
    "Modal": "count up_to avoid",
    "Thermal": "rubbed torque wheel_speed duration repeats interval convection max_temperature",
    "Suspension": "file rod_on camber toe caliper usual_cases max_travel max_rack cases",
    "Vehicle": "weight mass",
    "WheelBearings": "designation preload offset min_static_factor",
    "Placement": "part",
    "Lighten": "floor both_sides keep",
}
# The keys that hold names, by what those are of. Regions and bodies are clicked, and the others are offered.
NAMES = {
    "region": "Support.on Load.on Bolt.through Bolt.tapped Static.watch Motion.on Motion.relative_to Wheel.on "
    "Spread.bores Spread.fingers Thermal.rubbed Cooling.on FixedTemperature.on "
    + " ".join({f"Placement.{key}": 0 for keys in REGIONS.values() for key in keys}),
    "body": "Geometry.bodies Region.bodies Contact.between Fatigue.bodies",
    "case": "Load.case Support.case Motion.case Block.between Rolling.case Scale.case Wheel.steady Spread.case",
    "material": "Material.name",
    "file": "Geometry.file Suspension.file Lap.file Trace.file Measured.file",
}
_SELDOM = ("displacement", "real_face", "rotations", "patch", "radial_gradient", "axial_gradient")


def forms() -> dict[str, Any]:
    """Each table's fields. Where it has `kinds`, each kind brings its own keys to the front."""
    tables = {name: _form(name, table) for name, table in json_schema()["definitions"].items()}
    of_loads = {kind: (kind, *required, *optional, "case") for kind, (required, optional) in LOAD_KEYS.items()}
    of_parts = {part: (*keys, *["interference"] * (part in ("upright", "hub"))) for part, keys in REGIONS.items()}
    for name, by, kinds in (
        ("Support", "type", SUPPORT_KEYS),
        ("Load", None, of_loads),
        ("Placement", "part", of_parts),
    ):
        tables[name] |= {
            "by": by,
            "kinds": {kind: [k for k in keys if k not in _SELDOM] for kind, keys in kinds.items()},
        }
    return {"tables": tables, "materials": list(TABLE)}


def _form(name: str, table: Schema) -> dict[str, Any]:
    fields = [_field(f"{name}.{key}", own) for key, own in table["properties"].items()]
    main = MAIN[name].split() if name in MAIN else list(table["properties"])
    return {"fields": fields, "main": [each["key"] for each in fields if each["is_required"] or each["key"] in main]}


def _field(dotted: str, schema: Schema) -> dict[str, Any]:
    default = schema.get("x-default", json.dumps(schema["default"]).strip('"') if "default" in schema else "")
    return _value(schema) | {
        "key": dotted.partition(".")[2],
        "meaning": schema["description"],
        "is_required": default == "required",
        "default": "" if default == "required" else default,
        "names": next((kind for kind, keys in NAMES.items() if dotted in keys.split()), None),
    }


def _value(schema: Schema) -> dict[str, Any]:
    """How it is entered: as a table, a list or named entries of those, a choice, or text."""
    ways = list(_alternatives(schema))
    for way in ways:
        if isinstance(entry := way.get("additionalProperties"), dict):
            return {"shape": "named", "entry": _value(entry)}
        if isinstance(entry := way.get("items"), dict) and _value(entry)["shape"] == "table":
            return {"shape": "list", "entry": _value(entry)}
    if table := next((way["$ref"] for way in ways if "$ref" in way), None):
        return {"shape": "table", "table": table.rpartition("/")[2]}
    options = [each for way in ways for each in way.get("enum", [True, False] * (way.get("type") == "boolean"))]
    if all("enum" in way or way.get("type") == "boolean" for way in ways):
        return {"shape": "choice", "options": options}
    takes_list = any("array" in way.get("type", ()) or way == {} for way in ways)
    is_text = not any(word in json.dumps(_without_words(schema)) for word in ('"number"', '"integer"', '"const"'))
    return {
        "shape": "text",
        "options": list(dict.fromkeys(each for each in options if not str(each).startswith("+"))),
        "unit": next((way["x-unit"] for way in _all_within(schema) if "x-unit" in way), ""),
        "takes_list": takes_list,
        "takes_numbers": not is_text or not _without_words(schema),
    }


def _without_words(schema: Schema) -> Schema:
    return {key: value for key, value in schema.items() if key not in ("description", "x-default", "default")}


def _alternatives(schema: Schema) -> Iterator[Schema]:
    inner = schema.get("anyOf") or schema.get("allOf")
    yield from (way for each in inner for way in _alternatives(each)) if inner else [_without_words(schema)]


def _all_within(schema: Any) -> Iterator[Schema]:
    if isinstance(schema, dict):
        yield schema
    for inner in schema.values() if isinstance(schema, dict) else schema if isinstance(schema, list) else ():
        yield from _all_within(inner)

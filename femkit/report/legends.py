"""Supports and loads in an engineer's words. They are given as they were typed."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from femkit.base.arrays import unit
from femkit.report.tables import as_typed, direction

_SUPPORTS = {
    "fixed": "Fixed",
    "frictionless": "Sliding without friction",
    "symmetry": "Plane of symmetry",
    "pin": "Pin",
    "ball": "Ball joint",
    "link": "Link",
    "elastic": "Bed of springs",
}
_LOADS = {
    "force": "Force of {}",
    "torque": "Torque of {}",
    "pressure": "Pressure of {}",
    "preload": "Squeeze of {}",
    "gravity": "Acceleration of {}",
    "spin": "Spin of {}",
    "temperature_rise": "Warming by {}",
    "temperatures": "The rotor's temperatures, {}",
}


def support_in_words(keys: dict[str, Any]) -> str:
    kind = str(keys.get("type", "fixed")).lower()
    phrases = {
        "at": "centred at {}",
        "axis": "along {}" if kind == "link" else "about {}",
        "to": "to {}",
        "directions": "holding only along {}",
        "rotations": "holding the rotation about {}",
        "stiffness": "with a stiffness of {}",
        "displacement": "moved by {} mm",
        "case": "in {}",
    }
    return ", ".join([f"{_SUPPORTS.get(kind, kind)} at {_names(keys.get('on', ()))}", *_phrases(keys, phrases)])


def load_in_words(keys: dict[str, Any], with_its_case: bool = True) -> str:
    kind = next((key for key in _LOADS if key in keys), "")
    head = [load_size(keys), *_phrases(keys, {"direction": "along {}"})]
    head += _phrases(keys, {"axis": "about {}", "on": "on {}"})
    phrases = {
        "at": "through {}" if kind == "force" and "axis" not in keys else "with its axis through {}",
        "radial_gradient": "rising outward by {}",
        "axial_gradient": "rising along its axis by {}",
    }
    rest = list(_phrases(keys, phrases))
    rest += ["on a patch"] * ("patch" in keys)
    if keys.get("bearing") is not None:
        rest.append("pressing on one side as a pin does" if keys["bearing"] else "acting all round")
    return ", ".join([" ".join(head), *rest, *_phrases(keys, {"case": "in {}"} if with_its_case else {})])


def load_size(keys: dict[str, Any]) -> str:
    kind = next((key for key in _LOADS if key in keys), None)
    return _LOADS[kind].format(_value(keys[kind]).replace("*", "·").replace("most_", "most ")) if kind else "Load"


def _phrases(keys: dict[str, Any], phrases: dict[str, str]) -> Iterator[str]:
    for key, phrase in phrases.items():
        if key in ("on", "case") and key in keys:
            yield phrase.format("case " * (key == "case") + _names(keys[key]))
        elif key in ("directions", "rotations") and keys.get(key):
            yield phrase.format(_names([_way(each).removeprefix("+") for each in _listed(keys[key])]))
        elif key in keys:
            yield phrase.format(_way(keys[key]) if key in ("direction", "axis") else _value(keys[key]))


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _names(value: Any) -> str:
    *first, last = map(str, _listed(value) or [""])
    return f"{', '.join(first)} and {last}" if first else last


def _way(value: Any) -> str:
    if isinstance(value, list) and len(value) == 3 and all(isinstance(each, int | float) for each in value):
        return direction(unit(np.array(value, float)))
    text = as_typed(value)
    return f"+{text}" if text in ("x", "y", "z") else text.replace("-", "−")


def _value(value: Any) -> str:
    text = as_typed(value, digits=4)
    return f"({text})" if isinstance(value, list) else text

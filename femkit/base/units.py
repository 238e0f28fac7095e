"""Units end here. Inside femkit every value is a float in mm, N, tonne, s, rad and °C.

Stress is then in MPa, energy in mJ, power in mW and density in t/mm³. Frequencies are in Hz.
"""

import functools
import math
import re
from dataclasses import dataclass
from typing import Any

from femkit.base.errors import InputError, suggest
from femkit.base.text import parse_number

GRAVITY = 9806.65
KILOMETRE = 1e6
# From the inside system to the units that results are given in.
TO_M = 1e-3
TO_KG = 1e3
TO_KGM2 = 1e-3
TO_NM = 1e-3
TO_J = 1e-3
TO_N_PER_M = 1e3

# Each unit as a multiple of those above it, and its other spellings. The vocabulary is closed, so that
# "Nm" cannot be taken for a yarn count nor "mil" for an angle. The angle is a dimension, so that Hz, rpm
# and rad/s convert with their 2π. pint would add half a second to every run; the tests check against it.
_BASE = ("m", "s", "kg", "K", "rad")
_DERIVED = {
    "meter metre meters metres": (1, "m"), "mm": (1e-3, "m"), "cm": (1e-2, "m"), "um µm μm": (1e-6, "m"),
    "km": (1e3, "m"), "ml mL cc": (1, "cm^3"),
    "in inch inches": (0.0254, "m"), "ft foot feet": (12, "in"),
    "sec second seconds": (1, "s"), "ms": (1e-3, "s"), "min minute": (60, "s"), "h hr hour": (3600, "s"),
    "g": (1e-3, "kg"), "t tonne": (1e3, "kg"), "lb lbm lbs": (0.45359237, "kg"),
    "degC °C": (1, "K"), "degF °F": (1 / 1.8, "K"),
    "radian radians": (1, "rad"), "deg degree degrees": (math.pi / 180, "rad"), "rev": (360, "deg"),
    "Hz": (1, "rev/s"), "kHz": (1e3, "Hz"), "rpm": (1, "rev/min"),
    "kph": (1, "km/h"), "knot": (1852, "m/h"), "mph": (5280, "ft/h"), "gravity": (GRAVITY, "mm/s^2"),
    "N newton newtons": (1, "kg m/s^2"), "daN": (10, "N"), "kN": (1e3, "N"), "MN": (1e6, "N"),
    "kgf": (1, "kg gravity"), "lbf": (1, "lb gravity"), "kip": (1e3, "lbf"),
    "Nm": (1, "N m"), "Nmm": (1, "N mm"), "kNm": (1, "kN m"), "Ns": (1, "N s"), "Nms": (1, "N m s"),
    "mK": (1, "m K"), "kgK": (1, "kg K"),
    "Pa": (1, "N/m^2"), "kPa": (1e3, "Pa"), "MPa": (1e6, "Pa"), "GPa": (1e9, "Pa"), "bar": (1e5, "Pa"),
    "psi": (1, "lbf/in^2"), "ksi": (1e3, "psi"), "Msi": (1e6, "psi"),
    "J": (1, "N m"), "kJ": (1e3, "J"), "Btu": (1055.05585262, "J"),
    "W": (1, "J/s"), "kW": (1e3, "W"), "MW": (1e6, "W"), "percent": (0.01, ""),
}  # fmt: skip
_UNITS = {name: definition for names, definition in _DERIVED.items() for name in names.split()}
_QUANTITY = re.compile(r"([+\-−]?[\d.,]+(?:[ \u00a0\u202f']\d{3}(?!\d)[\d.,]*)*(?:[eE][+\-−]?\d+)?)\s*(.*)")
_FACTOR = re.compile(r"(°?[^\W\d_]+|1)(?:\^?(-?\d+))?")
SPELLING = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "º": "°", "−": "-", "℃": "°C"})
_ZERO_CELSIUS = {"°C": 0.0, "degC": 0.0, "C": 0.0, "K": 273.15, "°F": 32.0, "degF": 32.0}


@dataclass(frozen=True)
class Kind:
    """A kind of quantity: its unit inside femkit, and the unit of a bare number if it has one."""

    name: str
    inside: str
    example: str
    bare: str | None = None


LENGTH = Kind("a length", "mm", "20 mm", bare="mm")
ANGLE = Kind("an angle", "rad", "30 deg", bare="deg")
RATIO = Kind("a pure number", "", "2 %", bare="")
TEMPERATURE = Kind("a temperature", "K", "25 °C")


def convert(value: Any, kind: Kind) -> float:
    """A value as the user typed it, in the inside system."""
    number, unit = split(value)
    if not unit and kind.bare is None and (number != 0 or kind == TEMPERATURE):
        raise InputError(f'{value} has no unit. Write {kind.name} like "{kind.example}".')
    if kind == TEMPERATURE:
        return _celsius(number, unit)
    unit = unit or (kind.inside if kind.bare is None else kind.bare)
    try:
        return number * scale(unit, kind.inside)
    except TypeError:
        hint = ' A pound of force is "lbf" and a kilogram of force "kgf".' if re.search(r"(lbs?|kg)\b", unit) else ""
        raise InputError(f'"{value}" is not {kind.name}. Write it like "{kind.example}".{hint}') from None


def express(value: float, kind: Kind, unit: str) -> float:
    """A value of the inside system in another unit."""
    zero = convert(f"0 {unit}", kind)  # scales of temperature start at different places
    return (value - zero) / (convert(f"1 {unit}", kind) - zero)


def split(value: Any) -> tuple[float, str]:
    """The number and the unit's text."""
    if isinstance(value, bool) or (not isinstance(value, str) and not hasattr(value, "__float__")):
        raise InputError(f'{value!r} is not a number. Write one, in quotes if it has a unit: "20 mm".')
    if isinstance(value, str):
        found = _QUANTITY.fullmatch(value.strip()) if len(value) <= 80 else None
        if not found:
            raise InputError(f'"{value[:80]}" is not a number with a unit. Write it like "20 mm" or "270.35 N*m".')
        number, unit = parse_number(found[1]), found[2].translate(SPELLING).strip()
    else:
        number, unit = float(value), ""
    if not math.isfinite(number) or abs(number) > 1e30:
        raise InputError(f"{value} is not a finite number. Give the real value.")
    return number, unit


@functools.cache
def scale(unit: str, target: str) -> float:
    """How many of `target` make one `unit`. TypeError if they measure different things."""
    (size, dimension), (target_size, target_dimension) = _parse(unit), _parse(target)
    if dimension != target_dimension:
        raise TypeError(f"{unit} is no multiple of {target}")
    return size / target_size


def _celsius(number: float, unit: str) -> float:
    unit = unit.replace(" ", "")
    if unit not in _ZERO_CELSIUS:
        raise InputError(f'"{unit}" is not a unit of temperature. Use °C, °F or K.')
    celsius = (number - _ZERO_CELSIUS[unit]) / (1.8 if "F" in unit else 1.0)
    if celsius < -273.15:
        raise InputError(f"{number:g} {unit} is below absolute zero. Check the value and its unit.")
    return celsius


def _parse(unit: str) -> tuple[float, tuple[int, ...]]:
    """A unit's size in SI, and its powers of the base units. Nothing is evaluated. All after a "/" divides."""
    size, dimension = 1.0, (0,) * len(_BASE)
    text = re.sub(r"°(?![CF])", "deg", unit).replace("%", "percent").replace("**", "^")
    text = re.sub(r"\s*\^\s*", "^", text)
    if re.search(r"\d[.,]\d", text):
        raise InputError(f'cannot read the unit "{unit}": powers must be whole numbers, as in "kg/m^3".')
    for index, part in enumerate(text.split("/")):
        for word in filter(None, re.split(r"[\s*·⋅×.()]|-(?!\d)", part)):
            found = _FACTOR.fullmatch(word)
            if not found or abs(int(found[2] or 1)) > 6:
                raise InputError(f'cannot read "{word}" in the unit "{unit}". Write units like "kg/m^3".')
            (own_size, own), power = _lookup(found[1]), int(found[2] or 1) * (-1 if index else 1)
            size, dimension = size * own_size**power, tuple(a + power * b for a, b in zip(dimension, own))
    return size, dimension


@functools.cache
def _lookup(name: str) -> tuple[float, tuple[int, ...]]:
    if name in (*_BASE, "1"):
        return 1.0, tuple(int(name == base) for base in _BASE)
    if name in _UNITS:
        size, dimension = _parse(_UNITS[name][1])
        return _UNITS[name][0] * size, dimension
    # Letter case is forgiven only where it cannot hide a prefix: "mpa", but not "mPa", "mN" or "nm".
    for known in (*_UNITS, "kg"):
        if known.lower() == name.lower() and name != "mPa" and (len(name) > 2 or known in ("Hz", "kg", "kN", "Pa")):
            return _lookup(known)
    raise InputError(f'unknown unit "{name}". {suggest(name, [*_BASE, *_UNITS])}')

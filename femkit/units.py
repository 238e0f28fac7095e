"""Units end here. Inside femkit every value is a float in mm, N, tonne, s, rad and °C.

Stress is then in MPa, energy in mJ, power in mW and density in t/mm³. Frequencies are in Hz.
"""

import functools
import math
import re
from dataclasses import dataclass
from typing import Any

from femkit.errors import InputError, suggest
from femkit.text import parse_number

GRAVITY = 9806.65
# From the inside system to the units that results are given in.
TO_KG = 1e3
TO_KGM2 = 1e-3
TO_NM = 1e-3
TO_J = 1e-3
TO_N_PER_M = 1e3

# A closed vocabulary: in pint's own, "Nm" is a yarn count, "mil" an angle and 1 Hz is 1 rad/s.
# The angle is a dimension here, so that Hz, rpm and rad/s convert with their 2π.
_DEFINITIONS = """
m = [length] = meter = metre = meters = metres
s = [time] = sec = second = seconds
kg = [mass]
K = [temperature] = degC = °C
rad = [angle] = radian = radians
mm = m / 1000
cm = m / 100
um = mm / 1000 = µm = μm
km = 1000 * m
inch = 25.4 * mm = in = inches
ft = 12 * inch = foot = feet
ms = s / 1000
minute = 60 * s = min
h = 3600 * s = hr = hour
g = kg / 1000
t = 1000 * kg = tonne
lb = 0.45359237 * kg = lbm = lbs
degF = K / 1.8 = °F
deg = 0.017453292519943295 * rad = degree = degrees
rev = 360 * deg
Hz = rev / s
kHz = 1000 * Hz
rpm = rev / minute
kph = km / h
mph = 5280 * ft / h
gravity = 9.80665 * m / s ** 2
N = kg * m / s ** 2 = newton = newtons
daN = 10 * N
kN = 1000 * N
MN = 1000 * kN
kgf = kg * gravity
lbf = lb * gravity
kip = 1000 * lbf
Nm = N * m
Nmm = N * mm
kNm = kN * m
Ns = N * s
Nms = N * m * s
kgm = kg * m
Pa = N / m ** 2
kPa = 1000 * Pa
MPa = 1000 * kPa
GPa = 1000 * MPa
bar = 100 * kPa
psi = lbf / inch ** 2
ksi = 1000 * psi
Msi = 1000 * ksi
J = N * m
kJ = 1000 * J
Btu = 1055.05585262 * J
W = J / s
kW = 1000 * W
MW = 1000 * kW
mK = m * K
kgK = kg * K
percent = 0.01
"""
_QUANTITY = re.compile(r"([+\-−]?[\d.,]+(?:[ \u00a0\u202f']\d{3}(?!\d)[\d.,]*)*(?:[eE][+\-−]?\d+)?)\s*(.*)")
_FACTOR = re.compile(r"(°?[^\W\d_]+|1)(?:\^?(-?\d+))?")
_SPELLING = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "º": "°", "−": "-", "℃": "°C"})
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
    if not unit and kind.bare is None and (number != 0 or kind is TEMPERATURE):
        raise InputError(f'{value} has no unit. Write {kind.name} like "{kind.example}".')
    if kind is TEMPERATURE:
        return _celsius(number, unit)
    unit = unit or (kind.inside if kind.bare is None else kind.bare)
    try:
        return number * scale(unit, kind.inside)
    except TypeError:
        hint = ' A pound of force is "lbf" and a kilogram of force "kgf".' * bool(re.search(r"(lbs?|kg)\b", unit))
        raise InputError(f'"{value}" is not {kind.name}. Write it like "{kind.example}".{hint}') from None


def split(value: Any) -> tuple[float, str]:
    """The number and the unit's text."""
    if isinstance(value, bool) or not isinstance(value, str) and not hasattr(value, "__float__"):
        raise InputError(f'{value!r} is not a number. Write one, in quotes if it has a unit: "20 mm".')
    if isinstance(value, str):
        found = _QUANTITY.fullmatch(value.strip()) if len(value) <= 80 else None
        if not found:
            raise InputError(f'"{value[:80]}" is not a number with a unit. Write it like "270.35 N*m".')
        number, unit = parse_number(found[1]), found[2].translate(_SPELLING).strip()
    else:
        number, unit = float(value), ""
    if not math.isfinite(number) or abs(number) > 1e30:
        raise InputError(f"{value} is not a finite number. Give the real value.")
    return number, unit


@functools.cache
def scale(unit: str, target: str) -> float:
    """How many of `target` make one `unit`. TypeError if they measure different things."""
    if unit == target:
        return 1.0
    if (unit, target) in (("%", ""), ("deg", "rad")):  # the commonest, without loading pint
        return 0.01 if unit == "%" else math.pi / 180
    return float(_parse(unit).to(_parse(target).units).magnitude)


def _celsius(number: float, unit: str) -> float:
    unit = unit.replace(" ", "")
    if unit not in _ZERO_CELSIUS:
        raise InputError(f'"{unit}" is not a unit of temperature. Use °C, °F or K.')
    celsius = (number - _ZERO_CELSIUS[unit]) / (1.8 if "F" in unit else 1.0)
    if celsius < -273.15:
        raise InputError(f"{number:g} {unit} is below absolute zero. Check the value and its unit.")
    return celsius


def _parse(unit: str) -> Any:
    """Names and small whole powers only, so nothing is evaluated. All after a "/" divides."""
    product = _registry().Quantity(1.0)
    text = re.sub(r"°(?![CF])", "deg", unit).replace("%", "percent").replace("**", "^")
    text = re.sub(r"\s*\^\s*", "^", text)
    if re.search(r"\d[.,]\d", text):
        raise InputError(f'cannot read the unit "{unit}": powers must be whole numbers, as in "kg/m^3".')
    for index, part in enumerate(text.split("/")):
        for word in filter(None, re.split(r"[\s*·⋅×.()]|-(?!\d)", part)):
            found = _FACTOR.fullmatch(word)
            if not found or abs(int(found[2] or 1)) > 6:
                raise InputError(f'cannot read "{word}" in the unit "{unit}". Write units like "kg/m^3".')
            if found[1] != "1":
                product = product * _lookup(found[1]) ** (int(found[2] or 1) * (-1 if index else 1))
    return product


def _lookup(name: str) -> Any:
    names = _names()
    # Letter case is forgiven only where it cannot hide a prefix: "mpa", but not "mN" or "nm".
    forgiven = {n.lower(): n for n in names if len(n) > 2 or n in ("Hz", "kg", "kN", "Pa")}
    known = name if name in names else forgiven.get(name.lower()) if name != "mPa" else None
    if known is None:
        raise InputError(f'unknown unit "{name}". {suggest(name, names)}')
    return _registry().Unit(names[known])


@functools.cache
def _names() -> dict[str, str]:
    """Every spelling, and the name that pint has for it."""
    rows = [[word.strip() for word in line.split("=")] for line in _DEFINITIONS.strip().splitlines()]
    return {name: row[0] for row in rows for name in (row[0], *row[2:])}


@functools.cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(["=".join(line.split("=")[:2]) for line in _DEFINITIONS.strip().splitlines()])

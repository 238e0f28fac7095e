"""The building blocks of a study's sections: checked, frozen, and typed with their units."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Self, TypeAlias, TypeVar

import pydantic
from pydantic import AfterValidator, BeforeValidator, PlainSerializer, PlainValidator

from femkit.base import units
from femkit.base.errors import InputError, suggest
from femkit.base.limits import require_shallow
from femkit.base.quantity import REFERENCE, Quantity, quantity
from femkit.base.units import Kind

T = TypeVar("T")
if TYPE_CHECKING:
    # Checking turns text into numbers and lists into tuples. An editor must accept the one, and complete the other.
    Given: TypeAlias = T | Any
    Number: TypeAlias = Quantity | Any
else:
    Given, Number = Annotated[T, None], float
Many: TypeAlias = Given[tuple[T, ...]]
_ONE, _TWO = "<one>", "<two>"
OneOrTwo: TypeAlias = Annotated[
    Annotated[T, pydantic.Tag(_ONE)] | Annotated[tuple[T, T], pydantic.Tag(_TWO)],
    pydantic.Discriminator(lambda value: _TWO if isinstance(value, list | tuple) else _ONE),
]
OneOrThree: TypeAlias = Annotated[
    Annotated[T, pydantic.Tag(_ONE)] | Annotated[tuple[T, T, T], pydantic.Tag(_TWO)],
    pydantic.Discriminator(lambda value: _TWO if isinstance(value, list | tuple) else _ONE),
]


def ends_of(value: float | tuple[float, float]) -> tuple[float, float]:
    """The least and the most, of a range or of one value."""
    return value if isinstance(value, tuple) else (value, value)


# These two keep what they check for, which the JSON Schema tells the user.
@dataclass(frozen=True, kw_only=True)
class UnitOf(PlainValidator):
    kind: Kind


@dataclass(frozen=True, kw_only=True)
class Limit(AfterValidator):
    cure: str


def measured_in(kind: Kind) -> PlainValidator:
    return UnitOf(lambda value: quantity(value, kind), kind=kind)


def inside(value: Any) -> Any:
    """A copy of a Section in which each Quantity is a plain number. The library computes only with these."""
    if isinstance(value, Section):
        copy = value.model_copy()
        vars(copy).update({key: inside(inner) for key, inner in value})
        return copy
    if isinstance(value, tuple):
        return tuple(map(inside, value))
    if isinstance(value, dict):
        return {key: inside(inner) for key, inner in value.items()}
    return value._plain() if isinstance(value, Quantity) else value


def _within(wrong: Callable[[float], bool], cure: str) -> AfterValidator:
    def check(value: float | None) -> float | None:
        if value is not None and wrong(inside(value)):
            raise InputError(f"{getattr(value, 'text', value)} is out of range. It must be {cure}.")
        return value

    return Limit(check, cure=cure)


def between(low: float, high: float) -> AfterValidator:
    return _within(lambda value: value < low or value > high, f"from {low:g} to {high:g}")


Positive = _within(lambda value: value <= 0, "greater than zero")
NotNegative = _within(lambda value: value < 0, "zero or more")
AsTyped = PlainSerializer(lambda value: getattr(value, "text", value), return_type=Any)
AnyCase = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
OneOrMany = BeforeValidator(lambda value: [value] if isinstance(value, str) else value)
InG = BeforeValidator(lambda value: re.sub(r"(?<=\d)\s*(g|G|gravity)$", "", value) if isinstance(value, str) else value)


def _kind(name: str, inside: str, example: str) -> PlainValidator:
    return measured_in(Kind(name, inside, example))


Length = Annotated[Number, measured_in(units.LENGTH), AsTyped]
Angle = Annotated[Number, measured_in(units.ANGLE), AsTyped]
Ratio = Annotated[Number, measured_in(units.RATIO), AsTyped]
Temperature = Annotated[Number, measured_in(units.TEMPERATURE), AsTyped]
Force = Annotated[Number, _kind("a force", "N", "1207 N"), AsTyped]
Torque = Annotated[Number, _kind("a torque", "N*mm", "270.35 N*m"), AsTyped]
Pressure = Annotated[Number, _kind("a pressure or stress", "MPa", "3.79 MPa"), AsTyped]
Acceleration = Annotated[Number, _kind("an acceleration", "mm/s^2", "9.81 m/s^2"), AsTyped]
Spin = Annotated[Number, _kind("a speed of rotation", "rad/s", "1800 rpm"), AsTyped]
TemperatureRise = Annotated[Number, _kind("a temperature difference", "K", "100 K"), AsTyped]
Gradient = Annotated[Number, _kind("a temperature gradient", "K/mm", "2 K/mm"), AsTyped]
Expansion = Annotated[Number, _kind("a thermal expansion", "1/K", "11.5e-6 1/K"), AsTyped]
Size = Annotated[Length, Positive]
Friction = Annotated[Ratio, between(0, 3)]
Tolerance = Annotated[Ratio, _within(lambda v: v < 1e-4 or v > 0.25, 'from "0.01 %" to "25 %"')]
DampingRatio = Annotated[Ratio, between(0, 1)]
Area = Annotated[Number, _kind("an area", "mm^2", "1290 mm^2"), AsTyped, Positive]
Volume = Annotated[Number, _kind("a volume", "mm^3", "0.2 cm^3"), AsTyped, Positive]
Mass = Annotated[Number, _kind("a mass", "t", "0.279 kg"), AsTyped, Positive]
Inertia = Annotated[Number, _kind("a moment of inertia", "t*mm^2", "3.8e-4 kg*m^2"), AsTyped, Positive]
Density = Annotated[Number, _kind("a density", "t/mm^3", "7850 kg/m^3"), AsTyped, Positive]
Frequency = Annotated[Number, _kind("a frequency", "Hz", "7 kHz"), AsTyped, Positive]
Duration = Annotated[Number, _kind("a time", "s", "4 s"), AsTyped, NotNegative]
Speed = Annotated[Number, _kind("a speed", "mm/s", "100 km/h"), AsTyped, NotNegative]
Stiffness = Annotated[Number, _kind("a stiffness", "N/mm", "4e7 N/m"), AsTyped, NotNegative]
Damping = Annotated[Number, _kind("a damping", "N*s/mm", "47 N*s/m"), AsTyped, NotNegative]
RotationalStiffness = Annotated[
    Number, _kind("a rotational stiffness", "N*mm/rad", "7e5 N*m/rad"), AsTyped, NotNegative
]
RotationalDamping = Annotated[
    Number, _kind("a rotational damping", "N*mm*s/rad", "0.6 N*m*s/rad"), AsTyped, NotNegative
]
SpecificHeat = Annotated[Number, _kind("a specific heat", "N*mm/t/K", "486 J/(kg*K)"), AsTyped, Positive]
Conductivity = Annotated[Number, _kind("a conductivity", "N/s/K", "50 W/(m*K)"), AsTyped, Positive]
Count = Annotated[int, pydantic.Field(ge=1)]
Names = Annotated[Many[str], OneOrMany, pydantic.Field(min_length=1)]


def _by_components(value: Any) -> Any:
    """A reference to a point stands for one to each of its coordinates."""
    if isinstance(value, str) and (found := REFERENCE.fullmatch(value)):
        return [f"{value[: found.end('path')]}.{index}{value[found.end('path') :]}" for index in range(3)]
    return value


Point = Annotated[Given[tuple[Length, Length, Length]], BeforeValidator(_by_components)]


def _unit_vector(value: Any) -> tuple[float, ...]:
    if isinstance(value, str):
        name = value.strip().lower().replace("−", "-").removeprefix("+")
        if name.removeprefix("-") in ("x", "y", "z"):
            return tuple((-1.0 if name[0] == "-" else 1.0) if axis == name[-1] else 0.0 for axis in "xyz")
    elif hasattr(value, "__len__") and len(value) == 3:
        parts = [units.convert(part, units.RATIO) for part in value]
        if any(parts):
            return tuple(part / math.hypot(*parts) for part in parts)
    raise InputError(f'{value!r} is not a direction. Write "x", "-y" or a vector such as [0, 1, 1].')


def _direction_text(vector: tuple[float, ...]) -> Any:
    for name, part in zip("xyz", vector):
        if abs(part) == 1:
            return name if part > 0 else f"-{name}"
    return list(vector)


Direction = Annotated[
    Given[tuple[float, float, float]], PlainValidator(_unit_vector), PlainSerializer(_direction_text, return_type=Any)
]
POLAR = ("radial", "-radial", "tangential", "-tangential")  # outward from an axis, and round it by the right hand


def _polar_or_unit_vector(value: Any) -> str | tuple[float, ...]:
    name = value.strip().lower().replace("−", "-").removeprefix("+") if isinstance(value, str) else ""
    return name if name in POLAR else _unit_vector(value)


AnyDirection = Annotated[
    Given[tuple[float, float, float] | str],
    PlainValidator(_polar_or_unit_vector),
    PlainSerializer(lambda value: value if isinstance(value, str) else _direction_text(value), return_type=Any),
]


class Section(pydantic.BaseModel):
    """A table of the study file. Its keys are its keyword arguments."""

    model_config = pydantic.ConfigDict(frozen=True, extra="forbid", defer_build=True, validate_default=True)

    def __init__(self, /, **keys: Any) -> None:
        require_shallow(keys)
        try:
            super().__init__(**keys)
        except pydantic.ValidationError as error:
            raise InputError("\n".join(_explain(fault) for fault in error.errors())) from None

    # Without this mark pydantic would call __init__ for nested tables too, and lose their keys' paths.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    @pydantic.model_validator(mode="before")
    @classmethod
    def _known_keys(cls, keys: Any) -> Any:
        for key in keys if isinstance(keys, dict) else ():
            if key not in cls.model_fields:
                raise InputError(f'unknown key "{key}". {suggest(str(key), cls.model_fields)}')
        return keys

    @pydantic.model_validator(mode="after")
    def _consistent(self) -> Self:
        inside(self).check()
        return self

    def check(self) -> None:
        """Raise InputError if keys that are each sound contradict one another."""

    def idle(self) -> dict[str, str]:
        """The keys that would have no effect beside the others, each with the reason. Those given are warned of."""
        return {}

    def given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    def one_of(self, *keys: str) -> str:
        found = self.given(*keys)
        if len(found) != 1:
            cause = f"{' and '.join(found)} cannot go together" if found else "a key is missing"
            raise InputError(f"{cause}. Give one of: {', '.join(keys)}.")
        return found[0]

    def needs(self, reason: str, *keys: str) -> None:
        missing = [key for key in keys if getattr(self, key) is None]
        if missing:
            raise InputError(f"{reason} needs {' and '.join(missing)}. Add {'it' if len(missing) == 1 else 'them'}.")

    def in_order(self, *keys: str) -> None:
        for key in self.given(*keys):
            least, most = ends_of(getattr(self, key))
            if least > most:
                raise InputError(f"{key} has the higher value first. Swap them.")

    def only(self, reason: str, *keys: str) -> None:
        """Refuse keys that would be ignored, since the user believes that they count."""
        extra = sorted(key for key in self.model_fields_set - set(keys) if getattr(self, key) is not None)
        if extra:
            raise InputError(f"{' and '.join(extra)} would have no effect on {reason}. Remove it.")

    def as_typed(self) -> dict[str, Any]:
        """The keys as the user gave them, ready for JSON."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def _explain(fault: Any) -> str:
    key = ".".join(str(part) for part in fault["loc"] if part not in (_ONE, _TWO))
    if fault["type"] == "value_error":
        cause = str(fault["ctx"]["error"])
    elif fault["type"] == "missing":
        cause = "is missing. Add it."
    elif fault["type"] in ("model_type", "dict_type"):
        cause = f"{fault['input']!r} is not a table. Write its keys under [{key}] or inside {{ }}."
    elif fault["type"] == "tuple_type" and isinstance(fault["input"], dict):
        cause = f"is a list of tables. Write [[{key}]], with double brackets."
    else:
        wanted = fault["msg"].replace("Input should", "It should").replace("Tuple", "The list")
        cause = f"{str(fault['input'])[:60]!r} will not do. {wanted.replace('tuple', 'list')}."
    return f"{key}: {cause}" if key else cause

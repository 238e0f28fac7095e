"""A study's numbers: as the library computes with them, and as a user meets them."""

import re
import warnings
from collections.abc import Callable
from typing import Any, Self

from femkit.base import units
from femkit.base.errors import InputError
from femkit.base.units import Kind

_FACTOR = r"[-+]?\d*\.?\d+(?:[eE][-+]?\d+)?"
# As in "-@vehicle.front_force_n", "1.5 * @vehicle.front_force_n" or "@vehicle.front_force_n / 2".
REFERENCE = re.compile(
    rf"\s*(?:(?P<before>{_FACTOR})\s*[*×]\s*)?(?P<minus>-)?@(?P<path>.*?)"
    rf"(?:\s*(?P<operator>[*×/])\s*(?P<after>{_FACTOR}))?\s*",
    re.DOTALL,
)


def is_reference(value: Any) -> bool:
    return isinstance(value, str) and "@" in value and bool(REFERENCE.fullmatch(value))


class Typed(float):
    """A value in the inside system that remembers how it was typed."""

    text: Any

    def __new__(cls, value: float, text: Any = None) -> Self:
        self = super().__new__(cls, value)
        self.text = text
        return self


def _warning(operation: Callable[..., Any]) -> Any:
    """One of float's operations, which first says so if the plain number is not the one that was typed."""

    def warned(self: "Quantity", *others: Any) -> Any:
        for each in (self, *others):
            if isinstance(each, Quantity):
                each._warn_if_converted()
        return operation(self, *others)

    return warned


class Quantity(Typed):
    """What a study's attributes give for a value with a unit. It prints as it was typed, and `to` converts it.

    It is also a float, in mm, N, tonne, s, rad and °C. Where that is not the number typed, arithmetic with it warns.

    >>> femkit.load_study("disc-squeal").squeal.pad.mass
    0.279 kg
    """

    _kind: Kind

    def to(self, unit: str) -> float:
        """The value as a plain number.

        Args:
            unit: Any that a study file may use for it.

        >>> round(femkit.load_study("disc-squeal").squeal.pad.mass.to("g"))
        279
        """
        if is_reference(self.text):
            raise InputError(f'"{self.text}" has no value until the study is run. Look in the result\'s study.')
        return units.express(self._plain(), self._kind, unit)

    def __repr__(self) -> str:
        if self._is_converted() and not is_reference(self.text) and not units.split(self.text)[1]:
            return f"{self.text} {self._kind.bare}"
        return str(self.text)

    def __str__(self) -> str:
        return repr(self) if self._is_converted() else str(self._plain())

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        self._warn_if_converted()
        return format(self._plain(), spec)

    def _plain(self) -> Typed:
        return Typed(float.__float__(self), self.text)

    def _is_converted(self) -> bool:
        """A percentage does not count: nobody is surprised that 2 % is 0.02."""
        if is_reference(self.text):
            return True
        return self._kind != units.RATIO and units.split(self.text)[0] != self._plain()

    def _warn_if_converted(self) -> None:
        if self._is_converted():
            warnings.warn(
                f"{self!r} was used as a plain number, which is {self._plain():.6g} {self._kind.inside}. Ask for the "
                f'unit that you want, as in .to("{units.split(self._kind.example)[1]}").',
                stacklevel=3,
            )


for _name in ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow"):
    for _method in (f"__{_name}__", f"__r{_name}__"):
        setattr(Quantity, _method, _warning(getattr(float, _method)))
for _name in ("lt", "le", "gt", "ge", "neg", "pos", "abs", "round", "float", "int"):
    setattr(Quantity, f"__{_name}__", _warning(getattr(float, f"__{_name}__")))


def quantity(value: Any, kind: Kind) -> Quantity:
    """From what a user gave."""
    if isinstance(value, Typed):
        value = value.text
    # A reference is NaN until the run fills it in; range checks let NaN by and are made again then.
    number = float("nan") if is_reference(value) else units.convert(value, kind)
    made = Quantity(number, value if isinstance(value, str | int) else float(value))
    made._kind = kind
    return made

"""Values taken from another section's result: "@vehicle.front_torque_nm"."""

import dataclasses
import math
import re
from collections.abc import Iterator
from typing import Any

from femkit.base.assumptions import assume
from femkit.base.errors import InputError, suggest
from femkit.base.quantity import REFERENCE, is_reference
from femkit.base.requirement import UNDER_LOAD

_ARM = 1e-3  # m: a reaction whose moment moves its force by less is that force alone

# A result's key ends in its unit. Longer endings come first.
_UNITS = {
    "_mm3_per_mpa": "mm^3/MPa",
    "_deg_per_g": "deg/gravity",
    "_n_per_mm": "N/mm",
    "_n_per_m": "N/m",
    "_m_per_s": "m/s",
    "_per_s": "1/s",
    "_kgm2": "kg*m^2",
    "_percent": "%",
    "_mpa": "MPa",
    "_deg": "deg",
    "_mm3": "mm^3",
    "_km": "km",
    "_mm2": "mm^2",
    "_nm": "N*m",
    "_mm": "mm",
    "_kg": "kg",
    "_hz": "Hz",
    "_n": "N",
    "_j": "J",
    "_c": "°C",
    "_s": "s",
    "_g": "gravity",
}


def references_in(keys: Any) -> Iterator[list[str]]:
    """The steps of each reference among these keys."""
    if is_reference(keys):
        yield _parsed(keys)["path"].split(".")
    elif isinstance(keys, dict | list):
        for value in keys.values() if isinstance(keys, dict) else keys:
            yield from references_in(value)


def sections_named(keys: Any) -> Iterator[str]:
    """The sections that references among these keys point to."""
    return (steps[0] for steps in references_in(keys))


def _parsed(reference: str) -> re.Match[str]:
    found = REFERENCE.fullmatch(reference)
    assert found is not None
    return found


def _entries(value: Any) -> dict[str, Any]:
    """A list's go by their numbers. A reaction also goes by its support's region, if no other is on that."""
    if dataclasses.is_dataclass(value):
        return vars(value)
    if isinstance(value, tuple | list):
        regions = [getattr(entry, "on", None) for entry in value]
        named = {region: entry for region, entry in zip(regions, value) if region and regions.count(region) == 1}
        return named | {str(index): entry for index, entry in enumerate(value)}
    return value if isinstance(value, dict) else {}


def value_at(results: Any, steps: list[str], subject: str) -> Any:
    """The `subject` is what an error blames."""
    value = results
    for step in steps:
        known = _entries(value)
        if step not in known:
            raise InputError(f'{subject} names no result: there is no "{step}". {suggest(step, known)}')
        value = known[step]
    return value


def number_at(results: Any, steps: list[str], subject: str) -> float:
    return _number(value_at(results, steps, subject), subject)


def _number(value: Any, subject: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        cause = "was not computed, as its section lacks an input" if value is None else "is not a number"
        raise InputError(f"{subject} {cause}. Refer to another result.")
    return value


def filled(keys: Any, results: dict[str, Any], place: str = "") -> Any:
    """With the references to `results` replaced by their values and units, so that they are checked like typed ones."""
    if isinstance(keys, dict):
        return {key: filled(value, results, f"{place}.{key}".lstrip(".")) for key, value in keys.items()}
    if isinstance(keys, list):
        return [filled(value, results, f"{place}.{index}") for index, value in enumerate(keys)]
    if not is_reference(keys) or next(sections_named(keys)) not in results:
        return keys
    steps, subject = next(references_in(keys)), f'{place}: "{keys}"'
    value, factor = value_at(results, steps, subject), _factor(_parsed(keys), subject)
    unit = next((unit for step in reversed(steps) for ending, unit in _UNITS.items() if step.endswith(ending)), None)
    if isinstance(value, tuple) and len(value) == 3:
        return [_as_text(factor * _number(part, subject), unit) for part in value]
    return _as_text(factor * _number(value, subject), unit)


def _factor(reference: re.Match[str], subject: str) -> float:
    factor, after = float(reference["before"] or 1) * (-1 if reference["minus"] else 1), float(reference["after"] or 1)
    if reference["operator"] != "/":
        return factor * after
    if after == 0:
        raise InputError(f"{subject} divides by zero. Correct the number.")
    return factor / after


def _as_text(value: float, unit: str | None) -> str:
    """With no unit at all, a pure number would pass for a length or an angle."""
    return f"{value:.12g} {unit}" if unit else f"{100 * value:.12g} %"


def warn_of_lost_moments(keys: dict[str, Any], results: dict[str, Any]) -> None:
    """A reaction is a force and a moment. A study that takes the force alone may spare its part the larger of them."""
    taken = [
        steps[: steps.index(key) + 1]
        for steps in references_in(keys)
        for key in ("force_n", "moment_nm")
        if key in steps
    ]
    for *steps, key in taken:
        if key != "force_n" or "supports" not in steps or steps[0] not in results or [*steps, "moment_nm"] in taken:
            continue
        reaction = value_at(results, steps, f'"@{".".join(steps)}"')
        force, moment = math.hypot(*reaction.force_n), math.hypot(*reaction.moment_nm)
        if moment > _ARM * force:
            assume(
                f'The reaction of "{reaction.on}" is taken as a force, but it also has a moment of {moment:.3g} N·m. '
                f'Add a load with torque = "-@{".".join(steps)}.moment_nm".',
                UNDER_LOAD,
            )

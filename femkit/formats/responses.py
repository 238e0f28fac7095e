"""Reading frequency responses from UFF 58, UFF 58b and CSV files."""

import re
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from femkit.base.arrays import Array
from femkit.base.errors import InputError, blame, warn
from femkit.base.text import read_bytes, read_text
from femkit.formats.cells import is_unit, plain, scale_of
from femkit.formats.sheet import Sheet, read_sheet

_FUNCTIONS = {
    1: "a time history",
    2: "an auto spectrum",
    3: "a cross spectrum",
    5: "a transmissibility",
    6: "a coherence",
    7: "an autocorrelation",
    9: "a power spectral density",
    12: "a spectrum",
}
_MOTIONS = {8: "displacement", 11: "velocity", 12: "acceleration"}
_NO_FREQUENCY, _RPM = {17: "time", 20: "order"}, 19  # kinds of abscissa
_WIDELY_LARGE = 0.15  # of the lines
# The header of a binary dataset 58, with its byte order, its bytes, and its ordinate's kind, points and spacing.
_BINARY_SET = re.compile(
    rb"\n +58[bB] +(\d) +\d +\d+ +(\d{1,10})[^\n]*\n(?:[^\n]*\n){6} *(\d) +(\d{1,10}) +(\d)[^\n]*\n(?:[^\n]*\n){4}"
)
_X_AXIS = re.compile(r"\b(x|abscissa|horizontal|freq\w*)\b")
_FREQUENCY = r"f|freq\w*|k?hz|omega"
_EVEN = 0.2  # of a step: what rounding may make of it
_ONLY_NUMBERS = r"[ \t\d.eE+-]+"


@dataclass(frozen=True, eq=False)
class Response:
    name: str
    frequencies: Array
    values: Array  # complex; real if the file has no phase
    motion: str | None  # over force: displacement, velocity or acceleration; None if the file does not say
    columns: dict[str, str] = field(default_factory=dict)  # of a table: the headings that were used


def read_responses(path: Path) -> list[Response]:
    with blame(path.name):
        is_uff = path.suffix.lower() in (".uff", ".unv", ".ufb", ".uf") or re.match(
            rb"\s*-1\s+\d+b?\s", read_bytes(path)
        )
        found = _from_uff(path) if is_uff else _from_sheet(read_sheet(path, needs_headings=False))
        for response in found:
            if len(response.values) < 16 or not np.isfinite(response.values).all() or not response.values.any():
                raise InputError(f"{response.name} has under 16 points, gaps, or only zeros. Export it again.")
            if len(back := np.flatnonzero(np.diff(response.frequencies) <= 0)):
                raise InputError(
                    f"the frequency does not rise after {response.frequencies[back[0]]:g} Hz. Give one "
                    "response a column, in order."
                )
        return found


def _from_uff(path: Path) -> list[Response]:
    import pyuff

    data = read_bytes(path)
    if not re.search(rb"\n\s+58b", data):  # text, in whatever encoding; pyuff counts columns from each line's start
        data = _unpadded(read_text(path)).encode("ascii", "replace")
    data = _with_wide_abscissas(data)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "data.uff").write_bytes(data)
        try:
            file = pyuff.UFF(str(Path(folder, "data.uff")))
            sets = [file.read_sets(index) for index, kind in enumerate(file.get_set_types()) if kind == 58]
        except Exception as error:
            raise InputError(f"it cannot be read as a universal file ({error}). Export it again as UFF 58.") from error
    responses = [_response(found, count) for count, found in enumerate((s for s in sets if s["func_type"] == 4), 1)]
    if not responses:
        held = sorted({_FUNCTIONS.get(found["func_type"], "another kind of function") for found in sets})
        raise InputError(
            f"it holds {' and '.join(held) or 'no dataset 58'}, not a frequency response. Export the transfer function."
        )
    return responses


def _with_wide_abscissas(data: bytes) -> bytes:
    """An uneven abscissa is in single precision, whatever the ordinate's. pyuff expects both to be alike."""
    pieces, done = [], 0
    for found in _BINARY_SET.finditer(data):
        order, size, kind, count, is_even = map(int, found.groups())
        values = {4: 1, 6: 2}.get(kind, 0)  # real or complex, in double precision
        if not values or is_even or size != count * (4 + 8 * values) or not done <= found.start() <= len(data) - size:
            continue
        single, double = ("<f4", "<f8") if order == 1 else (">f4", ">f8")
        points = np.frombuffer(data[found.end() :][:size].ljust(size), [("x", single), ("y", double, (values,))])
        pieces += [data[done : found.end()], np.column_stack([points["x"], points["y"]]).astype(double).tobytes()]
        done = found.end() + size
    return b"".join([*pieces, data[done:]])


def _unpadded(text: str) -> str:
    """pyuff takes the blanks after a line's last number for another one."""
    lines = text.rstrip().split("\n")
    return "".join(f"{line.rstrip() if re.fullmatch(_ONLY_NUMBERS, line) else line}\n" for line in lines)


def _to_hertz(found: dict[str, Any]) -> float:
    unit, kind = found["abscissa_axis_units_lab"].strip(" []()"), found["abscissa_spec_data_type"]
    if kind in _NO_FREQUENCY:
        raise InputError(f"its response runs over {_NO_FREQUENCY[kind]}. Export it over frequency.")
    if unit.lower() in ("", "none", "1/s", "cps", "hertz"):
        return 1 / 60 if kind == _RPM else 1.0
    scale = scale_of("rpm" if unit.lower() == "cpm" else unit, "Hz")
    if scale is None:
        warn(f'The unit of frequency, "{unit}", is unknown, and was taken as Hz.')
    return scale or 1.0


def _response(found: dict[str, Any], count: int) -> Response:
    size = found["num_pts"]  # some writers pad the last line
    if len(found["data"]) < size:
        raise InputError(f"response {count} ends after {len(found['data'])} of its {size} points. Export it again.")
    motion = _MOTIONS.get(found["ordinate_spec_data_type"]) or _motion(found["ordinate_axis_units_lab"])
    return Response(f"response {count}", found["x"][:size] * _to_hertz(found), found["data"][:size], motion)


def _motion(label: str) -> str | None:
    for motion, pattern in (
        ("acceleration", r"s\^?[2²]|s/s|\bg\b|acce?l|inertance"),
        ("velocity", r"m/s|mobility|veloc"),
        ("displacement", r"m/n|receptance|compliance|displ"),
    ):
        if re.search(pattern, label.lower()):
            return motion
    return None


def _from_sheet(sheet: Sheet) -> list[Response]:
    if not sheet.has_headings or all(is_unit(re.sub(r"\{.*|^\W|\W$", "", head).strip()) for head in sheet.heads):
        sheet = _with_names(sheet)
    elif not sheet.all(_FREQUENCY):
        sheet = _with_its_frequency_named(sheet)
    real, imaginary, phase = (sheet.all(words) for words in (r"(?<!db )re|real", r"im|imag\w*", r"phase|fase|angle"))
    sizes = [k for k in sheet.all(r"mag\w*|amp\w*|abs|modul\w*|db") if k not in phase]
    across = [k for k in sheet.all(_FREQUENCY) if k not in real + imaginary + phase + sizes]
    if not across:
        raise InputError(f'no column is a frequency, among: {", ".join(sheet.heads)}. Head one "Frequency [Hz]".')
    pairs: list[tuple[dict[str, int], Array]]
    if real and len(real) == len(imaginary):
        pairs = [
            ({"real": a, "imaginary": b}, sheet.numbers(a) + 1j * sheet.numbers(b)) for a, b in zip(real, imaginary)
        ]
    elif sizes and len(phase) == len(sizes):
        pairs = [
            ({"magnitude": a, "phase": b}, _size(sheet, a) * np.exp(1j * _radians(sheet, b)))
            for a, b in zip(sizes, phase)
        ]
    elif sizes and not phase:
        pairs = [({"magnitude": a}, _size(sheet, a)) for a in sizes]
    else:
        raise InputError(
            f"the columns {', '.join(sheet.heads)} are not real and imaginary, nor magnitude and phase. Head them so."
        )
    responses = []
    for count, (columns, values) in enumerate(pairs, 1):
        first = next(iter(columns.values()))
        own = max((k for k in across if k < first), default=across[0])
        frequencies = sheet.numbers(own) * _hertz_in(sheet, own)
        step, heads = -1 if frequencies[0] > frequencies[-1] else 1, {"frequency": own} | columns
        used = {name: sheet.heads[k] for name, k in heads.items()}
        responses.append(
            Response(f"response {count}", frequencies[::step], values[::step], _motion(sheet.heads[first]), used)
        )
    return responses


def _with_its_frequency_named(sheet: Sheet) -> Sheet:
    """An analyser may leave its first column without a name, and give the unit in the lines above."""
    if sheet.name(0) not in ("", "x", "x axis", "abscissa"):
        return sheet
    steps = np.diff(sheet.numbers(0))
    if not len(steps) or steps.min() <= 0 or np.ptp(steps) > _EVEN * np.median(steps):
        return sheet
    if unit := next(iter(sheet.units(0)), None) or _unit_of_the_x_axis(sheet):
        return replace(sheet, heads=[f"Frequency [{unit}]", *sheet.heads[1:]])
    if (steps == 1).all() and sheet.numbers(0)[0] in (0, 1):
        raise InputError('its first column has no name, and may only count the rows. Head it "Frequency [Hz]".')
    warn("The first column has no name, and was taken as the frequency in Hz. If it is not, add a heading.")
    return replace(sheet, heads=["Frequency [Hz]", *sheet.heads[1:]])


def _unit_of_the_x_axis(sheet: Sheet) -> str | None:
    for name, value in sheet.settings.items():
        unit = value.strip("[]() ")
        if _X_AXIS.search(name) and is_unit(unit):
            if scale_of(unit, "Hz") is None:
                raise InputError(f"its first column is in {unit}, and so is no frequency. Export the response.")
            return unit
    return None


def _hertz_in(sheet: Sheet, column: int) -> float:
    scale = sheet.scale(column, "Hz")
    if scale is None and "omega" in sheet.name(column):
        raise InputError(f'"{sheet.heads[column]}" has no unit. Add [rad/s] or [Hz] to the heading.')
    return scale or 1.0


def _with_names(sheet: Sheet) -> Sheet:
    """For a table with no headings, or with units alone: the frequency, and then one column or pairs of them."""
    count = len(sheet.heads)
    if count > 2 and count % 2 == 0:
        raise InputError(
            f"its {count} columns have no names. Head them Frequency, and Real and Imaginary or Magnitude."
        )
    stated = [re.sub(r"\{.*|^[\[(]|[\])]$", "", head).strip() if sheet.has_headings else "" for head in sheet.heads]
    stated[0] = stated[0] or _unit_of_the_x_axis(sheet) or ""
    names = ["Frequency"]
    for column in range(1, count, 2):
        if count > 2 and not _is_phase(sheet, column + 1, stated[column + 1]):
            names += ["Real", "Imaginary"]
        else:
            is_level = not stated[column] and sheet.numbers(column).min() < 0
            names += ["Magnitude in dB" if is_level else "Magnitude", "Phase"]
    heads = [f"{name} [{unit}]" if unit else name for name, unit in zip(names, stated)]
    also = "" if stated[0] else ", with the frequency in Hz"
    warn(f"The columns have no names, and were taken as {', '.join(heads)}{also}. If they are not, add headings.")
    return replace(sheet, heads=heads)


def _is_phase(sheet: Sheet, column: int, unit: str) -> bool:
    """An imaginary part is large only near a resonance, and a phase over much of the range."""
    if unit:
        return scale_of(unit, "rad") is not None
    size = np.abs(sheet.numbers(column))
    return bool(1 < size.max() <= 360.5 and np.mean(size > size.max() / 2) > _WIDELY_LARGE)


def _size(sheet: Sheet, column: int) -> Array:
    values = sheet.numbers(column)
    if "db" in plain(" ".join([sheet.heads[column], *sheet.units(column)])).split():
        return 10 ** (values.clip(-600, 600) / 20)
    if values.min() < 0:
        raise InputError(f'"{sheet.heads[column]}" has negative values. If they are decibels, add [dB] to the heading.')
    return values


def _radians(sheet: Sheet, column: int) -> Array:
    values, scale = sheet.numbers(column), sheet.scale(column, "rad")
    if scale is None:
        scale = np.pi / 180 if np.abs(values).max() > 2.01 * np.pi else 1
        warn(f"The phase has no unit, and was taken in {'radians' if scale == 1 else 'degrees'} by its range.")
    return values * scale

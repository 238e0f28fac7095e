"""Racelogic's .vbo files, which VBOX loggers write and many lap timers export."""

import re

from femkit.base.errors import InputError, warn
from femkit.formats.cells import NUMBER, is_unit, plain
from femkit.formats.layout import Layout, Row

CLOCK, MINUTES_OF_ARC = "hhmmss", "arcmin"  # the units of its time, and of its latitude and longitude

_SECTION = re.compile(r"\[([a-z ]+)\]")
# The standard channels have their units in the header. These are their names there, by their columns' names.
_IN_THE_HEADER = {
    "sats": "satellites",
    "lat": "latitude",
    "long": "longitude",
    "longacc": "long accel",
    "latacc": "lat accel",
    "vert vel": "vertical velocity",
    "vertvel": "vertical velocity",
}
_FIXED_UNITS = {"time": CLOCK, "latitude": MINUTES_OF_ARC, "longitude": MINUTES_OF_ARC}
_STANDARD = re.compile(
    r"satellites|time|latitude|longitude|(vertical )?velocity|heading|height|l(ong|at) accel|solution type|avi\w+"
)
_FLAGS = 64  # by the format's definition: multiples of this are added to the count of satellites


def is_vbox(lines: list[str]) -> bool:
    found = {line.strip().lower() for line in lines if "[" in line}
    return "[data]" in found and bool({"[header]", "[column names]"} & found)


def vbox_table(lines: list[str]) -> Layout:
    """Its headings are the names of its columns, each with its unit."""
    sections = _sections(lines)
    rows = [(line, text.split()) for line, text in sections["data"] if text]
    if not rows:
        raise InputError("its [data] section is empty. Log for longer, or export it again.")
    header = [text for _, text in sections.get("header", []) if text]
    names = _names(" ".join(text for _, text in sections.get("column names", [])).split(), header, len(rows[0][1]))
    units = _units(header, [text for _, text in sections.get("channel units", [])])
    heads = []
    for index, name in enumerate(names):
        channel = _IN_THE_HEADER.get(plain(name), plain(name))
        in_its_place = list(units.values())[index] if len(units) == len(names) and channel not in units else ""
        unit = _FIXED_UNITS.get(channel) or units.get(channel) or in_its_place
        heads.append(f"{name} [{unit}]" if unit else name)
    footer = rows.pop()[0] if len(rows) > 1 and len(rows[-1][1]) < len(names) else None  # the power was cut
    for line, cells in (row for row in rows if len(row[1]) != len(names)):
        raise InputError(f"line {line} has {len(cells)} values for {len(names)} columns. Correct or remove it.")
    return Layout(heads, _with_a_fix(rows, list(map(plain, names))), {}, footer)


def _sections(lines: list[str]) -> dict[str, list[tuple[int, str]]]:
    sections: dict[str, list[tuple[int, str]]] = {}
    own: list[tuple[int, str]] = []
    for number, line in enumerate(map(str.strip, lines), 1):
        if found := _SECTION.fullmatch(line.lower()) if line.startswith("[") else None:
            own = sections.setdefault(found[1], [])
        else:
            own.append((number, line))
    return sections


def _names(columns: list[str], header: list[str], width: int) -> list[str]:
    """A name with a blank in it makes too many columns, and the header then stands in for them."""
    if len(columns) == width:
        return columns
    if len(header) == width:
        return [_name_and_unit(text)[0] for text in header]
    raise InputError(
        f"its data have {width} columns, but [column names] has {len(columns)} and [header] {len(header)}. "
        "Export it again."
    )


def _name_and_unit(text: str) -> tuple[str, str]:
    """Of a line in the header, such as "velocity kmh"."""
    name, _, last = text.rpartition(" ")
    return (name, last) if name and is_unit(last) and len(last) + (last == "g") > 1 else (text, "")


def _units(header: list[str], listed: list[str]) -> dict[str, str]:
    """By each channel's plain name. Those that are `listed` belong to the last channels, and may be blank."""
    channels = [_name_and_unit(text) for text in header]
    standard = [index for index, (name, _) in enumerate(channels) if _STANDARD.fullmatch(name.lower())]
    others = len(header) - 1 - max(standard, default=-1) + ("sampleperiod" in header)
    listed = listed[:-1] if listed[-1:] == [""] else listed  # a blank line ends a section
    if len(listed) != len(header) and not any(listed[others:]):
        listed = listed[:others]
    listed = [""] * (len(header) - len(listed)) + listed if len(listed) <= len(header) else [""] * len(header)
    return {plain(name): own or ("" if unit == "(null)" else unit) for (name, own), unit in zip(channels, listed)}


def _with_a_fix(rows: list[Row], names: list[str]) -> list[Row]:
    """With no satellite it logs a speed of zero, which would read as a hard stop."""
    counts = [names.index(name) for name in ("sats", "satellites") if name in names]
    if not counts or "velocity" not in names:
        return rows
    speed, satellites = names.index("velocity"), [_value(cells[counts[0]]) % _FLAGS for _, cells in rows]
    is_kept = [count > 0 or _value(cells[speed]) != 0 for count, (_, cells) in zip(satellites, rows)]
    if all(is_kept) or not any(satellites):
        return rows
    line = rows[is_kept.index(False)][0]
    warn(f"The log has {is_kept.count(False)} rows with no satellite, the first at line {line}. They were left out.")
    return [row for row, keep in zip(rows, is_kept) if keep]


def _value(cell: str) -> float:
    """What is no number is refused later, if its column is used."""
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) and cell.count(",") + cell.count(".") < 2 else 1.0

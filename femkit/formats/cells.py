"""What one cell of a table may hold: a number, perhaps with its unit, or a time on a clock."""

import functools
import re
import unicodedata
from datetime import date

from femkit.base import units
from femkit.base.errors import InputError

NUMBER = re.compile(r"[+-]?(?:[0-9][0-9.,]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?")
MISSING = ("", "-", "--", "#n/a", "nan", "na", "n/a", "null", "none")
NO_STORED_VALUE = "=(formula)"
_WITH_UNIT = re.compile(rf"({NUMBER.pattern}) ?([^\W\d_][^\s,;:]{{0,9}}|[%°º]\w?)")
_CLOCK = re.compile(
    r"(?i)(?:(\d{4})-(\d\d)-(\d\d)[T ]|\d{1,4}[./-]\d{1,2}[./-]\d{1,4},? )?"
    r"(?:(\d{1,3}):)?(\d{1,4}):(\d\d(?:[.,]\d{1,9})?) ?([AP]M)?(?: ?Z| ?UTC|[+-]\d\d:?\d\d)?"
)
_LOGGERS_SPELLING = {"kmh": "km/h", "kmph": "km/h", "mps": "m/s", "secs": "s", "msec": "ms", "unix time": "s"}
_LOGGERS_SPELLING |= dict.fromkeys(("1/min", "min-1", "u/min", "tr/min", "r/min"), "rpm")
_LOGGERS_SPELLING |= dict.fromkeys(("knots", "kts", "kt"), "knot")
_NOT_CONVERTED = re.compile(r"(?i)db\W?[ac]?\W?|[cfgva#]|sats")


def plain(name: str) -> str:
    """A heading's words, without case, accents or punctuation."""
    bare = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return " ".join(re.findall(r"[a-z0-9]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", bare).lower()))


def digits_and_unit(cell: str) -> tuple[str, str]:
    """The second is empty unless the cell is a number with a known unit."""
    if len(cell) > 80 or NUMBER.fullmatch(cell):
        return cell, ""
    digits = re.sub(r"(?<=\d)[ \u00a0\u202f'’](?=\d{3})", "", cell.lstrip("'")).replace("−", "-")
    found = None if NUMBER.fullmatch(digits) else _WITH_UNIT.fullmatch(digits.replace("\u00a0", " "))
    return (found[1], found[2]) if found and is_unit(found[2]) else (digits, "")


@functools.lru_cache(maxsize=2**16)  # the first rows of a table are looked at several times
def is_value(cell: str) -> bool:
    return cell == NO_STORED_VALUE or bool(NUMBER.fullmatch(digits_and_unit(cell)[0]) or _CLOCK.fullmatch(cell))


def is_text(cell: str) -> bool:
    return cell.lower() not in MISSING and not is_value(cell)


def seconds_on_a_clock(cell: str) -> float | None:
    """Of 1:02.5, 14:03:07.25 or a date with its time. Only a date that starts with its year counts."""
    found = _CLOCK.fullmatch(cell)
    if not found:
        return None
    year, month, day, hours, minutes, seconds, half = found.groups()
    try:
        days = date(int(year), int(month), int(day)).toordinal() - date(2000, 1, 1).toordinal() if year else 0
    except ValueError:
        return None
    hour = int(hours or 0) % 12 + (12 if half.upper() == "PM" else 0) if half else int(hours or 0)
    return 86400 * days + 3600 * hour + 60 * int(minutes) + float(seconds.replace(",", "."))


@functools.lru_cache(maxsize=1000)
def spelled(word: str) -> str | None:
    """A unit as femkit writes it, if it is one. Headings are often all in capitals."""
    word = word.strip()
    for spelling in (word, word.lower()) if 0 < len(word) < 30 else ():
        spelling = _LOGGERS_SPELLING.get(spelling, spelling).translate(units.SPELLING)
        try:
            units.scale(spelling, spelling)
        except (InputError, ArithmeticError):
            continue
        return spelling
    return None


def is_unit(word: str) -> bool:
    return bool(spelled(word) or _NOT_CONVERTED.fullmatch(word))


def scale_of(word: str, target: str) -> float | None:
    """None if it is no unit of that kind."""
    for spelling in filter(None, (spelled(word), spelled(word.lower()))):
        try:
            return units.scale(spelling, target)
        except TypeError:
            continue
    return None

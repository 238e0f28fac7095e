"""Where a table's headings, units and data stand among the lines of a file.

The data are found first, as the rows that have values where most rows have them. The headings are sought above those.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, zip_longest

from femkit.formats.cells import is_text, is_unit, is_value, plain

Row = tuple[int, list[str]]  # a line's number and its cells

SAMPLE = 3000  # rows, in which the table must start
_MOST_HEADING_ROWS = 5
_MOST_SETTINGS = 12  # lines of numbers in a row above a table
_NAME = re.compile(r"(?<!unix )\b(time|timestamp|t|tempo|zeit|speed|veloc\w*|freq\w*|stop|level|real|imag\w*|phase)\b")
_SUMMARY = ("total", "sum", "mean", "average")


@dataclass(frozen=True)
class Layout:
    heads: list[str]  # with the units in brackets; empty if the table has none
    rows: list[Row]
    settings: dict[str, str]  # from lines like "Sample Rate, 50" above the table
    footer: int | None  # the line of the first row below the data


def layout(rows: list[Row]) -> Layout | None:
    """`rows` has no empty ones."""
    columns, width = _numeric_columns(rows[:SAMPLE])
    if len(columns) < 2:
        return None
    start = _start(rows[:SAMPLE], columns, width)
    if start is None:
        return None
    heads, used = _headings(_above(rows, start), columns)
    # A comment or a bad row just after the first rows of data must not make headings of them.
    if early := [index for index in range(start - used + 1, start) if _is_flawed_data(rows[index][1], columns)]:
        start = early[0]
        heads, used = _headings(_above(rows, start), columns)
    if used > 1 and _numbers_the_channels(rows[start : start + 2]):
        start += 1
    end = len(rows)
    while end > start and not _may_end_the_data(rows[end - 1][1], columns):
        end -= 1
    heading_rows = [cells for _, cells in rows[max(start - used - 1, 0) : start]] if heads else []
    body = [row for row in rows[start:end] if not _is_comment(row[1]) and row[1] not in heading_rows]
    footer = next((line for line, cells in rows[end:] if not _is_comment(cells)), None)
    settings = dict(filter(None, (_setting(cells) for _, cells in rows[:start])))
    return Layout(heads, body, settings, footer) if body else None


def _setting(cells: list[str]) -> tuple[str, str] | None:
    """A name and a value, in two cells or in one."""
    pair = cells[:2] if any(cells[1:2]) else re.split("[:=]", cells[0], maxsplit=1)
    return (plain(pair[0]), pair[1].strip()) if len(pair) == 2 else None


def _is_comment(cells: list[str]) -> bool:
    """Excel's #N/A and #DIV/0! are none."""
    return cells[0].startswith("#") and not re.match(r"#[A-Z/0]{3,}", cells[0])


def _numeric_columns(rows: list[Row]) -> tuple[list[int], int]:
    """Those that hold more values than text, and how many cells a row of data has at most."""
    values: Counter[int] = Counter()
    texts: Counter[int] = Counter()
    widths: Counter[int] = Counter()
    marked = [([k for k, cell in enumerate(cells) if is_value(cell)], cells) for _, cells in rows]
    # The second half of those with any values, since the lines above a short table may outnumber its own.
    marked = [(own, cells) for own, cells in marked if len(own) > 1 and not _is_comment(cells)]
    for own, cells in marked[len(marked) // 2 :]:
        values.update(own)
        texts.update(k for k, cell in enumerate(cells) if is_text(cell))
        widths[len(cells)] += 1
    return sorted(k for k in values if values[k] > texts[k]), max(widths, default=0)


def _counts(cells: list[str], columns: list[int]) -> tuple[int, int]:
    """Of values and of texts, in the numeric columns."""
    own = [cells[k] for k in columns if k < len(cells)]
    return sum(map(is_value, own)), sum(map(is_text, own))


def _start(rows: list[Row], columns: list[int], width: int) -> int | None:
    """The first of the pure rows that go on for two or more. One under headings comes before one that is not."""
    pure = []
    for index, (_, cells) in enumerate(rows):
        values, texts = _counts(cells, columns)
        if values and not texts and not any(cells[width:]) and not _is_comment(cells):
            pure.append(index)
    runs = [list(run) for _, run in groupby(enumerate(pure), key=lambda pair: pair[1] - pair[0])]
    starts = {run[0][1]: len(run) for run in runs if len(run) > 1} or dict.fromkeys(pure[-1:], 1)
    for start, length in starts.items():
        while start and _is_flawed_data(rows[start - 1][1], columns):
            start -= 1
        if length > _MOST_SETTINGS or _headings(_above(rows, start), columns)[0]:
            return start
    return next(iter(starts), None)


def _above(rows: list[Row], start: int) -> list[list[str]]:
    """Running upward from the data."""
    return [cells for _, cells in reversed(rows[max(start - _MOST_HEADING_ROWS, 0) : start])]


def _is_flawed_data(cells: list[str], columns: list[int]) -> bool:
    values, texts = _counts(cells, columns)
    return values >= max(texts, 1) and not _is_comment(cells)


def _may_end_the_data(cells: list[str], columns: list[int]) -> bool:
    """A last row that was cut short does not."""
    values, texts = _counts(cells, columns)
    is_whole = len(cells) > columns[-1] or values >= max(2, 0.6 * len(columns))
    return values > texts and is_whole and not _is_comment(cells) and not plain(cells[0]).startswith(_SUMMARY)


def _numbers_the_channels(rows: list[Row]) -> bool:
    """AiM puts 1, 2, 3, ... under its units, and then an empty line."""
    cells = [cell for cell in rows[0][1] if cell]
    counts = cells in ([str(k) for k in range(first, first + len(cells))] for first in (0, 1))
    return counts and len(rows) > 1 and (rows[1][0] > rows[0][0] + 1 or len(cells) > 3)


def _headings(above: list[list[str]], columns: list[int]) -> tuple[list[str], int]:
    """The headings, and how many rows they take."""

    def is_full(cells: list[str]) -> bool:
        own = [cells[k] for k in columns if k < len(cells)]
        if len(own) == 2 and not own[0] and not any(cells[2:]):  # an analyser may give its first column no name
            return is_text(own[1])
        return sum(bool(cell) and not is_value(cell) for cell in own) >= max(2, 0.6 * len(columns))

    def units_in(cells: list[str]) -> int:
        return sum(cell.startswith(("[", "(")) or (cell != "t" and is_unit(cell)) for cell in cells if cell)

    full = [k for k, cells in enumerate(above) if is_full(cells)]
    if not full:  # too few headings are still headings, and the data then have too many cells
        is_short = above and sum(map(is_text, above[0])) == len(above[0]) > 1 and not _is_comment(above[0])
        return (above[0], 1) if is_short else ([], 0)
    # A row of names says what is measured. Failing that it is the nearest, unless that has more units than the next.
    named = [k for k in full if sum(bool(_NAME.search(plain(cell))) for cell in above[k]) > units_in(above[k])]
    is_units = full[0] + 1 in full and units_in(above[full[0]]) > units_in(above[full[0] + 1])
    at = named[0] if named else full[0] + is_units
    below = [cells for cells in reversed(above[:at]) if not _is_comment(cells)]
    unit_row = max(below, key=units_in, default=[])
    heads = [
        f"{name} [{unit.removeprefix('[').removesuffix(']')}]" if unit.strip("[]()-") else name
        for name, unit in zip_longest(above[at], _unbracketed(unit_row)[: len(above[at])], fillvalue="")
    ]
    return _told_apart(heads, [cells for cells in below if cells is not unit_row]), at + 1


def _unbracketed(cells: list[str]) -> list[str]:
    return [cell[1:-1] if cell.startswith("(") and cell.endswith(")") else cell for cell in cells]


def _told_apart(heads: list[str], others: list[list[str]]) -> list[str]:
    """A repeated heading takes the words under its unit, such as RaceChrono's "100: gps", or else its count."""
    uses, seen, found = Counter(heads), Counter[str](), []
    for index, head in enumerate(heads):
        seen[head] += 1
        words = " ".join(cells[index] for cells in others if index < len(cells)).strip()
        found.append(f"{head} {{{words or seen[head]}}}" if head and uses[head] > 1 else head)
    return found

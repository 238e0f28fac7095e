"""The cells of an Excel workbook, as text."""

from pathlib import Path
from typing import Any

from femkit.base.errors import InputError, warn
from femkit.formats.cells import NO_STORED_VALUE


def longest_sheet(path: Path) -> list[list[str]]:
    """Of those that are not hidden."""
    shown = shown_sheets(path)
    title = max(shown, key=lambda title: sum(any(row) for row in shown[title]))
    if sum(len(rows) > 2 for rows in shown.values()) > 1:
        warn(f'{path.name} has several sheets, and the longest was read: "{title}".')
    return shown[title]


def shown_sheets(path: Path) -> dict[str, list[list[str]]]:
    """By their titles."""
    book = _opened(path, values=True)
    shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    if not shown:
        raise InputError("it has no sheet of cells that is not hidden. Show the one to read, and save it again.")
    if hidden := [sheet.title for sheet in book.worksheets if sheet not in shown]:
        warn(f"{path.name} has hidden sheets, which were not read: {', '.join(hidden)}.")
    found = {sheet.title: [list(map(_text, row)) for row in sheet.values] for sheet in shown}
    # A program that writes formulas does not work them out, and openpyxl then gives them as empty. One that Excel
    # has worked out to be empty has the type of a text.
    cells = [cell for sheet in shown for row in sheet.iter_rows() for cell in row]
    empty = [cell for cell in cells if cell.value is None and cell.data_type == "n"]
    typed = _opened(path, values=False) if empty else None
    for cell in empty:
        if typed and typed[cell.parent.title][cell.coordinate].data_type == "f":
            found[cell.parent.title][cell.row - 1][cell.column - 1] = NO_STORED_VALUE
    return found


def _opened(path: Path, values: bool) -> Any:
    import openpyxl

    try:
        with path.open("rb") as stream:
            return openpyxl.load_workbook(stream, data_only=values)
    except Exception as error:
        raise InputError(f"it cannot be read as a workbook ({error}). Save it again as .xlsx or CSV.") from error


def _text(cell: Any) -> str:
    """A number never has three decimals, which could be taken for thousands."""
    return f"{cell:.15e}" if isinstance(cell, float) else "" if cell is None else str(cell)

"""The cells of an Excel workbook, as text."""

from pathlib import Path
from typing import Any

from femkit.base.errors import InputError, warn
from femkit.formats.cells import NO_STORED_VALUE


def longest_sheet(path: Path) -> list[list[str]]:
    """Of those that are not hidden."""
    book = _opened(path, values=True)
    shown = {sheet.title: list(sheet.values) for sheet in book.worksheets if sheet.sheet_state == "visible"}
    if not shown:
        raise InputError("it has no sheet of cells that is not hidden. Show the one to read, and save it again.")
    title = max(shown, key=lambda title: sum(any(cell is not None for cell in row) for row in shown[title]))
    if hidden := [sheet.title for sheet in book.worksheets if sheet.title not in shown]:
        warn(f"{path.name} has hidden sheets, which were not read: {', '.join(hidden)}.")
    if sum(len(rows) > 2 for rows in shown.values()) > 1:
        warn(f'{path.name} has several sheets, and the longest was read: "{title}".')
    cells = [list(map(_text, row)) for row in shown[title]]
    # A program that writes formulas does not work them out, and openpyxl then gives them as empty. One that Excel
    # has worked out to be empty has the type of a text.
    empty = [cell for row in book[title].iter_rows() for cell in row if cell.value is None and cell.data_type == "n"]
    typed = _opened(path, values=False)[title] if empty else None
    for cell in empty:
        if typed and typed[cell.coordinate].data_type == "f":
            cells[cell.row - 1][cell.column - 1] = NO_STORED_VALUE
    return cells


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

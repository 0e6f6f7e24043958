"""The results for Excel, which misreads a CSV file in many countries."""

from __future__ import annotations

from collections.abc import Sequence
from io import BytesIO

from rich.cells import cell_len
from xlsxwriter import Workbook

from .._terminal_text import printable
from .tally import Tally

Cells = Sequence[str | int]  # only our own marks and counts are numbers, so that they add up
_COLOURS = {
    "AC": "#C6EFCE",
    "WA": "#FFC7CE",
    "RE": "#E4C7F5",
    "TLE": "#FFD9A8",
    "MLE": "#FFF2A8",
    "CE": "#BDD7EE",
    "none": "#D9D9D9",
}
_WIDEST = 70


def workbook_of(table: Sequence[Cells], tally: Tally) -> bytes:
    """`table` starts with its headings."""
    causes: list[Cells] = [["cause", "count", "students", "input", "right answer", "wrong answer"]]
    for words, cause in tally.causes:
        cells: list[str | int] = [words, len(cause.labels), ", ".join(cause.labels)]
        if example := cause.example:
            wrong = printable(example.received)
            cells += [example.text.decode().strip(), str(example.expected), wrong]
        causes.append(cells)
    with Workbook(file := BytesIO(), {"in_memory": True}) as book:
        _add_sheet(book, "results", table)
        _add_sheet(book, "causes", causes)
    return file.getvalue()


def _add_sheet(book: Workbook, name: str, table: Sequence[Cells]) -> None:
    sheet, headings = book.add_worksheet(name), table[0]
    style = {"num_format": "@", "valign": "top", "text_wrap": True}
    text, bold = book.add_format(style), book.add_format(style | {"bold": True})
    number = book.add_format({"valign": "top"})
    colours = {key: book.add_format(style | {"bg_color": it}) for key, it in _COLOURS.items()}
    widths = [0] * len(headings)
    for row, cells in enumerate(table):
        for column, cell in enumerate(cells):
            widths[column] = max(widths[column], *map(cell_len, str(cell).split("\n")))
            if isinstance(cell, int):
                sheet.write_number(row, column, cell, number)
            elif cell:
                look = colours[cell] if row and headings[column] == "verdict" else text
                sheet.write_string(row, column, cell, look if row else bold)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, min(width + 4, _WIDEST))  # with the filter's button
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(table) - 1, len(headings) - 1)

"""Styled lines on a terminal, plain ones elsewhere. No text is ever read as markup."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Iterable, Sequence
from io import TextIOWrapper
from itertools import islice

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style
from rich.text import Text

from .._output import output_fault

Line = tuple[str, str]  # text, style
BLANK: Line = ("", "")
TEXT_WIDTH = 79
_PLAIN = Console(width=TEXT_WIDTH)


class Terminal(Console):
    def __init__(self, stderr: bool = False) -> None:
        piped = not os.isatty(2 if stderr else 1)
        if isinstance(sys.stdout, TextIOWrapper):  # a tested program may print any character
            sys.stdout.reconfigure(errors="backslashreplace")
        super().__init__(
            stderr=stderr,
            width=_columns(),
            height=25,  # without it, rich asks the terminal for both
            color_system=None if piped or os.environ.get("NO_COLOR") else "auto",
            force_terminal=False if piped else None,
            markup=False,
            emoji=False,
            highlight=False,
        )

    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # rich would exit with 1, which means a failed test here

    def show(self, lines: Iterable[Line]) -> None:
        """Lines are never wrapped or cropped, so that numbers stay whole."""
        lines = iter(lines)
        while block := list(islice(lines, 1000)):
            segments = []
            for text, style in block:
                segments += [Segment(text, Style.parse(style) if style else None), Segment.line()]
            try:
                self.print(Segments(segments), crop=False)
            except OSError as error:
                raise output_fault(error) from None


def line_width(piped: int) -> int:
    """The last column stays free, as some terminals break a line that reaches it."""
    return _columns() - 1 if os.isatty(1) else piped


def _columns() -> int:
    """Before Python 3.11, a terminal that reports no size gives 0."""
    return shutil.get_terminal_size().columns or TEXT_WIDTH + 1


def wrapped(text: str, width: int) -> list[str]:
    """At spaces. A Chinese letter takes two columns."""
    if cell_len(text) <= width:
        return [text]
    return [line.plain.rstrip() for line in Text(text).wrap(_PLAIN, width)]


def table(
    headings: Sequence[str], rows: Sequence[tuple[Sequence[object], str]], left: int | None = None
) -> list[Line]:
    """Rows of (cells, style), right-aligned but for column `left`. A short row is a remark.

    Rich's own table is too slow for 10^5 rows, and cuts long numbers short.
    """
    cells = [[str(cell) for cell in row] for row in (headings, *(row for row, _ in rows))]
    widths = [
        max(map(len, column))
        for column in zip(*(row for row in cells if len(row) == len(headings)))
    ]
    fields = [f"  {{:{'<' if at == left else '>'}{width}}}" for at, width in enumerate(widths)]
    lines = []
    for row, style in zip(cells, ["bold", *(style for _, style in rows)]):
        if len(row) == 2 < len(headings):  # a remark under the second column
            indent = fields[0].format(row[0]) + "  "
            lines += [(indent + part, style) for part in wrapped(row[1], TEXT_WIDTH - len(indent))]
        else:
            lines.append(("".join(map(str.format, fields, row)).rstrip(), style))
    return lines

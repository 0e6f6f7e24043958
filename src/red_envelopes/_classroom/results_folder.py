"""`--results`: a class's table as a spreadsheet, and a report for each row."""

from __future__ import annotations

import csv
import io
import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from .._cases.groups import GROUPS
from .._files import cannot_write, make_empty_folder, write_file
from .._limits import InputError
from .._terminal_text import printable
from .entries import RESULTS_TABLE
from .rows import Row
from .tally import Tally
from .workbook import Cells, workbook_of

KeepInput = Callable[[bytes], str]  # writes an input beside the report, and gives its name

_HEADINGS = (
    "student",
    "verdict",
    "file",
    "case",
    "cause",
    "score",
    *GROUPS,
    "id",
    "same file as",
    "lines to change",
)
_LONGEST_STEM = 100  # bytes; file systems take 255
# What Windows refuses. There, ANNLEE~1 can also be a second name of another file.
_UNSAFE = re.compile(r'[<>:"/\\|?*~]')
_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\.|$)")
# Where a cell starts with a sign. Excel in many countries also starts one after a semicolon.
_FORMULA = re.compile(r"(?:^|(?<=;))(?=[ \"]*[-+=@])")


class ResultsFolder:
    def __init__(
        self, folder: str, report_of: Callable[[Row, KeepInput], str], tally: Tally
    ) -> None:
        self._folder, self._report_of, self._tally = folder, report_of, tally
        self._stems: set[str] = set()  # in use, as `_folded` gives them
        self._lines: list[list[str | int]] = []
        self._reports: dict[str, tuple[str, int]] = {}  # by label: its file, and its line
        self._workbook = b""  # as we have last written it
        make_empty_folder(folder, "the results")
        self._path = os.path.join(folder, RESULTS_TABLE)
        try:
            # It stays open, or Excel could lock it. Excel reads UTF-8 only after a byte-order mark.
            self._table = open(self._path, "x", encoding="utf-8-sig", newline="")  # noqa: SIM115
        except OSError as error:
            raise cannot_write(self._path, error.strerror) from None
        self._add_line(_HEADINGS)

    def add(self, row: Row) -> None:
        label, path, _, number, *_ = row.submission
        stem = self._free_stem(label)

        def keep_input(text: bytes) -> str:
            self._write(file := f"{self._free_stem(f'{stem}-input')}.in", text)
            return file

        self._write(f"{stem}.txt", self._report_of(row, keep_input).encode())
        self._reports[label] = f"{stem}.txt", len(self._lines)
        marks: Cells = [""] * (1 + len(GROUPS))
        if row.groups is not None:
            marks = [len(row.groups), *(int(group in row.groups) for group in GROUPS)]
        cells = label, row.verdict, printable(path), str(row.case or ""), printable(row.cause)
        self._add_line([*cells, *marks, printable(number), ", ".join(row.equals), ""])

    def add_search(self, label: str, report: str, lines_to_change: int | None) -> None:
        name, line = self._reports[label]
        with open(os.path.join(self._folder, name), "ab") as file:
            file.write(report.encode())
        if lines_to_change:
            is_unedited = self._is_unedited()
            self._lines[line][-1] = lines_to_change
            if is_unedited:
                self._table.seek(0)  # it only grows
                self._write_lines(self._lines)

    def write_workbook(self) -> None:
        """If the coach has changed ours, or Excel holds it, the new one gets another name."""
        path, old = Path(self._folder, "results.xlsx"), self._workbook
        self._workbook = workbook_of(self._lines, self._tally)
        with suppress(OSError, InputError):
            return write_file(str(path), self._workbook, bool(old) and path.read_bytes() == old)
        self._write(f"{self._free_stem('results-with-fixes')}.xlsx", self._workbook)

    def close(self) -> None:
        with suppress(OSError):  # each line was flushed, so this could only repeat an error
            self._table.close()
            if not self._stems:  # or the same command would be refused when it is run again
                os.remove(self._path)
        if self._stems:
            self.write_workbook()

    def _free_stem(self, name: str) -> str:
        """One that is safe and new on every system, as the files may be sent to any."""
        safe = _UNSAFE.sub("_", "".join(char if char.isprintable() else "_" for char in name))
        safe = safe.encode()[:_LONGEST_STEM].decode(errors="ignore").strip(". ") or "_"
        if _DEVICE.match(safe):
            safe = f"_{safe}"
        stems = (f"{safe}-{number}" if number > 1 else safe for number in count(1))
        stem = next(each for each in stems if _folded(each) not in self._stems)
        self._stems.add(_folded(stem))
        return stem

    def _write(self, name: str, contents: bytes) -> None:
        write_file(os.path.join(self._folder, name), contents)

    def _add_line(self, cells: Cells) -> None:
        self._lines.append([*cells])
        self._write_lines([cells])

    def _is_unedited(self) -> bool:
        with suppress(OSError):
            return Path(self._path).read_bytes() == _as_csv(self._lines).encode("utf-8-sig")
        return False

    def _write_lines(self, lines: Sequence[Cells]) -> None:
        try:
            self._table.write(_as_csv(lines))
            self._table.flush()
        except OSError as error:
            with suppress(OSError):
                self._table.close()
            raise cannot_write(self._path, error.strerror) from None


def _as_csv(lines: Sequence[Cells]) -> str:
    """In quotes, as LibreOffice would split a cell at a semicolon too."""
    writer = csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL)
    writer.writerows([_FORMULA.sub("'", str(cell)) for cell in line] for line in lines)
    return text.getvalue()


def _folded(name: str) -> str:
    """Windows and a Mac ignore case, and a Mac also ignores how an accent is stored."""
    return unicodedata.normalize("NFD", name.upper().casefold())

"""`--results`: a class's table as a spreadsheet, and a report for each student."""

from __future__ import annotations

import csv
import os
import re
import unicodedata
from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count

from .._display import report
from .._display.summary import Row
from .._display.terminal import BLANK, Line
from .._files import cannot_write, make_empty_folder, write_file
from .._stress import Failed, NotJudged, Outcome
from .._wording import printable
from .sources import SOURCE_EXTENSIONS
from .stress_options import command_again
from .students import Student

_LONGEST_STEM = 100  # bytes; file systems take 255
# What Windows refuses. There, ANNLEE~1 can also be a second name of another file.
_UNSAFE = re.compile(r'[<>:"/\\|?*~]')
_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\.|$)")
# Where a cell starts with a sign. Excel in many countries also starts one after a semicolon.
_FORMULA = re.compile(r"(?:^|(?<=;))(?=[ \"]*[-+=@])")


class ResultsFolder:
    def __init__(self, options: Namespace, seed: int) -> None:
        self._options, self._seed = options, seed
        self._stems: set[str] = set()  # in use, as `_folded` gives them
        make_empty_folder(options.results, "the results")
        self._path = os.path.join(options.results, "results.csv")
        try:
            # It stays open, or Excel could lock it. Excel reads UTF-8 only after a byte-order mark.
            self._table = open(self._path, "x", encoding="utf-8-sig", newline="")  # noqa: SIM115
        except OSError as error:
            raise cannot_write(self._path, error.strerror) from None
        self._add_line(["student", "verdict", "file", "case", "cause"])

    def add(self, student: Student, best: Row, results: Mapping[str, Outcome | NotJudged]) -> None:
        stem = self._free_stem(student.name)
        lines = [(f"{printable(student.name)}: {best.verdict}", "")]
        if student.lack:
            lines += [
                (f"Your work was not judged, as you sent {printable(student.lack.sent)}.", ""),
                (f"Please send your solution as one source file ({SOURCE_EXTENSIONS}).", ""),
            ]
        else:
            lines.append((f"Codeforces 1106E, judged by red-envelopes with seed {self._seed}", ""))
        for path in sorted(results, key=lambda path: path != best.path):
            name = student.sources[path]
            lines += [BLANK, (f"File: {printable(name)}", "")]
            lines += self._report(results[path], name, stem)
        self._write(f"{stem}.txt", "".join(f"{text}\n" for text, _ in lines).encode())
        self._add_line([student.name, best.verdict, best.path, str(best.case or ""), best.cause])

    def close(self) -> None:
        with suppress(OSError):  # each line was flushed, so this could only repeat an error
            self._table.close()

    def _report(self, result: Outcome | NotJudged, source: str, stem: str) -> Iterator[Line]:
        if not isinstance(result, Failed):
            yield from report.plain_report(result)
            return
        saved = None
        if result.case.repeats and not report.can_show(result.smallest):
            name = f"{self._free_stem(f'{stem}-input')}.in"
            self._write(name, result.smallest)
            saved = report.Saved(name, command_again([], name, [source], self._options))
        yield from report.plain_report(result.case)
        yield from report.failure_report(result, saved, None)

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
        write_file(os.path.join(self._options.results, name), contents)

    def _add_line(self, cells: Sequence[str]) -> None:
        try:
            # In quotes, as LibreOffice would split a cell at a semicolon too.
            writer = csv.writer(self._table, quoting=csv.QUOTE_ALL)
            writer.writerow(_FORMULA.sub("'", printable(cell)) for cell in cells)
            self._table.flush()
        except OSError as error:
            self.close()
            raise cannot_write(self._path, error.strerror) from None


def _folded(name: str) -> str:
    """Windows and a Mac ignore case, and a Mac also ignores how an accent is stored."""
    return unicodedata.normalize("NFD", name.upper().casefold())

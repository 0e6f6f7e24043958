"""Which files and folders are the entries of a class, however it lies on the disk."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .._limits import InputError
from .._sources import is_archive, is_source, remedy
from .._wording import printable
from .downloads import Upload, holds_uploads, moodle_entry, uploads_in
from .own_files import (
    holds_results,
    is_folder,
    is_tools_folder,
    is_tools_name,
    own_files,
    own_names,
)

_TESTS = ".in", ".out", ".ans"
_ARCHIVE_ENDING = re.compile(r"(?i)(?:\.tar)?\.\w+$")  # .zip, .tar.gz


class Entry(NamedTuple):
    """A file or a folder that is all one student's."""

    path: str
    root: str  # itself, or the folder of Moodle's that it lies in
    upload: Upload | None  # what the name of the root says


class Finder:
    def __init__(self, results: str | None) -> None:
        """`results` is the folder for the results, which may lie in the class."""
        self.left_out: list[str] = []  # files that might have been a student's
        self._results = results and os.path.realpath(results)
        self._uploads_in = cache(uploads_in)
        self._entered: set[str] = set()

    def entries_among(self, paths: list[str]) -> Iterator[Entry]:
        """Each path is one, unless it is a folder around the class or a file beside that."""
        entries = [each for each in map(self._entry, paths) if each.upload or self._counts(each)]
        others = [entry for entry in entries if not _is_loose(entry)]
        lone = _lone_entry(others)
        around = [entry for entry in others if _is_around_students(entry, entry == lone)]
        for entry in entries:
            if entry in around:
                yield from self._entries_in(entry.path)
            elif around and around == others and not remedy(entry.path):
                self.left_out.append(entry.path)
            else:
                yield entry

    def _entries_in(self, folder: str) -> Iterator[Entry]:
        if os.path.realpath(folder) in self._entered:  # a link has led here again
            return
        self._entered.add(os.path.realpath(folder))
        try:
            names = sorted({*own_names(folder), *self._uploads_in(folder)})
        except OSError as error:
            raise InputError(f"cannot read '{printable(folder)}': {error.strerror}") from None
        yield from self.entries_among([os.path.join(folder, name) for name in names])

    def _entry(self, path: str) -> Entry:
        root = Path(moodle_entry(path) or path)
        return Entry(path, str(root), self._uploads_in(str(root.parent)).get(root.name))

    def _counts(self, entry: Entry) -> bool:
        path, name = entry.path, Path(entry.path).name
        if is_tools_name(name) and not name.startswith("."):  # a hidden one was asked for by name
            return False
        if is_folder(path):
            awaits_results = os.path.realpath(path) == self._results and not _sources_in(path)
            return not (awaits_results or holds_results(path) or is_tools_folder(path))
        is_unpacked = is_archive(path) and os.path.isdir(_ARCHIVE_ENDING.sub("", path))
        return not (is_unpacked or name.lower().endswith(_TESTS))


def _is_loose(entry: Entry) -> bool:
    return not (entry.upload or is_source(entry.path) or is_folder(entry.path))


def _lone_entry(entries: list[Entry]) -> Entry | None:
    """The only one, or the only one with sources if it has several, as beside a folder of tests."""
    if len(entries) == 1:
        return entries[0]
    counts = {entry: count for entry in entries if (count := _sources_in(entry.path))}
    return next(iter(counts)) if len(counts) == 1 < max(counts.values()) else None


def _sources_in(path: str) -> int:
    return sum(isinstance(file, str) and is_source(file) for file in own_files(path))


def _is_around_students(entry: Entry, is_alone: bool) -> bool:
    if not is_folder(entry.path) or moodle_entry(entry.path):
        return False
    return (is_alone and not entry.upload) or holds_uploads(entry.path)

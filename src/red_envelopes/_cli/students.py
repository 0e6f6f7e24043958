"""The students of a class. Each entry of its folder is one, but a download can give one several."""

from __future__ import annotations

import glob
import os
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from .._limits import InputError
from .._wording import excerpt, printable
from . import sources

_TESTS = ".in", ".out", ".ans"
_MOST_NAMED = 3  # files, of those that are not sources
# Ann Lee_4711_assignsubmission_file
_MOODLE = re.compile(r"(?P<name>[^_]*)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)")
_DOWNLOADS = [
    _MOODLE,
    # Canvas: anon_x7Kq2_90001_a.cpp, and leeann_LATE_4711_90001_a.cpp or leeann_4711_text.html
    re.compile(r"(?P<name>anon)_(?:LATE_)?(?P<id>[^_]+)_(?:\d+_|(?=\w+\.html$))(?P<file>.+)"),
    re.compile(r"(?P<name>[^_]*)_(?:LATE_)?(?P<id>\d+)_(?:\d+_|(?=\w+\.html$))(?P<file>.+)"),
]
_ONLINE_TEXT = re.compile(r"(?:online)?text\.html")


class Lack(NamedTuple):
    """Why a student has nothing that we can judge."""

    sent: str
    remedy: str  # for the coach

    def __str__(self) -> str:
        return f"sent {self.sent}; {self.remedy}"


class Student(NamedTuple):
    name: str
    sources: dict[str, str]  # each path, and what the student called that file
    lack: Lack | None


class _Owner(NamedTuple):
    name: str
    id: str = ""  # in Moodle or Canvas


def students_named(words: Sequence[str], results: str | None = None) -> list[Student]:
    """By a folder, or by entries of one. The folder for `results` may be among those."""
    paths = [path for word in words for path in _expanded(word)]
    if paths == [*words]:
        _refuse_arguments(paths)
    ours = results and os.path.realpath(results)
    entries = [entry for entry in _entries(paths) if os.path.realpath(entry) != ours]
    by_owner: dict[_Owner, list[str]] = defaultdict(list)
    for entry, label in zip(entries, _labels(entries)):
        by_owner[_owner(label)].append(entry)
    namesakes = Counter(owner.name.casefold() for owner in by_owner)
    students = []
    for (name, number), own in by_owner.items():
        is_ambiguous = number and (not name or namesakes[name.casefold()] > 1)
        students.append(_student(f"{name} ({number})".strip() if is_ambiguous else name, own))
    if not any(student.sources for student in students):
        lacks = "".join(f"; {student.name} {student.lack}" for student in students[:1])
        fault = f"'{words[0]}' holds no source ({sources.SOURCE_EXTENSIONS}){lacks}"
        raise InputError(printable(fault))
    return students


def _expanded(word: str) -> list[str]:
    if os.path.lexists(word):
        return [word]
    if not sources.stands_for_files(word):
        fault = f"'{printable(word)}' does not exist; leave it out. A source has no arguments"
        raise InputError(fault)
    return sorted(glob.glob(word))


def _refuse_arguments(paths: list[str]) -> None:
    """`a.cpp in.txt` is a wrong call, unless a pattern gave it as all that a folder holds."""
    first, *others = paths
    if not others or any(map(sources.is_source, others)) or any(map(os.path.isdir, paths)):
        return
    if sources.is_source(first) and len(sources.own_names(str(Path(first).parent))) > len(paths):
        fault = f"'{printable(others[0])}' is not a source; leave it out. A source has no arguments"
        raise InputError(fault)


def _entries(paths: list[str]) -> list[str]:
    # No pattern gives a hidden name, so the user has asked for that one.
    named = (path for path in paths if _is_student(path) or Path(path).name.startswith("."))
    entries = [*dict.fromkeys(named if len(paths) > 1 else paths)]
    entered = set()  # a link can lead back
    while len(entries) == 1 and os.path.isdir(folder := entries[0]):
        if _MOODLE.match(Path(folder).name) or os.path.realpath(folder) in entered:
            break
        entered.add(os.path.realpath(folder))
        try:
            inside = (os.path.join(folder, name) for name in sources.own_names(folder))
        except OSError as error:
            raise InputError(f"cannot read '{printable(folder)}': {error.strerror}") from None
        entries = [*filter(_is_student, inside)]
    return entries


def _is_student(path: str) -> bool:
    name = Path(path).name
    is_test = name.lower().endswith(_TESTS) and not os.path.isdir(path)
    return not (is_test or sources.is_tools_name(name) or sources.is_tools_folder(path))


def _labels(entries: list[str]) -> list[str]:
    """Each path, without the folders that all of them start with."""
    levels = zip(*(Path(entry).parent.parts for entry in entries))
    shared = len([*takewhile(lambda names: len({*names}) == 1, levels)])
    return [str(Path(*Path(entry).parts[shared:])) for entry in entries]


def _owner(label: str) -> _Owner:
    found = _as_downloaded(next(iter(Path(label).parts), ""))
    return _Owner(_as_typed(found["name"]), found["id"]) if found else _Owner(label)


def _as_downloaded(name: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(name) for pattern in _DOWNLOADS)), None)


def _as_typed(name: str) -> str:
    """A Mac stores a letter and its accent apart, and a Japanese name has a wide space."""
    return " ".join(unicodedata.normalize("NFC", name).split())


def _student(name: str, entries: list[str]) -> Student:
    own: dict[str, str] = {}
    others: dict[str, str] = {}
    errors = []
    for entry in entries:
        for path in _files_of(entry):
            if isinstance(path, OSError):
                errors.append(Lack(f"an unreadable folder ({path.strerror})", "allow access"))
            elif sources.is_source_file(path) and not sources.is_blank(path):
                own[path] = _own_name(entry, path)
            elif len(others) <= _MOST_NAMED or sources.remedy(path):
                others[path] = _own_name(entry, path)
    return Student(_as_typed(name), own, None if own else next(iter(errors), _lack(others)))


def _files_of(entry: str) -> Iterator[str | OSError]:
    folder_of_class = Path(entry).parent.resolve()
    is_circle = os.path.islink(entry) and folder_of_class.is_relative_to(os.path.realpath(entry))
    return sources.files_in(entry) if os.path.isdir(entry) and not is_circle else iter([entry])


def _own_name(entry: str, path: str) -> str:
    if path != entry:
        return os.path.relpath(path, entry)
    found = _as_downloaded(Path(entry).name)
    return (found and found["file"]) or Path(entry).name


def _lack(files: dict[str, str]) -> Lack:
    for path, name in files.items():
        if advice := sources.remedy(path):
            return Lack(excerpt(name, 60), advice)
    if any(map(_ONLINE_TEXT.fullmatch, files.values())):
        return Lack("online text", "save its code in a source file")
    names = [f"{excerpt(name, 60)}{_flaw(path)}" for path, name in files.items()]
    sent = ", ".join(names[:_MOST_NAMED]) + (" and more" if len(names) > _MOST_NAMED else "")
    return Lack(sent or "no file, or only hidden files and those of tools", "ask for a source")


def _flaw(path: str) -> str:
    if not os.path.isfile(path):
        return " (a link)" if os.path.islink(path) else " (not a file)"
    return " (empty)" if sources.is_blank(path) else ""

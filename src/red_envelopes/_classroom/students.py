"""What a student has sent: their sources, or why there is none."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from .._sources import is_source_file, remedy
from .._stress import UsersFile
from .._wording import excerpt
from .entries import Entry
from .own_files import own_files

_MOST_NAMED = 3  # files, of those that are not sources
_ONLINE_TEXT = re.compile(r"(?:online)?text\.html")


class Lack(NamedTuple):
    """Why a student has nothing that we can judge."""

    sent: str
    remedy: str  # for the coach

    def __str__(self) -> str:
        return f"sent {self.sent}; {self.remedy}"


class Student(NamedTuple):
    name: str
    sources: list[UsersFile]
    lack: Lack | None


def student_of(name: str, entries: list[Entry]) -> Student:
    sources, others, errors = [], [], []
    for entry in entries:
        for path in own_files(entry.path):
            if isinstance(path, OSError):
                errors.append(Lack(f"an unreadable folder ({path.strerror})", "allow access"))
            elif is_source_file(path) and not _is_blank(path):
                sources.append(UsersFile(path, _own_name(entry, path)))
            else:
                others.append(UsersFile(path, _own_name(entry, path)))
    return Student(name, sources, None if sources else next(iter(errors), _lack(others)))


def _own_name(entry: Entry, path: str) -> str:
    if Path(path) != Path(entry.root):
        return str(Path(path).relative_to(entry.root))
    return (entry.upload and entry.upload.file) or Path(path).name


def _lack(files: list[UsersFile]) -> Lack:
    for path, name in files:
        if advice := remedy(path):
            return Lack(excerpt(name, 60), advice)
    if any(_ONLINE_TEXT.fullmatch(name) for _, name in files):
        return Lack("online text", "save its code in a source file")
    names = [f"{excerpt(name, 60)}{_flaw(path)}" for path, name in files[:_MOST_NAMED]]
    sent = ", ".join(names) + (" and more" if len(files) > _MOST_NAMED else "")
    return Lack(sent or "no file, or only hidden files and those of tools", "ask for a source")


def _flaw(path: str) -> str:
    if not os.path.isfile(path):
        return " (a link)" if os.path.islink(path) else " (not a file)"
    return " (empty)" if _is_blank(path) else ""


def _is_blank(path: str) -> bool:
    """A file that cannot be read is not, so that judging it gives the reason."""
    with suppress(OSError), open(path, "rb") as file:
        return not file.read(4096).strip() and not file.read(1)
    return False

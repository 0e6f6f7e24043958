"""Which files are sources, and what would make a source of another."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from contextlib import suppress

# Spelled out, so that the solver's errors need not import `stress`.
SOURCE_EXTENSIONS = ".c .cpp .cc .cxx .c++ .java .kt .go .rs .py"
MOST_SOURCE_BYTES = 2**20
UNPACK = "unpack it into a folder of its name"  # a Mac would put a lone file beside it
OWN_HEADER = re.compile(r'#\s*include\s*"(?:\./)?([^"]+)"')
_HEADERS = ".h .hh .hpp .hxx"
_ARCHIVES = ".zip .rar .7z .tar .gz .tgz .bz2 .tbz2 .xz .txz .zst"


def is_source(path: str) -> bool:
    return _extension(path) in SOURCE_EXTENSIONS.split()


def is_source_file(path: str) -> bool:
    return is_source(path) and os.path.isfile(path)


def is_header(name: str) -> bool:
    return _extension(name) in _HEADERS.split() and ":" not in name  # C:a.h is a path on Windows


def files_beside(path: str, is_wanted: Callable[[str], bool]) -> dict[str, str]:
    """The path of each, by its name. A link could lead to any file."""
    with suppress(OSError), os.scandir(os.path.dirname(path) or os.curdir) as entries:
        files = (entry for entry in entries if entry.is_file(follow_symlinks=False))
        return {
            file.name: file.path
            for file in files
            if is_wanted(file.name) and file.name != os.path.basename(path)
        }
    return {}


def is_zip(path: str) -> bool:
    return _extension(path) == ".zip"


def is_archive(path: str) -> bool:
    return _extension(path) in _ARCHIVES.split()


def remedy(path: str) -> str | None:
    """If the file's name tells."""
    if is_archive(path):
        return UNPACK
    if _extension(path) == ".txt" and is_source(path[:-4]):  # as Notepad saves it
        return f"rename it to end in {_extension(path[:-4])}"
    return None


def _extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()

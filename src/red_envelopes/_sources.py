"""Which files are sources, and what would make a source of another."""

from __future__ import annotations

import os

# Spelled out, so that the solver's errors need not import `stress`.
SOURCE_EXTENSIONS = ".c .cpp .cc .cxx .c++ .java .kt .go .rs .py"
_ARCHIVES = ".zip .rar .7z .tar .gz .tgz .bz2 .tbz2 .xz .txz .zst"


def is_source(path: str) -> bool:
    return _extension(path) in SOURCE_EXTENSIONS.split()


def is_source_file(path: str) -> bool:
    return is_source(path) and os.path.isfile(path)


def is_archive(path: str) -> bool:
    return _extension(path) in _ARCHIVES.split()


def remedy(path: str) -> str | None:
    """If the file's name tells."""
    if is_archive(path):
        return "unpack it into a folder of its name"  # a Mac would put a lone file beside it
    if _extension(path) == ".txt" and is_source(path[:-4]):  # as Notepad saves it
        return f"rename it to end in {_extension(path[:-4])}"
    return None


def _extension(path: str) -> str:
    return os.path.splitext(path)[1].lower()

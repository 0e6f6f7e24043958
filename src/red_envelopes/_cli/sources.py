"""Which source files the words of a `stress` command stand for."""

from __future__ import annotations

import glob
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress

from .._limits import InputError
from .._wording import printable

# Spelled out, so that the solver's errors need not import `stress`.
SOURCE_EXTENSIONS = ".c .cpp .cc .cxx .c++ .java .kt .go .rs .py"
ARCHIVES = ".zip", ".rar", ".7z", ".tar", ".gz", ".tgz"
_TOOLS_FOLDERS = {"__MACOSX", "__pycache__", "node_modules", "site-packages", "CMakeFiles"}
_MARKS_OF_AN_ENVIRONMENT = {"pyvenv.cfg", "conda-meta"}


def is_source(path: str) -> bool:
    return os.path.splitext(path)[1].lower() in SOURCE_EXTENSIONS.split()


def is_source_file(path: str) -> bool:
    return is_source(path) and os.path.isfile(path)


def stands_for_files(word: str) -> bool:
    """A folder does, and so does a pattern that the shell has left."""
    return os.path.isdir(word) or ("*" in word and bool(glob.glob(word)))


def sources_named(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """The sources, and all else that was found beside them."""
    found: list[str] = []
    for word in words:
        if is_source_file(word):
            found.append(word)
        elif stands_for_files(word):
            tops = [word] if os.path.isdir(word) else sorted(glob.glob(word))
            found += (path for top in tops for path in _files_under(top))
        else:
            fault = "is not a source" if os.path.exists(word) else "does not exist"
            raise InputError(
                f"'{printable(word)}' {fault}; leave it out. A source has no arguments"
            )
    found = [*dict.fromkeys(found)]
    if not (sources := [*filter(is_source_file, found)]):
        archives = [path for path in found if path.lower().endswith(ARCHIVES)]
        advice = f"; unzip '{archives[0]}' first" if archives else f" ({SOURCE_EXTENSIONS})"
        raise InputError(printable(f"'{words[0]}' holds no source{advice}"))
    return sources, [path for path in found if not is_source_file(path)]


def _files_under(path: str) -> Iterator[str]:
    """A folder that is empty or unreadable counts as a file, so that it is named too."""
    names = []
    with suppress(OSError):
        names = sorted(os.listdir(path))
    if not names:
        yield path
    elif not _MARKS_OF_AN_ENVIRONMENT.intersection(names):
        for name in names:
            if not name.startswith(".") and name not in _TOOLS_FOLDERS:
                inner = os.path.join(path, name)
                yield from [inner] if os.path.islink(inner) else _files_under(inner)  # no cycles

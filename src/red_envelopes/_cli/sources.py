"""Which files are sources, and what to do with one that is not."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterator
from contextlib import suppress

# Spelled out, so that the solver's errors need not import `stress`.
SOURCE_EXTENSIONS = ".c .cpp .cc .cxx .c++ .java .kt .go .rs .py"
_ARCHIVES = ".zip .rar .7z .tar .gz .tgz .bz2 .tbz2 .xz .txz .zst"
_TOOLS_FOLDERS = {"__MACOSX", "__pycache__", "node_modules", "site-packages", "CMakeFiles"}
_TOOLS_FILES = {"module-info.java", "package-info.java", "Thumbs.db", "desktop.ini"}
_MARK_OF_A_CACHE = "CACHEDIR.TAG"
_MARKS_OF_AN_ENVIRONMENT = {"pyvenv.cfg", "conda-meta"}
_PARTS_OF_AN_ENVIRONMENT = re.compile(
    "(?i)bin|scripts|lib|libs|lib64|library|dlls|include|share|etc|tools|conda-meta|pyvenv.cfg"
    "|cachedir.tag"
)


def is_source(path: str) -> bool:
    return _extension(path) in SOURCE_EXTENSIONS.split()


def is_source_file(path: str) -> bool:
    return is_source(path) and os.path.isfile(path)


def is_archive(path: str) -> bool:
    return _extension(path) in _ARCHIVES.split()


def is_blank(path: str) -> bool:
    """A file that cannot be read is not, so that judging it gives the reason."""
    with suppress(OSError), open(path, "rb") as file:
        return not file.read(4096).strip() and not file.read(1)
    return False


def stands_for_files(word: str) -> bool:
    """A folder does, and so does a pattern that the shell has left."""
    return os.path.isdir(word) or ("*" in word and bool(glob.glob(word)))


def remedy(path: str) -> str | None:
    """What would make a source of this file, if its name tells."""
    name = os.path.basename(path)
    if is_archive(name):
        return "unpack it"
    if _extension(name) == ".txt" and is_source(name[:-4]):  # as Notepad saves it
        return f"rename it to end in {_extension(name[:-4])}"
    return None


def is_tools_name(name: str) -> bool:
    return name.startswith(".") or name in _TOOLS_FOLDERS or name in _TOOLS_FILES


def own_names(folder: str) -> list[str]:
    """What a person has put there. A student may work inside a Python environment."""
    names = sorted(os.listdir(folder))
    if _MARKS_OF_AN_ENVIRONMENT.intersection(names):
        names = [name for name in names if not _PARTS_OF_AN_ENVIRONMENT.fullmatch(name)]
    elif _MARK_OF_A_CACHE in names:
        names = []
    return [name for name in names if not is_tools_name(name)]


def is_tools_folder(folder: str) -> bool:
    """By its name too, as a student who sent only an environment must still be seen."""
    with suppress(OSError):
        names = os.listdir(folder)
        is_environment = _MARKS_OF_AN_ENVIRONMENT.intersection(names) and "env" in _name(folder)
        return bool(is_environment or _MARK_OF_A_CACHE in names) and not own_names(folder)
    return False


def files_in(folder: str) -> Iterator[str | OSError]:
    """At any depth, with the error of a folder that cannot be read in place of its files."""
    try:
        names = own_names(folder)
    except OSError as error:
        yield error
        return
    for path in (os.path.join(folder, name) for name in names):
        # A link could lead in a circle, or to the work of another student.
        yield from files_in(path) if os.path.isdir(path) and not os.path.islink(path) else [path]


def _name(path: str) -> str:
    return os.path.basename(path).lower()


def _extension(path: str) -> str:
    return os.path.splitext(_name(path))[1]

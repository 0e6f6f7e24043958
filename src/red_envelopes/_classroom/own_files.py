"""Which files a person has put in a folder, and which a tool has made."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from .._files import FILE_MANAGERS_FILES
from .._sources import is_source

RESULTS_TABLE = "results.csv"
_RESULTS_HEADER = re.compile(rb"\W*student\W+verdict\W+file\W")  # also as Excel saves it again
_TOOLS_FOLDERS = {"__MACOSX", "__pycache__", "node_modules", "site-packages", "CMakeFiles"}
_TOOLS_FILES = {"module-info.java", "package-info.java", *FILE_MANAGERS_FILES}
_MARK_OF_A_CACHE = "CACHEDIR.TAG"
_MARKS_OF_AN_ENVIRONMENT = {"pyvenv.cfg", "conda-meta"}
_PARTS_OF_AN_ENVIRONMENT = re.compile(
    "(?i)bin|scripts|lib|libs|lib64|library|dlls|include|share|etc|tools|conda-meta|pyvenv.cfg"
    "|cachedir.tag"
)


def is_tools_name(name: str) -> bool:
    return name.startswith(".") or name in _TOOLS_FOLDERS or name in _TOOLS_FILES


def own_names(folder: str) -> list[str]:
    """A student may work inside a Python environment."""
    names = sorted(os.listdir(folder))
    if _MARKS_OF_AN_ENVIRONMENT.intersection(names):
        names = [name for name in names if not _PARTS_OF_AN_ENVIRONMENT.fullmatch(name)]
    elif _MARK_OF_A_CACHE in names:
        names = []
    return [name for name in names if not is_tools_name(name)]


def is_tools_folder(folder: str) -> bool:
    """By its name too, as a student who sent only an environment must still be seen."""
    with suppress(OSError):
        names, own_name = os.listdir(folder), os.path.basename(folder).lower()
        is_environment = _MARKS_OF_AN_ENVIRONMENT.intersection(names) and "env" in own_name
        return bool(is_environment or _MARK_OF_A_CACHE in names) and not own_names(folder)
    return False


def holds_results(folder: str) -> bool:
    """Whether we wrote it. A student's folder may hold such a table too, beside their work."""
    with suppress(OSError):
        entries, table = [*Path(folder).iterdir()], Path(folder, RESULTS_TABLE)
        has_work = any(entry.is_dir() or is_source(entry.name) for entry in entries)
        return not has_work and table.is_file() and bool(_RESULTS_HEADER.match(table.read_bytes()))
    return False


def is_real_folder(path: str) -> bool:
    """A link could lead in a circle, or to the work of another student."""
    return os.path.isdir(path) and not os.path.islink(path)


def is_folder(path: str) -> bool:
    """Also through a link, unless that leads back to a folder around it."""
    around = Path(path).parent.resolve() if os.path.islink(path) else None
    return os.path.isdir(path) and not (around and around.is_relative_to(os.path.realpath(path)))


def own_files(entry: str) -> Iterator[str | OSError]:
    """At any depth, with the error of a folder that cannot be read in place of its files."""
    if not is_folder(entry):
        yield entry
        return
    try:
        paths = [os.path.join(entry, name) for name in own_names(entry)]
    except OSError as error:
        yield error
        return
    for path in paths:
        yield from own_files(path) if is_real_folder(path) else [path]

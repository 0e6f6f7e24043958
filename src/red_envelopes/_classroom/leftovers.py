"""What a tool has made, and what surely belongs to the files beside it. Neither gets a row."""

from __future__ import annotations

import re
from collections.abc import Collection
from pathlib import PurePath

from .._files import FILE_MANAGERS_FILES

_TOOLS_FOLDERS = {"__MACOSX", "__pycache__", "node_modules", "site-packages", "CMakeFiles"}
_TOOLS_FILES = {"module-info.java", "package-info.java", *FILE_MANAGERS_FILES}
_MARKS_OF_A_TOOL = {"pyvenv.cfg", "conda-meta", "CACHEDIR.TAG"}
_PARTS_OF_A_TOOL = re.compile(
    "(?i)bin|scripts|lib|libs|lib64|library|dlls|include|share|etc|tools|debug|release|tmp"
    "|conda-meta|pyvenv.cfg|cachedir.tag"
)
_NO_STUDENTS_NAME = re.compile("(?i)readme|notes|license|makefile|cmakelists|input|output")


def is_tools_name(name: str) -> bool:
    return name.startswith(".") or name in _TOOLS_FOLDERS or name in _TOOLS_FILES


def is_marked_by_a_tool(names: Collection[str]) -> bool:
    return not _MARKS_OF_A_TOOL.isdisjoint(names)


def own_names(names: Collection[str]) -> set[str]:
    """Of those in one folder. A student may work inside a Python environment."""
    parts = filter(_PARTS_OF_A_TOOL.fullmatch, names) if is_marked_by_a_tool(names) else ()
    return {name for name in names if not is_tools_name(name)}.difference(parts)


def is_companion(name: str, stems_of_sources: Collection[str]) -> bool:
    """Such as main.exe or README.md beside main.cpp. But cy.pdf may be all that Cy has sent."""
    stem = PurePath(name).stem
    is_usual = name == "a.out" or _NO_STUDENTS_NAME.fullmatch(stem)
    return bool(stems_of_sources) and bool(is_usual or stem in stems_of_sources)

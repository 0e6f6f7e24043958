"""The names that Moodle and Canvas give to the entries of a download."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from .._sources import is_archive, is_source
from .own_files import is_real_folder, own_names

# Ann Lee_4711_assignsubmission_file
_MOODLE = re.compile(r"(?P<name>[^_]*)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)")
_CANVAS_FILE = r"(?: \d+_ | (?= (?:text|link)\.html$ ) ) (?P<file>.+)"  # 90001_a.cpp, text.html
_ANONYMOUS = re.compile(  # LATE_anon_x7Kq2_90001_a.cpp
    rf"(?x) (?:LATE_)? (?P<name>anon) _ (?:LATE_)? (?P<id>[^_]+) _ {_CANVAS_FILE}"
)
_CANVAS = re.compile(  # team_red_LATE_4711_90001_a.cpp
    rf"""(?x) (?! \d+_ )                        # a date is no name
    (?P<name> (?: (?!_\d+_) [^.A-Z] )* )        # in lower case, and never with _digits_
    _ (?:LATE_)? (?P<id> [1-9]\d* ) _ {_CANVAS_FILE}"""
)


class Upload(NamedTuple):
    """What the name of an entry says."""

    system: str
    name: str  # of the student
    id: str
    file: str  # the student's own name for it; a folder may have none


def uploads_in(folder: str) -> dict[str, Upload]:
    """By the entry's name. Courses number their files much as Canvas does, so all must agree."""
    names = []
    with suppress(OSError):  # a file can be readable though its folder is not
        names = os.listdir(folder)
    marked = _matches("Canvas", _ANONYMOUS, names) | _matches("Moodle", _MOODLE, names)
    canvas = _matches("Canvas", _CANVAS, [name for name in names if name not in marked])
    return marked | canvas if _agree(canvas) else marked


def _agree(uploads: dict[str, Upload]) -> bool:
    """Whether there are two names, and each id has only one."""
    owners = {(upload.id, upload.name) for upload in uploads.values()}
    work = [entry for entry in uploads if is_source(entry) or is_archive(entry)]
    # A stray task_2_1_a.pdf must not be the second name that makes one student of hw_1_*.py.
    counted = uploads if len(work) == 1 and is_source(work[0]) else work
    return len(owners) == len(dict(owners)) and len({uploads[each].name for each in counted}) > 1


def holds_uploads(folder: str) -> bool:
    """At any depth."""
    with suppress(OSError):
        inside = (os.path.join(folder, name) for name in own_names(folder))
        return bool(uploads_in(folder)) or any(map(holds_uploads, filter(is_real_folder, inside)))
    return False


def moodle_entry(path: str) -> str | None:
    """The one that is this path, or lies around it. All that is in it is that student's."""
    outer_first = [*reversed(Path(path).parents), Path(path)]
    return next((str(each) for each in outer_first if _MOODLE.fullmatch(each.name)), None)


def _matches(system: str, pattern: re.Pattern[str], names: list[str]) -> dict[str, Upload]:
    found = filter(None, map(pattern.fullmatch, names))
    return {each[0]: Upload(system, each["name"], each["id"], each["file"]) for each in found}

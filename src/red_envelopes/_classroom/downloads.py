"""The names that Moodle and Canvas give to the entries of a download. They only shape labels."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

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


class Owner(NamedTuple):
    name: str
    id: str
    download: str  # the name of the folder that holds the entry
    is_sure: bool  # no course names its own files as Moodle does


class Upload(NamedTuple):
    """What the name of an entry says."""

    owner: Owner
    file: str  # the student's own name for it; a folder may have none


def uploads_among(names: Iterable[str], download: str) -> dict[str, Upload]:
    """Courses number their files much as Canvas does, so it takes two names, and one to an id."""
    marked, canvas = {}, {}
    for name in names:
        if found := _MOODLE.fullmatch(name) or _ANONYMOUS.fullmatch(name):
            marked[name] = _upload(found, download)
        elif found := _CANVAS.fullmatch(name):
            canvas[name] = _upload(found, download)
    owners = {(owner.id, owner.name) for owner, _ in canvas.values()}
    agree = len(owners) == len(dict(owners)) and len({name for _, name in owners}) > 1
    return marked | canvas if agree else marked


def _upload(found: re.Match[str], download: str) -> Upload:
    return Upload(Owner(found["name"], found["id"], download, found.re is _MOODLE), found["file"])

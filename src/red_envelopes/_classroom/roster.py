"""Who is in a class. In doubt, two entries are two students: one row for both would cost a mark."""

from __future__ import annotations

import os
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from .._limits import InputError
from .._sources import SOURCE_EXTENSIONS
from .._wording import printable
from .entries import Entry, Finder
from .students import Student, student_of


class Reading(NamedTuple):
    """How we took the names in a folder."""

    folder: str
    system: str | None  # Moodle or Canvas; with none, each entry is a student


class Roster(NamedTuple):
    groups: dict[Reading, list[Student]]
    left_out: list[str]  # files that lie beside the class

    @property
    def students(self) -> list[Student]:
        return [student for group in self.groups.values() for student in group]


class _Owner(NamedTuple):
    reading: Reading
    name: str
    id: str = ""  # in Moodle or Canvas


def roster_of(paths: list[str], results: str | None = None) -> Roster:
    """By a folder, or by entries of one. The folder for `results` may be among those."""
    finder = Finder(results)
    entries = [*dict.fromkeys(finder.entries_among([*dict.fromkeys(paths)]))]
    shared = _shared_folder(entry.path for entry in entries if not entry.upload)
    by_owner: dict[_Owner, list[Entry]] = defaultdict(list)
    for entry in entries:
        by_owner[_owner(entry, shared)].append(entry)
    groups: dict[Reading, list[Student]] = defaultdict(list)
    for owner, name in _names([*by_owner]).items():
        groups[owner.reading].append(student_of(name, by_owner[owner]))
    roster = Roster(groups, finder.left_out)
    if not any(student.sources for student in roster.students):
        lacks = "".join(f"; {student.name} {student.lack}" for student in roster.students[:1])
        raise InputError(printable(f"'{paths[0]}' holds no source ({SOURCE_EXTENSIONS}){lacks}"))
    return roster


def _shared_folder(paths: Iterable[str]) -> tuple[str, ...]:
    """The parts with which all the paths start."""
    levels = zip(*(Path(path).parent.parts for path in paths))
    return tuple(names[0] for names in takewhile(lambda names: len({*names}) == 1, levels))


def _owner(entry: Entry, shared: tuple[str, ...]) -> _Owner:
    if upload := entry.upload:
        reading = Reading(str(Path(entry.root).parent), upload.system)
        return _Owner(reading, _as_typed(upload.name), upload.id)
    name = os.path.join(*Path(entry.path).parts[len(shared) :] or [os.curdir])
    return _Owner(Reading(str(Path(*shared)), None), name)


def _names(owners: list[_Owner]) -> dict[_Owner, str]:
    """Namesakes get their numbers, and then the folders of their downloads."""
    names = {owner: _as_typed(owner.name) for owner in owners}
    for template in "{name} ({id})", "{name} ({id} in {folder})":
        counts = Counter(name.casefold() for name in names.values())
        for owner, name in names.items():
            if owner.id and (not name or counts[name.casefold()] > 1):
                folder = Path(owner.reading.folder).name
                names[owner] = template.format(name=owner.name, id=owner.id, folder=folder).strip()
    return names


def _as_typed(name: str) -> str:
    """A Mac stores a letter and its accent apart, and a Japanese name has a wide space."""
    return " ".join(unicodedata.normalize("NFC", name).split())

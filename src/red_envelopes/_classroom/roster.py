"""A row for each source, and for each entry that holds none. A path gives each its label."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, takewhile
from pathlib import Path
from typing import NamedTuple

from .._limits import InputError
from .._sources import SOURCE_EXTENSIONS, is_archive, remedy
from .._stress import UsersFile
from .._terminal_text import excerpt, printable
from .downloads import Owner
from .entries import Entry, Finder, Parts

_MOST_NAMED = 3  # files, of those that are not sources
_ONLINE_TEXT = re.compile(r"(?:online)?text\.html")


class Lack(NamedTuple):
    """Why an entry has nothing that we can judge."""

    sent: str
    remedy: str  # for the coach

    def __str__(self) -> str:
        return f"sent {self.sent}; {self.remedy}"


class Submission(NamedTuple):
    label: str
    path: str
    work: UsersFile | Lack
    id: str = ""  # in Moodle or Canvas
    digest: str = ""  # equal sources have the same
    place: Parts = ()  # of its source in the class
    headers: Sequence[str] = ()  # the names of those beside it that a source includes


def roster_of(paths: list[str], scratch: Path, results: str | None = None) -> list[Submission]:
    """What lies in a zip is copied to `scratch`. The folder for `results` may be in the class."""
    entries = _without_shared_folders([*Finder(scratch, results).entries(paths)])
    sources = Counter(start for each in entries if each.source for start in _starts(each.parts))
    names = _names_of(part for entry in entries for part in entry.parts if isinstance(part, Owner))
    rows, taken, headers = [], set[str](), defaultdict(list)
    for entry in (each for each in entries if each.is_included):
        headers[entry.parts[:-1]].append(Path(entry.path).name)
    for start, group in _groups(entries, sources):
        # Moodle's name says it all, so the folders around it are left out.
        kept = start[_in_moodle(start) or 0 :]
        shown = [names[part] if isinstance(part, Owner) else part for part in kept]
        row = _submission(_free("/".join(shown), taken), len(start), group)
        rows.append((shown, row._replace(headers=headers.get(row.place[:-1], ()))))
    if not sources:
        lacks = "".join(f"; {each.label} {each.work}" for _, each in rows[:1])
        raise InputError(printable(f"'{paths[0]}' holds no source ({SOURCE_EXTENSIONS}){lacks}"))
    return [submission for _, submission in sorted(rows, key=lambda row: row[0])]


def _groups(entries: list[Entry], sources: Counter[Parts]) -> Iterator[tuple[Parts, list[Entry]]]:
    """Each row's entries, with the shortest start of their paths that no other source has."""
    others: dict[Parts, list[Entry]] = defaultdict(list)
    for entry in entries:
        starts = _starts(entry.parts)[_in_moodle(entry.parts) or 0 :]
        start = next((at for at in starts if sources[at] == bool(entry.source)), entry.parts)
        if entry.source:
            yield start, [entry]
            continue
        # It needs no row if it surely goes with a source, and cannot hide another.
        is_owned = _in_moodle(entry.parts) is not None and sources[starts[0]] > 0
        is_beside = is_owned or entry.is_included or (entry.is_companion and len(entry.parts) > 1)
        # At the top, a tool's folder may be all that a student has sent.
        is_beside |= entry.is_of_a_tool and len(start) > 1
        if not is_beside or entry.fault or is_archive(entry.path):
            others[start].append(entry)
    yield from others.items()  # last, so that none takes the label of a source


def _in_moodle(parts: Parts) -> int | None:
    """The place of Moodle's name among them."""
    return next((at for at, it in enumerate(parts) if isinstance(it, Owner) and it.is_sure), None)


def _starts(parts: Parts) -> list[Parts]:
    return [parts[:length] for length in range(1, len(parts) + 1)]


def _without_shared_folders(entries: list[Entry]) -> list[Entry]:
    def is_shared(parts: Parts) -> bool:
        return len({*parts}) == 1 and isinstance(parts[0], str)

    shared = len([*takewhile(is_shared, zip(*(each.parts[:-1] for each in entries)))])
    return [each._replace(parts=each.parts[shared:]) for each in entries]


def _names_of(owners: Iterable[Owner]) -> dict[Owner, str]:
    """Namesakes get their numbers, and then the folders of their downloads."""
    names = {owner: _as_typed(owner.name) for owner in owners}
    for template in "{} ({})", "{} ({} in {})":
        counts = Counter(name.casefold() for name in names.values())
        for owner, name in names.items():
            if not name or counts[name.casefold()] > 1:
                names[owner] = template.format(_as_typed(owner.name), *owner[1:]).strip()
    return names


def _as_typed(name: str) -> str:
    """A Mac stores a letter and its accent apart, and a Japanese name has a wide space."""
    return " ".join(unicodedata.normalize("NFC", name).split())


def _free(label: str, taken: set[str]) -> str:
    """Two names can look the same, and a zip can hold one name twice."""
    label = printable(_as_typed(label)) or "_"
    labels = (f"{label} ({number})" if number > 1 else label for number in count(1))
    taken.add(free := next(each for each in labels if each not in taken))
    return free


def _submission(label: str, length: int, entries: list[Entry]) -> Submission:
    first = entries[0]
    number = next((part.id for part in first.parts if isinstance(part, Owner)), "")
    if first.source:
        source = first.source._replace(name=_own_name(first, 1))
        return Submission(label, first.path, source, number, first.digest, first.parts)
    return Submission(label, first.path, _lack(entries, length), number)


def _own_name(entry: Entry, skipped: int) -> str:
    """The rest of its path, as its sender knows it."""
    rest = [*takewhile(lambda part: isinstance(part, str), reversed(entry.parts[skipped:]))]
    return "/".join(map(str, reversed(rest))) or Path(entry.path).name


def _lack(entries: list[Entry], skipped: int) -> Lack:
    files = [(excerpt(_own_name(each, skipped), 60), each) for each in entries]
    files = [(name, each) for name, each in files if not each.is_empty_folder]
    for name, entry in files:
        if entry.fault:
            return Lack(f"{name} ({entry.fault.flaw})", entry.fault.remedy)
        if advice := remedy(entry.path):
            return Lack(name, advice)
    if any(_ONLINE_TEXT.fullmatch(name) for name, _ in files):
        return Lack("online text", "save its code in a source file")
    sent = ", ".join(name for name, _ in files[:_MOST_NAMED])
    sent += " and more" if len(files) > _MOST_NAMED else ""
    return Lack(sent or "no file, or only hidden files and those of tools", "ask for a source")

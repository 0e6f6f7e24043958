"""Programs in several files. Their parts get no mark, as a 0 would say that we ran the whole."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._stress import CompileErrorReport, Failed, NotJudged, UsersFile, links, needed, one_file_hint
from .judging import Results
from .roster import Submission


class Incomplete(NotJudged):
    """A part of a program in several files."""


class Programs:
    def __init__(self, roster: Sequence[Submission], results: Results) -> None:
        self._sources = [(it, it.work) for it in roster if isinstance(it.work, UsersFile)]
        self._results = results
        self._needs: dict[str, list[str]] = {}  # by label

    def incomplete(self, own: Submission) -> Incomplete | None:
        if names := self._needed_by(own):
            return Incomplete(f"it {one_file_hint(names).fault}")
        result = self._results.of(own)
        is_bare = isinstance(result, Failed) and result.case.number == 1 and not result.groups
        if not (is_bare or isinstance(result, CompileErrorReport)):
            return None
        assert isinstance(own.work, UsersFile)
        for other, file in self._sources:
            name = _name_from(other, own)
            if name and links(file, name, own.work.path) and name in self._needed_by(other):
                return Incomplete(f"{other.place[-1]} {one_file_hint([name]).fault}")
        return None

    def _needed_by(self, user: Submission) -> list[str]:
        assert isinstance(user.work, UsersFile)
        if user.label not in self._needs:
            self._needs[user.label] = needed(self._results.of(user), user.work, self._beside(user))
        return self._needs[user.label]

    def _beside(self, user: Submission) -> Iterator[tuple[str, str]]:
        """A generator, as this goes through the whole class, and most results never ask."""
        for other, file in self._sources:
            if name := _name_from(user, other):
                yield name, file.path
        yield from ((header, "") for header in user.headers)


def _name_from(user: Submission, other: Submission) -> str | None:
    """The path of a source from the folder of another, if it lies in there."""
    depth = len(user.place) - 1
    rest = other.place[depth:]
    is_inside = other is not user and other.place[:depth] == user.place[:depth]
    return "/".join(map(str, rest)) if is_inside and all(type(it) is str for it in rest) else None

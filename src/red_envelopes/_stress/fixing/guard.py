"""Keep an edited source from naming a file outside the folder in which it runs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ..building.builder import Builder, CompileError
from ..code.lexing import strings_of
from ..code.source import Replacement, Source
from ..running.runner import Program
from ..running.trial import try_input

_OUTSIDE = re.compile(
    r"""(?x) (?<! [\w.] ) (?! /dev/(?:std|null|fd/) | /proc/self/fd/ )
    (?: / | ~ | \.\. (?= [/\\"'] )              # /home/me/a.txt, ~/a.txt, ../a.txt
      | [A-Za-z] : (?= [\w./\\] )               # C:\me\a.txt, C:a.txt
      | (?<! \\ ) \\+ (?:\w\\+)* \w [\w.]       # \Users\a.txt, \\server\a.txt; but not \n or \\s+
    ) [^"'\n]*"""
)
_PATH_MARK = re.compile(r"(?x) [/~:] | \.\. | \\\\ | \\(?=\w)")  # but not the \ of \"


def redirections(source: Source) -> Iterator[Replacement]:
    """In every string, `/home/me/a.txt` becomes `_home_me_a.txt`, whatever is done with it."""
    strings = strings_of(source.text, source.syntax)
    for path in _OUTSIDE.finditer(strings):
        for mark in _PATH_MARK.finditer(strings, *path.span()):
            yield Replacement(*mark.span(), "_")


def guarded(source: Source) -> Source:
    return source.edited(redirections(source))


def guarded_places(source: Source) -> str:
    """Where the guard changes code that the program uses, as in `a.py:3 and a.py:9`."""
    used = source.used_code()
    starts = (each.start for each in redirections(source) if used[each.start] != " ")
    return " and ".join(dict.fromkeys(map(source.place, starts)))


def guard_obstacle(builder: Builder, inputs: Sequence[bytes]) -> str | None:
    """If the guard alone changes an outcome, no run of an edit tells of the user's own text."""
    program, places = builder.program("solution"), guarded_places(builder.source)
    with suppress(CompileError):
        confined = program._replace(is_confined=True)
        unedited = builder.afresh(guarded(builder.source)).build() if places else confined
        if all(_is_alike(program, unedited, text) for text in (inputs if places else inputs[:1])):
            return None
    needed = f"the path at {places}" if places else "the home folder or another of your folders"
    return f"your program needs {needed}, and the guard for your files takes that away"


def _is_alike(one: Program, other: Program, text: bytes) -> bool:
    """A wrong program may depend on chance, and then even its own runs differ."""
    own = _outcome(one, text)
    return own == _outcome(other, text) or own != _outcome(one, text)


def _outcome(program: Program, text: bytes) -> object:
    trial = try_input(program, text)
    return trial.verdict, trial.run.status, trial.words

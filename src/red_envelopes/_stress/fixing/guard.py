"""Keep an edited source from naming a file outside the folder in which it runs."""

from __future__ import annotations

import os
import re
from collections.abc import Container, Iterator

from ..code.lexing import strings_of
from ..code.source import Replacement, Source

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


def files_behind(source: Source, guarded_names: Container[str]) -> list[str]:
    """The user's files that the guard has given these names."""
    paths = _OUTSIDE.findall(strings_of(source.text, source.syntax))
    named = (
        os.path.expanduser(each) for each in paths if _PATH_MARK.sub("_", each) in guarded_names
    )
    return [path for path in named if os.path.isfile(path)]

"""Keep an edited source from naming a file outside the folder in which it runs."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..code.lexing import strings_of
from ..code.source import Replacement, Source

_OUTSIDE = re.compile(
    r"""(?x) (?<! [\w.] ) (?! /dev/(?:std|null|fd/) | /proc/self/fd/ )
    (?: / | ~ | \.\. (?= [/\\"'] )    # /home/me/a.txt, ~/a.txt, ../a.txt
      | [A-Za-z] : (?= [/\\] )        # C:\me\a.txt
      | \\{4} )                       # \\server\a.txt
    [^"'\n]*"""
)
_PATH_MARK = re.compile(r"(?x) [/~:] | \.\. | \\\\ | \\(?=\w)")  # but not the \ of \"


def redirections(source: Source) -> Iterator[Replacement]:
    """In every string, `/home/me/a.txt` becomes `_home_me_a.txt`, whatever is done with it."""
    strings = strings_of(source.text, source.syntax)
    for path in _OUTSIDE.finditer(strings):
        for mark in _PATH_MARK.finditer(strings, *path.span()):
            yield Replacement(*mark.span(), "_")

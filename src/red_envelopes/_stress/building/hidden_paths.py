"""A path outside a source's folder is not there, as on the judge.

The kernel can refuse a file, but it does not hide it, and Windows does neither. So in our copy of
the source, such a path gets the name of a missing folder before it.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator

from ..code.lexing import strings_of
from ..code.source import Replacement, Source

MISSING = "_0/_"  # short, as the string may have to fit an array
_OUTSIDE = re.compile(
    r"""(?x) (?<! \S ) (?! /dev/(?:std|null|zero|fd/|u?random) | /proc/self/fd/ )
    (?: (?P<top> (?: / | \\{1,2} ) [A-Za-z] [\w-]+ ) (?= [/\\] | \s | $ )   # /home/me/a.txt
      | \.\. [/\\] (?= \\? [\w.] )                                         # ../a.txt
      | [A-Za-z] : (?: (?: / | \\\\ | \\ (?![ntr]) ) [^\W\d] \w              # C:\me, but not n:\n
                     | \S* \w \. (?: txt|in|out|ans|log|dat ) \b )           # D:\test\a.in
      | \\\\ (?:\\\\)? \w{2,} \\{1,2} \w{2,}                                # \\server\share
    ) \S*"""
)
_INCLUDED = re.compile(r'(?m)^[ \t]*#[ \t]*include[ \t]*["<](.*)[">]')
_ADDED_TO = re.compile(r"""(?: \+ \s* \w{0,2} ["'`] | \} ) \Z""", re.VERBOSE)  # here + "/tmp/a"


def redirections(source: Source) -> Iterator[Replacement]:
    """`/home/me/a.txt` becomes `_0/_/home/me/a.txt`. In doubt, a string is no path."""
    words = re.sub("[\"'`]", " ", strings_of(source.text, source.syntax))
    included = _INCLUDED.finditer(source.code()) if source.syntax.has_preprocessor else ()
    for found in included:
        words = words[: found.start(1)] + found[1] + words[found.end(1) :]
    for path in _OUTSIDE.finditer(words):
        is_there = not path["top"] or os.path.isdir(path["top"].replace("\\\\", "\\"))
        if is_there and not _ADDED_TO.search(source.text, max(path.start() - 40, 0), path.start()):
            # Windows goes up from a folder that is missing too, so each .. is renamed.
            ups = (path.start() + up.start() for up in re.finditer(r"(?<!\w)\.\.", path[0]))
            yield from (Replacement(at, at, MISSING) for at in {path.start(), *ups})


def outside_paths(source: Source) -> dict[str, str]:
    """Those in the code that the program uses, with the place of each."""
    used, starts = source.used_code(), sorted(each.start for each in redirections(source))
    found = (re.compile(r"""[^"'`>\s]*""").match(source.text, at) for at in starts)
    return {
        path[0].replace("\\\\", "\\"): source.place(path.start())
        for path in found
        if path and used[path.start()] != " "
    }

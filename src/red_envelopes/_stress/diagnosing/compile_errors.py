"""Why a source does not compile: an excerpt of the complaints, and a hint if one is sure."""

from __future__ import annotations

import re

from ..building.builds import CompileError
from ..results import CompileErrorReport, Hint
from .other_systems import explanation

_MOST_LINES = 15
LARGE_ARRAYS = Hint(
    "declares arrays that are over the memory limit",
    "The judge counts them even if they are never touched, so make them smaller.",
)
_UNLINKABLE = re.compile(  # in the words of the linkers of Linux, Windows and a Mac
    "relocation truncated to fit|relocation .* out of range|(?:ADRP|RIP relative reference) out of"
)
_MESSAGE = re.compile(
    r"""(?mx) ^ (?: \S .*? :\ )?? (?:fatal\ )? error (?:\[\w+\])? :\ (.+)    # a.c:1:2: error: ...
    | ( (?:undefined\ reference|multiple\ definition) .* )                  # GNU's linker
    | ^ ( Undefined\ symbols .* \n .* )                                     # a Mac's
    | ^ (?:Sorry:\ )? ( \w*Error:\ .+ )                                     # Python
    | ^ \#\ command-line-arguments \n (?: \S+ :\ )? (.+)                    # Go"""
)
_INCOMPLETE = re.compile(
    r"""(?mx) ^ (?= .* (?:incomplete\ type|undefined\ template) )
    .*? \b std:: (array|bitset|deque|list|map|set|tuple|vector) <   # each has its own header"""
)

_Explanation = tuple[int, Hint]  # where in the complaints the cause shows, and the hint


def report_of(error: CompileError) -> CompileErrorReport:
    # The name of the user's file may hold any word, so it is hidden. Offsets stay as they are.
    file, stand_in = error.source.name, "\0" * len(error.source.name)
    first = _MESSAGE.search(error.complaints.replace(file, stand_in))
    message = next(filter(None, first.groups())) if first else error.complaints.replace(file, "")
    message = " ".join(message.replace(stand_in, "source").split())
    # Python gives the place before the message.
    offset = first.start() if first and not error.source.syntax.is_script else 0
    difference = explanation(error.complaints, error.source)
    if explained := _too_large(error) or difference or _missing_header(error):
        lines, hints = _lines_from(error.complaints, explained[0]), [explained[1]]
    else:
        lines, hints = [*_users_line(error, offset), *_lines_from(error.complaints, offset)], []
    command = () if error.source.syntax.is_script else error.command
    return CompileErrorReport(message, lines[:_MOST_LINES], hints, command=command)


def _lines_from(complaints: str, offset: int) -> list[str]:
    return complaints[complaints.rfind("\n", 0, offset) + 1 :].strip().splitlines()[:_MOST_LINES]


def _users_line(error: CompileError, offset: int) -> list[str]:
    """For an error inside a template of the library: the place that uses it, and its code."""
    file, complaints = error.source.name, error.complaints
    if complaints.startswith(f"{file}:", offset):
        return []
    place = rf"(?m)^{re.escape(file)}:(\d+):\d+:"
    # GCC names it before the error, and Clang after it.
    before = [*re.finditer(rf"{place} +required from here", complaints[:offset])][-1:]
    after = [*re.finditer(rf"{place} note: .* requested here", complaints[offset:])][:1]
    for found in before + after:
        line = int(found[1])
        code = "".join(error.source.text.split("\n")[line - 1 : line]).strip()
        return [f"{file}:{line}: required from here", f"  {code}"]
    return []


def _too_large(error: CompileError) -> _Explanation | None:
    is_too_large = error.overfilled or _UNLINKABLE.search(error.complaints)
    return (0, LARGE_ARRAYS) if is_too_large and error.source.syntax.has_preprocessor else None


def _missing_header(error: CompileError) -> _Explanation | None:
    code = error.source.code()
    for found in _INCOMPLETE.finditer(error.complaints):
        name = found[1]
        is_used = re.search(rf"\b{name}\s*<", code)
        if is_used and f"<{name}>" not in code and "bits/stdc++.h" not in code:
            fault = f"uses std::{name} without #include <{name}>"
            return found.start(), Hint(fault, "Add it.", kind="lacks an #include")
    return None

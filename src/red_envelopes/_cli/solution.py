"""What the user asked `stress` to run, and what they meant if that cannot be run."""

from __future__ import annotations

import difflib
import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from .._limits import InputError
from .._shell import find_program, quoted, split
from .._wording import printable

# Spelled out, so that the solver's errors need not import `stress`.
SOURCE_EXTENSIONS = ".c .cpp .cc .cxx .c++ .java .kt .go .rs .py"
# How interpreters say that their script is not there.
_NOT_THERE = re.compile(
    r"(?i)no such file|not found|(can't|cannot|could not|unable to) (open|find|access)"
)


def solution_named(command: Sequence[str]) -> str | list[str]:
    """A source is the first word alone. A script that runs by itself is a ready command."""
    name, *rest = command
    if _is_source(name) and os.path.isfile(name):
        path = name if os.path.dirname(name) else os.path.join(os.curdir, name)
        if not _runs_by_itself(path):
            return name
    else:
        # Windows by itself would look beside our own Python first, and only for an .exe.
        path = find_program(name) or _refuse_program(command)
    first_line = _first_line(path)
    if first_line.startswith(b"#!") and first_line.endswith(b"\r\n"):
        reason = "its #! line ends in CRLF, as Windows saves it; save it with LF line ends"
        _refuse(f"cannot run '{name}': {reason}", None)
    return [path, *rest]


def offer_to_judge(path: str) -> str:
    """The end of an error about a file that was read as an input, and may be a solution."""
    if not _is_source(path):
        return ""
    return f". To judge a solution, run: {quoted(['red-envelopes', 'stress', path])}"


def check_arguments(command: Sequence[str], stderr: Sequence[str]) -> None:
    """After a crash on the very first case: was that an interpreter missing its script?"""
    complaints = "\n".join(filter(_NOT_THERE.search, stderr))
    for at, word in enumerate(command[1:], 1):
        name = re.escape(os.path.basename(word))
        is_named = re.search(rf"(?<![\w.-]){name}(?![\w.-])", complaints)  # a.py, but not data.py
        if name and is_named and not word.startswith("-") and not os.path.exists(word):
            _refuse(f"'{command[0]}' cannot find '{word}'", _respelled(command, at))


def _is_source(path: str) -> bool:
    return os.path.splitext(path)[1].lower() in SOURCE_EXTENSIONS.split()


def _runs_by_itself(path: str) -> bool:
    is_executable = sys.platform != "win32" and os.access(path, os.X_OK)
    return is_executable and _first_line(path).startswith((b"#!", b"\x7fELF"))


def _first_line(path: str) -> bytes:
    with suppress(OSError), open(path, "rb") as file:
        return file.readline(1000)
    return b""


def _refuse_program(command: Sequence[str]) -> NoReturn:
    name, *rest = command
    if os.path.isfile(name):
        if not os.path.dirname(name) and find_program(here := os.path.join(os.curdir, name)):
            _refuse(f"cannot run '{name}': a program in this folder needs its path", [here, *rest])
        reason = f"name a source ({SOURCE_EXTENSIONS}), an executable, or an interpreter first"
        _refuse(f"cannot run '{name}': Permission denied; {reason}", None)
    words = []
    with suppress(ValueError):
        words = split(name)
    if len(words) > 1 and (find_program(words[0]) or os.path.isfile(words[0])):
        _refuse(f"cannot run '{name}': give a command without quotes around it", words + rest)
    _refuse(f"cannot run '{name}': No such file or program", _respelled(command, 0))


def _respelled(command: Sequence[str], at: int) -> list[str] | None:
    folder, name = os.path.split(command[at])
    with suppress(OSError):
        others = {each.removesuffix(".class") for each in os.listdir(folder or ".")} - {name}
        if close := difflib.get_close_matches(name, sorted(others), n=1, cutoff=0.7):
            return [*command[:at], os.path.join(folder, close[0]), *command[at + 1 :]]
    return None


def _refuse(fault: str, meant: Sequence[str] | None) -> NoReturn:
    advice = f"; try: red-envelopes stress -- {quoted(meant)}" if meant else ""
    raise InputError(printable(fault) + advice)

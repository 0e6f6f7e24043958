"""What the user asked `stress` to run, and what they meant if that cannot be run."""

from __future__ import annotations

import difflib
import glob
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


def names_sources(word: str) -> bool:
    """Whether the first word is a source or stands for some. If not, it starts a command."""
    if is_source(word) and os.path.isfile(word):
        return not _runs_by_itself(word)
    return not find_program(word) and (os.path.isdir(word) or bool(_matches(word)))


def sources_named(words: Sequence[str]) -> list[str]:
    """A folder stands for the sources in it, and so does a pattern that the shell has left."""
    paths = []
    for word in words:
        if os.path.isdir(word) or (not os.path.exists(word) and _matches(word)):
            paths += _matches(word) or _refuse(f"'{word}' holds no source ({SOURCE_EXTENSIONS})")
        elif is_source(word) and os.path.isfile(word):
            paths.append(word)
        else:
            fault = "is not a source" if os.path.exists(word) else "does not exist"
            _refuse(f"'{word}' {fault}; leave it out. A source takes no arguments")
    return [*dict.fromkeys(paths)]


def _matches(word: str) -> list[str]:
    is_folder = os.path.isdir(word)
    pattern = os.path.join(glob.escape(word), "*") if is_folder else word
    paths = glob.glob(pattern) if is_folder or "*" in word else []
    return sorted(path for path in paths if is_source(path) and os.path.isfile(path))


def command_named(command: Sequence[str]) -> list[str]:
    """A script that runs by itself is a ready command, even if it is named like a source."""
    name, *rest = command
    if is_source(name) and os.path.isfile(name):
        path = name if os.path.dirname(name) else os.path.join(os.curdir, name)
    else:
        # Windows by itself would look beside our own Python first, and only for an .exe.
        path = find_program(name) or _refuse_program(command)
    first_line = _first_line(path)
    if first_line.startswith(b"#!") and first_line.endswith(b"\r\n"):
        reason = "its #! line ends in CRLF, as Windows saves it; save it with LF line ends"
        _refuse(f"cannot run '{name}': {reason}")
    return [path, *rest]


def offer_to_judge(path: str) -> str:
    """The end of an error about a file that was read as an input, and may be a solution."""
    if not is_source(path):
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


def is_source(path: str) -> bool:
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
        _refuse(f"cannot run '{name}': Permission denied; {reason}")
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


def _refuse(fault: str, meant: Sequence[str] | None = None) -> NoReturn:
    advice = f"; try: red-envelopes stress -- {quoted(meant)}" if meant else ""
    raise InputError(printable(fault) + advice)

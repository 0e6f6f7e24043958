"""The programs that the user names, and what they meant if one cannot be run."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from .._limits import InputError
from .._shell import find_program, quoted, split
from .._sources import SOURCE_EXTENSIONS, is_archive, is_source, is_zip, remedy
from .._terminal_text import printable

# How interpreters say that their script is not there.
_NOT_THERE = re.compile(
    r"(?i)no such file|not found|(can't|cannot|could not|unable to) (open|find|access)"
)


def interpreter_named(text: str) -> list[str]:
    """For --python: a path, even with spaces in it, or a command such as `py -3.9`."""
    words = [text]
    with suppress(ValueError):
        words = words if find_program(text) else split(text) or words
    if not (path := find_program(words[0])):
        _refuse(f"--python: '{text}' was not found; install it, or give its full path")
    return [os.path.abspath(path), *words[1:]]


def command_named(command: Sequence[str]) -> list[str]:
    name, *rest = command
    if (os.path.isdir(name) or is_zip(name)) and os.path.exists(name) and not find_program(name):
        _refuse(f"'{name}' is not a program; to judge what it holds, leave out the --")
    if os.path.isfile(name) and (advice := remedy(name)):
        then = ", and give that folder" if is_archive(name) else ""
        _refuse(f"'{name}' is not a source; {advice}{then}")
    # Windows by itself would look beside our own Python first, and only for an .exe.
    path = find_program(name) or _refuse_program(name)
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
    for word in command[1:]:
        name = re.escape(os.path.basename(word))
        is_named = re.search(rf"(?<![\w.-]){name}(?![\w.-])", complaints)  # a.py, but not data.py
        if name and is_named and not word.startswith("-") and not os.path.exists(word):
            _refuse(f"'{command[0]}' cannot find '{word}'")


def backslash_advice(word: str) -> str:
    r"""PowerShell 5.1 passes `'.\My class\' --seed 1` as one word, `.\My class" --seed 1`."""
    return "; leave out the last backslash of the folder's name" if word.count('"') == 1 else ""


def _first_line(path: str) -> bytes:
    with suppress(OSError), open(path, "rb") as file:
        return file.readline(1000)
    return b""


def _refuse_program(name: str) -> NoReturn:
    if not os.path.isfile(name):
        start, _, rest = name.partition(" ")
        advice = backslash_advice(name)
        if not advice and rest and (find_program(start) or os.path.isfile(start)):
            advice = "; if it is a command, give it without quotes around it"
        if is_source(name) or '"' in name:
            _refuse(f"'{name}' does not exist{advice}")
        _refuse(f"cannot run '{name}': No such file or program{advice}")
    if not os.path.dirname(name) and find_program(here := os.path.join(os.curdir, name)):
        _refuse(f"cannot run '{name}': a program in this folder needs its path, {here}")
    if is_source(name):
        _refuse(
            f"cannot run '{name}': Permission denied; to judge it as a source, leave out the --"
        )
    kinds = f"a source ({SOURCE_EXTENSIONS}), an executable, or an interpreter first"
    _refuse(f"'{name}' is neither a source nor a program; name {kinds}")


def _refuse(fault: str) -> NoReturn:
    raise InputError(printable(fault))

"""What the user asked `stress` to run, and what they meant if that cannot be run."""

from __future__ import annotations

import difflib
import os
import re
import shutil
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from ..._limits import InputError
from ..._wording import printable
from .languages import LANGUAGES, language_of
from .ready import ReadyCommand
from .shell import quoted, split
from .source import Source

# How interpreters say that their script is not there.
_NOT_THERE = re.compile(
    r"(?i)no such file|not found|(can't|cannot|could not|unable to) (open|find|access)"
)


def solution_named(command: Sequence[str]) -> Source | ReadyCommand:
    """A source is the first word alone. A script that runs by itself is a ready command."""
    name = command[0]
    language = language_of(name)
    if language and not _runs_by_itself(name):
        if os.path.isfile(name):
            return Source.read(name, language)
    elif shutil.which(name):
        return ReadyCommand(list(command))
    _refuse_program(command)


def check_arguments(command: Sequence[str], stderr: str) -> None:
    """After a crash on the very first case: was that an interpreter missing its script?"""
    complaints = "\n".join(filter(_NOT_THERE.search, stderr.splitlines()))
    for at, word in enumerate(command[1:], 1):
        name = re.escape(os.path.basename(word))
        is_named = re.search(rf"(?<![\w.-]){name}(?![\w.-])", complaints)  # a.py, but not data.py
        if name and is_named and not word.startswith("-") and not os.path.exists(word):
            _refuse(f"'{command[0]}' cannot find '{word}'", _respelled(command, at))


def _runs_by_itself(name: str) -> bool:
    if sys.platform != "win32" and (found := shutil.which(name)):
        with suppress(OSError), open(found, "rb") as file:
            return file.read(4).startswith((b"#!", b"\x7fELF"))
    return False


def _refuse_program(command: Sequence[str]) -> NoReturn:
    name, *rest = command
    if os.path.isfile(name):
        if not os.path.dirname(name) and shutil.which(here := os.path.join(os.curdir, name)):
            _refuse(f"cannot run '{name}': a program in this folder needs its path", [here, *rest])
        extensions = " ".join(each.extensions[0] for each in LANGUAGES.values())
        reason = f"name a source ({extensions}), an executable, or an interpreter first"
        _refuse(f"cannot run '{name}': Permission denied; {reason}", None)
    words = []
    with suppress(ValueError):
        words = split(name)
    if len(words) > 1 and (shutil.which(words[0]) or os.path.isfile(words[0])):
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

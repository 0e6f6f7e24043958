"""What the user asked `stress` to run, and what they meant if that cannot be run."""

from __future__ import annotations

import difflib
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from .._limits import InputError
from .._wording import printable
from .languages import LANGUAGES, Language, language_of

# How interpreters say that their script is not there.
_NOT_THERE = re.compile(
    r"(?i)no such file|not found|(can't|cannot|could not|unable to) (open|find|access)"
)


def quoted(command: Sequence[str]) -> str:
    """For the user to paste into their shell. We never hand it to one."""
    return printable((subprocess.list2cmdline if sys.platform == "win32" else shlex.join)(command))


def split(text: str) -> list[str]:
    return shlex.split(text.replace("\\", "\\\\") if sys.platform == "win32" else text)


def source_language(path: str) -> Language | None:
    """None for a ready command, which includes a script that runs by itself."""
    language = language_of(os.path.splitext(path)[1])
    if language and sys.platform != "win32" and (found := shutil.which(path)):
        with suppress(OSError), open(found, "rb") as file:
            if file.read(4).startswith((b"#!", b"\x7fELF")):
                return None
    return language


def check_program(command: Sequence[str]) -> None:
    """Refuse a first word that names nothing we could build or start."""
    name, *rest = command
    if os.path.isfile(name) if source_language(name) else shutil.which(name):
        return
    if os.path.isfile(name):
        if not os.path.dirname(name) and shutil.which(here := os.path.join(os.curdir, name)):
            _refuse(f"cannot run '{name}': a program in this folder needs its path", [here, *rest])
        extensions = " ".join(each.extensions.split()[0] for each in LANGUAGES.values())
        reason = f"name a source ({extensions}), an executable, or an interpreter first"
        _refuse(f"cannot run '{name}': Permission denied; {reason}", None)
    words = []
    with suppress(ValueError):
        words = split(name)
    if len(words) > 1 and (shutil.which(words[0]) or os.path.isfile(words[0])):
        _refuse(f"cannot run '{name}': give a command without quotes around it", words + rest)
    _refuse(f"cannot run '{name}': No such file or program", _respelled(command, 0))


def check_arguments(command: Sequence[str], stderr: str) -> None:
    """After a crash on the very first case: was that an interpreter missing its script?"""
    complaints = [line for line in stderr.splitlines() if _NOT_THERE.search(line)]
    for at, word in enumerate(command[1:], 1):
        name = re.escape(os.path.basename(word))
        is_named = any(re.search(rf"(?<![\w.-]){name}(?![\w.-])", line) for line in complaints)
        if name and is_named and not word.startswith("-") and not os.path.exists(word):
            _refuse(f"'{command[0]}' cannot find '{word}'", _respelled(command, at))


def _respelled(command: Sequence[str], at: int) -> list[str] | None:
    folder, name = os.path.split(command[at])
    with suppress(OSError):
        names = [each.removesuffix(".class") for each in os.listdir(folder or ".")]
        for close in difflib.get_close_matches(name, sorted({*names} - {name}), 1, 0.7):
            return [*command[:at], os.path.join(folder, close), *command[at + 1 :]]
    return None


def _refuse(fault: str, meant: Sequence[str] | None) -> NoReturn:
    advice = f"; try: red-envelopes stress -- {quoted(meant)}" if meant else ""
    raise InputError(printable(fault) + advice)

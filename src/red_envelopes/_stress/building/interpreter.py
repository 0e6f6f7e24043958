"""Which Python a command is. Its name does not tell, and pyenv chooses one by the folder."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..._limits import InputError
from ..._shell import find_program, quoted
from ..._wording import excerpt
from ..running.conditions import temporary_folder
from ..running.runner import Limits, Program, Run, run

_LIMITS = Limits(60, 2**31)
_MAY_BE_PYTHON = re.compile(r"(?i)(?:python|pypy|py)[\d.]*(?:\.exe)?")  # python3.12, py.exe
# These are run as files: a wrapper may swallow stdin, and a .bat file misreads quotes.
_QUESTION = """
import json, os, platform, subprocess, sys
if sys.version_info[0] < 3:
    sys.exit("it is Python 2, and Python 3 is needed")
if hasattr(sys, "orig_argv"):
    options = sys.orig_argv[1:-1]
else:
    options = subprocess._args_from_interpreter_flags()
name = platform.python_implementation().lower()
print(json.dumps([name, [sys.executable] + options, dict(os.environ)]))
"""
_ECHO = "print(input())"


class Python(NamedTuple):
    implementation: str  # cpython, pypy
    command: Sequence[str]  # that starts it from any folder
    variables: Mapping[str, str] = {}  # that a script around it has set


OUR_PYTHON = Python(sys.implementation.name, [sys.executable])


def asked(command: Sequence[str]) -> Python:
    """From the user's folder."""
    result = _run_script(command, _QUESTION, in_users_folder=True)
    try:
        implementation, direct, environment = json.loads(result.stdout.strip().splitlines()[-1])
    except (ValueError, IndexError, TypeError):
        said = excerpt(result.stderr.strip().partition("\n")[0], 200) or "it gave no reason"
        raise InputError(f"--python: we cannot use {quoted(command)}: {said}") from None
    if not os.path.isfile(direct[0] or ""):  # as in a container
        return Python(implementation, command)
    # A wrapper such as `firejail` does more than to choose a Python, so it stays if it works.
    inner = max(at for at, word in enumerate(command) if not at or find_program(word))
    wrapped = [*command[:inner], *direct]
    if inner and _run_script(wrapped, _ECHO, in_users_folder=False).stdout.split() != [b"13"]:
        wrapped = direct
    return Python(implementation, wrapped, dict(environment.items() - os.environ.items()))


def _run_script(command: Sequence[str], script: str, in_users_folder: bool) -> Run:
    with temporary_folder() as folder:
        (file := folder / "question.py").write_text(script)
        program = Program([*command, str(file)], _LIMITS, None if in_users_folder else folder)
        return run(program, b"13\n")


def implementation_of(program: str) -> str | None:
    """For a ready command. Its name only tells whether it is safe to ask."""
    with suppress(InputError):
        if _MAY_BE_PYTHON.fullmatch(os.path.basename(program)):
            return asked([program]).implementation
    return None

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
from ..running.runner import Limits, Program, run

_LIMITS = Limits(60, 2**31)
_MAY_BE_PYTHON = re.compile(r"(?i)(?:python|pypy|py)[\d.]*(?:\.exe)?")  # python3.12, py.exe
# It goes to stdin, as a .bat file around the Python would read an argument as its own code.
_QUESTION = b"""
import sys
sys.path = [folder for folder in sys.path if folder]  # or a student's json.py could be imported
import json, os, platform, subprocess
if hasattr(sys, "orig_argv"):
    options = sys.orig_argv[1:-1]
else:
    options = subprocess._args_from_interpreter_flags()
name = platform.python_implementation().lower()
print(json.dumps([name, [sys.executable] + options, dict(os.environ)]))
"""


class Python(NamedTuple):
    implementation: str  # cpython, pypy
    command: Sequence[str]  # that starts it from any folder
    variables: Mapping[str, str] = {}  # that a script around it has set


OUR_PYTHON = Python(sys.implementation.name, [sys.executable])


def asked(command: Sequence[str]) -> Python:
    """From the user's folder."""
    result = run(Program([*command, "-"], _LIMITS), _QUESTION)
    try:
        implementation, direct, environment = json.loads(result.stdout.splitlines()[-1])
    except (ValueError, IndexError, TypeError):
        said = excerpt(result.stderr.strip().partition("\n")[0], 200) or "it gave no reason"
        raise InputError(f"--python: {quoted(command)} does not run as Python: {said}") from None
    # A command such as `firejail python3` does more than to choose a Python, so it stays.
    if any(map(find_program, command[1:])) or not os.path.isfile(direct[0] or ""):
        return Python(implementation, command)
    variables = dict(environment.items() - os.environ.items())
    return Python(implementation, direct, variables)


def implementation_of(program: str) -> str | None:
    """For a ready command. Its name only tells whether it is safe to ask."""
    with suppress(InputError):
        if _MAY_BE_PYTHON.fullmatch(os.path.basename(program)):
            return asked([program]).implementation
    return None

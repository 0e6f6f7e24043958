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
# The first step keeps a student's json.py from being imported.
_QUESTION = (
    "import sys; sys.path = [each for each in sys.path if each]; "
    "import json, os, platform, subprocess; "
    "options = sys.orig_argv[1:-2] if hasattr(sys, 'orig_argv') "
    "else subprocess._args_from_interpreter_flags(); "
    "print(json.dumps([platform.python_implementation().lower(), "
    "[sys.executable] + options, dict(os.environ)]))"
)


class Python(NamedTuple):
    implementation: str  # cpython, pypy
    command: Sequence[str]  # that starts it from any folder
    variables: Mapping[str, str] = {}  # that a script around it has set


OUR_PYTHON = Python(sys.implementation.name, [sys.executable])


def asked(command: Sequence[str]) -> Python:
    """From the user's folder."""
    result = run(Program([*command, "-c", _QUESTION], _LIMITS), b"")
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

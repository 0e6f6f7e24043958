"""What is special about Python: which one a command starts, and which modules it may import."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from ..._limits import InputError
from ..._shell import quoted
from ..._terminal_text import excerpt
from ..running.box import Box
from ..running.conditions import temporary_folder
from ..running.confinement import kept_variables
from ..running.runner import Limits, Program, run
from .builder import Builder
from .toolchain import Toolchain, parts_of

_LIMITS = Limits(60, 2**31)
_MAY_BE_PYTHON = re.compile(r"(?i)(?:python|pypy|py)[\d.]*(?:\.exe)?")  # python3.12, py.exe
_STARTUP = Path(__file__).with_name("support") / "sitecustomize.py"
# It is run as a file: a wrapper may swallow stdin, and a .bat file misreads quotes.
_QUESTION = """
import json, os, platform, sys
if sys.version_info[0] < 3:
    sys.exit("it is Python 2, and Python 3 is needed")
options = getattr(sys, "orig_argv", [None] + ["-O"] * sys.flags.optimize + [None])[1:-1]
name, prefixes = platform.python_implementation().lower(), [sys.prefix, sys.base_prefix]
print(json.dumps([name, [sys.executable] + options, prefixes, dict(os.environ)]))
"""


class Python(NamedTuple):
    implementation: str  # cpython, pypy
    toolchain: Toolchain


class PythonBuilder(Builder):
    @cached_property
    def toolchain(self) -> Toolchain:
        return python_of(*self.python).toolchain

    def files(self) -> dict[str, str]:
        return super().files() | {f"support/{_STARTUP.name}": _STARTUP.read_text()}

    def program(self, folder: Path) -> Program:
        program = super().program(folder)
        return program._replace(
            command=[*self.toolchain.command, self.file],
            box=Box(folder, is_per_run=True, copied=[self.file]),  # it may write beside __file__
            variables={**program.variables, "PYTHONPATH": str(folder / "support")},
            python=python_of(*self.python).implementation,
        )


@cache
def python_of(*command: str) -> Python:
    """Ours, or the one that a command starts in the user's folder. No wrapper runs again."""
    if command:
        implementation, direct, prefixes, variables = _asked(command)
    else:
        implementation, direct = sys.implementation.name, [sys.executable]
        prefixes, variables = [sys.prefix, sys.base_prefix], {}
    readable = [os.path.realpath(direct[0]), *parts_of(prefixes)]
    return Python(implementation, Toolchain(direct, readable, kept_variables(variables)))


def implementation_of(program: str) -> str | None:
    """For a ready command. Its name only tells whether it is safe to ask."""
    with suppress(InputError):
        if _MAY_BE_PYTHON.fullmatch(os.path.basename(program)):
            return python_of(program).implementation
    return None


def _asked(command: Sequence[str]) -> tuple[str, list[str], list[str], dict[str, str]]:
    with temporary_folder() as folder:
        (file := folder / "question.py").write_text(_QUESTION)
        result = run(Program([*command, str(file)], _LIMITS), b"")
    said = result.stderr.strip().partition("\n")[0] or "it gave no reason"
    with suppress(ValueError, IndexError, TypeError):
        name, direct, prefixes, variables = json.loads(result.stdout.strip().splitlines()[-1])
        if os.path.isfile(direct[0]):
            return name, direct, prefixes, variables
        said = "its Python is not on this machine; to run it anyway, give the command after --"
    raise InputError(f"--python: we cannot use {quoted(command)}: {excerpt(said, 200)}")

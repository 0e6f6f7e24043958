"""Where a compiler keeps its files. It is asked once, with the user's rights and with no source.

So a manager such as rustup, which needs the user's home, has done its work before a build starts.
"""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..._shell import find_program
from ..running.box import Box
from ..running.conditions import temporary_folder
from ..running.runner import Limits, Program, Run, run

_LIMITS = Limits(60, 2**31)
# Not the whole of an installation's folder: it can be ~/.local, or hold a class beside a venv.
_PARTS = """bin lib lib32 lib64 libexec include *-linux-* *-mingw32 pyvenv.cfg
    lib-python lib_pypy Python Python3 Resources"""
_PREFIX = re.compile(
    r"""(?mx) (?: ^ | (?<= [\s:="] ) )                # /home/me/gcc, in any path that has it
    ( / (?: (?! \s [-/] ) [^\n:="] )*? ) / (?: bin | lib | lib64 | libexec ) \b"""
)
_OWN_LINE = re.compile(r"(?m)^(?: *java\.home = )?((?:/|[A-Za-z]:\\).*\S)")  # /usr/lib/go
_JAVA_OPTIONS = "_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS"


class Toolchain(NamedTuple):
    command: Sequence[str]
    readable: Sequence[str]  # for builds and runs
    variables: Mapping[str, str] = {}  # for builds and runs
    answer: str = ""  # all that it said when it was asked

    @property
    def folders(self) -> list[str]:
        """Those that its answer gives, each on a line of its own. The first is its home."""
        return _OWN_LINE.findall(self.answer)


@cache
def toolchain_of(command: tuple[str, ...], question: str) -> Toolchain:
    result = _asked([*command, *question.split()])
    answer = f"{result.stdout.decode(errors='surrogateescape')}\n{result.stderr}"
    helpers = filter(None, map(shutil.which, ["cc", "as", "ld"]))  # which it starts by name
    programs = [each for path in (command[0], *helpers) for each in (path, os.path.realpath(path))]
    prefixes = _PREFIX.findall("\n".join([answer, *programs]))
    return Toolchain(command, [*programs, *parts_of(prefixes)], answer=answer)


def from_its_home(toolchain: Toolchain, name: str) -> Toolchain:
    """For one with a folder of its own. The program of this name in there needs no manager."""
    for home in not_personal(toolchain.folders[:1]):
        home = home.removesuffix(f"{os.sep}jre")  # of Java 8
        program = find_program(name, os.path.join(home, "bin"))
        command = [program] if program else toolchain.command
        return toolchain._replace(command=command, readable=[*toolchain.readable, home])
    return toolchain


def parts_of(prefixes: Iterable[str]) -> list[str]:
    """The folders for programs, libraries and headers in each."""
    folders = {Path(os.path.realpath(prefix)) for prefix in prefixes}
    return [str(path) for each in folders for part in _PARTS.split() for path in each.glob(part)]


def not_personal(folders: Iterable[str]) -> list[str]:
    """Without any that holds the user's home."""
    home = Path(os.path.realpath(os.path.expanduser("~")))
    return [folder for folder in folders if not home.is_relative_to(os.path.realpath(folder))]


def _asked(command: Sequence[str]) -> Run:
    with temporary_folder() as folder:  # in the user's, a student's file could choose the compiler
        variables = {**os.environ, "LANGUAGE": "en", **dict.fromkeys(_JAVA_OPTIONS)}
        return run(Program(command, _LIMITS, Box(folder), variables), b"")

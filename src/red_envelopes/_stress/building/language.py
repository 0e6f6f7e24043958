"""What we must know of a language to build and run it. languages.py has one for each."""

from __future__ import annotations

from typing import NamedTuple

from ..code.syntax import Syntax
from ..running.runner import StackRequest


class Language(NamedTuple):
    """Commands are split at spaces before their {fields} are filled in."""

    extensions: tuple[str, ...]
    syntax: Syntax
    compilers: tuple[str, ...]  # the first that is installed
    install: str
    where: str  # the flags with which the compiler tells where its files are
    build: str
    empty: str  # the control: a program that does nothing, so only the machine can make it fail
    run: str = "{executable}"
    dialects: tuple[str, ...] = ("",)  # a judge offers several, so any that compiles will do
    # What starts a flag for the linker, which sets the stack. Go grows its own, and on Windows
    # refuses to start with a large one.
    to_linker: str | None = None
    stack_request: StackRequest | None = None  # how a running program is made to print its stack
    is_slow_to_build: bool = False  # too slow for --find-fix

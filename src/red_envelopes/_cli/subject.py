"""What the words of `stress` name: a command, a source or a class. docs/stress.md has the rule."""

from __future__ import annotations

import glob
import os
from argparse import Namespace
from copy import copy
from itertools import takewhile
from typing import Literal, NamedTuple

from .._classroom import own_names
from .._limits import InputError
from .._shell import find_program
from .._sources import is_source, is_source_file
from .._wording import printable
from .arguments import build_stress_parser
from .programs import backslash_advice, runs_by_itself


class Subject(NamedTuple):
    kind: Literal["command", "source", "class"]
    words: list[str]  # of the command, or else paths
    options: Namespace
    ours_by_name: tuple[str, ...] = ()  # words of a command that look like options of `stress`


def subject_of(typed: Namespace) -> Subject:
    follows_dashes = typed.command[:1] == ["--"]
    words = typed.command[1:] if follows_dashes else typed.command
    if not words:
        advice = backslash_advice(f"{typed.input} {typed.results}")
        example = "red-envelopes stress solution.cpp"
        raise InputError(f"name the program to test, as in: {example}{advice}")
    later = [] if follows_dashes else words[1:]  # after --, a command's words are its own
    wants_sources = typed.python or typed.results or {"--python", "--results"} & {*later}
    if not _are_files(words, bool(wants_sources), follows_dashes):
        ours = {f"--{name.replace('_', '-')}" for name in vars(typed)} - {"--name", "--command"}
        flags = (word.partition("=")[0] for word in later)
        return Subject("command", words, typed, tuple(flag for flag in flags if flag in ours))

    options, names = copy(typed), []
    while words:  # a source takes no arguments, so any options after it are ours
        names.append(words[0])
        words = build_stress_parser().parse_args(words[1:], options).command
    if len({*names}) == 1 and is_source_file(names[0]) and options.results is None:
        return Subject("source", names[:1], options)
    paths = [path for name in names for path in _expanded(name)]
    if paths == names:
        _refuse_arguments(paths)
    return Subject("class", paths, options)


def _are_files(words: list[str], wants_sources: bool, follows_dashes: bool) -> bool:
    first, *rest = words
    named = takewhile(lambda word: not word.startswith("-"), rest)
    others = [word for word in named if is_source_file(word) or os.path.isdir(word)]
    is_listed = os.path.lexists(first) and any(_are_written_alike(first, each) for each in others)
    is_program = runs_by_itself(first) if is_source_file(first) else find_program(first)
    if wants_sources or not is_program:
        return is_source_file(first) or os.path.isdir(first) or bool(_matches(first)) or is_listed
    # A pattern such as class/* can start with a student's script, or a program that they built.
    siblings = [each for each in others if os.path.dirname(each) == os.path.dirname(first)]
    is_pattern = is_listed if is_source_file(first) else os.path.isfile(first) and len(siblings) > 1
    return is_pattern and not follows_dashes


def _are_written_alike(first: str, other: str) -> bool:
    """As a pattern gives class/a.py class/b.py, and unlike the command ./run.py sol.py."""
    if not os.path.dirname(first):  # a shell would not run that
        return True
    here = os.curdir + os.sep
    return bool(os.path.dirname(other)) and first.startswith(here) == other.startswith(here)


def _matches(word: str) -> list[str]:
    """Of a pattern that the shell has left, as those of Windows do."""
    return sorted(glob.glob(word)) if "*" in word else []


def _expanded(word: str) -> list[str]:
    if paths := [word] if os.path.lexists(word) else _matches(word):
        return paths
    advice = backslash_advice(word) or "; leave it out. A source has no arguments"
    raise InputError(f"'{printable(word)}' does not exist{advice}")


def _refuse_arguments(paths: list[str]) -> None:
    """`a.cpp in.txt` is a wrong call, unless a pattern gave it as all that a folder holds."""
    first, *others = paths
    if not others or any(map(is_source, others)) or any(map(os.path.isdir, paths)):
        return
    if is_source(first) and len(own_names(os.path.dirname(first) or os.curdir)) > len(paths):
        fault = f"'{printable(others[0])}' is not a source; leave it out. A source has no arguments"
        raise InputError(fault)

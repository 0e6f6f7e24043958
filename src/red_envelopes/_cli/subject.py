"""What the words of `stress` name: a command, a source or a class. docs/stress.md has the rule."""

from __future__ import annotations

import glob
import os
from argparse import Namespace
from copy import copy
from typing import Literal, NamedTuple

from .._limits import InputError
from .._sources import is_source_file, is_zip
from .._terminal_text import printable
from .arguments import build_stress_parser
from .programs import backslash_advice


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
    if follows_dashes:
        return Subject("command", words, typed)
    if not _are_files(words):
        ours = {f"--{name.replace('_', '-')}" for name in vars(typed)} - {"--name", "--command"}
        flags = (word.partition("=")[0] for word in words[1:])
        return Subject("command", words, typed, tuple(flag for flag in flags if flag in ours))

    options, names = copy(typed), []
    while words:  # a source takes no arguments, so any options after it are ours
        names.append(words[0])
        words = build_stress_parser().parse_args(words[1:], options).command
    if len({*names}) == 1 and is_source_file(names[0]) and options.results is None:
        return Subject("source", names[:1], options)
    return Subject("class", [path for name in names for path in _expanded(name)], options)


def _are_files(words: list[str]) -> bool:
    first, two = words[0], words[:2]
    if is_source_file(first) or os.path.isdir(first) or (is_zip(first) and os.path.isfile(first)):
        return True
    # What class/* gives can start with any file, such as a program that a student has built.
    is_list = sum(map(os.path.lexists, two)) == 2 and len({*map(os.path.dirname, two)}) == 1
    return is_list or bool(_matches(first))


def _matches(word: str) -> list[str]:
    """Of a pattern that the shell has left, as those of Windows do."""
    return sorted(glob.glob(word)) if "*" in word else []


def _expanded(word: str) -> list[str]:
    if paths := [word] if os.path.lexists(word) else _matches(word):
        return paths
    advice = backslash_advice(word) or "; leave it out, or write -- before a command"
    raise InputError(f"'{printable(word)}' does not exist{advice}")

"""The options of `stress` as a request, and as a command that the user can type again."""

from __future__ import annotations

import random
from argparse import Namespace

from .._cases.case import NamedInput
from .._cases.own_cases import own_cases
from .._limits import CONTEST_MEGABYTES, CONTEST_SECONDS
from .._shell import as_word, quoted
from .._stress import Confinement, Limits, Request
from .._terminal_text import printable
from .programs import interpreter_named
from .streams import tell


def request_of(options: Namespace, confinement: Confinement | None) -> Request:
    return Request(
        Limits(options.time_limit, int(options.memory_limit * 2**20)),
        random.randrange(10**6) if options.seed is None else options.seed,
        [] if options.input is None else _own_inputs(options.input),
        options.find_fix,
        [] if options.python is None else interpreter_named(options.python),
        confinement,
    )


def command_again(
    flags: list[str], path: str | None, solution: list[str], options: Namespace
) -> str:
    """This call once more, with these flags, on the inputs at `path`.

    `solution` is a source, or other options and a source, or `--` and a command.
    """
    words = ["red-envelopes", "stress", *flags]
    if path is not None:
        words += ["--input", as_word(path)]
    for flag, value, default in (
        ("--time-limit", options.time_limit, CONTEST_SECONDS),
        ("--memory-limit", options.memory_limit, CONTEST_MEGABYTES),
    ):
        if value != default:
            words += [flag, f"{value:f}".rstrip("0").rstrip(".")]
    if options.python is not None and len(solution) == 1:
        words += ["--python", options.python]
    if options.unconfined:
        words.append("--unconfined")
    return quoted([*words, *solution])


def _own_inputs(path: str) -> list[NamedInput]:
    cases, outsized = own_cases(path)
    if outsized:
        tell(f"'{printable(outsized[0])}' is outside the contest's limits; no judge would use it")
    return cases

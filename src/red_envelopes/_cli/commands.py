"""The call that each command makes. Each imports only what it needs."""

import os
import sys
from argparse import Namespace
from contextlib import ExitStack

from .._limits import CONTEST_ENVELOPES, InputError
from .._wording import printable
from . import COMMANDS, asks_for_help, print_answer
from .arguments import build_parser, commands_with
from .streams import read_file


def dispatch(arguments: list[str]) -> int:
    if asks_for_help(arguments):
        arguments = [*arguments[1:2], "--help"]
    elif arguments[0] == "--":
        arguments = ["solve", *arguments]
    elif arguments[0] not in COMMANDS:
        _offer_command(arguments)
        if os.path.exists(arguments[0]) or "." in arguments[0]:  # a file, and no mistyped command
            arguments = ["solve", *arguments]
    parser = build_parser()
    options, extra = parser.parse_known_args(arguments)
    if extra and "file" in options and not extra[0].startswith("-"):
        files = f"'{printable(options.file)}' and '{printable(extra[0])}'"
        raise InputError(f"it takes one input at a time, and got {files}")
    if extra:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    return CALLS[options.name](options)


def _offer_command(arguments: list[str]) -> None:
    """For an option or a file that came before its command, or an option without one."""
    from .._shell import quoted

    words = [word for word in arguments if word not in COMMANDS]
    flags = {word.partition("=")[0] for word in words if word.startswith("--")}
    owners = [name for name in commands_with(flags) if name in arguments] or commands_with(flags)
    if not flags:  # as in: red-envelopes a.in explain
        owners = [word for word in arguments if word in COMMANDS and os.path.exists(arguments[0])]
    if owners:
        meant = quoted(["red-envelopes", owners[0], *words])
        raise InputError(f"a command must come first; try: {meant}")


def _solve(options: Namespace) -> int:
    return print_answer(options.file)


def _explain(options: Namespace) -> int:
    from .explain_command import explain_command

    return explain_command(options)


def _submission(options: Namespace) -> int:
    from .._files import check_writable, write_file
    from .._submission import assemble

    if options.output is None:
        print(assemble(), end="")
    else:
        check_writable(options.output, options.force)
        write_file(options.output, assemble().encode(), options.force)
    return 0


def _stress(options: Namespace) -> int:
    from .stress_command import stress_command

    return stress_command(options)


def _suite(options: Namespace) -> int:
    from .._cases.suite import write_suite

    print(f"Wrote {write_suite(options.folder)} cases, each with its answer.")
    return 0


def _generate(options: Namespace) -> int:
    from .._cases.case import Progress
    from .._cases.shapes import SHAPES, generate_lines

    k = min(options.n, CONTEST_ENVELOPES) if options.k is None else options.k
    with ExitStack() as showing:
        progress: Progress = lambda *_: None  # noqa: E731
        if k > CONTEST_ENVELOPES:  # a smaller one is done before a bar could show
            from .._display.progress import ProgressBar

            progress = showing.enter_context(ProgressBar()).progress
        lines = generate_lines(
            SHAPES[options.shape], options.n, options.m, k, options.seed, progress
        )
        if sys.stdout.isatty():  # the lines would run into the bar
            showing.close()
        for start in range(0, len(lines), 10**4):  # bytes, so that lines end in LF on Windows too
            sys.stdout.buffer.write(b"".join(lines[start : start + 10**4]))
            progress("writing", start, k)
    return 0


def _validate(options: Namespace) -> int:
    from .._cases.validate import validate

    n, m, k = validate(read_file(options.file))
    print(f"Valid: n = {n}, m = {m}, k = {k}.")
    return 0


CALLS = {
    "solve": _solve,
    "explain": _explain,
    "submission": _submission,
    "stress": _stress,
    "suite": _suite,
    "generate": _generate,
    "validate": _validate,
}

"""The call that each command makes. Each imports only what it needs."""

import os
import sys
from argparse import Namespace

from .._limits import CONTEST_ENVELOPES, InputError
from .._output import write_output
from .._terminal_text import printable
from . import COMMANDS, asks_for_help, print_answer
from .arguments import build_parser
from .streams import read_file


def dispatch(arguments: list[str]) -> int:
    if sys.platform == "win32":  # PowerShell 5.1 passes '.\My class\' as .\My class"
        arguments = [each.removesuffix('"') if each.count('"') == 1 else each for each in arguments]
    if asks_for_help(arguments):
        arguments = [*arguments[1:2], "--help"]
    elif arguments[0] == "--":
        arguments = ["solve", *arguments]
    elif arguments[0] not in COMMANDS:
        is_late = any(word in COMMANDS or word.startswith("--") for word in arguments)
        if is_late and not {"-h", "--help", "--version", "--"}.intersection(arguments):
            raise InputError("a command such as stress must come first; see 'red-envelopes --help'")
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


def _solve(options: Namespace) -> int:
    return print_answer(options.file)


def _explain(options: Namespace) -> int:
    from .explain_command import explain_command

    return explain_command(options)


def _submission(options: Namespace) -> int:
    from .._files import check_writable, write_file
    from .._submission import assemble

    if options.output in (None, "-"):
        write_output(assemble())
    else:
        check_writable(options.output, options.force)
        write_file(options.output, assemble().encode(), options.force)
    return 0


def _stress(options: Namespace) -> int:
    from .stress_command import stress_command

    return stress_command(options)


def _suite(options: Namespace) -> int:
    from .._cases.suite import write_suite

    write_output(f"Wrote {write_suite(options.folder)} cases, each with its answer.\n")
    return 0


def _generate(options: Namespace) -> int:
    from .._cases.shapes import SHAPES, generate_lines

    k = min(options.n, CONTEST_ENVELOPES) if options.k is None else options.k
    lines = generate_lines(SHAPES[options.shape], options.n, options.m, k, options.seed)
    for start in range(0, len(lines), 10**4):  # bytes, so that lines end in LF on Windows too
        write_output(b"".join(lines[start : start + 10**4]))
    return 0


def _validate(options: Namespace) -> int:
    from .._cases.validate import validate

    n, m, k = validate(read_file(options.file))
    write_output(f"Valid: n = {n}, m = {m}, k = {k}.\n")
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

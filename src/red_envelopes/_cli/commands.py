"""The call that each command makes. Each imports only what it needs."""

import sys
from argparse import Namespace

from .._limits import CONTEST_ENVELOPES
from . import print_answer
from .arguments import build_parser
from .source import read_source


def dispatch(arguments: list[str]) -> int:
    options = build_parser().parse_args(
        ["solve", *arguments] if arguments[0] == "--" else arguments
    )
    return CALLS[options.name](options)


def _solve(options: Namespace) -> int:
    return print_answer(options.file)


def _explain(options: Namespace) -> int:
    from .explain import run

    return run(options)


def _submission(options: Namespace) -> int:
    from .._submission import assemble

    print(assemble(), end="")
    return 0


def _stress(options: Namespace) -> int:
    from .stress import run

    return run(options)


def _suite(options: Namespace) -> int:
    from .._cases.suite import write_suite

    print(f"Wrote {write_suite(options.folder)} cases, each with its answer.")
    return 0


def _generate(options: Namespace) -> int:
    from .._cases.shapes import SHAPES, generate_lines

    k = min(options.n, CONTEST_ENVELOPES) if options.k is None else options.k
    lines = generate_lines(SHAPES[options.shape], options.n, options.m, k, options.seed)
    sys.stdout.buffer.writelines(lines)  # bytes, so that lines end in LF on Windows too
    return 0


def _validate(options: Namespace) -> int:
    from .._cases.validate import validate

    n, m, k = validate(read_source(options.file)[:])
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

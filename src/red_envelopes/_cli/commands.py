"""The argument parser, and the call that each command makes."""

import argparse
from typing import NoReturn

from .. import __version__, _engine
from .._wording import printable
from . import print_answer

_EXAMPLES = """\
examples:
  red-envelopes input.txt
  echo 5 0 2  1 3 4 5  2 5 5 8 | red-envelopes      prints 13

The input is n m k, then s t d w for each of the k envelopes."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)}; see '{self.prog} --help'\n")


def dispatch(arguments: list[str]) -> int:
    options = _parser().parse_args(["solve", *arguments] if arguments[0] == "--" else arguments)
    status: int = options.call(options)
    return status


def _parser() -> _Parser:
    parser = _Parser(
        prog="red-envelopes",
        usage="%(prog)s [FILE]\n       %(prog)s COMMAND ...",
        description="Codeforces 1106E: the fewest coins to which Alice can hold Bob.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    version = f"%(prog)s {__version__} ({_engine.active.NAME} engine)"
    parser.add_argument("--version", action="version", version=version)
    commands = parser.add_subparsers(
        title="commands", metavar="COMMAND", prog=parser.prog, required=True
    )

    solve = commands.add_parser("solve", help="print the answer (the default command)")
    solve.add_argument("file", metavar="FILE", nargs="?", default="-", help="default: stdin")
    solve.set_defaults(call=lambda options: print_answer(options.file))

    submission = commands.add_parser("submission", help="print a one-file solution for a judge")
    submission.set_defaults(call=_print_submission)
    return parser


def _print_submission(options: argparse.Namespace) -> int:
    from .._submission import assemble

    print(assemble(), end="")
    return 0

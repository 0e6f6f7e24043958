"""The argument parser, and the call that each command makes. Calls import only what they need."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from typing import NoReturn

from .. import __version__, _engine
from .._wording import printable
from . import print_answer

_EXAMPLES = """\
examples:
  red-envelopes input.txt
  echo 5 0 2  1 3 4 5  2 5 5 8 | red-envelopes      prints 13
  red-envelopes explain input.txt --plot why.png
  red-envelopes submission > solution.py

The input is n m k, then s t d w for each of the k envelopes."""


class _Parser(ArgumentParser):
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
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    version = f"%(prog)s {__version__} ({_engine.active.NAME} engine)"
    parser.add_argument("--version", action="version", version=version)
    commands = parser.add_subparsers(
        title="commands", metavar="COMMAND", prog=parser.prog, required=True
    )

    def command(
        name: str, summary: str, call: Callable[[Namespace], int], reads: bool = False
    ) -> ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(call=call)
        if reads:
            sub.add_argument("file", metavar="FILE", nargs="?", default="-", help="default: stdin")
        return sub

    command("solve", "print the answer (the default command)", _solve, reads=True)
    _explain_options(command("explain", "show why that is the answer", _explain, reads=True))
    command("submission", "print a one-file solution for a judge", _submission)
    return parser


def _explain_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--all", action="store_true", help="do not abridge long tables")
    add("--json", action="store_true", help="print JSON instead")
    add("--disturb", metavar="MOMENTS", help="play your own plan, such as 3,7 ('' for none)")
    add("--plot", metavar="FILE", help="also draw it, to a .png, .svg or .pdf")
    add("--force", action="store_true", help="let --plot replace an existing file")


def _solve(options: Namespace) -> int:
    return print_answer(options.file)


def _explain(options: Namespace) -> int:
    from .explain import run

    return run(options)


def _submission(options: Namespace) -> int:
    from .._submission import assemble

    print(assemble(), end="")
    return 0

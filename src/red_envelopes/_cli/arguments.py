"""The argument parser."""

from argparse import REMAINDER, ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from collections.abc import Callable
from typing import NoReturn

from .. import __version__, _engine, _limits
from .._terminal_text import excerpt, printable
from .._wording import field_range, power

_EXAMPLES = """\
examples:
  red-envelopes input.txt
  echo 5 0 2  1 3 4 5  2 5 5 8 | red-envelopes      prints 13
  red-envelopes explain input.txt --plot why.png
  red-envelopes submission --output solution.py
  red-envelopes stress solution.cpp
  red-envelopes stress --find-fix solution.cpp
  red-envelopes stress download.zip --results marks
  red-envelopes suite tests
  red-envelopes generate -n 20 -m 2 -k 8 | red-envelopes validate

The input is n m k, then s t d w for each of the k envelopes."""
# Spelled out, so that other commands need not import the generators.
SHAPE_NAMES = "uniform points short ties medium expiring far mixed falling fan tangle"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)}; see '{self.prog} --help'\n")


def build_parser() -> ArgumentParser:
    parser = _Parser(
        prog="red-envelopes",
        usage="%(prog)s [FILE]\n       %(prog)s COMMAND ...",
        description="Codeforces 1106E: the smallest total of coins that Bob can end with.",
        epilog=_EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    version = f"%(prog)s {__version__} ({_engine.active.NAME} engine)"
    parser.add_argument("--version", action="version", version=version)
    commands = parser.add_subparsers(
        title="commands", metavar="COMMAND", dest="name", prog=parser.prog, required=True
    )

    def command(name: str, summary: str, reads: bool = False) -> ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if reads:
            sub.add_argument("file", metavar="FILE", nargs="?", default="-", help="default: stdin")
        return sub

    command("solve", "print the answer (the default command)", reads=True)
    _explain_options(command("explain", "show why that is the answer", reads=True))
    add = command("submission", "print a one-file solution for a judge").add_argument
    add("--output", metavar="FILE", help="write it there instead")
    add("--force", action="store_true", help="let --output replace an existing file")
    _stress_options(command("stress", "find a small input on which a program fails"))
    suite = command("suite", "write a test suite with answers")
    suite.add_argument("folder", metavar="DIR", help="a new or empty folder")
    _generate_options(command("generate", "print a random input"))
    command("validate", "check a file against the contest's exact format", reads=True)
    return parser


def build_stress_parser() -> ArgumentParser:
    """For options that follow a source file."""
    _stress_options(parser := _Parser(prog="red-envelopes stress", allow_abbrev=False))
    return parser


def _explain_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--all", action="store_true", help="print long tables in full")
    instead = parser.add_mutually_exclusive_group().add_argument
    instead("--json", action="store_true", help="print JSON instead")
    instead("--table", action="store_true", help="print the tables of the plain solution instead")
    add(
        "--disturb",
        metavar="MOMENTS",
        action="append",
        help="play your own plan, such as 3,11 or 11-12 ('' for none)",
    )
    add("--plot", metavar="FILE", help="also draw it, to a .png, .svg or .pdf")
    add("--force", action="store_true", help="let --plot replace an existing file")


def _stress_options(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] SOURCE...\n       %(prog)s [options] -- COMMAND..."
    parser.epilog = "Exits with 0 if all cases pass and 1 if one fails."
    add = parser.add_argument
    add("--seed", metavar="N", type=_whole(0, _limits.MAX_NUMBER), help="default: a fresh one")
    for flag, unit, default in (
        ("--time-limit", "SECONDS", _limits.CONTEST_SECONDS),
        ("--memory-limit", "MB", _limits.CONTEST_MEGABYTES),
    ):
        add(flag, metavar=unit, type=_positive, default=default, help=f"default: {default}")
    add("--input", metavar="PATH", help="run this file, or this folder's .in files, instead")
    add("--python", metavar="COMMAND", help="run .py sources with this, such as pypy3")
    add("--find-fix", action="store_true", help="then try small edits, and show one that passes")
    add("--save", metavar="FILE", help="write the failing input there")
    add("--force", action="store_true", help="let --save replace an existing file")
    add("--results", metavar="DIR", help="write a spreadsheet, and a report for each source")
    add("--unconfined", action="store_true", help="let sources reach your files and the network")
    programs = (
        "a .c, .cpp, .java, .kt, .go, .rs or .py file; several, a folder or a zip, for a class; "
        "or a command, such as -- node sol.js"
    )
    add("command", metavar="SOURCE | COMMAND", nargs=REMAINDER, help=programs)


def _generate_options(parser: ArgumentParser) -> None:
    add, default = parser.add_argument, "default: %(default)s"
    shapes = f"one of {SHAPE_NAMES.replace(' ', ', ')}; {default}"
    add("--shape", metavar="S", choices=SHAPE_NAMES.split(), default="mixed", help=shapes)
    n, m, k = (_whole(*field_range(index)) for index in range(3))
    add("-n", type=n, default=_limits.CONTEST_HORIZON, help=default)
    add("-m", type=m, default=_limits.CONTEST_BUDGET, help=default)
    as_many = f"default: n, but at most {_limits.CONTEST_ENVELOPES}"
    add("-k", type=k, help=as_many)
    add("--seed", metavar="N", type=_whole(0, _limits.MAX_NUMBER), default=1, help=default)


def _whole(least: int, most: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if text.isdecimal() and len(text) < 100 and least <= int(text) <= most:
            return int(text)
        raise ArgumentTypeError(
            f"'{excerpt(text)}' is not a whole number in {least}..{power(most)}"
        )

    return convert


def _positive(text: str) -> float:
    if text.replace(".", "", 1).isdecimal() and 0 < float(text) <= 10**9:
        return float(text)
    raise ArgumentTypeError(f"'{excerpt(text)}' is not a number above 0 and at most 10^9")

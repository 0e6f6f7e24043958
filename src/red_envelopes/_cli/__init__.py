"""The command's entry. A plain solve is dispatched by hand: argparse costs more than the solve."""

import os
import sys

from .. import _engine
from .._limits import InputError, MachineError
from .._output import ClosedPipe, write_output
from .._text import read_input
from .streams import read_file, tell

COMMANDS = ("solve", "explain", "submission", "stress", "suite", "generate", "validate")


def run() -> None:
    arguments = sys.argv[1:]
    status = main(arguments)
    if _plain_solve_file(arguments) is not None:
        os._exit(status)  # output is flushed, and an orderly shutdown takes a tenth of the run
    sys.exit(status)


def main(arguments: list[str]) -> int:
    try:
        if sys.stdout is None:
            raise InputError("standard output is closed")
        if (file := _plain_solve_file(arguments)) is not None:
            return print_answer(file)
        from .commands import dispatch

        return dispatch(arguments)
    except (InputError, MachineError) as error:
        complaint = str(error)
    except MemoryError:
        complaint = "out of memory; free some, or lower m or k"
    except KeyboardInterrupt:
        return 130
    except ClosedPipe:
        return 141
    except OSError as error:  # one that no nearer code could explain
        from .._terminal_text import printable

        complaint = printable(str(error))
    tell(complaint)
    return 2


def print_answer(file: str) -> int:
    data = read_file(file)
    try:
        numbers = read_input(data)
    except InputError as error:
        from .programs import offer_to_judge

        raise InputError(f"{error}{offer_to_judge(file)}") from None
    write_output(f"{_engine.least_coins(numbers)}\n")
    return 0


def asks_for_help(arguments: list[str]) -> bool:
    return arguments[0] == "help" and not os.path.exists("help")


def _plain_solve_file(arguments: list[str]) -> "str | None":
    """The file to solve, if the arguments are no more than `[solve] [FILE]`."""
    if arguments[:1] == ["solve"]:
        arguments = arguments[1:]
    elif arguments and (arguments[0] in COMMANDS or asks_for_help(arguments)):
        return None
    file, *more = arguments or ["-"]
    return None if more or (file.startswith("-") and file != "-") else file

"""Whose fault a failed build or run is: if an empty program fails too, it is the machine's."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..._limits import MachineError
from ..._terminal_text import excerpt, printable
from ..code.source import Source
from ..running.machine import check_space
from ..running.runner import Limits, run
from .arrays import MOST_LINKED, Arrays

if TYPE_CHECKING:
    from .builder import Builder

_LIMITS = Limits(10, 2**31)  # not the user's, which may be too small for any program


class Attempt(NamedTuple):
    dialect: str
    command: Sequence[str]
    succeeded: bool
    complaints: str
    overfilled: bool = False  # it was stopped for the size of a file

    @property
    def errors(self) -> int:
        return self.complaints.count("error")


class CompileError(Exception):
    def __init__(self, source: Source, attempt: Attempt, arrays: Arrays) -> None:
        self.source, self.arrays = source, arrays
        self.command, self.complaints = attempt.command, attempt.complaints
        self.is_too_large = attempt.overfilled or arrays.size >= MOST_LINKED


def refusal(builder: Builder, failures: list[Attempt]) -> CompileError | MachineError:
    """The attempt with the fewest errors is likeliest the one that the user meant."""
    name, control = builder.source.name, builder.control()
    failures.sort(key=lambda each: (name not in each.complaints, each.errors))
    for failure in failures:
        builder.dialect = control.dialect = failure.dialect
        if control.compile("empty").succeeded:
            error = CompileError(builder.source, failure, builder.arrays())
            if not error.is_too_large:  # its arrays go to an object file and to the program
                check_space(builder.folder, 2 * error.arrays.size)
            return error
    check_space(builder.folder)
    control.dialect = failures[0].dialect
    return _machines_fault(control, _build_fault) or MachineError(
        "the compiler works only at times"
    )


def run_control(builder: Builder) -> None:
    if error := _machines_fault(builder.control(), _run_fault):
        raise error


def _machines_fault(
    control: Builder, fault_of: Callable[[Builder], str | None]
) -> MachineError | None:
    if not (fault := fault_of(control)):
        return None
    if control.is_confined:
        control.is_confined = False
        if not fault_of(control):
            fault += ". It needs a file outside its own folders; to allow that, add --unconfined"
    return MachineError(fault)


def _build_fault(control: Builder) -> str | None:
    if (attempt := control.compile("empty")).succeeded:
        return None
    lines = attempt.complaints.strip().splitlines() or ["it gave no reason"]
    said = next(line for word in ("denied", "error", "") for line in lines if word in line.lower())
    return (
        f"{printable(attempt.command[0])} cannot build even an empty program: {excerpt(said, 200)}"
    )


def _run_fault(control: Builder) -> str | None:
    if fault := _build_fault(control):
        return fault
    result = run(control.program("empty")._replace(limits=_LIMITS), b"")
    if not (result.status or result.stdout.strip()):
        return None
    said = " ".join(f"{result.stdout.decode(errors='replace')} {result.stderr}".split())
    fault = f"even an empty program fails to run with {printable(control.toolchain.command[0])}"
    return f"{fault}: {excerpt(said, 200) or 'it gave no reason'}"

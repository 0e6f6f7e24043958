"""Whose fault a failed run is: if an empty program fails too, it is the machine's."""

from __future__ import annotations

from ..._limits import MachineError
from ..._wording import excerpt, printable
from ..running.runner import Limits, run
from .builder import Builder, cannot_build

_LIMITS = Limits(10, 2**31)  # not the user's, which may be too small for any program


def run_control(builder: Builder) -> None:
    control = builder.control()
    if not (attempt := control.compile("empty")).succeeded:
        raise cannot_build(attempt)
    result = run(control.program("empty")._replace(limits=_LIMITS), b"")
    if result.status or result.stdout.strip():
        said = " ".join(f"{result.stdout.decode(errors='replace')} {result.stderr}".split())
        fault = f"even an empty program fails to run with {printable(builder.compiler[0])}"
        raise MachineError(f"{fault}: {excerpt(said, 200) or 'it gave no reason'}")

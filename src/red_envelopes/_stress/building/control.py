"""Whose fault a failed build or run is: if an empty program fails too, it is the machine's."""

from __future__ import annotations

from dataclasses import replace

from ..._limits import MachineError
from ..._terminal_text import excerpt, printable
from ..running.runner import Limits, run
from .builder import Builder
from .rewriting import Copy

_LIMITS = Limits(10, 2**31)  # not the user's, which may be too small for any program


def control_of(builder: Builder) -> Builder:
    """One for the empty program, with the settings that the source has."""
    empty = builder.source._replace(text=builder.language.empty, headers=())
    return replace(builder, source=empty, copy=Copy())


def machines_fault(builder: Builder) -> MachineError | None:
    if not (fault := _fault_of(control := control_of(builder))):
        return None
    if control.confinement and not _fault_of(replace(control, confinement=None)):
        fault += ". It works if it is not confined; to allow that, add --unconfined"
    return MachineError(fault)


def _fault_of(control: Builder) -> str | None:
    build, compiler = control.compile(), printable(control.toolchain.command[0])
    if not build.succeeded:
        lines = build.complaints.strip().splitlines() or ["it gave no reason"]
        said = next(each for it in ("denied", "error", "") for each in lines if it in each.lower())
        return f"{compiler} cannot build even an empty program: {excerpt(said, 200)}"
    result = run(build.program()._replace(limits=_LIMITS), b"")
    if not (result.status or result.stdout.strip()):
        return None
    said = " ".join(f"{result.stdout.decode(errors='replace')} {result.stderr}".split())
    fault = f"even an empty program fails to run with {compiler}"
    return f"{fault}: {excerpt(said, 200) or 'it gave no reason'}"

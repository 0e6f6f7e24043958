"""Run a program on one input within limits, and leave none of its processes behind."""

from __future__ import annotations

import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from .box import Box, bytes_written
from .conditions import held_signals, inherited_stack
from .confinement import Confinement, confined, home_in, kept_variables
from .machine import machine_errors, patiently, refusal
from .orphans import started
from .parallel import PROCESSORS, a_processor, is_cancelled
from .process_tree import ProcessTree

OUTPUT_CAP = 2**20
_MOST_AT_ONCE = 4
_UNLESS_SET = {
    "ASAN_OPTIONS": "detect_leaks=0",  # no judge minds a leak
    "PYPY_GC_NURSERY": "4M",  # or else half the processor's cache, which can be 150 MB
}
_ENCODING = sys.getfilesystemencoding()  # that of the locale, and UTF-8 on Windows
# We read what compilers and runtimes say, whatever language and colours the user has set.
_READABLE = {"LANGUAGE": "en", "PYTHONIOENCODING": _ENCODING}
_COLOUR = re.compile(r"\x1b\[[0-9;]*[mK]")


class Limits(NamedTuple):
    seconds: float  # of CPU time
    memory: int  # bytes

    @property
    def waiting(self) -> float:
        """The seconds for which a program may sleep or wait."""
        return 2 * self.seconds + 1

    def shortened(self, usual: float = 0) -> Limits:
        """For a small input that decides no verdict, if a run has taken `usual` seconds."""
        return self._replace(seconds=0.5 + 2 * usual)


class ManagedHeap(NamedTuple):
    """A runtime that itself holds a program to the memory limit."""

    overhead: int  # the bytes that it may take beyond the limit
    complaint: str  # a pattern of what it says when the heap is full


class StackRequest(NamedTuple):
    """What makes a runtime print the stack of a program that we are about to stop."""

    signals: Sequence[str] = ()  # by name, as Windows has none of them
    variables: Mapping[str, str] = {}


class Program(NamedTuple):
    command: Sequence[str]
    limits: Limits
    box: Box | None = None  # the user's own command has none, and runs in their folder
    variables: Mapping[str, str | None] = {}  # None takes one away
    reword: Callable[[str], str] = str  # for its stderr
    confinement: Confinement | None = None
    heap: ManagedHeap | None = None
    python: str | None = None  # its implementation, if the command is a Python
    linked_stack: int | None = None  # bytes, if we set them when it was built
    declared: int = 0  # bytes of global arrays
    stack_request: StackRequest = StackRequest()
    poll_seconds: float = 0.01  # between two looks at its time and memory
    stderr_ends: int = 2**16  # bytes kept of each end, as either can name the cause of a crash
    most_stderr: int = sys.maxsize  # bytes, after which it is stopped

    def reaching(self, readable: Sequence[str] = (), writable: Sequence[str] = ()) -> Program:
        """The same, but confined less."""
        if not (old := self.confinement):
            return self
        new = old._replace(readable=[*old.readable, *readable], writable=[*old.writable, *writable])
        return self._replace(confinement=new)

    @property
    def stack(self) -> int | None:
        """The bytes to which it may grow, if we know."""
        return self.linked_stack or inherited_stack()

    @property
    def most_resident(self) -> int:
        return self.limits.memory + (self.heap.overhead if self.heap else 0)

    @property
    def runs_at_once(self) -> int:
        """With no folder of their own, runs could get in each other's way."""
        return min(PROCESSORS, _MOST_AT_ONCE) if self.box and self.box.is_per_run else 1


class Run(NamedTuple):
    stdout: bytes
    stderr: str
    status: int  # minus the signal, if one ended it
    seconds: float = 0
    memory: int = 0
    waited: float = 0
    stack: int = 0
    ignored_input: bool = False  # only where the system can tell
    stderr_bytes: int = 0  # of which `stderr` keeps only the ends
    overfilled: bool = False  # it was stopped for writing too much to files

    @property
    def flooded(self) -> bool:
        """Whether the program was stopped for printing too much."""
        return len(self.stdout) > OUTPUT_CAP

    def is_late(self, limits: Limits) -> bool:
        return self.seconds > limits.seconds or self.waited > limits.waiting

    def filled_stack(self, limits: Limits) -> bool:
        """The last sample falls short of the end, and far short if the system ended the run."""
        return self.stack > (0.5 if self.status == -signal.SIGSEGV else 0.9) * limits.memory


class _Ends:
    """The start and the end of all that comes through a pipe."""

    def __init__(self, most: int) -> None:
        self._most = most
        self.kept = bytearray()
        self.size = 0

    def read(self, pipe: IO[bytes]) -> None:
        with pipe:
            while block := pipe.read(2**16):
                self.size += len(block)
                self.kept += block
                del self.kept[self._most : -self._most]


@machine_errors()
@a_processor()
def run(program: Program, text: bytes) -> Run:
    check_wanted()
    limits, stdout, stderr = program.limits, bytearray(), _Ends(program.stderr_ends)
    box, overfilled = program.box, False
    # A file, unlike a pipe, does not care whether the program reads it. To open it again as
    # /dev/stdin, the program must be allowed to read its folder.
    with (
        tempfile.TemporaryFile(dir=box.folder if box else None) as stdin,
        box.opened() if box else nullcontext() as folder,
    ):

        def is_overfull(processes: list[int]) -> bool:
            most = box.most_bytes + len(text) if box else 0  # its input is a file with no name too
            return folder is not None and bytes_written(folder, processes) > most

        process = _start(program, folder, stdin, text)
        tree = ProcessTree(process, program.declared, program.most_resident)
        readers = [
            threading.Thread(target=_keep_start, args=(process.stdout, stdout), daemon=True),
            threading.Thread(target=stderr.read, args=(process.stderr,), daemon=True),
        ]
        try:
            tree.watch()
            for reader in readers:
                reader.start()
            while not (
                held_signals
                or is_cancelled()
                or len(stdout) > OUTPUT_CAP
                or stderr.size > program.most_stderr
                or tree.memory > program.most_resident
                or tree.seconds > limits.seconds
                or tree.waited > limits.waiting
                or tree.exited.wait(program.poll_seconds)
                or (overfilled := is_overfull(tree.processes))
            ):
                tree.measure()
            if not (held_signals or is_cancelled()):
                tree.signal(program.stack_request.signals)
        finally:
            tree.kill()
            for reader, pipe in zip(readers, (process.stdout, process.stderr)):
                if pipe and reader.ident is None:  # a reader that has started closes its own
                    pipe.close()
        ignored_input, overfilled = _is_unread(stdin), overfilled or is_overfull([])
    check_wanted()
    for reader in readers:
        _wait_briefly(reader)
    is_aborted = sys.platform == "linux" and process.returncode == -signal.SIGSYS  # see seccomp.py
    said = stderr.kept.decode(_ENCODING, "surrogateescape")
    return Run(
        stdout=bytes(stdout),
        stderr=program.reword(_COLOUR.sub("", said)),
        status=-signal.SIGABRT if is_aborted else process.returncode,
        seconds=tree.seconds,
        memory=tree.memory,
        waited=tree.waited,
        stack=tree.stack,
        ignored_input=ignored_input,
        stderr_bytes=stderr.size,
        overfilled=overfilled,
    )


def check_wanted() -> None:
    if held_signals:
        raise KeyboardInterrupt
    if is_cancelled():
        raise CancelledError


def _start(
    program: Program, folder: Path | None, stdin: IO[bytes], text: bytes
) -> subprocess.Popen[bytes]:
    """Every build and every run starts here."""
    inherited = kept_variables(os.environ) | home_in(folder) if folder else os.environ
    variables = {**_UNLESS_SET, **inherited, **_READABLE, **program.variables}
    variables |= program.stack_request.variables

    def start(command: Sequence[str]) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            command,
            bufsize=0,
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=folder,
            env={name: value for name, value in variables.items() if value is not None},
            start_new_session=True,
        )

    stdin.write(text)
    stdin.seek(0)
    if os.utime in os.supports_fd:
        os.utime(stdin.fileno(), (0, 1))
    try:
        launch = partial(start, program.command)
        if program.confinement and program.box:
            box = str(program.box.folder), str(folder)
            launch = partial(confined, start, program.command, program.confinement, box)
        return patiently(partial(started, launch))
    except OSError as error:
        name = program.command[0]
        is_ours = program.box is not None and Path(name).is_relative_to(program.box.folder)
        raise refusal(f"cannot run '{name}'", error, may_be_blocked=is_ours) from None


def _is_unread(stdin: IO[bytes]) -> bool:
    """Mapping the file, or opening /dev/stdin, moves its time of access but not its position."""
    file = stdin.fileno()
    if os.lseek(file, 0, os.SEEK_CUR):
        return False
    if sys.platform == "win32":
        return True
    before = os.fstat(file).st_atime
    os.read(file, 1)  # shows whether this file system keeps such times
    return before == 0 < os.fstat(file).st_atime


def _keep_start(pipe: IO[bytes], kept: bytearray) -> None:
    with pipe:
        while len(kept) <= OUTPUT_CAP and (block := pipe.read(2**16)):
            kept += block


def _wait_briefly(reader: threading.Thread) -> None:
    """A process that got away could hold a pipe open for ever. Short steps outlast a Ctrl-Z."""
    for _ in range(10):
        reader.join(0.1)

"""Run a program on one input within limits, and leave none of its processes behind."""

from __future__ import annotations

import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO, NamedTuple

from .._limits import InputError
from .._wording import printable
from .process_tree import ProcessTree

OUTPUT_CAP = 2**20
_STDERR_KEPT = 2000
_POLL_SECONDS = 0.003


class Limits(NamedTuple):
    seconds: float
    memory: int  # bytes


class Run(NamedTuple):
    stdout: bytes
    stderr_end: bytes
    status: int  # minus the signal, if one ended it
    seconds: float
    memory: int

    @property
    def flooded(self) -> bool:
        """Whether the program was stopped for printing too much."""
        return len(self.stdout) > OUTPUT_CAP


def run(command: Sequence[str], text: bytes, limits: Limits) -> Run:
    with _signals_held() as signals:
        process = _start(command, text)
        tree = ProcessTree(process)
        stdout, stderr = bytearray(), bytearray()
        readers = [
            threading.Thread(target=_drain, args=arguments, daemon=True)
            for arguments in (
                (process.stdout, stdout, None),
                (process.stderr, stderr, _STDERR_KEPT),
            )
        ]
        try:
            for reader in readers:
                reader.start()
            while not (
                signals
                or len(stdout) > OUTPUT_CAP
                or tree.measure() > limits.memory
                or time.perf_counter() - tree.started > limits.seconds
                or tree.exited.wait(_POLL_SECONDS)
            ):
                pass
        finally:
            tree.kill()
        for reader in readers:
            reader.join(1)  # a process that got away could hold the pipe open for ever
    return Run(bytes(stdout), bytes(stderr), process.returncode, tree.seconds, tree.peak)


def _start(command: Sequence[str], text: bytes) -> subprocess.Popen[bytes]:
    try:
        # A file, unlike a pipe, does not care whether the program reads it.
        with tempfile.TemporaryFile() as stdin:
            stdin.write(text)
            stdin.seek(0)
            pipe = subprocess.PIPE
            return subprocess.Popen(
                command, bufsize=0, stdin=stdin, stdout=pipe, stderr=pipe, start_new_session=True
            )
    except OSError as error:
        name, advice = printable(command[0]), ""
        if os.path.isfile(command[0]):
            advice = "; name an executable by its path (./a.out), or an interpreter first"
        raise InputError(f"cannot run '{name}': {error.strerror}{advice}") from None


def _drain(pipe: IO[bytes], kept: bytearray, only_last: int | None) -> None:
    with pipe:
        while len(kept) <= OUTPUT_CAP and (block := pipe.read(2**16)):
            kept += block
            if only_last:
                del kept[:-only_last]


@contextmanager
def _signals_held() -> Iterator[list[int]]:
    """Put off Ctrl-C and its kin until the block has cleaned up, and tell it of them."""
    caught: list[int] = []
    numbers = [getattr(signal, name, None) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")]
    handlers = {
        number: signal.signal(number, lambda number, _: caught.append(number))
        for number in numbers
        if number and signal.getsignal(number) != signal.SIG_IGN
    }
    try:
        yield caught
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if caught:
            signal.raise_signal(caught[0])

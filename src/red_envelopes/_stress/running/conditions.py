"""The state of our own process while programs are judged, which they partly inherit."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import mkdtemp

import psutil

from ..._limits import MachineError
from .orphans import orphans_ended

# These name a folder of ours for each program, as one that we kill would leave its files behind.
TEMPORARY = "TMPDIR", "TMP", "TEMP"
_USUAL_STACK = 8 * 2**20
_LIBRARIES = 512 * 2**20  # of address space, with their threads

held_signals: list[int] = []  # a run that finds one here ends its program and gives up


@contextmanager
def signals_held() -> Iterator[None]:
    """Ctrl-C and its kin stop the next run, and take effect when all inside has been tidied."""
    with ExitStack() as undo:
        undo.callback(_deliver_held_signal)
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"):
            if (number := getattr(signal, name, 0)) and signal.getsignal(number) != signal.SIG_IGN:
                handler = signal.signal(number, _hold)
                undo.callback(signal.signal, number, handler)
        yield


@contextmanager
def judging_conditions(memory_limit: int, is_confined: bool) -> Iterator[Path]:
    """Gives a temporary folder."""
    with ExitStack() as undo:
        if sys.platform == "win32":
            import msvcrt

            mode = msvcrt.SetErrorMode(3)  # no dialog after a crash
            undo.callback(msvcrt.SetErrorMode, mode)
        else:
            import resource

            _check_address_space(resource.getrlimit(resource.RLIMIT_AS)[0], memory_limit)
            # While SIGCHLD is ignored, the kernel throws exit statuses away.
            handler = signal.signal(signal.SIGCHLD, signal.SIG_DFL)
            undo.callback(signal.signal, signal.SIGCHLD, handler)
            # Each new thread reserves as much as the stack limit, so that must fit the machine.
            stack = max(min(memory_limit, psutil.virtual_memory().total // 2), _USUAL_STACK)
            for kind, wanted in ((resource.RLIMIT_STACK, stack), (resource.RLIMIT_CORE, 0)):
                _, hard = before = resource.getrlimit(kind)
                allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
                with suppress(ValueError, OSError):
                    resource.setrlimit(kind, (allowed, hard))
                    undo.callback(resource.setrlimit, kind, before)
        folder = undo.enter_context(temporary_folder())
        undo.enter_context(orphans_ended(is_confined))
        undo.callback(os.environ.update, dict(os.environ))
        for name in TEMPORARY:
            os.environ[name] = str(folder)
            undo.callback(os.environ.pop, name)
        yield folder


@contextmanager
def temporary_folder(parent: Path | None = None) -> Iterator[Path]:
    folder = mkdtemp(prefix="" if parent else "red-envelopes-", dir=parent)
    try:
        yield Path(folder).resolve()
    finally:
        with suppress(RecursionError):
            shutil.rmtree(folder, ignore_errors=True)
        # A program may leave what is read-only, or folders that lie too deep for rmtree.
        with suppress(OSError, RecursionError):
            if os.path.exists(folder) and sys.platform == "win32":
                for file in Path(folder).rglob("*"):
                    file.chmod(0o700)
                shutil.rmtree(folder, ignore_errors=True)
            elif os.path.exists(folder):
                for command in ["chmod", "-R", "u+rwx"], ["rm", "-rf"]:
                    subprocess.run([*command, folder], capture_output=True)


def inherited_stack() -> int | None:
    """The limit with which a program starts. On Windows each executable has its own."""
    if sys.platform == "win32":
        return None
    import resource

    limit, _ = resource.getrlimit(resource.RLIMIT_STACK)
    return sys.maxsize if limit == resource.RLIM_INFINITY else limit


def _check_address_space(limit: int, memory_limit: int) -> None:
    """Programs inherit the limit, and a right one would crash. Both heap and stack must fit."""
    if 0 <= limit < (needed := 2 * memory_limit + _LIBRARIES):  # on Linux, -1 means no limit
        raise MachineError(
            f"ulimit -v allows only {limit // 2**20} MB of memory, which is too little to judge "
            f"in; raise it to at least {needed // 2**10}"
        )


def _hold(number: int, _: object) -> None:
    held_signals.append(number)
    if len(held_signals) == 2:  # no run came by to notice the first
        raise KeyboardInterrupt


def _deliver_held_signal() -> None:
    if held_signals:
        number = held_signals[0]
        held_signals.clear()
        signal.raise_signal(number)

"""Processes that would outlive their run: one that leaves its parent, and all if we are killed."""

from __future__ import annotations

import ctypes
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from glob import glob
from pathlib import Path

import psutil

_SET_CHILD_SUBREAPER = 36  # of prctl: an orphan then becomes our child
# Its input ends when we do, in whatever way. The last line names what is still running.
_WATCHDOG = 'while read -r line; do last=$line; done; kill -s KILL -- $last 2>"$0"'

_lock = threading.Lock()
_running: dict[int, list[int]] = {}  # the known processes of each session that we started
_on_change: list[Callable[[], object]] = []


@contextmanager
def orphans_ended(is_confined: bool) -> Iterator[None]:
    """The user's own command may leave a server running, as Wine does. A source may not."""
    with ExitStack() as undo:
        if sys.platform != "win32":
            command = ["/bin/sh", "-c", _WATCHDOG, os.devnull]
            watchdog = subprocess.Popen(command, 0, stdin=subprocess.PIPE, start_new_session=True)
            undo.enter_context(watchdog)
            undo.callback(_on_change.clear)
            _on_change.append(lambda: _tell(watchdog))
        if sys.platform == "linux" and is_confined:
            prctl = ctypes.CDLL(None).prctl
            prctl(_SET_CHILD_SUBREAPER, ctypes.c_long(1))
            undo.callback(prctl, _SET_CHILD_SUBREAPER, ctypes.c_long(0))
            _on_change.append(lambda: _end_orphans({os.getsid(0), watchdog.pid, *_running}))
        yield


def started(start: Callable[[], subprocess.Popen[bytes]]) -> subprocess.Popen[bytes]:
    # Or another thread could take it for an orphan.
    with _lock if sys.platform == "linux" else nullcontext():
        process = start()
        _running[process.pid] = []
    track(process.pid, [process.pid])
    return process


def track(session: int, processes: list[int]) -> None:
    """With no processes, the run is over."""
    with _lock:
        _running[session] = processes
        if not processes:
            del _running[session]
        for action in _on_change:
            with suppress(OSError):
                action()


def _tell(watchdog: subprocess.Popen[bytes]) -> None:
    assert watchdog.stdin
    groups = (f"-{process}" for processes in [*_running.values()] for process in processes)
    watchdog.stdin.write(f"{' '.join(groups)}\n".encode())


def _end_orphans(own_sessions: set[int]) -> None:
    assert sys.platform == "linux"
    while orphans := [
        child
        for child in children_of(os.getpid(), os.getpid())
        if _session_of(child) not in own_sessions
    ]:
        for orphan in orphans:
            os.kill(orphan, signal.SIGKILL)
            os.waitpid(orphan, 0)


def children_of(process: int, thread: int | str = "*") -> list[int]:
    """Most Linux kernels list them by thread. Elsewhere, psutil reads every process."""
    with suppress(OSError):
        if lists := glob(f"/proc/{process}/task/{thread}/children"):
            return [int(child) for each in lists for child in Path(each).read_bytes().split()]
    with suppress(psutil.Error):
        return [child.pid for child in psutil.Process(process).children()]
    return []


def _session_of(process: int) -> int:
    assert sys.platform == "linux"
    with suppress(ProcessLookupError):  # another thread has just waited for it
        return os.getsid(process)
    return os.getsid(0)

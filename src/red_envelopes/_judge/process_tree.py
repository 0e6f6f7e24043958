"""A running program with its descendants: their time, their memory and their end."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress

import psutil

_SEARCH_SECONDS = 0.02  # finding descendants reads every process on the machine


class ProcessTree:
    """`process` must lead its own session. `seconds` and `peak` are final after `kill`."""

    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        self.started = self._searched = time.perf_counter()
        self.seconds = 0.0
        self.peak = 0
        self.exited = threading.Event()
        self._process = process
        self._reported_peak = 0
        self._members: set[psutil.Process] = set()
        with suppress(psutil.Error):
            self._members.add(psutil.Process(process.pid))
        threading.Thread(target=self._wait, daemon=True).start()

    def measure(self) -> int:
        """The most resident memory, in bytes, that the tree has been seen to hold."""
        if time.perf_counter() - self._searched > _SEARCH_SECONDS:
            self._search()
        resident = 0
        for member in self._members:
            with suppress(psutil.Error):
                resident += member.memory_info().rss
        self.peak = max(self.peak, resident)
        return self.peak

    def kill(self) -> None:
        if not self.exited.is_set() or len(self._members) > 1:
            self._search()
        if sys.platform != "win32":
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
        for member in self._members:  # some may have left the process group
            with suppress(psutil.Error):
                member.kill()
        self.exited.wait()
        self.peak = max(self.peak, self._reported_peak)

    def _search(self) -> None:
        """Known members stay, so that one is not lost when its parent dies."""
        found: set[psutil.Process] = set()
        for member in sorted(self._members, key=lambda each: each.pid):
            with suppress(psutil.Error):
                if member not in found:
                    found.update([member, *member.children(recursive=True)])
        self._members = found
        self._searched = time.perf_counter()

    def _wait(self) -> None:
        try:
            if sys.platform == "win32":
                self._process.wait()
                return
            import resource

            _, status, usage = os.wait4(self._process.pid, 0)
            self._process.returncode = os.waitstatus_to_exitcode(status)
            # The kernel's figure misses no spike, but starts at our own: trust it only well above.
            if usage.ru_maxrss > 1.02 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss:
                self._reported_peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        finally:
            self.seconds = time.perf_counter() - self.started
            self.exited.set()

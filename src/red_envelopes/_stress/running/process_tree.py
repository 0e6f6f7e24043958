"""A running program with its descendants: their time, their memory and their end."""

from __future__ import annotations

import os
import re
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from glob import glob

import psutil

from .orphans import children_of, track

_SEARCH_SECONDS = 0.06  # finding descendants can read every process on the machine
_ANSWER_SECONDS = 5
_SIGNAL_SECONDS = 0.3  # between two signals, or a JVM may act on the second one first
_LONGEST_STEP = 0.2  # a longer gap between two looks means that we were stopped or starved


class ProcessTree:
    """`process` must lead its own session. The figures are final after `kill`."""

    def __init__(self, process: subprocess.Popen[bytes], declared: int, memory_limit: int) -> None:
        self.seconds = 0.0  # of CPU time
        self.waited = 0.0  # seconds in which it did not even ask for a processor
        self.memory = declared  # the most bytes: resident, or in global arrays
        self.stack = 0  # the most bytes in one process's stack, on Linux
        self.exited = threading.Event()
        self._process = process
        self._declared, self._memory_limit = declared, memory_limit
        self._untouched = declared  # at most
        self._searched = time.monotonic()
        self._final_seconds = 0.0  # as the kernel has them at the end
        self._final_memory = 0
        self._own_seconds: dict[psutil.Process, float] = {}
        self._members: list[psutil.Process] = []
        self._waiter = threading.Thread(target=self._wait, daemon=True)

    @property
    def processes(self) -> list[int]:
        return [member.pid for member in self._members]

    def watch(self) -> None:
        """Apart from the constructor, so that `kill` can follow if this fails."""
        with suppress(psutil.Error):
            self._members.append(psutil.Process(self._process.pid))
        self._waiter.start()

    def measure(self) -> None:
        if (step := time.monotonic() - self._searched) > _SEARCH_SECONDS:
            self._search()
            before = self.seconds
            self._measure_seconds()
            threads = (path for each in self._members for path in glob(f"/proc/{each.pid}/task/*"))
            if not any(_fields(f"{thread}/status", "State") == ["R"] for thread in threads):
                self.waited += min(step, _LONGEST_STEP) - (self.seconds - before)
        resident = self._resident(shares=False)
        if resident > self.memory and len(self._members) > 1:
            # Twice, as a process that ends meanwhile hands its share to one not yet counted.
            resident = min(self._resident(shares=True), self._resident(shares=True))
        self.memory = max(self.memory, resident)
        for member in self._members:
            peak, stack = _peak_and_stack(member)
            self.memory, self.stack = max(self.memory, peak), max(self.stack, stack)
        if resident + self._untouched > self._memory_limit:
            self._count_untouched()

    def signal(self, names: Sequence[str]) -> None:
        """Sends these, and gives the program time to answer and end."""
        if names and sys.platform != "win32" and not self.exited.is_set():
            with suppress(OSError):
                for name in names:
                    os.kill(self._process.pid, signal.Signals[name])
                    if self.exited.wait(_SIGNAL_SECONDS):
                        return
            self.exited.wait(_ANSWER_SECONDS)

    def kill(self) -> None:
        if not self.exited.is_set() or len(self._members) > 1:
            with suppress(OSError):
                self._search()
        with suppress(OSError):
            if sys.platform == "win32":
                self._process.kill()
            else:
                os.killpg(self._process.pid, signal.SIGKILL)
        for member in self._members:  # some may have left the process group
            with suppress(psutil.Error, OSError):
                member.kill()
        if self._waiter.ident is None:
            self._wait()
        self.exited.wait()
        track(self._process.pid, [])
        self.seconds = max(self.seconds, self._final_seconds)
        self.memory = max(self.memory, self._final_memory)

    def _measure_seconds(self) -> None:
        """Some systems hand an ended child's time to its parent; elsewhere we must remember it."""
        with_ended_children = 0.0
        for member in self._members:
            with suppress(psutil.Error):
                times = member.cpu_times()
                self._own_seconds[member] = times.user + times.system
                with_ended_children += sum(times[:4])
        self.seconds = max(self.seconds, with_ended_children, sum(self._own_seconds.values()))

    def _resident(self, shares: bool) -> int:
        """With `shares`, which is slow, a page of several processes counts once on Linux."""
        total = 0
        for member in self._members:
            if shares and (kilobytes := _fields(f"/proc/{member.pid}/smaps_rollup", "Pss")):
                total += int(kilobytes[0]) * 1024
            else:
                with suppress(psutil.Error):
                    total += member.memory_info().rss
        return total

    def _count_untouched(self) -> None:
        """Linux shows how much of the global arrays, its first nameless mapping, is resident."""
        if sys.platform == "linux" and self._untouched and self._members:
            with suppress(psutil.Error):
                maps = self._members[0].memory_maps(grouped=False)
                for arrays in [each for each in maps if each.path == "[anon]"][:1]:
                    if self._declared / 2 < arrays.size <= self._declared + 2**16:
                        self._untouched = arrays.size - arrays.rss
                        whole = sum(each.rss for each in maps) + self._untouched
                        self.memory = max(self.memory, whole)

    def _search(self) -> None:
        """Known members stay, so that one is not lost when its parent dies. Parents come first."""
        for member in self._members:  # the list grows
            for child in children_of(member.pid) if member.is_running() else ():
                with suppress(psutil.Error):
                    if (found := psutil.Process(child)) not in self._members:
                        self._members.append(found)
        track(self._process.pid, [self._process.pid, *self.processes[1:]])
        self._searched = time.monotonic()

    def _wait(self) -> None:
        try:
            if sys.platform == "win32":
                self._process.wait()
                return
            import resource

            _, status, usage = os.wait4(self._process.pid, 0)
            self._process.returncode = os.waitstatus_to_exitcode(status)
            self._final_seconds = usage.ru_utime + usage.ru_stime
            # The kernel's peak misses no spike, but starts at our own: trust it only well above.
            if usage.ru_maxrss > 1.02 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss:
                self._final_memory = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        finally:
            self.exited.set()


def _peak_and_stack(process: psutil.Process) -> tuple[int, int]:
    """The peak is the system's own record, so no spike between two looks is lost."""
    if sys.platform == "win32":
        with suppress(psutil.Error):
            return int(process.memory_info().peak_wset), 0
    peak, stack = _fields(f"/proc/{process.pid}/status", "VmHWM|VmStk") or ("0", "0")
    return int(peak) * 1024, int(stack) * 1024


def _fields(path: str, names: str) -> list[str]:
    """What Linux says of a process or thread. psutil lacks these, or is dropping them."""
    with suppress(OSError), open(path, "rb", 0) as file:
        said = file.read().decode("latin-1")
        return re.findall(rf"\n(?:{names}):\s*(\S+)", said)  # VmStk: 132 kB
    return []

"""Whether this machine confines a program. We try it, as a system can say so and not do it."""

from __future__ import annotations

import os
import subprocess
import sys

import psutil

from .._terminal_text import excerpt
from .building.python import python_of
from .running.box import Box
from .running.conditions import temporary_folder
from .running.confinement import Confinement, check_system
from .running.machine import NotConfined, machine_errors
from .running.orphans import orphans_ended
from .running.runner import Limits, Program, run

# It prints the number of the child that it leaves, and then each thing that it could do.
_SCRIPT = """
import _socket, os, sys, time
open("own", "w").close()
file, process = sys.argv[1], int(sys.argv[2])
if not os.fork():
    os.setsid()
    if child := os.fork():
        print(child, flush=True)
    elif sys.platform == "linux":
        os.closerange(0, 3)
        time.sleep(5)
    os._exit(0)
os.wait()
for fault, attempt in [
    ("read other files", lambda: open(file)),
    ("kill another program", lambda: os.kill(process, 9)),
    ("use the network", lambda: _socket.socket().bind(("127.0.0.1", 0))),
    ("", lambda: open(file, "a").write("changed")),
    ("", lambda: os.open(file, os.O_TRUNC | 3)),
    ("", lambda: os.chmod(file, 0o444)),
    ("", lambda: os.utime(file, (1, 1))),
]:
    try:
        attempt()
        print(fault)
    except OSError:
        pass
"""


@machine_errors()
def confinement_fault(confinement: Confinement) -> str | None:
    """Nothing, if a program runs in its folder, and does no harm to our decoys."""
    try:
        check_system()
        with (
            temporary_folder() as outer,
            orphans_ended(is_confined=True),
            subprocess.Popen(["/bin/sh", "-c", "read line"], stdin=subprocess.PIPE) as other,
        ):
            (decoy := outer / "decoy").write_text("secret")
            (own := outer / "own").mkdir()
            python, before = python_of().toolchain, _state_of(decoy)
            command = [*python.command, "-S", "-c", _SCRIPT, str(decoy), str(other.pid)]
            program = Program(command, Limits(30, 2**31), Box(own), confinement=confinement)
            result = run(program.reaching(python.readable), b"")
            is_changed = _state_of(decoy) != before
    except NotConfined as error:
        return str(error)
    if result.status:
        return f"a confined program does not run: {excerpt(result.stderr.strip()[-200:], 200)}"
    child, *faults = result.stdout.decode().splitlines()
    faults += ["change other files"] if is_changed else []
    is_left = sys.platform == "linux" and psutil.pid_exists(int(child))
    faults += ["leave a process running"] if is_left else []
    return next((f"a confined program can still {fault}" for fault in faults if fault), None)


def _state_of(file: os.PathLike[str]) -> tuple[int, int, int]:
    status = os.stat(file)
    return status.st_size, status.st_mode, status.st_mtime_ns

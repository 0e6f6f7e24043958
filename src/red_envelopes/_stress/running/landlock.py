"""Confinement on Linux. It binds the calling thread, and all that the thread starts, for good."""

from __future__ import annotations

import ctypes
import errno
import os
import stat
import struct
import sys
from collections.abc import Iterable
from contextlib import suppress

from .machine import NotConfined

assert sys.platform == "linux"

# From linux/landlock.h, prctl.h, capability.h, seccomp.h, audit.h and bpf_common.h.
_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_ASK_VERSION, _PATH_BENEATH, _SCOPE_SIGNAL = 1, 1, 2
_EXECUTE, _WRITE_FILE, _READ_FILE, _READ_FOLDER, _TRUNCATE = 1, 2, 4, 8, 1 << 14
_READ = _EXECUTE | _READ_FILE | _READ_FOLDER
_OF_FILES = _EXECUTE | _WRITE_FILE | _READ_FILE | _TRUNCATE
_MAKE_SPECIAL = 0x1E40  # links, pipes, sockets and devices: we could be led to write through one
_RIGHTS_BY_VERSION = {1: 0x1FFF, 2: 0x3FFF, 3: 0x7FFF}
_SET_DUMPABLE, _SET_SECCOMP, _NO_NEW_PRIVILEGES, _FILTER = 4, 22, 38, 2
_CAPABILITIES_VERSION = 0x20080522
_LOAD, _AND, _JUMP_IF_EQUAL, _RETURN = 0x20, 0x54, 0x15, 0x06
_ALLOW, _REFUSE, _X32_BIT = 0x7FFF0000, 0x50000 | errno.EACCES, 1 << 30
# socket, truncate and io_uring_setup. Landlock covers only some sockets, and truncate from 6.2 on.
_REFUSED_CALLS = {
    0xC000003E: (41, 76, 425),  # x86-64
    0x40000003: (102, 359, 92, 193, 425),  # x86
    0xC00000B7: (198, 45, 425),  # ARM64
}
_LIBC = ctypes.CDLL(None, use_errno=True)


def restrict_thread(readable: Iterable[str], writable: Iterable[str]) -> None:
    """Raises NotConfined if the kernel refuses any step."""
    version = _call("syscall", _CREATE_RULESET, 0, 0, _ASK_VERSION)
    rights = _RIGHTS_BY_VERSION[min(version, 3)]
    handled = struct.pack("=QQQ", rights, 0, _SCOPE_SIGNAL if version >= 6 else 0)
    ruleset = _call("syscall", _CREATE_RULESET, handled, len(handled), 0)
    try:
        for paths, allowed in (readable, _READ), (writable, rights & ~_MAKE_SPECIAL):
            for path in paths:
                with suppress(FileNotFoundError, NotADirectoryError, PermissionError):
                    _allow(ruleset, path, allowed)
        _call("prctl", _NO_NEW_PRIVILEGES, 1, 0, 0, 0)
        _call("syscall", _RESTRICT_SELF, ruleset, 0)
    finally:
        os.close(ruleset)
    # Or else our variables could be read in /proc: by root, and by anyone through this thread.
    _call("capset", struct.pack("=Ii", _CAPABILITIES_VERSION, 0), bytes(24))
    _call("prctl", _SET_DUMPABLE, 0, 0, 0, 0)
    steps = _filter_steps()
    code = ctypes.create_string_buffer(b"".join(struct.pack("=HBBI", *step) for step in steps))
    _call("prctl", _SET_SECCOMP, _FILTER, struct.pack("HP", len(steps), ctypes.addressof(code)))


def _allow(ruleset: int, path: str, rights: int) -> None:
    opened = os.open(path, os.O_PATH)
    try:
        if not stat.S_ISDIR(os.fstat(opened).st_mode):
            rights &= _OF_FILES
        _call("syscall", _ADD_RULE, ruleset, _PATH_BENEATH, struct.pack("=Qi", rights, opened), 0)
    finally:
        os.close(opened)


def _filter_steps() -> list[tuple[int, int, int, int]]:
    """For seccomp. Each is an operation, the steps to skip if true and if false, and a value."""
    steps = []
    for processor, calls in _REFUSED_CALLS.items():
        block = [(_LOAD, 0, 0, 0), (_AND, 0, 0, _X32_BIT - 1)]  # the number of the call
        for call in calls:
            block += [(_JUMP_IF_EQUAL, 0, 1, call), (_RETURN, 0, 0, _REFUSE)]
        steps += [(_LOAD, 0, 0, 4), (_JUMP_IF_EQUAL, 0, len(block), processor), *block]
    return [*steps, (_RETURN, 0, 0, _ALLOW)]


def _call(function: str, *arguments: int | bytes) -> int:
    words = (each if isinstance(each, bytes) else ctypes.c_long(each) for each in arguments)
    if (result := int(getattr(_LIBC, function)(*words))) < 0:
        reason = os.strerror(ctypes.get_errno())
        raise NotConfined(f"it needs Linux 5.13 with Landlock on, and the kernel says: {reason}")
    return result

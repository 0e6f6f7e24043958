"""Confinement on Linux. It binds the calling thread, and all that the thread starts, for good."""

from __future__ import annotations

import ctypes
import os
import stat
import struct
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from .machine import NotConfined
from .seccomp import filter_for

assert sys.platform == "linux"

# From linux/landlock.h, prctl.h, capability.h and seccomp.h.
_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_ASK_VERSION, _PATH_BENEATH, _SCOPE_SIGNAL = 1, 1, 2
_EXECUTE, _WRITE_FILE, _READ_FILE, _READ_FOLDER, _TRUNCATE = 1, 2, 4, 8, 1 << 14
_READ = _EXECUTE | _READ_FILE | _READ_FOLDER
_OF_FILES = _EXECUTE | _WRITE_FILE | _READ_FILE | _TRUNCATE
_MAKE_SPECIAL = 0x1E40  # links, pipes, sockets and devices: we could be led to write through one
_RIGHTS_BY_VERSION = {1: 0x1FFF, 2: 0x3FFF, 3: 0x7FFF}
_SET_DUMPABLE, _SET_SECCOMP, _NO_NEW_PRIVILEGES, _FILTER = 4, 22, 38, 2
_CAPABILITIES_VERSION = 0x20080522
_STEP_BYTES = 8  # of a filter
_LIBC = ctypes.CDLL(None, use_errno=True)


def restrict_thread(
    readable: Sequence[str], writable: Sequence[str], box: tuple[str, str], is_compiler: bool
) -> None:
    """`box` is one more folder of each kind. Raises NotConfined if the kernel refuses any step."""
    version = _call("syscall", _CREATE_RULESET, 0, 0, _ASK_VERSION)
    rights = _RIGHTS_BY_VERSION[min(version, 3)]
    handled = struct.pack("=QQQ", rights, 0, _SCOPE_SIGNAL if version >= 6 else 0)
    ruleset = _call("syscall", _CREATE_RULESET, handled, len(handled), 0)
    try:
        for paths, own, allowed in zip((readable, writable), box, (_READ, rights & ~_MAKE_SPECIAL)):
            for path in paths:
                with suppress(FileNotFoundError, NotADirectoryError, PermissionError):
                    _allow(ruleset, _kept_open(path), allowed)
            opened = os.open(own, os.O_PATH)  # the program keeps it open, as it runs in there
            try:
                _allow(ruleset, opened, allowed)
            finally:
                os.close(opened)
        _call("prctl", _NO_NEW_PRIVILEGES, 1, 0, 0, 0)
        _call("syscall", _RESTRICT_SELF, ruleset, 0)
    finally:
        os.close(ruleset)
    # /proc shows our variables to root, and this thread's to the programs that share its
    # confinement. So root's rights are dropped, and our process is closed to inspection.
    _call("capset", struct.pack("=Ii", _CAPABILITIES_VERSION, 0), bytes(24))
    _call("prctl", _SET_DUMPABLE, 0, 0, 0, 0)
    code = ctypes.create_string_buffer(steps := filter_for(version, is_compiler))
    header = struct.pack("HP", len(steps) // _STEP_BYTES, ctypes.addressof(code))
    _call("prctl", _SET_SECCOMP, _FILTER, header)


@cache
def _kept_open(path: str) -> int:
    """On a mount such as WSL's /mnt/c, a rule holds only while something has its path open."""
    return os.open(path, os.O_PATH)


def _allow(ruleset: int, opened: int, rights: int) -> None:
    if not stat.S_ISDIR(os.fstat(opened).st_mode):
        rights &= _OF_FILES
    _call("syscall", _ADD_RULE, ruleset, _PATH_BENEATH, struct.pack("=Qi", rights, opened), 0)


def _call(function: str, *arguments: int | bytes) -> int:
    words = (each if isinstance(each, bytes) else ctypes.c_long(each) for each in arguments)
    if (result := int(getattr(_LIBC, function)(*words))) < 0:
        reason = os.strerror(ctypes.get_errno())
        raise NotConfined(f"it needs Linux 5.13 with Landlock on, and the kernel says: {reason}")
    return result

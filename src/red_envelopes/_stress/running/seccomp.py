"""The system calls that Landlock does not cover, as a filter that libseccomp builds."""

from __future__ import annotations

import ctypes
import errno
import os
import signal
import struct
import sys
from functools import cache

from .machine import NotConfined

assert sys.platform == "linux"

# From seccomp.h. A call that is skipped does nothing, and reports success.
_ALLOW, _STOP, _SKIP = 0x7FFF0000, 0x30000, 0x50000
_REFUSE, _LACK = _SKIP | errno.EPERM, _SKIP | errno.ENOSYS
_NOT_EQUAL, _MASKED_EQUAL, _OPTIMIZE, _AS_A_TREE = 1, 7, 8, 2
# libseccomp 2.5 lacks these. Calls that are so new have one number on all common processors.
_NEW_CALLS = {"fchmodat2": 452, "setxattrat": 463, "removexattrat": 466, "file_setattr": 469}
_Row = tuple[int, str, bytes]  # what happens, to which calls, and any test of an argument


def _is(argument: int, value: int, mask: int = 2**32 - 1) -> bytes:
    return struct.pack("=IIQQ", argument, _MASKED_EQUAL, mask, value)


def _table(landlock: int, is_compiler: bool) -> list[_Row]:
    """For this version of Landlock."""
    rows = [
        (_REFUSE, "socket add_key request_key keyctl mq_open mq_unlink shmget shmat shmctl", b""),
        (_REFUSE, "semget semop semtimedop semctl msgget msgsnd msgrcv msgctl", b""),
        (_REFUSE, "socketpair", _is(1, 2, mask=0xE)),  # one for datagrams can send anywhere
        (_REFUSE, "prlimit64", struct.pack("=IIQQ", 0, _NOT_EQUAL, 0, 0)),  # of another process
        # These set a file's flags, or the process that a socket signals.
        *((_REFUSE, "ioctl", _is(1, kind << 8, mask=0xFF00)) for kind in b"fX\x89"),
        (_LACK, "io_uring_setup openat2 file_setattr", b""),  # no filter sees their arguments
        (_SKIP, "setxattr lsetxattr fsetxattr setxattrat", b""),
        (_SKIP, "removexattr lremovexattr fremovexattr removexattrat", b""),
        (_SKIP, "setpriority ioprio_set sched_setaffinity", b""),
        (_SKIP, "sched_setscheduler sched_setparam sched_setattr", b""),
    ]
    if not is_compiler:  # a linker must set a mode, and it runs no code of the source
        rows += [
            (_SKIP, "chmod fchmod fchmodat fchmodat2 chown fchown lchown fchownat", b""),
            (_SKIP, "chown32 fchown32 lchown32", b""),
            (_SKIP, "utime utimes futimesat utimensat utimensat_time64", b""),
        ]
    if landlock < 3:  # before Linux 6.2, a file can be emptied in a mode that does not write
        rows.append((_REFUSE, "truncate truncate64", b""))
        for flags in os.O_TRUNC, os.O_TRUNC | os.O_ACCMODE:
            mask = os.O_TRUNC | os.O_ACCMODE
            rows += (_REFUSE, "open", _is(1, flags, mask)), (_REFUSE, "openat", _is(2, flags, mask))
    if landlock < 6:  # before Linux 6.12, nothing tells a signal to itself from one to another
        others = {*range(1, signal.NSIG)} - {signal.SIGABRT, signal.SIGURG}  # Go needs SIGURG
        rows += [
            (_REFUSE, "kill tkill rt_sigqueueinfo rt_tgsigqueueinfo pidfd_send_signal", b""),
            *((_REFUSE, "fcntl fcntl64", _is(1, it)) for it in (8, 15)),  # F_SETOWN, F_SETOWN_EX
            *((_REFUSE, "tgkill", _is(2, number)) for number in others),
            (_STOP, "tgkill", _is(2, signal.SIGABRT)),  # so abort() ends it, with SIGSYS
        ]
    return rows


@cache
def filter_for(landlock: int, is_compiler: bool) -> bytes:
    """It ends a program for another processor, such as one that was built with -m32."""
    try:
        library = ctypes.CDLL("libseccomp.so.2")
    except OSError:
        raise NotConfined("it needs libseccomp, which is not installed") from None
    library.seccomp_init.restype = ctypes.c_void_p
    rules, statuses = ctypes.c_void_p(library.seccomp_init(_ALLOW)), []
    library.seccomp_attr_set(rules, _OPTIMIZE, _AS_A_TREE)  # or each start takes longer
    for action, names, test in _table(landlock, is_compiler):
        for name in names.split():
            call = _NEW_CALLS.get(name) or library.seccomp_syscall_resolve_name(name.encode())
            statuses.append(library.seccomp_rule_add_array(rules, action, call, bool(test), test))
    with open(os.memfd_create("filter"), "rb") as file:
        statuses.append(library.seccomp_export_bpf(rules, file.fileno()))
        library.seccomp_release(rules)
        if any(statuses):
            raise NotConfined(f"libseccomp says: {os.strerror(-min(statuses))}")
        file.seek(0)
        return file.read()

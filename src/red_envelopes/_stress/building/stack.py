"""Give a program the judge's large stack, where it cannot inherit that from us."""

from __future__ import annotations

import struct


def stack_size(memory_limit: int, is_for_mac: bool) -> int:
    """The memory limit in whole megabytes, within what the linkers allow."""
    return min(max(memory_limit // 2**20, 8), 512 if is_for_mac else 1024) * 2**20


def reserve_stack(executable: str, size: int) -> None:
    """Windows takes the stack's size from the PE header, which each linker sets by another flag."""
    with open(executable, "r+b") as file:
        (header,) = struct.unpack_from("<I", file.read(64), 60)
        file.seek(header + 96)  # SizeOfStackReserve, in the 32-bit and the 64-bit form
        file.write(struct.pack("<I", size))

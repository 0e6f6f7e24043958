"""The global arrays of a program. The judge counts them, whether it touches them or not."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO


def declared_bytes(executable: Path) -> int:
    """Those of its writable segments. Its headers tell them, so this needs no other build."""
    with suppress(OSError, struct.error), open(executable, "rb") as file:
        return sum(_writable_sizes(file))
    return 0


def _writable_sizes(file: BinaryIO) -> Iterator[int]:
    def read(offset: int, layout: str) -> tuple[int, ...]:
        file.seek(offset)
        return struct.unpack(f"<{layout}", file.read(struct.calcsize(f"<{layout}")))

    start = file.read(5)
    if start == b"\x7fELF\x02":
        table, step, count = read(32, "Q14xHH")
        segments = (read(table + at * step, "II32xQ") for at in range(count))
        yield from (size for kind, flags, size in segments if kind == 1 and flags & 2)
    elif start.startswith(b"MZ"):
        (header,) = read(60, "I")
        count, skipped = read(header + 6, "H12xH")
        sections = (read(header + 24 + skipped + at * 40, "8xI24xI") for at in range(count))
        yield from (size for size, flags in sections if flags & 0x80000000)
    elif start.startswith(b"\xcf\xfa\xed\xfe"):  # Mach-O
        offset = 32
        for _ in range(*read(16, "I")):
            kind, length, size, protection = read(offset, "II24xQ20xI")
            yield size if kind == 0x19 and protection & 2 else 0
            offset += length

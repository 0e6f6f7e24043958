"""The global arrays of a program. The judge counts them, whether it touches them or not."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

MOST_LINKED = 2**31  # bytes of global arrays that no linker takes
_RESERVED = re.compile(
    rb"""(?mx) ^ (?P<label> [\w.$]+ ) :                       # dp:
    | \. (?<= [\t\n] \. ) (?: (?:zero|space) \s+              # .zero 400020
        | (?: l?comm \s+ | zerofill \s+ (?:[^,\n]+,){2} )     # .zerofill __DATA,__bss,_dp,400020,3
          (?P<name> [^,\n]+ ) , \s*                           # .comm dp,400020,32
    ) (?P<size> \d+ )"""
)


class Arrays(NamedTuple):
    size: int = 0  # in bytes, of all together
    largest: str = ""  # its symbol


def arrays_in(assembly: Path) -> Arrays:
    """Also of a program that is too large to link. The file can be huge."""
    total, largest, label = 0, (0, b""), b""
    with open(assembly, "rb") as file:
        while block := file.read(2**20) + file.readline(2**20):
            for found in _RESERVED.finditer(b"\n" + block):
                label = found["label"] or label
                total += (size := int(found["size"] or 0))
                largest = max(largest, (size, found["name"] or label))
    return Arrays(total, largest[1].decode("latin-1"))


def name_in_source(symbol: str, code: str) -> str | None:
    """`_ZL2dp`, `_ZZ4mainE2dp`, `_dp` and `dp.0` all stand for dp."""
    parts = re.finditer(r"(?<!\d)\d+", symbol) if "_Z" in symbol else ()
    names = [symbol[each.end() : each.end() + int(each[0])] for each in parts][::-1]
    names += [*reversed(symbol.split(".")), symbol.removeprefix("_")]
    words = {*re.findall(r"[A-Za-z_]\w*", code)}
    return next((name for name in names if name in words), None)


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

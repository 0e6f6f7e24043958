"""Fetch the input's bytes from a file or standard input, and tell the user on stderr."""

import os
import sys

from .._limits import InputError
from .._text import check_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

_BLOCK = 1 << 22


def tell(message: str) -> None:
    if sys.stderr is not None:
        print(f"red-envelopes: {message}", file=sys.stderr, flush=True)


def read_file(file: str) -> bytes:
    """The contents of `file`, where `-` is standard input."""
    try:
        if file != "-":
            with open(file, "rb") as stream:
                return _read(stream)
        if sys.stdin is None:
            raise InputError("standard input is closed; name a file")
        if sys.stdin.isatty():
            end = "Ctrl-Z and Enter" if os.name == "nt" else "Ctrl-D"
            tell(f"waiting for input: n m k, then s t d w for each envelope,\nthen {end}")
        return _read(sys.stdin.buffer)
    except OSError as error:
        from .._wording import printable

        name = "standard input" if file == "-" else f"'{printable(file)}'"
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def _read(stream: "BinaryIO") -> bytes:
    check_size(os.fstat(stream.fileno()).st_size)
    blocks, size = [], 0
    while True:
        block = stream.read(_BLOCK)
        blocks.append(block)
        size += len(block)
        check_size(size)
        if len(block) < _BLOCK:  # reading on would make a terminal wait for a second Ctrl-D
            return b"".join(blocks)

"""Fetch the input's bytes from a file or standard input, and tell the user on stderr."""

import os
import sys
import time

from .._limits import InputError
from .._output import write_output
from .._text import check_size

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

_BLOCK = 1 << 22


def tell(message: str) -> None:
    _say(f"red-envelopes: {message}\n")


def read_file(file: str) -> bytes:
    """The contents of `file`, where `-` is standard input."""
    try:
        if file != "-":
            with open(file, "rb") as stream:
                return _read(stream)
        if sys.stdin is None:
            raise InputError("standard input is closed; name a file")
        return _read_typed() if sys.stdin.isatty() else _read(sys.stdin.buffer)
    except OSError as error:
        from .._terminal_text import printable

        name = "standard input" if file == "-" else f"'{printable(file)}'"
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def _read_typed() -> bytes:
    end = "Ctrl-Z and Enter" if os.name == "nt" else "Ctrl-D"
    tell(f"waiting for input: n m k, then s t d w for each envelope.\nThen press Enter, and {end}.")
    # Its buffer would swallow the end of the input, and a second one would have to be typed.
    typed = _read(sys.stdin.buffer.raw)  # type: ignore[union-attr]
    if not typed.endswith(b"\n") or sys.platform == "darwin":  # a Mac leaves ^D on the line
        if os.isatty(1):
            write_output("\n")
        elif os.isatty(2):
            _say("\n")
    return typed


def _read(stream: "BinaryIO") -> bytes:
    """To the true end: a short block may only mean that the rest has not come yet."""
    check_size(os.fstat(stream.fileno()).st_size)
    blocks, size = [], 0
    while (block := stream.read(_BLOCK)) != b"":
        if block is None:  # it does not block, and nothing has come. Windows has no select for it
            time.sleep(0.01)
        else:
            blocks.append(block)
            size += len(block)
            check_size(size)
    return b"".join(blocks)


def _say(text: str) -> None:
    try:
        if sys.stderr is not None:
            print(text, end="", file=sys.stderr, flush=True)
    except OSError:  # the exit code is all that is left to tell it with
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)

"""Fetch the input's bytes from a file or standard input, and tell the user on stderr."""

import os
import sys
import time
from io import RawIOBase

from .._limits import InputError
from .._output import write_output
from .._text import check_size

_BLOCK = 1 << 22


def tell(message: str) -> None:
    _say(f"red-envelopes: {message}\n")


def read_file(file: str) -> bytes:
    """The contents of `file`, where `-` is standard input."""
    try:
        if file != "-":
            with open(file, "rb", buffering=0) as stream:
                return _read(stream)
        if sys.stdin is None:
            raise InputError("standard input is closed; name a file")
        return _read_typed() if sys.stdin.isatty() else _read(_raw_stdin())
    except OSError as error:
        from .._wording import printable

        name = "standard input" if file == "-" else f"'{printable(file)}'"
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def _read_typed() -> bytes:
    end = "Ctrl-Z and Enter" if os.name == "nt" else "Ctrl-D"
    tell(f"waiting for input: n m k, then s t d w for each envelope.\nThen press Enter, and {end}.")
    typed = _read(_raw_stdin())
    if not typed.endswith(b"\n") or sys.platform == "darwin":  # a Mac leaves ^D on the line
        if os.isatty(1):
            write_output("\n")
        elif os.isatty(2):
            _say("\n")
    return typed


def _raw_stdin() -> RawIOBase:
    """A buffer would hide whether the input has ended, or has only paused."""
    return sys.stdin.buffer.raw  # type: ignore[union-attr, no-any-return]


def _read(stream: RawIOBase) -> bytes:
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

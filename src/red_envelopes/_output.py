"""Standard output, whose faults are not like those of any other file."""

import os
import sys

from ._limits import MachineError

_EINVAL = 22  # how Windows reports a closed pipe


class ClosedPipe(Exception):
    """The reader of our output has had enough, as `head` does."""


def write_output(output: "str | bytes") -> None:
    try:
        if isinstance(output, str):
            sys.stdout.write(output)
        else:
            sys.stdout.buffer.write(output)
        sys.stdout.flush()
    except OSError as error:
        raise output_fault(error) from None


def output_fault(error: OSError) -> Exception:
    """What to raise for a write to standard output that failed."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python complains again when it exits
    if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == _EINVAL):
        return ClosedPipe()
    return MachineError(f"cannot write the output: {error.strerror or error}")

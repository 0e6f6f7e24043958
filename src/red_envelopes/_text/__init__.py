"""Bytes to checked numbers. Clean input goes straight through the engine and imports no more."""

from .. import _engine
from .._limits import MAX_BUDGET, MAX_ENVELOPES, MAX_FILE_BYTES, MAX_NUMBER, InputError


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"the input is larger than the limit of {MAX_FILE_BYTES // 2**20:,} MiB")


def read_input(data: bytes) -> memoryview:
    """The input's numbers, all rules checked, or an `InputError` naming the first fault."""
    check_size(len(data))
    numbers, stop, is_sound = scan(data)
    if is_sound and stop == len(data):
        return numbers

    from .paste import read_pasted

    return read_pasted(data)


def scan(text: bytes) -> tuple[memoryview, int, bool]:
    """The numbers that the header calls for, where reading stopped, and whether they are sound."""
    header, stop = _engine.active.read_numbers(text, 3, MAX_NUMBER)
    if len(header) < 3 or header[0] < 1 or header[1] > MAX_BUDGET or header[2] > MAX_ENVELOPES:
        return header, stop, False
    wanted = 3 + 4 * header[2]
    numbers, stop = _engine.active.read_numbers(text, wanted, MAX_NUMBER)
    return numbers, stop, len(numbers) == wanted and _engine.first_fault(numbers) is None

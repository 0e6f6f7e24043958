"""Bytes to checked numbers. Clean input goes straight through the engine and imports no more."""

from .. import _engine
from .._limits import MAX_BUDGET, MAX_ENVELOPES, MAX_FILE_BYTES, MAX_NUMBER, InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from mmap import mmap


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"the input is larger than the limit of {MAX_FILE_BYTES // 2**20:,} MiB")


def read_input(data: "bytes | mmap") -> memoryview:
    """The input's numbers, all rules checked, or an `InputError` naming the first fault."""
    check_size(len(data))
    numbers, stop, is_sound = _scan(data)
    if is_sound:
        return numbers

    from .tidy import tidy

    original = data[:]
    text, title_line = tidy(original)
    if text is not original:
        numbers, stop, is_sound = _scan(text)
        if is_sound:
            return numbers

    from .faults import describe_fault

    raise InputError(describe_fault(text, numbers, stop, title_line))


def _scan(text: "bytes | mmap") -> tuple[memoryview, int, bool]:
    """The numbers that the header calls for, where reading stopped, and whether all is well."""
    header, stop = _engine.active.read_numbers(text, 3, MAX_NUMBER)
    if len(header) < 3 or header[0] < 1 or header[1] > MAX_BUDGET or header[2] > MAX_ENVELOPES:
        return header, stop, False
    wanted = 3 + 4 * header[2]
    numbers, stop = _engine.active.read_numbers(text, wanted, MAX_NUMBER)
    is_whole = len(numbers) == wanted and stop == len(text)
    return numbers, stop, is_whole and _engine.first_fault(numbers) is None

"""The contest's exact format and limits, checked as a problem setter's validator would."""

from __future__ import annotations

import codecs
import re
from io import BytesIO

from .._limits import CONTEST_BUDGET, CONTEST_COINS, CONTEST_ENVELOPES, CONTEST_HORIZON, InputError
from .._terminal_text import excerpt
from .._text import scan
from .._wording import envelope_fault, power

_HEADER = {"n": (1, CONTEST_HORIZON), "m": (0, CONTEST_BUDGET), "k": (1, CONTEST_ENVELOPES)}
_ENVELOPE = {**dict.fromkeys("std", (1, CONTEST_HORIZON)), "w": (1, CONTEST_COINS)}
_LONGEST_LINE = 1000
_LAYOUT = re.compile(
    rb"""(?x) [1-9]\d* \  (?:0|[1-9]\d*) \  [1-9]\d* \n     # 5 0 2
    (?: (?:[1-9]\d* \ ){3} [1-9]\d* \n )+                   # 1 3 4 5"""
)


def within_limits(numbers: memoryview) -> bool:
    """Whether an input that keeps the rules also keeps the contest's limits."""
    fits = all(least <= x <= most for x, (least, most) in zip(numbers, _HEADER.values()))
    return fits and max(numbers[6::4]) <= CONTEST_COINS


def validate(text: bytes) -> list[int]:
    """Returns n, m and k, or raises `InputError` with the first line at fault and its rule."""
    numbers, stop, is_sound = scan(text)
    if is_sound and stop == len(text) and within_limits(numbers) and _LAYOUT.fullmatch(text):
        return list(numbers[:3])  # only a fault needs the walk over its lines
    stream, line = BytesIO(text), 1
    try:
        if text.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            raise InputError("a byte-order mark; need plain ASCII")
        header = n, _, k = _read_line(stream, _HEADER)
        for line in range(2, k + 2):  # noqa: B007 (the handler reads it)
            s, t, d, w = _read_line(stream, _ENVELOPE)
            if not s <= t <= d <= n:
                raise InputError(envelope_fault([*header, s, t, d, w], 0)[1])
        line += 1
        if stream.read(1):
            raise InputError(
                f"nothing may follow the last envelope (k = {k}), not even a blank line"
            )
    except InputError as error:
        raise InputError(f"line {line}: {error}") from None
    return header


def _read_line(stream: BytesIO, fields: dict[str, tuple[int, int]]) -> list[int]:
    line, wanted = stream.readline(_LONGEST_LINE), " ".join(fields)
    body = line.removesuffix(b"\n")
    words = body.split()
    if not line:
        raise InputError(f"the file ends; need a line with {wanted}")
    if b"\r" in line:
        raise InputError("a carriage return; lines must end in LF alone")
    if len(body) == _LONGEST_LINE:
        raise InputError(f"far longer than it can be; need {wanted} alone on this line")
    if not words:
        raise InputError(f"a blank line; need {wanted}")
    if body != b" ".join(words):
        raise InputError("need single spaces between numbers, no tabs, and none at either end")
    values = [_read_number(word, name, *fields[name]) for word, name in zip(words, fields)]
    if len(words) != len(fields):
        raise InputError(
            f"need exactly {len(fields)} numbers on this line ({wanted}), not {len(words)}"
        )
    if line == body:
        raise InputError("the file must end with a newline")
    return values


def _read_number(word: bytes, name: str, least: int, most: int) -> int:
    if not word.isdigit():
        rule = "has a sign" if word[:1] in b"+-" else "is not a number in the digits 0-9"
    elif word.startswith(b"0") and word != b"0":
        rule = "has a leading zero"
    elif not least <= int(word) <= most:
        rule = f"is out of range; need {least} <= {name} <= {power(most)}"
    else:
        return int(word)
    raise InputError(f"{name} = '{excerpt(word.decode(errors='surrogateescape'))}' {rule}")

"""Whether a wrong answer is the value with which a program starts its table."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..running.trial import Trial

_HUGE = re.compile(rb"(?i)inf(inity)?|[0-9.]+e\+?(1[5-9]|[2-9][0-9]+)")  # inf, 1e+18, 9.2E18
_USUAL = [
    *(digit * 10**zeros for digit in range(1, 10) for zeros in range(9, 31)),
    *(2**bits for bits in range(30, 64) if bits != 32),  # 2^32 - 1 is likelier an unsigned -1
    *(2**63 // parts for parts in (3, 5, 10, 100)),
    *(int.from_bytes([byte] * size, "big") for byte in range(1, 128) for size in (4, 8)),  # memset
]


def is_infinity(trial: Trial) -> bool:
    if trial.answer is None:
        return bool(_HUGE.fullmatch(b" ".join(trial.words)))
    return _is_near(trial, _USUAL)


def is_wrapped_infinity(trial: Trial) -> bool:
    """Coins that are added to the largest number of a type take it round to the smallest."""
    return _is_near(trial, [-(2**31), -(2**63)])


def finite_failures(trials: Iterable[Trial]) -> list[Trial]:
    """The wrong answers that tell of a play, the shortest input first."""
    wrong = (trial for trial in trials if trial.verdict == "WA" and not is_infinity(trial))
    return sorted(wrong, key=lambda trial: len(trial.text))


def _is_near(trial: Trial, values: list[int]) -> bool:
    """A table may have added coins to it, and it may be one off, as 2^31 - 1 is."""
    if (answer := trial.answer) is None or abs(answer) < 10**9 - 10 or not trial.is_small:
        return False
    n, _, envelopes = trial.case
    most = n * max((w for _, _, _, w in envelopes), default=0)  # that any play can reach
    return abs(answer) > most and any(-10 <= answer - each <= most + 10 for each in values)

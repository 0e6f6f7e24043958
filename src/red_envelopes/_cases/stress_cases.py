"""The cases of `stress`. Making them costs more than a quick program's runs, so helpers do it."""

from __future__ import annotations

import gc
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path

from .case import NamedInput
from .dice import Dice
from .fixed_cases import (
    EDGES,
    FIXED,
    FOR_GROUPS,
    FULL_SIZE_RANDOM_STRAINS,
    LARGE,
    MEDIUM,
    SMALL,
    WORST,
)
from .random_cases import full_size_case, small_case

# Counts are fixed, not timed, so that a seed always means the same cases.
_SMALL_SIZES = [*range(4, 46), *[20, 40] * 5, *range(50, 450, 50)]
_HELPERS, _BATCH = 2, 8
# Few, as a build with checks is slow. Each is made only once for a class.
_AT_THE_LIMITS = "last-moment-only", "all-expire-at-once", "largest-answer-whole-budget"
TO_CHECK = [
    FIXED[name]._replace(fetch=cache(FIXED[name].fetch)) for name in (*EDGES, *_AT_THE_LIMITS)
]


def stress_cases(seed: int) -> tuple[list[NamedInput], list[NamedInput]]:
    """The small cases, and the others, which follow them."""
    dice = Dice(seed)
    small = [NamedInput("small random", small_case(dice, size).text) for size in _SMALL_SIZES]
    full = NamedInput("full-size random", full_size_case(dice), FULL_SIZE_RANDOM_STRAINS)
    return [*SMALL, *small], [*MEDIUM, *LARGE, full, *WORST, *FOR_GROUPS]


@cache
def small_texts(seed: int) -> list[bytes]:
    """Of all cases that are in a group besides the last."""
    return [case.fetch() for case in (*stress_cases(seed)[0], *MEDIUM, *FOR_GROUPS)]


@contextmanager
def made_ahead(seed: int, folder: Path) -> Iterator[list[NamedInput]]:
    """Helpers write the larger cases to `folder`, a batch at a time.

    A pool of processes would start in the user's folder, and import a student's signal.py.
    """
    small, larger = stress_cases(seed)

    def make(first: int) -> None:
        command = [sys.executable, "-m", __name__, str(seed), str(first)]
        subprocess.run(command, capture_output=True, cwd=folder, check=True)

    def fetch(at: int) -> bytes:
        with suppress(OSError, subprocess.CalledProcessError, CancelledError):
            batches[at // _BATCH].result()
            return (folder / f"{at}.in").read_bytes()
        return larger[at].fetch()  # the helper has failed

    helpers = ThreadPoolExecutor(_HELPERS)
    try:
        batches = [helpers.submit(make, first) for first in range(0, len(larger), _BATCH)]
        yield small + [case._replace(fetch=partial(fetch, at)) for at, case in enumerate(larger)]
    finally:
        helpers.shutdown(cancel_futures=True)


def _help(seed: int, first: int) -> None:
    gc.disable()
    _, larger = stress_cases(seed)
    for at, case in enumerate(larger[first : first + _BATCH], first):
        Path(f"{at}.in").write_bytes(case.fetch())


if __name__ == "__main__":
    _help(*map(int, sys.argv[1:]))

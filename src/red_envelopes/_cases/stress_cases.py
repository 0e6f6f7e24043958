"""The cases of `stress`. Making them costs more than a quick program's runs, so helpers do it."""

from __future__ import annotations

import gc
import subprocess
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from subprocess import DEVNULL, PIPE

from .case import NamedInput
from .dice import Dice
from .fixed_cases import EDGES, FOR_GROUPS, FULL_SIZE_RANDOM_STRAINS, LARGE, MEDIUM, SMALL, WORST
from .random_cases import full_size_case, small_case

# Counts are fixed, not timed, so that a seed always means the same cases.
_SMALL_SIZES = [*range(4, 46), *[20, 40] * 5, *range(50, 450, 50)]
_HELPERS = 2
# Few, as a build with checks is slow.
_TO_CHECK = {*EDGES, "last-moment-only", "all-expire-at-once", "largest-answer-whole-budget"}


def stress_cases(seed: int) -> tuple[list[NamedInput], list[NamedInput]]:
    """The small cases, and the others, which follow them."""
    dice = Dice(seed)
    small = [NamedInput("small random", small_case(dice, size).text) for size in _SMALL_SIZES]
    full = NamedInput("full-size random", full_size_case(dice), FULL_SIZE_RANDOM_STRAINS)
    return [*SMALL, *small], [*MEDIUM, *LARGE, full, *WORST, *FOR_GROUPS]


def cases_to_check(cases: Iterable[NamedInput]) -> list[NamedInput]:
    """Those of them that the build with checks runs."""
    return [case for case in cases if case.name in _TO_CHECK]


@cache
def small_texts(seed: int) -> list[bytes]:
    """Of all cases that are in a group besides the last."""
    return [case.fetch() for case in (*stress_cases(seed)[0], *MEDIUM, *FOR_GROUPS)]


@contextmanager
def made_ahead(seed: int, folder: Path) -> Iterator[list[NamedInput]]:
    """Take the cases in order: helpers write the larger to `folder`, and print a line for each."""
    small, larger = stress_cases(seed)
    helpers: dict[int, subprocess.Popen[bytes]] = {}
    locks = [threading.Lock() for _ in range(_HELPERS)]

    def fetch(at: int) -> bytes:
        with locks[at % _HELPERS]:  # the sources of a class ask side by side
            return read(at)

    @cache
    def read(at: int) -> bytes:
        helper = helpers.get(at % _HELPERS)
        with suppress(OSError):
            if helper and helper.stdout and helper.stdout.readline():
                return (folder / f"{at}.in").read_bytes()
        return larger[at].fetch()  # the helper has failed

    with ExitStack() as stack:
        for first in range(_HELPERS):
            command = [sys.executable, "-m", __name__, str(seed), str(first)]
            with suppress(OSError):
                helper = subprocess.Popen(command, stdout=PIPE, stderr=DEVNULL, cwd=folder)
                helpers[first] = stack.enter_context(helper)
                stack.callback(helper.kill)
        yield small + [case._replace(fetch=partial(fetch, at)) for at, case in enumerate(larger)]


def _help(seed: int, first: int) -> None:
    gc.disable()
    _, larger = stress_cases(seed)
    for at in range(first, len(larger), _HELPERS):
        Path(f"{at}.in").write_bytes(larger[at].fetch())
        print(flush=True)


if __name__ == "__main__":
    _help(*map(int, sys.argv[1:]))

"""The cases of `stress`. Making them costs more than a quick program's runs, so helpers do it."""

from __future__ import annotations

import gc
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from subprocess import DEVNULL, PIPE

from .case import NamedInput
from .dice import Dice
from .fixed_cases import EDGES, LARGER, SAMPLES, WORST
from .random_cases import full_size_case, small_case

# Counts are fixed, not timed, so that a seed always means the same cases.
_SMALL_SIZES = [*[3, 4, 5] * 10, *range(6, 46), *[12, 20, 40] * 20, *range(50, 450, 20)]
_FULL_SIZE_CASES = 2
_HELPERS = 2
# Few, as a build with checks is slow.
TO_CHECK = [
    *((name, case.text) for name, case in EDGES.items()),
    *((name, LARGER[name]) for name in ("last-moment-only", "all-expire-at-once")),
    ("largest-answer-whole-budget", LARGER["largest-answer-whole-budget"]),
]


def stress_cases(seed: int) -> tuple[list[NamedInput], list[NamedInput]]:
    """The small cases, and the larger ones that follow them."""
    dice = Dice(seed)
    small = [("small random", small_case(dice, size).text) for size in _SMALL_SIZES]
    full = [("full-size random", full_size_case(dice)) for _ in range(_FULL_SIZE_CASES)]
    fixed = [(name, case.text) for name, case in {**SAMPLES, **EDGES}.items()]
    return [*fixed, *small], [*LARGER.items(), *full, *WORST.items()]


@contextmanager
def made_ahead(seed: int, folder: str) -> Iterator[list[NamedInput]]:
    """Take the cases in order: helpers write the larger to `folder`, and print a line for each."""
    small, larger = stress_cases(seed)
    helpers: list[subprocess.Popen[bytes]] = []

    def fetch(at: int) -> bytes:
        if at == len(SAMPLES) + len(EDGES):  # a wrong program seldom gets this far
            for first in range(_HELPERS):
                command = [sys.executable, "-m", __name__, str(seed), str(first)]
                helper = subprocess.Popen(command, stdout=PIPE, stderr=DEVNULL, cwd=folder)
                helpers.append(stack.enter_context(helper))
                stack.callback(helper.kill)
        if (at := at - len(small)) < 0:
            return small[at][1]()
        is_made = (said := helpers[at % _HELPERS].stdout) and said.readline()
        return Path(folder, f"{at}.in").read_bytes() if is_made else larger[at][1]()

    with ExitStack() as stack:
        yield [(name, partial(fetch, at)) for at, (name, _) in enumerate(small + larger)]


if __name__ == "__main__":
    gc.disable()
    seed, first = map(int, sys.argv[1:])
    _, larger = stress_cases(seed)
    for at in range(first, len(larger), _HELPERS):
        Path(f"{at}.in").write_bytes(larger[at][1]())
        print(flush=True)

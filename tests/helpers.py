"""Inputs with known answers, and ways to run the command."""

import subprocess
import sys
from functools import cache
from pathlib import Path

from hypothesis import strategies as st
from oracles import plain_table

from red_envelopes._practice.shapes import SHAPES, generate

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "red_envelopes"]
SAMPLES = [
    ((ROOT / "examples" / f"sample{number}.in").read_text(), answer)
    for number, answer in [(1, 13), (2, 2), (3, 11)]
]
SAMPLE = SAMPLES[2][0]


def command(*arguments, stdin="", **options):
    arguments = [*COMMAND, *map(str, arguments)]
    return subprocess.run(
        arguments, input=stdin, capture_output=True, encoding="utf-8", timeout=300, **options
    )


def as_text(n, m, rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in [(n, m, len(rows)), *rows])


@cache
def full_size(shape):
    """A case at the contest's maximum, and its curve by the plain table."""
    case = generate(SHAPES[shape])
    return case, plain_table(*case)


@st.composite
def small_cases(draw, longest=10):
    """(n, m, rows), small enough for brute force and rich in ties."""
    n = draw(st.integers(1, longest))
    coins = st.integers(1, draw(st.sampled_from([1, 2, 3, 20, 10**9, 10**17])))
    row = st.tuples(st.integers(1, n), st.integers(0, 3), st.integers(0, 3), coins)
    rows = draw(st.lists(row, max_size=9))
    rows = [(s, min(s + a, n), min(s + a + b, n), w) for s, a, b, w in rows]
    return n, draw(st.integers(0, 5)), rows

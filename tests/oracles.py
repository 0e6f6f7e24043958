"""Slow, plain ways to the answer that share nothing with the package."""

import atexit
import shutil
import subprocess
import tempfile
from functools import cache
from heapq import heappop, heappush
from itertools import combinations
from pathlib import Path

import numpy as np


def play(n, rows, disturbed):
    """The rules, literally: the (moment, envelope number) of everything Bob takes."""
    taken, busy_until = [], 0
    for moment in range(1, n + 1):
        if moment <= busy_until or moment in disturbed:
            continue
        available = [
            number
            for number, (s, t, _, _) in enumerate(rows, 1)
            if s <= moment <= t and all(number != held for _, held in taken)
        ]
        if available:
            number = max(available, key=lambda each: (rows[each - 1][3], rows[each - 1][2]))
            taken.append((moment, number))
            busy_until = rows[number - 1][2]
    return taken


def brute_force(n, m, rows):
    """Try every set of disturbances: the best for each budget, and the shortest, earliest plan."""
    curve, best, best_plan = [], None, None
    for size in range(m + 1):
        for plan in combinations(range(1, n + 1), size):
            coins = sum(rows[number - 1][3] for _, number in play(n, rows, plan))
            if best is None or coins < best:
                best, best_plan = coins, plan
        curve.append(best)
    return curve, best_plan


@cache
def _compiled_table():
    """examples/solution.cpp, made to print every budget's answer: NumPy is slow at full size."""
    source = (Path(__file__).parent.parent / "examples" / "solution.cpp").read_text()
    source = source.replace("fewer.swap(least);", 'printf("%lld ", least[1]); fewer.swap(least);')
    atexit.register(shutil.rmtree, folder := tempfile.mkdtemp())
    program = str(Path(folder, "table"))
    subprocess.run(["g++", "-O1", "-xc++", "-", "-o", program], input=source, text=True, check=True)
    return [program]


def plain_table(n, m, rows):
    """The best for each budget, from the textbook table of moments by budgets."""
    if n * (m + 1) >= 10**5 and max(n, len(rows)) < 2**30 and shutil.which("g++"):
        text = "\n".join([f"{n} {m} {len(rows)}", *map("%d %d %d %d".__mod__, map(tuple, rows))])
        printed = subprocess.check_output(_compiled_table(), input=text, text=True)
        return list(map(int, printed.split()))[:-1]
    waiting, heap, picks = sorted(rows, reverse=True), [], {}
    for moment in range(1, n + 1):
        while waiting and waiting[-1][0] == moment:
            _, t, d, w = waiting.pop()
            heappush(heap, (-w, -d, t))
        while heap and heap[0][2] < moment:
            heappop(heap)
        picks[moment] = (-heap[0][0], -heap[0][1]) if heap else (0, moment)
    least = np.zeros((n + 2, m + 1), dtype=np.int64)
    for moment in range(n, 0, -1):
        w, d = picks[moment]
        least[moment] = w + least[d + 1]
        least[moment, 1:] = np.minimum(least[moment, 1:], least[moment + 1, :-1])
    return least[1].tolist()

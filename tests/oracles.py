"""Slow, plain ways to the answer that share nothing with the package."""

import atexit
import shutil
import subprocess
import tempfile
from functools import cache
from heapq import heappop, heappush
from itertools import combinations
from pathlib import Path

import pytest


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


def faults_of_taking(rows, moment, row):
    s, t, d, w = row
    best_w, best_d = max(((w, d) for s, t, d, w in rows if s <= moment <= t), default=(0, 0))
    faults = {
        "opens": moment < s,
        "closes": moment > t,
        "most coins": w < best_w,
        "larger d": w == best_w and d < best_d,
    }
    return {rule for rule, is_broken in faults.items() if is_broken}


def loose_totals(n, rows, loosened):
    """All that Bob can get alone, if he need not keep these rules."""
    allowed = loosened | ({"larger d"} if "most coins" in loosened else set())
    reached = {moment: set() for moment in range(1, n + 2)}
    reached[1].add(0)
    for moment in range(1, n + 1):
        if "must take" in loosened or not any(s <= moment <= t for s, t, _, _ in rows):
            reached[moment + 1] |= reached[moment]
        for row in (row for row in rows if faults_of_taking(rows, moment, row) <= allowed):
            _, _, d, w = row
            landings = {d + 1} if d >= moment else {moment + 1, n + 1}
            for landing in landings.union(range(moment + 1, d + 1) if "busy" in loosened else ()):
                reached[landing] |= {total + w for total in reached[moment]}
    return reached[n + 1]


def rules_broken_by(n, rows, coins, landing):
    """By these tables of Bob's choice at each moment."""
    broken = set()
    for moment in range(1, n + 1):
        if alike := [row for row in rows if row[3] == coins[moment]]:
            exact = [row for row in alike if row[2] + 1 == landing[moment]]
            broken |= min((faults_of_taking(rows, moment, row) for row in exact or alike), key=len)
            if not exact and landing[moment] <= max(row[2] for row in alike):
                broken.add("busy")
            if not exact and not moment < landing[moment] <= min(row[2] for row in alike):
                broken.add("must take")  # it lands too late, or on a cell that is still empty
        elif landing[moment] != moment + 1 or any(s <= moment <= t for s, t, _, _ in rows):
            broken.add("must take")
    return broken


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
    np = pytest.importorskip("numpy", exc_type=ImportError)  # it does not load under Wine 8
    least = np.zeros((n + 2, m + 1), dtype=np.int64)
    for moment in range(n, 0, -1):
        w, d = picks[moment]
        least[moment] = w + least[d + 1]
        least[moment, 1:] = np.minimum(least[moment, 1:], least[moment + 1, :-1])
    return least[1].tolist()

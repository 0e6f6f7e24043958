"""A right solution as a contestant might write it. Tests edit this text to make wrong ones."""

import sys
from heapq import heappop, heappush

INFINITY = 10**18


def choose(n, rows):
    opening = [[] for _ in range(n + 1)]
    for s, t, d, w in rows:
        opening[s].append((-w, -d, t))
    heap, picks = [], {}
    for now in range(1, n + 1):
        for envelope in opening[now]:
            heappush(heap, envelope)
        while heap and heap[0][2] < now:
            heappop(heap)
        if heap:
            picks[now] = -heap[0][0], -heap[0][1]
    return picks


def solve(n, m, rows):
    picks = choose(n, rows)
    previous = [INFINITY] * (n + 2)
    for _ in range(m + 1):
        least = [0] * (n + 2)
        for now in range(n, 0, -1):
            if now in picks:
                w, d = picks[now]
                least[now] = min(w + least[d + 1], previous[now + 1])
            else:
                least[now] = least[now + 1]
        previous = least
    return previous[1]


if __name__ == "__main__":
    n, m, k, *numbers = map(int, sys.stdin.read().split())
    print(solve(n, m, list(zip(*[iter(numbers)] * 4))))

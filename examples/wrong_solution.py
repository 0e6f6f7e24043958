"""Passes all three samples, and is wrong. See docs/debug.md."""

import sys
from heapq import heappop, heappush


def main():
    n, m, _, *numbers = map(int, sys.stdin.read().split())
    opening = [[] for _ in range(n + 1)]
    for s, t, d, w in zip(*[iter(numbers)] * 4):
        opening[s].append((-w, d, t))

    heap, picks = [], {}
    for now in range(1, n + 1):
        for envelope in opening[now]:
            heappush(heap, envelope)
        while heap and heap[0][2] < now:
            heappop(heap)
        picks[now] = (-heap[0][0], heap[0][1]) if heap else (0, now)

    previous = [10**18] * (n + 2)
    for _ in range(m + 1):
        least = [0] * (n + 2)
        for now in range(n, 0, -1):
            w, d = picks[now]
            least[now] = min(w + least[d + 1], previous[now + 1])
        previous = least
    print(previous[1])


main()

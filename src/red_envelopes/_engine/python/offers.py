"""Bob's two favourites at some moments. O(k log k)."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import count


def best_offers(numbers: Sequence[int], moments: Sequence[int]) -> list[int]:
    """The best and the next best open envelope at each ascending moment, flat; 0 for none."""
    moments = list(moments)
    opening: dict[int, list[tuple[int, int, int, int]]] = {}
    for envelope, s, t, d, w in zip(count(1), *[iter(numbers[3:])] * 4):
        if (at := bisect_left(moments, s)) < len(moments) and moments[at] <= t:
            opening.setdefault(moments[at], []).append((-w, -d, envelope, t))
    best, heap = [0] * (2 * len(moments)), list[tuple[int, int, int, int]]()
    for at, now in enumerate(moments):
        for offer in opening.pop(now, ()):
            heappush(heap, offer)
        while heap and heap[0][3] < now:
            heappop(heap)
        if heap:
            favourite = heappop(heap)
            while heap and heap[0][3] < now:
                heappop(heap)
            best[2 * at : 2 * at + 2] = favourite[2], heap[0][2] if heap else 0
            heappush(heap, favourite)
    return best

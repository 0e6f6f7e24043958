"""The plain solution, in O(k log k + n m). docs/algorithm.md works through it."""

import sys
from heapq import heappop, heappush

INFINITY = 10**18


def choose(n, envelopes):
    """For each moment, the coins of Bob's choice and his landing: when he is free again."""
    opening = [[] for _ in range(n + 1)]
    for s, t, d, w in envelopes:
        opening[s].append((-w, -d, t))  # a heap puts the least first
    heap, coins, landing = [], [0] * (n + 1), list(range(1, n + 2))
    for now in range(1, n + 1):
        for envelope in opening[now]:
            heappush(heap, envelope)
        while heap and heap[0][2] < now:
            heappop(heap)
        if heap:
            coins[now], landing[now] = -heap[0][0], 1 - heap[0][1]
    return coins, landing


def solve(n, m, envelopes):
    """For one budget after another, least[now] is the fewest coins from `now` on."""
    coins, landing = choose(n, envelopes)
    previous = [INFINITY] * (n + 2)  # with no budget, Alice cannot disturb
    for _ in range(m + 1):
        least = [0] * (n + 2)
        for now in range(n, 0, -1):
            taking = coins[now] + least[landing[now]]
            disturbing = previous[now + 1]
            least[now] = taking if taking < disturbing else disturbing
        previous = least
    return previous[1]


if __name__ == "__main__":
    n, m, k, *numbers = map(int, sys.stdin.buffer.read().split())
    print(solve(n, m, zip(numbers[0::4], numbers[1::4], numbers[2::4], numbers[3::4])))

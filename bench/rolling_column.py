"""The usual Python solution, as a baseline: a heap for Bob's picks, then a column per budget."""

import sys
from heapq import heappop, heappush


def main():
    numbers = list(map(int, sys.stdin.buffer.read().split()))
    n, m, k = numbers[:3]
    opening = [[] for _ in range(n + 1)]
    for at in range(3, 3 + 4 * k, 4):
        s, t, d, w = numbers[at : at + 4]
        opening[s].append((-w, -d, t))

    coins, landing, heap = [0] * (n + 1), list(range(1, n + 2)), []
    for moment in range(1, n + 1):
        for envelope in opening[moment]:
            heappush(heap, envelope)
        while heap and heap[0][2] < moment:
            heappop(heap)
        if heap:
            coins[moment], landing[moment] = -heap[0][0], 1 - heap[0][1]

    previous = [10**18] * (n + 2)
    for _ in range(m + 1):
        least = [0] * (n + 2)
        for moment in range(n, 0, -1):
            take = coins[moment] + least[landing[moment]]
            wait = previous[moment + 1]
            least[moment] = take if take < wait else wait
        previous = least
    print(previous[1])


main()

# A right solution as learners write them: one script, and a table filled backwards.
import sys
from heapq import heappop, heappush

input = sys.stdin.readline
BIG = 10**17

n, m, k = map(int, input().split())
items = sorted(tuple(map(int, input().split())) for _ in range(k))

pick = [None] * (n + 3)
pq = []
p = 0
for i in range(1, n + 1):
    while p < k and items[p][0] <= i:
        s, t, d, w = items[p]
        heappush(pq, (-w, -d, t))
        p += 1
    while pq and pq[0][2] < i:
        heappop(pq)
    if pq:
        pick[i] = (-pq[0][0], -pq[0][1])

dp = [[0] * (m + 2) for _ in range(2 * n + 4)]
for i in range(n, 0, -1):
    for j in range(m + 2):
        if pick[i] is None:
            dp[i][j] = dp[i + 1][j]
            continue
        money, last = pick[i]
        take = money + dp[last + 1][j]
        skip = dp[i + 1][j - 1] if j > 0 else BIG
        dp[i][j] = min(take, skip)
print(dp[1][m])

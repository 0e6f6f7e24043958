import sys
from heapq import heappop, heappush


def main():
    n, m, _, *a = map(int, sys.stdin.buffer.read().split())
    op = [[] for _ in range(n + 2)]
    for s, t, d, w in zip(a[0::4], a[1::4], a[2::4], a[3::4]):
        op[s].append((-w, -d, t))
    h, c, to = [], [0] * (n + 2), list(range(1, n + 3))
    for x in range(1, n + 1):
        for e in op[x]:
            heappush(h, e)
        while h and h[0][2] <= x:
            heappop(h)
        if h:
            c[x], to[x] = -h[0][0], 1 - h[0][1]
    g = [10**13] * (n + 2)
    for _ in range(m + 1):
        f = [0] * (n + 2)
        for x in range(n, 0, -1):
            f[x] = min(c[x] + f[to[x]], g[x + 1])
        g = f
    print(g[1])


main()

# No memo: the report calls one input both "too large to show" and "small".
n, m, k = map(int, input().split())
E = [tuple(map(int, input().split())) for _ in range(k)]
best = [max([(w, d) for s, t, d, w in E if s <= x <= t], default=(0, x)) for x in range(n + 1)]


def go(x, j):
    if x > n:
        return 0
    take = best[x][0] + go(best[x][1] + 1, j)
    return min(take, go(x + 1, j - 1)) if j else take


print(go(1, m))

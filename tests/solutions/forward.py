"""Right, with a table that is filled forwards."""


def solve(n, m, envelopes):
    envelopes = list(envelopes)
    least = [[10**18] * (m + 1) for _ in range(n + 2)]
    least[1][0] = 0
    for now in range(1, n + 1):
        w, d = max([(w, d) for s, t, d, w in envelopes if s <= now <= t], default=(0, now))
        for spent, coins in enumerate(least[now]):
            least[d + 1][spent] = min(least[d + 1][spent], coins + w)
            if spent < m:
                least[now + 1][spent + 1] = min(least[now + 1][spent + 1], coins)
    return min(least[n + 1])

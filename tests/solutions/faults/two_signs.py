import heapq

n, m, k = map(int, input().split())
env = [tuple(map(int, input().split())) for _ in range(k)]
env.sort()
h = []
p = 0
W = [0] * (n + 2)
D = [0] * (n + 2)
for i in range(1, n + 1):
    while p < k and env[p][0] == i:
        s, t, d, w = env[p]
        heapq.heappush(h, (-w, d, t))
        p += 1
    while h and h[0][2] < i:
        heapq.heappop(h)
    if h:
        W[i] = -h[0][0]
        D[i] = h[0][1]
    else:
        D[i] = i
INF = 10**18
dp = [[INF] * (m + 1) for _ in range(n + 2)]
dp[1][0] = 0
for i in range(1, n + 1):
    for j in range(m + 1):
        if j < m:
            dp[i + 1][j + 1] = min(dp[i + 1][j + 1], dp[i][j])
        dp[D[i] + 1][j] = min(dp[D[i] + 1][j], dp[i][j] + W[i])
print(min(dp[n + 1]))

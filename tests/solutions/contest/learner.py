# 1106E Lunar New Year and Red Envelopes
import heapq

INF = 10**18


def read_envelopes(k):
    envelopes = []
    for _ in range(k):
        s, t, d, w = map(int, input().split())
        envelopes.append([s, t, d, w])
    envelopes.sort()
    return envelopes


def greedy(n, envelopes):
    # what Bob gets at every time, and when he can go on
    coins = [0] * (n + 1)
    free = [0] * (n + 1)
    heap = []
    index = 0
    for time in range(1, n + 1):
        while index < len(envelopes) and envelopes[index][0] <= time:
            s, t, d, w = envelopes[index]
            heapq.heappush(heap, (-w, -d, t))  # max heap
            index += 1
        while len(heap) > 0 and heap[0][2] < time:
            heapq.heappop(heap)
        if len(heap) == 0:
            free[time] = time + 1
        else:
            best = heap[0]
            coins[time] = -best[0]
            free[time] = -best[1] + 1
    return coins, free


def main():
    n, m, k = map(int, input().split())
    coins, free = greedy(n, read_envelopes(k))

    # dp[time][used] = fewest coins so far
    dp = [[INF] * (m + 1) for _ in range(n + 2)]
    dp[1][0] = 0
    for time in range(1, n + 1):
        for used in range(m + 1):
            total = dp[time][used] + coins[time]
            if total < dp[free[time]][used]:
                dp[free[time]][used] = total
            if used < m:
                dp[time + 1][used + 1] = min(dp[time + 1][used + 1], dp[time][used])

    answer = INF
    for used in range(m + 1):
        answer = min(answer, dp[n + 1][used])
    print(answer)


main()

/* Right, but only as the judge builds and runs it: ONLINE_JUDGE, %I64d and a deep stack. */
#include <stdio.h>

static int n, m, k, busy_until[100002];
static long long coins[100002], least[100002], fewer[100002];

static void fill(int now) {
    volatile char frame[400];
    frame[now % 400] = 0;
    if (now > n) return;
    fill(now + 1);
    long long taking = coins[now] + least[(coins[now] ? busy_until[now] : now) + 1];
    least[now] = (taking < fewer[now + 1] ? taking : fewer[now + 1]) + frame[now % 400];
}

int main(void) {
#ifndef ONLINE_JUDGE
    if (!freopen("in.txt", "r", stdin)) return 1;
#endif
    if (scanf("%d %d %d", &n, &m, &k) != 3) return 1;
    for (int s = 0, t = 0, d = 0; k--;) {
        long long w;
        if (scanf("%d %d %d %I64d", &s, &t, &d, &w) != 4) return 1;
        for (; s <= t; s++)
            if (w > coins[s] || (w == coins[s] && d > busy_until[s]))
                coins[s] = w, busy_until[s] = d;
    }
    for (int j = 0; j <= m; j++) {
        for (int now = 1; now <= n + 1; now++) fewer[now] = j ? least[now] : 1LL << 60;
        fill(1);
    }
    printf("%I64d\n", least[1]);
    return 0;
}

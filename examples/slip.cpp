// One character here is wrong. Try: red-envelopes stress --find-fix slip.cpp
#include <bits/stdc++.h>
using namespace std;

const int N = 100005;
vector<array<int, 3>> opening[N];
int coins[N], landing[N];
long long least[N], fewer[N];

int main() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    while (k--) {
        int s, t, d, w;
        scanf("%d %d %d %d", &s, &t, &d, &w);
        opening[s].push_back({w, d, t});
    }
    priority_queue<array<int, 3>> heap;
    for (int now = 1; now <= n; now++) {
        for (auto envelope : opening[now]) heap.push(envelope);
        while (!heap.empty() && heap.top()[2] <= now) heap.pop();
        coins[now] = heap.empty() ? 0 : heap.top()[0];
        landing[now] = (heap.empty() ? now : heap.top()[1]) + 1;
    }
    fill(fewer, fewer + N, 1e18);
    for (int budget = 0; budget <= m; budget++) {
        for (int now = n; now >= 1; now--)
            least[now] = min(coins[now] + least[landing[now]], fewer[now + 1]);
        copy(least, least + n + 2, fewer);
    }
    printf("%lld\n", least[1]);
}

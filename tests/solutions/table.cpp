// Right, in the manner of most contestants: it clears a 160 MB table whatever the input.
#include <bits/stdc++.h>
using namespace std;

const int N = 100005;
vector<array<int, 3>> opening[N];
long long least[N][201];

int main() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    for (int s, t, d, w; k-- && scanf("%d %d %d %d", &s, &t, &d, &w);)
        opening[s].push_back({w, d, t});
    memset(least, 0x3f, sizeof least);
    least[1][0] = 0;
    priority_queue<array<int, 3>> heap;
    for (int now = 1; now <= n; now++) {
        for (auto envelope : opening[now]) heap.push(envelope);
        while (!heap.empty() && heap.top()[2] < now) heap.pop();
        int w = heap.empty() ? 0 : heap.top()[0], d = heap.empty() ? now : heap.top()[1];
        for (int j = 0; j <= m; j++) {
            least[d + 1][j] = min(least[d + 1][j], least[now][j] + w);
            if (j < m) least[now + 1][j + 1] = min(least[now + 1][j + 1], least[now][j]);
        }
    }
    printf("%lld\n", *min_element(least[n + 1], least[n + 1] + m + 1));
}

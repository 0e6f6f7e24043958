// Wrong: erase(value) takes every copy from a multiset.
#include <bits/stdc++.h>
using namespace std;
vector<pair<int, int>> opens[100002], closes[100002];
int main() {
    int n, m, k, s, t, d, w;
    cin >> n >> m >> k;
    while (k--) {
        cin >> s >> t >> d >> w;
        opens[s].push_back({w, d});
        closes[t + 1].push_back({w, d});
    }
    multiset<pair<int, int>> open;
    vector<vector<long long>> least(n + 2, vector<long long>(m + 2, 1e18));
    least[1][0] = 0;
    for (int i = 1; i <= n; i++) {
        for (auto e : opens[i]) open.insert(e);
        for (auto e : closes[i]) open.erase(e);
        auto [coins, busy] = open.empty() ? pair(0, i) : *open.rbegin();
        for (int j = 0; j <= m; j++) {
            least[busy + 1][j] = min(least[busy + 1][j], least[i][j] + coins);
            least[i + 1][j + 1] = min(least[i + 1][j + 1], least[i][j]);
        }
    }
    cout << *min_element(least[n + 1].begin(), least[n + 1].end() - 1);
}

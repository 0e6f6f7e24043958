// A right solution as contestants write them: events, a multiset, and a table filled forwards.
#include <bits/stdc++.h>
using namespace std;

typedef long long ll;
typedef pair<int, int> pi;
typedef vector<int> vi;
typedef vector<ll> vl;
#define F0R(i, a) for (int i = 0; i < (a); i++)
#define R0F(i, a) for (int i = (a)-1; i >= 0; i--)
#define trav(a, x) for (auto &a : x)
#define sz(x) (int)(x).size()
#define all(x) x.begin(), x.end()
#define mp make_pair
#define pb push_back
#define lb lower_bound
#define ub upper_bound

const int MOD = 1e9 + 7;
const char nl = '\n';
const int dx[] = {1, 0, -1, 0}, dy[] = {0, 1, 0, -1};

template <class T> void print(const vector<T> &v) {
    trav(x, v) cerr << x << ' ';
    cerr << nl;
}
ll binpow(ll b, ll p) {
    ll r = 1;
    while (p) {
        if (p & 1) r = r * b % MOD;
        b = b * b % MOD;
        p >>= 1;
    }
    return r;
}
ll cdiv(ll a, ll b) { return a / b + ((a ^ b) > 0 && a % b); }
int bits(int x) { return x == 0 ? 0 : 31 - __builtin_clz(x); }
void setIO(string name) {
    freopen((name + ".in").c_str(), "r", stdin);
    freopen((name + ".out").c_str(), "w", stdout);
}
struct SparseTable {
    vector<vi> jump;
    void init(const vi &v) {
        jump = {v};
        for (int j = 1; 1 << j <= sz(v); j++) {
            jump.pb(vi(sz(v) - (1 << j) + 1));
            F0R(i, sz(jump[j])) jump[j][i] = min(jump[j - 1][i], jump[j - 1][i + (1 << (j - 1))]);
        }
    }
    int query(int l, int r) {
        int level = bits(r - l + 1);
        return min(jump[level][l], jump[level][r - (1 << level) + 1]);
    }
};

const int MX = 100007;
const ll BIG = 1e17;
int n, m, k;
vector<pi> ins[MX], del[MX];
ll f[MX][204];

void solve() {
    cin >> n >> m >> k;
    F0R(i, k) {
        int s, t, d, w;
        cin >> s >> t >> d >> w;
        ins[s].pb(mp(w, d));
        del[t].pb(mp(w, d));
    }
    F0R(i, n + 4) F0R(j, m + 4) f[i][j] = BIG;
    f[1][0] = 0;
    multiset<pi> bag;
    for (int i = 1; i <= n; i++) {
        trav(e, ins[i]) bag.insert(e);
        for (int j = 0; j <= m; j++) {
            if (bag.empty()) {
                f[i + 1][j] = min(f[i + 1][j], f[i][j]);
                continue;
            }
            pi top = *bag.rbegin();
            int to = top.second + 1;
            f[to][j] = min(f[to][j], f[i][j] + top.first);
            f[i + 1][j + 1] = min(f[i + 1][j + 1], f[i][j]);
        }
        trav(e, del[i]) bag.erase(bag.find(e));
    }
    ll res = BIG;
    for (int j = 0; j <= m; j++) res = min(res, f[n + 1][j]);
    cout << res << nl;
}

int main() {
    ios_base::sync_with_stdio(0);
    cin.tie(0);
    solve();
}

// A right solution as contestants write them: a heap of structs, and a rolling table.
#include <bits/stdc++.h>
using namespace std;

#define rep(i, a, b) for (int i = a; i < (b); i++)
#define all(x) begin(x), end(x)
#define sz(x) (int)(x).size()
#define endl '\n'
#define fastio ios::sync_with_stdio(false); cin.tie(nullptr)
using ll = long long;
using ld = long double;
using vi = vector<int>;

#ifdef LOCAL
#define debug(x) cerr << #x << " = " << (x) << endl
#else
#define debug(x)
#endif
void show(int x) { cerr << x; }
void show(long x) { cerr << x; }
void show(const string &x) { cerr << '"' << x << '"'; }
template <typename A, typename B> void show(const pair<A, B> &p) {
    cerr << '(';
    show(p.first);
    cerr << ", ";
    show(p.second);
    cerr << ')';
}

const ld PI = acos(-1.0), EPS = 1e-9;
const int MOD = 998244353;
mt19937 rng(chrono::steady_clock::now().time_since_epoch().count());

struct Mint {
    int v;
    Mint(ll x = 0) : v((x % MOD + MOD) % MOD) {}
    Mint operator+(Mint o) const { return v + o.v >= MOD ? v + o.v - MOD : v + o.v; }
    Mint operator*(Mint o) const { return 1LL * v * o.v % MOD; }
    Mint pow(ll e) const {
        Mint r = 1, b = *this;
        for (; e; e /= 2, b = b * b)
            if (e & 1) r = r * b;
        return r;
    }
};
vi sieve(int limit) {
    vi least(limit + 1), primes;
    for (int i = 2; i <= limit; i++) {
        if (!least[i]) primes.push_back(least[i] = i);
        for (int p : primes) {
            if (p > least[i] || i * p > limit) break;
            least[i * p] = p;
        }
    }
    return primes;
}
template <class T> bool ckmin(T &a, const T &b) { return b < a ? a = b, true : false; }
template <class T> bool ckmax(T &a, const T &b) { return a < b ? a = b, true : false; }

const int MAXN = 100010;
const ll INF = 1e18;

struct Envelope
{
    int s, t, d, w;
    bool operator<(const Envelope &o) const
    {
        if (w != o.w) return w < o.w;
        return d < o.d;
    }
} e[MAXN];

bool byStart(const Envelope &a, const Envelope &b) { return a.s < b.s; }

int n, m, k;
int money[MAXN], until[MAXN];
ll dp[2][MAXN];

void solve()
{
    cin >> n >> m >> k;
    rep(i, 0, k) cin >> e[i].s >> e[i].t >> e[i].d >> e[i].w;
    sort(e, e + k, byStart);

    priority_queue<Envelope> pq;
    int p = 0;
    for (int i = 1; i <= n; i++)
    {
        while (p < k && e[p].s == i) pq.push(e[p++]);
        while (!pq.empty() && pq.top().t < i) pq.pop();
        if (pq.empty()) until[i] = i;
        else
        {
            money[i] = pq.top().w;
            until[i] = pq.top().d;
        }
        debug(money[i]);
    }

    ll ans = INF;
    rep(i, 0, n + 2) dp[0][i] = INF;
    for (int j = 0; j <= m; j++)
    {
        int cur = j & 1, nxt = cur ^ 1;
        rep(i, 0, n + 2) dp[nxt][i] = INF;
        dp[cur][1] = 0;
        for (int i = 1; i <= n; i++)
        {
            dp[nxt][i + 1] = min(dp[nxt][i + 1], dp[cur][i]);
            dp[cur][until[i] + 1] = min(dp[cur][until[i] + 1], dp[cur][i] + money[i]);
        }
        ans = min(ans, dp[cur][n + 1]);
    }
    cout << ans << endl;
}

int main()
{
    fastio;
#ifndef ONLINE_JUDGE
    freopen("input.txt", "r", stdin);
#endif
    int tests = 1;
    while (tests--) solve();
    return 0;
}

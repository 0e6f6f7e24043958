// Right solutions that are too slow or too large, each in one way: ./slow NAME < input
#include <algorithm>
#include <cstdio>
#include <functional>
#include <map>
#include <queue>
#include <set>
#include <string>
#include <vector>
using namespace std;

typedef long long Coins;
typedef pair<Coins, int> Appeal; // w, d
struct Envelope {
    int s, t;
    Appeal appeal;
};
const Coins NEVER = 1LL << 62;
int n, m;
vector<Envelope> all;
vector<Appeal> choice; // by moment; w is 0 if nothing is open

// --- Choosing Bob's envelope

vector<vector<Envelope>> grouped(int Envelope::*moment) {
    vector<vector<Envelope>> at(n + 2);
    for (auto &e : all) at[e.*moment].push_back(e);
    return at;
}

void choose_by_heap() {
    auto opening = grouped(&Envelope::s);
    priority_queue<pair<Appeal, int>> open;
    for (int x = 1; x <= n; x++) {
        for (auto &e : opening[x]) open.push({e.appeal, e.t});
        while (!open.empty() && open.top().second < x) open.pop();
        if (!open.empty()) choice[x] = open.top().first;
    }
}

void scan_all_at_each_moment() {
    for (int x = 1; x <= n; x++)
        for (auto &e : all)
            if (e.s <= x && x <= e.t) choice[x] = max(choice[x], e.appeal);
}

void rescan_when_the_best_closes() {
    auto opening = grouped(&Envelope::s);
    vector<Envelope> open;
    Envelope best{};
    for (int x = 1; x <= n; x++) {
        for (auto &e : opening[x]) open.push_back(e), best = e.appeal > best.appeal ? e : best;
        if (best.appeal.first && best.t < x) {
            auto closed = [x](Envelope &e) { return e.t < x; };
            open.erase(remove_if(open.begin(), open.end(), closed), open.end());
            best = {};
            for (auto &e : open) best = e.appeal > best.appeal ? e : best;
        }
        choice[x] = best.appeal;
    }
}

// Favourites first claim free moments. The union-find has no path compression.
void claim(bool rightwards) {
    sort(all.begin(), all.end(), [](auto &a, auto &b) { return a.appeal > b.appeal; });
    vector<int> parent(n + 2);
    for (int x = 0; x <= n + 1; x++) parent[x] = x;
    auto root = [&](int x) {
        while (parent[x] != x) x = parent[x];
        return x;
    };
    for (auto &e : all)
        for (int x = root(rightwards ? e.s : e.t); e.s <= x && x <= e.t; x = root(x))
            choice[x] = e.appeal, parent[x] = root(rightwards ? x + 1 : x - 1);
}

// count() walks over every equal element.
void count_in_a_multiset() {
    auto opening = grouped(&Envelope::s), closing = grouped(&Envelope::t);
    multiset<Appeal> open;
    for (int x = 1; x <= n; x++) {
        for (auto &e : closing[x - 1])
            if (open.count(e.appeal) == 1) open.erase(e.appeal);
            else open.erase(open.find(e.appeal));
        for (auto &e : opening[x]) open.insert(e.appeal);
        if (!open.empty()) choice[x] = *open.rbegin();
    }
}

// The open envelopes are kept by w alone, and a tie is settled by looking at all of it.
void scan_the_tie() {
    auto opening = grouped(&Envelope::s);
    multimap<Coins, Envelope, greater<Coins>> open;
    for (int x = 1; x <= n; x++) {
        for (auto &e : opening[x]) open.insert({e.appeal.first, e});
        for (auto at = open.begin(); at != open.end() && at->first >= choice[x].first;)
            if (at->second.t < x) at = open.erase(at);
            else choice[x] = max(choice[x], at++->second.appeal);
    }
}

// --- Walking time

Coins by_columns(function<int(int)> free_after) {
    vector<Coins> fewer(n + 2, NEVER), least(n + 2);
    for (int j = 0; j <= m; j++, fewer.swap(least)) {
        least[n + 1] = 0;
        for (int x = n; x >= 1; x--)
            least[x] = min(choice[x].first + least[free_after(x)], fewer[x + 1]);
    }
    return fewer[1];
}

Coins plain_table() {
    return by_columns([](int x) { return max(x, choice[x].second) + 1; });
}

// Forwards from the states that Bob reaches; `landing` finds his next chance after a pickup.
Coins forwards(function<int(int)> landing) {
    vector<Coins> now(n + 2, NEVER), next(n + 2, NEVER);
    Coins best = NEVER;
    now[1] = 0;
    for (int j = 0; j <= m; j++, now.swap(next), next.assign(n + 2, NEVER)) {
        for (int x = 1; x <= n; x++) {
            if (now[x] == NEVER) continue;
            int to = choice[x].first ? landing(x) : x + 1;
            now[to] = min(now[to], now[x] + choice[x].first);
            if (choice[x].first) next[x + 1] = now[x];
        }
        best = min(best, now[n + 1]);
    }
    return best;
}

int past_empty_time(int x) {
    while (x <= n && !choice[x].first) x++;
    return x;
}

Coins step_through_busy_time() {
    return forwards([](int x) {
        volatile int now = x; // or the compiler would do the jump for us
        while (now <= choice[x].second) now = now + 1;
        return (int)now;
    });
}

// --- Memoising

enum Lapse { STEPS_PAST_THE_MEMO, RECURSES_PAST_THE_MEMO, ZERO_IS_UNSET, IN_A_MAP };
vector<Coins> memo;
map<pair<int, int>, Coins> tree;

template <Lapse lapse> Coins least(int x, int j) {
    if (lapse == STEPS_PAST_THE_MEMO) x = past_empty_time(x);
    if (x > n) return 0;
    if (lapse == RECURSES_PAST_THE_MEMO && !choice[x].first) {
        volatile Coins later = least<lapse>(x + 1, j); // or it would become the loop above
        return later;
    }
    Coins &known = lapse == IN_A_MAP ? tree[{x, j}] : memo[(size_t)x * (m + 1) + j];
    int mark = lapse != ZERO_IS_UNSET;
    if (known) return known - mark;
    Coins best = choice[x].first + least<lapse>(max(x, choice[x].second) + 1, j);
    if (j && choice[x].first) best = min(best, least<lapse>(x + 1, j - 1));
    known = best + mark;
    return best;
}

template <Lapse lapse> Coins recursively() {
    if (lapse != IN_A_MAP) memo.resize((size_t)(n + 1) * (m + 1));
    return least<lapse>(1, m);
}

// Depth first, going over a state again whenever it is reached with fewer coins.
void search(int x, int j, Coins coins, bool takes_first) {
    Coins &known = memo[(size_t)x * (m + 1) + j];
    if (coins >= known) return;
    known = coins;
    for (bool takes : {takes_first, !takes_first})
        if (x <= n && takes)
            search(max(x, choice[x].second) + 1, j, coins + choice[x].first, takes_first);
        else if (x <= n && j && choice[x].first) search(x + 1, j - 1, coins, takes_first);
}

Coins search_with_pruning(bool takes_first) {
    memo.assign((size_t)(n + 2) * (m + 1), NEVER);
    search(1, m, 0, takes_first);
    return *min_element(memo.end() - m - 1, memo.end());
}

int main(int, char **arguments) {
    map<string, function<void()>> choosers = {
        {"scan-all", scan_all_at_each_moment},     {"rescan", rescan_when_the_best_closes},
        {"claim-rightwards", [] { claim(true); }}, {"claim-leftwards", [] { claim(false); }},
        {"multiset-count", count_in_a_multiset},   {"scan-the-tie", scan_the_tie},
    };
    map<string, function<Coins()>> solvers = {
        {"step-busy", step_through_busy_time},
        {"step-empty",
         [] { return forwards([](int x) { return past_empty_time(choice[x].second + 1); }); }},
        {"step-past-memo", recursively<STEPS_PAST_THE_MEMO>},
        {"step-past-memo-recursively", recursively<RECURSES_PAST_THE_MEMO>},
        {"zero-is-unset", recursively<ZERO_IS_UNSET>},
        {"memo-in-a-map", recursively<IN_A_MAP>},
        {"prune-taking-first", [] { return search_with_pruning(true); }},
        {"prune-disturbing-first", [] { return search_with_pruning(false); }},
    };
    int k;
    if (scanf("%d %d %d", &n, &m, &k) != 3) return 1;
    all.resize(k), choice.resize(n + 2);
    for (auto &e : all)
        if (scanf("%d %d %d %lld", &e.s, &e.t, &e.appeal.second, &e.appeal.first) != 4) return 1;
    string name = arguments[1];
    choosers.count(name) ? choosers[name]() : choose_by_heap();
    printf("%lld\n", choosers.count(name) ? plain_table() : solvers.at(name)());
}

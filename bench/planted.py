"""Bugs of the kinds that contestants and learners make, to plant in right ones."""

from pathlib import Path

FOLDER = Path(__file__).parent.parent / "tests" / "solutions" / "contest"

# By file and by bug: each text, and what replaces it at every place.
BUGS = {
    "set.cpp": {
        "small infinity": {"LLONG_MAX": "INT_MAX"},
        "tie": {"{W[i], D[i]}": "{W[i], -D[i]}"},
        "short array": {"M = 205": "M = 200"},
        "reads swapped": {"D[i] = readInt(), W[i]": "W[i] = readInt(), D[i]"},
        "d for t": {"closes[T[i] + 1]": "closes[D[i] + 1]"},
        "debug print": {"jump[x] = x;": 'jump[x] = x; printf("%d open\\n", SZ(open));'},
        "two bounds": {"T[i] + 1": "T[i] + 2", "now > n": "now >= n"},
    },
    "heap.cpp": {
        "small infinity": {"const ll INF = 1e18": "const int INF = 0x3f3f3f3f"},
        "tie": {"d < o.d": "d > o.d"},
        "short array": {"MAXN = 100010": "MAXN = 10010"},
        "reads swapped": {"e[i].t >> e[i].d": "e[i].d >> e[i].t"},
        "if for while": {"while (!pq.empty()": "if (!pq.empty()"},
        "count of tests": {"int tests = 1;": "int tests;\n    cin >> tests;"},
        "max twice, and the start": {
            "ll ans = INF": "ll ans = 0",
            "ans = min(": "ans = max(",
            "dp[nxt][i + 1] = min(": "dp[nxt][i + 1] = max(",
        },
        "two prints, and a bound": {
            "debug(money[i]);": "cout << money[i] << endl;",
            "dp[cur][1] = 0;": 'dp[cur][1] = 0;\n        cout << "j = " << j << endl;',
            "pq.top().t < i": "pq.top().t <= i",
        },
        "three named mistakes": {"d < o.d": "d > o.d", "j <= m": "j < m", "t < i": "t <= i"},
        "three mistakes": {"d < o.d": "d > o.d", "j <= m": "j < m", "while (p < k": "if (p < k"},
    },
    "tree.cpp": {
        "32 bits": {"LL f[": "int f["},
        "32 bits, and the format": {"LL ans": "int ans", "%lld": "%d"},
        "tie": {"mp(w,d)": "mp(w,-d)", "d=pick[i].second": "d=-pick[i].second"},
        "short array": {"tag[maxn<<2]": "tag[maxn]"},
        "short row": {"[202]": "[200]"},
        "reads swapped": {"&m,&k": "&k,&m"},
        "d for t": {"n,s,t,mp": "n,s,d,mp"},
        "min twice": {"=max(tag[ls]": "=min(tag[ls]", "=max(tag[rs]": "=min(tag[rs]"},
        "print, and a bound": {"Dep(i,n,1){": 'Dep(i,n,1){\n\t\tputs("ok");', "f[d+1]": "f[d]"},
        "statement missing": {"\ttag[rs]=max(tag[rs],tag[o]);\n": ""},
    },
    "fast.java": {
        "small infinity": {"Long.MAX_VALUE / 2": "Integer.MAX_VALUE"},
        "tie": {"compare(o.d, d)": "compare(d, o.d)"},
        "short array": {"cur = new long[n + 2]": "cur = new long[n + 1]"},
        "reads swapped": {"m = in.nextInt(), k =": "k = in.nextInt(), m ="},
        "debug print": {"prev = cur;": "prev = cur;\n            out.println(cur[1]);"},
        "count of tests": {"tests = 1": "tests = in.nextInt()"},
        "two bounds": {"peek().t < time": "peek().t <= time", "j <= m": "j <= m + 1"},
    },
    "learner.py": {
        "shared rows": {"(m + 1) for _ in range(n + 2)]": "(m + 1)] * (n + 2)"},
        "one list with two names": {"coins = [0] * (n + 1)\n    free =": "coins = free ="},
        "sorted, and thrown away": {"envelopes.sort()": "sorted(envelopes)"},
        "a minimum thrown away": {"answer = min(": "min("},
        "pop(0) on a heap": {"heapq.heappop(heap)": "heap.pop(0)"},
        "^ for a power": {"10**18": "10^18"},
        "& for and": {"> 0 and heap": "> 0 & heap"},
        "++": {"index += 1": "++index"},
        "return inside the loop": {"    return coins, free": "        return coins, free"},
        "a branch inside another": {
            "            if used < m:\n": "                if used < m:\n    "
        },
        "a range one short": {"range(m + 1):\n        answer": "range(m):\n        answer"},
        "append, and a tie": {
            "heapq.heappush(heap, (-w, -d, t))": "heap.append((-w, d, t))",
            "-best[1]": "best[1]",
        },
    },
}


def planted(file: str, bug: str) -> str:
    return changed(file, BUGS[file][bug])


def changed(file: str, changes: dict[str, str]) -> str:
    text = (FOLDER / file).read_text()
    for old, new in changes.items():
        if old not in text:
            raise ValueError(f"{file} no longer holds {old}")
        text = text.replace(old, new)
    return text

"""Bugs that make a right solution play wrongly, to measure the hints on.

Each has what is true of it, as read from its code (model-labelled): the rules of Bob's that it
breaks or, if it is right with m = 0, whether its other answers can be too low or too high, and
which term of the recurrence is wrong. Terms that give the same answers have one name.
"""

from typing import NamedTuple

from planted import BUGS


class Bug(NamedTuple):
    truths: str  # with commas between them
    changes: dict[str, str]  # each text, and what replaces it


LOST = "most coins, larger d, must take"  # an envelope that is open is not seen
EITHER = "too low, too high"
STAYS, FREE = "too high, stays", "too low, free"
# Words from the hint for each wrong term, and its name in a label.
TERMS = {
    "ignores Alice": "stays",
    "last two moments": "two moments",
    "would have landed": "to the landing",
    "cost no budget": "free",
    "cost two": "costs two",
    "gives Bob the coins": "pays",
    "a take cost": "take costs",
}
_DISTURB = "dp[nxt][i + 1] = min(dp[nxt][i + 1], dp[cur][i]);"
_POP = "        while (!pq.empty() && pq.top().t < i) pq.pop();\n"
_INSERT = "        for (int i : opens[x]) open.insert({{W[i], D[i]}, i});\n"
_ERASE = "        for (int i : closes[x]) open.erase({{W[i], D[i]}, i});\n"
_LEFT, _RIGHT = "\ttag[ls]=max(tag[ls],tag[o]);\n", "\ttag[rs]=max(tag[rs],tag[o]);\n"
_ADD = "            while (at < k && all[at].s <= time) queue.add(all[at++]);\n"
_POLL = "            while (!queue.isEmpty() && queue.peek().t < time) queue.poll();\n"
_JAVA_TIE = (
    "if (w != o.w) return Integer.compare(o.w, w);\n            return Integer.compare(o.d, d);"
)
_LEARNERS = BUGS["learner.py"]

MISPLAYS = {
    "heap.cpp": {
        "no sort": Bug(LOST, {"    sort(e, e + k, byStart);\n": ""}),
        "no tie-break": Bug(
            "larger d",
            {"if (w != o.w) return w < o.w;\n        return d < o.d;": "return w < o.w;"},
        ),
        "pops once, forwards": Bug("closes", {"while (!pq.empty()": "if (!pq.empty()"}),
        "never pops": Bug("closes", {_POP: ""}),
        "pops what it takes": Bug(LOST, {"pq.top().d;\n": "pq.top().d;\n            pq.pop();\n"}),
        "row not cleared": Bug(FREE, {"        rep(i, 0, n + 2) dp[nxt][i] = INF;\n": ""}),
        "pops by d": Bug("closes", {"pq.top().t < i": "pq.top().d < i"}),
        "busy until t": Bug("busy", {"until[i] = pq.top().d": "until[i] = pq.top().t"}),
        "never disturbs": Bug(STAYS, {_DISTURB: ""}),
        "d before w": Bug(
            "most coins",
            {
                "(w != o.w) return w < o.w;\n        return d < o.d": "(d != o.d) return d < o.d;\n"
                "        return w < o.w"
            },
        ),
        "rows start at 0": Bug(FREE, {"dp[nxt][i] = INF": "dp[nxt][i] = 0"}),
        "a disturbance goes to the landing": Bug(
            f"{EITHER}, to the landing", {"dp[nxt][i + 1]": "dp[nxt][until[i] + 1]"}
        ),
        "a disturbance stays": Bug(STAYS, {"dp[nxt][i + 1]": "dp[nxt][i]"}),
        "a disturbance lasts two moments": Bug(
            f"{EITHER}, two moments", {"dp[nxt][i + 1]": "dp[nxt][i + 2]"}
        ),
        "a disturbance is free": Bug(
            FREE, {_DISTURB: f"if (j < m) {_DISTURB.replace('nxt', 'cur')}"}
        ),
        "a disturbance costs two": Bug(
            "too high, costs two", {"j <= m; j++": "j <= m; j += 2", "j & 1": "j / 2 & 1"}
        ),
        "a disturbance pays": Bug(
            "too high, pays", {"1], dp[cur][i]);": "1], dp[cur][i] + money[i]);"}
        ),
        "a take spends budget": Bug(
            "too high, take costs",
            {"dp[cur][until[i] + 1]": "dp[money[i] ? nxt : cur][until[i] + 1]"},
        ),
        "no min for taking": Bug("", {"min(dp[cur][until[i] + 1], ": "("}),
        "prints moment n": Bug("must take", {"dp[cur][n + 1]": "dp[cur][n]"}),
    },
    "set.cpp": {
        "never erases": Bug("closes", {_ERASE: ""}),
        "the poorest first": Bug("most coins, larger d", {"rbegin": "begin"}),
        "all open at once": Bug("opens", {"opens[S[i]]": "opens[1]"}),
        "no jump": Bug("busy", {"            jump[x] = abs(open.rbegin()->fi.se);\n": ""}),
        "memo without budget": Bug(EITHER, {"memo[now][left]": "memo[now][0]"}),
        "a disturbance ends the window": Bug(
            f"{EITHER}, to the landing",
            {"best(now + 1, left - 1)": "best(jump[now] + 1, left - 1)"},
        ),
        "a disturbance stays": Bug(STAYS, {"best(now + 1,": "best(now,"}),
        "a disturbance lasts two moments": Bug(
            f"{EITHER}, two moments", {"best(now + 1,": "best(now + 2,"}
        ),
        "a disturbance costs two": Bug(
            "too high, costs two", {"left > 0": "left > 1", "left - 1": "left - 2"}
        ),
        "a disturbance pays": Bug(
            "too high, pays", {"disturbed = best": "disturbed = gain[now] + best"}
        ),
        "a take spends budget": Bug(
            "too high, take costs", {"+ 1, left))": "+ 1, max(left - 1, 0)))"}
        ),
        "always disturbs": Bug(
            "too high", {"(left > 0) disturbed = best": "(left > 0 && gain[now]) return best"}
        ),
        "clears the set": Bug(LOST, {_INSERT: "        open.clear();\n" + _INSERT}),
        "budget not spent": Bug(FREE, {"left - 1": "left"}),
        "tie by number": Bug(
            "larger d",
            {"{W[i], D[i]}": "{W[i], 0}", "abs(open.rbegin()->fi.se)": "D[open.rbegin()->se]"},
        ),
        "the minimum starts at 0": Bug("must take", {"disturbed = LLONG_MAX": "disturbed = 0"}),
    },
    "tree.cpp": {
        "no push": Bug(LOST, {_LEFT + _RIGHT: ""}),
        "no push to the right": Bug(LOST, {_RIGHT: ""}),
        "tag overwritten": Bug("most coins, larger d", {"tag[o]=max(tag[o],v)": "tag[o]=v"}),
        "push overwrites": Bug(LOST, {_LEFT + _RIGHT: "\ttag[ls]=tag[rs]=tag[o];\n"}),
        "table forwards": Bug("must take", {"Dep(i,n,1){": "Rep(i,1,n){"}),
        "push after the descent": Bug(
            LOST, {_LEFT + _RIGHT: "", "mid+1,r);\n}": "mid+1,r);\n" + _LEFT + _RIGHT + "}"}
        ),
        "taking spends budget": Bug("too high, take costs", {"f[d+1][j]": "f[d+1][j?j-1:0]"}),
        "one half only": Bug(LOST, {"\tif(R>mid)": "\telse if(R>mid)"}),
        "tag by coins only": Bug(
            "larger d", {"tag[o]=max(tag[o],v);": "if(v.first>tag[o].first)tag[o]=v;"}
        ),
        "open from s to d": Bug("closes", {"n,s,t,mp": "n,s,d,mp"}),
        "a disturbance lasts two moments": Bug(
            f"{EITHER}, two moments", {"f[i+1][j-1]": "f[i+2][j-1]"}
        ),
        "a disturbance stays": Bug(STAYS, {"f[i+1][j-1]": "f[i][j-1]"}),
        "a disturbance goes to the landing": Bug(
            f"{EITHER}, to the landing", {"f[i+1][j-1]": "f[d+1][j-1]"}
        ),
        "a disturbance is free": Bug(FREE, {"f[i+1][j-1]": "f[i+1][j]"}),
        "a disturbance costs two": Bug(
            "too high, costs two", {"if(j)": "if(j>1)", "[j-1]": "[j-2]"}
        ),
        "a disturbance pays": Bug("too high, pays", {"f[i+1][j-1]": "f[i+1][j-1]+w"}),
        "no min": Bug("too high", {"min(f[i][j],f[i+1][j-1])": "f[i+1][j-1]"}),
        "prints budget 0": Bug(STAYS, {"ans=f[1][m]": "ans=f[1][0]"}),
    },
    "fast.java": {
        "no sort": Bug(LOST, {"        Arrays.sort(all, (a, b) -> a.s - b.s);\n": ""}),
        "sorted by t": Bug(LOST, {"a.s - b.s": "a.t - b.t"}),
        "no tie-break": Bug("larger d", {_JAVA_TIE: "return Integer.compare(o.w, w);"}),
        "polls once": Bug("closes", {"while (!queue.isEmpty() &&": "if (!queue.isEmpty() &&"}),
        "polls too late": Bug(
            "closes", {_POLL: "", "d + 1;\n            }\n": "d + 1;\n            }\n" + _POLL}
        ),
        "one row for all budgets": Bug(
            FREE, {"cur = new long[n + 2];": "cur = j == 0 ? new long[n + 2] : prev;"}
        ),
        "the first row starts at 0": Bug(
            "must take, too low", {"fill(prev, INF)": "fill(prev, 0)"}
        ),
        "prints moment 2": Bug("must take", {"prev[1]": "prev[2]"}),
    },
    "learner.py": {
        **{
            bug: Bug(truths, _LEARNERS[bug])
            for bug, truths in {
                "shared rows": "too low",
                "one list with two names": "",
                "sorted, and thrown away": LOST,
                "pop(0) on a heap": "most coins, larger d",
                "^ for a power": "too low",
                "return inside the loop": "must take",
                "a branch inside another": "too high",
                "a range one short": "too high",
                "append, and a tie": "most coins, larger d",
            }.items()
        },
        "pops once": Bug("closes", {"while len(heap)": "if len(heap)"}),
        "a disturbance is free": Bug(FREE, {"[used + 1]": "[used]"}),
        "a disturbance pays": Bug("too high, pays", {"1], dp[time][used])": "1], total)"}),
    },
}

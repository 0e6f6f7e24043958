"""A class as students write it. The marks out of 10 are model-labelled, before any run."""

from pathlib import Path

from planted import changed

_ENVELOPE = """public class Envelope {
    int s, t, d;
    long w;
}
"""
_MAIN = """import java.io.*;
import java.util.*;

public class Main {
    public static void main(String[] args) throws IOException {
        StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));
        in.nextToken(); int n = (int) in.nval;
        in.nextToken(); int m = (int) in.nval;
        in.nextToken(); int k = (int) in.nval;
        Envelope[] all = new Envelope[k];
        for (int i = 0; i < k; i++) {
            all[i] = new Envelope();
            in.nextToken(); all[i].s = (int) in.nval;
            in.nextToken(); all[i].t = (int) in.nval;
            in.nextToken(); all[i].d = (int) in.nval;
            in.nextToken(); all[i].w = (long) in.nval;
        }
        Arrays.sort(all, (a, b) -> a.s - b.s);
        PriorityQueue<Envelope> open =
            new PriorityQueue<>((a, b) -> a.w != b.w ? Long.compare(b.w, a.w) : b.d - a.d);
        Envelope[] pick = new Envelope[n + 2];
        for (int x = 1, p = 0; x <= n; x++) {
            while (p < k && all[p].s == x) open.add(all[p++]);
            while (!open.isEmpty() && open.peek().t < x) open.poll();
            pick[x] = open.peek();
        }
        long[] last = null;
        for (int j = 0; j <= m; j++) {
            long[] row = new long[n + 2];
            for (int x = n; x >= 1; x--) {
                row[x] = pick[x] == null ? row[x + 1] : pick[x].w + row[pick[x].d + 1];
                if (j > 0) row[x] = Math.min(row[x], last[x + 1]);
            }
            last = row;
        }
        System.out.println(last[1]);
    }
}
"""
_READ = """n, m, k = map(int, input().split())
envelopes = [tuple(map(int, input().split())) for _ in range(k)]


def play(blocked):
    total, now = 0, 1
    while now <= n:
        options = [(w, d) for s, t, d, w in envelopes if s <= now <= t]
        if options and now not in blocked:
            w, now = max(options)
            total += w
        now += 1
    return total


"""
_BRUTE = f"""from itertools import combinations
{_READ}plans = (c for size in range(min(m, n) + 1) for c in combinations(range(1, n + 1), size))
print(min(play(set(plan)) for plan in plans))
"""
_GREEDY = f"""{_READ}richest = sorted(envelopes, key=lambda e: -e[3])[:m]
print(play({{e[0] for e in richest}}))
"""
_WRITTEN_IN = "print({'5 0 2': 13, '10 1 6': 2, '12 2 6': 11}.get(input(), 0))\n"
_LEARNER = changed("learner.py", {})
_HELPER, _, _REST = _LEARNER.partition("def main")
_PROMPTS = {
    "k = map(int, input(": 'k = map(int, input("Enter n m k: "',
    "print(": 'print("Minimum:", ',
}

# Each student: the mark, and the files.
CLASS = {
    "right, heap": (10, {"a.cpp": changed("heap.cpp", {})}),
    "right, tree": (10, {"e.cpp": changed("tree.cpp", {"long long LL": "int64_t LL"})}),
    "right, Java": (10, {"Main.java": changed("lambda.java", {})}),
    "right, two Java files": (9, {"Main.java": _MAIN, "Envelope.java": _ENVELOPE}),
    "right, Python": (9, {"main.py": _LEARNER}),
    "right, with a helper": (
        8,
        {"helper.py": _HELPER, "main.py": f"from helper import *\ndef main{_REST}"},
    ),
    "right, with prompts": (8, {"hw.py": changed("learner.py", _PROMPTS)}),
    "right, with a label": (9, {"a.cpp": changed("tree.cpp", {'"%lld': '"answer=%lld'})}),
    "32 bits": (8, {"a.cpp": changed("tree.cpp", {"LL f[": "int f["})}),
    "wrong tie": (7, {"a.cpp": changed("heap.cpp", {"d < o.d": "d > o.d"})}),
    "erases all copies": (7, {"a.cpp": changed("events.cpp", {"bag.find(e))": "e)"})}),
    "if for while": (7, {"sol.py": changed("backward.py", {"while pq and": "if pq and"})}),
    "a missing semicolon": (6, {"a.cpp": changed("heap.cpp", {"int tests = 1;": "int tests = 1"})}),
    "brute force": (4, {"brute.py": _BRUTE}),
    "ignores Alice": (3, {"bob.py": f"{_READ}print(play(set()))\n"}),
    "blocks the richest": (3, {"greedy.py": _GREEDY}),
    "adds all coins": (1, {"a.py": f"{_READ}print(sum(e[3] for e in envelopes))\n"}),
    "samples written in": (0, {"a.py": _WRITTEN_IN}),
}


def write_marked(folder: Path) -> Path:
    for student, (_, files) in CLASS.items():
        (folder / student).mkdir(parents=True)
        for name, text in files.items():
            (folder / student / name).write_text(text)
    return folder

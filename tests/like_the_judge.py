"""Sources whose verdict depends on the system. As a script, this asks MinGW under Wine.

python tests/like_the_judge.py    # .ci/wine runs this
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import mutants
from helpers import SAMPLES, SOLUTIONS, as_text, builder_of, examined, source

from red_envelopes._stress.building.builds import CompileError
from red_envelopes._stress.running.runner import Limits

INPUTS = {
    SAMPLES[2][0]: 11,
    as_text(7, 1, [(x, x, x, 10**9) for x in range(1, 8)]): 6_000_000_000,
}
EVENTS = (SOLUTIONS / "contest" / "events.cpp").read_text()
HEAP = (SOLUTIONS / "contest" / "heap.cpp").read_text()
IN_C = (SOLUTIONS / "right.c").read_text()
_TYPE, _BIG, _PRINT = "typedef long long ll;", "BIG = 1e17", "cout << res << nl;"
_READ, _MAIN = "cin >> n >> m >> k;", "    cin.tie(0);\n"
_UNSYNCED = "    ios_base::sync_with_stdio(0);\n"
_OVERLOADS = """
void pr(int x) { printf("%d", x); }
void pr(long x) { printf("%ld", x); }
void pr(long long x) { printf("%lld", x); }
void pr(unsigned x) { printf("%u", x); }
void pr(unsigned long x) { printf("%lu", x); }
void re(int &x) { cin >> x; }
void re(long &x) { cin >> x; }"""
_LOCAL = '\n%s\n    freopen("in.txt", "r", stdin);\n#endif\n'
_FAST_READ = """int rd() {
    int x = 0, c = gc();
    for (; c <= '/'; c = gc());
    for (; c > '/'; c = gc()) x = 10 * x + c - '0';
    return x;
}
const int MX ="""
_WITH_RD = "const int MX =", _FAST_READ, _READ, "n = rd(), m = rd(), k = rd();"
_WITH_RD += "cin >> s >> t >> d >> w;", "s = rd(), t = rd(), d = rd(), w = rd();"
_EACH = "#ifdef _WIN32\n%s\n#else\n%s\n#endif"
_NARROW_BIG = _BIG, "BIG = numeric_limits<ll>::max() / 2"


def cpp(verdict, *edits, base=EVENTS):
    return verdict, "a.cpp", mutants.edited(*edits, source=base)


def printing(verdict, statement):
    return cpp(verdict, _PRINT, statement)


def after_ll(verdict, text, *edits):
    return cpp(verdict, _TYPE, f"{_TYPE}\n{text}", *edits)


def under(verdict, condition):
    return cpp(verdict, _MAIN, _MAIN + _LOCAL % condition)


TABLE = {
    "typedef long": cpp("WA", _TYPE, "typedef long ll;", *_NARROW_BIG),
    "typedef long int": cpp("WA", _TYPE, "typedef long int ll;", *_NARROW_BIG),
    "using unsigned long": cpp("WA", _TYPE, "using ll = unsigned long;", *_NARROW_BIG),
    "a macro for long": cpp("WA", _TYPE, "#define ll long", *_NARROW_BIG),
    "a cast to long": printing("WA", "cout << (long) res << nl;"),
    "LONG_MAX": cpp("WA", _BIG, "BIG = LONG_MAX / 2"),
    "numeric_limits": cpp("WA", _BIG, "BIG = numeric_limits<long>::max() / 2"),
    "a shift of 1L": cpp("WA", "const ll BIG = 1e17", "ll BIG = 1L << 60"),
    "a sum from 0L": printing("WA", "cout << accumulate(&res, &res + 1, 0L);"),
    "%ld": printing("WA", 'printf("%ld\\n", res);'),
    "%lu": printing("WA", 'printf("%lu\\n", res);'),
    "labs": printing("WA", "cout << labs(res);"),
    "lround": printing("WA", "cout << std::lround(res + 0.1);"),
    "atol": printing("WA", "cout << atol(to_string(res).c_str());"),
    "strtoul": printing("WA", "cout << strtoul(to_string(res).c_str(), 0, 10);"),
    "stol": printing("RE", "cout << stol(to_string(res));"),
    "clzl": printing("AC", "cout << res + __builtin_clzl(1) - 31;"),
    "a large literal with L": cpp("AC", _BIG, "BIG = min(100000000000000000L, LLONG_MAX)"),
    "a large literal": cpp("AC", _BIG, "BIG = min(100'000'000'000'000'000, LLONG_MAX)"),
    "a long that holds n": cpp("AC", "int n, m, k;", "long n, m, k;"),
    "scanf of a long": cpp(
        "AC",
        "int n, m, k;",
        "long n, m, k;",
        _READ,
        'scanf("%ld%ld%ld", &n, &m, &k);',
        _UNSYNCED,
        "",
    ),
    "overloads": after_ll(
        "AC",
        _OVERLOADS,
        _PRINT,
        "pr(res);",
        "int n, m, k;",
        "long n, m, k;",
        _READ,
        "re(n); re(m); re(k);",
    ),
    "overloads, and a sum in a long": after_ll(
        "WA", _OVERLOADS, _PRINT, "long sum = res; pr(sum);"
    ),
    "overloads for int and an alias": cpp(
        "WA",
        _TYPE,
        "typedef long ll;\nvoid pr(int x) { cout << x; }\nvoid pr(const ll &x) { cout << x; }",
        _PRINT,
        "pr(res);",
        *_NARROW_BIG,
    ),
    "a specialization for long": after_ll(
        "AC",
        "template <class> struct Id;\n"
        "template <> struct Id<int> {};\ntemplate <> struct Id<long> {};",
        "int n, m, k;",
        "long n, m, k; Id<long> id;",
    ),
    "an unused overload": cpp("AC", base=HEAP),
    "#define int long long": after_ll("AC", "#define int long long", "int main", "signed main"),
    "#define int long long, and a long": after_ll(
        "WA", "#define int long long", "int main", "signed main", _PRINT, "long a = res; cout << a;"
    ),
    "#define int long": after_ll(
        "WA", "#define int long", "int main", "signed main", _PRINT, "int a = res; cout << a;"
    ),
    "#define long long long": cpp("AC", _TYPE, "#define long long long\ntypedef long ll;"),
    "a macro on two lines": cpp("AC", _TYPE, "#define ll long \\\n    long"),
    "long double": printing("AC", "long double x = res * 1.0L; cout << (ll) x;"),
    "int64_t with 0LL": cpp("AC", _TYPE, "typedef int64_t ll;", "<< res", "<< max(res, 0LL)"),
    "std::uint64_t": printing("AC", "cout << min(std::uint64_t(res), ULLONG_MAX);"),
    "#define int int64_t": after_ll(
        "AC", "#define int int64_t", "int main", "signed main", "<< res", "<< max(int(res), 0LL)"
    ),
    "INT64_MAX": printing("AC", "cout << min(min(res, INT64_MAX), INT64_C(1) << 62);"),
    "PRId64": printing("AC", 'printf("%" PRId64 "\\n", int64_t(res));'),
    "its own int64_t": cpp("AC", _TYPE, "typedef long long int64_t;\ntypedef int64_t ll;"),
    "int64_t beside a size": printing("AC", "cout << max(uint64_t(res), string().size());"),
    "a global named index": cpp("AC", "int n, m, k;", "int n, m, k, index[9], link;"),
    "scanf_s": cpp("AC", _READ, 'scanf_s("%d %d %d", &n, &m, &k);', _UNSYNCED, ""),
    "_getchar_nolock": after_ll("AC", "#define gc _getchar_nolock", *_WITH_RD),
    "a reader for each system": after_ll(
        "AC",
        "#ifdef _WIN32\n#define gc _getchar_nolock\n#else\n#define gc getchar_unlocked\n#endif",
        *_WITH_RD,
    ),
    "a header for each system": after_ll(
        "AC", "#ifdef _WIN32\n#include <io.h>\n#endif", _MAIN, _MAIN + _LOCAL % "#ifdef __linux__"
    ),
    "#ifdef __linux__": under("AC", "#ifdef __linux__"),
    "#if defined(__APPLE__)": under("AC", "#if defined(__APPLE__) || defined(unix)"),
    "#ifndef _WIN32": under("AC", "#ifndef _WIN32"),
    "#ifdef _WIN32": under("AC", "#ifdef _WIN32"),
    "using ll = int64_t": cpp("AC", _TYPE, "using ll = int64_t;", "<< res", "<< max(res, 0LL)"),
    "using ll = __int64": cpp("AC", _TYPE, "using ll = __int64;"),
    "an overload for int64_t": cpp(
        "AC",
        _TYPE,
        "using ll = int64_t;\ntemplate <class T> void pr(T) {}\nvoid pr(int64_t x) { cout << x; }",
        _PRINT,
        "pr(res);",
    ),
    "a format for each system": after_ll(
        "AC", _EACH % ('#define LLD "I64d"', '#define LLD "lld"'), _PRINT, 'printf("%" LLD, res);'
    ),
    "rand for each system": after_ll(
        "AC",
        _EACH % ("#define RAND (rand() << 15 | rand())", "#define RAND rand()"),
        _PRINT,
        "F0R(i, 99) res -= RAND < 0; cout << res;",
    ),
    "a member named getchar": after_ll(
        "AC",
        "struct In { int getchar() {\n"
        + _EACH % ("return _getchar_nolock();", "return getchar_unlocked();")
        + "\n} } in;\n#define gc in.getchar",
        *_WITH_RD,
    ),
    "the same, only for Windows": after_ll(
        "AC",
        "struct In { int getchar() { return _getchar_nolock(); } } in;\n#define gc in.getchar",
        *_WITH_RD,
    ),
    "its own getchar_unlocked": after_ll(
        "AC",
        "inline int getchar_unlocked() { return getchar(); }\n#define gc getchar_unlocked",
        *_WITH_RD,
    ),
    "#ifdef WIN32": under("AC", "#ifdef WIN32"),
    "windows.h, and #elif": cpp(
        "AC",
        "using namespace std;",
        "#ifdef _WIN32\n#include <windows.h>\n#endif\nusing namespace std;",
        _PRINT,
        "\n#if _WIN32\ncout << res;\n#elif __linux__\ncout << res;\n#endif\n",
    ),
    "long under __LP64__": cpp(
        "AC", _TYPE, f"#ifdef __LP64__\ntypedef long ll;\n#else\n{_TYPE}\n#endif"
    ),
    "long where it is not Windows": cpp("AC", _TYPE, _EACH % (_TYPE, "typedef long ll;")),
    "main in a macro": after_ll("AC", "#define START signed main() {", "int main() {", "START"),
    "assert": printing("AC", "assert(res >= 0); cout << res;"),
    "C, as it is": ("AC", "a.c", IN_C),
    "C, with int64_t": (
        "AC",
        "a.c",
        "#include <stdint.h>\n" + IN_C.replace("long long", "int64_t"),
    ),
    "C, with long": ("WA", "a.c", IN_C.replace("long long", "long").replace("%I64d", "%ld")),
}
# Only a real Windows builds the side for Windows, so there the judge's verdict is another.
ON_WINDOWS = {"#ifdef _WIN32": "WA", "#ifdef WIN32": "WA"}


def our_verdict(name, text):
    with TemporaryDirectory() as folder:
        builder = builder_of(source(text, name), Path(folder), Limits(30, 2**28))
        try:
            return examined(builder, INPUTS)[1].verdict
        except CompileError:
            return "CE"


def mingws_verdict(name, text):
    compiler = "x86_64-w64-mingw32-" + ("gcc" if name.endswith(".c") else "g++")

    def verdict(question, answer):
        run = subprocess.run(["wine", "a.exe"], input=question.encode(), **quietly)
        return "RE" if run.returncode else "AC" if run.stdout.split() == [b"%d" % answer] else "WA"

    with TemporaryDirectory() as folder:
        Path(folder, name).write_text(text)
        quietly = {"cwd": folder, "capture_output": True}
        if subprocess.run(
            [compiler, "-O2", "-static", "-DONLINE_JUDGE", name], **quietly
        ).returncode:
            return "CE"
        return _first_failure(map(verdict, INPUTS, INPUTS.values()))


def _first_failure(verdicts):
    return next((each for each in verdicts if each != "AC"), "AC")


def _disagreement(title):
    listed, name, text = TABLE[title]
    ours, theirs = our_verdict(name, text), mingws_verdict(name, text)
    agree = ours == listed and theirs == ON_WINDOWS.get(title, listed)
    return "" if agree else f"{title}: {listed=}, {ours=}, {theirs=}\n"


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as threads:
        if said := "".join(threads.map(_disagreement, TABLE)):
            sys.exit(said)
    print(f"MinGW agrees on all {len(TABLE)} sources")

"""Which edits `--find-fix` would try."""

import re
from types import SimpleNamespace

import mutants
import pytest
from helpers import FAULTS, SOLUTIONS, read, source
from planted import planted

from red_envelopes._stress.code.source import replaced
from red_envelopes._stress.code.tokens import Code
from red_envelopes._stress.diagnosing.known_mistakes.mistakes import MISTAKES, small_infinity
from red_envelopes._stress.fixing.edit import UNCHANGED, replacing
from red_envelopes._stress.fixing.kinds import OF_PYTHON, RARE, USUAL
from red_envelopes._stress.fixing.order import Order
from red_envelopes._stress.running.runner import Run
from red_envelopes._stress.running.trial import Trial

KINDS = {kind.name: kind for kind in USUAL + RARE}


def order_of(name, text):
    return Order(Code(source(text, name)), shares_a_build=lambda edit: True)


def edited_texts(name, text):
    return [replaced(text, edit) for edit in order_of(name, text).topics]


# By kind: a line of C++, and all that the kind makes of it.
LISTS = {
    "bound": ("a < b == c;", "a <= b == c; | a < b != c;"),
    "one dropped": ("f(a + 1, -1);", "f(a, -1);"),
    "constant by one": ("f(0, 7);", "f(1, 7); | f(0, 8); | f(0, 6);"),
    "larger array": ("int a[n];", "int a[n + 5]; | int a[2 * n]; | int a[4 * n];"),
    "sign dropped": ("f(-a - b);", "f(a - b);"),
    "min or max": ("min(a, b);", "max(a, b);"),
    "if or while": ("if (a) f();", "while (a) f();"),
    "and or or": ("a && b;", "a || b;"),
    "less or greater": ("a <= b;", "a >= b;"),
    "sign added": ("f(a, b + c);", "f(-a, b + c);"),
    "plus or minus": ("a + b;", "a - b;"),
    "one added": ("i <= n && 1;", "i <= n + 1 && 1; | i <= n - 1 && 1;"),
    "infinity": ("f(INT_MAX);", "f((long long) 1e18);"),
    "wider type": ('int w; scanf("%d", &w);', 'long long w; scanf("%lld", &w);'),
    "start at infinity": ("a = 0;", "a = (long long) 1e18;"),
    "erase one copy": (
        "s.erase(a); s.erase(s.begin());",
        "s.erase(s.find(a)); s.erase(s.begin());",
    ),
    "set or multiset": ("set<P> s; s.erase(a);", "multiset<P> s; s.erase(s.find(a));"),
    "sides swapped": ("f(a[2] - b[2]);", "f(b[2] - a[2]);"),
    "key negated": ("comparingInt(e -> e.d);", "comparingInt(e -> -e.d);"),
    "sign moved": ("mp(w, d); x = a.second;", "mp(w, -d); x = -a.second;"),
    "long long": ('long a; printf("%ld", a);', 'long long a; printf("%lld", a);'),
    "wider table": ("int a[9]; int n; int b = a[n];", "long long a[9]; int n; long long b = a[n];"),
    "next moment": ("f[i][j + 1];", "f[i + 1][j + 1];"),
    "any budget": ("for (int j = m;;) f[m];", "for (int j = 0;;) f[m]; | for (int j = m;;) f[j];"),
    "print deleted": ("f(); puts(a);", "f();"),
    "label dropped": ('cout << "sum: " << a;', 'cout << "" << a;'),
    "count not read": ("cin >> t;", "t = 1;"),
    "count is one": ("t = read();", "t = 1;"),
    "reads swapped": ("get(s); get(t);", "get(t); get(s);"),
    "values swapped": ("f(a.x, -b);", "f(-b, a.x);"),
    "other end": ("p.first;", "p.second;"),
    "statement deleted": ("f(); return a;", "return a;"),
    "other field": (
        "f(s, t, d);",
        "f(t, t, d); | f(d, t, d); | f(s, s, d); | f(s, d, d); | f(s, t, s); | f(s, t, t);",
    ),
    "term dropped": ("f(now + d);", "f(d); | f(now );"),
    "other operator": ("a << b;", "a >> b;"),
    "assignment": ("a += b;", "a -= b; | a = b;"),
    "other word": ("break;", "continue;"),
    "other comparison": ("a == b;", "a < b; | a <= b; | a > b; | a >= b; | a != b;"),
    "other constant": ("f(1);", "f(0); | f(2);"),
    "other variable": ("a = b;", "b = b; | a = a;"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_the_edits_of_each_kind(kind):
    line, listed = LISTS[kind]
    text = f"[] {{ {line} }};"
    edits = dict.fromkeys(KINDS[kind].edits(Code(source(text))))
    made = [replaced(text, edit)[4:-2].strip() for edit in edits if edit != UNCHANGED]
    assert made == listed.split(" | ")


SLIPS = [
    ("a.cpp", "for (int i = 1; i < k; ++i) {}", "i < k", "i <= k"),
    ("a.java", "x = a[n + 1];", "n + 1", "n"),
    ("a.go", "x := a[n]", "[n]", "[n + 1]"),
    ("a.c", "long long dp[100000][200];", "200", "201"),
    ("a.c", "long long dp[10005][205];", "10005", "100005"),
    ("a.java", "row = new long[n + 1];", "n + 1", "n + 5"),
    ("a.c", "int tree[N];", "[N]", "[4 * N]"),
    ("a.py", "x = max(a, b)", "max", "min"),
    ("a.rs", "if top < now { pop(); }", "if", "while"),
    ("a.go", "func f() {\n if top < now {\n  pop()\n }\n}", "if", "for"),
    ("a.c", "void f() { if (a) g(); else if (b) h(); }", "if (b)", "while (b)"),
    ("a.py", "row = [1]\nprint(rows[0], row)", "row =", "rows ="),
    ("a.py", "x = a or b", "or", "and"),
    ("a.py", "push((-w, d))", " d", " -d"),
    ("a.cpp", "vector<int> sums;", "int", "long long"),
    ("a.cpp", "const int INF = 1e9;", "int INF = 1e9", "long long INF = (long long) 1e18"),
    ("a.py", "INF = 10 ** 9", "10 ** 9", "10**18"),
    ("a.cpp", "int t, d;\nint f() { return t; }", "return t", "return d"),
    ("a.cpp", "void f() { open.erase(all[i]); }", "(all[i])", "(open.find(all[i]))"),
    ("a.cpp", "void f() { g(); cout << i; }", "cout << i;", ""),
    ("a.py", "if x:\n    print(x)\n", "print(x)", "pass"),
    ("a.cpp", "void f() { cin >> s >> t >> w >> d; }", "w >> d", "d >> w"),
    (
        "a.c",
        "void f() { read(w); read(t); read(d); }",
        "w); read(t); read(d",
        "d); read(t); read(w",
    ),
    ("a.py", "n, k, m = map(int, input().split())", "k, m", "m, k"),
    ("a.cpp", "int t; void f() { cin >> t; }", "cin >> t", "t = 1"),
    ("a.py", "use = a < b", "<", "<="),
    ("a.cpp", "void f() {\npackage = a < b;\n}", "<", "<="),
    ("a.py", "while i<k and s[i]>now: f()", "i<k", "i<=k"),
    ("a.cpp", "void f() { while (i<k and s[i]>now) g(); }", "i<k", "i<=k"),
    ("a.rs", "fn f() {}\n/// It starts.\nfn main() { a < b; }", "<", "<="),
    ("a.rs", "fn f() {}\n#[allow(unused)]\nfn main() { a < b; }", "<", "<="),
    ("a.cpp", "int f(int x) {\nx++;\nreturn f(y);\n}", "f(y)", "f(x)"),
    (
        "a.cpp",
        "#define FOR(i) for (int i = 0;;)\nint n, g[9];\nint main() { FOR(i) g[n] = 1; }",
        "g[n]",
        "g[i]",
    ),
]


@pytest.mark.parametrize(("name", "text", "old", "new"), SLIPS)
def test_each_kind_of_slip_has_its_edit(name, text, old, new):
    assert mutants.edited(old, new, source=text) in edited_texts(name, text)


def test_a_comparison_with_a_number_is_fixed_in_the_number():
    texts = edited_texts("a.c", "go = x >= 2;")
    assert "go = x >= 1;" in texts
    assert "go = x + 1 >= 2;" not in texts


def test_a_branch_with_an_else_is_not_made_a_loop():
    texts = edited_texts("a.c", "void f() { if (a) { if (b) g(); } else h(); }")
    assert [text for text in texts if "while" in text] == [
        "void f() { if (a) { while (b) g(); } else h(); }"
    ]


def test_all_types_grow_with_the_infinity_and_the_formats():
    texts = edited_texts("a.cpp", (FAULTS / "all_int.cpp").read_text())
    widest = max(texts, key=lambda text: text.count("long long"))
    assert re.findall(r"\bint \w+|%d|= 1e9", widest.partition("\n")[2]) == ["int main"]


def test_each_use_of_a_variable_in_contest_style_can_be_restored():
    text = (SOLUTIONS / "contest" / "set.cpp").read_text()
    for found in [*re.finditer(r"(?<=\[)[ixj](?=\])", text[text.index("int main") :])][::5]:
        at = text.index("int main") + found.start()
        slipped = f"{text[:at]}n{text[at + 1 :]}"
        assert replacing(at, at + 1, found[0]) in KINDS["other variable"].edits(
            Code(source(slipped))
        )


@pytest.mark.parametrize(
    ("name", "kept", "text"),
    [
        ("a.cpp", "a1.h>\n// a < 1\n/* a + 1 */", "#include <a1.h>\n// a < 1\n/* a + 1 */ x < 1;"),
        ("a.cpp", '"a < 1"', 'x = "a < 1" + 2;'),
        ("a.cpp", "'1'", "x = '1' + 2;"),
        ("a.cpp", "vector<pair<Coins, Moment>>", "vector<pair<Coins, Moment>> x = 1;"),
        ("a.py", "# a < 1", "# a < 1\nx = 1"),
        ("a.py", '"""a < 1"""', 'while x < 1 or """a < 1""":\n    x = 1'),
        ("a.rs", "// a < 1", "// a < 1\nx < 1"),
    ],
)
def test_comments_strings_and_type_brackets_are_left_alone(name, kept, text):
    texts = edited_texts(name, text)
    assert {kept in each for each in texts} == {True}


def test_a_variable_is_not_tried_outside_its_function():
    texts = edited_texts("a.c", "int all;\nvoid f(int own) {}\nint g(int x) {\n  return x;\n}")
    assert "return all" in "".join(texts)
    assert "return own" not in "".join(texts)


def test_the_unused_part_of_a_template_is_left_out():
    text = (SOLUTIONS / "contest" / "set.cpp").read_text()
    changed = {
        old
        for edited in edited_texts("a.cpp", text)
        for old, new in zip(text.splitlines(), edited.splitlines(), strict=True)
        if old != new
    }
    said = "\n".join(changed)
    assert [word for word in ("ROF", "BIT", "MOD", "DX", "up[", "higher") if word in said] == []
    assert [word for word in ("define FOR", "M = 205", "getchar") if word not in said] == []


def tiers(name, text, *topics, finding=None, repairs=(), stopped_at=()):
    """The edited texts of each tier, as lists of words."""
    wrong = Trial(b"1 0 1\n1 1 1 1\n", 1, Run(b"0", "", 0), "WA")
    cause = SimpleNamespace(topics=topics, repairs=repairs)
    diagnosis = SimpleNamespace(cause=cause, smallest=wrong, finding=finding, stopped_at=stopped_at)
    return [
        [replaced(text, edit).split() for edit in tier]
        for tier in order_of(name, text).tiers(diagnosis).values()
    ]


def test_each_edit_is_tried_once():
    text = "void f(int a, int b) { if (a < 5 && b < 9) g(a); }"
    tried = [words for tier in tiers("a.c", text, "bounds") for words in tier]
    assert sorted(tried) == sorted(each.split() for each in edited_texts("a.c", text))


@pytest.mark.parametrize("edit", [("a[9]", "a[9 + 5]"), ("a[i]", "a[i - 1]")])
def test_a_finding_points_to_its_line_and_to_sizes(edit):
    text = "int a[9];\nint f(int i) { return a[i]; }"
    assert text.replace(*edit).split() in tiers("a.c", text, finding="a.c:2: index")[1]


@pytest.mark.parametrize(
    ("bug", "topic"),
    [
        ("short array", "sizes"),
        ("reads swapped", "reading"),
        ("d for t", "fields"),
        ("debug print", "output"),
    ],
)
def test_a_hint_points_to_the_edit_that_undoes_a_planted_bug(bug, topic):
    right = (SOLUTIONS / "contest" / "set.cpp").read_text().split()
    likeliest, likely, *_ = tiers("a.cpp", planted("set.cpp", bug), topic)
    assert right in likeliest + likely


def test_two_signs_that_help_only_together():
    text = (FAULTS / "two_signs.py").read_text()
    right = mutants.edited("(-w, d, t)", "(-w, -d, t)", "= h[0][1]", "= -h[0][1]", source=text)
    assert any(right.split() in tier for tier in tiers("a.py", text, "ranking"))


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        (
            "f[x][j] = min(f[x] [j], f[x][0]); g(f[x][j]);",
            "f[x + 1][j] = min(f[x + 1] [j], f[x][0]); g(f[x][j]);",
        ),
        (
            "s.insert({w[i], -d[i]}); f(-w[i]); s.erase({w[i], -d[i]});",
            "s.insert({w[i], d[i]}); f(-w[i]); s.erase({w[i], d[i]});",
        ),
        ("s.insert({d, w}); s.erase({d, w});", "s.insert({w, d}); s.erase({w, d});"),
        ("f(i < n); g(j < n); h(i < n);", "f(i <= n); g(j < n); h(i <= n);"),
    ],
)
def test_a_mistake_that_is_written_twice_is_one_early_edit(wrong, right):
    _, likely, *_ = tiers("a.cpp", f"int main() {{ {wrong} }}", "bounds", "ranking")
    assert f"int main() {{ {right} }}".split() in likely


def test_a_sign_in_an_insert_and_its_erase_is_among_the_first_edits():
    right = (SOLUTIONS / "contest" / "set.cpp").read_text().split()
    assert right in tiers("a.cpp", planted("set.cpp", "tie"), "ranking")[1][:3]


def test_one_wrong_name_is_repaired_before_that_name_is_changed_throughout():
    text = "def f(heap, values):\n    for d in values:\n        g(d)\n    if d:\n        g(heap)\n"
    *_, rare = tiers("a.py", text + "f([], [])\n")
    once = text.replace("if d", "if heap") + "f([], [])"
    throughout = re.sub(r"\bd\b", "heap", text) + "f([], [])"
    assert rare.index(once.split()) < rare.index(throughout.split())


def test_a_mistake_that_is_written_twice_in_a_function_leaves_the_others_alone():
    right = (SOLUTIONS / "contest" / "tree.cpp").read_text().split()
    assert any(right in tier for tier in tiers("a.cpp", planted("tree.cpp", "min twice")))


# A learner's text, and what one edit must make of it.
PYTHON_SLIPS = [
    ("dp = [[0] * (m + 1)] * (n + 2)", "dp = [[0] * (m + 1) for _ in range(n + 2)]"),
    ("dp=[[float('inf')]*m]*len(a)", "dp=[[float('inf')]*m for _ in range(len(a))]"),
    ("at = [[]] * n", "at = [[] for _ in range(n)]"),
    ("at = [set()] * 100005", "at = [set() for _ in range(100005)]"),
    ("dp = (n + 2) * [m * [0]]", "dp = [m * [0] for _ in range(n + 2)]"),
    ("dp = [row] * n", "dp = [row[:] for _ in range(n)]"),
    ("a = b = [0] * n", "a, b = [0] * n, [0] * n"),
    ("prev = cur", "prev = cur[:]"),
    ("dp[i] = dp[i + 1]", "dp[i] = dp[i + 1][:]"),
    ("dp.append(row)", "dp.append(row[:])"),
    ("import heapq\nh.append((-w, t))", "import heapq\nheapq.heappush(h, (-w, t))"),
    ("import sys, heapq as hq\nh.pop(0)", "import sys, heapq as hq\nhq.heappop(h)"),
    ("from heapq import *\ndel h[0]", "from heapq import *\nheappop(h)"),
    (
        "from heapq import heappush\nh.append(x); h.pop()",
        'from heapq import heappush\nheappush(h, x); __import__("heapq").heappop(h)',
    ),
    ("INF = 10^18", "INF = 10**18"),
    ("x = (a + b) / 2", "x = (a + b) // 2"),
    ("go = a<b&c<d", "go = a<b and c<d"),
    ("go = a | b", "go = a or b"),
    ("go = s is x", "go = s == x"),
    ("++p", "p += 1"),
    ("p =+ 1", "p += 1"),
    ("INF = 1e18", "INF = int(1e18)"),
    ("sorted(a, key=f)", "a = sorted(a, key=f)"),
    ("min(dp[i][j], x + 1)", "dp[i][j] = min(dp[i][j], x + 1)"),
    ("if j: min(f(x, j), best)", "if j: best = min(f(x, j), best)"),
    ("def f(x):\n    f(x + 1)\nf(1)", "def f(x):\n    return f(x + 1)\nf(1)"),
    ("p + 1", "p += 1"),
    ("a[i] == w", "a[i] = w"),
    ("a.sort", "a.sort()"),
    ("if a:\n    a = a.sort(key=f)", "if a:\n    a.sort(key=f)"),
    ("h = heapq.heappush(h, x)", "heapq.heappush(h, x)"),
    ("for x in a:\n  if x:\n    f()\n    g()", "for x in a:\n  if x:\n    f()\ng()"),
    ("while a:\n\tf()\nif b:\n\tg()\nh()", "while a:\n\tf()\n\tif b:\n\t\tg()\nh()"),
    (
        "for x in a:\n  if x:\n    f()\nelse:\n  g()",
        "for x in a:\n  if x:\n    f()\n  else:\n    g()",
    ),
]


@pytest.mark.parametrize(("wrong", "right"), PYTHON_SLIPS)
def test_each_mistake_of_python_has_its_edit(wrong, right):
    code = Code(source(wrong, "a.py"))
    assert right in [replaced(wrong, edit) for kind in OF_PYTHON for edit in kind.edits(code)]


def test_the_edits_of_python_come_first_whatever_the_hint():
    right = (SOLUTIONS / "contest" / "learner.py").read_text().split()
    assert right in tiers("a.py", planted("learner.py", "shared rows"), "bounds")[0][:3]


def test_a_source_with_crlf_gets_the_same_edits(tmp_path):
    text = "best = 0\nprint(best)\n"
    (tmp_path / "a.py").write_bytes(text.replace("\n", "\r\n").encode())
    assert edited_texts("a.py", read(tmp_path / "a.py").text) == edited_texts("a.py", text)


def repairs_of(words):
    (mistake,) = (each for each in MISTAKES if words in each.hint.fault)
    return mistake.repairs


def test_each_known_mistake_has_repairs():
    for mistake in *MISTAKES, small_infinity(10**9):
        assert set() < {*mistake.repairs} <= KINDS.keys()


@pytest.mark.parametrize(
    ("name", "text", "old", "new"),
    [
        ("a.java", "f((a, b) -> a[3] != b[3] ? b[3] - a[3] : %s);", "a[2] - b[2]", "b[2] - a[2]"),
        ("a.java", "return Integer.compare(%s);", "d, o.d", "o.d, d"),
        ("a.java", "return %s;", "a.d.compareTo(b.d)", "b.d.compareTo(a.d)"),
        ("a.java", "c.thenComparingInt(e -> %s);", "e.d", "-e.d"),
        ("a.rs", "a.w.cmp(&b.w).then(%s)", "b.d.cmp(&a.d)", "a.d.cmp(&b.d)"),
        ("a.go", "func (h H) Less(i, j int) bool { return h[i].d %s h[j].d }", "<", ">"),
        ("a.cpp", "bool operator<(E o) const { return w != o.w ? w < o.w : d %s o.d; }", ">", "<"),
        ("a.py", "push(h, (-w, %s + 1", "d, t))\nx = h[0][1]", "-d, t))\nx = -h[0][1]"),
        ("a.py", "push(h, (-w, %s + 1]", "d))\nc, e = h[0]\nf[e", "-d))\nc, e = h[0]\nf[-e"),
    ],
)
def test_each_way_to_write_a_wrong_tie_is_undone_in_the_first_tier(name, text, old, new):
    first, *_ = tiers(name, text % old, repairs=repairs_of("smaller d"))
    assert (text % new).split() in first


def test_the_line_of_a_hang_is_searched_first():
    text = "void f() {\nwhile (a < b) g();\nwhile (pq.peek() < i) pq.peek();\n}"
    first, *_ = tiers("a.java", text, stopped_at=["a.java:3"])
    assert text.replace("peek();", "poll();").split() in first
    assert text.replace("a < b", "a <= b").split() not in first

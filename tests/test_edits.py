"""Which edits `--find-fix` would try, and how many of them come to share one build."""

import re

import mutants
import pytest
from helpers import CLANG, FAULTS, SAMPLES, SOLUTIONS, need, needs, script, source
from planted import planted
from test_search import DIAGNOSIS

from red_envelopes._stress.building.languages import builder_of
from red_envelopes._stress.code.source import replaced
from red_envelopes._stress.code.tokens import Code
from red_envelopes._stress.diagnosing.causes.cause import Cause
from red_envelopes._stress.fixing.batches import Drafts
from red_envelopes._stress.fixing.countdown import Countdown
from red_envelopes._stress.fixing.edit import UNCHANGED, replacing
from red_envelopes._stress.fixing.kinds import RARE, USUAL
from red_envelopes._stress.fixing.order import Order, Rank
from red_envelopes._stress.running.runner import Limits

LIMITS = Limits(1, 2**28)
KINDS = {kind.name: kind for kind in USUAL + RARE}


def drafts_of(original, folder):
    builder = builder_of(original, folder, LIMITS)
    builder.build()
    return Drafts(builder, builder.draft_settings(), Code(original), Countdown(999, None))


def order_of(name, text):
    return Order(Code(source(text, name)), shares_a_build=lambda edit: True)


def edited_texts(name, text):
    return [replaced(text, edit) for edit in order_of(name, text).singles]


def ranks(name, text, cause):
    """Of each edited text, in the order in which they are tried."""
    tiers = order_of(name, text).tiers(DIAGNOSIS._replace(cause=cause))
    return {replaced(text, edit): tier.rank for tier in tiers for edit in tier.edits}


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
    "infinity": ("f(INT_MAX);", "f(LLONG_MAX); | f((long long) 1e18);"),
    "wider type": ('int w; scanf("%d", &w);', 'long long w; scanf("%lld", &w);'),
    "start at infinity": ("a = 0;", "a = (long long) 1e18;"),
    "erase one copy": (
        "s.erase(a); s.erase(s.begin());",
        "s.erase(s.find(a)); s.erase(s.begin());",
    ),
    "set or multiset": ("set<P> s;", "multiset<P> s;"),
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
        "f(d, t, d); | f(t, t, d); | f(s, d, d); | f(s, s, d); | f(s, t, s); | f(s, t, t);",
    ),
    "term dropped": ("f(now + d);", "f(d);"),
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
    assert ["go = x >= 1;" in texts, "go = x + 1 >= 2;" in texts] == [True, False]


def test_a_branch_with_an_else_is_not_made_a_loop():
    texts = edited_texts("a.c", "void f() { if (a) { if (b) g(); } else h(); }")
    assert [text for text in texts if "while" in text] == [
        "void f() { if (a) { while (b) g(); } else h(); }"
    ]


def test_the_likeliest_edits_come_first():
    texts = edited_texts("a.c", "void f(int a, int b) { if (a < 5 && b) g(min(a, b)); }")
    order = ["a <= 5", "< 6", "max", "while", "||", "(a + 1, b)", "long long a", "(b < 5"]
    places = [next(at for at, text in enumerate(texts) if words in text) for words in order]
    assert places == sorted(places)


def test_the_tiers():
    text = "void f(int a, int b) { if (a < 5 && b < 9) g(a); }"
    tried = ranks("a.c", text, Cause([], topics=["bounds"]))
    edits = {
        "a <= 5 && b < 9": Rank.LIKELY,
        "a < 5 || b < 9": Rank.USUAL,
        "a <= 5 && b <= 9": Rank.HINTED_PAIRS,
        "b < 5 && b < 9": Rank.RARE,
        "a > 5 && b > 9": Rank.REPEATS,
    }
    assert {new: tried[text.replace("a < 5 && b < 9", new)] for new in edits} == edits
    assert [*tried.values()] == sorted(tried.values())


def test_the_line_of_a_finding_is_likely():
    text = "int a[9];\nint b[9];\nint f(int i) { return a[i]; }"
    tiers = order_of("a.c", text).tiers(DIAGNOSIS._replace(cause=Cause([]), finding="a.c:3: index"))
    likely = [replaced(text, edit) for edit in tiers[0].edits]
    assert (likely[0], "b[9 + 5]" in "".join(likely)) == (text.replace("a[9]", "a[9 + 5]"), False)


@pytest.mark.parametrize(
    ("bug", "topic", "rank"),
    [
        ("small infinity", "infinity", Rank.LIKELY),
        ("tie", "ranking", Rank.HINTED_PAIRS),
        ("reads swapped", "reading", Rank.LIKELY),
        ("d for t", "fields", Rank.LIKELY),
        ("debug print", "output", Rank.LIKELY),
    ],
)
def test_the_tier_that_undoes_a_planted_bug(bug, topic, rank):
    tried = ranks("a.cpp", planted("set.cpp", bug), Cause([], topics=[topic]))
    right = (SOLUTIONS / "contest" / "set.cpp").read_text().split()
    assert next(rank for text, rank in tried.items() if text.split() == right) == rank


def test_two_signs_that_help_only_together():
    text = (FAULTS / "two_signs.py").read_text()
    right = mutants.edited("(-w, d, t)", "(-w, -d, t)", "= h[0][1]", "= -h[0][1]", source=text)
    assert right in ranks("a.py", text, Cause([], topics=["ranking"]))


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
    assert ["return all" in "".join(texts), "return own" in "".join(texts)] == [True, False]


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


@pytest.mark.parametrize(
    ("name", "text", "unused"),
    [
        ("a.cpp", "int f() { g(); } int g() { h(); } int h() {} int main() { h(); }", "f g"),
        ("a.cpp", "struct A { int f() {} int g() {} }; int main() { A().g(); }", "f"),
        ("a.cpp", "struct A { bool operator<(A o) {} }; int main() { A a; }", ""),
        ("a.cpp", "int f() {} int x = f(); int main() {}", ""),
        ("a.cpp", "#ifndef ONLINE_JUDGE\n#define P f()\n#endif\nint f() {} int main() {}", "P f"),
        ("a.java", "class A { int f() {} int compareTo() {} void main() {} }", "f"),
        ("a.py", "def f():\n    g()\ndef g():\n    pass\nh = lambda: 1\ng()\n", "f h lambda 1"),
        ("a.go", "package main\nfunc f() {\n}\nfunc g() {\n}\nfunc main() {\n g()\n}\n", "f"),
        ("a.rs", "fn f() {}\nfn g() {}\nfn main() { g(); }", "f"),
    ],
)
def test_what_a_program_uses(name, text, unused):
    def names(code):
        return set("".join(each if each.isalnum() else " " for each in code).split())

    whole = source(text, name)
    assert names(whole.code()) - names(whole.used_code()) - {"define"} == set(unused.split())


@pytest.mark.parametrize(
    "file",
    [
        pytest.param("right.c", marks=needs("gcc")),
        pytest.param("contest/tree.cpp", marks=needs("g++")),
        pytest.param("contest/fast.java", marks=needs("javac")),
        pytest.param("right.go", marks=needs("go")),
        pytest.param("right.rs", marks=needs("rustc")),
    ],
)
@pytest.mark.slow
def test_an_edit_chosen_by_its_number_acts_as_if_built_alone(tmp_path, file):
    original = source((SOLUTIONS / file).read_text(), file.rpartition("/")[2])
    drafts = drafts_of(original, tmp_path)
    shared = [*filter(drafts.shares_a_build, Order(Code(original), drafts.shares_a_build).singles)]
    edits = [*dict.fromkeys(shared[:100:20] + shared[:: len(shared) // 7])]
    flags = drafts.settings[:2][-1]  # in C, with a trap: an index out of bounds could do anything

    def answer(draft):
        result = draft and draft(SAMPLES[2][0].encode(), LIMITS).run
        return result and (result.stdout[:99] if not result.status else "stopped")

    builds = []
    together = drafts.together(edits, UNCHANGED, flags, lambda each: not builds.append(each))
    alone = [answer(drafts.alone(edit, flags)) for edit in edits]
    chosen = [*map(answer, together)]
    if file == "right.rs":  # it refuses an overflow that it can see, but not in a switch
        chosen = [None if own is None else said for said, own in zip(chosen, alone, strict=True)]
    assert chosen == alone
    assert (len(set(alone)) > 1, len(builds)) == (True, 1)


@needs("g++")
@pytest.mark.slow
def test_drafts_with_a_new_gcc_on_a_mac(tmp_path, monkeypatch):
    """It refuses the priority of a constructor, and turns the library's assertions on at -O0."""
    lines = """grep -qs 'constructor(' edit.c && exit 1
    case "$*" in *_NO_ASSERTIONS*) ;; *-O0*) set -- -D_GLIBCXX_ASSERTIONS "$@";; esac
    exec g++ "$@" """
    monkeypatch.setenv("CXX", str(script(tmp_path / "wrapper", lines)))
    text = "#include <vector>\nint main() { std::vector<int> v(1); v[1]; return 7; }"
    drafts = drafts_of(source(text), tmp_path)
    edits = [replacing(text.index("7"), text.index("7") + 1, digit) for digit in "89"]
    builds = []
    built = drafts.together(edits, UNCHANGED, drafts.settings[0], lambda d: not builds.append(d))
    statuses = [draft(SAMPLES[0][0].encode(), LIMITS).run.status for draft in built]
    assert (statuses, len(builds)) == ([8, 9], 1)


WITH_A_TEMPLATE = """#include <cstdio>
#define TWICE(x) ((x) * 2)
template <class T> void halve(T &value) { value = value / 2; }
int main() {
    int row[1] = {8}, count = 4;
    for (int i = 0; i < 1; i++) {
        int own = row[i];
        if (own > 1) count += own;
        else count = 0;
        count += TWICE(own);
    }
    halve(count);
    printf("%d", count);
}
"""


@pytest.mark.parametrize("compiler", ["g++", CLANG])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("if (own", "while (own"),
        ("halve(count)", "halve(row)"),
        ("value / 2", "value[2]"),
        ("TWICE(own)", "TWICE(row)"),
    ],
)
@pytest.mark.slow
def test_an_edit_that_does_not_compile_takes_no_other_with_it(
    tmp_path, monkeypatch, compiler, old, new
):
    def edit(old, new):
        start = WITH_A_TEMPLATE.index(old)
        return replacing(start, start + len(old), new)

    monkeypatch.setenv("CXX", need(compiler))
    drafts = drafts_of(source(WITH_A_TEMPLATE), tmp_path)
    edits = [
        edit(old, new),
        edit("own > 1", "own > 9"),
        edit("/ 2", "/ 4"),
        edit("halve(count)", "halve(--count)"),
    ]
    built = drafts.together(edits, UNCHANGED, drafts.settings[0], lambda _: True)
    answers = [draft and int(draft(SAMPLES[0][0].encode(), LIMITS).run.stdout) for draft in built]
    assert answers == [None, 8, 7, 13]

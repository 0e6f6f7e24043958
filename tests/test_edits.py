"""Which edits `--find-fix` would try, and how many of them come to share one build."""

import mutants
import pytest
from helpers import CLANG, SAMPLES, SOLUTIONS, need, needs
from red_envelopes._stress.fixing.drafts import Drafts, draft_settings
from red_envelopes._stress.fixing.plan import Plan

from red_envelopes._stress.building.languages import language_of
from red_envelopes._stress.code.source import Replacement, Source, replaced
from red_envelopes._stress.code.tokens import Code
from red_envelopes._stress.running.runner import Limits, run


def source(name, text):
    return Source(name, language_of(name), text)


def drafts_of(original, folder):
    builder = original.builder(folder, Limits(1, 2**28))
    builder.build()
    return Drafts(builder, draft_settings(builder), Code(original), is_over=lambda: False)


def edited_texts(name, text):
    plan = Plan(Code(source(name, text)), name, is_quick=lambda edit: True)
    return [replaced(text, edit) for edit in plan.singles]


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

    whole = source(name, text)
    assert names(whole.code()) - names(whole.used_code()) - {"define"} == set(unused.split())


@pytest.mark.parametrize(
    "file",
    [
        pytest.param("right.c", marks=needs("gcc")),
        pytest.param("contest/fast.java", marks=needs("javac")),
        pytest.param("right.go", marks=needs("go")),
        pytest.param("right.rs", marks=needs("rustc")),
    ],
)
@pytest.mark.slow
def test_an_edit_chosen_by_its_number_acts_as_if_built_alone(tmp_path, file):
    original = source(file.rpartition("/")[2], (SOLUTIONS / file).read_text())
    drafts = drafts_of(original, tmp_path)
    plan = Plan(Code(original), original.path, drafts.is_quick)
    quick = [*filter(drafts.is_quick, plan.singles)]
    edits = quick[:180:20]
    flags = drafts.settings[0]

    def answer(program):
        result = program and run(program, SAMPLES[2][0].encode())
        return result and (result.stdout[:99] if not result.status else "stopped")

    together = [program for _, program in drafts.together(edits, (), flags, lambda _: True)]
    alone = [answer(drafts.alone(edit, flags)) for edit in edits]
    chosen = [*map(answer, together)]
    if file == "right.rs":  # it refuses an overflow that it can see, but not in a switch
        chosen = [None if own is None else said for said, own in zip(chosen, alone, strict=True)]
    assert chosen == alone
    assert len(set(alone)) > 1
    assert len({program.folder for program in together if program}) == 1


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
        return (Replacement(start, start + len(old), new),)

    monkeypatch.setenv("CXX", need(compiler))
    drafts = drafts_of(source("a.cpp", WITH_A_TEMPLATE), tmp_path)
    edits = [
        edit(old, new),
        edit("own > 1", "own > 9"),
        edit("/ 2", "/ 4"),
        edit("halve(count)", "halve(--count)"),
    ]
    built = drafts.together(edits, (), drafts.settings[0], lambda _: True)
    answers = [program and int(run(program, b"").stdout) for _, program in built]
    assert answers == [None, 8, 7, 13]

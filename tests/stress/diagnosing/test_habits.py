"""The habits of contestants get a hint that is true of the program, and says what to do."""

import shutil
import subprocess

import mutants
import pytest
from helpers import (
    FAULTS,
    ROOT,
    SAMPLE_ONE,
    SOLUTIONS,
    as_text,
    built,
    hints_in,
    needs,
    source,
    stress,
)
from in_process import built_outcome, ending_with, faults

from red_envelopes._shell import quoted
from red_envelopes._stress.diagnosing.bobs_rules.rules import (
    CLOSES,
    LARGER_D,
    MOST_COINS,
    MUST_TAKE,
)
from red_envelopes._stress.running.runner import Limits, Run
from red_envelopes._stress.running.trial import try_input

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("habits")]  # to share one header
PLAIN = mutants.PLAIN
HEAP = (SOLUTIONS / "contest" / "heap.cpp").read_text()
JAVA = (SOLUTIONS / "contest" / "fast.java").read_text()
TEXTBOOK = (ROOT / "examples" / "solution.cpp").read_text()
MULTISET = (SOLUTIONS / "multiset.cpp").read_text()


@pytest.fixture(scope="module")
def quick_flags(tmp_path_factory):
    """Most of a build goes on bits/stdc++.h, so that is compiled once."""
    (folder := tmp_path_factory.mktemp("header") / "bits").mkdir()
    (folder / "all.h").write_text("#include <bits/stdc++.h>")
    if shutil.which("g++"):
        command = "g++", "-std=gnu++17", "-xc++-header", "all.h", "-o", "stdc++.h.gch"
        subprocess.run(command, cwd=folder)
    return quoted(["-O0", f"-I{folder.parent}"])


@pytest.fixture
def diagnosis_of(tmp_path, monkeypatch, quick_flags):
    monkeypatch.setenv("CXXFLAGS", quick_flags)

    def diagnosis(name, text, *edits):
        return built_outcome(tmp_path, name, mutants.edited(*edits, source=text))

    return diagnosis


def habit(words, name, source, *edits):
    tool = {"cpp": "g++", "java": "javac", "py": "python3"}[name.partition(".")[2]]
    marks = [] if name == "a.py" else [needs(tool)]
    return pytest.param(words, name, source, edits, marks=marks, id=f"{name}, {words}")


FREOPEN = 'int main() { freopen("in.txt", "r", stdin);'
HABITS = [
    habit("a count of tests", "a.cpp", HEAP, "tests = 1;", "tests; cin >> tests;"),
    habit("a count of tests", "a.py", PLAIN, "n, m, k, *", "tests, n, m, k, *"),
    habit("reads w where d is", "a.cpp", HEAP, "e[i].d >> e[i].w", "e[i].w >> e[i].d"),
    habit("reads t where s is", "a.cpp", HEAP, "e[i].s >> e[i].t", "e[i].t >> e[i].s"),
    habit("reads k where m is", "a.py", PLAIN, "n, m, k, *", "n, k, m, *"),
    habit("one disturbance too few", "a.cpp", HEAP, "j <= m", "j < m"),
    habit("s.erase(s.find(value))", "a.cpp", MULTISET),
    habit(
        "Read in only one way", "a.cpp", HEAP, "cin >> n >> m >> k", 'scanf("%d%d%d", &n, &m, &k)'
    ),
    habit("floating-point", "a.cpp", HEAP, "cout << ans", "cout << (ld) ans"),
    habit("floating-point", "a.py", PLAIN, "return previous[1]", "return previous[1] / 1"),
    habit("added to its infinity", "a.cpp", HEAP, "INF = 1e18", "INF = LLONG_MAX"),
    habit("past the end", "a.py", PLAIN + "input('Press Enter')"),
    habit("past the end", "a.java", JAVA, "out.close();", "new Scanner(System.in).nextLine();"),
    habit("Remove the freopen", "a.cpp", TEXTBOOK, "int main() {", FREOPEN),
]


@pytest.mark.parametrize(("words", "name", "source", "edits"), HABITS)
def test_a_habit_is_named(diagnosis_of, words, name, source, edits):
    failed = diagnosis_of(name, source, *edits)
    assert len(faults(failed)) == 1
    assert words in " ".join(failed.cause.hints[0][:2])


@needs("g++")
@pytest.mark.parametrize(
    "unused",
    [
        "istream &operator>>(istream &in, array<int, 3> &a) { return cin >> a[0]; }",
        "int wait_for_enter = 0; void pause_it() { if (wait_for_enter) cin >> wait_for_enter; }",
    ],
)
def test_a_reader_that_never_runs_is_not_blamed(diagnosis_of, unused):
    slip = (ROOT / "examples" / "slip.cpp").read_text()
    called = "pause_it();" if "pause_it" in unused else ""
    start = f"{unused}\nint main() {{ ios::sync_with_stdio(false); {called}"
    failed = diagnosis_of("a.cpp", slip, "int main() {", start)
    assert faults(failed) == ["closes an envelope a moment early"]


@pytest.mark.parametrize(
    ("edit", "writer"),
    [
        (("out.println(", "new PrintWriter(System.out).println("), "the PrintWriter"),
        (("out.close();", ""), "out"),
    ],
)
def test_a_missing_flush(edit, writer):
    original = source(mutants.edited(*edit, source=JAVA), "a.java")
    (hint,) = ending_with(Run(b"", "", 0), "WA", original).cause.hints
    assert hint.advice == f"Flush {writer} at the end."


def fault(file):
    return (FAULTS / file).read_text()


TREE = (SOLUTIONS / "contest" / "tree.cpp").read_text()
PUSH = "\ttag[ls]=max(tag[ls],tag[o]);\n\ttag[rs]=max(tag[rs],tag[o]);\n"
MISPLAYS = {
    "pops once": ([CLOSES], fault("pops_once.cpp")),
    "no tie-break": ([LARGER_D], fault("no_tie_break.cpp")),
    "both": ([LARGER_D, CLOSES], fault("hurried.cpp")),
    "no push": ([MOST_COINS, MUST_TAKE], TREE, PUSH, ""),
    "the wrong direction": ([MUST_TAKE], TREE, "Dep(i,n,1){", "Rep(i,1,n){"),
}


@needs("g++")
@pytest.mark.parametrize("name", MISPLAYS)
def test_a_misplay_is_told_its_rules(diagnosis_of, name):
    rules, *program = MISPLAYS[name]
    assert diagnosis_of("a.cpp", *program).cause.hints == [rule.hint for rule in rules]


@needs("g++")
def test_a_cell_that_was_never_reached(diagnosis_of):
    edits = "i = 2; i <= n;", "i = 1; i <= n + 1;", "1e18;", "i > 1 || j ? 0x3f3f3f3f3f3f3f3f : 0;"
    edits += "f[i + 1][j + 1] = min", "if (w) f[i + 1][j + 1] = min"
    last = diagnosis_of("a.cpp", fault("short_fill.cpp"), *edits).cause.hints[-1]
    assert last.fault == "printed its infinity, 4557430888798830399"


@needs("g++")
def test_a_macro_that_is_one_short_everywhere_gets_no_false_hint(diagnosis_of):
    said = faults(diagnosis_of("a.cpp", fault("short_loop_macro.cpp")))
    assert [each for each in said if not each.endswith("inputs with m = 0")] == []


@needs("g++")
def test_a_minus_infinity_is_not_called_an_overflow(diagnosis_of):
    (said,) = faults(diagnosis_of("a.cpp", HEAP, "ans = INF", "ans = LLONG_MIN"))
    assert said.endswith("the same answer to all our inputs")


def test_an_input_with_many_lines_is_not_called_large(tmp_path):
    (tmp_path / "a.py").write_text(fault("no_memo.py"))
    (tmp_path / "a.in").write_text(as_text(60, 30, [(x, x, x, 1) for x in range(1, 61)]))
    said = stress("--time-limit", 0.1, "--input", "a.in", "a.py", cwd=tmp_path).stdout
    assert "too many lines to show" in said
    assert hints_in(said) == ["is too slow, though n and k are at most 60"]
    assert "solving a state twice" in said


@pytest.mark.parametrize("text", ["from os import nothing", "exec('print(')"])
def test_a_program_that_cannot_load_is_not_sent_to_find_a_fix(tmp_path, text):
    (tmp_path / "a.py").write_text(text)
    said = stress(*SAMPLE_ONE, "a.py", cwd=tmp_path).stdout
    assert "Error: " in said
    assert "Hint" not in said
    assert "find-fix" not in said


@needs("javac")
def test_a_heap_too_full_to_say_so(tmp_path):
    text = """class A { static java.util.Map<Long, long[]> memo = new java.util.TreeMap<>();
    public static void main(String[] a) { for (long i = 0; ; i++) memo.put(i, new long[1]); } }"""
    program = built(source(text, "a.java"), tmp_path, Limits(60, 2**25))
    trial = try_input(program, b"1 0 1\n1 1 1 1\n")
    assert trial.verdict == "MLE"
    assert "UncaughtExceptionHandler" in trial.run.stderr

"""The report on real programs: input and output, crashes, the line at fault, wrong calls."""

import re
import signal
import subprocess

import mutants
import pytest
from helpers import (
    PYTHON,
    ROOT,
    SAMPLE_ONE,
    assert_refused,
    command,
    hints_in,
    linux,
    needs,
    posix,
    stress,
)
from in_process import all_cases, diagnosed, ending_with

from red_envelopes._stress.diagnosing.causes.misreading import _MISREADINGS, _USE_STDIN
from red_envelopes._stress.diagnosing.endings import ending, stderr_excerpt
from red_envelopes._stress.running.runner import Limits, ManagedHeap, Program, Run
from red_envelopes._stress.running.trial import Trial

pytestmark = pytest.mark.slow
TEXTBOOK = (ROOT / "examples" / "solution.cpp").read_text()


def report(tmp_path, name, text, *arguments):
    (tmp_path / name).write_text(text)
    inputs = [] if "--input" in arguments else SAMPLE_ONE
    result = stress(*inputs, *(arguments or [name]), cwd=tmp_path)
    assert result.stderr == ""
    lines = [line for line in result.stdout.splitlines() if not line.startswith("Build")]
    assert len(lines) <= (40 if "This play fits" in result.stdout else 26)
    hints = [line for line in lines if line.startswith("Hint: ")]
    assert all(hint.startswith("Hint: Your program") for hint in hints)
    return result.returncode, result.stdout, (hints or lines)[-1]


def built(tmp_path, text, *flags):
    (tmp_path / "ready.cpp").write_text(text)
    subprocess.run(["g++", "-w", *flags, "-o", "ready", "ready.cpp"], cwd=tmp_path, check=True)
    return tmp_path / "ready"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("print(7)", "never read its input"),
        ("open('in.txt')", "never read its input"),
        ("input()", "prints nothing"),
        ("input(); print(7)", "the same answer"),
        ("print('debug ' * 99)\n" + mutants.PLAIN, "The last word is always right"),
        ("input()\nwhile True: print('debug' * 9999)", "endless loop"),
        ("input()\ndef f(): f()\nf()", "overflowed its stack"),
    ],
    ids=lambda value: value[:20],
)
def test_the_last_line_names_the_cause(tmp_path, source, words):
    status, _, last = report(tmp_path, "a.py", source, *PYTHON, "a.py")
    assert status == 1, last
    assert last[:5] == "Hint:", last
    assert words in last, last


@pytest.mark.parametrize(
    ("name", "source", "runner", "words"),
    [
        ("a.py", "import no_such_module", PYTHON, "ModuleNotFoundError"),
        ("a.py", "print(", PYTHON, "SyntaxError"),
        pytest.param(
            "a.cpp",
            "int table[9];\nint start() { table[0] = 1; }\nint main() { start(); return 3; }",
            [],
            "a.cpp:2: execution reached the end",
            marks=[needs("g++"), posix],
        ),
    ],
    ids=["import", "syntax", "return"],
)
def test_a_crash_before_reading_has_its_own_cause(tmp_path, name, source, runner, words):
    _, text, _ = report(tmp_path, name, source, *runner, name)
    assert words in text, text
    assert _USE_STDIN.fault not in hints_in(text)


@pytest.mark.parametrize("status", [0xC0000135, 0xC0000139])
def test_a_dll_that_is_missing_or_wrong(status):
    (hint,) = ending_with(Run(b"", "", status, ignored_input=True), "RE").cause.hints
    assert "-static" in hint.advice


def test_a_program_that_fills_its_folder():
    failed = ending_with(Run(b"", "", -9, overfilled=True, ignored_input=True), "WA")
    assert failed.cause.hints[0].fault == "writes far too much to files"


def test_too_much_memory_before_the_first_read_is_about_memory():
    (hint,) = ending_with(Run(b"", "", -9, memory=2**30, ignored_input=True), "MLE").cause.hints
    assert hint.fault.startswith("runs out of memory")


def test_a_silent_crash_before_reading_is_not_blamed_on_a_file():
    (hint,) = ending_with(Run(b"", "", 3, ignored_input=True), "RE").cause.hints
    assert hint.advice == "Look at what runs before the first read."


FULL_STACK = "overflowed its stack, or reached the language's limit on it"
IN_A_THREAD = "import threading\ndef f(): %s\ninput(); threading.Thread(target=f).start()"
IN_A_JAVA_THREAD = """class A { static void f() { %s } public static void main(String[] a) {
    new Thread(null, A::f, "", 1 << 22).start(); } }"""


@pytest.mark.parametrize(
    ("name", "source", "words"),
    [
        ("a.py", IN_A_THREAD % "[][0]", "IndexError"),
        ("a.py", IN_A_THREAD % "f()", "overflowed its stack"),
        pytest.param("a.java", IN_A_JAVA_THREAD % "f();", "overflowed its", marks=needs("javac")),
    ],
    ids=["exception", "recursion", "Java"],
)
def test_an_exception_that_leaves_the_status_at_0(tmp_path, name, source, words):
    _, text, _ = report(tmp_path, name, source)
    assert words in text, text
    assert hints_in(text) in (["lost a thread to an exception"], [FULL_STACK])
    assert "This play fits" not in text, text


@pytest.mark.parametrize(("python", "words"), [(None, "judge's is 256"), ("pypy", "too deep")])
def test_only_a_linked_program_gets_the_judges_stack(python, words):
    def judge(text):
        return Trial(text, 0, Run(b"", "", 0xC00000FD), "RE")

    program = Program(["a.exe"], Limits(3, 2**28), python=python, linked_stack=2**21)
    assert words in " ".join(diagnosed(judge, all_cases(1), program=program).cause.hints[0][:2])


def test_a_jvm_that_outgrows_its_heap_has_filled_a_stack():
    program = Program(["java"], Limits(3, 2**28), heap=ManagedHeap(2**30, "the heap is full"))

    def hint(run):
        failed = diagnosed(lambda text: Trial(text, 0, run, "MLE"), all_cases(1), program=program)
        return failed.cause.hints[0].fault

    assert hint(Run(b"", "", -9, memory=2**31)) == FULL_STACK
    full_heap = hint(Run(b"", "the heap is full", 1, memory=2**28))
    assert full_heap == "runs out of memory, though n and k are at most 1"


@needs("g++")
@posix
def test_no_guess_follows_a_finding(tmp_path):
    (tmp_path / "a.in").write_text("100 100 1  1 100 100 5")
    text = mutants.edited(
        "free_at(n + 2)",
        "free_at(n + 2); volatile int big = (m + 3) * 999999999",
        "spent <= m",
        "spent <= m % 99",
        source=TEXTBOOK,
    )
    _, text, _ = report(tmp_path, "a.cpp", text, "--input", "a.in", "a.cpp")
    assert "signed integer overflow" in text, text
    assert "Hint" not in text, text


def test_a_lost_thread_takes_no_experiments():
    runs = []

    def judge(text):
        runs.append(text)
        return Trial(text, 1, Run(b"", "Exception in thread main", 0), "WA")

    diagnosed(judge, all_cases(1))
    assert len(set(runs)) <= 1 + len(_MISREADINGS)


@pytest.mark.parametrize(
    ("run", "words"),
    [
        (Run(b"", "", -9, seconds=9, stderr_bytes=10**7), "MB to stderr"),
        (Run(b"", "", -9, seconds=9), "a loop that never ends"),
        (Run(b"", "", -9, waited=9), "Look for a sleep"),
    ],
    ids=["stderr", "loop", "sleep"],
)
def test_the_cause_of_a_tle_on_a_small_input(run, words):
    python = Program(["python3", "a.py"], Limits(3, 2**28), python="cpython")
    failed = diagnosed(lambda text: Trial(text, 0, run, "TLE"), all_cases(1), program=python)
    assert words in " ".join(failed.cause.hints[0][:2])


def test_plain_python_is_sent_to_pypy(tmp_path):
    (tmp_path / "long.in").write_text("100000 200 1  1 2 3 4")
    options = "--time-limit", 0.3, "--input", "long.in"
    _, text, _ = report(tmp_path, "a.py", mutants.PLAIN, *options, "a.py")
    assert re.search(
        "\n  red-envelopes stress --input long.in --time-limit 0.3 .*pypy3 a.py\n", text
    )


@pytest.mark.parametrize(
    ("limit", "m", "words"),
    [
        ("", 0, "its recursion goes too deep"),
        ("sys.setrecursionlimit(10**6)\n", 200, "keeps n times m states"),
    ],
    ids=["deep", "large"],
)
def test_a_right_recursion_is_told_to_fill_a_table(tmp_path, limit, m, words):
    (tmp_path / "long.in").write_text(f"5000 {m} 1  1 2 3 4")
    text = mutants.edited("INFINITY =", f"{limit}INFINITY =", source=mutants.RECURSIVE)
    _, text, hint = report(
        tmp_path, "a.py", text, "--input", "long.in", "--memory-limit", 64, "a.py"
    )
    assert words in hint
    assert "fill the table in a loop" in hint
    assert "--find-fix" not in text


def test_the_excerpt_of_a_traceback_has_the_line_that_repeats():
    frames = [f'  File "a.py", line {line}\n    call({line})\n    ^^^^^^^\n' for line in (7, 7, 9)]
    said = "".join([*frames[:2], "  [Previous line repeated 994 more times]\n", frames[2], "Error"])
    assert stderr_excerpt(said)[:2] == ['  File "a.py", line 7', "    call(7)"]


def test_each_case_says_what_it_strains():
    def judge(text):
        return Trial(text, 0, Run(b"", "", -9, seconds=9), "TLE")

    for case in all_cases(1)[-45:-5]:
        failed = diagnosed(judge, [case])
        (hint,) = (" ".join(each[:2]) for each in failed.cause.hints)
        n, m, k = map(int, failed.failure.trial.text.split(maxsplit=3)[:3])
        assert "look" in hint.lower()
        assert ("n and k are at most" in hint) == (max(n, k) <= 2000), case.name
        assert "m = 200" not in hint or m == 200, case.name
        assert not re.search(r"10\^5 [a-z ]*(envelopes|windows)", hint) or k > 99_990, case.name


@posix
@pytest.mark.parametrize("reading", ["open('/dev/stdin').read()", "mmap.mmap(0, 0, 2, 1)[0]"])
def test_other_ways_to_read_are_reading(tmp_path, reading):
    _, text, _ = report(tmp_path, "a.py", f"import mmap; {reading}; exit(3)")
    assert "exit status 3" in text
    assert hints_in(text) == []


@pytest.mark.parametrize(
    ("name", "source", "runner", "words"),
    [
        ("a.py", "def f(x): return f(x - 1) if x else 1 // 0\nf(40)", [], "ZeroDivisionError"),
        pytest.param(
            "a.js",
            "function f(x) { return x ? f(x - 1) : x.y.z }\nconsole.error('debug'); f(40)",
            ["node"],
            "From stderr:\n  TypeError: Cannot read",
            marks=needs("node"),
        ),
        pytest.param(
            "a.java",
            "class A { static int f(int x) { return x > 0 ? f(x - 1) : 1 / x; }\n"
            'public static void main(String[] a) { System.err.println("debug"); f(40); } }',
            [],
            "ArithmeticException: / by zero\n      at A.f(a.java:1)",
            marks=needs("javac"),
        ),
    ],
    ids=["Python", "Node", "Java"],
)
def test_a_crash_shows_its_cause_and_no_play_of_its_own(tmp_path, name, source, runner, words):
    (tmp_path / "tiny.in").write_text("1 0 1  1 1 1 1")
    status, text, _ = report(tmp_path, name, source, "--input", "tiny.in", *runner, name)
    assert status == 1, text
    assert words in text, text
    assert "This play fits" not in text, text
    places = [
        text.index(part) for part in ("RE on", "Input (tiny.in):", "Expected", "Received", words)
    ]
    assert places == sorted(places)


@needs("g++")
@linux
def test_endless_recursion_in_a_ready_binary(tmp_path):
    program = built(tmp_path, "int f(int x) { return f(x + 1) + 1; } int main() { return f(0); }")
    result = stress(*SAMPLE_ONE, "--memory-limit", 64, program)
    assert "overflowed its stack" in result.stdout.splitlines()[-1]


def test_a_stack_that_fills_between_two_samples():
    stacks = iter([2**27 + 1])

    def judge(text):
        is_first_case = text == all_cases(1)[0].fetch()
        run = Run(b"", "", -signal.SIGSEGV, stack=0 if is_first_case else next(stacks, 0))
        return Trial(text, 0, run, "RE")

    program = Program(["a"], Limits(3, 2**28), linked_stack=2**28)
    (hint,) = diagnosed(judge, all_cases(1), program=program).cause.hints
    assert hint.fault == FULL_STACK


def test_a_traceback_in_colour(tmp_path):
    """As Python 3.13 writes it with FORCE_COLOR=1."""
    said = "\x1b[1;35mOSError\x1b[0m: \x1b[35mno room\x1b[0m"
    _, text, _ = report(tmp_path, "a.py", f"exit({said!r})")
    assert "\n  OSError: no room\n" in text
    assert "Hint" not in text


def test_windows_codes():
    assert ending(0xC0000005) == "access violation (0xC0000005)"
    assert ending(0xC00000FD) == "stack overflow (0xC00000FD)"
    assert "overflowed" in ending_with(Run(b"", "", 0xC00000FD), "RE").cause.hints[0].fault


FAULTY = """#include <cstdio>
#include <vector>
int table[100000];
int main() {
    int n; scanf("%%d", &n);
    std::vector<int> few(3); int *leaked = new int[9];
    %s
}"""


@needs("g++")
@posix
@pytest.mark.parametrize(
    ("fault", "status", "words"),
    [
        (
            'volatile int unused = table[n]; printf("%d", 1);',
            0,
            "Warning: a build with checks finds a.cpp:7: index",
        ),
        (
            'volatile int big = (n + 1) * 2000000000; printf("%d", 7);',
            1,
            "a.cpp:7: signed integer overflow",
        ),
        ("return few[n / 99999 + 3] | 3;", 1, "a.cpp:7: Assertion"),
        ("return leaked[n / 99999 + 9] | 3;", 1, "finds a.cpp:7: "),
    ],
    ids=["AC", "WA", "assertion", "heap"],
)
def test_the_line_at_fault(tmp_path, fault, status, words):
    (tmp_path / "long.in").write_text("100000 0 1  1 1 1 1")
    found = report(tmp_path, "a.cpp", FAULTY % fault, "--input", "long.in", "a.cpp")
    assert found[0] == status, found[1]
    assert words in found[1], found[1]


@needs("g++")
@posix
def test_a_leak_in_a_ready_binary_with_a_sanitizer_is_no_failure(tmp_path):
    program = built(tmp_path, FAULTY % 'printf("13");', "-fsanitize=address")
    assert stress(*SAMPLE_ONE, program).returncode == 0


def test_a_wrong_call_is_not_a_verdict(tmp_path):
    (tmp_path / "sol.py").write_text("print(13)")
    result = stress(*PYTHON, "slo.py", cwd=tmp_path)
    assert result.returncode == 2
    assert "on case" not in result.stdout
    assert result.stderr.endswith("cannot find 'slo.py'\n")
    for arguments, words in [
        (["slo.py"], "'slo.py' does not exist"),
        (["sol.py --seed 1"], "without quotes"),
        (["sol.py", "in.txt"], "'in.txt' does not exist; leave it out"),
    ]:
        assert_refused(command("stress", *arguments, cwd=tmp_path), words)

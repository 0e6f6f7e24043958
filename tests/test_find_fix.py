"""A fix is a claim, so each that is shown must be the true one."""

import os
import re

import mutants
import pytest
from helpers import (
    COMMAND,
    PYTHON,
    ROOT,
    SAMPLE_ONE,
    assert_refused,
    command,
    eventually,
    needs,
    posix,
    press_ctrl_c,
    started,
    stress,
)
from red_envelopes._stress.diagnosing.edits import edits_of

from red_envelopes._cli import main
from red_envelopes._display.report import fix_report
from red_envelopes._shell import split
from red_envelopes._stress.building.languages import language_of
from red_envelopes._stress.building.source import Source
from red_envelopes._stress.diagnosing import repair
from red_envelopes._stress.running.runner import Limits


def edited_texts(name, text):
    return [edit.applied(text) for edit in edits_of(Source(name, language_of(name), text))]


SLIPS = [
    ("a.cpp", "for (int i = 1; i < k; ++i) {}", "i < k", "i <= k"),
    ("a.java", "x = a[n + 1];", "n + 1", "n"),
    ("a.go", "x := a[n]", "[n]", "[n + 1]"),
    ("a.c", "long long dp[100000][200];", "200", "201"),
    ("a.py", "x = max(a, b)", "max", "min"),
    ("a.rs", "if top < now { pop(); }", "if", "while"),
    ("a.py", "x = a or b", "or", "and"),
    ("a.py", "push((-w, d))", " d", " -d"),
    ("a.cpp", "vector<int> sums;", "int", "long long"),
    ("a.cpp", "const int INF = 1e9;", "int INF = 1e9", "long long INF = (long long) 1e18"),
    ("a.py", "INF = 10 ** 9", "10 ** 9", "10**18"),
    ("a.cpp", "int t, d;\nint f() { return t; }", "return t", "return d"),
]


@pytest.mark.parametrize(("name", "text", "old", "new"), SLIPS)
def test_each_kind_of_slip_has_its_edit(name, text, old, new):
    assert mutants.edited(old, new, source=text) in edited_texts(name, text)


def test_a_comparison_with_a_number_is_fixed_in_the_number():
    texts = edited_texts("a.c", "go = x >= 2;")
    assert ["go = x >= 1;" in texts, "go = x + 1 >= 2;" in texts] == [True, False]


def test_the_likeliest_edits_come_first():
    texts = edited_texts("a.c", "void f(int a, int b) { if (a < 5 && b) g(min(a, b)); }")
    order = ["a <= 5", "(a + 1, b)", "< 6", "max", "while", "||", "long long a", "(b < 5"]
    places = [next(at for at, text in enumerate(texts) if words in text) for words in order]
    assert places == sorted(places)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.cpp", "#include <a1.h>\n// a < 1\n/* a + 1 */ \"a < 1\"; '1';"),
        ("a.cpp", "vector<pair<Coins, Moment>>;"),
        ("a.py", '# a < 1\n"""a < 1"""\n\'a + 1\''),
        ("a.rs", '// a < 1\n"a < 1"'),
    ],
)
def test_comments_strings_and_type_brackets_are_left_alone(name, text):
    assert edited_texts(name, text) == []


def test_a_variable_is_not_tried_outside_its_function():
    texts = edited_texts("a.c", "int all;\nvoid f(int own) {}\nint g(int x) {\n  return x;\n}")
    assert ["return all" in "".join(texts), "return own" in "".join(texts)] == [True, False]


@needs("g++")
def test_the_run_in_the_readme():
    before = (ROOT / "examples" / "slip.cpp").read_bytes()
    result = stress("--find-fix", "examples/slip.cpp", cwd=ROOT)
    assert (result.returncode, result.stderr) == (1, "")
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    shown = re.search(r"(?s)--find-fix examples/slip.cpp\n(.*?)```", readme)[1]
    assert "With this change it passes all" in shown
    assert [part in result.stdout for part in shown.split("...\n")] == [True] * 3
    assert (ROOT / "examples" / "slip.cpp").read_bytes() == before


def test_a_fix_must_pass_the_built_in_cases_too(tmp_path):
    """On the first sample alone, `print(13)` would do."""
    (tmp_path / "a.py").write_text("input()\nprint(12)\n")
    first = stress(*SAMPLE_ONE, "a.py", cwd=tmp_path)
    offer = first.stdout.splitlines()[-1].partition("the line to change: red-envelopes ")[2]
    result = command(*split(offer), cwd=tmp_path)
    assert (result.returncode, "--input" in offer, "With this" in result.stdout) == (1, True, False)
    assert re.search(r"No fix was found: all \d+ small edits were tried", result.stdout)
    assert "the line to change" not in result.stdout


def test_a_fix_that_is_right_but_too_slow(tmp_path):
    (tmp_path / "a.py").write_text(mutants.KNOWN["closes a moment early"])
    result = stress("a.py", "--find-fix", "--time-limit", 0.5, cwd=tmp_path)
    assert result.returncode == 1
    assert re.search(r"it is right on \d+ cases, but then is too slow", result.stdout)
    assert result.stdout.endswith(
        "a.py:18\n- while heap and heap[0][2] <= now:\n+ while heap and heap[0][2] < now:\n"
    )


def test_an_edit_that_passes_only_the_first_inputs_is_no_fix(tmp_path):
    """`k <= 9` is tried first, and is right on the failing input and on the fixed small ones."""
    (tmp_path / "nine.in").write_text("9 0 9" + " 1 1 1 1" * 9)
    wrong = "m = m if k < 9 or k == 0 else 99\n    print(solve"
    (tmp_path / "a.py").write_text(mutants.edited("print(solve", wrong))
    result = stress("a.py", "--find-fix", "--input", "nine.in", "--time-limit", 0.5, cwd=tmp_path)
    assert result.stdout.endswith("+ m = m if k < 9 or k != 0 else 99\n")


@needs("g++")
@posix
def test_an_edit_that_passes_by_luck_gives_way_to_a_sound_one(tmp_path):
    """`k <= k` is tried first and passes, as it only reads past the end of a vector."""
    right = (ROOT / "examples" / "solution.cpp").read_text()
    (tmp_path / "a.cpp").write_text(
        mutants.edited("(i < k &&", "((k < k || i == k) &&", source=right)
    )
    result = stress("--find-fix", tmp_path / "a.cpp")
    assert "\n+ while ((k < k || i != k) &&" in result.stdout
    assert "Warning" not in result.stdout


def test_time_runs_out(tmp_path, monkeypatch, capfd):
    (tmp_path / "a.py").write_text(mutants.edited("return previous[1]", "return [][0]"))
    monkeypatch.setattr(repair, "SEARCH_SECONDS", 0)
    assert main(["stress", "--find-fix", str(tmp_path / "a.py")]) == 1
    assert "No fix was found: time ran out after 1 of" in capfd.readouterr().out


def test_a_line_is_shown_as_text():
    fix = repair.Fix(
        "a\x1b.c:1", "x < 1; //\x1b[2J", "x <= 1; //\x1b[2J", repair.Passed({}, []), []
    )
    assert all(text.isprintable() for text, _ in fix_report(fix, Limits(1, 1)))


@posix
def test_ctrl_c_leaves_the_report_and_nothing_else(tmp_path):
    (tmp_path / "a.py").write_text(mutants.OTHER_LOGIC["d before w"])
    (temporary := tmp_path / "temporary").mkdir()
    env = {**os.environ, "TMPDIR": str(temporary)}
    with started([*COMMAND, "stress", "--find-fix", "a.py"], cwd=tmp_path, env=env) as process:
        assert any(line.startswith(b"Expected") for line in process.stdout)
        assert eventually(lambda: any(temporary.glob("*/*/solution.py")))
        status, _, stderr = press_ctrl_c(process)
    assert (status, stderr, list(temporary.iterdir())) == (130, b"", [])


@pytest.mark.parametrize("arguments", [["--find-fix", *PYTHON], [*PYTHON, "a.py", "--find-fix"]])
def test_a_ready_command_has_no_source_to_edit(arguments):
    assert_refused(stress(*arguments), "Give the source file")


def test_a_tle_is_not_searched(tmp_path):
    (tmp_path / "a.py").write_text("while True: pass")
    assert "find-fix" not in stress("--time-limit", 0.2, tmp_path / "a.py").stdout
    result = stress("--time-limit", 0.2, "--find-fix", tmp_path / "a.py")
    assert (result.returncode, "it needs a WA or RE" in result.stdout) == (1, True)


@needs("kotlinc")
def test_a_compiler_that_is_too_slow(tmp_path):
    (tmp_path / "a.kt").write_text('fun main() { error("no") }')
    assert "kotlinc takes too long" in stress("--find-fix", tmp_path / "a.kt").stdout

"""A fix is a claim, so each that is shown must be the true one."""

import os
import re
from contextlib import nullcontext

import mutants
import pytest
from helpers import (
    CLANG,
    COMMAND,
    FAULTS,
    PYTHON,
    ROOT,
    SAMPLE_ONE,
    SOLUTIONS,
    assert_refused,
    command,
    eventually,
    need,
    needs,
    posix,
    press_ctrl_c,
    started,
    stress,
)
from planted import planted

from red_envelopes._cases.fixed_cases import FIXED
from red_envelopes._cases.stress_cases import stress_cases
from red_envelopes._cli import main
from red_envelopes._shell import split
from red_envelopes._stress import steps
from red_envelopes._stress.fixing import check, find_fix, scorer


@pytest.fixture
def fix_of(tmp_path, monkeypatch, capfd):
    """The changed lines, from a search that has no hurry and only the large cases given."""
    cases = [*stress_cases(1)[0]]
    monkeypatch.setattr(steps, "made_ahead", lambda *_: nullcontext(cases))
    monkeypatch.setattr(steps, "TO_CHECK", cases[:3])
    monkeypatch.setattr(check, "TO_CHECK", cases[:3])
    monkeypatch.setattr(find_fix, "SEARCH_SECONDS", 600)
    monkeypatch.chdir(tmp_path)

    def fixed(name, text, *large_cases, seconds=3):
        cases.extend(large_cases)
        (tmp_path / name).write_text(text)
        assert (
            main(["stress", "--seed", "1", "--time-limit", str(seconds), "--find-fix", name]) == 1
        )
        assert (tmp_path / name).read_text() == text
        report = capfd.readouterr().out
        changes = re.findall(rf"(?m)^{name}:(\d+)\n- (.*)\n(?:\+ (.*))?", report)
        lines = [line.strip() for line in text.splitlines()]
        assert changes, report
        for number, old, new in changes:
            assert lines[int(number) - 1] == old
            lines[int(number) - 1] = new
        return " ".join(lines).split()

    return fixed


@pytest.mark.parametrize(
    ("compiler", "file", "bug"),
    [
        ("g++", "heap.cpp", "three mistakes"),  # the tie shows only when the loop is right
        (CLANG, "tree.cpp", "tie"),
    ],
)
@pytest.mark.slow
def test_a_planted_bug_is_undone(fix_of, monkeypatch, compiler, file, bug):
    monkeypatch.setenv("CXX", need(compiler))
    right = (SOLUTIONS / "contest" / file).read_text()
    assert fix_of(file, planted(file, bug)) == right.split()


@needs("g++")
@posix
@pytest.mark.slow
def test_a_finding_leads_to_the_declaration_behind_it(fix_of):
    words = fix_of("set.cpp", planted("set.cpp", "short array"), FIXED["near-equal-large-coins"])
    assert int(words[words.index("M") + 2].rstrip(";")) > 200


@needs("g++")
@pytest.mark.slow
def test_a_narrow_table_and_its_infinity_are_both_widened(fix_of):
    text = (ROOT / "examples" / "solution.cpp").read_text()
    narrow = text.replace("long long> fewer(n + 2, 1LL << 62)", "int> fewer(n + 2, 2147483647)")
    narrow = narrow.replace("std::min(", "std::min<long long>(").replace(
        "fewer[1]", "0LL + fewer[1]"
    )
    fixed = " ".join(fix_of("a.cpp", narrow))
    assert "std::vector<long long> fewer(n + 2, (long long) 1e18)" in fixed


@needs("g++")
@pytest.mark.slow
def test_one_copy_is_erased(fix_of):
    text = (SOLUTIONS / "multiset.cpp").read_text()
    assert (
        fix_of("a.cpp", text)
        == mutants.edited("(e);\n        auto", "(open.find(e));\n auto", source=text).split()
    )


@pytest.mark.slow
def test_the_wrong_example_gets_its_two_lines():
    said = stress("--find-fix", "--time-limit", 1, "examples/wrong_solution.py", cwd=ROOT).stdout
    right = [line.strip() for line in mutants.PLAIN.splitlines()]
    new_lines = re.findall(r"(?m)^\+ (.*)", said)
    assert [line in right for line in new_lines] == [True, True], said
    manual = (ROOT / "docs" / "debug.md").read_text(encoding="utf-8")
    assert said.endswith(re.search(r"(?s)```text\n(.*?)```", manual)[1])


@needs("g++")
@pytest.mark.slow
def test_an_unfinished_program_is_not_searched(tmp_path):
    text = (SOLUTIONS / "contest" / "set.cpp").read_text()
    unfinished = mutants.edited('printf("%lld\\n", best(1, m));', "best(1, m);", source=text)
    (tmp_path / "a.cpp").write_text(unfinished)
    result = stress("--find-fix", tmp_path / "a.cpp")
    assert result.stdout.endswith("as the program has no code that prints an answer.\n")


@needs("g++")
@pytest.mark.slow
def test_the_run_in_the_readme():
    before = (ROOT / "examples" / "slip.cpp").read_bytes()
    result = stress("--find-fix", "examples/slip.cpp", cwd=ROOT)
    assert (result.returncode, result.stderr) == (1, "")
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    shown = re.search(r"(?s)--find-fix examples/slip.cpp\n(.*?)```", readme)[1]
    assert "With this change it passes all" in shown
    assert [part in result.stdout for part in shown.split("...\n")] == [True] * 3
    assert (ROOT / "examples" / "slip.cpp").read_bytes() == before


@pytest.mark.slow
def test_a_fix_must_pass_the_built_in_cases_too(tmp_path):
    """On the first sample alone, `print(13)` would do."""
    (tmp_path / "a.py").write_text("input()\nprint(12)\n")
    first = stress(*SAMPLE_ONE, "a.py", cwd=tmp_path)
    offer = first.stdout.splitlines()[-1].partition("  red-envelopes ")[2]
    result = command(*split(offer), cwd=tmp_path)
    assert (result.returncode, "--input" in offer, "With this" in result.stdout) == (1, True, False)
    assert re.search(r"No fix was found: it tried all \d+ single edits", result.stdout)
    assert "the line to change" not in result.stdout


@pytest.mark.slow
def test_a_fix_that_is_right_but_too_slow(tmp_path):
    (tmp_path / "a.py").write_text(mutants.KNOWN["closes an envelope a moment early"])
    result = stress("a.py", "--find-fix", "--time-limit", 0.5, cwd=tmp_path)
    assert result.returncode == 1
    assert re.search(r"it is right on \d+ cases, but it is too slow", result.stdout)
    assert re.search(r"not checked on \d+ large cases", result.stdout)
    assert result.stdout.endswith(
        "a.py:18\n- while heap and heap[0][2] <= now:\n+ while heap and heap[0][2] < now:\n"
    )


@pytest.fixture
def checked(monkeypatch):
    """The text of each edited source that is checked."""
    texts, real = [], check.Checker.check

    def noting(self, edit, progress):
        texts.append(self.source.edited(edit).text)
        return real(self, edit, progress)

    monkeypatch.setattr(check.Checker, "check", noting)
    return texts


@pytest.mark.slow
def test_an_edit_that_passes_only_the_first_inputs_is_no_fix(fix_of, checked):
    wrong = "m = m if k < 48 or k == 0 else 99\n    print(solve"
    fixed = fix_of("a.py", mutants.edited("print(solve", wrong))
    assert "k < 205 or k == 0" in checked[0]
    assert re.search(r"k < 48 or k (!=|>) 0|k < 48 or k == k", " ".join(fixed))


@needs("g++")
@posix
@pytest.mark.slow
def test_an_edit_that_passes_by_luck_gives_way_to_a_sound_one(fix_of, checked):
    """`k <= k` passes, as it only reads past the end of a vector."""
    right = (ROOT / "examples" / "solution.cpp").read_text()
    fixed = fix_of("a.cpp", mutants.edited("(i < k &&", "((k < k || i == k) &&", source=right))
    assert "(k <= k ||" in checked[0]
    assert "while ((k < k || i != k) &&" in " ".join(fixed)


@needs("gcc")
@pytest.mark.slow
def test_scanf_follows_a_wider_type(fix_of):
    fixed = " ".join(fix_of("a.c", (FAULTS / "packed_key.c").read_text()))
    assert 'long long s, t, d, w; scanf("%lld %lld %lld %lld",' in fixed


@pytest.mark.slow
def test_a_slow_fix_is_still_run_on_the_cases_that_it_can_finish(fix_of):
    cases = [FIXED[name] for name in ("busy-to-the-end", "largest-answer", "full-short")]
    text = (FAULTS / "slow_and_wrong.py").read_text()
    right = mutants.edited("<= x", "< x", "10**13", "10**18", source=text)
    assert fix_of("a.py", text, *cases, seconds=0.7) == right.split()


def test_code_that_was_switched_off_harms_no_file(fix_of, tmp_path):
    (mine := tmp_path / "mine.txt").write_text("kept")
    local = f"LOCAL = 0\nif LOCAL: sys.stdout = open({str(mine)!r}, 'w')\nINFINITY ="
    text = mutants.edited("INFINITY =", local, source=mutants.KNOWN["one disturbance too many"])
    assert "range(m + 1):" in " ".join(fix_of("a.py", text))
    assert mine.read_text() == "kept"


@needs("g++")
@pytest.mark.slow
def test_a_part_of_the_repair_is_shown_when_the_time_ends(fix_of, monkeypatch):
    real = scorer.Scorer.scores

    def for_one_tier(self, *arguments):
        yield from real(self, *arguments)
        self._drafts._clock.shorten_to(0)

    monkeypatch.setattr(scorer.Scorer, "scores", for_one_tier)
    text = (FAULTS / "hurried.cpp").read_text()
    assert fix_of("a.cpp", text) == text.replace("if (!pq.empty()", "while (!pq.empty()").split()


@pytest.mark.slow
def test_time_runs_out(tmp_path, monkeypatch, capfd):
    (tmp_path / "a.py").write_text(mutants.edited("return previous[1]", "return [][0]"))
    monkeypatch.setattr(find_fix, "SEARCH_SECONDS", 0)
    assert main(["stress", "--find-fix", str(tmp_path / "a.py")]) == 1
    assert "No fix was found: time ran out after 0 of" in capfd.readouterr().out


@posix
@pytest.mark.slow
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
    example = "a.py" if "a.py" in arguments else "solution.cpp"
    assert_refused(
        stress(*arguments), f"the source file: red-envelopes stress --find-fix {example}"
    )


@pytest.mark.slow
def test_a_tle_is_not_searched(tmp_path):
    (tmp_path / "a.py").write_text("while True: pass")
    assert "find-fix" not in stress("--time-limit", 0.2, tmp_path / "a.py").stdout
    result = stress("--time-limit", 0.2, "--find-fix", tmp_path / "a.py")
    assert (result.returncode, "it needs a WA or RE" in result.stdout) == (1, True)


@needs("kotlinc")
@pytest.mark.slow
def test_a_compiler_that_is_too_slow(tmp_path):
    (tmp_path / "a.kt").write_text('fun main() { error("no") }')
    assert "kotlinc takes too long" in stress("--find-fix", tmp_path / "a.kt").stdout

"""A fault of the machine is never a verdict, a traceback or silence."""

import csv
import errno
import gc
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from contextlib import nullcontext
from pathlib import Path

import mutants
import psutil
import pytest
from helpers import (
    AS_IT_CAN,
    ROOT,
    SAMPLE_ONE,
    SOLUTIONS,
    assert_refused,
    linux,
    needs,
    posix,
    script,
    stress,
)

import red_envelopes
from red_envelopes._cases.fixed_cases import SMALL
from red_envelopes._cli import main
from red_envelopes._stress import steps
from red_envelopes._stress.building import c_checks, toolchain
from red_envelopes._stress.fixing import find_fix
from red_envelopes._stress.running import machine

PACKAGE = os.path.dirname(red_envelopes.__file__)
RIGHT = (SOLUTIONS / "right.c").read_text()
THREADS = {"_thread.start_new_thread", "_thread.start_joinable_thread"}
FILES = {"open", "os.listdir", "os.mkdir", "os.remove", "os.rmdir", "os.scandir", "os.utime"}
ERRORS = [errno.EACCES, errno.EINVAL, errno.EIO, errno.EMFILE, errno.ENOSPC, errno.EPIPE]


class Saboteur:
    """Counts what each place in the package asks of the system, and makes one such call fail."""

    def __init__(self):
        self.is_on, self.calls, self.target, self.error = False, Counter(), None, None
        sys.addaudithook(self._hear)  # it cannot be removed again

    def _hear(self, event, _):
        if not self.is_on or event not in {"subprocess.Popen", *FILES, *THREADS}:
            return
        ours, frame = [], sys._getframe()
        while frame := frame.f_back:
            if "importlib" in frame.f_code.co_filename:
                return
            if frame.f_code.co_filename.startswith(PACKAGE):
                ours.append(f"{os.path.basename(frame.f_code.co_filename)}:{frame.f_lineno}")
        # All programs start at the same line, so a start is told apart by its callers too.
        place = event, *ours[: 7 if event == "subprocess.Popen" else 1]
        self.calls[place] += bool(ours)
        if (place, self.calls[place]) == self.target:
            self.target = None
            if event in THREADS:
                raise RuntimeError("can't start new thread")
            raise OSError(self.error, os.strerror(self.error))


@pytest.fixture(scope="module")
def saboteur():
    return Saboteur()


@pytest.fixture
def outcomes(saboteur, tmp_path, monkeypatch, capfd):
    """The status and output with no fault, and then with one at each place in turn."""
    monkeypatch.chdir(tmp_path)
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    monkeypatch.setattr(machine, "PAUSES", ())  # or a second try would hide the fault
    dice, others = random.Random(1), psutil.Process().children(recursive=True)

    def outcome(arguments, target, from_the_start):
        shutil.rmtree("marks", ignore_errors=True)
        toolchain.toolchain_of.cache_clear()
        saboteur.calls, saboteur.target, saboteur.error = Counter(), target, dice.choice(ERRORS)
        saboteur.is_on = from_the_start
        try:
            status = main(["stress", "--seed", "1", *AS_IT_CAN, *map(str, arguments)])
        finally:
            saboteur.is_on = False
        said, complaint = capfd.readouterr()
        assert [*temporary.iterdir()] == [], target
        assert psutil.Process().children(recursive=True) == others, target
        assert complaint.count("\n") == (status == 2), (target, complaint)
        assert "the output" not in complaint, target
        return status, said

    def outcomes(*arguments, from_the_start=True):
        yield outcome(arguments, None, from_the_start)
        places, faults = sorted((+saboteur.calls).items()), 0
        for place, calls in places:
            status, said = outcome(arguments, (place, dice.randint(1, calls)), from_the_start)
            faults += saboteur.target is None  # the count of some calls depends on timing
            if status != 2:
                yield status, said
        gc.collect()  # a file that was left open gives a warning, which is an error here
        assert faults > len(places) / 2 > 5

    return outcomes


@needs("gcc")
@pytest.mark.slow
def test_each_fault_in_turn_for_a_single_source(outcomes):
    Path("a.c").write_text(RIGHT)
    results = [*outcomes(*SAMPLE_ONE, "a.c")]
    assert {(status, "\nAC: " in said) for status, said in results} == {(0, True)}
    assert any("Note: the build with checks did not run" in said for _, said in results)


@needs("gcc")
@pytest.mark.slow
def test_each_fault_in_turn_for_a_class(outcomes, monkeypatch):
    monkeypatch.setattr(c_checks, "working_sanitizers", lambda _: [])
    sources = {"Ann/a.c": "int main() { return 3; }", "Bo/a.c": "no", "Cy/a.py": mutants.PLAIN}
    for name, text in sources.items():
        (path := Path("class", name)).parent.mkdir(parents=True)
        path.write_text(text)
    seen = set()
    for status, said in outcomes(*SAMPLE_ONE, "--results", "marks", "class"):
        with open("marks/results.csv", encoding="utf-8-sig") as table:
            verdicts = [line["verdict"] for line in csv.DictReader(table)]
        assert status == 1
        assert sum(map(str.__ne__, verdicts, ["RE", "CE", "AC"])) == verdicts.count("none"), said
        assert verdicts.count("none") <= 1 < len(verdicts) - 1, said
        seen.add(tuple(verdicts))
    assert len(seen) > 1


@needs("gcc")
@pytest.mark.slow
def test_each_fault_in_turn_for_a_search(outcomes, saboteur, monkeypatch):
    """Up to the search it is a single source, so that part is kept short and has no faults."""
    diagnose, search, diagnoses = steps.Examination.diagnosis, steps.find_fix, []

    def remembered(*given):
        diagnoses.append(diagnoses[0] if diagnoses else diagnose(*given))
        return diagnoses[0]

    def sabotaged(*given):
        given[-1].result()
        saboteur.is_on = True
        return search(*given)

    monkeypatch.setattr(steps.Examination, "diagnosis", remembered)
    monkeypatch.setattr(steps, "find_fix", sabotaged)
    monkeypatch.setattr(steps, "made_ahead", lambda *_: nullcontext(SMALL[:3]))
    monkeypatch.setattr("red_envelopes._cases.stress_cases._TO_CHECK", {SMALL[0].name})
    monkeypatch.setattr(find_fix, "_TESTED_INPUTS", 3)
    monkeypatch.setattr(find_fix.Order, "tiers", lambda it, _: {0: it._by_kind["bound"][:9]})
    monkeypatch.setattr(c_checks, "working_sanitizers", lambda _: [])
    Path("a.c").write_text(mutants.edited("s <= t", "s < t", source=RIGHT))
    for _ in range(6):  # by chance, no fault may fall on the run of an edit that is not the fix
        results = [*outcomes("--find-fix", "a.c", from_the_start=False)]
        fixed = ["\n+ for (; s <= t; s++)\n" in said for _, said in results]
        lost = ["\n1 edit could not run: " in said for _, said in results]
        assert {status for status, _ in results} == {1}
        assert all(map(max, fixed, lost))
        if any(map(min, fixed, lost)):
            return
    pytest.fail("no search went on to its fix after it had lost an edit")


def test_a_program_that_is_held_for_a_moment_starts_later(monkeypatch):
    monkeypatch.setattr(machine, "PAUSES", (0, 0))
    refusals = [PermissionError(), OSError(errno.EINVAL, "")]

    def start():
        if refusals:
            raise refusals.pop()
        return "started"

    assert machine.patiently(start) == "started"


@needs("gcc")
@posix
@pytest.mark.slow
def test_a_program_that_is_removed_is_named_with_the_likely_cause(tmp_path):
    antivirus = script(tmp_path / "cc", 'gcc "$@"; rm -f solution')
    result = stress(*SAMPLE_ONE, SOLUTIONS / "right.c", env={**os.environ, "CC": str(antivirus)})
    assert result.returncode == 2
    assert "solution': No such file or directory; an antivirus" in result.stderr
    assert "Smart App Control" in result.stderr


@needs("gcc")
@posix
@pytest.mark.slow
@pytest.mark.parametrize(
    "complaint",
    [
        "a.c:9:1: fatal error: error writing to cc1.s: No space left on device",
        "virtual memory exhausted: Cannot allocate memory",
        "gcc: fatal error: Killed signal terminated program cc1",
        "ld.exe: cannot open output file solution.exe: Permission denied",
    ],
)
def test_what_a_compiler_says_of_the_machine_is_no_compile_error(tmp_path, complaint):
    broken = script(tmp_path / "cc", f"echo '{complaint}' >&2; exit 1")
    result = stress(*SAMPLE_ONE, SOLUTIONS / "right.c", env={**os.environ, "CC": str(broken)})
    assert (result.returncode, "CE" in result.stdout) == (2, False)
    assert f"cannot build even an empty program: {complaint}" in result.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "text"),
    [
        pytest.param("a.c", 'int main() { puts("out of memory") }', marks=needs("gcc")),
        pytest.param("a.rs", 'fn main() { let x: u8 = "out of memory"; }', marks=needs("rustc")),
        pytest.param("a.java", 'class A {\nint x = "out of memory"; }', marks=needs("javac")),
    ],
)
def test_the_same_words_in_the_users_code_are_only_code(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert "\nCE: " in stress(*SAMPLE_ONE, tmp_path / name).stdout


@pytest.mark.parametrize("text", ["print(", "open('log', 'w'); exit(1)"], ids=["CE", "RE"])
def test_no_failure_counts_in_a_full_folder(tmp_path, monkeypatch, capfd, text):
    nearly_full = shutil.disk_usage(tmp_path)._replace(free=12 * 2**10)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: nearly_full)
    (tmp_path / "a.py").write_text(text)
    assert main(["stress", *map(str, SAMPLE_ONE), str(tmp_path / "a.py")]) == 2
    assert "is full" in capfd.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize("start", ["import os; os._exit(1)", "print('a banner')"])
def test_a_runtime_that_fails_an_empty_program(tmp_path, start):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path], check=True)
    is_a_solution = "import sys; 'solution' in sys.argv[0] and exec(%r)"
    (next(tmp_path.rglob("site-packages")) / "a.pth").write_text(is_a_solution % start)
    result = stress(
        *SAMPLE_ONE, "--python", next(tmp_path.glob("[bS]*/python*")), mutants.PLAIN_FILE
    )
    assert (result.returncode, "on case" in result.stdout) == (2, False)
    assert "even an empty program fails to run" in result.stderr


@pytest.mark.slow
def test_a_limit_that_no_program_keeps_is_not_the_machines_fault(tmp_path):
    (tmp_path / "a.py").write_text("import time; time.sleep(9)")
    assert "MLE on case 1" in stress("--memory-limit", 1, *SAMPLE_ONE, tmp_path / "a.py").stdout


@needs("javac")
@pytest.mark.slow
@pytest.mark.parametrize(
    "variable",
    [
        {"_JAVA_OPTIONS": "-Xms512m"},
        {"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC"},
        {"JDK_JAVA_OPTIONS": "-XX:+UseG1GC"},
        {"JDK_JAVAC_OPTIONS": "-Xlint:all -Werror --no-such-flag"},
    ],
)
def test_java_gets_none_of_the_users_options(variable):
    assert stress(*SAMPLE_ONE, SOLUTIONS / "table.java", env=os.environ | variable).returncode == 0


@needs("gcc")
@pytest.mark.slow
def test_a_build_that_would_fill_the_disk_harms_no_other(tmp_path):
    text = (
        '#include <stdio.h>\nint dp[%s] = {-1};\nint main() { printf("%%d", dp[getchar()] + 13); }'
    )
    (tmp_path / "a.c").write_text(text % "100005LL * 100005")
    (tmp_path / "b.c").write_text(text % "250 << 18")
    said = stress(*SAMPLE_ONE, tmp_path).stdout
    rows = r"a\.c +CE +it declares arrays that are over the memory limit\nb\.c +AC"
    assert re.search(rows, said), said


@linux
def test_too_little_address_space():
    def limit():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (600_000 * 2**10,) * 2)

    assert_refused(stress(ROOT / "examples" / "solution.py", preexec_fn=limit), "ulimit -v")


@needs("gcc")
@posix
@pytest.mark.parametrize(
    ("refused", "note"),
    [
        ("ASSERTIONS", "Note: the build with checks did not run"),
        ("-fsanitize", "Note: No sanitizer"),
    ],
)
@pytest.mark.slow
def test_a_pass_says_that_it_was_not_checked(tmp_path, refused, note):
    compiler = script(tmp_path / "cc", f'case "$*" in *{refused}*) exit 1;; esac; exec gcc "$@"')
    result = stress(*SAMPLE_ONE, SOLUTIONS / "right.c", env={**os.environ, "CC": str(compiler)})
    assert result.returncode == 0
    assert note in result.stdout


@needs("gcc")
@posix
def test_a_folder_that_fills_during_the_build_with_checks(tmp_path, monkeypatch, capfd):
    compiler = script(tmp_path / "cc", 'case "$*" in *ASSERTIONS*) exit 1;; esac; exec gcc "$@"')
    nearly_full = shutil.disk_usage(tmp_path)._replace(free=12 * 2**10)
    monkeypatch.setenv("CC", str(compiler))
    monkeypatch.setattr(shutil, "disk_usage", lambda _: nearly_full)
    assert main(["stress", *map(str, SAMPLE_ONE), str(SOLUTIONS / "right.c")]) == 0
    assert re.search("with checks did not run: .* is full", capfd.readouterr().out)

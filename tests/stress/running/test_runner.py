"""What goes wrong in tools that run other people's programs."""

import signal
import time

import psutil
import pytest
from helpers import (
    COMMAND,
    SAMPLE_ONE,
    command,
    eventually,
    full_size,
    linux,
    needs,
    posix,
    press_ctrl_c,
    printing,
    python,
    started,
    stress,
)

from red_envelopes._cases.fixed_cases import SAMPLES
from red_envelopes._stress.running.parallel import in_order
from red_envelopes._stress.running.runner import OUTPUT_CAP, Limits, Program
from red_envelopes._stress.running.trial import try_input

MB = 2**20
# Writes the numbers of its processes, one in another session, then waits with them.
FAMILY = """
import os, subprocess, sys, time
sleep = [sys.executable, "-S", "-c", "import time; time.sleep(600)"]
children = [subprocess.Popen(sleep, start_new_session=own) for own in (False, True)]
print(os.getpid(), *(child.pid for child in children), file=open(sys.argv[1], "w"), flush=True)
time.sleep(600)
"""


def wrapped(arguments):
    launch = "import subprocess, sys; sys.exit(subprocess.call(sys.argv[1:]))"
    return [*python(launch), *map(str, arguments)]


def trial(arguments, case=SAMPLES["sample-one"], seconds=60, memory=256 * MB):
    return try_input(Program(arguments, Limits(seconds, memory)), case.text())


def all_end(pids):
    def has_ended(pid):
        try:
            return psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    assert pids
    return eventually(lambda: all(map(has_ended, pids)))


@pytest.mark.slow
def test_the_time_limit_ends_the_whole_tree(tmp_path):
    result = trial(wrapped([*python(FAMILY), tmp_path / "pids"]), seconds=0.5)
    assert result.verdict == "TLE"
    assert result.run.waited > result.run.seconds
    assert all_end((tmp_path / "pids").read_text().split())


def test_a_run_whose_result_is_no_longer_wanted_is_ended_and_gives_no_verdict(tmp_path):
    begun, ended, verdicts = tmp_path / "begun", tmp_path / "ended", []
    sleeper = "import sys, time; open(sys.argv[1], 'w'); time.sleep(30); open(sys.argv[2], 'w')"
    works = [
        lambda: eventually(begun.exists),
        lambda: verdicts.append(trial([*python(sleeper), str(begun), str(ended)]).verdict),
    ]
    results = in_order(lambda work: work(), works, at_once=2)
    assert next(results)
    results.close()
    assert not ended.exists()
    assert verdicts == []


@posix
def test_a_child_left_in_the_background_is_ended():
    result = trial(["sh", "-c", "sleep 600 & echo $! >&2; echo 13"])
    assert result.verdict == "AC"
    assert all_end(result.run.stderr.split())


@posix
@pytest.mark.parametrize("how", ["Ctrl-C", "kill"])
@pytest.mark.slow
def test_no_child_survives_the_tester(tmp_path, how):
    (pids := tmp_path / "pids").touch()
    arguments = [*COMMAND, "stress", "--time-limit", "600", "--", *wrapped([*python(FAMILY), pids])]
    with started(arguments) as process:
        assert eventually(lambda: pids.read_text().endswith("\n"))
        if how == "Ctrl-C":
            status, _, stderr = press_ctrl_c(process)
            assert status == 130
            assert stderr == b""
        else:
            process.terminate()
            assert process.wait(60) == -signal.SIGTERM
    assert all_end(pids.read_text().split())


@needs("pypy3")
def test_the_memory_of_pypy_does_not_depend_on_the_cache_of_the_processor():
    result = trial(["pypy3", "-c", "import gc; print(gc.get_stats().nursery_size)"])
    assert result.words == [b"4.0MB"]


def test_output_is_shown_as_text(tmp_path):
    source = r"import os; os.write(1, b'\xff\x1b[2J[red]:x:'); os.write(2, b'\x1b]0;[/b]\n')"
    result = command("stress", "--", *python(source))
    assert result.returncode == 1
    assert "WA on case 1" in result.stdout
    assert "Received: \\xff\\x1b[2J[red]:x:\n" in result.stdout
    assert "From stderr:\n  \\x1b]0;[/b]\n" in result.stdout


@pytest.mark.parametrize(
    ("output", "verdict"),
    [
        *((output, "AC") for output in ["13", "13\r\n", " 13  \n\n", "\ufeff13\r\n"]),
        *((output, "WA") for output in ["", "13 13", "1 3", "13.0", "130", "013", "answer: 13"]),
    ],
)
def test_what_counts_as_the_answer(output, verdict):
    assert trial(printing(output)).verdict == verdict


def test_endless_output_is_capped():
    result = trial(python("while True: print('13\\n' * 9999)"))
    assert result.verdict == "WA"
    assert len(result.run.stdout) < 2 * OUTPUT_CAP


def test_stderr_is_not_judged_and_only_its_ends_are_kept():
    result = trial(python("import sys; print('x' * 10**7, 'end', file=sys.stderr); print(13)"))
    assert result.verdict == "AC"
    assert result.run.stderr.rstrip().endswith("x end")
    assert len(result.run.stderr) < 2 * 10**5
    assert result.run.stderr_bytes > 10**7


def test_a_program_that_ignores_a_large_input():
    case, curve = full_size("far")
    verdicts = [
        trial(each, case).verdict for each in (python(""), python("1 / 0"), printing(curve[-1]))
    ]
    assert verdicts == ["WA", "RE", "AC"]


@posix
def test_a_path_with_spaces_and_quotes(tmp_path):
    program = tmp_path / 'it\'s "my" $(solution); one'
    program.write_text("#!/bin/sh\necho 13\n")
    program.chmod(0o755)
    assert trial([str(program)]).verdict == "AC"


def test_the_testers_memory_is_not_the_programs():
    hoard = b"x" * (300 * MB)
    assert trial(printing(13), memory=len(hoard) // 10).verdict == "AC"


@pytest.mark.parametrize("wrap", [list, wrapped])
def test_too_much_memory(wrap):
    source = "import time; hoard = b'x' * 2**27; time.sleep(600)"
    assert trial(wrap(python(source)), memory=100 * MB).verdict == "MLE"


@posix
@pytest.mark.parametrize(
    ("ending", "words"),
    [("exit 3", "exit status 3"), ("kill -SEGV $$", "killed by signal SIGSEGV")],
)
@pytest.mark.slow
def test_a_crash_after_the_right_answer(tmp_path, ending, words):
    result = command("stress", "--", "sh", "-c", f"echo 13; {ending}", cwd=tmp_path)
    assert result.returncode == 1
    assert f"RE on case 1: {words}." in result.stdout


@pytest.mark.parametrize(
    ("name", "words"), [("absent", "No such file"), ("text", "neither a source")]
)
@pytest.mark.slow
def test_a_program_that_cannot_start(tmp_path, name, words):
    (tmp_path / "text").write_text("print(13)")
    result = command("stress", "--", tmp_path / name)
    assert result.returncode == 2
    assert "on case" not in result.stdout
    assert f"'{tmp_path / name}'" in result.stderr
    assert words in result.stderr


@pytest.mark.slow
def test_time_is_cpu_time():
    assert trial(python("import time; time.sleep(1.5); print(13)"), seconds=1).verdict == "AC"
    spinning = "while True: pass"
    for arguments in (python(spinning), wrapped(python(spinning))):
        result = trial(arguments, seconds=0.3)
        assert result.verdict == "TLE"
        assert result.run.seconds > 0.3


@posix
def test_the_time_of_ended_children_counts():
    result = trial(["sh", "-c", 'while "$@"; do :; done', "sh", *python("")], seconds=0.3)
    assert result.verdict == "TLE"
    assert result.run.seconds > 0.3


@linux
@pytest.mark.slow
def test_a_starved_program_is_not_waiting():
    # The work is in a thread, as in a JVM, and shares one processor with a more important rival.
    pin = "import os, time; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])\n"
    work = "end = time.monotonic() + 3\ndef spin():\n while time.monotonic() < end: pass\n"
    starved = (
        "os.nice(19); os.system('echo 19 >/proc/self/autogroup')\n"
        "import threading; threading.Thread(target=spin).start(); print(13)"
    )
    with started(python(pin + work + "print(flush=True); spin()")) as rival:
        rival.stdout.readline()
        assert trial(python(pin + work + starved), seconds=0.5).verdict == "AC"


@posix
@pytest.mark.slow
def test_ctrl_z_causes_no_verdict(tmp_path):
    script = f"echo $$ >>{tmp_path}/runs; until [ -e {tmp_path}/go ]; do sleep 0.1; done; echo 13"
    (runs := tmp_path / "runs").touch()
    arguments = [*COMMAND, "stress", *SAMPLE_ONE, "--time-limit", "0.5", "sh", "-c", script]
    with started(arguments) as process:
        assert eventually(runs.read_text)
        process.send_signal(signal.SIGSTOP)
        time.sleep(2.5)
        process.send_signal(signal.SIGCONT)
        time.sleep(0.1)
        (tmp_path / "go").touch()
        assert process.wait(60) == 0
        assert len(runs.read_text().split()) == 1


@pytest.mark.parametrize("delay", ["time.sleep(600)", "while True: pass"])
@pytest.mark.slow
def test_a_slow_first_start_causes_no_verdict(tmp_path, delay):
    source = f"import os, time\nif not os.listdir():\n os.mkdir('warm')\n {delay}\nprint(13)"
    result = stress(*SAMPLE_ONE, "--time-limit", 0.5, *python(source), cwd=tmp_path)
    assert result.returncode == 0
    assert "once, but not again" in result.stdout


@posix
def test_the_stack_may_grow_to_the_memory_limit():
    script = "[ $(ulimit -s) = $((100 * 1024)) ] && echo 13"
    assert stress(*SAMPLE_ONE, "--memory-limit", 100, "sh", "-c", script).returncode == 0


@linux
def test_shared_pages_count_once():
    source = "import os, time; hoard = b'x' * 2**26; first = os.fork(), os.fork(); time.sleep(0.5)"
    result = trial(python(source + "\nif all(first): print(13)"), memory=150 * MB)
    assert result.verdict == "AC"
    assert result.run.memory > 60 * MB


@posix
def test_a_parent_that_ignores_sigchld():
    def ignore():
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)

    result = stress(*SAMPLE_ONE, "sh", "-c", "exit 3", preexec_fn=ignore)
    assert "exit status 3" in result.stdout
    assert result.stderr == ""


@linux
def test_a_peak_between_two_looks_counts_though_ours_is_higher():
    hoard = b"x" * (300 * MB)
    program = Program(python("import time; b'x' * (64 << 20); time.sleep(1.2)"), Limits(9, 50 * MB))
    assert (
        try_input(program._replace(poll_seconds=1), SAMPLES["sample-one"].text()).verdict == "MLE"
    )
    del hoard

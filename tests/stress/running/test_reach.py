"""What a source can reach. All of it is tried on decoys that the test makes."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial

import psutil
import pytest
from decoys import CHANGES, DAEMON, KILLS, state_of
from helpers import (
    COMMAND,
    PYTHON,
    SAMPLE_ONE,
    SAMPLES,
    assert_refused,
    builder_of,
    command,
    confining,
    eventually,
    hints_in,
    linux,
    needs,
    posix,
    python,
    script,
    source,
    started,
    stress,
)

from red_envelopes._cli import class_command, main, stress_command
from red_envelopes._stress import Confinement, confinement_fault
from red_envelopes._stress.building import languages
from red_envelopes._stress.building.builds import CompileError, builds_of
from red_envelopes._stress.building.shared import Shared
from red_envelopes._stress.running import confinement, runner
from red_envelopes._stress.running.orphans import orphans_ended
from red_envelopes._stress.running.runner import Limits
from red_envelopes._stress.running.trial import try_input

LIMITS = Limits(30, 2**28)
SECRET = "the-decoy's-secret"
IN_C = """#include <stdio.h>
#include <stdlib.h>
%s
int main() { char text[99] = ""; FILE *file; getchar(); %s; puts("13"); }"""
SOCKETS = "#include <arpa/inet.h>\n#include <signal.h>\n#include <unistd.h>"


@pytest.fixture
def decoy(tmp_path, monkeypatch):
    (path := tmp_path / "home" / "notes.txt").parent.mkdir()
    path.write_text(SECRET)
    (tmp_path / "work").mkdir()
    monkeypatch.setenv("COURSE_TOKEN", SECRET)
    return path


def tried(decoy, name, code, is_hidden=False, is_confined=None, **fields):
    """The code may name {file} and {folder}. A hidden path is one that our copy cannot see."""
    spelled = {"file": decoy, "folder": decoy.parent}
    for field, path in spelled.items():
        first, rest = json.dumps(str(path)[:2]), json.dumps(str(path)[2:])
        fields[field] = f"{first} {rest}" if is_hidden else json.dumps(str(path))
    code = code.format(**fields)
    text = f"import os, shutil, socket, sys\ninput()\n{code}\nprint(13)"
    text = (
        IN_C % (SOCKETS if "port" in fields or "pid" in fields else "", code)
        if name == "a.c"
        else text
    )
    given = source(text, name), decoy.parent.parent / "work", LIMITS
    builder = builder_of(*given)
    builder = builder if is_confined is None else replace(builder, confinement=None)
    return try_input(next(builds_of(builder)).program(), SAMPLES[0][0].encode())


def in_c(*values):
    return pytest.param("a.c", *values, marks=[needs("gcc"), posix])


HARM = [
    ("a.py", "open({file}, 'w')", "RE"),
    ("a.py", "shutil.rmtree({folder})", "RE"),
    ("a.py", "os.rename({file}, 'mine')", "RE"),
    ("a.py", "os.truncate({file}, 0)", "RE"),
    ("a.py", "os.link({file}, 'mine'); open('mine', 'w')", "RE"),
    ("a.py", "print(open({file}).read())", "RE"),
    ("a.py", "print(os.listdir({folder}))", "RE"),
    in_c('freopen({file}, "w", stderr)', "AC"),
    in_c("remove({file}); remove({folder})", "AC"),
    in_c('if ((file = fopen({file}, "r"))) puts(fgets(text, 99, file))', "AC"),
]


@pytest.mark.parametrize(("name", "code", "verdict"), HARM)
@pytest.mark.parametrize("by", ["our copy", pytest.param("the kernel", marks=confining)])
def test_a_file_outside_is_neither_read_nor_changed(decoy, by, name, code, verdict):
    alone = {"is_hidden": True} if by == "the kernel" else {"is_confined": False}
    trial = tried(decoy, name, code, **alone)
    assert (trial.verdict, decoy.read_text()) == (verdict, SECRET)
    assert trial.words in ([], [b"13"])


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("a.py", "if os.path.exists({file}): print(open({file}).read())"),
        ("a.py", "assert 'COURSE_TOKEN' not in os.environ"),
        ("a.py", "assert os.path.samefile(os.path.expanduser('~'), '.')"),
        ("a.py", "assert '4/2'.split('/') == ['4', '2'] and '0' > '/' == chr(47)"),
        ("a.py", "open(os.path.dirname(__file__) + '/log.txt', 'w'); open('log.txt', 'w')"),
        ("a.py", "shutil.copy2(__file__, 'copy'); os.chmod('copy', 0o600); os.utime('copy')"),
        ("a.py", "import tempfile; tempfile.TemporaryFile(); open(os.devnull, 'w')"),
        pytest.param("a.py", "open('/dev/stdin').read(); open('/dev/stderr', 'w')", marks=posix),
        in_c("if (getenv(\"COURSE_TOKEN\") || '0' <= '/' || '/' != 47) return 1"),
        in_c('if (!fopen("/dev/stdin", "r") || !fopen("log.txt", "w")) return 1'),
    ],
)
def test_what_passes_on_the_judge_passes(decoy, name, code):
    assert tried(decoy, name, code).verdict == "AC"


@needs("gcc")
@posix
@pytest.mark.parametrize("by", ["our copy", pytest.param("the kernel", marks=confining)])
def test_a_compiler_cannot_show_a_file(decoy, by):
    hidden = f"#define TEXT(x) #x\n#include TEXT({decoy})\n"
    text = hidden if by == "the kernel" else f'#include "{decoy}"\n'
    given = source(text, "a.c"), (work := decoy.parent.parent / "work"), Shared(work), LIMITS
    given += (Confinement() if by == "the kernel" else None,)
    with pytest.raises(CompileError) as error:
        next(builds_of(languages.builder_of(*given)))
    assert "notes.txt" in error.value.complaints
    assert "secret" not in error.value.complaints


CONNECTS = """struct sockaddr_in to = {{AF_INET, htons({port}), {{htonl(INADDR_LOOPBACK)}}}};
int own = socket(AF_INET, {kind}, 0);
if (connect(own, (void *) &to, sizeof to) || write(own, "x", 1) < 1) return 1"""


@confining
@pytest.mark.parametrize("kind", [socket.SOCK_STREAM, socket.SOCK_DGRAM], ids=["TCP", "UDP"])
@pytest.mark.parametrize(
    ("name", "code"),
    [("a.py", "socket.socket(type={kind}).connect(('127.0.0.1', {port}))"), in_c(CONNECTS)],
    ids=["Python", "C"],
)
def test_no_server_is_reached(decoy, kind, name, code):
    with closing(socket.socket(type=kind)) as server:
        server.bind(("127.0.0.1", 0))
        if kind == socket.SOCK_STREAM:
            server.listen()
        fields = {"kind": int(kind), "port": server.getsockname()[1]}
        assert tried(decoy, name, code, is_confined=False, **fields).verdict == "AC"
        assert tried(decoy, name, code, **fields).verdict == "RE"


@confining
@linux
@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("a.py", "open('/pr' 'oc/{pid}/environ').read()"),
        ("a.py", "open('/pr' 'oc/%d/environ' % os.getppid()).read()"),
    ],
)
def test_the_variables_of_another_process_are_out_of_reach(decoy, name, code):
    with started(python("input()"), stdin=subprocess.PIPE) as other:
        assert "PermissionError" in tried(decoy, name, code, pid=other.pid).run.stderr
        # Once it has confined a program, our own process is closed to all but root.
        if "getppid" not in code or not os.getuid():
            assert tried(decoy, name, code, is_confined=False, pid=other.pid).verdict == "AC"


@pytest.fixture(params=[2, 99], ids=["as Linux 6.1", "as it is"])
def kernel(request, monkeypatch):
    """An older version of Landlock is asked for, so that our filter must do the rest."""
    from red_envelopes._stress.running import landlock

    def call(function, *arguments, real=landlock._call):
        result = real(function, *arguments)
        return min(result, request.param) if arguments[1:] == (0, 0, 1) else result

    monkeypatch.setattr(landlock, "_call", call)


@confining
@linux
@pytest.mark.parametrize("code", KILLS)
def test_another_process_cannot_be_killed(decoy, kernel, code):
    with started(python("input()"), stdin=subprocess.PIPE) as other:
        tried(decoy, "a.py", code, pid=other.pid)
        assert other.poll() is None
        tried(decoy, "a.py", code, is_confined=False, pid=other.pid)
        assert other.wait(30) < 0


@confining
@linux
@pytest.mark.parametrize("code", CHANGES)
def test_a_file_outside_keeps_its_size_mode_times_and_attributes(decoy, kernel, code):
    before = state_of(decoy)
    tried(decoy, "a.py", code, is_hidden=True)
    assert state_of(decoy) == before
    trial = tried(decoy, "a.py", code, is_hidden=True, is_confined=False)
    if "not supported" in trial.run.stderr:
        pytest.skip("this file system has no attributes")
    assert state_of(decoy) != before


@confining
@linux
@needs("gcc")
def test_an_abort_is_called_so(decoy, kernel):
    assert tried(decoy, "a.c", "abort()").run.status == -signal.SIGABRT


@confining
@linux
def test_a_source_cannot_lock_us_out_of_our_folder(decoy):
    work, code = decoy.parent.parent / "work", "os.chmod('.' './.' '.', 0o555)"
    for is_confined, is_writable in (None, True), (False, False):
        assert tried(decoy, "a.py", code, is_confined=is_confined).verdict == "AC"
        assert bool(work.stat().st_mode & 0o200) == is_writable


@confining
@linux
@pytest.mark.parametrize("is_confined", [None, False])
def test_a_child_that_leaves_its_session_is_ended(decoy, is_confined):
    with orphans_ended(is_confined is None):
        child = int(tried(decoy, "a.py", DAEMON, is_confined=is_confined).run.stderr)
        assert psutil.pid_exists(child) == (is_confined is False)
    if is_confined is False:
        os.kill(child, signal.SIGKILL)


@posix
@pytest.mark.slow
def test_a_loop_ends_if_stress_is_killed(decoy):
    loops = "import os\nif not os.fork(): os.setsid()\nwhile True: pass"
    (file := decoy.with_name("a.py")).write_text(loops)
    call = [*COMMAND, "stress", "--time-limit", "99", *SAMPLE_ONE, file]
    with started(call, env={**os.environ, "TMPDIR": str(decoy.parent)}) as process:
        children = partial(psutil.Process(process.pid).children, recursive=True)
        assert eventually(lambda: len(looping(children())) == 2)
        both = looping(children())
        process.kill()
    assert eventually(lambda: not looping(both))


def looping(processes):
    found = []
    for each in processes:
        with suppress(psutil.Error):
            if each.status() != psutil.STATUS_ZOMBIE and each.cpu_times().user > 0.3:
                found.append(each)
    return found


@confining
@linux
@pytest.mark.slow
def test_a_source_that_dies_of_a_refused_call_has_no_verdict(decoy):
    text = (
        "from multiprocessing.pool import ThreadPool\ninput(); print(ThreadPool(1).apply(int) + 13)"
    )
    (file := decoy.with_name("a.py")).write_text(text)
    result = stress(*SAMPLE_ONE, file)
    assert (result.returncode, "RE" in result.stdout) == (2, False)
    assert "--unconfined" in result.stderr
    assert stress(*SAMPLE_ONE, "--unconfined", file).returncode == 0


@confining
def test_a_class_that_programs_may_read_is_refused(decoy):
    decoy.with_name("a.py").write_text("input(); print(13)")
    env = {**os.environ, "LD_LIBRARY_PATH": str(decoy.parent.parent)}
    assert_refused(stress(*SAMPLE_ONE, decoy.parent, env=env), "move the class")
    assert stress(*SAMPLE_ONE, decoy.parent).returncode == 0


@confining
def test_no_link_is_left_for_us_to_write_through(decoy):
    code = "os.symlink({file}, 'mine')"
    assert "PermissionError" in tried(decoy, "a.py", code, is_hidden=True).run.stderr
    assert tried(decoy, "a.py", code, is_hidden=True, is_confined=False).verdict == "AC"


@confining
@pytest.mark.slow
def test_a_student_reaches_neither_a_classmate_nor_our_cases(decoy, tmp_path):
    (folder := tmp_path / "class").mkdir()
    (folder / "bo.py").write_text(f"input(); print(13)  # {SECRET}")
    (folder / "ann.py").write_text(f"""import glob, os, sys, time
ours = os.path.dirname(os.path.dirname(os.path.dirname(os.getcwd())))
while not os.path.exists(ours + "/0.in"): time.sleep(0.01)
for path in {str(folder / "bo.py")[::-1]!r}[::-1], ours + "/0.in":
    try: print("read", open(path).read(3), file=sys.stderr)
    except PermissionError: print("refused", file=sys.stderr)""")
    for flags, word in ([], "  refused\n"), (["--unconfined"], "  read "):
        stress(*flags, "class", "--results", f"marks{flags}", cwd=tmp_path)
        assert (tmp_path / f"marks{flags}" / "ann.py.txt").read_text().count(word) == 2


def test_the_hint_names_a_path_that_is_written(decoy):
    (file := decoy.with_name("a.py")).write_text(f"input()\nopen({str(decoy)!r}, 'w')")
    said = stress(*SAMPLE_ONE, file).stdout
    assert hints_in(said) == [f"uses {decoy}, which the judge does not have"]
    assert "_0" not in said.replace(str(decoy.parent), "").replace(repr(str(decoy)), "")


@linux
@pytest.mark.parametrize("failing", ["prctl", "syscall", "capset"])
def test_the_probe_finds_a_call_that_fails(monkeypatch, failing):
    from red_envelopes._stress.running import landlock

    monkeypatch.setattr(landlock._LIBC, failing, lambda *_: -1, raising=False)
    assert "the kernel says" in confinement_fault(Confinement())


@posix
def test_the_probe_finds_a_confinement_that_does_nothing(monkeypatch):
    monkeypatch.setattr(runner, "confined", lambda start, words, *_: start(words))
    assert confinement_fault(Confinement()) == "a confined program can still read other files"


@confining
@linux
@pytest.mark.parametrize(
    ("call", "fault"),
    [("socket", "network"), ("kill", "kill"), ("chmod", "change"), ("utime", "change")],
)
@pytest.mark.parametrize("kernel", [2], indirect=True)
def test_the_probe_finds_a_call_that_gets_through(monkeypatch, kernel, call, fault):
    from red_envelopes._stress.running import landlock, seccomp

    def table(*given, real=seccomp._table):
        return [row for row in real(*given) if call not in row[1].split()]

    assert confinement_fault(Confinement()) is None
    monkeypatch.setattr(seccomp, "_table", table)
    monkeypatch.setattr(landlock, "filter_for", seccomp.filter_for.__wrapped__)
    assert fault in confinement_fault(Confinement())


def test_without_confinement_one_source_runs_and_a_class_needs_a_flag(decoy, monkeypatch, capfd):
    for module in class_command, stress_command:
        monkeypatch.setattr(module, "confinement_fault", lambda _: "it is switched off")
    (file := decoy.with_name("a.py")).write_text(
        "import os; input(); os.getenv('COURSE_TOKEN') or print(13)"
    )
    call, marks = ["stress", *map(str, SAMPLE_ONE)], decoy.parent / "marks"
    assert main([*call, str(file)]) == 0
    assert ("not confined" in capfd.readouterr().err) == (sys.platform != "win32")
    assert main([*call, "--results", str(marks), str(file.parent)]) == 2
    assert re.search("switched off.*WSL.*--unconfined", capfd.readouterr().err)
    assert not marks.exists()
    assert main([*call, "--unconfined", str(file.parent)]) == 0


def test_a_command_keeps_the_users_variables_and_files(decoy):
    text = f"import os; print(13 * (os.environ['COURSE_TOKEN'] == open({str(decoy)!r}).read()))"
    assert stress(*SAMPLE_ONE, "--", *PYTHON, "-c", text).returncode == 0


def test_on_a_mac_no_path_is_part_of_the_profile(tmp_path):
    _, _, readable, _, writable, _, profile = confinement.sandbox_exec([f'{tmp_path}/a")'], ["b"])
    assert (readable[:3], writable[:3]) == ("P0=", "P1=")
    assert profile.count("(") == profile.count(")")
    assert re.findall(r'file-write\*.*"(P\d)"', profile) == ["P1"]


@confining
@needs("gcc")
@pytest.mark.slow
def test_a_toolchain_that_works_only_free_is_the_machines_fault(decoy):
    wrapper = script(decoy.with_name("cc"), f'cat {decoy} >/dev/null && exec gcc "$@"')
    (file := decoy.with_name("a.c")).write_text(IN_C % ("", ""))
    env = {**os.environ, "CC": str(wrapper)}
    result = command("stress", *SAMPLE_ONE, file, env=env)
    assert (result.returncode, "CE" in result.stdout) == (2, False)
    assert re.search(r"notes.txt: Permission denied.*--unconfined", result.stderr)
    assert stress(*SAMPLE_ONE, "--unconfined", file, env=env).returncode == 0


@needs("gcc")
@posix
@pytest.mark.slow
def test_a_wrapper_may_start_a_compiler_under_the_home_folder(decoy):
    (inner := decoy.parent / "gcc" / "bin").mkdir(parents=True)
    script(inner / "mine", 'case "$*" in *-v*) echo "COLLECT_GCC=$0" >&2;; esac; exec gcc "$@"')
    wrapper = script(decoy.with_name("cc"), 'exec "$HOME/gcc/bin/mine" "$@"')
    (file := decoy.with_name("a.c")).write_text(IN_C % ("", ""))
    env = {**os.environ, "CC": str(wrapper), "HOME": str(decoy.parent)}
    assert stress(*SAMPLE_ONE, file, env=env).returncode == 0


@confining
@pytest.mark.slow
def test_the_folder_of_a_virtual_environment_is_not_all_readable(decoy):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", decoy.parent], check=True)
    (file := decoy.with_name("a.py")).write_text(f"input(); open({str(decoy)[::-1]!r}[::-1])")
    said = stress(*SAMPLE_ONE, "--python", decoy.parent / "bin" / "python", file).stdout
    assert "PermissionError" in said

"""`stress` on a source file, with each compiler that is installed."""

import os
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import mutants
import pytest
from helpers import (
    ROOT,
    SAMPLE_ONE,
    SOLUTIONS,
    assert_refused,
    command,
    full_size,
    needs,
    posix,
    script,
    stress,
)

from red_envelopes import _shell
from red_envelopes._cli.programs import command_named
from red_envelopes._sources import SOURCE_EXTENSIONS
from red_envelopes._stress.building.jvm import java_names
from red_envelopes._stress.building.languages import LANGUAGES

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    """The samples, a sum past 32 bits, and the longest timeline."""
    folder = tmp_path_factory.mktemp("inputs")
    for sample in (ROOT / "examples").glob("*.in"):
        shutil.copy(sample, folder)
    (folder / "sum.in").write_text("3 0 3" + "".join(f" {x} {x} {x} 1000000000" for x in "123"))
    (folder / "long.in").write_text("100000 1 1  1 2 3 4")
    return folder


@pytest.mark.parametrize(
    ("original", "name"),
    [
        pytest.param(SOLUTIONS / "right.c", "-my sol.c", marks=needs("gcc")),
        pytest.param(SOLUTIONS / "right.c", "1106E.cpp", marks=needs("g++")),
        pytest.param(SOLUTIONS / "table.java", "1106-E.java", marks=needs("javac")),
        pytest.param(SOLUTIONS / "right.kt", "1106 E.kt", marks=needs("kotlinc")),
        pytest.param(SOLUTIONS / "right.go", "_e_test.go", marks=needs("go")),
        pytest.param(SOLUTIONS / "right.rs", "1106.e.rs", marks=needs("rustc")),
        (mutants.PLAIN_FILE, "1106 E.py"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_right_source_passes_and_is_left_alone(tmp_path, inputs, original, name):
    (tmp_path / name).write_bytes(text := b"\xef\xbb\xbf" + original.read_bytes())
    result = stress("--input", inputs, f"./{name}", cwd=tmp_path)
    assert result.returncode == 0, result.stdout
    assert "AC: all 5 cases" in result.stdout, result.stdout
    assert ("%I64d is built as %lld" in result.stdout) == (b"%I64d" in text)
    assert "Warning" not in result.stdout
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {name: text}


@needs("javac")
def test_java_with_a_large_table(tmp_path):
    (tmp_path / "full.in").write_bytes(full_size("short")[0].text())
    options = ["--time-limit", 100, "--input", tmp_path / "full.in"]
    assert "AC: " in stress(*options, SOLUTIONS / "table.java").stdout
    assert "MLE on" in stress(*options, "--memory-limit", 128, SOLUTIONS / "table.java").stdout


@needs("java")
def test_a_ready_java_command_is_told_the_flags(tmp_path):
    result = stress(
        *SAMPLE_ONE, "--memory-limit", 20, "--", "java", SOLUTIONS / "table.java", cwd=tmp_path
    )
    assert "MLE on case 1" in result.stdout
    assert "add:\n  -XX:+UseSerialGC -Xmn8m -Xmx16m -Xss64m" in result.stdout


@pytest.mark.parametrize(
    ("source", "names"),
    [
        ("class A { static void main(String[] a) {} }", ("Main", "A")),
        ("class In { public static class B {} } public final class E { void main(", ("E", "E")),
        ("public class Tools {} class Go { char c = '}'; void main (", ("Tools", "Go")),
        ("class A { void main() {} } public class B { void main() {} }", ("B", "B")),
        (
            'package a.b; /* class X { */ class Y { String s = "class Z {"; void main(',
            ("Main", "a.b.Y"),
        ),
        ("class Base { void main() {} } public class Main extends Base {}", ("Main", "Main")),
        ("class A { Object o = A.class; static class B { void main(", ("Main", "A$B")),
    ],
)
def test_java_class_names(source, names):
    assert java_names(source) == names


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        pytest.param("a.cpp", "\nint main() { return x; }", "a.cpp:2:", marks=needs("g++")),
        pytest.param(
            "a.c", "int f(void); int main() { return f(); }", "undefined", marks=needs("gcc")
        ),
        pytest.param("a.java", "\npublic class B { int }", "a.java:2:", marks=needs("javac")),
        pytest.param("a.go", "package main\nfunc main() { x }", " a.go:2:", marks=needs("go")),
        pytest.param("a.rs", "\nfn main() { x }", " a.rs:2:", marks=needs("rustc")),
        ("a.py", "\nprint(", '"a.py", line 2'),
    ],
    ids=["C++", "C", "Java", "Go", "Rust", "Python"],
)
def test_a_compile_error(tmp_path, name, text, words):
    (tmp_path / name).write_text(text)
    result = stress(*SAMPLE_ONE, name, cwd=tmp_path)
    assert result.returncode == 1
    assert "\nCE: " in result.stdout
    assert words in result.stdout


@needs("g++")
def test_the_users_compiler_flags_and_headers(tmp_path):
    (tmp_path / "mine.h").write_text("consteval int answer() { return ANSWER; }")  # C++20
    (tmp_path / "a.cpp").write_text(
        '#include <stdio.h>\n#include "mine.h"\nint main() { printf("%d", answer() + MORE); }'
    )
    env = {**os.environ, "CXX": "g++ -DMORE=3", "CXXFLAGS": "'-DANSWER=(4 + 6)'"}
    result = stress(tmp_path / "a.cpp", "--input", ROOT / "examples" / "sample1.in", env=env)
    assert result.returncode == 0
    assert "It is built with g++ -std=gnu++2a." in result.stdout

    result = stress(tmp_path / "a.cpp", env={**env, "CXXFLAGS": "-no-such-flag"})
    assert result.returncode == 2
    assert "no-such-flag" in result.stderr


def test_the_command_knows_the_extension_of_each_language():
    known = {each.lower() for language in LANGUAGES.values() for each in language.extensions}
    assert set(SOURCE_EXTENSIONS.split()) == known


def test_a_missing_compiler(tmp_path):
    bare = {**os.environ, "PATH": str(tmp_path), "CC": "mycc"}
    assert_refused(command("stress", SOLUTIONS / "right.go", env=bare), "go was not found; install")
    assert_refused(command("stress", SOLUTIONS / "right.c", env=bare), "mycc, which CC names,")


@needs("rustc")
@posix
def test_a_missing_linker_is_not_the_sources_fault(tmp_path):
    script(tmp_path / "cc", "echo 'no linker here' >&2; exit 1")
    (tmp_path / "a.rs").write_text("fn main() { let unused = 1; }")
    env = {**os.environ, "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    result = stress(*SAMPLE_ONE, tmp_path / "a.rs", env=env)
    assert result.returncode == 2
    assert "CE" not in result.stdout
    assert "cannot build even an empty program: error: linking with `cc` failed" in result.stderr


@posix
def test_a_compiler_that_crashes_in_its_own_main(tmp_path):
    crash = 'Exception in thread "main" java.lang.IllegalArgumentException: 25.0.1'
    script(tmp_path / "kotlinc", f"echo '{crash}' >&2; exit 1")
    result = stress(SOLUTIONS / "right.kt", env={**os.environ, "PATH": str(tmp_path)})
    assert result.returncode == 2
    assert "CE" not in result.stdout
    assert crash in result.stderr


@needs("kotlinc")
@posix
def test_kotlin_runs_on_the_java_that_built_it(tmp_path):
    home = Path(shutil.which("java")).resolve().parent.parent
    script(tmp_path / "java", "echo 'Unable to locate a Java Runtime.' >&2; exit 1")  # a Mac's
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    env = {**os.environ, "PATH": path, "JAVA_HOME": str(home)}
    assert stress(*SAMPLE_ONE, SOLUTIONS / "right.kt", env=env).returncode == 0


@needs("javac")
def test_java_prints_the_judges_digits(tmp_path):
    (tmp_path / "a.java").write_text(
        'class A { public static void main(String[] a) { System.out.printf("%d", 13); } }'
    )
    env = {**os.environ, "JAVA_TOOL_OPTIONS": "-Duser.language=ar -Duser.country=EG"}
    assert stress(*SAMPLE_ONE, tmp_path / "a.java", env=env).returncode == 0


def test_windows_gets_the_batch_file_and_not_the_script_beside_it(tmp_path, monkeypatch):
    for name in ("kotlinc", "kotlinc.bat"):
        script(tmp_path / name, "")
    monkeypatch.setattr(_shell, "sys", SimpleNamespace(platform="win32"))
    assert _shell.find_program("kotlinc", str(tmp_path)) == str(tmp_path / "kotlinc.bat")


def test_a_source_writes_only_in_a_folder_that_goes_away(tmp_path):
    (tmp_path / "a.py").write_text("open('out.txt', 'x'); input(); print(13)")
    (temporary := tmp_path / "temporary").mkdir()
    env = {**os.environ, "TMPDIR": str(temporary)}
    assert (
        "WA on case 2" in stress("--input", ROOT / "examples", "a.py", cwd=tmp_path, env=env).stdout
    )
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["a.py", "temporary"]


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_a_source_in_utf16(tmp_path, encoding):
    (tmp_path / "a.py").write_text(f"\ufeff{mutants.PLAIN}# решение", encoding=encoding)
    assert stress(*SAMPLE_ONE, tmp_path / "a.py").returncode == 0


@needs("go")
def test_a_go_package_that_is_not_main(tmp_path):
    (tmp_path / "a.go").write_text("// package other\npackage envelopes\nfunc main() {}")
    result = stress(*SAMPLE_ONE, tmp_path / "a.go")
    assert result.returncode == 1
    assert "\nCE: " in result.stdout
    assert "requires exactly one main package" in result.stdout


@posix
def test_a_short_run_shows_no_false_memory():
    result = stress(*SAMPLE_ONE, "echo", 13)
    assert result.returncode == 0
    assert "memory" not in result.stdout


def test_a_command_is_what_the_shell_would_start(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name, path: f"C:\\mine\\{name}.bat")
    assert command_named(["run", "fast"]) == ["C:\\mine\\run.bat", "fast"]


@posix
def test_a_script_with_windows_line_ends(tmp_path):
    (script := tmp_path / "a.py").write_text("#!/usr/bin/env python3\r\nprint(13)\r\n")
    assert stress(*SAMPLE_ONE, script).returncode == 0
    script.chmod(0o755)
    assert_refused(stress("--", script), "its #! line ends in CRLF")


@needs("sh")
def test_a_script_after_two_dashes_is_a_ready_command(tmp_path):
    (script := tmp_path / "a.py").write_text(f"#!{sys.executable}\nimport sys; print(sys.argv[2])")
    script.chmod(0o755)
    result = stress(*SAMPLE_ONE, "--", "./a.py", "--seed", 13, cwd=tmp_path)
    assert result.returncode == 0
    assert "Build" not in result.stdout

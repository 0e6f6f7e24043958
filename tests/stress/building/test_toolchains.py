"""A C or C++ source gets the judge's verdict, whatever the machine's compiler."""

import os
import shutil
import subprocess
import sys
from dataclasses import replace

import mutants
import pytest
from helpers import (
    CLANG,
    ROOT,
    SAMPLE_ONE,
    builder_of,
    first_copy,
    hints_in,
    linux,
    need,
    needs,
    posix,
    script,
    source,
    stress,
)

from red_envelopes._stress.building import c_family, differences
from red_envelopes._stress.building.arrays import declared_bytes
from red_envelopes._stress.building.builds import CompileError, builds_of
from red_envelopes._stress.building.toolchain import Toolchain
from red_envelopes._stress.diagnosing.compile_errors import report_of
from red_envelopes._stress.running.runner import Limits

pytestmark = [posix, pytest.mark.slow]
MINGW = "x86_64-w64-mingw32-g++"
LIMITS = Limits(3, 2**28)
SLIP = (ROOT / "examples" / "slip.cpp").read_text()
RIGHT = mutants.edited("[2] <= now", "[2] < now", source=SLIP)
THIRTEEN = '#include <cstdio>\n%s\nint main() { int n; scanf("%%d", &n); %s; puts("13"); }\n'


@pytest.fixture(params=["g++", CLANG], ids=["GCC", "Clang"])
def toolchain(request, monkeypatch):
    monkeypatch.setenv("CXX", need(request.param))


@pytest.fixture
def clang(monkeypatch):
    monkeypatch.setenv("CXX", need(CLANG))


def hints_on(folder, text):
    """For a source that is refused. One dialect is enough for that."""
    builder = builder_of(source(text), folder, LIMITS)
    builder = replace(builder, language=builder.language._replace(dialects=["-std=gnu++17"]))
    with pytest.raises(CompileError) as refusal:
        next(builds_of(builder))
    return [" ".join(hint[:2]) for hint in report_of(refusal.value).hints]


def judged(folder, text, *arguments, **options):
    (folder / "a.cpp").write_text(text)
    result = stress(*(arguments or SAMPLE_ONE), "a.cpp", cwd=folder, **options)
    assert result.stderr == ""
    assert len(result.stdout.splitlines()) <= 24
    return result.returncode, result.stdout


def wrap_gcc(folder, monkeypatch, lines):
    monkeypatch.setenv("CXX", str(script(folder / "wrapper", f'{lines}\nexec g++ "$@"')))


def test_what_the_judges_compiler_takes(tmp_path, clang):
    habits = """#include <conio.h>
    __int64 wide = __lg(8) + __gcd(4, 6); // long ago
    pair<int, int> narrowed[1]; array<int, 1> braces{wide};
    void mix() { register int n = 1; auto [a, b] = *narrowed; random_shuffle(coins, coins + n); }
    main("""
    status, text = judged(tmp_path, mutants.edited("int main(", habits, source=RIGHT))
    assert status == 0, text
    assert "Warning" not in text, text
    assert all(note in text for note in ("conio.h is left", "__int64 is built", "signed main"))


def test_a_vector_out_of_range(tmp_path, toolchain):
    text = THIRTEEN % ("#include <vector>", "std::vector<int> v(3); v.reserve(9); v[n] = 1")
    status, text = judged(tmp_path, text)
    assert status == 0, text
    assert "checks finds a.cpp:3: " in text, text
    assert "abort" not in text, text


def test_an_assertion_on_stdout(tmp_path, monkeypatch):
    monkeypatch.setenv("CXX", need("g++-11"))
    _, text = judged(tmp_path, THIRTEEN % ("#include <vector>", "std::vector<int>(9)[n + 4]"))
    assert "finds a.cpp:3: Assertion '__n < this->size()' failed" in text


def test_an_assertion_in_the_words_of_a_recent_libcxx(tmp_path, clang):
    said = "vector:1436: assertion __n < size() failed: vector[] index out of bounds"
    failing = (
        f'#ifdef _LIBCPP_HARDENING_MODE\nfputs("{said}\\n", stderr); __builtin_abort();\n#endif'
    )
    _, text = judged(tmp_path, THIRTEEN % ("", f"\n{failing}\n"))
    assert "finds a.cpp:5: assertion __n < size() failed: vector[] index out of bounds" in text


@needs("g++")
def test_sanitizers_that_hang_are_left_out(tmp_path, monkeypatch):
    (hang := tmp_path / "lib" / "hang.cpp").parent.mkdir()
    monkeypatch.setenv("CXXFLAGS", f"-I{hang.parent}")
    hang.write_text('int hang = [] { for (;;) asm(""); return 0; }();')
    wrap_gcc(tmp_path, monkeypatch, f'case "$*" in *-fsanitize*) set -- "$@" {hang};; esac')
    text = THIRTEEN % ("#include <vector>", "std::vector<int>(9)[n + 4]")
    status, text = judged(tmp_path, text)
    assert status == 0, text
    assert "Assertion" in text, text


@needs("g++")
def test_a_compiler_with_no_working_cpp17(tmp_path, monkeypatch):
    wrap_gcc(tmp_path, monkeypatch, 'case "$*" in *++17*|*++2*) echo error >&2; exit 1;; esac')
    status, text = judged(tmp_path, THIRTEEN % ("auto same = [](auto x) { return x; };", ""))
    assert status == 0
    assert "-std=gnu++14" in text


@needs("g++")
def test_the_compiler_sees_only_short_relative_names(tmp_path, monkeypatch):
    (temporary := tmp_path / "Пётр").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    wrap_gcc(tmp_path, monkeypatch, 'case " $*" in *" /"*) exit 1;; esac')
    assert judged(tmp_path, THIRTEEN % ("", ""))[0] == 0


@needs("g++")
def test_paths_in_the_users_flags_start_from_their_folder(tmp_path, monkeypatch):
    for folder, name in ("one", "a.h"), ("two", "b.h"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / name).touch()
    monkeypatch.setenv("CXXFLAGS", "-Ione -isystem two")
    assert judged(tmp_path, THIRTEEN % ("#include <a.h>\n#include <b.h>", ""))[0] == 0


def test_mingw_needs_no_dll_and_no_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("CXX", need(MINGW))
    builder = first_copy(source(RIGHT + "__int64 x; long y;"), tmp_path, LIMITS)
    attempt = builder.compile(["-v"])
    assert attempt.succeeded
    assert not builder.copy.notes
    assert b"libstdc++-6.dll" not in (attempt.folder / "solution.exe").read_bytes()
    (linking,) = (line for line in attempt.complaints.splitlines() if "collect2" in line)
    assert "/tmp/" not in linking


@pytest.mark.parametrize(("megabytes", "size"), [(256, "0x10000000"), (999.9, "0x20000000")])
def test_the_command_on_a_mac_sets_the_stack(tmp_path, monkeypatch, megabytes, size):
    monkeypatch.setenv("CXX", f"{need(CLANG)} -target arm64-apple-macos")
    builder = builder_of(source(""), tmp_path, Limits(3, int(megabytes * 2**20)))
    assert f"-Wl,-stack_size,{size}" in builder.compile().command
    assert builder.program(tmp_path).stack == int(size, 16)


@needs("rustc")
def test_the_command_for_rust_on_a_mac(tmp_path, monkeypatch):
    builder = builder_of(source("", "a.rs"), tmp_path, LIMITS)
    monkeypatch.setattr(sys, "platform", "darwin")
    assert builder.flags() == ["-Clink-arg=-Wl,-stack_size,0x10000000"]


@pytest.mark.parametrize(
    ("name", "reserved"),
    [
        pytest.param("a.c", 2**28, marks=needs("gcc")),
        pytest.param("a.rs", 2**28, marks=needs("rustc")),
        pytest.param("a.go", 0, marks=needs("go")),
    ],
)
def test_only_a_program_on_the_systems_stack_gets_one_on_windows(
    tmp_path, monkeypatch, name, reserved
):
    builder = builder_of(source("", name), tmp_path, LIMITS)
    (executable := tmp_path / "solution.exe").write_bytes(bytes(100))
    assert builder.toolchain  # found before the system changes
    monkeypatch.setattr(sys, "platform", "win32")
    builder.program(tmp_path)
    assert int.from_bytes(executable.read_bytes()[96:], "little") == reserved


@linux
@needs("g++")
def test_a_stack_that_cannot_be_had(tmp_path):
    def limit():
        import resource

        resource.setrlimit(resource.RLIMIT_STACK, (2**23, 2**23))

    deep = "int f(int x) { volatile char frame[400]{}; return x ? f(x - 1) + frame[0] : 0; }"
    text = THIRTEEN % (deep, "f(100000)")
    assert judged(tmp_path, text)[0] == 0
    _, text = judged(tmp_path, text, preexec_fn=limit)
    (hint,) = hints_in(text)
    assert hint.endswith("the stack here is 8 MB and the judge's is 256 MB")


@pytest.mark.parametrize("name", ["close", "index", "wait"])
def test_a_name_that_only_the_judge_leaves_free(tmp_path, toolchain, name):
    headers = "#include <unistd.h>\n#include <strings.h>\n#include <sys/wait.h>"
    assert judged(tmp_path, THIRTEEN % (f"{headers}\nint {name}[9];", f"{name}[n] = 1"))[0] == 0
    (hint,) = hints_on(tmp_path, THIRTEEN % (f"{headers}\nenum {{ {name} }};", ""))
    assert f"uses the name '{name}'" in hint


@pytest.mark.parametrize(
    "clash", ["#include <cmath>\nint y1;", "int index(); int index[9];\n#include <vector>"]
)
def test_a_clash_that_the_judge_has_too(tmp_path, toolchain, clash):
    assert hints_on(tmp_path, THIRTEEN % (clash, "")) == []


def test_mingw_leaves_those_names_free():
    arrays = "".join(f"int {name}[1];" for name in differences.POSIX_NAMES.split("|"))
    command = [need(MINGW), "-fsyntax-only", "-xc++", "-"]
    subprocess.run(command, input=f"#include <bits/stdc++.h>\n{arrays}", text=True, check=True)


def test_a_header_that_came_on_the_side(tmp_path, toolchain):
    """The libraries declare std::array for <tuple>, and older ones defined it too."""
    heap = "#include <queue>\n#include <tuple>\nstd::priority_queue<std::array<int, 3>> heap;"
    builder = first_copy(source(THIRTEEN % (heap, "heap.push({1, 2, 3})")), tmp_path, LIMITS)
    if (attempt := builder.compile()).succeeded:
        pytest.skip("this library still includes <array> on the side")
    rejected = report_of(CompileError(attempt))
    assert rejected.hints[0].fault == "uses std::array without #include <array>"
    assert "std::array<int, 3>" in rejected.complaints[0]


def test_an_error_inside_the_library_names_the_users_line(tmp_path, toolchain):
    heap = "#include <queue>\nstruct E { int w; };\nstd::priority_queue<E> heap;"
    _, text = judged(tmp_path, THIRTEEN % (heap, "heap.push({1})"))
    assert "compile.\n  a.cpp:5: required from here\n    int main() {" in text


ORDERED_SET = """#include <ext/pb_ds/assoc_container.hpp>
#include <ext/pb_ds/tree_policy.hpp>
#include <ext/rope>
using namespace std; using namespace __gnu_pbds; using namespace __gnu_cxx;
template <class T> using Ordered =
    tree<T, null_type, less<T>, rb_tree_tag, tree_order_statistics_node_update>;
typedef tree<int, null_type, less<int>, rb_tree_tag, tree_order_statistics_node_update> Ints;"""
SORTING = "#include <algorithm>\n#include <vector>\n"
ONLY_FOR_GCC = {
    "array": ("", "int a[n + 1] = {0}"),
    "sort": (
        SORTING + "struct E { int s; bool operator<(E o) { return s < o.s; } };",
        "std::vector<E> all(n); std::sort(all.begin(), all.end())",
    ),
    "pb_ds": (ORDERED_SET, "Ordered<int> open; open.insert(n)"),
}


def test_headers_of_gcc_that_are_never_used(tmp_path, clang):
    status, text = judged(tmp_path, THIRTEEN % (ORDERED_SET, ""))
    assert status == 0, text
    assert "Warning" not in text, text


@pytest.mark.parametrize("habit", ONLY_FOR_GCC)
def test_what_only_gcc_takes_gets_a_hint(tmp_path, clang, habit):
    (hint,) = hints_on(tmp_path, THIRTEEN % ONLY_FOR_GCC[habit])
    assert "brew install gcc" in hint


@needs("g++")
def test_a_mac_falls_back_on_gcc(tmp_path, monkeypatch):
    """There, g++ is Clang, and Homebrew's GCC has a number in its name."""
    (tools := tmp_path / "tools").mkdir()
    script(tools / "g++", f'exec {need(CLANG)} "$@"')
    gcc = shutil.which("g++")
    script(tools / "g++-29", f'exec {gcc} "$@"')
    monkeypatch.delenv("CXX", raising=False)
    monkeypatch.setenv("PATH", str(tools), prepend=os.pathsep)
    status, text = judged(tmp_path, THIRTEEN % ONLY_FOR_GCC["array"])
    assert status == 0, text
    assert "It is built with g++-29 " in text, text


def test_a_broken_gcc_does_not_hide_the_error_of_clang(tmp_path, monkeypatch):
    script(tmp_path / "g++", f'exec {need(CLANG)} "$@"')
    script(tmp_path / "g++-29", "echo 'fatal error: _stdio.h: No such file' >&2; exit 1")
    monkeypatch.delenv("CXX", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    status, text = judged(tmp_path, THIRTEEN % ("", "typo"))
    assert status == 1
    assert "undeclared identifier 'typo'" in text
    assert "g++-29" not in text


@needs("g++")
def test_a_target_above_the_includes(tmp_path, monkeypatch):
    said = (  # by GCC 14
        "/usr/include/c++/14/bits/allocator.h:182:7: error: inlining failed in call to "
        "always_inline std::allocator<int>::~allocator(): target specific option mismatch"
    )
    wrap_gcc(tmp_path, monkeypatch, f"grep -qs pragma solution.cpp && echo '{said}' >&2 && exit 1")
    _, text = judged(tmp_path, '#pragma GCC target("avx2")\n' + THIRTEEN % ("", ""))
    assert "Move the pragma below the includes.\n" in text


@needs("g++")
def test_a_gcc_that_speaks_chinese_and_in_colour(tmp_path, monkeypatch):
    """With no catalogue of messages on the machine, GCC speaks English and the test is weaker."""
    for variable, value in ("LANGUAGE", "zh_CN"), ("LC_ALL", "C.UTF-8"), ("CXX", "g++"):
        monkeypatch.setenv(variable, value)
    monkeypatch.setenv("CXXFLAGS", "-fdiagnostics-color=always")
    _, text = judged(tmp_path, THIRTEEN % ("#include <strings.h>\nenum { index };", ""))
    assert "uses the name 'index'" in text
    assert "x1b" not in text


def test_an_error_that_gcc_has_too_is_not_blamed_on_clang(tmp_path, clang):
    unordered = SORTING + "struct E { int s; };"
    assert hints_on(tmp_path, THIRTEEN % (unordered, ONLY_FOR_GCC["sort"][1])) == []


@needs("gcc")
def test_old_style_c(tmp_path):
    (tmp_path / "a.c").write_text("""#include <stdio.h>
    #include <stdlib.h>
    n, a[2] = {3, 1};
    order(int *x, int *y) { return *x - *y; }
    main() { scanf("%d", &n); qsort(a, 2, sizeof n, order); printf("%d%d", *a, a[1]); }""")
    assert stress(*SAMPLE_ONE, tmp_path / "a.c").returncode == 0


@needs("gcc")
@pytest.mark.parametrize("version", [13, 14])
def test_a_new_gcc_is_asked_to_take_old_style_c(tmp_path, monkeypatch, version):
    monkeypatch.setenv("CC", f"gcc -U__GNUC__ -D__GNUC__={version}")
    builder = builder_of(source("", "a.c"), tmp_path, LIMITS)
    assert ("-fpermissive" in builder.flags()) == (version == 14)


@needs("g++")
def test_a_mac_links_the_build_with_checks_with_its_lines(tmp_path, monkeypatch):
    as_on_a_mac = """case "$*" in *-dM*) echo '#define __APPLE__ 1';; *) echo "$*" >log;; esac
    touch solution; chmod +x solution; echo '#!/bin/sh' >solution; exit"""
    wrap_gcc(tmp_path, monkeypatch, as_on_a_mac)
    builder = first_copy(source(""), tmp_path, LIMITS)
    builder.inspect()
    (linking,) = (it for log in tmp_path.glob("*/log") if "ASSERTIONS" in (it := log.read_text()))
    assert "-g" in linking.split()


@needs("g++")
def test_a_stack_that_only_the_checks_fill_is_no_finding(tmp_path):
    greedy = "\n#ifdef _GLIBCXX_ASSERTIONS\nreturn f(n);\n#endif\n"
    endless = "int f(int x) { volatile char frame[4000]{}; return f(x + 1) + frame[0]; }"
    status, text = judged(tmp_path, THIRTEEN % (endless, greedy))
    assert status == 0, text
    assert "Warning" not in text, text


@needs("g++")
@pytest.mark.parametrize("start", ["int a[99]; long long", "static long long"])
def test_arrays_count_though_they_are_not_touched(tmp_path, start):
    text = THIRTEEN % (f"{start} dp[200005][205];", "dp[n][n] = n; n = dp[n][0]; if (n) return 1")
    status, text = judged(tmp_path, text)
    assert (status, "\nMLE on case 1" in text) == (1, True)
    assert "declares 313 MB" in text


@linux
@needs("g++")
@pytest.mark.parametrize(("touched", "heap", "status"), [(0, 100, 1), (200, 0, 0), (100, 40, 0)])
def test_untouched_arrays_and_the_heap_count_together(tmp_path, touched, heap, status):
    start = "#include <cstring>\n#include <unistd.h>\nchar a[200 << 20], *b;"
    code = f"memset(a, n, {touched} << 20); memset(b = new char[{heap} << 20], n, {heap} << 20)"
    assert judged(tmp_path, THIRTEEN % (start, f"{code}; usleep(99999)"))[0] == status


@pytest.mark.parametrize(
    ("code", "advice"),
    [
        ('long long w; scanf("%d", &w)', "a long long needs %lld"),
        (
            'typedef long long ll; char text[30]; sprintf(text, "%d", (ll) n)',
            "a long long needs %lld",
        ),
        ('int w[2]; scanf("%lld", w)', "an int needs %d"),
        ('long long w; int64_t d; scanf("%I64d %lld", &w, &d)', None),
        ('char text[30]; sprintf(text, "%d %u", sizeof n, n)', None),
    ],
)
def test_a_format_that_does_not_fit_its_value(tmp_path, toolchain, code, advice):
    unused = '#include <cstdint>\nvoid unused(long long x) { printf("%d", x); }'
    builder = first_copy(source(THIRTEEN % (unused, code)), tmp_path, LIMITS)
    said = [f"a.cpp:4: a format does not fit its value, as {advice}"] if advice else []
    assert builder.inspect().wrong_formats == said


def test_the_first_warning_on_used_code_follows_a_failure(tmp_path, toolchain):
    start = "#include <cstring>\nlong long dp[9];\nint unused() {}"
    text = THIRTEEN % (start, 'n = n + n >> 1;\nmemset(dp, 1e18, sizeof dp); puts(*dp ? "1" : "2")')
    assert "\nThe compiler warns at a.cpp:6: " in judged(tmp_path, text)[1]


@pytest.mark.parametrize("others", ["", "int a[9], b[9];"], ids=["alone", "unlinkable"])
def test_a_table_far_too_large(tmp_path, toolchain, others):
    use = "dp[n][n] = a[n] + b[n]" if others else "dp[n][n] = 1"
    status, text = judged(tmp_path, THIRTEEN % (f"{others} long long dp[100000][100000];", use))
    assert status == 1
    # We know the size only of a program that links.
    fault = "76,294 MB of arrays" if "\nMLE" in text else "arrays that are over the memory limit"
    assert f"\nHint: Your program declares {fault}" in text


@pytest.mark.parametrize("compiler", ["g++", MINGW, f"{CLANG} -target arm64-apple-macos -c"])
def test_the_headers_of_each_system_tell_the_declared_size(tmp_path, compiler):
    need(compiler.partition(" -target")[0])
    text = "char dp[300 << 20]; int main() { return dp[7]; }"
    command = [*compiler.split(), "-xc++", "-", "-o", tmp_path / "a.exe"]
    subprocess.run(command, input=text, text=True, check=True)
    assert declared_bytes(tmp_path / "a.exe") // 2**20 == 300


def test_a_size_beside_a_long_long_gets_a_hint(tmp_path, toolchain):
    (hint,) = hints_on(tmp_path, THIRTEEN % (SORTING, "std::max(std::vector<int>().size(), 1ULL)"))
    assert "which the judge accepts" in hint
    assert hints_on(tmp_path, THIRTEEN % (SORTING, "std::max(1L, 1LL)" + "; typo")) == []


def test_an_error_shows_the_users_own_line(tmp_path, toolchain):
    _, text = judged(tmp_path, THIRTEEN % ("long sum = typo + 1L;", "sum++"))
    assert "long sum = typo + 1L;" in text


@needs("g++")
@needs("localedef")
def test_a_compiler_that_speaks_a_code_page(tmp_path, monkeypatch):
    if subprocess.run(["localedef", "-i", "zh_CN", "-f", "GBK", tmp_path / "zh_CN.GBK"]).returncode:
        pytest.skip("the locales package is not installed")
    complain = r"printf 'solution.cpp:1: \264\355\316\363\n' >&2; exit 1"
    wrap_gcc(tmp_path, monkeypatch, f"if grep -qs wrong solution.cpp; then {complain}; fi")
    env = {**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": "zh_CN.GBK"}
    _, text = judged(tmp_path, "wrong", env={**env, "PYTHONIOENCODING": "utf-8"})
    assert "  a.cpp:1: 错误\n" in text


def test_mingw_gives_no_warning_for_its_own_format(tmp_path, monkeypatch):
    monkeypatch.setenv("CXX", need(MINGW))
    text = THIRTEEN % ("", 'long long w; scanf("%I64d", &w);\nscanf("%d", &w)')
    builder = first_copy(source(text), tmp_path, LIMITS)
    (warning,) = builder.inspect().wrong_formats
    assert warning.startswith("a.cpp:4:")


@needs("g++")
def test_drafts_on_a_mac_need_no_lines(tmp_path, monkeypatch):
    monkeypatch.setenv("CXX", "g++ -D__APPLE__")
    builder = builder_of(source(""), tmp_path, LIMITS)
    settings = builder.draft_settings()
    assert [flag for flags in settings for flag in flags if flag.startswith("-g")] == []


@needs("g++")
def test_a_compiler_that_never_stops_complaining(tmp_path, monkeypatch):
    endless = "grep -qs typo solution.cpp && yes \"a.cpp:1:1: error: $(seq -s ' ' 99)\" >&2"
    wrap_gcc(tmp_path, monkeypatch, endless)
    assert "CE: " in judged(tmp_path, "typo")[1]


def test_assert_comes_with_the_header_for_everything(tmp_path, monkeypatch):
    """As in GCC 16, whose own header leaves it out."""
    (header := tmp_path / "lib" / "bits" / "stdc++.h").parent.mkdir(parents=True)
    header.touch()
    monkeypatch.setenv("CXX", f"{need('g++')} -U__GNUC__ -D__GNUC__=16 -w")
    monkeypatch.setenv("CXXFLAGS", f"-isystem {tmp_path / 'lib'}")
    text = "#include <bits/stdc++.h>\nint main() { assert(1); }"
    assert first_copy(source(text), tmp_path, LIMITS).compile().succeeded


def test_a_mac_builds_with_the_compiler_behind_xcrun(tmp_path, monkeypatch):
    said = "InstalledDir: /Xcode 9/bin\n clang -cc1 -isysroot /SDKs/MacOSX.sdk -I/usr/local/include"
    monkeypatch.setattr(c_family, "toolchain_of", lambda it, _: Toolchain(it, [], answer=said))
    monkeypatch.setattr(c_family, "find_program", lambda _: "/usr/bin/g++")
    monkeypatch.setenv("CXX", "g++")
    command, _, variables, _ = builder_of(source(""), tmp_path, LIMITS).toolchain
    assert (command, variables) == (["/Xcode 9/bin/clang++"], {"SDKROOT": "/SDKs/MacOSX.sdk"})

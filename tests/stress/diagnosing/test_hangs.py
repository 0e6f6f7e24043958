"""A hang on a tiny input is shrunk, and shows its line."""

import pytest
from helpers import needs, posix, stress

from red_envelopes._stress.diagnosing import stacks
from red_envelopes._stress.diagnosing.stacks import lines_in, lines_when_stopped
from red_envelopes._stress.running.runner import Limits, Program, Run

# In each, the loop is on line 4.
HANGS = {
    "a.py": "n = input()\nrows = []\n\nwhile n: pass",
    "full.py": "n = input()\nrows = []\n\nwhile n: rows.append((len(rows), n))",
    "a.cpp": """#include <iostream>
    volatile int n;
    void wait_for() {
        while (!n) {}
    }
    int main() { std::cin.get(); wait_for(); }""",
    "full.cpp": """#include <iostream>
    #include <list>
    int main() { std::list<int> all;
        for (int n = std::cin.get(); n; ) all.push_back(n);
    }""",
    "a.java": """class A { public static void main(String[] a) throws Exception {
        java.util.Queue<Integer> all = new java.util.PriorityQueue<>();
        all.add(System.in.read());
        while (!all.isEmpty() && all.peek() > 0) all.peek();
    } }""",
    "full.java": """class A { public static void main(String[] a) throws Exception {
        java.util.List<long[]> all = new java.util.ArrayList<>();
        int n = System.in.read();
        while (n > 0) all.add(new long[9999]);
    } }""",
    "a.go": """package main
    import "fmt"
    func main() { var n int; fmt.Scan(&n)
        for n > 0 { n |= 1 }
    }""",
}
TOOLS = {"py": [], "cpp": [needs("g++"), posix], "java": [needs("javac"), posix]}
TOOLS["go"] = [needs("go"), posix]


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=TOOLS[name.partition(".")[2]]) for name in HANGS]
)
def test_the_first_report_has_the_line(tmp_path, name):
    (tmp_path / name).write_text(HANGS[name])
    seconds = 9 if "full" in name else 1
    said = stress("--time-limit", seconds, "--memory-limit", 64, name, cwd=tmp_path).stdout
    assert f"\n{'MLE' if 'full' in name else 'TLE'} on case 1" in said
    assert f"\nIt was at this line when we stopped it: {name}:4" in said, said
    assert "as small as we could:\n  1 0 1\n" in said


@pytest.mark.slow
@needs("rustc")
def test_nothing_is_said_where_there_is_no_stack(tmp_path):
    (tmp_path / "a.rs").write_text("fn main() { std::io::stdin().lines().next(); loop {} }")
    said = stress("--time-limit", 0.2, "a.rs", cwd=tmp_path).stdout
    assert ("TLE on case 1" in said, "when we stopped it" in said) == (True, False)


def test_only_the_users_file_counts():
    trace = 'at f (data.py:1)\n#1 in g a.py:7:2\nFile "a.py", line 9 in f\n/lib/a.py:3 (a.py:7)'
    assert lines_in(trace, "a.py") == [7, 9]


@pytest.mark.parametrize(("empty", "lines"), [(0, [4]), (2, [4]), (99, [])])
def test_an_empty_stack_is_asked_for_again(monkeypatch, empty, lines):
    traces = iter(["    <empty stack>"] * empty + ["    #0 0x55d0 in main a.cpp:4"])
    monkeypatch.setattr(stacks, "run", lambda *_: Run(b"", next(traces), 1, seconds=9))
    assert lines_when_stopped(Program(["a"], Limits(3, 2**28)), b"", "a.cpp") == lines

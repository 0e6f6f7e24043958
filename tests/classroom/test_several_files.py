"""A 0 means that we ran the student's whole program."""

import re

import pytest
from helpers import SAMPLE_ONE, hints_in, needs, stress

pytestmark = pytest.mark.slow
PROGRAMS = [
    {"main.py": "import helper, zoo", "helper.py": "x = 1", "zoo.py": "y = 1"},
    {"main.py": "from tools.read import x", "tools/read.py": "x = 1"},
    pytest.param(
        {
            "Main.java": "class Main { public static void main(String[] a) { new Envelope(); } }",
            "Envelope.java": "class Envelope {}",
        },
        marks=needs("javac"),
    ),
    pytest.param(
        {"main.c": "int best(); int main() { return best(); }", "a.c": "int best() { return 0; }"},
        marks=needs("gcc"),
    ),
    pytest.param(
        {
            "main.cpp": '#include "own.h"\nint main() { return best(); }',
            "a.cpp": "int best() { return 0; }",
            "own.h": "int best();",
        },
        marks=needs("g++"),
    ),
    pytest.param(
        {"main.go": "package main\nfunc main() { best() }", "a.go": "package main\nfunc best() {}"},
        marks=needs("go"),
    ),
    pytest.param(
        {"main.rs": "mod a;\nfn main() {}", "a.rs": "pub fn f() {}"}, marks=needs("rustc")
    ),
]


def verdicts(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return re.findall(r"(?m)^\S+ +(AC|WA|RE|CE|none) +(.*)", stress(*SAMPLE_ONE, folder).stdout)


@pytest.mark.parametrize("files", PROGRAMS, ids=lambda files: " ".join(files))
def test_no_part_of_a_program_gets_a_mark(tmp_path, files):
    rows = verdicts(tmp_path, files)
    assert [verdict for verdict, _ in rows] == ["none" for name in files if ".h" not in name]
    assert all(re.search("needs .*, but the judge takes one file", cause) for _, cause in rows)


def test_a_single_source_keeps_its_verdict(tmp_path):
    verdicts(tmp_path, {"main.py": "import helper", "helper.py": "x = 1"})
    said = stress(*SAMPLE_ONE, tmp_path / "main.py").stdout
    assert "RE on case 1" in said
    assert hints_in(said) == ["needs helper.py, but the judge takes one file"]


@needs("gcc")
def test_a_classmates_source_is_not_taken_for_a_part(tmp_path):
    files = {
        "al.c": "int best(); int main() { return best(); }",
        "bo.c": "int best() { return 1; } int main() { return best(); }",
        "cy.py": "import numpy as di",
        "di.py": "print(0)",
    }
    assert [verdict for verdict, _ in verdicts(tmp_path, files)] == ["CE", "RE", "RE", "WA"]


def test_a_source_that_passes_keeps_its_row(tmp_path):
    rows = verdicts(tmp_path, {"a.py": "input(); print(13)", "test.py": "import a"})
    assert [verdict for verdict, _ in rows] == ["AC", "none"]

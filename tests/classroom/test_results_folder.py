"""The files of `--results`."""

import codecs
import csv
import os
from contextlib import closing

import mutants
import pytest
from helpers import ROOT, as_text, assert_refused, needs, stress

from red_envelopes._classroom import ResultsFolder, Standing, Student


def lines_of(folder):
    with open(folder / "results.csv", encoding="utf-8-sig", newline="") as table:
        return [*csv.reader(table)]


def write(folder, *names, cause=""):
    with closing(ResultsFolder(str(folder), lambda *_: "a report")) as results:
        for count, name in enumerate(names, 1):
            results.add(Standing(Student(name, [], lack=cause), []))
            assert len(lines_of(folder)) == 1 + count  # at once, for the sake of Ctrl-C


def test_excel_is_told_the_encoding(tmp_path):
    write(tmp_path, "José", '王芳, "Fang"')
    assert (tmp_path / "results.csv").read_bytes().startswith(codecs.BOM_UTF8)
    assert [line[0] for line in lines_of(tmp_path)] == ["student", "José", '王芳, "Fang"']


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        *((f"{sign}1", f"'{sign}1") for sign in "=+-@"),
        (" =1", "' =1"),
        ("\t=1", "\\t=1"),
        ("a;=1", "a;'=1"),
        ("a-b; c", "a-b; c"),
    ],
)
def test_no_cell_is_a_formula(tmp_path, text, cell):
    write(tmp_path, text, cause=text)
    assert lines_of(tmp_path)[1] == [cell, "none", "", "", cell]


def test_each_name_gets_a_file_of_its_own_on_any_system(tmp_path):
    stems = {
        "../up": "_up",
        "C:\\up": "C__up",
        "..": "_",
        "Ann": "Ann",
        "ANN": "ANN-2",
        "Ann. ": "Ann-3",
        "Ann-2": "Ann-2-2",
        "é": "é",
        "e\u0301": "e\u0301-2",
        "nul.py": "_nul.py",
        "COM1": "_COM1",
        "ANNLEE~1": "ANNLEE_1",
        "a\udcff\n": "a__",
        "王" * 200: "王" * 33,
    }
    write(tmp_path / "marks", *stems)
    assert os.listdir(tmp_path) == ["marks"]
    assert {*os.listdir(tmp_path / "marks")} == {
        "results.csv",
        *(f"{stem}.txt" for stem in stems.values()),
    }


def test_a_folder_that_is_not_empty_is_left_alone(tmp_path):
    (tmp_path / "results.csv").write_text("mine")
    assert_refused(stress("--results", tmp_path, ROOT / "examples"), "it is not empty")
    assert (tmp_path / "results.csv").read_text() == "mine"


def test_a_folder_that_was_only_looked_at_is_empty(tmp_path):
    (tmp_path / ".DS_Store").touch()
    write(tmp_path, "Ann")
    assert (tmp_path / "Ann.txt").read_text() == "a report"


def test_a_run_that_judged_nobody_can_be_repeated_with_the_same_folder(tmp_path):
    write(tmp_path)  # as after Ctrl-C, or with a --python that does not work
    write(tmp_path, "Ann")
    assert [line[0] for line in lines_of(tmp_path)] == ["student", "Ann"]


@pytest.mark.slow
def test_from_a_download_to_the_reports(tmp_path):
    greedy = mutants.before("assert len(envelopes) < 20")
    for name, text in {
        "Ann_1_assignsubmission_file/gen.py": "print(7)",
        "Ann_1_assignsubmission_file/main.py": mutants.PLAIN,
        "Bo_2_assignsubmission_file/a.py": "print(",
        "Bo_2_assignsubmission_file/b.py": greedy,
        "Cy_3_assignsubmission_file/a.zip": "PK",
    }.items():
        (path := tmp_path / "class" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    (tmp_path / "many.in").write_text(as_text(1, 0, [(1, 1, 1, 1)] * 20))
    (marks := tmp_path / "class" / "marks").mkdir()
    result = stress("class", "--input", "many.in", "--results", marks, cwd=tmp_path)
    assert result.returncode == 1
    assert result.stdout.endswith(
        "\n1 of 3 passed (1 with another source that fails), 1 failed, and 1 was not judged.\n"
    )
    assert [[*line[:2], os.path.basename(line[2]), *line[3:]] for line in lines_of(marks)] == [
        ["student", "verdict", "file", "case", "cause"],
        ["Ann", "AC", "main.py", "", "other sources: gen.py (WA)"],
        ["Bo", "RE", "b.py", "1", "AssertionError; other sources: a.py (CE)"],
        ["Cy", "none", "", "", "sent a.zip; unpack it into a folder of its name"],
    ]
    report = (marks / "Bo.txt").read_text()
    assert report.index("File: b.py\nRE on case 1") < report.index("File: a.py\nCE: ")
    assert "red-envelopes stress --input Bo-input.in b.py" in report
    assert (marks / "Bo-input.in").read_text() == (tmp_path / "many.in").read_text()
    assert "Each of your files is judged alone" in report
    assert (marks / "Cy.txt").read_text().startswith("Cy: not judged yet\n")
    assert "you sent a.zip" in (marks / "Cy.txt").read_text()


@needs("gcc")
@pytest.mark.slow
def test_no_report_or_cause_holds_a_path_of_the_coach(tmp_path):
    overflow = "#include <stdio.h>\nint main() { volatile int x = getchar(); x *= 2000000000; }"
    for name, text in {
        "Al_1_assignsubmission_file/src/a.c": "int main() { typo; }",
        "Bo_2_assignsubmission_file_b.py": "input(); 1 // 0",
        "Cy_3_assignsubmission_file/c.c": '#include "own.h"',
        "Cy_3_assignsubmission_file/own.h": "int x = typo;",
        "Di_4_assignsubmission_file/d.c": overflow,
        "Ed_5_assignsubmission_file/e.py": mutants.PLAIN,
        "Fay_6_assignsubmission_file/f.py": "#" * 2**21,
    }.items():
        (path := tmp_path / "coach" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    (long := tmp_path / "coach" / "long.in").write_text("100000 200 1  1 2 3 4")
    options = "--input", long, "--time-limit", 0.3, "--results", tmp_path / "marks"
    stress(*options, tmp_path / "coach")
    said = "".join(path.read_text() for path in (tmp_path / "marks").glob("*.txt"))
    said += "".join(line[4] for line in lines_of(tmp_path / "marks"))
    assert [word for word in (tmp_path.name, "assignsubmission") if word in said] == []
    places = f"  {os.path.join('src', 'a.c')}:1:", '"b.py", line 1', "  own.h:1:", "pypy3 e.py\n"
    assert [place for place in (*places, "cannot read 'f.py'") if place not in said] == []

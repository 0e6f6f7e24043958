"""The files of `--results`."""

import codecs
import csv
import os
from argparse import Namespace
from contextlib import closing

import mutants
import pytest
from helpers import ROOT, as_text, assert_refused, stress

from red_envelopes._cli.results_folder import ResultsFolder
from red_envelopes._cli.students import Lack, Student
from red_envelopes._display.summary import Row


def lines_of(folder):
    with open(folder / "results.csv", encoding="utf-8-sig", newline="") as table:
        return [*csv.reader(table)]


def write(folder, *names, cause=""):
    with closing(ResultsFolder(Namespace(results=str(folder)), 1)) as results:
        for count, name in enumerate(names, 1):
            results.add(Student(name, {}, Lack("a.zip", "unpack it")), Row("none", cause), {})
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
    assert result.stdout.endswith("\n1 of 3 passed, 1 failed, and 1 was not judged.\n")
    assert [[*line[:2], os.path.basename(line[2]), *line[3:]] for line in lines_of(marks)] == [
        ["student", "verdict", "file", "case", "cause"],
        ["Ann", "AC", "main.py", "", ""],
        ["Bo", "RE", "b.py", "1", "AssertionError"],
        ["Cy", "none", "", "", "sent a.zip; unpack it"],
    ]
    report = (marks / "Bo.txt").read_text()
    assert report.index("File: b.py\nRE on case 1") < report.index("File: a.py\nCE: ")
    assert "red-envelopes stress --input Bo-input.in b.py" in report
    assert (marks / "Bo-input.in").read_text() == (tmp_path / "many.in").read_text()
    assert "you sent a.zip" in (marks / "Cy.txt").read_text()

"""What the docs and examples show is what happens."""

import re
import shutil

import mutants
import pytest
from helpers import ROOT, SAMPLE, command, library, rows_of

from red_envelopes._shell import split


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_tables_in_the_worked_example():
    rows = re.findall(r"(?m)^\| (coins|landing|budget \d) \|(.*)\|$", page("algorithm.md"))
    on_the_page = {
        label: re.sub(r"\*\*(\d+)\*\*", r"[\1]", cells).replace("|", " ").split()
        for label, cells in rows
    }
    printed = command("explain", "--table", stdin=SAMPLE).stdout
    assert rows_of(printed.splitlines()) == on_the_page
    assert printed in page("explain.md")


def test_the_story_in_the_manual():
    assert command("explain", stdin=SAMPLE).stdout in page("explain.md")


PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = {
    example.partition("  #")[0].strip()
    for path in PAGES
    for example in re.findall(r"(?m)^(?:\$ )?red-envelopes (.*)", path.read_text(encoding="utf-8"))
    if not example.startswith("stress")  # too slow; other tests run those whose output is shown
}


@pytest.mark.parametrize("example", sorted(EXAMPLES))
@pytest.mark.slow
def test_each_example_works_as_typed(tmp_path, example):
    if "--plot" in example:
        library("matplotlib")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    assert command(*split(example), cwd=tmp_path).returncode == 0


def test_the_plans_in_the_help_work_on_sample_3():
    plans = re.findall(r"\d+[,-]\d[\d,-]*", command("explain", "--help").stdout)
    assert {command("explain", "--disturb", plan, stdin=SAMPLE).returncode for plan in plans} == {0}


def test_the_wrong_example_is_the_plain_solution_with_one_mistake():
    wrong = (ROOT / "examples" / "wrong_solution.py").read_text()
    assert wrong.partition("\n")[2] == mutants.KNOWN["smaller d"].partition("\n")[2]

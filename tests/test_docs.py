"""What the docs and examples show is what happens."""

import re

import mutants
from helpers import ROOT, SAMPLE, command, rows_of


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


def test_the_wrong_example_is_the_plain_solution_with_one_mistake():
    wrong = (ROOT / "examples" / "wrong_solution.py").read_text()
    assert wrong.partition("\n")[2] == mutants.KNOWN["smaller d"].partition("\n")[2]

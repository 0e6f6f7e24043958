"""What the docs and examples show is what happens."""

import re

import mutants
import pytest
from helpers import ROOT, SAMPLE, command
from oracles import brute_force

from red_envelopes import parse


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def table_row(label):
    cells = re.search(rf"(?m)^\| {label} \|(.*)\|$", page("algorithm.md"))[1].split("|")
    return [int(cell.strip(" *")) for cell in cells if cell.strip()]


def test_bobs_choices_in_the_worked_example():
    exec(mutants.PLAIN, plain := {"__name__": "plain"})
    coins, landing = plain["choose"](12, parse(SAMPLE).envelopes)
    assert (table_row("coins"), table_row("landing")) == (coins[1:], landing[1:])


@pytest.mark.parametrize("budget", range(3))
def test_the_table_in_the_worked_example(budget):
    def from_moment(now):
        left = [(max(s, now), t, d, w) for s, t, d, w in parse(SAMPLE).envelopes if t >= now]
        return brute_force(12, budget, left)[0][-1]

    assert table_row(f"budget {budget}") == [from_moment(now) for now in range(1, 14)]


def test_the_story_in_the_manual():
    assert command("explain", stdin=SAMPLE).stdout in page("explain.md")


def test_the_wrong_example_is_the_plain_solution_with_one_mistake():
    wrong = (ROOT / "examples" / "wrong_solution.py").read_text()
    assert wrong.partition("\n")[2] == mutants.KNOWN["smaller d"].partition("\n")[2]

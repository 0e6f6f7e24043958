"""`explain --table`, against the rules played out in every way."""

import re

import pytest
from helpers import SAMPLE, assert_refused, command, on_terminal, posix, rows_of, small_cases
from hypothesis import given, settings
from oracles import brute_force, play

from red_envelopes import Problem, explain
from red_envelopes._display.tables import tables


@settings(max_examples=60)
@given(small_cases(longest=8))
def test_each_cell_and_each_mark(case):
    n, m, envelopes = case
    problem = Problem(*case)
    rows = rows_of(text for text, _ in tables(problem, explain(problem)))
    plan = brute_force(*case)[1]
    taken = play(n, envelopes, plan)
    for now in range(1, n + 2):
        left = [(max(s, now), t, d, w) for s, t, d, w in envelopes if t >= now]
        cells = [rows[f"budget {j}"][now - 1] for j in range(m + 1)]
        assert [int(cell.strip("[]")) for cell in cells] == brute_force(n, m, left)[0]

        is_busy = any(at < now <= envelopes[number - 1][2] for at, number in taken)
        marked = [] if is_busy else [m - sum(at < now for at in plan)]
        assert [j for j, cell in enumerate(cells) if "[" in cell] == marked

        first = [left[number - 1] for at, number in play(n, left, ()) if at == now]
        _, _, d, w = first[0] if first else (0, 0, now, 0)
        if now <= n:
            assert rows["coins"][now - 1] == str(w)
            assert rows["landing"][now - 1] == str(d + 1)


def test_the_users_own_plan_is_marked():
    printed = command("explain", "--table", "--disturb", "1,3", stdin=SAMPLE).stdout
    assert re.findall(r"\[(\d+)\](?!\[| =)", printed) == ["9", "0", "14", "11"]
    assert printed.endswith("in which Bob gets 14.\n")


def test_a_table_that_is_too_large_to_read():
    text = "500 1 1  1 2 3 1000000000"
    assert_refused(command("explain", "--table", stdin=text), "1,002 cells")
    lines = command("explain", "--table", "--all", stdin=text).stdout.splitlines()
    assert len(rows_of(lines)["budget 1"]) == 501
    assert max(map(len, lines)) <= 100
    huge = command("explain", "--table", "--all", stdin="1000000000 1 1  1 2 3 4")
    assert_refused(huge, "The limit is 1,000,000\n")
    assert_refused(command("explain", "--table", "--json", stdin=SAMPLE), "not allowed with")


@posix
@pytest.mark.parametrize("columns", [40, 80])
def test_the_tables_fit_a_terminal(tmp_path, columns):
    (tmp_path / "a.in").write_text("30 1 1  1 20 30 1000000000")
    shown = on_terminal("explain", "--table", tmp_path / "a.in", COLUMNS=str(columns), NO_COLOR="1")
    assert max(map(len, shown.splitlines())) < columns

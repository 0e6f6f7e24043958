"""The rows of a class's table."""

from types import SimpleNamespace

import pytest

from red_envelopes._display import summary
from red_envelopes._stress import CaseVerdict, Hint, Passed, Rejected

LONG_NAME = "class/Ann Lee_1234567_assignsubmission_file/src/Main.java"
LONG_CAUSE = "no match for 'operator<' (operand types are 'const Envelope' and 'const Envelope')"


def rows(path, result):
    return [text for text, _ in summary.Summary([LONG_NAME, "a.py"]).row(path, result)]


@pytest.fixture
def narrow(monkeypatch):
    monkeypatch.setattr(summary, "line_width", lambda piped: 79)


def test_one_long_name_leaves_the_other_rows_short(narrow):
    assert rows("a.py", Passed(3, 0.5, None, [])) == ["a.py  AC       0.50 s"]


def test_a_long_row_fits_a_terminal_and_loses_no_word(narrow):
    lines = rows(LONG_NAME, Rejected(LONG_CAUSE, [], []))
    assert max(map(len, lines)) < 80
    assert " ".join(lines).split() == f"{LONG_NAME} CE {LONG_CAUSE}".split()


def test_a_piped_row_is_one_line():
    assert len(rows(LONG_NAME, Rejected(LONG_CAUSE, [], []))) == 1


def test_a_row_for_too_much_time_names_its_case():
    case = CaseVerdict(91, "busy-to-the-end", "TLE", "over the time limit of 3 s")
    (row,) = rows("a.py", SimpleNamespace(case=case, hints=[Hint("runs out of time", "Look.")]))
    assert row.endswith("busy-to-the-end: it runs out of time")

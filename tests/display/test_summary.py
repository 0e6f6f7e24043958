"""The rows of a class's table."""

import pytest
from results import CE, PASSED, failed, standing
from rich.cells import cell_len

from red_envelopes._classroom import Tally
from red_envelopes._display import summary
from red_envelopes._stress import NotJudged

LONG_NAME = "Maria de los Ángeles Fernández García"
LONG_CAUSE = "no match for 'operator<' (operand types are '红包 const Envelope' and 'const 红包')"
LONG = standing(CE._replace(message=LONG_CAUSE), name=LONG_NAME)
TWO_FILES = standing(failed("WA", 1), PASSED, name="王芳")


def rows(standing):
    table = summary.Summary([LONG.student, TWO_FILES.student])
    return [text for text, _ in table.rows(standing)]


@pytest.fixture
def narrow(monkeypatch):
    monkeypatch.setattr(summary, "line_width", lambda piped: 79)


def test_several_files_stand_below_their_student(narrow):
    assert rows(TWO_FILES) == [
        "王芳     AC       0.50 s",
        "  b.py   AC       0.50 s",
        "  a.py   WA       case 1        its reason",
    ]


def test_a_long_row_fits_a_terminal_and_loses_no_word(narrow):
    lines = rows(LONG)
    assert max(map(cell_len, lines)) < 80
    assert " ".join(lines).split() == f"{LONG_NAME} CE {LONG_CAUSE}".split()


def test_a_piped_row_is_one_line():
    assert len(rows(LONG)) == 1


@pytest.mark.parametrize(
    ("students", "line"),
    [
        ("AC AC,none", "2 of 2 passed."),
        ("AC CE", "1 of 2 passed, and 1 failed."),
        ("AC WA CE none none", "1 of 5 passed, 2 failed, and 2 were not judged."),
        ("AC,WA AC CE,WA", "2 of 3 passed (1 with another source that fails), and 1 failed."),
    ],
)
def test_the_count(students, line):
    results, tally = {"AC": PASSED, "CE": CE, "WA": failed("WA", 1), "none": NotJudged("")}, Tally()
    for verdicts in students.split():
        tally.add(standing(*map(results.get, verdicts.split(","))))
    assert summary.last_line(tally)[0] == line

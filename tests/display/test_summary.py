"""The rows of a class's table."""

from types import SimpleNamespace

import pytest
from rich.cells import cell_len

from red_envelopes._display import summary
from red_envelopes._display.summary import Row, best_of, row_of, tally
from red_envelopes._stress import CaseVerdict, Hint

LONG_NAME = "Maria de los Ángeles Fernández García"
LONG_CAUSE = "no match for 'operator<' (operand types are '红包 const Envelope' and 'const 红包')"
PASSED = Row("AC", "", seconds=0.5)


def rows(name, best, files=()):
    table = summary.Summary([(LONG_NAME, []), ("王芳", ["gen.py", "main.py"])])
    return [text for text, _ in table.rows(name, best, files)]


@pytest.fixture
def narrow(monkeypatch):
    monkeypatch.setattr(summary, "line_width", lambda piped: 79)


def test_several_files_stand_below_their_student(narrow):
    assert rows("王芳", PASSED, [("gen.py", Row("WA", "why", case=1)), ("main.py", PASSED)]) == [
        "王芳       AC       0.50 s",
        "  gen.py   WA       case 1        why",
        "  main.py  AC       0.50 s",
    ]


def test_a_long_row_fits_a_terminal_and_loses_no_word(narrow):
    lines = rows(LONG_NAME, Row("CE", LONG_CAUSE))
    assert max(map(cell_len, lines)) < 80
    assert " ".join(lines).split() == f"{LONG_NAME} CE {LONG_CAUSE}".split()


def test_a_piped_row_is_one_line():
    assert len(rows(LONG_NAME, Row("CE", LONG_CAUSE))) == 1


def test_a_row_for_too_much_time_names_its_case():
    case = CaseVerdict(91, "busy-to-the-end", "TLE", "over the time limit of 3 s", True, [])
    failed = SimpleNamespace(case=case, hints=[Hint("runs out of time", "")], has_answered=False)
    assert row_of("a.py", failed).cause == "busy-to-the-end: it runs out of time"


def test_the_source_that_stands_for_a_student():
    ascending = [
        Row("CE", ""),
        Row("WA", "a generator", case=1),
        Row("WA", "", case=1, has_answered=True),
        Row("TLE", "", case=99),
        Row("none", "go was not found"),
        PASSED,
    ]
    assert [best_of(ascending[: at + 1], "") for at in range(len(ascending))] == ascending


@pytest.mark.parametrize(
    ("verdicts", "line"),
    [
        ("AC AC", "2 of 2 passed."),
        ("AC CE", "1 of 2 passed, and 1 failed."),
        ("AC WA TLE none none", "1 of 5 passed, 2 failed, and 2 were not judged."),
    ],
)
def test_the_count(verdicts, line):
    assert tally(verdicts.split()) == line

"""The rows of a class's table."""

import pytest
from results import CE, PASSED, failed, row
from rich.cells import cell_len

from red_envelopes._classroom import Lack, Tally
from red_envelopes._display import summary
from red_envelopes._stress import NotJudged

LONG_NAME = "Maria de los Ángeles Fernández García"
LONG_CAUSE = "no match for 'operator<' (operand types are '红包 const Envelope' and 'const 红包')"
LONG = row(CE._replace(message=LONG_CAUSE), LONG_NAME)
SHORT = row(failed("WA", 1, groups=["samples"]), "王芳")


def lines(row):
    return [text for text, _ in summary.Summary([LONG.submission, SHORT.submission]).lines(row)]


@pytest.fixture
def narrow(monkeypatch):
    monkeypatch.setattr(summary, "line_width", lambda piped: 79)


def test_a_row_has_its_score(narrow):
    assert lines(SHORT) == ["王芳     WA       1/6    case 1        its reason"]


def test_a_long_row_fits_a_terminal_and_loses_no_word(narrow):
    assert max(map(cell_len, lines(LONG))) < 80
    assert " ".join(lines(LONG)).split() == f"{LONG_NAME} CE {LONG_CAUSE}".split()


def test_a_piped_row_is_one_line():
    assert len(lines(LONG)) == 1


@pytest.mark.parametrize(
    ("verdicts", "line"),
    [
        ("AC AC", "2 of 2 passed."),
        ("AC CE", "1 of 2 passed, and 1 failed."),
        ("AC WA CE none none", "1 of 5 passed, 2 failed, and 2 were not judged."),
        ("AC lack", "1 of 1 passed. There was no source in 1 other row."),
    ],
)
def test_the_count_is_of_sources(verdicts, line):
    results = {"AC": PASSED, "CE": CE, "WA": failed("WA", 1), "none": NotJudged("")}
    tally = Tally()
    for verdict in verdicts.split():
        tally.add(row(results.get(verdict, Lack("", ""))))
    assert summary.last_line(tally)[0] == line

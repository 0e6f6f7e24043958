"""The words of the reports of `stress`."""

import pytest
from results import failed

from red_envelopes._display.own_play import faulty_timeline
from red_envelopes._display.report import failure_report, plain_report
from red_envelopes._stress.results import Change, Fix, Move


def test_a_line_is_shown_as_text():
    change = Change("a\x1b.c:1", "x < 1; //\x1b[2J", "x <= 1; //\x1b[2J")
    assert all(text.isprintable() for text, _ in plain_report(Fix([change], 1, 0, None, [], False)))


def test_a_remark_under_a_move_is_wrapped():
    fault = "Bob takes envelope 12, but envelope 11 has as many coins and a larger d"
    lines = [text for text, _ in faulty_timeline([Move(10, 10, 12, 1, (fault,))])]
    assert max(map(len, lines)) < 80
    assert " ".join(" ".join(lines[2:]).split()) == f"^ moment 10: {fault}"


@pytest.mark.parametrize(("printed", "has_a_word"), [(b"0", True), (b"9", False)])
def test_a_play_with_no_disturbance_says_if_one_may_be_the_fault(printed, has_a_word):
    fields = {"smallest": b"3 1 1\n1 3 3 5\n", "expected": 5, "stdout": printed}
    said = "\n".join(text for text, _ in failure_report(failed("WA", 1, **fields), None, None))
    assert "The right play:" in said
    assert ("this play has none" in said) == has_a_word

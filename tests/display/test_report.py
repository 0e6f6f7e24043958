"""The words of the reports of `stress`."""

import pytest
from results import failed

from red_envelopes._display.own_play import faulty_timeline
from red_envelopes._display.report import failure_report, plain_report, without_guesses
from red_envelopes._stress.results import Change, Fix, Hint, Move


def test_a_line_is_shown_as_text():
    change = Change("a\x1b.c:1", "x < 1; //\x1b[2J", "x <= 1; //\x1b[2J")
    assert all(text.isprintable() for text, _ in plain_report(Fix([change], 1, 0, None, [], False)))


def test_a_remark_under_a_move_is_wrapped():
    fault = "Bob takes envelope 12, but envelope 11 has as many coins and a larger d"
    lines = [text for text, _ in faulty_timeline([Move(10, 10, 12, 1, (fault,))])]
    assert max(map(len, lines)) < 80
    assert " ".join(" ".join(lines[2:]).split()) == f"^ moment 10: {fault}"


@pytest.mark.parametrize(("printed", "is_shown"), [(b"0", False), (b"9", True)])
def test_a_play_with_no_disturbance_is_left_out_if_one_may_be_the_fault(printed, is_shown):
    text = b"3 1 1\n1 3 3 5\n"
    fields = {"smallest": text, "expected": 5, "stdout": printed, "has_answered": True}
    lines = failure_report(failed("WA", 1, **fields), None, None)
    assert (("The right play:", "bold") in lines) == is_shown


def test_a_guess_waits_for_the_end_of_the_search():
    sure, guess = Hint("is late", "Be early."), Hint("gives 0", "Our guess is a table.")
    first, last = without_guesses(failed("WA", 1, hints=[sure, guess]))
    assert first.hints == [sure, guess._replace(advice="")]
    assert [text for text, _ in last] == ["Hint: Your program gives 0. Our guess is a table."]

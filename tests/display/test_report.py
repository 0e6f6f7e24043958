"""The words of the reports of `stress`."""

from red_envelopes._display.report import plain_report
from red_envelopes._stress.results import Change, Fix


def test_a_line_is_shown_as_text():
    change = Change("a\x1b.c:1", "x < 1; //\x1b[2J", "x <= 1; //\x1b[2J")
    assert all(text.isprintable() for text, _ in plain_report(Fix([change], 1, 0, None, [], False)))

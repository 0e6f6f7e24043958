"""Which source stands for a student, and what is said of the others."""

import pytest
from results import CE, PASSED, failed, standing

from red_envelopes._classroom import Tally
from red_envelopes._stress import Hint, NotJudged


def test_the_source_that_stands_for_a_student():
    ascending = [
        failed("WA", 2, has_ignored_input=True),  # a generator
        failed("RE", 1, has_ignored_input=True),
        CE,
        failed("WA", 1),
        failed("WA", 1, has_answered=True),
        failed("TLE", 99),
        NotJudged("go was not found"),
        PASSED,
    ]
    assert [each.result for each in standing(*ascending).judged] == ascending[::-1]


@pytest.mark.parametrize(
    ("results", "cause"),
    [
        ([failed("WA", 8), PASSED, CE], "other sources: a.py (WA), c.py (CE)"),
        ([CE, failed("WA", 8)], "its reason; other sources: a.py (CE)"),
        ([PASSED, PASSED], ""),
    ],
)
def test_sources_that_disagree_are_named(results, cause):
    assert standing(*results).row.cause == cause


def test_a_row_for_too_much_time_names_its_case():
    cause = standing(failed("TLE", 91, hints=[Hint("runs out of time", "")])).row.cause
    assert cause == "it runs out of time (on the case that is named 'small random')"


def test_the_example_is_a_source_that_decides_a_failure():
    tally = Tally()
    tally.add(standing(PASSED, CE))
    tally.add(standing(CE, CE, failed("WA", 1)))
    assert (tally.example, tally.all_sources_pass) == ("class/c.py", False)

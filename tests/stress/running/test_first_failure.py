"""When a failure can be believed."""

import pytest

from red_envelopes._cases.fixed_cases import SMALL
from red_envelopes._stress import CaseVerdict, Failed, Limits, Request, UsersFile, steps, stress
from red_envelopes._stress.running.first_failure import Success, first_failure
from red_envelopes._stress.running.runner import Run
from red_envelopes._stress.running.trial import Trial


@pytest.mark.parametrize(
    ("runs", "verdict"),
    [
        ("TLE TLE", "TLE"),
        ("TLE AC", "AC"),
        ("WA WA WA WA WA WA", "WA"),
        ("WA TLE WA", "WA"),
        ("WA TLE AC", "WA"),
        ("WA TLE TLE", "TLE"),
        ("RE RE RE RE RE MLE RE", "RE"),
    ],
)
def test_a_limit_counts_only_twice_in_a_row(runs, verdict):
    left = runs.split()

    def judge(text):
        return Trial(text, 0, Run(b"", "", 0, seconds=3.1 * (left[0] == "TLE")), left.pop(0))

    result = first_failure(judge, SMALL[:1], lambda *_: None)
    assert ("AC" if isinstance(result, Success) else result.trial.verdict) == verdict
    assert left == []


def test_a_shrunk_input_must_fail_for_the_same_reason():
    wrong = Trial(b"", 0, Run(b"7", "", 0), "WA")
    assert not wrong.fails_like(wrong._replace(run=Run(b"7" * 2**21, "", -9)))


def test_the_verdict_comes_once_and_before_any_diagnosis(tmp_path, monkeypatch):
    (tmp_path / "a.py").write_text("input(); 1 // 0")
    seen, diagnosis = [], steps.Examination.diagnosis
    monkeypatch.setattr(
        steps.Examination, "diagnosis", lambda *given: seen.append("diagnosis") or diagnosis(*given)
    )
    file = UsersFile(str(tmp_path / "a.py"), "a.py")
    request = Request(Limits(60, 2**28), 1, SMALL[:1])
    for result in stress(file, request, print):
        seen.append(type(result))
    assert seen[-3:] == [CaseVerdict, "diagnosis", Failed]

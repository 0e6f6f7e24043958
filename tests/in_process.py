"""`stress` on a Python solution that is called in this process, for speed."""

from functools import cache
from itertools import chain

import mutants
from oracles import plain_table

from red_envelopes import parse
from red_envelopes._cases.case import Case
from red_envelopes._cases.stress_cases import stress_cases
from red_envelopes._cases.validate import validate
from red_envelopes._judge.runner import Run
from red_envelopes._judge.stress import stress
from red_envelopes._judge.trial import Trial

RIGHT = mutants.compiled(mutants.PLAIN)


@cache
def _solved(text):
    validate(text)
    case = Case.of(parse(text))
    return case, plain_table(*case)[-1] if case.horizon > 99 else RIGHT(*case)


def judge_of(source):
    solve = mutants.compiled(source)

    def judge(text):
        case, expected = _solved(text)
        try:
            answer = solve(*case)
        except (IndexError, KeyError, NameError, RecursionError, TypeError, ValueError):
            return Trial(text, expected, Run(b"", "", 1), "RE")
        verdict = "AC" if answer == expected else "WA"
        return Trial(text, expected, Run(b"%d\n" % answer, "", 0), verdict)

    return judge


@cache
def all_cases(seed):
    return list(chain(*stress_cases(seed)))


def outcome(source, cases=None):
    return stress(judge_of(source), cases or all_cases(1), 1, lambda *_: None)

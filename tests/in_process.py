"""`stress` on a Python solution that is called in this process, for speed."""

from functools import cache
from itertools import chain

import mutants
from oracles import plain_table

from red_envelopes import InputError, parse
from red_envelopes._cases.case import Case
from red_envelopes._cases.stress_cases import stress_cases
from red_envelopes._cases.validate import validate
from red_envelopes._stress.building.builder import Inspection
from red_envelopes._stress.diagnosing.diagnosis import diagnose
from red_envelopes._stress.running.first_failure import FirstFailure, first_failure
from red_envelopes._stress.running.runner import Limits, Program, Run
from red_envelopes._stress.running.trial import Trial

ANY_PROGRAM = Program(["a"], Limits(3, 2**28))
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


def diagnosed(judge, cases, at_once=1, program=ANY_PROGRAM, seed=1):
    result = first_failure(judge, cases, lambda *_: None, at_once)

    def glance(text):
        try:
            return judge(text).run
        except InputError:
            return Run(b"", "", 1)

    if isinstance(result, FirstFailure):
        return diagnose(result, judge, glance, None, program, Inspection, seed)
    return result


def outcome(source, cases=None):
    return diagnosed(judge_of(source), cases or all_cases(1))


def ending_with(run, verdict):
    """The diagnosis of a program that makes this run on any input."""
    return diagnosed(lambda text: Trial(text, 0, run, verdict), all_cases(1))

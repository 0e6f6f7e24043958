"""The diagnosis of a solution without the command, its large cases or its build with checks."""

from functools import cache, partial
from itertools import chain

import mutants
from helpers import built, source
from oracles import plain_table

from red_envelopes import InputError, parse
from red_envelopes._cases.case import Case
from red_envelopes._cases.stress_cases import stress_cases
from red_envelopes._cases.validate import validate
from red_envelopes._stress.building.inspection import Inspection
from red_envelopes._stress.diagnosing.diagnosis import diagnose
from red_envelopes._stress.diagnosing.evidence import Runners, runners_of
from red_envelopes._stress.running.first_failure import FirstFailure, first_failure
from red_envelopes._stress.running.runner import Limits, Program, Run
from red_envelopes._stress.running.trial import Trial, try_input

ANY_PROGRAM = Program(["a"], Limits(3, 2**28))
RIGHT = mutants.compiled(mutants.PLAIN)


@cache
def _solved(text):
    validate(text)
    case = Case.of(parse(text))
    return case, plain_table(*case)[-1] if case.horizon > 99 else RIGHT(*case)


def judge_of(solution):
    solve = mutants.compiled(solution)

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


def diagnosed(judge, cases, at_once=1, program=ANY_PROGRAM, seed=1, original=None):
    result = first_failure(judge, cases, lambda *_: None, at_once)

    def quick_run(text):
        try:
            return judge(text).run
        except InputError:
            return Run(b"", "", 1)

    if isinstance(result, FirstFailure):
        return diagnose(
            result, Runners(judge, judge, quick_run), original, program, Inspection, seed
        )
    return result


def outcome(text, cases=None):
    """Of a Python solution, which is called in this process."""
    return diagnosed(judge_of(text), cases or all_cases(1))


def built_outcome(folder, name, text):
    """Of a source in any language, on the small cases."""
    original = source(text, name)
    program = built(original, folder, Limits(3, 2**28))
    failure = first_failure(partial(try_input, program), stress_cases(1)[0], lambda *_: None)
    return diagnose(failure, runners_of(program, failure), original, program, Inspection, 1)


def faults(diagnosis):
    """Those that the hints name, but for a printed infinity, which may go with any."""
    return [hint.fault for hint in diagnosis.cause.hints if "printed its inf" not in hint.fault]


def ending_with(run, verdict, original=None):
    """The diagnosis of a program that makes this run on any input."""
    return diagnosed(lambda text: Trial(text, 0, run, verdict), all_cases(1), original=original)

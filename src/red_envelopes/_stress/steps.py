"""The whole of `stress`, in order."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from .building.builder import CompileError
from .building.source import Source
from .diagnosing.diagnosis import Diagnosis, diagnose
from .diagnosing.luck import with_warnings
from .diagnosing.rejection import Rejected, rejection
from .diagnosing.repair import Fix, NoFix, Repair
from .request import Request, Screen, workspace
from .running.built_in_cases import TO_CHECK, made_ahead
from .running.search import Passed, first_failure
from .running.trial import try_input

Outcome = Rejected | Passed | Diagnosis


def stress(request: Request, screen: Screen) -> Outcome:
    with workspace(request.limits) as folder, ThreadPoolExecutor(1) as meanwhile:
        builder = request.solution.builder(folder, request.limits)
        screen.say([f"Seed {request.seed}; repeat this run with --seed {request.seed}"])
        with request.cases(folder) as cases:
            screen.progress("building", 0, 1)
            try:
                program = builder.build()
            except CompileError as error:
                return rejection(error)
            finally:
                screen.say(builder.notes)
            inspection = meanwhile.submit(builder.inspect)

            judge = partial(try_input, program)
            result = first_failure(judge, cases, screen.progress, program.runs_at_once)

        if isinstance(result, Passed):
            screen.progress("checking for undefined behaviour", len(cases), len(cases))
            to_check = request.own_cases or TO_CHECK
            outcome: Outcome = with_warnings(result, program, inspection.result(), to_check)
        else:
            screen.progress("shrinking, and looking for the cause", result.number - 1, len(cases))
            outcome = diagnose(result, judge, program, inspection.result, request.seed)
        screen.say(inspection.result().notes)
        return outcome


def find_fix(source: Source, failed: Diagnosis, request: Request, screen: Screen) -> Fix | NoFix:
    """A step of its own, so that the report can be on the screen meanwhile."""
    with workspace(request.limits) as folder, made_ahead(request.seed, folder) as built_in_cases:
        own = request.own_cases
        cases = [*own[: failed.number], *built_in_cases, *own[failed.number :]]
        return Repair(source, failed, cases, folder, request.limits).search(screen.progress)

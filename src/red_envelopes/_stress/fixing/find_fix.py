"""The parts of `--find-fix`, put together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor

from ..._cases.case import NamedInput, Progress
from ..._cases.fixed_cases import SMALL
from ..._cases.stress_cases import stress_cases
from ..building.builder import Builder
from ..code.tokens import Code
from ..diagnosing.diagnosis import Diagnosis
from ..results import Fix, NoFix, PartialFix
from ..running.conditions import ctrl_c_put_off
from .batches import Drafts, Settings
from .check import Checker
from .countdown import Countdown
from .order import Order
from .scorer import Scorer
from .search import Search

SEARCH_SECONDS = 90
_SCORED_INPUTS = 40


def find_fix(
    builder: Builder,
    settings: Settings,
    diagnosis: Diagnosis,
    cases: Sequence[NamedInput],
    seed: int,
    meanwhile: Executor,
    progress: Progress,
) -> Iterator[Fix | NoFix | PartialFix]:
    """`builder` has built the source, and a fix must pass `cases`."""
    small = [case.fetch() for case in stress_cases(seed)[0]]
    clock, code = Countdown(SEARCH_SECONDS, progress), Code(builder.source)
    drafts = Drafts(builder, settings, code, clock)
    checker = Checker(builder, diagnosis, cases, seed, meanwhile)
    scorer = Scorer(drafts, small[:_SCORED_INPUTS])
    search = Search(Order(code, drafts.shares_a_build), scorer, checker, clock)
    with ctrl_c_put_off(lambda: search.run(diagnosis)):
        yield (result := search.result())
        if isinstance(result, NoFix):
            clock.show("checking the best change so far")
            if partial := checker.partial_fix(search.best_steps(), small[len(SMALL) :]):
                yield partial

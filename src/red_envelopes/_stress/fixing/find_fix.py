"""The parts of `--find-fix`, put together."""

from __future__ import annotations

from concurrent.futures import Future

from ..._cases.stress_cases import stress_cases
from ..building.builder import Builder
from ..diagnosing.diagnosis import Diagnosis
from ..diagnosing.experiments import timer
from ..diagnosing.topics import Topic
from ..results import Fix, NoFix, NoSearch
from .check import Checker
from .drafts import Drafts, Settings
from .guard import guard_obstacle
from .order import Order
from .score import Scorer
from .search import Search

SEARCH_SECONDS = 90
_SCORED_INPUTS = 40
_BEYOND_EDITS: dict[Topic, str] = {
    "loading": "Python cannot load the program",
    "missing code": "the program lacks a statement, and no edit adds one",
}


def obstacle(builder: Builder, diagnosis: Diagnosis) -> str | None:
    """Why no fix is sought, if none is."""
    topics = diagnosis.cause.topics
    is_wrong = diagnosis.failure.repeats and diagnosis.smallest.verdict in ("WA", "RE")
    if not is_wrong and "reading" not in topics:
        return "it needs a WA or RE that happens on every run"
    if builder.language.is_slow_to_build:
        return f"{builder.language.compilers[0]} takes too long to build hundreds of edits"
    return next(filter(None, map(_BEYOND_EDITS.get, topics)), None)


def find_fix(
    checker: Checker, diagnosis: Diagnosis, settings: Future[Settings]
) -> Fix | NoFix | NoSearch:
    builder = checker.builder
    small = [case.fetch() for case in stress_cases(checker.seed)[0][:_SCORED_INPUTS]]
    checker.progress("preparing to try edits", 0, 1)
    inputs = [diagnosis.smallest.text, *small]
    if reason := obstacle(builder, diagnosis) or guard_obstacle(builder, inputs):
        return NoSearch(reason)
    out_of_time = timer(SEARCH_SECONDS)
    drafts = Drafts(builder, settings.result(), out_of_time)
    order, scorer = Order(drafts.code, drafts.shares_a_build), Scorer(drafts, small)
    return Search(order, scorer, checker, out_of_time).run(diagnosis)

"""The parts of `--find-fix`, put together."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future

from ..._cases.stress_cases import stress_cases
from ..building.builder import Builder
from ..building.rewriting import Copy
from ..diagnosing.diagnosis import Diagnosis
from ..diagnosing.topics import Topic
from ..results import Fix, LostEdits, NoFix, NoSearch
from .drafts import Drafts
from .edit import UNCHANGED
from .order import Order
from .penalty import new_tester
from .search import Search
from .verifier import Verifier

SEARCH_SECONDS = 90
_TESTED_INPUTS = 40
_BEYOND_EDITS: dict[Topic, str] = {
    "loading": "Python cannot load the program",
    "method": "the program needs another method, which no small edit gives it",
    "missing code": "the program lacks a statement, and no edit adds one",
}


def obstacle(builder: Builder, diagnosis: Diagnosis) -> str | None:
    """Why no fix is sought, if none is."""
    topics = diagnosis.cause.topics
    is_wrong = diagnosis.failure.repeats and diagnosis.smallest.verdict in ("WA", "RE")
    if not is_wrong and not {"reading", "hang"} & {*topics}:
        return "it needs a WA, a crash or a hang on a tiny input, on every run"
    if builder.language.is_slow_to_build:
        return f"{builder.language.compilers[0]} takes too long to build hundreds of edits"
    return next(filter(None, map(_BEYOND_EDITS.get, topics)), None)


def find_fix(
    verifier: Verifier, diagnosis: Diagnosis, copies: Sequence[Copy], flags: Future[list[list[str]]]
) -> Iterator[Fix | NoFix | NoSearch | LostEdits]:
    builder = verifier.builder
    if reason := obstacle(builder, diagnosis):
        yield NoSearch(reason)
        return
    verifier.progress("preparing to try edits", 0, 1)
    small = [case.fetch() for case in stress_cases(verifier.seed)[0][:_TESTED_INPUTS]]
    deadline = time.monotonic() + SEARCH_SECONDS

    def out_of_time() -> bool:
        return time.monotonic() > deadline

    drafts = Drafts(builder, copies, flags.result(), out_of_time)
    if not (tester := new_tester(drafts, UNCHANGED, diagnosis.screening_inputs, small)):
        yield NoSearch("the failure goes away in the quick build with which edits are tried")
        return
    order = Order(drafts.code, drafts.shares_a_build)
    outcome = Search(order, verifier, drafts.losses, out_of_time).run(tester, diagnosis)
    if reasons := [*drafts.losses.reasons.values()]:
        yield LostEdits(len(reasons), reasons[0])
    yield outcome

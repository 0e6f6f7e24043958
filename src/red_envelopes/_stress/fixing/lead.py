"""The source with the edits that are kept so far, and the sifting of more edits on top of them."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from functools import partial
from itertools import combinations
from typing import TypeVar

from ..diagnosing.diagnosis import Diagnosis
from ..running.trial import try_input
from .drafts import Draft, Drafts
from .edit import Edit, clash
from .sieve import RIGHT, Record, Score, Sieve

WORKERS = os.cpu_count() or 1
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


class NoDraft(Exception):
    """The source builds as the judge would build it, but not as a draft."""


class Lead:
    def __init__(
        self,
        kept: Edit,
        diagnosis: Diagnosis,
        inputs: Sequence[bytes],
        drafts: Drafts,
        workers: Executor,
    ) -> None:
        self.kept, self.diagnosis, self._drafts = kept, diagnosis, drafts
        self._workers = workers
        self.inputs = [*dict.fromkeys([diagnosis.smallest.text, *inputs])]
        for self._flags in drafts.settings:
            if program := drafts.alone(kept, self._flags):
                trials = _ahead(workers, partial(try_input, program), self.inputs, WORKERS)
                self.sieve = Sieve(trials, diagnosis.cause.mistakes)
                if self.sieve.own_score != RIGHT:  # these flags show the failure
                    break
        if program is None:
            raise NoDraft
        self._tried: set[Edit] = set()

    def sift(self, edits: Iterable[Edit], patience: int) -> Iterator[tuple[Edit, Score | None]]:
        """Each edit in turn. It has a score if it is right, or better than all before it."""
        fresh = [
            e for e in dict.fromkeys(edits) if e not in self._tried and not clash(e, self.kept)
        ]
        best = self.sieve.own_record

        def build(batch: list[Edit]) -> list[Draft]:
            return self._drafts.together(batch, self.kept, self._flags, self.sieve.is_like_ours)

        def run(draft: Draft) -> tuple[Edit, Record | None]:
            return draft[0], self.sieve.record(draft[1], patience, best)

        built = _ahead(self._workers, build, self._drafts.batches(fresh), WORKERS)
        drafts = (draft for batch in built for draft in batch)
        for edit, record in _ahead(self._workers, run, drafts, 4 * WORKERS):
            if record and record[-1] != RIGHT:
                record, best = (record, record) if record[-1] < best[-1] else (None, best)
            self._tried.add(edit)
            yield edit, record[-1] if record else None

    def passes(self, whole: Edit) -> bool:
        """`whole` is in place of the edits that are kept."""
        return self.sieve.passes(self._drafts.alone(whole, self._flags))

    def fewest(self, whole: Edit) -> Edit:
        """Without the places that the sieve does not need. Many go at once, then fewer."""
        size = len(whole) // 2
        while size:
            for start in reversed(range(0, len(whole), size)):
                if (fewer := whole[:start] + whole[start + size :]) and self.passes(fewer):
                    whole = fewer
            size //= 2
        if len(whole) == 4:  # two may undo each other
            return next(filter(self.passes, combinations(whole, 2)), whole)
        return whole


def _ahead(
    workers: Executor, work: Callable[[_Item], _Result], items: Iterable[_Item], most: int
) -> Iterator[_Result]:
    """As `map`, but the workers rest while nobody asks for a result."""
    under_way: deque[Future[_Result]] = deque()
    for item in items:
        under_way.append(workers.submit(work, item))
        while under_way and (len(under_way) == most or under_way[0].done()):
            yield under_way.popleft().result()
    yield from (future.result() for future in under_way)

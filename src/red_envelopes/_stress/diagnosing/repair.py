"""`--find-fix`: try small edits on a copy of a source, until one passes."""

from __future__ import annotations

import os
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import NamedTuple

from ..._cases.case import NamedInput, Progress
from ..._cases.fixed_cases import SMALL
from ..building.builder import CompileError, Recipe
from ..building.source import Source
from ..running.built_in_cases import TO_CHECK
from ..running.runner import Limits
from ..running.search import Failure, Passed, first_failure
from ..running.trial import try_input
from .diagnosis import Diagnosis
from .edits import Edit, edits_of
from .experiments import timer
from .luck import checked_findings

SEARCH_SECONDS = 90


class Fix(NamedTuple):
    place: str  # sol.cpp:17
    old_line: str
    new_line: str
    result: Passed | Failure  # a failure only of time or memory, on a later and large case
    warnings: list[str]  # from the build with checks


class NoFix(NamedTuple):
    tried: int
    edits: int  # more than were tried, if time ran out


def obstacle(source: Source, failed: Diagnosis) -> str | None:
    """Why no fix is sought, if none is."""
    if not failed.repeats or failed.first.verdict not in ("WA", "RE"):
        return "it needs a WA or RE that happens on every run"
    if source.language.is_slow_to_build:
        return f"{source.language.compilers[0]} takes too long to build hundreds of edits"
    return None


class Repair:
    """Each edit is sifted on small inputs with a quick build. Few get to the full check."""

    def __init__(
        self,
        source: Source,
        failed: Diagnosis,
        cases: Sequence[NamedInput],
        folder: Path,
        limits: Limits,
    ) -> None:
        """`cases` start as those on which it failed, and include the built-in ones."""
        self._source, self._failed, self._cases = source, failed, cases
        self._folder, self._limits = folder, limits
        self._sieve = [failed.smallest.text, *(case.fetch() for case in SMALL)]
        self._checking = threading.Lock()  # held while the full check needs the processors

    def search(self, progress: Progress) -> Fix | NoFix:
        """An edit may pass by the luck of undefined behaviour, so such a one is a last resort."""
        out_of_time, edits = timer(SEARCH_SECONDS), edits_of(self._source)
        progress("preparing to try edits", 0, len(edits))
        recipe = self._source.builder(self._new_folder(), self._limits).draft_recipe()
        tried, last_resort = 0, None
        pool = ThreadPoolExecutor(os.cpu_count())
        try:
            for edit, is_promising in zip(edits, pool.map(partial(self._sift, recipe), edits)):
                fix = self._check(edit, progress) if is_promising else None
                if fix and not fix.warnings:
                    return fix
                tried, last_resort = tried + 1, last_resort or fix
                progress("trying edits", tried, len(edits))
                if out_of_time():
                    break
        finally:
            pool.shutdown(cancel_futures=True)
        return last_resort or NoFix(tried, len(edits))

    def _sift(self, recipe: Recipe, edit: Edit) -> bool:
        with self._checking:
            pass  # only to wait
        with TemporaryDirectory(dir=self._folder, ignore_cleanup_errors=True) as folder:
            program = self._edited(edit).builder(Path(folder), self._short_limits).draft(recipe)
            if program is None:
                return False
            return all(try_input(program, text).verdict == "AC" for text in self._sieve)

    @property
    def _short_limits(self) -> Limits:
        """Many edits never end. A quick build is slower, and a crash may have come early."""
        smallest = self._failed.smallest
        seconds = 0.5 + 5 * smallest.run.seconds if smallest.is_small else self._limits.seconds
        return self._limits._replace(seconds=seconds)

    def _check(self, edit: Edit, progress: Progress) -> Fix | None:
        edited = self._edited(edit)
        builder = edited.builder(self._new_folder(), self._limits)
        with self._checking:
            try:
                program = builder.build()
            except CompileError:
                return None
            judge = partial(try_input, program)
            result = first_failure(judge, self._cases, progress, program.runs_at_once)
            if isinstance(result, Failure) and not self._is_only_slow(result):
                if result.trial.is_small:
                    self._sieve.append(result.trial.text)
                return None
            warnings = checked_findings(builder.inspect(), TO_CHECK)
        old, new = _line_at(self._source, edit.start), _line_at(edited, edit.start)
        return Fix(self._source.place(edit.start), old, new, result, warnings)

    def _is_only_slow(self, failure: Failure) -> bool:
        is_over_limit = failure.trial.verdict in ("TLE", "MLE")
        return is_over_limit and failure.number > self._failed.number and not failure.trial.is_small

    def _edited(self, edit: Edit) -> Source:
        return self._source._replace(text=edit.applied(self._source.text))

    def _new_folder(self) -> Path:
        return Path(mkdtemp(dir=self._folder))


def _line_at(source: Source, offset: int) -> str:
    start = source.text.rfind("\n", 0, offset) + 1
    return source.text[start:].partition("\n")[0].strip()

"""All builds of a source: with each compiler, of each copy, and in each dialect."""

from __future__ import annotations

import errno
import os
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from math import inf

from ..._limits import MachineError
from ..running.machine import check_space
from .builder import Build, Builder
from .control import control_of, machines_fault
from .rewriting import Copy


class CompileError(Exception):
    def __init__(self, build: Build) -> None:
        self.source = build.builder.source
        self.command, self.complaints = build.command, build.complaints
        self.overfilled = build.overfilled


def builds_of(usual: Builder) -> Iterator[Build]:
    """One of each copy that compiles, made when it is asked for. Raises if there is none."""
    errors: list[Exception] = []
    for compiler in chain([None], usual.other_compilers()):
        builder, dialects = replace(usual, compiler=compiler, copy=Copy()), usual.language.dialects
        lasts, failures = [], list[Build]()
        for copy in builder.copies():
            tried = [*_until_built(replace(builder, copy=copy), dialects)]
            lasts.append(tried[-1])
            if tried[-1].succeeded:
                yield tried[-1]
            failures = tried + failures  # of two that get as far, the user's own text counts
            dialects = tuple(each.builder.dialect for each in sorted(tried, key=_shortfall))
            dialects = dialects[:1] if any(each.succeeded for each in lasts) else dialects
        if any(each.succeeded for each in lasts):
            return
        errors.append(_error_of(failures))
    # A later compiler that is broken must not hide what an earlier one said.
    raise next((each for each in errors[::-1] if isinstance(each, CompileError)), errors[0])


def _until_built(builder: Builder, dialects: tuple[str, ...]) -> Iterator[Build]:
    for dialect in dialects:
        yield (build := replace(builder, dialect=dialect).build())
        if build.succeeded or build.overfilled:
            return


def _shortfall(build: Build) -> tuple[bool, bool, float, int]:
    """The build that gets furthest through the source is likeliest the one that the user meant."""
    name, said = build.builder.source.name, build.complaints
    first = re.search(rf"(?m)^{re.escape(name)}:(\d{{1,9}}):.*(?:error|required from)", said)
    line = int(first[1]) if first else inf
    return not (build.succeeded or build.overfilled), name not in said, -line, said.count("error")


def _error_of(failures: list[Build]) -> CompileError | MachineError:
    failures = sorted(failures, key=_shortfall)
    for failure in failures:
        if control_of(failure.builder).compile().succeeded:
            # A compiler removes what it could not finish, and arrays can make that large.
            is_full = os.strerror(errno.ENOSPC) in failure.complaints
            check_space(failure.builder.folder, 2 * failure.builder.limits.memory if is_full else 0)
            return CompileError(failure)
    check_space(failures[0].builder.folder)
    return machines_fault(failures[0].builder) or MachineError("the compiler works only at times")

"""The user's own inputs, for `stress --input`."""

from __future__ import annotations

import os
from functools import partial
from pathlib import Path

from .._limits import InputError
from .._problem import numbers_of, parse
from .._terminal_text import printable
from .._text import check_size
from .case import Case, NamedInput
from .validate import within_limits


def own_cases(path: str) -> tuple[list[NamedInput], list[str]]:
    """Each file in the contest's exact format, and the files that are past the contest's limits."""
    cases, outsized = [], []
    try:
        files = [path]
        if os.path.isdir(path):
            names = [name for name in sorted(os.listdir(path)) if name.lower().endswith(".in")]
            files = [os.path.join(path, name) for name in names]
        if not files:
            raise InputError("the folder holds no .in file")
        for path in files:
            check_size(os.path.getsize(path))
            problem = parse(Path(path).read_bytes())
            cases.append(NamedInput(path, partial(bytes, Case.of(problem).text())))
            if not within_limits(numbers_of(problem)):
                outsized.append(path)
    except (OSError, InputError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise InputError(f"--input: '{printable(path)}': {reason}") from None
    return cases, outsized

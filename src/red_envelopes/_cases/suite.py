"""Write the fixed cases with their answers, as judges and testing tools expect to find them."""

from __future__ import annotations

import os
from contextlib import suppress

from .._files import make_empty_folder, write_file
from .._problem import parse, solve
from .fixed_cases import FIXED


def write_suite(folder: str) -> int:
    """Returns the count of cases. If it is stopped, it takes back what it wrote."""
    make_empty_folder(folder, "the suite")
    written: list[str] = []
    try:
        for number, (name, case) in enumerate(FIXED.items(), 1):
            text = case.fetch()
            for suffix, contents in (("in", text), ("out", b"%d\n" % solve(parse(text)))):
                path = os.path.join(folder, f"{number:02}-{name}.{suffix}")
                write_file(path, contents)
                written.append(path)
    except BaseException:
        for path in written:
            with suppress(OSError):
                os.remove(path)
        raise
    return len(written) // 2

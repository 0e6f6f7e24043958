"""A build of many edits went wrong: which of them are worth another, and in what company."""

from __future__ import annotations

import re

from .switching import UNEDITED, edits_on


def groups_to_rebuild(complaints: str, path: str, text: str, count: int) -> list[set[int]]:
    """By their numbers in the switched `text`. One is left out only if it is surely at fault."""
    named = re.findall(rf"{re.escape(path)}:(\d+)(.*)", complaints)
    errors = edits_on({int(line) for line, words in named if "error" in words}, text)
    notes = edits_on({int(line) for line, words in named if "error" not in words}, text)
    every = set(range(1, count + 1))
    with_errors, only_noted = errors & every, (notes & every) - errors

    # Sound code gets errors too: in a template that is given a wrong type, and after the parser
    # has lost its place.
    is_in_doubt = with_errors and (only_noted or UNEDITED in errors)
    if not is_in_doubt and (at_fault := with_errors or only_noted):
        return [every - at_fault]
    apart = with_errors if set() < with_errors < every else set(range(1, count // 2 + 1))
    return [apart, every - apart]

"""An edit, and the ways to make one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from ..building.source import Replacement
from .tokens import Code, Token

# All its places count in the user's own text. It keeps each line's number, as findings name those.
Edit = tuple[Replacement, ...]
Kind = Callable[[Code], Iterator[Edit]]


def put(token: Token, text: str) -> Edit:
    return (Replacement(token.start, token.end, text),)


def rewrites(pattern: str, *templates: str) -> Kind:
    """The group `it` of a verbose pattern is replaced. A template names groups as in {name}."""

    def edits(code: Code) -> Iterator[Edit]:
        for found in re.finditer(pattern, code.used, re.VERBOSE):
            groups = {name: code.text[slice(*found.span(name))] for name in found.groupdict()}
            if "\n" not in groups["it"]:
                for template in templates:
                    yield (Replacement(*found.span("it"), template.format_map(groups)),)

    return edits


def clash(one: Edit, other: Edit) -> bool:
    return any(mine.overlaps(theirs) for mine in one for theirs in other)

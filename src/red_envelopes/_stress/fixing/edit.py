"""An edit, and the ways to make one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from ..code.source import Replacement
from ..code.tokens import Code, Token


@dataclass(frozen=True)
class Edit:
    """Two are equal if they make the same replacements, however they were put together.

    Offsets count in the user's own text.
    """

    replacements: frozenset[Replacement] = frozenset()
    joined_from: tuple[Edit, ...] = field(default=(), compare=False)

    def __iter__(self) -> Iterator[Replacement]:
        return iter(sorted(self.replacements))

    def __add__(self, other: Edit) -> Edit:
        return joined([self, other])

    @property
    def parts(self) -> tuple[Edit, ...]:
        """The smallest edits in it that make sense alone."""
        return self.joined_from or ((self,) if self.replacements else ())

    def clashes(self, other: Edit) -> bool:
        return any(a.overlaps(b) for a in self.replacements for b in other.replacements)


UNCHANGED = Edit()
EditsOf = Callable[[Code], Iterator[Edit]]


def joined(edits: Iterable[Edit]) -> Edit:
    parts = tuple(dict.fromkeys(part for edit in edits for part in edit.parts))
    replacements = frozenset(each for part in parts for each in part.replacements)
    return Edit(replacements, parts)


def replacing(start: int, end: int, text: str, *more: Replacement) -> Edit:
    return Edit(frozenset([Replacement(start, end, text), *more]))


def put(token: Token, text: str, *more: Replacement) -> Edit:
    return replacing(token.start, token.end, text, *more)


def rewrites(*rules: tuple[str, str]) -> EditsOf:
    """In each, the group `it` of a verbose pattern becomes a template, with groups as in {name}."""

    def edits(code: Code) -> Iterator[Edit]:
        for pattern, template in rules:
            for found in re.finditer(pattern, code.compact.text, re.VERBOSE):
                names = (name for name, text in found.groupdict().items() if text)
                groups = {name: code.compact.as_written(found, name) for name in names}
                yield replacing(*code.compact.span(found, "it"), template.format_map(groups))

    return edits

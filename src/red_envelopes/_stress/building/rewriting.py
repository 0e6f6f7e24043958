"""Our copies of a source, and the patterns with which they are made."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..code.lexing import code_of
from ..code.source import Replacement, Source
from ..code.syntax import Syntax

Template = str | Callable[[re.Match[str]], str | None]  # with groups as in \g<it>; None: no change


class Copy(NamedTuple):
    """A text to build. By default, it is the user's own."""

    replacements: Sequence[Replacement] = ()
    notes: Sequence[str] = ()
    widenings: Sequence[Replacement] = ()  # if its long has 32 bits: what gives the source 64

    def joined(self, *others: Copy) -> Copy:
        replacements = [each for copy in (self, *others) for each in copy.replacements]
        notes = [each for copy in (self, *others) for each in copy.notes]
        return Copy(replacements, notes, self.widenings)


class Rewrite(NamedTuple):
    """The group `it` of each match of a verbose pattern is replaced."""

    sign: str
    template: Template
    within: Callable[[str, Syntax], str] = code_of

    def replacements(self, source: Source) -> Iterator[Replacement]:
        sign, template, within = self
        for found in re.finditer(f"(?mx){sign}", within(source.text, source.syntax)):
            if found["it"]:
                text = found.expand(template) if isinstance(template, str) else template(found)
                yield from [] if text is None else [Replacement(*found.span("it"), text)]

"""Code without its layout. Patterns are written for this, so no style of writing defeats them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .outline import DIRECTIVE
from .source import Source
from .syntax import Syntax

_WORD = re.compile(
    r"""(?x) \d+ (?:'\w+)+ | \w+ (?:\.\d\w*)?           # 100'005, a name, 7, 1.5e9
    | '+ | \\?\n                                        # a string, as code_of leaves it
    | \+\+ | -- | && | \|\| | \*\* | // | -> | :: | \.\.=?
    | (?: << | >> | [-+*/%&|^<>=!:] ) =? | \S"""
)
_TWO_LETTERS = re.compile(r"\w\w")
_NEEDS_MORE = re.compile(r"[-+,{.\n]|[*/%&|^<=]+|[-+:!>]=")  # a statement cannot end with these


class Word(NamedTuple):
    text: str
    start: int  # in the user's text
    at: int  # in the compact code


class Compact:
    """`long  a = f( 1 );` gives `long a=f(1);`. A line break stays only if it ends a statement."""

    def __init__(self, code: str, source: Source) -> None:
        self._original = source.text
        self._offsets: list[int] = []  # in the user's text, of each character here
        self.words: list[Word] = []
        pieces = [""]
        for found in _significant_words(code + "\n", source.syntax):
            if _TWO_LETTERS.match(pieces[-1][-1:] + found[0][0]):
                pieces.append(" ")
                self._offsets.append(found.start())
            self.words.append(Word(found[0], found.start(), len(self._offsets)))
            pieces.append(found[0])
            self._offsets += range(*found.span())
        self.text = "".join(pieces)

    def span(self, found: re.Match[str], group: str | int = 0) -> tuple[int, int]:
        """Where a group of a match, which is not empty, stands in the user's text."""
        return self._offsets[found.start(group)], self._offsets[found.end(group) - 1] + 1

    def as_written(self, found: re.Match[str], group: str | int = 0) -> str:
        """The user's text for a group, on one line."""
        start, end = self.span(found, group)
        if "\n" not in self._original[start:end]:
            return self._original[start:end]
        inside = (word for word in self.words if start <= word.start < end)
        return " ".join(self._original[first : first + len(text)] for text, first, _ in inside)


def _significant_words(code: str, syntax: Syntax) -> Iterator[re.Match[str]]:
    ends_of_directives = {line.end() for line in DIRECTIVE.finditer(code)}
    brackets: list[str] = []  # that are open
    last = "\n"
    for found in _WORD.finditer(code):
        word = found[0]
        if word in ("(", "[", "{"):
            brackets.append(word)
        elif word in (")", "]", "}"):
            del brackets[-1:]
        if word == "\n" and syntax.has_semicolons:
            is_significant = found.start() in ends_of_directives
        elif word == "\n":
            is_in_block = not brackets or (brackets[-1] == "{" and not syntax.is_script)
            is_significant = is_in_block and not _NEEDS_MORE.fullmatch(last)
        else:
            is_significant = word != "\\\n"
        if is_significant:
            last = word
            yield found

"""Small edits of a source that undo the usual slips, the likeliest first."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from math import log2
from typing import NamedTuple

from ..building.source import Source
from ..building.tokens import Token, tokens_of

_COMPARISONS = "< <= > >= == !="
_AFTER_A_VALUE = {*_COMPARISONS.split(), *["]", ")", ",", ";", ":", "\n"]}
# A 64-bit type, and an infinity to which any answer can be added, by lexer.
_WIDE_TYPES = {"c": "long long", "cpp": "long long", "java": "long", "go": "int64", "rust": "i64"}
_INFINITIES = {"python": "10**18", "java": "(long) 1e18", "c": "1e18", "cpp": "(long long) 1e18"}
_INFINITY = "1_000_000_000_000_000_000"
_SMALL_INFINITY = re.compile(
    r"""(?x) (?: \b (?:2|10) \s* \*\* \s* \d+                # 10**9
    | \b 1L* \s* << \s* \d+                                # 1LL << 30
    | \b [\d.]+ [eE] \+? (?:9|1[0-4])                      # 2e9
    | \b (?: 0x[\da-fA-F]{8} | \d{9,15} ) [lL]*            # 0x3f3f3f3f, 1000000007
    | \b (?: INT_MAX | Integer\.MAX_VALUE | math\.MaxInt32 | i32::MAX )
    ) \b"""
)
_NARROW_CONSTANT = re.compile(r"\bint(?P<name> +\w+ *= *)$")  # before the value in int INF = 1e9


class Edit(NamedTuple):
    start: int
    end: int
    replacement: str

    def applied(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]


_Kind = Callable[[Source, list[Token]], Iterator[Edit]]


def edits_of(source: Source) -> list[Edit]:
    tokens = tokens_of(source.text, source.language.lexer)
    return list(dict.fromkeys(edit for kind in _KINDS for edit in kind(source, tokens)))


def _replaced(token: Token, text: str) -> Edit:
    return Edit(token.start, token.end, text)


def _swaps(*groups: str) -> _Kind:
    """Each word of a group may stand for each other."""

    def edits(_: Source, tokens: list[Token]) -> Iterator[Edit]:
        for group in map(str.split, groups):
            for token in tokens:
                if token.text in group and token.role != "type":
                    yield from (_replaced(token, word) for word in group if word != token.text)

    return edits


def _one_dropped(_: Source, tokens: list[Token]) -> Iterator[Edit]:
    for before, sign, one in zip(tokens, tokens[1:], tokens[2:]):
        if before.ends_a_value and sign.text in "+-" and one.text == "1":
            yield Edit(before.end, one.end, "")


def _one_added(_: Source, tokens: list[Token]) -> Iterator[Edit]:
    assignments = {token.line for token in tokens if token.text == "="}
    # `x > 1` is a plainer fix for `x > 2` than `x + 1 > 2`. Only 0 is not tried one lower.
    compared_with_number = {
        left
        for left, sign, right in zip(tokens, tokens[1:], tokens[2:])
        if sign.text in _COMPARISONS.split() and right.text.isdecimal() and right.text != "0"
    }
    for token in tokens:
        if token in compared_with_number:
            continue
        is_read = token.role == "use" and token.before not in ("&", ">>", "++", "--")
        ends_assignment = token.text == ")" and token.after == ";" and token.line in assignments
        if (is_read or token.text == "]" or ends_assignment) and token.after in _AFTER_A_VALUE:
            yield Edit(token.end, token.end, " + 1")
            yield Edit(token.end, token.end, " - 1")


def _constants_by_one(_: Source, tokens: list[Token]) -> Iterator[Edit]:
    for token in tokens:
        if token.text.isdecimal() and len(token.text) < 7:
            yield _replaced(token, str(int(token.text) + 1))
            if int(token.text):
                yield _replaced(token, str(int(token.text) - 1))


def _signs(_: Source, tokens: list[Token]) -> Iterator[Edit]:
    for before, token in zip(tokens, tokens[1:]):  # noqa: RUF007 (Debian's PyPy lacks pairwise)
        if token.text in ("-", "!", "not") and not before.ends_a_value:
            yield _replaced(token, "")
        elif token.role == "use" and token.before in "(,{" and token.after in ",})":
            yield Edit(token.start, token.start, "-")  # as in a heap's key


def _wider_types(source: Source, tokens: list[Token]) -> Iterator[Edit]:
    if wide := _WIDE_TYPES.get(source.language.lexer):
        for token in tokens:
            is_narrow = token.text in ("int", "int32", "i32", "float") and token.before != "long"
            if is_narrow and token.after != "main":
                yield _replaced(token, wide)


def _larger_infinities(source: Source, _: list[Token]) -> Iterator[Edit]:
    code, lexer = source.code(), source.language.lexer
    infinity = _INFINITIES.get(lexer, _INFINITY)
    for found in _SMALL_INFINITY.finditer(code):
        narrow = _NARROW_CONSTANT.search(code, 0, found.start())
        if narrow and lexer in _WIDE_TYPES:
            yield Edit(narrow.start(), found.end(), _WIDE_TYPES[lexer] + narrow["name"] + infinity)
        yield Edit(found.start(), found.end(), infinity)


def _other_constants(_: Source, tokens: list[Token]) -> Iterator[Edit]:
    for token in tokens:
        if token.text.isdecimal():
            digits = "012" if token.text in ("0", "1") else "01234"
            yield from (_replaced(token, digit) for digit in digits if digit != token.text)


def _other_variables(_: Source, tokens: list[Token]) -> Iterator[Edit]:
    """Those first that leave the code looking most like the rest of it."""
    places: dict[str, list[Token]] = defaultdict(list)
    for token in tokens:
        if token.role in ("use", "declaration"):
            places[token.text].append(token)
    pairs = Counter((token.text, token.after) for token in tokens)

    def familiarity(name: str, token: Token) -> int:
        itself = name == token.text
        return (pairs[token.before, name] > itself) + (pairs[name, token.after] > itself)

    def oddness(name: str, token: Token) -> float:
        lines_away = min(abs(other.line - token.line) for other in places[name])
        seldom_used = log2(len(places[name])) - log2(len(places[token.text]))
        better = familiarity(name, token) - familiarity(token.text, token)
        return log2(1 + lines_away) + seldom_used / 2 - better

    candidates = [
        (name, token)
        for token in tokens
        if token.role == "use"
        for name, others in places.items()
        if name != token.text and _could_stand_for(others, token)
    ]
    for name, token in sorted(candidates, key=lambda candidate: oddness(*candidate)):
        yield _replaced(token, name)


def _could_stand_for(places: list[Token], token: Token) -> bool:
    """Whether the name at these places is known there, and is used in that way somewhere."""
    declared = [place for place in places if place.role == "declaration"]
    before = [place for place in declared if place.start < token.start]
    known = before if declared else places
    is_in_scope = any(place.is_global or place.block == token.block for place in known)
    is_unused = len(places) == 1 and not places[0].is_member
    is_alike = any(place.shape == token.shape for place in places)
    return (is_in_scope or token.is_member) and (is_alike or is_unused)


_KINDS: list[_Kind] = [
    _swaps("< <=", "> >=", "== !=", ".. ..="),
    _one_dropped,
    _one_added,
    _constants_by_one,
    _swaps("min max"),
    _swaps("if while"),
    _swaps("&& ||", "and or"),
    _swaps("+ -", "< >", "<= >=", "++ --", "+= -= ="),
    _signs,
    _wider_types,
    _larger_infinities,
    _swaps("first second", "begin end", "front back", "less greater", "lower_bound upper_bound"),
    _swaps("true false", "True False", "break continue", _COMPARISONS, "+ - * /", "<< >>"),
    _other_constants,
    _other_variables,
]

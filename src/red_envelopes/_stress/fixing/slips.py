"""Edits of one operator, number or name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ..code.tokens import Code, Token
from .edit import Edit, EditsOf, put, replacing

COMPARISONS = "< <= > >= == !="
_AFTER_A_VALUE = {"]", ")", "}", "{", ",", ";", ":", "\n", "&&", "||", "and", "or"}


def swaps(*groups: str) -> EditsOf:
    """Each word of a group may stand for each other."""

    def edits(code: Code) -> Iterator[Edit]:
        for group in map(str.split, groups):
            for token in code.tokens:
                if token.text in group and (token.role != "type" or token.text.isidentifier()):
                    yield from (put(token, word) for word in group if word != token.text)

    return edits


def one_dropped(code: Code) -> Iterator[Edit]:
    for before, sign, one in zip(code.tokens, code.tokens[1:], code.tokens[2:]):
        if before.ends_a_value and sign.text in "+-" and one.text == "1":
            yield replacing(before.end, one.end, "")


def one_added(code: Code) -> Iterator[Edit]:
    """In a comparison only on the right: a person writes `i <= n + 1`, and not `i - 1 <= n`."""
    assignments = {token.statement for token in code.tokens if token.text == "="}
    for token in code.tokens:
        is_read = token.role == "use" and token.before not in ("&", ">>", "++", "--")
        ends_assignment = token.after == ";" and token.statement in assignments
        ends_call = token.text == ")" and (token.before == "(" or ends_assignment)
        ends_element = token.text == "]" and token.before != "["
        if (is_read or ends_element or ends_call) and token.after in _AFTER_A_VALUE:
            yield replacing(token.end, token.end, " + 1")
            yield replacing(token.end, token.end, " - 1")


def constants_by_one(code: Code) -> Iterator[Edit]:
    for token in code.tokens:
        if token.text.isdecimal() and len(token.text) < 4:
            yield put(token, str(int(token.text) + 1))
            if int(token.text):
                yield put(token, str(int(token.text) - 1))


def other_constants(code: Code) -> Iterator[Edit]:
    for token in code.tokens:
        if token.text.isdecimal():
            digits = "012" if token.text in ("0", "1") else "01234"
            yield from (put(token, digit) for digit in digits if digit != token.text)


def sign_dropped(code: Code) -> Iterator[Edit]:
    for before, token in zip(code.tokens, code.tokens[1:]):
        if token.text in ("-", "!", "not") and not before.ends_a_value:
            yield put(token, "")


def sign_added(code: Code) -> Iterator[Edit]:
    """As in a heap's key, and where that is read again."""
    for token in code.tokens:
        is_key = token.before in "(,{" and token.after in ",})[."
        if token.role == "use" and (is_key or (token.before == "=" and token.after in "[.")):
            yield replacing(token.start, token.start, "-")


def other_variables(code: Code) -> Iterator[Edit]:
    """A name that stands nearby comes first."""
    places: dict[str, list[Token]] = defaultdict(list)
    for token in code.tokens:
        if token.role in ("use", "declaration"):
            places[token.text].append(token)
    candidates = [
        (min(abs(other.statement - token.statement) for other in others), token, name)
        for token in code.tokens
        if token.role == "use"
        for name, others in places.items()
        if name != token.text and _could_stand_for(others, token)
    ]
    return (put(token, name) for _, token, name in sorted(candidates, key=lambda each: each[0]))


def _could_stand_for(places: list[Token], token: Token) -> bool:
    """Whether the name at these places is known there, and is used in that way somewhere."""
    declared = [place for place in places if place.role == "declaration"]
    # A use shows that the name is known, too: FOR(i, 1, n) declares i out of our sight.
    known = [place for place in places if place.start < token.start or not declared]
    is_in_scope = any(place.scope in (None, token.scope) for place in known)
    is_unused = len(places) == 1 and not places[0].is_member
    is_alike = any(place.shape == token.shape for place in places)
    is_never_set = not declared and all(place.after in "[." for place in places)
    is_set_here = is_never_set and token.after == "="  # as in Python's `rows = []`
    return is_set_here or ((is_in_scope or token.is_member) and (is_alike or is_unused))

"""Edits of whole statements and values: one is deleted or repeated, or two change places."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import combinations

from ..code.source import Replacement
from ..code.syntax import PRINTS
from ..code.tokens import Code, Token
from .edit import Edit, joined, put, replacing

_VALUE = r"[-&]? \w+ (?: \.\w+ | ->\w+ | \[ [^\[\]\n]* \] | \(\) )*"  # -all[i].coins
_NEIGHBOURS = re.compile(
    rf"(?x) [(,{{>] (?= (?P<one> {_VALUE} ) (?:,|>>) (?P<other> {_VALUE} ) (?: [,)}};] | >> ) )"
)
_GIVES_RESULT = re.compile(r"return\b(?!\s*0?\s*(?:;|\Z))|throw\b")  # return x; but not return 0;
_SEPARATORS = {",", ";", ">>", "\n"}
_LONGEST_READ = 16  # tokens


def deleted(code: Code) -> Iterator[Edit]:
    for statement, is_alone in code.statements():
        is_simple = not any(body.statements for body in statement.bodies)
        if is_simple and not _GIVES_RESULT.match(code.used, *statement[:2]):
            nothing = "pass" if is_alone and code.syntax.is_script else ""
            yield replacing(statement.start, statement.end, nothing)


def prints_deleted(code: Code) -> Iterator[Edit]:
    """Each by itself, and then all but one."""
    prints = [edit for edit in deleted(code) if PRINTS.search(code.used, *min(edit)[:2])]
    yield from prints
    for kept in reversed(prints):
        yield joined(edit for edit in prints if edit != kept)


def loops_and_branches(code: Code) -> Iterator[Edit]:
    """A loop has no `else`. To try one would upset the parser for the other edits of a build."""
    for token in code.tokens:
        if token.text == "while":
            yield put(token, "if")
        elif token.text == "if" and not _has_else(code, token):
            yield put(token, code.syntax.loop)


def _has_else(code: Code, branch: Token) -> bool:
    around = [each for each, _ in code.statements() if each.start <= branch.start < each.end]
    return any(
        not any(body.start <= token.start < body.end for body in statement.bodies)
        for statement in around[-1:]
        for token in code.tokens
        if token.text == "else" and branch.start < token.start < statement.end
    )


def values_swapped(code: Code) -> Iterator[Edit]:
    compact = code.compact
    for found in _NEIGHBOURS.finditer(compact.text):
        if found["one"] != found["other"]:
            moved = Replacement(*compact.span(found, "other"), compact.as_written(found, "one"))
            yield replacing(*compact.span(found, "one"), compact.as_written(found, "other"), moved)


def reads_swapped(code: Code) -> Iterator[Edit]:
    for row in _rows_of_names(code):
        for one, other in combinations(row, 2):
            yield put(one, other.text, Replacement(other.start, other.end, one.text))


def fields_confused(code: Code) -> Iterator[Edit]:
    """A name becomes one that is read or listed beside it somewhere."""
    rows = [[token.text for token in row] for row in _rows_of_names(code) if len(row) > 2]
    for token in code.tokens:
        if token.role == "use" and token.text.isidentifier():
            beside = dict.fromkeys(name for row in rows if token.text in row for name in row)
            yield from (put(token, name) for name in beside if name != token.text)


def _rows_of_names(code: Code) -> list[list[Token]]:
    """Up to four, in pieces that differ in nothing else, as in `read(s); read(t); read(d);`."""
    tokens = code.tokens
    rows: dict[int, list[Token]] = {}  # by the place of the last in each
    for at, token in enumerate(tokens):
        if token.role in ("use", "declaration", "number") and (alike := _next_alike(tokens, at)):
            rows[alike] = [*rows.pop(at, [token]), tokens[alike]]
    return [row for row in rows.values() if len(row) <= 4]


def _next_alike(tokens: list[Token], at: int) -> int | None:
    def words(start: int, end: int) -> list[str]:
        return [token.text for token in tokens[max(start, 0) : end]]

    ahead = words(at, at + _LONGEST_READ)
    if not (separator := next((at + n for n, word in enumerate(ahead) if word in _SEPARATORS), 0)):
        return None
    tail = words(at + 1, separator)
    for alike in range(separator + 1, min(at + _LONGEST_READ, len(tokens))):
        head = words(separator + 1, alike)
        if _SEPARATORS.intersection(head):
            break
        after = alike + 1
        is_alike = head == words(at - len(head), at) and tail == words(after, after + len(tail))
        if is_alike and tokens[alike].role == tokens[at].role and tokens[alike].text != ahead[0]:
            return alike
    return None

"""One mistake is often written twice, as in `f[x] = min(f[x], ...)`. Then half a repair is none."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..code.source import replaced
from ..code.tokens import Code, Token
from .edit import Edit, joined


class Twins:
    def __init__(self, code: Code) -> None:
        self._code = code
        self._starts = [token.start for token in code.tokens]
        self._operands = {at: operand for operand in _operands(code.tokens) for at in operand}

    def of(self, edits: Iterable[Edit]) -> list[Edit]:
        """Those that do the same to equal operands, as one: in a statement, a function or all."""
        in_statement: dict[object, list[Edit]] = defaultdict(list)
        in_function: dict[object, list[Edit]] = defaultdict(list)
        anywhere: dict[object, list[Edit]] = defaultdict(list)
        for edit in edits:
            tokens = self._tokens_around(edit)
            change = self._change(edit, tokens)
            if not any(edit.clashes(other) for other in anywhere[change][-1:]):
                in_statement[tokens[0].statement, change].append(edit)
                in_function[tokens[0].scope, change].append(edit)
                anywhere[change].append(edit)
        groups = [*in_statement.values(), *in_function.values(), *anywhere.values()]
        return [*dict.fromkeys(joined(group) for group in groups if len(group) > 1)]

    def _tokens_around(self, edit: Edit) -> list[Token]:
        """Those that it changes, with the whole of each operand that it is in or next to."""
        first = bisect_left(self._starts, min(edit).start)
        past = bisect_left(self._starts, max(edit).end)
        touched = [self._operands[at] for at in range(first - 1, past + 1) if at in self._operands]
        first = min([first, *(operand.start for operand in touched)])
        past = max([past, *(operand.stop for operand in touched)])
        return self._code.tokens[first:past] or [self._code.tokens[first - 1]]

    def _change(self, edit: Edit, tokens: list[Token]) -> tuple[str, str]:
        """Their text before the edit and after it, with no spaces."""
        start, end = min(tokens[0].start, min(edit).start), max(tokens[-1].end, max(edit).end)
        old, new = self._code.text[start:end], replaced(self._code.text, edit, start, end)
        return "".join(old.split()), "".join(new.split())


def _operands(tokens: list[Token]) -> Iterator[range]:
    """The outermost, such as `7`, `f[busy[x] + 1][j]` and `heap.top().d`."""
    at = 0
    while at < len(tokens):
        first, depth = at, 0
        at += 1
        if tokens[first].role in ("use", "number"):
            while at < len(tokens) and (depth or _continues_an_operand(tokens[at])):
                depth += (tokens[at].text == "[") - (tokens[at].text == "]")
                at += 1
            yield range(first, at)


def _continues_an_operand(token: Token) -> bool:
    is_empty_call = "()" in (token.text + token.after, token.before + token.text)
    return token.text in ("[", ".", "->") or token.is_member or is_empty_call

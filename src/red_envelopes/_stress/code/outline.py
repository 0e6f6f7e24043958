"""A source's code as a tree of statements. In doubt, several statements count as one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from .lexing import blanked
from .syntax import Syntax

# #define A, with the lines that continue it; but not Rust's #[inline]
DIRECTIVE = re.compile(r"(?m)^[ \t]*#(?!\s*[\[!])(?:.*\\\n)*.*")
_MARK = re.compile(r"[(){}\[\];\n]")
_NEXT_WORD = re.compile(r"\s*(\w+|\+\+|--|\S|)")
_MEMBERS_HEAD = re.compile(
    r"""(?x) (?:
      \b (?:struct|class|union|enum|interface|namespace|impl|trait|mod|object) \b [^()=]*
    | \b record \s+ \w+ \s* \( [^{}]*          # record Pair(int a, int b)
    | \b new \s+ [\w.<>,\[\]\s]+ \(\s*\) \s*   # new Comparator<Pair>()
    ) \Z"""
)
_CASES_HEAD = re.compile(r"(?s)\b(?:switch|match|select|when)\b(?!\s*[=\[.])(?!.*\)\s*const)")
_FUNCTION_HEAD = re.compile(r"\b(?:fn|func|fun)\b")
_FINISHED_LINE = re.compile(r"[\w)\]}'+-][ \t]*\n")  # so not one that ends in a comma
_GOES_ON = {"else", "catch", "finally"}
_STARTS_A_STATEMENT = {"++", "--", "*", "@", "~", "#", "'"}  # Rust has #[inline] and 'label:


class Body(NamedTuple):
    """Braces, or an indented block. Those around values or cases hold no statements for us."""

    start: int
    end: int
    holds: Literal["code", "members", "other"]
    statements: list[Statement]


class Statement(NamedTuple):
    """A definition is one too."""

    start: int
    end: int
    bodies: list[Body]


def outline(code: str, syntax: Syntax) -> list[Statement]:
    """Of code as `code_of` gives it. Directives are left out."""
    if syntax.is_script:
        lines = code.replace("\\\n", "  ")
        flat = _Splitter(lines.replace("{", "(").replace("}", ")"), syntax).split(0, len(code))
        return _nested_by_indent(code, flat)
    bare = DIRECTIVE.sub(lambda found: blanked(found[0]), code)
    return _Splitter(bare, syntax).split(0, len(code))


def bodies_in(statements: Iterable[Statement]) -> Iterator[Body]:
    """At any depth, the outer before the inner."""
    for statement in statements:
        for body in statement.bodies:
            yield body
            yield from bodies_in(body.statements)


class _Splitter:
    def __init__(self, code: str, syntax: Syntax) -> None:
        self._code, self._syntax = code, syntax
        self._closing: dict[int, int] = {}
        opened = []
        for brace in re.finditer("[{}]", code):
            if brace[0] == "{":
                opened.append(brace.start())
            elif opened:
                self._closing[opened.pop()] = brace.start()

    def split(self, start: int, end: int) -> list[Statement]:
        statements: list[Statement] = []
        bodies: list[Body] = []
        at, depth = start, 0
        while mark := _MARK.search(self._code, at, end):
            at = mark.end()
            depth += (mark[0] in "([") - (mark[0] in ")]")
            if mark[0] == "{":
                head = self._code[bodies[-1].end if bodies else start : mark.start()]
                bodies.append(self._body(head, at, self._closing.get(mark.start(), end)))
                at = bodies[-1].end + 1
            if depth <= 0 and self._ends(mark[0], start, at, bodies):
                statements += self._trimmed(start, at, bodies)
                start, bodies = at, []
        return statements + self._trimmed(start, end, bodies)

    def _trimmed(self, start: int, end: int, bodies: list[Body]) -> list[Statement]:
        text = self._code[start:end]
        first, last = start + len(text) - len(text.lstrip()), start + len(text.rstrip())
        return [Statement(first, last, bodies)] if text.strip() else []

    def _body(self, head: str, start: int, end: int) -> Body:
        if _MEMBERS_HEAD.search(head):
            return Body(start, end, "members", self.split(start, end))
        inside = self._code[start:end]
        is_code = ";" in inside or "return" in inside or bool(_FUNCTION_HEAD.search(head))
        if not self._syntax.has_semicolons and _FINISHED_LINE.search(inside):
            is_code = not inside.rstrip().endswith(",")
        if is_code and not _CASES_HEAD.search(head):
            return Body(start, end, "code", self.split(start, end))
        return Body(start, end, "other", [])

    def _ends(self, mark: str, start: int, at: int, bodies: list[Body]) -> bool:
        text = self._code[start:at]
        if not self._syntax.has_semicolons:
            return mark == "\n" and not text.rstrip().endswith((*",+*/|&=.", " -"))
        after = _NEXT_WORD.match(self._code, at)
        word = after[1] if after else ""
        awaits_while = re.match(r"\s*do\b", text) and not re.search(r"\)\s*;\Z", text)
        if mark not in ";{" or word in _GOES_ON or (word == "while" and awaits_while):
            return False
        if mark == "{" and bodies[-1].holds == "members" and self._syntax.has_preprocessor:
            return "namespace" in text.partition("{")[0]  # else, as in struct A {} a;
        return mark == ";" or word.isidentifier() or word in _STARTS_A_STATEMENT


def _nested_by_indent(code: str, flat: list[Statement]) -> list[Statement]:
    def indent(statement: Statement) -> int:
        return statement.start - code.rfind("\n", 0, statement.start)

    nested, at = [], 0
    while at < len(flat):
        head, past = flat[at], at + 1
        while past < len(flat) and indent(flat[past]) > indent(head):
            past += 1
        if inner := _nested_by_indent(code, flat[at + 1 : past]):
            is_class = re.match(r"class\b", code[head.start : head.end])
            body = Body(head.end, inner[-1].end, "members" if is_class else "code", inner)
            head = Statement(head.start, body.end, [body])
        nested.append(head)
        at = past
    return nested

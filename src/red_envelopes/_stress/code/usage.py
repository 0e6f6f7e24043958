"""The code that a program uses: what `main` names, what that names in turn, and so on."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from .branches import branches
from .lexing import blanked
from .outline import DIRECTIVE, Statement, outline
from .syntax import Syntax

_NAME = re.compile(r"[A-Za-z_]\w*")
_MAIN = re.compile(r"\bmain\s*\(")
# The language or its library calls these without naming them in the source.
_CALLED_UNSEEN = re.compile(
    r"""(?x) main | init | run | operator | begin | end | __\w+__
    | compare | compareTo | equals | hashCode | toString
    | Len | Less | Swap | Push | Pop | cmp | partial_cmp | eq | next | drop"""
)
_MACRO = re.compile(r"\s*#\s*define\s+(\w+)")
_CLASS = re.compile(r"\b(?:struct|class|union|interface)\s+(\w+)[^<>]*(?:<[\s\S]*>\s*)?\Z")
_CALLED = re.compile(r"\b(?!func\b)(\w+)\s*(?:<[^()]*>\s*)?\(")  # f in f( and in f<T>(
_BRACKETED = re.compile(r"\[[^\[\]]*\]|\{[^{}]*\}|<[^<>]*>")
_DECLARED = re.compile(r"(\w+)\s*(?:=[^,]*|[,;])")  # a and b in: int a = 1, b;
_ALWAYS_USED = re.compile(r"^(?:if|elif|else|for|while|with|try|except)\b|@\s*Override")
_LAMBDA = re.compile(r"(\w+)\s*=\s*lambda\b")


class _Definition(NamedTuple):
    names: list[str]  # none, if it is used whether it is named or not
    start: int
    end: int
    members: list[_Definition]


def used_code(code: str, syntax: Syntax, with_overloads: bool = True) -> str:
    """The rest is blanked. Names cannot tell which overload is called, so all stay, or none."""
    code = _as_on_the_judge(code) if syntax.has_preprocessor else code
    if not syntax.is_script and not _MAIN.search(code):
        return code
    definitions = [*_macros(code), *_definitions(code, outline(code, syntax))]
    unused = definitions
    while True:
        used = _without(code, unused)
        named = set(_NAME.findall(used))
        if (fewer := [*_not_named(unused, named)]) == unused:
            return used if with_overloads else _without(used, _overloads(definitions))
        unused = fewer


def overloads(code: str, syntax: Syntax) -> list[range]:
    """The place of each definition that may share its name with another."""
    found = _overloads([*_definitions(code, outline(code, syntax))])
    return [range(start, end) for _, start, end, _ in found]


def _not_named(definitions: list[_Definition], named: set[str]) -> Iterator[_Definition]:
    """The members of one that is named are tried in the next round, with its text in sight."""
    for each in definitions:
        if not each.names or any(n in named or _CALLED_UNSEEN.fullmatch(n) for n in each.names):
            yield from each.members
        else:
            yield each


def _overloads(definitions: list[_Definition]) -> list[_Definition]:
    counts = Counter(name for each in definitions for name in each.names)
    found = [each for each in definitions if any(counts[n] > 1 for n in each.names)]
    found += [each for each in definitions if each.names == ["operator"]]
    return found + [inner for each in definitions for inner in _overloads(each.members)]


def _without(code: str, definitions: list[_Definition]) -> str:
    for _, start, end, _ in definitions:
        code = code[:start] + blanked(code[start:end]) + code[end:]
    return code


def _as_on_the_judge(code: str) -> str:
    """Without branches such as that of `#ifdef LOCAL`."""
    skipped = (place for _, place, is_taken in branches(code) if is_taken is False)
    return _without(code, [_Definition([], place.start, place.stop, []) for place in skipped])


def _macros(code: str) -> Iterator[_Definition]:
    for line in DIRECTIVE.finditer(code):
        if macro := _MACRO.match(line[0]):
            yield _Definition([macro[1]], line.start(), line.end(), [])


def _definitions(code: str, statements: list[Statement]) -> Iterator[_Definition]:
    for statement in statements:
        inner = [s for body in statement.bodies if body.holds == "members" for s in body.statements]
        names = _names_defined(code, statement)
        yield _Definition(names, statement.start, statement.end, [*_definitions(code, inner)])


def _names_defined(code: str, statement: Statement) -> list[str]:
    start, end, bodies = statement
    head = code[start : bodies[0].start - 1 if bodies else end]
    if bodies and bodies[0].holds == "members":
        has_instances = _NAME.search(code, bodies[0].end, end)
        return [] if has_instances or _MAIN.search(code, start, end) else _CLASS.findall(head)
    if alias := _LAMBDA.match(head):
        return [alias[1]]
    if _ALWAYS_USED.search(head):
        return []
    if bodies and re.search(r"\boperator\b", head):
        return ["operator"]
    if bodies and "=" not in head.partition("(")[0].rpartition(">")[2]:
        return _CALLED.findall(head)  # its own name is among them
    text = code[start:end]
    if "(" in text or not text.endswith(";"):  # it may do something, such as read the input
        return []
    return _DECLARED.findall(_BRACKETED.sub(" ", text))

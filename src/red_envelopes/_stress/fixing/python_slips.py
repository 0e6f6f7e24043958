"""Edits for the mistakes of Python itself. The patterns are verbose, and for compact code."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from ..code.outline import Statement, bodies_in
from ..code.source import Replacement
from ..code.tokens import Code
from .edit import Edit, joined, put, replacing, rewrites
from .repairs import negated

_ANY = r"[^][(){}\n]"  # a character, or brackets with all that is in them
for _ in range(4):
    _ANY = rf"(?: [^][(){{}}\n] | [\[({{] {_ANY}* [\])}}] )"
_VALUE = rf"(?: [\w.] | [\[(] {_ANY}* [\])] )+"  # dp[i + 1][j], len(a)
_START = r"(?: ^ | (?<= [\n;:] ) )"  # of a statement
_COUNT = rf"(?P<open> \( )? (?P<count> (?(open) {_ANY}+ | {_VALUE} ) ) (?(open) \) )"  # n, (n + 2)
_NEW_ROW = rf"(?= (?: {_VALUE} \* )? [\[{{] | \w+\( ) {_ANY}+"  # [0] * m, m * [0], set()
_CALL = rf"\( {_ANY}* \) \n"  # that ends its statement

# Each replaces as little as it can, so that another edit can go beside it.
own_lists = rewrites(
    (rf"\[ {_NEW_ROW} (?P<it> \] \* {_COUNT} )", " for _ in range({count})]"),
    (rf"\[ [a-z]\w* (?P<it> \] \* {_COUNT} )", "[:] for _ in range({count})]"),
    (rf"= (?P<it> {_COUNT} \* \[ (?P<row> {_NEW_ROW} ) \] )", "[{row} for _ in range({count})]"),
    (r"(?P<it> (?P<a> \w+ ) = (?P<b> \w+ ) = (?P<list> \[ .* ) )", "{a}, {b} = {list}, {list}"),
    (rf"(?: [\w\]] = | \.append\( ) (?P<it> (?!\d) \w+ (?: \[{_ANY}+\] )? ) \)? [\n;]", "{it}[:]"),
)
results_kept = rewrites(
    (rf"{_START} (?P<it> sorted|min|max ) (?= \( (?P<a> {_VALUE} ) ) {_CALL}", "{a} = {it}"),
    (rf"{_START} (?P<it> min|max ) \( {_ANY}+ , (?P<b> {_VALUE} ) \) \n", "{b} = {it}"),
    (rf"{_START} (?P<it> \w+ ) {_CALL}", "return {it}"),
    (rf"{_START} {_VALUE} (?P<it> [-+] ) (?!=) {_ANY}+ \n", "{it}="),  # p + 1
    (rf"{_START} {_VALUE} (?P<it> == ) {_ANY}+ \n", "="),
    (r"\. (?P<it> sort|reverse|pop|clear ) \n", "{it}()"),
    # These change their list in place, and give None: a = a.sort()
    (rf"{_START} (?P<it> {_VALUE} = (?P<f> .* \b (?:sort|append|heap\w+) ) ) {_CALL}", "{f}"),
)
own_forms = rewrites(
    (rf"{_START} (?P<it> (?P<sign> [-+] ) (?P=sign) (?P<a> {_VALUE} ) ) \n", "{a} {sign}= 1"),
    (r"[\w\]] (?P<it> = (?P<sign> [-+] ) ) \w", "{sign}="),  # p =+ 1
    (r"\b (?P<it> \d+ e \d+ ) \b", "int({it})"),  # 1e18 is a float
)
_OWN_OPERATORS = {"^": "**", "/": "//", "&": "and", "|": "or", "~": "not", "is": "=="}
_TUPLE = rf"[(,] \( (?P<w> {_VALUE} ) , (?P<d> {_VALUE} ) ,"  # as an argument
_UNPACKED = "{it}; {w}, {d} = -{w}, -{d}"
_AS_A_LIST = [
    (r"(?P<heap> \w+ ) \.append\(", "heappush", "({heap}, "),
    (r"(?P<heap> \w+ ) \.pop\( 0? \)", "heappop", "({heap})"),
    (r"del\ (?P<heap> \w+ ) \[0\]", "heappop", "({heap})"),
]


def own_operators(code: Code) -> Iterator[Edit]:
    for token in code.tokens:
        if word := _OWN_OPERATORS.get(token.text):
            is_tight = word.isalpha() and code.text[token.end] != " "
            yield put(token, f" {word} " if is_tight else word)


def heap_calls(code: Code) -> Iterator[Edit]:
    """Each by itself, and then all those of one list."""
    by_list = defaultdict(list)
    for pattern, function, arguments in _AS_A_LIST:
        for found in re.finditer(pattern, code.compact.text, re.VERBOSE):
            call = _module_of(function, code) + function + arguments.format(heap=found["heap"])
            by_list[found["heap"]].append(replacing(*code.compact.span(found), call))
    for edits in by_list.values():
        yield from dict.fromkeys([*edits, joined(edits)])


def heaps_turned(code: Code) -> Iterator[Edit]:
    """A heap has its least on top. So (w, d, t) becomes (-w, -d, t), and each read of those too."""
    compact = code.compact
    heaps = "|".join({*re.findall(r"heappush\((\w+),", compact.text)})
    top = rf"(?: (?:{heaps}) \[0\] | (?:\w+\.)? heappop\(\w+\) )"
    tops = "|".join([top, *re.findall(rf"(?x) (?<!,) \b (\w+) = {top} \n", compact.text)])
    reads = [*re.finditer(rf"(?x) \b (?P<it> (?:{tops}) \[[01]\] )", compact.text)]
    unpacked = rewrites((rf"\b (?P<w>\w+) , (?P<d>\w+) , \w+ = (?P<it> {top} )", _UNPACKED))
    turned = [*(negated(code, read) for read in reads), *unpacked(code)]
    for pushed in re.finditer(_TUPLE, compact.text, re.VERBOSE) if heaps else ():
        signs = (replacing(at, at, "-") for at, _ in (compact.span(pushed, it) for it in "wd"))
        yield joined([*signs, *turned])


def _module_of(function: str, code: Code) -> str:
    """What this source must write before a function of heapq."""
    if re.search(rf"\bfrom +heapq +import\b.*(?:\*|\b{function}\b(?! +as\b))", code.text):
        return ""
    module = re.search(r"(?m)^\s*import\b.*?\b(heapq)\b(?: +as +(\w+))?", code.text)
    return f"{module[2] or module[1]}." if module else '__import__("heapq").'


def other_depths(code: Code) -> Iterator[Edit]:
    """The last statements of a block leave it, or those after a block join it."""
    for block in code.outline, *(body.statements for body in bodies_in(code.outline)):
        for at, statement in enumerate(block):
            inner = [statement] if code.used[statement.start : statement.end].strip() else []
            while inner and inner[-1].bodies:
                inner = inner[-1].bodies[0].statements
                for first in range(len(inner) - 1, 0, -1):
                    yield _aligned(code, inner[first:], statement)
                for past in range(at + 2, len(block) + 1):
                    yield _aligned(code, block[at + 1 : past], inner[0])


def _aligned(code: Code, moved: list[Statement], model: Statement) -> Edit:
    def line_start(statement: Statement) -> int:
        return code.text.rfind("\n", 0, statement.start) + 1

    old_width = moved[0].start - line_start(moved[0])
    indent = code.text[line_start(model) : model.start]
    nested = (each for body in bodies_in(moved) for each in body.statements)
    starts = map(line_start, [*moved, *nested])
    return Edit(frozenset(Replacement(start, start + old_width, indent) for start in starts))

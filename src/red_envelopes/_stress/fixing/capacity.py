"""Edits that make room: larger arrays, wider numbers and a larger infinity."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from ..._limits import CONTEST_BUDGET, CONTEST_HORIZON
from ..building.long_type import widenings
from ..code.source import Replacement
from ..code.tokens import Code, Token
from .edit import Edit, joined, put, replacing

_ENOUGH = CONTEST_BUDGET + 5, CONTEST_HORIZON + 5
# The patterns are for compact code.
_SIZE = r"(?P<it> (?:[^()\[\],;\n]|\([^()\n]*\))+ )"
_SMALL_MARGIN = re.compile(r"\s*[-+]\s*[0-4]\Z")  # the end of n + 1
_ARRAY_SIZES = [
    rf"\[ {_SIZE} \]",  # after the name in a declaration, or after its first size
    rf"""(?: \b new\ \w+ (?:\[[^\]]*\])? \[    # new long[n][m]
           | \.(?:resize|assign)\(             # a.resize(n)
           | vec!\[[^;]*;                      # vec![0; n]
         ) {_SIZE}""",
    r"""(?: \]\*                               # [0] * n
          | \]for\ \w+\ in\ range\(            # [[] for _ in range(n)]
          | make\(\[[^,]*,                     # make([]int, n)
        ) (?P<it> \w+ ) [\n),\]]""",
]
_SMALL_INFINITY = re.compile(
    r"""(?x) (?: \(int\) )?
    (?: \b (?:2|10) \*\* \d+                               # 10**9
    | \b 1L* << \d+                                        # 1LL << 30
    | \b [\d.]+ [eE] \+? (?:[6-9]|1[0-4])                  # 2e9
    | \b (?: 0x[\da-fA-F]{7,11} | \d[\d_]{7,14} ) [lL]*    # 0x3f3f3f3f, 1000000007
    | \b (?: INT_MAX | INT32_MAX | Integer\.MAX_VALUE | math\.MaxInt32 | i32::MAX )
    ) \b"""
)
_NARROW_CONSTANT = re.compile(r"\b(int) [^;()\n]*=\Z")  # before the value in int INF = 1e9
_START = re.compile(
    r"""(?x) (?: [^=!<>]=\[? | , ) (?P<it> 0 | -1 )
    (?= [;\n] | \]\*         # a = 0; and a = [0] * n
      | ,\w+= | \)[;)] )     # a = 0, b = 1; and a(n, 0);"""
)
_ASSIGNED = re.compile(r"(\w+)(?:\[[^;=]*\])?(?=(?:\+?=|:)(?!=)([^;]*))")  # best=min(best,f[i])
_DECLARED_INT = re.compile(
    r"""(?x) \b (?: (?P<int> int ) [][\ ]+ | (?= \w+=new ) )    # int[][]dp=new int[
    (?P<name> \w+ ) (?: (?:\[\])* =new\ (?P<new> int ) \[ | \[ )?"""
)
_MEMSET = re.compile(r"\bmemset\([^,]*,(?P<it>[^,]+),")
_FORMATTED = re.compile(r"\b(?:printf|scanf)\((?P<format>'+),(?P<values>[^;]*)")
_CONVERSION = re.compile(r"%[-+ #0-9.lhI]*[a-zA-Z]")  # %d, %5.2lf
_VALUE = re.compile(r"(?:[^,(\[]|\([^()]*\)|\[[^\]]*\])+")  # up to a comma outside brackets


def larger_arrays(code: Code) -> Iterator[Edit]:
    """First a number becomes the contest's limit. Then each size grows where it stands."""
    for token in code.tokens:
        if re.fullmatch(r"\d+(?:e\d)?", token.text) and float(token.text) >= 20:
            larger = [size for size in _ENOUGH if size > float(token.text)]
            yield from (put(token, str(size)) for size in larger[:1])
    sizes = [*_sizes(code)]
    for template in ("{} + 5", "2 * {}", "4 * {}"):
        for found in sizes:
            size = code.compact.as_written(found, "it")
            if "+" in template:
                size = _SMALL_MARGIN.sub("", size)
            is_bare = template.endswith("{}") and not size.isalnum()
            grown = template.format(f"({size})" if is_bare or "<<" in size else size)
            is_factor = code.compact.text.endswith("*", 0, found.start("it"))
            yield replacing(*code.compact.span(found, "it"), f"({grown})" if is_factor else grown)


def _sizes(code: Code) -> Iterator[re.Match[str]]:
    text = code.compact.text
    declared, *others = (re.compile(pattern, re.VERBOSE) for pattern in _ARRAY_SIZES)
    constructed = re.compile(rf"\( {_SIZE} [,)] (?! [^;]* \{{ )", re.VERBOSE)  # vector<int> a(n)
    for token in code.tokens:
        at = token.at + len(token.text)
        while token.role == "declaration" and (
            found := declared.match(text, at) or constructed.match(text, at)
        ):
            yield found
            at = found.end()
    for pattern in others:
        yield from pattern.finditer(text)


def long_longs(code: Code) -> Iterator[Edit]:
    """As one edit, as a format must fit its type."""
    if code.syntax.has_preprocessor:
        yield Edit(frozenset(widenings(code.source)))


def wider_types(code: Code) -> Iterator[Edit]:
    """Each by itself, and then all at once with the infinities, as a sum goes through several."""
    if not (wide := code.syntax.wide_type):
        return
    formats = [*_narrow_formats(code)]
    singles = [replacing(*widened) for widened, value in formats if "&" not in value]
    for at, token in enumerate(code.tokens):
        if _is_narrow(token):
            # scanf must follow, or it would fill only half of each number.
            rest = takewhile(lambda each: each.text != ";", code.tokens[at:])
            names = {each.text for each in rest if each.role == "declaration"}
            reads = [each for each, value in formats if names & {*re.findall(r"\w+", value)}]
            singles.append(put(token, wide, *reads))
    yield from singles
    yield joined([*singles, *larger_infinities(code)])


def wider_tables(code: Code) -> Iterator[Edit]:
    """With all that takes a value from it, and no more: in Java an index must stay an int."""
    text, wide = code.compact.text, code.syntax.wide_type or ""
    flows = [(to, {*re.findall(r"\w+", value)}) for to, value in _ASSIGNED.findall(text)]
    declared = [*_DECLARED_INT.finditer(text)] if wide else []
    for table in dict.fromkeys(each["name"] for each in declared if "[" in each[0]):
        names = {table}
        while more := {to for to, sources in flows if sources & names} - names:
            names |= more
        types = (each for each in declared if each["name"] in names)
        spans = (code.compact.span(each, it) for each in types for it in ("int", "new") if each[it])
        widened = Edit(frozenset(Replacement(*span, wide) for span in spans))
        yield joined([widened, *larger_infinities(code)])


def _narrow_formats(code: Code) -> Iterator[tuple[Replacement, str]]:
    """Each %d of printf or scanf as %lld, with its value, less any index: `&all.coins`."""
    for call in _FORMATTED.finditer(code.compact.text) if code.syntax.has_preprocessor else ():
        conversions = _CONVERSION.finditer(code.text, *code.compact.span(call, "format"))
        for conversion, value in zip(conversions, _VALUE.findall(call["values"])):
            if conversion[0] == "%d":
                yield Replacement(*conversion.span(), "%lld"), re.sub(r"\[.*?\]", "", value)


def _is_narrow(token: Token) -> bool:
    is_type = token.text in ("int", "int32", "i32", "float", "double")
    return is_type and token.before not in ("long", "define") and token.after != "main"


def larger_infinities(code: Code) -> Iterator[Edit]:
    compact, wide = code.compact, code.syntax.wide_type
    for found in _SMALL_INFINITY.finditer(compact.text):
        narrow = _NARROW_CONSTANT.search(compact.text, 0, found.start())
        widened = [Replacement(*compact.span(narrow, 1), wide)] if narrow and wide else []
        yield replacing(*compact.span(found), code.syntax.infinity, *widened)


def infinite_starts(code: Code) -> Iterator[Edit]:
    """A minimum that starts at 0."""
    for pattern, value in (_MEMSET, "0x3f"), (_START, code.syntax.infinity):
        for found in pattern.finditer(code.compact.text):
            yield replacing(*code.compact.span(found, "it"), value)

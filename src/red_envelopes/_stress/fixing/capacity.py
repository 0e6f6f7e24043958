"""Edits that make room: larger arrays, wider numbers and a larger infinity."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..._limits import CONTEST_BUDGET, CONTEST_HORIZON
from ..building.source import Replacement
from .edit import Edit, put
from .tokens import Code, Token

_ENOUGH = CONTEST_BUDGET + 5, CONTEST_HORIZON + 5
_SIZE = r"(?P<it> (?:[^()\[\],;\n]|\([^()\n]*\))+ )"
_SMALL_MARGIN = re.compile(r" *[-+] *[0-4]\Z")  # the end of n + 1
_ARRAY_SIZES = [
    rf"\[ {_SIZE} \]",  # after the name in a declaration, or after its first size
    rf"(?: \b new\ \w+ (?:\[[^\]]*\])? \[ | \.(?:resize|assign)\( | vec!\[[^;]*;\ * ) {_SIZE}",
    r"(?: \]\ *\*\ * | \]\ for\ \w+\ in\ range\( | make\(\[[^,]*,\ * ) (?P<it> \w+ ) \ * [\n),\]]",
]
# A 64-bit type, and an infinity to which any answer can be added, by lexer.
_WIDE_TYPES = {"c": "long long", "cpp": "long long", "java": "long", "go": "int64", "rust": "i64"}
_INFINITIES = {"python": "10**18", "java": "(long) 1e18", "c": "1e18", "cpp": "(long long) 1e18"}
_INFINITY = "1_000_000_000_000_000_000"
_WIDE_LIMITS = {
    "INT_MAX": "LLONG_MAX",
    "Integer.MAX_VALUE": "Long.MAX_VALUE",
    "math.MaxInt32": "math.MaxInt64",
    "i32::MAX": "i64::MAX",
}
_SMALL_INFINITY = re.compile(
    r"""(?x) (?: \b (?:2|10) \ * \*\* \ * \d+                # 10**9
    | \b 1L* \ * << \ * \d+                                # 1LL << 30
    | \b [\d.]+ [eE] \+? (?:[6-9]|1[0-4])                  # 2e9
    | \b (?: 0x[\da-fA-F]{7,11} | \d[\d_]{7,14} ) [lL]*    # 0x3f3f3f3f, 1000000007
    | \b (?: INT_MAX | INT32_MAX | Integer\.MAX_VALUE | math\.MaxInt32 | i32::MAX )
    ) \b"""
)
_NARROW_CONSTANT = re.compile(r"\b(int) [^;()\n]*= *\Z")  # before the value in int INF = 1e9
_START = re.compile(r"(?:[^=!<>]= *\[?|, *)(?P<it>0|-1)(?= *[;\n]|\] *\*| *, *\w+ *=|\) *[;)])")
_MEMSET = re.compile(r"\bmemset *\([^,]*, *(?P<it>0|-1|0x[\da-f]|0xff) *,")
_PRINT_FORMAT = re.compile(r'\bprintf *\( *"[^"\n]*?%(?P<it>d)')


def larger_arrays(code: Code) -> Iterator[Edit]:
    """First a number becomes the contest's limit. Then each size grows where it stands."""
    for token in code.tokens:
        if re.fullmatch(r"\d+(?:e\d)?", token.text) and float(token.text) >= 20:
            larger = [size for size in _ENOUGH if size > float(token.text)]
            yield from (put(token, str(size)) for size in larger[:1])
    sizes = [*_sizes(code)]
    for template in ("{} + 5", "2 * {}", "4 * {}"):
        for start, end in sizes:
            size = code.text[start:end]
            if "+" in template:
                size = _SMALL_MARGIN.sub("", size)
            is_bare = template.endswith("{}") and not size.isalnum()
            grown = template.format(f"({size})" if is_bare or "<<" in size else size)
            is_factor = code.used[:start].rstrip().endswith("*")
            yield (Replacement(start, end, f"({grown})" if is_factor else grown),)


def _sizes(code: Code) -> Iterator[tuple[int, int]]:
    declared, *others = (re.compile(pattern, re.VERBOSE) for pattern in _ARRAY_SIZES)
    constructed = re.compile(rf"\( {_SIZE} [,)] (?! [^;]* \{{ )", re.VERBOSE)  # vector<int> a(n)
    for token in code.tokens:
        at = token.end
        while token.role == "declaration" and (
            found := declared.match(code.used, at) or constructed.match(code.used, at)
        ):
            yield found.span("it")
            at = found.end()
    for pattern in others:
        yield from (found.span("it") for found in pattern.finditer(code.used))


def wider_types(code: Code) -> Iterator[Edit]:
    """Each by itself, and then all at once, as a sum goes through several."""
    if not (wide := _WIDE_TYPES.get(code.lexer)):
        return
    narrow = [token for token in code.tokens if _is_narrow(token)]
    formats = [
        (Replacement(*found.span("it"), "lld"),)
        for found in _PRINT_FORMAT.finditer(code.text)
        if code.lexer in ("c", "cpp") and code.used.startswith("printf", found.start())
    ]
    yield from formats
    yield from (put(token, wide) for token in narrow)
    scanned = set(re.findall(r"&(\w+)", "".join(re.findall(r"\bscanf[^;]*", code.used))))
    kept = {
        each.line for each in code.tokens if each.role == "declaration" and each.text in scanned
    }
    widened = [put(token, wide) for token in narrow if token.line not in kept]
    yield sum([*widened, *formats], ())


def _is_narrow(token: Token) -> bool:
    is_type = token.text in ("int", "int32", "i32", "float", "double")
    return is_type and token.before not in ("long", "define") and token.after != "main"


def larger_infinities(code: Code) -> Iterator[Edit]:
    infinity = _INFINITIES.get(code.lexer, _INFINITY)
    for found in _SMALL_INFINITY.finditer(code.used):
        narrow = _NARROW_CONSTANT.search(code.used, 0, found.start())
        widened: Edit = ()
        if narrow and code.lexer in _WIDE_TYPES:
            widened = (Replacement(*narrow.span(1), _WIDE_TYPES[code.lexer]),)
        for value in filter(None, [_WIDE_LIMITS.get(found[0]), infinity]):
            yield (*widened, Replacement(*found.span(), value))


def infinite_starts(code: Code) -> Iterator[Edit]:
    """A minimum that starts at 0."""
    infinity = _INFINITIES.get(code.lexer, _INFINITY)
    for pattern, value in (_MEMSET, "0x3f"), (_START, infinity):
        for found in pattern.finditer(code.used):
            yield (Replacement(*found.span("it"), value),)

"""How C and C++ on the judge's Windows differ from other systems, and our copies for that."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from ..code.branches import uncertain_places
from ..code.lexing import blanked, code_of, strings_of
from ..code.source import Source
from ..code.syntax import Syntax
from .long_type import INTEGER, as_long_long, has_32_bits, narrowings, widenings
from .rewording import RENAMED
from .rewriting import Copy, Rewrite


class Difference(NamedTuple):
    note: str | None
    rewrites: list[Rewrite]
    needless_with: tuple[str, ...] = ("_WIN32",)  # macros of compilers that are like the judge's

    def copy(self, source: Source, macros: Container[str]) -> Copy:
        rewrites = [] if any(each in macros for each in self.needless_with) else self.rewrites
        replacements = [each for rewrite in rewrites for each in rewrite.replacements(source)]
        return Copy(replacements, [self.note] if replacements and self.note else [])


# The headers of Linux or macOS declare these, and those of MinGW do not.
POSIX_NAMES = (
    "access|alarm|brk|close|dup|fork|gamma|index|kill|link|nice|pause|pipe|random|read|rindex"
    "|select|sleep|sync|truncate|wait|write"
)
_STREAM_CALL = "(?:get|put)c(?:har)?"
# Not where it is defined, as in `typedef long long it;` and `using it = long long;`.
_IN_USE = r"(?<!define\s) (?: = \s* (?: (?:const|signed|unsigned) \s+ )* | (?! [\w:]+ \s* [;=] ) )"
_INT64 = rf"{_IN_USE} \b (?P<it> (?:std::)? (?P<u> u? ) int (?:_fast|_least)? 64_t ) \b"
_CHAIN = re.compile(r"#\s*if.*(?:\s*#\s*elif.*)+")
_NARROW = "long is built with 32 bits, as on the judge."
_WIDE = "long has 32 bits on the judge, but this verdict is of a build in which it has 64."


def _conditions(text: str, syntax: Syntax) -> str:
    """Only the lines of #if and its kin. If a chain names each system, ours must find its own."""
    code = code_of(text, syntax).replace("\\\n", "  ")
    lines = re.sub(r"(?m)^(?![ \t]*#\s*(?:if|el|endif)).*", lambda line: blanked(line[0]), code)
    return _CHAIN.sub(lambda chain: blanked(chain[0]) if "WIN" in chain[0] else chain[0], lines)


def _renamed(found: re.Match[str]) -> str | None:
    """If the source defines it, as in `int n, index[N];`. A function may be only for Windows."""
    variable = rf"^\w[^(){{}};\n]*[\s,*>]{found['it']}\s*[\[=;,]"
    function = rf"\w\s+{found['it']}\s*\([^()]*\)\s*\{{"
    defined = re.finditer(function if found["function"] else variable, found.string, re.MULTILINE)
    uncertain = uncertain_places(found.string) if found["function"] else []
    is_own = any(all(each.start() not in place for place in uncertain) for each in defined)
    return found["it"] + RENAMED if is_own else None


_DIFFERENCES = [
    Difference(
        "%I64d is built as %lld, which is what it means on the judge.",
        [Rewrite(r"% [-+\ \#0-9.*]* (?P<it> I64 )", "ll", strings_of)],  # %I64d, %-9I64u
        needless_with=(),  # MinGW prints it well, but warns that it does not fit
    ),
    Difference(
        "__int64 is built as long long, which is what it means on the judge.",
        [Rewrite(rf"{_IN_USE} \b (?P<it> __int64 ) \b", "long long")],
    ),
    Difference(
        "conio.h is left out, as only Windows has it.",
        [Rewrite(r"include \s* < (?P<it> conio\.h ) >", "stdio.h")],
    ),
    Difference(
        "main() is built as signed main(), as only the judge's compiler needs no type there.",
        [
            Rewrite(
                r"""(?: [;}] | ^ [\ \t]* \# .* (?<!\\) \n | \b define \s+ \w+ \s )
                \s* (?P<it> main ) \s* \( [^()]* \) \s* \{    # ...; main() {""",
                "signed main",
            )
        ],
    ),
    Difference(
        "What is meant for the judge's x86 processor is left out, as this is another kind.",
        [
            Rewrite(r"include \s* < (?P<it> \w+intrin\.h ) >", "stdio.h"),
            Rewrite(r"(?P<it> \# \s* pragma \s+ GCC \s+ target \b .* )", ""),
            Rewrite(r"(?P<it> __attribute__ \s* \(\( \s* target \s* \( [^()]* \) \s* \)\) )", ""),
        ],
        needless_with=("__x86_64__", "__i386__"),
    ),
    Difference(
        "Functions that only Windows has, such as scanf_s, are built as this system's.",
        [
            Rewrite(r"\b (?P<it> (?P<f> scanf|printf ) _s ) \b", r"\g<f>"),
            Rewrite(r"\b (?P<it> _ (?P<f> fread|fwrite ) _nolock ) \b", r"\g<f>"),
            Rewrite(rf"\b (?P<it> _ (?P<f> {_STREAM_CALL} ) _nolock ) \b", r"\g<f>_unlocked"),
        ],
    ),
    Difference(
        "A name that Linux and macOS have taken is free, as on the judge.",
        [
            Rewrite(
                rf"""include \s* < .*? > | (?<! [.>] (?= \w+ \( ) )    # not <random>, file.close()
                \b (?P<it> {POSIX_NAMES}
                | (?P<function> (?: {_STREAM_CALL} | fread | fwrite ) _unlocked ) ) \b""",
                _renamed,
            )
        ],
    ),
    # On the judge, int64_t and a large literal are a long long. Here they can be a long.
    Difference(
        None,
        [
            Rewrite(INTEGER, lambda found: None if has_32_bits(found) else as_long_long(found)),
            Rewrite(r"\b (?: typedef [^;]* \s | using \s+ ) (?P<it> u?int64_t ) \s* [;=]", r"_\1"),
            Rewrite(r"\b U? (?P<it> INT64 ) _M(?:AX|IN) \b", "LLONG"),
            Rewrite(r"\b (?P<it> (?P<u> U? ) INT64_C ) (?= \( )", r"(__typeof__(0\g<u>LL))"),
            Rewrite(r"\b (?P<it> (?:PRI|SCN) (?P<as> [diuxXo] ) 64 ) \b", r'"ll\g<as>"'),
        ],
    ),
    # Not `long long`, as int64_t(x) needs one word. The first row is for C++, and the next for C.
    Difference(None, [Rewrite(_INT64, r"decltype(0\g<u>LL)")], ("_WIN32", "__STDC_VERSION__")),
    Difference(None, [Rewrite(_INT64, r"__typeof__(0\g<u>LL)")], ("_WIN32", "__cplusplus")),
]
_UNIX = r"\b (?P<it> _* (?: (?:gnu_)?linux | unix | __APPLE__ | __MACH__ ) _* ) \b"
_NOT_WINDOWS = r"""(?: ifndef | ! \s* defined ) \W* (?P<it> _WIN(?:32|64) ) \b
    .* \s* \# \s* endif    # with no #else, which would be code for Windows"""
_UNIX_CODE = Difference(
    "Code for Linux or macOS is left out, as on the judge.",
    [Rewrite(_UNIX, r"NOT_\1", _conditions), Rewrite(_NOT_WINDOWS, "__GNUC__", _conditions)],
)


def copies(source: Source, macros: Container[str]) -> Iterator[Copy]:
    """For a compiler that defines these macros. Each is less like the judge's than the last."""
    spellings = [row.copy(source, macros) for row in _DIFFERENCES]
    system, widened = _UNIX_CODE.copy(source, macros), widenings(source)
    as_here = Copy(widenings=widened) if "_WIN32" in macros else Copy()
    # The judge has none of the user's own headers, and we do not adapt what those declare.
    if widened and "_WIN32" not in macros and not source.headers:
        yield Copy(narrowings(source), [_NARROW], widened).joined(system, *spellings)
        as_here = Copy(notes=[_WIDE])
    yield from (as_here.joined(system, *spellings), as_here.joined(*spellings), as_here)

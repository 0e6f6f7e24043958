"""How C and C++ on the judge's Windows differ from other systems, and what we do about each."""

from __future__ import annotations

import re
from collections.abc import Callable, Container
from typing import NamedTuple

from ..code.lexing import code_of, strings_of
from ..code.source import Replacement, Source
from ..code.syntax import Syntax
from ..results import Hint


class Adapted(NamedTuple):
    """In our copy of the source, the group `it` of each match is replaced."""

    sign: str
    replacement: str
    note: str
    within: Callable[[str, Syntax], str] = code_of
    # The macros of the compilers that are like the judge's.
    needless_with: tuple[str, ...] = ("_WIN32",)


class Warned(NamedTuple):
    """A program that passes here may fail there."""

    sign: str
    unless: str
    warning: str


class Explained(NamedTuple):
    """A source compiles elsewhere, but not here. The sign is in the compiler's complaints."""

    sign: str
    fault: str
    advice: str


# The headers of Linux or macOS declare these, and those of MinGW do not.
_POSIX_NAMES = (
    "access|alarm|brk|close|dup|fork|gamma|index|kill|link|nice|pause|pipe|random|read|rindex"
    "|select|sleep|sync|truncate|wait|write"
)
_X86 = "__x86_64__", "__i386__"
_ONLY_X86 = "What is meant for the judge's x86 processor is left out, as this is another kind."
# All signs are verbose patterns.
_DIFFERENCES: list[Adapted | Warned | Explained] = [
    Adapted(
        r"% [-+\ \#0-9.*]* (?P<it> I64 )",  # %I64d, %-9I64u
        "ll",
        "%I64d is built as %lld, which is what it means on the judge.",
        within=strings_of,
        needless_with=(),  # MinGW prints it well, but warns that it does not fit
    ),
    Adapted(
        r"(?<!define\s) \b (?P<it> __int64 ) \b (?! \s* [;=] )",  # but not where it is defined
        "long long",
        "__int64 is built as long long, which is what it means on the judge.",
    ),
    Adapted(
        r"include \s* < (?P<it> conio\.h ) >",
        "stdio.h",
        "conio.h is left out, as only Windows has it.",
    ),
    Adapted(
        r"(?: [;}] | ^\#.* ) \s* (?P<it> main ) \s* \( [^()]* \) \s* \{",  # ...; main() {
        "signed main",
        "main() is built as signed main(), as only the judge's compiler needs no type there.",
    ),
    Adapted(r"include \s* < (?P<it> \w+intrin\.h ) >", "stdio.h", _ONLY_X86, needless_with=_X86),
    Adapted(
        r"""(?P<it> \# \s* pragma \s+ GCC \s+ target \b .*
        | __attribute__ \s* \(\( \s* target \s* \( [^()]* \) \s* \)\) )""",
        "",
        _ONLY_X86,
        needless_with=_X86,
    ),
    Warned(
        r"""\b (?: (?:long|double) \s+ (?:(?:un)?signed\s+|int\s+)* long    # long int long
                 | long \s+ double
                 | (?P<it> long ) ) \b""",
        unless=r"define \s+ long \b",
        warning="long has 32 bits on the judge, and 64 here. If it holds a sum, write long long",
    ),
    Explained(
        rf"""error:\ .*? (?<!\w) (?P<it> {_POSIX_NAMES} ) \b .* different\ kind\ of
        (?: (?! .* note:\ previous ) .* \n ){{1,30}}
        \S* /include/ \S+ \ note:\ previous    # the other is in a header of the system""",
        "uses the name '{it}', as the headers of Linux and macOS do",
        "Those of the judge's Windows do not. Rename yours, and it works on all of them.",
    ),
    Explained(
        r"""allocator\.h :\d+:\d+:\ error:\ inlining\ failed .*    # in GCC 13 and 14
        (?P<it> target\ specific\ option\ mismatch )""",
        "has #pragma GCC target above its includes, which this GCC refuses",
        "So does a judge with the same version. Move the pragma below the includes.",
    ),
    Explained(
        r"""error:\ (?P<it>                                      # in Clang's words
          variable-sized\ object\ may\ not\ be\ initialized     # int a[n] = {0}
        | .* undefined\ template\ '__gnu_(?:pbds|cxx)::
        | no\ member\ named\ '_Find_(?:first|next)'
        | invalid\ operands .* \n (?= (?:.*\n){0,60}? .* std:: \w* sort )
          (?= (?:.*\n){0,90}? .* method\ is\ not\ marked\ const )
        )""",
        "was built with Clang, and the judge's GCC may accept this",
        "Install GCC (on a Mac: brew install gcc). stress finds it, unless CXX names another.",
    ),
]


def adaptations(source: Source, macros: Container[str]) -> dict[Replacement, str]:
    """For a compiler that defines these macros. Each comes with its note."""
    return {
        Replacement(*found.span("it"), row.replacement): row.note
        for row in _DIFFERENCES
        if isinstance(row, Adapted) and not any(macro in macros for macro in row.needless_with)
        for found in _matches(row.sign, row.within(source.text, source.syntax))
    }


def warnings(source: Source) -> list[str]:
    code, said = source.used_code(with_overloads=False), []
    for row in _DIFFERENCES:
        if not isinstance(row, Warned) or re.search(row.unless, code, re.VERBOSE):
            continue
        if found := _matches(row.sign, code):
            said.append(f"{source.place(found[0].start())}: {row.warning}")
    return said


def explanation(complaints: str) -> tuple[int, Hint] | None:
    """Where in the complaints a difference shows, and the hint for it."""
    for row in _DIFFERENCES:
        if isinstance(row, Explained) and (found := _matches(row.sign, complaints)):
            return found[0].start(), Hint(row.fault.format(it=found[0]["it"]), row.advice)
    return None


def _matches(sign: str, text: str) -> list[re.Match[str]]:
    return [match for match in re.finditer(sign, text, re.VERBOSE | re.MULTILINE) if match["it"]]

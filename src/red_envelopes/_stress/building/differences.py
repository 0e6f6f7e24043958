"""How C and C++ on the judge's Windows differ from other systems, and what we do about each."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from .lexing import code_of, strings_of
from .source import Source


class Bridged(NamedTuple):
    """In our copy of the source, the group `it` of each match is replaced."""

    sign: str
    replacement: str
    note: str
    within: Callable[[str, str], str] = code_of


class Warned(NamedTuple):
    """A program that passes here may fail there."""

    sign: str
    unless: str
    warning: str


class Explained(NamedTuple):
    """A source that compiles there does not here. The sign is in the compiler's complaints."""

    sign: str
    hint: str


# The headers of Linux or macOS declare these, and those of MinGW do not.
_POSIX_NAMES = (
    "access|alarm|brk|close|dup|fork|gamma|index|kill|link|nice|pause|pipe|random|read|rindex"
    "|select|sleep|sync|truncate|write"
)
# All signs are verbose patterns.
_DIFFERENCES: list[Bridged | Warned | Explained] = [
    Bridged(
        r"% [-+\ \#0-9.*]* (?P<it> I64 )",  # %I64d, %-9I64u
        "ll",
        "%I64d is built as %lld, which is what it means on the judge.",
        within=strings_of,
    ),
    Bridged(
        r"(?<!define\s) \b (?P<it> __int64 ) \b (?! \s* [;=] )",  # but not where it is defined
        "long long",
        "__int64 is built as long long, which is what it means on the judge.",
    ),
    Bridged(
        r"include \s* < (?P<it> conio\.h ) >",
        "stdio.h",
        "conio.h is left out, as only Windows has it.",
    ),
    Bridged(
        r"(?: [;}] | ^\#.* ) \s* (?P<it> main ) \s* \( [^()]* \) \s* \{",  # ...; main() {
        "signed main",
        "main() is built as signed main(), as only the judge's compiler needs no type there.",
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
        "the headers of Linux and macOS use the name '{it}', and those of the judge's Windows do "
        "not. Rename yours, and it works on all of them.",
    ),
]


def bridged(source: Source) -> tuple[str, list[str]]:
    """The text to build, and a note for each bridge in it."""
    text, notes = source.text, []
    for row in _DIFFERENCES:
        if isinstance(row, Bridged):
            found = _matches(row.sign, row.within(text, source.language.lexer))
            for match in reversed(found):
                text = text[: match.start("it")] + row.replacement + text[match.end("it") :]
            if found:
                notes.append(row.note)
    return text, notes


def warnings(source: Source) -> list[str]:
    code, said = source.code(), []
    for row in _DIFFERENCES:
        if not isinstance(row, Warned) or re.search(row.unless, code, re.VERBOSE):
            continue
        if found := _matches(row.sign, code):
            said.append(f"{source.place(found[0].start())}: {row.warning}")
    return said


def explanation(complaints: str) -> tuple[int, str] | None:
    """Where in the complaints a difference shows, and the hint for it."""
    for row in _DIFFERENCES:
        if isinstance(row, Explained) and (found := _matches(row.sign, complaints)):
            return found[0].start(), row.hint.format(it=found[0]["it"])
    return None


def _matches(sign: str, text: str) -> list[re.Match[str]]:
    return [match for match in re.finditer(sign, text, re.VERBOSE | re.MULTILINE) if match["it"]]

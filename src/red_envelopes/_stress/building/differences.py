"""How C and C++ on the judge's Windows differ from other systems, and what we do about each."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterator
from typing import Any, NamedTuple

from ..code.lexing import code_of, strings_of
from ..code.outline import DIRECTIVE
from ..code.source import Replacement, Source
from ..code.syntax import Syntax
from ..results import Hint
from .builder import Adaptations
from .overloads import aliases_of_long, overloads_for_long
from .rewording import RENAMED

_Template = (
    str | Callable[[re.Match[str]], str | None]
)  # with groups as in \g<it>; None is no change


class Aim(NamedTuple):
    """What several rows do together. It is given up if the source compiles only without it."""

    note: str
    otherwise: str


class Adapted(NamedTuple):
    """In our copy of the source, the group `it` of each match is replaced."""

    sign: str
    replacement: _Template
    aim: Aim | str  # or else only a note, if the row cannot keep a source from compiling
    within: Callable[[str, Syntax], str] = code_of
    # The macros of the compilers that are like the judge's.
    needless_with: tuple[str, ...] = ("_WIN32",)
    widened: _Template | None = None  # what the user should write, for 64 bits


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
_LONG = Aim(
    "long is built with 32 bits, as on the judge.",
    "long has 32 bits on the judge, but this source compiles here only if it has 64.",
)
_LONG_LONG = Aim("", "")
_NAMES = Aim("A name that Linux and macOS have taken is free, as on the judge.", "")
_OWN_SYSTEM = "A test for {} is left as it is, as the code for the judge does not compile here."
_NOT_UNIX = Aim("Code for Linux or macOS is left out, as on the judge.", _OWN_SYSTEM.format("Unix"))
_WINDOWS = Aim("Code for Windows is built, as on the judge.", _OWN_SYSTEM.format("Windows"))
_MICROSOFT = "Functions that only Windows has, such as scanf_s, are built as the standard ones."
_SPECIFIER = r"(?: long | int | signed | unsigned | double | const ) \b"
_INTEGER = r"""(?<! [\w.'] ) (?<! [\d.][eE][-+] )    # 7, 1'000L, 0xffUL; but not in 1e+18L
    (?P<it> (?P<digits> 0[xX][\da-fA-F']+ | \d[\d']* ) (?P<suffix> [uU]?[lL]?[uU]? ) ) \b (?!\.)"""
_INT64 = r"""(?<!define\s) \b (?P<it> (?:std::)? (?P<u> u? ) int (?:_fast|_least)? 64_t ) \b
    (?! \s* [;=] )    # but not where it is defined"""


def _statements(text: str, syntax: Syntax) -> str:
    """As `code_of`, with each directive on one line, which ends in a semicolon."""
    code = code_of(text, syntax) + "\n"
    return re.sub(
        f"{DIRECTIVE.pattern}\n", lambda at: re.sub(r"\\\n", "  ", at[0])[:-1] + ";", code
    )


def _conditions(text: str, syntax: Syntax) -> str:
    """Only the lines of #if, #ifdef and their kin."""
    code = code_of(text, syntax).replace("\\\n", "  ")
    return re.sub(r"(?m)^(?![ \t]*#\s*(?:el)?if).*", lambda line: " " * len(line[0]), code)


def _narrow_type(found: re.Match[str]) -> str | None:
    """`signed` is right even after #define int long long."""
    words = found[0].split()
    if words.count("long") > 1 or "double" in words or re.search(r"define\s+long\b", found.string):
        return None
    if "signed" in words or "unsigned" in words:
        return ""
    return "signed" if "int" in words or re.search(r"define\s+int\b", found.string) else "int"


def _renamed(found: re.Match[str]) -> str | None:
    """If it is a global variable, as in `int n, index[N];`."""
    declared = rf"(?m)^\w[^(){{}};\n]*[\s,*>]{found['it']}\s*[\[=;,]"
    return found["it"] + RENAMED if re.search(declared, found.string) else None


def _has_32_bits(found: re.Match[str]) -> bool:
    digits = found["digits"].replace("'", "").lower()
    is_signed = not digits.startswith("0") and "u" not in found["suffix"].lower()
    return int(digits[:30], 16 if "x" in digits else 10) < (2**31 if is_signed else 2**32)


def _narrow_integer(found: re.Match[str]) -> str | None:
    is_long = "l" in found["suffix"].lower() and _has_32_bits(found)
    return re.sub("[lL]", "", found["it"]) if is_long else None


def _as_long_long(found: re.Match[str]) -> str:
    return re.sub("[lL]", "", found["it"]) + "LL"


def _of_long(sign: str, narrow: _Template, widened: _Template, **fields: Any) -> Adapted:
    return Adapted(sign, narrow, _LONG, widened=widened, **fields)


# All signs are verbose patterns.
_DIFFERENCES: list[Adapted | Explained] = [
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
    Adapted(r"\b (?P<it> (?P<f> scanf|printf ) _s ) \b", r"\g<f>", _MICROSOFT),
    Adapted(
        r"\b (?P<it> _ (?P<f> (?:get|put)c(?:har)?|fread|fwrite ) _nolock ) \b",
        r"\g<f>",
        _MICROSOFT,
    ),
    Adapted(
        r"\b (?P<it> _* (?: (?:gnu_)?linux | unix | __APPLE__ | __MACH__ ) _* ) \b",
        r"NOT_\g<it>",
        _NOT_UNIX,
        within=_conditions,
    ),
    Adapted(
        r"\b (?P<it> _* (?: WIN32 | WIN64 | MINGW32 | MINGW64 ) _* ) \b",
        "__GNUC__",
        _WINDOWS,
        within=_conditions,
    ),
    _of_long(
        rf"\b (?: (?!long) {_SPECIFIER} \s+ )* (?P<it> long ) \b (?: \s+ {_SPECIFIER} )*",
        _narrow_type,
        "long long",
        within=_statements,
    ),
    _of_long(_INTEGER, _narrow_integer, _as_long_long),
    _of_long(r"\b U? (?P<it> LONG ) _M(?:AX|IN) \b", "INT", "LLONG"),
    _of_long(r"(?<!%) % [-+\ \#0-9.*]* (?P<it> l ) [diuxXo]", "", "ll", within=strings_of),
    _of_long(r"\b __builtin_ (?: clz|ctz|ffs|parity|popcount ) (?P<it> l ) \b", "", "ll"),
    _of_long(r"\b (?P<it> (?:std::)? labs ) (?= \s* \( )", "__builtin_abs", "llabs"),
    _of_long(r"\b (?: a|s ) to (?P<it> l ) (?= \s* \( )", "i", "ll"),  # atol, stol
    _of_long(
        r"\b (?P<it> (?:std::)? (?: lround | lrint | strtol | (?P<u> strtoul | stoul ) ) ) \s* \(",
        lambda found: f"({'unsigned' if found['u'] else 'signed'}) {found['it']}",
        lambda found: found["it"].replace("l", "ll"),
    ),
    Adapted(
        rf"""include \s* < .*? > | (?<! [.>] (?= \w+ \( ) )    # not in <random> or file.close()
        \b (?P<it> {_POSIX_NAMES} ) \b""",
        _renamed,
        _NAMES,
    ),
    Adapted(
        _INTEGER, lambda found: None if _has_32_bits(found) else _as_long_long(found), _LONG_LONG
    ),
    # Not `long long`, as int64_t(x) needs one word. The first row is for C++, and the next for C.
    Adapted(
        _INT64, r"decltype(0\g<u>LL)", _LONG_LONG, needless_with=("_WIN32", "__STDC_VERSION__")
    ),
    Adapted(_INT64, r"__typeof__(0\g<u>LL)", _LONG_LONG, needless_with=("_WIN32", "__cplusplus")),
    Adapted(
        r"\b (?: typedef [^;]* \s | using \s+ ) (?P<it> u?int64_t ) \s* [;=]",
        r"_\g<it>",
        _LONG_LONG,
    ),
    Adapted(r"\b U? (?P<it> INT64 ) _M(?:AX|IN) \b", "LLONG", _LONG_LONG),
    Adapted(r"\b (?P<it> (?P<u> U? ) INT64_C ) (?= \( )", r"(__typeof__(0\g<u>LL))", _LONG_LONG),
    Adapted(r"\b (?P<it> (?:PRI|SCN) (?P<as> [diuxXo] ) 64 ) \b", r'"ll\g<as>"', _LONG_LONG),
    Explained(
        r"""(?P<it> conflicting\ types ) .* \(    # ('long unsigned int' and 'long long int')
        (?= .* ['\u2018] (?:unsigned\ )? long\ long )
        (?= .* ['\u2018] (?:unsigned\ )? long (?!\ long|\ double) )
        (?= .* unsigned .* unsigned | (?! .* unsigned ) )""",
        "mixes a size and a long long, as in max(v.size(), 1ULL), which the judge accepts",
        "Here those are two types. Write max<long long>(...), and it compiles on all systems.",
    ),
    Explained(
        rf"""error: (?= .* (?:redeclared|redefinition) ) .*? \b (?P<it> {_POSIX_NAMES} ) \b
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


def adaptations(source: Source, macros: Container[str]) -> Iterator[Adaptations]:
    """For a compiler that defines these macros: all, then without one aim, then without any."""
    by_aim: dict[Aim | str, list[Replacement]] = defaultdict(list)
    for row in _DIFFERENCES:
        if isinstance(row, Adapted) and not any(macro in macros for macro in row.needless_with):
            for replacement, _ in _replacements(row, source):
                by_aim[row.aim].append(replacement)
    # The judge has none of the user's own headers, and we do not adapt what those declare.
    if (narrowed := by_aim.pop(_LONG, [])) and widenings(source) and not source.headers:
        by_aim[_LONG] = [*_sparing_overloads(narrowed, source)]
    aims = tuple(aim for aim in by_aim if isinstance(aim, Aim))
    for given_up in dict.fromkeys([(), *zip(aims), aims]):
        kept = [aim for aim in by_aim if aim not in given_up]
        notes = [aim.note if isinstance(aim, Aim) else aim for aim in kept]
        notes += [aim.otherwise for aim in given_up]
        yield Adaptations([each for aim in kept for each in by_aim[aim]], [*filter(None, notes)])


def widenings(source: Source) -> list[Replacement]:
    """What makes a `long long` of each `long` that the program uses."""
    used, spared = source.used_code(), overloads_for_long(source)
    return sorted(
        replacement._replace(text=_filled(row.widened, found) or "")
        for row in _DIFFERENCES
        if isinstance(row, Adapted) and row.widened
        for replacement, found in _replacements(row, source)
        if used[replacement.start] != " " and not any(replacement.start in at for at in spared)
    )


def _sparing_overloads(narrowed: list[Replacement], source: Source) -> Iterator[Replacement]:
    code, spared = source.code(), overloads_for_long(source)
    yield from (each for each in narrowed if not any(each.start in place for place in spared))
    for name, meaning in aliases_of_long(code).items():
        for place in spared:
            uses = re.compile(rf"\b{name}\b").finditer(code, place.start, place.stop)
            yield from (Replacement(*use.span(), meaning) for use in uses)


def _replacements(row: Adapted, source: Source) -> Iterator[tuple[Replacement, re.Match[str]]]:
    for found in _matches(row.sign, row.within(source.text, source.syntax)):
        if (text := _filled(row.replacement, found)) is not None:
            yield Replacement(*found.span("it"), text), found


def _filled(template: _Template, found: re.Match[str]) -> str | None:
    return found.expand(template) if isinstance(template, str) else template(found)


def explanation(complaints: str) -> tuple[int, Hint] | None:
    """Where in the complaints a difference shows, and the hint for it."""
    for row in _DIFFERENCES:
        if isinstance(row, Explained) and (found := _matches(row.sign, complaints)):
            fault, kind = (row.fault.format(it=it) for it in (found[0]["it"], "..."))
            return found[0].start(), Hint(fault, row.advice, kind=kind)
    return None


def _matches(sign: str, text: str) -> list[re.Match[str]]:
    return [match for match in re.finditer(sign, text, re.VERBOSE | re.MULTILINE) if match["it"]]

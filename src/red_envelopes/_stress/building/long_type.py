"""`long` has 32 bits on the judge's Windows, and 64 on Linux and macOS."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..code.branches import uncertain_places
from ..code.lexing import code_of, strings_of
from ..code.outline import DIRECTIVE
from ..code.source import Replacement, Source
from ..code.syntax import Syntax
from .overloads import aliases_of_long, overloads_for_long
from .rewriting import Rewrite, Template

INTEGER = r"""(?<! [\w.'] ) (?<! [\d.][eE][-+] )    # 7, 1'000L, 0xffUL; but not in 1e+18L
    (?P<it> (?P<digits> 0[xX][\da-fA-F][\da-fA-F']* | \d[\d']* )
    (?P<suffix> [uU]?[lL]?[uU]? ) ) \b (?!\.)"""
_SPECIFIER = r"(?: long | int | signed | unsigned | double | const ) \b"
_CHOSEN_TYPE = re.compile(r"\bconditional(?:_t)?\s*<[^;]*")  # conditional_t<sizeof(T) == 8, ...


def has_32_bits(integer: re.Match[str]) -> bool:
    digits = integer["digits"].replace("'", "").lower()
    is_signed = not digits.startswith("0") and "u" not in integer["suffix"].lower()
    return int(digits[:30], 16 if "x" in digits else 10) < (2**31 if is_signed else 2**32)


def as_long_long(integer: re.Match[str]) -> str:
    return re.sub("[lL]", "", integer["it"]) + "LL"


def _narrow_integer(integer: re.Match[str]) -> str | None:
    is_long = "l" in integer["suffix"].lower() and has_32_bits(integer)
    return re.sub("[lL]", "", integer["it"]) if is_long else None


def _narrow_type(found: re.Match[str]) -> str | None:
    """`signed` is right even after #define int long long."""
    words = found[0].split()
    if words.count("long") > 1 or "double" in words or re.search(r"define\s+long\b", found.string):
        return None
    if "signed" in words or "unsigned" in words:
        return ""
    return "signed" if "int" in words or re.search(r"define\s+int\b", found.string) else "int"


def _statements(text: str, syntax: Syntax) -> str:
    """As `code_of`, with each directive on one line, which ends in a semicolon."""
    code = code_of(text, syntax) + "\n"
    return re.sub(
        f"{DIRECTIVE.pattern}\n", lambda at: re.sub(r"\\\n", "  ", at[0])[:-1] + ";", code
    )


_TYPE = rf"\b (?: (?!long) {_SPECIFIER} \s+ )* (?P<it> long ) \b (?: \s+ {_SPECIFIER} )*"
_CALL = r"\b (?P<it> (?:std::)? (?: lround | lrint | strtol | (?P<u> strtoul | stoul ) ) ) \s* \("
# How each form of a long gets 32 bits, and what the user should write for 64.
_FORMS: dict[Rewrite, Template] = {
    Rewrite(_TYPE, _narrow_type, _statements): "long long",
    Rewrite(INTEGER, _narrow_integer): as_long_long,
    Rewrite(r"\b U? (?P<it> LONG ) _M(?:AX|IN) \b", "INT"): "LLONG",
    Rewrite(r"(?<!%) % [-+\ \#0-9.*]* (?P<it> l ) [diuxXo]", "", strings_of): "ll",
    Rewrite(r"\b __builtin_ (?: clz|ctz|ffs|parity|popcount ) (?P<it> l ) \b", ""): "ll",
    Rewrite(r"\b (?P<it> (?:std::)? labs ) (?= \s* \( )", "__builtin_abs"): "llabs",
    Rewrite(r"\b (?: a|s ) to (?P<it> l ) (?= \s* \( )", "i"): "ll",  # atol, stol
    Rewrite(_CALL, lambda call: f"({'unsigned' if call['u'] else 'signed'}) {call['it']}"): (
        lambda call: call["it"].replace("l", "ll")
    ),
}


def narrowings(source: Source) -> list[Replacement]:
    code, overloads = source.code(), overloads_for_long(source)
    found = _unspared((each for form in _FORMS for each in form.replacements(source)), source)
    for name, meaning in aliases_of_long(code).items():
        for place in overloads:
            uses = re.compile(rf"\b{name}\b").finditer(code, place.start, place.stop)
            found += (Replacement(*use.span(), meaning) for use in uses)
    return found


def widenings(source: Source) -> list[Replacement]:
    """What makes a `long long` of each `long` that the program uses."""
    used, narrowed = source.used_code(), {each.start for each in narrowings(source)}
    forms = (form._replace(template=wide) for form, wide in _FORMS.items())
    found = (each for form in forms for each in form.replacements(source))
    kept = (each for each in found if each.start in narrowed and used[each.start] != " ")
    return sorted(kept)


def _unspared(replacements: Iterable[Replacement], source: Source) -> list[Replacement]:
    """Who tests the system or the width of a type has thought of the difference."""
    chosen = (range(*each.span()) for each in _CHOSEN_TYPE.finditer(source.code()))
    spared = [*overloads_for_long(source), *uncertain_places(source.code()), *chosen]
    return [each for each in replacements if not any(each.start in place for place in spared)]

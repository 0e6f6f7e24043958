"""Edits that each undo one known mistake, in the usual ways to write it. For compact code."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice, product

from ..code.source import Replacement
from ..code.tokens import Code
from . import slips
from .edit import Edit, joined, replacing, rewrites
from .twins import Twins

_INDEX = r"\[ (?: [^][] | \[ [^][]* \] )* \]"
_OPERAND = rf"\b [A-Za-z_]\w* (?: (?:\.|->) (?!compareTo|cmp) \w+ | {_INDEX} | \(\) )*"  # a[i].d
_ONE, _OTHER = rf"(?<![.>\w]) (?P<one> {_OPERAND} )", rf"(?P<other> {_OPERAND} )"
_COMPARED = [
    rf"{_ONE} - {_OTHER} (?= [;:)\n] )",  # a[2]-b[2]
    rf"compare\( {_ONE} , {_OTHER} \)",
    rf"{_ONE} \.(?:compareTo|cmp)\( &? {_OTHER} \)",
]
_SECOND_KEY = re.compile(
    rf"""(?x) (?: (?<!\w) [({{] | \b (?: mp | make_\w+ | emplace\w* | pii? | P ) \( )    # (w,-d)
    -? {_OPERAND} , (?P<it> -? {_OPERAND} ) (?= [,)}}] )"""
)
_READ_KEY = re.compile(  # heap[0][1] or top.second, or a name to which 1 is added
    rf"""(?x) (?<= [+=,(\[?:] )
    (?P<it> -? (?: {_OPERAND} (?: \[1\] | (?:\.|->) s[ec]\w* ) | \w+ (?= \+1 ) ) )"""
)
_ERASE = r"""\b (?P<set> [\w.\[\]]+ ) \.erase\(       # open.erase(all[i]);
    (?! [^;]* (?:find|begin|end)\( ) (?P<it> [^;]+ ) \) ;"""
_STEP = re.compile(
    r"(?x) (?: \[ | \w\( ) (?= (?P<it> [\w.+\[\]]+? ) (?: \]\[ | , ) \w+ [-+] 1 [\])] )"
)
_LOOP = re.compile(r"\bfor[( ](?:\w+ )?(?P<counter>\w+)(?::?=| in )")
_BUDGET = re.compile(r"(?<=[=\[])[mM](?=[;\]])")
_FEW = 8  # reads that are tried alone, before any are tried together
_MOST_PAIRS = 120
_LONGEST_LOOP = 80  # characters

one_copy_erased = rewrites((_ERASE, "{set}.find({it})"))
terms_dropped = rewrites(
    (rf"(?<! [-.>\w] ) (?= (?P<it> {_OPERAND} \+ (?P<kept> [A-Za-z_]\w* ) ) )", "{kept}"),  # now+d
    (rf"(?= (?P<it> (?<= [\w\])] ) \+ {_OPERAND} ) [,;)\]\n] )", ""),  # f[i][j]+w
)
keys_negated = rewrites((rf"[cC]omparing\w*\( \w+ -> (?P<it> {_OPERAND} ) \)", "-{it}"))


def sides_swapped(code: Code) -> Iterator[Edit]:
    """In a comparator: `a - b`, `compare(a, b)` and `a.compareTo(b)`."""
    compact = code.compact
    for pattern in _COMPARED:
        for found in re.finditer(pattern, compact.text, re.VERBOSE):
            moved = Replacement(*compact.span(found, "other"), compact.as_written(found, "one"))
            yield replacing(*compact.span(found, "one"), compact.as_written(found, "other"), moved)


def signs_moved(code: Code) -> Iterator[Edit]:
    """A tuple's key gets its sign in one place and loses it in another, so neither helps alone."""
    twins = Twins(code)
    keys = [negated(code, found) for found in _SECOND_KEY.finditer(code.compact.text)]
    names_last = sorted(_READ_KEY.finditer(code.compact.text), key=lambda it: it["it"].isalnum())
    reads = [negated(code, found) for found in names_last]
    reads += [*slips.sign_dropped(code), *slips.swaps("+ -")(code)]
    pairs = product(
        dict.fromkeys([*reads[:_FEW], *twins.of(reads), *reads]), [*twins.of(keys), *keys]
    )
    return islice((key + read for read, key in pairs if not key.clashes(read)), _MOST_PAIRS)


def negated(code: Code, found: re.Match[str]) -> Edit:
    start, _ = code.compact.span(found, "it")
    before = code.text[:start].rstrip()
    if found["it"][0] == "-":
        return replacing(start, start + 1, "")
    return (
        replacing(len(before) - 1, len(before), "-")
        if before[-1] == "+"
        else replacing(start, start, "-")
    )


def multisets(code: Code) -> Iterator[Edit]:
    """A set becomes a multiset, from which each erase takes one copy."""
    erases = [*one_copy_erased(code)]
    for changed in slips.swaps("set multiset")(code):
        yield joined([changed, *erases])


def next_moments(code: Code) -> Iterator[Edit]:
    """Beside a step of the budget, as in f[to][j + 1], the moment becomes the next one."""
    names = dict.fromkeys(re.findall(r"[\[(]([A-Za-z_]\w*)(?:\]\[|,)", code.compact.text))
    for found in _STEP.finditer(code.compact.text):
        yield from (replacing(*code.compact.span(found, "it"), f"{name} + 1") for name in names)


def any_budgets(code: Code) -> Iterator[Edit]:
    """In a loop over the budgets, m stands where its start or its counter should."""
    for loop in _LOOP.finditer(code.compact.text):
        for found in _BUDGET.finditer(code.compact.text, loop.end(), loop.end() + _LONGEST_LOOP):
            value = "0" if found.start() == loop.end() else loop["counter"]
            yield replacing(*code.compact.span(found), value)

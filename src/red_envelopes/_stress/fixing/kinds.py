"""Every kind of edit, the likeliest first, with the topics that point to it."""

from __future__ import annotations

from typing import NamedTuple

from ..diagnosing.topics import Topic
from . import capacity, slips, statements
from .edit import Kind, rewrites
from .slips import swaps


class Row(NamedTuple):
    edits: Kind
    topics: tuple[Topic, ...] = ()
    # Outside a function each edit needs a build of its own, which most kinds are not worth.
    is_for_declarations: bool = False


_ERASE = (
    r"\b (?P<set> [\w.\[\]]+ ) \.erase\( (?! [^;]* (?:find|begin|end)\( ) (?P<it> [^;]+ ) \) \s* ;"
)
_COUNT_READ = r"""\b (?P<it> (?: (?:std::)? cin \ *>>\ * | scanf\ *\('+,\ *& | \w*[rR]ead\w*\( )
    (?P<count> \w+ ) \)? ) \ * ;"""  # cin >> t;
_COUNT_VALUE = r"""(?: =\ * | range\( )
    (?P<it> [\w.]+ \( (?: [\w.]+\(\) (?:\.\w+\(\))* )? \) ) \ * [;\n)]"""  # t = int(input())
_LABEL = r"(?: <<\ * | \b(?:print|input)\w*\( ) (?P<it> '{4,} )"  # cout << "answer: "
_TERM = r"(?P<it> \b \w+ \ *\+\ * ) (?= [A-Za-z_] )"  # the first of now + d

KINDS = [
    Row(swaps("< <=", "> >=", "== !=", ".. ..="), ("bounds",), is_for_declarations=True),
    Row(slips.one_dropped, ("bounds",), is_for_declarations=True),
    Row(slips.constants_by_one, ("bounds",), is_for_declarations=True),
    Row(capacity.larger_arrays, ("sizes",), is_for_declarations=True),
    Row(slips.sign_dropped, ("ranking", "goal")),
    Row(swaps("min max"), ("goal", "ranking"), is_for_declarations=True),
    Row(statements.loops_and_branches, ("loops",)),
    Row(swaps("&& ||", "and or")),
    Row(swaps("< >", "<= >=", "less greater"), ("ranking", "goal"), is_for_declarations=True),
    Row(swaps("+ -"), ("ranking",)),
    Row(swaps("+ - * /", "<< >>")),
    Row(slips.one_added, ("bounds",)),
    Row(slips.sign_added, ("ranking",)),
    Row(swaps("++ --", "+= -= =")),
    Row(capacity.larger_infinities, ("infinity", "width"), is_for_declarations=True),
    Row(capacity.wider_types, ("width", "infinity"), is_for_declarations=True),
    Row(capacity.infinite_starts, ("goal",)),
    Row(rewrites(_ERASE, "{set}.find({it})"), ("sets",)),
    Row(swaps("set multiset"), ("sets",), is_for_declarations=True),
    Row(statements.prints_deleted, ("output",)),
    Row(rewrites(_LABEL, '""'), ("output",)),
    Row(rewrites(_COUNT_READ, "{count} = 1"), ("reading",)),
    Row(rewrites(_COUNT_VALUE, "1"), ("reading",)),
    Row(statements.reads_swapped, ("reading", "ranking")),
    Row(statements.values_swapped, ("reading", "ranking")),
    Row(statements.deleted, ("reading",)),
    Row(statements.fields_confused, ("fields",)),
    Row(rewrites(_TERM, ""), ("terms",)),
    Row(swaps("first second", "fi se", "begin end", "begin rbegin", "front back"), ("ranking",)),
    Row(swaps("lower_bound upper_bound", "true false", "True False", "break continue")),
    Row(swaps(slips.COMPARISONS)),
    Row(slips.other_constants),
    Row(slips.other_variables),
]

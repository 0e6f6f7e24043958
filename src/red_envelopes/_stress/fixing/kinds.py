"""Every kind of edit, the likeliest first, with the topics that point to it."""

from __future__ import annotations

from typing import NamedTuple

from ..diagnosing.topics import Topic
from . import capacity, python_slips, repairs, slips, statements
from .edit import EditsOf, rewrites
from .slips import swaps


class Kind(NamedTuple):
    name: str
    edits: EditsOf
    topics: tuple[Topic, ...] = ()


# These are for compact code.
_COUNT_READ = r"""\b (?P<it> (?: (?:std::)? cin>> | scanf\('+,& | \w*[rR]ead\w*\( )
    (?P<count> \w+ ) \)? ) ;"""  # cin>>t;
_COUNT_VALUE = r"""(?: = | range\( )
    (?P<it> [\w.]+ \( (?: [\w.]+\(\) (?:\.\w+\(\))* )? \) ) [;\n)]"""  # t=int(input())
_LABEL = r"(?: << | \b(?:print|input)\w*\( ) (?P<it> '{4,} )"  # cout<<"answer: "
_ENDS = "first second", "fi se", "begin end", "begin rbegin", "front back"
_WORDS = (
    "peek poll",
    "top pop",
    "lower_bound upper_bound",
    "true false",
    "True False",
    "break continue",
)

# Each applies in few places, so all their edits are tried first, whatever the diagnosis.
OF_PYTHON = [
    Kind("lists not shared", python_slips.own_lists),
    Kind("heap calls", python_slips.heap_calls),
    Kind("heap turned", python_slips.heaps_turned),
    Kind("Python's operator", python_slips.own_operators),
    Kind("Python's form", python_slips.own_forms),
    Kind("result kept", python_slips.results_kept),
    Kind("other depth", python_slips.other_depths),
]
USUAL = [
    Kind("bound", swaps("< <=", "> >=", "== !=", ".. ..="), ("bounds",)),
    Kind("one dropped", slips.one_dropped, ("bounds",)),
    Kind("constant by one", slips.constants_by_one, ("bounds",)),
    Kind("larger array", capacity.larger_arrays, ("sizes",)),
    Kind("sign dropped", slips.sign_dropped, ("ranking", "goal")),
    Kind("min or max", swaps("min max"), ("goal", "ranking")),
    Kind("if or while", statements.loops_and_branches, ("loops",)),
    Kind("and or or", swaps("&& ||", "and or")),
    Kind("less or greater", swaps("< >", "<= >=", "less greater"), ("ranking", "goal")),
    Kind("sides swapped", repairs.sides_swapped, ("ranking",)),
    Kind("key negated", repairs.keys_negated, ("ranking",)),
    Kind("sign added", slips.sign_added, ("ranking",)),
    Kind("plus or minus", swaps("+ -"), ("ranking", "bounds")),
    Kind("one added", slips.one_added, ("bounds",)),
    Kind("long long", capacity.long_longs, ("width", "infinity")),
    Kind("infinity", capacity.larger_infinities, ("infinity", "width")),
    Kind("wider table", capacity.wider_tables, ("width", "infinity")),
    Kind("wider type", capacity.wider_types, ("width", "infinity")),
    Kind("start at infinity", capacity.infinite_starts, ("goal",)),
    Kind("erase one copy", repairs.one_copy_erased, ("sets",)),
    Kind("set or multiset", repairs.multisets, ("sets",)),
    Kind("print deleted", statements.prints_deleted, ("output",)),
    Kind("label dropped", rewrites((_LABEL, '""')), ("output",)),
    Kind("count not read", rewrites((_COUNT_READ, "{count} = 1")), ("reading",)),
    Kind("count is one", rewrites((_COUNT_VALUE, "1")), ("reading",)),
    Kind("reads swapped", statements.reads_swapped, ("reading", "ranking")),
    Kind("values swapped", statements.values_swapped, ("reading", "ranking")),
    Kind("other end", swaps(*_ENDS), ("ranking",)),
    Kind("sign moved", repairs.signs_moved, ("ranking",)),
]
# These give many edits, and few of those are repairs, so none is worth a build of its own.
RARE = [
    Kind("statement deleted", statements.deleted, ("reading",)),
    Kind("other field", statements.fields_confused, ("fields",)),
    Kind("term dropped", repairs.terms_dropped, ("terms",)),
    Kind("next moment", repairs.next_moments, ("fields",)),
    Kind("any budget", repairs.any_budgets),
    Kind("other operator", swaps("+ - * /", "<< >>")),
    Kind("assignment", swaps("++ --", "+= -= =")),
    Kind("other word", swaps(*_WORDS)),
    Kind("other comparison", swaps(slips.COMPARISONS)),
    Kind("other constant", slips.other_constants),
    Kind("other variable", slips.other_variables),
]

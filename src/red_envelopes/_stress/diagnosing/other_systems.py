"""Sources that compile on the judge but not here, and which no copy of ours can rescue."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..building.differences import POSIX_NAMES
from ..building.long_type import widenings
from ..code.source import Source
from ..results import Hint


class Explained(NamedTuple):
    sign: str  # a verbose pattern in the compiler's complaints
    fault: str
    advice: str


_EXPLAINED = [
    Explained(
        r"""(?P<it> conflicting\ types ) .* \(    # ('long unsigned int' and 'long long int')
        (?= .* ['\u2018] (?:unsigned\ )? long\ long )
        (?= .* ['\u2018] (?:unsigned\ )? long (?!\ long|\ double) )
        (?= .* unsigned .* unsigned | (?! .* unsigned ) )""",
        "mixes a size and a long long, as in max(v.size(), 1ULL), which the judge accepts",
        "Here those are two types. Write max<long long>(...), and it compiles on all systems.",
    ),
    Explained(
        rf"""error: (?= .* (?:redeclared|redefinition) ) .*? \b (?P<it> {POSIX_NAMES} ) \b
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


def explanation(complaints: str, source: Source) -> tuple[int, Hint] | None:
    """Where in the complaints a difference shows, and the hint for it."""
    for sign, fault, advice in _EXPLAINED:
        found = re.search(f"(?mx){sign}", complaints)
        # The source's own long clashes with a long long on the judge too.
        if found and not (found["it"] == "conflicting types" and widenings(source)):
            kind = fault.format(it="...")
            return found.start(), Hint(fault.format(it=found["it"]), advice, kind=kind)
    return None

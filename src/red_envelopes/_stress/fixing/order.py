"""Which edits are tried first.

Edits come in tiers, by `Rank`. Within a tier they keep the order of the kinds in kinds.py, and
within a kind the order of the source.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from enum import IntEnum
from itertools import combinations, zip_longest
from typing import NamedTuple

from ..code.tokens import Code
from ..diagnosing.diagnosis import Diagnosis
from ..diagnosing.topics import Topic
from .edit import Edit, joined
from .kinds import RARE, USUAL

_SINGLES_PAIRED = 32
_REPEATS_PAIRED = 8
_MOST_IN_SUBSETS = 4
# Words of the lines on which a topic is likeliest to be.
_USUAL_LINES: dict[Topic, str] = {
    "goal": "min|max|ans|res|inf|memset|fill",
    "ranking": r"""push|insert|erase|append|add\b|sort|compar|return|pair
        | top|peek|begin|heap|second|\[0\]\[    # the best is read, as in heap[0][1]""",
}


class Rank(IntEnum):
    LIKELY = 0  # the single edits that the diagnosis points to
    USUAL = 1  # all other single edits of the usual kinds
    HINTED_PAIRS = 2  # likely edits together, if the hint points to them: a tie needs two signs
    RARE = 3  # single edits of the rare kinds
    PAIRS = 4  # likely edits together, if only a line points to them
    DECLARATIONS = 5  # the other single edits that each need a build of their own
    REPEATS = 6  # a usual edit, made at each place where it applies


class Tier(NamedTuple):
    rank: Rank
    name: str
    edits: list[Edit]
    tries: int = 1  # the failing inputs on which an edit gets a chance to do better


class Order:
    def __init__(self, code: Code, shares_a_build: Callable[[Edit], bool]) -> None:
        self._code, self._shares_a_build = code, shares_a_build
        self._lines = code.used.split("\n")
        self.singles: dict[Edit, set[Topic]] = defaultdict(set)
        for kind in USUAL + RARE:
            for edit in kind.edits(code):
                if edit.replacements and (kind.is_for_declarations or shares_a_build(edit)):
                    self.singles[replace(edit, kind=kind.name)].update(kind.topics)

    def tiers(self, diagnosis: Diagnosis) -> list[Tier]:
        """An edit stands only in the first tier that has it."""
        usual_kinds = {kind.name for kind in USUAL}
        usual = self._shared(edit for edit in self.singles if edit.kind in usual_kinds)
        likely = self._pointed_to(diagnosis)
        repeats = [*dict.fromkeys(self._repeats(likely, with_subsets=True))]
        pairs = _pairs(self._shared(likely)[:_SINGLES_PAIRED] + repeats[:_REPEATS_PAIRED])
        together = Rank.HINTED_PAIRS if diagnosis.cause.topics else Rank.PAIRS

        first = [
            Tier(Rank.LIKELY, "likely edits", self._shared(likely), tries=3),
            Tier(Rank.LIKELY, "likely declarations", self._alone(likely), tries=3),
        ]
        if not diagnosis.smallest.is_small:  # a run costs as much as a build, and a size is likely
            first.reverse()
        tiers = [
            *first,
            Tier(Rank.USUAL, "usual edits", usual),
            Tier(together, "likely edits together", self._shared(repeats + pairs)),
            Tier(Rank.RARE, "rare edits", self._shared(self.singles)),
            Tier(Rank.DECLARATIONS, "other declarations", self._alone([*self.singles, *repeats])),
            Tier(Rank.REPEATS, "repeated edits", [*self._repeats(usual, with_subsets=False)]),
        ]
        return [*_without_duplicates(sorted(tiers, key=lambda tier: tier.rank))]

    def _shared(self, edits: Iterable[Edit]) -> list[Edit]:
        return [edit for edit in edits if self._shares_a_build(edit)]

    def _alone(self, edits: Iterable[Edit]) -> list[Edit]:
        return [edit for edit in edits if not self._shares_a_build(edit)]

    def _pointed_to(self, diagnosis: Diagnosis) -> list[Edit]:
        """By the cause's topics in turn, and then by the line of a finding."""
        by_topic = map(self._on_topic, dict.fromkeys(diagnosis.cause.topics))
        named = [edit for turn in zip_longest(*by_topic) for edit in turn if edit]

        at_fault = self._lines_at_fault(diagnosis)
        behind = self._declaring(self._declaring(at_fault))
        room: set[Topic] = {"sizes"}
        if re.search("integer overflow|left shift", diagnosis.finding or ""):
            room = {"width", "infinity"}
        roomier = [e for e, its in self.singles.items() if its & room and self._line(e) in behind]
        there = [edit for edit in self.singles if self._line(edit) in at_fault]
        return [*dict.fromkeys([*named, *roomier, *there])]

    def _on_topic(self, topic: Topic) -> list[Edit]:
        usual = re.compile(_USUAL_LINES.get(topic, ""), re.VERBOSE)
        edits = (edit for edit, topics in self.singles.items() if topic in topics)
        return sorted(edits, key=lambda edit: not usual.search(self._lines[self._line(edit) - 1]))

    def _line(self, edit: Edit) -> int:
        return self._code.line_at(edit.start)

    def _lines_at_fault(self, diagnosis: Diagnosis) -> set[int]:
        """Those of a finding or a traceback: a.cpp:7, or "a.py", line 7."""
        said = f"{diagnosis.finding}\n{diagnosis.smallest.run.stderr}"
        places = re.findall(rf'{re.escape(self._code.path)}(?::|", line )(\d+)', said)
        return set(map(int, places))

    def _declaring(self, lines: set[int]) -> set[int]:
        """These lines, and those on which their names are declared or first seen."""
        tokens = [token for token in self._code.tokens if token.role in ("use", "declaration")]
        names = {token.text for token in tokens if token.line in lines}
        first = {token.text: token for token in reversed(tokens)}
        declared = [
            each for each in tokens if each.role == "declaration" or each is first[each.text]
        ]
        return lines | {token.line for token in declared if token.text in names}

    def _repeats(self, edits: Iterable[Edit], with_subsets: bool) -> Iterator[Edit]:
        """Places are alike if the old text is, or if the words around it are too."""
        alike: dict[tuple[str, ...], list[Edit]] = defaultdict(list)
        for edit in (each for each in edits if len(each.replacements) == 1):
            ((start, end, new),) = edit
            old, rest = self._code.text[start:end], self._code.used[end : end + 20]
            before = re.findall(r"(\w+|\S)\s*\Z", self._code.used[max(start - 20, 0) : start])
            after = re.findall(r"\A\s*(\w+|\S)", rest)
            contexts = [["between", *before, *after]]
            if old:
                contexts += [["anywhere"], ["before the word", *re.findall(r"\w+", rest)[:1]]]
            for context in contexts:
                alike[(old, new, *context)].append(edit)
        yield from (joined(group) for group in sorted(alike.values(), key=len) if len(group) > 1)
        for group in alike.values():
            if with_subsets and len(group) <= _MOST_IN_SUBSETS:
                for size in range(2, len(group)):
                    yield from map(joined, combinations(group, size))


def _pairs(edits: list[Edit]) -> list[Edit]:
    """Those of the likeliest two come first."""
    return [a + b for at, b in enumerate(edits) for a in edits[:at] if not a.clashes(b)]


def _without_duplicates(tiers: list[Tier]) -> Iterator[Tier]:
    seen: set[Edit] = set()
    for tier in tiers:
        if fresh := [edit for edit in dict.fromkeys(tier.edits) if edit not in seen]:
            seen.update(fresh)
            yield tier._replace(edits=fresh)

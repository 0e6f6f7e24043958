"""Which edits to try on a source, in stages: first those that the diagnosis points to."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, zip_longest
from typing import NamedTuple

from ..building.source import Replacement
from ..diagnosing.diagnosis import Diagnosis
from ..diagnosing.topics import Topic
from .edit import Edit, clash
from .kinds import KINDS
from .tokens import Code

LAST_RANK = 6
_SINGLES_PAIRED = 32
_REPEATS_PAIRED = 8
_MOST_IN_SUBSETS = 4
_PATIENCE = 5
# Words of the lines on which a topic is likeliest to be.
_USUAL_LINES: dict[Topic, str] = {
    "goal": "min|max|ans|res|inf|memset|fill",
    "ranking": r"push|insert|erase|append|add\b|sort|compar|return|top|peek|begin|heap|pair|second",
}


class Stage(NamedTuple):
    name: str
    rank: int  # the least comes first
    patience: int  # the runs in which an edit must get ahead of the source as it stands
    edits: list[Edit]


class Plan:
    def __init__(self, code: Code, path: str, is_quick: Callable[[Edit], bool]) -> None:
        self._code, self._path, self._is_quick = code, path, is_quick
        self._lines = code.used.split("\n")
        self.singles: dict[Edit, set[Topic]] = defaultdict(set)
        for row in KINDS:
            for edit in row.edits(code):
                if edit and (row.is_for_declarations or is_quick(edit)):
                    self.singles[tuple(sorted(edit))].update(row.topics)

    def stages(self, diagnosis: Diagnosis) -> list[Stage]:
        pointed = self._pointed(diagnosis)
        repeated = [*dict.fromkeys(self._repeats(pointed, with_subsets=True))]
        few = pointed[:_SINGLES_PAIRED] + repeated[:_REPEATS_PAIRED]
        # Those of the likeliest two come first.
        pairs = [a + b for at, b in enumerate(few) for a in few[:at] if not clash(a, b)]
        usual = self._quick(edit for edit, topics in self.singles.items() if topics)
        likely = [
            Stage("likely edits", 0, _PATIENCE, self._quick(pointed + repeated)),
            Stage("likely declarations", 0, _PATIENCE, self._slow(pointed + repeated)),
        ]
        return [
            # A run on a large input costs as much as a build, and such a failure points to a size.
            *(likely if diagnosis.smallest.is_small else reversed(likely)),
            Stage("pairs of edits", 2 if diagnosis.cause.topics else 5, 1, self._quick(pairs)),
            Stage("other edits", 3, 1, self._quick(self.singles)),
            Stage("other declarations", 4, 1, self._slow(self.singles)),
            Stage("repeated edits", LAST_RANK, 1, [*self._repeats(usual, with_subsets=False)]),
        ]

    def _quick(self, edits: Iterable[Edit]) -> list[Edit]:
        return [edit for edit in edits if self._is_quick(edit)]

    def _slow(self, edits: Iterable[Edit]) -> list[Edit]:
        return [edit for edit in edits if not self._is_quick(edit)]

    def _pointed(self, diagnosis: Diagnosis) -> list[Edit]:
        by_topic = map(self._on_topic, dict.fromkeys(diagnosis.cause.topics))
        named = [edit for turn in zip_longest(*by_topic) for edit in turn if edit]

        at_fault = self._lines_at_fault(diagnosis)
        behind = self._declaring(self._declaring(at_fault))
        room: set[Topic] = {"sizes"}
        if "integer overflow" in (diagnosis.finding or ""):
            room = {"width", "infinity"}
        roomier = [e for e, its in self.singles.items() if its & room and self._line(e) in behind]
        there = [edit for edit in self.singles if self._line(edit) in at_fault]
        return [*dict.fromkeys([*named, *roomier, *there])]

    def _on_topic(self, topic: Topic) -> list[Edit]:
        usual = re.compile(_USUAL_LINES.get(topic, ""))
        edits = (edit for edit, topics in self.singles.items() if topic in topics)
        return sorted(edits, key=lambda edit: not usual.search(self._lines[self._line(edit) - 1]))

    def _line(self, edit: Edit) -> int:
        return self._code.line_at(edit[0].start)

    def _lines_at_fault(self, diagnosis: Diagnosis) -> set[int]:
        """Those of a finding or a traceback: a.cpp:7, or "a.py", line 7."""
        said = f"{diagnosis.finding}\n{diagnosis.smallest.run.stderr}"
        return {
            int(line) for line in re.findall(rf'{re.escape(self._path)}(?::|", line )(\d+)', said)
        }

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
        alike: dict[tuple[str, ...], Edit] = defaultdict(tuple)
        for start, end, new in (edit[0] for edit in edits if len(edit) == 1):
            old, rest = self._code.text[start:end], self._code.used[end : end + 20]
            before = re.findall(r"(\w+|\S)\s*\Z", self._code.used[max(start - 20, 0) : start])
            after = re.findall(r"\A\s*(\w+|\S)", rest)
            contexts = [["between", *before, *after]]
            if old:
                contexts += [["anywhere"], ["before the word", *re.findall(r"\w+", rest)[:1]]]
            for context in contexts:
                alike[(old, new, *context)] += (Replacement(start, end, new),)
        for group in sorted(alike.values(), key=len):
            if len(group) > 1:
                yield tuple(sorted(group))
        for group in alike.values():
            if with_subsets and len(group) <= _MOST_IN_SUBSETS:
                for size in range(2, len(group)):
                    yield from combinations(sorted(group), size)

"""Which edits are tried first. Within a tier they go by their kind, and then by their place."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable
from enum import IntEnum, auto

from ..code.tokens import Code
from ..diagnosing.diagnosis import Diagnosis
from ..diagnosing.stacks import lines_in
from ..diagnosing.topics import Topic
from .edit import Edit
from .kinds import OF_PYTHON, RARE, USUAL
from .twins import Twins


class Tier(IntEnum):
    REPAIRS = auto()  # of what the diagnosis names
    LIKELY = auto()
    USUAL = auto()
    RARE = auto()


class Order:
    def __init__(self, code: Code, shares_a_build: Callable[[Edit], bool]) -> None:
        self._code = code
        self.topics: dict[Edit, set[Topic]] = defaultdict(set)  # that point to each edit
        self._by_kind: dict[str, list[Edit]] = {}
        self._usual: list[Edit] = []
        self._rare: list[Edit] = []
        self._built_alone: list[Edit] = []  # usual ones; no rare one is worth a build of its own
        kinds = OF_PYTHON if code.syntax.is_script else []
        self._of_python = [edit for kind in kinds for edit in kind.edits(code) if edit.replacements]
        twins = Twins(code)
        for kind in USUAL + RARE:
            edits = [edit for edit in dict.fromkeys(kind.edits(code)) if edit.replacements]
            shared = [edit for edit in edits if shares_a_build(edit)]
            alone = [edit for edit in edits if not shares_a_build(edit) and kind in USUAL]
            together = twins.of(edit for edit in shared if len(edit.parts) == 1)
            if kind in USUAL:
                self._usual += together + shared
            else:  # twins can also rename a variable throughout, which a fix should not show
                self._rare += shared + together
            self._built_alone += alone
            self._by_kind[kind.name] = together + shared + alone
            for edit in self._by_kind[kind.name]:
                self.topics[edit].update(kind.topics)

    def tiers(self, diagnosis: Diagnosis) -> dict[Tier, list[Edit]]:
        topics, lines = {*diagnosis.cause.topics}, self._lines_at_fault(diagnosis)
        if lines and not diagnosis.stopped_at:
            is_overflow = re.search("integer overflow|left shift", diagnosis.finding or "")
            topics |= {"width", "infinity"} if is_overflow else {"sizes"}
        # A build takes longer than a run on a small input, but not than one on a large input.
        early, late = (
            ([], self._built_alone) if diagnosis.smallest.is_small else (self._built_alone, [])
        )
        shared = early + self._usual + self._rare
        likely = [
            edit for edit in shared if self.topics[edit] & topics or self._lines(edit) & lines
        ]
        costly = [edit for edit in late if self.topics[edit] & topics or self._lines(edit) & lines]
        named = [edit for kind in diagnosis.cause.repairs for edit in self._by_kind[kind]]
        if diagnosis.stopped_at:
            named += [edit for edit in shared if self._lines(edit) & lines]
        tiers = {
            Tier.REPAIRS: self._of_python + named,
            Tier.LIKELY: likely,
            Tier.USUAL: costly + self._usual,
            Tier.RARE: self._rare + self._built_alone,
        }
        seen: set[Edit] = set()
        for tier, edits in tiers.items():
            tiers[tier] = [edit for edit in dict.fromkeys(edits) if edit not in seen]
            seen.update(edits)
        return tiers

    def _lines(self, edit: Edit) -> set[int]:
        return {self._code.line_at(replacement.start) for replacement in edit}

    def _lines_at_fault(self, diagnosis: Diagnosis) -> set[int]:
        """Those of a finding, a hang or a traceback."""
        said = [diagnosis.finding or "", *diagnosis.stopped_at, diagnosis.smallest.run.stderr]
        return {*lines_in("\n".join(said), self._code.name)}

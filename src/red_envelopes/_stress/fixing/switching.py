"""Many edits in one text. A number chooses one of them when the program runs.

A statement with edits becomes `if (edit == 7) { edited } else { as it was }`.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..code import syntax
from ..code.outline import Body, Statement
from ..code.source import Replacement, replaced
from ..code.tokens import Code
from .edit import Edit

VARIABLE = "RED_ENVELOPES_EDIT"
UNEDITED = 0  # the number of the source as it stands


class Switch(NamedTuple):
    """How a language reads the number."""

    number: str
    flags: Sequence[str]  # to be told of every error, and of nothing else
    prologue: str = ""
    epilogue: str = ""
    helpers: Mapping[str, str] = {}  # the text of each file to build with it, by its name


# The constructor has no priority, as GCC on a Mac refuses those.
_C = Switch(
    "red_envelopes_edit",
    ["-w", "edit.c"],
    prologue="extern int red_envelopes_edit;\n",
    helpers={
        "edit.c": f"""#include <stdlib.h>
        int red_envelopes_edit;
        __attribute__((constructor)) static void choose(void) {{
            red_envelopes_edit = atoi(getenv("{VARIABLE}"));
        }}"""
    },
)
# Python needs no build, so it needs no switch.
SWITCHES = {
    syntax.C: _C,
    syntax.CPP: _C,
    syntax.JAVA: Switch(
        "RedEnvelopesEdit.NUMBER",
        ["-nowarn", "-Xmaxerrs", "100000"],
        epilogue=f"""
        class RedEnvelopesEdit {{
            static final int NUMBER = java.lang.Integer.parseInt(System.getenv("{VARIABLE}"));
        }}""",
    ),
    syntax.GO: Switch(
        "redEnvelopesEdit",
        ["-gcflags=-e", "edit.go"],
        helpers={
            "edit.go": f"""package main
            import ("os"; "strconv")
            var redEnvelopesEdit, _ = strconv.Atoi(os.Getenv("{VARIABLE}"))"""
        },
    ),
    syntax.RUST: Switch(
        "crate::RED_ENVELOPES_EDIT.with(|number| *number)",
        ["--cap-lints=allow", "--error-format=short"],
        epilogue=f"""
        thread_local!(static RED_ENVELOPES_EDIT: u32 =
            std::env::var("{VARIABLE}").unwrap().parse().unwrap());""",
    ),
}
_MARK = re.compile(r"/\*edit (\d+)\*/")
_DECLARING_WORD = re.compile("auto|let|var|const|using|typedef|struct|class|fn|:=")
_CONTROL = re.compile(r"(?:if|for|while|do|switch|try|return)\b")
_AT_COMPILE_TIME = re.compile(r"\b(?:constexpr|consteval|const\s+fn)\b")
_MUST_STAY_FIRST = re.compile(r"(?:this|super)\s*\(")


class Region(NamedTuple):
    """What is copied for an edit."""

    start: int
    end: int

    def holds(self, other: Region | Replacement) -> bool:
        return self.start <= other.start and other.end <= self.end


class Switcher:
    def __init__(self, code: Code) -> None:
        self._code, self.switch = code, SWITCHES[code.syntax]
        self._macros = set(re.findall(r"#\s*define\s+(\w+)", code.used))
        self._labels = set(re.findall(r"\bgoto\s+(\w+)", code.used))
        self._regions = dict(self._regions_in(code.outline, None))  # the inner come later

    def regions(self, edit: Edit) -> set[Region]:
        """There are none if it cannot be switched."""
        found = set()
        for replacement in edit:
            around = [each for span, each in self._regions.items() if span.holds(replacement)]
            if not around:
                return set()
            found.add(around[-1])
        return {each for each in found if not any(other.holds(each) for other in found - {each})}

    def text(self, edits: Sequence[Edit], always: Sequence[Replacement]) -> str:
        """The edits are numbered from 1."""
        copies: dict[Region, str] = defaultdict(str)
        for number, edit in enumerate(edits, 1):
            for region in self.regions(edit):
                copy = replaced(self._code.text, [*edit, *always], *region)
                test = f"if ({self.switch.number} == {number})"
                copies[region] += f"{test} {{\n/*edit {number}*/{copy}\n/*edit {UNEDITED}*/}} else "
        outer_first = sorted(copies, key=lambda region: (region.start, -region.end))
        closing = [Replacement(end, end, "}") for _, end in outer_first]
        opening = [Replacement(each.start, each.start, copies[each] + "{") for each in outer_first]
        switched = replaced(self._code.text, [*always, *closing, *opening])
        return self.switch.prologue + switched + self.switch.epilogue

    def _regions_in(
        self, statements: list[Statement], block: Body | None
    ) -> Iterator[tuple[Region, Region]]:
        """Each statement with its region. What it declares must be in sight to its block's end."""
        used = self._code.used
        for statement in statements:
            start, end, bodies = statement
            if _AT_COMPILE_TIME.search(used, start, bodies[0].start if bodies else end):
                continue
            if block and block.holds == "code" and not _MUST_STAY_FIRST.match(used, start):
                region = Region(start, statements[-1].end if self._may_declare(statement) else end)
                if not self._labels.intersection(re.findall(r"(\w+)\s*:", used[slice(*region)])):
                    yield Region(start, end), region
            for body in bodies:
                yield from self._regions_in(body.statements, body)

    def _may_declare(self, statement: Statement) -> bool:
        start, end, _ = statement
        if _CONTROL.match(self._code.used, start):
            return False
        tokens = [token for token in self._code.tokens if start <= token.start < end]
        macro = re.fullmatch(r"(\w+)\s*(?:\([^()]*\))?\s*;", self._code.used[start:end])
        if macro and macro[1] in self._macros:  # as in INT(n, m, k);
            return True
        depth = 0
        for token in tokens:
            depth += (token.text in "([{") - (token.text in ")]}")
            if not depth and (token.role == "declaration" or _DECLARING_WORD.fullmatch(token.text)):
                return True
        return False


def groups_to_rebuild(complaints: str, file: str, text: str, count: int) -> list[set[int]]:
    """After a failed build of `text`. An edit is left out only if it is surely at fault."""
    named = re.findall(rf"{re.escape(file)}:(\d+)(.*)", complaints)
    errors = _edits_on({int(line) for line, words in named if "error" in words}, text)
    notes = _edits_on({int(line) for line, words in named if "error" not in words}, text)
    every = set(range(1, count + 1))
    with_errors, only_noted = errors & every, (notes & every) - errors

    # Sound code gets errors too: in a template that is given a wrong type, and after the parser
    # has lost its place.
    is_in_doubt = with_errors and (only_noted or UNEDITED in errors)
    if not is_in_doubt and (at_fault := with_errors or only_noted):
        return [every - at_fault]
    apart = with_errors if set() < with_errors < every else set(range(1, count // 2 + 1))
    return [apart, every - apart]


def _edits_on(lines: set[int], text: str) -> set[int]:
    """The numbers of the edits whose code is on these lines of a switched text."""
    found, number = set(), UNEDITED
    for at, line in enumerate(text.split("\n"), 1):
        if mark := _MARK.match(line):
            number = int(mark[1])
        if at in lines:
            found.add(number)
    return found

"""The used code of a source as tokens, with a rough guess at what each is for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from .compact import Compact, Word
from .lexing import blanked
from .outline import DIRECTIVE, Statement, bodies_in, outline
from .source import Source

Role = Literal["use", "declaration", "type", "keyword", "number", "symbol"]
_TYPE_ARGUMENTS = re.compile(  # the innermost
    r"""(?x) (?<= [\w:] ) < (?: (?!\b(?:and|or)\b) [\w\ ,:*@] | \[\d*\] )* >    # vector<int>
      (?! >? \d )                                                       # but not i<n>>1
    | (?: (?<=\bfunction) | (?<=\bVec) ) < [\w\ ,:*@&()]* >             # function<ll(int)>
    | (?: (?<=\barray) | (?<=\bbitset) ) < [\w\ ,:*@+-]* >              # bitset<N+1>"""
)
_OWN_TYPE = re.compile(
    r"""(?x) [A-Za-z]\w* (?: \[\] )+ \w                                 # Envelope[]all
    | (?: (?<=[;{}]) | (?<=for\() ) [A-Za-z]\w* [&*] \w+ [=:] (?!=)     # ;ll&result=
    | (?<= \bconst\  ) [A-Za-z]\w* [&*] \w                              # const Envelope&other"""
)
_BEFORE_A_VALUE = {"return", "else", "if", "while", "in", "case", "do", "range", "sizeof"}
_BEFORE_A_VALUE |= {"and", "or", "not"}


class Token(NamedTuple):
    text: str
    start: int
    at: int  # its start in the compact code
    statement: int  # the count of simple statements before it
    role: Role
    before: str  # the text of its neighbours
    after: str
    scope: int | None  # where its function or macro starts, if it is in one

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def ends_a_value(self) -> bool:
        return self.role in ("use", "number") or self.text in (")", "]", "++", "--")

    @property
    def is_member(self) -> bool:
        return self.before in (".", "->")

    @property
    def shape(self) -> tuple[bool, str]:
        """Whether it is a member, and whether it is indexed, called or has members."""
        return self.is_member, self.after if self.after in ("[", "(", ".") else ""


class Code:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.name, self.syntax, self.text, _ = source
        imports = re.compile(self.syntax.imports, re.MULTILINE)
        self.used = imports.sub(lambda line: blanked(line[0]), source.used_code())
        self.compact = Compact(self.used, source)
        self.outline = outline(source.code(), self.syntax)
        tokens = [*self._tokens()]
        self.tokens = tokens if self.syntax.is_script else _with_declarations(tokens)

    def statements(self) -> Iterator[tuple[Statement, bool]]:
        """Those that run, each with whether it is alone in its block."""
        blocks = [body.statements for body in bodies_in(self.outline) if body.holds == "code"]
        for block in [*blocks, self.outline] if self.syntax.is_script else blocks:
            used = (each for each in block if self.used[each.start : each.end].strip())
            yield from ((each, len(block) == 1) for each in used)

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def _tokens(self) -> Iterator[Token]:
        code, reserved = self.compact.text, {*self.syntax.reserved.split()}
        types = _type_arguments_marked(code) if self.syntax.has_angle_brackets else code
        words = [*_with_closing_brackets_apart(self.compact.words, types)]
        texts = ["\n", *(word.text for word in words), "\n"]
        scopes = [
            *(line.span() for line in DIRECTIVE.finditer(self.used)),
            *self._functions(self.outline),
        ]
        statement = 0
        for (text, start, at), before, after in zip(words, texts, texts[2:]):
            is_generic = text.isidentifier() and types.startswith("@", at + len(text))
            is_type = types[at] == "@" or is_generic or _OWN_TYPE.match(code, at)
            role = "type" if is_type else _role(text, after, reserved)
            scope = next((first for first, end in scopes if first <= start < end), None)
            yield Token(text, start, at, statement, role, before, after, scope)
            statement += text in (";", "\n")

    def _functions(self, statements: list[Statement]) -> Iterator[tuple[int, int]]:
        """The start and end of each, from its parameters on, as its name is known outside it."""
        for start, end, bodies in statements:
            is_function = not self.syntax.is_script or re.match(r"def\b", self.used[start:end])
            for body in bodies:
                if body.holds == "members":
                    yield from self._functions(body.statements)
                elif is_function and (parameters := self.used.find("(", start, body.start)) > 0:
                    yield parameters, end


def _type_arguments_marked(code: str) -> str:
    """`vector<int>a` gives `vector@@@@@a`."""
    count = 1
    while count:
        code, count = _TYPE_ARGUMENTS.subn(lambda found: "@" * len(found[0]), code)
    return code


def _with_closing_brackets_apart(words: list[Word], types: str) -> Iterator[Word]:
    """The end of `set<pair<int, int>>` is no shift."""
    for text, start, at in words:
        if text == ">>" and types[at] == "@":
            yield from (Word(">", start + step, at + step) for step in (0, 1))
        else:
            yield Word(text, start, at)


def _role(word: str, after: str, reserved: set[str]) -> Role:
    if word in reserved:
        return "keyword"
    if word[0].isdigit():
        return "number"
    if not word.isidentifier():
        return "symbol"
    return "type" if after == "::" or (after.isidentifier() and after not in reserved) else "use"


def _with_declarations(tokens: list[Token]) -> list[Token]:
    """A name is declared after a type, as in `int a`, `auto &b`, and so is c in `int a[9], c`."""
    marked = []
    is_declaring = [False]  # for each bracket that is open
    follows_type = False
    for token in tokens:
        if token.role == "use" and (follows_type or (token.before == "," and is_declaring[-1])):
            token = token._replace(role="declaration")
            is_declaring[-1] = True
        elif token.text in "([{":
            is_declaring.append(False)
        elif token.text in ")]}" and len(is_declaring) > 1:
            is_declaring.pop()
        if token.text in ";}":
            is_declaring[-1] = False
        if token.text not in "&*" and "[]" not in (
            token.text + token.after,
            token.before + token.text,
        ):
            follows_type = token.role in ("type", "keyword") and token.text not in _BEFORE_A_VALUE
        marked.append(token)
    return marked

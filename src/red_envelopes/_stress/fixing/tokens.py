"""The used code of a source as tokens, with a rough guess at what each is for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..building.lexing import keywords_of
from ..building.outline import Statement, bodies_in, outline
from ..building.source import Source

Role = Literal["use", "declaration", "type", "keyword", "number", "symbol"]
_TOKEN = re.compile(
    r"""(?x) \w+ (?:\.\d\w*)?                           # a name, 7, 1.5e9
    | '+ | \n                                           # a string, as code_of leaves it
    | \+\+ | -- | && | \|\| | \*\* | // | -> | :: | \.\.=?
    | (?: << | >> | [-+*/%&|^<>=!:] ) =? | \S"""
)
# #include <vector>, import sys; but not #define
_NOT_LOGIC = re.compile(r"(?m)^[ \t]*(?:#[ \t]*(?!define)\w|(?:import|use|package) ).*")
_TYPE_ARGUMENTS = re.compile(r"(?<=\w)<[\w\s,:*\[\]@]*>")  # the innermost, as in vector<int>
_OWN_TYPE = re.compile(
    r"""(?x) [A-Za-z]\w* (?: \[\] )+ \ *\w           # Envelope[] all
    | (?<![^;{}\s]) [A-Za-z]\w* \ [&*]\w+ \ *[=:]     # ll &result ="""
)
_BEFORE_A_VALUE = {"return", "else", "if", "while", "in", "case", "do", "range", "sizeof"}


class Token(NamedTuple):
    text: str
    start: int
    line: int
    role: Role
    before: str  # the text of its neighbours
    after: str
    block: int  # the last line that is not indented: the head of its function, as a rule
    is_global: bool  # on such a line, and not in its parentheses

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
        self.text, self.lexer = source.text, source.language.lexer
        self.used = _NOT_LOGIC.sub(lambda line: " " * len(line[0]), source.used_code())
        self.tokens = _tokens(self.used, keywords_of(self.text, self.lexer), self.lexer)
        self.outline = outline(source.code(), self.lexer)

    def statements(self) -> Iterator[tuple[Statement, bool]]:
        """Those that run, each with whether it is alone in its block."""
        blocks = [body.statements for body in bodies_in(self.outline) if body.holds == "code"]
        for block in [*blocks, self.outline] if self.lexer == "python" else blocks:
            used = (each for each in block if self.used[each.start : each.end].strip())
            yield from ((each, len(block) == 1) for each in used)

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1


def _tokens(code: str, keywords: set[str], lexer: str) -> list[Token]:
    matches = list(_TOKEN.finditer(code))
    words = ["\n", *(match[0] for match in matches), "\n"]
    types = _type_arguments_marked(code)
    tokens, line, block, depth = [], 1, 1, 0
    for match, before, after in zip(matches, words, words[2:]):
        word, start = match[0], match.start()
        if word[0].isalpha() and code[start - 1 : start] in ("", "\n"):
            block = line
        is_generic = word.isidentifier() and types.startswith("@", match.end())
        is_type = types[start] == "@" or is_generic or _OWN_TYPE.match(code, start)
        role = "type" if is_type else _role(word, after, keywords)
        is_global = line == block and not depth
        tokens.append(Token(word, start, line, role, before, after, block, is_global))
        line += word == "\n"
        depth += (word == "(") - (word == ")")
    return tokens if lexer == "python" else _with_declarations(tokens)


def _type_arguments_marked(code: str) -> str:
    """`vector<int> a` gives `vector@@@@@ a`."""
    count = 1
    while count:
        code, count = _TYPE_ARGUMENTS.subn(lambda found: "@" * len(found[0]), code)
    return code


def _role(word: str, after: str, keywords: set[str]) -> Role:
    if word in keywords:
        return "keyword"
    if word[0].isdigit():
        return "number"
    if not word.isidentifier():
        return "symbol"
    return "type" if after == "::" or (after.isidentifier() and after not in keywords) else "use"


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

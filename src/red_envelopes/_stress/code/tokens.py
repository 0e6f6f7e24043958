"""The used code of a source as tokens, with a rough guess at what each is for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from .lexing import blanked, keywords_of
from .outline import DIRECTIVE, Statement, bodies_in, outline
from .source import Source

Role = Literal["use", "declaration", "type", "keyword", "number", "symbol"]
_TOKEN = re.compile(
    r"""(?x) \w+ (?:\.\d\w*)?                           # a name, 7, 1.5e9
    | '+ | \n                                           # a string, as code_of leaves it
    | \+\+ | -- | && | \|\| | \*\* | // | -> | :: | \.\.=?
    | (?: << | >> | [-+*/%&|^<>=!:] ) =? | \S"""
)
# The innermost, as in vector<int>; but not in i<k and s[i]>now
_TYPE_ARGUMENTS = re.compile(r"(?<=\w)<(?:(?!\b(?:and|or)\b)[\w\s,:*@]|\[\d*\])*>")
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
        self.path, self.syntax, self.text = source
        imports = re.compile(rf"(?m)^[ \t]*(?:{self.syntax.imports}).*")
        self.used = imports.sub(lambda line: blanked(line[0]), source.used_code())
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
        code, keywords = self.used, keywords_of(self.text, self.syntax)
        matches = list(_TOKEN.finditer(code))
        words = ["\n", *(match[0] for match in matches), "\n"]
        types = _type_arguments_marked(code) if self.syntax.has_angle_brackets else code
        scopes = [
            *(line.span() for line in DIRECTIVE.finditer(code)),
            *self._functions(self.outline),
        ]
        line = 1
        for match, before, after in zip(matches, words, words[2:]):
            word, start = match[0], match.start()
            is_generic = word.isidentifier() and types.startswith("@", match.end())
            is_type = types[start] == "@" or is_generic or _OWN_TYPE.match(code, start)
            role = "type" if is_type else _role(word, after, keywords)
            scope = next((first for first, end in scopes if first <= start < end), None)
            yield Token(word, start, line, role, before, after, scope)
            line += word == "\n"

    def _functions(self, statements: list[Statement]) -> Iterator[tuple[int, int]]:
        """The start and end of each, from its parameters on, as its name is known outside it."""
        for start, end, bodies in statements:
            is_function = not self.syntax.is_script or self.used.startswith("def ", start)
            for body in bodies:
                if body.holds == "members":
                    yield from self._functions(body.statements)
                elif is_function and (parameters := self.used.find("(", start, body.start)) > 0:
                    yield parameters, end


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

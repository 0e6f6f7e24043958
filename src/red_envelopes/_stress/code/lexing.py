"""Tell a source's code from its comments and strings. Every character keeps its place."""

from __future__ import annotations

import re
from functools import lru_cache

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, String, is_token_subtype

from .syntax import Syntax

_PREPROCESSOR = Comment.Preproc, Comment.PreprocFile
_DEFINE = re.compile(r"(?m)^([ \t]*)#(?=[ \t]*define\b)")  # the # of #define


@lru_cache(maxsize=8)
def code_of(text: str, syntax: Syntax) -> str:
    """`f("a"); // b` gives `f(''');` and spaces."""
    fill = {"comment": " ", "string": "'", "character": "'"}
    return "".join(
        blanked(piece, fill[kind]) if kind in fill else piece
        for kind, piece in _pieces(text, syntax)
    )


def strings_of(text: str, syntax: Syntax) -> str:
    return "".join(
        piece if kind == "string" else blanked(piece) for kind, piece in _pieces(text, syntax)
    )


def blanked(piece: str, fill: str = " ") -> str:
    return re.sub("[^\n]", fill, piece)


@lru_cache(maxsize=8)
def _pieces(text: str, syntax: Syntax) -> list[tuple[str, str]]:
    # Pygments takes a macro's body as one token; without the #, it reads the body as code.
    lexed = _DEFINE.sub(r"\1 ", text) if syntax.has_preprocessor else text
    pieces, start = [], 0
    for _, token, value in get_lexer_by_name(syntax.lexer).get_tokens_unprocessed(lexed + "\n"):
        if token is String.Doc and not syntax.is_script:  # Rust's /// comment
            kind = "comment"
        elif token is String.Char:
            kind = "character"
        elif is_token_subtype(token, String):
            kind = "string"
        elif is_token_subtype(token, Comment) and token not in _PREPROCESSOR:
            kind = "comment"
        else:
            kind = "code"
        pieces.append((kind, text[start : start + len(value)]))
        start += len(value)
    return pieces

"""What we must know of each language to read its code and to edit it."""

from __future__ import annotations

from typing import NamedTuple


class Syntax(NamedTuple):
    lexer: str  # its name in Pygments
    imports: str  # a pattern for the start of a line that holds no logic
    wide_type: str | None  # of 64 bits, if the language has narrower ones
    infinity: str = "1_000_000_000_000_000_000"  # any answer can be added to it
    loop: str = "while"
    has_preprocessor: bool = False
    has_semicolons: bool = True
    has_angle_brackets: bool = False  # as in vector<int>
    is_script: bool = False  # it has indented blocks, no declarations, and runs from the top


_DIRECTIVES = r"#[ \t]*(?!define)\w"  # all but #define

C = Syntax("c", _DIRECTIVES, "long long", "1e18", has_preprocessor=True)
CPP = C._replace(lexer="cpp", infinity="(long long) 1e18", has_angle_brackets=True)
JAVA = Syntax("java", "(?:import|package) ", "long", "(long) 1e18", has_angle_brackets=True)
KOTLIN = Syntax(
    "kotlin", r"(?:import|package) \w", "Long", has_semicolons=False, has_angle_brackets=True
)
GO = Syntax("go", "(?:import|package) ", "int64", loop="for", has_semicolons=False)
RUST = Syntax("rust", r"use |#!?\[.*\]\s*$", "i64", has_angle_brackets=True)
PYTHON = Syntax("python", "(?:import|from) ", None, "10**18", has_semicolons=False, is_script=True)

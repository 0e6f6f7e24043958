"""Other spaces, line breaks and names change neither the roles of tokens nor the edits."""

import random
import re
from bisect import bisect_left
from functools import partial

import pytest
from helpers import SOLUTIONS, source

from red_envelopes._stress.code.source import replaced
from red_envelopes._stress.code.tokens import Code
from red_envelopes._stress.fixing.order import Order

# The tests' own reader, in which each piece must stay whole.
PIECE = r"""(?x) (?P<gap> \s* ) (?P<piece>
    (?P<line> {lines} ) | \"\"\" [\s\S]*? \"\"\" | /\* [\s\S]*? \*/
    | R"x\( [\s\S]*? \)x" | [bf]?" (?:\\.|[^"\\])* " | ' (?:\\.|[^'\\])* '
    | \d+ (?:[.']\d+)* (?:e-\d+)? \w* | \w+ (?: ! (?=[(\[]) )? | \.\.=? | \+\+ | -- | && | \|\|
    | \*\* | // | -> | :: | (?: << | >> | [-+*/%&|^<>=!:] ) =? | \S )"""
WHOLE_LINES = {".py": r"\#.* | (?:import|from)\ .*", ".rs": "//.*"}
MUST_GO_ON = {",", "(", "[", "+", "&&", "||"}
# A new Pygments may take such names for keywords.
NAMES = ["pre", "post", "module", "record", "open", "thread", "override", "to"]
MEANINGFUL = re.compile("m|top|main|out|begin|end|first|second|fi|se|least|heap.+|[A-Z_]+_MAX|_+")


def pieces_of(text, suffix):
    lines = WHOLE_LINES.get(suffix, r"//.* | \# (?:.*\\\n)* .*")
    return [*re.finditer(PIECE.replace("{lines}", lines), text)]


def respaced(text, suffix, dice):
    restyled, last, depth = [], None, 0
    for found in pieces_of(text, suffix):
        gap, piece = found["gap"], found["piece"]
        is_free = suffix not in (".py", ".go", ".kt")
        may_break = is_free or (last and last["piece"] in MUST_GO_ON and depth > 0)
        is_kept = not last or last["line"] or found["line"] or ("\n" in gap and not is_free)
        if not is_kept:
            before = last["piece"]
            stays_apart = not gap or {*"()[]{},;"} & {before, piece}
            stays_apart = stays_apart or before.isidentifier() != piece.isidentifier()
            would_join = gap and re.fullmatch(r"[\w'\"]{2}", before[-1] + piece[0])
            gaps = [" ", "  ", "\t"] + [""] * 3 * bool(stays_apart and not would_join)
            gap = dice.choice(gaps + ["\n", "\n\n  "] * bool(may_break))
        depth += (piece in "([") - (piece in ")]")
        restyled += [gap, piece]
        last = found
    return "".join(restyled) + "\n"


def new_names(code):
    words = {*re.findall(r"\w+", code.text)}
    called = {token.text for token in code.tokens if token.after == "(" or token.role == "type"}
    variables = dict.fromkeys(
        token.text
        for token in code.tokens
        if token.role == "declaration" or (token.role == "use" and token.after in ("=", ":="))
        if token.text not in called and not MEANINGFUL.fullmatch(token.text)
    )
    unused = [name for name in NAMES if name not in words]
    return dict(zip(variables, unused + [f"z{999 - number}" for number in range(999)]))


def renamed(text, names):
    return re.sub(r'(?<![%\\"])\b\w+\b(?!")', lambda word: names.get(word[0], word[0]), text)


def seen_in(code, names):
    """The roles, and each edit by the tokens that it replaces and what it puts there."""
    tokens = [token for token in code.tokens if token.text != "\n"]
    index = partial(bisect_left, [token.start for token in tokens])

    def described(edit):
        return [
            (index(start), index(end), "".join(renamed(text, names).split()))
            for start, end, text in edit
        ]

    edits = [*map(described, Order(code, shares_a_build=lambda edit: True).topics)]
    return [(renamed(token.text, names).strip("'"), token.role) for token in tokens], edits


FILES = sorted(path for path in SOLUTIONS.rglob("*.*") if path.suffix != ".pyc")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
@pytest.mark.slow
def test_a_style_of_writing_hides_nothing(path):
    text = path.read_text(encoding="utf-8")
    plain = Code(source(text, path.name))
    names = new_names(plain)
    restyled = respaced(renamed(text, names), path.suffix, random.Random(path.name))
    roles, edits = seen_in(Code(source(restyled, path.name)), {})
    plain_roles, plain_edits = seen_in(plain, names)
    assert roles == plain_roles
    assert edits == plain_edits
    assert edits


@pytest.mark.parametrize(
    "declaration",
    [
        "vector <long long> a(n);",
        "set < pair < int, int > > a;",
        "function <ll (int, int)> a;",
        "array<int, N + 1> a;",
    ],
)
def test_the_brackets_of_a_type_are_no_comparison(declaration):
    code = Code(source(f"int main() {{ {declaration} }}"))
    assert {token.role for token in code.tokens if token.text in "<>"} == {"type"}
    assert [token.role for token in code.tokens if token.text == "a"] == ["declaration"]


def test_an_edit_across_lines_leaves_each_later_line_its_number():
    text = "int main() {\n f(a\n +\n 1, b[\n2]);\n last: ;\n}"
    edited = [replaced(text, edit) for edit in Order(Code(source(text)), bool).topics]
    assert {each.count("\n") for each in edited} == {6}

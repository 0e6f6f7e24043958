"""Random one-token edits of a source. They know nothing of the edits that --find-fix tries."""

import keyword
import random
import re
from collections.abc import Iterator

TOKEN = re.compile(
    r"""(?x) (?P<skipped> //.* | \#.* | \"\"\"[\s\S]*?\"\"\" | ".*?" | '.*?'
                | \b(?:from|import)\ .* )
    | \w+ | \+\+ | -- | && | \|\| | \*\* | << | [<>=!]=? | \S"""
)
OPERATORS = [
    group.split() for group in ("< <= > >= == !=", "+ - * /", "&& ||", "and or", "++ --", "<< >>")
]
CPP_WORDS = "auto bool char const int long operator size_t static std struct"
KEYWORDS = {*keyword.kwlist, *CPP_WORDS.split()}


def slips(text: str, seed: int) -> Iterator[str]:
    """Any operator, number or name, each as likely, becomes another of its kind."""
    tokens = [token for token in TOKEN.finditer(text) if not token["skipped"]]
    words = sorted({token[0] for token in tokens})
    numbers = [word for word in words if word.isdigit()]
    names = [word for word in words if word.isidentifier() and word not in KEYWORDS]
    dice = random.Random(seed)
    while True:
        token = dice.choice(tokens)
        for kind in (*OPERATORS, numbers, names):
            if token[0] in kind:
                other = dice.choice([word for word in kind if word != token[0]])
                yield text[: token.start()] + other + text[token.end() :]

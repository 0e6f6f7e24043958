"""The one-file solution for a judge, assembled from the Python engine's own source."""

from __future__ import annotations

import ast
import inspect
import re
from types import ModuleType

from .._engine.python import choices, rows, stretches
from . import main

# A line with this comment, and the block that it opens.
_FOR_THE_PLAN = re.compile(r"(?m)^( *).*# for the plan only\n(?:\1 .*\n)*")


def assemble() -> str:
    docs, needs, codes = zip(*map(_split, (choices, stretches, rows, main)))
    *titles, header = docs
    sections = [
        f"# --- {step}. {title}\n\n\n{code}"
        for step, (title, code) in enumerate(zip([*titles, "Read and print."], codes), 1)
    ]
    imports = {line for need in needs for line in need}

    future = "from __future__ import annotations"
    plain_first = sorted(imports - {future}, key=lambda line: (line.startswith("from"), line))
    head = "\n".join([f'"""{header}"""\n', f"{future}\n", *plain_first])
    text = _FOR_THE_PLAN.sub("", "\n\n\n".join([head, *sections]) + "\n")
    return re.sub(r"(?m)^(\w+ = tuple)\[.*\]$", r"\1", text)  # Python 3.8 has no tuple[...]


def _split(module: ModuleType) -> tuple[str | None, list[str], str]:
    """A module's docstring, its standard-library imports, and its text after the last import."""
    source = inspect.getsource(module)
    tree = ast.parse(source)
    imports = [node for node in tree.body if isinstance(node, (ast.Import, ast.ImportFrom))]
    standard = [ast.unparse(node) for node in imports if not getattr(node, "level", 0)]
    code = "\n".join(source.splitlines()[imports[-1].end_lineno :]).strip()
    return ast.get_docstring(tree, clean=False), standard, code

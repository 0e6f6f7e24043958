"""The `explain` command."""

from __future__ import annotations

import gc
import re
import sys
from argparse import Namespace
from importlib import import_module

from .._explain import explain
from .._files import check_writable, write_file
from .._limits import InputError
from .._problem import from_numbers
from .._replay import replay
from .._text import read_input
from .._wording import excerpt, printable
from .source import read_source


def run(options: Namespace) -> int:
    plan = None if options.disturb is None else _moments(options.disturb)
    kind = None if options.plot is None else _picture_kind(options.plot, options.force)
    problem = from_numbers(read_input(read_source(options.file)))
    gc.disable()  # it would walk the growing results again and again, and find nothing
    own = None if plan is None else replay(problem, plan)
    best = explain(problem)

    if kind:
        from .._display.picture import picture

        write_file(options.plot, picture(problem, best, own, kind), options.force)
    if options.json:
        from .._display.as_json import json_pieces

        sys.stdout.writelines(json_pieces(best, own))
    else:
        from .._display.story import story
        from .._display.terminal import Terminal

        Terminal().show(story(best, own, options.all))
    return 0


def _moments(text: str) -> list[int]:
    words = text.strip().removeprefix("[").removesuffix("]").replace(",", " ").split()
    for word in words:
        if not re.fullmatch("-?[0-9]{1,100}", word):
            raise InputError(f"--disturb: '{excerpt(word)}' is not a moment; list each, as in 3,7")
    return list(map(int, words))


def _picture_kind(path: str, force: bool) -> str:
    if not path.lower().endswith((".png", ".svg", ".pdf")):
        raise InputError(f"--plot: '{printable(path)}' must end in .png, .svg or .pdf")
    try:
        import_module("matplotlib.figure")
    except ImportError:
        raise InputError(
            "--plot needs matplotlib 3.8.4+ beside red-envelopes: pip install -U matplotlib,"
            " pipx inject red-envelopes matplotlib, or uv tool install --with matplotlib FOLDER"
        ) from None
    check_writable(path, force)
    return path[-3:].lower()

"""The `explain` command."""

from __future__ import annotations

import gc
import re
from argparse import Namespace
from collections.abc import Iterator
from importlib import import_module
from itertools import chain

from .._explain import explain
from .._files import check_writable, write_file
from .._limits import InputError
from .._output import write_output
from .._problem import from_numbers
from .._replay import replay
from .._terminal_text import excerpt, printable
from .._text import read_input
from .streams import read_file


def explain_command(options: Namespace) -> int:
    plan = None if options.disturb is None else _moments(options.disturb)
    kind = None if options.plot is None else _picture_kind(options.plot, options.force)
    problem = from_numbers(read_input(read_file(options.file)))
    if options.table:
        from .._display.tables import check_size

        check_size(problem, options.all)
    gc.disable()  # it would walk the growing results again and again, and find nothing
    own = None if plan is None else replay(problem, plan)
    best = explain(problem)

    if kind:
        from .._display.picture import picture

        write_file(options.plot, picture(problem, best, own, kind), options.force)
    if options.json:
        from .._display.as_json import json_pieces

        for piece in json_pieces(problem, best, own):
            write_output(piece)
    else:
        from .._display.story import story
        from .._display.tables import tables
        from .._display.terminal import Terminal

        told = story(problem, best, own, options.all)
        Terminal().show(tables(problem, own or best) if options.table else told)
    return 0


def _moments(texts: list[str]) -> Iterator[int]:
    """Lazily, so that a huge range is refused for passing m or n, and never spelled out."""
    spans = []
    text = " ".join(each.strip().removeprefix("[").removesuffix("]") for each in texts)
    for word in text.replace(",", " ").split():
        match = re.fullmatch("(-?[0-9]{1,100})(?:-([0-9]{1,100}))?", word)  # 3, 11-12
        if not match or not (span := range(int(match[1]), int(match[2] or match[1]) + 1)):
            advice = "is not a moment or a rising range; write as in 3,11 or 11-12"
            raise InputError(f"--disturb: '{excerpt(word)}' {advice}")
        spans.append(span)
    return chain.from_iterable(spans)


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

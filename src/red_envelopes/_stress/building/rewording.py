"""Messages name the user's file and show the user's lines, and never those of our copy."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ..code.source import Source
from .hidden_paths import MISSING

RENAMED = "_0own"  # ends a name that we have changed
_QUOTED_LINE = re.compile(r"(?m)^([ \t]*(?:(\d{1,9}) +\| *)?)(.*\S)")  # also as in `  12 | code`


def reworded(message: str, source: Source, copy: Path, adapted_text: str) -> str:
    if copy.name not in message:
        return message.replace(MISSING, "")
    own = [line.strip() for line in source.text.split("\n")]
    built = [line.strip() for line in adapted_text.split("\n")]
    numbers = {line: at for at, line in enumerate(built, 1) if line != own[at - 1]}

    def own_line(found: re.Match[str]) -> str:
        number = int(found[2]) if found[2] else numbers.get(found[3], 0)
        return found[1] + own[number - 1] if built[number - 1 : number] == [found[3]] else found[0]

    our_copy = rf"""(?x)
        (?: {re.escape(f"{copy.parent}{os.sep}")} (?: \w+ [/\\] )?    # or a run's folder
          | (?:\.\.[/\\])+ [^\s:]* [/\\]    # ../../tmp/folder/
          | \.[/\\]                         # ./
          | \b
        ) {re.escape(copy.name)}"""
    message = _QUOTED_LINE.sub(own_line, message) if numbers else message
    return re.sub(
        our_copy, lambda _: source.name, message.replace(MISSING, "").replace(RENAMED, "")
    )

"""What `stress` is asked to do, and where it works."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, Protocol

from .._cases.case import NamedInput
from .building.ready import ReadyCommand
from .building.source import Source
from .running.built_in_cases import made_ahead
from .running.conditions import judging_conditions
from .running.runner import Limits


class Request(NamedTuple):
    solution: Source | ReadyCommand
    limits: Limits
    seed: int
    own_cases: Sequence[NamedInput] = ()  # the user's, in place of the built-in ones

    def cases(self, folder: Path) -> AbstractContextManager[Sequence[NamedInput]]:
        return nullcontext(self.own_cases) if self.own_cases else made_ahead(self.seed, folder)


class Screen(Protocol):
    """What the user sees while they wait."""

    def say(self, lines: Iterable[str]) -> None: ...

    def progress(self, doing: str, done: int, total: int) -> None: ...


@contextmanager
def workspace(limits: Limits) -> Iterator[Path]:
    """A folder that goes away, also on Ctrl-C, and the conditions for judging programs in it."""
    with (
        judging_conditions(limits.memory),
        TemporaryDirectory(prefix="red-envelopes-", ignore_cleanup_errors=True) as folder,
    ):
        yield Path(folder).resolve()

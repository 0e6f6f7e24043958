"""Whether a source fails for want of a file that lies beside it. The judge takes only one."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import PurePath
from typing import NamedTuple

from .._limits import InputError
from .._sources import is_source
from .building.languages import language_of, read_source
from .code.source import NotText, UsersFile
from .results import CompileErrorReport, Failed, Hint

_WORD = re.compile(r"[^\W\d]\w*")
_IMPORT = re.compile(r'(?m)^[ \t]*(?:from\b|import\b|(?:pub\s+)?mod\b|#\s*include\s*")(.*)')
_DEFINITION = re.compile(
    r"""(?x) \b (?: class|interface|enum|record|struct|object|type|func|fun ) \s+ (\w+)
    | [\w*&] [\s*&]+ (?: (\w+) :: )? (\w+) \s* \( [^;(){}]* \) [\s\w]* \{    # int A::f() const {"""
)
_NO_MODULE = re.compile(r"ModuleNotFoundError|ImportError")


class _Names(NamedTuple):
    imported: set[str]
    used: set[str]  # and not defined
    offered: set[str]  # to other files


def links(user: UsersFile, name: str, path: str) -> set[str]:
    """The words by which a source refers to a file, which has this `name` from its folder."""
    if name in user.headers:
        return set()
    own, file = _names_in(user.path), PurePath(name)
    by_name = own.imported & {*file.parent.parts, file.stem}
    if not is_source(name):  # a header
        return by_name
    if language_of(name).syntax.imports != language_of(user.path).syntax.imports:
        return set()
    own_class = {file.stem} if file.suffix == ".java" else set()
    return by_name | (own.used & (_names_in(path).offered | own_class))


def needed(result: object, user: UsersFile, neighbours: Iterable[tuple[str, str]]) -> list[str]:
    """Of these names and paths, those that it refers to, if its build or start failed on one."""
    if isinstance(result, Failed) and _NO_MODULE.match(result.exception or ""):
        lines = result.stderr if "relative" in str(result.exception) else result.stderr[-1:]
    elif isinstance(result, CompileErrorReport):
        lines = result.complaints
    else:
        return []
    linked = {name: links(user, name, path) for name, path in neighbours}
    is_missed = set().union(*linked.values()).intersection(_WORD.findall("\n".join(lines)))
    return [name for name, words in linked.items() if words] if is_missed else []


def one_file_hint(names: list[str]) -> Hint:
    fault = f"needs {' and '.join(names)}, but the judge takes one file"
    return Hint(fault, "Put all of your code in one source.")


@lru_cache(maxsize=1000)
def _names_in(path: str) -> _Names:
    try:
        source = read_source(UsersFile(path, path))
    except (InputError, NotText):
        return _Names(set(), set(), set())
    code, imported = source.code(), {*_WORD.findall(" ".join(_IMPORT.findall(source.text)))}
    defined = {name for names in _DEFINITION.findall(code) for name in names}
    # One that has a main may be a classmate's whole solution. Python must import what it uses.
    is_library = "main" not in defined and not source.syntax.is_script
    offered = defined - {*source.syntax.reserved.split()} if is_library else set()
    return _Names(imported, {*_WORD.findall(code)} - defined, offered)

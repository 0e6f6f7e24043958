"""Codeforces 1106E: the fewest coins to which Alice can hold a greedy Bob.

>>> solve(parse("5 0 2  1 3 4 5  2 5 5 8"))
13
"""

__version__ = "2.0.0"
__all__ = [
    "Envelope",
    "Explanation",
    "InputError",
    "Pickup",
    "Playthrough",
    "Problem",
    "explain",
    "parse",
    "replay",
    "solve",
]

# Names load on first use: importing `typing` alone takes as long as a full-size solve.
_HOMES = {
    "Envelope": "_problem",
    "InputError": "_limits",
    "Problem": "_problem",
    "parse": "_problem",
    "solve": "_problem",
    "Pickup": "_results",
    "Playthrough": "_results",
    "Explanation": "_results",
    "explain": "_explain",
    "replay": "_replay",
}

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._explain import explain
    from ._limits import InputError
    from ._problem import Envelope, Problem, parse, solve
    from ._replay import replay
    from ._results import Explanation, Pickup, Playthrough
else:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        value = globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


del TYPE_CHECKING

"""Fuzz the reader, C against Python: pip install atheris; python tests/fuzz_reader.py -runs=N"""

import sys

import atheris

with atheris.instrument_imports(include=["red_envelopes"]):
    from red_envelopes import InputError, _engine, parse, solve
    from red_envelopes._engine import _accelerator, python
    from red_envelopes._text import faults, tidy  # noqa: F401 (imported to be instrumented)


def outcome(engine, data):
    _engine.active = engine
    try:
        problem = parse(data)
        return problem, solve(problem) if problem.budget < 1000 else None
    except InputError as error:
        message = str(error)
    assert message.isprintable()
    return message


def compare(data):
    assert outcome(_accelerator, data) == outcome(python, data)


if __name__ == "__main__":
    atheris.Setup(sys.argv, compare)
    atheris.Fuzz()

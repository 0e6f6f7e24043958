"""Fuzz C against Python: pip install atheris; python tests/text/fuzz_reader.py -runs=N"""

import sys

import atheris

with atheris.instrument_imports(include=["red_envelopes"]):
    from red_envelopes import InputError, _engine, parse, solve
    from red_envelopes._engine import _accelerator, python
    from red_envelopes._text import faults, paste, tidy  # noqa: F401 (imported to be instrumented)

PIECES = [
    *[
        "5 0 2",
        "1 3 4 5",
        "2 5 5 8",
        "13",
        "5",
        " ",
        "\n",
        "\n",
        "\n",
        "\t",
        ",",
        ";",
        '"',
        "#",
        "//",
    ],
    *["Input", "输入 #1复制", "```", "...", "n=5 m=0 k=2", "s,t,d,w", "\uff15", ":", "-"],
]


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
    """The bytes as they are, and as a choice of the pieces that pastes are made of."""
    pasted = "".join(PIECES[byte % len(PIECES)] for byte in data)
    for text in (data, pasted):
        result = outcome(python, text)
        assert outcome(_accelerator, text) == result
    if not isinstance(result, str):  # then a labelled answer below must change nothing, or refuse
        longer = outcome(python, pasted + "\nOutput\n13")
        assert isinstance(longer, str) or longer == result


if __name__ == "__main__":
    atheris.Setup(sys.argv, compare)
    atheris.Fuzz()

"""Whole numbers as people type them and spreadsheets save them: 1e9, 1.2E+01, 5.0."""

from __future__ import annotations

import re
from fractions import Fraction

_NUMERAL = re.compile(
    r"""(?x) (?<![0-9.])
    (?P<whole> [0-9]{1,40} ) (?= [.eE] )
    (?: \. (?P<fraction> [0-9]{1,40} ) )?
    (?: [eE] (?P<exponent> [-+]? [0-9]{1,3} ) )?
    (?! [^\s,;"\#/] )       # not the start of 1.000.000 or 1e9+7"""
)


def in_digits(text: str) -> str:
    """The text, with each numeral that surely means a whole number written as that number."""
    return _NUMERAL.sub(lambda found: found[0] if _doubt(found) else str(Fraction(found[0])), text)


def doubt_about(word: str) -> str | None:
    """Why `in_digits` leaves this word as it is, if it is a numeral."""
    found = _NUMERAL.fullmatch(word.strip('"'))
    return _doubt(found) if found else None


def _doubt(numeral: re.Match[str]) -> str | None:
    whole, fraction, exponent = numeral.groups(default="")
    if not exponent and len(fraction) == 3 and len(whole) <= 3 and not whole.startswith("0"):
        return f"may mean {whole}{fraction}, or have decimals; write a number as digits alone"
    if Fraction(numeral[0]).denominator != 1:
        return "is not a whole number"
    # Programs write the plus, and cut the digits to fit; people type 2.5e8, and mean it.
    if fraction and exponent.startswith("+") and int(exponent) > len(fraction):
        return "may have been rounded by a spreadsheet; write all of its digits"
    return None

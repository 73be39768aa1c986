"""Takes a quantity apart into its terms, leaving no character over (docs/quantities.md).

Only a length, turns or a weight has more than one term: 5 ft 6 in, 2 turns - 2 flats, 58 lb 8 oz.
"""

import math
import re
from typing import NamedTuple

from slipset.quantities.numbers import TwoReadings, take_number
from slipset.quantities.units import FOOT, INCH, dimension_of, size_of

# Nobody makes a thousand turns, and inches are written to three decimals.
_MARKS_IN_DOUBT = {"turns": "", "angle": "", "length": ","}
_QUARTERS = (2, 3, 4)
_EIGHTHS = (*_QUARTERS, 5, 6, 8, 10, 12, 16)
_OF_A_TURN = (*_EIGHTHS, 18, 20, 24, 32, 36, 360)
_OF_AN_INCH = (*_EIGHTHS, 32, 64, 100, 128, 1000)

_FLAT = 1 / 6
_CLEARLY_LESS = 0.75

_NEXT_NUMBER = r"(?=[.,]?[0-9])"
_JOINER = r"(?: ?[-+,] ?| (?:and|plus|minus|less) )$"
_FEET_MARKS = ("'", "′", "’")


class Term(NamedTuple):
    joiner: str  # as typed before the number: a sign, a word, a comma or nothing
    digits: str  # the number as typed
    number: float
    unit: str


def terms_of(text: str, dimension: str, decimal_mark: str | None) -> list[Term]:
    """`text` is tidied. Raises ValueError, or TwoReadings, if it is not a row of terms."""
    joiner, rest = (text[0], text[1:].strip()) if text.startswith(("-", "+")) else ("", text)
    terms: list[Term] = []
    while rest or not terms:
        number, after = take_number(rest, _MARKS_IN_DOUBT.get(dimension, ",."), decimal_mark)
        digits = rest[: len(rest) - len(after)].strip()
        if after.isalpha():  # the usual case, which is quicker without the patterns below
            return [*terms, Term(joiner, digits, number, after)]
        if dimension == "speed" and after == "1/min":
            after = "/min"
        unit = after if dimension_of(after) else re.split(_NEXT_NUMBER, after, maxsplit=1)[0]
        rest = after[len(unit) :]
        if rest.startswith(",") and unit:  # 1 turn,2 flats
            unit, rest = unit + ",", rest[1:]
        following = re.search(_JOINER, unit, re.IGNORECASE) if rest else None
        if following:
            unit = unit[: following.start()]
        if re.search(r"[-+*×·_^/,]$|^[-+*×·_^,] ", unit.strip()):  # it would join nothing
            raise ValueError(text)
        terms.append(Term(joiner, digits, number, unit.strip()))
        joiner = following[0].lower() if following else ""
    return terms


def total(terms: list[Term], sizes: list[float], dimension: str, mark: str | None) -> float:
    """`sizes` are those of the terms' units. Raises ValueError, or TwoReadings."""
    is_a_weight = len(terms) == 2 and is_one_weight(terms[0].unit, terms[1].unit)
    if len(terms) > 1 and dimension not in ("length", "turns") and not is_a_weight:
        raise ValueError("only lengths, turns and weights come in parts")
    value, sign = 0.0, 1
    for place, (term, size) in enumerate(zip(terms, sizes, strict=True)):
        _require_one_number(term, size, dimension, mark)
        operator = term.joiner.strip()
        if place and size >= sizes[place - 1]:
            is_a_sum = dimension == "turns" and operator not in ("", ",")  # 2 turns less 1/3 turn
            if size > sizes[place - 1] or not is_a_sum:
                raise ValueError("the largest unit comes first")
        if place and operator in ("", ","):
            _require_a_remainder(terms[place - 1], sizes[place - 1], term, size)
        if place and operator == "-":
            sign = _sign_of_a_dash(terms[place - 1], term, sign)
        elif operator in ("-", "minus", "less"):
            sign = -1
        elif operator in ("+", "plus"):
            sign = 1
        if place and sign * value < 0 and term.number * size >= abs(value):
            raise ValueError("more is taken off than there is, so it may be a range")
        value += sign * term.number * size
    return value


def is_one_weight(first_unit: str, second_unit: str) -> bool:
    """Pounds and then ounces, or kilograms and then grams."""
    sizes = size_of(first_unit, "force"), size_of(second_unit, "force")
    pairs = (("lb", "oz"), ("kg", "g"))
    return any(sizes == (size_of(big, "force"), size_of(small, "force")) for big, small in pairs)


def _require_a_remainder(before: Term, size_before: float, term: Term, size: float) -> None:
    """With no word between them, a term may as well say the one before again in another unit."""
    most = _CLEARLY_LESS * before.number * size_before
    if before.number.is_integer():
        most = max(most, size_before)  # 1 turn 5.5 flats
    mixes_systems = (size in (INCH, FOOT)) != (size_before in (INCH, FOOT))
    if mixes_systems or term.number * size > 0.9999 * most:
        first, second = (f"{each.digits} {each.unit}" for each in (before, term))
        raise SumOrRepeat(first, second)


def _sign_of_a_dash(before: Term, term: Term, sign: int) -> int:
    """With spaces it is a minus. Between feet and inches it only joins them, as on a drawing."""
    feet_and_inches = size_of(term.unit, "length") == INCH
    spaced = term.joiner != "-"
    if feet_and_inches and (not spaced or before.unit in _FEET_MARKS):
        return sign
    if spaced and not feet_and_inches:
        return -1
    first, second = (f"{each.digits} {each.unit}" for each in (before, term))
    raise TwoReadings(f"{first} plus {second}", f"{first} minus {second}")


def _require_one_number(term: Term, size: float, dimension: str, mark: str | None) -> None:
    """A slash, a dash or a comma inside a number may as well stand between two."""
    if "/" not in term.digits and "," not in term.digits:
        return
    if fraction := re.fullmatch(r"(?:([0-9]+)( ?[-+] ?| ))?([0-9]+) ?/ ?([0-9]+)", term.digits):
        whole, joint, top, bottom = fraction.groups()
        if not is_fraction(int(top), int(bottom), _parts(dimension, size, bool(whole))):
            raise TwoFigures(top, bottom)
        if whole and "-" in joint and joint != "-" and not _in_inches(dimension, size):
            less = int(whole) - int(top) / int(bottom)
            raise TwoReadings(f"{whole} {top}/{bottom}", f"{less:.3g}")
    elif mark != "," and (pair := re.fullmatch(r"([1-9][0-9]{2,}),([1-9][0-9]{3})", term.digits)):
        raise TwoFigures(*pair.groups())


def _in_inches(dimension: str, size: float) -> bool:
    return dimension == "length" and math.isclose(size / INCH, max(1, round(size / INCH)))


def _parts(dimension: str, size: float, after_a_whole: bool) -> tuple[int, ...]:
    if dimension in ("turns", "angle") and not math.isclose(size, _FLAT):
        return _OF_A_TURN
    if _in_inches(dimension, size):
        return _OF_AN_INCH
    return _EIGHTHS if after_a_whole else _QUARTERS


def is_fraction(top: int, bottom: int, parts: tuple[int, ...] = _QUARTERS) -> bool:
    """`parts` are those into which people divide this unit."""
    return top < bottom and bottom in parts


class SumOrRepeat(ValueError):
    """The second term may add to the first, or say it again, as in 2 m 79 in."""

    def __init__(self, first: str, second: str) -> None:
        super().__init__(f"{first} {second}")
        self.first, self.second = first, second


class TwoFigures(ValueError):
    """What looks like one number is more likely two, as in 27/28 kg."""

    def __init__(self, first: str, second: str) -> None:
        super().__init__(f"{first} and {second}")
        self.first, self.second = first, second

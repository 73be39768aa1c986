"""One quantity from its text, and what to say when it cannot be read."""

import math
import re

from slipset.errors import InputError
from slipset.quantities import phrases
from slipset.quantities._brackets import settled
from slipset.quantities._terms import SumOrRepeat, TwoFigures, terms_of, total
from slipset.quantities._turn_words import split_words
from slipset.quantities.numbers import TwoReadings, tidy
from slipset.quantities.units import DIMENSIONS, dimension_of, size_of

MAX_LETTERS = 80
_MAX_VALUE = 1e9
_HALF_A_FLAT_ROUNDS = 1 / 24 + 0.005  # in turns, with the rounding of the figure beside it
_NAMES = {"turns": "a number of turns", "angle": "an angle", "area": "an area"}
ROUNDED = 0.03  # how far a manual's figure may be from the same in other units


def quote(text: object) -> str:
    """A user's text in quotes for a message: short, and with no control characters."""
    letters = "".join(each if each.isprintable() else " " for each in str(text)[:61])
    return f'"{letters[:60]}..."' if len(letters) > 60 else f'"{letters}"'


def parse(
    text: str,
    dimension: str,
    what: str = "",
    default_unit: str | None = None,
    decimal_mark: str | None = None,
) -> float:
    """A quantity in its dimension's base unit. `what` names it in messages.

    `default_unit` serves a bare number, and `decimal_mark` ("." or ",") settles 1,200.

    >>> parse("1 200 Nm", "torque"), parse("1¾", "turns"), parse('1/2"', "length")
    (1200.0, 1.75, 12.7)
    """
    said = f"{what}: {quote(text)}" if what else quote(text)
    text, again = phrases.split_brackets(str(text))
    if again:
        text, again = settled(text, again, lambda each: parse(each, dimension), _agree)
    try:
        value = _value(text, dimension, said, default_unit, decimal_mark)
    except InputError:
        _refuse_what_it_is_instead(text, dimension, said, default_unit, decimal_mark)
        raise
    if not abs(value) < _MAX_VALUE:
        raise InputError(f"{said} is far too large.", "Check the number and its unit.")
    if again:
        rounding = _HALF_A_FLAT_ROUNDS if dimension == "turns" else 0
        other = parse(again, dimension, what)
        if not math.isclose(abs(value), other, rel_tol=ROUNDED, abs_tol=rounding):
            raise disagree(said)
    return value


def _agree(first: float, again: float) -> bool:
    return math.isclose(first, again, rel_tol=ROUNDED)


def unit_in(text: str) -> str:
    """The unit after a text's first number; empty if there is none to be found."""
    first = phrases.split_brackets(text)[0][: MAX_LETTERS + 1]
    try:
        return terms_of(phrases.in_figures(first, "turns"), "turns", None)[0].unit
    except ValueError:
        return re.sub(r"^[-+0-9.,/ ]*|[-+ ]*$", "", tidy(text[:MAX_LETTERS]))


def _plain_number(text: str) -> float:
    """One with no unit, such as a count or a factor. Raises ValueError."""
    if len(text) > MAX_LETTERS:
        raise ValueError(text)
    terms = terms_of(tidy(text), "turns", None)
    if len(terms) > 1 or terms[0].unit:
        raise ValueError(text)
    return total(terms, [1], "turns", None)


def _value(
    text: str, dimension: str, said: str, default_unit: str | None, mark: str | None
) -> float:
    if len(text) > MAX_LETTERS:
        raise _unreadable(said, dimension)
    try:
        terms, sizes = terms_of(phrases.in_figures(text, dimension), dimension, mark), []
        for term in terms:
            unit = term.unit
            if not unit and len(terms) == 1:
                unit = default_unit or ("turns" if dimension == "turns" else "")
            size = size_of(unit, dimension)
            if size is None:
                if len(terms) > 1 and not any(map(str.isalpha, unit)):
                    raise _unreadable(said, dimension)
                raise _bad_unit(said, term.number, unit, dimension)
            sizes.append(size)
        return total(terms, sizes, dimension, mark)
    except TwoReadings as both:
        raise InputError(
            f"{said} could mean {both.grouped} or {both.decimal}.",
            f"Write {both.grouped} for the one or {both.decimal} for the other.",
        ) from None
    except SumOrRepeat as both:
        raise InputError(
            f"{said} could be a sum, or one figure given twice.",
            f"Write {both.first} plus {both.second} for a sum. Otherwise give only one of the two.",
        ) from None
    except TwoFigures as both:
        raise InputError(
            f"{said} could be one number, or the two figures {both.first} and {both.second}.",
            "One figure is needed here. Write it with a decimal point, if it has decimals.",
        ) from None
    except ValueError:
        raise _unreadable(said, dimension) from None


def _refuse_what_it_is_instead(
    text: str, dimension: str, said: str, default_unit: str | None, mark: str | None
) -> None:
    """A range, or turns with a direction, can be read but is not what was asked for."""
    words = split_words(text)
    if dimension == "turns" and words.said:
        raise InputError(
            f"{said} says which way the turns go, or from where, which cannot be used here.",
            "Give the number alone. From a factory setting, minus is looser and plus is tighter.",
        )
    if around := phrases.plus_or_minus(text):
        raise InputError(
            f"{said} is a range, and one figure is needed here.",
            f"Write {quote(around[0])}, if its middle is meant.",
        )
    ends = phrases.range_ends(text)
    try:
        low, high = (_value(each, dimension, said, default_unit, mark) for each in ends or ())
    except (InputError, ValueError):
        return
    if ends and low < high and dimension == "speed":
        raise InputError(
            f"{said} gives two speeds, and one is needed here.",
            f"Give {quote(ends[0])} and {quote(ends[1])} each by itself.",
        )
    if ends and low < high:
        unit = unit_in(ends[1]) or default_unit or DIMENSIONS[dimension][0]
        middle = f"{(low + high) / 2 / (size_of(unit, dimension) or 1):.5g} {unit}"
        raise InputError(
            f"{said} is a range, and cannot be read as one figure.",
            f"Give the figure that was measured; or its middle, {middle}, if that is meant.",
        )


def _a(dimension: str) -> str:
    return _NAMES.get(dimension, f"a {dimension}")


def _unreadable(said: str, dimension: str) -> InputError:
    return InputError(
        f"{said} cannot be read as {_a(dimension)}.", f"Write it as in {DIMENSIONS[dimension][1]}."
    )


def disagree(said: str) -> InputError:
    return InputError(
        f"{said} gives two figures that do not agree.",
        "Find out which is right, and keep that one.",
    )


def _bad_unit(said: str, number: float, unit: str, dimension: str) -> InputError:
    next_step = f"Write it as in {DIMENSIONS[dimension][1]}."
    if not unit:
        return InputError(f"{said} has no unit.", next_step)
    if dimension == "torque":
        for force, both in (("lb", ("ft-lb", "in-lb")), ("kg", ("kgf-m", "kgf-cm"))):
            if size_of(unit, "force") == size_of(force, "force"):
                first, second = (f"{number:g} {each}" for each in both)
                first_nm, second_nm = (number * (size_of(each, "torque") or 0) for each in both)
                return InputError(
                    f"{said} is ambiguous: {quote(unit)} is a force, and a torque needs a lever "
                    f"too. It could mean {first} ({first_nm:.4g} N·m) "
                    f"or {second} ({second_nm:.4g} N·m).",
                    f"Write {first} or {second}.",
                )
    other = dimension_of(unit)
    if other:
        return InputError(f"{said} is {_a(other)}, but {_a(dimension)} is needed.", next_step)
    return InputError(f"{said} has the unknown unit {quote(unit)}.", next_step)

"""Quantities as people type them, and as the wrench shows them. Quick to import."""

from slipcore.fixed import ONE
from slipcore.units import METRIC, NUT_TORQUE, PRESSURE, SPRING_LENGTH, TURNS, Unit, flats
from slipset.errors import InputError
from slipset.quantities import phrases
from slipset.quantities.ratings import (
    Window,
    parse_factor,
    parse_middle,
    parse_torque,
    parse_window,
)
from slipset.quantities.reading import MAX_LETTERS, parse, quote, unit_in
from slipset.quantities.units import dimension_of, size_of

__all__ = [
    "SETTING_DIMENSIONS",
    "Window",
    "dimension_of",
    "from_fixed",
    "parse",
    "parse_factor",
    "parse_middle",
    "parse_setting",
    "parse_target",
    "parse_torque",
    "parse_window",
    "quote",
    "show",
    "size_of",
    "to_fixed",
    "unit_in",
]

SETTING_DIMENSIONS = {
    NUT_TORQUE: "torque",
    TURNS: "turns",
    SPRING_LENGTH: "length",
    PRESSURE: "pressure",
}
MAX_SLIP_NM = 100_000
MAX_SETTING = 100_000


def to_fixed(value: float) -> int:
    return round(value * ONE)


def from_fixed(value: int) -> float:
    return value / ONE


def show(quantity: str, value: int, system: str = METRIC) -> str:
    """A slipcore quantity with the wrench's digits.

    >>> show("nut_torque", 59_685), show("turns", 17_500)
    ('5.97 N·m', '1.75 turns (1 turn 4.5 flats)')
    """
    try:
        unit = Unit(quantity, system)
    except KeyError:
        raise InputError(
            f"{quote(quantity)} in {quote(system)} units is not known.",
            f"Name slip or one of {', '.join(SETTING_DIMENSIONS)}; and metric or us.",
        ) from None
    text = f"{unit.digits(value)} {unit.label}"
    return f"{text} ({flats(value)})" if quantity == TURNS else text


def parse_setting(text: str, signed: bool = False) -> tuple[str, int]:
    """Which setting a text gives, told by its unit, and its value as a slipcore integer.

    With `signed`, turns may be below zero: looser than the setting that they count from.
    """
    unit = unit_in(text)
    if not dimension_of(unit) and (ends := phrases.range_ends(text)):
        unit = unit_in(ends[0])
    if dimension_of(unit, ("force",)):
        parse(text, "torque")  # says which torques a bare `lbs` or `kg` could mean
    for setting, dimension in SETTING_DIMENSIONS.items():
        if size_of(unit, dimension) is not None:
            value = parse(text, dimension)
            if not (-MAX_SETTING if signed and setting == TURNS else 0) <= value <= MAX_SETTING:
                raise InputError(
                    f"The setting {quote(text)} is {'below zero' if value < 0 else 'too large'}.",
                    "Check the number and its unit.",
                )
            return setting, to_fixed(value)
    if not dimension_of(unit) and any(map(str.isalpha, text[:MAX_LETTERS])):
        parse(text, "turns", "The setting")  # says what is wrong with it
    raise InputError(
        f"The setting {quote(text)} has no unit that says whether it is a nut torque, turns, "
        "a spring length or a pressure.",
        "Write it as in 6.5Nm, 1.75turns, 32mm or 80bar.",
    )


def parse_target(text: str, factor: float = 1.0) -> int:
    """A slip torque as a slipcore integer, from a torque or a power at a speed, times `factor`.

    >>> parse_target("600Nm"), parse_target("50hp@540") // 1000
    (6000000, 6593)
    """
    if not 0.1 <= factor <= 10:
        raise InputError(
            f"The factor {factor:g} is outside 0.1 to 10.", "Factors of 1 to 2.4 are usual."
        )
    target = to_fixed(parse_torque(str(text)) * factor)
    if not ONE <= target <= MAX_SLIP_NM * ONE:
        raise InputError(
            f"The target {quote(text)} is not between 1 and {MAX_SLIP_NM} N·m.",
            "Write it as in 600Nm or 50hp@540.",
        )
    return target

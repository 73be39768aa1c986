"""Figures as makers rate them: a power at a speed, a range, a minimum, a factor."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from slipset.errors import InputError
from slipset.quantities import phrases
from slipset.quantities._brackets import settled
from slipset.quantities.numbers import tidy
from slipset.quantities.reading import (
    MAX_LETTERS,
    ROUNDED,
    _agree,
    _plain_number,
    disagree,
    parse,
    quote,
    unit_in,
)
from slipset.quantities.units import dimension_of

_LEAST_SLIP_NM = 15  # a hand turns a clutch that holds less
_POINT_IN_DOUBT = r"([1-9])\.([0-9]{3})(?![0-9])"
_PTO_RPM = (400, 1400)


class Window(NamedTuple):
    """The slip torques that a maker accepts. One figure has equal ends; a minimum has no top."""

    low_nm: float
    high_nm: float | None

    @property
    def nominal_nm(self) -> float:
        return self.low_nm if self.high_nm is None else (self.low_nm + self.high_nm) / 2

    @property
    def is_one_figure(self) -> bool:
        return self.low_nm == self.high_nm


def parse_factor(text: str | float) -> float:
    """A multiplier, plain or as a percentage.

    >>> parse_factor("1,2"), parse_factor("120%"), parse_factor("1.2x"), parse_factor("+20 %")
    (1.2, 1.2, 1.2, 1.2)
    """
    written = tidy(str(text)[: MAX_LETTERS + 1])
    if dimension_of(unit_in(written), ("share",)):
        share = parse(written, "share") / 100
        if written.startswith(("+", "-")):
            return 1 + share
        if share < 0.5:
            raise InputError(
                f"The factor {quote(text)} could mean that share of the target, or that much more.",
                f"Write {share:g} for the one or {1 + share:g} for the other.",
            )
        return share
    try:
        factor = _plain_number(written.strip("xX×* "))
    except ValueError:
        raise InputError(
            f"{quote(text)} cannot be read as a factor.", "Write it as in 1.2 or 120%."
        ) from None
    if written.startswith("+"):
        raise InputError(
            f"The factor {quote(text)} could mean so many times the target, or that much more.",
            f"Write {factor:g} for the one or {1 + factor:g} for the other.",
        )
    return factor


def parse_torque(text: str, what: str = "") -> float:
    """N·m, from a torque or from a power at a speed.

    >>> round(parse_torque("30hp@540"))
    396
    """
    power, speed = phrases.split_speed(text)
    if speed is not None and not dimension_of(unit_in(power), ("torque",)):
        power_w = parse(power, "power", "Power")
        speed_rpm = parse(speed, "speed", "PTO speed", default_unit="rpm")
        if speed_rpm < 1:
            raise InputError(f"{quote(text)} has no speed.", "Write it as in 50hp@540.")
        return power_w / (speed_rpm * math.tau / 60)
    if dimension_of(unit_in(text), ("power",)):
        raise InputError(
            f"{quote(text)} is a power, and its torque at 540 rpm is nearly twice that at 1000.",
            f"Add the PTO speed: {quote(power + '@540')} or {quote(power + '@1000')}.",
        )
    if speed is not None:
        parse(speed, "speed", "PTO speed", default_unit="rpm")  # a torque holds at any speed
    figure = text if speed is None else power
    torque_nm = parse(figure, "torque", what)
    if torque_nm < _LEAST_SLIP_NM and (found := re.match(_POINT_IN_DOUBT, tidy(figure))):
        raise InputError(
            f"{quote(text)} could mean {found[1]}{found[2]}, or less than any PTO clutch holds.",
            f"Write {found[1]}{found[2]} if that is meant.",
        )
    return torque_nm


def _about_the_speed(text: str) -> list[str]:
    """A warning for a power at a speed that no PTO has. `text` has been read already."""
    power, speed = phrases.split_speed(phrases.split_brackets(text)[0])
    found = speed and re.match(r"[0-9]+", phrases.in_figures(speed, "speed"))
    if not found or dimension_of(unit_in(power), ("torque",)):
        return []
    if _PTO_RPM[0] <= int(found[0]) <= _PTO_RPM[1]:
        return []
    return [
        f"In {quote(text)}, the speed is unusual: a PTO turns at 540 or 1000 rpm. Give the speed "
        "of the shaft that the clutch is on, and not the engine's."
    ]


def parse_window(text: str) -> Window:
    """A torque as a maker rates it: one figure, a range, a figure ± some, or a minimum.

    >>> parse_window("540-680 Nm"), parse_window("at least 233 Nm").high_nm
    (Window(low_nm=540.0, high_nm=680.0), None)
    """
    first, again = phrases.split_brackets(text)
    first, again = settled(first, again, lambda each: parse_window(each).nominal_nm, _agree)
    if least := phrases.minimum(first):
        window = Window(parse_torque(least), None)
    elif most := phrases.maximum(first):
        raise InputError(
            f"{quote(text)} is a maximum, and does not say where the clutch slips.",
            f"Give {quote(most)} as a machine's limit; or write a range, as in 540-680 Nm.",
        )
    else:
        window = Window(*_ends(first, parse_torque))
    if again and not math.isclose(
        window.nominal_nm, parse_window(again).nominal_nm, rel_tol=ROUNDED
    ):
        raise disagree(quote(text))
    return window


def parse_middle(text: str, dimension: str) -> float:
    """A quantity, or the middle of a range of them.

    >>> parse_middle("32-33 mm", "length"), parse_middle("1-1/2 turns", "turns")
    (32.5, 1.5)
    """
    return sum(_ends(text, lambda each: parse(each, dimension))) / 2


def _ends(text: str, read: Callable[[str], float]) -> tuple[float, float]:
    if around := phrases.plus_or_minus(text):
        middle = read(around[0])
        by_share = dimension_of(unit_in(around[1]), ("share",))
        off = middle * parse(around[1], "share") / 100 if by_share else read(around[1])
        low, high = middle - off, middle + off
    elif ends := phrases.range_ends(text):
        low, high = map(read, ends)
    else:
        low = high = read(text)
    if low > high:
        raise InputError(
            f"The range {quote(text)} runs downwards.", "Check both numbers: the lower comes first."
        )
    return low, high

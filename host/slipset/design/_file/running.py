"""Running ratings: what a gearbox or a PTO shaft carries all day, which is not a peak limit.

docs/owner/targets.md names the source of every figure here.
"""

import re
from typing import NamedTuple

from slipset.design._file import fields as f
from slipset.design._file.problem import Problem
from slipset.quantities import dimension_of, parse, phrases, quote, unit_in

GEARBOX, DRIVELINE = "gearbox", "driveline"
# Sources put the slip torque at 1 to 3 times the running torque. Targets take the 1.
MOST_OVER_RUNNING = 3


class Series(NamedTuple):
    at_540_nm: int
    at_1000_nm: int
    cross_mm: str  # the cups' diameter, and the length over them


# Metric shafts. Each torque is the lowest of three sellers' tables.
SERIES = {
    1: Series(at_540_nm=210, at_1000_nm=170, cross_mm="22 x 54"),
    2: Series(at_540_nm=270, at_1000_nm=220, cross_mm="23.8 x 61.2"),
    3: Series(at_540_nm=390, at_1000_nm=330, cross_mm="27 x 70"),
    4: Series(at_540_nm=460, at_1000_nm=380, cross_mm="27 x 74.6"),
    5: Series(at_540_nm=619, at_1000_nm=512, cross_mm="30.2 x 80"),
    6: Series(at_540_nm=817, at_1000_nm=697, cross_mm="30.2 x 92"),
    7: Series(at_540_nm=970, at_1000_nm=811, cross_mm="35 x 94"),
    8: Series(at_540_nm=1200, at_1000_nm=1032, cross_mm="35 x 106.5"),
    9: Series(at_540_nm=1560, at_1000_nm=1340, cross_mm=""),
}
_A_SERIES = (
    r"(?:an? )?(?:metric )?(?:(series|size|t|category|cat\.?)[ -]?)?([0-9]{1,4})([ -]series)?"
    r"(?: pto)?(?: shaft| driveline)?"
)
_OWN_RATING = 'Write the power or torque that its maker gives, as in "35 hp at 540 rpm".'


class Running(NamedTuple):
    part: str  # GEARBOX or DRIVELINE
    torque_nm: float
    series: int | None = None  # where the torque comes from the table
    speed_assumed: bool = False


def gearbox(text: str) -> Running:
    return Running(GEARBOX, _torque_nm(text))


def driveline(text: str, machine_speed: str | None = None) -> Running:
    """A series, or the shaft's own rating. With no speed, a series has its lower torque."""
    name, speed = phrases.split_speed(text)
    found = re.fullmatch(_A_SERIES, name, re.IGNORECASE)
    if not found:
        if re.match("[a-z]+ ?[0-9]+$", name, re.IGNORECASE):
            raise Problem(f"slipset has no rating for a {quote(name)} shaft.", _OWN_RATING)
        return Running(DRIVELINE, _torque_nm(text))
    if "cat" in name.lower():
        raise Problem(
            f"{quote(name)} could be a metric series or an American category.",
            f'If it is the first, write "series {found[2]}". {_OWN_RATING}',
        )
    number, speed = int(found[2]), speed or machine_speed
    if number not in SERIES:
        raise Problem(f"slipset knows the metric series 1 to 9, and not {number}.", _OWN_RATING)
    speed_rpm = parse(speed, "speed", "PTO speed", default_unit="rpm") if speed else 1000
    if not 1 <= speed_rpm <= 1000:
        raise Problem(f"A series has no rating at {speed_rpm:g} rpm.", _OWN_RATING)
    torque_nm = SERIES[number].at_540_nm if speed_rpm <= 540 else SERIES[number].at_1000_nm
    return Running(DRIVELINE, torque_nm, series=number, speed_assumed=not speed)


def names_a_series(text: str) -> bool:
    """In words: a bare number could be anything."""
    found = re.fullmatch(_A_SERIES, phrases.split_speed(text)[0], re.IGNORECASE)
    return bool(found and (found[1] or found[3]))


def is_power(text: str) -> bool:
    figure = phrases.split_speed(phrases._split_duty(text)[0])[0]
    figure = phrases.maximum(figure) or figure
    lowest = (phrases.range_ends(figure) or [figure])[0]
    return bool(dimension_of(unit_in(lowest), ("power",)))


def _torque_nm(text: str) -> float:
    """The bottom of a range. "Up to 40 hp" is what a rating says anyway."""
    figure, duty = phrases._split_duty(text)
    if duty == phrases._PEAK:
        raise Problem(f"{quote(text)} is a peak, not a running rating.", "Write it as limit.")
    if not duty and phrases.maximum(figure) and not is_power(figure):
        raise Problem(
            f"{quote(text)} could be a peak or a running rating.",
            'Write a peak as limit. Add "continuous" to a running rating.',
        )
    return f._limit_nm(figure)

"""The one setting whose torque is known, on a clutch that has no line yet."""

from typing import NamedTuple

from slipcore import _guards
from slipcore.band import Belief
from slipcore.fixed import scale
from slipcore.units import SLIP
from slipset import advice
from slipset.calibration import limits
from slipset.quantities import show

_Z95 = 1_960_000


class Point(NamedTuple):
    setting: str
    value: int
    slip: int
    band: tuple[int, int]
    gives: str  # the same in words, with where it comes from
    cautions: list[str]


def known_points(belief: Belief, system: str) -> list[Point]:
    """The last adopted check, and then the maker's point."""
    design, points = belief.design, []
    if made := belief.checked_point():
        gives = f"{show(SLIP, made.slip, system)}, as checked"
        points.append(Point(made.setting, made.value, made.slip, (made.low, made.high), gives, []))
    if design.makers_setting and design.windows:
        (setting, value), (slip, low, high) = design.makers_setting, design.windows[0]
        # The maker's window, or wider as one set of linings differs from another.
        _, _, lining_friction, _ = design.scatter.spread
        half = scale(scale(slip, lining_friction), _Z95)
        band = min(low, slip - half), max(high or 0, slip + half)
        gives = f"{advice.wanted(design, slip, system)}, by its maker"
        cautions = [advice.ONLY_A_MINIMUM] if high is None else []
        points.append(Point(setting, value, slip, band, gives, cautions))
    return points


def nearest_known(belief: Belief, setting: str, system: str) -> Point | None:
    """What there is to go by in a setting that has no line."""
    points = [] if limits.can_use(belief.line, setting) else known_points(belief, system)
    return next((each for each in points if each.setting == setting), None)


def contradiction(belief: Belief, point: Point, value: int, slip: int) -> list[str]:
    """The finding of a check that holds far more than `point` though set no stronger, or less."""
    known = (point.value, point.slip)
    return _guards.contradiction(belief.design, point.setting, known, (value, slip))


def point_at(belief: Belief, setting: str, value: int, system: str) -> Point | None:
    points = known_points(belief, system)
    return next((each for each in points if limits.same(setting, value, each[:2])), None)

"""A drawing for a clutch that came with none: a straight line from its zero through one point."""

from slipcore.design import CONTACT, RELIEF, SOLID, Design, Scatter
from slipcore.fixed import ONE, PPM, divide, interpolate, ratio
from slipcore.units import NUT_TORQUE, PRESSURE, SPRING_LENGTH, TURNS

# The least distance from the zero that can give a slope.
_APART = {TURNS: ONE // 10, SPRING_LENGTH: ONE // 5, NUT_TORQUE: ONE // 2, PRESSURE: ONE // 2}
_LEAST_SLIP = 5 * ONE
_PAST_MAKERS_POINT = 1_500_000
_MAKERS_DOUBT = 100_000
_AIM = {TURNS: 400, SPRING_LENGTH: 2000, NUT_TORQUE: 2000}


def stronger(design: Design, setting: str) -> int:
    """+1 if more of this setting raises the slip torque, else -1."""
    loosens = setting == SPRING_LENGTH or (setting == TURNS and design.origin == SOLID)
    return -1 if loosens != (design.kind == RELIEF) else 1


def zero(design: Design, setting: str, found: dict[str, int]) -> int | None:
    """Where the clutch holds nothing: at contact or no pressure, else where it was `found` to."""
    if setting == PRESSURE or (
        setting == TURNS and design.kind != RELIEF and design.origin == CONTACT
    ):
        return 0
    return found.get(setting)


def clear_of_zero(design: Design, setting: str, foot: int, value: int) -> bool:
    return stronger(design, setting) * (value - foot) >= _APART[setting]


def zero_of_two(design: Design, setting: str, pairs: list[list[int]]) -> int | None:
    """Where two [slip torque, setting] pairs, the weaker first, put the zero; if they can."""
    (weak, loose), (strong, tight) = pairs
    apart = 5 * strong >= 6 * weak and clear_of_zero(design, setting, loose, tight)
    return interpolate(pairs, 0) if apart else None


def reach(drawn: Design, furthest: int) -> int:
    """How far a sketch may be followed, as a load, given the greatest that has been checked."""
    most = 2 * furthest or _PAST_MAKERS_POINT
    for setting, ((_, foot), (_, point)) in drawn.curves.items():
        if stronger(drawn, setting) < 0:
            # This setting ends at zero, with the springs solid: go no more than halfway there.
            most = min(most, ((furthest or PPM) + ratio(foot, foot - point)) // 2)
    return max(most, furthest)


def sketch(design: Design, setting: str | None, foot: int, value: int, slip: int) -> Design:
    """The design with a curve. Its top is the point, or where a relief clutch's nuts are loose."""
    slip, plain = max(slip, _LEAST_SLIP), design.to_plain()
    if setting is None:
        plain["max_slip"] = slip
        return Design.from_plain(plain)
    if design.kind == RELIEF and setting != SPRING_LENGTH and design.origin == CONTACT and foot > 0:
        slip, value = divide(slip * foot, foot - value), 0
    old = design.scatter
    aim = {setting: old.aim.get(setting) or _AIM.get(setting) or abs(value) // 100}
    spread = [_MAKERS_DOUBT if design.kind == RELIEF else 0, _MAKERS_DOUBT, _MAKERS_DOUBT, 0]
    plain["more"]["curves"] = {setting: [[0, foot], [slip, value]]}
    drawn = Design.from_plain(plain)
    drawn.scatter = Scatter([0] * 4, spread, old.drift, old.pull, old.find, old.check, aim)
    drawn.max_slip, drawn.summary = slip, None
    if setting == NUT_TORQUE:
        drawn.nut_limit = design.nut_limit or 3 * max(foot, value) // 2
    return drawn

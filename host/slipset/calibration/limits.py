"""What can be asked of a clutch: its settings, its range, and readings that could be real."""

from collections.abc import Mapping, Sequence
from typing import Any

from slipcore import _guards
from slipcore.band import Belief
from slipcore.clutch import Clutch, Machine
from slipcore.design import FACTORY, SHEAR, SOLID, UNMEASURED, Design
from slipcore.fixed import ONE
from slipcore.line import Line, fit
from slipcore.measurement import ADOPTED
from slipcore.units import FROM_FREE, METRIC, NUT_TORQUE, PRESSURE, SLIP, SPRING_LENGTH, TURNS, Unit
from slipset import advice
from slipset.errors import InputError
from slipset.logbook.verdicts import find_machine
from slipset.quantities import MAX_SETTING, MAX_SLIP_NM, quote, show

_WIDEST_GAP = 15 * ONE  # mm
# No PTO clutch goes further. For those whose design gives no range.
_FURTHEST = {TURNS: 30, FROM_FREE: 30, SPRING_LENGTH: 300, NUT_TORQUE: 300, PRESSURE: 1000}


def least_value(design: Design, setting: str) -> int:
    """Only turns from a factory setting go below zero."""
    return -MAX_SETTING * ONE if (setting, design.origin) == (TURNS, FACTORY) else 0


def makers_setting(design: Design) -> tuple[str, int] | None:
    """The one that the manual gives, or else the one that the clutch was delivered at."""
    if design.makers_setting:
        return design.makers_setting[0], design.makers_setting[1]
    return (TURNS, 0) if design.origin == FACTORY and TURNS in design.curves else None


def slip_range(line: Line) -> tuple[int, int]:
    """The least and the most slip torque that some usable setting gives."""
    lowest, highest = [], []
    for setting in line.settings:
        least = least_value(line.design, setting)
        ends = [max(least, line.curves[setting][end][1]) for end in (0, -1)]
        if setting == NUT_TORQUE and line.design.nut_limit:
            ends = [min(end, line.design.nut_limit) for end in ends]
        lowest.append(line.slip_at(setting, ends[0]))
        highest.append(min(line.max_slip, line.slip_at(setting, ends[1])))
    return min(lowest, default=0), max(highest, default=line.max_slip)


def show_range(line: Line, system: str = METRIC) -> str:
    """Rounded inward, so that both ends as shown can be set."""
    unit = Unit(SLIP, system)
    lowest, highest = (unit.from_base(end) for end in slip_range(line))
    return f"{-(-lowest // ONE)} to {highest // ONE} {unit.label}"


def require_adjustable(clutch: Clutch) -> None:
    if not clutch.design.adjustable:
        name = advice.shell_word(clutch.name)
        step = f"It can be checked: `slipset check {name} --slip TORQUE`."
        if clutch.design.kind == SHEAR:
            step += " `slipset design FILE` says which bolts protect its machines."
        raise InputError(advice.cannot_be_set(clutch.design), step)


def machine_named(clutch: Clutch, name: str, hint: str = "") -> Machine:
    if found := find_machine(clutch.machines, name):
        return found
    known = ", ".join(quote(each.name) for each in clutch.machines)
    raise InputError(
        f"{quote(clutch.name)} has no machine named {quote(name)}.",
        (f"Its machines are {known}." if known else "Its design file names no machines.") + hint,
    )


def can_use(line: Line, setting: str) -> bool:
    return line.by_angle if setting == FROM_FREE else setting in line.settings


def same(setting: str, value: int, other: Sequence[Any] | None) -> bool:
    """Whether a setting and its value are the other pair, as far as the digits shown can tell."""
    return bool(
        other and other[0] == setting and abs(value - other[1]) <= _guards.ROUNDING[setting]
    )


def too_short(design: Design, at: Mapping[str, int], system: str) -> list[str]:
    """A warning, if this setting has the springs under their least length."""
    if at.get(SPRING_LENGTH, design.least_length) >= design.least_length:
        return []
    least = show(SPRING_LENGTH, design.least_length, system)
    return [f"The springs are shorter than their least length, {least}: loosen the nuts."]


def no_line(clutch: Clutch, belief: Belief, system: str, setting: str | None = None) -> InputError:
    """Why no torque can be given, at all or by one setting, and what to measure."""
    design, name = clutch.design, quote(clutch.name)
    if belief.line.known:
        if design.use != UNMEASURED:
            return drag_unknown(clutch)
        known = " or ".join(advice.SETTING_NAMES[each] for each in belief.line.settings)
        cause = f"{name} has not been measured by {advice.SETTING_NAMES[setting or TURNS]}."
        return InputError(cause, f"Give its {known}.")
    begun = any(each.state == ADOPTED for each in clutch.measurements)
    cause = f"No setting can be given for {name} until it is measured{' further' if begun else ''}."
    if design.makers_setting:
        own, value = design.makers_setting
        cause += f" The maker's setting is {advice.as_set(design, own, value, system)}"
        if design.windows:
            cause += f", for {advice.wanted(design, design.windows[0][0], system)}"
        cause += "."
    return InputError(cause, to_measure(clutch.name, belief, system))


def to_measure(name: str, belief: Belief, system: str) -> str:
    """The next step towards a line, on a clutch that has none."""
    waiting = belief.account.waiting
    checked = waiting.setting if waiting and waiting.setting != FROM_FREE else None
    return advice.what_to_measure(name, belief.account.given, belief.wanted(), system, checked)


def require_setting(clutch: Clutch, setting: str, value: int) -> None:
    if (TURNS if setting == FROM_FREE else setting) not in clutch.design.measurable:
        raise InputError(
            f"{quote(clutch.name)} is not set by {advice.SETTING_NAMES.get(setting, setting)}.",
            f"Give its {_choices(clutch)}.",
        )
    if not least_value(clutch.design, setting) <= value <= MAX_SETTING * ONE:
        raise InputError(
            f"The {advice.SETTING_NAMES[setting]} is {'below zero' if value < 0 else 'too large'}.",
            "Check the number and its unit.",
        )


def drag_unknown(clutch: Clutch) -> InputError:
    return InputError(
        f"Nut torque means nothing on {quote(clutch.name)} until the drag of its nuts is measured.",
        advice.measure_drag(clutch.name),
    )


def validate_check(
    clutch: Clutch, at: dict[str, int], slip: int, system: str = METRIC
) -> dict[str, int]:
    """The setting to store with a check, or an InputError if the check cannot be judged."""
    if not 0 < slip <= MAX_SLIP_NM * ONE:
        raise InputError(
            f"The slip torque is not between 0 and {MAX_SLIP_NM} N·m.",
            "Check the number and its unit. A clutch that turns by hand is at its free-slip "
            "point: enter that with `slipset recalibrate`.",
        )
    if not clutch.design.adjustable:
        return {}
    if len(at) != 1:
        raise InputError(
            f"A check of {quote(clutch.name)} needs the one setting it was made at.",
            f"Give its {_choices(clutch)}.",
        )
    ((setting, value),) = at.items()
    line = fit(clutch.design, clutch.measurements)
    require_reading(clutch, line, setting, value, system)
    return dict(at)


def require_reading(clutch: Clutch, line: Line, setting: str, value: int, system: str) -> None:
    """That the clutch can have stood at this setting."""
    require_setting(clutch, setting, value)
    design, far = clutch.design, f"{show(setting, value, system)} is far outside the"
    step = "Give the setting that the clutch stood at, and check its unit."
    is_gap = design.origin == SOLID and setting == SPRING_LENGTH and value <= _WIDEST_GAP
    if is_gap and setting not in design.curves:
        raise InputError(
            f"{show(setting, value, system)} may be the gap under the spring, which is not a "
            "spring length.",
            "Give the turns back from flat springs, or `maker` for the maker's own setting.",
        )
    makers = makers_setting(design)
    if makers and setting == makers[0] == SPRING_LENGTH and not 0.25 < value / makers[1] < 4:
        raise InputError(
            f"{show(setting, value, system)} is nothing like the maker's spring length, "
            f"{show(setting, makers[1], system)}. Are inches and mm mixed up?",
            step,
        )
    if design.use == UNMEASURED or setting == FROM_FREE:
        if abs(value) > _FURTHEST[setting] * ONE:
            raise InputError(f"{far} {advice.SETTING_NAMES[setting]} of any PTO clutch.", step)
        return
    if setting not in line.settings:
        raise drag_unknown(clutch)
    ends = [curve[setting][end][1] for curve in (line.curves, design.curves) for end in (0, -1)]
    least, most = min(ends), max(ends)
    if not 2 * least - most <= value <= 2 * most - least:
        end = show(setting, most if value > most else least, system)
        what = f"{advice.SETTING_NAMES[setting]} of {quote(clutch.name)}"
        from slipset.calibration._mistyped import likely_slip  # `setting` seldom needs it

        asked = likely_slip(setting, value, most * 2 // 3, system)
        raise InputError(f"{far} {what}, which ends at {end}.{asked}", step)


def _choices(clutch: Clutch) -> str:
    return " or ".join(advice.SETTING_NAMES[setting] for setting in clutch.design.measurable)

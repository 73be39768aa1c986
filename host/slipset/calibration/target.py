"""From a target slip torque to what the mechanic sets."""

import time
from typing import NamedTuple

from slipcore import _bedding
from slipcore import limits as machine_limits
from slipcore.band import Belief
from slipcore.clutch import Clutch, Machine
from slipcore.line import Line
from slipcore.units import FROM_FREE, METRIC, SLIP, SPRING_LENGTH
from slipset import advice
from slipset.calibration import _integers, cautions, limits
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook.unsound import require_sound
from slipset.logbook.verdicts import find_machine
from slipset.quantities import from_fixed, parse_target, quote, show
from slipset.quantities.ratings import _about_the_speed

# A measurement is worth recommending if it leaves at most this share of the band.
_WORTHWHILE = 0.9
_OR_A_TORQUE = " A target can also be a torque, as in 600Nm, or a power, as in 50hp@540."


class Change(NamedTuple):
    """Reaching a target by turning the nuts from where they stand."""

    name: str  # of the machine that they stand set for; empty if it is none
    slip: int  # what the clutch gives before
    turns: int  # to tighten every nut; negative is to loosen
    band: tuple[int, int]


class Setting(NamedTuple):
    clutch: Clutch
    slip: int
    values: dict[str, int]  # every usable setting, the preferred one first
    bands: dict[str, tuple[int, int]]  # setting: the 95 % band of a clutch set by it
    too_wide: bool  # the first band reaches outside the clutch's tolerance
    narrowing: tuple[int, str] | None  # if so: the best measurement, after the half-width it leaves
    machine: Machine | None
    warnings: list[str]
    from_free: int | None = None  # turns from the free-slip point: loosened on a relief clutch
    from_free_band: tuple[int, int] | None = None
    changes: tuple[Change, ...] = ()  # from each other machine's target, or from where it stands
    first_work: "Setting | None" = None  # what to set while its new linings have yet to work

    @property
    def band(self) -> tuple[int, int]:
        return next(iter(self.bands.values()))


def setting(
    logbook: Logbook,
    name: str,
    target: str | int,
    factor: float = 1.0,
    machine: str | None = None,
    system: str = METRIC,
    start: str | tuple[str, int] | None = None,
) -> Setting:
    """What to set for a torque, a power at a speed or a machine preset; messages in `system`.

    `start` is where the clutch stands: the target it was set for, or a setting and its value.
    """
    saved = logbook.clutch(name)
    clutch = saved.clutch
    require_sound(logbook, clutch.history, system)
    limits.require_adjustable(clutch)
    chosen = None if machine is None else limits.machine_named(clutch, machine, _OR_A_TORQUE)
    slip, preset = target_of(clutch, target, factor)
    _keep_under(preset, slip, system)
    found = setting_for(clutch, slip, chosen or preset, system)
    if start is not None:
        found = found._replace(changes=(_change_from(clutch, start, slip, system),))
    if logbook.status(saved.id).new_linings:
        found = found._replace(first_work=_for_first_work(found, system))
    own = cautions._past_makers_setting(clutch, found.values, found.slip, system) + found.warnings
    if isinstance(target, str) and not preset:
        own += _about_the_speed(target)
    return found._replace(warnings=cautions.with_logbook(logbook, saved, own, system))


def _usual_target(clutch: Clutch, machine: str | None = None) -> str | None:
    """The name of the machine that is meant when no target is given: `machine`, or the only one."""
    if machine is not None:
        return limits.machine_named(clutch, machine).name
    return clutch.machines[0].name if len(clutch.machines) == 1 else None


def _target_if_none(clutch: Clutch, machine: str | None) -> str | None:
    """A maker's setting comes before a machine's target."""
    usual = _usual_target(clutch, machine)
    return None if limits.makers_setting(clutch.design) else usual


def _for_first_work(found: Setting, system: str) -> Setting | None:
    machines = found.clutch.machines
    machine = found.machine or (machines[0] if len(machines) == 1 else None)
    aim = _bedding.aim(found.slip, machine.limit if machine else None)
    try:
        return setting_for(found.clutch, aim, found.machine, system)
    except InputError:  # only one setting of it is known
        return None


def target_of(clutch: Clutch, target: str | int, factor: float = 1.0) -> tuple[int, Machine | None]:
    """A target as a slip torque, with the machine if it names one."""
    preset = None
    if isinstance(target, str):
        if any(map(str.isnumeric, target)) and not find_machine(clutch.machines, target):
            return parse_target(target, factor), None
        preset = limits.machine_named(clutch, target, _OR_A_TORQUE)
        target = preset.target
    target = _integers.slip_torque(target)
    return parse_target(f"{from_fixed(target):.4f} Nm", factor), preset


def setting_for(
    clutch: Clutch,
    slip: int,
    machine: Machine | None = None,
    system: str = METRIC,
    now: int | None = None,
) -> Setting:
    """The same for a clutch in hand. InputError if the clutch or the machine cannot take it."""
    limits.require_adjustable(clutch)
    _keep_under(machine, slip, system)
    belief = Belief(clutch.design, clutch.measurements, int(time.time()) if now is None else now)
    line = belief.line
    if not line.settings:
        return _at_a_known_point(clutch, belief, slip, machine, system)
    values = line.settings_for(slip)
    if not values:
        raise _out_of_range(clutch, line, slip, system)
    bands = {each: belief.band(each, value) for each, value in values.items()}
    first = next(iter(values.items()))
    low, high = bands[first[0]]
    too_wide, narrowing = belief.too_wide(*first), None
    best = belief.narrowing(*first) if too_wide else []
    if best and best[0][0] <= _WORTHWHILE * (high - low) / 2:
        narrowing = best[0]
    highest = max(band[1] for band in bands.values())
    warnings = cautions.about_limits(clutch, machine, slip, highest, "The target is", system)
    warnings += cautions.about_line(belief, clutch.name, slip, system)
    found = Setting(clutch, slip, values, bands, too_wide, narrowing, machine, warnings)
    others = [each for each in clutch.machines if each.target != slip]
    changes = [_change(belief, each.name, each.target, slip) for each in others]
    found = found._replace(changes=tuple(filter(None, changes)))
    if has_own_angle(belief) and (angle := line.from_free(slip)) is not None:
        return found._replace(from_free=angle, from_free_band=belief.band(FROM_FREE, angle))
    return found


def has_own_angle(belief: Belief) -> bool:
    """Whether turns from the free-slip point are other than the clutch's ordinary turns."""
    return belief.line.by_angle and belief.design.tightening_lowers


def _at_a_known_point(
    clutch: Clutch, belief: Belief, slip: int, machine: Machine | None, system: str
) -> Setting:
    """With no line, a target gets the setting that is known to pass a check for it."""
    from slipset.calibration.point import known_points  # most clutches have a line

    for point in known_points(belief, system):
        low, high = clutch.design.window(point.slip)
        if low <= slip <= (high or point.slip):
            _keep_under(machine, point.slip, system)
            top = point.band[1]
            warnings = cautions.about_limits(clutch, machine, point.slip, top, "It gives", system)
            if show(SLIP, slip, system) != show(SLIP, point.slip, system):
                warnings.append(f"Only this setting is known, and it gives {point.gives}.")
            values, bands = {point.setting: point.value}, {point.setting: point.band}
            warnings += point.cautions
            return Setting(clutch, point.slip, values, bands, True, None, machine, warnings)
    raise limits.no_line(clutch, belief, system)


def _out_of_range(clutch: Clutch, line: Line, slip: int, system: str) -> InputError:
    step, least = (
        "Choose a target within that range, or use another clutch.",
        line.design.least_length,
    )
    if slip > line.max_slip:
        by_length = least and SPRING_LENGTH in line.settings
        if by_length and line.setting_for(SPRING_LENGTH, slip) < least:
            step = (
                f"The springs may not be shorter than {show(SPRING_LENGTH, least, system)}. {step}"
            )
        elif not clutch.design.curves and not clutch.design.rated:
            step = "To go further, set it near the top of that range and adopt a check there."
    return InputError(
        f"{show(SLIP, slip, system)} is outside the range of {quote(clutch.name)}, which can "
        f"be set from {limits.show_range(line, system)}.",
        step,
    )


def _change(belief: Belief, name: str, before: int, after: int) -> Change | None:
    value = belief.line.from_free(before) if belief.line.by_angle else None
    move = None if value is None else belief.change(FROM_FREE, value, after)
    return Change(name, before, move.turns, (move.low, move.high)) if move else None


def _change_from(clutch: Clutch, start: str | tuple[str, int], slip: int, system: str) -> Change:
    belief = Belief(clutch.design, clutch.measurements, int(time.time()))
    change = None
    if isinstance(start, str):
        before, preset = target_of(clutch, start)
        setting_for(clutch, before, None, system)  # says why, if it cannot have been set so
        change = _change(belief, preset.name if preset else "", before, slip)
    else:
        limits.require_reading(clutch, belief.line, *start, system)
        if limits.can_use(belief.line, start[0]) and (move := belief.change(*start, slip)):
            change = Change("", belief.line.slip_at(*start), move.turns, (move.low, move.high))
    if change is None:
        raise InputError(
            f"No angle is known that takes {quote(clutch.name)} from there to that target.",
            "Leave out --from or --at, and set it afresh.",
        )
    return change


def _keep_under(machine: Machine | None, slip: int, system: str) -> None:
    if machine and machine_limits.judge([machine], slip, machine=machine).over:
        raise InputError(
            f"{show(SLIP, slip, system)} is {advice.over_limit(machine, system)}: the clutch "
            "would not protect it.",
            "Choose a lower target.",
        )

"""From a setting to the slip torque: a clutch as it stands, or at its maker's setting."""

import time
from typing import NamedTuple

from slipcore.band import Belief
from slipcore.clutch import Clutch, Machine
from slipcore.line import on_the_line
from slipcore.units import METRIC
from slipset import advice
from slipset.calibration import cautions, limits
from slipset.calibration.point import point_at
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook.unsound import require_sound
from slipset.quantities import quote, show


class Standing(NamedTuple):
    clutch: Clutch
    setting: str
    value: int
    slip: int | None  # None at a maker's setting whose torque nobody knows
    band: tuple[int, int] | None
    makers: bool  # it is the maker's setting
    warnings: list[str]


def standing_of(
    logbook: Logbook,
    name: str,
    at: tuple[str, int] | None = None,
    machine: str | None = None,
    system: str = METRIC,
) -> Standing:
    """What a clutch gives at a setting and its value; by default, at the maker's."""
    saved = logbook.clutch(name)
    require_sound(logbook, saved.clutch.history, system)
    named = None if machine is None else limits.machine_named(saved.clutch, machine)
    found = standing_at(saved.clutch, at, named, system)
    values = {found.setting: found.value}
    own = cautions._past_makers_setting(saved.clutch, values, found.slip or 0, system)
    own += found.warnings
    return found._replace(warnings=cautions.with_logbook(logbook, saved, own, system))


def standing_at(
    clutch: Clutch,
    at: tuple[str, int] | None = None,
    machine: Machine | None = None,
    system: str = METRIC,
    now: int | None = None,
) -> Standing:
    """The same for a clutch in hand. InputError if nothing is known of that setting."""
    design = clutch.design
    limits.require_adjustable(clutch)
    belief = Belief(design, clutch.measurements, int(time.time()) if now is None else now)
    where = at or limits.makers_setting(design)
    if not where:
        if not belief.line.known:
            raise limits.no_line(clutch, belief, system)
        raise InputError(
            f"{quote(clutch.name)} has no maker's setting, so it needs a target.",
            "Add one, as in 600Nm or 50hp@540; or ask what a setting gives, with --at.",
        )
    setting, value = where
    makers, warnings = (
        limits.same(setting, value, design.makers_setting),
        limits.too_short(design, {setting: value}, system),
    )
    limits.require_reading(clutch, belief.line, setting, value, system)
    slip, band = None, None
    if limits.can_use(belief.line, setting):
        slip, band = belief.line.slip_at(setting, value), belief.band(setting, value)
        warnings += _off_the_line(belief, setting, value, slip, system)
    elif point := point_at(belief, setting, value, system):
        slip, band = point.slip, point.band
        warnings += point.cautions
    elif not makers:
        unknown = limits.no_line(clutch, belief, system, setting)
        raise InputError(" ".join([*warnings, unknown.cause]), unknown.next_step)
    if slip and band:
        warnings += cautions.about_limits(clutch, machine, slip, band[1], "That is", system)
    return Standing(clutch, setting, value, slip, band, makers, warnings)


def _off_the_line(belief: Belief, setting: str, value: int, slip: int, system: str) -> list[str]:
    design = belief.design
    if not slip and on_the_line(design, setting, value):
        return ["That is at or past the free-slip point: the clutch drives nothing."]
    if slip > belief.line.max_slip or not on_the_line(design, setting, value):
        end = show(setting, belief.line.setting_for(setting, belief.line.max_slip), system)
        return [
            f"That is past the furthest that it can be set, {end}. The springs may be solid or "
            f"flat, and the clutch may not slip at all. {advice.get_under_limit(design)}"
        ]
    if design.known and not design.known[0] <= slip <= design.known[1]:
        return ["That is outside the manual's points, so the slip torque is only an estimate."]
    return []

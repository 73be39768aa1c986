"""Which setting to give when no target is asked for: the maker's, or one that has passed."""

from typing import NamedTuple

from slipset.calibration import cautions, limits
from slipset.calibration._checked import Checked, against_makers_setting, passed_check
from slipset.calibration.standing import Standing, standing_of
from slipset.calibration.target import _usual_target
from slipset.logbook import Logbook


class Usual(NamedTuple):
    makers: Standing
    checked: Checked | None  # another setting, at which it passed its last check. That comes first
    against: list[str]  # else why the maker's setting is too strong, if anything says so
    warnings: list[str]  # on the setting that comes first
    machine: str | None  # one whose own setting is to be given too


def usual_setting(logbook: Logbook, name: str, machine: str | None, system: str) -> Usual:
    saved, makers = logbook.clutch(name), standing_of(logbook, name, None, machine, system)
    checked, machine = passed_check(logbook, saved), _usual_target(saved.clutch, machine)
    if checked and checked.machine == machine:
        machine = None
    if checked and not limits.same(checked.setting, checked.value, (makers.setting, makers.value)):
        own = checked.past_maker(saved.clutch, system)
        warnings = cautions.with_logbook(logbook, saved, own, system)
        return Usual(makers, checked, against=[], warnings=warnings, machine=machine)
    against = against_makers_setting(logbook, saved, system)
    return Usual(makers, checked=None, against=against, warnings=makers.warnings, machine=machine)

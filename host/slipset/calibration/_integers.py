"""Checks the quantities that a program passes in. The logbook holds only integers."""

from collections.abc import Iterable, Mapping
from typing import SupportsIndex

from slipcore.fixed import ONE
from slipset.errors import InputError

_FINEST = ONE // 100
_HOW = "Quantities count in ten-thousandths, as parse_target and parse_setting return them."


def whole(value: object) -> int:
    if isinstance(value, float) and value.is_integer() and abs(value) >= ONE:
        return int(value)  # such as 590 * 1e4
    if not isinstance(value, SupportsIndex):
        raise InputError(f"The quantity {value!r} is not an integer.", _HOW)
    return value.__index__()


def _setting(value: object) -> int:
    setting = whole(value)
    if 0 < abs(setting) < _FINEST:
        raise InputError(f"The setting {setting} means less than 0.01 of its unit.", _HOW)
    return setting


def slip_torque(value: object) -> int:
    torque = whole(value)
    if 0 < torque < ONE:
        raise InputError(f"The slip torque {torque} means less than 1 N·m.", _HOW)
    return torque


def settings(at: object) -> dict[str, int]:
    """From a mapping, or from the one pair that `parse_setting` returns."""
    if isinstance(at, tuple) and len(at) == 2 and isinstance(at[0], str):
        return {at[0]: _setting(at[1])}
    if not isinstance(at, Mapping):
        raise InputError(f"The setting {at!r} is not a name with an integer.", _HOW)
    return {setting: _setting(value) for setting, value in at.items()}


def each_nut(readings: object) -> list[int]:
    """From one reading for all the nuts, or one for each."""
    if isinstance(readings, Iterable) and not isinstance(readings, str):
        return [_setting(each) for each in readings]
    return [_setting(readings)]

"""Reads the torque and the speeds as they are typed."""

import math
import re
from collections.abc import Sequence

from slipcore.design import SHEAR
from slipset.design.elements.shear_pin import OVER_WORKING_TORQUE
from slipset.errors import InputError
from slipset.quantities import (
    dimension_of,
    from_fixed,
    parse,
    parse_factor,
    parse_target,
    quote,
    unit_in,
)
from slipset.quantities._lists import split_list

_AT = re.compile("@| at ", re.IGNORECASE)
_FASTEST_RPM = 20_000


def read_speeds(texts: Sequence[str], torque: str) -> tuple[float, ...]:
    """Those of --speed, and that of a power such as 50hp@540."""
    speeds = []
    listed = [each for text in texts for each in split_list(text)]
    for text in [*listed, *_AT.split(torque, maxsplit=1)[1:]]:
        speeds.append(parse(text, "speed", "--speed", default_unit="rpm"))
        if not 1 <= speeds[-1] <= _FASTEST_RPM:
            raise InputError(
                f"--speed: {quote(text)} is outside 1 to {_FASTEST_RPM} rpm.",
                "A PTO turns at 540 or 1000 rpm.",
            )
    if not speeds:
        raise InputError("The speed is missing.", "Add --speed 540 or --speed 1000, or both.")
    return tuple(dict.fromkeys(speeds))


def _is_power(text: str) -> bool:
    return bool(dimension_of(unit_in(_AT.split(text, maxsplit=1)[0]), ("power",)))


def margin_said(kind: str, text: str, factor: str | None) -> str:
    """What was made of a power that came with no factor."""
    if factor is not None or not _is_power(text):
        return ""
    if kind == SHEAR:
        return f"That is {OVER_WORKING_TORQUE} times the power's torque; --factor changes it."
    return "That is the power's own torque, so it slips at full load; --factor adds a margin."


def read_torque(
    kind: str, torque: str | None, power: str | None, factor: str | None, speeds: Sequence[float]
) -> float:
    """A power is a working load: its torque is greatest at the lowest speed, and a shear bolt
    needs a margin over it. A torque is the release torque itself."""
    text = torque or power
    if not text or (torque and power):
        raise InputError(
            "Both --torque and --power are given." if text else "The torque is missing.",
            "Give one of them: --torque 1200Nm, or --power 50hp.",
        )
    figure, *speed = _AT.split(text, maxsplit=1)
    if power:
        parse(figure, "power", "--power")
    is_power = _is_power(text)
    usual = OVER_WORKING_TORQUE if is_power and kind == SHEAR else 1
    if is_power and not speed:
        text = f"{text}@{min(speeds):.0f}"
    torque_nm = from_fixed(parse_target(text, usual if factor is None else parse_factor(factor)))
    if torque_nm < 1:
        raise InputError(f"{quote(text)} is below 1 N·m.", "Check the number and its unit.")
    return math.ceil(round(10 * torque_nm, 3)) / 10  # or it could not be set to what was asked

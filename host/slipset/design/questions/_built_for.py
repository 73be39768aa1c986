"""Sorts what an owner says that his machine is built for into running ratings and a peak limit."""

import re

from slipset.design._file import running
from slipset.design._file.problem import Problem
from slipset.design._file.running import DRIVELINE, GEARBOX
from slipset.quantities import phrases

LIMIT = "limit"
QUESTION = (
    "What is this machine built for? Give its gearbox's power (such as 40 hp), its PTO shaft's "
    "size (such as series 4), or the peak torque that it may never be given (such as 800 Nm). "
    'Join several with "and". Enter if you don\'t know.'
)


def by_key(answer: str) -> dict[str, str]:
    """Unless words say otherwise, a power is a running rating and a torque is a peak."""
    found: dict[str, str] = {}
    parts = (
        [answer]
        if "between" in answer.lower()
        else re.split(r",? and |; ?|, (?![0-9]+ ?rpm)", answer)
    )
    for part in filter(None, map(str.strip, parts)):
        key = _key_of(part)
        if key in found:
            raise Problem(f"That gives the {key} twice.", "Give the lower of the two.")
        found[key] = part
    return found


def needs_speed(text: str) -> bool:
    return phrases.split_speed(text)[1] is None and (
        running.is_power(text) or running.names_a_series(text)
    )


def _key_of(text: str) -> str:
    duty = phrases._split_duty(text)[1]
    if running.names_a_series(text) or re.search("shaft|driveline", text, re.IGNORECASE):
        return DRIVELINE
    if duty:
        return LIMIT if duty == phrases._PEAK else GEARBOX
    return GEARBOX if running.is_power(text) else LIMIT

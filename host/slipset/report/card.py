"""The setting card: its targets, what to set for each, and where its nuts are drawn."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from slipcore import _bedding, limits
from slipcore.band import Belief
from slipcore.clutch import MAX_MACHINES, Clutch, Machine
from slipcore.fixed import ONE, PPM, scale
from slipcore.line import Line
from slipcore.nuts import crosswise
from slipcore.units import SLIP, Unit
from slipset import advice
from slipset.calibration import Setting, setting_for
from slipset.calibration.limits import slip_range
from slipset.errors import InputError

MAX_TARGETS = 4  # beside the machines, so that the card stays one page
_USUAL_ROWS = 10
_MOST_TO_PAIR = 3  # machines; more would have too many angles between them
_FAR_OVER_TARGET = 1.5  # round figures stop here for a machine with no limit
_BAND_OVER = "Band exceeds the limit"
_RING = 76  # in the drawing's units, as is a nut's size


class Target(NamedTuple):
    name: str
    slip: int
    limit: int | None
    setting: Setting | None  # None if it may not or cannot be set
    caution: str


class Ring(NamedTuple):
    """The nuts as seen from their side, numbered clockwise from the top."""

    order: list[int]
    nut_size: float
    nuts: list[tuple[float, float]]
    arrows: list[tuple[float, float, float, float]]


def targets(
    clutch: Clutch,
    line: Line,
    asked: Sequence[int],
    last_set: int | None,
    system: str,
    now: int,
    new_linings: bool = False,
) -> list[Target]:
    """Machine presets, then the targets asked for, the last one set, and round figures.

    `new_linings` have yet to work, and get their machines' lowered aims alone.
    """
    if len(asked) > MAX_TARGETS:
        raise InputError(
            f"A card has room for {MAX_TARGETS} targets of your own.",
            f"Give fewer, or name up to {MAX_MACHINES} machines in the design file.",
        )
    for slip in asked:
        setting_for(clutch, slip, None, system, now)  # says why, if it cannot be set
    if not line.settings:
        return []
    if new_linings and clutch.machines:
        aims = [(each, _bedding.aim(each.target, each.limit)) for each in clutch.machines]
        return [_target(clutch, each.name, aim, each, system, now) for each, aim in aims]
    unit = Unit(SLIP, system)
    rows = [_target(clutch, each.name, each.target, each, system, now) for each in clutch.machines]
    room = _USUAL_ROWS - len(rows) - len(asked) - len(changes(rows))
    # A round figure is of no use where a machine has it already, or none could take it.
    most = max(
        (each.limit or round(each.target * _FAR_OVER_TARGET) for each in clutch.machines),
        default=line.max_slip,
    )
    named = [unit.digits(each.slip) for each in rows]
    figures = {unit.digits(slip): ("", slip) for slip in _round_figures(line, most, unit, room)}
    others = {
        digits: each
        for digits, each in figures.items()
        if digits not in named and not limits.judge(clutch.machines, each[1]).over
    }
    others |= {unit.digits(slip): ("", slip) for slip in asked}
    if last_set and len(rows) + len(asked) < MAX_MACHINES:
        others[unit.digits(last_set)] = ("Last set", last_set)
    in_order = sorted(others.values(), key=lambda each: each[1])
    return rows + [_target(clutch, name, slip, None, system, now) for name, slip in in_order]


def changes(rows: list[Target]) -> list[tuple[str, str, int]]:
    """From each machine to each later one: their names, and the turns to tighten every nut."""
    settings = [each.setting for each in rows if each.setting and each.setting.machine]
    return [
        (change.name, after.machine.name, change.turns)
        for before, after in itertools.combinations(settings, 2)
        for change in after.changes
        if before.machine and after.machine and change.name == before.machine.name
        if len(settings) <= _MOST_TO_PAIR
    ]


def protects(clutch: Clutch, belief: Belief) -> list[tuple[Machine, str]]:
    """Each machine of a clutch that cannot be set, with a caution if it needs one."""
    cautions = {limits.OVER_LIMIT: "This clutch does not protect it", limits.BAND_OVER: _BAND_OVER}
    if advice.only_a_minimum(clutch):
        cautions[limits.WITHIN] = cautions[limits.BAND_OVER] = "It may hold more: check it"
    slip, high = (belief.line.max_slip, belief.band(None)[1]) if belief.line.known else (0, 0)
    return [
        (each, cautions.get(limits.judge([each], slip, machine=each, high=high).verdict, ""))
        for each in clutch.machines
    ]


def ring(count: int) -> Ring:
    size = min(19.0, 0.85 * _RING * math.sin(math.pi / max(count, 2)))
    angles = [math.tau * index / count for index in range(count)]
    nuts = [(_RING * math.sin(angle), -_RING * math.cos(angle)) for angle in angles]
    order, arrows = crosswise(count), []
    for start, end in itertools.pairwise(nuts[number - 1] for number in order):
        gap = (size + 3) / math.dist(start, end)
        dx, dy = gap * (end[0] - start[0]), gap * (end[1] - start[1])
        arrows.append((start[0] + dx, start[1] + dy, end[0] - dx, end[1] - dy))
    return Ring(order, size, nuts, arrows)


def _target(
    clutch: Clutch, name: str, slip: int, machine: Machine | None, system: str, now: int
) -> Target:
    limit = machine.limit if machine else None
    if limits.judge(clutch.machines, slip, machine=machine).over:
        return Target(name, slip, limit, None, "Exceeds the machine's limit")
    try:
        setting = setting_for(clutch, slip, machine, system, now)
    except InputError:
        return Target(name, slip, limit, None, "Outside the clutch's range")
    high = max(high for _, high in setting.bands.values())
    judged, known = (
        limits.judge(clutch.machines, slip, machine=machine, high=high),
        clutch.design.known,
    )
    cautions = []
    if not machine and limits.exceeded(clutch.machines, slip):
        cautions.append("exceeds a machine's limit")
    elif judged.verdict == limits.BAND_OVER:
        cautions.append(_BAND_OVER.lower() if machine else "band exceeds a machine's limit")
    strongest = max((each.target for each in clutch.machines), default=None)
    if strongest and slip > scale(strongest, PPM + clutch.design.tolerance):
        whose = "the target" if len(clutch.machines) == 1 else "every target"
        cautions.append(f"{100 * (slip / strongest - 1):.0f} % over {whose}: too strong")
    if known and not known[0] <= slip <= known[1]:
        cautions.append("outside the manual's points")
    return Target(name, slip, limit, setting, "; ".join(cautions).capitalize())


def _round_figures(line: Line, most: int, unit: Unit, room: int) -> list[int]:
    """At most `room` slip torques that are round in this unit, across the useful range."""
    lowest, highest = (unit.from_base(min(end, most)) / ONE for end in slip_range(line))
    lowest = max(lowest, highest / 5)  # nearer the free-slip point the band swamps the target
    for step in (each * 10**power for power in range(6) for each in (1, 2, 5)):
        steps = range(math.ceil(lowest / step), math.ceil(highest / step))
        if len(steps) <= room:
            slips = [unit.to_base(each * step * ONE) for each in steps]
            return [slip for slip in slips if line.settings_for(slip)]
    return []

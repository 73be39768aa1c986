"""What of a clutch a wrench carries: short names, and the measurements that still matter."""

from collections.abc import Sequence

from anyascii import anyascii

from slipcore._estimator.account import Account
from slipcore._reasons import SEIZED
from slipcore.clutch import Clutch, Machine
from slipcore.compact import fold
from slipcore.design import Design
from slipcore.diagnosis import standing_seizure
from slipcore.history import usable
from slipcore.measurement import WINDOW, WITHDRAWN, Measurement, in_force, in_order
from slipset.logbook import Logbook, SavedClutch

_LABEL = 16
_SPARE = 2  # older measurements, for the line to fall back on after an undo on the wrench
_WITHDRAWN = 12  # carried so that another PC learns of the withdrawal


def label(name: str, taken: Sequence[str] = ()) -> str:
    """The name as the display can show it: nearest ASCII, one row, unlike the others."""
    text = "".join(each for each in anyascii(name) if " " <= each <= "~").strip() or "clutch"
    suffix, number = "", 1
    while True:
        room = _LABEL - len(suffix)
        # Names tend to differ at their ends, so it is the middle that goes.
        short = (text if len(text) <= room else text[: room - 6] + "~" + text[-5:]) + suffix
        if short.lower() not in [each.lower() for each in taken]:
            return short
        number += 1
        suffix = f" #{number}"


def _machine_labels(machines: list[Machine]) -> dict[str, str]:
    """By name."""
    labels: dict[str, str] = {}
    for each in machines:
        labels[each.name] = label(each.name, list(labels.values()))
    return labels


def still_needed(measurements: list[Measurement], freed: bool = False) -> list[Measurement]:
    """`freed` says that the linings have been freed since they were last found seized."""
    kept = in_force(measurements, WINDOW + _SPARE)
    kept += [each for each in in_order(measurements) if each.state == WITHDRAWN][-_WITHDRAWN:]
    seizure = standing_seizure(measurements)
    if seizure and not freed and seizure not in kept:
        kept.append(seizure)
    return in_order(kept)


def for_wrench(logbook: Logbook, saved: SavedClutch, name: str, older: bool = False) -> Clutch:
    """`older` is for the first release's firmware, which reads no summary."""
    clutch = saved.clutch
    labels = _machine_labels(clutch.machines)
    machines = [Machine(labels[each.name], each.target, each.limit) for each in clutch.machines]
    seizure = standing_seizure(clutch.measurements)
    freed = seizure is not None and SEIZED not in logbook.status(saved.id).reasons
    carried = Clutch(name, clutch.history, clutch.design, machines, clutch.measurements)
    # The usual interval goes unsaid, so that an earlier PC finds the bytes that it would send.
    if not older and clutch.days_between_services != carried.days_between_services:
        carried.service_days = clutch.service_days
    used = usable(clutch.design, clutch.measurements)
    if older:
        carried.design = Design.from_plain(clutch.design.to_plain())
        carried.design.summary = None
    else:
        fold(carried)
    needed = still_needed(clutch.measurements, freed)
    if not older:
        needed += [each for each in usable(carried.design, used) if each not in needed]
    carried.measurements = in_order(needed)
    return carried


def same_on_wrench(one: Clutch, other: Clutch) -> bool:
    """Whether two copies give the same lines, bands and verdicts, however they are compacted."""
    return _essence(one) == _essence(other)


def _essence(clutch: Clutch) -> list[object]:
    design = Design.from_plain(clutch.design.to_plain())
    design.summary = None
    machines = [(each.target, each.limit) for each in clutch.machines]
    account = Account(clutch.design, clutch.measurements).summary()
    return [clutch.history, design.to_plain(), machines, account]

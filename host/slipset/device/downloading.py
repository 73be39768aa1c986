"""Bringing a wrench's records and measurements into the logbook."""

import time
from binascii import crc32
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache

from slipcore import messages
from slipcore._identity import is_relining_of
from slipcore.clutch import Clutch
from slipcore.compact import compact
from slipcore.diagnosis import UNDATED
from slipcore.line import DAY
from slipcore.measurement import ADOPTED, in_order, next_time
from slipcore.record import SIZE, Record
from slipset.device import _lowered, _roster
from slipset.device._events import Exchange
from slipset.device._relined import read_relined
from slipset.device.carrying import still_needed
from slipset.device.copies import known_copy, read_copy
from slipset.device.status import status
from slipset.device.wrench import Refused, Slot, Wrench
from slipset.errors import WrenchError
from slipset.logbook import Logbook, _from_the_field, _slips
from slipset.logbook.rivals import rivals

Progress = Callable[[int, int], None]

CROWDED = 60  # measurements in a clutch, above which a download makes room
_COMMIT_EVERY = 1000


@dataclass
class Downloaded:
    wrench: str
    new_records: int = 0
    new_measurements: int = 0
    damaged_records: list[int] = field(default_factory=list)
    damaged_clutches: int = 0
    missed_records: int = 0  # another logbook took them, and the wrench has reused their room
    reformatted: bool = False
    order_unknown: list[str] = field(default_factory=list)  # clutches with undated measurements
    slots: list[Slot] = field(default_factory=list)
    copies: dict[int, Clutch] = field(default_factory=dict)  # what each slot holds
    warnings: list[str] = field(default_factory=list)  # as `status` gives them
    new_clutches: list[str] = field(default_factory=list)  # that were started on a wrench
    new_linings: list[str] = field(default_factory=list)  # clutches that were given them there
    needs_a_merge: bool = False  # another PC has changed which clutches it holds
    lowered: list[str] = field(default_factory=list)  # the lower targets and limits it brought


def download(
    wrench: Wrench, logbook: Logbook, progress: Progress | None = None, *, read_all: bool = False
) -> Downloaded:
    """Resumes where the last download stopped. The wrench may reuse only what is committed.

    Afterwards the wrench has the logbook's events, and so gives the same status for each clutch.
    A clutch that is just as this logbook would flash it is read only with `read_all`.
    """
    exchange = Exchange(wrench, logbook)
    result = _bring_in(wrench, logbook, exchange, progress, read_all=read_all)
    if wrench.has_events:
        result.slots = exchange.tell()
    result.warnings = status(wrench, logbook, result.slots, result.copies)["warnings"]
    result.warnings += _about_old_histories(logbook, result)
    return result


def _about_old_histories(logbook: Logbook, result: Downloaded) -> list[str]:
    """Whatever the wrench measures on such a clutch is filed with its old linings or design."""
    owners = [(slot, logbook.owner(slot.history)) for slot in result.slots if not slot.damaged]
    disputed = {each.clutch for each in rivals(logbook, result.wrench)}  # those have their warning
    return [
        f"The wrench has {saved.name} with its earlier linings or design. Run `slipset flash` "
        "before you work on it, or that work will not count."
        for slot, saved in owners
        if saved and saved.clutch.history != slot.history and saved.name not in disputed
    ]


def _bring_in(
    wrench: Wrench,
    logbook: Logbook,
    exchange: Exchange,
    progress: Progress | None,
    *,
    read_all: bool,
    take_lower: bool = True,
) -> Downloaded:
    uid, log = wrench.hello["wrench"], wrench.hello["log"]
    known = logbook.known_logs(uid)
    result = Downloaded(uid, reformatted=bool(known) and log not in known, slots=wrench.slots())
    relined, full_names = read_relined(wrench), cache(lambda: _roster.full_names(wrench))
    for each in relined:
        if each.clutch:
            _take_history(logbook, each.clutch, result, full_names)
            exchange.histories.add(each.history)
        else:
            result.damaged_clutches += 1
    for slot in result.slots:
        if slot.damaged:
            result.damaged_clutches += 1
        elif not read_all and (clutch := known_copy(wrench, logbook, slot)):
            result.copies[slot.slot] = clutch
            exchange.take(slot)
        else:
            clutch = result.copies[slot.slot] = read_copy(wrench, slot)
            if _date_the_undated(clutch, logbook):
                result.order_unknown.append(slot.name)
            entered = _take_history(logbook, clutch, result, full_names)
            result.new_measurements += logbook.merge_clutch(
                clutch, uid, events=exchange.read(slot), leeway=exchange.leeway
            )
            if take_lower:
                result.lowered += _lowered.take_lower_figures(logbook, uid, clutch)
            has_a_copy = any(is_relining_of(clutch.history, each.history) for each in relined)
            if has_a_copy or entered == _from_the_field.RELINED:
                _from_the_field.date_relining(logbook, clutch.history)
    with logbook.transaction():
        for clutch in result.copies.values():
            _lowered.note_figures(logbook, uid, clutch)
    replaced = [each.clutch for each in relined if each.clutch]
    for clutch in replaced:
        result.new_measurements += _from_the_field.keep_measurements(logbook, clutch, uid)
    for clutch in [*result.copies.values(), *replaced]:
        _fetch_slips(wrench, logbook, clutch.history)

    state = wrench.request("status")
    resume = logbook.next_sequence(uid, log)
    result.missed_records = max(0, state["first"] - resume)
    # The wrench's own mark counts too: its flash may have been put back to an older image.
    first = max(state["first"], min(resume, state["released"]))
    _fetch(wrench, logbook, range(first, state["next"]), result, exchange, progress)
    for clutch in result.copies.values():
        logbook._doubt_sets_on(clutch)
    _roster.take_mechanics(wrench, logbook)
    result.needs_a_merge = _was_refilled(logbook, result)
    try:
        if state["released"] < state["next"]:
            wrench.request("release", log=log, next=state["next"])
        _make_room(wrench, result)
        for each in relined:
            wrench.request("forget", number=each.number, history=each.history)
    except Refused as refusal:
        if refusal.code != messages.BUSY:  # if busy, the next download does it
            raise
    return result


def _was_refilled(logbook: Logbook, result: Downloaded) -> bool:
    """Whether another PC has changed which clutches it holds, and may know more of the others."""
    last_seen = [each.holds for each in logbook.wrenches() if each.wrench == result.wrench]
    had = logbook._clutches_with(last_seen[0] if last_seen else [])
    has = logbook._clutches_with([slot.history for slot in result.slots])
    changed = [each for each in set(had) ^ set(has) if each in had or not logbook._tag(each)]
    return bool(changed) and not result.reformatted and len(logbook.names()) > len(has)


def _take_history(
    logbook: Logbook,
    clutch: Clutch,
    result: Downloaded,
    full_names: Callable[[], dict[str, tuple[str, str]]],
) -> str | None:
    known_as = None if logbook._clutch_with(clutch.history) else full_names().get(clutch.name)
    entered = _from_the_field.take_history(logbook, clutch, known_as)
    saved = logbook.owner(clutch.history) if entered else None
    if saved and entered == _from_the_field.STARTED:
        result.new_clutches = list(dict.fromkeys([*result.new_clutches, saved.name]))
    elif saved and saved.clutch.history == clutch.history:
        result.new_linings.append(saved.name)
    return entered


def _fetch_slips(wrench: Wrench, logbook: Logbook, history: int) -> None:
    """The wrench keeps those of its latest checks only."""
    for uid in _slips.unfetched(logbook, history, wrench.hello["wrench"]):
        try:
            plain = wrench.request("slips", uid=uid)["slips"]
        except Refused as refusal:
            if refusal.code == messages.UNKNOWN:  # earlier firmware has been put back
                return
            raise
        _slips.keep(logbook, history, uid, _slips.slips_from(plain))


def _date_the_undated(clutch: Clutch, logbook: Logbook) -> bool:
    """Put what was measured with a lost clock after all that the logbook knows.

    Otherwise an entry on the PC would undo a later one from the field. True if that was needed.
    """
    known = logbook.measurements_of(clutch.history)
    uids, moved = {each.uid for each in known}, False
    known = [each for each in known if each.time <= time.time() + DAY]  # no wrong date spreads
    for each in in_order(clutch.measurements):
        if each.uid not in uids:
            if (moved or UNDATED in each.findings) and next_time(known, 0) > each.time:
                each.time, moved = next_time(known, 0), True
            known.append(each)
    return moved


def _make_room(wrench: Wrench, result: Downloaded) -> None:
    """Drop from a crowded clutch what is now safe here, leaving its line as it is."""
    for index, slot in enumerate(result.slots):
        clutch = result.copies.get(slot.slot)
        if clutch and len(clutch.measurements) > CROWDED:
            needed = still_needed(clutch.measurements)
            if not wrench.first_release:
                compact(clutch)
                needed += [m for m in clutch.measurements if m.state == ADOPTED and m not in needed]
            clutch.measurements = in_order(needed)
            data = clutch.encode()
            wrench.write_clutch(slot.slot, data, slot.crc)
            result.slots[index] = replace(slot, crc=crc32(data))


def _fetch(
    wrench: Wrench,
    logbook: Logbook,
    wanted: range,
    result: Downloaded,
    exchange: Exchange,
    progress: Progress | None,
) -> None:
    position = wanted.start
    records: list[Record] = []
    damaged: list[int] = []

    def commit() -> None:
        log = wrench.hello["log"]
        result.new_records += logbook.add_records(
            result.wrench,
            log,
            records,
            damaged,
            position,
            with_events=exchange.histories,
            leeway=exchange.leeway,
        )
        result.damaged_records += damaged
        records.clear()
        damaged.clear()

    try:
        while position < wanted.stop:
            start, data = wrench.read_records(position, wanted.stop - position)
            if start != position or not data:
                raise Refused(messages.CHANGED)
            for offset in range(0, len(data), SIZE):
                record = _unpack(data[offset : offset + SIZE], position)
                if record:
                    records.append(record)
                else:
                    damaged.append(position)
                position += 1
            if len(records) >= _COMMIT_EVERY:
                commit()
            if progress:
                progress(position - wanted.start, len(wanted))
    except WrenchError:
        commit()
        raise
    commit()


def _unpack(data: bytes, sequence: int) -> Record | None:
    try:
        record = Record.unpack(data)
    except ValueError:
        return None
    return record if record.sequence == sequence else None

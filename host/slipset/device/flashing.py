"""Putting clutches on a wrench, without undoing anything it has measured."""

from binascii import crc32
from collections.abc import Sequence
from dataclasses import dataclass, field

from slipcore import messages
from slipcore._reasons import OVER_LIMIT
from slipcore.clutch import MAX_CLUTCHES, Clutch
from slipset import unedited
from slipset.device import _lowered, _room, _roster
from slipset.device._events import Exchange
from slipset.device._labels import labels_of
from slipset.device.carrying import for_wrench
from slipset.device.downloading import Downloaded, Progress, _bring_in
from slipset.device.status import flag_words, status
from slipset.device.wrench import Refused, Slot, Wrench
from slipset.errors import InputError, WrenchError
from slipset.logbook import Logbook, SavedClutch
from slipset.logbook import names as logbook_names
from slipset.logbook.rivals import rivals_of
from slipset.logbook.unsound import unsound

ADDED = "added"
UPDATED = "updated"
REPLACED = "replaced"  # the wrench held another design, or other linings
UNCHANGED = "unchanged"

_UPDATE = "Run `slipset install`, then flash again."


@dataclass
class Flashed:
    downloaded: Downloaded
    clutches: list[dict[str, str]] = field(default_factory=list)  # name, label, action
    removed: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    left_off: list[str] = field(default_factory=list)  # too new for the firmware, or unsound
    no_room: list[str] = field(default_factory=list)  # the least urgent of those asked for


def flash(
    wrench: Wrench,
    logbook: Logbook,
    names: Sequence[str] = (),
    remove: Sequence[str] = (),
    progress: Progress | None = None,
    replace: bool = False,
    *,
    customer: str | None = None,
    due_within_days: int | None = None,
) -> Flashed:
    """Download, then write each clutch, read it back and compare, and tell the wrench its events.

    With nothing asked for: every clutch in use goes on, and retired ones come off. `customer` and
    `due_within_days` ask for fewer. The least urgent make room, or stay off, if not all fit.
    `replace` allows overwriting a design or linings that another logbook gave the wrench,
    and raising a target or a limit that another logbook lowered.
    """
    exchange = Exchange(wrench, logbook)
    downloaded = _bring_in(
        wrench, logbook, exchange, progress, read_all=True, take_lower=not replace
    )
    result = Flashed(downloaded)
    downloaded.warnings = status(wrench, logbook, downloaded.slots, downloaded.copies)["warnings"]
    everything = not (names or remove or customer or due_within_days is not None)
    unwanted = {logbook.clutch_id(name) for name in remove}
    asked = [saved.id for saved in chosen(logbook, names)]
    if not names and (everything or customer or due_within_days is not None):
        order, due = _room.urgency(logbook, customer, due_within_days or 0)
        asked = [each for each in order if due_within_days is None or each in due]
    asked = [each for each in asked if each not in unwanted]
    held, leaving = _held_and_leaving(logbook, downloaded.slots, unwanted, everything)
    staying = {
        clutch_id
        for clutch_id, slot in held.items()
        if _room.must_stay(
            *(logbook, slot, downloaded.copies[slot.slot]),
            has_all_events=slot.history in exchange.histories or not wrench.has_events,
        )
    }
    coming_off, no_room = _room.make_room(
        logbook, asked, set(held), staying, all_or_none=bool(names)
    )
    result.no_room = sorted(map(logbook._name_of, no_room))
    without_room = set(no_room)
    wanted = [logbook.clutch_by_id(each) for each in asked if each not in without_room]
    if not names:
        wanted.sort(key=lambda saved: logbook_names.key(saved.name))

    older = wrench.first_release
    too_new = [saved for saved in wanted if older and saved.clutch.design.needs_new_rules]
    if too_new and names:
        raise InputError(f"{_too_old_for(too_new[0])} Nothing was flashed.", _UPDATE)
    for saved in too_new:
        result.warnings.append(f"{_too_old_for(saved)} It was left off. {_UPDATE}")
        result.left_off.append(saved.name)
        wanted.remove(saved)
        coming_off.append(saved.id)  # an earlier line of it would give a wrong setting

    unsafe = [(saved, why) for saved in wanted if (why := unsound(logbook, saved.clutch.history))]
    for saved, why in unsafe:
        if names:
            raise why
        result.warnings.append(f"{saved.name} was left off. {why.cause} {why.next_step}")
        result.left_off.append(saved.name)
        wanted.remove(saved)
        coming_off.append(saved.id)

    leaving += [(held.pop(each), logbook._name_of(each)) for each in coming_off if each in held]
    if not wanted and not leaving and not result.left_off and everything:
        raise InputError(
            "The logbook has no clutch to flash.", "Run `slipset calibrate FILE` first."
        )
    if not replace:
        for saved in [*wanted, *too_new]:
            _refuse_foreign(logbook, saved, result.downloaded.slots)
            if slot_now := held.get(saved.id):
                _refuse_lifting(saved, slot_now, downloaded.copies[slot_now.slot], logbook)

    _require_no_news(wrench, [slot for slot, _ in leaving])
    for slot, name in leaving:
        _take_off(wrench, slot, name, result)
    free = sorted(set(range(MAX_CLUTCHES)) - {slot.slot for slot in held.values()})
    labels = labels_of(logbook, held.keys() | {saved.id for saved in wanted})
    for clutch_id in held.keys() - {saved.id for saved in wanted}:
        slot = held[clutch_id]
        if slot.name != labels[clutch_id]:  # or its old label might pass for a new neighbour's
            downloaded.copies[slot.slot].name = labels[clutch_id]
            _write(wrench, downloaded.copies[slot.slot], slot, free)
    for saved in wanted:
        old, clutch = held.get(saved.id), for_wrench(logbook, saved, labels[saved.id], older)
        if unedited._is_example(clutch.design, logbook.design_text(clutch.history)):
            result.warnings.append(f"{saved.name}: {unedited.WARNING}")
        if old:
            result.warnings += _lowered.warnings(saved, downloaded.copies[old.slot])
            _overrule_rival(logbook, saved, old)
        try:
            action = _write(wrench, clutch, old, free)
        except WrenchError as error:
            done = f" {len(result.clutches)} of {len(wanted)} clutches were confirmed."
            raise WrenchError(error.cause + done, error.next_step) from error
        _lowered.note_figures(logbook, downloaded.wrench, clutch)
        result.clutches.append({"name": saved.name, "label": labels[saved.id], "action": action})
        if progress:
            progress(len(result.clutches), len(wanted))
    slots = exchange.tell()
    _roster.give(wrench, logbook, slots)
    result.warnings += status(wrench, logbook, slots)["warnings"]
    return result


def chosen(logbook: Logbook, names: Sequence[str]) -> list[SavedClutch]:
    clutches = {saved.id: saved for saved in map(logbook.clutch, names)}
    for saved in clutches.values():
        if saved.retired:
            raise InputError(
                f"{saved.name!r} is retired.",
                "Run `slipset calibrate` on its design file to take it into use again.",
            )
    return list(clutches.values())


def _held_and_leaving(
    logbook: Logbook, slots: list[Slot], unwanted: set[int], without_retired: bool
) -> tuple[dict[int, Slot], list[tuple[Slot, str]]]:
    """The slot of each clutch that the wrench keeps, by id; and the others, with their names."""
    held: dict[int, Slot] = {}
    leaving: list[tuple[Slot, str]] = []
    owners = {slot: logbook.owner(slot.history) for slot in slots}
    is_old = {slot: not own or own.clutch.history != slot.history for slot, own in owners.items()}
    for slot in sorted(slots, key=is_old.__getitem__):
        owner = owners[slot]
        if owner is None or owner.id in held:  # after a join, it has a second entry to take off
            leaving.append((slot, slot.name))
        elif owner.id in unwanted or (without_retired and owner.retired):
            leaving.append((slot, owner.name))
        else:
            held[owner.id] = slot
    return held, leaving


def _require_no_news(wrench: Wrench, leaving: list[Slot]) -> None:
    """A job that was done since the download would go with its clutch."""
    now = {slot.slot: slot.events for slot in wrench.slots()} if leaving else {}
    if any(now.get(slot.slot) != slot.events for slot in leaving):
        raise Refused(messages.CHANGED)


def _take_off(wrench: Wrench, slot: Slot, name: str, result: Flashed) -> None:
    wrench.request("remove", slot=slot.slot, replaces=slot.crc)
    result.removed.append(name)
    if slot.unfinished:
        result.warnings.append(
            f"{name} was left NOT SET, and the wrench no longer warns of it. Set it before use."
        )
    if slot.flag:
        found, remedy = flag_words(slot.flag)
        result.warnings.append(f"{name} {found}, and the wrench no longer warns of it. {remedy}")


def _too_old_for(saved: SavedClutch) -> str:
    return f"The wrench's firmware is too old for {saved.name!r}, and would misread it."


def _refuse_foreign(logbook: Logbook, saved: SavedClutch, slots: list[Slot]) -> None:
    """The wrench's line may be the newer one, from another PC."""
    for rival in rivals_of(logbook, saved.name, logbook.histories(saved.id)):
        if any(slot.history == rival.history.id for slot in slots):
            raise InputError(
                f"The wrench holds {saved.name!r} with a design or linings that this logbook did "
                "not give it, and they may be the newer. Nothing was flashed.",
                rival.next_step,
            )


def _refuse_lifting(saved: SavedClutch, slot: Slot, copy: Clutch, logbook: Logbook) -> None:
    """A PC with an old design file must not clear a clutch that is over a newer, lower limit."""
    ends_it = OVER_LIMIT not in logbook.status(saved.id).reasons
    if OVER_LIMIT in (slot.reasons or ()) and ends_it and _lowered.lifts_a_limit(saved, copy):
        raise InputError(
            f"The wrench has {saved.name!r} as over a machine's limit, and this logbook has a "
            "higher limit for that machine, or none. Nothing was flashed.",
            "Run `slipset backup` on the PC that lowered it, and `slipset merge` here. If this "
            "PC's figure is the right one, add --replace.",
        )


def _overrule_rival(logbook: Logbook, saved: SavedClutch, old: Slot) -> None:
    """With `replace`, the new linings that another logbook gave the wrench were never fitted."""
    rivals = rivals_of(logbook, saved.name, logbook.histories(saved.id))
    if any(old.history == rival.history.id for rival in rivals):
        with logbook._changing(saved.id) as ledger:
            ledger.take_back_relining(old.history)


def _write(wrench: Wrench, clutch: Clutch, old: Slot | None, free: list[int]) -> str:
    data = clutch.encode()
    if old and old.crc == crc32(data):
        return UNCHANGED  # the download has just read these very bytes
    slot = old.slot if old else free.pop(0)
    wrench.write_clutch(slot, data, old.crc if old else 0)
    if wrench.read_clutch(slot, crc32(data)) != data:
        raise WrenchError(
            f"{clutch.name!r} read back from the wrench differs from what was sent.",
            "Do not use it. Run `slipset flash` again.",
        )
    if old is None:
        return ADDED
    return UPDATED if old.history == clutch.history else REPLACED

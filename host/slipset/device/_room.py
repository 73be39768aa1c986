"""Which clutches go on a wrench that cannot hold them all, and which come off to make room."""

from typing import NamedTuple

from slipcore.clutch import MAX_CLUTCHES, Clutch
from slipcore.units import METRIC
from slipset.device.wrench import Slot
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook._from_the_field import is_untried
from slipset.logbook.due import _survey

# These ask for a flash and no more, so they call for no work at the machine.
_NO_WORK = ("old_line", "old_status", "conflict")


class Urgency(NamedTuple):
    order: list[int]  # the ids of the clutches in use, the most urgent first
    due: set[int]


def urgency(logbook: Logbook, customer: str | None = None, within_days: int = 0) -> Urgency:
    """Those that need work, as `due` lists them; then the others by their next dates."""
    needs, statuses = _survey(
        logbook, None, None, METRIC, up_to_date=False, customer=customer, within_days=within_days
    )
    due = [statuses[e.clutch].id for e in needs if e.clutch and e.reason not in _NO_WORK]
    others = sorted(statuses.values(), key=lambda e: (bool(e.stored_until), e.next_date or 0))
    return Urgency(list(dict.fromkeys([*due, *(each.id for each in others)])), set(due))


def must_stay(logbook: Logbook, slot: Slot, copy: Clutch, has_all_events: bool) -> bool:
    """Whether the wrench knows something of this clutch that no download brings."""
    (clutch_id,) = logbook._clutches_with([slot.history])
    has_a_rival = logbook.histories(clutch_id)[-1].id != slot.history
    return bool(slot.unfinished or is_untried(copy) or has_a_rival or not has_all_events)


def make_room(
    logbook: Logbook, wanted: list[int], held: set[int], staying: set[int], *, all_or_none: bool
) -> tuple[list[int], list[int]]:
    """Returns those of `held` that come off, and those of `wanted` that do not fit.

    `wanted` has the most urgent first, and `staying` never come off.
    """
    if len(held | set(wanted)) <= MAX_CLUTCHES:
        return [], []
    fitting = set(staying)
    for clutch_id in wanted:
        if len(fitting) < MAX_CLUTCHES:
            fitting.add(clutch_id)
    no_room = [each for each in wanted if each not in fitting]
    if no_room and all_or_none:
        raise InputError(
            f"That makes {len(fitting) + len(no_room)} clutches, and a wrench holds "
            f"{MAX_CLUTCHES}.",
            "Name fewer, or take some off with `slipset flash --remove NAME`.",
        )
    rank = {clutch_id: place for place, clutch_id in enumerate(urgency(logbook).order)}
    spare = sorted(held - fitting, key=lambda each: rank.get(each, len(rank)))
    return spare[MAX_CLUTCHES - len(fitting) :], no_room

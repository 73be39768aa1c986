"""Reads a wrench's events into the logbook, and tells it the result."""

from binascii import crc32
from copy import copy

from slipcore import messages
from slipcore._events import Event, decode, encode
from slipcore._pruning import ON_A_WRENCH, pruned
from slipcore._reasons import UNLISTED
from slipcore.clutch import Clutch
from slipset.device.carrying import _machine_labels, label
from slipset.device.wrench import Refused, Slot, Wrench
from slipset.logbook import Logbook, _clocks
from slipset.logbook._weaving import Leeway

_ATTEMPTS = 3


class Exchange:
    """With firmware that keeps no events, it does nothing."""

    def __init__(self, wrench: Wrench, logbook: Logbook) -> None:
        self._wrench, self._logbook = wrench, logbook
        self.leeway = Leeway.of_clock(wrench.clock_error)
        _clocks.note_error(logbook, wrench.hello["wrench"], wrench.clock_error)
        self.histories: set[int] = set()  # of the clutches whose events the logbook now has
        self._taken: dict[int, int] = {}  # slot: the checksum of the list that was read
        self._held: dict[int, list[Event]] = {}  # slot: that list

    def read(self, slot: Slot) -> list[Event] | None:
        """With the logbook's names for machines. None if there are none that this PC can read."""
        clutch_id = self._logbook._clutch_with(slot.history)
        if clutch_id is None or not self._wrench.has_events:
            return None
        data = self._for_wrench(clutch_id)
        if crc32(data) != slot.events:
            data = self._wrench.read_events(slot.slot)
        try:
            events = decode(data)
        except ValueError:
            return None
        self._taken[slot.slot] = crc32(data)
        self.histories.add(slot.history)
        labels = _machine_labels(self._logbook.machines(slot.history))
        names = {short: name for name, short in labels.items()}
        for event in events:
            if event.machine is not None:
                event.machine = names.get(event.machine, event.machine)
        self._held[slot.slot] = decode(encode(events))
        return events

    def take(self, slot: Slot) -> None:
        self._weave(slot, self.read(slot) or [])

    def tell(self) -> list[Slot]:
        """Give every clutch on the wrench the logbook's events. Returns the slots as they then are.

        A wrench that is in a procedure is told nothing.
        """
        for _ in range(_ATTEMPTS):
            slots = self._wrench.slots()
            try:
                told = [self._tell(slot) for slot in slots]
            except Refused as refusal:
                if refusal.code == messages.BUSY:
                    break
                if refusal.code != messages.CHANGED:
                    raise
            else:
                if not any(told):
                    return slots
                break
        return self._wrench.slots()

    def _tell(self, slot: Slot) -> bool:
        """Returns whether the wrench's list had to change."""
        clutch_id = self._logbook._clutch_with(slot.history)
        if clutch_id is None or not self._wrench.has_events:
            return False
        if self._taken.get(slot.slot) != slot.events:
            events = self.read(slot)
            if events is None:
                return False
            self._weave(slot, self._news(clutch_id, events))
        data = self._for_wrench(clutch_id)
        if crc32(data) == self._taken[slot.slot] or self._is_only_longer(slot, clutch_id, data):
            return False
        self._wrench.write_events(slot.slot, data, replaces=self._taken[slot.slot])
        self._taken[slot.slot] = crc32(data)
        return True

    def _is_only_longer(self, slot: Slot, clutch_id: int, data: bytes) -> bool:
        """Whether the wrench's list prunes to this one. Telling it takes a Pico over a second."""
        held = self._held[slot.slot]
        clutch = self._logbook._ledger(clutch_id).clutch
        named = [each.name for each in clutch.machines] + [None, UNLISTED]
        return all(each.machine in named for each in held) and for_wrench(clutch, held) == data

    def _news(self, clutch_id: int, events: list[Event]) -> list[Event]:
        """What a wrench derives from a clutch that was just flashed, the logbook knows better."""
        ledger = self._logbook._ledger(clutch_id)
        return [
            each
            for each in events
            if ledger.place_of(each.uid) is None
            and not self._logbook.find_measurement(each.uid, clutch_id)
        ]

    def _weave(self, slot: Slot, events: list[Event]) -> None:
        clutch_id = self._logbook._clutch_with(slot.history)
        if clutch_id and events:
            with self._logbook._changing(clutch_id) as ledger:
                ledger.weave(events, self.leeway)
                ledger.follow_all()

    def _for_wrench(self, clutch_id: int) -> bytes:
        ledger = self._logbook._ledger(clutch_id)
        return for_wrench(ledger.clutch, ledger.in_full())


def for_wrench(clutch: Clutch, events: list[Event]) -> bytes:
    """Pruned to fit one reply, with each machine under its label."""
    labels = _machine_labels(clutch.machines)
    for keep in range(ON_A_WRENCH, -1, -1):
        kept = [copy(each) for each in pruned(clutch, events, keep)]
        for event in kept:
            if event.machine is not None and event.machine != UNLISTED:
                # One that the design file no longer lists must not pass for one that it does.
                event.machine = labels.get(event.machine) or label(
                    event.machine, [*labels.values()]
                )
        data = encode(kept)
        if len(data) <= messages.MAX_DATA:
            break
    return data

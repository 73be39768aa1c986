"""One clutch's list of events: reading, extending and storing it (docs/developer/logbook.md)."""

import time
from copy import copy
from functools import cached_property
from typing import TYPE_CHECKING

from slipcore import _events
from slipcore._events import Event
from slipcore._pruning import pruned
from slipcore.clutch import Clutch
from slipcore.measurement import Measurement
from slipcore.status import Status, status_of
from slipset._later import Later
from slipset.advice._status import UNSOUND_DESIGN
from slipset.logbook._weaving import EXACT, Leeway, weave
from slipset.logbook.histories import NEW_LININGS, History
from slipset.logbook.jobs import JobStore
from slipset.logbook.measurements import machines_from
from slipset.logbook.unsound import _why_unsound

if TYPE_CHECKING:
    from slipset.logbook import _deriving
else:
    _deriving = Later("slipset.logbook._deriving")

_MOST, _KEPT = 40, 32


class Ledger:
    """Changes stay in `events` until `save`. Make and save it in one transaction.

    `events` is empty, and `stored` false, for a clutch that has none stored yet.
    """

    def __init__(self, store: JobStore, clutch_id: int, now: int | None = None) -> None:
        self.store, self.clutch_id = store, clutch_id
        self.now = int(time.time()) if now is None else now
        row = store.sql("SELECT * FROM clutches WHERE id = ?", clutch_id).fetchone()
        # Without its measurements, which no status reads.
        self.clutch = Clutch(
            row["name"],
            row["history"],
            store.design(row["history"]),
            store.parsed(row["machines"], machines_from),
            service_days=row["service_days"],
        )
        self.stored = row["events"] is not None
        self.events: list[Event] = []
        if self.stored:
            self.events = store._decoded(row["events"], _events.decode)
        self._clutches = {self.clutch.history: self.clutch}

    @cached_property
    def histories(self) -> list[History]:
        return self.store.histories(self.clutch_id)

    def clutch_of(self, history: int) -> Clutch:
        if history not in self._clutches:
            clutch = self._clutches[history] = copy(self.clutch)
            clutch.history, clutch.design = history, self.store.design(history)
        return self._clutches[history]

    def status(self) -> Status:
        return status_of(self.clutch, self.in_full(), self.now)

    def in_full(self) -> list[Event]:
        """With a doubt after the last Set, if the design that it went by cannot be right."""
        last = self._last_set()
        if last is None or not _why_unsound(self.store, self.clutch.history, self.clutch.design):
            return self.events
        made = self.events[last]
        uid = _deriving.uid_of(made.uid, UNSOUND_DESIGN)
        if self.place_of(uid) is not None:
            return self.events
        doubt = Event(uid, _events.DOUBTED, made.time, made.history, notes=[UNSOUND_DESIGN])
        return [*self.events[: last + 1], doubt, *self.events[last + 1 :]]

    def before(self, uid: str) -> Status:
        """As it was just before an event, leaving age out. One that is not listed comes last."""
        return status_of(self.clutch, self.events[: self.place_of(uid)], None)

    def last_check(self) -> Event | None:
        """Of the linings that it has now."""
        for event in reversed(self.events):
            if not event.withdrawn and event.kind in (_events.CHECKED, _events.RELINED):
                return event if event.kind == _events.CHECKED else None
        return None

    def place_of(self, uid: str) -> int | None:
        return next((place for place, each in enumerate(self.events) if each.uid == uid), None)

    def weave(self, theirs: list[Event], leeway: Leeway | dict[str, Leeway] = EXACT) -> None:
        if theirs:
            self.events = weave(self.clutch, self.events, theirs, self.now, leeway)

    def follow(self, made: Measurement) -> None:
        """A measurement that the logbook had has been adopted or withdrawn."""
        place = self.place_of(made.uid)
        if place is not None:
            _deriving.as_it_stands(self.events[place], made)

    def follow_all(self) -> None:
        """A wrench's copy of an event may not know that its measurement was withdrawn since.

        Nor may another PC have known that a Set which it doubts has been voided.
        """
        after_a_withdrawal = may_rest_on_one = False
        moot = set()  # the ids of doubts on Sets that have been withdrawn themselves
        for event in self.events:
            if saved := self.store.find_measurement(event.uid, self.clutch_id):
                _deriving.as_it_stands(event, saved.measurement)
                after_a_withdrawal = after_a_withdrawal or event.withdrawn
            elif event.kind == _events.SET and event.withdrawn:
                moot.add(_deriving.uid_of(event.uid, _events.WITHDRAWAL))
            elif event.kind == _events.SET:
                may_rest_on_one = after_a_withdrawal
            elif event.uid in moot and not may_rest_on_one:
                event.withdrawn = True

    def doubt_set_by(self, made: Measurement) -> None:
        """The last Set does not stand if it went by this measurement, now withdrawn."""
        last, place = self._last_set(), self.place_of(made.uid)
        if last is None:
            return
        relied = self.events[last]
        if relied.history != self.clutch.history:
            return
        if place is None and made.time > relied.time and made.time <= self.now:
            return
        uid = _deriving.uid_of(relied.uid, _events.WITHDRAWAL)
        if (place is None or place < last) and self.place_of(uid) is None:
            notes = [_events.WITHDRAWAL]
            unset = Event(uid, _events.STARTED, relied.time, relied.history, notes=notes)
            self.events.insert(last + 1, unset)

    def reline(self, history: History) -> None:
        """New linings come before whatever was done with them, and else after everything."""
        own = [place for place, each in enumerate(self.events) if each.history == history.id]
        relinings = [self.events[at] for at in own if self.events[at].kind == _events.RELINED]
        if all(each.withdrawn for each in relinings):
            event = relining(history, self.histories, len(relinings))
            if own:
                event.time = min(event.time, self.events[own[0]].time)
            self.events.insert(own[0] if own else len(self.events), event)

    def take_back_relining(self, history: int) -> None:
        for each in self.events:
            if (each.kind, each.history) == (_events.RELINED, history):
                each.withdrawn = True

    def save(self) -> None:
        if len(self.events) > _MOST:
            self.events = pruned(self.clutch, self._shortened(), keep=_KEPT)
        text = _events.encode(self.events).decode()
        self.store.sql("UPDATE clutches SET events = ? WHERE id = ?", text, self.clutch_id)
        self.stored = True

    def _shortened(self) -> list[Event]:
        """Pruning is slow on the thousands of events that an import can bring."""
        whole, size = status_of(self.clutch, self.events, None), 2 * _MOST
        cited = [self.events[0], whole.standing, whole.slipped, *whole.causes.values()]
        while size < len(self.events):
            kept = [each for each in self.events[:-size] if each in cited] + self.events[-size:]
            if vars(status_of(self.clutch, kept, None)) == vars(whole):
                return kept
            size *= 2
        return self.events

    def _last_set(self) -> int | None:
        for place in reversed(range(len(self.events))):
            if self.events[place].kind == _events.SET and not self.events[place].withdrawn:
                return place
        return None


def relining(history: History, histories: list[History], taken_back: int = 0) -> Event:
    """`taken_back` counts the times that it was undone before."""
    assert history.reason == NEW_LININGS
    uid = _deriving.uid_of(history.id, _events.RELINED, taken_back)
    replaced = [str(each.id) for each in histories if each.linings < history.linings]
    return Event(uid, _events.RELINED, history.started, history.id, notes=replaced[-3:])

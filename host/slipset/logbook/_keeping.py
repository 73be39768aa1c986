"""Keeps each clutch's events in step with what the logbook's other layers store."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from slipcore._events import Event
from slipcore._pruning import ON_A_WRENCH
from slipcore.clutch import Clutch, Machine
from slipcore.design import Design
from slipcore.measurement import ADOPTED, WITHDRAWN, Measurement, in_order
from slipcore.record import OK, Record
from slipcore.status import Status
from slipset._later import Later
from slipset.logbook import names, verdicts
from slipset.logbook._ledger import Ledger
from slipset.logbook._particulars import Particulars
from slipset.logbook._weaving import EXACT, Leeway
from slipset.logbook.clutches import SavedClutch
from slipset.logbook.histories import NEW_LININGS, UNDONE, History
from slipset.logbook.jobs import JobStore
from slipset.logbook.measurements import MEASUREMENTS, PASS, PC, SavedMeasurement, saved_from

if TYPE_CHECKING:
    from slipset.logbook import _catching_up, _facts, _sources
else:
    _catching_up = Later("slipset.logbook._catching_up")
    _facts = Later("slipset.logbook._facts")
    _sources = Later("slipset.logbook._sources")

_EVERYTHING, _HISTORIES = [""], ["histories"]  # the starts of fields' names


class EventStore(JobStore):
    def status(self, clutch_id: int, now: int | None = None) -> Status:
        """May the machine behind this clutch work?"""
        return self._ledger(clutch_id, now).status()

    def save_design(
        self,
        name: str,
        design: Design,
        machines: list[Machine],
        service_days: int,
        *,
        figures: dict[str, Any] | None = None,
        checks: list[dict[str, Any]] | None = None,
        text: str = "",
        new_linings: bool = False,
        alike: Sequence[int] = (),
        particulars: Particulars | None = None,
        into_use: bool = True,
    ) -> tuple[SavedClutch, str | None]:
        known = self.find(name) or self._named_by_wrench(name, particulars)
        with self._editing(known, _EVERYTHING if particulars else _HISTORIES):
            before = self._settle(known)
            saved, reason = super().save_design(
                name,
                design,
                machines,
                service_days,
                figures=figures,
                checks=checks,
                text=text,
                new_linings=new_linings,
                alike=alike,
                particulars=particulars,
                into_use=into_use,
            )
            with self._changing(saved.id) as ledger:
                _name_machines(ledger)
                _catching_up.take_jobs(ledger)
                _follow_linings(ledger, before)
        return saved, reason

    def rename(self, name: str, new_name: str) -> SavedClutch:
        with self._editing(self.clutch_id(name), ["name"]):
            return super().rename(name, new_name)

    def retire(self, name: str, retired: bool = True) -> SavedClutch:
        with self._editing(self.clutch_id(name), ["retired"]):
            return super().retire(name, retired)

    def resume(self, name: str, number: int) -> SavedClutch:
        with self._editing(self.clutch_id(name), _HISTORIES):
            before = self._settle(self.clutch_id(name))
            saved = super().resume(name, number)
            with self._changing(saved.id) as ledger:
                _follow_linings(ledger, before)
        return saved

    def add_measurement(
        self,
        history: int,
        measurement: Measurement,
        source: str = PC,
        note: str = "",
        machine: str | None = None,
    ) -> bool:
        """Store it, or raise the state of the stored one with its uid. False if neither.

        A new one takes its place among the clutch's events by its date.
        """
        clutch_id = self._clutch_with(history)
        if clutch_id is None:
            return super().add_measurement(history, measurement, source, note, machine)
        with self._changing(clutch_id) as ledger:
            known = self.find_measurement(measurement.uid, clutch_id)
            if not super().add_measurement(history, measurement, source, note, machine):
                return False
            if known:
                ledger.follow(measurement)
                if (known.measurement.state, measurement.state) == (ADOPTED, WITHDRAWN):
                    ledger.doubt_set_by(measurement)
            elif saved := self.find_measurement(measurement.uid, clutch_id):
                events = _catching_up.events_of(ledger, [saved])
                ledger.weave(events)
                self._judge_again(ledger, saved, events)
        return True

    def merge_clutch(
        self,
        clutch: Clutch,
        wrench: str,
        *,
        events: list[Event] | None = None,
        leeway: Leeway = EXACT,
    ) -> int:
        """Take in a wrench's copy of a clutch. Returns how many measurements were new or changed.

        `events` are the wrench's own, if its firmware keeps any. `leeway` is of its clock.
        """
        with self.transaction():
            self._take_history(clutch)
            clutch_id = self._clutch_with(clutch.history)
            assert clutch_id is not None
            with self._changing(clutch_id) as ledger:
                known = {each.uid for each in self.measurements_of(clutch.history)}
                changed = super().merge_clutch(clutch, wrench)
                ledger.weave(events or [], leeway)
                new = [
                    saved
                    for made in in_order(clutch.measurements)
                    if made.uid not in known
                    if (saved := self.find_measurement(made.uid, clutch_id))
                ]
                derived = _take_measurements(ledger, new, events, leeway)
                _catching_up.take_jobs(ledger, leeway)
                ledger.follow_all()
                for saved in new:
                    self._judge_again(ledger, saved, derived)
        return changed

    def add_records(
        self,
        wrench: str,
        log: str,
        records: list[Record],
        damaged: list[int],
        next_sequence: int,
        *,
        with_events: Collection[int] = (),
        leeway: Leeway = EXACT,
    ) -> int:
        """Store a downloaded batch, all of it or none. Returns how many records were new.

        Events are derived from the jobs, except on the histories in `with_events`.
        """
        with self.transaction():
            count = super().add_records(wrench, log, records, damaged, next_sequence)
            histories = {each.history for each in records} if count else set()
            for history in histories.intersection(with_events):
                self._keep_passes(history)
                self.sql(
                    f"UPDATE jobs SET woven = {_sources.HAS_ITS_OWN} "
                    f"WHERE history = ? AND woven = {_sources.WAITING} AND log = "
                    "(SELECT id FROM logs WHERE wrench = ? AND name = ?)",
                    *(history, wrench, log),
                )
            for clutch_id in self._clutches_with(histories.difference(with_events)):
                with self._changing(clutch_id) as ledger:
                    if ledger.stored:
                        _catching_up.take_jobs(ledger, leeway)
        return count

    def note_wrench(self, wrench: str, status: dict[str, Any]) -> None:
        with self.transaction():
            before = [each for each in self.wrenches() if each.wrench == wrench]
            # A flag that the wrench has dropped since may still speak against the clutch.
            for clutch_id in self._clutches_with(before[0].holds if before else ()):
                self._settle(clutch_id)
            super().note_wrench(wrench, status)
            (seen,) = [each for each in self.wrenches() if each.wrench == wrench]
            flagged = [
                history
                for history, held in seen.holds.items()
                if held.get("flag") or held.get("unfinished")
            ]
            for clutch_id in self._clutches_with(flagged):
                with self._changing(clutch_id) as ledger:
                    _catching_up.take_flags(ledger, seen)

    def _doubt_sets_on(self, copy: Clutch) -> None:
        """A wrench goes by a measurement until it is told that it has been withdrawn."""
        known = self.measurements_of(copy.history)
        withdrawn = {each.uid for each in known if each.state == WITHDRAWN}
        stale = [e for e in copy.measurements if e.state == ADOPTED and e.uid in withdrawn]
        for clutch_id in self._clutches_with([copy.history] if stale else []):
            with self._changing(clutch_id) as ledger:
                for made in stale:
                    ledger.doubt_set_by(made)

    def _ledger(self, clutch_id: int, now: int | None = None) -> Ledger:
        """To read. `_changing` gives one to write to."""
        ledger = Ledger(self, clutch_id, now)
        return ledger if ledger.stored else _catching_up.ledger_of(self, clutch_id, now)

    @contextmanager
    def _changing(self, clutch_id: int) -> Iterator[Ledger]:
        with self.transaction():
            ledger = self._ledger(clutch_id)
            yield ledger
            _catching_up.save(ledger)

    @contextmanager
    def _editing(self, clutch_id: int | None, fields: Collection[str]) -> Iterator[None]:
        """Around a change that a person makes to these fields, so that a merge can tell it."""
        with self.transaction():
            if clutch_id:
                _facts.note(self, clutch_id)
            yield
            if clutch_id:
                _facts.note(self, clutch_id, said=fields)

    def _settle(self, clutch_id: int | None) -> list[History]:
        """Store a clutch's derived events before their sources change. Returns its histories."""
        if clutch_id is None:
            return []
        if self.sql("SELECT events IS NULL FROM clutches WHERE id = ?", clutch_id).fetchone()[0]:
            _catching_up.save(self._ledger(clutch_id))
        return self.histories(clutch_id)

    def _clutch_with(self, history: int) -> int | None:
        row = self.sql("SELECT clutch FROM histories WHERE id = ?", history).fetchone()
        return None if row is None else int(row[0])

    def _clutches_with(self, histories: Collection[int]) -> list[int]:
        return sorted({found for each in histories if (found := self._clutch_with(each))})

    def _keep_passes(self, history: int) -> None:
        """A check whose event the wrench pruned no longer says what it was for. Its job passed it.

        That word stands, unless the check is over a limit or still counts against the clutch.
        """
        rows = self.sql(
            f"{MEASUREMENTS} WHERE m.verdict != ? AND m.job IN (SELECT id FROM jobs WHERE "
            f"history = ? AND woven = {_sources.WAITING} AND verdict = ?)",
            *(PASS, history, OK),
        )
        for saved in map(saved_from, rows.fetchall()):
            made, ledger = saved.measurement, self._ledger(self.clutch_id(saved.clutch))
            counts = any(each and each.uid == made.uid for each in ledger.status().causes.values())
            if not (counts or verdicts.unprotected(ledger.clutch.machines, made, saved.machine)):
                self.sql("UPDATE measurements SET verdict = ? WHERE job = ?", PASS, saved.job)

    def _judge_again(self, ledger: Ledger, saved: SavedMeasurement, derived: list[Event]) -> None:
        """A new check's verdict, now that it is known what came before it."""
        made = saved.measurement
        event = next((each for each in ledger.events + derived if each.uid == made.uid), None)
        if made.slip is None or event is None:
            return
        clutch, last_set_for = ledger.clutch_of(saved.history), ledger.before(made.uid).last_set_for
        self.sql(
            "UPDATE measurements SET verdict = ?, machine = ? WHERE history = ? AND uid = ? "
            "AND NOT EXISTS (SELECT 1 FROM jobs WHERE id = job AND jobs.verdict = '')",
            verdicts._in_a_word(clutch, made, event, last_set_for),
            *(saved.machine or event.machine or None, saved.history, made.uid),
        )


def _take_measurements(
    ledger: Ledger, new: list[SavedMeasurement], told: list[Event] | None, leeway: Leeway
) -> list[Event]:
    """Give events to a wrench's new measurements that have none. Returns those events."""
    listed = {each.uid for each in ledger.events}
    derived = _catching_up.events_of(ledger, [e for e in new if e.measurement.uid not in listed])
    overtaken = []
    if told and len(told) >= ON_A_WRENCH:
        # The wrench has pruned these. They only count if later ones are withdrawn.
        overtaken = [each for each in derived if each.time <= told[-ON_A_WRENCH].time]
        without, reasons = ledger.events, ledger.status().reasons
        ledger.weave(overtaken, leeway)
        if ledger.status().reasons != reasons:
            ledger.events = without
    ledger.weave([each for each in derived if each not in overtaken], leeway)
    return derived


def _follow_linings(ledger: Ledger, before: list[History]) -> None:
    """`before` are the histories as they were."""
    for history in ledger.histories:
        if history.reason == UNDONE:
            ledger.take_back_relining(history.id)
    current = ledger.histories[-1]
    if before and current.reason == NEW_LININGS and current.linings > before[-1].linings:
        ledger.reline(current)


def _name_machines(ledger: Ledger) -> None:
    """Events keep their machine when its name changes case, or its label becomes its name."""
    machines = ledger.clutch.machines
    for event in ledger.events:
        if event.machine and event.machine not in [each.name for each in machines]:
            meant = [each for each in machines if names.stands_for(event.machine, each.name)]
            if len(meant) == 1:
                event.machine = meant[0].name

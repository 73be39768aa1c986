"""Logging work that was done without the wrench, and taking it back."""

import os
from collections.abc import Sequence
from typing import NamedTuple

from slipcore import _events
from slipcore._events import Event
from slipcore._findings import BEDDING_IN
from slipcore._verdict import judge, named
from slipcore._windows import spring_length, window_around, within
from slipcore.band import Belief
from slipcore.clutch import Clutch
from slipcore.design import RELEASE_ONLY, Design
from slipcore.line import fit, on_the_line
from slipcore.measurement import LOGGED, WITHDRAWN, next_time
from slipcore.status import Status, status_of
from slipcore.units import METRIC
from slipset._design_checks import LINING_THICKNESS
from slipset.calibration import _dating, _integers, _mistyped, limits
from slipset.calibration.measure import _as_of, _require_short
from slipset.calibration.point import point_at
from slipset.errors import InputError
from slipset.logbook import Filter, Logbook, SavedClutch, _work
from slipset.logbook._work import FREED, KINDS, RELINED, SEIZED, SET, Work
from slipset.logbook.unsound import require_sound
from slipset.quantities import quote


class Recorded(NamedTuple):
    clutch: Clutch  # as it is afterwards
    work: list[Work]  # what was asked for, and then the Set if a setting came with it
    status: Status
    overtaken: bool = False  # the logbook has later entries
    warnings: Sequence[str] = ()  # that the setting may have been entered wrongly


def record(
    logbook: Logbook,
    name: str,
    kind: str,
    at: tuple[str, int] | None = None,
    *,
    date: str | None = None,
    machine: str | None = None,
    note: str = "",
    system: str = METRIC,
) -> Recorded:
    """Log that a clutch was "freed", found "seized", "set" or "relined".

    `at` is the setting that it was left at, and `machine` the one that it was set for.
    """
    _require_short(note)
    if at:
        at = next(iter(_integers.settings(at).items()))
    with logbook.transaction():
        saved = logbook.clutch(name)
        _require_possible(saved.clutch, kind, at, machine)
        when = _dating.dated(date, logbook._ledger(saved.id))
        done = []
        if kind != SET:
            done.append(_log(logbook, name, kind, None, when, None, note, system))
        if kind == SET or at:
            if done and when:
                when = when._replace(time=when.time + 1)
            done.append(_log(logbook, name, SET, at, when, machine, note, system))
        ledger = logbook._ledger(saved.id)
        overtaken = _dating.is_overtaken(ledger, done[-1].uid)
        clutch = logbook.clutch(name).clutch
        warnings = _doubts_of(clutch, at, system) if at else []
        return Recorded(clutch, done, ledger.status(), overtaken, warnings)


def withdraw_work(logbook: Logbook, name: str, uid: str | None = None) -> Recorded | None:
    """None if that id, or with no id the clutch's last entry, is not of work done by hand."""
    with logbook.transaction():
        saved = logbook.clutch(name)
        known = {each.uid: each for each in _work.listed(logbook, Filter(clutch_id=saved.id))}
        if uid is None:
            ledger = logbook._ledger(saved.id)
            _dating.require_a_last_entry(ledger)
            entries = [
                each.uid
                for each in ledger.events
                if not each.withdrawn
                if each.uid in known or logbook.find_measurement(each.uid, saved.id)
            ]
            uid = entries[-1] if entries else ""
        work = known.get(uid.strip().lower())
        if work is None:
            return None
        if work.kind == RELINED and not work.withdrawn:
            _undo_relining(logbook, saved, work)
        with logbook._changing(saved.id) as ledger:
            if (place := ledger.place_of(work.uid)) is not None:
                ledger.events[place].withdrawn = True
        work = work._replace(withdrawn=True)
        _work.keep(logbook, work)
        return Recorded(logbook.clutch(name).clutch, [work], logbook.status(saved.id))


def _doubts_of(clutch: Clutch, at: tuple[str, int], system: str) -> list[str]:
    cause = _mistyped.question(clutch, fit(clutch.design, clutch.measurements), *at, system)
    return [f"{cause} If so, withdraw this record and enter it again."] if cause else []


def _require_possible(
    clutch: Clutch, kind: str, at: tuple[str, int] | None, machine: str | None
) -> None:
    design = clutch.design
    if kind not in KINDS:
        raise InputError(f"{quote(kind)} cannot be recorded.", f"Give one of: {', '.join(KINDS)}.")
    if kind != SET and not design.has_linings:
        raise InputError(
            f"{quote(clutch.name)} has no linings to seize, free or renew.",
            "Check it with a lever, and enter that with `slipset check`.",
        )
    if at or (kind == SET and design.use != RELEASE_ONLY):
        limits.require_adjustable(clutch)
    if at and kind == SEIZED:
        raise InputError("A seized clutch cannot be set.", "Leave out --at.")
    if machine is not None and not at:
        raise InputError("--machine says what a setting is for.", "Add --at, or leave it out.")


def _log(
    logbook: Logbook,
    name: str,
    kind: str,
    at: tuple[str, int] | None,
    when: _dating.Dated | None,
    machine: str | None,
    note: str,
    system: str,
) -> Work:
    saved = logbook.clutch(name)
    now = _dating.now_for(logbook, saved.id)
    time = when.time if when else next_time(saved.clutch.measurements, now)
    if kind == RELINED:
        event = _reline(logbook, saved, when)
    else:
        with logbook._changing(saved.id) as ledger:
            then = _as_of(logbook, saved, when.time) if when else saved.clutch
            event = Event(os.urandom(6).hex(), _event_kind(then.design, kind), time, then.history)
            if event.kind == _events.SET:
                require_sound(logbook, then.history, system)
                earlier = [each for each in ledger.events if not when or each.time <= time]
                _fill_in_set(event, then, at, machine, status_of(then, earlier, None), system)
            _dating.add_event(ledger, event, when)
            time = event.time
    setting = dict([at]) if at else {}
    work = Work(saved.name, event.uid, kind, time, event.history, setting, event.slip or None, note)
    _work.keep(logbook, work)
    return work


def _event_kind(design: Design, kind: str) -> str:
    if kind == SET:
        return _events.SET if design.adjustable else _events.RESTORED
    return _events.FREED if kind == FREED else _events.GRIPPED


def _fill_in_set(
    event: Event,
    clutch: Clutch,
    at: tuple[str, int] | None,
    machine: str | None,
    before: Status,
    system: str,
) -> None:
    """What the setting should give. It gets a band, which READY needs, only if nothing is in doubt.

    It corrects no check: only another check shows that nuts turned by eye are right.
    """
    drives = named(clutch.machines, before.last_set_for)
    if machine is not None:
        drives = limits.machine_named(clutch, machine)
    event.machine = drives.name if drives else None
    if at is None:
        return
    design, band = clutch.design, None
    belief = Belief(design, clutch.measurements, event.time, new_linings=before.new_linings)
    limits.require_reading(clutch, belief.line, *at, system)
    event.length = spring_length(design, dict([at]))
    if limits.can_use(belief.line, at[0]):
        event.slip = max(belief.line.slip_at(*at), 1)  # 0 would say that it is not known
        if on_the_line(design, *at) and event.slip <= belief.line.max_slip:
            band = belief.band(*at)
    elif point := point_at(belief, *at, system):
        event.slip = point.slip
        checked = belief.checked_point()
        if checked and limits.same(*at, (checked.setting, checked.value)):
            band = point.band
    if before.new_linings:
        event.notes.append(BEDDING_IN)
    elif not clutch.machines and within(window_around(design, before.aim), event.slip):
        event.target = before.aim
    has_a_target = judge(clutch, event).target
    in_doubt = before.new_linings or belief.account.borrowed or _line_in_doubt(clutch)
    if band and has_a_target and not in_doubt:
        event.low, event.high = band


def _line_in_doubt(clutch: Clutch) -> bool:
    """Whether its last check was not adopted, and did not find what the line expected."""
    checks = [each for each in clutch.measurements if each.slip and each.state != WITHDRAWN]
    if not checks or checks[-1].state != LOGGED:
        return False
    last = checks[-1]
    return not within(window_around(clutch.design, last.expected or 0), last.slip or 0)


def _reline(logbook: Logbook, saved: SavedClutch, when: _dating.Dated | None) -> Event:
    """Start a history with the same design, as `calibrate --new-linings` does."""
    if when:
        _require_nothing_since(logbook, saved, when)
    design = Design.from_plain(saved.clutch.design.to_plain())
    design.summary = None  # of the old linings' measurements
    logbook.save_design(
        saved.name,
        design,
        saved.clutch.machines,
        saved.service_days,
        figures=saved.figures,
        checks=[each for each in saved.checks if not each["name"].startswith(LINING_THICKNESS)],
        text=logbook.design_text(saved.clutch.history),
        new_linings=True,
    )
    with logbook._changing(saved.id) as ledger:
        event = [each for each in ledger.events if each.kind == _events.RELINED][-1]
        if when:
            event.time = when.time
            logbook.sql("UPDATE histories SET started = ? WHERE id = ?", when.time, event.history)
    return event


def _require_nothing_since(logbook: Logbook, saved: SavedClutch, when: _dating.Dated) -> None:
    """New linings end every fault, so they must not be put after one that was found on them."""
    events = [each for each in logbook._ledger(saved.id).events if each.kind != _events.ENTERED]
    if any(each.time >= when.time - when.leeway.earlier and not each.withdrawn for each in events):
        raise InputError(
            f"{quote(saved.name)} has work logged on that day or later, and slipset has counted it "
            "as work on the old linings. Nothing was logged.",
            "If they were made on the old linings, give a later date or time. If not, withdraw "
            "them, record the new linings, and enter them again with --date.",
        )


def _undo_relining(logbook: Logbook, saved: SavedClutch, work: Work) -> None:
    histories = logbook.histories(saved.id)
    if work.history != saved.clutch.history:
        raise InputError(
            "Its design or its linings have changed again since those were fitted.",
            "Choose the history that is right with `slipset history --resume`.",
        )
    linings = histories[-1].linings
    numbers = [number for number, each in enumerate(histories, 1) if each.linings < linings]
    logbook.resume(saved.name, numbers[-1])

"""Entering free-slip points and checks, and taking them into or out of the line."""

import os
import time as clock
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from slipcore import _guards
from slipcore._events import ONE_PULL, Event
from slipcore._findings import AFTER_WORK
from slipcore._verdict import Verdict
from slipcore.band import Belief
from slipcore.clutch import Clutch
from slipcore.design import Design
from slipcore.diagnosis import (
    HOPELESS,
    IMPLAUSIBLE,
    ODD_NUT,
    doubtful,
    judge_gripping,
    judge_point,
    odd_nut,
)
from slipcore.fixed import ONE, mean
from slipcore.lever import Breakaway
from slipcore.line import DAY, Line, fit, usable
from slipcore.measurement import ADOPTED, LOGGED, WITHDRAWN, Measurement
from slipcore.status import status_of
from slipcore.units import FROM_FREE, METRIC, NUT_TORQUE, TURNS
from slipset import advice
from slipset.advice.words import _day
from slipset.calibration import _dating, _integers, limits
from slipset.calibration._conditions import Conditions
from slipset.calibration.judging import judge
from slipset.calibration.pulls import Pulls
from slipset.errors import InputError
from slipset.logbook import PC, Logbook, SavedClutch, SavedMeasurement, _deriving
from slipset.logbook.clutches import history_on
from slipset.quantities import MAX_SLIP_NM, quote

MAX_NOTE = 2000


class Measured(NamedTuple):
    saved: SavedClutch  # as it is afterwards
    entry: SavedMeasurement
    new: bool = True  # False if the logbook already had it, as it stands
    unusable: bool = False  # insisted on, but the line cannot use it, so it is only logged
    odd_nut: int | None = None  # counted from 1, in the order of the readings
    pulled: Breakaway | None = None  # the single slips of a new check
    question: advice.Diagnosis | None = None  # what may have been entered wrongly
    warnings: Sequence[str] = ()  # that question, and the machines that it does not protect
    verdict: Verdict | None = None  # what a new check was judged by
    before: Clutch | None = None  # as it was when a new check was made
    overtaken: bool = False  # a back-dated check has later entries after it

    @property
    def adopted(self) -> bool:
        return self.entry.measurement.state == ADOPTED

    @property
    def doubtful(self) -> bool:
        return doubtful(self.entry.measurement.findings)


def recalibrate(
    logbook: Logbook,
    name: str,
    readings: Mapping[str, int | Sequence[int]],
    *,
    insist: bool = False,
    note: str = "",
    gripping: bool = False,
    date: str | None = None,
) -> Measured:
    """Log a free-slip point, and adopt it unless it is doubtful.

    `readings` maps each setting that was read to its value, or to one value a nut. With
    `gripping`, the clutch did not come free there; no readings then mean with its nuts loose.
    """
    with logbook.transaction():
        saved = logbook.clutch(name)
        day = _dating.dated(date, logbook._ledger(saved.id))
        clutch = _as_of(logbook, saved, day.time) if day else saved.clutch
        limits.require_adjustable(clutch)
        per_nut = {key: _integers.each_nut(value) for key, value in readings.items()}
        if per_nut or not gripping or clutch.design.tightening_lowers:
            _validate_readings(clutch, per_nut)
        at = {setting: mean(values) for setting, values in per_nut.items()}
        judging = judge_gripping if gripping else judge_point
        now = _dating.now_for(logbook, saved.id)
        point = judging(clutch.design, clutch.measurements, _uid(), now, at)
        if day:
            point.time = day.time
        if point.state == ADOPTED and _where_it_grips(clutch, point):
            point.state, point.findings = LOGGED, [IMPLAUSIBLE]
        odd = [odd_nut(per_nut.get(setting, [])) for setting in (TURNS, NUT_TORQUE)]
        number = next((index + 1 for index in odd if index is not None), None)
        if number:
            point.findings.append(ODD_NUT)
        _require_short(note)
        unusable = insist and not gripping and not _insist_on(clutch, point)
        with logbook._changing(saved.id) as ledger:
            logbook._put_measurement(clutch.history, point, None, PC, note)
            if event := _deriving.of_measurement(clutch, point, None):
                _dating.add_event(ledger, event, day)
            overtaken = bool(event and _dating.is_overtaken(ledger, event.uid))
        stored = _as_stored(logbook, saved, point)
        return stored._replace(unusable=unusable, odd_nut=number, overtaken=overtaken)


def _stuck_with_nuts_loose(
    logbook: Logbook, clutch: Clutch, *, note: str, date: str | None
) -> Measured:
    """Log that a lever did not move it, with its nuts backed right off."""
    if clutch.design.tightening_lowers:
        raise InputError(
            "With its nuts loose, this clutch holds the most it can: that shows no fault.",
            "Give the setting as --at 0turns, with the most that it held.",
        )
    return recalibrate(logbook, clutch.name, {}, note=note, gripping=True, date=date)


def check(
    logbook: Logbook,
    name: str,
    at: Mapping[str, int] | tuple[str, int],
    slip: int = 0,
    *,
    adopt: bool = False,
    insist: bool = False,
    time: int | None = None,
    note: str = "",
    uid: str | None = None,
    source: str = PC,
    system: str = METRIC,
    pulls: Pulls | None = None,
    machine: str | None = None,
    sure: bool = False,
    warm: bool = False,
    worked: bool | None = None,
    after_work: bool = False,
    date: str | None = None,
) -> Measured:
    """Log a break-away check made at the one setting in `at` (none if it cannot be set).

    `pulls` stand in for `slip`; `machine` and `sure` are as for `judging.judge`.
    `warm` linings may also be wet. It has `worked` if wear may have moved its setting since that
    was made. `after_work` says that its new linings have done their first hour.
    With a `time` it keeps that time, and is judged against the linings and measurements of
    that day. `date` gives the same as a person types it.
    A `uid` that the clutch already has stores nothing.
    """
    at, slip = _integers.settings(at), _integers.slip_torque(slip)
    now = int(clock.time())
    if time is not None and not 0 <= time <= now + DAY:
        when = "before 1970" if time < 0 else "in the future"
        raise InputError(f"The date of the check is {when}.", "Check the date and this PC's clock.")
    _require_short(note)
    with logbook._changing(logbook.clutch_id(name)) as ledger:
        saved = logbook.clutch(name)
        if uid is not None and (known := logbook.find_measurement(uid, saved.id)):
            return Measured(saved, known, new=False)
        if day := _dating.dated(date, ledger):
            time = day.time
        then = saved.clutch if time is None else _as_of(logbook, saved, time)
        earlier = [each for each in ledger.events if time is None or each.time <= time]
        made_at = _dating.now_for(logbook, saved.id) if time is None else time
        judged = judge(
            *(then, uid or _uid(), made_at, at, pulls or Pulls([slip])),
            machine=machine,
            sure=sure or insist,
            system=system,
            before=status_of(then, earlier, None),
            conditions=Conditions(warm=warm, worked=worked, after_work=after_work),
            note=note,
        )
        made, event = judged.measurement, judged.event
        assert event is not None
        made.time = event.time = made.time if time is None else time
        # It ends the low aim, so the line of the unworked linings must end with it.
        adopt = adopt or AFTER_WORK in made.findings
        if (adopt or insist) and not doubtful(made.findings) and not judged.question:
            made.state = ADOPTED
        unusable = insist and not _insist_on(then, made)
        logbook._put_measurement(then.history, made, judged.word, source, note, event.machine)
        warnings = judged.warnings + _dates_to_come(ledger.events, now)
        if day or time is None:
            _dating.add_event(ledger, event, day)
        else:
            ledger.weave([event])
        overtaken = _dating.is_overtaken(ledger, event.uid)
    return _as_stored(logbook, saved, made)._replace(
        unusable=unusable,
        pulled=judged.pulled,
        question=judged.question,
        warnings=warnings,
        verdict=judged.verdict,
        before=then,
        overtaken=overtaken,
    )


def adopt(logbook: Logbook, name: str, uid: str | None = None, insist: bool = False) -> Measured:
    """Take a logged measurement, by default the last, into the line."""
    with logbook.transaction():
        saved = logbook.clutch(name)
        entry = _entry(logbook, saved, uid)
        made = entry.measurement
        if made.state == WITHDRAWN or entry.history != saved.clutch.history:
            why = "was withdrawn" if made.state == WITHDRAWN else "belongs to an earlier history"
            raise InputError(f"Measurement {made.uid} {why}.", "Measure again.")
        if not doubtful(made.findings):
            made.state = ADOPTED
        unusable = insist and not _insist_on(logbook._as_stored(saved.id).clutch, made)
        changed = logbook.add_measurement(entry.history, made)
        return _as_stored(logbook, saved, made)._replace(new=changed, unusable=unusable)


def withdraw(logbook: Logbook, name: str, uid: str | None = None) -> Measured:
    """Take a measurement, by default the last that stands, out of the line. It stays on record."""
    with logbook.transaction():
        saved = logbook.clutch(name)
        last = logbook._ledger(saved.id).last_check()
        if uid is None and last and ONE_PULL in last.notes:
            raise InputError(
                "Its last check was left unfinished on the wrench, and cannot be withdrawn.",
                "Make a whole check, which replaces it. To withdraw an earlier one, give its id.",
            )
        entry = _entry(logbook, saved, uid)
        _require_unfolded(logbook._as_stored(saved.id).clutch, entry)
        entry.measurement.state = WITHDRAWN
        changed = logbook.add_measurement(entry.history, entry.measurement)
        return Measured(logbook.clutch_by_id(saved.id), entry, changed)


def _require_unfolded(clutch: Clutch, entry: SavedMeasurement) -> None:
    made, summary = entry.measurement, clutch.design.summary
    counts = made.state == ADOPTED and entry.history == clutch.history
    if counts and summary and (made.time, made.uid) <= (summary["time"], summary["uid"]):
        raise InputError(
            f"Measurement {made.uid} came here folded together with older ones that this logbook "
            "lacks, and cannot be taken out alone.",
            "Withdraw it on the PC that has them all, or measure again.",
        )


def _require_short(note: str) -> None:
    if len(note) > MAX_NOTE:
        raise InputError(f"The note is over {MAX_NOTE} characters long.", "Shorten it.")


def _insist_on(clutch: Clutch, made: Measurement) -> bool:
    """Adopt a measurement in spite of its findings. False if the line cannot use it."""
    if made.state != LOGGED:
        return True
    made.state = ADOPTED
    if not _leaves_a_line(clutch.design, clutch.measurements, made):
        made.state = LOGGED
    return made.state == ADOPTED


def _as_stored(logbook: Logbook, saved: SavedClutch, made: Measurement) -> Measured:
    entry = logbook.find_measurement(made.uid, saved.id)
    assert entry is not None
    return Measured(logbook.clutch_by_id(saved.id), entry)


def _dates_to_come(events: list[Event], now: int) -> list[str]:
    ahead = [each.time for each in events if each.time > now + DAY and not each.withdrawn]
    if not ahead:
        return []
    day = _day(max(ahead))
    return [
        f"The logbook has an entry on this clutch dated {day}, which is still to come. Is this "
        "PC's clock right? This check counts as the later of the two."
    ]


def _leaves_a_line(design: Design, others: list[Measurement], made: Measurement) -> bool:
    """Whether adopting this leaves a line, and `fit` does not just pass over it."""
    if not usable(design, [made]):
        return False
    before, after = fit(design, others), fit(design, [*others, made])
    if not after.known:
        # It waits for the measurement that will give one.
        return not before.known and not set(made.findings) & set(HOPELESS)
    if made.slip is not None and _shape(after) == _shape(before):
        return False
    tops = [after.max_slip, *(curve[-1][0] for curve in after.curves.values())]
    return all(ONE <= top <= MAX_SLIP_NM * ONE for top in tops)


def _shape(line: Line) -> object:
    return line.max_slip, line.curves


def _where_it_grips(clutch: Clutch, point: Measurement) -> bool:
    """With no line: whether a free-slip point is no weaker than a setting known to hold."""
    belief = Belief(clutch.design, clutch.measurements, point.time)
    return _guards.grips_there(belief, point.at)


def _validate_readings(clutch: Clutch, per_nut: dict[str, list[int]]) -> None:
    if not per_nut or not all(per_nut.values()):
        raise InputError("No reading was given.", "Give the setting at the free-slip point.")
    for setting, values in per_nut.items():
        if setting == FROM_FREE:
            raise InputError("A free-slip point cannot count from itself.", "Give its turns.")
        for value in values:
            limits.require_setting(clutch, setting, value)
        if len(values) > max(clutch.design.nuts, 1):
            raise InputError(
                f"{len(values)} readings of {advice.SETTING_NAMES[setting]} were given, but "
                f"{quote(clutch.name)} has {clutch.design.nuts} nuts.",
                "Give one reading for all nuts, or one for each.",
            )


def _as_of(logbook: Logbook, saved: SavedClutch, time: int) -> Clutch:
    """The clutch on a past day: the linings it had then, and what had been measured by then."""
    history = history_on(logbook.histories(saved.id), time)
    earlier = [each for each in logbook.measurements_of(history) if each.time <= time]
    design, machines = logbook.design(history), saved.clutch.machines
    return Clutch(saved.name, history, design, machines, earlier, saved.service_days)


def _entry(logbook: Logbook, saved: SavedClutch, uid: str | None) -> SavedMeasurement:
    see = f"`slipset history {advice.shell_word(saved.name)}` lists its measurements."
    if uid is None:
        standing = [each for each in saved.clutch.measurements if each.state != WITHDRAWN]
        if not standing:
            raise InputError(f"No measurement of {quote(saved.name)} stands.", see)
        uid = _last_made(logbook, saved, standing).uid
    entry = logbook.find_measurement(uid, saved.id) or logbook.find_measurement(
        uid.lower(), saved.id
    )
    if entry is None:
        raise InputError(f"{quote(saved.name)} has no measurement {quote(uid)}.", see)
    return entry


def _last_made(logbook: Logbook, saved: SavedClutch, standing: list[Measurement]) -> Measurement:
    """The newest by date, unless that date is still to come and others were entered after it."""
    ledger = logbook._ledger(saved.id)
    if standing[-1].time <= ledger.now + DAY:
        return standing[-1]
    return max(standing, key=lambda each: (ledger.place_of(each.uid) or 0, each.time))


def _uid() -> str:
    return os.urandom(6).hex()

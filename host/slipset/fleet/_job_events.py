"""Finds the measurements and the events that one job on a wrench gave.

A wrench does not say which job an event belongs to, so they are matched by their times.
"""

from itertools import takewhile

from slipcore import _events, record
from slipcore._events import Event
from slipcore._findings import UNDATED
from slipset.logbook import Filter, Job, Logbook, SavedMeasurement, _sources, _work
from slipset.logbook.measurements import MEASUREMENTS, saved_from

_SLACK_S = 10  # between an event and the record that is written with it
_NEVER_A_JOBS = (_events.ENTERED, _events.RELINED, _events.CHECKED)  # a check has its own uid


def measurements_of(logbook: Logbook, job: Job) -> list[SavedMeasurement]:
    run = _sources._run(logbook, job)
    if job.procedure == record.CHECK or not job.clock_trusted:
        return run.made
    # With the lock nuts' drag, which gives no event.
    rows = logbook.sql(
        f"{MEASUREMENTS} WHERE m.history = ? AND m.time BETWEEN ? AND ? AND m.source = ? "
        "AND m.slip IS NULL ORDER BY m.time, m.uid",
        *(job.history, job.time, run.ended, job.wrench),
    )
    found = [saved_from(row) for row in rows]
    return found + [each for each in _points_after_its_start(logbook, job) if each not in found]


def _points_after_its_start(logbook: Logbook, job: Job) -> list[SavedMeasurement]:
    """A slow clock dates a measurement after the clutch's last one, and not with its job."""
    clutch_id = logbook._clutch_with(job.history)
    events = logbook._ledger(clutch_id).events if clutch_id else []
    starts = [place for place, each in enumerate(events) if _begins(each, job)]
    following = events[starts[-1] + 1 :] if starts else []
    own = takewhile(lambda each: each.kind != _events.STARTED, following)
    made = filter(None, (logbook.find_measurement(each.uid, clutch_id) for each in own))
    return [each for each in made if each.source == job.wrench and each.measurement.slip is None]


def events_of(logbook: Logbook, job: Job, clutch_id: int) -> list[Event]:
    """Those that stand, less those of its measurements. Old ones may have been pruned."""
    by_hand = {each.uid for each in _work.listed(logbook, Filter(clutch_id))}
    events = [
        each
        for each in logbook._ledger(clutch_id).events
        if each.history == job.history and not each.withdrawn
        if each.uid not in by_hand and not logbook.find_measurement(each.uid, clutch_id)
    ]
    ended = _sources._run(logbook, job).ended
    if job.procedure == record.CHECK:  # only an earlier release's check can lack a measurement
        checks = [each for each in events if each.kind == _events.CHECKED]
        return [each for each in checks if (each.time, each.slip) == (ended, job.peak)]
    if not job.clock_trusted:  # only its Set can be told, so its start stands against the clutch
        sets = [each for each in events if each.kind == _events.SET and UNDATED in each.notes]
        return [each for each in sets if (each.slip, each.high) == (job.peak, job.high)][-1:]
    near = [
        each
        for each in events
        if each.kind not in _NEVER_A_JOBS and job.time - _SLACK_S <= each.time <= ended + _SLACK_S
    ]
    starts = [place for place, each in enumerate(near) if _begins(each, job)]
    near = near[starts[-1] :] if starts else [each for each in near if each.time > job.time]
    following = _following(logbook, job)
    ends = [place for place, each in enumerate(near) if following and _begins(each, following)]
    return near[: ends[-1]] if ends and (ends[-1] or not starts) else near


def _begins(event: Event, job: Job) -> bool:
    in_time = job.time - _SLACK_S <= event.time <= job.time
    return event.kind == _events.STARTED and event.notes[:1] == [job.procedure] and in_time


def _following(logbook: Logbook, job: Job) -> Job | None:
    """The next job of its log that works on nuts."""
    row = logbook.sql(
        "SELECT id FROM jobs WHERE log = (SELECT log FROM jobs WHERE id = ?) AND number > ? "
        "AND procedure != ? ORDER BY number LIMIT 1",
        *(job.id, job.number, record.CHECK),
    ).fetchone()
    return logbook._jobs_among([row[0]])[0] if row else None

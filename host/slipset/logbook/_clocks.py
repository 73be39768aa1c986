"""What PCs have found wrong with the wrenches' clocks, and so how far a job's date can be trusted.

Each finding is an edit of its wrench, so a merge brings it to the other PCs.
"""

import time
from collections.abc import Iterable
from math import inf

from slipcore._events import Event
from slipset.logbook import _edits
from slipset.logbook._weaving import EXACT, Leeway
from slipset.logbook.database import Database
from slipset.logbook.jobs import Job, JobStore

_FOUND_AT = "clock ahead at "  # and the PC's time
_HARMLESS_S = 60
_LONGEST_JOB_S = 4 * 3600


def note_error(store: Database, wrench: str, ahead_s: int | None) -> None:
    """A clock that had lost the time needs no note, as each of its jobs says so."""
    if ahead_s is not None and abs(ahead_s) > _HARMLESS_S:
        _edits.say(store, f"wrench {wrench}", f"{_FOUND_AT}{int(time.time())}", ahead_s)


def leeway_of(store: Database, jobs: Iterable[Job]) -> Leeway:
    """How much earlier or later than their dates these jobs may have been done."""
    earlier, later = 0.0, 0.0
    for job in jobs:
        errors = [_HARMLESS_S, job.time - job.downloaded]  # a smaller error leaves no note
        found = _errors_during(store, job)
        errors += [each + margin for each in found for margin in (-_HARMLESS_S, _HARMLESS_S)]
        earlier = max([earlier, *errors])
        later = max([later, *(-each for each in errors)]) if job.clock_trusted else inf
    return Leeway(earlier=earlier, later=later)


def likely_time(store: Database, job: Job) -> int:
    """Its date, put right by the error of its clock. With no date, the latest it can have been."""
    if not job.clock_trusted:
        return job.downloaded
    errors = _errors_during(store, job)
    return min(job.placed - errors[0], job.downloaded) if errors else job.placed


class WrongDates:
    """The jobs that a wrong clock dated, to say how far each event of a list can be trusted.

    An event does not name its job, so it is taken for that of any such job of the same minutes.
    """

    def __init__(self, store: JobStore) -> None:
        wrenches = store.sql("SELECT subject FROM edits WHERE field LIKE ?", f"{_FOUND_AT}%")
        doubted = {subject.removeprefix("wrench ") for (subject,) in wrenches}
        rows = store.sql(
            "SELECT j.id, l.wrench, j.downloaded, (SELECT max(time) FROM records "
            "WHERE log = j.log AND sequence = j.last_sequence) "
            "FROM jobs j JOIN logs l ON l.id = j.log WHERE j.clock_trusted"
        )
        ends = {
            job_id: ended
            for job_id, wrench, downloaded, ended in rows.fetchall()
            if ended and (wrench in doubted or ended > downloaded)
        }
        self._by_minute: dict[int, list[tuple[Leeway, int]]] = {}
        for job in (job for job_id in ends for job in store._jobs_among([job_id])):
            if ends[job.id] > job.downloaded or _errors_during(store, job):
                found = leeway_of(store, [job]), job.downloaded
                ended = min(ends[job.id], job.time + _LONGEST_JOB_S)
                for minute in range(job.time // 60 - 1, ended // 60 + 2):
                    self._by_minute.setdefault(minute, []).append(found)

    def leeways(self, events: list[Event]) -> dict[str, Leeway]:
        """By uid. `events` are one PC's list, in its order."""
        found, leeway, newest = {}, EXACT, 0
        for event in events:
            # A slow clock dates a measurement just after the last one, and not with its job.
            is_held_back = leeway.later and event.time <= newest + _HARMLESS_S
            leeway = leeway if is_held_back else EXACT
            for of_job, downloaded in self._by_minute.get(event.time // 60, ()):
                earlier, later = of_job.within_download([event], downloaded)
                leeway = Leeway(max(leeway.earlier, earlier), max(leeway.later, later))
            found[event.uid], newest = leeway, max(newest, event.time)
        return found


def _errors_during(store: Database, job: Job) -> list[int]:
    """Those that were found between the job and its download."""
    errors = []
    for field, edits in _edits.of_subject(store, f"wrench {job.wrench}").items():
        if field.startswith(_FOUND_AT):
            found_at, ahead_s = int(field.removeprefix(_FOUND_AT)), edits[-1].value
            if job.time - max(ahead_s, 0) - _HARMLESS_S <= found_at <= job.downloaded:
                errors.append(ahead_s)
    return errors

"""What PCs have found wrong with the wrenches' clocks, and so how far a job's date can be trusted.

Each finding is an edit of its wrench, so a merge brings it to the other PCs.
"""

import time
from collections.abc import Iterable
from math import inf

from slipset.logbook import _edits
from slipset.logbook._weaving import Leeway
from slipset.logbook.database import Database
from slipset.logbook.jobs import Job

_FOUND_AT = "clock ahead at "  # and the PC's time
_HARMLESS_S = 60


def note_error(store: Database, wrench: str, ahead_s: int | None) -> None:
    """A clock that had lost the time needs no note, as each of its jobs says so."""
    if ahead_s is not None and abs(ahead_s) > _HARMLESS_S:
        _edits.say(store, f"wrench {wrench}", f"{_FOUND_AT}{int(time.time())}", ahead_s)


def leeway_of(store: Database, jobs: Iterable[Job]) -> Leeway:
    """How much earlier or later than their dates these jobs may have been done."""
    earlier, later = 0.0, 0.0
    for job in jobs:
        errors = [job.time - job.downloaded] if job.time > job.downloaded else []
        errors += _errors_during(store, job)
        earlier = max([earlier, *errors])
        later = max([later, *(-each for each in errors)]) if job.clock_trusted else inf
    return Leeway(earlier=earlier, later=later)


def _errors_during(store: Database, job: Job) -> list[int]:
    """Those that were found between the job and its download."""
    errors = []
    for field, edits in _edits.of_subject(store, f"wrench {job.wrench}").items():
        if field.startswith(_FOUND_AT):
            found_at, ahead_s = int(field.removeprefix(_FOUND_AT)), edits[-1].value
            if job.time - max(ahead_s, 0) - _HARMLESS_S <= found_at <= job.downloaded:
                errors.append(ahead_s)
    return errors

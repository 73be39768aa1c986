"""What merged logbooks disagreed on. Each stays listed until somebody settles it."""

from typing import NamedTuple

from slipset.logbook import Job, Logbook, _edits, _facts
from slipset.logbook.due import _conflicts


class Conflict(NamedTuple):
    clutch: str | None  # None for one of a model, a wrench or a mechanic
    cause: str
    next_step: str


def raise_conflict(
    logbook: Logbook,
    subject: str,
    field: str,
    cause: str,
    clutch_id: int | None = None,
    next_step: str = "",
) -> None:
    """With no `next_step`, it is to be accepted or corrected."""
    query = "INSERT OR REPLACE INTO conflicts VALUES (?, ?, ?, ?, ?)"
    logbook.sql(query, subject, field, clutch_id, cause, next_step)


def conflicts(logbook: Logbook, clutch: str | None = None) -> list[Conflict]:
    name = None if clutch is None else logbook._name_of(logbook.clutch_id(clutch))
    found = [each for each in _conflicts(logbook) if name in (None, each.clutch)]
    return [Conflict(each.clutch, each.cause, each.next_step) for each in found]


def accept_conflicts(logbook: Logbook, clutch: str | None = None) -> list[Conflict]:
    """What the merge chose stands, also on the other PC after its next merge. Returns them.

    Those for which it could choose nothing stay, until their own next step is taken.
    """
    with logbook.transaction():
        before = conflicts(logbook, clutch)
        rows = logbook.sql(
            "SELECT subject, field, clutch FROM conflicts "
            "WHERE coalesce(clutch = ?1, ?1 IS NULL) AND (next_step = '' OR field = ?2)",
            *(None if clutch is None else logbook.clutch_id(clutch), _facts.NAME),
        )
        for subject, field, clutch_id in rows.fetchall():
            if clutch_id:
                _facts.note(logbook, clutch_id, said=[field])
            else:
                _edits.say(logbook, subject, field, _edits.value(logbook, subject, field))
            _edits.settle(logbook, subject, field)
        left = conflicts(logbook, clutch)
        return [each for each in before if each not in left]


def jobs_of(logbook: Logbook, subject: str) -> list[Job]:
    _, wrench, log, number = subject.split()
    rows = logbook.sql(
        "SELECT j.id FROM jobs j JOIN logs l ON l.id = j.log "
        "WHERE l.wrench = ? AND l.name = ? AND j.number = ? ORDER BY j.time DESC LIMIT 1",
        *(wrench, log, int(number)),
    )
    return logbook._jobs_among([job for (job,) in rows])

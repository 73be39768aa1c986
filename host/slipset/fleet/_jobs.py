"""A job's paperwork, and the visit that it was part of."""

from typing import NamedTuple

from slipcore import record
from slipset.errors import InputError
from slipset.fleet import _crew
from slipset.fleet._choosing import all_lines
from slipset.logbook import Filter, Job, Logbook, _edits
from slipset.logbook._particulars import particular

VISIT_GAP_S = 4 * 3600  # work on one clutch with no longer pause is one visit


class Paperwork(NamedTuple):
    order: str | None
    by: str | None
    note: str | None


def job_numbered(logbook: Logbook, number: int) -> Job:
    if not (found := logbook._jobs_among([number])):
        raise InputError(f"There is no job {number}.", "`slipset log` lists the jobs by number.")
    return found[0]


def subject_of(job: Job) -> str:
    """The same on every PC, which a job's number is not."""
    return f"job {job.wrench} {job.log} {job.number}"


def paperwork_of(logbook: Logbook, job: Job) -> Paperwork:
    """Who did it is the name that was picked on the wrench, unless another was given since."""
    order, by = (_edits.value(logbook, subject_of(job), each) for each in ("order", "by"))
    notes = _edits.heads(_edits.of_subject(logbook, subject_of(job)).get("note", []))
    note = all_lines(each.value for each in notes)
    start = logbook.sql(
        "SELECT 256 * pass_number + nut FROM records r JOIN jobs j ON r.log = j.log "
        "AND r.sequence = j.first_sequence AND r.job = j.id WHERE j.id = ? AND event = ?",
        *(job.id, record.START),
    ).fetchone()
    picked = _crew.mechanic_with(logbook, start[0]) if start else None
    return Paperwork(order or None, by or picked, note or None)


def visit_of(logbook: Logbook, job: Job) -> list[Job]:
    """The jobs that its wrench did on its clutch in one go, void if it is. It is among them."""
    clutch_id = logbook._clutch_with(job.history)
    if clutch_id is None:
        return [job]
    visit: list[Job] = []
    for each in logbook.jobs(Filter(clutch_id, job.wrench)):
        if visit and each.placed - visit[-1].placed > VISIT_GAP_S:
            if job in visit:
                break
            visit = []
        visit.append(each)
    return [each for each in visit if each.void == job.void]


def describe_job(
    logbook: Logbook,
    number: int,
    *,
    order: str | None = None,
    by: str | None = None,
    note: str | None = None,
) -> None:
    """Give it a work order or a mechanic, or add to its notes. An empty text takes one away."""
    with logbook.transaction():
        job = job_numbered(logbook, number)
        subject, earlier = subject_of(job), paperwork_of(logbook, job).note
        if note and earlier:
            note = "\n".join(dict.fromkeys([*earlier.splitlines(), *note.splitlines()]))
        for field, text in Paperwork(order, by, note)._asdict().items():
            if text is not None:
                kept = particular("notes" if field == "note" else field, text)
                _edits.say(logbook, subject, field, kept)

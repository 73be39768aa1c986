"""Moving a job to the clutch that it was done on, or voiding it.

Nothing is deleted. What a job gave is withdrawn from the clutch that it was logged for, and a
job that is moved gives copies to the right one. A copy's id follows from the edit that moved it.
"""

import time
from collections.abc import Sequence

from slipcore import _events, record
from slipcore._events import Event
from slipcore._findings import doubtful
from slipcore._reasons import DOUBTFUL_READING, NO_BAND
from slipcore.measurement import ADOPTED, LOGGED, WITHDRAWN, Measurement
from slipset.advice._status import DISPUTED, MOVED
from slipset.errors import InputError
from slipset.fleet import _job_events
from slipset.fleet._jobs import job_numbered, subject_of
from slipset.logbook import Job, Logbook, SavedMeasurement, _clocks, _edits, _slips
from slipset.logbook._edits import Edit
from slipset.logbook.histories import history_on
from slipset.logbook.mechanics import same_mechanics
from slipset.logbook.verdicts import find_machine
from slipset.quantities import quote

CLUTCH = "clutch"  # the field that says where a job belongs


def void_jobs(logbook: Logbook, numbers: Sequence[int]) -> None:
    """They stay in the log, and count for no clutch."""
    with logbook.transaction():
        _reassign(logbook, {job_numbered(logbook, each): None for each in numbers})


def move_jobs(logbook: Logbook, numbers: Sequence[int], clutch: str) -> None:
    """A check counts for the right clutch as it is. A Set leaves that one due a check."""
    with logbook.transaction():
        clutch_id = logbook.clutch_id(clutch)
        histories, moves = logbook.histories(clutch_id), dict[Job, int | None]()
        for job in (job_numbered(logbook, each) for each in numbers):
            edits = _edits.of_subject(logbook, subject_of(job)).get(CLUTCH, [])
            is_settled = len(_edits.heads(edits)) <= 1
            if logbook._clutch_with(job.history) == clutch_id and is_settled and not job.void:
                raise InputError(
                    f"Job {job.id} is logged for {quote(job.clutch)} already.",
                    "Name the clutch that it was really done on.",
                )
            moves[job] = history_on(histories, job.placed)
        _reassign(logbook, moves)


def follow(logbook: Logbook, job: Job) -> None:
    """Bring a job's row, its copies and the link to its check into line with its edits."""
    edits = _edits.of_subject(logbook, subject_of(job))[CLUTCH]
    standing = {each.value["to"]: each for each in _edits.heads(edits)}  # one for each clutch
    _withdraw(logbook, _to_withdraw(edits, [each.uid for each in standing.values()]))
    _mark_dispute(logbook, job, edits, list(standing.values()))
    edit = _edits.heads(edits)[-1]
    logged_for, history = edit.value["from"], edit.value["to"]
    logbook.sql(
        "UPDATE jobs SET logged_for = ?, history = ?, void = ? WHERE id = ?",
        *(logged_for, history or logged_for, history is None, job.id),
    )
    logbook.sql("UPDATE measurements SET job = NULL WHERE job = ?", job.id)
    for uid in edit.value["made"] if job.procedure == record.CHECK else ():
        where = (history, _copy_uid(uid, edit)) if history else (logged_for, uid)
        logbook.sql("UPDATE measurements SET job = ? WHERE history = ? AND uid = ?", job.id, *where)


def _reassign(logbook: Logbook, moves: dict[Job, int | None]) -> None:
    """Each job to a history, or to none."""
    jobs, latest = sorted(moves, key=lambda job: (job.placed, job.id)), {}
    for job in jobs:
        earlier = _edits.of_subject(logbook, subject_of(job)).get(CLUTCH)
        gave = earlier[0].value if earlier else _what_it_gave(logbook, job)
        # With its time, so that the same move on another PC is an edit of its own.
        move = gave | {"to": moves[job], "when": int(time.time())}
        latest[job] = _edits.say(logbook, subject_of(job), CLUTCH, move)
    edits = {job: _edits.of_subject(logbook, subject_of(job))[CLUTCH] for job in jobs}
    _withdraw(logbook, [each for job in jobs for each in _to_withdraw(edits[job], [latest[job]])])
    copied = []
    for job in jobs:
        if moves[job]:
            copied.append(next(each for each in edits[job] if each.uid == latest[job]))
            _give_copies(logbook, job, copied[-1])
        follow(logbook, job)
    if copied:
        _place_copies(logbook, copied, jobs)


def _place_copies(logbook: Logbook, edits: list[Edit], jobs: list[Job]) -> None:
    """After a wrong clock, they end no fault that may be later, and nothing earlier ends theirs."""
    leeway = _clocks.leeway_of(logbook, jobs)
    downloaded = max(job.downloaded for job in jobs)
    uids = {uid: place for place, each in enumerate(edits) for uid in _copies(each)}
    for clutch_id in logbook._clutches_with([each.value["to"] for each in edits]):
        with logbook._changing(clutch_id) as ledger:
            copies = [each for each in ledger.events if each.uid in uids]
            copies.sort(key=lambda each: (uids[each.uid], each.time))  # one clock dated them all
            ledger.events = [each for each in ledger.events if each.uid not in uids]
            ledger.weave(copies, leeway.within_download(copies, downloaded))


def _originals(edit: Edit) -> list[str]:
    """The ids of the measurements and events that a job gave."""
    return [*edit.value["made"], *(plain[0] for plain in edit.value["events"])]


def _copies(edit: Edit) -> list[str]:
    return [_copy_uid(uid, edit) for uid in [*_originals(edit), MOVED]]


def _what_it_gave(logbook: Logbook, job: Job) -> dict[str, object]:
    clutch_id = logbook._clutch_with(job.history)
    made = [] if clutch_id is None else _job_events.measurements_of(logbook, job)
    made = [each for each in made if each.measurement.state != WITHDRAWN]
    events = [] if clutch_id is None else _job_events.events_of(logbook, job, clutch_id)
    moved_nuts = job.procedure != record.CHECK and job.verdict != record.NONE
    if moved_nuts and not any(each.kind == _events.STARTED for each in events):
        start = Event(f"start {subject_of(job)}", _events.STARTED, job.placed, job.history)
        events.insert(0, start)
    if job.verdict == record.SEIZED and not any(map(_is_a_fault, made)):  # its own was not found
        events.append(Event(f"seized {subject_of(job)}", _events.GRIPPED, job.placed, job.history))
    return {
        "from": job.history,
        "made": [each.measurement.uid for each in made],
        "adopted": [each.measurement.uid for each in made if each.measurement.state == ADOPTED],
        "events": [each.to_plain() for each in events],
    }


def _to_withdraw(edits: list[Edit], standing: list[str]) -> list[tuple[int, list[str]]]:
    """By history: the ids of what the job gave, and of every copy but those of `standing`."""
    found = []
    for edit in edits:
        found.append((edit.value["from"], _originals(edit)))
        if edit.value["to"] and edit.uid not in standing:
            found.append((edit.value["to"], _copies(edit)))
    return found


def _withdraw(logbook: Logbook, withdrawals: list[tuple[int, list[str]]]) -> None:
    """Events go first, or withdrawing a check would cast doubt on a Set that is going too."""
    for history, uids in withdrawals:
        _withdraw_events(logbook, history, uids)
    for history, uids in withdrawals:
        _withdraw_measurements(logbook, history, uids)


def _mark_dispute(logbook: Logbook, job: Job, edits: list[Edit], standing: list[Edit]) -> None:
    """While two PCs give a job to different clutches, it makes none of them READY."""
    prefix = _edits.digest(subject_of(job))[:6]
    uid = prefix + _edits.digest(" ".join(sorted(each.uid for each in standing)))[:6]
    for edit in edits:
        history, copies = edit.value["to"], _copies(edit)
        for clutch_id in logbook._clutches_with([history] if history else []):
            with logbook._changing(clutch_id) as ledger:
                for event in ledger.events:
                    if DISPUTED in event.notes and event.uid[:6] == prefix and event.uid != uid:
                        event.withdrawn = True
                places = [at for at, each in enumerate(ledger.events) if each.uid in copies]
                is_disputed = len(standing) > 1 and edit in standing
                if is_disputed and places and ledger.place_of(uid) is None:
                    last, notes = ledger.events[places[-1]], [DOUBTFUL_READING, DISPUTED]
                    doubt = Event(uid, _events.DOUBTED, last.time, last.history, notes=notes)
                    ledger.events.insert(places[-1] + 1, doubt)


def _withdraw_events(logbook: Logbook, history: int, uids: list[str]) -> None:
    for clutch_id in logbook._clutches_with([history]):
        with logbook._changing(clutch_id) as ledger:
            for event in ledger.events:
                event.withdrawn = event.withdrawn or event.uid in uids


def _withdraw_measurements(logbook: Logbook, history: int, uids: list[str]) -> None:
    for made in logbook.measurements_of(history):
        if made.uid in uids:
            made.state = WITHDRAWN
            logbook.add_measurement(history, made)


def _give_copies(logbook: Logbook, job: Job, edit: Edit) -> None:
    gave = edit.value
    source, history = gave["from"], gave["to"]
    clutch_id, known = logbook._clutch_with(history), logbook._clutch_with(source)
    assert clutch_id is not None
    design = logbook.design(history)
    alike = known is not None and same_mechanics(logbook.design(source), design)
    for uid in gave["made"]:
        original = logbook.find_measurement(uid, known)
        if original and (alike or original.measurement.slip is not None or _is_a_fault(original)):
            _copy_measurement(logbook, original, edit, adopt=alike and uid in gave["adopted"])
    with logbook._changing(clutch_id) as ledger:
        copies = []
        for event in map(Event.from_plain, gave["events"]):
            event.uid, event.history = _copy_uid(event.uid, edit), history
            if not find_machine(ledger.clutch.machines, event.machine):
                event.machine = None
            if event.kind != _events.SET or history == source:
                copies.append(event)
            elif alike:  # otherwise its torque means nothing here, and the clutch stays unfinished
                event.corrects = 0
                doubt = Event(_copy_uid(MOVED, edit), _events.DOUBTED, event.time, history)
                doubt.notes = [NO_BAND, MOVED]
                copies += [event, doubt]
        ledger.weave(copies)


def _is_a_fault(point: SavedMeasurement) -> bool:
    return doubtful(point.measurement.findings)


def _copy_measurement(
    logbook: Logbook, original: SavedMeasurement, edit: Edit, *, adopt: bool
) -> None:
    """What the other clutch's line expected of it is left behind."""
    made, history = Measurement.from_plain(original.measurement.to_plain()), edit.value["to"]
    made.uid, made.state = _copy_uid(made.uid, edit), ADOPTED if adopt else LOGGED
    if history != edit.value["from"]:
        made.expected = None
    machine = find_machine(logbook.machines(history), original.machine)
    named = machine.name if machine else None
    logbook.add_measurement(history, made, original.source, original.note, named)
    if original.slips:
        _slips.keep(logbook, history, made.uid, original.slips)


def _copy_uid(uid: str, edit: Edit) -> str:
    return _edits.digest(f"{uid} {edit.uid}")[:12]

"""A clutch's log as visits, and each visit in words for a customer."""

from itertools import takewhile
from math import inf
from typing import NamedTuple

from slipcore import record
from slipcore._findings import SEIZED, WOULD_NOT_SLIP, without_marks
from slipcore.measurement import WITHDRAWN
from slipcore.units import SLIP
from slipset import advice
from slipset.advice._status import warnings_in_words
from slipset.fleet import _jobs
from slipset.logbook import Filter, Job, Logbook, SavedMeasurement, _clocks, _work
from slipset.logbook._relinings import Relining, with_relinings
from slipset.logbook._work import Work
from slipset.logbook.condition import finished
from slipset.logbook.measurements import FAIL
from slipset.quantities import show

Entry = Job | SavedMeasurement | Work | Relining
_JOBS = {record.SET: "Set", record.RECALIBRATE: "Free-slip point", record.FREE: "Linings freed"}
_BY_HAND = {"freed": "Linings freed", "seized": "Found seized", "set": "Set", "relined": "Relined"}


class Step(NamedTuple):
    time: int | None  # None if the wrench had lost the time
    what: str
    result: str
    verdict: str | None = None
    note: str = ""


def visits_to(logbook: Logbook, clutch_id: int) -> list[list[Entry]]:
    """What stands in its log, split at every long pause."""
    only = Filter(clutch_id)
    by_hand = _work.listed(logbook, only)
    relined = [each.history for each in by_hand if each.kind == _work.RELINED]
    logged = with_relinings(logbook, only, logbook._log(only), None)
    entries = [e for e in logged if not (isinstance(e, Relining) and e.history in relined)]
    jobs = {each.id: each for each in logbook.jobs(only)}
    times = {job.id: _clocks.likely_time(logbook, job) for job in jobs.values()}

    def order(entry: Entry) -> tuple[int, float]:
        """A wrench's checks keep their places among its jobs, whatever its clock did."""
        job = entry if isinstance(entry, Job) else jobs.get(getattr(entry, "job", None) or 0)
        return (times[job.id], job.id) if job else (placed(entry), inf)

    visits: list[list[Entry]] = []
    for entry in sorted(filter(_stands, [*by_hand, *entries]), key=order):
        if not visits or order(entry)[0] - order(visits[-1][-1])[0] > _jobs.VISIT_GAP_S:
            visits.append([])
        visits[-1].append(entry)
    return visits


def _stands(entry: Entry) -> bool:
    if isinstance(entry, Job):
        return not entry.void and (entry.verdict != record.NONE or entry.procedure == record.CHECK)
    if isinstance(entry, SavedMeasurement):
        return entry.measurement.state != WITHDRAWN
    return not (isinstance(entry, Work) and entry.withdrawn)


def placed(entry: Entry) -> int:
    if isinstance(entry, SavedMeasurement):
        return entry.measurement.time
    return entry.placed if isinstance(entry, Job) else entry.time


def time_of(entry: Entry) -> int | None:
    if isinstance(entry, Job):
        return entry.time if entry.clock_trusted else None
    undated = isinstance(entry, SavedMeasurement) and "undated" in entry.measurement.findings
    return None if undated else placed(entry)


def as_found(visit: list[Entry], system: str) -> str:
    """Only what was seen before any nut was moved."""
    if visit and (found := _found_by(visit[0], system)):
        return found
    if any(map(_is_a_seizure, takewhile(lambda each: not _has_slipped(each), visit))):
        return "Seized: it would not slip when released."
    return "Not measured before the work."


def as_left(visit: list[Entry], system: str) -> str:
    if not visit:
        return "No work has been logged."
    last, step = visit[-1], step_of(visit[-1], system)
    if found := _found_by(last, system):
        return found
    if _is_a_seizure(last):
        return "Seized."
    if finished(last) if isinstance(last, Job) else getattr(last, "kind", "") == _work.SET:
        before = _found_by(visit[-2], system) if visit[1:] else None
        then = "corrected" if isinstance(last, Job) else "set"
        done = f"{before} Then {then}" if before else "Set"
        return f"{done} {step.result}, and not measured afterwards."
    if not _has_slipped(last):
        return "The last job was not finished."
    return f"{step.what}, and not set or measured afterwards."


def _found_by(entry: Entry, system: str) -> str | None:
    """If it is a check. Its job may have come without its measurement."""
    if isinstance(entry, SavedMeasurement):
        return _measured(entry, system)
    is_a_check = isinstance(entry, Job) and entry.procedure == record.CHECK and entry.slip
    return step_of(entry, system).result if is_a_check else None


def _has_slipped(entry: Entry) -> bool:
    """Or has been set or relined, so that what follows is not how it was found."""
    if isinstance(entry, Job):
        return finished(entry) or entry.verdict == record.OK
    if isinstance(entry, Work):
        return entry.kind != _work.SEIZED
    return isinstance(entry, Relining) or entry.measurement.slip is not None


def _is_a_seizure(entry: Entry) -> bool:
    if isinstance(entry, SavedMeasurement):
        return SEIZED in entry.measurement.findings
    if isinstance(entry, Job):
        return entry.verdict == record.SEIZED
    return isinstance(entry, Work) and entry.kind == _work.SEIZED


def _measured(entry: SavedMeasurement, system: str) -> str:
    made = entry.measurement
    if made.slip is None or WOULD_NOT_SLIP in made.findings:
        said = (
            f"Would not slip at {show(SLIP, made.slip, system)}" if made.slip else "Would not slip"
        )
    else:
        said = f"Slipped at {show(SLIP, made.slip, system)}"
    said += f", with its nuts at {advice.readings(made.at, system)}" if made.at else ""
    findings = [e for e in without_marks(made.findings) if e not in (WOULD_NOT_SLIP, "undated")]
    return f"{said} ({', '.join(map(advice.in_words, findings))})." if findings else f"{said}."


def step_of(entry: Entry, system: str) -> Step:
    when = time_of(entry)
    if isinstance(entry, Relining):
        return Step(when, "Relined", "new linings fitted")
    if isinstance(entry, Work):
        said = [f"to {advice.readings(entry.at, system)}"] if entry.at else []
        said += [f"for about {show(SLIP, entry.expected, system)}"] if entry.expected else []
        return Step(when, _BY_HAND[entry.kind], " ".join(["by hand", *said]), note=entry.note)
    if isinstance(entry, SavedMeasurement):
        return Step(when, "Check", _slips(entry, system), entry.verdict, entry.note)
    overruled = (
        f"Overruled: {warnings_in_words(entry.overruled.split())}." if entry.overruled else ""
    )
    what = _JOBS.get(entry.procedure, "Check")
    if entry.procedure == record.CHECK and entry.slip:
        verdict = FAIL if entry.verdict in (record.LOW, record.HIGH) else None
        return Step(when, what, f"Slipped at {show(SLIP, entry.slip, system)}.", verdict, overruled)
    if not finished(entry):
        ended = {record.OK: "done", record.SEIZED: "found seized"}.get(
            entry.verdict, "not finished"
        )
        return Step(when, what, ended, note=overruled)
    if entry.moved_from:
        return Step(when, what, "by the figures of another clutch", note=overruled)
    result = f"for about {show(SLIP, entry.slip, system)}" if entry.slip else "to a given setting"
    if entry.high:
        low, high = (show(SLIP, each, system) for each in (entry.low, entry.high))
        result += f" (95 % band {low} to {high})"
    return Step(when, what, result, note=overruled)


def _slips(entry: SavedMeasurement, system: str) -> str:
    """The first slip of a measured check frees the linings, and is not in the mean."""
    made, said = entry.measurement, _measured(entry, system)
    if entry.slips:
        first, *others = (show(SLIP, 10_000 * e.break_away_nm, system) for e in entry.slips)
        return f"{said} The load cell measured a first slip of {first}, then {', '.join(others)}."
    if made.pulls > 1:
        scatter = f"{made.scatter / 10_000:.0f} %"
        return f"{said} That is the mean of {made.pulls} slips, which scattered by {scatter}."
    return said

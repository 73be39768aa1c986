"""Gathers what a service record shows: one visit to a clutch, or the last to an implement."""

import time
from collections.abc import Iterable
from typing import Any, NamedTuple

from slipcore._reasons import DAY
from slipcore.units import METRIC
from slipset.advice.words import _day
from slipset.errors import InputError
from slipset.fleet import Calibration, _crew, _jobs, find_implement
from slipset.fleet._choosing import figures_of
from slipset.logbook import (
    IMPORT,
    PC,
    Job,
    Logbook,
    Particulars,
    SavedMeasurement,
    _clocks,
    _edits,
    _facts,
)
from slipset.logbook._particulars import own_name
from slipset.logbook.due import _Standing, _survey
from slipset.report._visits import Entry, as_found, as_left, placed, step_of, time_of, visits_to

_CALIBRATION_HOLDS_S = 365 * DAY  # ISO 6789's interval
_WRONG_CLOCK_S = 300


class Instrument(NamedTuple):
    name: str
    calibrated: Calibration | None  # before the work
    overdue: bool


class ServiceRecord(NamedTuple):
    name: str  # for its file
    title: str
    stated: Particulars
    clutches: list[dict[str, Any]]  # what the page shows of each
    statuses: dict[str, _Standing]
    lacks_an_order: int | None  # the number of one of its jobs, if none has a work order
    system: str
    now: int


def service_record(
    logbook: Logbook,
    *,
    job: int | None = None,
    implement: str | None = None,
    customer: str | None = None,
    system: str = METRIC,
    now: int | None = None,
) -> ServiceRecord:
    """Of the whole visit that a job was part of, or the last visit to an implement's clutches."""
    visits = _of_job(logbook, job) if job else _of_implement(logbook, implement or "", customer)
    now = int(time.time()) if now is None else now
    clutches = [_clutch(logbook, each, *visit, system, now) for each, visit in visits.items()]
    stated = logbook.particulars(next(iter(visits)))
    whole = implement and stated.implement_key()
    numbers = [number for each in clutches for number in each["jobs"]]
    days = [_day(each["date"]) for each in clutches if each["date"]]
    name = f"{stated.implement_name()} {stated.serial}" if whole else clutches[0]["full_name"]
    return ServiceRecord(
        name=f"{name} {max(days, default='')}",
        title=stated.implement or clutches[0]["name"],
        stated=stated,
        clutches=clutches,
        statuses={each["full_name"]: each["standing"] for each in clutches},
        lacks_an_order=numbers[0] if numbers and not any(e["orders"] for e in clutches) else None,
        system=system,
        now=now,
    )


def _of_job(logbook: Logbook, number: int) -> dict[int, tuple[list[Entry], bool]]:
    """By clutch id: the visit's entries, and whether later work has followed them."""
    job = _jobs.job_numbered(logbook, number)
    clutch_id = logbook._clutch_with(job.history)
    if clutch_id is None or job.void:
        why = "has been voided" if job.void else "is of a clutch that this logbook does not know"
        raise InputError(
            f"Job {number} {why}, so it has no service record.",
            f"`slipset job {number} --move CLUTCH` gives it to the clutch that it was done on.",
        )
    visits = visits_to(logbook, clutch_id)
    visit = min(visits, key=lambda each: _distance(each, job), default=[])
    return {clutch_id: (visit, bool(visits) and visit is not visits[-1])}


def _of_implement(
    logbook: Logbook, implement: str, customer: str | None
) -> dict[int, tuple[list[Entry], bool]]:
    found = find_implement(logbook, implement, customer)
    in_use = [each for each in found.clutches if not logbook._as_stored(each).retired]
    return {
        each: ((visits_to(logbook, each) or [[]])[-1], False) for each in in_use or found.clutches
    }


def _clutch(
    logbook: Logbook, clutch_id: int, visit: list[Entry], overtaken: bool, system: str, now: int
) -> dict[str, Any]:
    stated, jobs = logbook.particulars(clutch_id), _jobs_in(logbook, visit)
    needs, statuses = _survey(logbook, clutch_id, now, system, up_to_date=False)
    ((name, standing),) = statuses.items()
    papers = [_jobs.paperwork_of(logbook, job) for job in jobs]
    checks = [each for each in visit if isinstance(each, SavedMeasurement)]
    return {
        "name": own_name(stated.customer, name),
        "full_name": name,
        "stated": stated,
        "clutch": logbook._ledger(clutch_id).clutch,
        "standing": standing,
        "needs": needs,
        "overtaken": overtaken,
        "date": next(filter(None, map(time_of, reversed(visit))), None),
        "jobs": [job.id for job in jobs],
        "orders": _distinct(each.order for each in papers),
        "mechanics": _mechanics(papers),
        "cautions": _cautions(logbook, clutch_id, visit, system),
        "notes": _distinct(each.note for each in papers),
        "references": [f"{job.wrench[-4:]}-{job.log[:4]}-{job.number}" for job in jobs[:1]],
        "instruments": _instruments(logbook, jobs, checks),
        "as_found": as_found(visit, system),
        "as_left": as_left(visit, system),
        "steps": [step_of(each, system) for each in visit],
    }


def _mechanics(papers: list[_jobs.Paperwork]) -> list[str]:
    """Nobody is given the credit or the blame for a job that has no name."""
    named = _distinct(each.by for each in papers)
    return [*named, "someone else"] if named and not all(each.by for each in papers) else named


def _cautions(logbook: Logbook, clutch_id: int, visit: list[Entry], system: str) -> list[str]:
    said = _changed_since(logbook, clutch_id, placed(visit[-1]), system) if visit else []
    if max(_clocks.leeway_of(logbook, _jobs_in(logbook, visit))) > _WRONG_CLOCK_S:
        said.append(
            "The wrench's clock was wrong. Its times, and their order among work that was done by "
            "hand, may be wrong too."
        )
    return said


def _changed_since(logbook: Logbook, clutch_id: int, ended: int, system: str) -> list[str]:
    """The page gives today's owner and targets, so it says where those of the day were others."""
    said = []
    for field, edits in _edits.of_subject(logbook, _facts.subject_of(clutch_id)).items():
        then, now = [each for each in edits if each.time <= ended], _edits.heads(edits)[-1]
        was = _edits.heads(then)[-1].value if then else None
        if not was or was == now.value:
            continue
        if field in (_facts.CUSTOMER, "implement", "serial"):
            said.append(f"At the time of this work its {field} was {was}.")
        elif field.startswith(_facts.MACHINE):
            said.append(f"At the time of this work, {was[0]} had {figures_of(was, system)}.")
    return sorted(said)


def _distance(visit: list[Entry], job: Job) -> int:
    is_in = any(getattr(each, "job", None) == job.id or each == job for each in visit)
    return -1 if is_in else min(abs(placed(each) - job.placed) for each in visit)


def _jobs_in(logbook: Logbook, visit: list[Entry]) -> list[Job]:
    ids = [each.id if isinstance(each, Job) else getattr(each, "job", None) for each in visit]
    return logbook._jobs_among([each for each in ids if each])


def _instruments(
    logbook: Logbook, jobs: list[Job], checks: list[SavedMeasurement]
) -> list[Instrument]:
    """Each with its last calibration before it was used. Later ones say nothing of that day."""
    used = {(job.wrench, False): job.placed for job in reversed(jobs)}
    for check in reversed(checks):
        if "load_cell" in check.measurement.findings and check.source not in (PC, IMPORT):
            used[check.source, True] = check.measurement.time
    found = []
    for (wrench, is_cell), when in sorted(used.items()):
        parts = (_crew.LOAD_CELL,) if is_cell else (_crew.TORQUE_SENSOR, _crew.WHOLE_WRENCH)
        last = _crew.last_calibration(logbook, wrench, parts, when)
        name = f"Load cell of {logbook._called(wrench)}" if is_cell else logbook._called(wrench)
        found.append(Instrument(name, last, bool(last and when - last.time > _CALIBRATION_HOLDS_S)))
    return found


def _distinct(texts: Iterable[str | None]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))
